//! Thresholds: what a shader adds to a result before it rounds down, in 256ths of a step.
//!
//! Without dither that is a half everywhere. With it, the pixels of any 8×8 block have 64 evenly
//! spaced thresholds in Bayer's order, so the share of them that round up is the result's fraction.
//! Both are tables, so one loop serves both and has no choice to make.

use crate::simd::{Ints, Lanes, MAX_LANES};

const SIDE: usize = 8;

/// No threshold is nearer than this to a whole step. That outweighs the shaders' own errors, so a
/// result that is exactly a byte stays that byte.
const MARGIN: u32 = 18;

/// Each entry is in both halves of its word. The rows go on for a vector to start in any column.
pub(super) struct Thresholds([[u32; SIDE + MAX_LANES]; SIDE]);

/// A pixel's place in the table.
#[derive(Clone, Copy)]
pub(in crate::paint) struct Cell {
    x: usize,
    y: usize,
}

static EVEN: Thresholds = Thresholds([[128 * 0x1_0001; SIDE + MAX_LANES]; SIDE]);

static DITHERED: Thresholds = {
    let (mut rows, mut index) = (EVEN.0, 0);
    while index < SIDE * (SIDE + MAX_LANES) {
        let (x, y) = (index / SIDE, index % SIDE);
        // The lowest bits of the place are the highest of the rank, so neighbours differ the most.
        let (mut rank, mut bit) = (0, 1);
        while bit < SIDE {
            rank = 4 * rank + 2 * ((x ^ y) & bit != 0) as u32 + (y & bit != 0) as u32;
            bit *= 2;
        }
        let threshold = match 4 * rank + 2 {
            low if low < MARGIN => MARGIN,
            high if high > 256 - MARGIN => 256 - MARGIN,
            threshold => threshold,
        };
        rows[y][x] = threshold * 0x1_0001;
        index += 1;
    }
    Thresholds(rows)
};

impl Thresholds {
    pub fn new(dithered: bool) -> &'static Self {
        if dithered { &DITHERED } else { &EVEN }
    }

    /// For the pixels from a cell rightwards.
    #[inline(always)]
    pub fn at<L: Lanes>(&self, Cell { x, y }: Cell) -> L::Int {
        L::Int::load(&self.0[y % SIDE][x % SIDE..])
    }
}

impl Cell {
    #[inline(always)]
    pub(super) fn new(x: i64, y: i64) -> Self {
        Self { x: x as usize, y: y as usize }
    }

    #[inline(always)]
    pub(super) fn moved(self, columns: usize) -> Self {
        Self { x: self.x + columns % SIDE, ..self }
    }
}
