//! Small hard ellipses: the midpoint decisions for a whole vector of pixels at once.
//!
//! A pixel is in the fill if either decision reaches it. It is in the hole of an outline if both
//! also reach the next pixel out. There is no branch to guess, which is most of a small walk's time.

use super::{upright_box, walk};
use crate::raster::Sink;
use crate::shape::Hard;
use crate::simd::{Ints, Lanes};

/// Draws an ellipse that fits in `VECTORS` vectors, which are aligned if it still fits then.
#[inline(always)]
pub(super) fn scan<L: Lanes, const VECTORS: usize, const FILLED: bool>(
    shape: &Hard,
    sink: impl Sink<L>,
) {
    outline!(L, |shape, sink| {
        let (area, clip) = (upright_box(shape), sink.clip());
        let left = sink.layout().aligned_left(area, (VECTORS * L::N) as i64 - area.width(), L::N);
        let left = left.max(clip.left).min(clip.right - (VECTORS * L::N) as i64);
        // A flat line would have every column inside. A taller or more distant one would overflow.
        if (1..256).contains(&shape.b) && left >= clip.left && (left - area.left).abs() <= 48 {
            stamp::<L, VECTORS, FILLED>(shape, left, sink);
        } else {
            walk::scan(shape, sink);
        }
    });
}

#[inline(always)]
fn stamp<L: Lanes, const VECTORS: usize, const FILLED: bool>(
    shape: &Hard,
    left: i64,
    mut sink: impl Sink<L>,
) {
    let splat = L::Int::splat;
    let (a2, b2) = ((shape.a * shape.a) as i32, (shape.b * shape.b) as i32);
    // B²X² at X − 1, X and X + 1, less so much that adding A²Y² is negative inside.
    let mut columns = [[splat(0); 3]; VECTORS];
    for (i, terms) in columns.iter_mut().enumerate() {
        let x = L::Int::ramp((i * L::N) as i32).shift_left(1) + splat((2 * left - shape.cx) as i32);
        let x = x.max(splat(0) - x);
        for (term, x) in terms.iter_mut().zip([(x - splat(1)).max(splat(0)), x, x + splat(1)]) {
            *term = x.mul_halves(x) * splat(b2) - splat(a2 * b2 + 1);
        }
    }

    // A²Y² at Y − 1 and Y, from the middle row outwards, and its next difference.
    let first = a2 * (shape.b & 1) as i32;
    let (mut before, mut row, mut step) = (splat(0), splat(first), splat(a2 + 2 * first));
    let (mut upper, mut lower) = (shape.cy >> 1, (shape.cy + 1) >> 1);
    for _ in 0..shape.b / 2 + 1 {
        let after = row + step;
        let mut signs = [splat(0); VECTORS];
        for (lit, [column_before, column, column_after]) in signs.iter_mut().zip(columns) {
            *lit = (column + before) | (column_before + row);
            if !FILLED {
                *lit = *lit & (splat(-1) - ((column + after) & (column_after + row)));
            }
        }
        // Some CPUs start on a store's cache line only when the store retires.
        for x in (left..).step_by(L::N).take(VECTORS) {
            sink.prefetch(x, upper);
            sink.prefetch(x, lower);
        }
        sink.stencil(left, upper, signs);
        if lower != upper {
            sink.stencil(left, lower, signs);
        }
        (before, row, step) = (after, after + step + splat(2 * a2), step + splat(4 * a2));
        (upper, lower) = (upper - 1, lower + 1);
    }
}
