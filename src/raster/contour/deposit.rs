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

use super::cells::{ABOVE, BITS, Cells, ONE};
use crate::simd::{Buffer, Floats, Ints, Lanes, MAX_LANES};

/// Set in a point's y if no chord leads to it.
pub(super) const BREAK: u32 = 1;
/// How many points are worked out before their cells are added to.
const BATCH: usize = 128;

/// Adds the chords between consecutive points, which are in fixed point. The slices also have one
/// value before the first point and [`MAX_LANES`] after the last. The nearest on each side is the
/// point's neighbour, and the two share the chord between them, unless there is a break.
pub(super) type Deposit = fn(&mut Cells<'_>, [&[u32]; 2]);

pub(super) fn deposit<L: Lanes>(cells: &mut Cells<'_>, points: [&[u32]; 2]) {
    outline!(L, |cells, points| {
        let ([xs, ys], stride, splat) = (points, cells.stride, L::Int::splat);
        let count = xs.len() - MAX_LANES - 1;
        let (width, height, depth) = (cells.width as i32, cells.tile.height() as i32, cells.depth);
        let corner = cells.layout.address(cells.tile.left - 1, cells.tile.top - ABOVE + 1);
        let pitch = splat(cells.layout.stride as i32);
        // A small shape has no marks, and its pixels are already on their way.
        let prefetches = L::PREFETCHES && !cells.marks.is_empty();
        let all = Cell::from_mut(&mut *cells.changes).as_slice_of_cells();
        let rows_down = |rows: usize| &all[rows * stride..][..all.len() - 3 * stride];
        let targets = [rows_down(0), rows_down(1), rows_down(2), rows_down(3)];

        let mut start = 0;
        while start < count {
            let len = BATCH.min(count - start);
            let mut places = Buffer::<BATCH>::new();
            let mut pixels = Buffer::<BATCH>::new();
            // An array of them would be cleared.
            let new = Buffer::<BATCH>::new;
            let (mut first, mut second, mut third, mut fourth) = (new(), new(), new(), new());
            let mut changes = [&mut first, &mut second, &mut third, &mut fourth];
            while places.len() < len {
                let (xs, ys) = (&xs[start..start + L::N + 2], &ys[start..start + L::N + 2]);
                let (x, y) = (L::Int::load(&xs[1..]), L::Int::load(&ys[1..]));
                let before = [L::Int::load(xs), L::Int::load(ys)];
                let after = [L::Int::load(&xs[2..]), L::Int::load(&ys[2..])];
                for (buffer, value) in changes.iter_mut().zip(areas::<L>(before, [x, y], after)) {
                    buffer.push::<L>(value);
                }
                // What is outside the tile goes to the spare cells.
                let column = (x.shift_right(BITS).min(splat(width)) + splat(1)).max(splat(0));
                let row = y.shift_right(BITS).min(splat(depth + height + 1));
                let row = row + splat(ABOVE as i32 - 1 - depth);
                places.push::<L>(row.max(splat(0)).mul_halves(splat(stride as i32)) + column);
                if prefetches {
                    pixels.push::<L>(row * pitch + column);
                }
                start += L::N;
            }
            // No instruction adds lanes to cells that may coincide.
            let values = |row: usize| &changes[row].as_slice()[..len];
            let values = [values(0), values(1), values(2), values(3)];
            for (point, &place) in places.as_slice()[..len].iter().enumerate() {
                if let Some(&pixel) = pixels.as_slice().get(point) {
                    L::prefetch(corner.wrapping_add(pixel as usize));
                }
                for (target, values) in targets.iter().zip(values) {
                    let cell = &target[place as usize];
                    cell.set(cell.get().wrapping_add(values[point]));
                }
            }
        }
    });
}

/// What a point adds to the cells of its column, from the row above its own downwards.
#[inline(always)]
fn areas<L: Lanes>(
    [x0, y0]: [L::Int; 2],
    [x, y]: [L::Int; 2],
    [x1, y1]: [L::Int; 2],
) -> [L::Int; 4] {
    let (splat, float, zero) = (L::Int::splat, L::Single::splat, L::Int::splat(0));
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

    // The part that leads to the point has been measured backwards.
    let (scale, whole) = (float(0.5 / f64::from(ONE)), ahead - back);
    let (up, down) = (((up1 - up0) * scale).to_ints(), ((down1 - down0) * scale).to_ints());
    let beneath = ((mean1 - mean0) * scale).to_ints();
    let own = whole - beneath - up + down;
    [up, own - up, whole - down - own, down]
}

/// Twice U, D and w·(mean y) of the first `width` of a chord that starts at the height `level`.
#[inline(always)]
fn part<L: Lanes>(level: L::Single, width: L::Int, [run, rise]: [L::Int; 2]) -> [L::Single; 3] {
    let (float, width) = (L::Single::splat, L::Single::from_ints(width));
    // One division gives both ratios. A chord with no width or no height needs neither.
    let run = L::Single::from_ints(run) + float(1e-9);
    let rise = L::Single::from_ints(rise) + float(1e-9);
    let inverse = float(1.0) / (run * rise);
    let (end, slant) = (level + (width * rise) * (rise * inverse), run * run * inverse);
    let (over, under) = (end.min(float(0.0)), (end - float(ONE.into())).max(float(0.0)));
    [over * over * slant.negate(), under * under * slant, width * (level + end)]
}
