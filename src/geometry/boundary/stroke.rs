//! The boundary of one unbroken length of stroke: its two sides and its ends.

use super::caps::{Cap, Lens, Nib};
use super::pen::line;
use super::piece::Curve;
use super::stops::{Stop, axis_reached, cusp, span, stretches, turns};
use super::{Pen, Piece, Sweep};
use crate::geometry::position::{Arc, STEEP};
use crate::geometry::region::Band;
use crate::geometry::{Oval, Point, Region};

/// What all the lengths of one stroke share.
pub(super) struct Stroker<'a> {
    pub oval: &'a Oval,
    pub band: Band,
    /// How far outside the curve the two sides are traced.
    outer: f64,
    inner: f64,
    /// The slope below which the inner side lies past the major axis, where the far side is nearer.
    pub axis: Option<f64>,
    /// The slope at which it has a cusp, if it is traced that far.
    pub inner_cusp: Option<f64>,
    /// The slope at which the centre line of round caps has a cusp.
    pub center_cusp: Option<f64>,
    /// How far along the major axis the folds begin: where round caps and the sides between them
    /// can reach across it, and so cover a point twice.
    folds: Option<f64>,
    pub nib: Nib,
}

impl<'a> Stroker<'a> {
    #[inline(always)]
    pub fn new(region: &'a Region, band: Band) -> Self {
        let (oval, slack) = (&region.oval, region.slack);
        let outer = slack + if band.round { band.outer } else { region.traced_outer(band) };
        let inner = -band.inner - slack;
        let axis = axis_reached(oval, -inner);
        let (mut inner_cusp, mut center_cusp, mut folds) = (None, None, None);
        if let (Some(slope), true) = (axis, band.round) {
            (inner_cusp, center_cusp) = (cusp(oval, inner), cusp(oval, band.middle()));
            // Both the folded centre line and a cap round it are within the depth of the curve.
            folds = Some(oval.a * oval.a / oval.support(Point::new(1.0, slope)) + 2.0 * inner);
        }
        let nib = Nib::new((band.radius() - slack).max(band.radius() / 2.0));
        Self { oval, band, outer, inner, axis, inner_cusp, center_cusp, folds, nib }
    }

    /// Traces the stroke along an arc, on its own.
    pub fn trace(&self, pen: &mut dyn Pen, arc: Arc) {
        let (from, to) = (Stop::new(self.oval, arc.from), Stop::new(self.oval, arc.to));
        if !self.band.round {
            return self.trace_flat(pen, [&from, &to]);
        }
        let again = Stop { position: arc.from.turned(1), ..from };
        let lens = self.lens([&to, &again], true);
        let is_folded = self.is_folded([&from, &to]);
        pen.expect_overlaps(is_folded);
        self.trace_round(pen, [&from, &to], [lens.as_ref(); 2], is_folded);
    }

    pub fn has_folds(&self) -> bool {
        self.folds.is_some()
    }

    /// Whether a length with round caps may overlap itself or another. If its ends are clear of the
    /// folds, it has both sides of any that it passes, and they can meet on the axis.
    pub fn is_folded(&self, [from, to]: [&Stop; 2]) -> bool {
        let passes_tip = from.position.quadrant >> 1 != to.position.quadrant >> 1;
        self.is_in_fold(from) || self.is_in_fold(to) || (passes_tip && self.center_cusp.is_some())
    }

    fn is_in_fold(&self, Stop { spot, .. }: &Stop) -> bool {
        let along = self.oval.a * spot.unit.x.abs();
        self.folds
            .is_some_and(|start| along + self.band.radius() + self.band.middle().abs() >= start)
    }

    pub fn trace_flat(&self, pen: &mut dyn Pen, [from, to]: [&Stop; 2]) {
        // The two ends of a whole ring would cancel.
        let is_ring = to.position == from.position.turned(1);
        self.sides_to_axis(pen, [from, to], is_ring);
        if !is_ring {
            line(pen, to.spot.offset(self.outer), self.inner_point(to));
            line(pen, self.inner_point(from), from.spot.offset(self.outer));
        }
    }

