//! The area under short chords, a vector of them at a time.
//!
//! A chord is at most a pixel wide and high. It is cut where it enters the next column, and each
//! part, of width w, lies within two rows. With y counted from the top of the first row and E the
//! area between the part and the second row's top, the rows from there down are covered by
//!
//! ```text
//! w·(1 − mean y) + E,    w − E,    w,    w, …
//! ```
//!
//! and the cells take the differences. Chords that run leftwards count as negative.

use super::cells::{BITS, Cells, ONE, SPARE};
use crate::simd::{Floats, Ints, Lanes, MAX_LANES};

/// Set in a point's y if no chord leads to it.
pub(super) const BREAK: u32 = 1;

/// Adds the chords between consecutive points, which are in fixed point. The slices end with
/// [`MAX_LANES`] values that are not points.
pub(super) type Deposit = fn(&mut Cells<'_>, [&[u32]; 2]);

pub(super) fn deposit<L: Lanes>(cells: &mut Cells<'_>, points: [&[u32]; 2]) {
    outline!(L, |cells, points| {
        let ([xs, ys], stride) = (points, cells.stride);
        let chords = xs.len() - MAX_LANES - 1;
        let limits = [cells.width, cells.tile.height()].map(|limit| limit as i32);
        let (mut places, mut changes) = ([0; MAX_LANES], [[0; MAX_LANES]; 6]);
        for first in (0..chords).step_by(L::N) {
            let (xs, ys) = (&xs[first..first + L::N + 1], &ys[first..first + L::N + 1]);
            let from = [L::Int::load(xs), L::Int::load(ys)];
            let to = [L::Int::load(&xs[1..]), L::Int::load(&ys[1..])];
            let ([column, row], values) = areas::<L>(from, to);

            let spare = L::Int::splat(SPARE as i32);
            let column = column.min(L::Int::splat(limits[0])) + spare;
            let row = row.min(L::Int::splat(limits[1])) + spare;
            let zero = L::Int::splat(0);
            (row.max(zero) * L::Int::splat(stride as i32) + column.max(zero)).store(&mut places);
            for (value, lanes) in values.into_iter().zip(&mut changes) {
                value.store(lanes);
            }
            scatter(cells, &places[..L::N.min(chords - first)], &changes);
        }
    });
}

/// Each chord's first column and row, and what it adds to that column's cells and to the next's.
#[inline(always)]
fn areas<L: Lanes>([x0, y0]: [L::Int; 2], [x1, y1]: [L::Int; 2]) -> ([L::Int; 2], [L::Int; 6]) {
    let (splat, float) = (L::Int::splat, L::Single::splat);
    // A break is a chord of no length.
    let is_break = y1 & splat(BREAK as i32);
    let (y0, y1) = (y0 & splat(!BREAK as i32), y1 - is_break);
    let (x0, y0) = (splat(0).if_less(is_break, x1, x0), splat(0).if_less(is_break, y1, y0));

    let (left, top) = (x0.min(x1), y0.min(y1) & splat(-ONE));
    let border = (left & splat(-ONE)) + splat(ONE);
    let (near, far) = (x1.min(border) - x0.min(border), x1.max(border) - x0.max(border));
    // Heights at the left end, the border and the right end, counted from the second row's top.
    let (below, scale) = (top + splat(ONE), float(1.0 / f64::from(ONE)));
    let start = L::Single::from_ints(x0.if_less(x1, y0, y1) - below) * scale;
    let end = L::Single::from_ints(x0.if_less(x1, y1, y0) - below) * scale;
    let (near_width, far_width) = (L::Single::from_ints(near), L::Single::from_ints(far));

    // One division gives both ratios. A chord with no width or no height needs neither.
    let (width, rise) = (near_width + far_width + float(1e-12), end - start + float(1e-12));
    let inverse = float(1.0) / (width * rise);
    let middle = start + (near_width * rise) * (rise * inverse);
    let half_run = (width * inverse) * (width * float(0.5));

    let [at_start, at_middle, at_end] =
        [start.max(float(0.0)), middle.max(float(0.0)), end.max(float(0.0))];
    let mut values = [splat(0); 6];
    for (part, (whole, width, mean, [from, to])) in [
        (near, near_width, start + middle, [at_start, at_middle]),
        (far, far_width, middle + end, [at_middle, at_end]),
    ]
    .into_iter()
    .enumerate()
    {
        let sunk = (to - from) * (to + from) * half_run;
        let (first, third) = ((sunk - width * mean * float(0.5)).to_ints(), sunk.to_ints());
        (values[part], values[2 + part], values[4 + part]) = (first, whole - first - third, third);
    }
    ([left.shift_right(BITS), top.shift_right(BITS)], values)
}

/// No instruction set adds lanes to cells that may coincide, so this goes lane by lane.
#[inline(always)]
fn scatter(cells: &mut Cells<'_>, places: &[u32], changes: &[[u32; MAX_LANES]; 6]) {
    let stride = cells.stride;
    let all = core::cell::Cell::from_mut(&mut *cells.changes).as_slice_of_cells();
    let len = all.len() - 2 * stride - 1;
    let starts = [0, 1, stride, stride + 1, 2 * stride, 2 * stride + 1];
    let targets = [
        &all[starts[0]..][..len],
        &all[starts[1]..][..len],
        &all[starts[2]..][..len],
        &all[starts[3]..][..len],
        &all[starts[4]..][..len],
        &all[starts[5]..][..len],
    ];
    for (lane, &place) in places.iter().enumerate().take(MAX_LANES) {
        for (target, values) in targets.iter().zip(changes) {
            let cell = &target[place as usize];
            cell.set(cell.get().wrapping_add(values[lane]));
        }
    }
}
