//! Rotated hard ellipses against their definition.

use std::collections::{BTreeMap, BTreeSet};
use std::f32::consts::{FRAC_PI_2, PI};
use std::f64::consts::TAU;

use ellipsa::{PixelEllipse, Rect, Shape};

use crate::support::generate;
use crate::support::oracle::curve::Curve;
use crate::support::oracle::hard::{Turned, curve_in_box};
use crate::support::oracle::plane::Point;
use crate::support::picture::{
    Picture, Pixel, SIDES_AND_CORNERS, grown, pixels_of, unreached, window,
};
use crate::support::random::{Case, oracle_cases};

/// The runs of a hard shape, which is cheaper than a picture when the shape is large.
fn runs(shape: Shape, view: Rect) -> Vec<Rect> {
    let mut runs = Vec::new();
    shape.for_each_span(view, |span| {
        assert_eq!(span.coverage(), 255);
        runs.push(Rect::new(span.x(), span.y(), span.width(), 1));
    });
    runs
}

fn lit(shape: Shape, view: Rect) -> BTreeSet<Pixel> {
    runs(shape, view).into_iter().flat_map(pixels_of).collect()
}

/// The rectangle round the runs of each row.
fn rows(runs: &[Rect]) -> BTreeMap<i32, Rect> {
    let mut rows = BTreeMap::new();
    for &run in runs {
        rows.entry(run.y).and_modify(|row: &mut Rect| *row = row.union(run)).or_insert(run);
    }
    rows
}

/// Checks boxes with radii up to 300, at angles all round, each in a view that holds all of it.
fn for_each_box(check: impl Fn(PixelEllipse, Rect, Curve, Rect)) {
    for mut case in oracle_cases(10) {
        let [width, height] = [(); 2].map(|()| case.magnitude(1.0..700.0).min(601.0) as u32);
        let (rect, angle) = (Rect::new(-7, 3, width, height), generate::angle(&mut case));
        case.note(format_args!("PixelEllipse::from_rect({rect:?}).rotated({angle:?})"));
        let view = grown(rect, width.max(height) / 2 + 4);
        check(PixelEllipse::from_rect(rect).rotated(angle), rect, curve_in_box(rect, angle), view);
    }
}

fn assert_follows_the_rule(ellipse: PixelEllipse, curve: Curve, view: Rect) {
    let (outline, rule) = (lit(ellipse.outline(), view), Turned::new(curve, view));
    let missing: Vec<_> = rule.required.difference(&outline).collect();
    let extra: Vec<_> = outline.difference(&rule.allowed).collect();
    if let Some(&&(x, y)) = missing.first().or(extra.first()) {
        let picture = Picture::of_spans(ellipse.outline(), grown(Rect::new(x, y, 1, 1), 8));
        panic!("missing {missing:?}, extra {extra:?}; round ({x}, {y}):{picture:?}");
    }
}

/// Asserts that an outline is in one piece and within a pixel, both ways, of all of the curve.
pub fn assert_traces(ellipse: PixelEllipse, curve: Curve, view: Rect) {
    let outline = lit(ellipse.outline(), view);
    let first = *outline.first().expect("the outline is empty");
    assert_eq!(
        unreached(outline.clone(), first, SIDES_AND_CORNERS),
        BTreeSet::new(),
        "detached pixels"
    );
    let samples = 16 * (curve.a.max(curve.b) as u32 + 1);
    for sample in 0..samples {
        let p = curve.to_screen(curve.at(TAU * f64::from(sample) / f64::from(samples)));
        let around = grown(Rect::new(p.x.floor() as i32, p.y.floor() as i32, 1, 1), 1);
        let near = |pixel: Pixel| {
            let gap = Point::center_of(pixel) - p;
            gap.x.abs().max(gap.y.abs()) <= 1.0 + 1e-9 && outline.contains(&pixel)
        };
        assert!(pixels_of(around).any(near), "no pixel is near {p:?}");
    }
    assert_follows_the_rule(ellipse, curve, view);
}

#[test]
fn outlines_trace_the_curve_by_the_rule() {
    for_each_box(|ellipse, _, curve, view| assert_traces(ellipse, curve, view));
}

#[test]
fn outlines_are_symmetric_under_a_half_turn() {
    for_each_box(|ellipse, rect, _, view| {
        let outline = lit(ellipse.outline(), view);
        let (right, bottom) =
            (2 * rect.x + rect.width as i32 - 1, 2 * rect.y + rect.height as i32 - 1);
        let lonely = outline.iter().find(|&&(x, y)| !outline.contains(&(right - x, bottom - y)));
        assert_eq!(lonely, None);
    });
}

#[test]
fn fills_join_the_ends_of_each_outline_row() {
    for_each_box(|ellipse, _, _, view| {
        let (fill, expected) = (runs(ellipse.fill(), view), rows(&runs(ellipse.outline(), view)));
        assert_eq!(rows(&fill), expected);
        let area: u32 = fill.iter().map(|run| run.width).sum();
        assert_eq!(area, expected.values().map(|row| row.width).sum(), "a row has a gap");
    });
}

fn large_box(case: &mut Case) -> (Rect, f32) {
    let [width, height] = [(); 2].map(|()| case.magnitude(2.0..2e6) as u32);
    (window(width, height), case.uniform(-PI..PI))
}

#[test]
fn large_outlines_follow_the_rule() {
    for mut case in oracle_cases(5) {
        let (rect, angle) = large_box(&mut case);
        let curve = curve_in_box(rect, angle);
        let p = curve.to_screen(curve.at(generate::angle(&mut case).into()));
        let view = grown(Rect::new(p.x as i32, p.y as i32, 1, 1), 12);
        case.note(format_args!("PixelEllipse::from_rect({rect:?}).rotated({angle:?}) in {view:?}"));
        assert_follows_the_rule(PixelEllipse::from_rect(rect).rotated(angle), curve, view);
    }
}

fn assert_same(turned: PixelEllipse, upright: PixelEllipse) {
    for style in [PixelEllipse::outline, PixelEllipse::fill] {
        let [drawn, expected] =
            [turned, upright].map(|ellipse| Picture::drawn(style(ellipse), 64, 64));
        assert_eq!(drawn, expected, "{turned:?}");
    }
}

#[test]
fn a_circle_ignores_rotation() {
    for (side, step) in pixels_of(Rect::new(1, 1, 60, 12)) {
        let circle = PixelEllipse::from_rect(Rect::new(2, 2, side as u32, side as u32));
        assert_same(circle.rotated(step as f32 * 0.53), circle);
    }
}

#[test]
fn quarter_turns_swap_the_sides_and_half_turns_change_nothing() {
    let centered = |w: i32, h: i32| {
        PixelEllipse::from_rect(Rect::new(32 - w / 2, 32 - h / 2, w as u32, h as u32))
    };
    for (width, height) in pixels_of(Rect::new(1, 1, 60, 60)) {
        let upright = centered(width, height);
        assert_same(upright.rotated(PI), upright);
        if width % 2 == height % 2 {
            for angle in [FRAC_PI_2, -FRAC_PI_2, 3.0 * FRAC_PI_2] {
                assert_same(upright.rotated(angle), centered(height, width));
            }
        }
    }
}
