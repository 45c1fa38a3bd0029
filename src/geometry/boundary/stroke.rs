//! The boundary of one unbroken length of stroke: a side, an end, the other side, the other end.
//!
//! A stroke that is deeper than the tip's radius of curvature reaches across the major axis. With
//! flat ends it stops there, since the far side is nearer. With round caps it is all that a disc
//! sweeps, so it may cover a point twice: it *is folded*. Then its sides are traced as they lie,
//! cusps and all, and whoever draws it must count each point once.

use super::caps::{Cap, Lens};
use super::pen::Pen;
use super::piece::{Curve, Piece};
use super::place::{Place, axis_reached, cusp, stretches};
use crate::geometry::position::Arc;
use crate::geometry::{Band, Elliptic, Oval, Point};

/// What all the lengths of one stroke share.
pub(super) struct Stroker<'a> {
    pub oval: &'a Oval,
    pub band: Band,
    /// How far outside the curve the two sides are traced.
    outer: f64,
    inner: f64,
    /// The radius of round caps. Those of an untied region hold none of their own points.
    radius: f64,
    /// The slope below which the inner side lies past the major axis.
    pub axis: Option<f64>,
    /// With round caps, the slopes below which the inner side and the centre line run backwards.
    pub inner_cusp: Option<f64>,
    pub center_cusp: Option<f64>,
    pub is_folded: bool,
}

/// Which way a loop is going along the curve.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Way {
    There,
    Back,
}

impl<'a> Stroker<'a> {
    #[inline(always)]
    pub fn new(region: &'a Elliptic, band: Band, has_gaps: bool) -> Self {
        let (oval, slack) = (&region.oval, region.slack);
        let inner = -band.inner - slack;
        let mut stroker = Self {
            oval,
            band,
            outer: slack + if band.round { band.outer } else { region.traced_outer(band) },
            inner,
            radius: (band.radius() - slack).max(band.radius() / 2.0),
            axis: axis_reached(oval, -inner),
            inner_cusp: None,
            center_cusp: None,
            is_folded: false,
        };
        if let (Some(axis), true) = (stroker.axis, band.round) {
            stroker.center_cusp = cusp(oval, band.middle());
            stroker.is_folded = has_gaps || stroker.folds(region.arc, axis);
            stroker.inner_cusp = cusp(oval, inner);
        }
        stroker
    }

    /// Whether an arc with round caps may overlap itself. If its caps are clear of all that crosses
    /// the axis, it has both sides of any tip that it passes, and they can meet on the axis.
    fn folds(&self, Arc { from, to }: Arc, axis: f64) -> bool {
        let (oval, band) = (self.oval, self.band);
        let along_axis = |slope| oval.a * oval.a / oval.support(Point::new(1.0, slope));
        // Both the folded centre line and a cap round it are within the depth of the curve.
        let clear = along_axis(axis) + 2.0 * self.inner - band.radius() - band.middle().abs();
        let passes_tip = from.quadrant >> 1 != to.quadrant >> 1;
        along_axis(from.slope.min(to.slope)) >= clear || (passes_tip && self.center_cusp.is_some())
    }

    /// Traces the stroke along an arc, on its own.
    pub fn trace(&self, pen: &mut dyn Pen, arc: Arc) {
        let ends = [&Place::new(self.oval, arc.from), &Place::new(self.oval, arc.to)];
        if self.band.round {
            self.trace_round(pen, ends, [self.lens_at_seam(ends).as_ref(); 2]);
            self.trace_hub(pen);
        } else {
            self.trace_flat(pen, ends);
        }
    }

    pub fn trace_flat(&self, pen: &mut dyn Pen, [from, to]: [&Place; 2]) {
        // The two ends of a whole ring would cancel.
        let has_ends = to.position != from.position.turned(1);
        let outer = [from.spot.offset(self.outer), to.spot.offset(self.outer)];
        self.curve(pen, self.outer, [from, to], outer);
        if has_ends {
            pen.line(outer[1], self.inner_point(to));
        }
        self.inner_side_to_axis(pen, [from, to]);
        if has_ends {
            pen.line(self.inner_point(from), outer[0]);
        }
    }

    /// Traces a length with round caps, less the lenses before it and after it.
    pub fn trace_round(&self, pen: &mut dyn Pen, ends: [&Place; 2], lenses: [Option<&Lens>; 2]) {
        // Past a cusp of the centre line the sides change places, so each stretch is a loop.
        let mut before = lenses[0];
        stretches(self.oval, ends, self.center_cusp, |[from, to]| {
            let after = lenses[1].filter(|_| core::ptr::eq(to, ends[1]));
            self.trace_loop(pen, [from, to], [before.take(), after], &mut |pen, way| {
                self.side(pen, way, [from, to]);
            });
        });
    }

    /// Traces the caps of a stretch whose centre line has no cusp, and has its sides traced.
    pub fn trace_loop(
        &self,
        pen: &mut dyn Pen,
        [from, to]: [&Place; 2],
        [before, after]: [Option<&Lens>; 2],
        side: &mut dyn FnMut(&mut dyn Pen, Way),
    ) {
        self.cap(from, from).reversed().trace(pen, before.map(|lens| lens.later));
        side(pen, Way::There);
        self.cap(to, from).trace(pen, after.map(|lens| lens.earlier));
        side(pen, Way::Back);
    }

