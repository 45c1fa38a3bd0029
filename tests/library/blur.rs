//! Blurs, against a slow convolution.

use ellipsa::{Ellipse, Line, PixelEllipse, Rect, RoundedRect, Shape, Stroke};

use crate::support::figure::{Figure, Form, Pen, Side, Slice};
use crate::support::generate::{self, Size, Style};
use crate::support::oracle::blur::{Convolution, reach};
use crate::support::oracle::plane::Cell;
use crate::support::oracle::region::Region;
use crate::support::picture::{Picture, window};
use crate::support::random::{Case, oracle_cases};
use crate::support::{flat, typed};

const VIEW: Rect = Rect::new(0, 0, 5, 5);

/// From 0.05 to 500, with what people type and the value at which the kernel changes its formula.
fn sigma(case: &mut Case) -> f32 {
    let [any, small] = [0.05..500.0, 0.05..4.0].map(|range| case.magnitude(range));
    let typed = case.pick(&[0.05, 0.25, 0.5, 0.799, 0.8, 1.0, 2.0, 8.0, 500.0]);
    case.pick(&[any, small, typed])
}

/// The worst pixel's error, which must be within the promise.
#[track_caller]
fn error(shape: Shape, area: &dyn Fn(Cell) -> f64, sigma: f32, view: Rect) -> f64 {
    let truth = Convolution::new(area, sigma, view);
    Picture::of_spans(shape.blurred(sigma), view).iter().fold(0.0, |worst, (pixel, drawn)| {
        let truth = truth.coverage(pixel);
        let error = (f64::from(drawn) - truth).abs();
        assert!(error <= 1.5, "with σ {sigma}, {pixel:?} is {drawn}, not {truth}");
        error.max(worst)
    })
}

#[track_caller]
fn figure_error(figure: &Figure, sigma: f32, view: Rect) -> f64 {
    let region = Region::new(figure, reach(view, sigma));
    error(figure.shape(), &|cell| region.area(cell), sigma, view)
}

/// The window, moved by up to two σ so that the tails are seen too.
fn beside(case: &mut Case, sigma: f32) -> Rect {
    let [x, y] =
        [(); 2].map(|()| (case.pick(&[0.0, 1.0]) * case.uniform(-2.0..2.0) * sigma) as i32);
    Rect { x, y, ..VIEW }
}

#[test]
fn parts_of_ellipses_are_within_a_step_and_a_half() {
    let mut worst = 0.0_f64;
    for mut case in oracle_cases(1) {
        let (style, size) = (case.pick(&Style::ALL), case.pick(&Size::ALL[..3]));
        let mut figure = match case.one_in(2) {
            true => typed::figure(&mut case, style),
            false => generate::figure(&mut case, style, size),
        };
        generate::aim(&mut case, &mut figure, VIEW);
        case.note(figure);
        // The oracle is slow where it sees hundreds of dashes.
        let period =
            figure.form.pen().and_then(|pen| pen.dashes).map_or(f32::MAX, |[on, off]| on + off);
        let sigma = sigma(&mut case).min(4.0 * period);
        worst = worst.max(figure_error(&figure, sigma, beside(&mut case, sigma)));
    }
    println!("blurred ellipses: worst error {worst:.3}/255");
}

#[test]
fn lines_and_rectangles_are_within_a_step_and_a_half() {
    let mut worst = 0.0_f64;
    for mut case in oracle_cases(2) {
        let (flat, sigma) = (flat::any(&mut case, VIEW), sigma(&mut case));
        worst = worst.max(error(
            flat.shape(),
            &|cell| flat.area(cell),
            sigma,
            beside(&mut case, sigma),
        ));
    }
    println!("blurred lines and rectangles: worst error {worst:.3}/255");
}

/// Only a shape about as large as its blur is still bright, so each σ gets its own.
#[test]
fn a_shape_of_the_size_of_its_blur_is_within_a_step_and_a_half() {
    let mut worst = 0.0_f64;
    for mut case in oracle_cases(1) {
        let (sigma, angle) = (sigma(&mut case), generate::angle(&mut case));
        let radii = [(); 2].map(|()| (sigma + 0.2) * case.magnitude(0.3..6.0));
        let (slice, width) =
            (generate::slice(&mut case, radii), radii[1] * case.magnitude(0.2..2.0));
        let pen = Pen { round: case.one_in(2), ..Pen::plain(width, Side::Centered) };
        // The oracle is slow on a large stroke.
        let arc = if sigma < 4.0 { Form::Arc(slice, pen) } else { Form::Ring(0.6, Some(slice)) };
        let form = case.pick(&[Form::Fill, Form::Pie(slice), Form::Chord(slice), arc]);
        let mut figure = Figure { center: [0.0; 2], radii, angle, form };
        generate::aim(&mut case, &mut figure, VIEW);
        case.note(figure);
        worst = worst.max(figure_error(&figure, sigma, beside(&mut case, sigma)));
    }
    println!("blurred specks: worst error {worst:.3}/255");
}

#[test]
fn fine_dashes_are_within_a_step_and_a_half_on_either_side_of_their_tone() {
    let half = Slice { start: 0.0, sweep: 3.0 };
    for (period, slice) in [(1.45, None), (1.55, None), (0.04, Some(half)), (0.06, Some(half))] {
        for round in [false, true] {
            let (width, dashes) = (if round { 0.02 } else { 4.0 }, Some([period / 2.0; 2]));
            let pen = Pen { round, dashes, ..Pen::plain(width, Side::Inside) };
            let form = slice.map_or(Form::Stroke(pen), |slice| Form::Arc(slice, pen));
            figure_error(
                &Figure { center: [-36.0, 2.0], radii: [40.0; 2], angle: 0.0, form },
                2.0,
                VIEW,
            );
        }
    }
}

