//! Random smooth figures by family, placed so that a small window shows their hard parts.

use std::f32::consts::{FRAC_PI_4, TAU};
use std::f64::consts::FRAC_PI_2;

use ellipsa::Rect;

use super::figure::{Figure, Form, Pen, Side, Slice};
use super::oracle::curve::Curve;
use super::oracle::plane::{Cell, Point, point};
use super::random::Case;

/// Families of radii.
#[derive(Clone, Copy)]
pub enum Size {
    /// From 0.01 to 2.
    Speck,
    /// From 0.5 to 300, and at most 6:1.
    Moderate,
    /// From 12 to 40, where f32 starts to run out.
    Middling,
    /// At most 2 one way, and up to 10⁶ the other.
    Needle,
    /// From 300 to 10⁶ one way, and at least 2 the other.
    Huge,
}

/// Families of forms.
#[derive(Clone, Copy)]
pub enum Style {
    Fill,
    Pie,
    Chord,
    Ring,
    Segment,
    Stroke,
    Arc,
    RoundArc,
    Dashes,
    RoundDashes,
}

impl Size {
    pub const ALL: [Self; 5] =
        [Self::Speck, Self::Moderate, Self::Middling, Self::Needle, Self::Huge];

    pub fn radii(self, case: &mut Case) -> [f32; 2] {
        let mut radii = match self {
            Self::Speck => [case.magnitude(0.01..2.0), case.magnitude(0.01..2.0)],
            Self::Moderate => {
                let long = case.magnitude(0.5..300.0);
                [long, (long / case.magnitude(1.0..6.0)).max(0.5)]
            }
            Self::Middling => [case.uniform(12.0..40.0), case.uniform(12.0..40.0)],
            Self::Needle => {
                let longest = case.pick(&[300.0, 1e6]);
                [case.magnitude(2.0..longest), case.magnitude(0.01..2.0)]
            }
            Self::Huge => {
                let long = case.magnitude(300.0..2e6).min(1e6);
                let shortest = case.pick(&[2.0, long / 6.0]);
                [long, case.magnitude(shortest..long)]
            }
        };
        if case.one_in(8) && !matches!(self, Self::Needle) {
            radii[1] = radii[0];
        }
        if case.one_in(6) {
            radii = radii.map(|radius| if radius > 1.0 { radius.round() } else { radius });
        }
        if case.one_in(2) {
            radii.reverse();
        }
        radii
    }
}

impl Style {
    pub const ALL: [Self; 10] = [
        Self::Fill,
        Self::Pie,
        Self::Chord,
        Self::Ring,
        Self::Segment,
        Self::Stroke,
        Self::Arc,
        Self::RoundArc,
        Self::Dashes,
        Self::RoundDashes,
    ];

    fn form(self, case: &mut Case, radii: [f32; 2]) -> Form {
        let round = matches!(self, Self::RoundArc | Self::RoundDashes);
        let mut pen = Pen { round, ..pen(case, radii) };
        match self {
            Self::Fill => Form::Fill,
            Self::Pie => Form::Pie(slice(case, radii)),
            Self::Chord => Form::Chord(slice(case, radii)),
            Self::Ring => Form::Ring(hole(case), None),
            Self::Segment => Form::Ring(hole(case), Some(slice(case, radii))),
            Self::Stroke => Form::Stroke(pen),
            Self::Arc | Self::RoundArc => Form::Arc(slice(case, radii), pen),
            Self::Dashes | Self::RoundDashes => {
                // From patterns under a pixel, through caps that overlap, to a few dashes a turn.
                let scale = case.pick(&[1.0, 4.0, pen.width.max(0.5), radii[0].max(0.5)]);
                let [on, off] = [(); 2].map(|()| scale * case.magnitude(0.2..4.0));
                pen.dashes = Some([if round && case.one_in(4) { 0.0 } else { on }, off]);
                let periods = case.uniform(-1.0..1.0) * case.pick(&[0.0, 0.0, 1.0, 1.0, 1000.0]);
                pen.offset = periods * (on + off);
                if case.one_in(2) { Form::Stroke(pen) } else { Form::Arc(slice(case, radii), pen) }
            }
        }
    }
}

