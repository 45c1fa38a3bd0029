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

use super::{AHEAD, Row};
use crate::area::Area;
use crate::geometry::{Oval, Point};
use crate::math::{floor, sqrt};
use crate::raster::Sink;
use crate::shape::Hard;
use crate::simd::Lanes;

pub(super) struct Conic {
    cx: i64,
    cy: i64,
    extents: Point,
    skew: f64,
    /// a·b
    product: f64,
}

#[inline(always)]
pub(super) fn scan<L: Lanes>(hard: &Hard, sink: impl Sink<L>) {
    outline!(L, |hard, sink| {
        let conic = Conic::new(hard);
        let visible = conic.bounds().intersect(sink.clip());
        for y in visible.rows().filter(|_| !visible.is_empty()) {
            conic.row(y).send(y, AHEAD, hard.filled, &mut sink);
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
            let last = last_before(center, extent + 1.0);
            (center - last) >> 1..((center + last) >> 1) + 1
        };
        Area::new(range(self.cx, self.extents.x), range(self.cy, self.extents.y))
    }

    /// Row `y` of the canvas, which must be within the bounds.
    fn row(&self, y: i64) -> Row {
        let y = (2 * y - self.cy) as f64;
        let ((left, hole_left), (right, hole_right)) = (self.right_side(-y), self.right_side(y));
        Row {
            left: (self.cx - left) >> 1,
            hole_left: (self.cx - hole_left) >> 1,
            hole_right: ((self.cx + hole_right) >> 1) + 1,
            right: ((self.cx + right) >> 1) + 1,
        }
    }

    /// The last lit column of a row, and the last column of its hole.
    #[inline(always)]
    fn right_side(&self, y: f64) -> (i64, i64) {
        let Point { x: width, y: height } = self.extents;
        let (top, bottom) = ((y - 1.0).max(-height), (y + 1.0).min(height));
        let (at_top, at_bottom) = (self.crossing(top), self.crossing(bottom));
        let turns_back = (top * width..=bottom * width).contains(&self.skew);
        let mut last = last_before(self.cx, if turns_back { width } else { at_top.max(at_bottom) });

        let mut hole = -(1 << 40);
        if y.abs() <= height {
            let nearest = last_before(self.cx, self.crossing(y) + 1.0);
            last = last.max(nearest);
            if y.abs() + 1.0 <= height {
                hole = last_before(self.cx, at_top.min(at_bottom)).min(nearest - 2);
            }
        }
        (last, hole)
    }

    /// Where the right side is at height `y`.
    #[inline(always)]
    fn crossing(&self, y: f64) -> f64 {
        let Point { x: width, y: height } = self.extents;
        let x =
            (self.skew * y + self.product * sqrt((height - y) * (height + y))) / (height * height);
        x.min(width)
    }
}

/// The last pixel centre at or before `at`, on an axis whose origin is at `center`.
#[inline(always)]
fn last_before(center: i64, at: f64) -> i64 {
    ((floor(at) + center) & !1) - center
}