    /// Traces the sides, with the inner one along the major axis wherever it would cross it. The
    /// ways along the axis are left out if they are `mirrored`, and so cancel.
    fn sides_to_axis(&self, pen: &mut dyn Pen, ends: [&Stop; 2], mirrored: bool) {
        if self.axis.is_none() && self.sweep(pen, ends, [Some(self.outer), Some(self.inner)]) {
            return;
        }
        stretches(self.oval, ends, self.axis, |from, to| {
            self.side(pen, self.outer, [from, to]);
            let ends = [self.inner_point(to), self.inner_point(from)];
            if !(self.is_on_axis(from) && self.is_on_axis(to)) {
                pen.piece(&Piece { ends, curve: Some(self.curve(self.inner, [to, from])) });
            } else if !mirrored {
                line(pen, ends[0], ends[1]);
            }
        });
    }

    #[inline(always)]
    fn is_on_axis(&self, stop: &Stop) -> bool {
        self.axis.is_some_and(|slope| stop.position.slope <= slope)
    }

    #[inline(always)]
    fn inner_point(&self, stop: &Stop) -> Point {
        if !self.is_on_axis(stop) {
            return stop.spot.offset(self.inner);
        }
        let Oval { a, b, center, .. } = *self.oval;
        center + self.oval.to_screen(Point::new((a - b) * (a + b) / a * stop.spot.unit.x, 0.0))
    }

    /// Traces a length with round caps, less the lenses that they share with the caps they face.
    pub fn trace_round(
        &self,
        pen: &mut dyn Pen,
        ends: [&Stop; 2],
        lenses: [Option<&Lens>; 2],
        is_folded: bool,
    ) {
        if !is_folded {
            self.nib.trace(pen, self.cap(ends[0], false).reversed(), lenses[0].map(Lens::later));
            if ends[0].position != ends[1].position {
                self.sides_to_axis(pen, ends, true);
            }
            return self.nib.trace(pen, self.cap(ends[1], false), lenses[1].map(Lens::earlier));
        }
        // Past a cusp the centre line runs backwards, and the sides change places.
        let (mut from, mut backwards) = (*ends[0], self.runs_backwards(ends[0]));
        self.nib.trace(pen, self.cap(&from, backwards).reversed(), lenses[0].map(Lens::later));
        let cusp = self.center_cusp.filter(|&slope| slope < STEEP);
        if cusp.is_some() {
            turns(self.oval, Arc { from: from.position, to: ends[1].position }, cusp, |position| {
                if Some(position.slope) == cusp {
                    let to = Stop::new(self.oval, position);
                    self.sides(pen, [&from, &to], backwards);
                    self.turn_round(pen, &to, backwards);
                    (from, backwards) = (to, !backwards);
                }
            });
        }
        self.sides(pen, [&from, ends[1]], backwards);
        if backwards != self.runs_backwards(ends[1]) {
            self.turn_round(pen, ends[1], backwards);
            backwards = !backwards;
        }
        self.nib.trace(pen, self.cap(ends[1], backwards), lenses[1].map(Lens::earlier));
    }

    /// What the caps on either side of a gap have in common, if it is to be left out of them.
    ///
    /// Leaving it out of every gap would empty a point that the whole stroke covers, from end to
    /// end. That takes a fold, so there the gap that `wraps` round from the last end to the first
    /// is left to overlap.
    pub fn lens(&self, [earlier, later]: [&Stop; 2], wraps: bool) -> Option<Lens> {
        if wraps && self.overlaps_at_seam([earlier, later]) {
            return None;
        }
        let cap = |stop| self.cap(stop, self.runs_backwards(stop));
        let caps = [cap(earlier), cap(later)];
        self.nib.lens(caps, later.position.quadrant - earlier.position.quadrant <= 1)
    }

    /// Whether the caps at the first end and the last keep their lens.
    pub fn overlaps_at_seam(&self, ends: [&Stop; 2]) -> bool {
        self.is_in_fold(ends[0]) && self.is_in_fold(ends[1])
    }

