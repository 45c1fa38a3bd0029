//! Images against the blend formulas, for every pair of formats and at any position and size.

use ellipsa::{Blend, Canvas, Color, Framebuffer, Image, PixelFormat, Rect, Simd};

use super::{HEIGHT, WIDTH, drawn, shape_and_rim, valid_pixels};
use crate::support::oracle::blend::{Mixer, unpack};
use crate::support::picture::{Picture, window};
use crate::support::random::{Case, oracle_cases};
use crate::support::scene::{self, BLENDS, FORMATS, Numbers};

/// Which of `count` pixels, stretched over the `len` from `start`, lies under the centre of `at`.
fn under(at: i32, start: i32, len: u32, count: u32) -> usize {
    let doubled = 2 * (i64::from(at) - i64::from(start)) + 1;
    (doubled * i64::from(count) / (2 * i64::from(len))) as usize
}

/// Draws a random image through a random shape and returns the worst error, in steps of 1/255.
fn error(case: &mut Case, source_format: PixelFormat, mixer: Mixer) -> f64 {
    let [width, height] = [50, 20].map(|most| case.int(1..=most) as u32);
    let source = match source_format {
        PixelFormat::Xrgb => case.noise((width * height) as usize),
        _ => valid_pixels(case, source_format, width * height),
    };
    let any = case.uniform(-0.1..1.1);
    let (opacity, rect) =
        (case.pick(&[1.0, any]), scene::rect(case, Numbers::Extreme, window(20, 8)));
    let image = Image::new(&source, width as usize, height as usize).unwrap();
    let image = image.with_format(source_format).blend(mixer.blend).opacity(opacity);
    let (image, bounds) = match case.one_in(2) {
        true => (image.stretched(rect), rect),
        false => (image.at(rect.x, rect.y), Rect { width, height, ..rect }),
    };
    assert_eq!(image.bounds(), bounds);
    let shape = if case.one_in(4) { bounds.into() } else { shape_and_rim(case).0 };
    case.note(format_args!("{image:?}, {mixer:?}"));

    let before = valid_pixels(case, mixer.format, WIDTH * HEIGHT);
    let after = drawn(case, &before, mixer.format, |view| view.draw_image(shape, image));
    let (coverage, mut worst) = (Picture::of_spans(shape, window(WIDTH, HEIGHT)), 0.0_f64);
    for ((((x, y), coverage), before), after) in coverage.iter().zip(before).zip(after) {
        if coverage == 0 || !bounds.contains(x, y) {
            assert_eq!(after, before, "({x}, {y}) is outside the shape or the image");
            continue;
        }
        assert!(mixer.format != PixelFormat::Xrgb || after >> 24 == 0, "the top byte is set");
        let row = &source[under(y, bounds.y, bounds.height, height) * width as usize..];
        let pixel = unpack(source_format, row[under(x, bounds.x, bounds.width, width)]);
        let paint = pixel.map(|byte| f64::from(byte) / 255.0 * f64::from(opacity.clamp(0.0, 1.0)));
        let error = mixer.error(paint, coverage, before, after);
        assert!(error <= 1.0, "({x}, {y}) is {error} off");
        worst = worst.max(error);
    }
    worst
}

#[test]
fn images_follow_the_formulas() {
    let mut worst = 0.0_f64;
    for mut case in oracle_cases(1) {
        for (source_format, format) in FORMATS.into_iter().flat_map(|a| FORMATS.map(|b| (a, b))) {
            let mixer =
                Mixer { format, blend: BLENDS[case.seed as usize % 6], linear_light: false };
            worst = worst.max(error(&mut case, source_format, mixer));
        }
    }
    println!("images: worst error {worst:.3}/255");
}

