//! Framebuffers, canvases, their views and their pixel formats.

use ellipsa::{Canvas, Color, Framebuffer, PixelFormat, Rect, Simd};

use crate::support::picture::window;

#[test]
fn a_new_framebuffer_is_all_zero() {
    let mut frame = Framebuffer::new(5, 3).unwrap();
    assert_eq!((frame.width(), frame.height(), frame.format()), (5, 3, PixelFormat::Xrgb));
    assert_eq!(frame.pixels(), [0; 15]);
    let canvas = frame.canvas();
    assert_eq!((canvas.width(), canvas.height(), canvas.clip()), (5, 3, window(5, 3)));
}

#[test]
fn resizing_clears_unless_the_size_stays() {
    let mut frame = Framebuffer::new(3, 2).unwrap().with_format(PixelFormat::Argb);
    for (width, height) in [(2, 3), (40, 9), (0, 4), (1, 1)] {
        frame.pixels_mut().fill(9);
        frame.resize(width, height).unwrap();
        assert_eq!(
            (frame.width(), frame.height(), frame.format()),
            (width, height, PixelFormat::Argb)
        );
        assert_eq!(frame.pixels(), vec![0; width * height]);
    }
    frame.pixels_mut()[0] = 9;
    frame.resize(1, 1).unwrap();
    assert_eq!(frame.pixels(), [9]);
}

#[test]
fn sides_from_0_to_32768_can_be_drawn_to_the_last_pixel() {
    for (width, height) in [(0, 0), (0, 32_768), (32_768, 0), (1, 32_768), (32_768, 1)] {
        let mut frame = Framebuffer::new(width, height).unwrap();
        frame.canvas().draw(window(40_000, 40_000), Color::hex(5));
        assert_eq!(frame.pixels(), vec![5; width * height]);
    }
}

#[test]
fn each_format_has_its_layout() {
    let (opaque, half) = (Color::hex(0x11_2233), Color::rgba(255, 0, 102, 0x80));
    let layouts = [
        (PixelFormat::Xrgb, [0x0011_2233, 0x0080_0033]),
        (PixelFormat::Argb, [0xFF11_2233, 0x8080_0033]),
        (
            PixelFormat::Rgba,
            [[0x11, 0x22, 0x33, 0xFF], [0x80, 0, 0x33, 0x80]].map(u32::from_ne_bytes),
        ),
    ];
    for (format, expected) in layouts {
        let mut frame = Framebuffer::new(2, 1).unwrap().with_format(format);
        frame.canvas().draw(Rect::new(0, 0, 1, 1), opaque);
        frame.canvas().draw(Rect::new(1, 0, 1, 1), half);
        assert_eq!(frame.pixels(), expected, "{format:?}");
        frame.canvas().clear(half);
        assert_eq!(frame.pixels(), [expected[1]; 2], "clear replaces, in {format:?}");
    }
}

#[test]
fn bytes_are_drawn_in_place_as_rgba() {
    let mut words = [0_u32; 2];
    let bytes: &mut [u8] = bytemuck::cast_slice_mut(&mut words);
    Canvas::from_bytes(bytes, 2, 1).unwrap().draw(Rect::new(1, 0, 1, 1), Color::rgb(1, 2, 3));
    assert_eq!(bytes, [0, 0, 0, 0, 1, 2, 3, 255]);
}

#[test]
fn clips_nest_and_keep_the_parents_coordinates() {
    let mut pixels = [0; 12];
    let mut canvas = Canvas::new(&mut pixels, 4, 3).unwrap();
    let mut outer = canvas.clipped(Rect::new(1, -5, 99, 7));
    assert_eq!((outer.width(), outer.height(), outer.clip()), (4, 3, Rect::new(1, 0, 3, 2)));
    outer.clear(Color::hex(1));
    outer.clipped(Rect::new(0, 1, 3, 9)).clear(Color::hex(2));
    outer.draw(Rect::new(3, 0, 1, 1), Color::hex(3));
    outer.clipped(Rect::new(0, 2, 4, 1)).clear(Color::hex(4));
    assert_eq!(pixels, [0, 1, 1, 3, 0, 2, 2, 1, 0, 0, 0, 0]);
}

#[test]
fn the_split_column_and_row_go_to_the_right_and_bottom_quadrants() {
    let splits = [
        ((1, 1), [1, 2, 2, 3, 4, 4]),
        ((0, 0), [4; 6]),
        ((3, 2), [1; 6]),
        ((i32::MIN, i32::MAX), [2; 6]),
        ((i32::MAX, i32::MIN), [3; 6]),
    ];
    for ((x, y), expected) in splits {
        let mut pixels = [0; 6];
        for (number, mut view) in
            (1..).zip(Canvas::new(&mut pixels, 3, 2).unwrap().split_quadrants(x, y))
        {
            view.clear(Color::hex(number));
        }
        assert_eq!(pixels, expected, "split at ({x}, {y})");
    }
}

#[test]
fn levels_run_from_portable_up_to_the_best() {
    let names: Vec<_> = Simd::available().map(|level| level.to_string()).collect();
    assert_eq!(names, ["portable", "avx2", "avx512"][..names.len()]);
    assert_eq!(names.last(), Some(&Simd::best().to_string()));
}

#[cfg(all(feature = "std", target_arch = "x86_64"))]
#[test]
fn a_plain_build_finds_avx2_at_run_time() {
    assert_eq!(Simd::available().count() > 1, is_x86_feature_detected!("avx2"));
}

#[test]
fn a_row_is_the_part_within_the_clip() {
    let mut pixels = [0; 14];
    let mut canvas = Canvas::with_stride(&mut pixels, 4, 3, 5).unwrap();
    canvas.row_mut(0).fill(1);
    let mut view = canvas.clipped(Rect::new(1, 1, 2, 9));
    view.row_mut(2).copy_from_slice(&[2, 3]);
    for y in [i32::MIN, -1, 0, 3, i32::MAX] {
        assert!(view.row_mut(y).is_empty(), "row {y}");
    }
    assert!(canvas.clipped(Rect::new(9, 0, 2, 2)).row_mut(1).is_empty());
    assert_eq!(pixels, [1, 1, 1, 1, 0, 0, 0, 0, 0, 0, 0, 2, 3, 0]);
}
