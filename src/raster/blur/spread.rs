//! Adding chords to a tile's cells, each as a row of widths times a column of changes.

use core::ops::Range;

use super::kernel::{BITS, Kernel, Profile};
use crate::math::{floor, least, length, most};
use crate::raster::contour::{BREAK, Cells, Chords, FULL, Fixed, ONE};
use crate::simd::{Buffer, Ints, Lanes, MAX_LANES};

/// The most columns in a tile.
pub(super) const WIDEST: usize = 64;
/// Room for more rows than any tile has.
const ROWS: usize = 128 + MAX_LANES;

const _: () = assert!(1 << (2 * BITS) == FULL);

/// Follows the boundary from point to point.
pub(super) struct Spreader<'a, 'cells> {
    kernel: &'a Kernel,
    /// What the chords' coordinates count from, and their unit in pixels.
    corner: [i64; 2],
    unit: f64,
    cells: &'a mut Cells<'cells>,
    /// Where it has got to, in pixels.
    x: f64,
    /// For each column, the share of its kernel that is right of there.
    shares: [u32; WIDEST],
    /// How much of that the last move passed, in the columns that it reached.
    widths: [u32; WIDEST],
}

impl<'a, 'cells> Spreader<'a, 'cells> {
    #[inline(always)]
    pub fn new(
        kernel: &'a Kernel,
        corner: [i64; 2],
        unit: f64,
        cells: &'a mut Cells<'cells>,
    ) -> Self {
        // It starts far to the right, where no kernel reaches.
        Self { kernel, corner, unit, cells, x: f64::MAX, shares: [0; _], widths: [0; _] }
    }

    /// A point in pixels. It is the same from any corner.
    #[inline(always)]
    fn place(&self, [x, y]: Fixed) -> [f64; 2] {
        let place = |corner: i64, at: i32| (corner + i64::from(at)) as f64 * self.unit;
        [place(self.corner[0], x), place(self.corner[1], y)]
    }

    /// Those of `count` columns or rows from `first` on whose kernels reach between two coordinates.
    #[inline(always)]
    fn reached(&self, [low, high]: [f64; 2], first: i64, count: usize) -> Range<usize> {
        let index = |at: f64| (floor(at + 0.5) - first).clamp(0, count as i64) as usize;
        index(low - self.kernel.reach)..index(high + self.kernel.reach)
    }

    /// Moves along, and returns the columns of the vectors whose widths that sets.
    #[inline(always)]
    fn move_to<L: Lanes>(&mut self, profile: &Profile<L>, x: f64) -> Range<usize> {
        let (left, split) = (self.cells.area().left, self.kernel.split(x));
        let columns = self.reached([least(self.x, x), most(self.x, x)], left, self.cells.stride());
        let (columns, mut column) =
            (columns.start & !(L::N - 1)..columns.end, columns.start & !(L::N - 1));
        while column < columns.end {
            let share = profile.at(split, left + column as i64);
            (L::Int::load(&self.shares[column..]) - share).store(&mut self.widths[column..]);
            share.store(&mut self.shares[column..]);
            column += L::N;
        }
        self.x = x;
        columns
    }

    /// Adds the chord from where it is to `x`, between two heights.
    #[inline(always)]
    fn chord_to<L: Lanes>(&mut self, profile: &Profile<L>, x: f64, [from, to]: [f64; 2]) {
        let (columns, middle) = (self.move_to(profile, x), (from + to) / 2.0);
        let (top, height, stride) =
            (self.cells.area().top, self.cells.height() as usize, self.cells.stride());
        // One row past its reach, K has come to 1.
        let Range { start, end } = self.reached([middle, middle + 1.0], top, height);
        if columns.is_empty() || start == height {
            return;
        }

        // All that lies above the tile goes to the spare row there.
        let (mut shares, first) = (Buffer::<ROWS>::new(), if end == 0 { -1 } else { start as i32 });
        shares.push(0);
        if end == 0 {
            shares.push(1 << BITS);
        }
        let profile = self.kernel.widened::<L>((to - from) * (to - from) * (1.0 / 12.0));
        let (split, mut row) = (self.kernel.split(middle), start);
        while row < end {
            shares.push_lanes::<L>(profile.at(split, top + row as i64), end - row);
            row += L::N;
        }
        self.cells.mark(start as i32..end as i32);

        let mut column = columns.start;
        while column < columns.end {
            let (widths, cells) =
                (L::Int::load(&self.widths[column..]), self.cells.from(column as i32, first));
            for (pair, cells) in shares.as_slice().windows(2).zip(cells.chunks_mut(stride)) {
                let change = widths * L::Int::splat(pair[1].wrapping_sub(pair[0]) as i32);
                (L::Int::load(cells) + change).store(cells);
            }
            column += L::N;
        }
    }
}

/// Adds chords and lines that are measured in steps.
pub(super) type Spread = fn(&mut Spreader<'_, '_>, &Chords<'_>);

pub(super) fn spread<L: Lanes>(spreader: &mut Spreader<'_, '_>, chords: &Chords<'_>) {
    outline!(L, |spreader, chords| {
        let point = |i: usize| [chords.xs[i] as i32, (chords.ys[i] & !BREAK) as i32];
        let joined = chords.points().filter(|&i| chords.ys[i] & BREAK == 0);
        let profile = &spreader.kernel.widened::<L>(0.0);
        for [from, to] in
            joined.map(|i| [point(i - 1), point(i)]).chain(chords.lines.iter().copied())
        {
            let ([x, mut y], end) = (spreader.place(from), spreader.place(to));
            if x != spreader.x {
                spreader.move_to(profile, x);
            }
            // A level edge is exact however long it is, and an upright one adds nothing.
            let (run, rise) = (f64::from(to[0] - from[0]), f64::from(to[1] - from[1]));
            let is_short = run * run + rise * rise <= f64::from(ONE) * f64::from(ONE);
            let steps = if is_short || run == 0.0 || rise == 0.0 {
                1
            } else {
                (length(run, rise) / f64::from(ONE)) as i32 + 1
            };
            let change = [end[0] - x, end[1] - y];
            for left in (0..steps).rev().filter(|_| run != 0.0) {
                let back = if left == 0 { 0.0 } else { f64::from(left) / f64::from(steps) };
                let next = [end[0] - change[0] * back, end[1] - change[1] * back];
                spreader.chord_to(profile, next[0], [y, next[1]]);
                y = next[1];
            }
        }
    });
}