#[test]
fn stretching_finds_the_exact_pixel_at_any_size() {
    let source: Vec<u32> = (0..32_768).collect();
    for mut case in oracle_cases(4) {
        let any = case.magnitude(1.0..32_768.0) as u32;
        let count = case.pick(&[any, any, 32_767, 32_768]);
        // Whole ratios put centres exactly on the borders between pixels.
        let any = case.magnitude(1.0..4e9) as u32;
        let len = case.pick(&[any, any, count.div_ceil(2), count.div_ceil(6), 3 * count / 2]);
        // Just under 2¹⁸, fixed point has the least to spare.
        let finest = (1 << 18) - case.int(0..=999) as u32;
        let len = case.pick(&[len, len, len, len, finest, u32::MAX]);
        let start = -case.int(0..=(len - 1).min(i32::MAX as u32) as i32);
        let [wide, tall] = [(count, 1), (1, count)]
            .map(|(width, height)| Image::new(&source, width as usize, height as usize).unwrap());
        let expected: Vec<u32> = (0..200)
            .map(|at| {
                if i64::from(at) - i64::from(start) < len.into() {
                    under(at, start, len, count) as u32
                } else {
                    0
                }
            })
            .collect();
        let views = [
            (wide.stretched(Rect::new(start, 0, len, 1)), 200, 1),
            (tall.stretched(Rect::new(0, start, 1, len)), 1, 200),
        ];
        for level in Simd::available() {
            for (image, width, height) in views {
                let mut line = [0; 200];
                let canvas = Canvas::new(&mut line, width, height).unwrap();
                canvas.with_simd(level).draw_image(image.bounds(), image);
                assert_eq!(line[..], expected, "{level}, {image:?}");
            }
        }
    }
}

#[test]
fn a_layer_is_copied_exactly_onto_nothing() {
    let mut case = Case::new(1);
    for format in FORMATS {
        let layer = valid_pixels(&mut case, format, WIDTH * HEIGHT);
        let image =
            Image::new(&layer, WIDTH as usize, HEIGHT as usize).unwrap().with_format(format);
        for blend in [Blend::Over, Blend::Replace, Blend::Add, Blend::Screen] {
            let copy = drawn(&mut case, &vec![0; layer.len()], format, |view| {
                view.draw_image(image.bounds(), image.blend(blend));
            });
            assert!(copy == layer, "{format:?}, {blend:?}");
        }
    }
}

#[test]
fn a_colour_above_its_alpha_saturates() {
    let (mut pixel, spark) = ([0x00F0_8010], [0x0040_4040]);
    let image = Image::new(&spark, 1, 1).unwrap().with_format(PixelFormat::Argb);
    Canvas::new(&mut pixel, 1, 1).unwrap().draw_image(image.bounds(), image);
    assert_eq!(pixel, [0x00FF_C050]);
}

#[test]
fn an_empty_or_invalid_image_draws_nothing() {
    let (all, white) = (window(4, 4), Image::new(&[!0; 16], 4, 4).unwrap());
    let images = [
        Image::new(&[], 0, 4).unwrap().stretched(all),
        Image::new(&[], 4, 0).unwrap().stretched(all),
        white.stretched(window(0, 4)),
        white.at(i32::MIN, i32::MAX),
        white.opacity(f32::NAN),
        white.opacity(f32::INFINITY),
    ];
    for image in images {
        let mut pixels = [7; 16];
        Canvas::new(&mut pixels, 4, 4).unwrap().draw_image(all, image.blend(Blend::Replace));
        assert_eq!(pixels, [7; 16], "{image:?}");
    }
}

#[test]
fn a_framebuffer_lends_its_size_and_format() {
    let mut layer = Framebuffer::new(3, 2).unwrap().with_format(PixelFormat::Rgba);
    layer.canvas().clear(Color::rgba(255, 0, 0, 128));
    let image = layer.image().stretched(window(2, 1)).at(1, 0);
    assert_eq!([layer.image().bounds(), image.bounds()], [window(3, 2), Rect::new(1, 0, 2, 1)]);
    let mut pixels = [0xFF; 4];
    Canvas::new(&mut pixels, 4, 1).unwrap().draw_image(window(4, 1), image);
    assert_eq!(pixels, [0xFF, 0x80_007F, 0x80_007F, 0xFF]);
}

#[test]
fn decoded_bytes_are_premultiplied_to_the_nearest_value() {
    let straight: Vec<[u8; 4]> =
        (0..=255).flat_map(|alpha| (0..=255).map(move |red| [red, !red, red / 2, alpha])).collect();
    let frame = Framebuffer::from_rgba(straight.as_flattened(), 512, 128).unwrap();
    assert_eq!((frame.width(), frame.height(), frame.format()), (512, 128, PixelFormat::Argb));
    for (&pixel, [r, g, b, a]) in frame.pixels().iter().zip(straight) {
        let nearest =
            [r, g, b, 255].map(|byte| (f64::from(byte) * f64::from(a) / 255.0).round() as u8);
        assert_eq!(unpack(PixelFormat::Argb, pixel), nearest);
    }
}
