//! `aliased` and `contains`: against the definition, against each other, and slices that tile.

use std::f32::consts::{FRAC_PI_4, PI, TAU};

use ellipsa::{Ellipse, PixelEllipse, Rect, Shape, Stroke};

use crate::support::figure::{Figure, Form, Pen, Slice};
use crate::support::generate::{self, Frame, Size, Style};
use crate::support::oracle::curve::Curve;
use crate::support::oracle::plane::{Point, point};
use crate::support::oracle::region::Region;
use crate::support::picture::{Picture, window};
use crate::support::random::{Case, oracle_cases};
use crate::support::scene::{self, Numbers};
use crate::support::typed;

/// How near an edge a point may be judged either way. The ends of a slice may move by the last
/// bits of their angles, so that neighbours meet, and a needle magnifies that.
fn margin(figure: &Figure) -> f64 {
    let (curve, pen) = (Curve::of(figure), figure.form.pen());
    let slide = |slice: Slice, offset: f64| {
        let [[a, b], [c, d]] = [-5e-6, 5e-6].map(|nudge| {
            let (ends, _) = curve.ends(Some(Slice { start: slice.start + nudge, ..slice }));
            ends.map(|t| curve.offset(t, offset))
        });
        (a - c).length().max((b - d).length())
    };
    let moved = figure.form.slice().map_or(0.0, |slice| match pen {
        None => slide(slice, 0.0),
        Some(Pen { dashes: Some(_), width, .. }) => {
            slide(slice, 0.0) * f64::from(1.0 + width / generate::tip_radius(figure.radii))
        }
        Some(pen) => pen.edges().map(|edge| slide(slice, edge)).iter().sum(),
    });
    2e-3 + moved
}

/// A figure of any style whose edges are settled to a fraction of a pixel, and a window on it.
fn any_figure(case: &mut Case, is_typed: bool) -> (Figure, Rect) {
    loop {
        let (style, size) = (case.pick(&Style::ALL), case.pick(&Size::ALL));
        let (mut figure, frame): (_, Frame) = if is_typed {
            let style = case.pick(&[style, Style::RoundArc, Style::RoundDashes]);
            (typed::figure(case, style), typed::frame)
        } else {
            (generate::figure(case, style, size), generate::frame)
        };
        if margin(&figure) < 0.2 {
            let view = frame(case, &mut figure);
            return (figure, view);
        }
    }
}

fn assert_lit_by_centres(figure: &Figure, view: Rect) -> Picture {
    let (region, margin) = (Region::new(figure, view), margin(figure));
    let picture = Picture::of_spans(figure.shape().aliased(), view);
    let expected = Picture::mask(view, |pixel| {
        region.holds(Point::center_of(pixel), margin).unwrap_or(picture.at(pixel) > 0)
    });
    picture.assert_near(&expected, 0);
    picture
}

#[test]
fn a_pixel_is_lit_when_its_centre_is_in_the_region() {
    for mut case in oracle_cases(10) {
        let (figure, view) = any_figure(&mut case, false);
        assert_lit_by_centres(&figure, view);
    }
}

#[test]
fn typed_shapes_light_and_contain_the_centres_in_their_region() {
    for mut case in oracle_cases(10) {
        let (figure, view) = any_figure(&mut case, true);
        let (picture, shape) = (assert_lit_by_centres(&figure, view), figure.shape());
        let contained =
            Picture::mask(view, |(x, y)| shape.contains(x as f32 + 0.5, y as f32 + 0.5));
        picture.assert_near(&contained, 0);
    }
}

#[test]
fn contains_follows_the_definition_between_pixel_centres() {
    for mut case in oracle_cases(10) {
        let is_typed = case.one_in(4);
        let (figure, view) = any_figure(&mut case, is_typed);
        let (region, shape, margin) = (Region::new(&figure, view), figure.shape(), margin(&figure));
        for _ in 0..200 {
            let x = view.x as f32 + case.uniform(0.0..view.width as f32);
            let y = view.y as f32 + case.uniform(0.0..view.height as f32);
            let [x, y] = [x, y].map(|at| if is_typed { (2.0 * at).round() / 2.0 } else { at });
            let Some(inside) = region.holds(point(x.into(), y.into()), margin) else {
                continue;
            };
            assert_eq!(shape.contains(x, y), inside, "at ({x}, {y})");
            if matches!(figure.form, Form::Fill) {
                assert_eq!(figure.ellipse().contains(x, y), inside, "at ({x}, {y})");
            }
        }
    }
}

