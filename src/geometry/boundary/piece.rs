//! The pieces of a boundary: lines, and arcs of curves parallel to an ellipse.
//!
//! The ellipse is E(t) = (a·cos t, b·sin t). It moves at the *speed* σ = |E′|, and its normal n
//! turns at the rate ab/σ². The curve at distance d is E + d·n, which moves at σ + d·ab/σ².

use core::f64::consts::FRAC_PI_2;

use super::Extent;
use crate::geometry::position::{Position, STEEP};
use crate::geometry::{Oval, Point};
use crate::math::{length, most, sqrt};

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

impl Bend {
    /// The curve `distance` outside an ellipse, with θ counted from the place `unit`.
    #[inline(always)]
    pub fn new(oval: &Oval, mut distance: f64, unit: Point, reach: f64) -> Self {
        let Oval { mut a, mut b, center, .. } = *oval;
        if a == b {
            (a, b, distance) = (a + distance, b + distance, 0.0);
        }
        let middle = oval.to_screen(Point::new(a * unit.x, b * unit.y));
        let along = oval.to_screen(Point::new(-a * unit.y, b * unit.x));
        Self { center, middle, along, reach, distance, product: a * b }
    }
}

/// An arc of the curve `distance` outside an ellipse, which may go all the way round. It takes the
/// place of several pieces on an ellipse that is not too flat for even steps in t.
pub(crate) struct Sweep<'a> {
    pub oval: &'a Oval,
    pub distance: f64,
    /// (cos t, sin t) at its start.
    pub unit: Point,
    /// How far t goes from there, to within 10⁻⁴.
    pub span: f64,
    pub ends: [Point; 2],
}

impl Sweep<'_> {
    /// The angle from one unit vector to another that lies this many quadrants further on.
    #[inline]
    pub(super) fn span([from, to]: [Point; 2], quadrants: i64) -> f64 {
        // A fit of the arctangent from 0 to 1, in odd powers.
        const FIT: [f64; 5] = [0.999_866_0, -0.330_299_5, 0.180_141_0, -0.085_133_0, 0.020_835_1];
        // Turning back by whole quarters leaves less than one either way.
        let (cos, sin) = (from.dot(to), from.cross(to));
        let [x, y] = [[cos, sin], [sin, -cos], [-cos, -sin], [-sin, cos]][quadrants as usize % 4];
        let half = y / (1.0 + x);
        let atan = half * FIT.iter().rfold(0.0, |sum, term| sum * (half * half) + term);
        quadrants as f64 * FRAC_PI_2 + 2.0 * atan
    }
}

impl Curve<'_> {
    #[inline(always)]
    pub fn bend(&self) -> Bend {
        let [from, to] = [self.spots[0].unit, self.spots[1].unit];
        let size = (from + to).length();
        let inverse = 1.0 / (size * (2.0 + size));
        let unit = (from + to) * (inverse * (2.0 + size));
        Bend::new(self.oval, self.distance, unit, 2.0 * from.cross(to) * inverse)
    }

    /// The most that it rises or falls on screen for each step across. It may be infinite.
    #[inline(always)]
    pub fn steepest(&self) -> f64 {
        let [from, to] = self.spots.each_ref().map(|spot| (spot.normal.x / spot.normal.y).abs());
        most(from, to)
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
        let half = |ends, spots| Self { ends, curve: Some(Curve { spots, ..curve }) };
        [half([from, middle], [first, spot]), half([middle, to], [spot, last])]
    }
}
