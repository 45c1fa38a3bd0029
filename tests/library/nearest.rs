//! `point_at`, `nearest` and `distance` against a search along the curve.

use std::f32::consts::FRAC_PI_2;

use ellipsa::Ellipse;

use crate::support::generate;
use crate::support::oracle::curve::Curve;
use crate::support::oracle::plane::{Point, point};
use crate::support::oracle::search::gap;
use crate::support::picture::window;
use crate::support::random::{Case, oracle_cases, property_cases};
use crate::support::scene::{self, Numbers};

/// A point on or near the curve, an axis, the centre or a tip's centre of curvature, or anywhere.
fn probe(case: &mut Case, curve: Curve) -> [f32; 2] {
    let (size, t) = (curve.a.max(curve.b).max(0.01), f64::from(generate::angle(case)));
    let focal = (curve.a * curve.a - curve.b * curve.b).abs() / size;
    let share = f64::from(case.uniform(-1.0..1.0));
    let own = case.pick(&[
        curve.at(t),
        curve.at(t) * share,
        Point::at_angle(t) * (3.0 * size * share),
        point(size * share, 0.0),
        point(0.0, size * share),
        if curve.a > curve.b { point(focal, 0.0) } else { point(0.0, focal) },
        point(0.0, 0.0),
    ]);
    let nudge = Point::at_angle(case.uniform(0.0..7.0).into()) * case.magnitude(1e-12..0.1).into();
    let p = curve.to_screen(own + nudge * case.pick(&[0.0, size]));
    [p.x as f32, p.y as f32]
}

#[test]
fn nearest_points_and_distances_match_a_search() {
    let mut worst = 0.0_f64;
    for mut case in oracle_cases(20) {
        let mut figure = generate::ellipse(&mut case);
        // Off the origin, `f32` cannot name the points that are nearly on an axis.
        figure.center = case.pick(&[figure.center, [0.0; 2]]);
        let (ellipse, curve) = (figure.ellipse(), Curve::of(&figure));
        let [x, y] = probe(&mut case, curve);
        case.note(format_args!("{figure} from ({x:?}, {y:?})"));

        let (p, foot) = (Point::from([x, y]), Point::from(ellipse.nearest(x, y)));
        let (truth, distance) = (gap(curve, p), f64::from(ellipse.distance(x, y)));
        let inside = curve.to_unit(curve.to_own(p)).length() < 1.0;
        let errors = [
            distance - if inside { -truth } else { truth },
            (foot - p).length() - truth,
            gap(curve, foot),
        ];
        for error in errors.map(|error| error.abs() / curve.a.max(curve.b).max(0.01)) {
            assert!(error < 1e-6, "{errors:?} at {foot:?}");
            worst = worst.max(error);
        }
    }
    println!("nearest points: worst error {worst:.1e} of the larger radius");
}

#[test]
fn point_at_is_on_the_ray_and_on_the_curve() {
    for mut case in oracle_cases(10) {
        let (figure, angle) = (generate::ellipse(&mut case), generate::angle(&mut case));
        case.note(format_args!("{figure} at {angle:?}"));
        let (curve, p) = (Curve::of(&figure), Point::from(figure.ellipse().point_at(angle)));
        let (own, ray) = (curve.to_own(p), Point::at_angle(angle.into()));
        let off_ray = (own - ray * own.length()).length();
        assert!(off_ray.max(gap(curve, p)) <= 1e-6 * curve.a.max(curve.b), "{p:?}");
    }
}

#[test]
fn an_ellipse_with_no_height_is_a_segment() {
    let segment = Ellipse::new(1.0, 2.0, 10.0, 0.0);
    assert_eq!((segment.point_at(0.0), segment.point_at(FRAC_PI_2)), ([11.0, 2.0], [1.0, 2.0]));
    assert_eq!((segment.nearest(6.0, 9.0), segment.distance(14.0, 6.0)), ([6.0, 2.0], 5.0));
    assert_eq!(Ellipse::circle(1.0, 2.0, 0.0).distance(4.0, 6.0), 5.0);
}

#[test]
fn the_answer_is_nan_exactly_for_invalid_numbers() {
    for mut case in property_cases() {
        let ellipse = scene::figure(&mut case, Numbers::Extreme, window(24, 24)).ellipse();
        let [x, y] = [(); 2].map(|()| scene::extreme_float(&mut case));
        case.note(format_args!("{ellipse:?} from ({x:?}, {y:?})"));
        let valid = ellipse.validate().is_ok() && x.is_finite();
        assert_eq!(ellipse.point_at(x).map(f32::is_nan), [!valid; 2]);
        let valid = valid && y.is_finite();
        assert_eq!(ellipse.nearest(x, y).map(f32::is_nan), [!valid; 2]);
        assert_eq!(ellipse.distance(x, y).is_nan(), !valid);
    }
}
