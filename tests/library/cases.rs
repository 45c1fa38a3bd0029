//! Inputs that trip ellipse renderers. Each test is named after the fault that it rules out.

use std::collections::BTreeSet;
use std::f32::consts::{FRAC_PI_4, PI, TAU};

use ellipsa::{
    Canvas, Color, Ellipse, Framebuffer, PixelEllipse, PixelFormat, Rect, Shape, Simd, Stroke,
};

use crate::support::figure::{Figure, Form, Pen, Side, Slice};
use crate::support::oracle::blend::pack;
use crate::support::oracle::curve::Curve;
use crate::support::oracle::hard::{Upright, curve_in_box};
use crate::support::oracle::plane::Point;
use crate::support::oracle::region::Region;
use crate::support::picture::{Picture, SIDES, grown, pixels_of, unreached, window};
use crate::support::random::Case;
use crate::support::scene::{FORMATS, every_paint, every_shape};
use crate::turned::assert_traces;

fn boxed(width: u32, height: u32) -> PixelEllipse {
    PixelEllipse::from_rect(window(width, height))
}

fn draw(shape: Shape) -> Picture {
    Picture::drawn(shape, 100, 100)
}

/// An upright curve in the middle of what [`draw`] shows.
fn centered(rx: f32, ry: f32) -> (Ellipse, Curve) {
    let figure = Figure { center: [50.0; 2], radii: [rx, ry], angle: 0.0, form: Form::Fill };
    (figure.ellipse(), Curve::of(&figure))
}

/// The signed distance of a pixel's centre from a curve. No part of the pixel is 0.71 further.
fn depth(curve: Curve, pixel: (i32, i32)) -> f64 {
    curve.distance(curve.to_own(Point::center_of(pixel)))
}

#[test]
fn gaps_in_flat_outlines() {
    let picture = Picture::of_spans(boxed(117, 18).outline(), grown(window(117, 18), 1));
    let dark = pixels_of(picture.window).filter(|&pixel| picture.at(pixel) == 0).collect();
    assert!(unreached(dark, (-1, -1), SIDES).contains(&(58, 9)), "{picture:?}");
}

#[test]
fn lost_tips() {
    for (width, height) in [(3, 121), (161, 5), (2, 8), (4, 32)] {
        let picture = Picture::drawn(boxed(width, height).outline(), width, height);
        let (columns, rows): (BTreeSet<_>, BTreeSet<_>) = picture.lit().into_iter().unzip();
        assert_eq!((columns.len() as u32, rows.len() as u32), (width, height), "{picture:?}");
    }
}

#[test]
fn lopsided_even_sizes() {
    for (width, height) in [(6, 6), (16, 8)] {
        for style in [PixelEllipse::outline, PixelEllipse::fill] {
            let view = grown(window(width, height), 2);
            let picture = Picture::of_spans(style(boxed(width, height)), view);
            let swapped =
                Picture::of_spans(style(boxed(height, width)), grown(window(height, width), 2));
            assert_eq!(picture.extent(), Some(window(width, height)), "{picture:?}");
            assert_eq!(
                picture,
                Picture::from_fn(view, |(x, y)| picture.at((width as i32 - 1 - x, y)))
            );
            assert_eq!(
                picture,
                Picture::from_fn(view, |(x, y)| picture.at((x, height as i32 - 1 - y)))
            );
            assert_eq!(picture, Picture::from_fn(view, |(x, y)| swapped.at((y, x))));
        }
    }
}

#[test]
fn fill_and_outline_disagree() {
    let circle = PixelEllipse::circle(6, 6, 5);
    assert_eq!(
        Picture::drawn(circle.fill(), 13, 13),
        Picture::drawn(circle.outline(), 13, 13).filled()
    );
}

#[test]
fn rotation_direction() {
    let angle = 30_f32.to_radians();
    let (smooth, hard) = (
        Ellipse::new(32.0, 32.0, 24.0, 6.0).rotated(angle),
        PixelEllipse::new(32, 32, 24, 6).rotated(angle),
    );
    let filled = [
        hard.fill(),
        smooth.fill(),
        smooth.pie(-1.0, 2.0),
        smooth.chord(-1.0, 2.0),
        smooth.stroke(12.0),
        smooth.arc(-1.0, 2.0, 12.0),
    ];
    let pictures = filled.into_iter().flat_map(|shape| [draw(shape), draw(shape.aliased())]);
    for picture in pictures.chain([draw(hard.outline()).filled()]) {
        assert_eq!((picture.at((49, 42)), picture.at((49, 21))), (255, 0), "{picture:?}");
    }
}

