//! Cutting an ellipse, or a curve parallel to it, into pieces that each run one way in x and in y.

use super::position::{Position, STEEP};
use super::region::Arc;
use super::{Offset, Oval, Pen, Piece, Point};
use crate::math::sqrt;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Course {
    Forward,
    Backward,
    /// Backward, and along the major axis wherever the curve would cross it. Beyond the axis, the
    /// other side of the ellipse is nearer.
    BackwardToAxis,
}

/// Traces part of a curve, and returns its points at `arc.from` and `arc.to`.
pub(super) fn trace_curve(
    pen: &mut dyn Pen,
    curve: &Offset,
    arc: Arc,
    course: Course,
) -> [Point; 2] {
    let oval = &curve.oval;
    let to_axis = course == Course::BackwardToAxis;
    let fold =
        if to_axis { axis_reached(oval, -curve.distance) } else { cusp(oval, curve.distance) };
    let on_axis = |slope: f64| to_axis && fold.is_some_and(|fold| slope <= fold);
    let point = |position: Position| {
        let normal = position.normal();
        if !on_axis(position.slope) {
            return curve.at(normal);
        }
        let along = (oval.a - oval.b) * (oval.a + oval.b) * normal.x / oval.support(normal);
        oval.center + oval.to_screen(Point::new(along, 0.0))
    };

    let start = point(arc.from);
    let (mut last, mut at) = (arc.from, start);
    for stop in stops(oval, arc, fold) {
        let next = point(stop);
        if next != at {
            let normal = |at: Position| oval.to_screen(at.normal() * (1.0 / (1.0 + at.slope)));
            let (mut ends, mut normals) = ([at, next], [normal(last), normal(stop)]);
            if course != Course::Forward {
                ends.reverse();
                normals.reverse();
            }
            let bent = !on_axis(last.slope.max(stop.slope));
            pen.piece(Piece { ends, curve: bent.then_some((curve, normals)) });
        }
        (last, at) = (stop, next);
    }
    [start, at]
}

/// The places within an arc where a curve can turn back in x or y, in order, and then its end.
/// They are the ends of the quadrants, the normals along the screen's axes, and the slope `fold`.
pub(super) fn stops(
    oval: &Oval,
    arc: Arc,
    fold: Option<f64>,
) -> impl Iterator<Item = Position> + use<> {
    let (cos, sin) = (oval.cos, oval.sin);
    let within = (arc.from.quadrant..=arc.to.quadrant).flat_map(move |quadrant| {
        let start = Position::start_of(quadrant);
        // The screen's x axis is (cos, −sin) here. Each quadrant holds it or the y axis.
        let holds_x = (sin * cos < 0.0) == start.rises();
        let axis = Position::new(quadrant, if holds_x { sin / cos } else { cos / sin }.abs());
        let fold = fold.map_or(axis, |slope| Position::new(quadrant, slope));
        let (first, second) = if fold < axis { (fold, axis) } else { (axis, fold) };
        let inside = |at: &Position| at.slope > 0.0 && at.slope < STEEP;
        [
            Some(start),
            Some(first).filter(inside),
            Some(second).filter(|at| inside(at) && *at != first),
        ]
    });
    within.flatten().filter(move |&stop| arc.from < stop && stop < arc.to).chain([arc.to])
}

/// The slope below which the major axis is within `depth` of the ellipse, along its normal. That
/// distance is b² / support.
pub(super) fn axis_reached(oval: &Oval, depth: f64) -> Option<f64> {
    (depth > 0.0).then(|| slope_with_support(oval, oval.b * oval.b / depth))?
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
