//! From the tables to the coverage of a strip, one vector wide, row after row.
//!
//! Coverage is a difference of Q along x and then along y, so any term in x alone or y alone can be
//! left out. In a strip that only one side of the region passes, and that holds neither its leftmost
//! nor its rightmost point, what remains of Q is a sum under a single mask:
//!
//! ```text
//! right side     (x < leave)·(inside − right)
//! left side      x·y − (x < enter)·(inside − left)
//! ```

use core::convert::identity;

use super::corners::{Columns, Rows};
use crate::raster::FULL;
use crate::simd::Ints;

/// Where a strip starts.
pub(super) struct Start<'a, I, const CURVES: usize, const LINES: usize> {
    /// Each curve's table for the pixels' left corners, and for their right ones.
    pub columns: [[Columns<I>; 2]; CURVES],
    /// The first pixel, counted from the origin.
    pub column: i32,
    pub rows: &'a [Rows<LINES>; CURVES],
    /// The line of the tables above the first row.
    pub line: usize,
}

#[derive(Clone, Copy)]
pub(super) enum Side {
    Left,
    Right,
}

/// One vector of corners, which moves down a grid line at a time.
#[derive(Clone, Copy)]
struct Corners<I, const CURVES: usize> {
    /// Counted from the origin.
    offsets: I,
    /// The column's part of each curve's Q inside the region, x·y included.
    inside: [I; CURVES],
    /// What that gains a line.
    step: I,
}

impl<I: Ints, const CURVES: usize, const LINES: usize> Start<'_, I, CURVES, LINES> {
    /// The pixels' left corners and their right ones.
    #[inline(always)]
    fn corners(&self) -> [Corners<I, CURVES>; 2] {
        let rate = (self.rows[0].first + self.line as i32).wrapping_mul(FULL);
        let offsets = I::ramp(self.column);
        let (step, product) = (offsets * I::splat(FULL), offsets * I::splat(rate));
        let mut left = Corners { offsets, inside: [product; CURVES], step };
        let mut right =
            Corners { offsets: offsets + I::splat(1), step: step + I::splat(FULL), ..left };
        for i in 0..CURVES {
            left.inside[i] = product + self.columns[i][0].inside;
            right.inside[i] = product + I::splat(rate) + self.columns[i][1].inside;
        }
        [left, right]
    }

    /// The coverage of each row in turn, from 0 to 255, by the first curve less the other.
    #[inline(always)]
    pub fn anywhere(self) -> impl FnMut() -> I {
        let Self { columns, rows, .. } = self;
        differences(
            self.corners(),
            self.line,
            0,
            #[inline(always)]
            move |curve, corner, offsets, inside, line| {
                let (rows, left, line) = (&rows[curve], columns[curve][corner].left, line % LINES);
                // Each is Q less the row's part inside.
                let right = (left & splat(rows.past_rightmost[line])) - splat(rows.beyond[line]);
                let not_left = offsets.if_less(splat(rows.leave[line]), inside, right);
                let left = (left & splat(rows.past_leftmost[line])) - splat(rows.inside[line]);
                offsets.if_less(splat(rows.enter[line]), left, not_left)
            },
        )
    }

    /// The same, for a strip that keeps to one side of every curve.
    #[inline(always)]
    pub fn on(self, side: Side) -> impl FnMut() -> I {
        let mut corners = self.corners();
        let mut tables = [[&self.rows[0].enter; 2]; CURVES];
        for (i, rows) in self.rows.iter().enumerate() {
            let past;
            (tables[i], past) = match side {
                Side::Left => ([&rows.enter, &rows.inside], &rows.past_leftmost),
                Side::Right => ([&rows.leave, &rows.beyond], &rows.past_rightmost),
            };
            for (corners, columns) in corners.iter_mut().zip(self.columns[i]) {
                corners.inside[i] = corners.inside[i] - (columns.left & splat(past[self.line]));
            }
        }
        // The x·y of two curves cancel, and swapping the corners changes the sign.
        let (corners, base) = match side {
            Side::Left => ([corners[1], corners[0]], if CURVES == 1 { FULL } else { 0 }),
            Side::Right => (corners, 0),
        };
        differences(
            corners,
            self.line,
            base,
            #[inline(always)]
            move |curve, _, offsets, inside, line| {
                let [edges, terms] = tables[curve];
                let sum = inside + splat(terms[line % LINES]);
                offsets.where_less(splat(edges[line % LINES]), sum)
            },
        )
    }
}

#[inline(always)]
fn splat<I: Ints>(entry: u32) -> I {
    I::splat(entry as i32)
}

/// Each row's `base` plus the differences of `q`, which takes the number of the curve and of the
/// corners, the corners' offsets and their part of Q inside, and the line.
#[inline(always)]
fn differences<I: Ints, const CURVES: usize>(
    mut corners: [Corners<I, CURVES>; 2],
    mut line: usize,
    base: i32,
    q: impl Fn(usize, usize, I, I, usize) -> I,
) -> impl FnMut() -> I {
    let mut last = I::splat(0);
    let mut next_row = identity(
        #[inline(always)]
        move || {
            let mut above = I::splat(0);
            for i in 0..CURVES {
                let [left, right] = &mut corners;
                let column = q(i, 1, right.offsets, right.inside[i], line)
                    - q(i, 0, left.offsets, left.inside[i], line);
                above = if i == 0 { column } else { above - column };
                left.inside[i] = left.inside[i] + left.step;
                right.inside[i] = right.inside[i] + right.step;
            }
            let coverage = (above - last + I::splat(base + 128)).shift_right(8);
            (last, line) = (above, line + 1);
            coverage.max(I::splat(0)).min(I::splat(255))
        },
    );
    next_row();
    next_row
}
