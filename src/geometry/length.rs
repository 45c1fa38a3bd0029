//! Length along an ellipse, and its inverse.
//!
//! From the tip to the point (a·cos t, b·sin t), with τ = tan(t/2), the length grows at the rate
//!
//! ```text
//! 2·√(b²(1 − τ²)² + 4a²τ²) / (1 + τ²)²
//! ```
//!
//! That is smooth but for a near-kink at the tip, b/2a wide. So the quadrant is cut into panels that
//! halve towards the tip, and on each the rate is replaced by the polynomial through twelve Gauss
//! points, whose integral is good to about 10⁻¹⁰ of the panel's length.

use core::f64::consts::FRAC_PI_2;

use super::Oval;
use super::position::{Position, STEEP};
use crate::math::{clamp, floor, length};
use crate::simd::Buffer;

const POINTS: usize = 12;
/// The last panel of this many is shorter than the rounding error of the whole length.
const PANELS: usize = 28;

/// The zeros of the twelfth Legendre polynomial.
const NODES: [f64; POINTS] = {
    let positive = [
        0.125_233_408_511_468_9,
        0.367_831_498_998_180_2,
        0.587_317_954_286_617_5,
        0.769_902_674_194_304_7,
        0.904_117_256_370_474_9,
        0.981_560_634_246_719_2,
    ];
    let (mut all, mut i) = ([0.0; POINTS], 0);
    while i < POINTS / 2 {
        (all[2 * i], all[2 * i + 1]) = (positive[i], -positive[i]);
        i += 1;
    }
    all
};

/// For each node, the polynomial that is 1 there and 0 at the others, lowest power first.
const BASIS: [[f64; POINTS]; POINTS] = {
    let (mut all, mut pair) = ([[0.0; POINTS]; POINTS], 0);
    while pair < POINTS * POINTS {
        let (node, other) = (pair / POINTS, pair % POINTS);
        if other == 0 {
            all[node][0] = 1.0;
        }
        let mut power = if node == other { 0 } else { POINTS };
        while power > 0 {
            power -= 1;
            let lower = if power > 0 { all[node][power - 1] } else { 0.0 };
            all[node][power] =
                (lower - all[node][power] * NODES[other]) / (NODES[node] - NODES[other]);
        }
        pair += 1;
    }
    all
};

/// Measures along an ellipse with `a >= b`, from the start of quadrant 0.
pub(super) struct Ruler {
    a: f64,
    b: f64,
    quarter: f64,
    /// From the tip onwards. A circle needs none.
    panels: Buffer<PANELS, Panel>,
}

/// The stretch where τ is `middle + half·x`, for x from −1 to 1.
#[derive(Clone, Copy)]
struct Panel {
    middle: f64,
    half: f64,
    /// The lengths from the tip at x = −1, 0 and 1.
    lengths: [f64; 3],
    /// With u the length from the start, scaled to run from −1 to 1, x is about u + (1 − u²) times
    /// this polynomial of u.
    bulge: [f64; 3],
    /// The length from x = 0 is x times this polynomial.
    terms: [f64; POINTS],
    /// Its derivative.
    rates: [f64; POINTS],
}

impl Panel {
    fn new(a: f64, b: f64, [from, to]: [f64; 2], start: f64) -> Self {
        let (middle, half) = ((from + to) / 2.0, (to - from) / 2.0);
        let mut rates = [0.0; POINTS];
        for (x, basis) in NODES.iter().zip(&BASIS) {
            let tan = middle + half * x;
            let sum = 1.0 + tan * tan;
            let rate = 2.0 * half * length(b * (2.0 - sum), 2.0 * a * tan) / (sum * sum);
            for (sum, term) in rates.iter_mut().zip(basis) {
                *sum += rate * term;
            }
        }
        let terms = core::array::from_fn(|power| rates[power] * (1.0 / (power + 1) as f64));
        let panel = Self { middle, half, lengths: [0.0; 3], bulge: [0.0; 3], terms, rates };
        let [(before, first_rate), (after, last_rate)] =
            [-1.0, 1.0].map(|x| panel.length_and_rate(x));
        // The guess is right at both ends and in the middle, and has the right slope at the ends.
        let (half_length, at_middle) =
            ((after - before) / 2.0, (after + before) / (before - after));
        let [first, last] =
            [(half_length / first_rate - 1.0) / 2.0, (1.0 - half_length / last_rate) / 2.0];
        let (mean, tilt, rest) =
            ((first + last) / 2.0, (last - first) / 2.0, 1.0 - at_middle * at_middle);
        let dip = (-at_middle / rest - mean - tilt * at_middle) / rest;
        let lengths = [start, start - before, start - before + after];
        Self { lengths, bulge: [mean + dip, tilt, -dip], ..panel }
    }

