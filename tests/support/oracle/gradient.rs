//! A gradient's t by its definition. A pixel goes back through each matrix to the shape that the
//! gradient was laid on, and the rim is found by a search along the ray from the focus.

use std::f64::consts::{PI, TAU};

use ellipsa::{Color, Gradient, Paint};

use super::curve::Curve;
use super::plane::{Point, point};
use crate::support::figure::{Figure, Form, Pen, Side, Slice};

#[derive(Clone, Copy, Debug)]
pub enum Course {
    Radial,
    Focal([f32; 2]),
    Sweep(f32, f32),
    Linear(f32),
}

impl Course {
    /// There must be 2, 3, 5 or 8 stops.
    pub fn paint(self, stops: &[(f32, Color)]) -> Paint {
        let gradient = match stops.len() {
            2 => Gradient::new::<2>(stops.try_into().unwrap()),
            3 => Gradient::new::<3>(stops.try_into().unwrap()),
            5 => Gradient::new::<5>(stops.try_into().unwrap()),
            _ => Gradient::new::<8>(stops.try_into().unwrap()),
        };
        match self {
            Self::Radial => gradient.radial(),
            Self::Focal(focus) => gradient.radial_from(focus),
            Self::Sweep(start, sweep) => gradient.sweep(start, sweep),
            Self::Linear(angle) => gradient.linear(angle),
        }
    }
}

/// The shape that a gradient was laid on, and the matrices that it has been through since.
pub struct Frame {
    pub rim: Curve,
    /// If it is an arc with round caps.
    pub capped: Option<Slice>,
    pub matrices: Vec<[f32; 6]>,
}

impl From<Curve> for Frame {
    fn from(rim: Curve) -> Self {
        Self { rim, capped: None, matrices: Vec::new() }
    }
}

impl Frame {
    pub fn of(figure: &Figure) -> Self {
        Self::under(figure, Vec::new())
    }

    pub fn under(figure: &Figure, matrices: Vec<[f32; 6]>) -> Self {
        // An inside stroke that is wider than the ellipse has its caps across the centre.
        let is_across = |pen: Pen| {
            let (mut ellipse, mut width) = (figure.ellipse(), pen.width);
            for &matrix in &matrices {
                let [a, b, c, d, ..] = matrix.map(f64::from);
                width = (f64::from(width) * (a * d - b * c).abs().sqrt()) as f32;
                ellipse = ellipse.transformed(matrix);
            }
            matches!(pen.side, Side::Inside) && ellipse.radii().iter().any(|r| width > 2.0 * r)
        };
        let capped = match figure.form {
            Form::Arc(slice, pen) if pen.round && !is_across(pen) => Some(slice),
            _ => None,
        };
        let capped = capped.filter(|slice| slice.sweep.abs() < TAU as f32);
        Self { rim: Curve::of(figure), capped, matrices }
    }

    /// Beyond the ends of a capped arc, a sweep goes on from `end`: 0 is the start and 1 the other.
    pub fn t(&self, course: Course, place: Point, end: usize) -> f64 {
        let place = self.matrices.iter().rev().fold(place, |place, matrix| {
            let [x, y, origin] = [0, 2, 4].map(|i| Point::from([matrix[i], matrix[i + 1]]));
            point((place - origin).cross(y), x.cross(place - origin)) * (1.0 / x.cross(y))
        });
        let (rim, own) = (self.rim, self.rim.to_own(place));
        match course {
            Course::Radial => rim.to_unit(own).length(),
            Course::Focal(focus) => from_focus(focus.into(), rim.to_unit(own)),
            Course::Sweep(start, sweep) => {
                let (way, size) = (f64::from(sweep.signum()), f64::from(sweep.abs()).min(TAU));
                let (angle, beyond) = self.on_arc(own.y.atan2(own.x), end);
                let turned = (way * (angle - f64::from(start))).rem_euclid(TAU);
                let turned = if turned > PI + size / 2.0 { turned - TAU } else { turned };
                ((turned + way * beyond) / size).clamp(0.0, 1.0)
            }
            Course::Linear(angle) => {
                let ahead = Point::at_angle(angle.into());
                let front = rim.at((rim.b * ahead.y).atan2(rim.a * ahead.x)).dot(ahead);
                (own.dot(ahead) + front) / (2.0 * front)
            }
        }
    }

    /// An angle as one of the capped arc, and the way on from there.
    fn on_arc(&self, angle: f64, end: usize) -> (f64, f64) {
        /// An end is taken this far in, which is more than `f32` rounds it by.
        const INSET: f64 = 1e-5;
        let Some(Slice { start, sweep }) = self.capped else { return (angle, 0.0) };
        let (way, size) = (f64::from(sweep.signum()), f64::from(sweep.abs()).max(4.0 * INSET));
        let first = f64::from(start) + way * INSET;
        let (turned, size) = ((way * (angle - first)).rem_euclid(TAU), size - 2.0 * INSET);
        match end {
            _ if turned <= size => (angle, 0.0),
            0 => (first, way * (turned - TAU)),
            _ => (first + way * size, way * (turned - size)),
        }
    }

    /// The least and the greatest t within 1/64 pixel.
    pub fn range(&self, course: Course, place: Point, end: usize) -> [f64; 2] {
        let ring =
            (0..16).map(|i| place + Point::at_angle(TAU * f64::from(i) / 16.0) * (1.0 / 64.0));
        let here = self.t(course, place, end);
        ring.map(|near| self.t(course, near, end))
            .fold([here; 2], |[low, high], t| [low.min(t), high.max(t)])
    }
}

/// The share of the way from a focus to the unit circle.
fn from_focus(focus: Point, place: Point) -> f64 {
    let focus = if focus.length() > 0.99 { focus.unit() * 0.99 } else { focus };
    let distance = (place - focus).length();
    if distance == 0.0 || distance.is_infinite() {
        return distance;
    }
    // Newton's method, from outside the circle.
    let (ahead, mut rim) = ((place - focus).unit(), 2.0);
    loop {
        let at = focus + ahead * rim;
        let step = (at.dot(at) - 1.0) / (2.0 * at.dot(ahead));
        rim -= step;
        if step.is_nan() || step < 1e-9 {
            return distance / rim;
        }
    }
}
