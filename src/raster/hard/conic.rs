//! Turned hard ellipses, from the general conic and its critical points.
//!
//! This follows C. Bond, "A New Algorithm for Scan Conversion of a General Ellipse" (2002): the
//! points where the curve turns back are worked out first, and decide which part of the curve a row
//! is on. Watching the slope instead fails on thin ellipses, which turn right round within a pixel.
//! Each row's midpoint decisions are solved outright rather than stepped, so there is no walk to run
//! away, and a clip can start at any row.
//!
//! Coordinates are doubled and measured from the centre. With half extents X and Y and skew K, the
//! curve is Y²x² + X²y² − 2Kxy = a²b², and its right side is at x = (Ky + ab√(Y² − y²)) / Y². The
//! left side is the right one after a half turn, so that symmetry is exact.
//!
//! A column's nearest pixel is in row y if the curve crosses the column between y − 1 and y + 1.
//! Those are the columns that the ellipse reaches in that band, less those that it spans wholly.

use core::ops::Range;

use super::{AHEAD, Row};
use crate::area::Area;
use crate::geometry::{Oval, Point};
use crate::math::floor;
use crate::raster::Sink;
use crate::shape::Hard;
use crate::simd::{Floats, Ints, Lanes, MAX_LANES};

pub(super) struct Conic {
    cx: i64,
    cy: i64,
    extents: Point,
    skew: f64,
    /// a·b
    product: f64,
}

/// Columns are counted in `i32` lanes, so a wider clip is done in parts.
const WIDEST: i64 = 1 << 30;

#[inline(always)]
pub(super) fn scan<L: Lanes>(hard: &Hard, sink: impl Sink<L>) {
    outline!(L, |hard, sink| {
        let conic = Conic::new(hard);
        let mut rest = conic.bounds().intersect(sink.clip());
        while !rest.is_empty() {
            let part = Area { right: rest.right.min(rest.left + WIDEST), ..rest };
            for top in part.rows().step_by(L::N) {
                let columns = conic.rows::<L>(top, part.columns());
                for (lane, y) in (top..part.bottom).take(L::N).enumerate() {
                    let at = |end: usize| part.left + i64::from(columns[end][lane]);
                    let row =
                        Row { left: at(0), hole_left: at(1), hole_right: at(2), right: at(3) };
                    row.send(y, AHEAD, hard.filled, &mut sink);
                }
            }
            rest.left = part.right;
        }
    });
}

impl Conic {
    pub fn new(hard: &Hard) -> Self {
        let oval = Oval::new(Point::new(0.0, 0.0), hard.a.into(), hard.b.into(), hard.angle);
        let (extents, skew) = (oval.half_extents(), oval.skew());
        Self { cx: hard.cx, cy: hard.cy, extents, skew, product: oval.a * oval.b }
    }

    /// The pixels whose centres are within half a pixel of the curve's bounding box.
    pub fn bounds(&self) -> Area {
        let range = |center: i64, extent: f64| {
            let last = floor((extent + 1.0 + (center & 1) as f64) / 2.0);
            ((center + 1) >> 1) - last..(center >> 1) + last + 1
        };
        Area::new(range(self.cx, self.extents.x), range(self.cy, self.extents.y))
    }

    /// The four columns of a [`Row`] for a vector of rows from `top` down, held to `columns` and
    /// counted from its start. Rows outside the bounds mean nothing.
    #[inline(always)]
    fn rows<L: Lanes>(&self, top: i64, columns: Range<i64>) -> [[u32; MAX_LANES]; 4] {
        let float = L::Double::splat;
        let y =
            L::Double::from_ints(L::Int::ramp(0).shift_left(1)) + float((2 * top - self.cy) as f64);
        let ([left, hole_left], [right, hole_right]) =
            (self.right_side(y.negate()), self.right_side(y));
        let before = float((((self.cx + 1) >> 1) - columns.start) as f64);
        let after = float(((self.cx >> 1) + 1 - columns.start) as f64);

        let mut lanes = [[0; MAX_LANES]; 4];
        for (lanes, column) in lanes.iter_mut().zip([
            before - left,
            before - hole_left,
            after + hole_right,
            after + right,
        ]) {
            column.clamp(0.0, (columns.end - columns.start) as f64).to_ints().store(lanes);
        }
        lanes
    }

    /// The last lit column of each row and the last of its hole, in pixels from the middle.
    #[inline(always)]
    fn right_side<F: Floats>(&self, y: F) -> [F; 2] {
        let (width, height) = (F::splat(self.extents.x), F::splat(self.extents.y));
        let (one, skew, none) = (F::splat(1.0), F::splat(self.skew), F::splat(-1e12));
        let (top, bottom) = ((y - one).max(height.negate()), (y + one).min(height));
        let (at_top, at_bottom) = (self.crossing(top), self.crossing(bottom));

        // The curve turns back within the band if the band holds y = K / X.
        let at_ends = at_top.max(at_bottom);
        let furthest =
            skew.if_less(top * width, at_ends, (bottom * width).if_less(skew, at_ends, width));
        let nearest = height.if_less(y.abs(), none, self.column_before(self.crossing(y) + one));
        let hole = self.column_before(at_top.min(at_bottom)).min(nearest - one);
        [self.column_before(furthest).max(nearest), height.if_less(y.abs() + one, none, hole)]
    }

    /// Where the right side is at height `y`.
    #[inline(always)]
    fn crossing<F: Floats>(&self, y: F) -> F {
        let height = F::splat(self.extents.y);
        let root = ((height - y) * (height + y)).max(F::splat(0.0)).sqrt();
        ((F::splat(self.skew) * y + F::splat(self.product) * root) / (height * height))
            .min(F::splat(self.extents.x))
    }

    /// The last column whose centre is at or before `x`, in pixels from the middle.
    #[inline(always)]
    fn column_before<F: Floats>(&self, x: F) -> F {
        let pixels = (x + F::splat((self.cx & 1) as f64)) * F::splat(0.5);
        let nearest = pixels.round();
        pixels.if_less(nearest, nearest - F::splat(1.0), nearest)
    }
}
