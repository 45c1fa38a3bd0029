//! Rectangles of pixels, wide enough that no sum of user coordinates overflows.

use core::ops::Range;

use crate::Rect;
use crate::math::{ceil, floor};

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

    /// The pixels that a [`Rect`] can describe without its size overflowing.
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

impl From<Rect> for Area {
    #[inline]
    fn from(rect: Rect) -> Self {
        let (x, y) = (i64::from(rect.x), i64::from(rect.y));
        Self::new(x..x + i64::from(rect.width), y..y + i64::from(rect.height))
    }
}

impl Area {
    /// As much of the area as a `Rect` can hold. Every empty area gives the default `Rect`.
    pub fn to_rect(self) -> Rect {
        let (min, end) = (i64::from(i32::MIN), i64::from(i32::MAX) + 1);
        let (left, top) = (self.left.max(min), self.top.max(min));
        if left >= self.right.min(end) || top >= self.bottom.min(end) {
            return Rect::default();
        }
        let size = |size: i64| u32::try_from(size).unwrap_or(u32::MAX);
        Rect::new(left as i32, top as i32, size(self.right - left), size(self.bottom - top))
    }
}
