//! Covering a boundary with chords under a pixel long, a vector of points at a time.
//!
//! A chord of length h across which the curve turns by φ cuts off an area of h²φ/12. Moving the
//! points out by hφ/12 gives that back, and for a parallel curve it comes to scaling the ellipse by
//! 1 + Δt²/12 and the distance by 1 + φ²/12. A piece's ends stay where they are; its first and last
//! steps are √½ as long as the rest, at which they too gain what they lose. What is left is an
//! error of under h²φ/120 where a pixel's side cuts a chord, and the steps are made short enough.
//!
//! The points depend on the piece alone. Those away from the tile are only left out.

use super::Kernels;
use super::cells::{BITS, Cells, ONE};
use super::deposit::BREAK;
use super::overlap::Overlaps;
use crate::geometry::{Bend, Boundary, Extent, Pen, Piece, Point, Splitter};
use crate::math::clamp;
use crate::simd::{Buffer, Floats, Ints, Lanes, MAX_LANES};

/// The most that h²φ may be.
const COARSEST: f64 = 0.025;
/// The most that a step may turn, in radians.
const SHARPEST: f64 = 0.7;
/// The two steps at the ends, together.
const END_STEPS: f64 = core::f64::consts::SQRT_2;
/// A piece with more steps is halved. Measured: fewer repeat more set-up, more leave the tile.
const MOST_STEPS: f64 = 200.0;
const POINTS: usize = 512;
/// Up to this size, `f32` places a point to within 1/4000 pixel.
const SINGLE_SIZE: f64 = 1000.0;
/// Beyond this scale, rounding could make a step longer than a pixel.
const VAST: f64 = 1e12;
/// The points stray less than this from the box of their piece's ends, in pixels.
const STRAY: f64 = 0.25;
/// So this many chords span at most two bands.
const GROUP: usize = 6;

/// The x and the y of points in fixed point, from the tile's corner.
pub(super) type Points = [Buffer<POINTS>; 2];

/// Adds a boundary to the cells, and shows its chords to `overlaps`.
pub(super) fn trace(
    boundary: &Boundary<'_>,
    kernels: &Kernels,
    cells: &mut Cells<'_>,
    overlaps: Option<&mut Overlaps>,
) {
    let tile = cells.tile;
    let (min, max) = (
        Point::new(tile.left as f64, tile.top as f64),
        Point::new(tile.right as f64, tile.bottom as f64),
    );
    let window =
        Extent { min: min - Point::new(STRAY, STRAY), max: max + Point::new(STRAY, STRAY) };
    // Looking for the blocks of so few pixels would take longer than drawing them all.
    let marks = cells.width > 16 || tile.height() > 16;
    if !marks {
        cells.mark_all();
    }
    let (scale, points) = (boundary.region.scale(), &mut [Buffer::new(), Buffer::new()]);
    let mut pen = Chords { kernels, cells, overlaps, window, scale, marks, points };
    boundary.trace(&mut pen);
    pen.flush();
}

struct Chords<'a, 'cells> {
    kernels: &'a Kernels,
    cells: &'a mut Cells<'cells>,
    overlaps: Option<&'a mut Overlaps>,
    window: Extent,
    scale: f64,
    /// Whether blocks have to be marked.
    marks: bool,
    points: &'a mut Points,
}

impl Pen for Chords<'_, '_> {
    fn window(&self) -> Extent {
        self.window
    }

    fn piece(&mut self, piece: &Piece<'_>) {
        self.split(piece);
    }
}

impl Splitter for Chords<'_, '_> {
    #[inline(always)]
    fn wants(&mut self, piece: &Piece<'_>) -> bool {
        let extent = piece.extent();
        let meets = extent.meets(self.window);
        if !meets && extent.max.y < self.window.min.y {
            self.cells.pass_above(self.fixed(piece.ends[0])[0], self.fixed(piece.ends[1])[0]);
        }
        meets
    }

