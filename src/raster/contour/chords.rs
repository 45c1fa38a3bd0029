//! Covering a boundary with chords under a pixel long.
//!
//! The chords depend on the shape alone. Those away from the tile are only left out. A small shape
//! is not worth that trouble: its curves are taken whole, and all of its pixels are drawn.

use super::Kernels;
use super::cells::{BITS, Cells, ONE};
use super::deposit::BREAK;
use super::overlap::Overlaps;
use super::points::{self, Kind, Pick, Points, Run, most};
use crate::geometry::{Bend, Boundary, Extent, Oval, Pen, Piece, Point, Splitter, Sweep, SweepPen};
use crate::math::clamp;
use crate::simd::{Buffer, MAX_LANES};

/// A piece with more steps is halved. Measured: fewer repeat more set-up, more leave the tile.
const MOST_STEPS: f64 = 320.0;
/// Up to this size, `f32` places a point to within 1/4000 pixel.
const SINGLE_SIZE: f64 = 1000.0;
/// Beyond this scale, rounding could make a step longer than a pixel.
const VAST: f64 = 1e12;
/// The points stray less than this from the box of their piece's ends, in pixels.
const STRAY: f64 = 0.25;
/// How many points are tried to find the part of a piece that is in the tile.
const SCOUTS: usize = 16;

/// Adds a boundary to the cells, and shows its chords to `overlaps`.
pub(super) fn trace(
    boundary: &Boundary<'_>,
    is_small: bool,
    kernels: &Kernels,
    cells: &mut Cells<'_>,
    overlaps: Option<&mut Overlaps>,
) {
    let tile = cells.tile;
    let corner = |x: i64, y: i64, by: f64| Point::new(x as f64 + by, y as f64 + by);
    let window = Extent {
        min: corner(tile.left, tile.top, -STRAY),
        max: corner(tile.right, tile.bottom, STRAY),
    };
    let (scale, points) = (boundary.region.scale(), &mut [Buffer::new(), Buffer::new()]);
    points.iter_mut().for_each(|values| values.push_lane(0));
    let mut pen = Chords { kernels, cells, overlaps, window, scale, is_small, points };
    boundary.trace(&mut pen);
    pen.flush();
}

struct Chords<'a, 'cells> {
    kernels: &'a Kernels,
    cells: &'a mut Cells<'cells>,
    overlaps: Option<&'a mut Overlaps>,
    window: Extent,
    scale: f64,
    is_small: bool,
    points: &'a mut Points,
}

impl Pen for Chords<'_, '_> {
    fn window(&self) -> Extent {
        self.window
    }

    fn piece(&mut self, piece: &Piece<'_>) {
        self.split(piece);
    }

    fn for_sweeps(&mut self) -> Option<&mut dyn SweepPen> {
        self.is_small.then_some(self)
    }
}

