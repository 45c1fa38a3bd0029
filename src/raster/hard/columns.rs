//! From doubled coordinates about a centre to the columns of a clip, a vector of rows at a time.

use crate::area::Area;
use crate::simd::{Floats, Ints, Lanes};

/// Columns are counted in `i32` lanes, so a wider clip is done in parts.
pub(super) const WIDEST: i64 = 1 << 30;

/// The doubled heights of the rows from `top` down, below a centre at `cy`.
#[inline(always)]
pub(super) fn heights<L: Lanes>(top: i64, cy: i64) -> L::Double {
    L::Double::from_ints(L::Int::ramp(0).shift_left(1)) + L::Double::splat((2 * top - cy) as f64)
}

/// The columns of an area, counted from its left. The *middle* is the column of the centre, or the
/// one on the far side of a centre that lies between two.
#[derive(Clone, Copy)]
pub(super) struct Columns {
    /// The middle, for counting leftwards.
    pub before: i64,
    /// One past the middle, for counting rightwards.
    pub after: i64,
    pub width: i64,
    /// 1 if the centre lies between two columns, and otherwise 0.
    pub parity: i64,
}

impl Columns {
    /// The area is at most [`WIDEST`].
    #[inline(always)]
    pub fn new(cx: i64, area: Area) -> Self {
        let (before, after) = (((cx + 1) >> 1) - area.left, (cx >> 1) + 1 - area.left);
        Self { before, after, width: area.width(), parity: cx & 1 }
    }

    /// The last column whose centre is at most `x` from the centre, in pixels from the middle.
    #[inline(always)]
    pub fn up_to<F: Floats>(self, x: F) -> F {
        let pixels = (x + F::splat(self.parity as f64)) * F::splat(0.5);
        let nearest = pixels.round();
        pixels.if_less(nearest, nearest - F::splat(1.0), nearest)
    }

    /// The start of a run whose first pixel is this many left of the middle, held to the area.
    #[inline(always)]
    pub fn start<F: Floats>(self, pixels: F) -> F::Int {
        (F::splat(self.before as f64) - pixels).clamp(0.0, self.width as f64).to_ints()
    }

    /// The end of a run whose last pixel is this many right of the middle, held to the area.
    #[inline(always)]
    pub fn end<F: Floats>(self, pixels: F) -> F::Int {
        (F::splat(self.after as f64) + pixels).clamp(0.0, self.width as f64).to_ints()
    }
}
