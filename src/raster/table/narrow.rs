//! Shapes a few vectors across: Q at every pixel, in strips of the shape's full height.

use super::convex::Convex;
use super::corners::{Columns, Rows};
use super::coverage::Start;
use crate::area::Area;
use crate::raster::Sink;
use crate::simd::Lanes;

/// Measured: up to this many vectors across, evaluating every pixel is quicker than choosing.
const VECTORS: i64 = 3;

/// The pixels to evaluate.
#[derive(Clone, Copy)]
pub(super) struct Narrow(Area);

impl Narrow {
    /// If the shape is small enough, also starts loading its rows, which then arrive while the
    /// tables are built.
    #[inline(always)]
    pub fn fit<L: Lanes>(visible: Area, sink: &impl Sink<L>) -> Option<Self> {
        let lanes = L::N as i64;
        if visible.width() > VECTORS * lanes || visible.height() >= 64 {
            return None;
        }
        // Alignment is not worth an extra strip.
        let slack = -visible.width() & (lanes - 1);
        let left = sink.layout().aligned_left(visible, slack, L::N).max(sink.clip().left);
        sink.layout().prefetch(Area { left, right: left + visible.width() + slack, ..visible });
        Some(Self(Area { left, ..visible }))
    }

    /// The shape must be fewer than `LINES` rows high.
    #[inline(always)]
    pub fn scan<L: Lanes, const CURVES: usize, const LINES: usize>(
        self,
        curves: &[Convex; CURVES],
        mut sink: impl Sink<L>,
    ) {
        let (Self(area), mut rows) = (self, [Rows::<LINES>::EMPTY; CURVES]);
        let mut columns = Columns::all::<L, CURVES>(curves, area.left);
        Rows::fill_all::<L>(&mut rows, curves, area.top, area.height() as usize + 1);
        if !L::PREFETCHES {
            sink.load(area);
        }
        let mut x = area.left;
        while x < area.right {
            // The last vector does without the line beyond it, unless its last lane is needed.
            let next = x + L::N as i64;
            let (beyond, end) = if next <= area.right {
                (Columns::all::<L, CURVES>(curves, next), next)
            } else {
                (columns, area.right)
            };
            let mut both = [[columns[0]; 2]; CURVES];
            for i in 0..CURVES {
                both[i] = [columns[i], columns[i].slide(beyond[i])];
            }
            let column = (x - curves[0].x.origin) as i32;
            let start = Start { columns: both, column, rows: &rows, line: 0 };
            sink.strip(Area::new(x..end, area.rows()), start.anywhere());
            (columns, x) = (beyond, next);
        }
    }
}
