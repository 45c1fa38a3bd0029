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

use super::columns::{Columns, WIDEST, heights};
use super::{AHEAD, Row, is_visible};
use crate::area::Area;
use crate::geometry::{Oval, Point};
use crate::math::{cos_sin, floor};
use crate::raster::Sink;
use crate::shape::{Hard, Pose};
use crate::simd::{Floats, Ints, Lanes, MAX_LANES};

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
        let mut rest = conic.bounds().intersect(sink.clip());
        while !rest.is_empty() {
            let part = Area { right: rest.right.min(rest.left + WIDEST), ..rest };
            for top in part.rows().step_by(L::N) {
                let mut columns = [[0; MAX_LANES]; 4];
                let y = heights::<L>(top, hard.cy);
                let edges = conic.rows(y, Columns::new(hard.cx, part));
                for (lanes, edge) in columns.iter_mut().zip(edges) {
                    edge.store(lanes);
                }
                for (lane, y) in (top..part.bottom).take(L::N).enumerate() {
                    let at = |end: usize| part.left + i64::from(columns[end][lane]);
                    let row =
                        Row { left: at(0), hole_left: at(1), hole_right: at(2), right: at(3) };
                    if is_visible(y, &sink) {
                        row.send(y, AHEAD, hard.filled, &mut sink);
                    }
                }
            }
            rest.left = part.right;
        }
    });
}

impl Conic {
    pub fn new(hard: &Hard) -> Self {
        Self::along(hard, Self::axis(hard))
    }

    /// The direction of `hard.a`.
    pub fn axis(hard: &Hard) -> (f64, f64) {
        cos_sin(if hard.pose == Pose::Turned { hard.angle } else { 0.0 })
    }

    /// Like `new`, where the [`axis`](Self::axis) is known.
    pub fn along(hard: &Hard, (cos, sin): (f64, f64)) -> Self {
        let (center, a, b) = (Point::new(0.0, 0.0), hard.a.into(), hard.b.into());
        let oval = Oval { center, a, b, cos, sin };
        let (extents, skew) = (oval.half_extents(), oval.skew());
        Self { cx: hard.cx, cy: hard.cy, extents, skew, product: a * b }
    }

    /// The pixels whose centres are within half a pixel of the curve's bounding box.
    pub fn bounds(&self) -> Area {
        let range = |center: i64, extent: f64| {
            let last = floor((extent + 1.0 + (center & 1) as f64) / 2.0);
            ((center + 1) >> 1) - last..(center >> 1) + last + 1
        };
        Area::new(range(self.cx, self.extents.x), range(self.cy, self.extents.y))
    }

    /// The four columns of a [`Row`] at each of these heights. Outside the bounds the hole is empty,
    /// and the row's ends mean nothing.
    #[inline(always)]
    pub fn rows<F: Floats>(&self, y: F, columns: Columns) -> [F::Int; 4] {
        let (one, height) = (F::splat(1.0), F::splat(self.extents.y));
        let (top, bottom) = ((y - one).max(height.negate()), (y + one).min(height));
        let ([top_left, top_right], [left, right], [bottom_left, bottom_right]) =
            (self.crossings(top), self.crossings(y), self.crossings(bottom));
        let [right, hole_right] =
            self.right_side([top, y, bottom], [top_right, right, bottom_right], columns);
        let turned = [bottom.negate(), y.negate(), top.negate()];
        let [left, hole_left] = self.right_side(turned, [bottom_left, left, top_left], columns);
        [columns.start(left), columns.start(hole_left), columns.end(hole_right), columns.end(right)]
    }

    /// The last lit column of each row and the last of its hole, in pixels from the middle. It takes
    /// the heights of the rows' top, middle and bottom, and where the right side is at each.
    #[inline(always)]
    fn right_side<F: Floats>(
        &self,
        [top, y, bottom]: [F; 3],
        [at_top, at_middle, at_bottom]: [F; 3],
        columns: Columns,
    ) -> [F; 2] {
        let (width, height) = (F::splat(self.extents.x), F::splat(self.extents.y));
        let (one, skew, none) = (F::splat(1.0), F::splat(self.skew), F::splat(-1e12));

        // The curve turns back within the band if the band holds y = K / X.
        let at_ends = at_top.max(at_bottom);
        let furthest =
            skew.if_less(top * width, at_ends, (bottom * width).if_less(skew, at_ends, width));
        let nearest = height.if_less(y.abs(), none, columns.up_to(at_middle + one));
        let hole = columns.up_to(at_top.min(at_bottom)).min(nearest - one);
        [columns.up_to(furthest).max(nearest), height.if_less(y.abs() + one, none, hole)]
    }

    /// Where the right side is at the heights `-y` and `y`.
    #[inline(always)]
    fn crossings<F: Floats>(&self, y: F) -> [F; 2] {
        let (width, height) = (F::splat(self.extents.x), F::splat(self.extents.y));
        let root = ((height - y) * (height + y)).max(F::splat(0.0)).sqrt();
        let (lean, half_chord) = (F::splat(self.skew) * y, F::splat(self.product) * root);
        let square = height * height;
        [((half_chord - lean) / square).min(width), ((half_chord + lean) / square).min(width)]
    }
}
