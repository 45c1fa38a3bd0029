//! The boundary of a fill, a pie, a chord or a ring.

use super::pen::Pen;
use super::piece::{Curve, Piece};
use super::place::{Place, Spot};
use crate::geometry::{Elliptic, Oval, Part, Point};

pub(super) fn trace(region: &Elliptic, pen: &mut dyn Pen) {
    let (oval, slack) = (&region.oval, region.slack);
    let ends = [Place::new(oval, region.arc.from), Place::new(oval, region.arc.to)];
    let [start, end] = [&ends[0].spot, &ends[1].spot];
    let trace_curve = |pen: &mut dyn Pen, oval: &Oval, spots: [&Spot; 2]| {
        let ends = [spots[0].offset(slack), spots[1].offset(slack)];
        pen.piece(&Piece { ends, curve: Some(Curve { oval, distance: slack, spots }) });
    };
    let hole = || {
        let scaled = |spot: &Spot| spot.scaled(oval.center, region.hole);
        (
            Oval { a: oval.a * region.hole, b: oval.b * region.hole, ..*oval },
            scaled(start),
            scaled(end),
        )
    };

    trace_curve(pen, oval, [start, end]);
    // The slack moves a curve's ends off their rays, so it takes a tiny step to get back.
    match region.part {
        Part::Pie => {
            lines(pen, [end.offset(slack), end.on, oval.center, start.on, start.offset(slack)]);
        }
        Part::Segment => {
            let (hole, first, last) = hole();
            lines(pen, [end.offset(slack), end.on, last.on, last.offset(slack)]);
            trace_curve(pen, &hole, [&last, &first]);
            lines(pen, [first.offset(slack), first.on, start.on, start.offset(slack)]);
        }
        Part::Ring => {
            let (hole, first, last) = hole();
            trace_curve(pen, &hole, [&last, &first]);
        }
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
    points.windows(2).filter(|pair| pair[0] != pair[1]).for_each(|pair| pen.line(pair[0], pair[1]));
}
