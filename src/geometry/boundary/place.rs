//! Places on an ellipse, and those at which its parallel curves fold.

use crate::geometry::position::{Arc, Position, STEEP};
use crate::geometry::{Oval, Point};
use crate::math::{length, sqrt};

/// All that the parallel curves need to know of a place on their ellipse.
#[derive(Clone, Copy)]
pub(crate) struct Spot {
    /// Which quarter turn of t it is in. They go on counting past a full turn.
    pub(super) quadrant: i64,
    /// (cos t, sin t)
    pub unit: Point,
    /// The point on screen.
    pub(super) on: Point,
    /// The outward unit normal on screen.
    pub normal: Point,
    pub(super) speed: f64,
    /// How fast the normal turns.
    pub(super) turn: f64,
}

impl Spot {
    #[inline]
    pub(super) fn new(oval: &Oval, quadrant: i64, unit: Point) -> Self {
        let Oval { a, b, center, .. } = *oval;
        let on = center + oval.to_screen(Point::new(a * unit.x, b * unit.y));
        if a == b {
            return Self { quadrant, unit, on, normal: oval.to_screen(unit), speed: a, turn: 1.0 };
        }
        let speed = length(b * unit.x, a * unit.y);
        let inverse = 1.0 / speed;
        let normal = oval.to_screen(Point::new(b * unit.x, a * unit.y)) * inverse;
        Self { quadrant, unit, on, normal, speed, turn: (a * inverse) * (b * inverse) }
    }

    /// Where the normal has this direction in the ellipse's own frame.
    #[inline]
    pub(super) fn facing(oval: &Oval, quadrant: i64, normal: Point) -> Self {
        if oval.a == oval.b {
            return Self::new(oval, quadrant, normal * (1.0 / normal.length()));
        }
        let (Oval { a, b, center, .. }, support) = (*oval, oval.support(normal));
        // Neither root waits for the other.
        let (per_support, per_length) = (1.0 / support, 1.0 / normal.length());
        let unit = Point::new(a * normal.x, b * normal.y) * per_support;
        let on = center + oval.to_screen(Point::new(a * unit.x, b * unit.y));
        let slowness = support * per_length * (1.0 / (a * b));
        let (speed, turn) =
            (a * b * per_support * normal.length(), (a * slowness) * (b * slowness));
        Self { quadrant, unit, on, normal: oval.to_screen(normal) * per_length, speed, turn }
    }

    /// Where a quadrant begins.
    #[inline]
    pub(super) fn start_of(oval: &Oval, quadrant: i64) -> Self {
        let [x, y] = [[1.0, 0.0], [0.0, 1.0], [-1.0, 0.0], [0.0, -1.0]][quadrant as usize % 4];
        let normal = oval.to_screen(Point::new(x, y));
        let (radius, speed) = if quadrant & 1 == 0 { (oval.a, oval.b) } else { (oval.b, oval.a) };
        let on = oval.center + normal * radius;
        Self { quadrant, unit: Point::new(x, y), on, normal, speed, turn: radius / speed }
    }

    /// The point `on` an upright circle, which lies in this direction from its centre.
    #[inline]
    pub(super) fn on_circle(radius: f64, quadrant: i64, on: Point, direction: Point) -> Self {
        Self { quadrant, unit: direction, on, normal: direction, speed: radius, turn: 1.0 }
    }

    /// Where the normal is exactly this axis of the screen.
    #[inline]
    pub(super) fn upright(oval: &Oval, quadrant: i64, normal: Point) -> Self {
        Self { normal, ..Self::facing(oval, quadrant, oval.to_own(normal)) }
    }

    /// The start of a quadrant, as the end of the one before.
    #[inline]
    pub(super) fn as_end(self) -> Self {
        Self { quadrant: self.quadrant - 1, ..self }
    }

    /// The same place on the ellipse scaled about its centre.
    #[inline]
    pub(super) fn scaled(&self, center: Point, factor: f64) -> Self {
        Self { on: center + (self.on - center) * factor, speed: self.speed * factor, ..*self }
    }

    /// The point this far outside the ellipse.
    #[inline]
    pub(super) fn offset(&self, distance: f64) -> Point {
        self.on + self.normal * distance
    }
}

/// A place on the ellipse, both named and worked out.
#[derive(Clone, Copy)]
pub(super) struct Place {
    pub position: Position,
    pub spot: Spot,
}

impl Place {
    #[inline]
    pub fn new(oval: &Oval, position: Position) -> Self {
        let Position { quadrant, slope } = position;
        let spot = if slope == 0.0 || slope == STEEP {
            let is_end = position != Position::start_of(quadrant);
            Spot { quadrant, ..Spot::start_of(oval, quadrant + i64::from(is_end)) }
        } else {
            Spot::facing(oval, quadrant, position.normal())
        };
        Self { position, spot }
    }

    /// Whether the curve just after it is nearer a tip than the places of this slope are.
    #[inline]
    pub fn is_within(&self, fold: Option<f64>) -> bool {
        let Position { slope, .. } = self.position;
        fold.is_some_and(|fold| {
            fold == STEEP || slope < fold || (slope == fold && !self.position.rises())
        })
    }
}

/// The places of an arc that have this slope, in order, without its start and with its end.
#[inline]
pub(super) fn with_slope(arc: Arc, slope: f64) -> impl Iterator<Item = Position> {
    (arc.from.quadrant..arc.to.quadrant + 1)
        .map(move |quadrant| Position { quadrant, slope })
        .filter(move |&place| arc.from < place && place <= arc.to)
}

/// Visits the stretches into which the places of the slope `fold` cut an arc.
#[inline(always)]
pub(super) fn stretches(
    oval: &Oval,
    [from, to]: [&Place; 2],
    fold: Option<f64>,
    mut visit: impl FnMut([&Place; 2]),
) {
    let Some(slope) = fold.filter(|&slope| slope < STEEP) else { return visit([from, to]) };
    let mut last = *from;
    for position in with_slope(Arc { from: from.position, to: to.position }, slope) {
        let next = Place::new(oval, position);
        visit([&last, &next]);
        last = next;
    }
    visit([&last, to]);
}

/// The slope below which the major axis is within `depth` of the ellipse, along its normal. That
/// distance is b² / support.
pub(super) fn axis_reached(oval: &Oval, depth: f64) -> Option<f64> {
    (depth * oval.a >= oval.b * oval.b)
        .then(|| slope_with_support(oval, oval.b * oval.b / depth))?
}

/// The slope at which the curve `distance` outside the ellipse has a cusp. Nearer the tips than
/// that, it runs backwards. The ellipse's radius of curvature is a²b² / support³.
pub(super) fn cusp(oval: &Oval, distance: f64) -> Option<f64> {
    let Oval { a, b, .. } = *oval;
    (-distance * a > b * b)
        .then(|| slope_with_support(oval, libm::cbrt(a * a * b * b / -distance)))?
}

/// The slope at which the tangent is `support` from the centre: `None` if it is never that far, and
/// [`STEEP`] if it always is.
fn slope_with_support(&Oval { a, b, .. }: &Oval, support: f64) -> Option<f64> {
    if support <= b {
        return Some(STEEP);
    }
    (support < a).then(|| sqrt((a - support) * (a + support) / ((support - b) * (support + b))))
}
