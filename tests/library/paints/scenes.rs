//! What games ask of paints: a shadow, a glowing ring, a gauge and a round portrait.

use std::f32::consts::PI;

use ellipsa::{Color, Ellipse, Framebuffer, Gradient, Image, Paint, PixelFormat, Shape, Stroke};

use crate::support::picture::{Picture, window};

const SIDE: usize = 240;
/// The centre of the middle pixel.
const MIDDLE: f32 = 120.5;

fn layer() -> Framebuffer {
    Framebuffer::new(SIDE, SIDE).unwrap().with_format(PixelFormat::Argb)
}

/// Draws on a transparent layer. The result gives alpha, red, green and blue, from the middle pixel.
fn paint(shape: Shape, paint: Paint) -> impl Fn(i32, i32) -> [u8; 4] {
    let mut frame = layer();
    frame.canvas().draw(shape, paint);
    move |x, y| frame.pixels()[(120 + y) as usize * SIDE + (120 + x) as usize].to_be_bytes()
}

#[test]
fn a_shadow_has_a_flat_core() {
    let fade = Gradient::new([(0.7, Color::WHITE), (1.0, Color::TRANSPARENT)]).radial();
    let at = paint(Ellipse::new(MIDDLE, MIDDLE, 60.0, 30.0).fill(), fade);
    for (x, y) in [(0, 0), (42, 0), (0, -21), (-28, 14)] {
        assert_eq!(at(x, y), [255; 4]);
    }
    // The exact value is 127.5.
    for pixel in [at(51, 0), at(-51, 0)] {
        assert!(pixel == [127; 4] || pixel == [128; 4], "{pixel:?}");
    }
}

#[test]
fn a_ring_glows_both_ways() {
    let stops = [(0.8, Color::TRANSPARENT), (1.0, Color::WHITE), (1.2, Color::TRANSPARENT)];
    let at =
        paint(Ellipse::circle(MIDDLE, MIDDLE, 40.0).stroke(16.0), Gradient::new(stops).radial());
    assert_eq!([32, 34, 38, 40, 42, 46, 48].map(|x| at(x, 0)[0]), [0, 64, 191, 255, 191, 64, 0]);
    assert_eq!(at(-24, 32), [255; 4]);
}

#[test]
fn a_gauge_changes_colour_without_seams() {
    let (start, sweep) = (0.75 * PI, 1.5 * PI);
    let ramp = Gradient::new([(0.0, Color::GREEN), (1.0, Color::RED)]).sweep(start, sweep);
    let band =
        Ellipse::circle(MIDDLE, MIDDLE, 100.0).arc(start, sweep, Stroke::new(20.0).round_caps());
    let at = paint(band, ramp);
    for ((x, y), coverage) in Picture::of_spans(band, window(240, 240)).iter() {
        assert_eq!(at(x - 120, y - 120)[0], coverage, "({x}, {y})");
    }
    // These are a third of the way round, and two thirds.
    assert_eq!([at(-70, -70), at(70, -70)], [[255, 85, 170, 0], [255, 170, 85, 0]]);
    assert_eq!([at(-67, 75), at(67, 75)], [[255, 0, 255, 0], [255, 255, 0, 0]], "the caps");
}

#[test]
fn an_empty_or_full_progress_ring_is_all_one_colour() {
    let band = Ellipse::circle(MIDDLE, MIDDLE, 100.0).arc(PI, PI, Stroke::new(20.0).round_caps());
    for (progress, expected) in [(0.0, [255, 0, 0, 255]), (1.0, [255, 255, 0, 0])] {
        let step = Gradient::new([(progress, Color::RED), (progress, Color::BLUE)]);
        let at = paint(band, step.sweep(PI, PI));
        assert_eq!([at(-100, 5), at(0, -100), at(100, 5)], [expected; 3], "{progress}");
    }
}

#[test]
fn a_round_portrait_has_no_jags_or_fringe() {
    let photo: Vec<u32> =
        (0..64 * 64).map(|index| 0x9E_3779 * index as u64).map(|bits| bits as u32).collect();
    let (circle, mut frame) = (Ellipse::circle(32.3, 31.6, 30.0).fill(), layer());
    frame.canvas().draw_image(circle, Image::new(&photo, 64, 64).unwrap());
    for (((x, y), coverage), source) in Picture::of_spans(circle, window(64, 64)).iter().zip(photo)
    {
        let [alpha, colours @ ..] = frame.pixels()[y as usize * SIDE + x as usize].to_be_bytes();
        assert_eq!(alpha, coverage);
        for (&got, &straight) in colours.iter().zip(&source.to_be_bytes()[1..]) {
            let ideal = f64::from(straight) * f64::from(alpha) / 255.0;
            assert!((f64::from(got) - ideal).abs() < 0.52, "({x}, {y}) is {got}, not {ideal}");
        }
    }
}
