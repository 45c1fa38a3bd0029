//! A canvas as an `embedded-graphics` draw target, for text, lines and images.

use core::convert::Infallible;
use core::ops::Range;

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

    /// Skips hidden colours with `Iterator::nth`, and takes none after the last visible one.
    fn fill_contiguous<I>(&mut self, area: &Rectangle, colors: I) -> Result<(), Infallible>
    where
        I: IntoIterator<Item = Rgb888>,
    {
        let (Rectangle { top_left, size }, clip) = (*area, self.clip());
        let columns = overlap((top_left.x, size.width), (clip.x, clip.width));
        let rows = overlap((top_left.y, size.height), (clip.y, clip.height));
        if columns.is_empty() {
            return Ok(());
        }
        let (mut colors, mut taken) = (colors.into_iter(), 0);
        for y in rows {
            let first = u64::from(y.abs_diff(top_left.y)) * u64::from(size.width)
                + u64::from(columns.start.abs_diff(top_left.x));
            while taken < first {
                let hidden = usize::try_from(first - taken).unwrap_or(usize::MAX);
                let Some(_) = colors.nth(hidden - 1) else { return Ok(()) };
                taken += hidden as u64;
            }
            for x in columns.clone() {
                let Some(color) = colors.next() else { return Ok(()) };
                self.set_pixel(x, y, color.into());
            }
            taken += columns.len() as u64;
        }
        Ok(())
    }

    fn fill_solid(&mut self, area: &Rectangle, color: Rgb888) -> Result<(), Infallible> {
        let Rectangle { top_left, size } = *area;
        self.draw(Rect::new(top_left.x, top_left.y, size.width, size.height), Color::from(color));
        Ok(())
    }
}

/// What two stretches, each a start and a length, have in common.
fn overlap(a: (i32, u32), b: (i32, u32)) -> Range<i32> {
    a.0.max(b.0)..a.0.saturating_add_unsigned(a.1).min(b.0.saturating_add_unsigned(b.1))
}
