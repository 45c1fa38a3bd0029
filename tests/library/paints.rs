//! Blends, radial paint and linear light against their formulas, on every level and format.

mod carried;
mod dither;
mod gradients;
mod images;
mod manual;
mod scenes;
mod sprite_promises;
mod sprites;

use ellipsa::{Blend, Canvas, Color, Ellipse, Paint, PixelEllipse, PixelFormat, Rect, Shape, Simd};

use crate::support::generate;
use crate::support::oracle::blend::{Mixer, pack, unpack};
use crate::support::oracle::curve::Curve;
use crate::support::oracle::gradient::Frame;
use crate::support::oracle::hard::curve_in_box;
use crate::support::oracle::plane::Point;
use crate::support::picture::{Picture, window};
use crate::support::random::{Case, oracle_cases};
use crate::support::scene::{self, BLENDS, FORMATS, Numbers};

const WIDTH: u32 = 37;
const HEIGHT: u32 = 14;

/// Valid premultiplied pixels.
fn valid_pixels(case: &mut Case, format: PixelFormat, count: u32) -> Vec<u32> {
    let pixel = |_| {
        let alpha = if format == PixelFormat::Xrgb { 255 } else { scene::channel(case) };
        let [r, g, b] =
            [(); 3].map(|()| (u32::from(scene::channel(case)) * u32::from(alpha) / 255) as u8);
        pack(format, [r, g, b, alpha])
    };
    (0..count).map(pixel).collect()
}

/// Draws on a copy of `before`, in rows of [`WIDTH`]. Every level must give the same pixels, and so
/// must four views that are split at a random place.
fn drawn(
    case: &mut Case,
    before: &[u32],
    format: PixelFormat,
    draw: impl Fn(&mut Canvas),
) -> Vec<u32> {
    let mut first = None;
    for (level, split) in Simd::available().flat_map(|level| [(level, false), (level, true)]) {
        let mut after = before.to_vec();
        let canvas = Canvas::new(&mut after, WIDTH as usize, HEIGHT as usize).unwrap();
        let mut canvas = canvas.with_format(format).with_simd(level);
        let [x, y] = [WIDTH, HEIGHT].map(|side| if split { case.int(0..=side as i32) } else { 0 });
        canvas.split_quadrants(x, y).iter_mut().for_each(&draw);
        assert!(*first.get_or_insert(after.clone()) == after, "{level}, split at ({x}, {y})");
    }
    first.unwrap()
}

/// A shape of any kind, and the ellipse that a radial paint follows on it.
fn shape_and_rim(case: &mut Case) -> (Shape, Curve) {
    let (shape, frame) = shape_and_frame(case);
    (shape, frame.rim)
}

/// Likewise, for any gradient.
fn shape_and_frame(case: &mut Case) -> (Shape, Frame) {
    let rect = Rect::new(
        case.int(-4..=8),
        case.int(-4..=4),
        case.int(1..=40) as u32,
        case.int(1..=20) as u32,
    );
    let (upright, angle) = (curve_in_box(rect, 0.0), generate::angle(case));
    let (shape, frame) = match case.int(0..=5) {
        0 => (rect.into(), Curve { a: upright.a + 0.5, b: upright.b + 0.5, ..upright }.into()),
        1 => {
            let style = case.pick(&[PixelEllipse::fill as fn(_) -> _, PixelEllipse::outline]);
            let rim =
                Curve { a: upright.a.max(0.5), b: upright.b.max(0.5), ..curve_in_box(rect, angle) };
            (style(PixelEllipse::from_rect(rect).rotated(angle)), rim.into())
        }
        _ => {
            let figure = scene::figure(case, Numbers::Ordinary, window(WIDTH, HEIGHT));
            (figure.shape(), Frame::of(&figure))
        }
    };
    case.note(format_args!("{shape:?}"));
    (shape, frame)
}