impl SweepPen for Chords<'_, '_> {
    fn sweep(&mut self, &Sweep { oval, distance, unit, span, ends }: &Sweep<'_>) {
        let Oval { a, b, .. } = *oval;
        let bend = Bend::new(oval, distance, unit, span);
        let rates = [[b, a / b], [a, b / a]];
        let steps = points::steps(span.abs(), distance, rates, bend.distance == 0.0);
        self.add(&Run::curve(bend, ends[0], self.narrow(ends), steps, Kind::Sweep), true);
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

    #[inline(always)]
    fn takes(&mut self, piece: &Piece<'_>) -> bool {
        if piece.curve.is_some() { self.curve(piece) } else { self.line(piece) }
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

    /// The same, for two points near the tile.
    #[inline(always)]
    fn narrow(&self, [from, to]: [Point; 2]) -> [[i32; 2]; 2] {
        let ([x0, y0], [x1, y1]) = (self.fixed(from), self.fixed(to));
        [[x0 as i32, y0 as i32], [x1 as i32, y1 as i32]]
    }

    fn curve(&mut self, piece: &Piece<'_>) -> bool {
        let Some(curve) = &piece.curve else { return false };
        let (bend, [first, last]) = (curve.bend(), &curve.spots);
        // t moves at most twice as fast as τ.
        let (span, turn) = (4.0 * bend.reach.abs(), most(first.turn, last.turn));
        let length = most(first.speed, last.speed) + curve.distance.abs() * turn;
        if length * turn * span * span < most(1e-4, 1e-13 * self.scale) {
            self.split(&Piece::line(piece.ends[0], piece.ends[1]));
            return true;
        }
        let rates = [[first.speed, first.turn], [last.speed, last.turn]];
        let steps = points::steps(span, curve.distance, rates, bend.distance == 0.0);
        let is_wasteful = (bend.distance != 0.0) & curve.is_uneven() & (steps > 32.0);
        if steps > MOST_STEPS || is_wasteful || self.scale > VAST {
            return false;
        }
        let is_single = curve.oval.a + curve.distance.abs() <= SINGLE_SIZE;
        let kind = if is_single { Kind::Single } else { Kind::Double };
        let run = Run::curve(bend, piece.ends[0], self.narrow(piece.ends), steps, kind);
        self.add(&run, self.window.holds(piece.extent()));
        true
    }

    fn line(&mut self, piece: &Piece<'_>) -> bool {
        let change = piece.ends[1] - piece.ends[0];
        let steps = most(change.x.abs(), change.y.abs()) * 1.001 + 1.001;
        if steps > MOST_STEPS {
            return false;
        }
        let run = Run::line(change, self.narrow(piece.ends), steps as i32);
        self.add(&run, self.window.holds(piece.extent()));
        true
    }

    /// Appends a run's points, or only those near the tile unless it is all `wanted`.
    #[inline(always)]
    fn add(&mut self, run: &Run, wanted: bool) {
        if self.points[0].len() + run.last + MAX_LANES + 2 > points::CAPACITY {
            self.flush();
        }
        let (mut numbers, mut ends) = ([0, run.last], run.ends);
        if !wanted && run.last > 2 * SCOUTS {
            (numbers, ends) = self.trimmed(run);
        }
        let (first, Some(count)) = (self.points[0].len(), numbers[1].checked_sub(numbers[0] + 1))
        else {
            return;
        };
        self.append(ends, &Pick { run, first: numbers[0] + 1, stride: 1, count });
        if !self.cells.marks.is_empty() {
            self.mark(first);
        }
    }

    #[inline(always)]
    fn append(&mut self, [from, to]: [[i32; 2]; 2], pick: &Pick<'_>) {
        self.points[0].push_lane(from[0] as u32);
        self.points[1].push_lane(from[1] as u32 | BREAK);
        if pick.count > 0 {
            (self.kernels.sample)(self.points, pick);
        }
        self.points[0].push_lane(to[0] as u32);
        self.points[1].push_lane(to[1] as u32 & !BREAK);
    }

    /// Looks at a few of a run's points, deals with what lies to one side of the tile at either end,
    /// and returns the numbers and the places of the ends of the rest.
    fn trimmed(&mut self, run: &Run) -> ([usize; 2], [[i32; 2]; 2]) {
        let (first, stride) = (self.points[0].len(), (run.last - 1) / (SCOUTS + 1) + 1);
        let count = (run.last - 1) / stride;
        self.append(run.ends, &Pick { run, first: stride, stride, count });
        let [xs, ys] = [&self.points[0].as_slice()[first..], &self.points[1].as_slice()[first..]];
        let (width, height) = (self.cells.tile.width() as i32, self.cells.tile.height() as i32);
        // For each point, a bit for each side of the tile that it is clear beyond.
        let beyond = |point: usize| {
            let ([left, right], [top, bottom]) =
                (pixels(xs, point, point), pixels(ys, point, point));
            u8::from(bottom < 0)
                | u8::from(right < 0) << 1
                | u8::from(left >= width) << 2
                | u8::from(top >= height) << 3
        };
        let last = count + 1;
        let (mut start, mut end, sides) = (0, last, [beyond(0), beyond(last)]);
        while start < end && beyond(start + 1) & sides[0] != 0 {
            start += 1;
        }
        while start < end && beyond(end - 1) & sides[1] != 0 {
            end -= 1;
        }
        for [from, to] in [[0, start], [end, last]] {
            if from < to && pixels(ys, from, to)[1] < 0 {
                self.cells.pass_above((xs[from] as i32).into(), (xs[to] as i32).into());
            }
        }
        let ends = [[xs[start] as i32, ys[start] as i32], [xs[end] as i32, ys[end] as i32]];
        self.points.iter_mut().for_each(|values| values.truncate(first));
        ([run.last.min(start * stride), run.last.min(end * stride)], ends)
    }

    /// Marks the rows of the piece whose points start at `first`.
    fn mark(&mut self, first: usize) {
        let xs = &self.points[0].as_slice()[first..];
        let ys = &self.points[1].as_slice()[first..][..xs.len()];
        // Fewer chords than lanes reach at most two strips.
        let (last, group, mut start) = (xs.len() - 1, (self.kernels.lanes as usize - 1).min(11), 0);
        while start < last {
            let end = last.min(start + group);
            self.cells.mark(pixels(xs, start, end), pixels(ys, start, end));
            start = end;
        }
    }

    fn flush(&mut self) {
        let [xs, ys] = &mut *self.points;
        if xs.len() == 1 {
            return;
        }
        if let Some(overlaps) = &mut self.overlaps {
            overlaps.collect(xs.as_slice(), ys.as_slice());
        }
        xs.push_zeros(MAX_LANES);
        ys.push_lane(BREAK);
        ys.push_zeros(MAX_LANES - 1);
        (self.kernels.deposit)(self.cells, [xs.as_slice(), ys.as_slice()]);
        xs.truncate(1);
        ys.truncate(1);
    }
}

/// The first and the last column, or row, that a piece can touch between two of its points.
#[inline(always)]
fn pixels(values: &[u32], from: usize, to: usize) -> [i32; 2] {
    const MARGIN: i32 = (STRAY * ONE as f64) as i32;
    let (from, to) = (values[from] as i32, values[to] as i32);
    [(from.min(to) - MARGIN) >> BITS, (from.max(to) + MARGIN) >> BITS]
}
