//! What stands in for the pool without the `parallel` feature: the calling thread does it all.

use core::marker::PhantomData;

pub(super) fn threads() -> usize {
    1
}

pub(super) fn share<T>(
    tasks: impl Iterator<Item = T>,
    _workers: usize,
    work: impl Fn(T, &Relay<T>),
) {
    tasks.for_each(|task| work(task, &Relay(PhantomData)));
}

pub(super) struct Relay<T>(PhantomData<T>);

impl<T> Relay<T> {
    /// No other worker ever wants a task.
    pub fn offer(&self, _split: impl FnOnce() -> T) {}
}
