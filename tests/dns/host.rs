//! A host's copies, when each rank holds a slab.

use turbforce::Dns;

use crate::ranks::on_ranks;

#[test]
fn each_rank_copies_its_own_cells() {
    let case = "case = 'channel-dns'\n grid = { cells = [10, 7, 6], moving_frame = 0.5 }";
    let planes = on_ranks(3, |resources| {
        let mut dns = Dns::new_with(case, resources).unwrap();
        let ([first, extents], velocity) = (dns.held_cells(), dns.field("velocity").unwrap());
        let shear = |axis: usize, cell: [usize; 3]| [(first[1] + cell[1]) as f64, 0.0, 0.0][axis];
        dns.set_field(velocity, shear).unwrap();

        let mut copied = 0;
        dns.get_field(velocity, |axis, cell, value| {
            assert!(cell[1] < extents[1] && (value - shear(axis, cell)).abs() < 1e-12);
            copied += 1;
        });
        assert_eq!(copied, 3 * 10 * extents[1] * 6);
        // The middle of the channel is the centre of plane 3.
        let sampled = dns.sample(velocity, 1, |_| [1.0, 1.0, 1.0]).unwrap();
        assert!((sampled[0] - 3.0).abs() < 1e-12);
        [first[1], extents[1]]
    });
    assert_eq!(planes, [[0, 2], [2, 2], [4, 3]]);
}
