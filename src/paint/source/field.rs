//! How far along a gradient a pixel is.
//!
//! That is given as a *measure* m = zero + t·unit, in whatever unit is cheapest, and the stops are
//! converted to it. Each kind starts from coordinates (u, v) that are linear in the pixel's offset
//! (x, y) from the centre of the shape's [`Frame`], or from the focus.
//!
//! | Kind | (u, v) | m |
//! |---|---|---|
//! | Radial | (x − y·K/Y², y·A/Y²), in which the rim is a circle of radius A/Y | √(u² + v²) |
//! | Focal | The same, for the ellipse below | √(u² + v²) + (u, v)·lean |
//! | Sweep | The frame's old axes, turned so that u points along the middle of the sweep | The angle of (u, v) |
//! | Linear | Turned so that u points along the gradient | u |
//!
//! With the frame's radii p and q, Y² = p.y² + q.y², K = p.x·p.y + q.x·q.y and A = |p × q|. A sweep's
//! angle wraps opposite its middle, which is just where the other end becomes the nearer.
//!
//! Where the rim is the unit circle, let f be the focus, e = 1 − |f|² and d the offset from f. The
//! point f + d/t is on the rim, so
//!
//! ```text
//! e·t = √((f·d)² + e·|d|²) + f·d
//! ```
//!
//! The root is 1 on an ellipse whose semi-axes are 1 along f and 1/√e across it.

use core::f64::consts::{FRAC_PI_2, FRAC_PI_4, PI};

use super::caps;
use crate::Shape;
use crate::area::MAX_SIDE;
use crate::geometry::Point;
use crate::math::{clamp, floor, length, most, sqrt};
use crate::paint::gradient::{Course, Graded};
use crate::shape::Frame;
use crate::simd::{Floats, Ints, Lane};

/// In a segment of this many radians, a rough angle changes an sRGB value by at most 0.21/255.
const WIDE: f64 = 0.1;
/// The least half of a sweep or of a linear gradient, so that there is something to divide by.
const TINY: f64 = 1e-9;

#[derive(Clone, Copy)]
enum Kind {
    Radial,
    Focal,
    /// With whether a rough angle will do.
    Sweep(bool),
    Linear,
}

pub(in crate::paint) struct Field<T> {
    kind: Kind,
    /// Zero unless focal. A loop multiplies by it before it looks at the kind, so as an enum's field
    /// it would be stray bytes. Those are often subnormal, and a product with one stalls the CPU.
    lean: [T; 2],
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

    /// The measure of a radial gradient.
    #[inline(always)]
    pub(super) fn radius(self) -> F {
        let (u, v) = (self.u + self.columns, self.v);
        (u * u + v * v).sqrt()
    }
}

/// The coordinates in which the ellipse with these conjugate radii is a circle, and its radius there.
#[inline(always)]
fn circle([p, q]: [Point; 2]) -> ([Point; 2], f64) {
    let (inverse, area) = (1.0 / (p.y * p.y + q.y * q.y), p.cross(q).abs());
    let u = Point::new(1.0, -(p.x * p.y + q.x * q.y) * inverse);
    ([u, Point::new(0.0, area * inverse)], area * sqrt(inverse))
}

fn direction(radians: f64) -> Point {
    let (sin, cos) = libm::sincos(radians);
    Point::new(cos, sin)
}

impl<T: Lane> Field<T> {
    #[inline(never)]
    pub fn new(shape: &Shape, frame: &Frame, graded: &Graded, linear_light: bool) -> Self {
        let Frame { mut center, radii: [p, q], aspect } = *frame;
        // The gradient of the distance along one of the old directions, in first radii.
        let along =
            |old: Point| (p.turned() * (aspect * old.y) - q.turned() * old.x) * (1.0 / p.cross(q));
        let mut lean = [0.0; 2];
        let (kind, axes, zero, unit) = match graded.course {
            Course::Radial => {
                let (axes, radius) = circle([p, q]);
                (Kind::Radial, axes, 0.0, radius)
            }
            Course::Focal { .. } => {
                let (focus, on_canvas) = (graded.course.focus(), |d: Point| p * d.x + q * d.y);
                let (share, e) = (focus.length(), 1.0 - focus.dot(focus));
                let ahead = focus * (1.0 / share);
                let radii = [ahead, ahead.turned() * (1.0 / sqrt(e))].map(on_canvas);
                let (axes, radius) = circle(radii);
                lean = axes.map(|axis| share * axis.dot(radii[0]) / radius);
                center = center + on_canvas(focus);
                (Kind::Focal, axes, 0.0, e * radius)
            }
            Course::Sweep { start, sweep } => {
                let half = clamp(sweep.get() / 2.0, -PI, PI);
                let (way, middle) = (1f64.copysign(half), direction(start.get() + half));
                let scale = sqrt(p.cross(q).abs() / aspect);
                let [mut u, mut v] = [middle, middle.turned() * way].map(|old| along(old) * scale);
                let (seam, mut turn) = (p * -middle.x - q * (middle.y / aspect), 0.0);
                if let Some(arc) = caps::middle(shape, seam) {
                    turn = libm::atan2(v.dot(arc), u.dot(arc));
                    let Point { x: cos, y: sin } = direction(turn);
                    [u, v] = [u * cos + v * sin, v * cos - u * sin];
                }
                let half = most(half.abs(), TINY);
                let is_wide = graded.gradient.shortest_segment() * 2.0 * half >= WIDE;
                let rough = is_wide && !linear_light && !graded.dithered;
                (Kind::Sweep(rough), [u, v], -half - turn, 2.0 * half)
            }
            Course::Linear { angle } => {
                let old = direction(angle.get());
                let scale = 1.0 / along(old).length();
                let half = most(length(old.x, aspect * old.y) * scale, TINY);
                (Kind::Linear, [along(old) * scale; 2], -half, 2.0 * half)
            }
        };
        let origin = [center.x, center.y].map(|at| floor(at).clamp(0, MAX_SIDE as i64));
        let offset = Point::new(origin[0] as f64 + 0.5, origin[1] as f64 + 0.5) - center;
        Self {
            kind,
            lean: lean.map(T::nearest),
            origin: origin.map(|at| at as i32),
            axes: axes.map(|axis| [axis.dot(offset), axis.x, axis.y].map(T::nearest)),
            zero,
            unit,
        }
    }

    /// The least t that a pixel can have, and the greatest.
    pub(super) fn range(&self) -> [f64; 2] {
        match self.kind {
            Kind::Radial | Kind::Focal => [0.0, f64::INFINITY],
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
        // Products of splats are compiled with stray bytes in the unused lanes; see `lean`.
        let rows = T::nearest((y as i32 - self.origin[1]).into());
        let [[u, _, u_by_y], [v, _, v_by_y]] = self.axes;
        Row {
            columns: F::from_ints(F::Int::ramp(x as i32 - self.origin[0])),
            u: F::broadcast(u + rows * u_by_y),
            v: F::broadcast(v + rows * v_by_y),
        }
    }

    #[inline(always)]
    pub(super) fn measure<F: Floats<Lane = T>>(&self, row: Row<F>) -> F {
        let Row { columns, u, v } = row;
        let (u_by_x, v_by_x) = (F::broadcast(self.axes[0][1]), F::broadcast(self.axes[1][1]));
        match self.kind {
            Kind::Radial => row.radius(),
            Kind::Focal => {
                let [by_u, by_v] = self.lean;
                row.radius() + ((u + columns) * F::broadcast(by_u) + v * F::broadcast(by_v))
            }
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
