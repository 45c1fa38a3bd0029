//! Places on an ellipse, named by their normal.
//!
//! An angle would be too coarse for a needle: its tip takes up almost every normal, and its side
//! almost none. The normal's slope within a quadrant keeps full precision at both.
//!
//! All of this is in the ellipse's own frame, with `a >= b`.

use core::cmp::Ordering;
use core::f64::consts::FRAC_PI_2;

use super::nearest::nearest;
use super::{Oval, Point};
use crate::math::{clamp, floor};

/// The slope that stands for a normal along the minor axis.
pub(super) const STEEP: f64 = 1e99;

/// Positions are ordered clockwise on screen, and go on counting past a full turn.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Position {
    pub quadrant: i64,
    /// |y / x| of the normal, from 0 at a tip to [`STEEP`]. It falls along odd quadrants.
    pub slope: f64,
}

/// The places from `from` clockwise up to, but not including, `to`.
#[derive(Clone, Copy)]
pub(super) struct Arc {
    pub from: Position,
    pub to: Position,
}

impl Arc {
    /// It is empty if rounding has put `to` before `from`.
    pub fn new(from: Position, to: Position) -> Self {
        Self { from, to: if to < from { from } else { to } }
    }
}

impl PartialOrd for Position {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        let key = |at: &Self| (at.quadrant, if at.rises() { at.slope } else { -at.slope });
        key(self).partial_cmp(&key(other))
    }
}

impl Position {
    pub fn new(quadrant: i64, slope: f64) -> Self {
        Self { quadrant, slope: clamp(slope, 0.0, STEEP) }
    }

    /// Where a quadrant begins.
    pub fn start_of(quadrant: i64) -> Self {
        Self { quadrant, slope: if quadrant & 1 == 0 { 0.0 } else { STEEP } }
    }

    /// Where the ray at an angle of this many quarter turns meets the curve.
    pub fn on_ray(oval: &Oval, quarters: f64) -> Self {
        let quadrant = floor(quarters);
        // The angle is taken from the nearer axis, so that its tangent is at most 1.
        let past = quarters - quadrant as f64;
        let (sin, cos) = tangent(if past < 0.5 { past } else { 1.0 - past } * FRAC_PI_2);
        let (y, x) = if (past < 0.5) == (quadrant & 1 == 0) { (sin, cos) } else { (cos, sin) };
        Self::new(quadrant, (y * oval.a * oval.a) / (x * oval.b * oval.b))
    }

    /// The place on the curve nearest to `point`.
    pub fn nearest(oval: &Oval, point: Point) -> Self {
        let ((foot, _), ratio) = (nearest(oval, point), oval.a / oval.b);
        Self::new(quadrant_of(point), (foot.y / foot.x).abs() * ratio * ratio)
    }

    /// Whether the slope grows along this position's quadrant.
    pub fn rises(self) -> bool {
        self.quadrant & 1 == 0
    }

    /// The same place, `turns` later.
    pub fn turned(self, turns: i64) -> Self {
        Self { quadrant: self.quadrant + 4 * turns, ..self }
    }

    /// The same place, less than a turn after `start` and not before it.
    pub fn after(self, start: Self) -> Self {
        let near = self.turned((start.quadrant - self.quadrant).div_euclid(4));
        if near < start { near.turned(1) } else { near }
    }

    /// The outward normal. Its length is at least 1.
    pub fn normal(self) -> Point {
        match self.quadrant & 3 {
            0 => Point::new(1.0, self.slope),
            1 => Point::new(-1.0, self.slope),
            2 => Point::new(-1.0, -self.slope),
            _ => Point::new(1.0, -self.slope),
        }
    }
}

/// The tangent of an angle up to π/4, as a fraction: nine terms of Lambert's continued one.
fn tangent(angle: f64) -> (f64, f64) {
    let square = angle * angle;
    let series =
        |terms: [f64; 5]| terms.into_iter().reduce(|sum, term| term - sum * square).unwrap_or(0.0);
    (
        angle * series([1.0, 990.0, 135_135.0, 4_729_725.0, 34_459_425.0]),
        series([45.0, 13_860.0, 945_945.0, 16_216_200.0, 34_459_425.0]),
    )
}

/// Each half axis belongs to the quadrant that it begins, and the centre to the first.
pub(super) fn quadrant_of(Point { x, y }: Point) -> i64 {
    if x <= 0.0 && y > 0.0 {
        1
    } else if x < 0.0 {
        2
    } else if y < 0.0 {
        3
    } else {
        0
    }
}
