//! Where the pixels of the canvas fall along one axis of an image.
//!
//! The matrix is inverted, so that the centre of pixel (x, y) lies over the coordinate
//!
//! ```text
//! u = u₀ + x·∂u/∂x + y·∂u/∂y
//! ```
//!
//! in texels, where the image runs from 0 to its size n. A pixel spans g = |∇u| texels, so u/g and
//! (n − u)/g are its distances from the two edges, in pixels.
//!
//! A lane holds a *position*: u in fixed point, with as many bits after the point as n and g leave.
//! The three terms have 16 bits more, and their sum is exact. So a position depends on its pixel
//! alone, and across a whole canvas it drifts by about one of its own units.

use core::ops::Range;

use crate::math::{least, length, most};
use crate::paint::texels::Texels;
use crate::simd::{Floats, Ints, Lanes};

/// The bits that the terms have beyond those of a position.
const EXTRA: u32 = 16;

/// Units that a position is raised by. They outweigh its drift, so that a centre on the border of
/// two texels always takes the later one.
const NUDGE: i32 = 2;

/// Pixels that a centre is moved along the axis by, to settle a tie with an edge in the same way.
const TIE: f64 = 1.0 / (1 << 24) as f64;

pub(super) struct Axis {
    /// n.
    pub size: i32,
    /// The reach of the tent in texels, which is g but at least 1.
    pub reach: f32,
    /// Of a position, after the point.
    pub bits: u32,
    /// u₀, ∂u/∂x and ∂u/∂y, with `bits + EXTRA` bits after the point.
    terms: [i64; 3],
    /// How many pixels one unit of a position is.
    unit: f32,
    /// Row y is over the image where x·∂u/∂x + y·`slope` lies between these. It meets them in order.
    edges: [f64; 2],
    slope: f64,
    /// ∂x/∂u, which is infinite if the edges are level.
    pace: f64,
}

impl Axis {
    /// Takes u₀, ∂u/∂x and ∂u/∂y, and how many pixels to draw beyond each edge. There is no axis if
    /// one is not finite, or if a pixel spans 2³⁰ texels.
    #[inline(always)]
    pub fn new(size: u32, [start, across, down]: [f64; 3], margin: f64) -> Option<Self> {
        let (n, g) = (f64::from(size), length(across, down));
        let reach = most(1.0, g);
        let range = n + 2.0 * reach;
        if !(start.is_finite() && range < f64::from(i32::MAX)) {
            return None;
        }
        let bits = (range as u32).leading_zeros() - 1;
        let fixed = |term: f64| (term * (1_i64 << (bits + EXTRA)) as f64) as i64;
        let first = fixed(start).wrapping_add(i64::from(NUDGE) << EXTRA);
        let [low, high] = [-(margin + TIE) * g - start, n + (margin - TIE) * g - start];
        Some(Self {
            size: size as i32,
            reach: reach as f32,
            bits,
            terms: [first, fixed(across), fixed(down)],
            unit: least(1.0 / (g * f64::from(1 << bits)), 1.0) as f32,
            edges: if across.is_sign_positive() { [low, high] } else { [high, low] },
            slope: down,
            pace: 1.0 / across,
        })
    }

    /// The x that lie between the two edges in row `y`.
    #[inline(always)]
    pub fn crossing(&self, y: f64) -> Range<f64> {
        let x = |edge: f64| (edge - y * self.slope) * self.pace;
        x(self.edges[0])..x(self.edges[1])
    }

    /// The positions of the pixels from (x, y) rightwards.
    #[inline(always)]
    pub fn walk<L: Lanes>(&self, x: i64, y: i64) -> Walk<L> {
        let [start, across, down] = self.terms;
        let first = start.wrapping_add(across.wrapping_mul(x)).wrapping_add(down.wrapping_mul(y));
        let ([high, low], [high_step, low_step]) = (split::<L>(first), split::<L>(across));
        let (ramp, lanes) = (L::Int::ramp(0), L::Int::splat(L::N as i32));
        Walk {
            at: [high + ramp * high_step, low + ramp * low_step],
            step: [lanes * high_step, lanes * low_step],
        }
    }

    /// The texel under each position, or the nearest one.
    #[inline(always)]
    pub fn texel<I: Ints>(&self, positions: I) -> I {
        positions.shift_right(self.bits).max(I::splat(0)).min(I::splat(self.size - 1))
    }

    /// Positions as counted from the centre of the first texel.
    #[inline(always)]
    pub fn centered<I: Ints>(&self, positions: I) -> I {
        positions - I::splat(1 << self.bits >> 1)
    }

    /// How much of a pixel's width along the axis lies between the edges.
    #[inline(always)]
    pub fn coverage<F: Floats<Lane = f32>>(&self, positions: F::Int) -> F {
        // Both distances are nudged, so that no pixel within an image of any size is left out.
        let end = self.size << self.bits;
        let nearer = positions.min(F::Int::splat(end.saturating_add(2 * NUDGE)) - positions);
        let share = F::from_ints(nearer) * F::broadcast(self.unit) + F::splat(0.5);
        share.min(F::broadcast((end as f32 * self.unit).min(1.0))).max(F::splat(0.0))
    }
}

/// A term's units and its extra bits, which are summed apart. The latter have room for a whole row.
#[inline(always)]
fn split<L: Lanes>(term: i64) -> [L::Int; 2] {
    [L::Int::splat((term >> EXTRA) as i32), L::Int::splat(term as i32 & ((1 << EXTRA) - 1))]
}

/// Positions along a row, a vector at a time.
pub(super) struct Walk<L: Lanes> {
    at: [L::Int; 2],
    step: [L::Int; 2],
}

impl<L: Lanes> Walk<L> {
    #[inline(always)]
    pub fn next(&mut self) -> L::Int {
        let [high, low] = self.at;
        self.at = [high + self.step[0], low + self.step[1]];
        high + low.shift_right(EXTRA)
    }
}

/// The texels, and how the pixels lie over them.
pub(super) struct Grid<'a> {
    pub texels: Texels<'a>,
    pub stride: i32,
    pub axes: [Axis; 2],
}
