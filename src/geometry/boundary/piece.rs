//! The pieces of a boundary: lines, and arcs of curves parallel to an ellipse.
//!
//! The ellipse is E(t) = (a·cos t, b·sin t). It moves at the *speed* σ = |E′|, and its normal n
//! turns at the rate ab/σ². The curve at distance d is E + d·n, which moves at σ + d·ab/σ².

use super::Extent;
use crate::geometry::position::{Position, STEEP};
use crate::geometry::{Oval, Point};
use crate::math::{length, sqrt};

/// A place on an ellipse, with all that its parallel curves need.
#[derive(Clone, Copy)]
pub(crate) struct Spot {
    /// (cos t, sin t)
    pub(super) unit: Point,
    /// The point on screen.
    pub(super) on: Point,
    /// The outward unit normal on screen.
    pub(super) normal: Point,
    pub speed: f64,
    /// How fast the normal turns.
    pub turn: f64,
}

impl Spot {
    #[inline]
    pub(super) fn at(oval: &Oval, position: Position) -> Self {
        let Point { x, y } = position.normal();
        let unit = if position.slope == 0.0 {
            Point::new(x, 0.0)
        } else if position.slope == STEEP {
            Point::new(0.0, 1f64.copysign(y))
        } else {
            Point::new(oval.a * x, oval.b * y) * (1.0 / oval.support(Point::new(x, y)))
        };
        Self::new(oval, unit)
    }

    #[inline]
    pub(super) fn new(oval: &Oval, unit: Point) -> Self {
        let Oval { a, b, center, .. } = *oval;
        let on = center + oval.to_screen(Point::new(a * unit.x, b * unit.y));
        if a == b {
            return Self { unit, on, normal: oval.to_screen(unit), speed: a, turn: 1.0 };
        }
        let speed = length(b * unit.x, a * unit.y);
        let inverse = 1.0 / speed;
        let normal = oval.to_screen(Point::new(b * unit.x, a * unit.y)) * inverse;
        Self { unit, on, normal, speed, turn: (a * inverse) * (b * inverse) }
    }

    /// The point this far outside the ellipse.
    #[inline]
    pub(super) fn offset(&self, distance: f64) -> Point {
        self.on + self.normal * distance
    }
}

/// A piece of boundary that runs one way in x and in y.
#[derive(Clone, Copy)]
pub(crate) struct Piece<'a> {
    /// Where it starts and where it ends. The pieces that it joins have exactly the same points.
    pub ends: [Point; 2],
    /// `None` if it is straight.
    pub curve: Option<Curve<'a>>,
}

/// An arc of the curve `distance` outside an ellipse, within one of its quadrants.
#[derive(Clone, Copy)]
pub(crate) struct Curve<'a> {
    pub oval: &'a Oval,
    pub distance: f64,
    pub spots: [Spot; 2],
}

/// A [`Curve`] as a function of τ = tan(θ/2), where θ is t less its value in the middle:
///
/// ```text
/// E = center + middle·cos θ + along·sin θ,   cos θ = (1 − τ²)/(1 + τ²),   sin θ = 2τ/(1 + τ²)
/// ```
pub(crate) struct Bend {
    pub center: Point,
    pub middle: Point,
    pub along: Point,
    /// The arc starts at τ = −`reach` and ends at `reach`, which is negative if it runs backwards.
    pub reach: f64,
    /// It is 0 for a circle, whose parallel curves are circles.
    pub distance: f64,
    /// a·b
    pub product: f64,
}

impl Curve<'_> {
    #[inline(always)]
    pub fn bend(&self) -> Bend {
        let Oval { mut a, mut b, center, .. } = *self.oval;
        let mut distance = self.distance;
        if a == b {
            (a, b, distance) = (a + distance, b + distance, 0.0);
        }
        let [from, to] = [self.spots[0].unit, self.spots[1].unit];
        let size = (from + to).length();
        let inverse = 1.0 / (size * (2.0 + size));
        let unit = (from + to) * (inverse * (2.0 + size));
        Bend {
            center,
            middle: self.oval.to_screen(Point::new(a * unit.x, b * unit.y)),
            along: self.oval.to_screen(Point::new(-a * unit.y, b * unit.x)),
            reach: 2.0 * from.cross(to) * inverse,
            distance,
            product: a * b,
        }
    }

    /// Whether the speed more than doubles along it, as it does on the way from a sharp tip.
    #[inline(always)]
    pub fn is_uneven(&self) -> bool {
        let [from, to] = [self.spots[0].speed, self.spots[1].speed];
        (from > 2.0 * to) | (to > 2.0 * from)
    }
}

impl Piece<'_> {
    #[inline(always)]
    pub fn line(from: Point, to: Point) -> Self {
        Self { ends: [from, to], curve: None }
    }

    #[inline(always)]
    pub fn extent(&self) -> Extent {
        Extent::between(self.ends)
    }

    /// Cuts it in two: a curve where the speed is about the geometric mean of those at its ends.
    pub fn halves(&self) -> [Self; 2] {
        let [from, to] = self.ends;
        let Some(curve @ Curve { spots: [first, last], .. }) = self.curve else {
            let middle = (from + to) * 0.5;
            return [Self::line(from, middle), Self::line(middle, to)];
        };
        let sum = first.unit * sqrt(last.speed) + last.unit * sqrt(first.speed);
        let spot = Spot::new(curve.oval, sum * (1.0 / sum.length()));
        // Rounding must not make it turn back.
        let middle = self.extent().nearest(spot.offset(curve.distance));
        [([from, middle], [first, spot]), ([middle, to], [spot, last])]
            .map(|(ends, spots)| Self { ends, curve: Some(Curve { spots, ..curve }) })
    }
}
