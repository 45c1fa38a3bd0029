//! From a shape to coverage, which goes to a [`Sink`]. Nothing here knows a pixel format.
//!
//! A *hard* shape is made of whole pixels. A *smooth* one is a region of the plane, and a pixel
//! takes the share of its square that lies inside, or all or nothing if the shape is *aliased*.
//! Rasterizers work on a vector of pixels at a time, one in each *lane*.
//!
//! | Rasterizer | Shapes |
//! |---|---|
//! | [`hard`] | Hard ellipses |
//! | [`table`] | Whole ellipses: fills, and solid strokes that bend gently |
//! | [`spans`] | Whole aliased fills |
//! | [`upright`] | Upright rectangles with sharp corners |
//! | [`blur`] | Blurred shapes |
//! | [`contour`] | All other smooth shapes: slices, rings, arcs, dashes, lines, rounded rectangles |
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

mod blur;
mod contour;
mod hard;
mod indirect;
mod sink;
mod span;
mod spans;
mod table;
mod upright;

pub(crate) use indirect::{Indirect, Receiver};
pub(crate) use sink::Sink;
pub use span::Span;

use crate::Shape;
use crate::area::Area;
use crate::geometry::Point;
use crate::math::floor;
use crate::shape::{Figure, Kind, Smooth};
use crate::simd::{Lanes, Portable};
use crate::surface::Layout;

/// Full coverage in fixed point. Shifted right by 8, it is the 255 that sinks take.
const FULL: i32 = 255 << 8;

/// Sends the part of a shape that is in the sink's clip to the sink.
#[inline(always)]
pub(crate) fn scan<L: Lanes>(shape: &Shape, sink: impl Sink<L>) {
    match &shape.0 {
        Kind::Empty => {}
        Kind::Rect(rect) => outline!(L, |rect, sink| sink.fill((*rect).into(), 0)),
        Kind::Hard(shape) => hard::scan(shape, sink),
        Kind::Cut(cut) => hard::cut::scan(cut, sink),
        Kind::Smooth(smooth) => match smooth.as_fill() {
            Some(fill) if smooth.aliased => spans::scan(fill, sink),
            _ => scan_smooth(smooth, sink.for_coverage()),
        },
    }
}

#[inline(never)]
fn scan_smooth<L: Lanes>(shape: &Smooth, sink: impl Sink<L>) {
    match &shape.figure {
        _ if shape.sigma > 0.0 => blur::scan(shape, sink),
        Figure::Section(section) if !shape.aliased && table::suits(section) => {
            table::scan(section, sink)
        }
        Figure::Panel(panel) if !shape.aliased => match &panel.as_upright() {
            Some(extent) => upright::scan(extent, sink),
            None => contour::scan(shape, sink),
        },
        _ => contour::scan(shape, sink),
    }
}

/// Hands the spans of a shape inside `clip` to a caller.
pub(crate) fn visit_spans(shape: &Shape, clip: Area, visit: &mut dyn FnMut(Span)) {
    let clip = clip.intersect(Area::PLANE);
    let receiver = &mut span::Spans { clip, visit };
    scan::<Portable>(shape, &mut Indirect { receiver, clip, layout: Layout::NOWHERE });
}

/// The pixels that a shape can change.
pub(crate) fn bounds(shape: &Shape) -> Area {
    match &shape.0 {
        Kind::Empty => Area::EMPTY,
        Kind::Rect(rect) => (*rect).into(),
        Kind::Hard(shape) => hard::bounds(shape),
        Kind::Cut(cut) => hard::extent::of(cut, |clip, visit| visit_spans(shape, clip, visit)),
        Kind::Smooth(smooth) => {
            Area::of_extent(smooth.region().extent().grown(blur::reach(smooth.sigma)))
        }
    }
}

/// Whether the shape, drawn with hard edges, would light a pixel whose centre was at `point`.
pub(crate) fn contains(shape: &Shape, point: Point) -> bool {
    // A blurred `Rect` is a hard shape again.
    let shape = &shape.aliased();
    if let Kind::Smooth(smooth) = &shape.0 {
        return match smooth.as_fill() {
            Some(fill) => spans::contains(&fill.region(true).oval, point),
            None => contour::contains(&smooth.region(), point),
        };
    }
    let (x, mut lit) = (floor(point.x), false);
    visit_spans(shape, Area::run(x..x + 1, floor(point.y)), &mut |_| lit = true);
    lit
}