#[test]
fn a_thin_turned_outline_breaks_up() {
    let curve = curve_in_box(Rect::new(-2, -150, 5, 301), 0.04);
    assert_traces(
        PixelEllipse::new(0, 0, 2, 150).rotated(0.04),
        curve,
        Rect::new(-20, -160, 40, 320),
    );
}

#[test]
fn overflow() {
    let (ellipse, rule) = (PixelEllipse::new(960, 540, 960, 540), Upright::new(960, 540, 960, 540));
    let outline = Picture::mask(window(1921, 1081), |pixel| rule.outline(pixel));
    assert!(Picture::drawn(ellipse.outline(), 1921, 1081) == outline);
    assert!(Picture::drawn(ellipse.fill(), 1921, 1081) == outline.filled());
}

/// Work that followed the radius would keep this test running for hours.
#[test]
fn work_follows_the_radius() {
    for step in 0..200 {
        let (angle, ry) = (step as f32 * 0.1, 1_000_000_000 - step % 2 * 300_000_000);
        let hard = PixelEllipse::new(32, 32, 1_000_000_000, ry).rotated(angle);
        let smooth = Ellipse::new(32.0, 32.0, 1e9, ry as f32).rotated(angle);
        for fill in [hard.fill(), smooth.fill(), smooth.fill().aliased(), smooth.chord(1.0, 5.0)] {
            assert_eq!(Picture::drawn(fill, 64, 64).ink(), 64.0 * 64.0, "{fill:?}");
        }
        let dashed = smooth.stroke(Stroke::new(2.0).round_caps().dashed(3.0, 3.0));
        for outline in [
            hard.outline(),
            smooth.stroke(2.0),
            smooth.arc(1.0, 5.0, 2.0),
            dashed,
            dashed.aliased(),
        ] {
            assert_eq!(Picture::drawn(outline, 64, 64).ink(), 0.0, "{outline:?}");
        }
    }
}

#[test]
fn far_away() {
    for cx in [1e25, -1e25] {
        let ellipse = Ellipse::new(cx, 30.0, 20.0, 10.0);
        for shape in
            [ellipse.fill(), ellipse.stroke(2.0), ellipse.pie(1.0, 4.0), ellipse.fill().aliased()]
        {
            assert_eq!(draw(shape).extent(), None);
            let bounds = shape.bounds();
            assert!(
                bounds.is_empty() || (bounds.x as f32 / cx.signum() > 2e9 && bounds.width < 100),
                "{bounds:?}"
            );
        }
    }
}

#[test]
fn clipping_smears_or_shifts() {
    const PADDING: u32 = 0xDEAD_BEEF;
    for (column, row) in pixels_of(window(3, 3)) {
        for shape in every_shape(9 + 6 * column, 9 + 6 * row, 10, 10) {
            let mut pixels = [[PADDING; 36]; 31];
            let mut canvas = Canvas::with_stride(pixels.as_flattened_mut(), 31, 31, 36).unwrap();
            canvas.clear(Color::BLACK);
            canvas.draw(shape, Color::WHITE);
            let cropped =
                Picture::from_fn(window(31, 31), |(x, y)| pixels[y as usize][x as usize] as u8);
            cropped.assert_near(&Picture::of_spans(shape, grown(window(31, 31), 20)), 0);
            assert!(pixels.iter().all(|row| row[31..] == [PADDING; 5]), "{shape:?}");
        }
    }
}

#[test]
fn zero_radii() {
    for (rx, ry, line) in [
        (0, 0, Rect::new(5, 5, 1, 1)),
        (0, 3, Rect::new(5, 2, 1, 7)),
        (3, 0, Rect::new(2, 5, 7, 1)),
    ] {
        let ellipse = PixelEllipse::new(5, 5, rx, ry);
        for shape in [ellipse.outline(), ellipse.fill()] {
            assert_eq!(
                Picture::drawn(shape, 11, 11),
                Picture::mask(window(11, 11), |(x, y)| line.contains(x, y))
            );
        }
    }
}

