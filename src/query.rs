//! What a shape can tell without being drawn.

use crate::geometry::Point;
use crate::raster::{self, Span};
use crate::{Rect, Shape};

impl Shape {
    /// A rectangle that holds every pixel a draw can change. It is at most a pixel wider than the
    /// shape on each side, though a sliver of the shape may be too thin to change any pixel.
    ///
    /// A hard arc or pie of an ellipse over 32,768 pixels high may get a looser one.
    ///
    /// It is empty for an invalid shape, and cut to what a [`Rect`] can describe.
    pub fn bounds(self) -> Rect {
        raster::bounds(&self).to_rect()
    }

    /// Whether a point is in the shape.
    ///
    /// At the centre of a pixel, (x + 0.5, y + 0.5), it says whether the [`aliased`](Self::aliased)
    /// shape lights that pixel. A shape with hard edges contains the whole of each pixel it lights.
    pub fn contains(self, x: f32, y: f32) -> bool {
        x.is_finite() && y.is_finite() && raster::contains(&self, Point::new(x.into(), y.into()))
    }

    /// Calls `visit` with the shape's coverage inside `clip`, for drawing into any kind of buffer.
    ///
    /// The spans do not overlap, and come in no promised order. Their coverage is what
    /// [`Canvas::draw`](crate::Canvas::draw) uses. Column and row `i32::MAX` are left out, as no
    /// [`bounds`](Self::bounds) could hold them and `i32::MIN` too.
    ///
    /// ```
    /// use ellipsa::{Ellipse, Rect};
    ///
    /// let mut mask = [[0u8; 16]; 16];
    /// Ellipse::circle(8.0, 8.0, 6.0).fill().for_each_span(Rect::new(0, 0, 16, 16), |span| {
    ///     let row = &mut mask[span.y() as usize];
    ///     row[span.x() as usize..][..span.width() as usize].fill(span.coverage());
    /// });
    /// assert_eq!((mask[0][0], mask[8][8]), (0, 255));
    /// ```
    pub fn for_each_span(self, clip: Rect, mut visit: impl FnMut(Span)) {
        raster::visit_spans(&self, clip.into(), &mut visit);
    }
}
