//! Where the dashes of a stroke lie.

use super::length::Ruler;
use super::position::{Arc, Position};
use super::region::{Band, Pattern};
use super::{Oval, Region};
use crate::math::sqrt;

/// Dashes closer together than this, in pixels, are within half of 1/255 of their average tone.
const FINE: f64 = 1.0 / 128.0;
/// More than [`FEW`] dashes that come closer together than this take too long one by one.
const CROWDED: f64 = 1.0 / 32.0;
const FEW: f64 = 4096.0;
/// A notch between two round caps that is shallower than this, in pixels, is filled in.
pub(super) const NOTCH: f64 = 1.0 / 1024.0;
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
        let (mut whole, clockwise) = (region.arc, region.clockwise);
        let (mut on, mut period) = (f64::from(pattern.on), f64::from(pattern.off));
        period += on;
        let mut first = libm::fmod(pattern.offset.into(), period);
        first += if first < 0.0 { period } else { 0.0 };

        let (from, to) = (ruler.length_to(whole.from), ruler.length_to(whole.to));
        let mut origin = if clockwise { from } else { to };
        let (length, count);
        if region.is_whole() {
            length = ruler.perimeter();
            count = libm::round(length / period).max(1.0);
            if first != 0.0 {
                // Start the turn at a dash, so that none is cut in two.
                let shift = first * length / (count * period);
                origin += if clockwise { shift } else { -shift };
                let start = ruler.position_at(origin);
                let from = if clockwise { start } else { start.turned(-1) };
                whole = Arc::new(from, from.turned(1));
            }
            (on, period, first) = (on * length / (count * period), length / count, 0.0);
        } else {
            length = (to - from).max(0.0);
            // A round cap is drawn whole however little of its dash is on the arc, so the rounding
            // of `f32` must not decide that. A dash that ends where the arc starts is left out,
            // and one that starts at either end is drawn.
            let rounding = (4e-6 * (region.oval.a + length)).min(period / 1000.0);
            let rounding = if band.round { rounding } else { 0.0 };
            let least_overlap = if on > 0.0 { rounding } else { -rounding };
            first -= if first + on - period > least_overlap { period } else { 0.0 };
            count = libm::floor((length + rounding - first) / period) + 1.0;
        }
        let (tone, count) = (tone(region, band, on, period, count), count as u64);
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

    // Round caps of any size fill fine gaps. That leaves hairlines.
    let (radius, off) = (band.radius(), period - on);
    let fine = (period < CROWDED && count > FEW) || beyond_tip(band.middle().abs()) < FINE;
    (unresolved || (fine && off * off > 4.0 * NOTCH * radius)).then(|| {
        // The two caps in a gap each reach this far, in radii, before they meet.
        let reach = (off / (2.0 * radius)).min(1.0);
        (on + radius * (reach * sqrt(1.0 - reach * reach) + libm::asin(reach))) / period
    })
}
