//! Slabs, with threads that stand in for ranks.

use std::sync::mpsc::{Receiver, Sender, channel};
use std::sync::{Arc, Mutex};

use turbforce::Error;
use turbforce::dns::*;

use crate::support::*;

struct Channels {
    rank: usize,
    to: Vec<Sender<Vec<f64>>>,
    from: Mutex<Vec<Receiver<Vec<f64>>>>,
}

impl Network for Channels {
    fn rank(&self) -> usize {
        self.rank
    }
    fn count(&self) -> usize {
        self.to.len()
    }
    fn count_on_this_machine(&self) -> usize {
        self.to.len()
    }
    fn exchange(&self, to: usize, sent: &[f64], from: usize, received: &mut [f64]) {
        if !sent.is_empty() {
            self.to[to].send(sent.into()).unwrap();
        }
        if !received.is_empty() {
            received.copy_from_slice(&self.from.lock().unwrap()[from].recv().unwrap());
        }
    }
    fn sum(&self, values: &mut [f64]) {
        sum_in_pairs(self, values, &mut Vec::new());
    }
    fn max(&self, value: f64) -> f64 {
        self.to.iter().for_each(|to| to.send(vec![value]).unwrap());
        self.from.lock().unwrap().iter().map(|from| from.recv().unwrap()[0]).fold(value, f64::max)
    }
}

/// Each rank's result, in order.
pub fn on_ranks<T: Send>(count: usize, work: impl Fn(Resources) -> T + Sync) -> Vec<T> {
    let mut senders = vec![Vec::new(); count];
    let mut receivers_of = |_| {
        let receiver = |senders: &mut Vec<_>| {
            let (sender, receiver) = channel();
            senders.push(sender);
            receiver
        };
        senders.iter_mut().map(receiver).collect()
    };
    let receivers: Vec<Vec<_>> = (0..count).map(&mut receivers_of).collect();
    std::thread::scope(|scope| {
        let start = |(rank, (to, from))| {
            let (ranks, work) =
                (Ranks(Arc::new(Channels { rank, to, from: Mutex::new(from) })), &work);
            scope.spawn(move || work(Resources { threads: 1 + rank % 2, ranks }))
        };
        let running: Vec<_> = senders.into_iter().zip(receivers).enumerate().map(start).collect();
        running.into_iter().map(|rank| rank.join().unwrap()).collect()
    })
}

#[test]
fn uneven_slabs_agree_with_the_whole_box() {
    for boundaries in [Boundaries::Periodic, CHANNEL, OPEN] {
        for viscous_scheme in SCHEMES {
            let solve = |resources| {
                let mut engine = run_on(
                    Setup { viscous_scheme, ..disturbed([18, 11, 14], boundaries) },
                    15,
                    resources,
                );
                let mut samples = [[0.0; 4]; 3];
                engine
                    .sample(&[[0.1, 0.0, 0.3], [2.9, 1.01, 1.0], [1.0, 2.0, 2.5]], &mut samples)
                    .unwrap();
                let totals = engine.totals();
                let scalars = vec![engine.time(), totals.kinetic_energy, totals.dissipation];
                (
                    state(&engine),
                    [scalars, samples.concat(), engine.spectrum().unwrap_or_default()].concat(),
                )
            };
            let whole = solve(Resources::threads(1));
            for count in 2..=5 {
                let (slabs, measures): (Vec<_>, Vec<_>) =
                    on_ranks(count, solve).into_iter().unzip();
                let apart = largest_difference(&slabs.concat(), &whole.0);
                assert!(apart < 1e-12, "{boundaries:?} on {count}: {apart}");
                assert!(
                    measures.iter().all(|measures| largest_difference(measures, &whole.1) < 1e-12)
                );
            }
        }
    }
}

#[test]
fn one_ranks_error_reaches_all() {
    let errors = on_ranks(3, |resources| {
        let mut engine = run_on(disturbed([8, 6, 8], CHANNEL), 0, resources);
        engine.set_pressure(|cell| if cell[1] == 3 { f64::INFINITY } else { 0.0 }).unwrap_err()
    });
    assert!(matches!(&errors[0], Error::Argument(message) if message.contains("[0, 3, 0]")));
    assert!(errors.iter().all(|error| *error == errors[0]));

    let errors =
        on_ranks(4, |resources| Engine::new(disturbed([8, 7, 8], CHANNEL), resources).err());
    assert!(
        errors.iter().all(|error| error.as_ref().unwrap().to_string().contains("takes 3 at most"))
    );
}

#[test]
fn a_sum_has_the_same_bits_on_every_rank_and_in_a_list_of_any_length() {
    let term =
        |rank: usize, at: usize| ((rank * 7919 + at) as f64).sin() * 1.7f64.powi(rank as i32);
    for count in [1, 2, 3, 5, 6, 7, 8, 13] {
        let sums = |length: usize| {
            on_ranks(count, |Resources { ranks, .. }| {
                let mut values: Vec<_> = (0..length).map(|at| term(ranks.rank(), at)).collect();
                ranks.sum(&mut values);
                values
            })
        };
        let (short, long) = (sums(40), sums(if count == 3 { 300_001 } else { 20_001 }));
        assert!(long.iter().all(|own| *own == long[0]));
        assert!(short.iter().all(|own| *own == long[0][..40]));
        for (at, sum) in long[0].iter().enumerate() {
            assert!((sum - (0..count).map(|rank| term(rank, at)).sum::<f64>()).abs() < 1e-12);
        }
    }
}

#[test]
fn the_arithmetic_holds_past_two_to_the_31_cells() {
    for side in [1291, 2048, MOST_CELLS_ALONG_AXIS] {
        let (setup, cells) = (disturbed([side; 3], CHANNEL), (side as u64).pow(3));
        assert!(cells > 1 << 31);
        // Eight fields, and a rank's halos and scratch planes.
        for ranks in [1, 7] {
            let in_cell = (MemoryBudget::new(&setup, 1, ranks).unwrap().held * ranks as u64) as f64
                / cells as f64;
            assert!((64.0..69.0).contains(&in_cell), "{side} on {ranks}: {in_cell}");
        }
    }
    on_ranks(7, |Resources { ranks, .. }| {
        for total in [7, 23, (1 << 31) + 3, usize::MAX] {
            let own = ranks.share(total, ranks.rank());
            assert!([total / 7, total.div_ceil(7)].contains(&own.len()));
            assert_eq!(
                [own.start, own.end - 1].map(|at| ranks.holder(total, at)),
                [ranks.rank(); 2]
            );
            assert!(own.end == total || ranks.holder(total, own.end) == ranks.rank() + 1);
        }
    });
}
