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
    /// The slope at which the inner side turns back. With round caps it has a cusp there. With flat
    /// ends it meets the major axis and follows that, as beyond it the far side is nearer.
    pub inner_turn: Option<f64>,
    /// The slope at which the centre line of round caps has a cusp.
    pub center_cusp: Option<f64>,
    pub is_folded: bool,
    nib: Nib,
}

impl<'a> Stroker<'a> {
    #[inline(always)]
    pub fn new(region: &'a Region, band: Band) -> Self {
        let (oval, slack) = (&region.oval, region.slack);
        let outer = slack + if band.round { band.outer } else { region.traced_outer(band) };
        let inner = -band.inner - slack;
        let (mut inner_turn, mut center_cusp) = (axis_reached(oval, -inner), None);
        let is_folded = band.round && inner_turn.is_some();
        if is_folded {
            (inner_turn, center_cusp) = (cusp(oval, inner), cusp(oval, band.middle()));
        }
        let nib = Nib::new((band.radius() - slack).max(band.radius() / 2.0));
        Self { oval, band, outer, inner, inner_turn, center_cusp, is_folded, nib }
    }

    /// Traces the stroke along an arc, on its own.
    pub fn trace(&self, pen: &mut dyn Pen, arc: Arc) {
        let (from, to) = (Stop::new(self.oval, arc.from), Stop::new(self.oval, arc.to));
        if !self.band.round {
            return self.trace_flat(pen, [&from, &to]);
        }
        let again = Stop { position: arc.from.turned(1), ..from };
        let lens = self.lens([&to, &again], true);
        self.trace_round(pen, [&from, &to], [lens.as_ref(); 2]);
    }

    pub fn trace_flat(&self, pen: &mut dyn Pen, [from, to]: [&Stop; 2]) {
        // The two ends of a whole ring would cancel, and so would its ways along the axis.
        let is_ring = to.position == from.position.turned(1);
        let on_axis = |stop: &Stop| self.inner_turn.is_some_and(|turn| stop.position.slope <= turn);
        let inner = |stop: &Stop| {
            if !on_axis(stop) {
                return stop.spot.offset(self.inner);
            }
            let Oval { a, b, center, .. } = *self.oval;
            center + self.oval.to_screen(Point::new((a - b) * (a + b) / a * stop.spot.unit.x, 0.0))
        };
        if self.inner_turn.is_some() || !self.sweep(pen, [from, to], [self.outer, self.inner]) {
            stretches(self.oval, [from, to], self.inner_turn, |from, to| {
                self.side(pen, self.outer, [from, to]);
                let ends = [inner(to), inner(from)];
                if !(on_axis(from) && on_axis(to)) {
                    pen.piece(&Piece { ends, curve: Some(self.curve(self.inner, [to, from])) });
                } else if !is_ring {
                    line(pen, ends[0], ends[1]);
                }
            });
        }
        if !is_ring {
            line(pen, to.spot.offset(self.outer), inner(to));
            line(pen, inner(from), from.spot.offset(self.outer));
        }
    }

    /// Traces a length with round caps, less the lenses that they share with the caps they face.
    pub fn trace_round(&self, pen: &mut dyn Pen, ends: [&Stop; 2], lenses: [Option<&Lens>; 2]) {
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
    /// end. That takes a fold, so then the gap that `wraps` round from the last end to the first
    /// is left to overlap.
    pub fn lens(&self, [earlier, later]: [&Stop; 2], wraps: bool) -> Option<Lens> {
        if wraps && self.is_folded {
            return None;
        }
        let cap = |stop| self.cap(stop, self.runs_backwards(stop));
        let caps = [cap(earlier), cap(later)];
        self.nib.lens(caps, later.position.quadrant - earlier.position.quadrant <= 1)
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
        if !self.sweep(pen, ends, [there, back]) {
            stretches(self.oval, ends, self.inner_turn, |from, to| {
                self.side(pen, there, [from, to]);
                self.side(pen, back, [to, from]);
            });
        }
    }

    /// Traces a side there and a side back, each in one go, if the pen and the ellipse allow.
    #[inline(always)]
    fn sweep(&self, pen: &mut dyn Pen, [from, to]: [&Stop; 2], [there, back]: [f64; 2]) -> bool {
        let (oval, is_plump) = (self.oval, self.oval.a <= 2.0 * self.oval.b);
        let Some(pen) = pen.for_sweeps().filter(|_| is_plump) else { return false };
        let span = span([from, to]);
        for (distance, from, to, span) in [(there, from, to, span), (back, to, from, -span)] {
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
