//! Tracing those dashes of a stroke that come near a window, by halving their range.
//!
//! Wide round caps that reach well across their gaps make a range one loop, whose sides have a notch at
//! each gap. Each side is then halved on its own, until it misses the window or its notches are too
//! shallow to show. So the work stays small where the inner sides of many dashes crowd together.

use core::f64::consts::FRAC_PI_2;
use core::ops::Range;

use super::caps::Lens;
use super::pen::Pen;
use super::piece::Curve;
use super::place::{Place, with_slope};
use super::stroke::{Stroker, Way};
use crate::geometry::dashes::Dashes;
use crate::geometry::position::{Arc, STEEP};
use crate::geometry::spacing::NOTCH;
use crate::geometry::{Band, Elliptic, Extent, Point};
use crate::math::most;

/// Measured: up to this radius, a stroke's sides are sooner traced together.
const WIDE: f64 = 6.0;

pub(super) struct Dasher<'a> {
    pub region: &'a Elliptic,
    pub stroker: &'a Stroker<'a>,
    pub dashes: &'a Dashes<'a>,
}

/// Consecutive dashes, from the start of the first to the end of the last.
struct Group<'a> {
    numbers: Range<u64>,
    ends: [&'a Place; 2],
}

impl Group<'_> {
    fn count(&self) -> u64 {
        self.numbers.end - self.numbers.start
    }
}

impl Dasher<'_> {
    pub fn trace(&self, pen: &mut dyn Pen) {
        let Self { stroker, dashes, .. } = *self;
        let Some(last) = dashes.spacing.count.checked_sub(1) else { return };
        let ends = [dashes.start(0), dashes.end(last)].map(|end| Place::new(stroker.oval, end));
        let seam = stroker.band.round.then(|| stroker.lens_at_seam(ends.each_ref())).flatten();
        let all = Group { numbers: 0..dashes.spacing.count, ends: ends.each_ref() };
        self.trace_group(pen, &all, [seam.as_ref(); 2]);
        stroker.trace_hub(pen);
    }

    /// The smallest rectangle round the dashes. The outermost are at the ends of the arc, or next
    /// to a place where the stroke turns back.
    pub fn extent(&self) -> Extent {
        let Self { region: Elliptic { oval, arc, .. }, stroker, dashes } = *self;
        let mut extent = Extent::NOTHING;
        let Some(last) = dashes.spacing.count.checked_sub(1) else { return extent };
        let upright = [0.0, STEEP, (oval.sin / oval.cos).abs(), (oval.cos / oval.sin).abs()];
        let folds = [stroker.center_cusp, stroker.inner_cusp, stroker.axis].into_iter().flatten();
        let turns = folds.chain(upright).flat_map(|slope| with_slope(*arc, slope.min(STEEP)));
        for near in turns.chain([arc.from]).map(|place| dashes.near(place)).chain([0]) {
            for dash in
                [near.checked_sub(1).unwrap_or(last), near, (near + 1) % dashes.spacing.count]
            {
                stroker.trace(&mut extent, Arc::new(dashes.start(dash), dashes.end(dash)));
            }
        }
        extent
    }

    /// Traces a group, less the lenses before it and after it.
    fn trace_group(&self, pen: &mut dyn Pen, group: &Group<'_>, lenses: [Option<&Lens>; 2]) {
        let (stroker, band) = (self.stroker, self.stroker.band);
        if self.misses(pen.window(), group) {
            // The loops on either side were left open for it.
            let corners = [lenses[0].map(|lens| lens.earlier), lenses[1].map(|lens| lens.later)];
            return corners.into_iter().flatten().for_each(|[from, to]| pen.line(from.at, to.at));
        }
        if !band.round && group.count() == 1 {
            return stroker.trace_flat(pen, group.ends);
        }
        if band.round {
            let gaps = (group.count() > 1).then(|| self.gaps(group));
            if gaps.as_ref().is_none_or(Gaps::are_filled) {
                return stroker.trace_round(pen, group.ends, lenses);
            }
            if band.radius() > WIDE && gaps.is_some_and(|gaps| gaps.are_bridged()) {
                let side = &mut |pen: &mut dyn Pen, way| self.trace_side(pen, group, way);
                return stroker.trace_loop(pen, group.ends, lenses, side);
            }
        }
        self.with_halves(group, |first, second| {
            let lens = band.round.then(|| stroker.lens([first.ends[1], second.ends[0]])).flatten();
            self.trace_group(pen, first, [lenses[0], lens.as_ref()]);
            self.trace_group(pen, second, [lens.as_ref(), lenses[1]]);
        });
    }

    /// Traces one side of a group whose gaps are bridged.
    fn trace_side(&self, pen: &mut dyn Pen, group: &Group<'_>, way: Way) {
        let (stroker, gaps) = (self.stroker, self.gaps(group));
        let distance = stroker.distance(way, group.ends[0], group.ends[0]);
        // An aliased pixel shows the least notch, so there the two sides give theirs up together.
        let shallow = if self.region.slack == 0.0 { NOTCH } else { 1e-7 };
        if group.count() == 1 || gaps.are_filled() || gaps.notch(gaps.width(distance)) < shallow {
            return stroker.side(pen, way, group.ends);
        }

        let length =
            self.length(group, distance).min(self.length(group, 0.0) * gaps.stretch(distance));
        let reach = length * 0.501 + gaps.between_centers() + gaps.width(distance);
        let [from, to] =
            group.ends.map(|end| end.spot.offset(stroker.distance(way, end, group.ends[0])));
        if self.is_beyond(pen.window(), (from + to) * 0.5, reach) {
            return if way == Way::There { pen.line(from, to) } else { pen.line(to, from) };
        }
        self.with_halves(group, |first, second| {
            let [one, other] = if way == Way::There { [first, second] } else { [second, first] };
            self.trace_side(pen, one, way);
            stroker.notch(pen, way, [first.ends[1], second.ends[0]]);
            self.trace_side(pen, other, way);
        });
    }

    #[inline(always)]
    fn with_halves(&self, group: &Group<'_>, body: impl FnOnce(&Group<'_>, &Group<'_>)) {
        let (Range { start, end }, [from, to]) = (group.numbers.clone(), group.ends);
        let half = start.midpoint(end);
        let (oval, are_dots) = (self.stroker.oval, self.dashes.spacing.on == 0.0);
        // A lone dot ends where it starts, and rounding must not put any dash's ends out of order.
        let before = (!are_dots || half > start + 1).then(|| self.dashes.end(half - 1));
        let after = (!are_dots || half + 1 < end).then(|| self.dashes.start(half));
        let before = before.filter(|&before| before > from.position).map(|at| Place::new(oval, at));
        let after = after.filter(|&after| after < to.position).map(|at| Place::new(oval, at));
        body(
            &Group { numbers: start..half, ends: [from, before.as_ref().unwrap_or(from)] },
            &Group { numbers: half..end, ends: [after.as_ref().unwrap_or(to), to] },
        );
    }

    fn gaps(&self, Group { ends: [from, to], .. }: &Group<'_>) -> Gaps {
        let curve = Curve { oval: self.stroker.oval, distance: 0.0, spots: [&from.spot, &to.spot] };
        let curvatures = curve.rates().map(|[speed, turn]| turn / speed);
        Gaps {
            band: self.stroker.band,
            off: self.dashes.spacing.period - self.dashes.spacing.on,
            curvatures,
        }
    }

    /// No less than the length of a group, measured `distance` outside the curve.
    fn length(&self, group: &Group<'_>, distance: f64) -> f64 {
        let [from, to] = group.ends.map(|end| &end.spot);
        let turned = match to.quadrant - from.quadrant {
            0 => 1.2 * (to.normal - from.normal).length(),
            quadrants => (quadrants + 1) as f64 * FRAC_PI_2,
        };
        group.count() as f64 * self.dashes.spacing.period + distance.abs() * turned
    }

    /// Whether all of a group surely misses the window.
    fn misses(&self, window: Extent, group: &Group<'_>) -> bool {
        let (band, [from, to]) = (self.stroker.band, group.ends.map(|end| &end.spot));
        let middle = (from.offset(band.middle()) + to.offset(band.middle())) * 0.5;
        if window.holds(middle) {
            return false;
        }
        // No point of the centre line is further from the middle than half its length.
        if self.is_beyond(window, middle, self.length(group, band.middle()) * 0.501 + band.radius())
        {
            return true;
        }
        // Within a quadrant, flat dashes lie between their end normals, however wide they are.
        let (center, half) = ((window.min + window.max) * 0.5, (window.max - window.min) * 0.5);
        let is_past = |end: Point, onwards: Point| {
            let reach = (half.x * onwards.x).abs() + (half.y * onwards.y).abs();
            (center - end).dot(onwards) > reach + self.rounding()
        };
        !band.round
            && from.quadrant == to.quadrant
            && (is_past(from.on, from.normal.turned() * -1.0) || is_past(to.on, to.normal.turned()))
    }

    /// Whether a window is empty, or further than `reach` from a point.
    fn is_beyond(&self, window: Extent, point: Point, reach: f64) -> bool {
        window.is_empty() || (window.nearest(point) - point).length() > reach + self.rounding()
    }

    /// More than any point's rounding error.
    fn rounding(&self) -> f64 {
        1e-6 + 1e-12 * self.region.scale()
    }
}

