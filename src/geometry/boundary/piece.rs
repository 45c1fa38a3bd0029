//! The pieces of a boundary: lines, and arcs of curves parallel to an ellipse.
//!
//! The ellipse is E(t) = (a·cos t, b·sin t). It moves at the *speed* σ = |E′|, and its normal n
//! turns at the rate ab/σ². The curve at distance d is E + d·n, which moves at σ + d·ab/σ².

use core::f64::consts::PI;

use super::place::Spot;
use crate::geometry::{Extent, Oval, Point};
use crate::math::sqrt;

#[derive(Clone, Copy)]
pub(crate) struct Piece<'a> {
    /// Where it starts and where it ends. The pieces that it joins have exactly the same points.
    pub ends: [Point; 2],
    /// `None` if it is straight.
    pub curve: Option<Curve<'a>>,
}

/// An arc of the curve `distance` outside an ellipse, in either direction. It may go all the way
/// round, but has no cusp between its ends.
#[derive(Clone, Copy)]
pub(crate) struct Curve<'a> {
    pub oval: &'a Oval,
    pub distance: f64,
    pub spots: [&'a Spot; 2],
}

/// A curve seen from one of its places. With θ counted from there, its ellipse is
///
/// ```text
/// E = center + radial·cos θ + along·sin θ
/// ```
pub(crate) struct Bend {
    pub center: Point,
    pub radial: Point,
    pub along: Point,
    /// It is 0 for a circle, whose parallel curves are circles.
    pub distance: f64,
    /// a·b
    pub product: f64,
}

/// Exactly a quarter or a half of an ellipse, which takes less to set up than a [`Curve`]. With
/// θ counted from its start, it is
///
/// ```text
/// ends[0] + radial·(cos θ − 1) + along·sin θ
/// ```
pub(crate) struct Turn {
    pub ends: [Point; 2],
    pub radial: Point,
    pub along: Point,
    pub is_half: bool,
}

impl Turn {
    #[inline(always)]
    pub(super) fn quarter(ends: [Point; 2], center: Point) -> Self {
        Self { ends, radial: ends[0] - center, along: ends[1] - center, is_half: false }
    }

    /// Half a circle, clockwise.
    #[inline(always)]
    pub(super) fn half(ends: [Point; 2]) -> Self {
        let radial = (ends[0] - ends[1]) * 0.5;
        Self { ends, radial, along: radial.turned(), is_half: true }
    }
}

impl Piece<'_> {
    #[inline(always)]
    pub fn line(from: Point, to: Point) -> Self {
        Self { ends: [from, to], curve: None }
    }

    /// The rectangle between its ends, if it surely runs one way in x and in y and so stays there.
    #[inline(always)]
    pub fn extent(&self) -> Option<Extent> {
        let turns_back = |curve: &Curve<'_>| {
            curve.spots[0].quadrant != curve.spots[1].quadrant || curve.upright_normal().is_some()
        };
        (!self.curve.as_ref().is_some_and(turns_back)).then(|| Extent::between(self.ends))
    }

    /// Where to halve it, if it is a curve.
    #[inline(always)]
    pub(super) fn cut(&self) -> Option<[Spot; 2]> {
        self.curve.as_ref().map(Curve::cut)
    }

    /// Its two parts. A few cuts leave pieces that each have an [`extent`](Self::extent).
    #[inline(always)]
    pub(super) fn halves<'a>(&'a self, cut: &'a Option<[Spot; 2]>) -> [Piece<'a>; 2] {
        let [from, to] = self.ends;
        let (Some(curve @ Curve { spots: [first, last], .. }), Some([before, after])) =
            (self.curve, cut)
        else {
            let middle = (from + to) * 0.5;
            return [Piece::line(from, middle), Piece::line(middle, to)];
        };
        let middle = before.offset(curve.distance);
        // Rounding must not make it turn back.
        let middle = self.extent().map_or(middle, |extent| extent.nearest(middle));
        let half = |ends, spots| Piece { ends, curve: Some(Curve { spots, ..curve }) };
        [half([from, middle], [first, before]), half([middle, to], [after, last])]
    }
}

