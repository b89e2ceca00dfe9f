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

impl Channels {
    fn gather(&self, values: &[f64]) -> Vec<Vec<f64>> {
        self.to.iter().for_each(|to| to.send(values.into()).unwrap());
        self.from.lock().unwrap().iter().map(|from| from.recv().unwrap()).collect()
    }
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
        self.to[to].send(sent.into()).unwrap();
        received.copy_from_slice(&self.from.lock().unwrap()[from].recv().unwrap());
    }
    fn sum(&self, values: &mut [f64]) {
        let all = self.gather(values);
        values
            .iter_mut()
            .enumerate()
            .for_each(|(at, sum)| *sum = all.iter().map(|own| own[at]).sum());
    }
    fn max(&self, value: f64) -> f64 {
        self.gather(&[value]).concat().into_iter().fold(value, f64::max)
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
