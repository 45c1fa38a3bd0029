//! The fully covered parts of a tile's strips, gathered into rectangles as wide as they go.

use core::ops::Range;

use super::cells::TALLEST;
use crate::area::Area;
use crate::simd::Buffer;

pub(in crate::raster) struct Solids {
    /// For each row, a bit for each strip that starts or stops being full there.
    flips: Buffer<{ TALLEST as usize + 1 }, u64>,
}

impl Solids {
    #[inline(always)]
    pub fn new() -> Self {
        Self { flips: Buffer::new() }
    }

    #[inline]
    pub fn add(&mut self, strip: usize, rows: Range<i32>) {
        let missing = (rows.end as usize + 1).saturating_sub(self.flips.len());
        self.flips.push_copies(0, missing);
        for row in [rows.start, rows.end] {
            self.flips.as_mut_slice()[row as usize] ^= 1 << strip;
        }
    }

    /// Visits the rectangles of a tile whose strips are `lanes` wide, from the top down.
    pub fn for_each(&self, tile: Area, lanes: i64, mut visit: impl FnMut(Area)) {
        let x = |strip: u32| tile.right.min(tile.left + i64::from(strip) * lanes);
        let (mut full, mut top) = (0u64, tile.top);
        for (&flips, y) in self.flips.as_slice().iter().zip(tile.top..).filter(|row| *row.0 != 0) {
            let mut rest = full;
            while rest != 0 {
                let first = rest.trailing_zeros();
                let past = first + (rest >> first).trailing_ones();
                visit(Area::new(x(first)..x(past), top..y));
                rest &= u64::MAX.unbounded_shl(past);
            }
            (full, top) = (full ^ flips, y);
        }
    }
}
