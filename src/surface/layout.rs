//! Addresses of pixels, for prefetching and alignment.

use crate::area::Area;
use crate::simd::{Lanes, Portable};

/// Pixels in a cache line.
pub(crate) const CACHE_LINE: usize = 16;

/// Where pixels lie in memory. It gives no right to read or write them.
#[derive(Clone, Copy)]
pub(crate) struct Layout {
    /// Pixel (0, 0).
    pub origin: *const u32,
    pub stride: usize,
}

impl Layout {
    pub const NOWHERE: Self = Self { origin: core::ptr::null(), stride: 0 };

    /// Where pixel (x, y) is or would be.
    #[inline(always)]
    pub fn address(self, x: i64, y: i64) -> *const u32 {
        self.origin.wrapping_add((y as usize).wrapping_mul(self.stride).wrapping_add(x as usize))
    }

    /// How many pixels (x, y) lies past the start of an aligned vector.
    #[inline(always)]
    pub fn misalignment(self, x: i64, y: i64, lanes: usize) -> i64 {
        ((self.address(x, y).addr() / 4) & (lanes - 1)) as i64
    }

    /// Where to start the vectors over `area`: aligned if that takes at most `slack` more columns,
    /// and otherwise at its left. An aligned vector loads one cache line rather than two.
    #[inline(always)]
    pub fn aligned_left(self, area: Area, slack: i64, lanes: usize) -> i64 {
        let offset = self.misalignment(area.left, area.top, lanes);
        area.left - if offset <= slack { offset } else { 0 }
    }

    /// Hints that a small area, which may be empty, will soon be drawn on.
    #[inline(always)]
    pub fn prefetch(self, area: Area) {
        let (mut row, last) =
            (self.address(area.left, area.top), (area.width() - 1).max(0) as usize);
        for _ in area.rows() {
            Portable::prefetch(row);
            let mut between = CACHE_LINE;
            while between < last {
                Portable::prefetch(row.wrapping_add(between));
                between += CACHE_LINE;
            }
            Portable::prefetch(row.wrapping_add(last));
            row = row.wrapping_add(self.stride);
        }
    }
}
