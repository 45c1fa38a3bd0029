//! Figures made of the numbers that people type: whole numbers, halves, multiples of 15°, equal
//! lengths, and the values at which the renderer changes its method.
//!
//! Such numbers make edges coincide, touch, and pass through pixel centres, which random floats
//! never do.

use std::f32::consts::{FRAC_PI_2, PI, TAU};

use ellipsa::Rect;

use super::figure::{Figure, Form, Pen, Side, Slice};
use super::generate::{self, Style};
use super::oracle::curve::Curve;
use super::oracle::dashes::Ruler;
use super::oracle::plane::Cell;
use super::random::Case;

/// A whole number or a half, from 0.5 to `most`.
pub fn length(case: &mut Case, most: i32) -> f32 {
    case.int(1..=most) as f32 - case.pick(&[0.0, 0.0, 0.5])
}

/// Nothing, quarter turns, a multiple of 15° or whole radians.
pub fn angle(case: &mut Case) -> f32 {
    match case.int(0..=7) {
        0..=2 => 0.0,
        3..=5 => case.int(-4..=4) as f32 * FRAC_PI_2,
        6 => (15.0 * case.int(-24..=24) as f32).to_radians(),
        _ => case.int(-6..=6) as f32,
    }
}

fn radii(case: &mut Case) -> [f32; 2] {
    let long = match case.int(0..=7) {
        0..=2 => length(case, 8),
        3 | 4 => length(case, 30),
        5 => 10.0 * length(case, 50),
        6 => length(case, 300),
        // The sizes at which one method hands over to another, and their neighbours.
        _ => {
            case.pick(&[6.0, 16.0, 24.0, 128.0, 256.0, 384.0, 1000.0])
                + case.pick(&[-0.5, 0.0, 0.5])
        }
    };
    let any = length(case, long.ceil() as i32);
    let short = match case.int(0..=7) {
        0 | 1 => long,
        2 => long - case.pick(&[0.5, 1.0]),
        3 | 4 => long / case.pick(&[2.0, 2.0, 4.0, 8.0, 10.0]),
        5 => case.pick(&[0.5, 1.0, 2.0]),
        _ => any,
    };
    let short = short.max(0.25);
    case.pick(&[[long, short], [long, short], [short, long]])
}

fn slice(case: &mut Case) -> Slice {
    let sweep = match case.int(0..=7) {
        0..=3 => case.int(1..=4) as f32 * FRAC_PI_2,
        4 | 5 => (15.0 * case.int(1..=24) as f32).to_radians(),
        6 => case.pick(&[1.0_f32, 359.0]).to_radians(),
        _ => case.int(1..=6) as f32,
    };
    Slice { start: angle(case), sweep: sweep * case.pick(&[1.0, 1.0, -1.0]) }
}

/// A plain number, or about once or twice a radius or a radius of curvature.
fn width(case: &mut Case, [rx, ry]: [f32; 2]) -> f32 {
    if case.one_in(2) {
        let any = length(case, 13);
        return case.pick(&[0.1, 1.0, 2.0, any, any, any]);
    }
    let radius = case.pick(&[rx, ry, ry.min(rx), generate::tip_radius([rx, ry])]);
    let exact = radius * case.pick(&[1.0, 2.0, 2.0]);
    (exact + case.pick(&[0.0, 0.0, 0.0, -0.5, -1.0, 0.5, 1.0])).clamp(0.05, 1000.0)
}

/// The lengths on and off: plain numbers, multiples of the width, or a period that divides `total`.
fn pattern(case: &mut Case, pen: Pen, total: f32) -> [f32; 2] {
    let period = match case.int(0..=7) {
        0..=2 => total / case.pick(&[1.0, 2.0, 3.0, 4.0, 6.0, 10.0, 12.0, 60.0]),
        3 => pen.width * case.pick(&[0.5, 1.0, 2.0, 4.0]),
        4 => case.pick(&[0.2, 1.0, 2.0]),
        _ => 2.0 * length(case, 10),
    };
    let period = period.max(0.1);
    let on = period * case.pick(&[if pen.round { 0.0 } else { 0.5 }, 0.5, 0.5, 0.25, 0.75]);
    [on, period - on]
}

