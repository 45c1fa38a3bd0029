//! Where the dashes of a stroke lie.

use super::length::Ruler;
use super::position::{Arc, Position, STEEP};
use super::region::{Band, Pattern};
use super::{Oval, Point, Region};
use crate::math::sqrt;

/// Dashes closer together than this, in pixels, are within half of 1/255 of their average tone.
const FINE: f64 = 1.0 / 128.0;
/// More than [`FEW`] dashes that come closer together than this take too long one by one.
const CROWDED: f64 = 1.0 / 32.0;
const FEW: f64 = 4096.0;
/// A notch between two round caps that is shallower than this, in pixels, is filled in.
const NOTCH: f64 = 1.0 / 1024.0;
/// `f64` cannot place dashes whose period is less than this share of the shape's scale.
const UNRESOLVED: f64 = 1e-12;

/// Dashes are numbered clockwise, whichever way the pattern runs.
pub(super) struct Dashes<'a> {
    ruler: &'a Ruler,
    /// What is dashed.
    whole: Arc,
    clockwise: bool,
    /// The ruler's reading where the pattern begins.
    origin: f64,
    /// How far from there its first dash starts. It is negative if that dash is cut short.
    first: f64,
    /// The length of the dashed arc.
    length: f64,
    pub on: f64,
    pub period: f64,
    pub count: u64,
    /// The share of the band that is inked, if the pattern is too fine to draw dash by dash.
    pub tone: Option<f64>,
}

impl<'a> Dashes<'a> {
    pub fn new(region: &Region, ruler: &'a Ruler, band: Band, pattern: Pattern) -> Self {
        let mut whole = region.arc;
        let (mut on, mut period) = (f64::from(pattern.on), f64::from(pattern.off));
        period += on;
        let mut first = libm::fmod(pattern.offset.into(), period);
        first += if first < 0.0 { period } else { 0.0 };

        let (from, to) = (ruler.length_to(whole.from), ruler.length_to(whole.to));
        let mut origin = if pattern.clockwise { from } else { to };
        let (length, count);
        if region.is_whole() {
            length = ruler.perimeter();
            count = libm::round(length / period).max(1.0);
            if first != 0.0 {
                // Start the turn at a dash, so that none is cut in two.
                let shift = first * length / (count * period);
                origin += if pattern.clockwise { shift } else { -shift };
                let start = ruler.position_at(origin);
                let from = if pattern.clockwise { start } else { start.turned(-1) };
                whole = Arc::new(from, from.turned(1));
            }
            (on, period, first) = (on * length / (count * period), length / count, 0.0);
        } else {
            length = (to - from).max(0.0);
            first -= if first + on > period { period } else { 0.0 };
            count = libm::floor((length - first) / period) + 1.0;
        }
        let (tone, clockwise) = (tone(region, band, on, period, count), pattern.clockwise);
        let count = count as u64;
        Self { ruler, whole, clockwise, origin, first, length, on, period, count, tone }
    }

    pub fn start(&self, dash: u64) -> Position {
        self.position(dash, !self.clockwise)
    }

    pub fn end(&self, dash: u64) -> Position {
        self.position(dash, self.clockwise)
    }

    /// The dash in whose period a place on the curve lies.
    pub fn near(&self, position: Position) -> u64 {
        self.renumbered(((self.along(position) / self.period) as u64).min(self.count - 1))
    }

    /// Whether a place on the dashed arc lies on a dash.
    pub fn covers(&self, position: Position) -> bool {
        let along = self.along(position);
        along - libm::floor(along / self.period) * self.period < self.on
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
        let [at_sharpest, at_flattest] =
            [sharpest, flattest].map(|bend| 1.0 + band.middle() * bend);
        let stretch = at_sharpest.abs().max(at_flattest.abs());
        // At a cusp the centre line goes on past the last dash, and comes back.
        if at_sharpest * at_flattest < 0.0 {
            return false;
        }

        let off = self.period - self.on;
        let gap = off * stretch;
        let notch = (gap * (gap / band.radius() + off * sharpest) / 8.0).min(gap / 2.0);
        // The second test bounds the caps over one pixel. It leaves out notches of a millionth
        // of the width, or the very tip of a needle.
        notch < NOTCH || band.radius() > 1024.0 * self.period * stretch
    }

    /// From the pattern's order to the clockwise one, and back.
    fn renumbered(&self, dash: u64) -> u64 {
        if self.clockwise { dash } else { self.count - 1 - dash }
    }

    /// How far a place is past the start of the first dash.
    fn along(&self, position: Position) -> f64 {
        let past = self.ruler.length_to(position.after(self.whole.from)) - self.origin;
        (if self.clockwise { past } else { -past }).max(0.0) - self.first
    }

    /// Where the pattern enters a dash, or where it `leaves` it.
    fn position(&self, dash: u64, leaves: bool) -> Position {
        let start = self.first + self.renumbered(dash) as f64 * self.period;
        let along = if leaves { start + self.on } else { start };
        let Arc { from, to } = self.whole;
        if along <= 0.0 || along >= self.length {
            return if (along <= 0.0) == self.clockwise { from } else { to };
        }
        match self.ruler.position_at(self.origin + if self.clockwise { along } else { -along }) {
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
        let too_many = unresolved || (count > FEW && narrowest < CROWDED);
        return (too_many || beyond_tip(band.outer) < FINE).then_some(on / period);
    }

    // Round caps of any size fill fine gaps; see `Dashes::merge`. That leaves hairlines.
    let (radius, off) = (band.radius(), period - on);
    let fine = (period < CROWDED && count > FEW) || beyond_tip(band.middle().abs()) < FINE;
    (unresolved || (fine && off * off > 4.0 * NOTCH * radius)).then(|| {
        // The two caps in a gap each reach this far, in radii, before they meet.
        let reach = (off / (2.0 * radius)).min(1.0);
        (on + radius * (reach * sqrt(1.0 - reach * reach) + libm::asin(reach))) / period
    })
}
