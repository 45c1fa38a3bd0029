//! Aliased shapes: where the boundary crosses the centre line of each column of pixels.
//!
//! A crossing covers, or uncovers, all of every pixel whose centre is below it. On a curve it is
//! found by Newton's method, a vector of columns at a time, and only until no centre is in doubt.
//! The region is [untied](Region::untied) first, so that no centre lies exactly on an edge.

use core::mem::replace;
use core::ops::Range;

use super::backlog::Backlog;
use super::cells::{Cells, ONE};
use super::{Kernels, VAST};
use crate::geometry::{Bend, Boundary, Extent, Pen, Piece, Point, Region, Splitter};
use crate::math::{ceil, clamp, floor};
use crate::simd::{Floats, Ints, Lanes, MAX_LANES};

/// Enough to halve the bracket down to rounding.
const MOST_STEPS: usize = 56;

/// A taller piece is halved, so that a tile solves for few columns that it does not need.
const TALLEST: f64 = 96.0;

/// Where the pixels are sampled, in the coordinates of an untied region.
#[derive(Clone, Copy)]
pub(super) struct Grid {
    /// The pixel whose corner is the origin. It is near the region's centre, for precision.
    origin: [i64; 2],
    /// Where that pixel is sampled.
    sample: Point,
}

impl Grid {
    pub fn point(&self, x: i64, y: i64) -> Point {
        Point::new((x - self.origin[0]) as f64, (y - self.origin[1]) as f64) + self.sample
    }
}

