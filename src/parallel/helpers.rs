//! Asks the current rayon pool for help that the caller can do without.
//!
//! The pool may be busy, blocked or unable to start. So the caller never waits for a helper that
//! has not begun, and keeps out of rayon's own waits, in which a thread runs other people's jobs.

use std::any::Any;
use std::boxed::Box;
use std::error::Error;
use std::panic::{self, AssertUnwindSafe};
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering::SeqCst};
use std::sync::{Arc, Mutex, OnceLock, PoisonError};
use std::thread;

use super::gate::Gate;

/// The size of the current pool, or 1 if the system refuses it its threads.
pub(super) fn threads() -> usize {
    static GLOBAL_POOL_RUNS: OnceLock<bool> = OnceLock::new();
    let in_pool = rayon::current_thread_index().is_some();
    if in_pool || *GLOBAL_POOL_RUNS.get_or_init(start_global_pool) {
        rayon::current_num_threads()
    } else {
        1
    }
}

/// Starts the global pool as its first use would, but without the panic if that fails.
fn start_global_pool() -> bool {
    // Where there are never threads, rayon's first use has a fallback that this would spoil.
    if cfg!(target_family = "wasm") {
        return true;
    }
    match rayon::ThreadPoolBuilder::new().build_global() {
        Ok(()) => true,
        Err(error) if error.source().is_some() => false,
        // Someone has tried before, and only a panic tells that they failed.
        Err(_) => panic::catch_unwind(rayon::current_num_threads).is_ok(),
    }
}

/// Calls `work` on this thread, and on up to `helpers` others if they are free in time. Once any
/// call of it has returned, there must be nothing left for the others to do.
pub(super) fn run(helpers: usize, work: &(dyn Fn() + Sync)) {
    std::thread_local! {
        static INVITATION: Arc<Invitation> = Arc::default();
    }
    if helpers == 0 || rayon::current_thread_index().is_some() {
        run_in_pool(helpers, work);
    } else if INVITATION.try_with(|invitation| invitation.run(helpers, work)).is_err() {
        // The thread is ending, and has dropped its invitation.
        work();
    }
}

/// A worker offers jobs with `join`, which allocates nothing and lets it take them back.
fn run_in_pool(helpers: usize, work: &(dyn Fn() + Sync)) {
    if helpers == 0 {
        return work();
    }
    let ended = AtomicBool::new(false);
    let own_part = || {
        run_in_pool(helpers - 1, work);
        // If `join` found the job unfinished, it would pass the time with any job of the pool.
        while !ended.load(SeqCst) {
            // Thieves take the oldest job first, so if any is left, ours is, and on top.
            if rayon_core::current_thread_has_pending_tasks() == Some(true) {
                rayon::yield_local();
            } else {
                thread::yield_now();
            }
        }
        // rayon marks the job as finished a few instructions later, where we cannot see it.
        thread::yield_now();
    };
    let (_, helped) = rayon::join(own_part, || {
        let helped = panic::catch_unwind(AssertUnwindSafe(work));
        ended.store(true, SeqCst);
        helped
    });
    helped.unwrap_or_else(|payload| panic::resume_unwind(payload));
}

/// How a thread outside the pool gets help. It has at most one job in the pool's queue, so a
/// blocked pool collects none. The job helps with whichever draw is going on when it starts.
#[derive(Default)]
struct Invitation {
    gate: Gate,
    queued: AtomicBool,
    helpers: AtomicUsize,
}

impl Invitation {
    fn run(self: &Arc<Self>, helpers: usize, work: &(dyn Fn() + Sync)) {
        // A panic in a spawned job would abort the program, so it is carried to the caller.
        let failure = Mutex::<Option<Box<dyn Any + Send>>>::default();
        let help = || {
            if let Err(payload) = panic::catch_unwind(AssertUnwindSafe(work)) {
                *failure.lock().unwrap_or_else(PoisonError::into_inner) = Some(payload);
            }
        };
        self.helpers.store(helpers, SeqCst);
        self.gate.lend(&help, || {
            if !self.queued.swap(true, SeqCst) {
                let invitation = Arc::clone(self);
                rayon::spawn(move || {
                    invitation.queued.store(false, SeqCst);
                    invitation.accept(invitation.helpers.load(SeqCst));
                });
            }
            work();
        });
        if let Ok(Some(payload)) = failure.into_inner() {
            panic::resume_unwind(payload);
        }
    }

    /// These joins are outside the gate, so whatever they wait for, the caller does not.
    fn accept(&self, helpers: usize) {
        if helpers <= 1 {
            return self.gate.visit();
        }
        rayon::join(|| self.accept(helpers / 2), || self.accept(helpers - helpers / 2));
    }
}
