//! Rectangles of pixels, wide enough that no sum of user coordinates overflows.

use core::ops::Range;

use crate::geometry::Extent;
use crate::math::{ceil, floor};

/// The longest side of a canvas, in pixels.
pub(crate) const MAX_SIDE: usize = 32_768;

/// The pixels with `left <= x < right` and `top <= y < bottom`. It is empty if either range is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Area {
    pub left: i64,
    pub top: i64,
    pub right: i64,
    pub bottom: i64,
}

impl Area {
    pub const EMPTY: Self = Self::new(0..0, 0..0);

    /// The pixels that a `Rect` can describe without its size overflowing.
    pub const PLANE: Self = {
        let (min, max) = (i32::MIN as i64, i32::MAX as i64);
        Self::new(min..max, min..max)
    };

    #[inline(always)]
    pub const fn new(columns: Range<i64>, rows: Range<i64>) -> Self {
        Self { left: columns.start, top: rows.start, right: columns.end, bottom: rows.end }
    }

    /// A run of pixels in row `y`.
    #[inline(always)]
    pub const fn run(columns: Range<i64>, y: i64) -> Self {
        Self::new(columns, y..y + 1)
    }

    /// The pixels that share some area with a rectangle of real coordinates.
    #[inline(always)]
    pub fn covering(x: Range<f64>, y: Range<f64>) -> Self {
        Self::new(floor(x.start)..ceil(x.end), floor(y.start)..ceil(y.end))
    }

    /// Like `covering`, but a rounding error adds no row to an extent that ends on a grid line.
    #[inline(always)]
    pub fn of_extent(extent: Extent) -> Self {
        let Extent { min, max } = extent.grown(-1e-9);
        Self::covering(min.x..max.x, min.y..max.y)
    }

    #[inline(always)]
    pub const fn columns(self) -> Range<i64> {
        self.left..self.right
    }

    #[inline(always)]
    pub const fn rows(self) -> Range<i64> {
        self.top..self.bottom
    }

    #[inline(always)]
    pub const fn width(self) -> i64 {
        self.right - self.left
    }

    #[inline(always)]
    pub const fn height(self) -> i64 {
        self.bottom - self.top
    }

    #[inline(always)]
    pub const fn is_empty(self) -> bool {
        self.left >= self.right || self.top >= self.bottom
    }

    #[inline(always)]
    pub fn intersect(self, other: Self) -> Self {
        Self::new(
            self.left.max(other.left)..self.right.min(other.right),
            self.top.max(other.top)..self.bottom.min(other.bottom),
        )
    }
}
