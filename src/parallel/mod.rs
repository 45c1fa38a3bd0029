//! Drawing on several threads.
//!
//! A worker only ever gets a clipped view that no other has. A clip is a crop, so the pixels are
//! those of one thread, whatever the number of workers.

mod batch;
mod quadrants;

pub use batch::Batch;

#[cfg(feature = "parallel")]
use rayon::{current_num_threads as threads, join};

#[cfg(not(feature = "parallel"))]
fn join(first: impl FnOnce(), second: impl FnOnce()) -> ((), ()) {
    (first(), second())
}

#[cfg(not(feature = "parallel"))]
fn threads() -> usize {
    1
}
