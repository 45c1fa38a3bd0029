//! What `dash_offset` does to a pattern. The accuracy tests hold offset dashes to true area.

use std::f32::consts::TAU;

use ellipsa::{Ellipse, Shape, Stroke};

use crate::support::figure::{Figure, Form};
use crate::support::oracle::curve::Curve;
use crate::support::oracle::dashes::Ruler;
use crate::support::picture::Picture;

const ANTS: Stroke = Stroke::new(2.0).dashed(4.0, 4.0);

#[test]
fn an_offset_of_one_moves_every_dash_one_pixel_the_way_of_the_sweep() {
    const STEP: f64 = 0.01;
    let figure = Figure { center: [0.0; 2], radii: [120.0, 30.0], angle: 0.0, form: Form::Fill };
    let (curve, ruler) = (Curve::of(&figure), Ruler::new(Curve::of(&figure)));
    // From past the first dash's start, once round.
    let lengths =
        (50..(ruler.length_at(TAU.into()) / STEP) as u32 + 50).map(|i| f64::from(i) * STEP);
    let points: Vec<_> = lengths.map(|length| curve.at(ruler.parameter_at(length))).collect();
    for way in [1.0, -1.0] {
        let [before, after] = [2.0, 3.0].map(|offset| {
            let dashes = figure.ellipse().arc(0.0, way * TAU, ANTS.dash_offset(offset));
            let inked: Vec<bool> =
                points.iter().map(|p| dashes.contains(p.x as f32, p.y as f32)).collect();
            (1..inked.len()).filter(|&i| inked[i] != inked[i - 1]).collect::<Vec<_>>()
        });
        assert_eq!((before.len(), after.len()), (128, 128));
        for (before, after) in before.into_iter().zip(after) {
            // The 64 periods are stretched by half a percent.
            let moved = (after as f64 - before as f64) * STEP * f64::from(way);
            assert!((moved - 1.0).abs() < 0.02, "an end moved by {moved}");
        }
    }
}

#[test]
fn whole_periods_change_nothing() {
    let ellipse = Ellipse::new(32.0, 24.0, 27.0, 15.0).rotated(0.3);
    let drawn = |shape: Shape| Picture::drawn(shape, 64, 48);
    for pen in [ANTS, ANTS.round_caps(), ANTS.dashed(0.0, 8.0).round_caps()] {
        for (offset, same) in [(0.0, 8.0), (0.0, -8.0), (5.5, -2.5), (1.0, 8_000_001.0)] {
            let [pen, moved] = [offset, same].map(|offset| pen.dash_offset(offset));
            drawn(ellipse.stroke(moved)).assert_near(&drawn(ellipse.stroke(pen)), 1);
            drawn(ellipse.arc(1.0, -4.0, moved))
                .assert_near(&drawn(ellipse.arc(1.0, -4.0, pen)), 1);
        }
    }
    assert_eq!(
        drawn(ellipse.stroke(Stroke::new(2.0).dash_offset(3.0))),
        drawn(ellipse.stroke(2.0))
    );
}
