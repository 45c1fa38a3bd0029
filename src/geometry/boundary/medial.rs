//! A walk along the medial axis of some arcs of an ellipse, to find where it has a given depth.
//!
//! Four points of an ellipse lie on a circle if their t add up to whole turns. So the circle through
//! τ ± α and −τ ± β exists for any α and β, and holds the curve between each pair and no more.
//! If α and β reach just to the nearest point of the arcs, it touches them on both *banks* of the
//! major axis and holds none of them. Its centre is then on their medial axis, at
//!
//! ```text
//! (a² − b²)/2 · (cos τ·(cos α + cos β)/a,  sin τ·(cos β − cos α)/b)
//! ```
//!
//! and its radius is the *depth* there. τ goes from one tip to the other as z = tan(τ/2 − π/4) goes
//! from −1 to 1. All of this is in the ellipse's own frame.

use crate::geometry::{Oval, Point};
use crate::math::{clamp, sqrt};

/// A depth within this many pixels of the level is not told from it.
const CLOSE: f64 = 1e-5;

/// For the bank with y > 0 and for the other: (cos t, sin t) of the nearest end of an arc, or `None`
/// if ±τ is on an arc.
pub(super) type Ends = [Option<Point>; 2];

/// A point of the medial axis.
#[derive(Clone, Copy)]
pub(super) struct Station {
    pub z: f64,
    pub center: Point,
    /// How far its depth is past the level.
    excess: f64,
}

impl Station {
    pub fn is_deep(&self) -> bool {
        self.excess > 0.0
    }
}

pub(super) struct Medial<'a> {
    oval: &'a Oval,
    level: f64,
    /// (a² − b²)/2, over a and over b.
    scale: Point,
}

/// The z of (cos t, sin t), on either bank.
pub(super) fn z_of(unit: Point) -> f64 {
    -unit.x / (1.0 + unit.y.abs())
}

/// (cos t, sin t) on each bank.
#[inline(always)]
pub(super) fn units_at(z: f64) -> [Point; 2] {
    let Point { x, y } = Point::new(-2.0 * z, (1.0 - z) * (1.0 + z)) * (1.0 / (1.0 + z * z));
    [Point::new(x, y), Point::new(x, -y)]
}

impl<'a> Medial<'a> {
    pub fn new(oval: &'a Oval, level: f64) -> Self {
        let half = (oval.a - oval.b) * (oval.a + oval.b) / 2.0;
        Self { oval, level, scale: Point::new(half / oval.a, half / oval.b) }
    }

    pub fn point(&self, unit: Point) -> Point {
        Point::new(self.oval.a * unit.x, self.oval.b * unit.y)
    }

    #[inline(always)]
    pub fn station(&self, ends: Ends, z: f64) -> Station {
        let units = units_at(z);
        let [alpha, beta] = [0, 1].map(|bank| ends[bank].map_or(1.0, |end| end.dot(units[bank])));
        let Point { x, y } = units[0];
        let center =
            Point::new(self.scale.x * x * (alpha + beta), self.scale.y * y * (beta - alpha));
        let depth = (center - self.point(ends[0].unwrap_or(units[0]))).length();
        Station { z, center, excess: depth - (self.level + CLOSE / 10.0) }
    }

    /// Goes on to `z` between the same ends, and visits each station where `is_deep` changes.
    pub fn walk(
        &self,
        ends: Ends,
        from: Station,
        z: f64,
        mut cross: impl FnMut(Station),
    ) -> Station {
        let turning = match ends {
            [Some(end), Some(_)] => {
                return self.straight(end, [from, self.station(ends, z)], cross);
            }
            [Some(end), None] => self.turning(Point::new(end.x, -end.y)),
            [None, Some(end)] => self.turning(end),
            [None, None] => [0.0, 1.0, 0.0, 0.0],
        };
        let slope = |z: f64| turning.iter().rfold(0.0, |sum, term| sum * z + term);
        let mut step = |from: Station, to: Station| {
            if from.is_deep() != to.is_deep() {
                let excess = |z| self.station(ends, z).excess;
                cross(self.station(ends, root(excess, [from.z, to.z], [from.excess, to.excess])));
            }
            to
        };
        // Between these places the depth turns back at most once.
        let places = level_places(turning).into_iter().filter(|&place| from.z < place && place < z);
        places.chain([z]).fold(from, |mut from, z| {
            let (to, slopes) = (self.station(ends, z), [slope(from.z), slope(z)]);
            if from.is_deep() == to.is_deep() && slopes[0] * slopes[1] < 0.0 {
                from = step(from, self.station(ends, root(slope, [from.z, z], slopes)));
            }
            step(from, to)
        })
    }

    /// Between two ends the axis is their bisector.
    fn straight(
        &self,
        end: Point,
        [from, to]: [Station; 2],
        mut cross: impl FnMut(Station),
    ) -> Station {
        if !from.is_deep() && !to.is_deep() {
            return to;
        }
        let (change, end) = (to.center - from.center, self.point(end) - from.center);
        let length = change.length().max(1e-12);
        let along = change * (1.0 / length);
        let (foot, beside) = (end.dot(along), end.cross(along));
        let square = (self.level - beside) * (self.level + beside);
        let half = sqrt(square.max(0.0));
        let at = |way| Station { center: from.center + along * clamp(way, 0.0, length), ..to };
        let dips = square > 0.0 && 0.0 < foot && foot < length && length > CLOSE;
        if from.is_deep() && (dips || !to.is_deep()) {
            cross(at(foot - half));
        }
        if to.is_deep() && (dips || !from.is_deep()) {
            cross(at(foot + half));
        }
        to
    }

    /// A cubic in z that is 0 where an end lies on the normal at τ, which is where the depth between
    /// the two turns back. With u halfway between their t, it is a²·sin τ·sin u + b²·cos τ·cos u,
    /// scaled.
    fn turning(&self, end: Point) -> [f64; 4] {
        // In proportion, the sine and the cosine of u − (τ/2 − π/4).
        let (sin, cos) = if end.y < 0.0 { (end.x, 1.0 - end.y) } else { (1.0 + end.y, end.x) };
        let flat = (self.oval.a / self.oval.b) * (self.oval.a / self.oval.b);
        [flat * sin, (flat - 2.0) * cos, (2.0 - flat) * sin, -flat * cos]
    }
}

/// Where a cubic is level, in order. Those that it lacks are not finite.
fn level_places([_, linear, square, cube]: [f64; 4]) -> [f64; 2] {
    let sum = -square - sqrt(square * square - 3.0 * cube * linear).copysign(square);
    let (one, other) = (sum / (3.0 * cube), linear / sum);
    if other < one { [other, one] } else { [one, other] }
}

/// Where a function is [`CLOSE`] to 0, between two places where its signs differ. The method is
/// Anderson and Björck's.
#[inline(always)]
fn root(function: impl Fn(f64) -> f64, [mut far, mut near]: [f64; 2], values: [f64; 2]) -> f64 {
    let [mut at_far, mut at_near] = values;
    for round in 0..128 {
        if at_near.abs() < CLOSE || near == far {
            break;
        }
        // Halving now and then bounds the time.
        let share = if round % 8 == 7 { 0.5 } else { at_near / (at_near - at_far) };
        let next = near + (far - near) * share;
        let value = function(next);
        if (value > 0.0) != (at_near > 0.0) {
            (far, at_far) = (near, at_near);
        } else {
            let kept = 1.0 - value / at_near;
            at_far *= if kept > 0.0 { kept } else { 0.5 };
        }
        (near, at_near) = (next, value);
    }
    near
}
