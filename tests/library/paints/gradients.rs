//! Gradients of every kind against their definition, in every blend and format.

use std::collections::HashSet;
use std::f64::consts::TAU;

use ellipsa::{
    Batch, Blend, Canvas, Color, Ellipse, Framebuffer, Gradient, Paint, PixelFormat, Rect, Shape,
};

use super::{HEIGHT, WIDTH, drawn, shape_and_rim, valid_pixels};
use crate::support::generate;
use crate::support::oracle::blend::{Mixer, Rgba};
use crate::support::oracle::curve::Curve;
use crate::support::oracle::plane::{Point, point};
use crate::support::picture::{Picture, window};
use crate::support::random::{Case, oracle_cases, property_cases};
use crate::support::scene::{self, BLENDS, FORMATS, Numbers};

#[derive(Clone, Copy, Debug)]
enum Course {
    Radial,
    Sweep(f32, f32),
    Linear(f32),
}

impl Course {
    fn any(case: &mut Case) -> Self {
        let (angle, turn) = (generate::angle(case), std::f32::consts::TAU);
        let sizes = [case.uniform(0.0..turn), case.magnitude(1e-4..9.0), turn];
        let sweep = case.sign() * case.pick(&sizes);
        case.pick(&[Self::Radial, Self::Sweep(angle, sweep), Self::Linear(angle)])
    }

    fn paint(self, stops: &[(f32, Color)]) -> Paint {
        let gradient = match stops.len() {
            2 => Gradient::new::<2>(stops.try_into().unwrap()),
            3 => Gradient::new::<3>(stops.try_into().unwrap()),
            5 => Gradient::new::<5>(stops.try_into().unwrap()),
            _ => Gradient::new::<8>(stops.try_into().unwrap()),
        };
        match self {
            Self::Radial => gradient.radial(),
            Self::Sweep(start, sweep) => gradient.sweep(start, sweep),
            Self::Linear(angle) => gradient.linear(angle),
        }
    }

    fn t(self, rim: Curve, place: Point) -> f64 {
        let own = rim.to_own(place);
        match self {
            Self::Radial => rim.to_unit(own).length(),
            Self::Sweep(start, sweep) => {
                let (way, size) = (f64::from(sweep.signum()), f64::from(sweep.abs()).min(TAU));
                let turned = (way * (own.y.atan2(own.x) - f64::from(start))).rem_euclid(TAU);
                if TAU - turned < turned - size { 0.0 } else { (turned / size).min(1.0) }
            }
            Self::Linear(angle) => {
                let ahead = Point::at_angle(angle.into());
                let front = rim.at((rim.b * ahead.y).atan2(rim.a * ahead.x)).dot(ahead);
                (own.dot(ahead) + front) / (2.0 * front)
            }
        }
    }

    /// The least and the greatest t within 1/64 pixel.
    fn range(self, rim: Curve, place: Point) -> [f64; 2] {
        let ring =
            (0..16).map(|i| place + Point::at_angle(TAU * f64::from(i) / 16.0) * (1.0 / 64.0));
        let here = self.t(rim, place);
        ring.map(|near| self.t(rim, near))
            .fold([here; 2], |[low, high], t| [low.min(t), high.max(t)])
    }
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

/// Draws a random gradient on a shape and returns the worst error, in steps of 1/255.
fn error(case: &mut Case, shape: Shape, rim: Curve, linear_light: bool) -> f64 {
    let course = Course::any(case);
    let seen = [point(0.0, 0.0), point(WIDTH.into(), HEIGHT.into())].map(|at| course.t(rim, at));
    let stops = any_stops(case, seen);
    let mixer = Mixer { format: case.pick(&FORMATS), blend: case.pick(&BLENDS), linear_light };
    case.note(format_args!("{course:?}, {stops:?}, {mixer:?}"));
    let paint = course.paint(&stops).blend(mixer.blend);
    let paint = if linear_light { paint.linear_light() } else { paint };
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
        let [low, high] = course.range(rim, Point::center_of(pixel));
        let error_with = |steps| {
            let paints = paints_between(mixer, &stops, [low, high], steps);
            mixer.error_from_range(&paints, coverage, before, after)
        };
        // In linear light a channel can peak between two stops, which only a slow search finds.
        let error =
            Some(error_with(1)).filter(|&error| error < 0.6).unwrap_or_else(|| error_with(500));
        assert!(error <= 1.0, "{pixel:?}, at t from {low} to {high}, is {error} off");
        worst = worst.max(error);
    }
    worst
}

fn measure(name: &str, shape_and_rim: fn(&mut Case) -> (Shape, Curve)) {
    for linear_light in [false, true] {
        let errors = oracle_cases(4).map(|mut case| {
            let (shape, rim) = shape_and_rim(&mut case);
            error(&mut case, shape, rim, linear_light)
        });
        let worst = errors.fold(0.0, f64::max);
        println!("{name}, linear light {linear_light}: worst error {worst:.3}/255");
    }
}

#[test]
fn gradients_follow_their_definition() {
    measure("gradients", shape_and_rim);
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
        (ellipse.fill(), rim)
    });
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
        let course =
            case.pick(&[Course::Radial, Course::Sweep(first, second), Course::Linear(first)]);
        let stops: Vec<_> = (0..case.pick(&[2, 3, 8]))
            .map(|_| (number(&mut case), scene::color(&mut case)))
            .collect();
        let paint = course.paint(&stops).blend(case.pick(&BLENDS));
        let paint = if case.one_in(4) { paint.linear_light() } else { paint };
        case.note(format_args!("{paint:?}"));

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
    let distinct = [stops.radial(), stops.linear(0.0), stops.linear(1.0), stops.sweep(0.0, 1.0)];
    assert_eq!(HashSet::from(distinct).len(), 4);
}
