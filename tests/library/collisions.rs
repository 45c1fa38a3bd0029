//! `overlaps` and `push_out` against the sum of two fine polygons, and `clear_of` against them.

use std::f32::consts::FRAC_PI_2;

use ellipsa::Ellipse;

use crate::support::bodies::{self, Bodies, last_bits};
use crate::support::figure::Figure;
use crate::support::generate;
use crate::support::oracle::curve::Curve;
use crate::support::oracle::plane::{Point, point};
use crate::support::oracle::search::Moves;
use crate::support::picture::window;
use crate::support::random::{Case, oracle_cases, property_cases};
use crate::support::scene::{self, Numbers};

fn size(figures: [Figure; 2]) -> f32 {
    figures.iter().flat_map(|figure| figure.radii).fold(0.0, f32::max)
}

/// Two ellipses about the origin: equal, crossed, nested, nearly round or unrelated.
fn concentric(case: &mut Case) -> [Figure; 2] {
    let [mut first, mut second] =
        [(); 2].map(|()| Figure { center: [0.0; 2], ..generate::ellipse(case) });
    let scale = case.magnitude(0.05..1.0);
    match case.int(0..=7) {
        0 => second = first,
        1 => second = Figure { angle: first.angle + FRAC_PI_2, ..first },
        2 => second.radii = first.radii.map(|radius| radius * scale),
        3 => {
            first.radii[1] = first.radii[0] * (1.0 + case.magnitude(1e-7..0.1));
            second = Figure { angle: first.angle + case.pick(&[FRAC_PI_2, scale]), ..first };
        }
        4 => {}
        _ => {
            let factor = scale * size([first; 2]) / size([second; 2]).max(0.01);
            second.radii = second.radii.map(|radius| radius * factor);
        }
    }
    if case.one_in(2) { [first, second] } else { [second, first] }
}

/// A centre for the first, from the second's own to well clear of it, and often barely touching.
fn place(case: &mut Case, pair: [Figure; 2]) -> [f32; 2] {
    let normal = Point::at_angle(f64::from(pair[0].angle + generate::angle(case)));
    let touching = pair.iter().map(Curve::of).fold(point(0.0, 0.0), |sum, curve| {
        let own = curve.to_own(normal);
        sum + curve.to_screen(curve.at((curve.b * own.y).atan2(curve.a * own.x)))
    });
    let (any, barely) = (case.uniform(0.0..1.0), case.sign() * case.magnitude(1e-6..0.1));
    let aside = Point::at_angle(case.uniform(0.0..7.0).into()) * f64::from(size(pair) * any);
    let center = case.pick(&[
        point(0.0, 0.0),
        touching * f64::from(barely),
        touching * f64::from(any),
        touching + normal * f64::from(size(pair) * barely),
        touching * f64::from(1.0 + barely),
        aside,
        aside * 2.5,
    ]);
    [center.x as f32, center.y as f32]
}

#[test]
fn overlaps_and_pushes_match_the_sum_of_two_polygons() {
    let (mut worst, mut verdicts) = (0.0_f64, [0; 2]);
    for mut case in oracle_cases(15) {
        let mut pair = concentric(&mut case);
        pair[0].center = place(&mut case, pair);
        let [first, second] = pair.map(|figure| figure.ellipse());
        case.note(format_args!("{first:?} against {second:?}"));
        let moves = Moves::new(Curve::of(&pair[0]), Curve::of(&pair[1]));
        let (depth, size) = (moves.depth(point(0.0, 0.0)), f64::from(size(pair)));
        let (push, allowed) = (first.push_out(second), 2e-6 * size);

        assert_eq!([first.overlaps(second), second.overlaps(first)], [push.is_some(); 2]);
        verdicts[usize::from(push.is_some())] += 1;
        let Some(push) = push.map(Point::from) else {
            assert!(depth <= allowed, "apart, but {depth} deep");
            continue;
        };
        let error = (push.length() - depth).abs().max(moves.depth(push).abs());
        assert!(error <= allowed, "{push:?} for a depth of {depth} leaves {}", moves.depth(push));
        worst = worst.max(error / size);
    }
    println!("pushes: worst error {worst:.1e} of the largest radius; apart and not: {verdicts:?}");
}

