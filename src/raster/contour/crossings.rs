//! Aliased shapes: where the boundary crosses the centre line of each column of pixels.
//!
//! A crossing covers, or uncovers, all of every pixel whose centre is below it. On a curve it is
//! found by Newton's method, a vector of columns at a time, and only until no centre is in doubt.
//! The region is [untied](Region::untied) first, so that no centre lies exactly on an edge.
//!
//! Crossings are recorded as the points of [`Chords`] are, at the corner of the first pixel that they
//! change. The lowest bit of x is set if they uncover it.

use core::ops::Range;

use super::cells::{Cells, PIXEL};
use super::chords::{BITS, Chords, Recorder};
use super::points::VAST;
use super::strips::Runs;
use crate::area::Area;
use crate::geometry::{Bend, Boundary, Curve, Extent, Pen, Piece, Point, Region};
use crate::math::{ceil, clamp, floor, most};
use crate::simd::{Floats, Ints, Lanes};

/// Enough to halve the bracket down to rounding.
const MOST_STEPS: usize = 56;

/// A taller piece is halved, so that a tile solves for few columns that it does not need.
const TALLEST: f64 = 96.0;
/// The most crossings that are recorded in one go.
const MOST_COLUMNS: usize = 256;

/// Where the pixels are sampled, in the coordinates of an untied region.
#[derive(Clone, Copy)]
pub(super) struct Grid {
    /// The pixel whose corner is the origin. It is near the region's anchor, for precision.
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
        [region.anchor().x, region.anchor().y].map(|at| floor(at).clamp(-1 << 16, 1 << 16));
    let untied = region.untied(Point::new(origin[0] as f64, origin[1] as f64));
    untied.with_boundary(|boundary| body(boundary, Grid { origin, sample }))
}

/// Records a boundary's crossings in a tile, which is the recorder's view.
pub(super) fn record(
    boundary: &Boundary<'_>,
    grid: Grid,
    tile: Area,
    solve: Solve,
    recorder: &mut Recorder<'_>,
) {
    let min = grid.point(tile.left, tile.top);
    let window = Extent { min, max: grid.point(tile.right - 1, tile.bottom - 1) };
    boundary.trace(&mut Crosser { recorder, solve, grid, tile, window });
}

/// Adds the crossings of some runs to the cells.
pub(super) fn deposit(cells: &mut Cells<'_>, (crossings, runs): (&Chords<'_>, &Runs<'_>)) {
    for run in *runs {
        for (&x, &y) in crossings.xs[run.points()].iter().zip(&crossings.ys[run.points()]) {
            cells.add(x as i32 >> BITS, y as i32 >> BITS, if x & 1 == 0 { PIXEL } else { -PIXEL });
        }
    }
}

/// Dashes too fine to trace have scores of crossings in each pixel, so there it is quicker to ask
/// where in the pattern the pixel's centre lies.
#[cold]
pub(super) fn open_gaps(boundary: &Boundary<'_>, grid: Grid, cells: &mut Cells<'_>) {
    let area = cells.area();
    cells.mark(0..cells.height());
    for (x, column) in area.columns().zip(cells.columns()) {
        let mut sum = cells.sum(column, -1);
        for (y, row) in area.rows().zip(0..) {
            sum = sum.wrapping_add(cells.from(column, row)[0] as i32);
            if sum > 0 && boundary.is_in_gap(grid.point(x, y)) {
                cells.add(column, row, -sum);
                cells.add(column, row + 1, sum);
                sum = 0;
            }
        }
    }
}

pub(super) struct Crosser<'a, 'room> {
    recorder: &'a mut Recorder<'room>,
    solve: Solve,
    grid: Grid,
    tile: Area,
    window: Extent,
}

impl Pen for Crosser<'_, '_> {
    fn window(&self) -> Extent {
        if self.recorder.has_given_up() { Extent::NOTHING } else { self.window }
    }

    #[inline(always)]
    fn skips(&mut self, piece: &Piece<'_>) -> bool {
        let Some(extent) = piece.extent() else { return false };
        let [from, to] = [self.column(piece.ends[0].x), self.column(piece.ends[1].x)];
        if extent.max.y < self.window.min.y - 1.0 {
            self.recorder.pass_above(i64::from(from) << BITS, i64::from(to) << BITS);
            return true;
        }
        from == to || extent.min.y > self.window.max.y + 1.0
    }

    fn takes(&mut self, piece: &Piece<'_>) -> bool {
        let Some(extent) = piece.extent() else { return false };
        // Rounding can leave a vast curve's ends far apart, however often it is halved.
        let is_vast = piece.curve.as_ref().is_some_and(|curve| {
            curve.oval.a + curve.distance.abs() + curve.oval.center.y.abs() > VAST
        });
        let is_uneven = piece.curve.as_ref().is_some_and(|curve| {
            let [[slowest, _], [fastest, _]] = curve.rates();
            fastest > 2.0 * slowest
        });
        if is_uneven || (extent.max.y - extent.min.y > TALLEST && !is_vast) {
            return false;
        }
        let is_leftwards = piece.ends[1].x < piece.ends[0].x;
        let end = self.column(extent.max.x);
        for first in (self.column(extent.min.x)..end).step_by(MOST_COLUMNS) {
            let columns = first..end.min(first + MOST_COLUMNS as i32);
            let count = columns.len();
            self.recorder.make_room(count);
            match &piece.curve {
                Some(curve) => {
                    (self.solve)(self, &Course::new(curve, extent, columns, is_leftwards))
                }
                None => self.cross_line(piece.ends, columns, is_leftwards),
            }
            self.recorder.break_before(count);
        }
        true
    }
}

