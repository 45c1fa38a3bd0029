//! The boundary of a stroke: its two sides, its ends and its dashes.

use core::ops::Range;

use super::curve::{Course, cusp, stops, trace_curve};
use super::dashes::Dashes;
use super::pen::line;
use super::position::{Position, STEEP};
use super::region::{Arc, Band};
use super::{Extent, Offset, Oval, Pen, Point, Region};
use crate::math::sqrt;

impl Region {
    /// Traces those of `range` that come near the pen's window, by halving. The range runs from
    /// `start` to no later than `end`.
    pub(super) fn trace_dashes(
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
    pub(super) fn trace_band(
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
        // Caps cannot meet across a gap of over half a turn, however close its ends are. In a fold
        // they may meet in any way, and are left whole.
        let folds = self.folds();
        let faces = |end: Position, other: Position| match &folds {
            None => (other.quadrant - end.quadrant).abs() <= 2,
            Some(folds) => {
                end.quadrant >> 1 == other.quadrant >> 1 && end.slope.min(other.slope) > folds.slope
            }
        };
        let [mut before, after] = [(0, arc.from), (1, arc.to)].map(|(side, end)| {
            neighbours.map(|both| both[side]).filter(|&other| faces(end, other))
        });

        // Past a cusp the centre line runs backwards, so each length between cusps is a stroke of
        // its own.
        let fold = cusp(&self.oval, band.middle());
        let (mut from, mut last) = (arc.from, arc.from);
        for stop in stops(&self.oval, arc, fold) {
            if stop == arc.to || Some(stop.slope) == fold {
                let backwards =
                    fold.is_some_and(|fold| last.slope.min(stop.slope) < fold || fold == STEEP);
                let neighbours = [before.take(), after.filter(|_| stop == arc.to)];
                self.trace_capped(pen, band, Arc { from, to: stop }, backwards, neighbours);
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
        neighbours: [Option<Position>; 2],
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
            trace_cap(pen, circle, [from, to], neighbours[end].map(center));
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
