//! Which columns of each row lie in the sweep of a hard slice.
//!
//! A ray at angle θ crosses the rows on its side of the centre at X = Y·cot θ. Below the centre,
//! the sweep lies left of the ray where it starts and right of the one where it ends; above, the
//! other way round. A sweep of up to half a turn has the pixels that are on the right side of both
//! rays, and a longer one those on the right side of either.
//!
//! The sweep is widened so that no pixel's centre is left exactly on a ray. Angles are in turns.

use core::f64::consts::TAU;

use super::columns::Columns;
use crate::area::Area;
use crate::math::{floor, reduced};
use crate::shape::Cut;
use crate::simd::Floats;

/// Further than any pixel is from any centre.
const FAR: f64 = 1e12;
/// More than the error of [`cotangent`], and less than a tenth of a pixel on the largest ellipse.
const HAIR: f64 = 2e-12;

pub(super) struct Wedge {
    /// How far the sweep reaches to the left and to the right, for each unit of |Y|.
    above: [f64; 2],
    below: [f64; 2],
    /// How far it reaches in the row of the centre.
    level: [f64; 2],
    /// Whether it is over half a turn.
    pub reflex: bool,
}

impl Wedge {
    /// It is `None` if the sweep leaves nothing out.
    #[inline]
    pub fn new(cut: &Cut) -> Option<Self> {
        if cut.is_whole() {
            return None;
        }
        let start = reduced(cut.fill.angle) + reduced(cut.start);
        // A unit in the last place of the angles, but never enough to see on huge ones.
        let size = cut.fill.angle.abs() + cut.start.abs() + cut.sweep.abs();
        let rounding = (f64::from(f32::EPSILON) * f64::from(size)).min(5e-6) * (1.0 / TAU);
        let (sweep, forwards) = (f64::from(cut.sweep), f64::from(cut.sweep.signum()));
        let first = widened(start, rounding, -forwards);
        let last = widened(start + sweep, rounding, forwards);
        let (from, to) = if forwards > 0.0 { (first, last) } else { (last, first) };
        let length = to - from;
        if length >= 1.0 {
            return None;
        }

        let (from, to, reflex) = (fraction(from), fraction(to), length > 0.5);
        let holds = |angle: f64| angle - from + if angle < from { 1.0 } else { 0.0 } <= length;
        // A side with no ray to bound it leaves the decision to the other.
        let open = if reflex { -FAR } else { FAR };
        let (from_slope, to_slope) = (cotangent(from), cotangent(to));
        // How far the sweep reaches towards its start and towards its end, in half of the plane.
        let half = |lower: bool| match [from, to].map(|ray| (ray < 0.5) == lower) {
            [true, true] => [from_slope, -to_slope],
            [true, false] => [from_slope, open],
            [false, true] => [open, -to_slope],
            [false, false] => [if holds(if lower { 0.25 } else { 0.75 }) { FAR } else { -FAR }; 2],
        };
        let (above, [right, left]) = (half(false), half(true));
        let level = match [holds(0.5), holds(0.0)] {
            [true, true] => [FAR, FAR],
            [true, false] => [open, 0.0],
            [false, true] => [0.0, open],
            [false, false] => [0.0, 0.0],
        };
        Some(Self { above, below: [left, right], level, reflex })
    }

    /// Leaves out of `area` the rows on a side of the centre `cy` that the sweep never enters.
    #[inline(always)]
    pub fn trim(&self, area: Area, cy: i64) -> Area {
        let top = if self.above == [-FAR; 2] { area.top.max((cy + 1) >> 1) } else { area.top };
        let end = (cy >> 1) + 1;
        let bottom = if self.below == [-FAR; 2] { area.bottom.min(end) } else { area.bottom };
        Area { top, bottom, ..area }
    }

    /// At each height, the first column that is right of one ray, and the end of those that are
    /// left of the other.
    #[inline(always)]
    pub fn rows<F: Floats>(&self, y: F, columns: Columns) -> [F::Int; 2] {
        [columns.start(self.side(0, y, columns)), columns.end(self.side(1, y, columns))]
    }

    /// How many pixels from the middle the sweep reaches, on side 0, the left, or on side 1.
    #[inline(always)]
    fn side<F: Floats>(&self, side: usize, y: F, columns: Columns) -> F {
        let (above, below) = (F::splat(-self.above[side]) * y, F::splat(self.below[side]) * y);
        let zero = F::splat(0.0);
        let x = y.if_less(zero, above, zero.if_less(y, below, F::splat(self.level[side])));
        columns.up_to(x.clamp(-FAR, FAR))
    }
}

/// A ray's angle in turns, moved the way of `outwards` past the pixels that were meant to be on it.
#[inline(always)]
fn widened(radians: f64, rounding: f64, outwards: f64) -> f64 {
    let turns = radians * (1.0 / TAU);
    // Axes and diagonals are restored exactly, so that they are straight at every radius.
    let eighth = floor(8.0 * turns + 0.5) as f64 / 8.0;
    let ray =
        if (turns - eighth).abs() <= 2.0 * rounding { eighth } else { turns + outwards * rounding };
    ray + outwards * HAIR
}

/// The same direction, from 0 up to but not including 1.
#[inline(always)]
fn fraction(turns: f64) -> f64 {
    let fraction = turns - floor(turns) as f64;
    if fraction < 1.0 { fraction } else { 0.0 }
}

/// The cotangent, from seven terms of Lambert's continued fraction about the nearest axis. It is
/// that of an angle within 10⁻¹³ of a turn.
#[inline(always)]
fn cotangent(turns: f64) -> f64 {
    let quarters = floor(4.0 * turns + 0.5);
    let x = (turns - quarters as f64 / 4.0) * TAU;
    let square = x * x;
    let rise = x * (135_135.0 - square * (17_325.0 - square * (378.0 - square)));
    let run = 135_135.0 - square * (62_370.0 - square * (3150.0 - square * 28.0));
    let (over, under) = if quarters & 1 == 0 { (run, rise) } else { (-rise, run) };
    over / under
}
