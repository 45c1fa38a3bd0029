//! The true outline of a few round-capped lengths that overlap across the major axis.
//!
//! A centred stroke is all that lies within its radius of some arcs. Its outer sides are never
//! hidden. An inner side or a cap shows just where the [`medial`](super::medial) axis opposite is
//! deeper than the radius, so one walk along that axis traces both of its banks. From the axis a
//! branch leaves through the middle of each gap, between the two caps there.
//!
//! Whatever starts or stops showing does so on both banks at one point, so the loops always close.

use super::Pen;
use super::caps::Rim;
use super::medial::{Ends, Medial, Station, units_at, z_of};
use super::pen::line;
use super::stops::Stop;
use super::stroke::Stroker;
use crate::geometry::Point;
use crate::geometry::dashes::Dashes;
use crate::geometry::position::quadrant_of;
use crate::math::sqrt;

/// The most dashes that are trimmed. Each tile takes time for all of them.
pub(super) const MOST: usize = 24;

/// Whether a stroke is centred, and such that `f64` finds its medial axis to 10⁻⁶ pixel.
pub(super) fn suits(Stroker { oval, band, .. }: &Stroker<'_>) -> bool {
    band.middle() == 0.0 && band.radius() >= 1e-3 && oval.a * oval.a <= 1e9 * oval.b
}

pub(super) fn trace_arc(stroker: &Stroker<'_>, [from, to]: [Stop; 2], pen: &mut dyn Pen) {
    trace(stroker, &mut [from, to, to], pen);
}

#[inline(never)]
pub(super) fn trace_dashes(stroker: &Stroker<'_>, dashes: &Dashes<'_>, pen: &mut dyn Pen) {
    let mut last = Stop::new(stroker.oval, dashes.start(0));
    let mut all = [[last; 3]; MOST];
    let marks = &mut all[..dashes.count as usize];
    let mut stop = |position| {
        if position > last.position {
            last = Stop::new(stroker.oval, position);
        }
        last
    };
    for (marks, dash) in marks.iter_mut().zip(0..) {
        marks[0] = stop(dashes.start(dash));
        marks[1] = if dashes.on == 0.0 { marks[0] } else { stop(dashes.end(dash)) };
    }
    trace(stroker, marks.as_flattened_mut(), pen);
}

/// `marks` has three for each length, in order: its start, its end, and room for the middle of the
/// gap that follows.
fn trace(stroker: &Stroker<'_>, marks: &mut [Stop], pen: &mut dyn Pen) {
    let (count, first) = (marks.len(), marks[0]);
    let again = Stop { position: first.position.turned(1), ..first };
    // Rounding can take an arc a little past its own start.
    marks.iter_mut().filter(|mark| mark.position > again.position).for_each(|mark| *mark = again);
    for start in (0..count).step_by(3) {
        let (ends, next) = ([&marks[start], &marks[start + 1]], marks.get(start + 3));
        stroker.one_side(pen, false, ends);
        marks[start + 2] = middle(stroker, [ends[1], next.unwrap_or(&again)]);
    }

    // The walk starts at t = 0, and takes the marks on both banks in the order of their z.
    let turn = first.position.quadrant >> 2;
    let before = marks.iter().take_while(|mark| mark.position.quadrant >> 2 == turn).count() - 1;
    marks.iter_mut().for_each(|mark| mark.position.quadrant &= 3);
    let medial = Medial::new(stroker.oval, stroker.band.radius());
    let mut tracer =
        Tracer { stroker, pen, marks, medial: &medial, after: [before; 2], since: None };
    let mut station = medial.station(tracer.ends(), -1.0);
    if station.is_deep() {
        tracer.cross(station);
    }
    for _ in 0..count {
        let next = [0, 1].map(|bank| {
            let Stop { position, spot } = &marks[tracer.next(bank)];
            if position.quadrant >> 1 == bank as i64 { z_of(spot.unit) } else { f64::INFINITY }
        });
        let bank = usize::from(next[1] < next[0]);
        let z = next[bank].clamp(station.z, 1.0);
        station = medial.walk(tracer.ends(), station, z, |station| tracer.cross(station));
        tracer.pass(bank, station);
    }
    station = medial.walk(tracer.ends(), station, 1.0, |station| tracer.cross(station));
    if station.is_deep() {
        tracer.cross(station);
    }
}

