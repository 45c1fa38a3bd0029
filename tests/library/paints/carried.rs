//! Gradients under matrices, and on round caps.

use std::f32::consts::{FRAC_PI_2, PI, TAU};

use ellipsa::{Color, Ellipse, Framebuffer, Gradient, Paint, PixelEllipse, Rect, Shape, Stroke};

use super::gradients::{error, measure};
use super::{HEIGHT, WIDTH};
use crate::support::figure::{Figure, Form, Pen, Side, Slice};
use crate::support::generate;
use crate::support::oracle::gradient::{Course, Frame};
use crate::support::oracle::plane::Point;
use crate::support::picture::{Picture, pixels_of, window};
use crate::support::random::{Case, oracle_cases};
use crate::support::scene::{self, Numbers};

const RAMP: Gradient = Gradient::new([(0.0, Color::GREEN), (1.0, Color::RED)]);
const VIEW: Rect = Rect::new(0, 0, 128, 128);

/// The red of each pixel of [`VIEW`], which under [`RAMP`] is 255·t.
fn reds(shape: Shape, paint: Paint) -> Picture {
    let mut frame = Framebuffer::new(128, 128).unwrap();
    frame.canvas().draw(shape, paint);
    Picture::from_fn(VIEW, |(x, y)| (frame.pixels()[(y * 128 + x) as usize] >> 16) as u8)
}

/// A scale, a mirror, a shear and a turn about a point.
fn matrix(case: &mut Case, [cx, cy]: [f32; 2]) -> [f32; 6] {
    let degrees = [15.0 * case.int(-24..=24) as f32, 0.0, case.uniform(0.0..360.0)];
    let (sin, cos) = case.pick(&degrees).to_radians().sin_cos();
    let [x, y] = [(); 2].map(|()| {
        let any = case.magnitude(0.4..2.5);
        case.pick(&[1.0, 1.0, 0.5, 2.0, any]) * case.sign()
    });
    let shear = case.uniform(-1.5..1.5);
    let shear = case.pick(&[0.0, 0.0, 1.0, shear]);
    let [a, b, c, d] = [x * cos, x * sin, y * (shear * cos - sin), y * (shear * sin + cos)];
    [a, b, c, d, cx - a * cx - c * cy, cy - b * cx - d * cy]
}

/// A figure under so many matrices, which turn about `pivot`.
fn under(case: &mut Case, figure: &Figure, count: i32, pivot: [f32; 2]) -> (Shape, Frame) {
    let matrices: Vec<_> = (0..count).map(|_| matrix(case, pivot)).collect();
    case.note(format_args!("{figure} under {matrices:?}"));
    let shape = matrices.iter().fold(figure.shape(), |shape, &matrix| shape.transformed(matrix));
    (shape, Frame::under(figure, matrices))
}

#[test]
fn the_image_of_a_point_has_the_colour_that_the_point_had() {
    measure("carried gradients", |case| {
        let (figure, count) =
            (scene::figure(case, Numbers::Ordinary, window(WIDTH, HEIGHT)), case.int(1..=3));
        let (shape, frame) = under(case, &figure, count, [18.0, 7.0]);
        (if case.one_in(6) { shape.aliased() } else { shape }, frame)
    });
}

#[test]
fn a_flat_ellipse_carries_its_gradient_too() {
    for mut case in oracle_cases(1) {
        let pen = Pen { width: 6.0, side: Side::Centered, round: false, dashes: None, offset: 0.0 };
        let (radii, angle) = (case.pick(&[[12.0, 0.0], [0.0, 12.0]]), generate::angle(&mut case));
        let figure = Figure { center: [18.0, 7.0], radii, angle, form: Form::Stroke(pen) };
        let (shape, frame) = under(&mut case, &figure, 2, figure.center);
        let course =
            case.pick(&[Course::Linear(0.5), Course::Linear(-2.0), Course::Sweep(1.0, TAU)]);
        error(&mut case, shape, &frame, course, false);
    }
}

#[test]
fn a_mirror_does_not_turn_it_over() {
    let mirrored =
        Ellipse::circle(0.0, 0.0, 40.0).fill().transformed([-1.0, 0.0, 0.0, 1.0, 50.0, 50.0]);
    let reds = reds(mirrored, RAMP.linear(FRAC_PI_2));
    assert_eq!([reds.at((50, 12)), reds.at((50, 87))], [8, 247]);
}

#[test]
fn it_turns_smoothly_under_a_tilted_camera() {
    let inner = Picture::of_spans(Ellipse::new(50.0, 50.0, 38.0, 18.0).fill(), VIEW).lit();
    let there_and_back =
        Gradient::new([(0.0, Color::GREEN), (0.5, Color::RED), (1.0, Color::GREEN)]);
    for paint in [RAMP.linear(0.0), RAMP.radial_from([0.3, 0.0]), there_and_back.sweep(0.0, TAU)] {
        let frame = |degrees: i32| {
            let dial = Ellipse::circle(0.0, 0.0, 40.0).rotated((degrees as f32).to_radians());
            reds(dial.fill().transformed([1.0, 0.0, 0.0, 0.5, 50.0, 50.0]), paint)
        };
        let mut last = frame(0);
        for degrees in 1..=360 {
            let next = frame(degrees);
            let change = inner.iter().map(|&pixel| next.at(pixel).abs_diff(last.at(pixel))).max();
            assert!(matches!(change, Some(1..=3)), "{change:?} at {degrees}°, with {paint:?}");
            last = next;
        }
    }
}

