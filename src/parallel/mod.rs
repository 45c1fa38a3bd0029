//! Drawing on several threads.
//!
//! A worker only ever gets a clipped view that no other has. A clip is a crop, so the pixels are
//! those of one thread, whatever the number of workers.

mod batch;
#[cfg(feature = "parallel")]
mod gate;
#[cfg(feature = "parallel")]
mod helpers;
#[cfg_attr(not(feature = "parallel"), path = "serial.rs")]
mod pool;
mod quadrants;

pub use batch::Batch;
