//! Sharing work with the current rayon pool.

use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::sync::{Mutex, MutexGuard, PoisonError};

pub(super) use rayon::current_num_threads as threads;

/// How often the caller looks whether its helpers have returned, before it sleeps.
const LAST_YIELDS: usize = 100;

/// Calls `work` on every task, on this many threads. Each takes the next task when it is free, and
/// when none is left it asks the others for part of theirs.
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
    if workers <= 1 || rayon::current_thread_index().is_some() {
        return fork(workers, &worker);
    }
    // rayon boxes this one job. From inside the pool, there is no need.
    let helping = AtomicBool::new(false);
    rayon::in_place_scope(|scope| {
        scope.spawn(|_| {
            helping.store(true, Relaxed);
            fork(workers - 1, &worker);
            helping.store(false, Relaxed);
        });
        worker();
        // The helpers are about to return. If the scope had to wait, it would put this thread to
        // sleep, and waking it takes a tenth of a millisecond.
        for _ in 0..LAST_YIELDS {
            let done = !helping.load(Relaxed);
            std::thread::yield_now();
            if done {
                break;
            }
        }
    });
}

/// Runs `worker` this many times at once.
fn fork(count: usize, worker: &(dyn Fn() + Sync)) {
    if count <= 1 {
        return worker();
    }
    rayon::join(|| fork(count / 2, worker), || fork(count - count / 2, worker));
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
