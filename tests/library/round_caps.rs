//! Round caps that coincide, crowd together, or end on a tie. Each test is named after the fault
//! that it rules out.

use std::f32::consts::{FRAC_PI_2, PI};

use ellipsa::{Ellipse, Rect, Stroke};

use crate::support::figure::{Figure, Form, Pen, Side};
use crate::support::oracle::region::Region;
use crate::support::picture::{Picture, window};

fn dashed(center: [f32; 2], radii: [f32; 2], width: f32, side: Side, dashes: [f32; 2]) -> Figure {
    let pen = Pen { round: true, dashes: Some(dashes), ..Pen::plain(width, side) };
    Figure { center, radii, angle: 0.0, form: Form::Stroke(pen) }
}

#[track_caller]
fn assert_exact(figure: Figure, view: Rect) -> Picture {
    let (picture, region) = (Picture::of_spans(figure.shape(), view), Region::new(&figure, view));
    for (pixel, drawn) in picture.iter() {
        let truth = region.coverage(pixel);
        assert!(
            (f64::from(drawn) - truth).abs() <= 1.0,
            "{pixel:?} is {drawn}, not {truth}: {figure}"
        );
    }
    picture
}

#[test]
fn a_pinhole_on_the_hidden_circle_of_a_cap() {
    let arc = Ellipse::new(32.5, 32.5, 20.0, 5.0).arc(0.0, PI, Stroke::new(10.0).round_caps());
    assert_eq!(Picture::drawn(arc.aliased(), 64, 64).at((17, 32)), 255);
    assert!(arc.contains(17.5, 32.5));
    let dots = Stroke::new(20.0).round_caps().dashed(0.0, 3.0);
    assert!(Ellipse::new(32.5, 32.5, 10.0, 4.0).arc(0.0, -4.4505897, dots).contains(32.5, 32.5));
}

#[test]
fn a_pinhole_where_every_cap_meets() {
    let (circle, pen) = (Ellipse::circle(6.5, 6.5, 8.0), Stroke::new(16.0).round_caps());
    for shape in [circle.arc(0.0, 4.7, pen), circle.stroke(pen.dashed(0.0, 5.0))] {
        assert!(shape.contains(6.5, 6.5), "{shape:?}");
    }
}

#[test]
fn wrong_pixels_where_dashes_crowd() {
    let hub = dashed([4.0; 2], [151.0, 150.0], 299.0, Side::Centered, [1.0; 2]);
    assert_eq!(assert_exact(hub, window(8, 8)).at((5, 3)), 238);
    let inside = dashed([10.0; 2], [272.0, 272.5], 271.60092, Side::Inside, [2.0; 2]);
    let picture = assert_exact(Figure { angle: -4.712389, ..inside }, window(16, 16));
    assert!((189..=190).contains(&picture.at((9, 10))));
}

/// The finest have more edges in one pixel than the union holds at once.
#[test]
fn fine_dashes_from_both_sides_of_a_needle_count_twice() {
    let patterns = [(0.5, 2.0, [0.1; 2]), (0.01, 0.05, [0.0, 0.05]), (0.002, 0.01, [0.0, 0.009])];
    for (short, width, dashes) in patterns {
        for angle in [0.0, 0.7, FRAC_PI_2] {
            let needle = dashed([2.25; 2], [8.0, short], width, Side::Centered, dashes);
            assert_exact(Figure { angle, ..needle }, window(4, 4));
        }
    }
}

#[test]
fn a_dials_last_dot_comes_and_goes() {
    for radius in 8..=100 {
        let pen = Stroke::new(4.0).round_caps().dashed(0.0, radius as f32 * PI / 10.0);
        let circle = Ellipse::circle(0.5, 0.5, radius as f32);
        for dial in [circle.arc(0.0, PI, pen), circle.arc(0.0, -PI, pen), circle.arc(PI, PI, pen)] {
            for shape in [dial, dial.aliased()] {
                let row = Picture::of_spans(shape, Rect::new(-100, 0, 201, 1));
                assert_eq!([row.at((-radius, 0)), row.at((radius, 0))], [255; 2], "{shape:?}");
            }
        }
        assert!(!circle.arc(0.0, PI - 1e-4, pen).contains(0.5 - radius as f32, -1.4));
    }
}

#[test]
fn dots_merge_inside_a_stroke_as_wide_as_its_circle() {
    let dots = dashed([-349.0; 2], [500.0; 2], 999.5, Side::Inside, [0.0, 785.0]);
    assert!((117..=118).contains(&assert_exact(dots, window(12, 12)).at((0, 8))));
}
