//! Hard ellipses, by the outline rule of [`PixelEllipse`](crate::PixelEllipse).
//!
//! Coordinates are doubled and measured from the centre, so pixel centres are two apart and even
//! sizes stay integers. With semi-axes A and B, the point (X, Y) is *inside* if
//! B²X² + A²Y² ≤ A²B². An upright ellipse needs only the midpoint algorithm's two decisions:
//!
//! 1. Column X's nearest pixel is in row Y, or further out, if the midpoint (X, Y − 1) is inside.
//! 2. Row Y's nearest pixel is in column X, or further out, if the midpoint (X − 1, Y) is inside.
//!
//! [`walk`] follows them along the curve, for any size and paint. [`stamp`] and [`dots`] light the
//! same pixels sooner for small shapes and for opaque outlines. [`conic`] draws turned ellipses.
//!
//! [`cut`] draws strokes, arcs and pies, from the rows of [`reach`] or [`conic`] and the rays of
//! [`wedge`]. [`extent`] finds their bounds.

mod columns;
mod conic;
pub(super) mod cut;
mod dots;
pub(super) mod extent;
mod reach;
mod stamp;
mod walk;
mod wedge;

use super::Sink;
use crate::area::Area;
use crate::shape::Hard;
use crate::simd::Lanes;
use conic::Conic;

/// How many rows ahead to prefetch. Measured.
const AHEAD: i64 = 4;

#[inline(always)]
pub(super) fn upright_box(shape: &Hard) -> Area {
    let range = |center: i64, axis: u32| {
        let start = (center - i64::from(axis)) >> 1;
        start..start + i64::from(axis) + 1
    };
    Area::new(range(shape.cx, shape.a), range(shape.cy, shape.b))
}

#[inline(always)]
pub(super) fn bounds(shape: &Hard) -> Area {
    if shape.is_upright() { upright_box(shape) } else { Conic::new(shape).bounds() }
}

#[inline(always)]
pub(super) fn scan<L: Lanes>(shape: &Hard, sink: impl Sink<L>) {
    if !shape.is_upright() {
        conic::scan(shape, sink);
    } else if shape.filled {
        upright::<L, true, _>(shape, sink);
    } else {
        upright::<L, false, _>(shape, sink);
    }
}

#[inline(always)]
fn upright<L: Lanes, const FILLED: bool, S: Sink<L>>(shape: &Hard, sink: S) {
    if !S::STENCILS {
        return walk::scan(shape, sink);
    }
    let (width, lanes) = (i64::from(shape.a) + 1, L::N as i64);
    if width <= lanes {
        return stamp::scan::<L, 1, FILLED>(shape, sink);
    }
    // Wider stamps are aligned. Measured: with more than three vectors, walking is quicker.
    let area = upright_box(shape);
    match (sink.layout().misalignment(area.left, area.top, L::N) + width + lanes - 1)
        >> L::N.ilog2()
    {
        2 => stamp::scan::<L, 2, FILLED>(shape, sink),
        3 => stamp::scan::<L, 3, FILLED>(shape, sink),
        _ if FILLED => walk::scan(shape, sink),
        _ => dots::scan(shape, sink),
    }
}

/// Whether a row is in the clip. Asking even where it must be lets the compiler see that a run is
/// one row, and drop the sink's loop over rows with all that it keeps on the stack. Measured.
#[inline(always)]
fn is_visible<L: Lanes>(y: i64, sink: &impl Sink<L>) -> bool {
    sink.clip().rows().contains(&y)
}

/// One row: the columns from its first pixel to its last, less a hole between.
#[derive(Clone, Copy)]
struct Row {
    left: i64,
    hole_left: i64,
    hole_right: i64,
    right: i64,
}

impl Row {
    #[inline(always)]
    fn send<L: Lanes>(self, y: i64, next: i64, filled: bool, sink: &mut impl Sink<L>) {
        if filled || self.hole_left >= self.hole_right {
            sink.fill(Area::run(self.left..self.right, y), next);
        } else {
            sink.fill(Area::run(self.left..self.hole_left, y), next);
            sink.fill(Area::run(self.hole_right..self.right, y), next);
        }
    }
}
