//! The boundary of a region, as closed loops of pieces that each run one way in x and in y.
//!
//! The loops wind once clockwise round the region's points. They may wind more often only where
//! [`Region::overlaps`] says so. Pieces come in any order, and two may cancel.

use core::ops::Range;

use super::dashes::Dashes;
use super::position::{Position, STEEP};
use super::region::{Arc, Band};
use super::{Offset, Oval, Point, Region};
use crate::math::sqrt;
use crate::shape::Part;

/// A monotone piece of boundary.
#[derive(Clone, Copy)]
pub(crate) struct Piece<'a> {
    /// Where it starts and where it ends.
    pub ends: [Point; 2],
    /// Unless it is straight: its curve, and normals on screen at its ends, about 1 long.
    pub curve: Option<(&'a Offset, [Point; 2])>,
}

/// What a boundary is traced into.
pub(crate) trait Pen {
    /// The rectangle that matters. Loops that keep clear of it may be left out.
    fn window(&self) -> Extent;
    fn piece(&mut self, piece: Piece<'_>);
}

/// A rectangle of real coordinates. As a pen, it grows to hold the boundary.
#[derive(Clone, Copy)]
pub(crate) struct Extent {
    pub min: Point,
    pub max: Point,
}

impl Extent {
    const NOTHING: Self = Self {
        min: Point::new(f64::INFINITY, f64::INFINITY),
        max: Point::new(f64::NEG_INFINITY, f64::NEG_INFINITY),
    };

    fn include(&mut self, Point { x, y }: Point) {
        self.min = Point::new(self.min.x.min(x), self.min.y.min(y));
        self.max = Point::new(self.max.x.max(x), self.max.y.max(y));
    }

    fn distance(self, other: Self) -> f64 {
        let (before, after) = (other.min - self.max, self.min - other.max);
        Point::new(before.x.max(after.x).max(0.0), before.y.max(after.y).max(0.0)).length()
    }
}

impl Pen for Extent {
    fn window(&self) -> Extent {
        *self
    }

    fn piece(&mut self, piece: Piece<'_>) {
        piece.ends.into_iter().for_each(|end| self.include(end));
    }
}

impl Region {
    pub fn trace(&self, pen: &mut dyn Pen) {
        match (self.band, &self.dashes) {
            (None, _) => self.trace_fill(pen),
            (Some(band), Some(dashes)) if dashes.tone.is_none() => {
                let ends = [dashes.start(0), dashes.end(dashes.count - 1)];
                self.trace_dashes(pen, band, dashes, 0..dashes.count, ends);
            }
            (Some(band), _) => self.trace_band(
                pen,
                band,
                self.arc,
                Some([self.arc.to.turned(-1), self.arc.from.turned(1)]),
            ),
        }
    }

    /// The smallest rectangle round the region.
    pub fn extent(&self) -> Extent {
        let mut extent = Extent::NOTHING;
        match (self.band, &self.dashes) {
            // The outermost dashes are at the arc's ends or next to a turning point of the band.
            (Some(band), Some(dashes)) if dashes.tone.is_none() => {
                let folds = [band.middle(), -band.inner].map(|distance| cusp(&self.oval, distance));
                let inner = stops(&self.oval, self.arc, folds[0])
                    .chain(stops(&self.oval, self.arc, folds[1]));
                for stop in inner.chain([self.arc.from]) {
                    let near = dashes.locate(stop).0;
                    for dash in near..dashes.count.min(near + 2) {
                        self.trace_band(
                            &mut extent,
                            band,
                            dashes.arc(dashes.start(dash), dashes.end(dash)),
                            None,
                        );
                    }
                }
            }
            _ => self.trace(&mut extent),
        }
        extent
    }

    /// A rectangle round the region that is quicker to find for dashes.
    pub fn loose_extent(&self) -> Extent {
        let mut extent = Extent::NOTHING;
        match self.band {
            Some(band) => self.trace_band(&mut extent, band, self.arc, None),
            None => self.trace_fill(&mut extent),
        }
        extent
    }

    /// Whether the loops can wind more than once round a point: a round-capped stroke that reaches
    /// deeper than the tips' radius of curvature can cross itself.
    pub fn overlaps(&self) -> bool {
        self.band.is_some_and(|band| band.round && band.inner > self.tip_radius())
    }

