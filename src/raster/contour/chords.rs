//! Covering a boundary with chords under a pixel long.
//!
//! The chords depend on the shape alone. Those away from the tile are only left out. A small shape
//! is not worth that trouble: its curves are taken whole, and all of its pixels are drawn.

use super::backlog::Backlog;
use super::cells::{BITS, Cells, ONE};
use super::deposit::BREAK;
use super::points::{self, Kind, Pick, Points, Run};
use super::union::{Rim, Union};
use super::{Kernels, VAST};
use crate::geometry::{Bend, Boundary, Extent, Oval, Pen, Piece, Point, Splitter, Sweep, SweepPen};
use crate::math::{clamp, most};
use crate::simd::{Buffer, MAX_LANES};

/// A piece with more steps is halved. Measured: fewer repeat more set-up, more leave the tile.
const MOST_STEPS: f64 = 320.0;
/// A line with more steps is quicker added whole.
const LONG: f64 = 8.0;
/// Up to this size, `f32` places a point to within 1/4000 pixel.
const SINGLE_SIZE: f64 = 1000.0;
/// The points stray less than this from the box of their piece's ends, in pixels.
const STRAY: f64 = 0.25;
/// How many points are tried to find the part of a piece that is in the tile.
const SCOUTS: usize = 16;

/// Adds a boundary to the `backlog` or else to the cells, by way of the `union` if there is one. It
/// gives up, with part of the boundary added, if that cannot hold it.
pub(super) fn trace(
    boundary: &Boundary<'_>,
    is_small: bool,
    kernels: &Kernels,
    cells: &mut Cells<'_>,
    mut union: Option<&mut Union>,
    backlog: Option<&mut Backlog>,
) -> Option<()> {
    let tile = cells.tile;
    let margin = union.as_ref().map_or(0, |union| union.margin);
    if let Some(union) = &mut union {
        union.start(tile.width() as i32);
    }
    let corner = |x: i64, y: i64, by: f64| Point::new(x as f64 + by, y as f64 + by);
    let by = f64::from(margin) + STRAY;
    let window =
        Extent { min: corner(tile.left, tile.top, -by), max: corner(tile.right, tile.bottom, by) };
    let (scale, points) = (boundary.region.scale(), &mut [Buffer::new(), Buffer::new()]);
    points.iter_mut().for_each(|values| values.push_lane(0));
    let mut pen = Chords {
        kernels,
        cells,
        union,
        backlog,
        may_overlap: false,
        margin,
        window,
        scale,
        is_small,
        points,
    };
    boundary.trace(&mut pen);
    if let Some(union) = pen.union.take() {
        union.sweep(&mut pen)?;
    }
    pen.flush();
    Some(())
}

struct Chords<'a, 'cells> {
    kernels: &'a Kernels,
    cells: &'a mut Cells<'cells>,
    union: Option<&'a mut Union>,
    backlog: Option<&'a mut Backlog>,
    /// Whether the present loop goes to the union.
    may_overlap: bool,
    /// How many pixels round the tile are wanted too.
    margin: i32,
    window: Extent,
    scale: f64,
    is_small: bool,
    points: &'a mut Points,
}

impl Rim for Chords<'_, '_> {
    fn above(&mut self, left: i32, right: i32) {
        self.cells.pass_above(left.into(), right.into());
    }

    fn strand(&mut self, [from, to]: [[i32; 2]; 2], between: &[[i32; 2]], leftwards: bool) {
        let (first, count) = (self.make_room(between.len()), between.len());
        self.push(if leftwards { to } else { from }, BREAK);
        for i in 0..count {
            self.push(between[if leftwards { count - 1 - i } else { i }], 0);
        }
        self.push(if leftwards { from } else { to }, 0);
        self.end_run(first);
    }
}

impl Pen for Chords<'_, '_> {
    fn window(&self) -> Extent {
        let is_hopeless = self.union.as_ref().is_some_and(|union| union.is_full);
        if is_hopeless { Extent::NOTHING } else { self.window }
    }

