//! Sharing work with the current rayon pool.

use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::sync::{Mutex, MutexGuard, PoisonError};

use super::helpers;
pub(super) use super::helpers::threads;

/// Calls `work` on every task, on up to this many threads. Each takes the next task when it is
/// free, and when none is left it asks the others for part of theirs.
///
/// The calling thread is always one of them. Handing everything to the pool would put it to sleep,
/// and the kernel may then wake all the workers on one core and leave them there for milliseconds.
pub(super) fn share<T: Send>(
    tasks: impl Iterator<Item = T> + Send,
    workers: usize,
    work: impl Fn(T, &Relay<T>) + Sync,
) {
    let tasks = Mutex::new(tasks);
    let relay = Relay {
        wanted: AtomicBool::new(false),
        state: Mutex::new(State { offered: None, busy: 0 }),
    };
    let worker = || {
        while let Some(task) = relay.take(|| lock(&tasks).next()) {
            let _busy = Busy(&relay);
            work(task, &relay);
        }
    };
    helpers::run(workers.saturating_sub(1), &worker);
}

/// Passes a task from a busy worker to an idle one.
pub(super) struct Relay<T> {
    /// Only a hint; `state` decides.
    wanted: AtomicBool,
    state: Mutex<State<T>>,
}

struct State<T> {
    offered: Option<T>,
    /// Workers that have a task, and so might yet offer one.
    busy: usize,
}

impl<T> Relay<T> {
    /// If a worker is idle, gives it the task that `split` makes.
    #[inline]
    pub fn offer(&self, split: impl FnOnce() -> T) {
        if self.wanted.load(Relaxed) {
            let mut state = lock(&self.state);
            self.wanted.store(false, Relaxed);
            state.offered.get_or_insert_with(split);
        }
    }

    /// Waits for a task and counts the caller as busy, or gives `None` once all the work is done.
    fn take(&self, fresh: impl Fn() -> Option<T>) -> Option<T> {
        loop {
            let mut state = lock(&self.state);
            let task = fresh().or_else(|| state.offered.take());
            if task.is_some() || state.busy == 0 {
                state.busy += usize::from(task.is_some());
                return task;
            }
            self.wanted.store(true, Relaxed);
            drop(state);
            // The wait is one shape long, which is less than going to sleep would take.
            std::thread::yield_now();
        }
    }
}

/// Ends a task when dropped, so that a panic cannot leave the other workers waiting.
struct Busy<'a, T>(&'a Relay<T>);

impl<T> Drop for Busy<'_, T> {
    fn drop(&mut self) {
        lock(&self.0.state).busy -= 1;
    }
}

fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}