#[test]
fn contains_agrees_with_the_aliased_drawing() {
    for mut case in oracle_cases(15) {
        let view = window(24, 24);
        let shape = scene::shape(&mut case, Numbers::Ordinary, view);
        let contained =
            Picture::mask(view, |(x, y)| shape.contains(x as f32 + 0.5, y as f32 + 0.5));
        Picture::drawn(shape.aliased(), 24, 24).assert_near(&contained, 0);
    }
}

#[test]
fn a_hard_shape_contains_all_of_each_lit_pixel() {
    let hard = PixelEllipse::new(0, 0, 9, 5);
    let view = Rect::new(-12, -12, 24, 24);
    for shape in
        [hard.outline(), hard.fill(), hard.rotated(0.5).outline(), Rect::new(-3, -4, 7, 5).into()]
    {
        let picture = Picture::of_spans(shape, view);
        assert_eq!(Picture::of_spans(shape.aliased(), view), picture);
        for (dx, dy) in [(0.0, 0.0), (0.999, 0.0), (0.2, 0.999)] {
            assert_eq!(
                Picture::mask(view, |(x, y)| shape.contains(x as f32 + dx, y as f32 + dy)),
                picture
            );
        }
    }
}

#[test]
fn a_centre_on_the_curve_is_lit_however_the_shape_is_turned() {
    let circle = Ellipse::circle(20.5, 20.5, 13.0);
    let square = |(x, y): (i32, i32)| (x - 20).pow(2) + (y - 20).pow(2);
    let disc = Picture::mask(window(41, 41), |pixel| square(pixel) <= 169);
    let ring = Picture::mask(window(41, 41), |pixel| (25..=169).contains(&square(pixel)));
    for turned in [0.0, 0.3, FRAC_PI_4, PI].map(|angle| circle.rotated(angle)) {
        assert_eq!(Picture::drawn(turned.fill().aliased(), 41, 41), disc);
        assert_eq!(
            Picture::drawn(turned.stroke(Stroke::new(8.0).inside()).aliased(), 41, 41),
            ring
        );
    }
}

#[test]
fn two_chords_share_out_the_row_between_them() {
    let ellipse = Ellipse::new(20.5, 20.5, 14.0, 11.0);
    let whole = Picture::drawn(ellipse.fill().aliased(), 41, 41);
    for (start, rows) in [(PI, 0..21), (0.0, 21..41)] {
        let half = Picture::mask(whole.window, |(x, y)| rows.contains(&y) && whole.at((x, y)) > 0);
        assert_eq!(Picture::drawn(ellipse.chord(start, PI).aliased(), 41, 41), half);
    }
}

#[test]
fn nothing_contains_a_point_that_is_not_finite() {
    for shape in scene::every_shape(0, 0, 6, 4) {
        for bad in [f32::NAN, f32::INFINITY, f32::NEG_INFINITY] {
            for other in [0.0, 4.0, bad] {
                assert!(!shape.contains(bad, other) && !shape.contains(other, bad), "{shape:?}");
            }
        }
    }
}

/// Asserts that the slices light each pixel of the whole shape once, as pies and as arcs.
fn assert_tiles(ellipse: Ellipse, pen: Pen, slices: &[Slice]) {
    let pie = |slice: &Slice| ellipse.pie(slice.start, slice.sweep);
    let arc = |slice: &Slice| ellipse.arc(slice.start, slice.sweep, pen.stroke());
    let draw = |shape: Shape| Picture::drawn(shape.aliased(), 41, 41);
    let pies: Vec<_> = slices.iter().map(pie).map(draw).collect();
    let arcs: Vec<_> = slices.iter().map(arc).map(draw).collect();
    for (kind, parts, whole) in
        [("pies", pies, ellipse.fill()), ("arcs", arcs, ellipse.stroke(pen.stroke()))]
    {
        for (pixel, expected) in draw(whole).iter() {
            let count = parts.iter().filter(|part| part.at(pixel) > 0).count();
            let (number, first) = (slices.len(), slices[0]);
            assert!(
                count == usize::from(expected > 0),
                "{count} of {number} {kind} from ({first}) light {pixel:?} of {ellipse:?}, {pen}"
            );
        }
    }
}