/// Any direction, often on or next to an axis or a diagonal.
pub fn angle(case: &mut Case) -> f32 {
    let eighth = case.int(-8..=8) as f32 * FRAC_PI_4;
    match case.int(0..=7) {
        0 | 1 => 0.0,
        2 => eighth,
        3 => eighth + case.sign() * case.magnitude(1e-6..0.05),
        _ => case.uniform(-TAU..TAU),
    }
}

/// A turn with a uniform scale, a mirror, a squash, a shear, a singular matrix or any other.
pub fn matrix(case: &mut Case) -> [f32; 6] {
    let (sin, cos) = angle(case).sin_cos();
    let [x, y] = [(); 2].map(|()| case.magnitude(0.25..4.0));
    let [p, q, r, s] = [(); 4].map(|()| case.uniform(-2.0..2.0));
    let [a, b, c, d] = match case.int(0..=7) {
        0 => [x * cos, x * sin, -x * sin, x * cos],
        1 => [x * cos, x * sin, x * sin, -x * cos],
        2 => [x * case.sign(), 0.0, 0.0, y * case.sign()],
        3 => [1.0, 0.0, p, 1.0],
        4 => case.pick(&[[p, q, 2.0 * p, 2.0 * q], [0.0, 0.0, r, s], [p, 0.0, r, 0.0], [0.0; 4]]),
        _ => [p, q, r, s],
    };
    [a, b, c, d, case.uniform(-50.0..50.0), case.uniform(-50.0..50.0)]
}

/// An ellipse of any family of radii, which now and then has a radius of 0.
pub fn ellipse(case: &mut Case) -> Figure {
    let size = case.pick(&Size::ALL);
    let radii = size.radii(case).map(|radius| if case.one_in(12) { 0.0 } else { radius });
    let center = [(); 2].map(|()| radii[0].max(radii[1]).max(0.1) * case.uniform(-2.0..2.0));
    Figure { center, radii, angle: angle(case), form: Form::Fill }
}

pub fn slice(case: &mut Case, [rx, ry]: [f32; 2]) -> Slice {
    if case.one_in(4) {
        // Ends spread along the curve. Rays at random would all leave a needle near its middle.
        let ts = [(); 2].map(|()| case.uniform(0.0..TAU));
        let [start, end] = ts.map(|t| (ry * t.sin()).atan2(rx * t.cos()));
        return Slice { start, sweep: end - start };
    }
    let sweep = match case.int(0..=7) {
        0 => case.magnitude(1e-4..0.3),
        1 => TAU - case.magnitude(1e-4..0.3),
        2 => case.int(1..=9) as f32 * FRAC_PI_4,
        _ => case.uniform(0.0..TAU),
    };
    Slice { start: angle(case), sweep: sweep * case.sign() }
}

/// From a pinhole to one that leaves a hairline.
fn hole(case: &mut Case) -> f32 {
    let (little, any) = (case.magnitude(1e-6..0.1), case.uniform(0.1..0.9));
    case.pick(&[little, 1.0 - little, any, any])
}

pub fn side(case: &mut Case) -> Side {
    case.pick(&[Side::Centered, Side::Centered, Side::Inside, Side::Outside])
}

/// The radius of curvature at the ends of the longer axis.
pub fn tip_radius([rx, ry]: [f32; 2]) -> f32 {
    rx.min(ry).powi(2) / rx.max(ry)
}

/// A solid flat pen, from a hairline to one that swallows the shape.
pub fn pen(case: &mut Case, radii: [f32; 2]) -> Pen {
    let short = radii[0].min(radii[1]);
    let width = match case.int(0..=7) {
        0 => 0.05,
        1 => tip_radius(radii) * case.magnitude(0.8..8.0),
        2 => short * case.pick(&[1.0, 2.0]) * case.uniform(0.9..1.05),
        3 => short * case.magnitude(0.2..5.0),
        4 => case.int(1..=4) as f32,
        _ => case.magnitude(0.05..16.0),
    };
    Pen::plain(width.clamp(0.05, 1000.0), side(case))
}

