//! The four quadrant workers, each with its own part of the canvas and its own colour.

use ellipsa::{Canvas, Color};
use rayon::prelude::*;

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

/// Splits the canvas at (x, y) and runs `work` on the four parts in parallel.
pub fn run(canvas: &mut Canvas, (x, y): (i32, i32), work: impl Fn(&mut Canvas, Worker) + Sync) {
    let parts = canvas.split_quadrants(x, y).into_par_iter().enumerate();
    parts.for_each(|(index, mut part)| {
        let color = theme::WORKERS[index];
        work(&mut part, Worker { index, color });
    });
}