/// A figure centred on the origin.
pub fn figure(case: &mut Case, style: Style) -> Figure {
    let (radii, slice) = (radii(case), slice(case));
    let figure = Figure { center: [0.0; 2], radii, angle: angle(case), form: Form::Fill };
    let side =
        case.pick(&[Side::Centered, Side::Centered, Side::Inside, Side::Inside, Side::Outside]);
    let round = matches!(style, Style::RoundArc | Style::RoundDashes);
    let mut pen = Pen { round, ..Pen::plain(width(case, radii), side) };
    let hole = case.pick(&[0.25, 0.5, 0.6, 0.9]);
    let form = match style {
        Style::Fill => Form::Fill,
        Style::Pie => Form::Pie(slice),
        Style::Chord => Form::Chord(slice),
        Style::Ring => Form::Ring(hole, None),
        Style::Segment => Form::Ring(hole, Some(slice)),
        Style::Stroke => Form::Stroke(pen),
        Style::Arc | Style::RoundArc => Form::Arc(slice, pen),
        Style::Dashes | Style::RoundDashes => {
            let slice = case.pick(&[slice, Slice { start: 0.0, sweep: TAU }]);
            // On a circle, this is how a dial is typed.
            let total = match radii[0] == radii[1] {
                true => radii[0] * PI * (slice.sweep.abs() / PI),
                false => arc_length(&figure, slice),
            };
            let [on, off] = pattern(case, pen, total);
            (pen.dashes, pen.offset) =
                (Some([on, off]), case.pick(&[0.0, 0.0, 0.0, 1.0, on / 2.0]));
            Form::Arc(slice, pen)
        }
    };
    Figure { form, ..figure }
}

fn arc_length(figure: &Figure, slice: Slice) -> f32 {
    let curve = Curve::of(figure);
    let ruler = Ruler::new(curve);
    let [from, to] = curve.ends(Some(slice)).0.map(|t| ruler.length_at(t));
    (to - from).abs() as f32
}

/// More than 4,096 flat dashes that come within 1/32 pixel of each other are drawn as a tone, as
/// `docs/limits.md` says. Such a pattern is stretched to just under that number.
pub fn uncrowded(figure: Figure) -> Figure {
    let Form::Arc(slice, pen @ Pen { dashes: Some([on, off]), round: false, .. }) = figure.form
    else {
        return figure;
    };
    let (a, b) = (figure.radii[0].max(figure.radii[1]), figure.radii[0].min(figure.radii[1]));
    let depth = pen.edges().into_iter().fold(0.0, |depth, edge| (-edge as f32).max(depth)).min(b);
    let excess = arc_length(&figure, slice) / (on + off) / 4090.0;
    if excess <= 1.0 || (on + off) * (1.0 - depth * b / (a * a)) > 1.001 / 32.0 {
        return figure;
    }
    Figure {
        form: Form::Arc(slice, Pen { dashes: Some([on * excess, off * excess]), ..pen }),
        ..figure
    }
}

/// Moves a figure by whole or half pixels, so that a small window shows a landmark or its centre.
pub fn frame(case: &mut Case, figure: &mut Figure) -> Rect {
    let window = Rect::new(0, 0, 12, 12);
    if case.one_in(4) {
        let center = Cell::from(window).center;
        figure.center = [center.x as f32, center.y as f32];
    } else {
        generate::aim(case, figure, window);
    }
    let half = case.pick(&[0.0, 0.5]);
    figure.center = figure.center.map(|free| free.round() + half);
    case.note(format_args!("{figure} in {window:?}"));
    window
}