#[test]
fn a_rect_blurs_as_a_rectangle_and_is_otherwise_still_a_rect() {
    let (rect, smooth) = (Rect::new(5, 6, 9, 4), RoundedRect::new(5.0, 6.0, 9.0, 4.0, 0.0).fill());
    let blurred = Shape::from(rect).blurred(1.5);
    assert_eq!(Picture::drawn(blurred, 20, 20), Picture::drawn(smooth.blurred(1.5), 20, 20));
    assert_eq!(blurred.aliased(), rect.into());
    assert!(blurred.contains(5.0, 6.0) && !blurred.contains(4.9, 6.0));
    let doubled = Shape::from(Rect::new(10, 12, 18, 8)).blurred(3.0);
    assert_eq!(blurred.transformed([2.0, 0.0, 0.0, 2.0, 0.0, 0.0]), doubled);
}

#[test]
fn blurs_combine_as_they_are_defined() {
    let (disc, hard) =
        (Ellipse::circle(9.0, 9.0, 5.0).fill(), PixelEllipse::new(9, 9, 5, 5).fill());
    assert_eq!(disc.blurred(3.0).blurred(4.0), disc.blurred(5.0));
    assert_eq!(disc.blurred(3.0).blurred(-1.0), disc.blurred(3.0));
    assert_eq!([disc.blurred(0.0), disc.blurred(-2.0)], [disc; 2]);
    assert_eq!(disc.aliased().blurred(2.0), disc.blurred(2.0));
    assert_eq!(disc.blurred(2.0).aliased(), disc.aliased());
    assert_eq!(hard.blurred(2.0), hard);
    assert!(!disc.blurred(2.0).contains(14.5, 9.0));
    for sigma in [f32::NAN, f32::INFINITY, f32::NEG_INFINITY] {
        assert!(disc.blurred(sigma).bounds().is_empty());
    }
    let squash = [4.0, 0.0, 0.0, 1.0, 0.0, 0.0];
    assert_eq!(disc.blurred(1.5).transformed(squash), disc.transformed(squash).blurred(3.0));
}

#[test]
fn sigma_rises_from_nothing_with_no_jump() {
    let ring =
        Ellipse::new(9.3, 8.0, 7.0, 5.0).rotated(0.4).arc(0.0, 5.0, Stroke::new(1.0).round_caps());
    let frames: Vec<_> =
        (0..500).map(|step| Picture::drawn(ring.blurred(step as f32 / 400.0), 20, 16)).collect();
    frames.windows(2).for_each(|pair| pair[1].assert_near(&pair[0], 2));
    Picture::drawn(ring.blurred(1e-30), 20, 16).assert_near(&frames[0], 1);
}

#[test]
fn the_inside_is_full_and_the_far_outside_untouched() {
    for sigma in [0.3, 2.0, 9.0] {
        let picture =
            Picture::drawn(Ellipse::circle(200.3, 200.6, 150.0).fill().blurred(sigma), 400, 400);
        for ((x, y), value) in picture.iter() {
            let beyond = (x as f32 + 0.2 - 200.0).hypot(y as f32 - 0.1 - 200.0) - 150.0;
            if beyond.abs() > 3.5 * sigma + 1.0 {
                assert_eq!(value, if beyond < 0.0 { 255 } else { 0 }, "({x}, {y}) with σ {sigma}");
            }
        }
    }
}

#[test]
fn a_spark_keeps_its_light_as_it_drifts() {
    for (sigma, step) in
        [0.5, 1.0].into_iter().flat_map(|sigma| (0..=10).map(move |step| (sigma, step)))
    {
        let at = 8.0 + step as f32 / 10.0;
        let light =
            Picture::drawn(Ellipse::circle(at, at, 0.7).fill().blurred(sigma), 17, 17).ink();
        assert!((light / (std::f64::consts::PI * 0.49) - 1.0).abs() < 0.04, "{light} at {at}");
    }
}

#[test]
fn a_shadow_or_a_glow_has_one_width_all_round() {
    let oval = Ellipse::new(100.0, 40.0, 80.0, 20.0);
    for shape in [oval.fill(), oval.stroke(4.0)] {
        let lit = Picture::drawn(shape.blurred(3.0), 200, 80).extent().unwrap();
        let (at_tip, at_side) = (20 - lit.x, 20 - lit.y);
        assert!(at_tip >= 6 && at_tip.abs_diff(at_side) <= 1, "{at_tip} and {at_side}");
    }
}

/// These would never end if their time followed the shape or the blur.
#[test]
fn huge_shapes_and_blurs_cost_their_visible_part() {
    let beam = Line::new([-1e9, -3.0], [1e9, -3.0]).stroke(Stroke::new(4.0).dashed(1e-3, 1e-3));
    assert!(Picture::drawn(beam.blurred(2.0), 64, 8).at((9, 0)) > 20, "it reaches in");
    let ground = RoundedRect::new(-1e15, 4.0, 2e15, 1e15, 0.0).fill();
    for sigma in [1e4, 1e7, 1e12] {
        let values = Picture::of_spans(ground.blurred(sigma), window(200, 8)).values;
        assert!(values.iter().all(|value| (127..=128).contains(value)), "with σ {sigma}");
    }
    let mut spans = 0;
    let speck = Ellipse::circle(0.0, 0.0, 9.0).fill().blurred(1e9);
    speck.for_each_span(Rect::new(i32::MIN, i32::MIN, u32::MAX, u32::MAX), |_| spans += 1);
    assert_eq!(spans, 0);
}
