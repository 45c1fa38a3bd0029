//! A canvas as an embedded-graphics `DrawTarget`.

use ellipsa::{Canvas, Color, PixelFormat, Rect};
use embedded_graphics_core::pixelcolor::Rgb888;
use embedded_graphics_core::prelude::{Dimensions, DrawTarget, Pixel, Point, Size};
use embedded_graphics_core::primitives::Rectangle;

fn blue(level: u8) -> Rgb888 {
    Rgb888::new(0, 0, level)
}

/// Three rows of three pixels and one of padding, drawn with the first column clipped away.
fn drawn(draw: impl FnOnce(&mut Canvas)) -> [u32; 12] {
    let mut pixels = [0; 12];
    draw(&mut Canvas::with_stride(&mut pixels, 3, 3, 4).unwrap().clipped(Rect::new(1, 0, 9, 9)));
    pixels
}

#[test]
fn pixels_outside_the_clip_are_dropped() {
    let points = [(1, 0), (2, 2), (0, 1), (3, 0), (-1, 1), (1, 3), (i32::MAX, i32::MIN)];
    let pixels = points.map(|(x, y)| Pixel(Point::new(x, y), blue(7)));
    assert_eq!(
        drawn(|canvas| canvas.draw_iter(pixels).unwrap()),
        [0, 7, 0, 0, 0, 0, 0, 0, 0, 0, 7, 0]
    );
}

#[test]
fn fills_are_cropped() {
    let area = Rectangle::new(Point::new(0, -1), Size::new(4, 3));
    let solid = drawn(|canvas| canvas.fill_solid(&area, blue(7)).unwrap());
    assert_eq!(solid, [0, 7, 7, 0, 0, 7, 7, 0, 0, 0, 0, 0]);
    let image = drawn(|canvas| canvas.fill_contiguous(&area, (1..=12).map(blue)).unwrap());
    assert_eq!(image, [0, 6, 7, 0, 0, 10, 11, 0, 0, 0, 0, 0]);
    let cleared = drawn(|canvas| DrawTarget::clear(canvas, blue(7)).unwrap());
    assert_eq!(cleared, [0, 7, 7, 0, 0, 7, 7, 0, 0, 7, 7, 0]);
}

#[test]
fn the_target_has_the_canvas_size_and_format() {
    let mut pixels = [0; 2];
    let mut canvas = Canvas::new(&mut pixels, 2, 1).unwrap().with_format(PixelFormat::Rgba);
    assert_eq!(canvas.bounding_box(), Rectangle::new(Point::zero(), Size::new(2, 1)));
    canvas.draw_iter([Pixel(Point::new(1, 0), Rgb888::new(1, 2, 3))]).unwrap();
    assert_eq!(pixels.map(u32::to_ne_bytes), [[0; 4], [1, 2, 3, 255]]);
    assert_eq!(Color::from(Rgb888::new(1, 2, 3)), Color::rgb(1, 2, 3));
}