/// Holds each blend to within 1/255 of its formula.
fn measure(radial: bool, linear_light: bool) {
    let mut worst = BLENDS.map(|_| (0.0, String::new()));
    for mut case in oracle_cases(2) {
        let (shape, rim) = shape_and_rim(&mut case);
        let coverage = Picture::of_spans(shape, window(WIDTH, HEIGHT));
        let format = case.pick(&FORMATS);
        let before = valid_pixels(&mut case, format, WIDTH * HEIGHT);
        for (blend, worst) in BLENDS.into_iter().zip(&mut worst) {
            let (inner, other) = (scene::color(&mut case), scene::color(&mut case));
            let (outer, paint) =
                if radial { (other, Paint::radial(inner, other)) } else { (inner, inner.into()) };
            let paint =
                if linear_light { paint.blend(blend).linear_light() } else { paint.blend(blend) };
            let mixer = Mixer { format, blend, linear_light };
            for level in Simd::available() {
                let mut after = before.clone();
                let canvas = Canvas::new(&mut after, WIDTH as usize, HEIGHT as usize).unwrap();
                canvas.with_format(format).with_simd(level).draw(shape, paint);
                for (((pixel, coverage), &before), &after) in
                    coverage.iter().zip(&before).zip(&after)
                {
                    assert!(
                        format != PixelFormat::Xrgb || after >> 24 == 0,
                        "{mixer:?} set the top byte"
                    );
                    if coverage == 0 {
                        assert_eq!(after, before, "{mixer:?} changed {pixel:?}, outside the shape");
                        continue;
                    }
                    let share = rim.to_unit(rim.to_own(Point::center_of(pixel))).length().min(1.0);
                    let error =
                        mixer.error(mixer.paint([inner, outer], share), coverage, before, after);
                    if error > worst.0 {
                        let [before, after] = [before, after].map(|pixel| unpack(format, pixel));
                        let input =
                            format!("{inner:?} to {outer:?} at {share:.4}, coverage {coverage}");
                        let place =
                            format!("ELLIPSA_SEED={}, {level}, {mixer:?}, {pixel:?}", case.seed);
                        *worst = (
                            error,
                            format!(
                                "{error:.3} off: {input}, on {before:?} gives {after:?}; {place}"
                            ),
                        );
                    }
                }
            }
        }
    }
    for (blend, (error, _)) in BLENDS.iter().zip(&worst) {
        println!(
            "{blend:?}, radial {radial}, linear light {linear_light}: worst error {error:.3}/255"
        );
    }
    let faults: Vec<_> =
        worst.into_iter().filter(|worst| worst.0 > 1.0).map(|worst| worst.1).collect();
    assert!(faults.is_empty(), "{}", faults.join("\n"));
}

#[test]
fn solid_colours_follow_the_formulas() {
    measure(false, false);
}

#[test]
fn radial_paints_follow_the_formulas() {
    measure(true, false);
}

#[test]
fn solid_colours_follow_the_formulas_in_linear_light() {
    measure(false, true);
}

#[test]
fn radial_paints_follow_the_formulas_in_linear_light() {
    measure(true, true);
}

#[test]
fn every_blend_keeps_colours_within_their_alpha() {
    for mut case in oracle_cases(2) {
        let (shape, paint) = (shape_and_rim(&mut case).0, scene::paint(&mut case));
        let before = valid_pixels(&mut case, PixelFormat::Argb, WIDTH * HEIGHT);
        for pixel in drawn(&mut case, &before, PixelFormat::Argb, |view| view.draw(shape, paint)) {
            let [alpha, colours @ ..] = pixel.to_be_bytes();
            assert!(colours.iter().all(|&channel| channel <= alpha), "{pixel:08x}");
        }
    }
}

#[test]
fn clearing_gives_the_nearest_premultiplied_pixel() {
    for (channel, alpha) in (0..=255).flat_map(|channel| (0..=255).map(move |a| (channel, a))) {
        let mut pixel = [0x1234_5678];
        let canvas = Canvas::new(&mut pixel, 1, 1).unwrap();
        canvas.with_format(PixelFormat::Argb).clear(Color::rgba(channel, channel, channel, alpha));
        let nearest = (f64::from(channel) * f64::from(alpha) / 255.0).round() as u8;
        assert_eq!(pixel[0].to_be_bytes(), [alpha, nearest, nearest, nearest], "{channel}");
    }
}

#[test]
fn over_is_the_default_blend() {
    assert_eq!(Blend::default(), Blend::Over);
    assert_eq!(Paint::from(Color::RED), Paint::from(Color::RED).blend(Blend::Over));
}

#[test]
fn half_covered_white_on_black_is_188_in_linear_light() {
    let (mut pixel, half) = ([0], Ellipse::circle(0.5, 0.5, 9.0).pie(0.0, std::f32::consts::PI));
    Canvas::new(&mut pixel, 1, 1).unwrap().draw(half, Paint::from(Color::WHITE).linear_light());
    assert_eq!(pixel, [188 * 0x01_0101]);
}

#[test]
fn a_fade_to_transparent_has_no_dark_fringe() {
    let glow = Paint::radial(Color::WHITE, Color::TRANSPARENT);
    for paint in [glow, glow.linear_light()] {
        let mut pixels = [0xFF_FFFF; 32 * 32];
        Canvas::new(&mut pixels, 32, 32)
            .unwrap()
            .draw(Ellipse::new(16.0, 16.0, 15.0, 9.0).fill(), paint);
        assert!(pixels.iter().all(|&pixel| pixel == 0xFF_FFFF), "{paint:?} darkens white");
    }
}
