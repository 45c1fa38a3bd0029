//! The boundary of a fill, a pie, a chord or a ring.

use super::pen::line;
use super::piece::Curve;
use super::stops::{Stop, span, stretches};
use super::{Pen, Piece, Sweep};
use crate::geometry::{Oval, Point, Region};
use crate::shape::Part;

pub(super) fn trace(region: &Region, pen: &mut dyn Pen) {
    let oval = &region.oval;
    let [start, end] = trace_rim(region, oval, false, pen);
    match region.part {
        Part::Pie => {
            line(pen, end, oval.center);
            line(pen, oval.center, start);
        }
        Part::Ring | Part::Segment => {
            let hole = Oval { a: oval.a * region.hole, b: oval.b * region.hole, ..*oval };
            let [hole_start, hole_end] = trace_rim(region, &hole, true, pen);
            if region.part == Part::Segment {
                line(pen, end, hole_end);
                line(pen, hole_start, start);
            }
        }
        Part::Chord if region.slack > 0.0 => {
            // Of the two chords on one line, the upper one holds it, or else the one on the right.
            let is_upright = (end - start).x.abs() < 1e-8 * (end - start).y.abs();
            let aside = if is_upright { Point::new(-1.0, 0.0) } else { Point::new(0.0, 1.0) };
            let moved = [end, start].map(|point| point + aside * (0.75 * region.slack));
            line(pen, end, moved[0]);
            line(pen, moved[0], moved[1]);
            line(pen, moved[1], start);
        }
        Part::Chord | Part::Whole | Part::Arc => line(pen, end, start),
    }
}

/// Traces the region's arc of an ellipse, and returns its points at the arc's start and end.
fn trace_rim(region: &Region, oval: &Oval, backwards: bool, pen: &mut dyn Pen) -> [Point; 2] {
    let (from, to) = (Stop::new(oval, region.arc.from), Stop::new(oval, region.arc.to));
    let distance = region.slack;
    if let Some(pen) = pen.for_sweeps() {
        let span = span([&from, &to]);
        let (from, to, span) = if backwards { (&to, &from, -span) } else { (&from, &to, span) };
        let ends = [from.spot.offset(distance), to.spot.offset(distance)];
        pen.sweep(&Sweep { oval, distance, unit: from.spot.unit, span, ends });
    } else {
        stretches(oval, [&from, &to], None, |from, to| {
            let spots = if backwards { [to.spot, from.spot] } else { [from.spot, to.spot] };
            let ends = [spots[0].offset(distance), spots[1].offset(distance)];
            pen.piece(&Piece { ends, curve: Some(Curve { oval, distance, spots }) });
        });
    }
    if distance > 0.0 {
        let mut links =
            [[from.spot.on, from.spot.offset(distance)], [to.spot.offset(distance), to.spot.on]];
        for link in &mut links {
            link.swap(0, usize::from(backwards));
            line(pen, link[0], link[1]);
        }
    }
    [from.spot.on, to.spot.on]
}
