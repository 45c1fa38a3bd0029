//! The seven promises for sprites, whose numbers here are often extreme.

use ellipsa::{Blend, Canvas, Color, Framebuffer, Image, PixelFormat, Rect, Simd};

use super::{HEIGHT, WIDTH, drawn};
use crate::support::oracle::blend::unpack;
use crate::support::picture::{pixels_of, window};
use crate::support::random::{Case, property_cases};
use crate::support::scene::{self, BLENDS, FORMATS, Numbers};
use crate::support::sprite::{Sheet, Sprite};

const VIEW: Rect = Rect::new(0, 0, WIDTH, HEIGHT);
const AREA: usize = (WIDTH * HEIGHT) as usize;

fn any_sprite(case: &mut Case, view: Rect) -> Sprite {
    let numbers = case.pick(&[Numbers::Ordinary, Numbers::Extreme]);
    Sprite::new(case, numbers, view)
}

#[test]
fn every_level_and_split_gives_the_same_pixels_within_the_bounds() {
    for mut case in property_cases() {
        let (sprite, format) = (any_sprite(&mut case, VIEW), case.pick(&FORMATS));
        let (image, before) = (sprite.image(), case.noise(AREA));
        let shape = scene::shape(&mut case, Numbers::Extreme, VIEW);
        let shape = case.pick(&[shape, image.bounds().into()]);
        let after = drawn(&mut case, &before, format, |view| view.draw_image(shape, image));
        for ((x, y), (before, after)) in pixels_of(VIEW).zip(before.iter().zip(&after)) {
            let may_change = image.bounds().contains(x, y) && shape.bounds().contains(x, y);
            assert!(may_change || before == after, "({x}, {y}) has changed");
        }
    }
}

#[test]
fn a_clip_is_a_crop_of_the_longest_rows_and_columns() {
    let levels: Vec<Simd> = Simd::available().collect();
    for mut case in property_cases().step_by(50) {
        let size = case.pick(&[window(32_768, 3), window(3, 32_768), window(700, 150)]);
        let mut sprite = any_sprite(&mut case, window(3, 3));
        let [x, y] = [size.width, size.height].map(|side| (side as f32 / 10.0).max(1.0));
        sprite.matrices.push([x, 0.0, 0.0, y, 0.0, 0.0]);
        let [x, y] = [size.width, size.height].map(|side| case.int(0..=side as i32 - 1));
        let (clip, stride) = (Rect::new(x, y, 600, 600), size.width as usize + 1);
        let before = case.noise(stride * size.height as usize);
        let [whole, clipped] = [size, clip].map(|clip| {
            let mut after = before.clone();
            let canvas = Canvas::with_stride(&mut after, stride - 1, size.height as usize, stride);
            canvas.unwrap().with_simd(case.pick(&levels)).clipped(clip).draw_sprite(sprite.image());
            after
        });
        for (index, (x, y)) in pixels_of(window(stride as u32, size.height)).enumerate() {
            let expected = if clip.intersection(size).contains(x, y) { &whole } else { &before };
            assert_eq!(clipped[index], expected[index], "({x}, {y}), {clip:?}");
        }
    }
}

#[test]
fn each_pixel_is_blended_once() {
    for mut case in property_cases() {
        let mut sprite = any_sprite(&mut case, VIEW);
        let gray = vec![100; (sprite.size.width * sprite.size.height) as usize];
        (sprite.sheet, sprite.blend) = (Sheet::Coverage(gray.into()), Blend::Add);
        let shape = scene::shape(&mut case, Numbers::Ordinary, VIEW);
        let shape = case.pick(&[shape, VIEW.into()]);
        let mut pixels = [0; AREA];
        Canvas::new(&mut pixels, WIDTH as usize, HEIGHT as usize)
            .unwrap()
            .draw_image(shape, sprite.image());
        assert!(pixels.iter().all(|&pixel| pixel as u8 <= 100));
    }
}

#[test]
fn a_frame_never_shows_its_neighbours() {
    for mut case in property_cases() {
        let sprite = any_sprite(&mut case, VIEW);
        let mut other = sprite.clone();
        for (index, (x, y)) in pixels_of(sprite.size).enumerate() {
            match &mut other.sheet {
                _ if sprite.part.contains(x, y) => {}
                Sheet::Pixels(pixels, _) => pixels[index] = !pixels[index],
                Sheet::Coverage(alphas) => alphas[index] = !alphas[index],
            }
        }
        let level = case.pick(&Simd::available().collect::<Vec<_>>());
        let [first, second] = [&sprite, &other].map(|sprite| {
            let mut frame = Framebuffer::new(WIDTH as usize, HEIGHT as usize).unwrap();
            frame.canvas().with_simd(level).draw_sprite(sprite.image());
            frame
        });
        assert!(first == second, "{level}");
    }
}