/// Bounds on the gaps of a group.
struct Gaps {
    band: Band,
    /// Their length along the curve.
    off: f64,
    /// The greatest curvature there, and the least.
    curvatures: [f64; 2],
}

impl Gaps {
    /// How many times as long as the curve its parallel at this distance may be.
    fn stretch(&self, distance: f64) -> f64 {
        let [one, other] = self.curvatures.map(|curvature| (1.0 + distance * curvature).abs());
        most(one, other)
    }

    /// How wide one may be at this distance outside the curve.
    fn width(&self, distance: f64) -> f64 {
        self.off * self.stretch(distance)
    }

    fn between_centers(&self) -> f64 {
        self.width(self.band.middle())
    }

    /// How far the curve may turn in one.
    fn turn(&self) -> f64 {
        self.off * self.curvatures[0]
    }

    /// The depth of the notch in a side where a gap is this wide.
    fn notch(&self, width: f64) -> f64 {
        self.between_centers() * width / (8.0 * self.band.radius())
    }

    /// At a cusp, the centre line goes on past the last dash and comes back.
    fn may_hold_cusp(&self) -> bool {
        let [one, other] = self.curvatures.map(|curvature| 1.0 + self.band.middle() * curvature);
        one * other < 1e-12
    }

    /// Whether the caps leave no notch that shows, so that the dashes can be traced as one.
    fn are_filled(&self) -> bool {
        let widest = self.between_centers() + self.turn() * self.band.radius();
        self.between_centers() < 2.0 * NOTCH
            || (self.notch(widest) < NOTCH && !self.may_hold_cusp())
    }

    /// Whether the caps have a lens in each.
    fn are_bridged(&self) -> bool {
        self.between_centers() < self.band.radius() && self.turn() < 1.0 && !self.may_hold_cusp()
    }
}
