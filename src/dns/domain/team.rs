//! Sharing planes among threads. No result depends on which thread takes which.

use std::sync::{Mutex, PoisonError};

use crate::batch::{MOST_THREADS, Pool};
use crate::error::{Error, Result};

pub struct Team(Option<Pool>);

impl Team {
    /// With one thread, the caller's does the work.
    pub fn new(threads: usize) -> Result<Self> {
        match threads {
            1 => Ok(Self(None)),
            2..=MOST_THREADS => Ok(Self(Some(Pool::new(threads)?))),
            _ => {
                Err(Error::Argument(format!("threads must be 1 to {MOST_THREADS}, not {threads}")))
            }
        }
    }

    pub fn threads(&self) -> usize {
        self.0.as_ref().map_or(1, Pool::threads)
    }

    /// Gives each item to the next thread that is free.
    pub fn each<I: Iterator + Send>(&self, items: I, work: impl Fn(I::Item) + Sync) {
        let queue = Mutex::new(items);
        let job = || drain(&queue, &work);
        match &self.0 {
            Some(pool) => pool.on_each_thread(&job),
            None => job(),
        }
    }

    /// The same, with scratch space for each thread.
    pub fn each_with<S: Send, I: Iterator + Send>(
        &self,
        scratch: &mut [S],
        items: I,
        work: impl Fn(&mut S, I::Item) + Sync,
    ) {
        let queue = Mutex::new(items);
        self.each(scratch.iter_mut(), |scratch| drain(&queue, |item| work(scratch, item)));
    }
}

fn drain<I: Iterator>(queue: &Mutex<I>, mut work: impl FnMut(I::Item)) {
    let next = || queue.lock().unwrap_or_else(PoisonError::into_inner).next();
    while let Some(item) = next() {
        work(item);
    }
}