#[test]
fn a_singular_matrix_a_nan_or_an_empty_part_draws_nothing() {
    for mut case in property_cases().step_by(5) {
        let mut sprite = Sprite::new(&mut case, Numbers::Ordinary, VIEW);
        let [p, q] = [(); 2].map(|()| case.uniform(-2.0..2.0));
        let mut matrix = [1.0, 0.0, 0.0, 1.0, 0.5, 0.5];
        match case.int(0..=3) {
            0 => matrix[..4].copy_from_slice(&case.pick(&[
                [p, q, 2.0 * p, 2.0 * q],
                [p, 0.0, q, 0.0],
                [0.0; 4],
            ])),
            1 => {
                matrix[case.int(0..=5) as usize] =
                    case.pick(&[f32::NAN, f32::INFINITY, f32::NEG_INFINITY])
            }
            2 => sprite.part = case.pick(&[window(0, 9), window(9, 0), Rect::new(70, 0, 9, 9)]),
            _ => sprite.place = case.pick(&[window(0, 9), window(9, 0)]),
        }
        sprite.matrices.insert(case.int(0..=sprite.matrices.len() as i32) as usize, matrix);
        let (image, before) = (sprite.image().blend(Blend::Replace), case.noise(AREA));
        let after = drawn(&mut case, &before, PixelFormat::Argb, |view| view.draw_sprite(image));
        assert!(after == before, "{image:?}");
    }
}

#[test]
fn a_vast_enlargement_fills_the_view() {
    let image = Image::new(&[0x12_3456; 6], 3, 2).unwrap();
    for scale in [1e3, 1e6, 1e9, 1e18, 1e38] {
        for matrix in
            [[scale, 0.0, 0.0, scale, 0.0, 0.0], [scale, scale, -scale, scale, 0.0, -50.0]]
        {
            for image in [image, image.smooth(), image.smooth().at(-1, -1)] {
                let draw = |view: &mut Canvas| view.draw_sprite(image.transformed(matrix));
                let after = drawn(&mut Case::new(1), &[0; AREA], PixelFormat::Xrgb, draw);
                assert!(after == [0x12_3456; AREA], "{image:?} under {matrix:?}");
            }
        }
    }
}

/// If each of the sliver's pixels read all that is under its tent, this would take minutes.
#[test]
fn a_huge_picture_shrinks_to_a_speck_or_a_sliver() {
    const SIDE: usize = 4096;
    let stripes: Vec<u8> = (0..SIDE * SIDE).map(|index| [0, 200][index % 2]).collect();
    let image = Image::from_coverage(&stripes, SIDE, SIDE).unwrap().smooth();
    let image = image.stretched(window(1, 1));
    let mut frame = Framebuffer::new(2000, 4).unwrap();

    frame.canvas().draw_sprite(image.transformed([1.0, 0.0, 0.0, 1.0, 0.5, 0.5]));
    assert_eq!([0, 1, 2, 2000, 2001].map(|index| frame.pixels()[index] as u8), [25, 25, 0, 25, 25]);

    frame.canvas().clear(Color::BLACK);
    frame.canvas().draw_sprite(image.transformed([1000.0, -1.0, 1000.0, 1.0, 0.0, 2.5]));
    assert!((frame.pixels()[2 * 2000 + 1000] as u8).abs_diff(100) <= 8);
}

/// Update this only with a change that is meant to move pixels, once the accuracy tests pass.
const HASH: u64 = 0xD246_B887_2FE9_F4F4;

#[test]
fn sprites_have_the_same_pixels_on_every_platform() {
    let (pixels, alphas) = (Case::new(1).noise(300 * 300), (0..=255).collect::<Vec<u8>>());
    let sheet = Image::new(&pixels, 300, 300).unwrap().with_format(PixelFormat::Argb);
    let images =
        [sheet, sheet.part(Rect::new(3, 5, 20, 9)), Image::from_coverage(&alphas, 16, 16).unwrap()];
    let matrices = [
        [0.8, 0.6, -0.6, 0.8],
        [-2.1, 0.3, 0.4, 1.7],
        [0.3, 0.1, -0.1, 0.4],
        [0.02, 0.0, 0.0, 0.07],
        [0.1, 0.1, 0.1, 0.11],
    ];
    for level in Simd::available() {
        let mut hash = 0xCBF2_9CE4_8422_2325_u64;
        for (index, [a, b, c, d]) in matrices.into_iter().enumerate() {
            let format = FORMATS[index % 3];
            let mut frame = Framebuffer::new(90, 70).unwrap().with_format(format);
            for (image, blend) in
                images.into_iter().flat_map(|image| BLENDS.map(|blend| (image, blend)))
            {
                let turned = image
                    .transformed([a, b, c, d, 40.3, 5.6])
                    .tinted(Color::rgba(250, 200, 90, 220));
                for image in [image.at(60, 3), turned, turned.smooth()] {
                    frame.canvas().clear(Color::rgba(70, 90, 140, 200));
                    frame.canvas().with_simd(level).draw_sprite(image.blend(blend));
                    let bytes = frame.pixels().iter().flat_map(|&pixel| unpack(format, pixel));
                    hash = bytes.fold(hash, |hash, byte| {
                        (hash ^ u64::from(byte)).wrapping_mul(0x0100_0000_01B3)
                    });
                }
            }
        }
        assert!(hash == HASH, "on {level} the hash is {hash:#018X}, not {HASH:#018X}");
    }
}
