//! Which pixels of a wide shape need Q.
//!
//! The shape is cut into bands of a few rows. In each, a strip one vector wide is evaluated wherever
//! a curve passes; the rest is a solid fill or nothing. Q gives exactly 255 or 0 for those pixels
//! too, so how the strips fall does not change the picture.

use core::ops::Range;

use super::convex::Convex;
use super::corners::{Columns, Coverage, Rows};
use crate::area::Area;
use crate::raster::Sink;
use crate::simd::Lanes;

/// Rows in a band. Measured: fewer repeat more set-up, more evaluate more pixels.
const BAND: usize = 7;
/// Lines in the row table: a whole number of bands, and the line below the last.
const LINES: usize = 64;
/// Vectors of column lines that are kept from one band to the next.
const KEPT: usize = 64;

#[inline(always)]
pub(super) fn scan<L: Lanes, const CURVES: usize>(
    curves: &[Convex; CURVES],
    visible: Area,
    mut sink: impl Sink<L>,
) {
    let (lanes, clip) = (L::N as i64, sink.clip());
    // Strips are aligned in memory, unless that would put the first outside the clip.
    let start = (visible.left - sink.misalignment(visible.left, visible.top)).max(clip.left);
    let snap = |x: i64| start + ((x - start) & -lanes);
    let mut rows = [Rows::<LINES>::EMPTY; CURVES];
    let mut columns = ColumnCache::<L, CURVES> {
        curves,
        kept: [None; KEPT],
    };

    for top in visible.rows().step_by(LINES - 1) {
        let height = (LINES - 1).min((visible.bottom - top) as usize);
        Rows::fill_all::<L>(&mut rows, curves, top, height.next_multiple_of(BAND) + 1);

        for line in (0..height).step_by(BAND) {
            let band = top + line as i64..top + height.min(line + BAND) as i64;
            let outer = Reach::new(&curves[0], &rows[0], line);
            let inner =
                (CURVES > 1).then(|| Reach::new(&curves[CURVES - 1], &rows[CURVES - 1], line));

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
                    sink.fill(Area::new(x..snap(solid_end), band.clone()), BAND as i64);
                    x = snap(solid_end);
                } else {
                    for y in 0..BAND as i64 {
                        sink.prefetch(x, band.end + y);
                    }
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

/// The columns that a curve's inside reaches within a band.
struct Reach {
    /// No pixel outside these has any of it.
    touched: Range<i64>,
    /// Every pixel in these is full.
    solid: Range<i64>,
}

impl Reach {
    /// Of the band below `line`.
    #[inline(always)]
    fn new(convex: &Convex, rows: &Rows<LINES>, line: usize) -> Self {
        let (enter, leave) = (extremes(&rows.enter, line), extremes(&rows.leave, line));
        let passes = |table: &[u32; LINES]| table[line] != table[line + BAND];
        let furthest = convex.x.reach as i64 + 2;
        let left = if passes(&rows.past_leftmost) {
            -furthest
        } else {
            enter.0 - 1
        };
        let right = if passes(&rows.past_rightmost) {
            furthest
        } else {
            leave.1
        };
        let origin = convex.x.origin;
        Self {
            touched: origin + left..origin + right,
            solid: origin + enter.1..origin + leave.0 - 1,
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
            slot => {
                slot.insert((x, Columns::all::<L, CURVES>(self.curves, x)))
                    .1
            }
        }
    }
}