/// The place halfway in t through a gap.
fn middle(stroker: &Stroker<'_>, [from, to]: [&Stop; 2]) -> Stop {
    let (start, end) = (from.spot.unit, to.spot.unit);
    let quadrants = to.position.quadrant - from.position.quadrant;
    let is_short = quadrants < 2 || (quadrants == 2 && start.cross(end) > 0.0);
    let way = (start - end).turned() + (start + end) * if is_short { 1.0 } else { -1.0 };
    let mut stop = Stop::at_unit(stroker.oval, quadrant_of(way), way * (1.0 / way.length()));
    let position = stop.position.after(from.position);
    stop.position = if position < to.position { position } else { to.position };
    stop
}

/// Where a cap or an inner side starts or stops showing.
#[derive(Clone, Copy)]
enum Corner {
    /// With its centre.
    Cap(Point, Rim),
    Side(Stop),
}

struct Tracer<'a> {
    stroker: &'a Stroker<'a>,
    pen: &'a mut dyn Pen,
    marks: &'a [Stop],
    medial: &'a Medial<'a>,
    /// For each bank, the mark that lies just anticlockwise. The second bank is walked that way.
    after: [usize; 2],
    /// From where the banks have been showing, if they are.
    since: Option<[Corner; 2]>,
}

impl<'a> Tracer<'a> {
    fn following(&self, mark: usize) -> usize {
        if mark + 1 < self.marks.len() { mark + 1 } else { 0 }
    }

    /// The mark that a bank comes to next.
    fn next(&self, bank: usize) -> usize {
        if bank == 0 { self.following(self.after[0]) } else { self.after[1] }
    }

