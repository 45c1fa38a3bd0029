//! The boundary of a fill, a pie, a chord or a ring.

use super::pen::line;
use super::piece::{Curve, Spot};
use super::stops::{Stop, span, stretches};
use super::{Pen, Piece, Sweep};
use crate::geometry::{Oval, Point, Region};
use crate::shape::Part;

pub(super) fn trace(region: &Region, pen: &mut dyn Pen) {
    let (oval, slack) = (&region.oval, region.slack);
    let ends = [Stop::new(oval, region.arc.from), Stop::new(oval, region.arc.to)];
    let [start, end] = [&ends[0].spot, &ends[1].spot];
    trace_rim(oval, slack, &ends, false, pen);
    let trace_hole = |pen: &mut dyn Pen| {
        let hole = Oval { a: oval.a * region.hole, b: oval.b * region.hole, ..*oval };
        let scaled = |&Stop { position, spot }: &Stop| {
            let on = oval.center + (spot.on - oval.center) * region.hole;
            Stop { position, spot: Spot { on, speed: spot.speed * region.hole, ..spot } }
        };
        let ends = [scaled(&ends[0]), scaled(&ends[1])];
        trace_rim(&hole, slack, &ends, true, pen);
        [ends[0].spot, ends[1].spot]
    };
    // The slack moves a rim's ends off their rays, so it takes a tiny step to get back.
    match region.part {
        Part::Pie => {
            lines(pen, [end.offset(slack), end.on, oval.center, start.on, start.offset(slack)]);
        }
        Part::Segment => {
            let [first, last] = trace_hole(pen);
            lines(pen, [end.offset(slack), end.on, last.on, last.offset(slack)]);
            lines(pen, [first.offset(slack), first.on, start.on, start.offset(slack)]);
        }
        Part::Ring => _ = trace_hole(pen),
        Part::Chord => {
            // Of the two chords on one line, the upper one holds it, or else the one on the right.
            let (from, to) = (end.offset(slack), start.offset(slack));
            let is_upright = (to - from).x.abs() < 1e-8 * (to - from).y.abs();
            let aside = if is_upright { Point::new(-2.0, 0.0) } else { Point::new(0.0, 2.0) };
            lines(pen, [from, from + aside * slack, to + aside * slack, to]);
        }
        Part::Whole | Part::Arc => {}
    }
}

#[inline(always)]
fn lines<const POINTS: usize>(pen: &mut dyn Pen, points: [Point; POINTS]) {
    points.windows(2).for_each(|pair| line(pen, pair[0], pair[1]));
}

/// Traces an arc of the curve `distance` outside an ellipse.
#[inline(always)]
fn trace_rim(
    oval: &Oval,
    distance: f64,
    [from, to]: &[Stop; 2],
    backwards: bool,
    pen: &mut dyn Pen,
) {
    if let Some(pen) = pen.for_sweeps() {
        let span = span([from, to]);
        let (from, to, span) = if backwards { (to, from, -span) } else { (from, to, span) };
        let ends = [from.spot.offset(distance), to.spot.offset(distance)];
        pen.sweep(&Sweep { oval, distance, unit: from.spot.unit, span, ends });
    } else {
        stretches(oval, [from, to], None, |from, to| {
            let spots = if backwards { [to.spot, from.spot] } else { [from.spot, to.spot] };
            let ends = [spots[0].offset(distance), spots[1].offset(distance)];
            pen.piece(&Piece { ends, curve: Some(Curve { oval, distance, spots }) });
        });
    }
}
