//! Smooth coverage against true area, for each style and family of radii.

use ellipsa::Rect;

use crate::support::figure::{Figure, Form, Pen, Side, Slice};
use crate::support::generate::{self, Frame, Size, Style};
use crate::support::oracle::region::Region;
use crate::support::picture::Picture;
use crate::support::random::{Case, oracle_cases};
use crate::support::typed;

/// One figure's worst pixel.
struct Outcome {
    figure: Figure,
    error: f64,
    edge_pixels: usize,
    report: String,
    picture: Picture,
}

fn judge(case: &Case, figure: Figure, window: Rect) -> Outcome {
    let picture = match (window.x, window.y) {
        (0, 0) => Picture::drawn(figure.shape(), window.width, window.height),
        _ => Picture::of_spans(figure.shape(), window),
    };
    let region = Region::new(&figure, window);
    let (mut error, mut edge_pixels, mut place) = (0.0, 0, String::new());
    for (pixel, drawn) in picture.iter() {
        let truth = region.coverage(pixel);
        assert!((-0.2..255.2).contains(&truth), "the oracle gives {truth} at {pixel:?}");
        edge_pixels += usize::from((0.01..254.99).contains(&truth));
        if (f64::from(drawn) - truth).abs() > error {
            error = (f64::from(drawn) - truth).abs();
            place = format!("{pixel:?} is {drawn}, not {truth:.2}");
        }
    }
    let report = format!("ELLIPSA_SEED={}: {figure}: {place}", case.seed);
    Outcome { figure, error, edge_pixels, report, picture }
}

fn measure(name: &str, weight: u64, generate: impl Fn(&mut Case) -> Figure) {
    measure_in(generate::frame, name, weight, &generate);
}

/// Holds every pixel of every generated figure to within 1/255, and prints the worst error.
fn measure_in(frame: Frame, name: &str, weight: u64, generate: &dyn Fn(&mut Case) -> Figure) {
    let (mut edge_pixels, mut worst, mut faults) = (0, (0.0, 0), Vec::new());
    for mut case in oracle_cases(weight) {
        let mut figure = generate(&mut case);
        let window = frame(&mut case, &mut figure);
        let outcome = judge(&case, figure, window);
        edge_pixels += outcome.edge_pixels;
        if outcome.error > worst.0 {
            worst = (outcome.error, case.seed);
        }
        if outcome.error > 1.0 {
            faults.push(outcome);
        }
    }
    let (worst, seed) = worst;
    println!("{name}: worst error {worst:.3}/255, at seed {seed}, over {edge_pixels} edge pixels");
    let size = |fault: &Outcome| fault.figure.radii[0].max(fault.figure.radii[1]);
    faults.sort_by(|a, b| size(a).total_cmp(&size(b)));
    if let Some(fault) = faults.iter().max_by(|a, b| a.error.total_cmp(&b.error)) {
        let smallest: Vec<_> = faults.iter().take(3).map(|fault| &*fault.report).collect();
        let (count, smallest) = (faults.len(), smallest.join("\n"));
        let Outcome { report, picture, .. } = fault;
        panic!("{count} shapes fail. The smallest:\n{smallest}\nThe worst:\n{report}{picture:?}");
    }
    assert!(edge_pixels > 0, "no window showed an edge");
}

/// One module a style, with one test for each family of radii.
macro_rules! styles {
    ($($module:ident: $style:ident),*) => {$(
        mod $module {
            use super::*;
            styles!($module, $style, specks: Speck, moderate: Moderate, middling: Middling,
                needles: Needle, huge: Huge);
        }
    )*};
    ($module:ident, $style:ident, $($test:ident: $size:ident),*) => {$(
        #[test]
        fn $test() {
            let name = concat!(stringify!($module), ", ", stringify!($test));
            measure(name, 1, |case| generate::figure(case, Style::$style, Size::$size));
        }
    )*};
}

styles!(fills: Fill, pies: Pie, chords: Chord, strokes: Stroke, arcs: Arc, round_arcs: RoundArc,
    dashes: Dashes, round_dashes: RoundDashes);

#[test]
fn typed_shapes() {
    measure_in(typed::frame, "typed shapes", 5, &|case| {
        let style = case.pick(&Style::ALL);
        typed::uncrowded(typed::figure(case, style))
    });
}

