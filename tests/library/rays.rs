//! `Line::cast` against a walk along the line, ricochets, and lines as walls.

use ellipsa::{Ellipse, Hit, Line};
use glam::{Vec2, vec2};

use crate::support::bodies::{Bodies, curve, last_bits, reach, size};
use crate::support::oracle::curve::Curve;
use crate::support::oracle::plane::Point;
use crate::support::oracle::search::gap;
use crate::support::picture::window;
use crate::support::random::{cases, oracle_cases, property_cases};
use crate::support::scene::{self, Numbers};

/// By the ellipse's equation. Nothing is inside a flat one.
fn is_inside(curve: Curve, point: Point) -> bool {
    curve.to_unit(curve.to_own(point)).length() < 1.0
}

/// Whether a short step changes sides, or passes through the longer axis of a needle.
fn crosses(curve: Curve, from: Point, to: Point) -> bool {
    let ends = [from, to].map(|end| curve.to_own(end));
    let [p, q] = ends.map(|end| if curve.a < curve.b { end.turned() } else { end });
    let on_axis = p.x + (q.x - p.x) * p.y / (p.y - q.y);
    let pierces = p.y * q.y < 0.0 && on_axis.abs() < 0.999_999 * curve.a.max(curve.b);
    is_inside(curve, from) != is_inside(curve, to) || (pierces && !is_inside(curve, from))
}

#[test]
fn the_first_hit_is_the_earliest_and_then_the_first_listed() {
    let shot = Line::new([0.0, 0.0], [120.0, 0.0]);
    let casts = [-50.0, 100.0, 40.0, 40.0, 70.0].map(|x| shot.cast(Ellipse::circle(x, 0.0, 10.0)));
    assert_eq!(Hit::first(casts), Some((2, casts[2].unwrap())));
    assert_eq!([Hit::first([]), Hit::first([casts[0]])], [None; 2]);
}

#[test]
fn a_line_meets_the_curve_where_small_steps_first_cross_it() {
    const STEPS: u16 = 2000;
    for mut case in oracle_cases(20) {
        let (body, motion, ellipse) = Bodies::new(&mut case).encounter(&mut case);
        let (from, to) =
            (body.center(), (Vec2::from(body.center()) + Vec2::from(motion)).to_array());
        let (hit, curve) = (Line::new(from, to).cast(ellipse), curve(ellipse));
        case.note(format_args!("{hit:?}"));
        let allowed = 1e-6 * size([ellipse; 2]) + last_bits(&[from, ellipse.center()]);
        let (from, way) = (Point::from(from), Point::from(to) - Point::from(from));

        let at = |step: u16| from + way * (f64::from(step) / f64::from(STEPS));
        if let Some(step) = (1..=STEPS).find(|&step| crosses(curve, at(step - 1), at(step))) {
            let time = hit.expect("the steps cross it").time();
            assert!(time <= f32::from(step) / f32::from(STEPS) + 1e-6, "crossed at step {step}");
        }
        let Some(hit) = hit else { continue };
        let (point, normal) = (Point::from(hit.point()), Point::from(hit.normal()));
        assert!(gap(curve, from + way * hit.time().into()) <= allowed);
        assert!(gap(curve, point) <= allowed && way.unit().dot(normal) <= 1e-6);
        if hit.time() > 0.0 {
            let outwards = if is_inside(curve, from) { normal * -1.0 } else { normal };
            assert_eq!(is_inside(curve, point), is_inside(curve, from));
            assert!((reach(curve, outwards) - point.dot(outwards)).abs() <= 2.0 * allowed);
        }
    }
}

/// Follows a ray from wall to wall, and gives each hit.
fn ricochets(mut from: Vec2, mut direction: Vec2, walls: &[Ellipse]) -> impl Iterator<Item = Hit> {
    std::iter::from_fn(move || {
        let line = Line::new(from, from + 1000.0 * direction);
        let hits = walls.iter().filter_map(|&wall| line.cast(wall));
        let hit = hits.min_by(|a, b| a.time().total_cmp(&b.time()))?;
        (from, direction) =
            (hit.point().into(), direction.reflect(hit.normal().into()).normalize());
        Some(hit)
    })
}

#[test]
fn a_ray_makes_ten_thousand_ricochets_inside_an_ellipse() {
    for mut case in cases(60) {
        let bodies = Bodies::new(&mut case);
        let radii = case.pick(&[[200.0, 120.0], [50.0, 50.0], [3.0, 400.0], [300.0, 0.05]]);
        let room = Ellipse::at(bodies.point(&mut case, 1000), radii);
        let room = room.rotated(bodies.angle(&mut case));
        // From the centre, from the axis, or from beside the wall.
        let rim = Vec2::from(room.point_at(bodies.angle(&mut case)));
        let from = Vec2::from(room.center()).lerp(rim, case.pick(&[0.0, 0.8, 0.99]));
        let direction = Vec2::from_angle(bodies.angle(&mut case));
        case.note(format_args!("{from} along {direction} in {room:?}"));

        let (walls, mut count, mut way) = ([room], 0, 0.0);
        for hit in ricochets(from, direction, &walls).take(10_000) {
            let [x, y] = hit.point();
            assert!(is_inside(curve(room), hit.point().into()) && room.contains(x, y), "{hit:?}");
            assert!(hit.time() > 0.0, "stuck at {hit:?}");
            (count, way) = (count + 1, way + 1000.0 * hit.time());
        }
        assert_eq!(count, 10_000);
        assert!(way / 10_000.0 > 0.1 * radii[0].min(radii[1]), "it went only {way}");
    }
}

