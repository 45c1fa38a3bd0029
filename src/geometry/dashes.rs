//! Where the dashes of a stroke lie.

use core::ops::Range;

use super::length::Ruler;
use super::position::{Position, STEEP};
use super::region::{Arc, Band};
use super::{Oval, Point, Region};
use crate::Stroke;
use crate::math::sqrt;

/// Dashes closer together than this, in pixels, are within 2/255 of their average tone.
const FINE: f64 = 1.0 / 32.0;
/// A notch between two round caps that is shallower than this, in pixels, is filled in.
const NOTCH: f64 = 1.0 / 512.0;
/// This many dashes can be drawn one by one, however close together they come.
const FEW: f64 = 4096.0;
/// `f64` cannot place dashes whose period is less than this share of the shape's scale.
const UNRESOLVED: f64 = 1e-12;

pub(super) struct Dashes {
    ruler: Ruler,
    /// What is dashed.
    whole: Arc,
    /// The ruler's reading at the start of the first dash.
    origin: f64,
    /// 1 clockwise, −1 the other way.
    direction: f64,
    /// The length of the dashed arc.
    length: f64,
    on: f64,
    period: f64,
    pub count: u64,
    /// The share of the band that is inked, if the pattern is too fine to draw dash by dash.
    pub tone: Option<f64>,
}

impl Dashes {
    pub fn new(region: &Region, band: Band, stroke: Stroke, clockwise: bool) -> Self {
        let ruler = Ruler::new(&region.oval);
        let (from, to) = (ruler.length_to(region.arc.from), ruler.length_to(region.arc.to));
        let (mut on, mut period) =
            (f64::from(stroke.on), f64::from(stroke.on) + f64::from(stroke.off));
        let (length, count);
        if region.is_whole() {
            length = ruler.perimeter();
            count = libm::round(length / period).max(1.0);
            (on, period) = (on * length / (count * period), length / count);
        } else {
            length = (to - from).max(0.0);
            count = libm::floor(length / period) + 1.0;
        }
        let (origin, direction) = if clockwise { (from, 1.0) } else { (to, -1.0) };
        let tone = tone(region, band, on, period, count);
        Self {
            ruler,
            whole: region.arc,
            origin,
            direction,
            length,
            on,
            period,
            count: count as u64,
            tone,
        }
    }

    pub fn start(&self, dash: u64) -> Position {
        self.position(dash as f64 * self.period)
    }

    pub fn end(&self, dash: u64) -> Position {
        self.position(dash as f64 * self.period + self.on)
    }

    pub fn dash(&self, dash: u64) -> Arc {
        self.arc(self.start(dash), self.end(dash))
    }

    /// The arc between two places that the pattern passes in this order.
    pub fn arc(&self, earlier: Position, later: Position) -> Arc {
        let [from, to] = self.clockwise([earlier, later]);
        Arc::new(from, to)
    }

    /// The ends that face a range of dashes across the gaps, in clockwise order. The last dash
    /// faces the first, even on an open arc.
    pub fn neighbours(&self, dashes: Range<u64>) -> [Position; 2] {
        let turn = self.direction as i64;
        let before = match dashes.start.checked_sub(1) {
            Some(previous) => self.end(previous),
            None => self.end(self.count - 1).turned(-turn),
        };
        let after = if dashes.end < self.count {
            self.start(dashes.end)
        } else {
            self.start(0).turned(turn)
        };
        self.clockwise([before, after])
    }

    /// Puts a pair that is in the pattern's order into clockwise order.
    fn clockwise<T>(&self, [earlier, later]: [T; 2]) -> [T; 2] {
        if self.direction > 0.0 { [earlier, later] } else { [later, earlier] }
    }

    /// The dash in whose period a place on the dashed arc lies, and how far into that period.
    pub fn locate(&self, position: Position) -> (u64, f64) {
        let along = ((self.ruler.length_to(position) - self.origin) * self.direction).max(0.0);
        let dash = libm::floor(along / self.period);
        ((dash as u64).min(self.count - 1), along - dash * self.period)
    }

    /// Whether a place on the dashed arc lies on a dash.
    pub fn covers(&self, position: Position) -> bool {
        let (dash, into) = self.locate(position);
        let doubt = 1e-12 * self.ruler.perimeter();
        if self.tone.is_some()
            || [0.0, self.on, self.period].iter().all(|end| (into - end).abs() > doubt)
        {
            return into < self.on;
        }
        // A needle's whole tip has no length to speak of, so compare with the ends as they are drawn.
        (dash.saturating_sub(1)..self.count.min(dash + 2)).any(|dash| {
            let Arc { from, to } = self.dash(dash);
            from <= position && position < to
        })
    }

    /// Whether round caps fill all the gaps on an arc, so that its dashes can be drawn as one.
    pub fn merge(&self, oval: &Oval, band: Band, Arc { from, to }: Arc) -> bool {
        // The curvature is greatest at the least slope.
        let passes_tip = from.quadrant >> 1 != to.quadrant >> 1;
        let least = if passes_tip { 0.0 } else { from.slope.min(to.slope) };
        let most = if from.quadrant == to.quadrant { from.slope.max(to.slope) } else { STEEP };
        let [sharpest, flattest] = [least, most].map(|slope| {
            let normal = Point::new(1.0, slope);
            let support = oval.support(normal) / normal.length();
            support * (support / (oval.a * oval.b)) * (support / (oval.a * oval.b))
        });
        // The centre line is this much longer than the curve, at most.
        let stretch =
            (1.0 + band.middle() * sharpest).abs().max((1.0 + band.middle() * flattest).abs());

        let off = self.period - self.on;
        let gap = off * stretch;
        let notch = (gap * (gap / band.radius() + off * sharpest) / 8.0).min(gap / 2.0);
        // The second test bounds the caps over one pixel. It leaves out notches of a millionth
        // of the width, or the very tip of a needle.
        notch < NOTCH || band.radius() > 1024.0 * self.period * stretch
    }

    fn position(&self, along: f64) -> Position {
        let Arc { from, to } = self.whole;
        let [start, end] = self.clockwise([from, to]);
        if along <= 0.0 || along >= self.length {
            return if along <= 0.0 { start } else { end };
        }
        match self.ruler.position_at(self.origin + self.direction * along) {
            position if position < from => from,
            position if position > to => to,
            position => position,
        }
    }
}

/// Decides whether to draw the average instead of the dashes, so that the work in a pixel is bounded.
fn tone(region: &Region, band: Band, on: f64, period: f64, count: f64) -> Option<f64> {
    let (Oval { a, b, .. }, unresolved) = (region.oval, period < UNRESOLVED * region.scale());
    // Dashes fan out beyond a tip, and crowd together where the band nears the centre.
    let beyond_tip = |distance: f64| period * (1.0 + distance * a / (b * b));
    if !band.round {
        let narrowest = period * (1.0 - band.inner.min(b) * b / (a * a));
        let too_many = unresolved || (count > FEW && narrowest < FINE);
        return (too_many || beyond_tip(band.outer) < FINE).then_some(on / period);
    }

    // Round caps of any size fill fine gaps; see `Dashes::merge`. That leaves hairlines.
    let (radius, off) = (band.radius(), period - on);
    let fine = period < FINE && (count > FEW || beyond_tip(band.middle().abs()) < FINE);
    (unresolved || (fine && off * off > 4.0 * NOTCH * radius)).then(|| {
        // The two caps in a gap each reach this far, in radii, before they meet.
        let reach = (off / (2.0 * radius)).min(1.0);
        (on + radius * (reach * sqrt(1.0 - reach * reach) + libm::asin(reach))) / period
    })
}
