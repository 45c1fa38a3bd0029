//! How far along a gradient a pixel is.
//!
//! That is given as a *measure* m = zero + t·unit, in whatever unit is cheapest, and the stops are
//! converted to it. Each kind starts from coordinates (u, v) that are linear in the pixel's offset
//! (x, y) from the centre of the ellipse.
//!
//! | Kind | (u, v) | m |
//! |---|---|---|
//! | Radial | (x − y·K/Y², y·ab/Y²), in which the rim is a circle of radius ab/Y | √(u² + v²) |
//! | Sweep | Turned so that u points along the middle of the sweep | The angle of (u, v) |
//! | Linear | Turned so that u points along the gradient | u |
//!
//! a and b are the semi-axes, Y is half the ellipse's height and K is [`Oval::skew`]. A sweep's
//! angle wraps opposite its middle, which is just where the other end becomes the nearer.

use core::f64::consts::{FRAC_PI_2, FRAC_PI_4, PI};

use crate::Shape;
use crate::geometry::{Oval, Point};
use crate::math::{clamp, floor, sqrt};
use crate::paint::gradient::{Course, Graded};
use crate::simd::{Floats, Ints, Lane};
use crate::surface::MAX_SIDE;

/// Within this many pixels of the centre, `f32` places a pixel to 1/64 of its width.
const NEAR: f64 = 8192.0;
/// The least radius, and the least half of a sweep, so that there is something to divide by.
const TINY: f64 = 1e-9;

/// Whether `f32` is too coarse for the shape, or too small for the stops' measures.
pub(in crate::paint) fn needs_double(shape: &Shape, graded: &Graded) -> bool {
    let (reach, stops) = (shape.rough_box().1, graded.gradient.stops());
    reach.x > NEAR || reach.y > NEAR || stops.iter().any(|(at, _)| at.get().abs() > 1e20)
}

#[derive(Clone, Copy)]
enum Kind {
    Radial,
    Sweep,
    Linear,
}

pub(in crate::paint) struct Field<T> {
    kind: Kind,
    /// The pixel nearest the centre. Counting from it keeps the terms small.
    origin: [i32; 2],
    /// For u and for v: the value at the origin, and the change for a step in x and in y.
    axes: [[T; 3]; 2],
    /// The measure where t is 0, and what it gains up to where t is 1.
    zero: f64,
    unit: f64,
    /// The measures of a sweep's two ends.
    ends: [T; 2],
}

impl<T: Lane> Field<T> {
    pub fn new(rim: &Oval, course: Course) -> Self {
        let direction = |radians| {
            let (sin, cos) = libm::sincos(radians);
            Point::new(cos, sin)
        };
        let (kind, axes, zero, unit) = match course {
            Course::Radial => {
                let rim = Oval { a: rim.a.max(TINY), b: rim.b.max(TINY), ..*rim };
                let (a, b) = (rim.a * rim.sin, rim.b * rim.cos);
                let inverse = 1.0 / (a * a + b * b);
                let u = Point::new(1.0, -rim.skew() * inverse);
                let v = Point::new(0.0, rim.a * rim.b * inverse);
                (Kind::Radial, [u, v], 0.0, rim.a * rim.b * sqrt(inverse))
            }
            Course::Sweep { start, sweep } => {
                let half = clamp(sweep.get() / 2.0, -PI, PI);
                let u = rim.to_screen(direction(start.get() + half));
                let v = Point::new(-u.y, u.x) * 1f64.copysign(half);
                let half = half.abs().max(TINY);
                (Kind::Sweep, [u, v], -half, 2.0 * half)
            }
            Course::Linear { angle } => {
                let own = direction(angle.get());
                let half = rim.support(own).max(TINY);
                (Kind::Linear, [rim.to_screen(own); 2], -half, 2.0 * half)
            }
        };
        let origin = [rim.center.x, rim.center.y].map(|at| floor(at).clamp(0, MAX_SIDE as i64));
        let offset = Point::new(origin[0] as f64 + 0.5, origin[1] as f64 + 0.5) - rim.center;
        Self {
            kind,
            origin: origin.map(|at| at as i32),
            axes: axes.map(|axis| [axis.dot(offset), axis.x, axis.y].map(T::nearest)),
            zero,
            unit,
            ends: [zero, zero + unit].map(T::nearest),
        }
    }

    /// The measure of the place where t is `position`.
    #[inline(always)]
    pub(super) fn measure_of(&self, position: f64) -> T {
        T::nearest(self.zero + position * self.unit)
    }

    /// The measures of the pixels from (x, y) rightwards.
    #[inline(always)]
    pub(super) fn measure<F: Floats<Lane = T>>(&self, x: i64, y: i64) -> F {
        let x = F::from_ints(F::Int::ramp(x as i32 - self.origin[0]));
        let y = F::from_ints(F::Int::splat(y as i32 - self.origin[1]));
        let ([u, u_by_x, u_by_y], [v, v_by_x, v_by_y]) = (self.axes[0], self.axes[1]);
        let u = F::broadcast(u) + y * F::broadcast(u_by_y);
        let v = F::broadcast(v) + y * F::broadcast(v_by_y);
        match self.kind {
            Kind::Radial => ((u + x) * (u + x) + v * v).sqrt(),
            Kind::Sweep => angle(u + x * F::broadcast(u_by_x), v + x * F::broadcast(v_by_x))
                .max(F::broadcast(self.ends[0]))
                .min(F::broadcast(self.ends[1])),
            Kind::Linear => u + x * F::broadcast(u_by_x),
        }
    }
}

/// The angle of (u, v), from −π to π.
///
/// In the first quadrant it is π/4 + atan((v − u)/(v + u)), and the others are mirror images.
#[inline(always)]
fn angle<F: Floats>(u: F, v: F) -> F {
    // Minimax fits of (atan q)/q in q², for q up to 1. The angles are within 3·10⁻⁷ and 2·10⁻¹⁰.
    const SINGLE: [f64; 7] =
        [0.99999611, -0.33317367, 0.19807809, -0.13233316, 0.07962318, -0.03360379, 0.00681165];
    const DOUBLE: [f64; 11] = [
        0.999999996672,
        -0.333333020887,
        0.199991297779,
        -0.142744319168,
        0.110286498876,
        -0.087138563106,
        0.065413698872,
        -0.042087994331,
        0.020467746526,
        -0.006394728233,
        0.000937550536,
    ];
    let (zero, across, along) = (F::splat(0.0), v.abs(), u.abs() + F::splat(1e-20));
    let q = (across - along) / (across + along);
    let fit = if F::DOUBLE { (q * q).polynomial(&DOUBLE) } else { (q * q).polynomial(&SINGLE) };
    let from_v_axis = F::splat(FRAC_PI_4) - q * fit;
    let upper = F::splat(FRAC_PI_2) - u.if_less(zero, from_v_axis.negate(), from_v_axis);
    v.if_less(zero, upper.negate(), upper)
}
