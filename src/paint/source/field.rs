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
/// It is off by under 10⁻⁶ of the shape's reach, or of a radian. In a segment that is longer than
/// this share of either, that does not show.
const GENTLE: f64 = 0.01;
/// Its squares and products hold reaches and positions up to this.
const HUGE: f64 = 1e9;
/// In a segment of this many radians, a rough angle changes an sRGB value by at most 0.21/255.
const WIDE: f64 = 0.1;
/// The least radius, and the least half of a sweep, so that there is something to divide by.
const TINY: f64 = 1e-9;

/// Whether `f32` would place the pixels too roughly: those of a very large shape, among close stops.
pub(in crate::paint) fn needs_double(shape: &Shape, rim: &Oval, graded: &Graded) -> bool {
    let (half, stops) = (shape.rough_box().1, graded.gradient.stops());
    let reach = half.x.max(half.y);
    if reach > HUGE || stops.iter().any(|(position, _)| position.get().abs() > HUGE) {
        return true;
    }
    if reach <= NEAR {
        return false;
    }
    let scale = match graded.course {
        Course::Sweep { sweep, .. } => sweep.get().abs().min(2.0 * PI),
        Course::Radial | Course::Linear { .. } => rim.a.min(rim.b) / reach,
    };
    shortest_segment(graded) * scale < GENTLE
}

fn shortest_segment(graded: &Graded) -> f64 {
    let lengths = graded.gradient.stops().windows(2).map(|pair| pair[1].0.get() - pair[0].0.get());
    lengths.fold(f64::INFINITY, f64::min)
}

#[derive(Clone, Copy)]
enum Kind {
    Radial,
    /// With whether a rough angle will do.
    Sweep(bool),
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
}

/// A vector of pixels.
#[derive(Clone, Copy)]
pub(in crate::paint) struct Row<F> {
    /// Counted from the origin. They are whole numbers, so moving on loses nothing.
    columns: F,
    /// The row's coordinates in the origin's column.
    u: F,
    v: F,
}

impl<F: Floats> Row<F> {
    #[inline(always)]
    pub(super) fn moved(self, columns: usize) -> Self {
        Self { columns: self.columns + F::splat(columns as f64), ..self }
    }
}

impl<T: Lane> Field<T> {
    pub fn new(rim: &Oval, graded: &Graded, linear_light: bool) -> Self {
        let direction = |radians| {
            let (sin, cos) = libm::sincos(radians);
            Point::new(cos, sin)
        };
        let (kind, axes, zero, unit) = match graded.course {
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
                let rough = !linear_light && shortest_segment(graded) * 2.0 * half >= WIDE;
                (Kind::Sweep(rough), [u, v], -half, 2.0 * half)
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
        }
    }

    /// The least t that a pixel can have, and the greatest.
    pub(super) fn range(&self) -> [f64; 2] {
        match self.kind {
            Kind::Radial => [0.0, f64::INFINITY],
            Kind::Sweep(_) => [0.0, 1.0],
            Kind::Linear => [f64::NEG_INFINITY, f64::INFINITY],
        }
    }

    /// The measure at `t`, rounded as a pixel's would be.
    pub(super) fn measure_of(&self, t: f64) -> f64 {
        T::nearest(self.zero + t * self.unit).into()
    }

    /// The pixels from (x, y) rightwards.
    #[inline(always)]
    pub(super) fn row<F: Floats<Lane = T>>(&self, x: i64, y: i64) -> Row<F> {
        let rows = F::from_ints(F::Int::splat(y as i32 - self.origin[1]));
        let [[u, _, u_by_y], [v, _, v_by_y]] = self.axes;
        Row {
            columns: F::from_ints(F::Int::ramp(x as i32 - self.origin[0])),
            u: F::broadcast(u) + rows * F::broadcast(u_by_y),
            v: F::broadcast(v) + rows * F::broadcast(v_by_y),
        }
    }

    #[inline(always)]
    pub(super) fn measure<F: Floats<Lane = T>>(&self, Row { columns, u, v }: Row<F>) -> F {
        let (u_by_x, v_by_x) = (F::broadcast(self.axes[0][1]), F::broadcast(self.axes[1][1]));
        match self.kind {
            Kind::Radial => ((u + columns) * (u + columns) + v * v).sqrt(),
            Kind::Sweep(rough) => angle(u + columns * u_by_x, v + columns * v_by_x, rough),
            Kind::Linear => u + columns * u_by_x,
        }
    }
}

/// The angle of (u, v), from −π to π.
///
/// In the first quadrant it is π/4 + atan((v − u)/(v + u)), and the others are mirror images.
#[inline(always)]
fn angle<F: Floats>(u: F, v: F, rough: bool) -> F {
    // Minimax fits of (atan q)/q in q², for q up to 1. They are within 8.2·10⁻⁵, 3·10⁻⁷ and 2·10⁻¹⁰.
    const ROUGH: [f64; 4] = [0.99921374, -0.32117420, 0.14626255, -0.03898521];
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
    let (along, across) = (u.flip_sign(u), v.flip_sign(v));
    let q = (across - along).flip_sign(u).flip_sign(v) / (across + along + F::splat(1e-20));
    let fit = if rough {
        (q * q).polynomial(&ROUGH)
    } else if F::DOUBLE {
        (q * q).polynomial(&DOUBLE)
    } else {
        (q * q).polynomial(&SINGLE)
    };
    let diagonal = (F::splat(FRAC_PI_2) - F::splat(FRAC_PI_4).flip_sign(u)).flip_sign(v);
    diagonal + q * fit
}
