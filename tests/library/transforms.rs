//! Ellipses as values, and shapes under a matrix, against mapping their points one at a time.

use std::f32::consts::{FRAC_PI_2, TAU};

use ellipsa::{Ellipse, PixelEllipse, Rect, Shape, Stroke};
use glam::{Affine2, Vec2};

use crate::support::figure::Figure;
use crate::support::generate::{self, Size, Style};
use crate::support::oracle::curve::Curve;
use crate::support::oracle::plane::{Point, point};
use crate::support::oracle::region::Region;
use crate::support::picture::{Picture, grown, window};
use crate::support::random::{Case, oracle_cases, property_cases};
use crate::support::scene::{self, Numbers};

fn apply(matrix: [f32; 6], p: Point) -> Point {
    let [x, y, origin] = [0, 2, 4].map(|i| Point::from([matrix[i], matrix[i + 1]]));
    x * p.x + y * p.y + origin
}

/// A matrix that squashes by at most ten to one.
fn regular_matrix(case: &mut Case) -> [f32; 6] {
    loop {
        let matrix @ [a, b, c, d, ..] = generate::matrix(case);
        if 10.0 * (a * d - b * c).abs() > a * a + b * b + c * c + d * d {
            case.note(format_args!(".transformed({matrix:?})"));
            return matrix;
        }
    }
}

#[test]
fn an_ellipse_is_read_back_moved_and_scaled() {
    const MOVED: Ellipse = Ellipse::new(1.0, 2.0, 3.0, 4.0).rotated(0.5).translated(10.0, 20.0);
    assert_eq!((MOVED.center(), MOVED.radii(), MOVED.angle()), ([11.0, 22.0], [3.0, 4.0], 0.5));
    assert_eq!(MOVED.scaled(2.0), Ellipse::at(Vec2::new(11.0, 22.0), (6.0, 8.0)).rotated(0.5));
    assert!(MOVED.scaled(-1.0).validate().is_err());
}

#[test]
fn the_image_reaches_as_far_as_the_mapped_curve_in_every_direction() {
    for mut case in oracle_cases(25) {
        let (figure, matrix) = (generate::ellipse(&mut case), generate::matrix(&mut case));
        let image = figure.ellipse().transformed(matrix);
        case.note(format_args!("{figure}.transformed({matrix:?}) is {image:?}"));
        let (center, radii, angle) = (image.center(), image.radii(), image.angle());
        let [old, new] = [figure, Figure { center, radii, angle, ..figure }].map(|f| Curve::of(&f));
        let size = new.a.max(new.b);
        let middle = apply(matrix, old.center);
        assert_eq!(center, [middle.x as f32, middle.y as f32]);

        // Along any direction, a curve u·cos t + v·sin t swings by the length of (u·n, v·n).
        let [u, v] = [point(old.a, 0.0), point(0.0, old.b)]
            .map(|own| apply(matrix, old.to_screen(own)) - middle);
        for direction in (0..12).map(|i| Point::at_angle(f64::from(angle) + f64::from(i) / 3.82)) {
            let own = new.to_own(new.center + direction);
            let reach = point(new.a * own.x, new.b * own.y).length();
            let error = reach - point(u.dot(direction), v.dot(direction)).length();
            assert!(error.abs() <= 1e-6 * size + 1e-9, "off by {error} along {direction:?}");
        }
        let first = apply(matrix, old.center + old.axis) - middle;
        assert!(first.dot(new.axis) >= first.cross(new.axis).abs() - 1e-5, "not the nearer axis");
        let determinant = Point::from([matrix[0], matrix[1]]).cross([matrix[2], matrix[3]].into());
        let area = (old.a * old.b * determinant).abs();
        assert!((new.a * new.b - area).abs() <= 1e-6 * area, "the area is not {area}");
    }
}

#[test]
fn a_turn_and_a_zoom_scale_the_radii_and_add_to_the_angle() {
    for mut case in oracle_cases(5) {
        let turns = [(); 2].map(|()| case.uniform(-1.5..1.5));
        let zoom = case.magnitude(0.1..10.0);
        let camera = Affine2::from_angle(turns[0])
            * Affine2::from_scale_angle_translation(Vec2::splat(zoom), turns[1], Vec2::X);
        for radii in [[7.0, 7.0], [3.0, 40.0]] {
            let ellipse = Ellipse::at(Vec2::new(5.0, -2.0), radii).rotated(9.0);
            let image = ellipse.transformed(camera.to_cols_array());
            let center = camera.transform_point2(ellipse.center().into());
            assert!(center.abs_diff_eq(image.center().into(), 1e-4), "{image:?}");
            assert!(
                (Vec2::from(radii) * zoom).abs_diff_eq(image.radii().into(), 1e-4),
                "{image:?}"
            );
            assert!((image.angle() - 9.0 - turns[0] - turns[1]).abs() < 1e-5, "{image:?}");
        }
    }
}

