//! The area under short chords, a vector of them at a time.
//!
//! A chord is at most a pixel wide and high. It is cut where it enters another column, and each
//! point takes the parts in its own. They have a width w in all, negative if they run leftwards,
//! and stray from the point's row by an area U above and D below. With y counted from the top of
//! that row, the rows from the one above downwards are covered by
//!
//! ```text
//! U,    w·(1 − mean y) − U + D,    w − D,    w,    w, …
//! ```
//!
//! and the cells take the differences.

use core::cell::Cell;

use super::cells::{ABOVE, Cells, FINER};
use super::chords::{BITS, BREAK, Chords, ONE, around};
use super::strips::Runs;
use crate::simd::{Floats, Ints, Lanes, MAX_LANES};

/// Adds the parts of chords that belong to the points of some runs.
pub(super) type Deposit = fn(&mut Cells<'_>, (&Chords<'_>, &Runs<'_>));

pub(super) fn deposit<L: Lanes>(cells: &mut Cells<'_>, points: (&Chords<'_>, &Runs<'_>)) {
    outline!(L, |cells, points| {
        let ((&Chords { xs, ys, .. }, &runs), splat) = (points, L::Int::splat);
        let (left, stride, height) = (cells.columns().start, cells.stride(), cells.height());
        let (last_row, width) = (splat(height + ABOVE), splat(stride as i32));
        let corner = (cells.pitch() != 0).then(|| cells.pixel(left, 1 - ABOVE));
        let pitch = splat(cells.pitch() as i32);
        let ys = &ys[..xs.len()];
        let all = Cell::from_mut(cells.from(left, -ABOVE)).as_slice_of_cells();
        let rows_down = |rows: usize| &all[rows * stride..][..all.len() - 3 * stride];
        let rows = [rows_down(0), rows_down(1), rows_down(2), rows_down(3)];

        // One vector's points are added to their cells while the next one's are worked out.
        let mut ready = Ready { places: [0; _], pixels: [0; _], changes: [[0; _]; 4], count: 0 };
        for run in runs {
            let (mut start, end) = (run.points().start, run.points().end);
            while start < end {
                let ([x0, x, x1], [y0, y, y1]) = (around::<L>(xs, start), around::<L>(ys, start));
                let changes = areas::<L>([x0, y0], [x, y], [x1, y1]);
                // What is outside the cells goes to the spare rows.
                let column = x.shift_right(BITS) - splat(left);
                let row = (y.shift_right(BITS) + splat(ABOVE - 1)).max(splat(0)).min(last_row);
                let (place, spare) = (row.mul_halves(width) + column, last_row.mul_halves(width));
                let place = (column | (width - splat(1) - column)).if_less(splat(0), spare, place);

                ready.add_to::<L>(rows, corner);
                place.store(&mut ready.places);
                (row * pitch + column).store(&mut ready.pixels);
                for (change, lanes) in changes.into_iter().zip(&mut ready.changes) {
                    change.store(lanes);
                }
                (ready.count, start) = (end - start, start + L::N);
            }
        }
        ready.add_to::<L>(rows, corner);
    });
}

/// Points whose areas have been worked out.
#[repr(align(64))]
struct Ready {
    /// The index of each one's first cell.
    places: [u32; MAX_LANES],
    /// Where its pixel lies, for prefetching.
    pixels: [u32; MAX_LANES],
    /// What each adds to that cell and the three below it.
    changes: [[u32; MAX_LANES]; 4],
    count: usize,
}

impl Ready {
    /// No instruction adds lanes to cells that may coincide, so this is scalar.
    #[inline(always)]
    fn add_to<L: Lanes>(&self, rows: [&[Cell<u32>]; 4], corner: Option<*const u32>) {
        for point in 0..self.count.min(L::N) {
            if let Some(corner) = corner {
                L::prefetch(corner.wrapping_add(self.pixels[point] as usize));
            }
            let place = self.places[point] as usize;
            for (row, changes) in rows.iter().zip(&self.changes) {
                row[place].set(row[place].get().wrapping_add(changes[point]));
            }
        }
    }
}

/// What a point adds to the cells of its column, from the row above its own downwards.
#[inline(always)]
fn areas<L: Lanes>(
    [x0, y0]: [L::Int; 2],
    [x, y]: [L::Int; 2],
    [x1, y1]: [L::Int; 2],
) -> [L::Int; 4] {
    let (splat, flag, height) =
        (L::Int::splat, L::Int::splat(BREAK as i32), L::Int::splat(!BREAK as i32));
    // A chord that stays in its column belongs to its start, and one after a break has no width.
    let (left, left0) = (x & splat(-ONE), x0 & splat(-ONE));
    let back = (x.max(left0).min(left0 + splat(ONE)) - x) & ((y & flag) - flag);
    let ahead = (x1.max(left).min(left + splat(ONE)) - x) & ((y1 & flag) - flag);
    let level = L::Single::from_ints(y & splat((ONE - 1) & !BREAK as i32));

    // The part that leads to the point is measured backwards. Each is rounded by itself, so it
    // adds the same whether or not the other has been left out.
    let [up0, down0, mean0] = part::<L>(level, back, [x0 - x, (y0 & height) - (y & height)]);
    let [up1, down1, mean1] = part::<L>(level, ahead, [x1 - x, (y1 & height) - (y & height)]);
    let (up, down, beneath) = (up0 - up1, down1 - down0, mean1 - mean0);
    let lower = beneath + up - down;
    [up, (ahead - back).shift_left(FINER) - up - lower, lower - down, down]
}

/// −U, D and w·(mean y) of the first `width` of a chord that starts at the height `level`.
#[inline(always)]
fn part<L: Lanes>(level: L::Single, width: L::Int, [run, rise]: [L::Int; 2]) -> [L::Int; 3] {
    let (float, width) = (L::Single::splat, L::Single::from_ints(width));
    let scale = float(0.5 / f64::from(ONE >> FINER));
    // A chord with no width or no height needs neither ratio, but they must be finite.
    let (run, rise) = (L::Single::from_ints(run), L::Single::from_ints(rise));
    let end = level + width * rise / (run + float(1e-9));
    let slant = run * scale / (rise + float(1e-9));
    let (over, under) = (end.min(float(0.0)), (end - float(ONE.into())).max(float(0.0)));
    let (up, down, mean) =
        (over * over * slant, under * under * slant, width * scale * (level + end));
    [up.to_ints(), down.to_ints(), mean.to_ints()]
}
