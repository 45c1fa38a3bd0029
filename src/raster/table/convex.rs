//! The area under an ellipse, or under a curve parallel to it, up to a grid line.
//!
//! Everything is measured from the centre, and is written for the x axis; the y axis is the same
//! with the picture transposed. With half extent X and skew K, the lower side of the ellipse is
//!
//! ```text
//! E = (X·s, (K·s + ab·c) / X),   s = sin α, c = cos α,   with normal n along (ab·s − K·c, X²·c)
//! ```
//!
//! and the parallel curve is P = E + d·n. What the tables need is F(x), the integral of the lower
//! side's y up to x. By Green's theorem that is x·y/2 plus the sector swept from the centre:
//!
//! ```text
//! sector = (ab·t + d·(E × n) + 2d·length(t) + d²·φ(t)) / 2
//! ```
//!
//! where t is the eccentric angle, which differs from −α by a constant, and φ is the normal's angle.
//! For the ellipse itself d is 0, s is x/X, and F is one arcsine and one square root. Otherwise s
//! comes from Newton's method, and F is stationary in what error is left. Both the length and φ are
//! a multiple of t plus a sine series in 2t, in powers of (a − b)/(a + b). An error in the series is
//! the same for rows and for columns, so only its change across one pixel counts.

use super::trig::{arcsine, cosine};
use crate::geometry::{Oval, Point};
use crate::math::floor;
use crate::simd::{Floats, Lanes};

/// The most terms of the sine series.
const TERMS: usize = 16;

/// The most steps of Newton's method. Thin strokes take one or none.
const NEWTON_STEPS: usize = 32;

/// Up to this half extent, `f32` leaves an error under 0.1/255.
const SINGLE_EXTENT: f64 = 24.0;

/// The region inside an ellipse or one of its parallel curves.
#[derive(Clone, Copy)]
pub(super) struct Convex {
    pub x: Axis,
    pub y: Axis,
    /// The area over 2π, which is how fast the sector grows with t on average.
    pub rate: f64,
    /// K / (X·Y), the sine of the angle by which the two axes' α are out of step.
    pub lean: f64,
    /// d
    distance: f64,
    series: [f32; TERMS],
    terms: usize,
}

#[derive(Clone, Copy)]
pub(super) struct Axis {
    /// The grid line at or before the centre, from which the tables count.
    pub origin: i64,
    /// How far past the origin the centre is.
    pub fraction: f64,
    /// X + d, the region's half extent.
    pub reach: f64,
    /// X
    extent: f64,
    /// K / X: how far along the other axis the furthest point lies.
    pub shift: f64,
    /// ab / X
    girth: f64,
    /// The cosine and sine of t at the furthest point.
    phase: Point,
}

/// Where grid lines cross the region.
pub(super) struct Crossings<F> {
    /// F(x).
    pub ahead: F,
    /// F(−x), which by symmetry is the upper side's integral.
    pub behind: F,
    /// Where the line enters the region.
    pub enter: F,
    /// Where it leaves.
    pub leave: F,
}

impl Convex {
    pub const BLANK: Self = {
        let phase = Point::new(0.0, 0.0);
        let axis = Axis {
            origin: 0,
            fraction: 0.0,
            reach: 0.0,
            extent: 0.0,
            shift: 0.0,
            girth: 0.0,
            phase,
        };
        Self {
            x: axis,
            y: axis,
            rate: 0.0,
            lean: 0.0,
            distance: 0.0,
            series: [0.0; TERMS],
            terms: 0,
        }
    };

    /// Whether the curve `distance` outside an ellipse with `a >= b` is gentle enough for Newton's
    /// method and the series.
    #[inline(always)]
    pub fn suits(a: f64, b: f64, distance: f64) -> bool {
        if distance == 0.0 || a == b {
            return b + distance >= super::THINNEST.into();
        }
        // The distance over the tips' radius of curvature is the strain. At −1 there is a cusp.
        // Near it the series' error is magnified, the more so the larger the curve.
        let least = if distance < -4.0 { -0.8 } else { -0.97 };
        let strain_suits = (least * b * b..=2.0 * b * b).contains(&(distance * a));
        let series_suits = a <= 2.0 * b || series_suffices::<TERMS>((a - b) / (a + b), b, distance);
        strain_suits && series_suits && a <= 8.0 * b && distance.abs() <= 256.0 && b >= 0.25
    }

