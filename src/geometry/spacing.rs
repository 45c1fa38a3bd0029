//! How dashes are spaced along a length, and when they are too fine to draw one by one.

use super::{Band, Pattern};
use crate::math::{clamp, sqrt};

/// Dashes closer together than this, in pixels, are within half of 1/255 of their average tone.
const FINE: f64 = 1.0 / 128.0;
/// So are those closer than these shares of a blur's σ: round a whole ellipse, and between two ends.
const FINE_IN_BLUR: [f64; 2] = [0.75, 1.0 / 40.0];
/// More than [`FEW`] dashes that come closer together than this take too long one by one.
const CROWDED: f64 = 1.0 / 32.0;
const FEW: u64 = 4096;
/// A notch between two round caps that is shallower than this, in pixels, is filled in.
pub(super) const NOTCH: f64 = 1.0 / 1024.0;
/// `f64` cannot place dashes whose period is less than this share of the shape's scale.
const UNRESOLVED: f64 = 1e-12;

/// Distances are from the start of the length, the way that the pattern runs.
#[derive(Clone, Copy)]
pub(super) struct Spacing {
    pub length: f64,
    /// Where the first dash starts. It is negative if that dash is cut short.
    first: f64,
    /// How far round a closed curve its length is taken to start, so that no dash is cut in two.
    pub shift: f64,
    pub on: f64,
    pub period: f64,
    pub count: u64,
    /// Finer dashes than this are their average tone.
    fine: f64,
}

impl Spacing {
    /// A whole number of periods, stretched to fit.
    pub fn closed(length: f64, pattern: Pattern) -> Self {
        let period = pattern.on + pattern.off;
        let count = libm::round(length / period).max(1.0);
        let stretched = |plain: f64| plain * length / (count * period);
        let (shift, on) = (stretched(phase(pattern)), stretched(pattern.on));
        let fine = FINE.max(pattern.blur * FINE_IN_BLUR[0]);
        Self { length, first: 0.0, shift, on, period: length / count, count: count as u64, fine }
    }

    /// Between two ends, which `f32` has placed on a shape of about this `size`.
    pub fn open(length: f64, pattern: Pattern, round: bool, size: f64) -> Self {
        let (on, period, mut first) = (pattern.on, pattern.on + pattern.off, phase(pattern));
        // A round cap is drawn whole however little of its dash there is, so the rounding of `f32`
        // must not decide that. A dash that ends at the start is left out, and one that starts at
        // either end is drawn.
        let rounding = if round { (4e-6 * (size + length)).min(period / 1000.0) } else { 0.0 };
        let least_overlap = if on > 0.0 { rounding } else { -rounding };
        first -= if first + on - period > least_overlap { period } else { 0.0 };
        let count = (libm::floor((length + rounding - first) / period) + 1.0) as u64;
        let fine = FINE.max(pattern.blur * FINE_IN_BLUR[1]);
        Self { length, first, shift: 0.0, on, period, count, fine }
    }

    /// Where a dash starts and where it ends.
    pub fn ends(&self, dash: u64) -> [f64; 2] {
        let start = self.first + dash as f64 * self.period;
        [clamp(start, 0.0, self.length), clamp(start + self.on, 0.0, self.length)]
    }

    /// The dash in whose period a place lies, or else the nearest. There must be one.
    pub fn near(&self, along: f64) -> u64 {
        (((along - self.first) / self.period) as u64).min(self.count - 1)
    }

    /// Whether a place lies on a dash.
    pub fn covers(&self, along: f64) -> bool {
        let along = along - self.first;
        along - libm::floor(along / self.period) * self.period < self.on
    }

    /// The share of the band that is inked, if that is to be drawn instead of the dashes so that
    /// the work in a pixel is bounded. Across the band, a period is stretched within `spread`.
    pub fn tone(&self, band: Band, spread: [f64; 2], scale: f64) -> Option<f64> {
        let (Self { on, period, count, fine, .. }, radius) = (*self, band.radius());
        let [narrowest, widest] = spread.map(|stretch| period * stretch);
        let (unresolved, crowded) =
            (period < UNRESOLVED * scale, count > FEW && narrowest < CROWDED);
        if !band.round {
            return (unresolved || crowded || widest < fine).then_some(on / period);
        }

        // Round caps of any size fill fine gaps. That leaves hairlines.
        let off = period - on;
        let is_fine = crowded || widest < FINE || widest.max(3.0 * radius) < fine;
        (unresolved || (is_fine && off * off > 4.0 * NOTCH * radius)).then(|| {
            // The two caps in a gap each reach this far, in radii, before they meet.
            let reach = (off / (2.0 * radius)).min(1.0);
            (on + radius * (reach * sqrt(1.0 - reach * reach) + libm::asin(reach))) / period
        })
    }
}

/// How far the first whole dash is moved along, from 0 up to a period.
fn phase(Pattern { on, off, offset, .. }: Pattern) -> f64 {
    let phase = libm::fmod(offset, on + off);
    if phase < 0.0 { phase + (on + off) } else { phase }
}
