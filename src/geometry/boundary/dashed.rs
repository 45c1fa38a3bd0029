//! Tracing those dashes of a stroke that come near a window, by halving their range.

use core::f64::consts::FRAC_PI_2;
use core::ops::Range;

use super::caps::Lens;
use super::pen::line;
use super::stops::{Stop, turns};
use super::stroke::Stroker;
use super::{Extent, Pen};
use crate::geometry::Point;
use crate::geometry::dashes::Dashes;
use crate::geometry::position::{Arc, Position};

/// `margin` is more than any point's rounding error.
pub(super) fn trace(stroker: &Stroker<'_>, dashes: &Dashes<'_>, margin: f64, pen: &mut dyn Pen) {
    let Some(last) = dashes.count.checked_sub(1) else { return };
    let ends = [dashes.start(0), dashes.end(last)].map(|end| Stop::new(stroker.oval, end));
    let seam = stroker.overlaps_at_seam(ends.each_ref()).then_some(&ends);
    let mut tracer = Tracer { stroker, dashes, margin, pen, seam, open: None, is_folded: false };
    tracer.trace(0..dashes.count, [&ends[0], &ends[1]]);
    tracer.close();
}

/// The smallest rectangle round the dashes. The outermost are at the ends of the arc, or next to a
/// place where the stroke turns back.
pub(super) fn extent(stroker: &Stroker<'_>, dashes: &Dashes<'_>, arc: Arc) -> Extent {
    let mut extent = Extent::NOTHING;
    let Some(last) = dashes.count.checked_sub(1) else { return extent };
    let mut include = |near: u64| {
        for dash in [near.checked_sub(1).unwrap_or(last), near, (near + 1) % dashes.count] {
            stroker.trace(&mut extent, Arc::new(dashes.start(dash), dashes.end(dash)));
        }
    };
    include(0);
    include(dashes.near(arc.from));
    for fold in [stroker.center_cusp, stroker.inner_cusp, stroker.axis] {
        turns(stroker.oval, arc, fold, |position| include(dashes.near(position)));
    }
    extent
}

struct Tracer<'a> {
    stroker: &'a Stroker<'a>,
    dashes: &'a Dashes<'a>,
    margin: f64,
    pen: &'a mut dyn Pen,
    /// The first end and the last, if their caps are left to overlap. So do all that touch them.
    seam: Option<&'a [Stop; 2]>,
    /// The dash after the last one traced, and the lens between the two, which that one has left
    /// open for it.
    open: Option<(u64, Option<Lens>)>,
    /// Whether the last one traced was. Folded dashes and others make separate loops.
    is_folded: bool,
}

impl Tracer<'_> {
    fn stop(&self, position: Position) -> Stop {
        Stop::new(self.stroker.oval, position)
    }

    /// The range runs from its first dash's start to the next dash's, or else to its last's end.
    fn trace(&mut self, range: Range<u64>, [start, next]: [&Stop; 2]) {
        let (&Stroker { oval, band, .. }, count) = (self.stroker, range.end - range.start);
        if self.misses([start, next], count) {
            return;
        }
        let arc = Arc::new(start.position, next.position);
        if count > 1 && !(band.round && self.dashes.merge(oval, band, arc)) {
            let half = range.start.midpoint(range.end);
            let middle = self.stop(self.dashes.start(half));
            self.trace(range.start..half, [start, &middle]);
            return self.trace(half..range.end, [&middle, next]);
        }
        let is_dot = count == 1 && self.dashes.on == 0.0;
        let end =
            (!is_dot).then(|| self.dashes.end(range.end - 1)).filter(|end| *end > start.position);
        let end = end.map_or(*start, |end| self.stop(end));
        if band.round {
            self.trace_round(range, [start, &end], next);
        } else {
            self.stroker.trace_flat(self.pen, [start, &end]);
        }
    }

    fn trace_round(&mut self, range: Range<u64>, [start, end]: [&Stop; 2], next: &Stop) {
        let (stroker, dashes) = (self.stroker, self.dashes);
        let touches = |seam| stroker.caps_touch([start, seam]) || stroker.caps_touch([end, seam]);
        let is_folded = stroker.is_folded([start, end])
            || self.seam.is_some_and(|seam| seam.iter().any(touches));
        let joins = |(dash, _): &mut (u64, _)| *dash == range.start && is_folded == self.is_folded;
        let before = match self.open.take_if(joins) {
            Some((_, lens)) => lens,
            None => {
                self.close();
                self.is_folded = is_folded;
                self.pen.expect_overlaps(is_folded);
                let earlier = match range.start.checked_sub(1) {
                    Some(dash) => dashes.end(dash),
                    None => dashes.end(dashes.count - 1).turned(-1),
                };
                let lens = stroker.lens([&self.stop(earlier), start], range.start == 0);
                lens.inspect(|lens| line(self.pen, lens.corners[1], lens.corners[0]))
            }
        };
        let after = match range.end < dashes.count {
            true => stroker.lens([end, next], false),
            false => stroker.lens([end, &self.stop(dashes.start(0).turned(1))], true),
        };
        stroker.trace_round(self.pen, [start, end], [before.as_ref(), after.as_ref()], is_folded);
        self.open = Some((range.end, after));
    }

    /// Closes the last loop across its lens, as the dash that would have gone on is left out.
    fn close(&mut self) {
        if let Some((_, Some(lens))) = self.open.take() {
            line(self.pen, lens.corners[0], lens.corners[1]);
        }
    }

    /// Whether the stroke between two places, `count` periods apart, surely misses the window.
    fn misses(&self, [from, to]: [&Stop; 2], count: u64) -> bool {
        let (band, window) = (self.stroker.band, self.pen.window());
        let quadrants = to.position.quadrant - from.position.quadrant;
        let (from, to) = (&from.spot, &to.spot);
        let middle = (from.offset(band.middle()) + to.offset(band.middle())) * 0.5;
        let away = window.nearest(middle) - middle;
        if away == Point::new(0.0, 0.0) || window.min.x > window.max.x {
            return window.min.x > window.max.x;
        }
        // No point of the centre line is further from the middle than half its length.
        let turned = match quadrants {
            0 => 1.2 * (to.normal - from.normal).length(),
            _ => (quadrants + 1) as f64 * FRAC_PI_2,
        };
        let length = count as f64 * self.dashes.period + band.middle().abs() * turned;
        if away.length() > length * 0.501 + band.radius() + self.margin {
            return true;
        }
        // Within a quadrant, flat dashes lie between their end normals, however wide they are.
        let (center, half) = ((window.min + window.max) * 0.5, (window.max - window.min) * 0.5);
        let is_past = |end: Point, onwards: Point| {
            let reach = (half.x * onwards.x).abs() + (half.y * onwards.y).abs();
            (center - end).dot(onwards) > reach + self.margin
        };
        !band.round
            && quadrants == 0
            && (is_past(from.on, from.normal.turned() * -1.0) || is_past(to.on, to.normal.turned()))
    }
}