#[test]
fn a_ray_stays_in_a_box_of_lines_also_through_its_corners() {
    let corners = [[0.0, 0.0], [640.0, 0.0], [640.0, 480.0], [0.0, 480.0]];
    let walls = [0, 1, 2, 3].map(|i| Line::new(corners[i], corners[(i + 1) % 4]).into());
    for direction in [vec2(-1.0, -1.0), vec2(540.0, 380.0), vec2(0.3, 1.0), Vec2::X] {
        let hits = ricochets(vec2(100.0, 100.0), direction.normalize(), &walls).take(2000);
        let is_in_box = |[x, y]: [f32; 2]| 0.0 < x && x < 640.0 && 0.0 < y && y < 480.0;
        assert_eq!(hits.filter(|hit| is_in_box(hit.point())).count(), 2000, "along {direction}");
    }
}

#[test]
fn a_ricochet_from_outside_leaves_for_good() {
    for mut case in property_cases() {
        let (body, motion, ellipse) = Bodies::new(&mut case).encounter(&mut case);
        let (from, motion) = (Vec2::from(body.center()), Vec2::from(motion));
        let Some(hit) = Line::new(from, from + motion).cast(ellipse) else { continue };
        let (point, normal) = (Vec2::from(hit.point()), Vec2::from(hit.normal()));
        // A glance that is under the rounding of the next line's end may be undone by it.
        if ellipse.distance(from.x, from.y) > 1e-6 && motion.normalize().dot(normal) < -1e-5 {
            let onwards = Line::new(point, point + 1000.0 * motion.normalize().reflect(normal));
            assert_eq!(onwards.cast(ellipse), None, "after {hit:?}");
            assert!(ellipse.distance(point.x, point.y) > 0.0, "{hit:?}");
        }
    }
}

#[test]
fn crossings_that_can_be_worked_out_by_hand() {
    let (disc, rod) = (Ellipse::circle(0.0, 0.0, 5.0), Ellipse::new(0.0, 0.0, 5.0, 0.0));
    for (from, to, ellipse, time, normal) in [
        ([-14.0, 3.0], [6.0, 3.0], disc, 0.5, [-0.8, 0.6]),
        ([0.0, 3.0], [16.0, 3.0], disc, 0.25, [-0.8, -0.6]),
        ([-10.0, 5.0], [10.0, 5.0], disc, 0.5, [0.0, 1.0]),
        ([9.0, 12.0], [3.0, 4.0], disc, 1.0, [0.6, 0.8]),
        ([3.0, 4.0], [0.0, 0.0], disc, 0.0, [0.6, 0.8]),
        ([3.0, 4.0], [6.0, 8.0], disc, 0.0, [-0.6, -0.8]),
        ([0.0, -2.0], [8.0, 6.0], rod, 0.25, [0.0, -1.0]),
        ([-10.0, 0.0], [10.0, 0.0], rod, 0.25, [-1.0, 0.0]),
        ([-3.0, -4.0], [3.0, 4.0], disc.scaled(0.0), 0.5, [-0.6, -0.8]),
    ] {
        let hit = Line::new(from, to).cast(ellipse).expect("it meets the curve");
        let error = (hit.time() - time).abs() + Vec2::from(hit.normal()).distance(normal.into());
        assert!(error < 1e-6, "{from:?} to {to:?}: {hit:?}");
    }
    for (from, to) in [([0.0, 0.0], [4.0, 0.0]), ([6.0, 0.0], [9.0, 0.0]), ([5.0, 0.0], [5.0, 0.0])]
    {
        assert_eq!(Line::new(from, to).cast(disc), None);
    }
}

#[test]
fn a_wall_lies_on_its_line() {
    let wall = |from: [f32; 2], to: [f32; 2]| Ellipse::from(Line::new(from, to));
    assert_eq!(wall([8.0, 3.0], [0.0, 3.0]), Ellipse::new(4.0, 3.0, 4.0, 0.0));
    assert_eq!(wall([3.0, 8.0], [3.0, 0.0]), Ellipse::new(3.0, 4.0, 0.0, 4.0));
    assert_eq!(wall([3.0, 8.0], [3.0, 8.0]), Ellipse::circle(3.0, 8.0, 0.0));
    assert!(wall([f32::NAN, 0.0], [1.0, 0.0]).validate().is_err());
    for mut case in property_cases() {
        let bodies = Bodies::new(&mut case);
        let ends = [(); 2].map(|()| bodies.point(&mut case, 1000));
        let (wall, [from, to]) = (wall(ends[0], ends[1]), ends.map(Point::from));
        assert_eq!(wall.radii()[0] * wall.radii()[1], 0.0);
        for along in [0.0, 1.0, 2.0, 3.0, 4.0, 5.0].map(Point::at_angle) {
            let error = reach(curve(wall), along) - from.dot(along).max(to.dot(along));
            assert!(error.abs() <= last_bits(&ends), "{ends:?}");
        }
    }
}

#[test]
fn any_numbers_give_a_sound_hit_or_none() {
    for mut case in property_cases() {
        let ellipse = scene::figure(&mut case, Numbers::Extreme, window(24, 24)).ellipse();
        let mut number = || match case.one_in(5) {
            true => scene::extreme_float(&mut case),
            false => case.uniform(-100.0..100.0),
        };
        let [from, to] = [(); 2].map(|()| vec2(number(), number()));
        case.note(format_args!("{from} to {to} against {ellipse:?}"));
        let Some(hit) = Line::new(from, to).cast(ellipse) else { continue };
        assert!(ellipse.validate().is_ok() && from.is_finite() && to.is_finite());
        assert!((0.0..=1.0).contains(&hit.time()) && Vec2::from(hit.normal()).is_normalized());
        assert!(!Vec2::from(hit.point()).is_nan(), "{hit:?}");
    }
}
