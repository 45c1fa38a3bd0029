//! The textbook walk, flaws included.

use std::collections::BTreeSet;

use ellipsa::{Rect, midpoint};

use crate::support::oracle::hard::Upright;
use crate::support::picture::{pixels_of, window};

#[test]
fn radii_8_and_6_give_the_listed_decisions() {
    let steps =
        midpoint::steps(8, 6).map(|step| (step.region(), step.x(), step.y(), step.decision()));
    let expected = [
        (1, 0, 6, -332.0),
        (1, 1, 6, -224.0),
        (1, 2, 6, -44.0),
        (1, 3, 6, 208.0),
        (1, 4, 5, -108.0),
        (1, 5, 5, 288.0),
        (1, 6, 4, 244.0),
        (2, 7, 3, -23.0),
        (2, 8, 2, 361.0),
        (2, 8, 1, 297.0),
        (2, 8, 0, 361.0),
    ];
    assert_eq!(steps.collect::<Vec<_>>(), expected);
}

#[test]
fn each_decision_is_the_equation_at_the_midpoint() {
    for (rx, ry) in pixels_of(Rect::new(1, 1, 64, 64)) {
        let (a, b) = (f64::from(rx), f64::from(ry));
        for step in midpoint::steps(rx, ry) {
            let (dx, dy) = if step.region() == 1 { (1.0, 0.5) } else { (0.5, 1.0) };
            let (x, y) = (f64::from(step.x()) + dx, f64::from(step.y()) - dy);
            let expected = (b * x).powi(2) + (a * y).powi(2) - (a * b).powi(2);
            assert_eq!(step.decision(), expected, "radii ({rx}, {ry}), {step:?}");
        }
    }
}

#[test]
fn up_to_radius_64_it_departs_272_times_and_stops_short_90_times() {
    let (mut departures, mut short_tips) = (0, 0);
    for (rx, ry) in pixels_of(Rect::new(1, 1, 64, 64)) {
        let walk: BTreeSet<_> = midpoint::steps(rx, ry).map(|step| (step.x(), step.y())).collect();
        let (rule, quadrant) = (Upright::new(0, 0, rx, ry), window(rx as u32 + 1, ry as u32 + 1));
        departures +=
            u32::from(walk != pixels_of(quadrant).filter(|&pixel| rule.outline(pixel)).collect());
        short_tips += u32::from(!walk.contains(&(rx, 0)));
    }
    assert_eq!((departures, short_tips), (272, 90));
}

#[test]
fn radii_15_and_1_end_at_13() {
    let last = midpoint::steps(15, 1).last().unwrap();
    assert_eq!((last.x(), last.y()), (13, 0));
}

#[test]
fn the_largest_radii_do_not_overflow() {
    let steps = midpoint::steps(i32::MAX, i32::MAX).take(1000);
    assert!(steps.map(|step| (step.x(), step.y())).eq((0..1000).map(|x| (x, i32::MAX))));
}

#[test]
fn negative_radii_have_no_steps() {
    for (rx, ry) in [(-1, 5), (5, -1), (i32::MIN, i32::MIN)] {
        assert_eq!(midpoint::steps(rx, ry).count(), 0);
    }
}
