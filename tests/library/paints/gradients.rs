//! Gradients of every kind against their definition, in every blend and format.

use std::collections::HashSet;

use ellipsa::{
    Batch, Blend, Canvas, Color, Ellipse, Framebuffer, Gradient, Paint, PixelFormat, Rect, Shape,
};

use super::{HEIGHT, WIDTH, drawn, shape_and_frame, valid_pixels};
use crate::support::figure::{Figure, Form};
use crate::support::generate;
use crate::support::oracle::blend::{Mixer, Rgba};
use crate::support::oracle::curve::Curve;
use crate::support::oracle::gradient::{Course, Frame};
use crate::support::oracle::plane::{Point, point};
use crate::support::picture::{Picture, window};
use crate::support::random::{Case, oracle_cases, property_cases};
use crate::support::scene::{self, BLENDS, FORMATS, Numbers};

pub(super) fn any_course(case: &mut Case) -> Course {
    let (angle, turn) = (generate::angle(case), std::f32::consts::TAU);
    let sizes = [case.uniform(0.0..turn), case.magnitude(1e-4..9.0), turn];
    let sweep = case.sign() * case.pick(&sizes);
    let focus = [(); 2].map(|()| {
        let any = case.uniform(-1.0..1.0);
        case.pick(&[0.0, 0.5, -0.99, 1.0, 30.0, any, any, any, any])
    });
    case.pick(&[
        Course::Radial,
        Course::Focal(focus),
        Course::Sweep(angle, sweep),
        Course::Linear(angle),
    ])
}

/// Stops in any order, steps included. Some crowd among the values of t that can be seen.
fn any_stops(case: &mut Case, seen: [f64; 2]) -> Vec<(f32, Color)> {
    let (count, crowd) = (case.pick(&[2, 2, 3, 5, 8]), case.one_in(2));
    let mut stop = || {
        let share = case.uniform(-0.2..1.2);
        let crowded = (seen[0] + (seen[1] - seen[0]) * f64::from(share)) as f32;
        (
            if crowd { crowded } else { case.pick(&[0.0, 1.0, share, share, share]) },
            scene::color(case),
        )
    };
    let mut stops: Vec<_> = (0..count).map(|_| stop()).collect();
    if !case.one_in(4) {
        stops.sort_by(|a, b| a.0.total_cmp(&b.0));
    }
    stops
}

/// The colours from one t to another: those of the stops there, and `steps` from each to the next.
fn paints_between(
    mixer: Mixer,
    stops: &[(f64, Color)],
    [low, high]: [f64; 2],
    steps: u32,
) -> Vec<Rgba> {
    let passed = stops.iter().filter(|stop| (low..=high).contains(&stop.0));
    let mut paints: Vec<_> = passed.clone().map(|stop| mixer.paint([stop.1; 2], 0.0)).collect();
    let mut from = low;
    for to in passed.map(|stop| stop.0).chain([high]) {
        let places =
            (0..=steps).map(|step| from + (to - from) * f64::from(step) / f64::from(steps));
        paints.extend(places.flat_map(|t| mixer.between(stops, t)));
        from = to;
    }
    paints
}

