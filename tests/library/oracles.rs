//! The oracles themselves, against closed forms and against each other.

use std::f64::consts::{PI, TAU};

use ellipsa::Rect;

use crate::smooth::SAMPLES;
use crate::support::figure::{Figure, Form, Pen, Side, Slice};
use crate::support::generate::{self, Size, Style};
use crate::support::oracle::capsules::Capsules;
use crate::support::oracle::curve::Curve;
use crate::support::oracle::dashes::Ruler;
use crate::support::oracle::hard::Upright;
use crate::support::oracle::plane::{Cell, Point};
use crate::support::oracle::region::Region;
use crate::support::picture::{Picture, pixels_of, window};
use crate::support::random::cases;

/// Asserts that two ways to a pixel's area agree within 0.2/255, for figures of every size.
fn compare(style: Style, other_way: impl Fn(&Figure, Rect) -> Box<dyn Fn(Cell) -> f64>) {
    let mut worst = 0.0_f64;
    for mut case in cases(150) {
        let size = case.pick(&Size::ALL);
        let mut figure = generate::figure(&mut case, style, size);
        if let Form::Stroke(pen) = &mut figure.form {
            pen.side = Side::Centered;
        }
        let view = generate::frame(&mut case, &mut figure);
        let (region, area) = (Region::new(&figure, view), other_way(&figure, view));
        for pixel in pixels_of(view) {
            let other = 255.0 * area(Cell::square(Point::center_of(pixel), 1.0));
            let difference = (region.coverage(pixel) - other).abs();
            assert!(difference < 0.2, "the oracles are {difference} apart at {pixel:?}");
            worst = worst.max(difference);
        }
    }
    println!("the oracles are at most {worst:.3}/255 apart");
}

#[test]
fn disc_clipping_agrees_with_cutting_along_tangents() {
    compare(Style::Fill, |figure, _| {
        let curve = Curve::of(figure);
        Box::new(move |cell| curve.area_below(0.0, cell.polygon().map(|p| curve.to_own(p))))
    });
}

#[test]
fn bands_agree_with_unions_of_capsules() {
    compare(Style::Stroke, |figure, view| {
        let edges = figure.form.pen().unwrap().edges();
        let capsules = Capsules::along(Curve::of(figure), &[[0.0, TAU]], edges, view.into());
        Box::new(move |cell| capsules.area(cell))
    });
}

#[test]
fn an_arc_and_the_rest_of_the_turn_make_the_band() {
    compare(Style::Stroke, |figure, view| {
        let pen = figure.form.pen().unwrap();
        let arcs = [(0.0, 2.0), (0.0, -2.0), (2.0, 2.283_185_2)].map(|(start, sweep)| {
            Region::new(&Figure { form: Form::Arc(Slice { start, sweep }, pen), ..*figure }, view)
        });
        Box::new(move |cell| arcs.iter().map(|arc| arc.area(cell)).sum())
    });
}

#[test]
fn the_samples_match_numerical_integration() {
    for (figure, expected) in SAMPLES {
        let region = Region::new(&figure, window(5, 3));
        for (pixel, expected) in pixels_of(window(5, 3)).zip(expected.as_flattened()) {
            assert!((region.coverage(pixel) - expected).abs() < 0.06, "{figure} at {pixel:?}");
        }
    }
}

#[test]
fn areas_on_a_circle_match_their_formulas() {
    let (slice, flat) = (Slice { start: 1.0, sweep: -4.0 }, Pen::plain(2.0, Side::Centered));
    let round = Pen { round: true, ..flat };
    let forms = [
        (Form::Pie(slice), 200.0),
        (Form::Chord(slice), 50.0 * (4.0 - 4.0_f64.sin())),
        (Form::Arc(slice, flat), 80.0),
        (Form::Arc(slice, Pen::plain(2.0, Side::Inside)), 72.0),
        (Form::Arc(slice, round), 80.0 + PI),
        (Form::Arc(slice, Pen { dashes: Some([4.0, 9.0]), ..flat }), 2.0 * 13.0),
        (Form::Stroke(Pen { dashes: Some([3.0, 9.0]), ..flat }), 40.0 * PI / 4.0),
        (Form::Stroke(Pen { dashes: Some([0.0, 9.0]), ..round }), 7.0 * PI),
    ];
    for (form, expected) in forms {
        let figure = Figure { center: [12.3, 12.6], radii: [10.0; 2], angle: 0.2, form };
        let region = Region::new(&figure, window(25, 25));
        let area =
            pixels_of(window(25, 25)).map(|pixel| region.coverage(pixel)).sum::<f64>() / 255.0;
        assert!((area - expected).abs() < 0.02, "{figure} has area {area}, not {expected}");
    }
}