    fn piece(&mut self, piece: &Piece<'_>) {
        self.split(piece);
    }

    fn expect_overlaps(&mut self, may_overlap: bool) {
        self.may_overlap = may_overlap;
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
        let steps =
            self.refined(oval, points::steps(span.abs(), distance, rates, bend.distance == 0.0));
        self.add(&Run::curve(bend, ends[0], self.narrow(ends), steps, Kind::Sweep), true);
    }
}

impl Splitter for Chords<'_, '_> {
    #[inline(always)]
    fn wants(&mut self, piece: &Piece<'_>) -> bool {
        let extent = piece.extent();
        let meets = extent.meets(self.window);
        if !meets && extent.max.y < self.window.min.y {
            self.pass_above(self.fixed(piece.ends[0])[0], self.fixed(piece.ends[1])[0]);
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

    /// Each cut of a chord adds an error, and the union can make many in one pixel of a small curve.
    #[inline(always)]
    fn refined(&self, oval: &Oval, steps: f64) -> f64 {
        let is_cut = self.may_overlap && self.union.is_some() && oval.b < 4.0;
        if is_cut { steps + clamp(steps, 0.0, 8.0) } else { steps }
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
        let run = Run::curve(
            bend,
            piece.ends[0],
            self.narrow(piece.ends),
            self.refined(curve.oval, steps),
            kind,
        );
        self.add(&run, self.window.holds(piece.extent()));
        true
    }

    fn line(&mut self, piece: &Piece<'_>) -> bool {
        let change = piece.ends[1] - piece.ends[0];
        let steps = most(change.x.abs(), change.y.abs()) * 1.001 + 1.001;
        if steps > MOST_STEPS {
            return false;
        }
        if steps > LONG && !self.may_overlap {
            let ends = &self.narrow(piece.ends);
            match &mut self.backlog {
                Some(backlog) => backlog.add_slope(ends),
                None => (self.kernels.slope)(self.cells, ends),
            }
            return true;
        }
        let run = Run::line(change, self.narrow(piece.ends), steps as i32);
        self.add(&run, self.window.holds(piece.extent()));
        true
    }

    /// Appends a run's points, or only those near the tile unless it is all `wanted`.
    #[inline(always)]
    fn add(&mut self, run: &Run, wanted: bool) {
        let (first, mut numbers, mut ends) = (self.make_room(run.last), [0, run.last], run.ends);
        if !wanted && run.last > 2 * SCOUTS {
            (numbers, ends) = self.trimmed(run);
        }
        let Some(count) = numbers[1].checked_sub(numbers[0] + 1) else { return };
        self.append(ends, &Pick { run, first: numbers[0] + 1, stride: 1, count });
        let (Some(union), true) = (&mut self.union, self.may_overlap) else {
            return self.end_run(first);
        };
        union.add(&self.points[0].as_slice()[first..], &self.points[1].as_slice()[first..]);
        self.points.iter_mut().for_each(|values| values.truncate(first));
    }

    /// Makes room for two ends and this many points between, and returns where they will start.
    #[inline(always)]
    fn make_room(&mut self, count: usize) -> usize {
        if self.points[0].len() + count + MAX_LANES + 2 > points::CAPACITY {
            self.flush();
        }
        self.points[0].len()
    }

    #[inline(always)]
    fn push(&mut self, [x, y]: [i32; 2], flag: u32) {
        self.points[0].push_lane(x as u32);
        self.points[1].push_lane(y as u32 & !BREAK | flag);
    }

    #[inline(always)]
    fn append(&mut self, [from, to]: [[i32; 2]; 2], pick: &Pick<'_>) {
        self.push(from, BREAK);
        if pick.count > 0 {
            (self.kernels.sample)(self.points, pick);
        }
        self.push(to, 0);
    }

    fn pass_above(&mut self, from: i64, to: i64) {
        match &mut self.union {
            Some(union) if self.may_overlap => union.pass_above(from, to),
            _ => self.cells.pass_above(from, to),
        }
    }

    /// Looks at a few of a run's points, deals with what lies to one side of the tile at either end,
    /// and returns the numbers and the places of the ends of the rest.
    fn trimmed(&mut self, run: &Run) -> ([usize; 2], [[i32; 2]; 2]) {
        let (first, stride) = (self.points[0].len(), (run.last - 1) / (SCOUTS + 1) + 1);
        let count = (run.last - 1) / stride;
        self.append(run.ends, &Pick { run, first: stride, stride, count });
        let [xs, ys] = [&self.points[0].as_slice()[first..], &self.points[1].as_slice()[first..]];
        let (width, height) = (self.cells.tile.width() as i32, self.cells.tile.height() as i32);
        let (near, width, height) = (-self.margin, width + self.margin, height + self.margin);
        // For each point, a bit for each side of the tile that it is clear beyond.
        let beyond = |point: usize| {
            let ([left, right], [top, bottom]) =
                (pixels(xs, point, point), pixels(ys, point, point));
            u8::from(bottom < near)
                | u8::from(right < near) << 1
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
        let point = |i: usize| [xs[i] as i32, ys[i] as i32];
        let ends = [point(start), point(end)];
        self.points.iter_mut().for_each(|values| values.truncate(first));
        // What is left out is above the tile, or else adds nothing to it.
        for (sides, from, to) in
            [(sides[0], run.ends[0], ends[0]), (sides[1], ends[1], run.ends[1])]
        {
            if sides & 1 != 0 && from[1].max(to[1]) < near * ONE {
                self.pass_above(from[0].into(), to[0].into());
            }
        }
        ([run.last.min(start * stride), run.last.min(end * stride)], ends)
    }

    /// Deals with the run whose points start at `first`.
    #[inline(always)]
    fn end_run(&mut self, first: usize) {
        if self.cells.marks.is_empty() {
            return;
        }
        let [xs, ys] = [&self.points[0].as_slice()[first..], &self.points[1].as_slice()[first..]];
        let Some(backlog) = &mut self.backlog else {
            return mark(self.cells, self.kernels, xs, ys);
        };
        backlog.add_chords(xs, ys);
        self.points.iter_mut().for_each(|values| values.truncate(first));
    }

    fn flush(&mut self) {
        let [xs, ys] = &mut *self.points;
        if xs.len() == 1 {
            return;
        }
        xs.push_zeros(MAX_LANES);
        ys.push_lane(BREAK);
        ys.push_zeros(MAX_LANES - 1);
        (self.kernels.deposit)(self.cells, [xs.as_slice(), ys.as_slice()]);
        xs.truncate(1);
        ys.truncate(1);
    }
}

/// Marks the rows that the chords between these points pass.
#[inline]
pub(super) fn mark(cells: &mut Cells<'_>, kernels: &Kernels, xs: &[u32], ys: &[u32]) {
    // Fewer chords than lanes reach at most two strips.
    let (ys, group, mut start) = (&ys[..xs.len()], (kernels.lanes as usize - 1).min(11), 0);
    while start + 1 < xs.len() {
        let end = (xs.len() - 1).min(start + group);
        cells.mark(pixels(xs, start, end), pixels(ys, start, end).map(|row| row - cells.depth));
        start = end;
    }
}

/// The first and the last column, or row, that a piece can touch between two of its points.
#[inline(always)]
fn pixels(values: &[u32], from: usize, to: usize) -> [i32; 2] {
    const MARGIN: i32 = (STRAY * ONE as f64) as i32;
    let (from, to) = (values[from] as i32, values[to] as i32);
    [(from.min(to) - MARGIN) >> BITS, (from.max(to) + MARGIN) >> BITS]
}
