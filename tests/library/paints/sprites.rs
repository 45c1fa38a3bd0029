//! Parts, matrices, filters, tints and glyphs against their definitions.

use ellipsa::{Blend, Canvas, Color, Ellipse, Error, Framebuffer, Image, PixelFormat, Rect, Shape};

use super::{HEIGHT, WIDTH, drawn, shape_and_rim, valid_pixels};
use crate::support::oracle::blend::Mixer;
use crate::support::oracle::plane::Point;
use crate::support::oracle::sprite::Ideal;
use crate::support::picture::{Picture, pixels_of, window};
use crate::support::random::{Case, oracle_cases};
use crate::support::scene::{FORMATS, Numbers};
use crate::support::sprite::{Sheet, Sprite};

const VIEW: Rect = Rect::new(0, 0, WIDTH, HEIGHT);

/// Draws a sprite, whole or through a random shape, and returns the worst error in steps of 1/255.
fn error(case: &mut Case, sprite: &Sprite) -> f64 {
    let (image, ideal) = (sprite.image(), Ideal::new(sprite));
    let mixer = Mixer { format: case.pick(&FORMATS), blend: sprite.blend, linear_light: false };
    let shape = case.one_in(2).then(|| shape_and_rim(case).0);
    let before = valid_pixels(case, mixer.format, WIDTH * HEIGHT);
    let after = drawn(case, &before, mixer.format, |view| match shape {
        Some(shape) => view.draw_image(shape, image),
        None => view.draw_sprite(image),
    });
    let tolerance = match (sprite.smooth, ideal.shrinks()) {
        (false, _) => 1.0,
        (true, false) => 2.0,
        (true, true) => 8.0,
    };

    let (coverage, mut worst) = (Picture::of_spans(shape.unwrap_or(VIEW.into()), VIEW), 0.0_f64);
    for (((pixel, coverage), before), after) in coverage.iter().zip(before).zip(after) {
        assert!(mixer.format != PixelFormat::Xrgb || after >> 24 == 0, "the top byte is set");
        let off = |color: Option<_>, share: f64| match color {
            Some(color) if coverage > 0 => {
                mixer.error(color, f64::from(coverage) * share, before, after)
            }
            _ if after == before => 0.0,
            _ => f64::INFINITY,
        };
        let center = Point::center_of(pixel);
        let error = if sprite.smooth {
            let share = ideal.coverage(center);
            off((share > 0.0).then(|| ideal.mean(center)), share)
        } else {
            // A centre on a border may fall on either side.
            let near =
                (0..16).map(|step| center + Point::at_angle(step.into()) * 1e-4).chain([center]);
            near.map(|point| off(ideal.under(point), 1.0)).fold(f64::INFINITY, f64::min)
        };
        assert!(error <= tolerance, "{pixel:?} is {error} off, {mixer:?}");
        worst = worst.max(error);
    }
    worst
}

#[test]
fn sprites_follow_their_definition() {
    let mut worst = [0.0_f64; 3];
    for mut case in oracle_cases(10) {
        let sprite = Sprite::new(&mut case, Numbers::Ordinary, VIEW);
        let kind = if sprite.smooth { 1 + usize::from(Ideal::new(&sprite).shrinks()) } else { 0 };
        worst[kind] = worst[kind].max(error(&mut case, &sprite));
    }
    println!("sprites that are sharp, smooth and shrunken: worst errors {worst:.3?}/255");
}

/// An opaque sprite of the given size, in which `lit` chooses the white pixels.
fn black_and_white(size: Rect, lit: impl FnMut((i32, i32)) -> bool, matrix: [f32; 6]) -> Sprite {
    let pixels = pixels_of(size).map(lit).map(|lit| if lit { 0xFF_FFFF } else { 0 });
    Sprite {
        sheet: Sheet::Pixels(pixels.collect(), PixelFormat::Xrgb),
        size,
        part: size,
        place: size,
        matrices: vec![matrix],
        smooth: true,
        tint: Color::WHITE,
        opacity: 1.0,
        blend: Blend::Over,
    }
}

#[test]
fn the_far_end_of_the_longest_image_is_as_exact() {
    for mut case in oracle_cases(1).step_by(25) {
        let (scale, end) = (case.pick(&[1.0, 1.5, 3.0, 0.5]), case.uniform(20.0..36.0));
        let (size, matrix) = match case.one_in(2) {
            true => (window(32_768, 2), [scale, 0.0, 0.3, 2.0, end - 32_768.0 * scale, 4.3]),
            false => (window(2, 32_768), [0.3, 2.0, scale, 0.0, end - 32_768.0 * scale, 4.3]),
        };
        let sprite = black_and_white(size, |_| case.one_in(2), matrix);
        let smooth = case.one_in(2);
        error(&mut case, &Sprite { smooth, ..sprite });
    }
}

