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

use super::cells::{ABOVE, Cells};
use super::chords::{BITS, BREAK, Chords, ONE};
use super::strips::Runs;
use crate::simd::{Buffer, Floats, Ints, Lanes, MAX_LANES};

/// How many points are worked out before their cells are added to.
const BATCH: usize = 128;

/// Adds the parts of chords that belong to the points of some runs, and marks their rows.
pub(super) type Deposit = fn(&mut Cells<'_>, (&Chords<'_>, &Runs<'_>));

pub(super) fn deposit<L: Lanes>(cells: &mut Cells<'_>, points: (&Chords<'_>, &Runs<'_>)) {
    outline!(L, |cells, points| {
        let ((&Chords { xs, ys, .. }, &runs), splat) = (points, L::Int::splat);
        let (left, stride, height) = (cells.columns().start, cells.stride() as i32, cells.height());
        // An array of them would be cleared.
        let new = Buffer::<{ BATCH + MAX_LANES }>::new;
        let (mut places, mut first, mut second, mut third, mut fourth) =
            (new(), new(), new(), new(), new());
        let mut changes = [&mut first, &mut second, &mut third, &mut fourth];
        for run in runs {
            cells.mark(run.rows());
            let end = run.points().end;
            for start in run.points().step_by(L::N) {
                let (xs, ys) = (&xs[start - 1..start + L::N + 1], &ys[start - 1..start + L::N + 1]);
                let (x, y) = (L::Int::load(&xs[1..]), L::Int::load(&ys[1..]));
                let before = [L::Int::load(xs), L::Int::load(ys)];
                let after = [L::Int::load(&xs[2..]), L::Int::load(&ys[2..])];
                let len = places.len();
                for (buffer, value) in changes.iter_mut().zip(areas::<L>(before, [x, y], after)) {
                    buffer.truncate(len);
                    buffer.push_lanes::<L>(value, end - start);
                }
                // What is outside the cells goes to the spare rows.
                let (column, spare) =
                    (x.shift_right(BITS) - splat(left), splat((height + ABOVE) * stride));
                let row = (y.shift_right(BITS) + splat(ABOVE - 1))
                    .max(splat(0))
                    .min(splat(height + ABOVE));
                let place =
                    column.if_less(splat(stride), row.mul_halves(splat(stride)) + column, spare);
                places.push_lanes::<L>(column.if_less(splat(0), spare, place), end - start);
                if places.len() >= BATCH {
                    scatter(
                        cells,
                        places.as_slice(),
                        changes.each_ref().map(|buffer| buffer.as_slice()),
                    );
                    places.truncate(0);
                }
            }
        }
        scatter(cells, places.as_slice(), changes.each_ref().map(|buffer| buffer.as_slice()));
    });
}

/// Adds each point's four changes to the cells from its place down. No instruction adds lanes to
/// cells that may coincide, so this is scalar.
#[inline(never)]
fn scatter(cells: &mut Cells<'_>, places: &[u32], changes: [&[u32]; 4]) {
    let (left, stride) = (cells.columns().start, cells.stride());
    let all = Cell::from_mut(cells.from(left, -ABOVE)).as_slice_of_cells();
    let rows = [0, 1, 2, 3].map(|row| &all[row * stride..][..all.len() - 3 * stride]);
    let changes = changes.map(|changes| &changes[..places.len()]);
    for (point, &place) in places.iter().enumerate() {
        for (row, changes) in rows.iter().zip(changes) {
            let cell = &row[place as usize];
            cell.set(cell.get().wrapping_add(changes[point]));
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
    let (splat, zero) = (L::Int::splat, L::Int::splat(0));
    // A break is a chord of no width.
    let x0 = zero.if_less(y & splat(BREAK as i32), x, x0);
    let x1 = zero.if_less(y1 & splat(BREAK as i32), x, x1);
    let (y0, y, y1) =
        (y0 & splat(!BREAK as i32), y & splat(!BREAK as i32), y1 & splat(!BREAK as i32));

    // A chord that stays in its column belongs to its start.
    let (left, left0) = (x & splat(-ONE), x0 & splat(-ONE));
    let back = x.max(left0).min(left0 + splat(ONE)) - x;
    let ahead = x1.max(left).min(left + splat(ONE)) - x;
    let level = L::Single::from_ints(y & splat(ONE - 1));
    let [up0, down0, mean0] = part::<L>(level, back, [x0 - x, y0 - y]);
    let [up1, down1, mean1] = part::<L>(level, ahead, [x1 - x, y1 - y]);

    // The part that leads to the point has been measured backwards. Each is rounded by itself, so
    // it adds the same whether or not the other has been left out.
    let (up, down, beneath, whole) = (up1 - up0, down1 - down0, mean1 - mean0, ahead - back);
    let own = whole - beneath - up + down;
    [up, own - up, whole - down - own, down]
}

/// U, D and w·(mean y) of the first `width` of a chord that starts at the height `level`.
#[inline(always)]
fn part<L: Lanes>(level: L::Single, width: L::Int, [run, rise]: [L::Int; 2]) -> [L::Int; 3] {
    let (float, width) = (L::Single::splat, L::Single::from_ints(width));
    let scale = float(0.5 / f64::from(ONE));
    // One division gives both ratios. A chord with no width or no height needs neither.
    let run = L::Single::from_ints(run) + float(1e-9);
    let rise = L::Single::from_ints(rise) + float(1e-9);
    let inverse = float(1.0) / (run * rise);
    let (end, slant) = (level + (width * rise) * (rise * inverse), run * run * scale * inverse);
    let (over, under) = (end.min(float(0.0)), (end - float(ONE.into())).max(float(0.0)));
    let (up, down) = (over * over * slant.negate(), under * under * slant);
    [up.to_ints(), down.to_ints(), (width * scale * (level + end)).to_ints()]
}
