//! Gives the main thread a rayon pool, even where the system allows no more threads.

use std::error::Error;
use std::sync::Once;

use rayon::ThreadPoolBuilder;

/// Call this before using rayon, but not before a window opens: only a program with one thread
/// can get round an input method that is not running.
pub fn start() {
    static START: Once = Once::new();
    START.call_once(|| {
        let refused =
            ThreadPoolBuilder::new().build_global().is_err_and(|it| it.source().is_some());
        if refused {
            // This thread becomes the only worker of a pool, for good.
            std::mem::forget(ThreadPoolBuilder::new().num_threads(1).use_current_thread().build());
        }
    });
}