#[test]
fn typed_round_caps() {
    measure_in(typed::frame, "typed round caps", 5, &|case| {
        let style = case.pick(&[Style::RoundArc, Style::RoundDashes]);
        typed::figure(case, style)
    });
}

/// A whole stroke whose width is chosen from its radii.
fn stroke(case: &mut Case, size: Size, width: fn(&mut Case, [f32; 2]) -> f32) -> Figure {
    let figure = generate::figure(case, Style::Fill, size);
    let pen = Pen::plain(width(case, figure.radii).max(0.05), generate::side(case));
    Figure { form: Form::Stroke(pen), ..figure }
}

fn thin(case: &mut Case, _: [f32; 2]) -> f32 {
    case.magnitude(0.05..6.0)
}

/// A centred or an inside stroke of this width has an inner edge close to forming a corner.
fn as_wide_as_the_tip(case: &mut Case, radii: [f32; 2]) -> f32 {
    generate::tip_radius(radii) * case.pick(&[1.0, 2.0]) * case.uniform(0.5..1.2)
}

/// Between two dots the centre line runs out to a cusp, which no cap covers.
#[test]
fn dots_on_either_side_of_a_cusp() {
    let pen =
        Pen { round: true, dashes: Some([0.0, 8.269989]), ..Pen::plain(651.5668, Side::Inside) };
    let (center, radii) = ([-366.55716, 13.071212], [379.15527, 316.6561]);
    assert_exact(Figure { center, radii, angle: 0.0, form: Form::Stroke(pen) });
}

/// The last dot touches the second, which is clear of the tip's folds.
#[test]
fn many_dots_that_come_round_to_the_first() {
    let pen = Pen { round: true, dashes: Some([0.0, 1.035]), ..Pen::plain(4.0, Side::Centered) };
    let form = Form::Arc(Slice { start: 0.9, sweep: std::f32::consts::TAU - 2e-4 }, pen);
    assert_exact(Figure { center: [12.0; 2], radii: [8.5, 3.5], angle: 0.0, form });
}

/// Its caps and sides cross one another many times in one pixel.
#[test]
fn a_speck_with_caps_wider_than_itself() {
    let pen = Pen { round: true, ..Pen::plain(0.9141723, Side::Inside) };
    let form = Form::Arc(Slice { start: -4.161028, sweep: -4.7930856 }, pen);
    assert_exact(Figure { center: [3.5, 6.0], radii: [0.253944, 0.13721067], angle: 0.0, form });
}

fn assert_exact(figure: Figure) {
    let picture = Picture::drawn(figure.shape(), 24, 24);
    let region = Region::new(&figure, picture.window);
    for (pixel, drawn) in picture.iter() {
        assert!((f64::from(drawn) - region.coverage(pixel)).abs() <= 1.0, "{pixel:?} is {drawn}");
    }
}

/// Caps and sides that hide one another across the major axis, with the whole figure in view.
#[test]
fn round_caps_across_the_axis() {
    measure("round caps across the axis", 3, |case| {
        let long = case.uniform(1.0..7.0);
        let radii = [long, long / case.magnitude(1.0..8.0)];
        let width = 2.0 * case.magnitude(generate::tip_radius(radii) * 0.9..radii[1] * 1.1);
        let [on, off] = [(); 2].map(|()| long * case.magnitude(0.1..3.0));
        let dashes = case.pick(&[None, None, Some([on, off]), Some([0.0, off])]);
        let pen = Pen { round: true, dashes, ..Pen::plain(width, Side::Centered) };
        let form = Form::Arc(generate::slice(case, radii), pen);
        Figure { center: [0.0; 2], radii, angle: generate::angle(case), form }
    });
}

#[test]
fn thin_moderate_strokes() {
    measure("thin moderate strokes", 10, |case| stroke(case, Size::Moderate, thin));
}

#[test]
fn thin_middling_strokes() {
    measure("thin middling strokes", 3, |case| stroke(case, Size::Middling, thin));
}

#[test]
fn strokes_near_the_tips_curvature() {
    measure("strokes near the tip's curvature", 10, |case| {
        stroke(case, Size::Moderate, as_wide_as_the_tip)
    });
}