    /// Makes this the curve `distance` outside an ellipse. It works in place because a copy would
    /// have to wait for the stores.
    #[inline(always)]
    pub fn set(&mut self, oval: &Oval, mut extents: Point, mut distance: f64) {
        let Oval { mut a, mut b, cos, sin, center } = *oval;
        if a == b {
            (a, b) = (a + distance, b + distance);
            (extents, distance) = (Point::new(a, b), 0.0);
        }
        let (skew, inverse) = (oval.skew(), 1.0 / (extents.x * extents.y));
        let axis = |center: f64, extent: f64, inverse: f64, cos: f64, sin: f64| {
            let origin = floor(center);
            Axis {
                origin,
                fraction: center - origin as f64,
                reach: extent + distance,
                extent,
                shift: skew * inverse,
                girth: a * b * inverse,
                phase: Point::new(a * cos, -b * sin) * inverse,
            }
        };
        self.x = axis(center.x, extents.x, extents.y * inverse, cos, sin);
        self.y = axis(center.y, extents.y, extents.x * inverse, sin, cos);
        (self.rate, self.lean, self.distance) = (a * b / 2.0, skew * inverse, distance);
        if distance != 0.0 {
            self.set_series(a, b);
        }
    }

    #[inline(never)]
    fn set_series(&mut self, a: f64, b: f64) {
        let (n, mean) = ((a - b) / (a + b), (a + b) / 2.0);
        if series_suffices::<4>(n, a.min(b), self.distance) {
            self.expand::<4>(n, mean);
        } else if series_suffices::<8>(n, a.min(b), self.distance) {
            self.expand::<8>(n, mean);
        } else {
            self.expand::<TERMS>(n, mean);
        }
    }

    /// Works out the series. The speed along the ellipse is `mean`·|1 − n·e^(2it)|, the product of
    /// two binomial series, and φ − t is the sum of nᵏ·sin(2kt)/k.
    #[inline(always)]
    fn expand<const COUNT: usize>(&mut self, n: f64, mean: f64) {
        const BINOMIAL: [f64; TERMS + 1] = {
            let (mut all, mut k) = ([1.0; TERMS + 1], 1);
            while k <= TERMS {
                all[k] = all[k - 1] * (k as f64 - 1.5) / k as f64;
                k += 1;
            }
            all
        };
        let (d, n2) = (self.distance, n * n);
        let mut power = 1.0;
        for k in 0..=COUNT {
            let speed =
                (0..=(COUNT - k) / 2).rfold(0.0, |sum, j| sum * n2 + BINOMIAL[j] * BINOMIAL[j + k]);
            let term = power * (d * mean * speed + d * d / 2.0);
            match k {
                0 => self.rate += term,
                _ => self.series[k - 1] = (term * (1.0 / k as f64)) as f32,
            }
            power *= n;
        }
        self.terms = COUNT;
    }

    /// Whether `f32` is precise enough for the tables.
    #[inline(always)]
    pub fn is_small(&self) -> bool {
        self.x.reach <= SINGLE_EXTENT && self.y.reach <= SINGLE_EXTENT
    }

