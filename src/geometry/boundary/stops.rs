//! Where an ellipse and the curves parallel to it turn back, and so must be cut into pieces.

use super::piece::{Spot, Sweep};
use crate::geometry::position::{Arc, Position, STEEP};
use crate::geometry::{Oval, Point};
use crate::math::sqrt;

/// A place on the ellipse, both named and worked out.
#[derive(Clone, Copy)]
pub(super) struct Stop {
    pub position: Position,
    pub spot: Spot,
}

impl Stop {
    #[inline]
    pub fn new(oval: &Oval, position: Position) -> Self {
        Self { position, spot: Spot::at(oval, position) }
    }

    /// The place (cos t, sin t), which is in this quadrant.
    #[inline]
    pub fn at_unit(oval: &Oval, quadrant: i64, unit: Point) -> Self {
        let position = Position::new(quadrant, ((oval.a * unit.y) / (oval.b * unit.x)).abs());
        Self { position, spot: Spot::new(oval, unit) }
    }
}

/// How far t goes between two stops.
#[inline]
pub(super) fn span([from, to]: [&Stop; 2]) -> f64 {
    Sweep::span([from.spot.unit, to.spot.unit], to.position.quadrant - from.position.quadrant)
}

/// Visits in order the places within an arc where a curve can turn back in x or y: the ends of the
/// quadrants, the normals along the screen's axes, and the slope `fold`.
#[inline(always)]
pub(super) fn turns(oval: &Oval, arc: Arc, fold: Option<f64>, mut visit: impl FnMut(Position)) {
    let (cos, sin) = (oval.cos, oval.sin);
    let mut last = arc.from;
    for quadrant in arc.from.quadrant..arc.to.quadrant + 1 {
        let start = Position::start_of(quadrant);
        let mut slopes = [start.slope; 3];
        // The turn that unties a region is too slight to make a piece turn back.
        if (sin * cos).abs() * oval.a.max(1000.0) > 2e-7 {
            // The screen's x axis is (cos, −sin) here. Each quadrant holds it or the y axis.
            let holds_x = (sin * cos < 0.0) == start.rises();
            slopes[1] = if holds_x { sin / cos } else { cos / sin }.abs();
        }
        slopes[2] = fold.unwrap_or(slopes[1]);
        if (slopes[2] < slopes[1]) == start.rises() {
            slopes.swap(1, 2);
        }
        for (i, slope) in slopes.into_iter().enumerate() {
            let place = Position { quadrant, slope };
            if (i == 0 || (slope > 0.0 && slope < STEEP)) && last < place && place < arc.to {
                visit(place);
                last = place;
            }
        }
    }
}

/// Visits the stretches between an arc's ends and its [`turns`].
#[inline(always)]
pub(super) fn stretches(
    oval: &Oval,
    [from, to]: [&Stop; 2],
    fold: Option<f64>,
    mut visit: impl FnMut(&Stop, &Stop),
) {
    let mut last = *from;
    turns(oval, Arc { from: from.position, to: to.position }, fold, |position| {
        let next = Stop::new(oval, position);
        visit(&last, &next);
        last = next;
    });
    visit(&last, to);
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