    pub fn caps_touch(&self, [one, other]: [&Stop; 2]) -> bool {
        let (middle, width) = (self.band.middle(), 2.0 * self.band.radius());
        let way = one.spot.offset(middle) - other.spot.offset(middle);
        way.dot(way) < width * width
    }

    /// Whether the centre line runs against the curve just after a place.
    fn runs_backwards(&self, Stop { position, .. }: &Stop) -> bool {
        self.center_cusp.is_some_and(|cusp| {
            cusp == STEEP || position.slope < cusp || (position.slope == cusp && !position.rises())
        })
    }

    /// The cap that would end the stroke at a place.
    fn cap(&self, Stop { spot, .. }: &Stop, backwards: bool) -> Cap {
        let (center, side) = (spot.offset(self.band.middle()), spot.normal);
        let cap = Cap { center, side, ends: [spot.offset(self.outer), spot.offset(self.inner)] };
        if backwards { cap.reversed() } else { cap }
    }

    /// Joins the sides at a cusp. That is the two caps there, less the disc that they share.
    fn turn_round(&self, pen: &mut dyn Pen, cusp: &Stop, backwards: bool) {
        let cap = self.cap(cusp, backwards);
        self.nib.trace(pen, cap, None);
        self.nib.take_back(pen, cap.reversed());
    }

    fn sides(&self, pen: &mut dyn Pen, ends: [&Stop; 2], backwards: bool) {
        if ends[0].position == ends[1].position {
            return;
        }
        let [there, back] =
            if backwards { [self.inner, self.outer] } else { [self.outer, self.inner] };
        if !self.sweep(pen, ends, [Some(there), Some(back)]) {
            stretches(self.oval, ends, self.inner_cusp, |from, to| {
                self.side(pen, there, [from, to]);
                self.side(pen, back, [to, from]);
            });
        }
    }

    /// Traces the outer side, or the inner one back again. It must have no cusp.
    pub fn one_side(&self, pen: &mut dyn Pen, is_inner: bool, ends: [&Stop; 2]) {
        let sides = if is_inner { [None, Some(self.inner)] } else { [Some(self.outer), None] };
        if ends[0].position == ends[1].position && ends[0].spot.unit == ends[1].spot.unit {
            return;
        }
        if !self.sweep(pen, ends, sides) {
            stretches(self.oval, ends, None, |from, to| match is_inner {
                true => self.side(pen, self.inner, [to, from]),
                false => self.side(pen, self.outer, [from, to]),
            });
        }
    }

    /// Traces a side there and a side back, each in one go, if the pen and the ellipse allow.
    #[inline(always)]
    fn sweep(
        &self,
        pen: &mut dyn Pen,
        [from, to]: [&Stop; 2],
        [there, back]: [Option<f64>; 2],
    ) -> bool {
        let (oval, is_plump) = (self.oval, self.oval.a <= 2.0 * self.oval.b);
        let Some(pen) = pen.for_sweeps().filter(|_| is_plump) else { return false };
        let span = span([from, to]);
        for (distance, from, to, span) in [(there, from, to, span), (back, to, from, -span)] {
            let Some(distance) = distance else { continue };
            let ends = [from.spot.offset(distance), to.spot.offset(distance)];
            pen.sweep(&Sweep { oval, distance, unit: from.spot.unit, span, ends });
        }
        true
    }

    #[inline(always)]
    fn side(&self, pen: &mut dyn Pen, distance: f64, [from, to]: [&Stop; 2]) {
        let ends = [from.spot.offset(distance), to.spot.offset(distance)];
        pen.piece(&Piece { ends, curve: Some(self.curve(distance, [from, to])) });
    }

    #[inline(always)]
    fn curve(&self, distance: f64, [from, to]: [&Stop; 2]) -> Curve<'a> {
        Curve { oval: self.oval, distance, spots: [from.spot, to.spot] }
    }
}
