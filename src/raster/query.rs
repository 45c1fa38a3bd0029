//! What a shape can tell without being drawn.

use super::span::visit_spans;
use super::{Span, contour, hard};
use crate::area::Area;
use crate::geometry::{Oval, Point, Region};
use crate::math::{floor, most};
use crate::shape::{Cut, Hard, Kind, Smooth};
use crate::{Ellipse, Rect, Shape};

impl Shape {
    /// A rectangle that holds every pixel a draw can change. It is at most a pixel wider than the
    /// shape on each side, though a sliver of the shape may be too thin to change any pixel.
    ///
    /// A hard arc or pie of an ellipse over 32,768 pixels high may get a looser one.
    ///
    /// It is empty for an invalid shape, and cut to what a [`Rect`] can describe.
    pub fn bounds(self) -> Rect {
        match &self.0 {
            Kind::Empty => Area::EMPTY,
            Kind::Rect(rect) => (*rect).into(),
            Kind::Hard(shape) => hard::bounds(shape),
            Kind::Cut(cut) => hard::extent::of(cut),
            Kind::Smooth(smooth) => contour::pixels_of(Region::new(smooth).extent()),
        }
        .to_rect()
    }

    /// Whether a point is in the shape.
    ///
    /// At the centre of a pixel, (x + 0.5, y + 0.5), it says whether the [`aliased`](Self::aliased)
    /// shape lights that pixel. A shape with hard edges contains the whole of each pixel it lights.
    pub fn contains(self, x: f32, y: f32) -> bool {
        if !(x.is_finite() && y.is_finite()) {
            return false;
        }
        let point = Point::new(x.into(), y.into());
        if let Kind::Smooth(smooth) = self.0 {
            return contour::contains(&Region::new(&Smooth { aliased: true, ..smooth }), point);
        }
        let (x, mut lit) = (floor(point.x), false);
        visit_spans(&self, Area::run(x..x + 1, floor(point.y)), &mut |_| lit = true);
        lit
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
        visit_spans(&self, clip.into(), &mut visit);
    }

    /// The centre and the half extents of a rectangle round the shape, found without trigonometry.
    #[inline(always)]
    pub(crate) fn rough_box(&self) -> (Point, Point) {
        let (center, a, b, angle, margin) = match self.0 {
            Kind::Hard(fill) | Kind::Cut(Cut { fill, .. }) => {
                let Hard { cx, cy, a, b, angle, .. } = fill;
                (Point::new(half(cx + 1), half(cy + 1)), half(a.into()), half(b.into()), angle, 1.0)
            }
            Kind::Smooth(Smooth { ellipse: Ellipse { cx, cy, rx, ry, angle }, stroke, .. }) => {
                // A round cap on the inside of a small ellipse can come out at the far side.
                let margin = stroke.map_or(0.0, |stroke| stroke.width.into());
                (Point::new(cx.into(), cy.into()), rx.into(), ry.into(), angle, margin)
            }
            Kind::Empty | Kind::Rect(_) => {
                let rim = self.rim();
                (rim.center, rim.a, rim.b, 0.0, 0.0)
            }
        };
        let longer = most(a, b);
        let (a, b) = if angle == 0.0 { (a, b) } else { (longer, longer) };
        // The rasterizers' own rounding errors are far below the last factor.
        (center, Point::new(a + margin, b + margin) * (1.0 + 1e-12))
    }

    /// The ellipse that a gradient follows.
    pub(crate) fn rim(&self) -> Oval {
        match self.0 {
            Kind::Empty => Oval::new(Point::new(0.0, 0.0), 0.0, 0.0, 0.0),
            Kind::Rect(rect) => {
                let area = Area::from(rect);
                let center = Point::new(half(area.left + area.right), half(area.top + area.bottom));
                Oval::new(center, half(area.width()), half(area.height()), 0.0)
            }
            Kind::Hard(hard) | Kind::Cut(Cut { fill: hard, .. }) => {
                let [a, b] = hard.axes().map(|axis| half(axis.max(1).into()));
                Oval::new(Point::new(half(hard.cx + 1), half(hard.cy + 1)), a, b, hard.angle)
            }
            Kind::Smooth(smooth) => smooth.ellipse.into(),
        }
    }
}

fn half(doubled: i64) -> f64 {
    doubled as f64 / 2.0
}
