//! Lends a closure on one thread's stack to jobs that may start at any time, or never.
//!
//! A scope would wait for every job that might borrow the closure. Here a job owns the gate and
//! borrows only while it is inside, so the lender waits for those alone.

#![allow(unsafe_code)]

use std::sync::{PoisonError, RwLock, TryLockError};

/// How often the lender looks whether the visitors have left, before it sleeps. They are about to,
/// and being woken takes a tenth of a millisecond.
const LAST_YIELDS: usize = 100;

type Work<'a> = &'a (dyn Fn() + Sync);

/// Visitors hold the lock for reading while they are inside.
#[derive(Default)]
pub(super) struct Gate(RwLock<Option<Work<'static>>>);

impl Gate {
    /// Lets visitors call `work` while `meanwhile` runs, and waits for those that are then inside.
    pub fn lend(&self, work: Work<'_>, meanwhile: impl FnOnce()) {
        let _close = Close(self);
        // SAFETY: only the lifetime changes. `visit` alone reads the reference, and uses it only
        // under the read lock. Before this call returns or unwinds, `_close` takes the write lock
        // and removes it, so every use has ended by then and no other can begin.
        let work = unsafe { core::mem::transmute::<Work<'_>, Work<'static>>(work) };
        *self.0.write().unwrap_or_else(PoisonError::into_inner) = Some(work);
        meanwhile();
    }

    /// Calls the closure that is on loan, if there is one.
    pub fn visit(&self) {
        if let Ok(loan) = self.0.try_read()
            && let Some(work) = *loan
        {
            work();
        }
    }
}

/// Ends the loan when dropped.
struct Close<'a>(&'a Gate);

impl Drop for Close<'_> {
    fn drop(&mut self) {
        let Gate(lock) = self.0;
        for _ in 0..LAST_YIELDS {
            match lock.try_write() {
                Ok(mut loan) => return *loan = None,
                Err(TryLockError::WouldBlock) => std::thread::yield_now(),
                Err(TryLockError::Poisoned(_)) => break,
            }
        }
        *lock.write().unwrap_or_else(PoisonError::into_inner) = None;
    }
}

#[cfg(test)]
mod tests {
    use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};
    use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering::Relaxed};
    use std::{boxed::Box, thread};

    use super::Gate;

    /// Under a sanitizer, a visit that outlasted its loan would be a use after free.
    #[test]
    fn no_visit_outlasts_the_loan_even_if_the_lender_panics() {
        let (gate, stop) = (Gate::default(), AtomicBool::new(false));
        let mut outlasted = 0;
        thread::scope(|scope| {
            scope.spawn(|| {
                while !stop.load(Relaxed) {
                    gate.visit();
                    thread::yield_now();
                }
            });
            for round in 0..100 {
                let [entered, left] = &*Box::new([0, 0].map(AtomicUsize::new));
                let work = || {
                    entered.fetch_add(1, Relaxed);
                    thread::yield_now();
                    left.fetch_add(1, Relaxed);
                };
                let meanwhile = || {
                    while entered.load(Relaxed) == 0 {
                        thread::yield_now();
                    }
                    if round % 2 == 1 {
                        resume_unwind(Box::new(()));
                    }
                };
                let _ = catch_unwind(AssertUnwindSafe(|| gate.lend(&work, meanwhile)));
                let visits = left.load(Relaxed);
                gate.visit();
                outlasted += entered.load(Relaxed) - visits;
            }
            stop.store(true, Relaxed);
        });
        assert_eq!(outlasted, 0);
    }
}
