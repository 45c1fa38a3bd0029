//! embedded-graphics, on a target whose `fill_solid` fills whole rows.
//!
//! Version 0.8 squares an ellipse's width times its height in a `u32`. That
//! overflows throughout the 512 px class, where its picture is reported as wrong.

use std::convert::Infallible;

use embedded_graphics::pixelcolor::Rgb888;
use embedded_graphics::prelude::*;
use embedded_graphics::primitives::{Ellipse, PrimitiveStyle, Rectangle, StyledDrawable};

use crate::workload::Scene;
use crate::workload::job::Form;

pub fn draw(scene: &Scene, pixels: &mut [u32]) {
    let (width, height) = (scene.width as i32, scene.height as i32);
    let target = Target { pixels, width, height };
    if scene.job.form == Form::PixelOutline {
        draw_each(scene, target, |color| PrimitiveStyle::with_stroke(color, 1));
    } else {
        draw_each(scene, target, PrimitiveStyle::with_fill);
    }
}

fn draw_each(scene: &Scene, mut target: Target, style: impl Fn(Rgb888) -> PrimitiveStyle<Rgb888>) {
    for item in &scene.items {
        let [x, y, rx, ry] = item.whole();
        let size = Size::new(2 * rx as u32 + 1, 2 * ry as u32 + 1);
        let color = Rgb888::new(item.color.r(), item.color.g(), item.color.b());
        let Ok(()) =
            Ellipse::new(Point::new(x - rx, y - ry), size).draw_styled(&style(color), &mut target);
    }
}

struct Target<'a> {
    pixels: &'a mut [u32],
    width: i32,
    height: i32,
}

impl OriginDimensions for Target<'_> {
    fn size(&self) -> Size {
        Size::new(self.width as u32, self.height as u32)
    }
}

impl DrawTarget for Target<'_> {
    type Color = Rgb888;
    type Error = Infallible;

    fn draw_iter<I: IntoIterator<Item = Pixel<Rgb888>>>(
        &mut self,
        pixels: I,
    ) -> Result<(), Infallible> {
        pixels.into_iter().try_for_each(|Pixel(point, color)| {
            self.fill_solid(&Rectangle::new(point, Size::new(1, 1)), color)
        })
    }

    #[inline]
    fn fill_solid(&mut self, area: &Rectangle, color: Rgb888) -> Result<(), Infallible> {
        let (start, end) = (area.top_left, area.top_left + area.size);
        let (left, right) = (start.x.max(0), end.x.min(self.width));
        if left < right {
            for y in start.y.max(0)..end.y.min(self.height) {
                let row = y * self.width;
                self.pixels[(row + left) as usize..(row + right) as usize]
                    .fill(color.into_storage());
            }
        }
        Ok(())
    }
}
