//! Which pixels need Q.
//!
//! The shape is cut into bands of a few rows. In each, a strip one vector wide is evaluated wherever
//! a curve passes; the rest is a solid fill or nothing. Q gives exactly 255 or 0 for those pixels
//! too, so how the strips fall does not change the picture.

use core::ops::Range;

use super::convex::Convex;
use super::corners::{Columns, Coverage, LINES, Rows};
use crate::area::Area;
use crate::raster::Sink;
use crate::simd::Lanes;

/// Rows in a band. Measured: fewer repeat more set-up, more evaluate more pixels.
const BAND: usize = 7;
/// Up to this many vectors across, evaluating every pixel is quicker than choosing.
const NARROW: i64 = 3;
/// Vectors of column lines that are kept from one band to the next.
const KEPT: usize = 64;

/// Starts loading the first rows, which then arrive while the tables are built.
#[inline(always)]
pub(super) fn prefetch_start<L: Lanes>(sink: &impl Sink<L>, visible: Area) {
    if visible.width() <= 48 {
        for y in visible.rows().take(32) {
            sink.prefetch(visible.left, y);
            sink.prefetch((visible.left + visible.right) >> 1, y);
            sink.prefetch(visible.right - 1, y);
        }
    }
}

#[inline(always)]
pub(super) fn scan<L: Lanes, const CURVES: usize>(
    curves: &[Convex; CURVES],
    visible: Area,
    mut sink: impl Sink<L>,
) {
    let lanes = L::N as i64;
    let mut rows = [Rows::EMPTY; CURVES];
    if visible.width() <= NARROW * lanes && visible.height() < LINES as i64 {
        fill_rows::<L, CURVES>(&mut rows, curves, visible);
        return scan_narrow(curves, &rows, visible, &mut sink);
    }

    // Strips are aligned in memory, unless that would put the first outside the clip.
    let clip = sink.clip();
    let start = (visible.left - sink.misalignment(visible.left, visible.top)).max(clip.left);
    let mut columns = ColumnCache::<L, CURVES> {
        curves,
        kept: [None; KEPT],
    };
    for top in visible.rows().step_by(LINES - 1) {
        let tile = Area {
            top,
            bottom: visible.bottom.min(top + LINES as i64 - 1),
            ..visible
        };
        fill_rows::<L, CURVES>(&mut rows, curves, tile);

        for line in (0..tile.height() as usize).step_by(BAND) {
            let last_line = (line + BAND).min(tile.height() as usize);
            let band = top + line as i64..top + last_line as i64;
            let outer = Reach::new(&curves[0], &rows[0], line..last_line + 1);
            let inner = (CURVES > 1)
                .then(|| Reach::new(&curves[CURVES - 1], &rows[CURVES - 1], line..last_line + 1));
            let snap = |x: i64| start + ((x - start) & -lanes);

            let (mut x, end) = (
                snap(outer.touched.start.max(start)),
                outer.touched.end.min(visible.right),
            );
            while x < end {
                let mut solid_end = outer.solid.end;
                if let Some(inner) = &inner {
                    if x >= inner.solid.start && x + lanes <= inner.solid.end {
                        x = snap(inner.solid.end);
                        continue;
                    }
                    if x < inner.touched.end {
                        solid_end = solid_end.min(inner.touched.start);
                    }
                }
                if x >= outer.solid.start && x + lanes <= solid_end {
                    sink.fill(Area::new(x..snap(solid_end), band.clone()));
                    x = snap(solid_end);
                } else {
                    let lines = [&columns.get(x), &columns.get(x + lanes)];
                    let mut coverage =
                        Coverage::new(lines, (x - curves[0].x.origin) as i32, &rows, line);
                    sink.strip(
                        Area::new(x..clip.right.min(x + lanes), band.clone()),
                        #[inline(always)]
                        || coverage.next_row(),
                    );
                    x += lanes;
                }
            }
        }
    }
}

