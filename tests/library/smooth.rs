//! Worked examples of the smooth shapes' definitions.

use std::f32::consts::{FRAC_PI_2, PI};

use ellipsa::{Ellipse, Shape, Stroke};

use crate::support::figure::{Figure, Form};
use crate::support::oracle::capsules::Capsules;
use crate::support::oracle::plane::{Cell, Point, point};
use crate::support::picture::Picture;

/// Two fills with their coverage on a 5×3 canvas, by numerical integration.
pub const SAMPLES: [(Figure, [[f64; 5]; 3]); 2] = [
    (
        Figure { center: [2.25, 1.5], radii: [2.0, 1.0], angle: 0.0, form: Form::Fill },
        [
            [19.4, 105.5, 122.8, 65.6, 0.0],
            [169.1, 255.0, 255.0, 254.9, 41.7],
            [19.4, 105.5, 122.8, 65.6, 0.0],
        ],
    ),
    (
        Figure { center: [2.3, 1.6], radii: [2.2, 0.7], angle: 0.5, form: Form::Fill },
        [
            [94.5, 124.2, 28.2, 0.0, 0.0],
            [42.6, 223.5, 246.6, 109.9, 0.0],
            [0.0, 12.2, 119.4, 197.5, 35.0],
        ],
    ),
];

fn draw(shape: Shape) -> Picture {
    Picture::drawn(shape, 64, 64)
}

fn ellipse() -> Ellipse {
    Ellipse::new(32.2, 31.7, 25.0, 14.0).rotated(0.3)
}

#[test]
fn the_samples_are_within_one_step() {
    for (figure, expected) in SAMPLES {
        let picture = Picture::drawn(figure.shape(), 5, 3);
        for ((pixel, drawn), expected) in picture.iter().zip(expected.as_flattened()) {
            assert!((f64::from(drawn) - expected).abs() <= 1.0, "{figure}: {pixel:?} is {drawn}");
        }
    }
}

#[test]
fn shorthands_equal_their_long_forms() {
    assert_eq!(
        draw(Ellipse::circle(30.5, 31.0, 9.0).fill()),
        draw(Ellipse::new(30.5, 31.0, 9.0, 9.0).fill())
    );
    assert_eq!(draw(ellipse().stroke(2.5)), draw(ellipse().stroke(Stroke::new(2.5))));
}

#[test]
fn a_positive_sweep_runs_clockwise_from_the_first_axis() {
    let circle = Ellipse::circle(4.0, 4.0, 4.0);
    let quarter = |shape: Shape| Picture::drawn(shape.aliased(), 8, 8);
    quarter(circle.pie(0.0, FRAC_PI_2)).assert_art(
        "........
         ........
         ........
         ........
         ....####
         ....####
         ....###.
         ....##..",
    );
    assert_eq!(quarter(circle.pie(FRAC_PI_2, -FRAC_PI_2)), quarter(circle.pie(0.0, FRAC_PI_2)));
    assert_eq!(quarter(circle.rotated(PI).pie(0.0, FRAC_PI_2)), quarter(circle.pie(PI, FRAC_PI_2)));
}

#[test]
fn no_area_draws_nothing() {
    let flat = Ellipse::new(30.5, 30.5, 12.0, 0.0);
    let shapes = [
        flat.fill(),
        flat.rotated(0.4).pie(1.0, 3.0),
        flat.chord(1.0, 3.0),
        Ellipse::circle(30.5, 30.5, 0.0).fill(),
        ellipse().stroke(0.0),
        ellipse().arc(1.0, 0.0, Stroke::new(5.0).round_caps()),
        ellipse().stroke(Stroke::new(3.0).dashed(0.0, 4.0)),
    ];
    for shape in shapes {
        assert_eq!(draw(shape).extent(), None, "{shape:?}");
    }
}

#[test]
fn stroking_a_radius_of_zero_gives_a_capsule_or_a_disc() {
    for (rx, ry, angle) in [(12.0, 0.0, 0.0), (0.0, 9.5, 0.0), (12.0, 0.0, 0.7), (0.0, 0.0, 0.0)] {
        let axis = Point::at_angle(f64::from(angle));
        let (center, half) =
            (point(30.25, 31.5), axis * f64::from(rx) + axis.turned() * f64::from(ry));
        let flat = Ellipse::new(30.25, 31.5, rx, ry).rotated(angle);
        for (stroke, radius) in [(Stroke::new(5.0), 2.5), (Stroke::new(5.0).outside(), 5.0)] {
            let capsule = Capsules { segments: vec![[center - half, center + half]], radius };
            for (pixel, drawn) in draw(flat.stroke(stroke)).iter() {
                let truth = 255.0 * capsule.area(Cell::square(Point::center_of(pixel), 1.0));
                assert!(
                    (f64::from(drawn) - truth).abs() <= 1.0,
                    "{flat:?}: {pixel:?} is {drawn}, not {truth}"
                );
            }
        }
    }
}

#[test]
fn dashes_without_gaps_are_solid() {
    for stroke in [Stroke::new(3.0), Stroke::new(3.0).round_caps()] {
        assert_eq!(draw(ellipse().stroke(stroke.dashed(4.0, 0.0))), draw(ellipse().stroke(stroke)));
        assert_eq!(
            draw(ellipse().arc(1.0, 2.0, stroke.dashed(4.0, 0.0))),
            draw(ellipse().arc(1.0, 2.0, stroke))
        );
    }
}

#[test]
fn dashes_far_finer_than_a_pixel_give_their_average_tone() {
    let solid = draw(ellipse().stroke(4.0));
    let quarter_tone =
        Picture::from_fn(solid.window, |pixel| (f32::from(solid.at(pixel)) / 4.0).round() as u8);
    for on in [1e-3, 1e-9, 1e-30] {
        let dashed = Stroke::new(4.0).dashed(on, 3.0 * on);
        draw(ellipse().stroke(dashed)).assert_near(&quarter_tone, 3);
        draw(ellipse().stroke(dashed.round_caps())).assert_near(&solid, 3);
    }
}
