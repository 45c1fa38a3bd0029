//! The points of curves, a vector at a time, so placed that their chords enclose the curve's area.
//!
//! A chord of length h across which the curve turns by φ cuts off an area of h²φ/12. Moving the
//! points out by hφ/12 gives that back, and for a parallel curve it comes to scaling the ellipse by
//! 1 + Δt²/12 and the distance by 1 + φ²/12. A piece's ends stay where they are; its first and last
//! steps are √½ as long as the rest, at which they too gain what they lose. What is left is an
//! error of under h²φ/120 where a pixel's side cuts a chord, and the steps are made short enough.

use core::f64::consts::SQRT_2;

use super::cells::ONE;
use super::deposit::BREAK;
use crate::geometry::{Bend, Point};
use crate::math::most;
use crate::simd::{Buffer, Floats, Ints, Lanes};

/// The most that h²φ may be.
const COARSEST: f64 = 0.03;
/// The most that a step may turn, in radians.
const SHARPEST: f64 = 0.6;

pub(super) const CAPACITY: usize = 640;

/// The x and the y of points in fixed point, from the tile's corner.
pub(super) type Points = [Buffer<CAPACITY>; 2];

/// How many steps, each under a pixel long, it takes to cover `span` of t. The `rates` are the
/// ellipse's speed and turn at the two places where they are most extreme. A curve that `is_plain`
/// is itself an ellipse.
#[inline(always)]
pub(super) fn steps(span: f64, distance: f64, rates: [[f64; 2]; 2], is_plain: bool) -> f64 {
    let [[slow, slow_turn], [fast, fast_turn]] = rates;
    let (one, other) = (slow + distance * slow_turn, fast + distance * fast_turn);
    let cube = most(one * one * slow_turn, other * other * fast_turn) * (1.0 / COARSEST);
    let turn = if is_plain { 1.0 } else { most(1.0, most(slow_turn, fast_turn)) };
    let rate = most(cube_root(cube), turn * (1.0 / SHARPEST));
    span * most(rate, 1.01 * most(one.abs(), other.abs())) + 0.3
}

/// Up to 6% too large. A float's bits are close to its logarithm.
#[inline(always)]
fn cube_root(x: f64) -> f64 {
    f64::from_bits(x.to_bits() / 3 + (682 << 52))
}

/// A curve with points numbered from 0 at its start to `last` at its end.
pub(super) struct Run {
    /// Its centre is counted from the start.
    bend: Bend,
    /// The two ends, in fixed point.
    pub ends: [[i32; 2]; 2],
    pub last: usize,
    kind: Kind,
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Kind {
    /// Each step is the bend's `along`, in fixed point.
    Line,
    /// θ goes in even steps from 0 to the bend's `reach`.
    Sweep,
    /// As in [`Bend`], and `f32` will do.
    Single,
    Double,
}

impl Run {
    #[inline(always)]
    pub fn curve(
        mut bend: Bend,
        start: Point,
        ends: [[i32; 2]; 2],
        steps: f64,
        kind: Kind,
    ) -> Self {
        bend.center = bend.center - start;
        Self { bend, ends, last: (most(steps + (3.0 - SQRT_2), 2.0) as i32) as usize, kind }
    }

    #[inline(always)]
    pub fn line(change: Point, ends: [[i32; 2]; 2], steps: i32) -> Self {
        let (along, none) = (change * (f64::from(ONE) / f64::from(steps)), Point::new(0.0, 0.0));
        let bend =
            Bend { center: none, middle: none, along, reach: 0.0, distance: 0.0, product: 0.0 };
        Self { bend, ends, last: steps as usize, kind: Kind::Line }
    }
}

/// Some of the points between a run's ends: `count` of them from `first` on, `stride` apart.
pub(super) struct Pick<'a> {
    pub run: &'a Run,
    pub first: usize,
    pub stride: usize,
    pub count: usize,
}