    fn takes(&mut self, piece: &Piece<'_>) -> bool {
        let Some(curve) = &piece.curve else { return self.line(piece) };
        let bend = curve.bend();
        // The rates are greatest at an end, and t moves at most twice as fast as τ.
        let span = 4.0 * bend.reach.abs();
        let (mut length, mut turn, mut cube) = (0.0, 1.0, 0.0);
        for spot in &curve.spots {
            let speed = (spot.speed + curve.distance * spot.turn).abs();
            (length, turn) = (most(length, speed), most(turn, spot.turn));
            cube = most(cube, speed * speed * spot.turn);
        }
        if length * turn * span * span < most(1e-4, 1e-13 * self.scale) {
            self.split(&Piece::line(piece.ends[0], piece.ends[1]));
            return true;
        }
        let turn = if bend.distance == 0.0 { 1.0 } else { turn };
        let steps = most(span * 1.01 * length + 0.3, span * turn * (1.0 / SHARPEST));
        let steps = most(steps, cube_root(span * span * span * cube * (1.0 / COARSEST)));
        let is_wasteful = (bend.distance != 0.0) & curve.is_uneven() & (steps > 24.0);
        if steps > MOST_STEPS || is_wasteful || self.scale > VAST {
            return false;
        }

        let count = (steps + (2.0 - END_STEPS)) as usize;
        let [from, to] = [self.fixed(piece.ends[0]), self.fixed(piece.ends[1])].map(narrow);
        let first = self.begin(from);
        let is_small = curve.oval.a + curve.distance.abs() <= SINGLE_SIZE;
        let run =
            Run { center: bend.center - piece.ends[0], bend, from, count: count.max(1), is_small };
        (self.kernels.sample)(self.points, &run);
        self.end(first, to, piece);
        true
    }
}

impl Chords<'_, '_> {
    /// A point in fixed point, from the tile's corner. The rounding is the same for every tile.
    #[inline(always)]
    fn fixed(&self, Point { x, y }: Point) -> [i64; 2] {
        // Adding 1.5 × 2³⁶ leaves the low bits of a double as the fixed-point value.
        const ROUNDER: f64 = (3u64 << (51 - BITS)) as f64;
        let round = |at: f64, origin: i64| {
            let sum = clamp(at, -ROUNDER / 4.0, ROUNDER / 4.0) + ROUNDER;
            sum.to_bits() as i64 - ROUNDER.to_bits() as i64 - (origin << BITS)
        };
        [round(x, self.cells.tile.left), round(y, self.cells.tile.top)]
    }

    fn line(&mut self, piece: &Piece<'_>) -> bool {
        let change = piece.ends[1] - piece.ends[0];
        let steps = most(change.x.abs(), change.y.abs()) * 1.001 + 1.001;
        if steps > MOST_STEPS {
            return false;
        }
        let [from, to] = [self.fixed(piece.ends[0]), self.fixed(piece.ends[1])].map(narrow);
        let (first, count) = (self.begin(from), steps as i64);
        // The steps have sixteen more bits after the point.
        let step = change * (f64::from(ONE) * 65536.0 / count as f64);
        let (step_x, step_y) = (step.x as i64, step.y as i64);
        for i in 1..count {
            let [x, y] = narrow([(i * step_x) >> 16, (i * step_y) >> 16]);
            self.push([from[0] + x, from[1] + y], 0);
        }
        self.end(first, to, piece);
        true
    }

    #[inline(always)]
    fn push(&mut self, [x, y]: [i32; 2], flag: u32) {
        self.points[0].push_lane(x as u32);
        self.points[1].push_lane(y as u32 & !BREAK | flag);
    }

    /// Starts a piece's points, and returns the index of the first.
    #[inline(always)]
    fn begin(&mut self, from: [i32; 2]) -> usize {
        if self.points[0].len() + MOST_STEPS as usize + 3 * MAX_LANES > POINTS {
            self.flush();
        }
        self.push(from, BREAK);
        self.points[0].len() - 1
    }

    /// Ends a piece's points, drops those outside the tile and marks the blocks of the rest.
    #[inline(always)]
    fn end(&mut self, first: usize, to: [i32; 2], piece: &Piece<'_>) {
        self.push(to, 0);
        let Extent { min, max } = piece.extent();
        if self.window.nearest(min) != min || self.window.nearest(max) != max {
            self.trim(first);
        }
        if self.marks {
            let last = self.points[0].len() - 1;
            for start in (first..last).step_by(GROUP) {
                let [columns, rows] = self.pixels(start, last.min(start + GROUP));
                self.cells.mark(columns, rows);
            }
        }
    }

    fn trim(&mut self, first: usize) {
        let (mut start, mut end) = (first, self.points[0].len() - 1);
        while start < end && self.passes_by(start, end.min(start + GROUP)) {
            start = end.min(start + GROUP);
        }
        while start + GROUP < end && self.passes_by(end - GROUP, end) {
            end -= GROUP;
        }
        for values in self.points.iter_mut() {
            values.as_mut_slice().copy_within(start..=end, first);
            values.truncate(first + end - start + 1);
        }
        self.points[1].as_mut_slice()[first] |= BREAK;
    }