#[test]
fn a_sheared_circle_finds_its_axes() {
    let image = Ellipse::circle(0.0, 0.0, 30.0).transformed([2.0, 0.0, 1.0, 1.0, 0.0, 0.0]);
    assert!(Vec2::new(68.65, 26.22).abs_diff_eq(image.radii().into(), 0.005), "{image:?}");
    assert!((image.angle() - 0.2318).abs() < 5e-5, "{image:?}");
}

#[test]
fn a_region_holds_the_images_of_its_points_and_no_others() {
    let mut verdicts = [0; 2];
    for mut case in oracle_cases(10) {
        let style =
            case.pick(&[Style::Fill, Style::Pie, Style::Chord, Style::Ring, Style::Segment]);
        let size = case.pick(&[Size::Moderate, Size::Middling, Size::Needle]);
        let mut figure = generate::figure(&mut case, style, size);
        if figure.form.slice().is_some() {
            // Beyond this aspect ratio, the last bit of an angle slides a slice's end by much.
            let shortest = figure.radii[0].max(figure.radii[1]) / 1e3;
            figure.radii = figure.radii.map(|radius| radius.max(shortest));
        }
        case.note(figure);
        let (curve, matrix) = (Curve::of(&figure), regular_matrix(&mut case));
        let (region, image) =
            (Region::new(&figure, window(1, 1)), figure.shape().transformed(matrix));
        assert_eq!(figure.shape().aliased().transformed(matrix), image.aliased());
        for _ in 0..50 {
            let own = curve.at(case.uniform(0.0..TAU).into()) * case.uniform(0.0..1.2).into();
            let p = curve.to_screen(own);
            if let Some(inside) = region.holds(p, 1e-4 + 5e-5 * curve.a.max(curve.b)) {
                let Point { x, y } = apply(matrix, p);
                assert_eq!(image.contains(x as f32, y as f32), inside, "{p:?}");
                verdicts[usize::from(inside)] += 1;
            }
        }
    }
    assert!(verdicts[0] > 0 && verdicts[1] > 0);
}

#[test]
fn a_stroke_follows_the_image_of_its_curve_between_the_images_of_its_ends() {
    for mut case in oracle_cases(2) {
        let ellipse = Ellipse::at([0.0; 2], [(); 2].map(|()| case.uniform(4.0..12.0)));
        let ellipse = ellipse.rotated(generate::angle(&mut case));
        let (start, sweep) = (generate::angle(&mut case), case.sign() * case.uniform(0.2..6.0));
        let sweep = case.pick(&[sweep, sweep, TAU.copysign(sweep)]);
        case.note(format_args!("{ellipse:?}.arc({start:?}, {sweep:?}, ..)"));
        let matrix = regular_matrix(&mut case);
        let (camera, image) = (Affine2::from_cols_array(&matrix), ellipse.transformed(matrix));
        let [from, to] = [start, start + sweep].map(|end| {
            let ray = camera.transform_point2(ellipse.point_at(end).into()) - camera.translation;
            ray.to_angle() - image.angle()
        });
        let determinant = camera.matrix2.determinant();
        let way = (sweep * determinant).signum();
        let turned = if sweep.abs() < TAU { (way * (to - from)).rem_euclid(TAU) } else { TAU };
        let pen = |unit: f32| {
            Stroke::new(1.5 * unit).outside().dashed(7.0 * unit, 3.0 * unit).dash_offset(2.0 * unit)
        };
        let expected = image.arc(from, way * turned, pen(determinant.abs().sqrt()));
        let view = grown(expected.bounds(), 2);
        Picture::of_spans(ellipse.arc(start, sweep, pen(1.0)).transformed(matrix), view)
            .assert_near(&Picture::of_spans(expected, view), 2);
    }
}

/// A rectangle or any hard shape, near the origin.
fn on_the_grid(case: &mut Case) -> Shape {
    let [x, y, across, down] = [-30, -30, 1, 1].map(|least| case.int(least..=30));
    let rect = Rect::new(x, y, across as u32, down as u32);
    let ellipse = PixelEllipse::from_rect(rect).rotated(generate::angle(case));
    let (start, sweep) = (case.uniform(-7.0..7.0), case.uniform(-6.0..6.0));
    let shape = case.pick(&[
        rect.into(),
        ellipse.outline(),
        ellipse.fill(),
        ellipse.stroke(3),
        ellipse.arc(start, sweep, 2),
        ellipse.pie(start, sweep),
    ]);
    case.note(format_args!("{shape:?}"));
    shape
}

#[test]
fn whole_pixel_translation_is_exact_on_the_grid() {
    for mut case in oracle_cases(5) {
        let (shape, view) = (on_the_grid(&mut case), Rect::new(-50, -50, 130, 130));
        let [x, y] = [(); 2].map(|()| case.int(-100..=100) << case.pick(&[0, 23]));
        let moved = shape.transformed([1.0, 0.0, 0.0, 1.0, x as f32, y as f32]);
        let there = Picture::of_spans(moved, Rect { x: view.x + x, y: view.y + y, ..view });
        assert_eq!(Picture { window: view, ..there }, Picture::of_spans(shape, view));
    }
}