/// Lends the untied boundary of a region whose pixels are sampled `sample` past their corners.
pub(super) fn with_grid<R>(
    region: &Region,
    sample: Point,
    body: impl FnOnce(&Boundary<'_>, Grid) -> R,
) -> R {
    // Counting from a distant centre would cost precision instead.
    let origin =
        [region.oval.center.x, region.oval.center.y].map(|at| floor(at).clamp(-1 << 16, 1 << 16));
    let untied = region.untied(Point::new(origin[0] as f64, origin[1] as f64));
    untied.with_boundary(|boundary| body(boundary, Grid { origin, sample }))
}

/// Adds a boundary's crossings to the `backlog`, or else to the cells.
pub(super) fn trace(
    boundary: &Boundary<'_>,
    grid: Grid,
    kernels: &Kernels,
    cells: &mut Cells<'_>,
    backlog: Option<&mut Backlog>,
) {
    let tile = cells.tile;
    let window = Extent {
        min: grid.point(tile.left, tile.top),
        max: grid.point(tile.right - 1, tile.bottom - 1),
    };
    boundary.trace(&mut Crossings { kernels, cells, backlog, grid, window });
}

/// Dashes too fine to trace have scores of crossings in each pixel, so there it is quicker to ask
/// where in the pattern the pixel's centre lies.
#[cold]
pub(super) fn open_gaps(boundary: &Boundary<'_>, grid: Grid, cells: &mut Cells<'_>) {
    cells.marks.fill(!0);
    for x in 0..cells.tile.width() {
        let mut sum = cells.sum(x, -1);
        for y in 0..cells.tile.height() {
            sum = sum.wrapping_add(cells.changes[cells.index(x, y)] as i32);
            if sum > 0 && boundary.is_in_gap(grid.point(cells.tile.left + x, cells.tile.top + y)) {
                cells.add(x, y, -sum);
                cells.add(x, y + 1, sum);
                sum = 0;
            }
        }
    }
}

pub(super) struct Crossings<'a, 'cells> {
    kernels: &'a Kernels,
    cells: &'a mut Cells<'cells>,
    backlog: Option<&'a mut Backlog>,
    grid: Grid,
    window: Extent,
}

impl Pen for Crossings<'_, '_> {
    fn window(&self) -> Extent {
        self.window
    }

    fn piece(&mut self, piece: &Piece<'_>) {
        self.split(piece);
    }
}

impl Splitter for Crossings<'_, '_> {
    #[inline(always)]
    fn wants(&mut self, piece: &Piece<'_>) -> bool {
        let (extent, columns) = (piece.extent(), self.columns(piece));
        if extent.max.y < self.window.min.y - 1.0 {
            let [left, right] = [columns.start, columns.end].map(|x| x * i64::from(ONE));
            let (from, to) = if is_rightwards(piece) { (left, right) } else { (right, left) };
            self.cells.pass_above(from, to);
            return false;
        }
        !columns.is_empty() && extent.min.y <= self.window.max.y + 1.0
    }

    fn takes(&mut self, piece: &Piece<'_>) -> bool {
        let [from, to] = piece.ends;
        // Rounding can leave a vast curve's ends far apart, however often it is halved.
        let is_vast = piece.curve.as_ref().is_some_and(|curve| {
            curve.oval.a + curve.distance.abs() + curve.oval.center.y.abs() > VAST
        });
        if (to.y - from.y).abs() > TALLEST && !is_vast {
            return false;
        }
        let (left, right, change) =
            if is_rightwards(piece) { (from, to, ONE) } else { (to, from, -ONE) };
        let (columns, extent) = (self.columns(piece), piece.extent());
        if piece.curve.as_ref().is_some_and(|curve| curve.is_uneven()) {
            return false;
        }
        if let Some(backlog) = &mut self.backlog {
            backlog.open_crossings(columns.start, (columns.end - columns.start) as usize, change);
        }
        let Some(curve) = &piece.curve else {
            let slope = (right.y - left.y) / (right.x - left.x);
            let (tile, grid) = (self.cells.tile, self.grid);
            let rows = columns.clone().map(|column| {
                // From the nearer end, the crossings beside a pie's centre are precise enough.
                let x = grid.point(tile.left + column, 0).x;
                let end = if x - left.x < right.x - x { left } else { right };
                let y = clamp(end.y + (x - end.x) * slope, extent.min.y, extent.max.y);
                (ceil(y - grid.sample.y) + grid.origin[1] - tile.top).clamp(0, tile.height())
            });
            self.add(columns.start, rows, change);
            return true;
        };
        let mut bend = curve.bend();
        bend.reach *= f64::from(change.signum());
        let steepest = Some(curve.steepest() * 1.01 + 1e-6).filter(|&slope| slope < 16.0);
        (self.kernels.cross)(self, &Course { bend, extent, steepest, columns, change });
        true
    }
}

impl Crossings<'_, '_> {
    /// The tile's columns whose centre lines a piece crosses. Its left end counts, its right not.
    #[inline(always)]
    fn columns(&self, piece: &Piece<'_>) -> Range<i64> {
        let (Extent { min, max }, Grid { origin, sample }) = (piece.extent(), self.grid);
        let tile = self.cells.tile;
        let column = |x: f64| (ceil(x - sample.x) + origin[0] - tile.left).clamp(0, tile.width());
        column(min.x)..column(max.x)
    }

    #[inline(always)]
    fn add(&mut self, first: i64, rows: impl Iterator<Item = i64>, change: i32) {
        match &mut self.backlog {
            Some(backlog) => backlog.add_rows(rows),
            None => add(self.cells, self.kernels, first, rows, change),
        }
    }
}

/// Adds a piece's crossings, from a column rightwards, and marks their rows.
#[inline(always)]
pub(super) fn add(
    cells: &mut Cells<'_>,
    kernels: &Kernels,
    first: i64,
    rows: impl Iterator<Item = i64>,
    change: i32,
) {
    let last_lane = kernels.lanes - 1;
    let (mut column, mut reached) = (first, [i32::MAX, 0]);
    for row in rows {
        cells.add(column, row, change);
        reached = [reached[0].min(row as i32), reached[1].max(row as i32)];
        column += 1;
        if column & last_lane == 0 {
            cells.mark([column as i32 - 1; 2], replace(&mut reached, [i32::MAX, 0]));
        }
    }
    if column & last_lane != 0 {
        cells.mark([column as i32 - 1; 2], reached);
    }
}

#[inline(always)]
fn is_rightwards(piece: &Piece<'_>) -> bool {
    piece.ends[0].x < piece.ends[1].x
}

/// A curved piece, from left to right.
pub(super) struct Course {
    bend: Bend,
    extent: Extent,
    /// A bound on its slope, unless that is too large to help.
    steepest: Option<f64>,
    columns: Range<i64>,
    change: i32,
}

/// Adds the crossings of a course.
pub(super) type Cross = fn(&mut Crossings<'_, '_>, &Course);

pub(super) fn cross<L: Lanes>(pen: &mut Crossings<'_, '_>, course: &Course) {
    outline!(L, |pen, course| {
        let (float, tile, Grid { origin, sample }) = (L::Double::splat, pen.cells.tile, pen.grid);
        for first in course.columns.clone().step_by(L::N) {
            let count = (course.columns.end - first).min(L::N as i64);
            // Spare lanes repeat the last column.
            let lanes = L::Double::from_ints(L::Int::ramp(0).min(L::Int::splat(count as i32 - 1)));
            let x = lanes + float((tile.left + first - origin[0]) as f64) + float(sample.x);
            let y = height(course, x, sample.y).clamp(-1e13, 1e13);
            let row = y.if_less(y.round(), y.round(), y.round() + float(1.0));
            let row = (row + float((origin[1] - tile.top) as f64)).clamp(0.0, tile.height() as f64);
            let mut rows = [0; MAX_LANES];
            row.to_ints().store(&mut rows);
            pen.add(first, rows[..count as usize].iter().map(|&row| row.into()), course.change);
        }
    });
}

/// How far below `level` a course is at `x`, near enough to be between the same whole numbers.
/// A lane that is near enough stops, so its result does not depend on the others.
#[inline(always)]
fn height<F: Floats>(Course { bend, extent, steepest, .. }: &Course, x: F, level: f64) -> F {
    let (float, one, zero) = (F::splat, F::splat(1.0), F::splat(0.0));
    let (mut at, mut low, mut high, mut steps) = (guess(bend, extent, x), float(-1.0), one, 0);
    loop {
        let tan = at * float(bend.reach);
        let inverse = one / (one + tan * tan);
        let (cos, sin) = ((one - tan * tan) * inverse, (tan + tan) * inverse);
        let tangent_x = float(bend.along.x) * cos - float(bend.middle.x) * sin;
        let tangent_y = float(bend.along.y) * cos - float(bend.middle.y) * sin;
        let mut miss =
            float(bend.middle.x) * cos + float(bend.along.x) * sin + (float(bend.center.x) - x);
        let mut y = float(bend.middle.y) * cos + float(bend.along.y) * sin + float(bend.center.y);
        let mut rate = tangent_x * inverse * float(2.0 * bend.reach);
        if bend.distance != 0.0 {
            let slowness = one / (tangent_x * tangent_x + tangent_y * tangent_y);
            let push = slowness.sqrt() * float(bend.distance);
            (miss, y) = (miss + tangent_y * push, y - tangent_x * push);
            rate = rate + rate * push * slowness * float(bend.product);
        }
        let y = y.clamp(extent.min.y, extent.max.y) - float(level);

        // Both are times |tangent x|. Along the tangent, the line is |miss|·|tangent| / that away.
        let doubt = match *steepest {
            Some(slope) => miss.abs() * tangent_x.abs() * float(slope),
            None => miss.abs() * (tangent_x.abs() + tangent_y.abs()) * float(8.0),
        };
        let room = ((y - y.round()).abs() + float(1e-12)) * tangent_x.abs();
        let doubt = (high - low).if_less(float(1e-15), zero, doubt);
        if steps == MOST_STEPS || !room.any_less(doubt) {
            return y;
        }
        (low, high) = (miss.if_less(zero, at, low), miss.if_less(zero, high, at));
        let (next, middle) = (at - miss / rate.max(float(1e-100)), (low + high) * float(0.5));
        let next = low.if_less(next, next.if_less(high, next, middle), middle);
        (at, steps) = (room.if_less(doubt, next, at), steps + 1);
    }
}

/// The τ, from −1 to 1 of its reach, at which the ellipse itself has gone as large a share of its
/// way in x. With e = (B·2τ − A·2τ²) / (1 + τ²) its x from the middle, that is a quadratic.
#[inline(always)]
fn guess<F: Floats>(bend: &Bend, extent: &Extent, x: F) -> F {
    let (a, b, reach, float) = (bend.middle.x, bend.along.x, bend.reach, F::splat);
    let scale = 2.0 * reach / (1.0 + reach * reach);
    let rate = 2.0 * b * scale / (extent.max.x - extent.min.x);
    let e = (x - float(extent.min.x)) * float(rate) - float((b + a * reach) * scale);
    let root = (float(b * b) - e * (e + float(2.0 * a))).max(float(0.0)).sqrt();
    (e / ((root + float(b.abs())) * float(reach * b.signum()))).clamp(-1.0, 1.0)
}