/// Draws random stops on a shape and returns the worst error, in steps of 1/255.
pub(super) fn error(
    case: &mut Case,
    shape: Shape,
    frame: &Frame,
    course: Course,
    linear_light: bool,
) -> f64 {
    let corners = [point(0.0, 0.0), point(WIDTH.into(), HEIGHT.into())];
    let seen = corners.map(|at| frame.t(course, at, 0));
    let stops = any_stops(case, seen);
    let mixer = Mixer { format: case.pick(&FORMATS), blend: case.pick(&BLENDS), linear_light };
    case.note(format_args!("{course:?}, {stops:?}, {mixer:?}"));
    let paint = course.paint(&stops).blend(mixer.blend);
    let paint = if linear_light { paint.linear_light() } else { paint };
    let (paint, tolerance) = if case.one_in(4) { (paint.dithered(), 1.5) } else { (paint, 1.0) };
    let before = valid_pixels(case, mixer.format, WIDTH * HEIGHT);
    let after = drawn(case, &before, mixer.format, |view| view.draw(shape, paint));

    let raise = |highest: &mut f64, &(at, color): &(f32, Color)| {
        *highest = highest.max(at.into());
        Some((*highest, color))
    };
    let stops: Vec<_> = stops.iter().scan(f64::MIN, raise).collect();
    let (coverage, mut worst) = (Picture::of_spans(shape, window(WIDTH, HEIGHT)), 0.0_f64);
    for (((pixel, coverage), before), after) in coverage.iter().zip(before).zip(after) {
        assert!(coverage > 0 || after == before, "{pixel:?} is outside the shape");
        assert!(mixer.format != PixelFormat::Xrgb || after >> 24 == 0, "the top byte is set");
        // Which cap a pixel belongs to is left to another test.
        let ranges = [0, 1].map(|end| frame.range(course, Point::center_of(pixel), end));
        let error_with = |steps| {
            let paints = ranges.map(|range| paints_between(mixer, &stops, range, steps));
            let [first, second] =
                paints.map(|p| mixer.error_from_range(&p, coverage, before, after));
            first.min(second)
        };
        // In linear light a channel can peak between two stops, which only a slow search finds.
        let is_plain = |&error: &f64| error < tolerance - 0.4;
        let error = Some(error_with(1)).filter(is_plain).unwrap_or_else(|| error_with(500));
        assert!(error <= tolerance, "{pixel:?}, at t in {ranges:?}, is {error} off");
        worst = worst.max(error);
    }
    worst
}

pub(super) fn measure(name: &str, shape_and_frame: fn(&mut Case) -> (Shape, Frame)) {
    for linear_light in [false, true] {
        let errors = oracle_cases(4).map(|mut case| {
            let ((shape, frame), course) = (shape_and_frame(&mut case), any_course(&mut case));
            error(&mut case, shape, &frame, course, linear_light)
        });
        let worst = errors.fold(0.0, f64::max);
        println!("{name}, linear light {linear_light}: worst error {worst:.3}/255, with dither");
    }
}

#[test]
fn gradients_follow_their_definition() {
    measure("gradients", shape_and_frame);
}

#[test]
fn gradients_follow_their_definition_far_from_the_centre() {
    measure("large gradients", |case| {
        let rx =
            if case.one_in(2) { case.uniform(4000.0..8192.0) } else { case.magnitude(1e3..1e6) };
        let (ry, angle) = (rx / case.magnitude(1.0..30.0), generate::angle(case));
        let mut rim = Curve {
            center: point(0.0, 0.0),
            axis: Point::at_angle(angle.into()),
            a: rx.into(),
            b: ry.into(),
        };
        let seen = rim.to_screen(rim.at(case.uniform(0.0..7.0).into()) * 0.98);
        let [x, y] = [seen.x, seen.y].map(|offset| -offset as f32);
        rim.center = point(x.into(), y.into());
        let ellipse = Ellipse::new(x, y, rx, ry).rotated(angle);
        case.note(format_args!("{ellipse:?}"));
        (ellipse.fill(), rim.into())
    });
}

/// Pixels are placed in another precision from 8,192 pixels away.
#[test]
fn gradients_follow_their_definition_on_a_very_wide_stroke() {
    measure("wide strokes", |case| {
        let [x, y] = [(); 2].map(|()| {
            let (edge, any) = (8192.0 * case.sign(), case.uniform(-2e4..2e4));
            case.pick(&[0.0, edge, edge, any]) + case.int(0..=28) as f32 / 2.0
        });
        let radii = [case.uniform(200.0..400.0), 200.0];
        let figure =
            Figure { center: [x, y], radii, angle: generate::angle(case), form: Form::Fill };
        case.note(figure);
        (figure.ellipse().stroke(case.pick(&[7e4, 1e6])), Frame::of(&figure))
    });
}