#[test]
fn not_a_number() {
    let (slice, pen) = (Slice { start: 1.0, sweep: 4.0 }, Pen::plain(3.0, Side::Centered));
    let dashed = Pen { round: true, dashes: Some([4.0, 5.0]), ..pen };
    let forms = [
        Form::Fill,
        Form::Pie(slice),
        Form::Chord(slice),
        Form::Stroke(pen),
        Form::Arc(slice, dashed),
    ];
    for bad in [f32::NAN, f32::INFINITY, f32::NEG_INFINITY] {
        for form in forms {
            let mut valid = Figure { center: [50.0; 2], radii: [30.0, 20.0], angle: 0.3, form };
            for argument in 0..valid.numbers().len() {
                let mut figure = valid;
                *figure.numbers()[argument] = bad;
                assert_eq!(draw(figure.shape()).extent(), None, "{figure}");
            }
        }
        for hard in [boxed(30, 20).rotated(bad), boxed(20, 20).rotated(bad)] {
            assert_eq!((draw(hard.outline()).extent(), draw(hard.fill()).extent()), (None, None));
        }
    }
    let (ellipse, _) = centered(30.0, 20.0);
    assert_eq!(draw(ellipse.stroke(-3.0)).extent(), None);
    assert_eq!(draw(ellipse.pie(1.0, 1e6)), draw(ellipse.fill()));
    assert_eq!(draw(ellipse.arc(1.0, -1e6, 3.0)), draw(ellipse.stroke(3.0)));
}

#[test]
fn holes_in_thick_outlines() {
    let ((ellipse, curve), stroke) = (centered(40.0, 35.0), Stroke::new(30.0).inside());
    for (shape, rows) in
        [(ellipse.stroke(stroke), 0..100), (ellipse.arc(-0.5, PI + 1.0, stroke), 50..100)]
    {
        let picture = draw(shape);
        for (pixel, value) in picture.iter().filter(|((_, y), _)| rows.contains(y)) {
            assert!(
                value == 255 || !(-29.29..-0.71).contains(&depth(curve, pixel)),
                "{pixel:?}{picture:?}"
            );
        }
    }
}

#[test]
fn wrong_stroke_weight() {
    for width in [0.25, 0.5, 1.0, 2.0] {
        let ink = draw(Ellipse::circle(50.3, 49.6, 20.0).stroke(width)).ink();
        assert!(
            (ink / f64::from(TAU * 20.0 * width) - 1.0).abs() < 0.01,
            "width {width} has ink {ink}"
        );
    }
}

#[test]
fn uneven_stroke() {
    let (ellipse, curve) = centered(100.0, 20.0);
    let stroke = ellipse.stroke(10.0);
    for (pixel, value) in Picture::of_spans(stroke, Rect::new(-60, 20, 220, 60)).iter() {
        let distance = depth(curve, pixel).abs();
        assert!(
            (distance > 4.29 || value == 255) && (distance < 5.71 || value == 0),
            "{pixel:?} is {value}"
        );
    }
    // Nearer the tips than this, the inner half of the stroke runs into the other side's.
    for t in (0..360).map(|degrees| f64::from(degrees).to_radians()).filter(|t| t.sin().abs() > 0.2)
    {
        let held = [-5.02, -4.98, 4.98, 5.02].map(|distance| {
            let p = curve.to_screen(curve.offset(t, distance));
            stroke.contains(p.x as f32, p.y as f32)
        });
        assert_eq!(held, [false, true, true, false], "along the normal at {t}");
    }
}

#[test]
fn a_stroke_wider_than_the_shape() {
    let (ellipse, _) = centered(25.0, 20.0);
    assert_eq!(draw(ellipse.stroke(Stroke::new(20.0).inside())), draw(ellipse.fill()));
}

