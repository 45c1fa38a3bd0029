//! Filters that colour a vector of pixels at a time, from their positions in an image.
//!
//! A smooth pixel is a weighted mean of premultiplied texels. Along each axis the weight is a tent,
//!
//! ```text
//! w(i) = max(0, r − |i + ½ − u|)
//! ```
//!
//! for texel i, a position u and a reach r, divided by its sum over the image. With r = 1 that is
//! the bilinear mean of two texels, at a position held between the outermost centres.

use super::axis::{Axis, Grid};
use super::wide;
use crate::paint::source::Tone;
use crate::simd::{Floats, Ints, Lanes};

/// The most texels along an axis that `tent` weighs. Its 16-bit sums then lose under a third of a step.
const TAPS: usize = 16;

/// A reach up to this is 1, but for the rounding of a turn.
const UNSHRUNK: f32 = 1.0 + 1.0 / 1024.0;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Filter {
    Nearest,
    Bilinear,
    Tent,
    /// A tent that is too long for lanes, of which at most this many texels are read in full.
    Wide(u32),
}

impl Filter {
    /// The filter of a smooth image that is spread over so many pixels.
    #[inline(always)]
    pub fn smooth([u, v]: &[Axis; 2], pixels: f64) -> Self {
        let reach = u.reach.max(v.reach);
        if reach <= UNSHRUNK {
            Self::Bilinear
        } else if 2.0 * reach <= TAPS as f32 {
            Self::Tent
        } else {
            Self::Wide(wide::allowance(f64::from(u.size * v.size) / pixels))
        }
    }
}

impl Grid<'_> {
    #[inline(always)]
    fn index<I: Ints>(&self, column: I, row: I) -> I {
        row * I::splat(self.stride) + column
    }

    #[inline(always)]
    pub fn nearest<L: Lanes>(&self, u: L::Int, v: L::Int) -> L::Int {
        self.texels.gather::<L>(self.index(self.axes[0].texel(u), self.axes[1].texel(v)))
    }

    #[inline(always)]
    pub fn bilinear<L: Lanes>(&self, u: L::Int, v: L::Int) -> L::Int {
        let ((column, right), (row, below)) = (pair(&self.axes[0], u), pair(&self.axes[1], v));
        let upper = self.index(column, row);
        let lower = upper + L::Int::splat(if self.axes[1].size > 1 { self.stride } else { 0 });
        let ([a, b], [c, d]) = if self.axes[0].size > 1 {
            (self.texels.gather_pairs::<L>(upper), self.texels.gather_pairs::<L>(lower))
        } else {
            ([self.texels.gather::<L>(upper); 2], [self.texels.gather::<L>(lower); 2])
        };
        let both = right.mul_halves_high(below);
        let (right_only, below_only) = (right - both, below - both);
        let neither = (L::Int::splat(-1) - right).saturating_sub_halves(below_only);
        let upper = weighed(a, neither) + weighed(b, right_only);
        (upper + weighed(c, below_only) + weighed(d, both)).rounded()
    }

    #[inline(always)]
    pub fn tent<L: Lanes>(&self, u: L::Int, v: L::Int) -> L::Int {
        let (zero, mut first) = (L::Int::splat(0), [u, v]);
        let (mut weights, mut counts) = ([[zero; TAPS]; 2], [0; 2]);
        for (i, axis) in self.axes.iter().enumerate() {
            (first[i], counts[i]) = taps::<L>(axis, first[i], &mut weights[i]);
        }
        let (mut row_start, mut sum) = (self.index(first[0], first[1]), Tone::gray(zero));
        for &row_weight in &weights[1][..counts[1]] {
            let (mut index, mut row) = (row_start, Tone::gray(zero));
            for &weight in &weights[0][..counts[0]] {
                row = row + weighed(self.texels.gather::<L>(index), weight);
                index = index + L::Int::splat(1);
            }
            sum = sum + row.scaled(Tone::gray(row_weight));
            row_start = row_start + L::Int::splat(self.stride);
        }
        sum.rounded()
    }
}

/// `weight` is a fraction in both halves of each lane.
#[inline(always)]
fn weighed<I: Ints>(texels: I, weight: I) -> Tone<I> {
    Tone::channels(texels).scaled(Tone::gray(weight))
}

/// The first of the two texels round each position, and the weight of the second.
#[inline(always)]
fn pair<I: Ints>(axis: &Axis, positions: I) -> (I, I) {
    let last = (((axis.size - 1) << axis.bits) - 1).max(0);
    let held = axis.centered(positions).max(I::splat(0)).min(I::splat(last));
    (held.shift_right(axis.bits), held.shift_left(32 - axis.bits).spread_high_half())
}

/// Weighs a run of texels that holds each position's tent and lies within the image. It returns the
/// first of them, and how many there are.
#[inline(always)]
fn taps<L: Lanes>(axis: &Axis, positions: L::Int, weights: &mut [L::Int; TAPS]) -> (L::Int, usize) {
    let (splat, float) = (L::Int::splat, L::Single::broadcast);
    let (one, centered) = ((1 << axis.bits) as f32, axis.centered(positions));
    let count = ((2.0 * axis.reach + 0.998) as i32).min(axis.size);
    let first = (centered - splat((axis.reach * one) as i32)).shift_right(axis.bits) + splat(1);
    let first = first.max(splat(0)).min(splat(axis.size - count));

    // The weights are never quite 0, so neither is their sum.
    let mut offset =
        L::Single::from_ints(centered - first.shift_left(axis.bits)) * float(1.0 / one);
    let (mut tents, mut sum) = ([float(0.0); TAPS], float(0.0));
    for tent in &mut tents[..count as usize] {
        *tent = (float(axis.reach) - offset.abs()).max(float(1e-9));
        (offset, sum) = (offset - float(1.0), sum + *tent);
    }
    let scale = float(65_535.0) / sum;
    for (weight, &tent) in weights.iter_mut().zip(&tents[..count as usize]) {
        *weight = (tent * scale).to_ints().spread_low_half();
    }
    (first, count as usize)
}