impl Crosser<'_, '_> {
    /// The first of the tile's columns whose centre line is not left of `x`.
    #[inline(always)]
    fn column(&self, x: f64) -> i32 {
        let (Grid { origin, sample }, tile) = (self.grid, self.tile);
        (ceil(x - sample.x) + origin[0] - tile.left).clamp(0, tile.width()) as i32
    }

    fn cross_line(&mut self, [from, to]: [Point; 2], columns: Range<i32>, is_leftwards: bool) {
        let Self { tile, grid, .. } = *self;
        let (left, right) = if is_leftwards { (to, from) } else { (from, to) };
        let (slope, extent) =
            ((right.y - left.y) / (right.x - left.x), Extent::between([from, to]));
        for column in columns {
            // From the nearer end, the crossings beside a pie's centre are precise enough.
            let x = grid.point(tile.left + i64::from(column), 0).x;
            let end = if x - left.x < right.x - x { left } else { right };
            let y = clamp(end.y + (x - end.x) * slope, extent.min.y, extent.max.y);
            let row = (ceil(y - grid.sample.y) + grid.origin[1] - tile.top).clamp(0, tile.height());
            self.recorder
                .chord_to([column << BITS | i32::from(is_leftwards), (row as i32) << BITS]);
        }
    }
}

/// A curved piece from left to right, as a function of τ = tan(θ/2).
pub(super) struct Course {
    /// As seen from its middle.
    bend: Bend,
    /// τ goes from −`reach` to `reach`.
    reach: f64,
    extent: Extent,
    /// A bound on its slope, unless that is too large to help.
    steepest: Option<f64>,
    columns: Range<i32>,
    is_leftwards: bool,
}

impl Course {
    #[inline(always)]
    fn new(curve: &Curve<'_>, extent: Extent, columns: Range<i32>, is_leftwards: bool) -> Self {
        let [from, to] = [curve.spots[0].unit, curve.spots[1].unit];
        let size = (from + to).length();
        let inverse = 1.0 / (size * (2.0 + size));
        let bend = curve.bend((from + to) * (inverse * (2.0 + size)));
        let reach = from.cross(to) * inverse * if is_leftwards { -2.0 } else { 2.0 };
        let [one, other] = curve.spots.map(|spot| (spot.normal.x / spot.normal.y).abs());
        let steepest = Some(most(one, other) * 1.01 + 1e-6).filter(|&slope| slope < 16.0);
        Self { bend, reach, extent, steepest, columns, is_leftwards }
    }
}

/// Records the crossings of a course.
pub(super) type Solve = fn(&mut Crosser<'_, '_>, &Course);

pub(super) fn solve<L: Lanes>(pen: &mut Crosser<'_, '_>, course: &Course) {
    outline!(L, |pen, course| {
        let (float, tile, Grid { origin, sample }) = (L::Double::splat, pen.tile, pen.grid);
        for first in course.columns.clone().step_by(L::N) {
            // Spare lanes repeat the last column.
            let columns = L::Int::ramp(first).min(L::Int::splat(course.columns.end - 1));
            let x = L::Double::from_ints(columns) + float((tile.left - origin[0]) as f64);
            let y = height(course, x + float(sample.x), sample.y).clamp(-1e13, 1e13);
            let row = y.if_less(y.round(), y.round(), y.round() + float(1.0));
            let row = (row + float((origin[1] - tile.top) as f64)).clamp(0.0, tile.height() as f64);
            let x = columns.shift_left(BITS) | L::Int::splat(course.is_leftwards.into());
            let count = (course.columns.end - first) as usize;
            pen.recorder.chords_to::<L>([x, row.to_ints().shift_left(BITS)], count);
        }
    });
}

/// How far below `level` a course is at `x`, near enough to be between the same whole numbers.
/// A lane that is near enough stops, so its result does not depend on the others.
#[inline(always)]
fn height<F: Floats>(course: &Course, x: F, level: f64) -> F {
    let Course { bend, reach, extent, steepest, .. } = course;
    let (float, one, zero) = (F::splat, F::splat(1.0), F::splat(0.0));
    let (mut at, mut low, mut high, mut steps) = (guess(course, x), float(-1.0), one, 0);
    loop {
        let tan = at * float(*reach);
        let inverse = one / (one + tan * tan);
        let (cos, sin) = ((one - tan * tan) * inverse, (tan + tan) * inverse);
        let tangent_x = float(bend.along.x) * cos - float(bend.radial.x) * sin;
        let tangent_y = float(bend.along.y) * cos - float(bend.radial.y) * sin;
        let mut miss =
            float(bend.radial.x) * cos + float(bend.along.x) * sin + (float(bend.center.x) - x);
        let mut y = float(bend.radial.y) * cos + float(bend.along.y) * sin + float(bend.center.y);
        let mut rate = tangent_x * inverse * float(2.0 * reach);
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
fn guess<F: Floats>(Course { bend, reach, extent, .. }: &Course, x: F) -> F {
    let (a, b, reach, float) = (bend.radial.x, bend.along.x, *reach, F::splat);
    let scale = 2.0 * reach / (1.0 + reach * reach);
    let rate = 2.0 * b * scale / (extent.max.x - extent.min.x);
    let e = (x - float(extent.min.x)) * float(rate) - float((b + a * reach) * scale);
    let root = (float(b * b) - e * (e + float(2.0 * a))).max(float(0.0)).sqrt();
    (e / ((root + float(b.abs())) * float(reach * b.signum()))).clamp(-1.0, 1.0)
}
