//! Ellipses that collide: balls, needles, flat walls and points, at typed and at random numbers.

use ellipsa::Ellipse;

use super::oracle::curve::Curve;
use super::oracle::plane::Point;
use super::random::Case;

/// Draws the numbers of one case, all of one kind.
#[derive(Clone, Copy)]
pub struct Bodies {
    /// Whole numbers, halves and multiples of 15°, which make touches exact and sides parallel.
    typed: bool,
}

impl Bodies {
    pub fn new(case: &mut Case) -> Self {
        Self { typed: case.one_in(2) }
    }

    pub fn point(self, case: &mut Case, most: i32) -> [f32; 2] {
        [(); 2].map(|()| match case.int(0..=3) {
            _ if !self.typed => case.uniform(-1.0..1.0) * most as f32,
            0 => 0.0,
            1 => case.int(-2 * most..=2 * most) as f32 / 2.0,
            _ => (case.int(-4..=4) * (most / 4)) as f32,
        })
    }

    pub fn angle(self, case: &mut Case) -> f32 {
        let steps = case.int(-24..=24);
        let degrees = case.pick(&[0, 0, 90 * (steps / 6), 15 * steps]);
        if self.typed { (degrees as f32).to_radians() } else { case.uniform(-7.0..7.0) }
    }

    pub fn ellipse(self, case: &mut Case, center: [f32; 2]) -> Ellipse {
        let [first, second] = [(); 2].map(|()| match self.typed {
            true => case.pick(&[0.5, 1.0, 2.5, 5.0, 5.0, 10.0, 10.0, 20.0, 40.0]),
            false => case.magnitude(0.5..60.0),
        });
        let thin = first * if self.typed { 0.01 } else { case.magnitude(1e-9..0.1) };
        let second = case.pick(&[first, first, second, second, second, thin, 0.0]);
        let radii = case.pick(&[[first, second], [second, first]]);
        Ellipse::at(center, if case.one_in(10) { [0.0; 2] } else { radii })
            .rotated(self.angle(case))
    }

    /// Two ellipses near each other, and a motion of the first that often leads to the second.
    pub fn encounter(self, case: &mut Case) -> (Ellipse, [f32; 2], Ellipse) {
        let far = case.pick(&[0, 40, 1000]);
        let ([x, y], [dx, dy]) = (self.point(case, far), self.point(case, 40));
        let [moving, fixed] = [[x - dx, y - dy], [x, y]].map(|center| self.ellipse(case, center));
        let (aside, share) = (self.point(case, 20), case.pick(&[0.5, 1.0, 2.0, 2.0, 64.0]));
        let aimed = [share * (dx + aside[0]), share * (dy + aside[1])];
        let motion = if case.one_in(3) { self.point(case, 80) } else { aimed };
        case.note(format_args!("{moving:?} by {motion:?} against {fixed:?}"));
        (moving, motion, fixed)
    }
}

pub fn curve(ellipse: Ellipse) -> Curve {
    let ([a, b], axis) = (ellipse.radii().map(f64::from), Point::at_angle(ellipse.angle().into()));
    Curve { center: ellipse.center().into(), axis, a, b }
}

/// The largest radius.
pub fn size(ellipses: [Ellipse; 2]) -> f64 {
    ellipses.iter().flat_map(|ellipse| ellipse.radii()).fold(0.0, f32::max).into()
}

/// What a few roundings to `f32` can add up to at these places.
pub fn last_bits(places: &[[f32; 2]]) -> f64 {
    let largest = places.iter().flatten().fold(0.0_f32, |most, value| most.max(value.abs()));
    4.0 * f64::from(f32::EPSILON * largest) + 1e-40
}

/// How far the curve reaches along a unit vector.
pub fn reach(curve: Curve, along: Point) -> f64 {
    let radii = [curve.axis * curve.a, curve.axis.turned() * curve.b];
    curve.center.dot(along) + radii[0].dot(along).hypot(radii[1].dot(along))
}
