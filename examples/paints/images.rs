use ellipsa::{Blend, Canvas, Color, Ellipse, Framebuffer, PixelFormat, Rect};

pub fn draw(canvas: &mut Canvas) {
    // These bytes stand for a decoded file.
    let pixel = |x: u8, y: u8| [6 * x, 250 - 5 * y, if (x ^ y) & 8 == 0 { 90 } else { 230 }, 255];
    let bytes: Vec<u8> = (0..40).flat_map(|y| (0..40).flat_map(move |x| pixel(x, y))).collect();
    let photo = Framebuffer::from_rgba(&bytes, 40, 40).unwrap();

    // All of it, a round portrait, and a lens that enlarges it three times.
    let image = photo.image().at(4, 4);
    canvas.draw_image(image.bounds(), image);
    canvas.draw_image(Ellipse::circle(72.0, 24.0, 20.0).fill(), image.at(52, 4));
    let enlarged = image.stretched(Rect::new(60, -36, 120, 120));
    canvas.draw_image(Ellipse::circle(120.0, 24.0, 20.0).fill(), enlarged);

    // Shapes that overlap on a layer fade or blend as one.
    let mut layer = Framebuffer::new(44, 44).unwrap().with_format(PixelFormat::Argb);
    for (x, y) in [(12.0, 26.0), (22.0, 18.0), (32.0, 26.0)] {
        layer.canvas().draw(Ellipse::circle(x, y, 10.0).fill(), Color::hex(0xFFB454));
    }
    canvas.draw(Rect::new(146, 24, 140, 22), Color::hex(0x3C78C8));
    let cloud = layer.image();
    for (x, cloud) in [(146, cloud), (194, cloud.opacity(0.5)), (242, cloud.blend(Blend::Add))] {
        canvas.draw_image(canvas.clip(), cloud.at(x, 2));
    }
}
