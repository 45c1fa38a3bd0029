//! Length along an ellipse, and its inverse.
//!
//! From the tip to the point (a·cos t, b·sin t), with r = a/b, the length is
//!
//! ```text
//! b·(sin t·RF + (r² − 1)/3·sin³t·RD),   both of (cos²t, cos²t + r²sin²t, 1)
//! ```
//!
//! in Carlson's symmetric elliptic integrals. No term is negative, so needles lose no precision.

use core::f64::consts::FRAC_PI_2;

use super::Oval;
use super::position::Position;
use crate::math::{clamp, length, sqrt};

/// Measures along an ellipse with `a >= b`, from the start of quadrant 0.
pub(super) struct Ruler {
    a: f64,
    b: f64,
    quarter: f64,
}

impl Ruler {
    pub fn new(&Oval { a, b, .. }: &Oval) -> Self {
        let ruler = Self { a, b, quarter: 0.0 };
        Self { quarter: ruler.length_from_tip(0.0, 1.0), ..ruler }
    }

    pub fn perimeter(&self) -> f64 {
        4.0 * self.quarter
    }

    pub fn length_to(&self, position: Position) -> f64 {
        let tan = position.slope * self.b / self.a;
        let cos = 1.0 / length(1.0, tan);
        let from_tip = self.length_from_tip(cos, tan * cos);
        let within = if position.rises() { from_tip } else { self.quarter - from_tip };
        position.quadrant as f64 * self.quarter + within
    }

    pub fn position_at(&self, along: f64) -> Position {
        let Self { a, b, quarter } = *self;
        let whole = libm::floor(along / quarter);
        let (quadrant, within) = (whole as i64, clamp(along - whole * quarter, 0.0, quarter));
        let from_tip = if quadrant & 1 == 0 { within } else { quarter - within };
        if a == b {
            return Position::new(quadrant, libm::tan(clamp(from_tip / a, 0.0, FRAC_PI_2)));
        }

        // The length is convex in t, and at least both b·t and a·(1 − cos t), which is over 0.4·a·t².
        // So this starts beyond the root, and Newton's method comes straight down to it.
        let mut t = (from_tip / b).min(sqrt(from_tip / (0.4 * a))).min(FRAC_PI_2);
        for _ in 0..30 {
            let (sin, cos) = libm::sincos(t);
            let step = (self.length_from_tip(cos, sin) - from_tip) / length(a * sin, b * cos);
            t = clamp(t - step, 0.0, FRAC_PI_2);
            // The error is now about the square of the step.
            if step <= 1e-6 * t {
                break;
            }
        }
        Position::new(quadrant, libm::tan(t) * a / b)
    }

    fn length_from_tip(&self, cos: f64, sin: f64) -> f64 {
        if self.a == self.b {
            return self.a * libm::atan2(sin, cos);
        }
        let (ratio, sin2) = (self.a / self.b, sin * sin);
        let (rf, rd) = carlson(cos * cos, cos * cos + ratio * ratio * sin2, 1.0);
        self.b * sin * (rf + (ratio * ratio - 1.0) / 3.0 * sin2 * rd)
    }
}

/// RF and RD, by the duplication theorem: each step brings the arguments four times closer without
/// changing the integrals, until a short series about their mean is good to 10⁻¹³.
fn carlson(mut x: f64, mut y: f64, mut z: f64) -> (f64, f64) {
    let (mut sum, mut weight) = (0.0, 1.0);
    while x.max(y).max(z) > 1.015 * x.min(y).min(z) && weight > 1e-30 {
        let (root_x, root_y, root_z) = (sqrt(x), sqrt(y), sqrt(z));
        let shift = root_x * root_y + root_z * (root_x + root_y);
        sum += weight / (root_z * (z + shift));
        weight *= 0.25;
        (x, y, z) = ((x + shift) * 0.25, (y + shift) * 0.25, (z + shift) * 0.25);
    }

    let inverse = 3.0 / (x + y + z);
    let (dx, dy, dz) = (1.0 - x * inverse, 1.0 - y * inverse, 1.0 - z * inverse);
    let (e2, e3) = (dx * dy - dz * dz, dx * dy * dz);
    let rf = (1.0 - e2 / 10.0 + e3 / 14.0 + e2 * e2 / 24.0 - 3.0 * e2 * e3 / 44.0) * sqrt(inverse);

    let inverse = 5.0 / (x + y + 3.0 * z);
    let (xy, dz) = ((1.0 - x * inverse) * (1.0 - y * inverse), 1.0 - z * inverse);
    let dz2 = dz * dz;
    let (e2, e3) = (xy - 6.0 * dz2, (3.0 * xy - 8.0 * dz2) * dz);
    let (e4, e5) = (3.0 * (xy - dz2) * dz2, xy * dz2 * dz);
    let series = 1.0 - 3.0 * e2 / 14.0 + e3 / 6.0 + 9.0 * e2 * e2 / 88.0
        - 3.0 * e4 / 22.0
        - 9.0 * e2 * e3 / 52.0
        + 3.0 * e5 / 26.0;
    (rf, 3.0 * sum + weight * series * inverse * sqrt(inverse))
}