    #[inline]
    fn length_and_rate(&self, x: f64) -> (f64, f64) {
        (self.lengths[1] + x * polynomial(&self.terms, x), polynomial(&self.rates, x))
    }

    /// The τ at this length from the tip, by Newton's method.
    fn invert(&self, target: f64) -> f64 {
        let ([start, _, end], [constant, linear, square]) = (self.lengths, self.bulge);
        let even = (target - start) * (2.0 / (end - start)) - 1.0;
        let mut x =
            even + (1.0 - even * even) * (constant + linear * even + square * (even * even));
        for steps in 0..20 {
            let (length, rate) = self.length_and_rate(x);
            let step = (length - target) / rate;
            x = clamp(x - step, -1.0, 1.0);
            // The error is now about a tenth of the square of the step. One step is seldom enough.
            if steps > 0 && step.abs() <= 1e-5 {
                break;
            }
        }
        self.middle + self.half * x
    }
}

/// By Estrin's scheme, whose chain of dependent steps is short.
#[inline(always)]
fn polynomial(terms: &[f64; POINTS], x: f64) -> f64 {
    let square = x * x;
    let four =
        |i: usize| (terms[i] + terms[i + 1] * x) + (terms[i + 2] + terms[i + 3] * x) * square;
    four(0) + (four(4) + four(8) * (square * square)) * (square * square)
}

impl Ruler {
    #[inline(always)]
    pub fn blank() -> Self {
        Self { a: 0.0, b: 0.0, quarter: 0.0, panels: Buffer::new() }
    }

    /// Makes a blank ruler fit an ellipse. It works in place because a ruler is too large to copy.
    pub fn fit(&mut self, &Oval { a, b, .. }: &Oval) {
        (self.a, self.b, self.quarter) = (a, b, a * FRAC_PI_2);
        if a == b {
            return;
        }
        let (mut span, mut count) = ([0.0, 0.5], 2);
        while count < PANELS && 2.0 * a * span[1] > b {
            (span[1], count) = (span[1] / 2.0, count + 1);
        }
        self.quarter = 0.0;
        for _ in 0..count {
            let panel = Panel::new(a, b, span, self.quarter);
            (span, self.quarter) = ([span[1], 2.0 * span[1]], panel.lengths[2]);
            self.panels.push(panel);
        }
    }

    pub fn perimeter(&self) -> f64 {
        4.0 * self.quarter
    }

    pub fn length_to(&self, position: Position) -> f64 {
        let from_tip = self.length_from_tip(position.slope);
        let within = if position.rises() { from_tip } else { self.quarter - from_tip };
        position.quadrant as f64 * self.quarter + within
    }

    pub fn position_at(&self, along: f64) -> Position {
        let Self { a, b, quarter, .. } = *self;
        let quadrant = floor(along / quarter);
        let within = clamp(along - quadrant as f64 * quarter, 0.0, quarter);
        let from_tip = if quadrant & 1 == 0 { within } else { quarter - within };
        let slope = match self.panel(|panel| panel.lengths[0] <= from_tip) {
            _ if from_tip == 0.0 => 0.0,
            _ if from_tip == quarter => STEEP,
            None => libm::tan(clamp(from_tip / a, 0.0, FRAC_PI_2)),
            Some(panel) => {
                let tan = panel.invert(from_tip);
                2.0 * tan * a / ((1.0 - tan * tan) * b)
            }
        };
        Position::new(quadrant, slope)
    }

    fn length_from_tip(&self, slope: f64) -> f64 {
        if slope == 0.0 || slope == STEEP {
            return if slope == 0.0 { 0.0 } else { self.quarter };
        }
        let whole_tan = slope * self.b / self.a;
        let tan = whole_tan / (1.0 + length(1.0, whole_tan));
        match self.panel(|panel| panel.middle - panel.half <= tan) {
            None => self.a * libm::atan(slope),
            Some(panel) => panel.length_and_rate((tan - panel.middle) / panel.half).0,
        }
    }

    /// The last panel that begins before a place.
    fn panel(&self, begins_before: impl Fn(&&Panel) -> bool) -> Option<&Panel> {
        let panels = self.panels.as_slice();
        panels.get(panels.iter().filter(begins_before).count().wrapping_sub(1))
    }
}
