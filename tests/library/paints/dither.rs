//! What dither does to the mean of a block, and what it leaves alone.

use ellipsa::{Blend, Color, Ellipse, Framebuffer, Gradient, Paint, PixelFormat, Rect};

use super::{HEIGHT, WIDTH, drawn, valid_pixels};
use crate::support::oracle::blend::{Mixer, pack, unpack};
use crate::support::picture::{pixels_of, window};
use crate::support::random::{Case, oracle_cases};
use crate::support::scene::{self, BLENDS, FORMATS};

const VIEW: Rect = Rect::new(0, 0, WIDTH, HEIGHT);

#[test]
fn a_block_has_the_mean_of_the_formula() {
    let mut worst = 0.0_f64;
    for mut case in oracle_cases(10) {
        let (format, blend) = (case.pick(&FORMATS), case.pick(&BLENDS));
        let mixer = Mixer { format, blend, linear_light: case.one_in(2) };
        let (first, other) = (scene::color(&mut case), scene::color(&mut case));
        let colors = [first, case.pick(&[first, other, other])];
        let paint = Gradient::new([(0.0, colors[0]), (1.0, colors[1])]).linear(0.0).blend(blend);
        let paint = if mixer.linear_light { paint.linear_light() } else { paint }.dithered();
        let (beneath, left) = (valid_pixels(&mut case, format, 1)[0], case.int(-7000..=-1000));
        case.note(format_args!("{paint:?} on {beneath:08x} from {left}, {mixer:?}"));
        let before = [beneath; (WIDTH * HEIGHT) as usize];
        let after = drawn(&mut case, &before, format, |view| {
            view.draw(Rect::new(left, 0, 8000, HEIGHT), paint)
        });

        let mut errors = [0.0; 4];
        for (x, y) in pixels_of(Rect::new(case.int(0..=29), case.int(0..=6), 8, 8)) {
            let color = mixer.paint(colors, (f64::from(x - left) + 0.5) / 8000.0);
            let got = unpack(format, after[(y * WIDTH as i32 + x) as usize]);
            assert!(
                got[..3].iter().all(|&channel| channel <= got[3]),
                "{got:?} is not premultiplied"
            );
            for (i, ideal) in mixer.mix(color, 255.0, beneath).into_iter().enumerate() {
                errors[i] += (f64::from(got[i]) - 255.0 * ideal) / 64.0;
            }
        }
        worst = errors.into_iter().map(f64::abs).fold(worst, f64::max);
        assert!(worst <= 0.15, "the means are off by {errors:?}");
    }
    println!("dither: worst error of a block's mean {worst:.3}/255");
}

#[test]
fn a_dark_vignette_has_no_bands() {
    let vignette = Paint::radial(Color::hex(0x26282B), Color::hex(0x16171A));
    // The largest change of blue from one block to the next, along a radius.
    let [banded, dithered] = [vignette, vignette.dithered()].map(|paint| {
        let mut frame = Framebuffer::new(536, 8).unwrap();
        frame.canvas().draw(Ellipse::circle(0.0, 4.0, 540.0).fill(), paint);
        let blue = |(x, y): (i32, i32)| f64::from(frame.pixels()[(y * 536 + x) as usize] as u8);
        let mean = |x: i32| pixels_of(Rect::new(x, 0, 8, 8)).map(blue).sum::<f64>() / 64.0;
        (0..520).map(|x| (mean(x) - mean(x + 8)).abs()).fold(0.0, f64::max)
    });
    assert!(banded == 1.0 && dithered < 0.35, "steps of {banded} and {dithered}");
}

#[test]
fn a_pixel_that_the_paint_does_not_change_stays() {
    let mut case = Case::new(1);
    for (value, format) in (0..=255).flat_map(|value| FORMATS.map(|format| (value, format))) {
        let own = Color::rgb(value, 255 - value, value / 2);
        let before = [pack(format, [own.r(), own.g(), own.b(), 255]); (WIDTH * HEIGHT) as usize];
        let idle = [
            Paint::radial(Color::RED.with_alpha(0), Color::TRANSPARENT),
            Paint::radial(own, own.with_alpha(30)),
            Paint::from(own),
            Paint::from(own).blend(Blend::Replace),
            Paint::radial(Color::BLACK, Color::TRANSPARENT).blend(Blend::Add),
            Paint::radial(Color::BLACK, Color::TRANSPARENT).blend(Blend::Screen),
            Paint::radial(Color::WHITE, Color::TRANSPARENT).blend(Blend::Multiply),
            Paint::from(Color::TRANSPARENT).blend(Blend::Erase),
        ];
        for paint in idle.into_iter().flat_map(|paint| [paint, paint.linear_light()]) {
            let disc = Ellipse::new(18.0, 7.0, 17.0, 6.5).fill();
            let after = drawn(&mut case, &before, format, |view| view.draw(disc, paint.dithered()));
            assert!(after == before, "{paint:?} on {own:?} in {format:?}");
        }
    }
}

#[test]
fn the_pattern_is_fixed_to_the_canvas() {
    let paint = Paint::from(Color::rgba(100, 150, 200, 77)).dithered();
    let (mut case, blank) = (Case::new(1), [0; (WIDTH * HEIGHT) as usize]);
    let whole = drawn(&mut case, &blank, PixelFormat::Xrgb, |view| view.draw(VIEW, paint));
    let pieces = drawn(&mut case, &blank, PixelFormat::Xrgb, |view| {
        pixels_of(window(13, 5)).for_each(|(x, y)| view.draw(Rect::new(3 * x, 3 * y, 3, 3), paint));
    });
    assert!(whole == pieces && whole.iter().any(|&pixel| pixel != whole[0]));
}
