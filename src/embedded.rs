//! A canvas as an `embedded-graphics` draw target, for text, lines and images.

use core::convert::Infallible;

use embedded_graphics_core::Pixel;
use embedded_graphics_core::draw_target::DrawTarget;
use embedded_graphics_core::geometry::{Dimensions, Point, Size};
use embedded_graphics_core::pixelcolor::{Rgb888, RgbColor};
use embedded_graphics_core::primitives::Rectangle;

use crate::{Canvas, Color, Rect};

impl From<Rgb888> for Color {
    fn from(color: Rgb888) -> Self {
        Self::rgb(color.r(), color.g(), color.b())
    }
}

/// The bounding box is the canvas's clip.
impl Dimensions for Canvas<'_> {
    fn bounding_box(&self) -> Rectangle {
        let clip = self.clip();
        Rectangle::new(Point::new(clip.x, clip.y), Size::new(clip.width, clip.height))
    }
}

/// Pixels are opaque, and those outside the clip are dropped.
impl DrawTarget for Canvas<'_> {
    type Color = Rgb888;
    type Error = Infallible;

    fn draw_iter<I>(&mut self, pixels: I) -> Result<(), Infallible>
    where
        I: IntoIterator<Item = Pixel<Rgb888>>,
    {
        for Pixel(point, color) in pixels {
            self.set_pixel(point.x, point.y, color.into());
        }
        Ok(())
    }

    fn fill_solid(&mut self, area: &Rectangle, color: Rgb888) -> Result<(), Infallible> {
        let Rectangle { top_left, size } = *area;
        self.draw(Rect::new(top_left.x, top_left.y, size.width, size.height), Color::from(color));
        Ok(())
    }
}
