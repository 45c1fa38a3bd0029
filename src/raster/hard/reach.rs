//! The rows of the midpoint walk, each solved outright, so that a vector of them is found at once.
//!
//! Let the *reach* r(Y) be the greatest whole X for which (X, Y) is inside: A·√(B² − Y²) / B,
//! rounded down. By the two decisions, for X and Y that are not negative,
//!
//! ```text
//! the fill has      X ≤ max(r(Y) + 1, r(Y − 1))
//! its interior has  X ≤ min(r(Y) − 1, r(Y + 1))
//! ```
//!
//! The root is estimated a little too low and a little too high. If both round down alike, that is
//! the reach. If not, the sign of A²(B² − Y²) − B²X² at the higher one decides, in integers.

use super::columns::Columns;
use crate::math::sqrt;
use crate::shape::Hard;
use crate::simd::{Floats, Ints, Lanes, MAX_LANES};

/// Axes under this are done in `f32` and `i32`. B² − Y² is then exact, and a decision that is
/// needed is under A²B² / 2²⁰, so it comes out right although its terms wrap.
const SMALL: u32 = 1 << 12;

/// An upright ellipse, ready to give its rows.
pub(super) struct Reach {
    a: u32,
    b: u32,
    /// A / B, less and more than the estimate's three or four roundings can make up for.
    ratios: [f64; 2],
}

impl Reach {
    #[inline(always)]
    pub fn new(&Hard { a, b, .. }: &Hard) -> Self {
        let epsilon = if a.max(b) < SMALL { f32::EPSILON.into() } else { 2.0 * f64::EPSILON };
        let ratio = f64::from(a) / f64::from(b.max(1));
        Self { a, b, ratios: [ratio * (1.0 - 2.0 * epsilon), ratio * (1.0 + 2.0 * epsilon)] }
    }

    /// The start and the end of the fill, or else of its interior, in the rows from doubled height
    /// `y` down. Outside the box the interior is empty, and the fill means nothing.
    #[inline(always)]
    pub fn rows<L: Lanes, const FILL: bool>(&self, y: i64, columns: Columns) -> [L::Int; 2] {
        if self.a.max(self.b) >= SMALL {
            let [starts, ends] = self.large_rows(y, L::N, FILL, columns);
            return [L::Int::load(&starts), L::Int::load(&ends)];
        }
        let splat = L::Int::splat;
        let (zero, one) = (splat(0), splat(1));
        // A stroke's inner ellipse may be far smaller than the rows that are asked for.
        let y = y.clamp(-2 * i64::from(SMALL), 2 * i64::from(SMALL));
        let y = L::Int::ramp(0).shift_left(1) + splat(y as i32);
        let y = y.max(zero - y);
        let x = if !FILL {
            let x = (self.small::<L>(y) - one).min(self.small::<L>(y + one));
            y.if_less(splat(self.b as i32), x, splat(-1))
        } else if self.b == 0 {
            splat(self.a as i32)
        } else {
            (self.small::<L>(y) + one).max(self.small::<L>((y - one).max(zero)))
        };
        let pixels = (x + splat(columns.parity as i32)).shift_right(1);
        // Further from the area than this, the ellipse misses it either way.
        let [before, after] = [columns.before, columns.after]
            .map(|middle| middle.clamp(-i64::from(SMALL), columns.width + i64::from(SMALL)) as i32);
        let width = splat(columns.width as i32);
        [
            (splat(before) - pixels).max(zero).min(width),
            (splat(after) + pixels).max(zero).min(width),
        ]
    }

    /// The reach of a small ellipse, or 0 beyond its box.
    #[inline(always)]
    fn small<L: Lanes>(&self, y: L::Int) -> L::Int {
        let (splat, float) = (L::Int::splat, L::Single::splat);
        let (a2, b2) = (splat((self.a * self.a) as i32), splat((self.b * self.b) as i32));
        let room = (b2 - y * y).max(splat(0));
        let root = L::Single::from_ints(room).sqrt();
        let low = (root * float(self.ratios[0])).to_ints();
        let high = (root * float(self.ratios[1])).to_ints();
        (a2 * room - b2 * high * high).if_less(splat(0), low, high)
    }

    /// As [`rows`](Self::rows), for `count` rows of an ellipse of any size.
    #[inline(never)]
    fn large_rows(
        &self,
        top: i64,
        count: usize,
        fill: bool,
        columns: Columns,
    ) -> [[u32; MAX_LANES]; 2] {
        let [mut starts, mut ends] = [[0; MAX_LANES]; 2];
        for (lane, (start, end)) in starts.iter_mut().zip(&mut ends).enumerate().take(count) {
            let y = (top + 2 * lane as i64).unsigned_abs();
            let x = match fill {
                true if self.b == 0 => self.a.into(),
                true => (self.large(y) + 1).max(self.large(y.saturating_sub(1))),
                false if y < self.b.into() => (self.large(y) - 1).min(self.large(y + 1)),
                false => -1,
            };
            let pixels = (x + columns.parity) >> 1;
            *start = (columns.before - pixels).clamp(0, columns.width) as u32;
            *end = (columns.after + pixels).clamp(0, columns.width) as u32;
        }
        [starts, ends]
    }

    /// The reach of any ellipse, or 0 beyond its box.
    #[inline(always)]
    fn large(&self, y: u64) -> i64 {
        let (a, b) = (u64::from(self.a), u64::from(self.b));
        let room = b.saturating_sub(y) * (b + y);
        let root = sqrt(room as f64);
        let [low, high] = self.ratios.map(|ratio| (root * ratio) as i64);
        let inside = || u128::from(b * high as u64).pow(2) <= u128::from(a * a) * u128::from(room);
        if low == high || inside() { high } else { low }
    }
}