#[test]
fn parametric_angles() {
    let arc = centered(40.0, 20.0).0.arc(0.0, FRAC_PI_4, 1.0);
    // The curve runs left and down at its end, along (-4, 1).
    let held = [0.1, -0.1].map(|step| arc.contains(67.9 + 4.0 * step, 67.9 - step));
    assert_eq!(held, [true, false]);
    let extent = draw(arc).extent().unwrap();
    assert_eq!((extent.x, extent.y + extent.height as i32 - 1), (67, 68));
}

/// A pie, a chord and an arc of one ellipse.
fn slices(start: f32, sweep: f32) -> [Picture; 3] {
    let (ellipse, _) = centered(40.0, 25.0);
    [ellipse.pie(start, sweep), ellipse.chord(start, sweep), ellipse.arc(start, sweep, 6.0)]
        .map(draw)
}

#[test]
fn wrap_at_zero() {
    let [late, early] =
        [355_f32, -5.0].map(|start| slices(start.to_radians(), 50_f32.to_radians()));
    for (late, early) in late.iter().zip(&early) {
        assert!(late.ink() > 30.0);
        late.assert_near(early, 1);
    }
}

#[test]
fn empty_and_full_sweeps() {
    let (ellipse, _) = centered(40.0, 25.0);
    let wholes = [ellipse.fill(), ellipse.fill(), ellipse.stroke(6.0)].map(draw);
    for direction in [1.0, -1.0] {
        let stages = [0.0, 1e-6, 2.0, 4.0, TAU.next_down(), TAU, 3.0 * PI]
            .map(|sweep| slices(0.7, direction * sweep));
        for (kind, whole) in wholes.iter().enumerate() {
            let [none, sliver, third, most, nearly, turn, more] =
                stages.each_ref().map(|stage| &stage[kind]);
            assert_eq!((none.ink(), sliver.ink()), (0.0, 0.0));
            assert!(0.0 < third.ink() && third.ink() < most.ink() && most.ink() < nearly.ink());
            nearly.assert_near(whole, 1);
            assert_eq!([turn, more], [whole; 2]);
        }
    }
}

#[test]
fn seams_between_arcs() {
    let circle = Ellipse::circle(50.2, 49.7, 40.0);
    let parts = [0.0, 1.0, 2.0, 3.0, 4.0].map(|start| draw(circle.arc(start, 1.0, 10.0)));
    for (pixel, whole) in draw(circle.arc(0.0, 5.0, 10.0)).iter() {
        let sum: u32 = parts.iter().map(|part| u32::from(part.at(pixel))).sum();
        assert!(sum.abs_diff(whole.into()) <= 3, "{pixel:?} adds up to {sum}, not {whole}");
    }
}

#[test]
fn blended_twice() {
    for ellipse in [PixelEllipse::circle(64, 64, 60), PixelEllipse::new(64, 64, 60, 9).rotated(0.8)]
    {
        for shape in [ellipse.outline(), ellipse.fill()] {
            for draw in [
                |canvas: &mut Canvas, s, c| canvas.draw(s, c),
                |canvas: &mut Canvas, s, c| canvas.draw_quadrants(s, c),
            ] {
                let mut frame = Framebuffer::new(128, 128).unwrap();
                draw(&mut frame.canvas(), shape, Color::WHITE.with_alpha(200));
                assert_eq!(BTreeSet::from_iter(frame.pixels()), BTreeSet::from([&0, &0xC8_C8C8]));
            }
        }
    }
}

#[test]
fn specks_flicker() {
    for radius in [0.25, 0.5, 1.0] {
        for (x, y) in pixels_of(window(16, 16)) {
            let speck = Ellipse::circle(2.0 + x as f32 / 16.0, 2.0 + y as f32 / 16.0, radius);
            let ink = Picture::drawn(speck.fill(), 5, 5).ink();
            let rounding = f64::from(2.0 * radius + 1.0).ceil().powi(2) * 0.5 / 255.0;
            assert!(
                (ink - f64::from(PI * radius * radius)).abs() <= rounding,
                "{speck:?} has ink {ink}"
            );
        }
    }
}

