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

/// Endless colours that tell their place in the stream, and count the calls that are made for them.
struct Counted<'a> {
    place: u64,
    calls: &'a mut u64,
}

impl Iterator for Counted<'_> {
    type Item = Rgb888;

    fn next(&mut self) -> Option<Rgb888> {
        self.nth(0)
    }

    fn nth(&mut self, skipped: usize) -> Option<Rgb888> {
        *self.calls += 1;
        assert!(*self.calls < 1000, "hidden colours are taken one by one");
        self.place += skipped as u64 + 1;
        Some(blue(1 + ((self.place - 1) % 251) as u8))
    }
}

#[test]
fn a_huge_image_costs_only_its_visible_pixels() {
    let corners = [(0, 0), (-15_000, -29_998), (2, 1), (3, 0), (0, i32::MAX), (i32::MIN, -7)];
    for (left, top) in corners {
        for side in [0, 30_000, u32::MAX] {
            let (area, mut calls) =
                (Rectangle::new(Point::new(left, top), Size::new_equal(side)), 0);
            let colors = Counted { place: 0, calls: &mut calls };
            let pixels = drawn(|canvas| canvas.fill_contiguous(&area, colors).unwrap());
            let expected = std::array::from_fn(|index| {
                let (x, y, side) = (index as i64 % 4, index as i64 / 4, i64::from(side));
                let (column, row) = (x - i64::from(left), y - i64::from(top));
                let lit =
                    (1..3).contains(&x) && [column, row].iter().all(|at| (0..side).contains(at));
                if lit { 1 + ((row * side + column) % 251) as u32 } else { 0 }
            });
            assert_eq!(pixels, expected, "{area:?}");
            assert!(calls <= 20, "{calls} calls for {area:?}");
        }
    }
}

#[test]
fn an_image_ends_where_its_colours_do() {
    let area = Rectangle::new(Point::zero(), Size::new(3, 3));
    let image = drawn(|canvas| canvas.fill_contiguous(&area, (1..=5).map(blue)).unwrap());
    assert_eq!(image, [0, 2, 3, 0, 0, 5, 0, 0, 0, 0, 0, 0]);
}