    /// Crosses the region with lines at `at` along an axis. A line that misses it touches it.
    #[inline(always)]
    pub fn cross<L: Lanes, F: Floats>(&self, axis: &Axis, at: F) -> Crossings<F> {
        let s = (at * F::splat(1.0 / axis.reach)).clamp(-1.0, 1.0);
        if self.distance == 0.0 {
            let c = cosine(s);
            let (middle, half) = (F::splat(axis.shift) * s, F::splat(axis.girth) * c);
            let odd = F::splat(self.rate) * (arcsine(s) + s * c);
            let even = F::splat(axis.extent / 2.0) * middle * s;
            return Crossings {
                ahead: even + odd,
                behind: even - odd,
                enter: middle - half,
                leave: middle + half,
            };
        }
        let (ahead, leave) = L::inlined_in_release(
            #[inline(always)]
            || self.lower_side(axis, s),
        );
        if axis.shift == 0.0 {
            return Crossings { ahead, behind: ahead.negate(), enter: leave.negate(), leave };
        }
        let (behind, enter) = L::inlined_in_release(
            #[inline(always)]
            || self.lower_side(axis, s.negate()),
        );
        Crossings { ahead, behind, enter: enter.negate(), leave }
    }

    /// F and y on the lower side of a parallel curve, at x = `share`·(X + d).
    #[inline(always)]
    fn lower_side<F: Floats>(&self, axis: &Axis, share: F) -> (F, F) {
        let (extent, shift, girth) =
            (F::splat(axis.extent), F::splat(axis.shift), F::splat(axis.girth));
        let (d, x, half) = (F::splat(self.distance), share * F::splat(axis.reach), F::splat(0.5));

        let (mut s, mut steps) = (share, 0);
        let (c, moved_x, moved_y) = loop {
            let c = cosine(s);
            let (normal_x, normal_y) = (girth * s - shift * c, extent * c);
            let inverse = F::splat(1.0) / (normal_x * normal_x + normal_y * normal_y).sqrt();
            let (normal_x, normal_y) = (normal_x * inverse, normal_y * inverse);
            // Missing the line by this much misplaces an area of miss²·slope / 2. A lane that is
            // close enough stops, so its result does not depend on the others.
            let miss = extent * s + d * normal_x - x;
            let (error, allowed) = (miss * miss, (normal_y + F::splat(1e-3)) * F::splat(4e-4));
            if steps == NEWTON_STEPS || !allowed.any_less(error) {
                break (c, d * normal_x, d * normal_y);
            }
            // dx/ds is X·(1 + d·curvature). The floor keeps a step short next to a cusp.
            let bend = F::splat(self.distance * axis.girth * axis.extent * axis.extent) * inverse;
            let slope = (extent + bend * (inverse * inverse)).max(F::splat(0.3 * axis.reach));
            s = allowed.if_less(error, (s - miss / slope).clamp(-1.0, 1.0), s);
            steps += 1;
        };

        let (on_x, on_y) = (extent * s, shift * s + girth * c);
        let (phase_x, phase_y) = (F::splat(axis.phase.x), F::splat(axis.phase.y));
        let (cos_t, sin_t) = (s * phase_x - c * phase_y, c * phase_x + s * phase_y);
        let periodic = self.sine_series(cos_t, sin_t) + (on_x * moved_y - on_y * moved_x) * half;
        let y = on_y + moved_y;
        (F::splat(self.rate) * arcsine(s) - periodic + y * (x - (on_x + moved_x) * half), y)
    }

    /// Sums the series by Clenshaw's recurrence.
    #[inline(always)]
    fn sine_series<F: Floats>(&self, cos_t: F, sin_t: F) -> F {
        let twice_cos = (cos_t - sin_t) * (cos_t + sin_t) * F::splat(2.0);
        let (mut sum, mut previous) = (F::splat(0.0), F::splat(0.0));
        for &term in self.series[..self.terms].iter().rev() {
            (sum, previous) = (sum * twice_cos + (F::splat(term.into()) - previous), sum);
        }
        sum * (sin_t * cos_t * F::splat(2.0))
    }
}

/// Whether the first term that `COUNT` leave out changes a pixel by under a quarter of 1/255.
/// `COUNT` is a power of two, and `b` the lesser radius.
#[inline(always)]
fn series_suffices<const COUNT: usize>(n: f64, b: f64, distance: f64) -> bool {
    let power = (0..COUNT.ilog2()).fold(n, |power, _| power * power) * n.abs();
    power * distance.abs() * (b + 2.0 * distance.abs()) < 1e-3 * b
}
