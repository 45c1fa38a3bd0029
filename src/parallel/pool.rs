//! Sharing work with the current rayon pool.

use std::sync::{Mutex, PoisonError};

pub(super) use rayon::current_num_threads as threads;

/// Calls `work` on every item, on this many threads. Each takes the next item when it is free.
///
/// The calling thread is always one of them. Handing everything to the pool would put it to sleep,
/// and the kernel may then wake all the workers on one core and leave them there for milliseconds.
pub(super) fn share<T>(
    items: impl Iterator<Item = T> + Send,
    workers: usize,
    work: impl Fn(T) + Sync,
) {
    let items = Mutex::new(items);
    let next = || items.lock().unwrap_or_else(PoisonError::into_inner).next();
    let worker = || core::iter::from_fn(next).for_each(&work);
    if workers <= 1 || rayon::current_thread_index().is_some() {
        return fork(workers, &worker);
    }
    // rayon boxes this one job. From inside the pool, there is no need.
    rayon::in_place_scope(|scope| {
        scope.spawn(|_| fork(workers - 1, &worker));
        worker();
    });
}

/// Runs `worker` this many times at once.
fn fork(count: usize, worker: &(dyn Fn() + Sync)) {
    if count <= 1 {
        return worker();
    }
    rayon::join(
        || fork(count / 2, worker),
        || fork(count - count / 2, worker),
    );
}
