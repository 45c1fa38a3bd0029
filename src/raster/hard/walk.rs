//! Upright hard ellipses: the midpoint walk, and the span pass.
//!
//! The walk goes down one quadrant a row at a time, keeping B²X² and A²Y² by second-order
//! differences, with additions only. The textbook makes only the first decision while the curve is
//! flat, and then only the second. Making both in every row needs no handover, and lights exactly
//! the pixels of the outline rule. The span pass mirrors each row's run into the other quadrants.

use super::{AHEAD, Row, upright_box};
use crate::math::sqrt;
use crate::raster::Sink;
use crate::shape::Hard;
use crate::simd::Lanes;

#[inline(always)]
pub(super) fn scan<L: Lanes>(hard: &Hard, sink: impl Sink<L>) {
    if hard.a.max(hard.b) < 1 << 15 {
        outline!(L, |hard, sink| walk::<L, u64>(hard, sink));
    } else {
        outline!(L, |hard, sink| walk::<L, u128>(hard, sink));
    }
}

#[inline(always)]
fn walk<L: Lanes, W: Word>(hard: &Hard, mut sink: impl Sink<L>) {
    let visible = upright_box(hard).intersect(sink.clip());
    if visible.is_empty() {
        return;
    }
    let (a, b) = (i64::from(hard.a), i64::from(hard.b));
    let (near_x, far_x) = distances(hard.cx, visible.left, visible.right);
    let (near_y, far_y) = distances(hard.cy, visible.top, visible.bottom);
    let (a2, b2) = (W::square(a), W::square(b));

    // Enter just short of where the rows above the first visible one have left the walk. It need
    // not go further than the visible columns, which bounds the work however large the radii.
    let last = a.min(far_x + 2);
    let mut x = (a & 1) - 2;
    if far_y < b {
        let reached = a as f64 * sqrt((b - far_y - 1) as f64 * (b + far_y + 1) as f64) / b as f64;
        x += (reached as i64 - 1).max(0) & !1;
    }
    x = x.max(near_x - 4).min(last);
    let mut column = Square::new(b2, x, 1);
    let mut row = Square::new(a2, far_y + 1, -1);
    let whole = a2.times(b2);

    let mut y = far_y;
    if y < b {
        while x < last && column.after(2) <= whole.minus(row.value) {
            column.advance(2);
            x += 2;
        }
    }
    while y >= near_y {
        let on_row = whole.minus(row.after(1));
        let below_row = if y == 0 { whole } else { whole.minus(row.after(2)) };
        let inner = x + 2 * i64::from(column.after(1) <= on_row);
        while x < last && column.after(2) <= below_row {
            column.advance(2);
            x += 2;
        }
        let outer = a.min(x + 2 * i64::from(column.after(1) <= on_row));

        let run = Row {
            left: (hard.cx - outer) >> 1,
            hole_left: ((hard.cx - inner) >> 1) + 1,
            hole_right: (hard.cx + inner) >> 1,
            right: ((hard.cx + outer) >> 1) + 1,
        };
        let (upper, lower) = ((hard.cy - y) >> 1, (hard.cy + y) >> 1);
        if visible.rows().contains(&upper) {
            run.send(upper, AHEAD, hard.filled, &mut sink);
        }
        if y > 0 && visible.rows().contains(&lower) {
            run.send(lower, -AHEAD, hard.filled, &mut sink);
        }
        row.advance(2);
        y -= 2;
    }
}

/// The least and the greatest doubled distance from `center` to the pixels `start..end`.
#[inline(always)]
fn distances(center: i64, start: i64, end: i64) -> (i64, i64) {
    let (first, last) = (2 * start - center, 2 * (end - 1) - center);
    (first.max(-last).max(center & 1), last.max(-first))
}

/// k·n² for an n that moves by ones, kept by its differences.
struct Square<W> {
    value: W,
    first: W,
    second: W,
}

impl<W: Word> Square<W> {
    /// `direction` is 1 or −1.
    #[inline(always)]
    fn new(k: W, n: i64, direction: i64) -> Self {
        Self {
            value: k.times(W::square(n)),
            first: k.times(W::new(2 * n * direction + 1)),
            second: k.plus(k),
        }
    }

    /// The value after one move or two.
    #[inline(always)]
    fn after(&self, moves: u8) -> W {
        let next = self.value.plus(self.first);
        if moves == 1 { next } else { next.plus(self.first).plus(self.second) }
    }

    #[inline(always)]
    fn advance(&mut self, moves: u8) {
        for _ in 0..moves {
            (self.value, self.first) = (self.value.plus(self.first), self.first.plus(self.second));
        }
    }
}

/// An unsigned integer that holds (A + 2)²B². Differences may be negative, so arithmetic wraps.
trait Word: Copy + Ord {
    fn new(value: i64) -> Self;
    fn plus(self, other: Self) -> Self;
    fn minus(self, other: Self) -> Self;
    fn times(self, other: Self) -> Self;

    #[inline(always)]
    fn square(value: i64) -> Self {
        Self::new(value).times(Self::new(value))
    }
}

macro_rules! word {
    ($($type:ty),+) => {$(
        impl Word for $type {
            #[inline(always)]
            fn new(value: i64) -> Self {
                value as Self
            }
            #[inline(always)]
            fn plus(self, other: Self) -> Self {
                self.wrapping_add(other)
            }
            #[inline(always)]
            fn minus(self, other: Self) -> Self {
                self.wrapping_sub(other)
            }
            #[inline(always)]
            fn times(self, other: Self) -> Self {
                self.wrapping_mul(other)
            }
        }
    )+};
}
word!(u64, u128);
