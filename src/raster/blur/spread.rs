//! Adding chords to a tile's cells, each as a row of widths times a column of changes.

use core::ops::Range;

use super::gaussian::{Gaussian, Profile, SHARE_BITS};
use crate::math::{least, length, most};
use crate::raster::contour::{Cells, Chords, Fixed, ONE, PIXEL};
use crate::simd::{Buffer, Ints, Lanes, MAX_LANES};

/// The most columns in a tile.
pub(super) const WIDEST: usize = 64;
/// Room for more rows than any tile has.
const ROWS: usize = 128 + MAX_LANES;

const _: () = assert!(1 << (2 * SHARE_BITS) == PIXEL);

/// Follows the boundary from point to point.
pub(super) struct Spreader<'a, 'cells> {
    gaussian: &'a Gaussian,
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
    /// The first row that it has added to, and the one after the last.
    rows: [usize; 2],
}

impl<'a, 'cells> Spreader<'a, 'cells> {
    #[inline(always)]
    pub fn new(
        gaussian: &'a Gaussian,
        corner: [i64; 2],
        unit: f64,
        cells: &'a mut Cells<'cells>,
    ) -> Self {
        // It starts to the right, where no kernel reaches.
        let x = cells.area().left as f64 + WIDEST as f64 + gaussian.reach;
        Self {
            gaussian,
            corner,
            unit,
            cells,
            x,
            shares: [0; _],
            widths: [0; _],
            rows: [usize::MAX, 0],
        }
    }

    /// A point in pixels. It is the same from any corner.
    #[inline(always)]
    fn place(&self, [x, y]: Fixed) -> [f64; 2] {
        let place = |corner: i64, at: i32| (corner + i64::from(at)) as f64 * self.unit;
        [place(self.corner[0], x), place(self.corner[1], y)]
    }

    /// Moves along, and returns the columns of the vectors whose widths that sets.
    #[inline(always)]
    fn move_to<L: Lanes>(&mut self, profile: &Profile<L>, x: f64) -> Range<usize> {
        let (left, split) = (self.cells.area().left, self.gaussian.split(x));
        let columns =
            self.gaussian.reached([least(self.x, x), most(self.x, x)], left, self.cells.stride());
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
        let Range { start, end } = self.gaussian.reached([middle, middle + 1.0], top, height);
        if columns.is_empty() || start == height {
            return;
        }

        // All that lies above the tile goes to the spare row there.
        let (mut shares, mut first) = (Buffer::<ROWS>::new(), start as i32);
        if end == 0 {
            shares.push(1 << SHARE_BITS);
            first = -1;
        }
        let profile = self.gaussian.widened::<L>((to - from) * (to - from) * (1.0 / 12.0));
        let (split, mut row) = (self.gaussian.split(middle), start);
        while row < end {
            shares.push_lanes::<L>(profile.at(split, top + row as i64), end - row);
            row += L::N;
        }
        self.rows =
            [self.rows[0].min(if end == 0 { usize::MAX } else { start }), self.rows[1].max(end)];

        let (mut column, cells) = (columns.start, self.cells.from(0, first));
        while column < columns.end {
            let (widths, mut above) = (L::Int::load(&self.widths[column..]), L::Int::splat(0));
            let mut below = &mut cells[column..];
            for &share in shares.as_slice() {
                let row;
                (row, below) = below.split_at_mut(stride.max(L::N));
                let area = widths * L::Int::splat(share as i32);
                (L::Int::load(row) + (area - above)).store(row);
                above = area;
            }
            column += L::N;
        }
    }

    /// Adds a straight edge of any length.
    #[inline(always)]
    fn edge<L: Lanes>(&mut self, profile: &Profile<L>, [from, to]: [Fixed; 2]) {
        let (mut start, end) = (self.place(from), self.place(to));
        if start[0] != self.x {
            self.move_to(profile, start[0]);
        }
        // An upright edge adds nothing, and a level one is exact however long it is.
        let (run, rise) = (i64::from(to[0] - from[0]), i64::from(to[1] - from[1]));
        let mut steps = i32::from(run != 0);
        if run * run + rise * rise > i64::from(ONE).pow(2) && run != 0 && rise != 0 {
            steps += (length(run as f64, rise as f64) / f64::from(ONE)) as i32;
        }
        while steps > 0 {
            let on = |axis: usize| start[axis] + (end[axis] - start[axis]) / f64::from(steps);
            let next = if steps == 1 { end } else { [on(0), on(1)] };
            self.chord_to(profile, next[0], [start[1], next[1]]);
            (start, steps) = (next, steps - 1);
        }
    }
}

/// Adds chords and lines that are measured in steps.
pub(super) type Spread = fn(&mut Spreader<'_, '_>, &Chords<'_>);

pub(super) fn spread<L: Lanes>(spreader: &mut Spreader<'_, '_>, chords: &Chords<'_>) {
    outline!(L, |spreader, chords| {
        let (profile, Range { start, end }) =
            (&spreader.gaussian.widened::<L>(0.0), chords.points());
        for i in start..end + chords.lines.len() {
            let ends = match i.checked_sub(end) {
                Some(line) => chords.lines[line],
                None if chords.is_joined(i) => [chords.point(i - 1), chords.point(i)],
                None => continue,
            };
            spreader.edge(profile, ends);
        }
        let [top, foot] = spreader.rows;
        spreader.cells.mark(top.min(foot) as i32..foot as i32);
    });
}