#[test]
fn a_sheared_sliver_is_still_a_mean() {
    let (mut case, side) = (Case::new(1), 300.0);
    let matrix = [18.0 / side, 4.0 / side, 18.0 / side, 7.0 / side, 0.3, 1.2];
    let patterns: [fn(i32, i32) -> i32; 4] =
        [|x, y| x + y, |x, _| x / 3, |_, y| y, |x, y| (x * x + y * y) / 200];
    for pattern in patterns {
        let sprite = black_and_white(window(300, 300), |(x, y)| pattern(x, y) % 2 == 0, matrix);
        error(&mut case, &sprite);
    }
}

fn layer(width: usize, height: usize, draw: impl FnOnce(&mut Canvas)) -> Framebuffer {
    let mut frame = Framebuffer::new(width, height).unwrap().with_format(PixelFormat::Argb);
    draw(&mut frame.canvas());
    frame
}

#[test]
fn whole_pixel_moves_mirrors_and_quarter_turns_copy_exactly() {
    for mut case in oracle_cases(1) {
        let size = window(case.int(1..=7) as u32, case.int(1..=7) as u32);
        let source = valid_pixels(&mut case, PixelFormat::Argb, size.width * size.height);
        let image = Image::new(&source, size.width as usize, size.height as usize).unwrap();
        let (sin, cos) = (90.0 * case.int(-4..=4) as f32).to_radians().sin_cos();
        let (mirror, left) = (case.sign(), case.int(7..=30) as f32);
        let matrix = [mirror * cos, mirror * sin, -sin, cos, left, 7.0];
        let image = image.with_format(PixelFormat::Argb).transformed(matrix);

        let (mut expected, mut bounds) = (vec![0; (WIDTH * HEIGHT) as usize], Rect::default());
        for ((x, y), &pixel) in pixels_of(size).zip(&source) {
            let [a, b, c, d, e, f] = matrix;
            let (x, y) = (x as f32 + 0.5, y as f32 + 0.5);
            let (x, y) = ((a * x + c * y + e) as i32, (b * x + d * y + f) as i32);
            expected[(y * WIDTH as i32 + x) as usize] = pixel;
            bounds = bounds.union(Rect::new(x, y, 1, 1));
        }
        assert_eq!(image.bounds(), bounds);
        for image in [image, image.smooth()] {
            let blank = vec![0; expected.len()];
            let copy = drawn(&mut case, &blank, PixelFormat::Argb, |view| view.draw_sprite(image));
            assert!(copy == expected, "{image:?}");
        }
    }
}

#[test]
fn the_short_cuts_give_the_pixels_of_the_general_path() {
    for mut case in oracle_cases(10) {
        let mut sprite = Sprite::new(&mut case, Numbers::Ordinary, VIEW);
        sprite.matrices.clear();
        [sprite.place.x, sprite.place.y] = [case.int(-4..=30), case.int(-4..=10)];
        let (shape, format) = (shape_and_rim(&mut case).0, case.pick(&FORMATS));
        let (shape, before) =
            (case.pick(&[shape, VIEW.into()]), valid_pixels(&mut case, format, WIDTH * HEIGHT));
        let [short, general] =
            [sprite.image(), sprite.image().transformed([1.0, 0.0, 0.0, 1.0, 0.0, 0.0])].map(
                |image| drawn(&mut case, &before, format, |view| view.draw_image(shape, image)),
            );
        assert!(short == general, "{format:?}");
    }
}

#[test]
fn an_outline_keeps_the_area() {
    let white = Image::from_coverage(&[255; 60], 10, 6).unwrap().at(-5, -3).smooth();
    for mut case in oracle_cases(1) {
        let (scale, (sin, cos)) = (case.magnitude(0.7..4.0), case.uniform(0.0..7.0).sin_cos());
        let [x, y] = [(); 2].map(|()| case.uniform(30.0..31.0));
        let matrix = [scale * cos, scale * sin, -scale * sin, scale * cos, x, y];
        let frame = layer(60, 60, |canvas| canvas.draw_sprite(white.transformed(matrix)));
        let ink = frame.pixels().iter().map(|pixel| (pixel >> 24) as f32 / 255.0).sum::<f32>();
        assert!((ink / (60.0 * scale * scale) - 1.0).abs() < 0.02, "{ink} under {matrix:?}");
    }
}

#[test]
fn a_translucent_edge_has_no_dark_fringe() {
    // A white disc, as a decoder gives it: what is clear is also black.
    let disc = Picture::of_spans(Ellipse::circle(8.0, 8.0, 6.0).fill(), window(16, 16));
    let straight = |&alpha: &u8| if alpha == 0 { [0; 4] } else { [255, 255, 255, alpha] };
    let bytes: Vec<u8> = disc.values.iter().flat_map(straight).collect();
    let disc = Framebuffer::from_rgba(&bytes, 16, 16).unwrap();
    for mut case in oracle_cases(1) {
        let matrices = Sprite::new(&mut case, Numbers::Ordinary, VIEW).matrices;
        let image = matrices.into_iter().fold(disc.image().at(-8, -8).smooth(), Image::transformed);
        let paper = vec![0xFF_FFFF; (WIDTH * HEIGHT) as usize];
        assert!(
            drawn(&mut case, &paper, PixelFormat::Xrgb, |view| view.draw_sprite(image)) == paper
        );
    }
}