/// If a stroke's width chose the precision, some of these pixels would be rounded the other way.
#[test]
fn a_vignette_does_not_depend_on_how_far_it_reaches() {
    let stops = Gradient::new([(1.0, Color::TRANSPARENT), (1.1, Color::WHITE), (3.0, Color::RED)]);
    for paint in [stops.radial(), stops.radial_from([0.2, 0.3]), stops.linear(0.4)] {
        let [first, rest @ ..] = [7000.0, 8000.0, 20_000.0, 1e6].map(|width| {
            let mut frame = Framebuffer::new(1920, 40).unwrap();
            frame.canvas().draw(Ellipse::new(900.0, 50.0, 300.0, 200.0).stroke(width), paint);
            frame
        });
        assert!(first.pixels()[1900] != 0 && rest.iter().all(|frame| *frame == first), "{paint:?}");
    }
}

#[test]
fn the_short_cut_for_a_fade_gives_the_pixels_of_the_general_path() {
    for mut case in oracle_cases(4) {
        let (shape, format) = (shape_and_frame(&mut case).0, case.pick(&FORMATS));
        let clear = (case.pick(&[1.0, 0.5, 1.25]), scene::color(&mut case).with_alpha(0));
        let stops = [(0.0, scene::color(&mut case)), clear];
        let blend = case.pick(&[Blend::Over, Blend::Add]);
        let before = valid_pixels(&mut case, format, WIDTH * HEIGHT);
        // No pixel comes before the centre, so the extra stop shows nowhere.
        let longer = Gradient::new([(-1.0, stops[0].1), stops[0], clear]);
        let [short, general] = [Gradient::new(stops), longer].map(|gradient| {
            let paint = gradient.radial().blend(blend);
            drawn(&mut case, &before, format, |view| view.draw(shape, paint))
        });
        assert!(short == general, "{stops:?}, {blend:?}");
    }
}

#[test]
fn opacity_multiplies_every_alpha() {
    for mut case in oracle_cases(4) {
        let (course, any) = (any_course(&mut case), case.uniform(0.0..1.0));
        let share = case.pick(&[0.0, 0.25, 0.5, 1.0, -3.0, 7.0, any]);
        let stops = any_stops(&mut case, [0.0, 1.0]);
        let fade = |color: Color| {
            color.with_alpha((f32::from(color.a()) * share.clamp(0.0, 1.0)).round() as u8)
        };
        let faded: Vec<_> = stops.iter().map(|&(at, color)| (at, fade(color))).collect();
        let blend = case.pick(&BLENDS);
        let settings = |paint: Paint| paint.blend(blend).linear_light().dithered();
        assert_eq!(Paint::from(stops[0].1).opacity(share), faded[0].1.into());
        let paints =
            [settings(course.paint(&stops)).opacity(share), settings(course.paint(&faded))];
        assert_eq!(eight_across(paints[0]), eight_across(paints[1]), "{paints:?}");
    }
}

#[test]
fn a_gradient_is_the_same_at_the_far_end_of_the_largest_canvas() {
    let gradient = Gradient::new([(0.2, Color::RED), (0.5, Color::WHITE), (0.5, Color::BLUE)]);
    for paint in [gradient.radial(), gradient.sweep(1.0, -5.0), gradient.linear(2.0)] {
        let mut frame = Framebuffer::new(32_768, 12).unwrap();
        for x in [16.25, 32_752.25] {
            frame.canvas().draw(Ellipse::new(x, 6.5, 12.0, 4.0).rotated(0.2).fill(), paint);
        }
        for row in frame.pixels().chunks(32_768) {
            assert_eq!(row[..32], row[32_736..], "{paint:?}");
        }
    }
}