    fn trace_fill(&self, pen: &mut dyn Pen) {
        let [start, end] = trace_curve(pen, &self.curve(0.0), self.arc, Course::Forward);
        if self.part == Part::Pie {
            line(pen, end, self.oval.center);
            line(pen, self.oval.center, start);
        } else {
            line(pen, end, start);
        }
    }

    /// Traces those of `range` that come near the pen's window, by halving. The range runs from
    /// `start` to no later than `end`.
    fn trace_dashes(
        &self,
        pen: &mut dyn Pen,
        band: Band,
        dashes: &Dashes,
        range: Range<u64>,
        [start, end]: [Position; 2],
    ) {
        let arc = dashes.arc(start, end);
        if self.misses(band, arc, pen.window()) {
            return;
        }
        let first = range.start;
        if range.end - first > 1 && !(band.round && dashes.merge(&self.oval, band, arc)) {
            let half = first.midpoint(range.end);
            let middle = dashes.start(half);
            self.trace_dashes(pen, band, dashes, first..half, [start, middle]);
            return self.trace_dashes(pen, band, dashes, half..range.end, [middle, end]);
        }
        let neighbours = band.round.then(|| dashes.neighbours(range.clone()));
        self.trace_band(pen, band, dashes.arc(start, dashes.end(range.end - 1)), neighbours);
    }

    /// Whether a length of stroke surely keeps clear of a window.
    fn misses(&self, band: Band, arc: Arc, window: Extent) -> bool {
        let (mut extent, margin) = (Extent::NOTHING, 1e-6 + 1e-12 * self.scale());
        if band.round {
            let [first, _] =
                trace_curve(&mut extent, &self.curve(band.middle()), arc, Course::Forward);
            // A dot's centre line has no pieces.
            extent.include(first);
            return extent.distance(window) > margin + band.radius();
        }
        // Within a quadrant it lies between its end normals, which says more if it is very wide.
        let (center, half) = ((window.min + window.max) * 0.5, (window.max - window.min) * 0.5);
        let is_past = |end: Position, onwards: f64| {
            let normal = self.oval.to_screen(end.normal());
            let tangent = Point::new(-normal.y, normal.x) * (onwards / normal.length());
            let ahead = (center - self.curve(0.0).at(end.normal())).dot(tangent);
            ahead > (half.x * tangent.x).abs() + (half.y * tangent.y).abs() + margin
        };
        if arc.from.quadrant == arc.to.quadrant && (is_past(arc.from, -1.0) || is_past(arc.to, 1.0))
        {
            return true;
        }
        self.trace_band(&mut extent, band, arc, None);
        extent.distance(window) > margin
    }

    /// Traces one unbroken length of stroke. `neighbours` are the ends that its two caps face.
    fn trace_band(
        &self,
        pen: &mut dyn Pen,
        band: Band,
        arc: Arc,
        neighbours: Option<[Position; 2]>,
    ) {
        if !band.round {
            let outer =
                trace_curve(pen, &self.curve(self.traced_outer(band)), arc, Course::Forward);
            let inner = trace_curve(pen, &self.curve(-band.inner), arc, Course::BackwardToAxis);
            // The two ends of a whole ring would cancel.
            if arc.to != arc.from.turned(1) {
                line(pen, outer[1], inner[1]);
                line(pen, inner[0], outer[0]);
            }
            return;
        }
        if !self.overlaps() {
            return self.trace_capped(pen, band, arc, false, neighbours);
        }

        // Past a cusp the centre line runs backwards, so each length between cusps is a stroke of
        // its own.
        let fold = cusp(&self.oval, band.middle());
        let (mut from, mut last) = (arc.from, arc.from);
        for stop in stops(&self.oval, arc, fold) {
            if stop == arc.to || Some(stop.slope) == fold {
                let backwards =
                    fold.is_some_and(|fold| last.slope.min(stop.slope) < fold || fold == STEEP);
                self.trace_capped(pen, band, Arc { from, to: stop }, backwards, None);
                from = stop;
            }
            last = stop;
        }
    }

