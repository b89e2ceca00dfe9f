//! The network itself. Each test starts this program again on several ranks, for its ignored twin.

use std::process::{Command, Output};

use turbforce::dns::World;

use crate::ranks::{on, turn};

fn twin(ranks: usize, name: &str) -> (Option<i32>, String) {
    let _turn = turn();
    let mut command = Command::new(std::env::current_exe().unwrap());
    command.args(["--ignored", "--nocapture", "--exact", &format!("network::{name}")]);
    let Output { status, stdout, stderr } = on(ranks, &command).output().unwrap();
    (status.code(), String::from_utf8_lossy(&[stdout, stderr].concat()).into())
}

#[test]
fn a_message_past_two_gibibytes_arrives_whole() {
    let (code, output) = twin(2, "long_message");
    assert!(code == Some(0) && output.matches("1 passed").count() == 2, "{output}");
}

#[test]
#[ignore = "it runs under mpirun"]
fn long_message() {
    // Two whole pieces and a short one go one way, while a few numbers go the other.
    const LENGTH: usize = (1 << 28) + 5;
    let marked = [0, (1 << 27) - 1, 1 << 27, (1 << 28) - 1, 1 << 28, LENGTH - 1];
    let world = World::start().unwrap();
    let (ranks, mut long, mut short) = (world.ranks(), vec![0.0; LENGTH], [0.0; 3]);
    if ranks.is_first() {
        marked.iter().for_each(|&at| long[at] = at as f64 + 1.0);
        ranks.exchange(1, &long, 1, &mut short);
        assert_eq!(short, [1.0, 2.0, 3.0]);
    } else {
        ranks.exchange(0, &[1.0, 2.0, 3.0], 0, &mut long);
        assert_eq!(marked.map(|at| long[at]), marked.map(|at| at as f64 + 1.0));
        assert_eq!(long.iter().filter(|&&value| value != 0.0).count(), marked.len());
    }
}

#[test]
fn a_panic_on_one_rank_ends_them_all() {
    let (code, output) = twin(3, "lone_panic");
    assert!(code == Some(101) && output.matches("on purpose").count() == 1, "{output}");
}

#[test]
#[ignore = "it runs under mpirun"]
fn lone_panic() {
    let world = World::start().unwrap();
    let ranks = world.ranks();
    assert!(ranks.rank() != 1, "on purpose");
    ranks.sum(&mut [1.0]);
}
