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

/// Entries from one row to the next. A row goes on for a vector to start in any column.
const STRIDE: usize = SIDE + MAX_LANES;

/// Each entry is in both halves of its word.
pub(super) struct Thresholds([u32; SIDE * STRIDE]);

static EVEN: Thresholds = Thresholds([128 * 0x1_0001; SIDE * STRIDE]);

static DITHERED: Thresholds = {
    let (mut entries, mut index) = (EVEN.0, 0);
    while index < entries.len() {
        let (x, y) = (index % STRIDE, index / STRIDE);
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
        entries[index] = threshold * 0x1_0001;
        index += 1;
    }
    Thresholds(entries)
};

impl Thresholds {
    pub fn new(dithered: bool) -> &'static Self {
        if dithered { &DITHERED } else { &EVEN }
    }

    /// For the vector of pixels at (x, y), and for the next. Along a row those two take turns, as a
    /// vector is at least half as wide as the pattern.
    #[inline(always)]
    pub fn at<L: Lanes>(&self, x: i64, y: i64) -> [L::Int; 2] {
        let (row, x) = (&self.0[y as usize % SIDE * STRIDE..], x as usize);
        [L::Int::load(&row[x % SIDE..]), L::Int::load(&row[(x + L::N) % SIDE..])]
    }

    /// Moves what `at` gave one vector to the right.
    #[inline(always)]
    pub fn advance<L: Lanes>([this, next]: [L::Int; 2]) -> [L::Int; 2] {
        if L::N < SIDE { [next, this] } else { [this, next] }
    }
}
