//! Checks that a drawn batch holds at most 128 bytes a shape in a plain colour, by
//! counting what it frees when it is dropped. A gradient's stops come on top.

#![allow(unsafe_code, reason = "an allocator is unsafe to implement")]

use std::alloc::{GlobalAlloc, Layout, System};
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering::Relaxed};

use anyhow::Result;
use ellipsa::{Batch, Framebuffer};

use crate::options::Options;
use crate::table::{Table, at_most};
use crate::workload::Size;
use crate::workload::job::Source;

const LIMIT: f64 = 128.0;

/// Off while anything is timed, so that peers which allocate pay no more than a load.
static COUNTING: AtomicBool = AtomicBool::new(false);
static FREED: AtomicUsize = AtomicUsize::new(0);

struct CountingFrees;

#[global_allocator]
static ALLOCATOR: CountingFrees = CountingFrees;

// SAFETY: every call goes to the system allocator unchanged.
unsafe impl GlobalAlloc for CountingFrees {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        // SAFETY: the caller keeps `alloc`'s contract.
        unsafe { System.alloc(layout) }
    }

    unsafe fn alloc_zeroed(&self, layout: Layout) -> *mut u8 {
        // SAFETY: the caller keeps `alloc_zeroed`'s contract.
        unsafe { System.alloc_zeroed(layout) }
    }

    unsafe fn realloc(&self, block: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        // SAFETY: the caller keeps `realloc`'s contract, and `System` made the block.
        unsafe { System.realloc(block, layout, size) }
    }

    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        if COUNTING.load(Relaxed) {
            FREED.fetch_add(layout.size(), Relaxed);
        }
        // SAFETY: the caller keeps `dealloc`'s contract, and `System` made the block.
        unsafe { System.dealloc(block, layout) }
    }
}

fn bytes_held(batch: Batch) -> usize {
    COUNTING.store(true, Relaxed);
    drop(batch);
    COUNTING.store(false, Relaxed);
    FREED.swap(0, Relaxed)
}

pub fn report(options: &Options) -> Result<()> {
    let small = Size::ALL[0];
    // Just past a power of two, a vector that doubles is at its emptiest.
    let counts = [small.shapes, small.shapes.next_power_of_two() + 1, 10 * small.shapes];
    let mut frame = Framebuffer::new(options.canvas.0, options.canvas.1)?;
    let mut table = Table::new(&["Job"], counts.map(|count| format!("{count} shapes")));
    for job in options.jobs().into_iter().filter(|job| job.is_batchable()) {
        let bytes = counts.map(|count| {
            let mut batch = Batch::new();
            let scene = options.scene(job, Size::new(small.pixels, count));
            scene.draw_batch(&mut frame.canvas(), &mut batch);
            let each = bytes_held(batch) as f64 / count as f64;
            if job.source == Source::Color { at_most(each, LIMIT) } else { format!("{each:.2}") }
        });
        table.row(&[job.name], bytes);
    }
    table.print(
        "Batch memory",
        "Bytes held for each 8 px shape after drawing, with the limit in brackets.",
    );
    Ok(())
}
