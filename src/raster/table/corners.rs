//! The two tables that give Q at the corners of pixels.
//!
//! With F and G the integrals of [`convex`](super::convex) along x and y, T the region's area, and
//! (x, y) measured from the centre, Q depends on where the corner lies in its row:
//!
//! ```text
//! inside the region   x·y − F(−x) − G(−y) + constant
//! left of it          left(x) below the leftmost point, else 0
//! right of it         above(y), plus left(x) − T below the rightmost point
//!
//! left(x) = F(x) − F(−x) + T/2        above(y) = G(y) − G(−y) + T/2
//! ```
//!
//! Entries are fixed-point integers that wrap. Q may be 10¹², but a coverage is a difference of at
//! most 1, so 32-bit lanes get it exactly. The product x·y is taken between whole grid offsets,
//! with the centre's fractions folded into the tables, so a pixel wholly inside is exactly full.

use core::f64::consts::{FRAC_PI_2, PI};

use super::convex::Convex;
use super::trig::arcsine;
use crate::math::floor;
use crate::raster::FULL;
use crate::simd::{Floats, Ints, Lanes};

/// The table for one vector of vertical grid lines.
#[derive(Clone, Copy)]
pub(super) struct Columns<I> {
    pub inside: I,
    pub left: I,
}

impl<I: Ints> Columns<I> {
    /// The same lines less the first, and with the first of the `next`.
    #[inline(always)]
    pub fn slide(self, next: Self) -> Self {
        Self { inside: self.inside.slide(next.inside), left: self.left.slide(next.left) }
    }

    /// Each curve's table for the lines from `x` rightwards.
    #[inline(always)]
    pub fn all<L: Lanes<Int = I>, const CURVES: usize>(
        curves: &[Convex; CURVES],
        x: i64,
    ) -> [Self; CURVES] {
        core::array::from_fn(|i| Self::of::<L>(&curves[i], x))
    }

    #[inline(always)]
    fn of<L: Lanes<Int = I>>(convex: &Convex, x: i64) -> Self {
        outline!(L, |convex, x| {
            let offsets = I::ramp((x - convex.x.origin) as i32);
            if convex.is_small() {
                Self::with::<L, L::Single>(convex, offsets)
            } else {
                Self::with::<L, L::Double>(convex, offsets)
            }
        })
    }

    #[inline(always)]
    fn with<L: Lanes, F: Floats<Int = I>>(convex: &Convex, offsets: I) -> Self {
        let offsets = F::from_ints(offsets);
        let crossings = convex.cross::<L, F>(&convex.x, offsets - F::splat(convex.x.fraction));
        Self {
            inside: fixed(offsets * F::splat(-convex.y.fraction) - crossings.behind),
            left: fixed(crossings.ahead - crossings.behind + F::splat(PI * convex.rate)),
        }
    }
}

/// A table this short is only for curves that are [small](Convex::is_small).
pub(super) const FEW_LINES: usize = 16;

/// The table for up to `LINES` horizontal grid lines, a multiple of every vector's width.
pub(super) struct Rows<const LINES: usize> {
    /// The first line, counted from the origin.
    pub first: i32,
    /// The first column line inside the region, counted from the origin.
    pub enter: [u32; LINES],
    /// The first one right of it.
    pub leave: [u32; LINES],
    /// The row's part of Q inside the region.
    pub inside: [u32; LINES],
    /// That, less its part right of the region.
    pub beyond: [u32; LINES],
    /// All ones below the leftmost point.
    pub past_leftmost: [u32; LINES],
    /// All ones below the rightmost point.
    pub past_rightmost: [u32; LINES],
}

impl<const LINES: usize> Rows<LINES> {
    pub const EMPTY: Self = Self {
        first: 0,
        enter: [0; LINES],
        leave: [0; LINES],
        inside: [0; LINES],
        beyond: [0; LINES],
        past_leftmost: [0; LINES],
        past_rightmost: [0; LINES],
    };

    /// Fills in each curve's table with `count` lines from `y` downwards.
    #[inline(always)]
    pub fn fill_all<L: Lanes>(tables: &mut [Self], curves: &[Convex], y: i64, count: usize) {
        for (rows, convex) in tables.iter_mut().zip(curves) {
            rows.first = (y - convex.y.origin) as i32;
            L::outlined_with(
                rows,
                convex,
                #[inline(always)]
                move |rows, convex| {
                    if LINES == FEW_LINES || convex.is_small() {
                        rows.fill_with::<L, L::Single>(convex, count);
                    } else {
                        rows.fill_with::<L, L::Double>(convex, count);
                    }
                },
            );
        }
    }

    #[inline(always)]
    fn fill_with<L: Lanes, F: Floats<Int = L::Int>>(&mut self, convex: &Convex, count: usize) {
        let (x, y) = (&convex.x, &convex.y);
        // This makes Q vanish all along the upper left of the curve.
        let mut constant = F::splat(FRAC_PI_2);
        if convex.lean != 0.0 {
            constant = constant + arcsine(F::splat(convex.lean).clamp(-1.0, 1.0));
        }
        constant = constant * F::splat(convex.rate) + F::splat(x.fraction * y.fraction);
        let (half_area, area) =
            (F::splat(PI * convex.rate), fixed(F::splat(2.0 * PI * convex.rate)));
        let above_leftmost = L::Int::splat(floor(y.fraction - x.shift) as i32);
        let above_rightmost = L::Int::splat(floor(y.fraction + x.shift) as i32);
        let (ones, zero) = (L::Int::splat(-1), L::Int::splat(0));

        for line in (0..LINES).step_by(L::N).take_while(|&line| line < count) {
            let lines = L::Int::ramp(self.first + line as i32);
            let offsets = F::from_ints(lines);
            let at = offsets - F::splat(y.fraction);
            let crossings = convex.cross::<L, F>(y, at);
            let leave = at.abs().if_less(F::splat(y.reach), crossings.leave, crossings.enter);
            let past_rightmost = above_rightmost.if_less(lines, ones, zero);
            let above = fixed(crossings.ahead - crossings.behind + half_area);

            next_line(crossings.enter, x.fraction).store(&mut self.enter[line..]);
            next_line(leave, x.fraction).store(&mut self.leave[line..]);
            let inside = fixed(constant - offsets * F::splat(x.fraction) - crossings.behind);
            inside.store(&mut self.inside[line..]);
            (inside - above + (area & past_rightmost)).store(&mut self.beyond[line..]);
            above_leftmost.if_less(lines, ones, zero).store(&mut self.past_leftmost[line..]);
            past_rightmost.store(&mut self.past_rightmost[line..]);
        }
    }
}

/// An area in fixed point, modulo 2³².
#[inline(always)]
fn fixed<F: Floats>(area: F) -> F::Int {
    let scaled = area * F::splat(FULL.into());
    if !F::DOUBLE {
        return scaled.to_ints();
    }
    // Adding 1.5 × 2⁸⁴ rounds to a multiple of 2³².
    let rounder = F::splat((3u128 << 83) as f64);
    (scaled - ((scaled + rounder) - rounder)).min(F::splat(i32::MAX.into())).to_ints()
}

/// The first grid line past `at`, counted from the origin. If `at` is on a line, either will do.
#[inline(always)]
fn next_line<F: Floats>(at: F, fraction: f64) -> F::Int {
    (at + F::splat(fraction + 0.5)).round().to_ints()
}
