//! From shapes to spans. Nothing here knows a pixel format.
//!
//! | Rasterizer | Shapes |
//! |---|---|
//! | [`walk`] | Upright hard ellipses |
//! | [`conic`] | Turned hard ellipses |
//! | [`table`] | Smooth fills, and strokes that bend gently |
//! | [`contour`] | All other smooth shapes, and aliased ones |
//!
//! Which one is used depends on the shape alone. Each gives a pixel a value that depends on the
//! shape and the pixel alone, never on the clip or the number of lanes.

mod conic;
mod contour;
mod query;
mod span;
mod table;
mod walk;

pub use span::Span;

use crate::Shape;
use crate::area::Area;
use crate::shape::Kind;
use crate::simd::Lanes;

/// Full coverage in fixed point. Shifted right by 8, it is the 255 that sinks take.
const FULL: i32 = 255 << 8;

/// Takes a rasterizer's output. It is given each pixel at most once.
pub(crate) trait Sink<L: Lanes> {
    /// The pixels that are wanted.
    fn clip(&self) -> Area;

    /// Covers fully those pixels of `area` that are in the clip.
    fn fill(&mut self, area: Area);

    /// Covers an area within the clip that is at most one vector wide. `next_row` gives each row's
    /// coverage, from 0 to 255, top first.
    fn strip(&mut self, area: Area, next_row: impl FnMut() -> L::Int);

    /// Hints that pixel (x, y), which may be anywhere, will be covered soon.
    #[inline(always)]
    fn prefetch(&self, _x: i64, _y: i64) {}

    /// How many pixels (x, y) lies past the start of an aligned vector.
    #[inline(always)]
    fn misalignment(&self, _x: i64, _y: i64) -> i64 {
        0
    }
}

/// Sends the part of a shape that is in the sink's clip to the sink.
#[inline(always)]
pub(crate) fn scan<L: Lanes>(shape: &Shape, mut sink: impl Sink<L>) {
    match &shape.0 {
        Kind::Empty => {}
        Kind::Rect(rect) => L::outlined(
            #[inline(always)]
            move || sink.fill((*rect).into()),
        ),
        Kind::Hard(hard) if walk::suits(hard) => walk::scan(hard, sink),
        Kind::Hard(hard) => conic::scan(hard, sink),
        Kind::Smooth(smooth) if table::suits(smooth) => table::scan(smooth, sink),
        Kind::Smooth(smooth) => contour::scan(smooth, sink),
    }
}

/// One row of a hard ellipse: the columns from its first pixel to its last, less a hole between.
#[derive(Clone, Copy)]
struct HardRow {
    left: i64,
    hole_left: i64,
    hole_right: i64,
    right: i64,
}

impl HardRow {
    #[inline(always)]
    fn send<L: Lanes>(self, y: i64, filled: bool, sink: &mut impl Sink<L>) {
        if filled || self.hole_left >= self.hole_right {
            sink.fill(Area::run(self.left..self.right, y));
        } else {
            sink.fill(Area::run(self.left..self.hole_left, y));
            sink.fill(Area::run(self.hole_right..self.right, y));
        }
    }
}