#[test]
fn mirrors_and_quarter_turns_move_upright_hard_pixels_one_for_one() {
    let view = Rect::new(-40, -40, 80, 80);
    for mut case in oracle_cases(5) {
        let rect = Rect::new(-9, 2, case.int(1..=30) as u32, case.int(1..=30) as u32);
        let (ellipse, start) = (PixelEllipse::from_rect(rect), case.int(0..=3) as f32 * FRAC_PI_2);
        let slices = [ellipse.pie(start, 4.0), ellipse.arc(start, -1.0, 2)];
        let shape = case.pick(&[rect.into(), ellipse.outline(), slices[0], slices[1]]);
        let (x, y) = (case.sign(), case.sign());
        let matrix = case.pick(&[[x, 0.0, 0.0, y, 3.0, 1.0], [0.0, x, y, 0.0, 3.0, 1.0]]);
        case.note(format_args!("{shape:?}.transformed({matrix:?})"));
        let expected = Picture::of_spans(shape, view).lit().into_iter().map(|pixel| {
            let p = apply(matrix, Point::center_of(pixel));
            (p.x.floor() as i32, p.y.floor() as i32)
        });
        assert_eq!(Picture::of_spans(shape.transformed(matrix), view).lit(), expected.collect());
    }
}

#[test]
fn a_hard_ellipse_takes_the_nearest_size_and_keeps_it_while_the_camera_pans() {
    for mut case in oracle_cases(5) {
        let [across, down] = [(); 2].map(|()| case.magnitude(0.2..5.0));
        let pan = [(); 2].map(|()| case.uniform(-20.0..20.0));
        let matrix = [across, 0.0, 0.0, down, pan[0], pan[1]];
        let image = PixelEllipse::new(3, -4, 10, 6).outline().transformed(matrix);
        let bounds = image.bounds();
        assert_eq!(image, PixelEllipse::from_rect(bounds).outline());
        for (start, length, center, radius) in [
            (bounds.x, bounds.width, 3.5 * across + pan[0], 10.0 * across),
            (bounds.y, bounds.height, -3.5 * down + pan[1], 6.0 * down),
        ] {
            assert!(((length - 1) as f32 / 2.0 - radius).abs() <= 0.2501, "{matrix:?}");
            assert!((start as f32 + length as f32 / 2.0 - center).abs() <= 0.5001, "{matrix:?}");
        }
    }
    let zoom = [3.0, 0.0, 0.0, 3.0, -1.0, -1.0];
    let [small, large] = [5, 15].map(|radius| PixelEllipse::circle(0, 0, radius));
    assert_eq!(small.arc(1.0, 2.0, 2).transformed(zoom), large.arc(1.0, 2.0, 6));
}

#[test]
fn a_rectangle_becomes_the_rounded_box_of_its_corners() {
    for mut case in oracle_cases(5) {
        let (rect, matrix) = (Rect::new(-7, 3, 20, 9), regular_matrix(&mut case));
        let corners = [(-7.0, 3.0), (13.0, 3.0), (-7.0, 12.0), (13.0, 12.0)]
            .map(|(x, y)| apply(matrix, point(x, y)))
            .map(|p| Vec2::new(p.x.round() as f32, p.y.round() as f32));
        let [low, high] = [Vec2::min, Vec2::max].map(|f| corners.into_iter().reduce(f).unwrap());
        let size = high - low;
        let expected = Rect::new(low.x as i32, low.y as i32, size.x as u32, size.y as u32);
        assert_eq!(Shape::from(rect).transformed(matrix), expected.into());
    }
}

#[test]
fn a_singular_matrix_flattens() {
    let flat = [1.0, 0.0, 0.0, 0.0, 0.0, 4.5];
    let ellipse = Ellipse::new(0.0, 9.0, 5.0, 3.0);
    assert_eq!(ellipse.transformed(flat), Ellipse::new(0.0, 4.5, 5.0, 0.0));
    for shape in [ellipse.fill(), ellipse.stroke(2.0), window(3, 3).into()] {
        assert!(shape.transformed(flat).bounds().is_empty());
    }
    let line = PixelEllipse::new(0, 9, 5, 3).fill().transformed(flat);
    assert_eq!(line, PixelEllipse::new(0, 4, 5, 0).fill());
}

#[test]
fn a_nan_or_an_infinity_draws_nothing_and_no_matrix_mends_an_ellipse() {
    for mut case in property_cases() {
        let shape = scene::shape(&mut case, Numbers::Ordinary, window(24, 24));
        let mut matrix = generate::matrix(&mut case);
        assert!(Ellipse::new(0.0, 0.0, -2.0, 1.0).transformed(matrix).validate().is_err());
        matrix[case.int(0..=5) as usize] = case.pick(&[f32::NAN, f32::INFINITY, -f32::INFINITY]);
        assert!(shape.transformed(matrix).bounds().is_empty(), "{matrix:?}");
        assert!(Ellipse::circle(0.0, 0.0, 1.0).transformed(matrix).validate().is_err());
    }
}
