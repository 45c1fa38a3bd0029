//! Drawing on several threads.
//!
//! A worker only ever gets a clipped view that no other has. A clip is a crop, so the pixels are
//! those of one thread, whatever the number of workers.

mod batch;
mod quadrants;

pub use batch::Batch;

#[cfg(feature = "parallel")]
mod pool;
#[cfg(feature = "parallel")]
use pool::{share, threads};

#[cfg(not(feature = "parallel"))]
fn threads() -> usize {
    1
}

#[cfg(not(feature = "parallel"))]
fn share<T>(items: impl Iterator<Item = T>, _workers: usize, work: impl Fn(T)) {
    items.for_each(work);
}
