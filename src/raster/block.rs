//! Smooth upright rectangles. A pixel's coverage is that of its column times that of its row.

use super::Sink;
use crate::area::Area;
use crate::geometry::Extent;
use crate::math::{ceil, clamp, floor};
use crate::simd::{Floats, Ints, Lanes};

/// How many rows ahead to prefetch. Measured.
const AHEAD: i64 = 4;

#[inline(always)]
pub(super) fn scan<L: Lanes>(extent: &Extent, sink: impl Sink<L>) {
    outline!(L, |extent, sink| {
        let (Extent { min, max }, lanes) = (*extent, L::N as i64);
        let area = Area::of_extent(*extent).intersect(sink.clip());
        if area.is_empty() {
            return;
        }
        // A strip of its whole height takes either side, and what lies between has full columns.
        let left = area.right.min(area.left + lanes);
        let right = left + ((area.right - left - 1).max(0) & -lanes);
        let solid = Area::new(left..right, ceil(min.y)..floor(max.y)).intersect(area);
        let mut x = area.left;
        while x < area.right {
            let columns = x..area.right.min(x + lanes);
            let parts = match (left..right).contains(&x) && !solid.is_empty() {
                true => [area.top..solid.top, solid.bottom..area.bottom],
                false => [area.rows(), 0..0],
            };
            let widths = covered::<L>(min.x, max.x, x) * L::Single::splat(255.0);
            for rows in parts {
                let mut y = rows.start as f64;
                sink.strip(
                    Area::new(columns.clone(), rows),
                    #[inline(always)]
                    || {
                        let height = clamp(max.y - y, 0.0, 1.0) - clamp(min.y - y, 0.0, 1.0);
                        y += 1.0;
                        (widths * L::Single::splat(height) + L::Single::splat(0.5)).to_ints()
                    },
                );
            }
            x += lanes;
        }
        sink.fill(solid, AHEAD);
    });
}

/// The share of each column from `x` on that lies between two sides.
#[inline(always)]
fn covered<L: Lanes>(left: f64, right: f64, x: i64) -> L::Single {
    // A side's whole part is taken apart from its fraction, so that no lane depends on `x`.
    let (left_column, right_column) = (floor(left), floor(right));
    let first = |column: i64| (x - column).clamp(-64, 64) as i32;
    let before_left = L::Single::splat(clamp(left - left_column as f64, 0.0, 1.0))
        - L::Single::from_ints(L::Int::ramp(first(left_column)));
    let before_right = L::Single::splat(clamp(right - right_column as f64, 0.0, 1.0))
        - L::Single::from_ints(L::Int::ramp(first(right_column)));
    before_right.clamp(0.0, 1.0) - before_left.clamp(0.0, 1.0)
}