/// Whether a stroke holds a point, by the wording of its definition and a search through samples.
fn stroke_by_search(figure: &Figure) -> impl Fn(Point) -> bool {
    const SAMPLES: usize = 20_000;
    let (curve, pen) = (Curve::of(figure), figure.form.pen().unwrap());
    let (([from, to], whole), [inner, outer]) = (curve.ends(figure.form.slice()), pen.edges());
    let step = (TAU / SAMPLES as f64).copysign(to - from);
    let (mut samples, mut length) = (Vec::new(), 0.0);
    for t in (0..SAMPLES).map(|index| from + step * index as f64) {
        samples.push((t, length));
        length += (curve.at(t + step) - curve.at(t)).length();
    }
    let [on, off] = pen.dashes.map_or([length, 0.0], |pattern| pattern.map(f64::from));
    let periods = length / (on + off);
    let scale = if whole { periods / periods.round().max(1.0) } else { 1.0 };
    let phase_at = |length: f64| (length / scale - f64::from(pen.offset)).rem_euclid(on + off);
    let (mut marks, mut last_phase) = (Vec::new(), phase_at(-1e-9));
    for (t, length) in samples {
        let phase = phase_at(length);
        let inked = (t - from).abs() <= (to - from).abs() && (phase <= on || phase < last_phase);
        marks.push((curve.offset(t, if pen.round { (inner + outer) / 2.0 } else { 0.0 }), inked));
        last_phase = phase;
    }
    move |p| {
        let p = curve.to_own(p);
        let distances = marks.iter().map(|&(mark, inked)| ((mark - p).length(), inked));
        let candidates = distances.filter(|&(_, inked)| inked || !pen.round);
        let Some((distance, inked)) = candidates.min_by(|a, b| a.0.total_cmp(&b.0)) else {
            return false;
        };
        let reach = match (pen.round, curve.to_unit(p).length() < 1.0) {
            (true, _) => (outer - inner) / 2.0,
            (false, true) => -inner,
            (false, false) => outer,
        };
        inked && distance <= reach
    }
}

#[test]
fn arcs_and_dashes_agree_with_a_search_along_the_curve() {
    for mut case in cases(100) {
        let style = case.pick(&[Style::Arc, Style::RoundArc, Style::Dashes, Style::RoundDashes]);
        let mut figure = generate::figure(&mut case, style, Size::Middling);
        if figure.form.slice().is_some_and(|slice| f64::from(slice.sweep.abs()) > TAU) {
            continue;
        }
        let view = generate::frame(&mut case, &mut figure);
        let (region, search) = (Region::new(&figure, view), stroke_by_search(&figure));
        let near_the_stroke = pixels_of(view).filter(|&pixel| region.coverage(pixel) > 0.0);
        for p in near_the_stroke.step_by(7).chain(pixels_of(view).step_by(97)).map(Point::center_of)
        {
            assert_ne!(region.holds(p, 0.1), Some(!search(p)), "at {p:?}");
        }
    }
}

/// The perimeter by the arithmetic-geometric mean.
fn perimeter(mut a: f64, mut b: f64) -> f64 {
    let mut sum = (a * a + b * b) / 2.0;
    for step in 0..12 {
        sum -= f64::from(1 << step) * ((a - b) / 2.0).powi(2);
        (a, b) = ((a + b) / 2.0, (a * b).sqrt());
    }
    TAU * sum / a
}

#[test]
fn the_ruler_measures_the_perimeter_and_inverts() {
    for mut case in cases(200) {
        let size = case.pick(&Size::ALL);
        let curve = Curve::of(&generate::figure(&mut case, Style::Fill, size));
        let (ruler, expected) = (Ruler::new(curve), perimeter(curve.a, curve.b));
        assert!((ruler.length_at(TAU) / expected - 1.0).abs() < 1e-12);
        let length = expected * f64::from(case.uniform(-2.0..2.0));
        assert!((ruler.length_at(ruler.parameter_at(length)) - length).abs() < 1e-12 * expected);
    }
}

#[test]
fn the_hard_fill_is_the_hard_outline_with_its_rows_joined() {
    for (width, height) in pixels_of(Rect::new(1, 1, 40, 40)) {
        let rect = window(width as u32, height as u32);
        let rule = Upright::in_box(rect);
        let outline = Picture::mask(rect, |pixel| rule.outline(pixel));
        assert_eq!(Picture::mask(rect, |pixel| rule.fill(pixel)), outline.filled());
    }
}