    /// Traces the points within the band's radius of a centre line that has no cusp.
    fn trace_capped(
        &self,
        pen: &mut dyn Pen,
        band: Band,
        arc: Arc,
        backwards: bool,
        neighbours: Option<[Position; 2]>,
    ) {
        // The side that runs clockwise round the stroke comes first.
        let (mut sides, mut facing) = ([band.outer, -band.inner], 1.0);
        if backwards {
            (sides, facing) = ([-band.inner, band.outer], -1.0);
        }
        let there = trace_curve(pen, &self.curve(sides[0]), arc, Course::Forward);
        let back = trace_curve(pen, &self.curve(sides[1]), arc, Course::Backward);

        let center = |position: Position| self.curve(band.middle()).at(position.normal());
        for (end, position, facing, from, to) in
            [(0, arc.from, -facing, back[0], there[0]), (1, arc.to, facing, there[1], back[1])]
        {
            let normal = self.oval.to_screen(position.normal());
            let Point { x: cos, y: sin } = normal * (facing / normal.length());
            let circle =
                Oval { center: center(position), a: band.radius(), b: band.radius(), cos, sin };
            // Caps cannot meet across a gap of over half a turn, however close its ends are.
            let is_near = |other: &Position| (other.quadrant - position.quadrant).abs() <= 2;
            let neighbour = neighbours.map(|both| both[end]).filter(is_near);
            trace_cap(pen, circle, [from, to], neighbour.map(center));
        }
    }
}

/// Traces the first half turn of `circle` between `ends`. What a facing cap of the same size round
/// `neighbour` would overlap is cut off along their common chord.
fn trace_cap(pen: &mut dyn Pen, circle: Oval, ends: [Point; 2], neighbour: Option<Point>) {
    let (first, last) = (Position::start_of(0), Position::start_of(2));
    let mut arcs = [Some(Arc { from: first, to: last }), None];
    if let Some(ahead) = neighbour.map(|center| circle.to_own(center - circle.center) * 0.5) {
        let square = ahead.dot(ahead);
        if square < 1e-10 {
            arcs = [None; 2];
        } else if ahead.y > 0.0 && square < circle.a * circle.a {
            let across = Point::new(ahead.y, -ahead.x) * sqrt(circle.a * circle.a / square - 1.0);
            let meet = |point: Point, limit| {
                if point.y > 0.0 { Position::towards(&circle, point) } else { limit }
            };
            arcs = [
                Some(Arc { from: first, to: meet(ahead + across, first) }),
                Some(Arc { from: meet(ahead - across, last), to: last }),
            ];
        }
    }
    let mut at = ends[0];
    for arc in arcs.into_iter().flatten() {
        let [start, end] =
            trace_curve(pen, &Offset { oval: circle, distance: 0.0 }, arc, Course::Forward);
        line(pen, at, start);
        at = end;
    }
    line(pen, at, ends[1]);
}

#[derive(Clone, Copy, PartialEq)]
enum Course {
    Forward,
    Backward,
    /// Backward, and along the major axis wherever the curve would cross it. Beyond the axis, the
    /// other side of the ellipse is nearer.
    BackwardToAxis,
}

/// Traces part of a curve, and returns its points at `arc.from` and `arc.to`.
fn trace_curve(pen: &mut dyn Pen, curve: &Offset, arc: Arc, course: Course) -> [Point; 2] {
    let oval = &curve.oval;
    let to_axis = course == Course::BackwardToAxis;
    // Inwards along the normal, the major axis is b² / support away.
    let fold = match curve.distance {
        distance if to_axis && distance < 0.0 => {
            slope_with_support(oval, oval.b * oval.b / -distance)
        }
        distance => cusp(oval, distance),
    };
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

fn line(pen: &mut dyn Pen, from: Point, to: Point) {
    if from != to {
        pen.piece(Piece { ends: [from, to], curve: None });
    }
}

/// The places within an arc where a curve can turn back in x or y, in order, and then its end.
/// They are the ends of the quadrants, the normals along the screen's axes, and the slope `fold`.
fn stops(oval: &Oval, arc: Arc, fold: Option<f64>) -> impl Iterator<Item = Position> + use<> {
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

/// The slope at which the curve `distance` outside the ellipse has a cusp. Nearer the tips than
/// that, it runs backwards. The ellipse's radius of curvature is a²b² / support³.
fn cusp(oval: &Oval, distance: f64) -> Option<f64> {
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