#[test]
fn other_shapes_follow_their_own_ellipse() {
    let (mirror, paint) = ([-1.0, 0.0, 0.0, 1.0, 100.0, 0.0], RAMP.linear(0.0));
    let rect = Rect::new(10, 10, 80, 80);
    assert!(
        reds(Shape::from(rect).transformed(mirror), paint).values
            == reds(rect.into(), paint).values
    );
    // The first axis of these now points left, so a quarter turn from it points up.
    let smooth = Ellipse::new(50.0, 50.0, 40.0, 30.0).transformed(mirror).fill();
    for shape in [smooth, PixelEllipse::new(50, 50, 40, 30).fill().transformed(mirror)] {
        let reds = reds(shape, RAMP.linear(FRAC_PI_2));
        assert!(reds.at((50, 25)) > 200 && reds.at((50, 75)) < 50, "{shape:?}");
    }
}

#[test]
fn a_start_cap_has_the_colour_of_the_start() {
    let pen = Stroke::new(16.0).round_caps();
    for sweep in [FRAC_PI_2, 1e-7, 0.9 * TAU] {
        let gauge = Ellipse::circle(64.0, 64.0, 50.0).arc(-PI / 2.0, sweep, pen);
        let mut frame = Framebuffer::new(128, 128).unwrap();
        frame.canvas().draw(gauge, RAMP.sweep(-PI / 2.0, TAU));
        assert_eq!(frame.pixels()[14 * 128 + 60], 0x00FF00, "{sweep}");
    }
}

#[test]
fn a_round_cap_goes_on_from_its_own_end() {
    let mut checked = 0;
    for mut case in oracle_cases(4) {
        let (start, any) = (generate::angle(&mut case) % 7.0, case.uniform(0.1..0.999 * TAU));
        let size = case.pick(&[0.001, FRAC_PI_2, PI, 0.9 * TAU, 0.97 * TAU, any, any]);
        let (slice, width) = (Slice { start, sweep: size * case.sign() }, case.uniform(4.0..12.0));
        let pen = Pen { width, side: Side::Centered, round: true, dashes: None, offset: 0.0 };
        let (radii, angle) = ([24.0, case.pick(&[24.0, 24.0, 16.0])], generate::angle(&mut case));
        let figure = Figure { center: [64.0; 2], radii, angle, form: Form::Arc(slice, pen) };
        let count = case.int(0..=1);
        let (shape, frame) = under(&mut case, &figure, count, figure.center);

        // The gradient starts at either end of the arc or near one, and runs either way.
        let from = start + case.pick(&[0.0, slice.sweep]) + case.pick(&[0.0, 0.0, 0.05, -0.05]);
        let course = Course::Sweep(from, case.sign() * case.pick(&[TAU, TAU, 6.2, size]));
        case.note(format_args!("{course:?}"));
        let reds = reds(shape.aliased(), course.paint(&[(0.0, Color::GREEN), (1.0, Color::RED)]));

        // Where the caps all but touch, the seam between them may cut a sliver from either.
        if size > 0.8 * TAU && (count > 0 || radii[0] != radii[1]) {
            continue;
        }
        for (end, angle) in [start, start + slice.sweep].into_iter().enumerate() {
            // A cap is an arc of hardly any length, on its own side of the whole arc's middle.
            let dot = figure.ellipse().arc(angle, 1e-4, Stroke::new(width).round_caps());
            let towards = PI.copysign(slice.sweep) * [-1.0, 1.0][end];
            let side = figure.ellipse().scaled(9.0).pie(start + slice.sweep / 2.0, towards);
            let [dot, side] = [dot, side].map(|shape| {
                frame.matrices.iter().fold(shape, |shape, &matrix| shape.transformed(matrix))
            });
            for pixel in pixels_of(dot.bounds().intersection(VIEW)) {
                let (x, y) = (pixel.0 as f32 + 0.5, pixel.1 as f32 + 0.5);
                let is_inside =
                    |shape: Shape| [-0.01, 0.01].iter().all(|d| shape.contains(x + d, y + d / 3.0));
                if !(dot.contains(x, y) && is_inside(side) && shape.contains(x, y)) {
                    continue;
                }
                let [low, high] = frame.range(course, Point::center_of(pixel), end);
                let is_right =
                    (255.0 * low - 1.0..=255.0 * high + 1.0).contains(&reds.at(pixel).into());
                assert!(is_right, "{pixel:?} of cap {end} is {}, for t = {low}", reds.at(pixel));
                checked += 1;
            }
        }
    }
    assert!(checked > 0);
}
