use ellipsa::{Color, Framebuffer, PixelFormat};
use tiny_skia::{FillRule, Paint, PathBuilder, PixmapMut, Transform};

/// Fills a polygon. It gives `None` if there is nothing to fill, or nothing to fill it on.
pub fn fill(frame: &mut Framebuffer, corners: &[[f32; 2]], color: Color) -> Option<()> {
    let (&[x, y], rest) = corners.split_first()?;
    let mut path = PathBuilder::new();
    path.move_to(x, y);
    rest.iter().for_each(|&[x, y]| path.line_to(x, y));

    // tiny-skia's pixels are `Rgba`. The other formats have blue first, on a little-endian CPU.
    let mut paint = Paint::default();
    match frame.format() {
        PixelFormat::Rgba => paint.set_color_rgba8(color.r(), color.g(), color.b(), color.a()),
        _ => paint.set_color_rgba8(color.b(), color.g(), color.r(), color.a()),
    }
    let (width, height) = (frame.width() as u32, frame.height() as u32);
    let bytes = bytemuck::cast_slice_mut(frame.pixels_mut());
    let mut pixmap = PixmapMut::from_bytes(bytes, width, height)?;
    pixmap.fill_path(&path.finish()?, &paint, FillRule::Winding, Transform::identity(), None);
    Some(())
}
