//! Which pixels of a wide shape need Q.
//!
//! The shape is cut into bands of a few rows. In each, a strip one vector wide is evaluated wherever
//! a curve passes; the rest is a solid fill or nothing. Q gives exactly 255 or 0 for those pixels
//! too, so how the strips fall does not change the picture.

use core::ops::Range;

use super::cache::ColumnCache;
use super::convex::Convex;
use super::corners::Rows;
use super::coverage::{Side, Start};
use crate::area::Area;
use crate::raster::Sink;
use crate::simd::Lanes;

/// Rows in a band. Measured: fewer repeat more set-up, more evaluate more pixels.
const BAND: usize = 7;
/// Lines in the row table: a whole number of bands, and the line below the last.
const LINES: usize = 64;

#[inline(always)]
pub(super) fn scan<L: Lanes, const CURVES: usize>(
    curves: &[Convex; CURVES],
    visible: Area,
    mut sink: impl Sink<L>,
) {
    let (lanes, clip) = (L::N as i64, sink.clip());
    // Strips are aligned in memory, unless that would put the first outside the clip.
    let start =
        (visible.left - sink.layout().misalignment(visible.left, visible.top, L::N)).max(clip.left);
    let grid = Grid { start, end: visible.right, lanes };
    let mut rows = [Rows::<LINES>::EMPTY; CURVES];
    let mut cache = ColumnCache::new(curves, start);
    cache.reach::<L>(visible.right);
    let mut band = None;

    for top in visible.rows().step_by(LINES - 1) {
        let height = (LINES - 1).min((visible.bottom - top) as usize);
        Rows::fill_all::<L>(&mut rows, curves, top, height.next_multiple_of(BAND) + 1);
        let mut next = Band::new(curves, &rows, 0, grid);
        next.prefetch(band, top, &sink);

        for line in (0..height).step_by(BAND) {
            let ys = top + line as i64..top + height.min(line + BAND) as i64;
            let Band { drawn, hole, solid, sides } = *band.insert(next);
            if line + BAND < height {
                next = Band::new(curves, &rows, line + BAND, grid);
                next.prefetch(band, ys.end, &sink);
            }

            if !L::PREFETCHES && hole[0] < hole[1] {
                sink.load(Area::new(drawn[0]..hole[0], ys.clone()));
                sink.load(Area::new(hole[1]..drawn[1], ys.clone()));
            } else if !L::PREFETCHES {
                sink.load(Area::new(drawn[0]..drawn[1], ys.clone()));
            }

            let mut x = drawn[0];
            while x < drawn[1] {
                if x == hole[0] && x < hole[1] {
                    x = hole[1];
                } else if let Some(&[_, end]) =
                    solid[..CURVES].iter().find(|&&[start, end]| x == start && x < end)
                {
                    sink.fill(Area::new(x..end, ys.clone()), BAND as i64);
                    x = end;
                } else {
                    prefetch_strip(&sink, x, ys.end);
                    let (columns, column) = (cache.strip::<L>(x), (x - curves[0].x.origin) as i32);
                    let start = Start { columns, column, rows: &rows, line };
                    let area = Area::new(x..clip.right.min(x + lanes), ys.clone());
                    if x + lanes < sides[0] || x >= sides[1] {
                        let side = if x >= sides[1] { Side::Right } else { Side::Left };
                        sink.strip(area, start.on(side));
                    } else {
                        sink.strip(area, start.anywhere());
                    }
                    x += lanes;
                }
            }
        }
    }
}

/// Where strips can start.
#[derive(Clone, Copy)]
struct Grid {
    start: i64,
    end: i64,
    lanes: i64,
}

impl Grid {
    /// The start of the strip that holds column `x`, or else of the first or the one past the last.
    #[inline(always)]
    fn down(self, x: i64) -> i64 {
        self.start + ((x.min(self.end + self.lanes - 1) - self.start).max(0) & -self.lanes)
    }

    #[inline(always)]
    fn up(self, x: i64) -> i64 {
        self.down(x + self.lanes - 1)
    }
}

/// Ranges of whole strips in a band, each as its start and its end. Any may be empty.
#[derive(Clone, Copy)]
struct Band {
    /// Nothing lies outside these.
    drawn: [i64; 2],
    /// Nor in these.
    hole: [i64; 2],
    /// These are full: for a stroke, on either side of the inner curve.
    solid: [[i64; 2]; 2],
    /// Column lines before the first can meet only left sides, and those from the second only right.
    sides: [i64; 2],
}