/// Evaluates every pixel, in strips of the shape's full height.
#[inline(always)]
fn scan_narrow<L: Lanes, const CURVES: usize>(
    curves: &[Convex; CURVES],
    rows: &[Rows; CURVES],
    visible: Area,
    sink: &mut impl Sink<L>,
) {
    let mut columns = new_columns::<L, CURVES>(curves, visible.left);
    for x in visible.columns().step_by(L::N) {
        let next = x + L::N as i64;
        let beyond = if next <= visible.right {
            new_columns::<L, CURVES>(curves, next)
        } else {
            columns
        };
        let mut coverage = Coverage::new(
            [&columns, &beyond],
            (x - curves[0].x.origin) as i32,
            rows,
            0,
        );
        sink.strip(
            Area::new(x..next.min(visible.right), visible.rows()),
            #[inline(always)]
            || coverage.next_row(),
        );
        columns = beyond;
    }
}

/// The columns that a curve's inside reaches within a band.
struct Reach {
    /// No pixel outside these has any of it.
    touched: Range<i64>,
    /// Every pixel in these is full.
    solid: Range<i64>,
}

impl Reach {
    #[inline(always)]
    fn new(convex: &Convex, rows: &Rows, lines: Range<usize>) -> Self {
        let range = |table: &[u32; LINES]| {
            let values = table[lines.clone()].iter().map(|&value| value as i32);
            let (min, max) = values.fold((i32::MAX, i32::MIN), |(min, max), value| {
                (min.min(value), max.max(value))
            });
            (
                convex.x.origin + i64::from(min),
                convex.x.origin + i64::from(max),
            )
        };
        let passes = |table: &[u32; LINES]| table[lines.start] != table[lines.end - 1];
        let (enter, leave) = (range(&rows.enter), range(&rows.leave));
        let furthest = convex.x.reach as i64 + 2;
        let left = if passes(&rows.past_leftmost) {
            convex.x.origin - furthest
        } else {
            enter.0 - 1
        };
        let right = if passes(&rows.past_rightmost) {
            convex.x.origin + furthest
        } else {
            leave.1
        };
        Self {
            touched: left..right,
            solid: enter.1..leave.0 - 1,
        }
    }
}

/// Column tables, built when first needed.
struct ColumnCache<'a, L: Lanes, const CURVES: usize> {
    curves: &'a [Convex; CURVES],
    kept: [Option<Kept<L::Int, CURVES>>; KEPT],
}

/// The x of the first line, and each curve's table.
type Kept<I, const CURVES: usize> = (i64, [Columns<I>; CURVES]);

impl<L: Lanes, const CURVES: usize> ColumnCache<'_, L, CURVES> {
    #[inline(always)]
    fn get(&mut self, x: i64) -> [Columns<L::Int>; CURVES] {
        match &mut self.kept[x as usize / L::N % KEPT] {
            Some((kept_x, columns)) if *kept_x == x => *columns,
            slot => slot.insert((x, new_columns::<L, CURVES>(self.curves, x))).1,
        }
    }
}

#[inline(always)]
fn new_columns<L: Lanes, const CURVES: usize>(
    curves: &[Convex; CURVES],
    x: i64,
) -> [Columns<L::Int>; CURVES] {
    core::array::from_fn(|i| {
        let convex = &curves[i];
        L::outlined(
            #[inline(always)]
            move || Columns::new::<L>(convex, x),
        )
    })
}

#[inline(always)]
fn fill_rows<L: Lanes, const CURVES: usize>(
    rows: &mut [Rows; CURVES],
    curves: &[Convex; CURVES],
    tile: Area,
) {
    let (top, count) = (tile.top, tile.height() as usize + 1);
    for (rows, convex) in rows.iter_mut().zip(curves) {
        L::outlined(
            #[inline(always)]
            move || rows.fill::<L>(convex, top, count),
        );
    }
}