/// On noise, any shape with any numbers in the gradient too.
#[test]
fn no_gradient_panics_or_differs_between_levels_views_and_batches() {
    for mut case in property_cases().step_by(4) {
        let shape = scene::shape(&mut case, Numbers::Extreme, window(WIDTH, HEIGHT));
        let number = |case: &mut Case| {
            let (any_bits, usual) = (f32::from_bits(case.bits() as u32), case.uniform(-1.0..2.0));
            case.pick(&[any_bits, 0.0, 1e-45, f32::MIN, f32::MAX, usual, usual, usual])
        };
        let (first, second) = (number(&mut case), number(&mut case));
        let course = case.pick(&[
            Course::Radial,
            Course::Focal([first, second]),
            Course::Sweep(first, second),
            Course::Linear(first),
        ]);
        let matrix = [(); 6].map(|()| number(&mut case));
        let shape = case.pick(&[shape, shape, shape.transformed(matrix)]);
        let stops: Vec<_> = (0..case.pick(&[2, 3, 8]))
            .map(|_| (number(&mut case), scene::color(&mut case)))
            .collect();
        let paint = course.paint(&stops).blend(case.pick(&BLENDS));
        let paint = if case.one_in(4) { paint.linear_light() } else { paint };
        let paint = if case.one_in(4) { paint.dithered() } else { paint };
        let paint = if case.one_in(4) { paint.opacity(number(&mut case)) } else { paint };
        case.note(format_args!("{paint:?} on {shape:?}"));

        let (before, format) = (case.noise((WIDTH * HEIGHT) as usize), case.pick(&FORMATS));
        let draws = [(window(3, 3).into(), Paint::radial(Color::RED, Color::BLUE)), (shape, paint)];
        let direct = drawn(&mut case, &before, format, |view| {
            draws.into_iter().for_each(|(shape, paint)| view.draw(shape, paint));
        });
        let mut batched = before;
        let canvas = Canvas::new(&mut batched, WIDTH as usize, HEIGHT as usize).unwrap();
        canvas.with_format(format).draw_batch(&mut Batch::from_iter(draws));
        assert!(direct == batched, "a batch differs");
    }
}

/// One row of blue values, under a rectangle whose pixels have t = 1/16, 3/16 and so on.
fn eight_across(paint: Paint) -> [u32; 8] {
    let mut row = [7; 8];
    Canvas::new(&mut row, 8, 1).unwrap().draw(Rect::new(0, 0, 8, 1), paint);
    row
}

#[test]
fn stops_out_of_order_are_raised_and_make_a_step() {
    let stops = [(0.5, 0), (0.2, 100), (1.5, 228)].map(|(at, blue)| (at, Color::hex(blue)));
    assert_eq!(eight_across(Gradient::new(stops).linear(0.0)), [0, 0, 0, 0, 108, 124, 140, 156]);
}

#[test]
fn stops_may_be_as_far_apart_as_numbers_go() {
    let stops = [(-1e38, Color::hex(0)), (3e38, Color::hex(200))];
    assert_eq!(eight_across(Gradient::new(stops).linear(0.0)), [50; 8]);
}

#[test]
fn a_nan_or_an_infinity_draws_nothing() {
    for bad in [f32::NAN, f32::INFINITY, f32::NEG_INFINITY] {
        let good = Gradient::new([(0.0, Color::RED), (1.0, Color::RED)]);
        let paints = [
            Gradient::new([(bad, Color::RED), (1.0, Color::RED)]).radial(),
            Gradient::new([(0.0, Color::RED), (bad, Color::BLUE)]).linear(0.0),
            good.sweep(bad, 1.0),
            good.sweep(0.0, bad),
            good.linear(bad),
            good.radial_from([bad, 0.0]),
            good.radial_from([0.5, bad]).dithered(),
            Paint::radial(Color::RED, Color::BLUE).opacity(bad),
            Paint::from(Color::RED).opacity(bad).opacity(1.0),
        ];
        for paint in paints {
            assert_eq!(eight_across(paint.blend(Blend::Replace)), [7; 8], "{paint:?}");
        }
    }
}

#[test]
fn paints_that_mean_the_same_are_equal() {
    const FADE: Paint = Paint::radial(Color::RED, Color::BLUE).blend(Blend::Add);
    let stops = Gradient::new([(-0.0, Color::RED), (1.0, Color::BLUE)]);
    assert_eq!(HashSet::from([FADE, stops.radial().blend(Blend::Add)]).len(), 1);
    assert_eq!(Paint::radial(Color::RED, Color::RED), Color::RED.into());
    assert_eq!(stops.radial_from([-0.0, 0.0]), stops.radial());
    let distinct = [stops.radial(), stops.linear(0.0), stops.linear(1.0), stops.sweep(0.0, 1.0)];
    assert_eq!(HashSet::from(distinct).len(), 4);
}
