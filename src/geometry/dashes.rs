//! Where the dashes of a stroke lie.

use core::ops::Range;

use super::length::Ruler;
use super::position::Position;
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
        Self { ruler, origin, direction, length, on, period, count: count as u64, tone }
    }

    pub fn start(&self, dash: u64) -> Position {
        self.position(dash as f64 * self.period)
    }

    pub fn end(&self, dash: u64) -> Position {
        self.position(dash as f64 * self.period + self.on)
    }

    /// The arc between two places that the pattern passes in this order.
    pub fn arc(&self, earlier: Position, later: Position) -> Arc {
        let [from, to] = self.clockwise([earlier, later]);
        Arc { from, to: if to < from { from } else { to } }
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

    /// The dash in whose period a place on the dashed arc lies, and whether it is on the dash.
    pub fn locate(&self, position: Position) -> (u64, bool) {
        let along = ((self.ruler.length_to(position) - self.origin) * self.direction).max(0.0);
        let dash = libm::floor(along / self.period);
        ((dash as u64).min(self.count - 1), along - dash * self.period < self.on)
    }

    /// Whether round caps fill all the gaps on an arc, so that its dashes can be drawn as one.
    pub fn merge(&self, oval: &Oval, band: Band, arc: Arc) -> bool {
        let passes_tip = arc.from.quadrant >> 1 != arc.to.quadrant >> 1;
        let normal =
            Point::new(1.0, if passes_tip { 0.0 } else { arc.from.slope.min(arc.to.slope) });
        let support = oval.support(normal) / normal.length();
        let curvature = support * (support / (oval.a * oval.b)) * (support / (oval.a * oval.b));

        let (off, stretch) = (self.period - self.on, 1.0 + band.middle().abs() * curvature);
        let gap = off * stretch;
        let notch = (gap * (gap / band.radius() + off * curvature) / 8.0).min(gap / 2.0);
        // The second test bounds the caps over one pixel. It leaves out notches of a millionth
        // of the width, or the very tip of a needle.
        notch < NOTCH || band.radius() > 1024.0 * self.period * stretch
    }

    fn position(&self, along: f64) -> Position {
        self.ruler.position_at(self.origin + self.direction * along.min(self.length))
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
