//! K, the share of a pixel's kernel that lies before a point, a vector of pixels at a time.
//!
//! The kernel is a Gaussian of variance σ² convolved with the pixel's width. With φ the normal
//! distribution, Φ its integral and g(t) = φ(t) − t·Φ(−t),
//!
//! ```text
//! K(d) = (d + ½, held between 0 and 1) + σ·(g(|d + ½|/σ) − g(|d − ½|/σ))
//! ```
//!
//! Once σ is most of a pixel, that is as good as Φ(d / √(σ² + 1/12)), which is half the work.

use core::ops::Range;

use crate::math::{most, rounded, sqrt};
use crate::simd::{Floats, Ints, Lanes};

/// K is rounded to this many bits after the point.
pub(super) const SHARE_BITS: u32 = 12;

/// The kernel is cut off at this many standard deviations, and what lies beyond is moved within.
const TAIL: f64 = 3.3;
/// 2·Φ(TAIL·t) − 1 in odd powers of t. It is 1 at 1, and Φ is within 0.14/255.
const NORMAL: [f64; 5] = [2.62063, -4.49158, 5.87334, -4.31505, 1.31266];
/// g(TAIL·(1 − s)) in powers of s from the first, to within 0.12/255.
const TAPER: [f64; 5] = [-0.01299, 0.21214, -0.77495, 1.28159, -0.3064];
/// From this σ up, the plain Gaussian is within 0.1/255.
const BROAD: f64 = 0.8;
/// A step's share of the kernel's standard deviation.
const STEP: f64 = 0.55;
/// With a reach beyond this, `f32` can count pixels from the screen's origin.
const FAR: f64 = 1e6;

pub(super) struct Gaussian {
    /// σ², and the variance of the pixel's width.
    pub variance: f64,
    /// The longest that a chord may be, in pixels.
    pub step: f64,
    /// K is 0 or 1 from this far off, also where a chord has widened it.
    pub reach: f64,
    is_broad: bool,
    /// The variance of the Gaussian that is worked out.
    bell: f64,
    /// 1 / (TAIL·√`bell`), and how fast that falls as the variance grows.
    inverse: f64,
    narrowing: f64,
}

impl Gaussian {
    pub fn new(sigma: f32) -> Self {
        let sigma = most(sigma.into(), 1e-6);
        let (variance, is_broad) = (sigma * sigma + 1.0 / 12.0, sigma >= BROAD);
        let (step, bell) = (STEP * sqrt(variance), if is_broad { variance } else { sigma * sigma });
        let reach = TAIL * sqrt(bell + step * step / 12.0) + if is_broad { 0.0 } else { 0.5 };
        let inverse = 1.0 / (TAIL * sqrt(bell));
        let narrowing = inverse / (2.0 * bell);
        Self { variance, step, reach: reach * 1.001, is_broad, bell, inverse, narrowing }
    }

    /// K along one axis, with this much more variance.
    #[inline(always)]
    pub fn widened<L: Lanes>(&self, variance: f64) -> Profile<L> {
        let (float, is_broad) = (L::Single::splat, self.is_broad);
        if is_broad {
            // It is so little more that the first term of the root's series will do.
            let inverse = float(self.inverse - variance * self.narrowing);
            return Profile { spread: inverse, inverse, is_broad };
        }
        let spread = float(self.bell + variance).sqrt();
        Profile { spread, inverse: float(1.0 / TAIL) / spread, is_broad }
    }

    /// A coordinate as a whole number of pixels and the way on to it from that pixel's centre.
    #[inline(always)]
    pub fn split(&self, at: f64) -> (i64, f64) {
        let (whole, near) = if self.reach > FAR { (0, 0.0) } else { rounded(at) };
        (whole, at - near - 0.5)
    }

    /// Those of `count` columns or rows from `first` on whose kernels reach between two coordinates.
    #[inline(always)]
    pub fn reached(&self, [low, high]: [f64; 2], first: i64, count: usize) -> Range<usize> {
        let index = |at: f64| (rounded(at).0 - first).max(0).min(count as i64) as usize;
        if self.reach > FAR { 0..count } else { index(low - self.reach)..index(high + self.reach) }
    }
}

pub(super) struct Profile<L: Lanes> {
    /// The Gaussian's standard deviation, unless it is broad.
    spread: L::Single,
    /// 1 / (TAIL·`spread`)
    inverse: L::Single,
    is_broad: bool,
}

impl<L: Lanes> Profile<L> {
    /// K, in fixed point, of the way from a [split](Gaussian::split) coordinate to the centres of the
    /// pixels from `first` on.
    #[inline(always)]
    pub fn at(&self, (whole, rest): (i64, f64), first: i64) -> L::Int {
        let (float, one) = (L::Single::splat, f64::from(1 << SHARE_BITS));
        let way = L::Single::from_ints(L::Int::ramp((first - whole) as i32)) - float(rest);
        if self.is_broad {
            let t = (way * self.inverse).clamp(-1.0, 1.0);
            let odd = (t * t).polynomial(&NORMAL) * (t * float(one / 2.0));
            return (odd + float(one / 2.0 + 0.5)).to_ints();
        }
        let (before, after) = (way + float(0.5), way - float(0.5));
        let share = before.clamp(0.0, 1.0) + self.spread * (self.taper(before) - self.taper(after));
        (share * float(one) + float(0.5)).to_ints()
    }

    /// g of a distance over σ.
    #[inline(always)]
    fn taper(&self, distance: L::Single) -> L::Single {
        let s = (L::Single::splat(1.0) - distance.abs() * self.inverse).max(L::Single::splat(0.0));
        s.polynomial(&TAPER) * s
    }
}
