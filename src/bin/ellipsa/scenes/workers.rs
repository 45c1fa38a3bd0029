//! The four quadrant workers, each with its own part of the canvas and its own colour.

use std::sync::Mutex;

use ellipsa::{Canvas, Color};

use crate::ui::theme;

#[derive(Clone, Copy)]
pub struct Worker {
    /// Top left, top right, bottom left, bottom right.
    pub index: usize,
    pub color: Color,
}

impl Worker {
    /// The signs of x and y in this worker's quadrant.
    pub fn signs(self) -> (i32, i32) {
        [(-1, -1), (1, -1), (-1, 1), (1, 1)][self.index]
    }
}

/// Splits the canvas at (x, y) and runs `work` on the four parts in parallel. This thread takes
/// parts too, since a frame is over too soon to wait for the pool to wake.
pub fn run(canvas: &mut Canvas, (x, y): (i32, i32), work: impl Fn(&mut Canvas, Worker) + Sync) {
    let parts = Mutex::new(canvas.split_quadrants(x, y).into_iter().enumerate());
    let next = || parts.lock().ok()?.next();
    let take_parts = || {
        while let Some((index, mut part)) = next() {
            work(&mut part, Worker { index, color: theme::WORKERS[index] });
        }
    };
    crate::threads::start();
    rayon::in_place_scope(|scope| {
        (1..rayon::current_num_threads().min(4)).for_each(|_| scope.spawn(|_| take_parts()));
        take_parts();
    });
}