/// An ellipse whose axes and diagonals run through pixel centres, and a pen for it.
fn on_the_grid(case: &mut Case) -> (Ellipse, Pen) {
    let center = case.pick(&[20.5, 20.5, 20.0]);
    let (rx, any) = (case.int(2..=18) as f32, case.int(2..=18) as f32);
    let radii = [rx, case.pick(&[rx, any])];
    let angle = case.pick(&[0, 0, 1, 2, -3, 4]) as f32 * FRAC_PI_4;
    (Ellipse::new(center, center, radii[0], radii[1]).rotated(angle), generate::pen(case, radii))
}

#[test]
fn equal_slices_tile_the_whole() {
    for mut case in oracle_cases(3) {
        let (ellipse, pen) = on_the_grid(&mut case);
        let count = case.pick(&[2, 3, 4, 8, 8, 12, 16, 24]);
        let (first, direction) = (case.pick(&[0, 0, -count / 2, 1]), case.sign());
        let (radians, degrees) = (direction * TAU / count as f32, direction * 360.0 / count as f32);
        let steps = (first..first + count).map(|step| step as f32);
        let by_radians = |step: f32| Slice { start: step * radians, sweep: radians };
        let by_degrees =
            |step: f32| Slice { start: (step * degrees).to_radians(), sweep: degrees.to_radians() };
        assert_tiles(ellipse, pen, &steps.clone().map(by_radians).collect::<Vec<_>>());
        assert_tiles(ellipse, pen, &steps.map(by_degrees).collect::<Vec<_>>());
    }
}

#[test]
fn slices_tile_wherever_a_seam_runs_through_pixel_centres() {
    for mut case in oracle_cases(2) {
        let (ellipse, pen) = on_the_grid(&mut case);
        let (turn, count) = (case.pick(&[0.0, 0.3, 1.0, -2.5]), case.int(2..=7));
        let on_screen = (case.int(-3..=3) as f32).atan2(case.int(1..=3) as f32);
        let first = on_screen - turn;
        let sweep = case.sign() * TAU / count as f32;
        let slices: Vec<_> =
            (0..count).map(|i| Slice { start: first + i as f32 * sweep, sweep }).collect();
        assert_tiles(ellipse.rotated(turn), pen, &slices);
    }
}

#[test]
fn halves_tile_after_many_turns() {
    let (circle, start) = (Ellipse::circle(20.5, 20.5, 18.0), 20.0 * TAU);
    let pen = generate::pen(&mut Case::new(0), [18.0; 2]);
    assert_tiles(circle, pen, &[start, start + PI].map(|start| Slice { start, sweep: PI }));
}

#[test]
fn contains_agrees_with_the_drawing_of_a_dashed_line() {
    let view = Rect::new(-4, -4, 32, 24);
    for ry in [0.0, 1e-9, 1e-7, 1e-5] {
        for (on, off) in [(7.0, 7.0), (3.5, 3.5), (2.0, 5.0), (14.0, 14.0)] {
            let (line, stroke) =
                (Ellipse::new(12.0, 8.0, 7.0, ry), Stroke::new(10.0).dashed(on, off));
            for shape in
                [line.stroke(stroke), line.arc(0.0, -4.0, stroke), line.arc(PI, 5.0, stroke)]
            {
                let contained =
                    Picture::mask(view, |(x, y)| shape.contains(x as f32 + 0.5, y as f32 + 0.5));
                assert_eq!(Picture::of_spans(shape.aliased(), view), contained, "{shape:?}");
            }
        }
    }
}

#[test]
fn unequal_slices_in_either_direction_tile_the_whole() {
    for mut case in oracle_cases(3) {
        let (ellipse, pen) = on_the_grid(&mut case);
        let mut cuts = vec![0.0, TAU];
        for _ in 0..case.int(1..=6) {
            let (eighth, any) = (case.int(1..=7) as f32 * FRAC_PI_4, case.uniform(0.01..6.27));
            cuts.push(case.pick(&[eighth, any]));
        }
        cuts.sort_by(f32::total_cmp);
        let slice = |pair: &[f32]| {
            let (start, end) = case.pick(&[(pair[0], pair[1]), (pair[1], pair[0])]);
            Slice { start, sweep: end - start }
        };
        assert_tiles(ellipse, pen, &cuts.windows(2).map(slice).collect::<Vec<_>>());
    }
}