impl Curve<'_> {
    /// The curve as seen from the place (cos t, sin t).
    #[inline(always)]
    pub fn bend(&self, unit: Point) -> Bend {
        let (oval, mut distance) = (self.oval, self.distance);
        let Oval { mut a, mut b, center, .. } = *oval;
        if a == b {
            (a, b, distance) = (a + distance, b + distance, 0.0);
        }
        let radial = oval.to_screen(Point::new(a * unit.x, b * unit.y));
        let along = oval.to_screen(Point::new(-a * unit.y, b * unit.x));
        Bend { center, radial, along, distance, product: a * b }
    }

    /// How far t goes, to within a share of 2·10⁻⁴. It is negative if the curve runs backwards.
    #[inline(always)]
    pub fn span(&self) -> f64 {
        // A fit of the arctangent from 0 to 1, in odd powers.
        const FIT: [f64; 5] = [0.999_866_0, -0.330_299_5, 0.180_141_0, -0.085_133_0, 0.020_835_1];
        let [from, to] = self.spots;
        let (cos, sin) = (from.unit.dot(to.unit), from.unit.cross(to.unit));
        // It is a whole number of half turns and under a quarter more or less. The quadrants tell
        // it to within a quarter, and so how many.
        let is_opposite = i64::from(cos.is_sign_negative());
        let quarters = to.quadrant - from.quadrant
            + i64::from(sin.is_sign_negative() != cos.is_sign_negative());
        let half_turns = 2 * ((quarters + 1 - 2 * is_opposite) >> 2) + is_opposite;
        let tan = sin / (cos + 1f64.copysign(cos));
        let (square, [c1, c3, c5, c7, c9]) = (tan * tan, FIT.map(|term| 2.0 * term));
        let higher = ((c5 + c7 * square) + c9 * (square * square)) * (tan * (square * square));
        (half_turns as f64 * PI + tan * (c1 + c3 * square)) + higher
    }

    /// The speed and the normal's rate of turn where the ellipse is slowest, and where fastest.
    #[inline(always)]
    pub fn rates(&self) -> [[f64; 2]; 2] {
        let (&Oval { a, b, .. }, [from, to]) = (self.oval, self.spots);
        if a == b {
            return [[a, 1.0]; 2];
        }
        let (slow, fast) = if from.speed < to.speed { (from, to) } else { (to, from) };
        let passes_tip = from.quadrant >> 1 != to.quadrant >> 1;
        let passes_side = (from.quadrant + 1) >> 1 != (to.quadrant + 1) >> 1;
        [
            if passes_tip { [b, a / b] } else { [slow.speed, slow.turn] },
            if passes_side { [a, b / a] } else { [fast.speed, fast.turn] },
        ]
    }

    /// The axis of the screen that its normal passes, if it lies within one quadrant.
    #[inline(always)]
    fn upright_normal(&self) -> Option<Point> {
        let (&Oval { a, cos, sin, .. }, [from, to]) =
            (self.oval, [self.spots[0].normal, self.spots[1].normal]);
        // The turn that unties a region is too slight to make a piece turn back.
        if (sin * cos).abs() * a.max(1000.0) <= 2e-7 {
            None
        } else if from.x * to.x < 0.0 {
            Some(Point::new(0.0, 1f64.copysign(from.y + to.y)))
        } else {
            (from.y * to.y < 0.0).then(|| Point::new(1f64.copysign(from.x + to.x), 0.0))
        }
    }

    /// Where to halve it, as the end of the first half and as the start of the second: between
    /// quadrants, or where it turns back, or else at about the geometric mean of its speeds.
    #[inline(always)]
    fn cut(&self) -> [Spot; 2] {
        let [from, to] = self.spots;
        if from.quadrant != to.quadrant {
            let start = Spot::start_of(self.oval, (from.quadrant + to.quadrant + 1) >> 1);
            let end = start.as_end();
            return if from.quadrant < to.quadrant { [end, start] } else { [start, end] };
        }
        if let Some(normal) = self.upright_normal() {
            return [Spot::upright(self.oval, from.quadrant, normal); 2];
        }
        let sum = from.unit * sqrt(to.speed) + to.unit * sqrt(from.speed);
        [Spot::new(self.oval, from.quadrant, sum * (1.0 / sum.length())); 2]
    }
}
