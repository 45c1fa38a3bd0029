//! Aliased fills: each row's two crossings outright, a vector of rows at a time.
//!
//! With half height Y and skew K, the sides are at x = (K·y ± ab·√(Y² − y²)) / Y² from the centre.

use crate::area::Area;
use crate::geometry::{Oval, Point};
use crate::math::floor;
use crate::raster::Sink;
use crate::shape::Section;
use crate::simd::{Floats, Ints, Lanes, MAX_LANES, Portable};

/// The ellipse is this much larger, so that it holds the points of its curve despite rounding.
const SLACK: f64 = 1e-10;
/// Columns are counted in `i32` lanes, so a wider clip is done in parts.
const WIDEST: i64 = 1 << 30;
/// How many rows ahead to prefetch. Measured.
const AHEAD: i64 = 4;

struct Sides {
    center: Point,
    extents: Point,
    /// K / Y²
    lean: f64,
    /// ab / Y²
    girth: f64,
}

impl Sides {
    #[inline(always)]
    fn new(oval: &Oval) -> Self {
        let slack = SLACK + 1e-15 * oval.a.min(1e9);
        let oval = Oval { a: oval.a + slack, b: oval.b + slack, ..*oval };
        let extents = oval.half_extents();
        let inverse = 1.0 / (extents.y * extents.y);
        Self {
            center: oval.center,
            extents,
            lean: oval.skew() * inverse,
            girth: oval.a * oval.b * inverse,
        }
    }

    /// Where the lines at `y` enter the ellipse and leave it. One that misses it leaves first.
    #[inline(always)]
    fn at<F: Floats>(&self, y: F) -> [F; 2] {
        let (y, height) = (y - F::splat(self.center.y), F::splat(self.extents.y));
        let square = (height - y) * (height + y);
        let half = square.max(F::splat(0.0)).sqrt() * F::splat(self.girth);
        let (middle, center) = (y * F::splat(self.lean), F::splat(self.center.x));
        let leave = (middle + half).min(F::splat(self.extents.x)) + center;
        let enter = (middle - half).max(F::splat(-self.extents.x)) + center;
        [square.if_less(F::splat(0.0), F::splat(f64::MAX), enter), leave]
    }
}

#[inline(always)]
pub(super) fn scan<L: Lanes>(shape: &Section, sink: impl Sink<L>) {
    outline!(L, |shape, sink| scan_rows(&Sides::new(&shape.region(true).oval), sink));
}

#[inline(always)]
fn scan_rows<L: Lanes>(sides: &Sides, mut sink: impl Sink<L>) {
    let float = L::Double::splat;
    let (min, max) = (sides.center - sides.extents, sides.center + sides.extents);
    let centers = |min: f64, max: f64| -floor(0.5 - min)..floor(max - 0.5) + 1;
    let mut rest = Area::new(centers(min.x, max.x), centers(min.y, max.y)).intersect(sink.clip());
    while !rest.is_empty() {
        let part = Area { right: rest.right.min(rest.left + WIDEST), ..rest };
        for top in part.rows().step_by(L::N) {
            let [enter, leave] =
                sides.at(L::Double::from_ints(L::Int::ramp(0)) + float(top as f64 + 0.5));
            // The first centre at or past the one, and the first past the other.
            let (first, last) = (part.left as f64 + 0.5, part.right as f64 - 0.5);
            let (enter, leave) = (enter.clamp(first, last + 1.0), leave.clamp(first - 1.0, last));
            let (mut lefts, mut rights) = ([0; MAX_LANES], [0; MAX_LANES]);
            count(enter, first, true).store(&mut lefts);
            count(leave, first, false).store(&mut rights);
            for (lane, y) in (top..part.bottom).take(L::N).enumerate() {
                let [left, right] = [lefts[lane], rights[lane]].map(|x| part.left + i64::from(x));
                sink.fill(Area::run(left..right, y), AHEAD);
            }
        }
        rest.left = part.right;
    }
}

/// How many of the centres from `first` on lie before `x`, or on it unless `strictly`.
#[inline(always)]
fn count<F: Floats>(x: F, first: f64, strictly: bool) -> F::Int {
    let nearest = (x - F::splat(first)).round();
    let (center, next) = (nearest + F::splat(first), nearest + F::splat(1.0));
    if strictly { center.if_less(x, next, nearest) } else { x.if_less(center, nearest, next) }
        .to_ints()
}

pub(super) fn contains(oval: &Oval, point: Point) -> bool {
    let (x, y) = (Floats::splat(point.x), Floats::splat(point.y));
    let [enter, leave] = Sides::new(oval).at::<<Portable as Lanes>::Double>(y);
    !(Floats::any_less(x, enter) || leave.any_less(x))
}
