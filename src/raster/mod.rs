//! From shapes to spans. Nothing here knows a pixel format.
//!
//! | Rasterizer | Shapes |
//! |---|---|
//! | [`hard`] | Hard ellipses |
//! | [`table`] | Smooth fills, and strokes that bend gently |
//! | [`contour`] | All other smooth shapes, and aliased ones |
//!
//! Which one is used depends on the shape alone. Each gives a pixel a value that depends on the
//! shape and the pixel alone, never on the clip or the number of lanes.

/// Runs a body in a function of its own for the back end, passing it a shape and a sink by name.
macro_rules! outline {
    ($lanes:ty, |$shape:ident, $sink:ident| $body:expr) => {
        <$lanes>::outlined_with(
            $shape,
            $sink,
            #[inline(always)]
            |$shape, #[allow(unused_mut)] mut $sink| $body,
        )
    };
}

mod contour;
mod hard;
mod query;
mod span;
mod table;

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

    /// Covers fully those pixels of `area` that are in the clip. `next` hints that the
    /// same columns will soon be covered that many rows further down.
    fn fill(&mut self, area: Area, next: i64);

    /// Covers an area within the clip that is at most one vector wide. `next_row` gives each row's
    /// coverage, from 0 to 255, top first.
    fn strip(&mut self, area: Area, next_row: impl FnMut() -> L::Int);

    /// Covers fully those pixels from (x, y) rightwards whose lane is negative. The columns of all
    /// the lanes are in the clip; the row may not be.
    fn stencil<const VECTORS: usize>(&mut self, x: i64, y: i64, signs: [L::Int; VECTORS]);

    /// If covering a pixel twice does no harm, and `middle` is in the clip: a function that covers
    /// fully the pixels (i, `rows[i]`) and (`columns[i]`, i), counted outwards from `middle` in all
    /// four directions, where they are in the clip.
    #[inline(always)]
    fn mirror(&mut self, _middle: Area) -> Option<impl FnOnce(&[u32], &[u32])> {
        None::<fn(&[u32], &[u32])>
    }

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
pub(crate) fn scan<L: Lanes>(shape: &Shape, sink: impl Sink<L>) {
    match &shape.0 {
        Kind::Empty => {}
        Kind::Rect(rect) => outline!(L, |rect, sink| sink.fill((*rect).into(), 0)),
        Kind::Hard(shape) => hard::scan(shape, sink),
        Kind::Smooth(smooth) => outline!(L, |smooth, sink| {
            if table::suits(smooth) {
                table::scan(smooth, sink)
            } else {
                contour::scan(smooth, sink)
            }
        }),
    }
}
