//! Hard strokes, arcs and pies.
//!
//! A row is the fill's run less two holes: the interior of the inner ellipse, and what a long sweep
//! leaves out. So it has at most three runs. They are found for a block of rows at once, in vectors
//! and by code that all sinks share, and only the span pass is compiled for each sink.

use super::columns::{Columns, WIDEST, heights};
use super::conic::Conic;
use super::reach::Reach;
use super::wedge::Wedge;
use super::{AHEAD, is_visible, upright_box};
use crate::area::Area;
use crate::raster::Sink;
use crate::shape::{Cut, Hard};
use crate::simd::{Ints, Lanes, MAX_LANES};

/// Rows in a block.
const ROWS: usize = MAX_LANES;
/// Up to this many vectors across, masking every vector is quicker than filling runs. Measured.
const NARROW: i64 = 3;

/// The start and the end of each of three runs, for each row of a block, in columns from its left.
/// A run is empty unless it starts before it ends.
type Runs = [[[u32; ROWS]; 2]; 3];

#[inline(always)]
pub(in crate::raster) fn scan<L: Lanes>(cut: &Cut, sink: impl Sink<L>) {
    outline!(L, |cut, sink| {
        if cut.is_whole() && (cut.width == 1 || cut.inner().is_none()) {
            return super::scan(&Hard { filled: cut.width > 1, ..cut.fill }, sink);
        }
        let (rows, mut rest) = Rows::new(cut, sink.clip());
        let mut runs = [[[0; ROWS]; 2]; 3];
        while !rest.is_empty() {
            let part = Area { right: rest.right.min(rest.left + WIDEST), ..rest };
            for top in part.rows().step_by(ROWS) {
                let block = Area { top, bottom: part.bottom.min(top + ROWS as i64), ..part };
                if block.width() <= NARROW * L::N as i64 {
                    for y in block.rows() {
                        sink.prefetch(block.left, y);
                        sink.prefetch(block.right - 1, y);
                    }
                    rows.find::<L>(block, &mut runs);
                    mask(block, &runs, &mut sink);
                } else {
                    rows.find::<L>(block, &mut runs);
                    fill(block, &runs[..rows.most_runs()], &mut sink);
                }
            }
            rest.left = part.right;
        }
    });
}

/// The span pass for a narrow block, with no branch to guess.
#[inline(always)]
fn mask<L: Lanes>(block: Area, runs: &Runs, sink: &mut impl Sink<L>) {
    let splat = L::Int::splat;
    for left in block.columns().step_by(L::N) {
        let (x, mut row) = (L::Int::ramp((left - block.left) as i32), 0);
        sink.strip(
            Area { left, right: block.right.min(left + L::N as i64), ..block },
            #[inline(always)]
            || {
                let mut signs = splat(0);
                for [starts, ends] in runs {
                    let (start, end) = (starts[row % ROWS] as i32, ends[row % ROWS] as i32);
                    signs = signs | ((splat(start) - (x + splat(1))) & (x - splat(end)));
                }
                row += 1;
                signs.shift_right(31) & splat(255)
            },
        );
    }
}

/// The span pass for a wide block.
#[inline(always)]
fn fill<L: Lanes>(block: Area, runs: &[[[u32; ROWS]; 2]], sink: &mut impl Sink<L>) {
    for [starts, ends] in runs {
        for ((&start, &end), y) in starts.iter().zip(ends).zip(block.rows()) {
            if start < end && is_visible(y, sink) {
                let columns = block.left + i64::from(start)..block.left + i64::from(end);
                sink.fill(Area::run(columns, y), AHEAD);
            }
        }
    }
}

/// What the runs are found from.
struct Rows {
    cx: i64,
    cy: i64,
    curves: Curves,
    wedge: Option<Wedge>,
}

/// The outer ellipse, and the inner one if there is any.
enum Curves {
    Upright(Reach, Option<Reach>),
    Turned(Conic, Option<Conic>),
}

impl Rows {
    /// Also gives the part of `clip` that may be lit.
    #[inline(never)]
    fn new(cut: &Cut, clip: Area) -> (Self, Area) {
        let (outer @ Hard { cx, cy, .. }, inner) = (&cut.fill, cut.inner());
        let (bounds, curves) = if outer.is_upright() {
            (upright_box(outer), Curves::Upright(Reach::new(outer), inner.as_ref().map(Reach::new)))
        } else {
            let axis = Conic::axis(outer);
            let outer = Conic::along(outer, axis);
            (outer.bounds(), Curves::Turned(outer, inner.map(|inner| Conic::along(&inner, axis))))
        };
        let wedge = Wedge::new(cut);
        let bounds = wedge.as_ref().map_or(bounds, |wedge| wedge.trim(bounds, *cy));
        (Self { cx: *cx, cy: *cy, curves, wedge }, bounds.intersect(clip))
    }

    /// One, and one for each hole. Later runs are empty.
    #[inline(always)]
    fn most_runs(&self) -> usize {
        let hollow =
            matches!(self.curves, Curves::Upright(_, Some(_)) | Curves::Turned(_, Some(_)));
        1 + usize::from(hollow) + usize::from(self.wedge.as_ref().is_some_and(|wedge| wedge.reflex))
    }

    #[inline(never)]
    fn find<L: Lanes>(&self, block: Area, runs: &mut Runs) {
        L::outlined(
            #[inline(always)]
            || {
                let columns = Columns::new(self.cx, block);
                for row in (0..block.height() as usize).step_by(L::N) {
                    let found = self.runs::<L>(block.top + row as i64, columns);
                    for ([starts, ends], [start, end]) in runs.iter_mut().zip(found) {
                        start.store(&mut starts[row..]);
                        end.store(&mut ends[row..]);
                    }
                }
            },
        );
    }

    /// The three runs of a vector of rows from `top` down.
    #[inline(always)]
    fn runs<L: Lanes>(&self, top: i64, columns: Columns) -> [[L::Int; 2]; 3] {
        let (y, beyond) = (heights::<L>(top, self.cy), L::Int::splat(columns.width as i32));
        let (mut hole, mut gap) = ([beyond; 2], [beyond; 2]);
        let [mut left, mut right] = match &self.curves {
            Curves::Upright(outer, inner) => {
                if let Some(inner) = inner {
                    hole = inner.rows::<L, false>(2 * top - self.cy, columns);
                }
                outer.rows::<L, true>(2 * top - self.cy, columns)
            }
            Curves::Turned(outer, inner) => {
                if let Some(inner) = inner {
                    let [_, start, end, _] = inner.rows(y, columns);
                    hole = [start, end];
                }
                let [start, _, _, end] = outer.rows(y, columns);
                [start, end]
            }
        };
        if let Some(wedge) = &self.wedge {
            let [start, end] = wedge.rows(y, columns);
            if wedge.reflex {
                gap = [end, start];
            } else {
                (left, right) = (left.max(start), right.min(end));
            }
        }

        // An empty hole is moved beyond the row, where it splits no run.
        for [start, end] in [&mut hole, &mut gap] {
            (*start, *end) =
                (start.if_less(*end, *start, beyond), start.if_less(*end, *end, beyond));
        }
        let first = [hole[0].min(gap[0]), hole[0].if_less(gap[0], hole[1], gap[1])];
        let second = [hole[0].max(gap[0]), hole[1].max(gap[1])];
        [
            [left, right.min(first[0])],
            [left.max(first[1]), right.min(second[0])],
            [left.max(second[1]), right],
        ]
    }
}