/// 512 pixels of fine rings.
fn rings(matrix: [f32; 6]) -> Sprite {
    let radius = |(x, y): (i32, i32)| f64::from(x - 256).hypot(f64::from(y - 256));
    black_and_white(window(512, 512), |pixel| radius(pixel) % 6.0 < 3.0, matrix)
}

#[test]
fn a_shrunken_portrait_is_not_noise() {
    let sprite = rings([0.0625, 0.0, 0.0, 0.0625, 8.0, 8.0]);
    let (ideal, circle) = (Ideal::new(&sprite), Ellipse::circle(24.0, 24.0, 16.0).fill());
    let stretched = Sprite { matrices: Vec::new(), place: circle.bounds(), ..sprite.clone() };
    let mixer = Mixer { format: PixelFormat::Argb, blend: Blend::Over, linear_light: false };
    let frames = [sprite.image(), stretched.image()]
        .map(|image| layer(48, 48, |canvas| canvas.draw_image(circle, image)));
    assert!(frames[0] == frames[1]);
    let coverage = Picture::of_spans(circle, window(48, 48));
    for ((pixel, coverage), &after) in coverage.iter().zip(frames[0].pixels()) {
        let color = if coverage > 0 { ideal.mean(Point::center_of(pixel)) } else { [0.0; 4] };
        assert!(mixer.error(color, coverage, 0, after) <= 8.0, "{pixel:?} is {after:08x}");
    }
}

#[test]
fn a_drifting_portrait_does_not_wobble() {
    let spot = |(x, y): (i32, i32)| (x - 30).pow(2) + (y - 34).pow(2) < 200;
    let face = black_and_white(window(64, 64), spot, [0.5, 0.0, 0.0, 0.5, 8.0, 8.0]);
    let middle = |shift: f32| {
        let matrix = [1.0, 0.0, 0.0, 1.0, shift, 0.0];
        let circle: Shape = Ellipse::circle(24.0, 24.0, 16.0).fill().transformed(matrix);
        let frame =
            layer(48, 48, |canvas| canvas.draw_image(circle, face.image().transformed(matrix)));
        let blues = || frame.pixels().iter().map(|&pixel| f32::from(pixel as u8));
        let moment: f32 =
            pixels_of(window(48, 48)).zip(blues()).map(|((x, _), blue)| x as f32 * blue).sum();
        moment / blues().sum::<f32>()
    };
    for shift in (1..=10).map(|tenths| tenths as f32 / 10.0) {
        let moved = middle(shift) - middle(0.0);
        assert!((moved - shift).abs() < 0.005, "it moved by {moved}, not {shift}");
    }
}

#[test]
fn a_part_is_cut_to_its_image_and_lies_at_the_origin() {
    let pixels: Vec<u32> = (1..=12).collect();
    let sheet = Image::new(&pixels, 4, 3).unwrap().at(5, 5);
    let shown = |image: Image| {
        let mut frame = Framebuffer::new(3, 2).unwrap();
        frame.canvas().draw_sprite(image);
        (image.bounds(), frame.pixels().to_vec())
    };
    let corner = sheet.part(Rect::new(2, 1, u32::MAX, 9));
    assert_eq!(shown(corner), (window(2, 2), vec![7, 8, 0, 11, 12, 0]));
    assert_eq!(shown(corner.part(Rect::new(-3, 1, 4, 4))), (window(1, 1), vec![11, 0, 0, 0, 0, 0]));
    assert_eq!(shown(corner.part(Rect::new(2, 0, 1, 1))), (Rect::default(), vec![0; 6]));
}

#[test]
fn tints_multiply() {
    let image = Image::new(&[0xFF_8040], 1, 1).unwrap().tinted(Color::rgb(255, 128, 255));
    let frame =
        layer(1, 1, |canvas| canvas.draw_sprite(image.tinted(Color::rgba(0, 255, 255, 51))));
    assert_eq!(frame.pixels(), [0x3300_0D0D]);
}

#[test]
fn coverage_has_no_format_and_must_be_long_enough() {
    let glyph = Image::from_coverage(&[51, 9], 1, 1).unwrap().with_format(PixelFormat::Xrgb);
    assert_eq!(
        layer(2, 1, |canvas| canvas.draw_sprite(glyph.blend(Blend::Add))).pixels(),
        [0x3333_3333, 0]
    );
    let short = Image::from_coverage(&[0; 11], 4, 3);
    assert!(matches!(short, Err(Error::BufferTooShort { len: 11, needed: 12, .. })));
    assert!(matches!(Image::from_coverage(&[], 32_769, 0), Err(Error::TooLarge { .. })));
    assert!(Image::from_coverage(&[], 0, 0).unwrap().bounds().is_empty());
}