/// Appends the points.
pub(super) type Sample = fn(&mut Points, &Pick<'_>);

pub(super) fn sample<L: Lanes>(points: &mut Points, pick: &Pick<'_>) {
    match pick.run.kind {
        Kind::Line => outline!(L, |points, pick| on_line::<L>(points, pick)),
        Kind::Sweep => outline!(L, |points, pick| on_curve::<L, L::Single, true>(points, pick)),
        Kind::Single => outline!(L, |points, pick| on_curve::<L, L::Single, false>(points, pick)),
        Kind::Double => outline!(L, |points, pick| on_curve::<L, L::Double, false>(points, pick)),
    }
}

/// Appends the points that `place` gives for their numbers, in fixed point from the run's start.
#[inline(always)]
fn append<L: Lanes, F: Floats<Int = L::Int>>(
    [xs, ys]: &mut Points,
    pick: &Pick<'_>,
    place: impl Fn(F) -> [F; 2],
) {
    let (splat, end, [from, _]) = (L::Int::splat, xs.len() + pick.count, pick.run.ends);
    let mut numbers =
        L::Int::ramp(0).mul_halves(splat(pick.stride as i32)) + splat(pick.first as i32);
    for _ in 0..pick.count.div_ceil(L::N) {
        let [x, y] = place(F::from_ints(numbers));
        xs.push::<L>(x.to_ints() + splat(from[0]));
        ys.push::<L>((y.to_ints() + splat(from[1])) & splat(!BREAK as i32));
        numbers = numbers + splat((pick.stride * L::N) as i32);
    }
    xs.truncate(end);
    ys.truncate(end);
}

#[inline(always)]
fn on_line<L: Lanes>(points: &mut Points, pick: &Pick<'_>) {
    let (step, float) = (pick.run.bend.along, L::Single::splat);
    append::<L, L::Single>(
        points,
        pick,
        #[inline(always)]
        |number| [number * float(step.x), number * float(step.y)],
    );
}

#[inline(always)]
fn on_curve<L: Lanes, F: Floats<Int = L::Int>, const SWEEP: bool>(
    points: &mut Points,
    pick: &Pick<'_>,
) {
    let (Run { bend, last, .. }, float) = (pick.run, F::splat);
    let (first, range) = if SWEEP { (0.0, bend.reach) } else { (-bend.reach, 2.0 * bend.reach) };
    let step = range / (f64::from(*last as i32) + (SQRT_2 - 2.0));
    let [middle_x, middle_y] = [float(bend.middle.x), float(bend.middle.y)];
    let [along_x, along_y] = [float(bend.along.x), float(bend.along.y)];
    let one = float(1.0);

    append::<L, F>(
        points,
        pick,
        #[inline(always)]
        |number| {
            let at = (number + float(SQRT_2 / 2.0 - 1.0)) * float(step) + float(first);
            // The last is Δt²/12.
            let (cos, sin, swell) = if SWEEP {
                let (cos, sin) = cos_sin(at);
                (cos, sin, float(step * step * (1.0 / 12.0)))
            } else {
                let inverse = one / (one + at * at);
                let swell = inverse * inverse * float(step * step * (1.0 / 3.0));
                ((one - at * at) * inverse, (at + at) * inverse, swell)
            };
            let mut x = (middle_x * cos + along_x * sin) * (one + swell) + float(bend.center.x);
            let mut y = (middle_y * cos + along_y * sin) * (one + swell) + float(bend.center.y);
            if bend.distance != 0.0 {
                let tangent_x = along_x * cos - middle_x * sin;
                let tangent_y = along_y * cos - middle_y * sin;
                let slowness = one / (tangent_x * tangent_x + tangent_y * tangent_y);
                let turn = float(bend.product) * slowness;
                let push = slowness.sqrt() * (float(bend.distance) * (one + swell * turn * turn));
                (x, y) = (x + tangent_y * push, y - tangent_x * push);
            }
            [x * float(ONE.into()), y * float(ONE.into())]
        },
    );
}

/// For up to a turn either way, to about 10⁻⁶: the Taylor series of an eighth, doubled three times.
#[inline(always)]
fn cos_sin<F: Floats>(angle: F) -> (F, F) {
    let eighth = angle * F::splat(0.125);
    let square = eighth * eighth;
    let mut cos = square.polynomial(&[1.0, -0.5, 1.0 / 24.0, -1.0 / 720.0, 1.0 / 40_320.0]);
    let mut sin = square.polynomial(&[1.0, -1.0 / 6.0, 1.0 / 120.0, -1.0 / 5040.0]) * eighth;
    for _ in 0..3 {
        (cos, sin) = ((cos - sin) * (cos + sin), (cos + cos) * sin);
    }
    (cos, sin)
}
