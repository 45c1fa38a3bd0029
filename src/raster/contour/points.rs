//! The points of curves, a vector at a time, so placed that their chords enclose the curve's area.
//!
//! A chord of length h across which the curve turns by φ cuts off an area of h²φ/12. Moving the
//! points out by hφ/12 gives that back, and for a parallel curve it comes to scaling the ellipse by
//! 1 + Δt²/12 and the distance by 1 + φ²/12. A piece's ends stay where they are; its first and last
//! steps are √½ as long as the rest, at which they too gain what they lose. What is left is an
//! error of under h²φ/120 where a pixel's side cuts a chord, and the steps are made short enough.
//!
//! Each point is found as its way from the piece's start, so `f32` serves however far off the
//! centre is. That takes the versine 1 − cos θ where the cosine would lose its digits.

use core::f64::consts::SQRT_2;

use super::chords::{Fixed, ONE, Recorder};
use crate::geometry::{Bend, Point};
use crate::math::{most, rounded};
use crate::simd::{Floats, Ints, Lanes, MAX_LANES, Portable};

/// The most that h²φ may be in a sharp shape.
pub(super) const COARSEST: f64 = 0.03;
/// The most that a step may turn, in radians.
const SHARPEST: f64 = 0.6;
/// Up to this length, `f32` places a point to within 1/4000 pixel.
const LONGEST_SINGLE: f64 = 1000.0;
/// Beyond this scale, rounding can move a point of a curve by a pixel even in `f64`.
pub(super) const VAST: f64 = 1e12;

/// How many steps, each under a pixel long, it takes to cover `span` of t. The `rates` are the
/// ellipse's speed and turn at the two places where they are most extreme. A curve that `is_plain`
/// is itself an ellipse.
#[inline(always)]
pub(super) fn count(
    span: f64,
    distance: f64,
    rates: [[f64; 2]; 2],
    is_plain: bool,
    coarsest: f64,
) -> f64 {
    let [[slow, slow_turn], [fast, fast_turn]] = rates;
    let (one, other) = (slow + distance * slow_turn, fast + distance * fast_turn);
    let cube = most(one * one * slow_turn, other * other * fast_turn);
    let turn = if is_plain { 1.0 } else { most(1.0, slow_turn) };
    count_at(span, [cube, turn, most(one.abs(), other.abs())], coarsest)
}

/// The same, from the most that h²φ, φ and h would be in a step of 1.
#[inline(always)]
pub(super) fn count_at(span: f64, [cube, turn, speed]: [f64; 3], coarsest: f64) -> f64 {
    let rate = most(cube_root(cube * (1.0 / coarsest)), turn * (1.0 / SHARPEST));
    span * most(rate, 1.01 * speed) + 0.3
}

/// How many steps it takes to make up `count` whole ones, with the first and the last shortened.
/// It is given as an integer and as a float.
#[inline(always)]
pub(super) fn whole(count: f64) -> (usize, f64) {
    // Adding 1.5 × 2⁵² rounds to the nearest whole number, and leaves that in the low bits.
    let (whole, near) = rounded(most(count + (2.5 - SQRT_2), 2.0));
    (whole as u32 as usize, near)
}

/// Up to 6% too large. A float's bits are close to its logarithm.
#[inline(always)]
fn cube_root(x: f64) -> f64 {
    f64::from_bits(x.to_bits() / 3 + (682 << 52))
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Precision {
    Single,
    Double,
}

/// The lanes that can place the points of a piece whose ellipse has at most this speed, if any can.
#[inline(always)]
pub(super) fn precision(span: f64, speed: f64, distance: f64, scale: f64) -> Option<Precision> {
    if scale > VAST {
        None
    } else if most(span * speed, distance.abs()) <= LONGEST_SINGLE {
        Some(Precision::Single)
    } else {
        // Over a longer span, the series of `sine_and_versine` is only as good as `f32`.
        (span <= 0.1).then_some(Precision::Double)
    }
}

/// Even steps in t along a curve.
pub(in crate::raster) struct Steps<'a> {
    /// The curve as seen from its start, and its normal there.
    bend: &'a Bend,
    normal: Point,
    start: Fixed,
    step: f64,
    len: usize,
    precision: Precision,
}

impl<'a> Steps<'a> {
    /// At least `count` of them, over `span` of t.
    #[inline(always)]
    pub(super) fn new(
        bend: &'a Bend,
        normal: Point,
        start: Fixed,
        span: f64,
        count: f64,
        precision: Precision,
    ) -> Self {
        let (len, steps) = whole(count);
        Self { bend, normal, start, step: span / (steps + (SQRT_2 - 2.0)), len, precision }
    }