/// A figure centred on the origin.
pub fn figure(case: &mut Case, style: Style, size: Size) -> Figure {
    let mut radii = size.radii(case);
    if matches!(style, Style::Dashes | Style::RoundDashes) {
        // Beyond this aspect ratio, the last bit of an f64 length decides which way a dash that
        // ends on a tip faces.
        let shortest = radii[0].max(radii[1]) / 1e4;
        radii = radii.map(|radius| radius.max(shortest));
    }
    Figure { center: [0.0; 2], radii, angle: angle(case), form: style.form(case, radii) }
}

/// A place on the figure's edge, in its own frame: a tip, an end, a corner or anywhere.
fn landmark(case: &mut Case, figure: &Figure) -> Point {
    let curve = Curve::of(figure);
    let ([from, to], _) = curve.ends(figure.form.slice());
    let between = from + (to - from) * f64::from(case.uniform(0.0..1.0));
    let axis = (between / FRAC_PI_2).round() * FRAC_PI_2;
    let t = case.pick(&[from, to, between, axis]);
    let share = f64::from(case.uniform(0.0..1.0));
    match figure.form {
        Form::Pie(_) if case.one_in(2) => {
            curve.at(case.pick(&[from, to])) * case.pick(&[0.0, share])
        }
        Form::Chord(_) if case.one_in(2) => curve.at(from) * share + curve.at(to) * (1.0 - share),
        Form::Ring(hole, _) => {
            let (hole, end) = (f64::from(hole), case.pick(&[from, to]));
            let on_ray = curve.at(end) * (hole + (1.0 - hole) * share);
            case.pick(&[curve.at(t), curve.at(t) * hole, on_ray])
        }
        Form::Stroke(pen) | Form::Arc(_, pen) => {
            let ([inner, outer], Curve { a, b, .. }) = (pen.edges(), curve);
            match case.int(0..=5) {
                0 if pen.round => {
                    let rim = Point::at_angle(share * 4.0 * FRAC_PI_2) * ((outer - inner) / 2.0);
                    curve.offset(t, (inner + outer) / 2.0) + rim
                }
                // The corner where the inner edges from the two long sides meet.
                1 if -inner < a.min(b) => {
                    let along = ((a * a - b * b).abs() * (1.0 - (inner / a.min(b)).powi(2))).sqrt();
                    if a > b { point(along, 0.0) } else { point(0.0, along) }
                }
                _ => curve.offset(t, case.pick(&[inner, outer])),
            }
        }
        _ => curve.at(t),
    }
}

/// Puts the figure's point `own` within a few pixels of the middle of `window`.
fn place(case: &mut Case, figure: &mut Figure, own: Point, window: Rect) {
    let curve = Curve::of(figure);
    let center = Cell::from(window).center - (curve.to_screen(own) - curve.center);
    figure.center = [center.x, center.y].map(|exact| exact as f32 + case.uniform(-2.0..2.0));
    if case.one_in(4) {
        figure.center = figure.center.map(|free| (free * 2.0).round() / 2.0);
    }
}

/// Moves a figure so that a part of its edge crosses `window`.
pub fn aim(case: &mut Case, figure: &mut Figure, window: Rect) {
    let own = landmark(case, figure);
    place(case, figure, own, window);
}

/// Moves a figure into a window, and gives that window.
pub type Frame = fn(&mut Case, &mut Figure) -> Rect;

/// Moves a figure into a window that shows all of it, or a part of its edge if it is large. Most
/// windows start at the origin, and the rest lie anywhere on the largest canvas.
pub fn frame(case: &mut Case, figure: &mut Figure) -> Rect {
    let [x, y] = if case.one_in(4) { [(); 2].map(|()| case.int(1..=32_000)) } else { [0; 2] };
    let beyond = figure.form.pen().map_or(0.0, |pen| pen.width);
    let reach = figure.radii[0].max(figure.radii[1]) + beyond;
    // The oracle for round caps is by far the slowest.
    let slow = figure.form.pen().is_some_and(|pen| pen.round) && !case.one_in(5);
    let whole = reach < if slow { 10.0 } else { 48.0 };
    let side = if whole { 2 * reach as u32 + 8 } else { 24 };
    let window = Rect::new(x, y, side, side);
    if whole {
        place(case, figure, point(0.0, 0.0), window);
    } else {
        aim(case, figure, window);
    }
    case.note(format_args!("{figure} in {window:?}"));
    window
}
