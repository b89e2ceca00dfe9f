//! A sum over the ranks whose order depends on their count alone.
//!
//! `MPI_Allreduce` may round differently on each rank, which would let them take different steps,
//! and on each placement, which would keep a resumed run from repeating an unbroken one. Here both
//! ranks of a pair add the same two numbers, then the pairs pair up, and so on.

use super::ranks::Network;

/// A longer list is halved between a pair, so that a rank sends it twice in all, and not once for
/// each doubling (Rabenseifner's scheme). The order of the additions is the same.
const SHORT: usize = 2048;
/// Bounds the scratch space.
const MOST_AT_ONCE: usize = 1 << 18;

/// [`Network::sum`], by [`Network::exchange`]. `scratch` grows to what it needs.
pub fn sum_in_pairs(network: &impl Network, values: &mut [f64], scratch: &mut Vec<f64>) {
    let (rank, paired) = (network.rank(), 1 << network.count().ilog2());
    // The ranks past the last power of two hand their part to one below it.
    let other = rank ^ paired;
    for values in values.chunks_mut(MOST_AT_ONCE) {
        scratch.resize(scratch.len().max(values.len()), 0.0);
        if rank >= paired {
            network.exchange(other, values, other, &mut []);
            network.exchange(other, &[], other, values);
        } else if other < network.count() {
            network.exchange(other, &[], other, &mut scratch[..values.len()]);
            add(values, scratch);
            double_up(network, 1, values, scratch);
            network.exchange(other, values, other, &mut []);
        } else {
            double_up(network, 1, values, scratch);
        }
    }
}

fn double_up(network: &impl Network, distance: usize, values: &mut [f64], scratch: &mut [f64]) {
    if 2 * distance > network.count() {
        return;
    }
    let partner = network.rank() ^ distance;
    if values.len() <= SHORT {
        network.exchange(partner, values, partner, &mut scratch[..values.len()]);
        add(values, scratch);
        return double_up(network, 2 * distance, values, scratch);
    }
    let (lower, upper) = values.split_at_mut(values.len() / 2);
    let (own, theirs) = if network.rank() < partner { (lower, upper) } else { (upper, lower) };
    network.exchange(partner, theirs, partner, &mut scratch[..own.len()]);
    add(own, scratch);
    double_up(network, 2 * distance, own, scratch);
    network.exchange(partner, own, partner, theirs);
}

fn add(values: &mut [f64], others: &[f64]) {
    values.iter_mut().zip(others).for_each(|(value, other)| *value += other);
}