    /// How far outside the curve a loop goes one way at a place, on the stretch that has this `start`.
    #[inline]
    pub fn distance(&self, way: Way, place: &Place, start: &Place) -> f64 {
        let is_backwards = start.is_within(self.center_cusp);
        let is_inner = (way == Way::Back) != is_backwards;
        // Where a side runs against the centre line, it takes back what the caps have covered
        // twice. It must reach no further than they do, or it leaves a hole.
        match (is_inner, (is_inner && place.is_within(self.inner_cusp)) != is_backwards) {
            (true, true) => self.band.middle() - self.radius,
            (false, true) => self.band.middle() + self.radius,
            (true, false) => self.inner,
            (false, false) => self.outer,
        }
    }

    /// Traces one side of a stretch with round caps.
    pub fn side(&self, pen: &mut dyn Pen, way: Way, ends @ [start, end]: [&Place; 2]) {
        let is_inner = (way == Way::Back) != start.is_within(self.center_cusp);
        if start.position == end.position {
            return;
        }
        if is_inner && !self.is_folded {
            return self.inner_side_to_axis(pen, ends);
        }
        stretches(self.oval, ends, self.inner_cusp.filter(|_| is_inner), |[from, to]| {
            let distance = self.distance(way, from, start);
            let [from, to] = if way == Way::There { [from, to] } else { [to, from] };
            let ends = [from, to].map(|end| end.spot.offset(self.distance(way, end, start)));
            self.curve(pen, distance, [from, to], ends);
        });
    }

    /// Traces one side across a gap, by the two caps as far as the corner where they meet.
    pub fn notch(&self, pen: &mut dyn Pen, way: Way, [end, start]: [&Place; 2]) {
        let (earlier, later) = (self.cap(end, end), self.cap(start, end).reversed());
        let Some(lens) = self.lens([end, start]) else { return self.side(pen, way, [end, start]) };
        if way == Way::There {
            earlier.trace_to(pen, lens.earlier[0]);
            later.trace_from(pen, lens.later[1]);
        } else {
            later.trace_to(pen, lens.later[0]);
            earlier.trace_from(pen, lens.earlier[1]);
        }
    }

    /// Where a stroke just reaches its circle's centre, every cap passes through that point and, if
    /// untied, none holds it. It belongs to the inner side, so it gets a loop of its own.
    pub fn trace_hub(&self, pen: &mut dyn Pen) {
        let (Oval { center, a, b, .. }, slack) = (*self.oval, self.band.radius() - self.radius);
        if self.band.round && slack > 0.0 && a == b && a == self.band.inner {
            let corner = |x: f64, y: f64| center + Point::new(x, y) * slack;
            pen.line(corner(-1.0, -1.0), corner(1.0, -1.0));
            pen.line(corner(1.0, -1.0), corner(0.0, 2.0));
            pen.line(corner(0.0, 2.0), corner(-1.0, -1.0));
        }
    }

    /// What the caps on either side of a gap have in common.
    pub fn lens(&self, [end, start]: [&Place; 2]) -> Option<Lens> {
        let is_short = start.position.quadrant - end.position.quadrant <= 1;
        self.cap(end, end).lens(&self.cap(start, start), is_short)
    }

    /// The lens of the gap from a stroke's last end round to its first. A folded stroke keeps it:
    /// leaving one out of every gap would empty a point that all the dashes cover.
    pub fn lens_at_seam(&self, [first, last]: [&Place; 2]) -> Option<Lens> {
        let again = Place { position: first.position.turned(1), ..*first };
        if self.is_folded { None } else { self.lens([last, &again]) }
    }

    /// The cap that would end, at a place, the stretch that has this `start`.
    #[inline]
    fn cap(&self, place @ Place { spot, .. }: &Place, start: &Place) -> Cap {
        let side = spot.normal * if start.is_within(self.center_cusp) { -1.0 } else { 1.0 };
        let end = |way| spot.offset(self.distance(way, place, start));
        let (center, ends) = (spot.offset(self.band.middle()), [end(Way::There), end(Way::Back)]);
        Cap { center, radius: self.radius, side, ends }
    }

    /// Traces the inner side back, and along the major axis wherever it would cross that.
    fn inner_side_to_axis(&self, pen: &mut dyn Pen, ends: [&Place; 2]) {
        stretches(self.oval, ends, self.axis, |[from, to]| {
            let ends = [self.inner_point(to), self.inner_point(from)];
            if from.is_within(self.axis) {
                // An untied region passes its centre by so little that a line needs an end there.
                let passes_center = from.spot.unit.x * to.spot.unit.x < 0.0;
                let middle = if passes_center { self.oval.center } else { ends[0] };
                pen.line(ends[0], middle);
                return pen.line(middle, ends[1]);
            }
            self.curve(pen, self.inner, [to, from], ends);
        });
    }

    #[inline(always)]
    fn inner_point(&self, Place { position, spot }: &Place) -> Point {
        if self.axis.is_none_or(|axis| position.slope > axis) {
            return spot.offset(self.inner);
        }
        let Oval { a, b, center, .. } = *self.oval;
        center + self.oval.to_screen(Point::new((a - b) * (a + b) / a * spot.unit.x, 0.0))
    }

    #[inline(always)]
    fn curve(&self, pen: &mut dyn Pen, distance: f64, [from, to]: [&Place; 2], ends: [Point; 2]) {
        let curve = Curve { oval: self.oval, distance, spots: [&from.spot, &to.spot] };
        pen.piece(&Piece { ends, curve: Some(curve) });
    }
}