impl Band {
    /// The band below `line` of the tables.
    #[inline(always)]
    fn new<const CURVES: usize>(
        curves: &[Convex; CURVES],
        rows: &[Rows<LINES>; CURVES],
        line: usize,
        grid: Grid,
    ) -> Self {
        let outer = Reach::new(&curves[0], &rows[0], line);
        let drawn = [grid.down(outer.touched.start), grid.up(outer.touched.end)];
        let [left, right] = [grid.up(outer.solid.start), grid.down(outer.solid.end)];
        if CURVES == 1 {
            return Self {
                drawn,
                hole: [0; 2],
                solid: [[left, right], [0; 2]],
                sides: outer.sides,
            };
        }
        let inner = Reach::new(&curves[CURVES - 1], &rows[CURVES - 1], line);
        let hole = [grid.up(inner.solid.start), grid.down(inner.solid.end)];
        let solid = [
            [left, right.min(grid.down(inner.touched.start))],
            [left.max(grid.up(inner.touched.end)), right],
        ];
        let sides = [outer.sides[0].min(inner.sides[0]), outer.sides[1].max(inner.sides[1])];
        Self { drawn, hole, solid, sides }
    }

    /// Starts loading the strips that the band `above` does not have. Drawing that one loads the rest.
    #[inline(always)]
    fn prefetch<L: Lanes>(&self, above: Option<Self>, top: i64, sink: &impl Sink<L>) {
        let Self { drawn: [left, right], hole, .. } = *self;
        let Some(above) = above else {
            return prefetch_strips(sink, left..right.min(left + 8 * L::N as i64), top);
        };
        prefetch_strips(sink, left..above.drawn[0], top);
        prefetch_strips(sink, above.drawn[1]..right, top);
        prefetch_strips(sink, above.hole[0]..above.hole[1].min(hole[0]), top);
        prefetch_strips(sink, above.hole[0].max(hole[1])..above.hole[1], top);
    }
}

#[inline(always)]
fn prefetch_strips<L: Lanes>(
    sink: &impl Sink<L>,
    Range { start: mut x, end }: Range<i64>,
    top: i64,
) {
    while x < end {
        prefetch_strip(sink, x, top);
        x += L::N as i64;
    }
}

#[inline(always)]
fn prefetch_strip<L: Lanes>(sink: &impl Sink<L>, x: i64, top: i64) {
    for y in 0..BAND as i64 {
        sink.prefetch(x, top + y);
    }
}

/// The columns that a curve's inside reaches within a band.
struct Reach {
    /// No pixel outside these has any of it.
    touched: Range<i64>,
    /// Every pixel in these is full.
    solid: Range<i64>,
    /// As in a [`Band`].
    sides: [i64; 2],
}

impl Reach {
    /// Of the band below `line`.
    #[inline(always)]
    fn new(convex: &Convex, rows: &Rows<LINES>, line: usize) -> Self {
        let (enter, leave) = (extremes(&rows.enter, line), extremes(&rows.leave, line));
        let passes = |table: &[u32; LINES]| table[line] != table[line + BAND];
        let furthest = convex.x.reach as i64 + 2;
        let origin = convex.x.origin;
        let (left, before) = match passes(&rows.past_leftmost) {
            true => (-furthest, i64::MIN),
            false => (enter.0 - 1, origin + leave.0),
        };
        let (right, after) = match passes(&rows.past_rightmost) {
            true => (furthest, i64::MAX),
            false => (leave.1, origin + enter.1),
        };
        Self {
            touched: origin + left..origin + right,
            solid: origin + enter.1..origin + leave.0 - 1,
            sides: [before, after],
        }
    }
}

/// The least and the greatest entry on the lines of a band. Rounding can put either in the middle.
#[inline(always)]
fn extremes(table: &[u32; LINES], line: usize) -> (i64, i64) {
    let (mut min, mut max) = (i32::MAX, i32::MIN);
    for &entry in &table[line..][..BAND + 1] {
        (min, max) = (min.min(entry as i32), max.max(entry as i32));
    }
    (min.into(), max.into())
}