#[test]
fn the_backdrop_loses_its_alpha() {
    for alpha in [255, 160, 1] {
        let mut frame = Framebuffer::new(100, 100).unwrap().with_format(PixelFormat::Argb);
        frame.canvas().clear(Color::BLUE);
        frame
            .canvas()
            .draw(centered(45.0, 31.0).0.rotated(0.4).fill(), Color::RED.with_alpha(alpha));
        assert!(frame.pixels().iter().all(|pixel| pixel >> 24 == 255));
        assert!(frame.pixels().iter().any(|&pixel| pixel != 0xFF00_00FF));
    }
}

#[cfg(feature = "png")]
#[test]
fn dark_fringe() {
    let mut frame = Framebuffer::new(100, 100).unwrap().with_format(PixelFormat::Argb);
    frame.canvas().draw(centered(45.0, 31.0).0.rotated(0.4).fill(), Color::WHITE);
    let (_, bytes) = crate::png_files::round_trip(&frame, "fringe");
    let touched: BTreeSet<_> = bytes.chunks(4).filter(|pixel| pixel[3] > 0).collect();
    assert!(
        touched.len() > 50 && touched.iter().all(|pixel| pixel[..3] == [255; 3]),
        "{touched:?}"
    );
}

#[test]
fn blend_overflow() {
    let (mut case, paints) = (Case::new(1), every_paint());
    for (format, level) in
        FORMATS.into_iter().flat_map(|format| Simd::available().map(move |level| (format, level)))
    {
        // The top byte of `Xrgb` means nothing.
        let meaning = pack(format, [255; 4]);
        for (start, length) in pixels_of(window(17, 71)) {
            let (before, span) = (case.noise(90), Rect::new(start, 0, length as u32, 1));
            let after = |paint| {
                let mut row = before.clone();
                Canvas::new(&mut row, 90, 1)
                    .unwrap()
                    .with_format(format)
                    .with_simd(level)
                    .draw(span, paint);
                row
            };
            assert_eq!(after(Color::rgba(255, 9, 200, 0).into()), before, "{format:?}, {level}");
            let (opaque, any) = (after(Color::rgb(255, 9, 200).into()), after(case.pick(&paints)));
            for x in 0..90 {
                if span.contains(x as i32, 0) {
                    assert_eq!(
                        opaque[x] & meaning,
                        pack(format, [255, 9, 200, 255]),
                        "{format:?}, {level}"
                    );
                } else {
                    assert_eq!(
                        [opaque[x], any[x]],
                        [before[x]; 2],
                        "{format:?}, {level}, {span:?}"
                    );
                }
            }
        }
    }
}

#[test]
fn a_ring_between_fill_and_border() {
    let (ellipse, curve) = centered(40.3, 24.6);
    for width in [3.0, 6.0] {
        let mut frame = Framebuffer::new(100, 100).unwrap();
        let mut canvas = frame.canvas();
        canvas.clear(Color::WHITE);
        canvas.draw(ellipse.fill(), Color::BLACK);
        canvas.draw(ellipse.stroke(width), Color::BLACK);
        for (pixel, &color) in pixels_of(window(100, 100)).zip(frame.pixels()) {
            assert!(
                color == 0 || depth(curve, pixel) > f64::from(width) / 2.0 - 0.71,
                "{pixel:?} is {color:06x}"
            );
        }
    }
}

/// The peers benchmark times these two.
#[test]
fn a_stall_on_dense_dashes() {
    let (radii, wide) = ([700.0, 300.0], Pen::plain(400.0, Side::Inside));
    let dots = Pen { round: true, dashes: Some([0.0, 4.0]), ..wide };
    let hairs = Pen { dashes: Some([0.1, 0.1]), ..Pen::plain(60.0, Side::Centered) };
    for (pen, corners) in [(dots, [(350, 360), (1640, 530)]), (hairs, [(950, 205), (1680, 530)])] {
        let figure = Figure { center: [960.0, 540.0], radii, angle: 0.0, form: Form::Stroke(pen) };
        let picture = Picture::drawn(figure.shape(), 1920, 1080);
        for view in corners.map(|(x, y)| Rect::new(x, y, 12, 12)) {
            let region = Region::new(&figure, view);
            for pixel in pixels_of(view) {
                let (drawn, truth) = (picture.at(pixel), region.coverage(pixel));
                assert!((f64::from(drawn) - truth).abs() <= 1.0, "{pixel:?} is {drawn}: {figure}");
            }
        }
    }
}
