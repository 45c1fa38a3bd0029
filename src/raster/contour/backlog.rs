//! The traced boundary of a tile that is taller than its cells, kept until each band wants it.
//!
//! Tracing once is quicker than tracing for every band. Each run of points goes one way in y, so
//! its part in a band is found by bisection, and is taken off one of its ends.

use super::cells::{BITS, Cells, ONE};
use super::deposit::BREAK;
use super::{Kernels, chords, crossings};
use crate::simd::{Buffer, MAX_LANES};

const POINTS: usize = 3072;
const RUNS: usize = 256;
const SLOPES: usize = 64;

pub(super) struct Backlog {
    /// The x and the y of points in fixed point. For an aliased shape they are twice the column
    /// of a crossing, plus 1 if it uncovers, and its row.
    xs: Buffer<POINTS>,
    ys: Buffer<POINTS>,
    /// The start and the end of what is left of each run.
    runs: Buffer<{ 2 * RUNS }>,
    /// The ends of long lines.
    slopes: Buffer<{ 4 * SLOPES }>,
    is_full: bool,
}

impl Backlog {
    #[inline(always)]
    pub fn new() -> Self {
        let (xs, ys, runs, slopes) = (Buffer::new(), Buffer::new(), Buffer::new(), Buffer::new());
        Self { xs, ys, runs, slopes, is_full: false }
    }

    /// Starts afresh.
    pub fn start(&mut self) {
        for values in [&mut self.xs, &mut self.ys] {
            values.truncate(0);
            values.push_lane(0);
        }
        self.runs.truncate(0);
        self.slopes.truncate(0);
        self.is_full = false;
    }

    /// Starts a run of `count` points, if there is room.
    fn open(&mut self, count: usize) -> bool {
        let (start, end) = (self.xs.len(), self.xs.len() + count);
        self.is_full |= end + MAX_LANES > POINTS || self.runs.len() == 2 * RUNS;
        if !self.is_full {
            self.runs.extend(&[start as u32, end as u32]);
        }
        !self.is_full
    }

    pub fn add_chords(&mut self, xs: &[u32], ys: &[u32]) {
        if self.open(xs.len()) {
            self.xs.extend(xs);
            self.ys.extend(ys);
        }
    }

    pub fn add_slope(&mut self, ends: &[[i32; 2]; 2]) {
        self.is_full |= self.slopes.len() == 4 * SLOPES;
        if !self.is_full {
            self.slopes.extend(bytemuck::cast_slice(ends));
        }
    }

    /// Ends the tracing. It fails if there was too much to hold.
    pub fn close(&mut self) -> Option<()> {
        (!self.is_full).then(|| {
            self.xs.push_zeros(MAX_LANES);
            self.ys.extend(&[BREAK; MAX_LANES]);
        })
    }

    /// Adds the chords and the lines that reach the cells' band.
    pub fn deposit(&mut self, kernels: &Kernels, cells: &mut Cells<'_>) {
        let [top, bottom] = [0, cells.tile.height() as i32].map(|row| (cells.depth + row) << BITS);
        let (xs, ys) = (self.xs.as_slice(), self.ys.as_slice());
        for run in self.runs.as_mut_slice().as_chunks_mut().0 {
            // A point in the row below the band still adds to its last row, and points can be out
            // of order by a quarter of a pixel.
            if let Some([start, end]) = take_above(run, ys, bottom + 3 * ONE / 2, cells.goes_on) {
                let context = start - 1..end + MAX_LANES;
                (kernels.deposit)(cells, [&xs[context.clone()], &ys[context]]);
                let joins = |point: usize| usize::from(ys[point] & BREAK == 0);
                let reached = start - joins(start)..end + joins(end);
                chords::mark(cells, kernels, &xs[reached.clone()], &ys[reached]);
            }
        }
        for ends @ &[[_, from], [_, to]] in
            bytemuck::cast_slice::<_, [[i32; 2]; 2]>(self.slopes.as_slice())
        {
            if from.min(to) < bottom + ONE && (top == 0 || from.max(to) > top - ONE) {
                (kernels.slope)(cells, ends);
            }
        }
    }

    /// Starts a run of crossings in `count` columns from `first`, which each add `change`.
    pub fn open_crossings(&mut self, first: i64, count: usize, change: i32) {
        if self.open(count) {
            let sign = u32::from(change < 0);
            (first as u32..).take(count).for_each(|x| self.xs.push_lane(x << 1 | sign));
        }
    }

    /// Appends the rows of the next crossings.
    #[inline(always)]
    pub fn add_rows(&mut self, rows: impl Iterator<Item = i64>) {
        if !self.is_full {
            rows.for_each(|row| self.ys.push_lane(row as u32));
        }
    }

    /// Whether each run's rows are in order. Rounding can upset that on a vast curve.
    pub fn is_in_order(&self) -> bool {
        self.runs.as_slice().as_chunks().0.iter().all(|&[start, end]| {
            let rows = &self.ys.as_slice()[start as usize..end as usize];
            if rows.first() <= rows.last() {
                rows.is_sorted()
            } else {
                rows.is_sorted_by(|a, b| a >= b)
            }
        })
    }

    /// Adds the crossings that lie in the cells' band.
    pub fn cross(&mut self, kernels: &Kernels, cells: &mut Cells<'_>) {
        let (depth, ys) = (i64::from(cells.depth), self.ys.as_slice());
        for run in self.runs.as_mut_slice().as_chunks_mut().0 {
            let bottom = (depth + cells.tile.height()) as i32;
            if let Some([start, end]) = take_above(run, ys, bottom, true) {
                let x = self.xs.as_slice()[start];
                let change = if x & 1 == 0 { ONE } else { -ONE };
                let rows = ys[start..end].iter().map(|&row| i64::from(row) - depth);
                crossings::add(cells, kernels, (x >> 1).into(), rows, change);
            }
        }
    }
}

/// Takes off a run the points that are above `level`, or all of them unless it `is_limited`.
#[inline(always)]
fn take_above(run: &mut [u32; 2], ys: &[u32], level: i32, is_limited: bool) -> Option<[usize; 2]> {
    let [start, end] = run.map(|point| point as usize);
    let (ys, is_above) = (&ys[start..end], |&y: &u32| (y as i32) < level || !is_limited);
    let (first, last) = (ys.first()?, ys.last()?);
    if (*first as i32) <= *last as i32 {
        run[0] += is_above(first).then(|| ys.partition_point(is_above))? as u32;
        Some([start, run[0] as usize]).filter(|[start, end]| start < end)
    } else {
        run[1] = run[0] + is_above(last).then(|| ys.partition_point(|y| !is_above(y)))? as u32;
        Some([run[1] as usize, end]).filter(|[start, end]| start < end)
    }
}