    /// The end whose cap faces the axis just clockwise of a mark, unless a side does.
    fn end(&self, mark: usize) -> Option<&'a Stop> {
        match mark % 3 {
            0 => None,
            1 => Some(&self.marks[mark]),
            _ => Some(&self.marks[self.following(mark)]),
        }
    }

    fn ends(&self) -> Ends {
        self.after.map(|mark| self.end(mark).map(|end| end.spot.unit))
    }

    /// The point of an end's cap in a direction on screen.
    fn rim(&self, end: &Stop, direction: Point) -> Corner {
        let at = end.spot.on + direction * self.stroker.band.radius();
        Corner::Cap(end.spot.on, Rim { at, direction })
    }

    /// The same, towards a point in the own frame.
    fn facing(&self, end: &Stop, point: Point) -> Corner {
        let way = point - self.medial.point(end.spot.unit);
        self.rim(end, self.stroker.oval.to_screen(way) * (1.0 / way.length()))
    }

    /// Ends a cap on the very point of the other corner, and returns both points. They still differ
    /// if both are on sides.
    fn join(&self, corners: &mut [Corner; 2]) -> [Point; 2] {
        let mut points = corners.map(|corner| match corner {
            Corner::Cap(_, rim) => rim.at,
            Corner::Side(stop) => stop.spot.offset(-self.stroker.band.radius()),
        });
        for (i, corner) in corners.iter_mut().enumerate() {
            if let Corner::Cap(_, rim) = corner {
                (rim.at, points[i]) = (points[1 - i], points[1 - i]);
            }
        }
        points
    }

    /// Both banks start showing, or stop.
    fn cross(&mut self, Station { z, center, .. }: Station) {
        let mut corners = [0, 1].map(|bank| match self.end(self.after[bank]) {
            Some(end) => self.facing(end, center),
            None => {
                let quadrant = 2 * bank as i64 + i64::from((z < 0.0) == (bank == 1));
                Corner::Side(Stop::at_unit(self.stroker.oval, quadrant, units_at(z)[bank]))
            }
        });
        let points = self.join(&mut corners);
        let Some(since) = self.since.take() else {
            self.since = Some(corners);
            return line(self.pen, points[0], points[1]);
        };
        (0..2).for_each(|bank| self.show(bank, [since[bank], corners[bank]]));
        line(self.pen, points[1], points[0]);
    }

    /// Takes a bank past its next mark.
    fn pass(&mut self, bank: usize, station: Station) {
        let (mark, since) = (self.next(bank), self.since.map(|since| since[bank]));
        let stop = &self.marks[mark];
        let before = mark.checked_sub(1).unwrap_or(self.marks.len() - 1);
        let after = if bank == 0 { mark } else { before };
        let next = match (self.end(self.after[bank]), self.end(after), since) {
            (Some(old), Some(new), _) => self.branch(bank, [old, new], stop, since, station),
            (_, _, None) => None,
            (old, _, Some(since)) => {
                let cap = self.rim(stop, stop.spot.normal * -1.0);
                let side = Corner::Side(*stop);
                let (last, next) = if old.is_some() { (cap, side) } else { (side, cap) };
                self.show(bank, [since, last]);
                Some(next)
            }
        };
        self.after[bank] = after;
        if let (Some(corners), Some(next)) = (&mut self.since, next) {
            corners[bank] = next;
        }
    }

    /// Traces the caps on either side of a gap, which the branch from a station passes between. If
    /// the old one has been showing, it returns from where the new one does.
    fn branch(
        &mut self,
        bank: usize,
        [old, new]: [&Stop; 2],
        middle: &Stop,
        since: Option<Corner>,
        station: Station,
    ) -> Option<Corner> {
        let outer = [old, new].map(|end| self.rim(end, end.spot.normal));
        let [from, to] = [old, new].map(|end| self.medial.point(end.spot.unit));
        let (radius, between, half) =
            (self.stroker.band.radius(), (from + to) * 0.5, (to - from) * 0.5);
        let (outwards, square) =
            (self.stroker.oval.to_own(middle.spot.normal), radius * radius - half.dot(half));
        if let (Some(since), true) =
            (since, square <= 0.0 || (station.center - between).dot(outwards) > 0.0)
        {
            self.show(bank, [since, outer[0]]);
            return Some(outer[1]);
        }
        let reach = sqrt(square.max(0.0));
        let corners = |way: f64| {
            let mut corners = [old, new].map(|end| self.facing(end, between + outwards * way));
            self.join(&mut corners);
            corners
        };
        let (notch, inner) = (corners(reach), since.map(|since| (since, corners(-reach))));
        self.show(bank, [notch[0], outer[0]]);
        self.show(bank, [outer[1], notch[1]]);
        inner.map(|(since, [last, next])| {
            self.show(bank, [since, last]);
            next
        })
    }

    /// Traces a bank between two corners that are in the order of the walk.
    fn show(&mut self, bank: usize, [first, second]: [Corner; 2]) {
        // An inner side runs anticlockwise, and so against the first bank's walk.
        match if bank == 0 { [second, first] } else { [first, second] } {
            [Corner::Side(from), Corner::Side(to)] => {
                self.stroker.one_side(self.pen, true, [&to, &from])
            }
            [Corner::Cap(center, from), Corner::Cap(_, to)] => {
                let change = to.at - from.at;
                if change.dot(change) < 1e-6 {
                    line(self.pen, from.at, to.at);
                } else {
                    self.stroker.nib.arc(self.pen, center, [from, to], false);
                }
            }
            _ => unreachable!("a bank changes between cap and side only at a mark"),
        }
    }
}