    pub fn len(&self) -> usize {
        self.len
    }
}

/// Records chords to the points between a curve's two ends.
pub(in crate::raster) type Sample = fn(&mut Recorder<'_>, &Steps<'_>);

pub(in crate::raster) fn sample<L: Lanes>(recorder: &mut Recorder<'_>, steps: &Steps<'_>) {
    match steps.precision {
        Precision::Single => outline!(L, |recorder, steps| points::<L, L::Single>(recorder, steps)),
        Precision::Double => sample_double(recorder, steps),
    }
}

/// Every back end gives the same points, so this rare case is compiled for only one.
#[inline(never)]
fn sample_double(recorder: &mut Recorder<'_>, steps: &Steps<'_>) {
    points::<Portable, <Portable as Lanes>::Double>(recorder, steps);
}

#[inline(always)]
fn points<L: Lanes, F: Floats<Int = L::Int>>(recorder: &mut Recorder<'_>, steps: &Steps<'_>) {
    let (&Steps { bend, normal, step, len, .. }, float) = (steps, F::splat);
    let start = [L::Int::splat(steps.start[0]), L::Int::splat(steps.start[1])];
    // Lengths are in fixed point, and the ellipse is scaled as the header says.
    let (swell, unit) = (step * step * (1.0 / 12.0), f64::from(ONE));
    let scale = unit + unit * swell;
    let (radial, along) = (bend.radial * scale, bend.along * scale);
    let distance = bend.distance * unit;
    let rest = bend.radial * (unit * swell) - normal * distance;
    let [radial_x, radial_y, along_x, along_y] =
        [float(radial.x), float(radial.y), float(along.x), float(along.y)];
    let [rest_x, rest_y, product] =
        [float(rest.x), float(rest.y), float(bend.product * scale * scale)];
    let (is_plain, push, more_push) = (distance == 0.0, float(distance), float(distance * swell));

    // The angles of the first sixteen points are worked out, and those of each next sixteen are
    // turned on from them. So a point does not depend on the number of lanes.
    let (one, zero, vectors) = (float(1.0), float(0.0), MAX_LANES / L::N);
    let (mut angles, mut turn) = ([(zero, zero); MAX_LANES / 4], (zero, zero));
    if len > MAX_LANES + 1 {
        turn = sine_and_versine(float(step * MAX_LANES as f64));
    }
    for (vector, done) in (1..len).step_by(L::N).enumerate() {
        let angle = &mut angles[vector % vectors];
        let (sin, versine) = if vector < vectors {
            let numbers = F::from_ints(L::Int::ramp(done as i32)) + float(SQRT_2 / 2.0 - 1.0);
            sine_and_versine(numbers * float(step))
        } else {
            let (sin, cos) = (angle.0, one - angle.1);
            (sin + (cos * turn.0 - sin * turn.1), angle.1 + (cos * turn.1 + sin * turn.0))
        };
        *angle = (sin, versine);

        let mut x = along_x * sin - radial_x * versine + rest_x;
        let mut y = along_y * sin - radial_y * versine + rest_y;
        if !is_plain {
            let tangent_x = along_x * (one - versine) - radial_x * sin;
            let tangent_y = along_y * (one - versine) - radial_y * sin;
            let slowness = one / (tangent_x * tangent_x + tangent_y * tangent_y);
            let turning = product * slowness;
            let push = slowness.sqrt() * (push + more_push * (turning * turning));
            (x, y) = (x + tangent_y * push, y - tangent_x * push);
        }
        let (x, y) = (x.to_ints() + start[0], y.to_ints() + start[1]);
        recorder.chords_to::<L>([x, y], len - done);
    }
}

/// For up to a turn either way, to about 10⁻⁶: the Taylor series of an eighth, doubled three times.
#[inline(always)]
fn sine_and_versine<F: Floats>(angle: F) -> (F, F) {
    let square = angle * angle * F::splat(1.0 / 64.0);
    // Each doubling leaves out the sine's factor of 2, so all three are put in here.
    let mut sin = square.polynomial(&[1.0, -1.0 / 6.0, 1.0 / 120.0, -1.0 / 5040.0]) * angle;
    let mut versine = square.polynomial(&[0.5, -1.0 / 24.0, 1.0 / 720.0, -1.0 / 40_320.0]) * square;
    for factor in [1.0 / 32.0, 1.0 / 8.0, 1.0 / 2.0] {
        (sin, versine) = (sin - sin * versine, sin * F::splat(factor) * sin);
    }
    (sin, versine)
}