#[test]
fn circles_collide_by_distance_and_not_by_their_boxes() {
    let ball = Ellipse::circle(0.0, 0.0, 10.0);
    assert_eq!(ball.push_out(ball.translated(15.0, 0.0)), Some([-5.0, 0.0]));
    assert_eq!(ball.push_out(ball.translated(15.0, 15.0)), None);
    assert_eq!(ball.push_out(ball).map(|[x, y]| x.hypot(y)), Some(20.0));
}

#[test]
fn touching_counts_as_overlapping() {
    let (egg, dot) = (Ellipse::new(0.0, 0.0, 8.0, 3.0), Ellipse::circle(0.0, 0.0, 0.0));
    let (level, upright) = (Ellipse::new(0.0, 0.0, 5.0, 0.0), Ellipse::new(0.0, 0.0, 0.0, 5.0));
    for (first, second, [x, y]) in [
        (egg, egg, [16.0, 0.0]),
        (egg, egg, [0.0, 6.0]),
        (dot, egg, [8.0, 0.0]),
        (dot, dot, [0.0, 0.0]),
        (level, level, [10.0, 0.0]),
        (level, upright, [5.0, 5.0]),
    ] {
        let push = first.translated(x, y).push_out(second).expect("they touch");
        assert!(push[0].hypot(push[1]) < 1e-6, "{first:?} and {second:?}: {push:?}");
        assert!(!first.translated(x + 0.01, y + 0.01).overlaps(second), "{first:?}, {second:?}");
    }
}

#[test]
fn any_numbers_give_one_verdict_and_an_invalid_ellipse_overlaps_nothing() {
    for mut case in property_cases() {
        let [first, second] =
            [(); 2].map(|()| scene::figure(&mut case, Numbers::Extreme, window(24, 24)).ellipse());
        case.note(format_args!("{first:?} against {second:?}"));
        let push = first.push_out(second);
        assert_eq!(first.overlaps(second), push.is_some());
        assert!(push.is_none_or(|[x, y]| !x.is_nan() && !y.is_nan()), "{push:?}");
        assert!(!first.clear_of(second).overlaps(second));
        assert_eq!(first.overlaps(first), first.validate().is_ok());
        assert!(push.is_none() || (first.validate().is_ok() && second.validate().is_ok()));
    }
}

#[test]
fn clear_of_parts_a_pair_by_the_push_and_a_few_last_bits() {
    let (ball, rock) = (Ellipse::circle(101.0, 101.0, 10.0), Ellipse::circle(100.0, 100.0, 10.0));
    assert!(!ball.clear_of(rock).overlaps(rock));
    for mut case in property_cases() {
        let (mut first, _, second) = Bodies::new(&mut case).encounter(&mut case);
        if case.one_in(2) {
            let [x, y] = second.point_at(case.int(0..=6) as f32);
            let center = case.pick(&[second.center(), [x, y]]);
            first = Ellipse::at(center, first.radii()).rotated(first.angle());
        }
        let clear = first.clear_of(second);
        assert!(!clear.overlaps(second) && !second.overlaps(clear), "{first:?}");
        assert_eq!((clear.radii(), clear.angle()), (first.radii(), first.angle()));
        let Some(push) = first.push_out(second) else {
            assert_eq!(clear, first);
            continue;
        };
        let more = Point::from(clear.center()) - Point::from(first.center()) - Point::from(push);
        let allowed = last_bits(&[clear.center(), push]) + 1e-9 * bodies::size([first, second]);
        assert!(more.length() <= allowed, "{first:?} moves {more:?} more");
    }
}