    /// Deals with the chords between two points, if they miss the tile.
    #[inline(always)]
    fn passes_by(&mut self, from: usize, to: usize) -> bool {
        let [[left, right], [top, bottom]] = self.pixels(from, to);
        if bottom < 0 {
            let xs = self.points[0].as_slice();
            self.cells.pass_above((xs[from] as i32).into(), (xs[to] as i32).into());
        }
        bottom < 0
            || right < 0
            || left >= self.cells.tile.width()
            || top >= self.cells.tile.height()
    }

    /// The first and last column, and row, that the chords between two points of a piece can touch.
    #[inline(always)]
    fn pixels(&self, from: usize, to: usize) -> [[i64; 2]; 2] {
        const MARGIN: i64 = (STRAY * ONE as f64) as i64;
        [0, 1].map(|axis| {
            let values = self.points[axis].as_slice();
            let (from, to) = (i64::from(values[from] as i32), i64::from(values[to] as i32));
            [(from.min(to) - MARGIN) >> BITS, (from.max(to) + MARGIN) >> BITS]
        })
    }

    fn flush(&mut self) {
        let [xs, ys] = &mut *self.points;
        if xs.len() == 0 {
            return;
        }
        if let Some(overlaps) = &mut self.overlaps {
            overlaps.collect(xs.as_slice(), ys.as_slice());
        }
        xs.push_zeros(MAX_LANES);
        ys.push_zeros(MAX_LANES);
        (self.kernels.deposit)(self.cells, [xs.as_slice(), ys.as_slice()]);
        xs.truncate(0);
        ys.truncate(0);
    }
}

/// The points within a curved piece.
pub(super) struct Run {
    bend: Bend,
    /// The ellipse's centre, as seen from the piece's start.
    center: Point,
    /// That start, in fixed point.
    from: [i32; 2],
    count: usize,
    /// Whether `f32` will do.
    is_small: bool,
}

/// Appends the points of a run.
pub(super) type Sample = fn(&mut Points, &Run);

pub(super) fn sample<L: Lanes>(points: &mut Points, run: &Run) {
    if run.is_small {
        outline!(L, |points, run| sample_with::<L, L::Single>(points, run));
    } else {
        outline!(L, |points, run| sample_with::<L, L::Double>(points, run));
    }
}

#[inline(always)]
fn sample_with<L: Lanes, F: Floats<Int = L::Int>>([xs, ys]: &mut Points, run: &Run) {
    let (Run { bend, center, from, count, .. }, float) = (run, F::splat);
    let step = 2.0 * bend.reach / (*count as i32 as f64 + (END_STEPS - 1.0));
    let (start, end) = (step * (END_STEPS / 2.0) - bend.reach, xs.len() + count);
    let [middle_x, middle_y] = [float(bend.middle.x), float(bend.middle.y)];
    let [along_x, along_y] = [float(bend.along.x), float(bend.along.y)];
    let one = float(1.0);

    for first in (0..*count).step_by(L::N) {
        let tan = F::from_ints(L::Int::ramp(first as i32)) * float(step) + float(start);
        let inverse = one / (one + tan * tan);
        let (cos, sin) = ((one - tan * tan) * inverse, (tan + tan) * inverse);
        // Δt²/12
        let swell = inverse * inverse * float(step * step * (1.0 / 3.0));
        let mut x = (middle_x * cos + along_x * sin) * (one + swell) + float(center.x);
        let mut y = (middle_y * cos + along_y * sin) * (one + swell) + float(center.y);
        if bend.distance != 0.0 {
            let (tangent_x, tangent_y) =
                (along_x * cos - middle_x * sin, along_y * cos - middle_y * sin);
            let slowness = one / (tangent_x * tangent_x + tangent_y * tangent_y);
            let turn = float(bend.product) * slowness;
            let push = slowness.sqrt() * (float(bend.distance) * (one + swell * turn * turn));
            (x, y) = (x + tangent_y * push, y - tangent_x * push);
        }
        xs.push::<L>((x * float(ONE.into())).to_ints() + L::Int::splat(from[0]));
        let y = (y * float(ONE.into())).to_ints() + L::Int::splat(from[1]);
        ys.push::<L>(y & L::Int::splat(!BREAK as i32));
    }
    xs.truncate(end);
    ys.truncate(end);
}

#[inline(always)]
fn narrow([x, y]: [i64; 2]) -> [i32; 2] {
    [x as i32, y as i32]
}

#[inline(always)]
fn most(a: f64, b: f64) -> f64 {
    if a > b { a } else { b }
}

/// Up to 6% too large. A float's bits are close to its logarithm.
#[inline(always)]
fn cube_root(x: f64) -> f64 {
    f64::from_bits(x.to_bits() / 3 + (682 << 52))
}
