//! Lines and rounded rectangles as plain numbers, and seeded ones: typed, and random.

use ellipsa::{Line, Rect, RoundedRect, Shape};

use super::figure::{Pen, Side};
use super::generate;
use super::random::Case;
use super::typed;

const IDENTITY: [f32; 6] = [1.0, 0.0, 0.0, 1.0, 0.0, 0.0];

#[derive(Clone, Copy, Debug)]
pub enum Flat {
    Line {
        ends: [[f32; 2]; 2],
        pen: Pen,
    },
    /// The rectangle is x, y, width and height.
    Panel {
        rect: [f32; 4],
        radius: f32,
        angle: f32,
        border: Option<f32>,
        matrix: [f32; 6],
    },
}

impl Flat {
    pub fn shape(&self) -> Shape {
        match *self {
            Self::Line { ends: [from, to], pen } => Line::new(from, to).stroke(pen.stroke()),
            Self::Panel { rect: [x, y, width, height], radius, angle, border, matrix } => {
                let rect = RoundedRect::new(x, y, width, height, radius).rotated(angle);
                border.map_or(rect.fill(), |width| rect.border(width)).transformed(matrix)
            }
        }
    }

    pub fn numbers(&mut self) -> Vec<&mut f32> {
        match self {
            Self::Line { ends, pen: Pen { width, offset, dashes, .. } } => {
                ends.iter_mut().chain(dashes).flatten().chain([width, offset]).collect()
            }
            Self::Panel { rect, radius, angle, border, matrix } => {
                rect.iter_mut().chain([radius, angle]).chain(border).chain(matrix).collect()
            }
        }
    }
}

/// A length that is typed or random, and now and then long.
fn length(case: &mut Case, is_typed: bool) -> f32 {
    let most = case.pick(&[4, 12, 12, 40, 700]);
    if is_typed { typed::length(case, most) } else { case.magnitude(0.05..most as f32) }
}

fn inside(case: &mut Case, is_typed: bool, window: Rect) -> [f32; 2] {
    [(window.x, window.width), (window.y, window.height)].map(|(start, side)| {
        let any = case.uniform(0.0..side as f32);
        start as f32 + if is_typed { (any * 2.0).round() / 2.0 } else { any }
    })
}

/// A line whose end, middle or side is in the window.
pub fn line(case: &mut Case, window: Rect) -> Flat {
    let is_typed = case.one_in(2);
    let (size, (sin, cos)) = (length(case, is_typed), generate::angle(case).sin_cos());
    let way = match is_typed {
        true => case.pick(&[
            [1.0, 0.0],
            [0.0, 1.0],
            [1.0, 1.0],
            [-1.0, 1.0],
            [-3.0, -4.0],
            [-1.0, 0.0],
            [0.0; 2],
        ]),
        false => [cos, sin],
    };
    let side = case.pick(&[Side::Centered, Side::Centered, Side::Inside, Side::Outside]);
    let mut pen = Pen { round: case.one_in(2), ..Pen::plain(length(case, is_typed), side) };
    if case.one_in(2) {
        let any = length(case, is_typed);
        let off = case.pick(&[any, any, pen.width, size / 4.0, any / 200.0]);
        let on = case.pick(&[off, 2.0 * off, any, if pen.round { 0.0 } else { off }]);
        // Over 4,096 dashes this close are a tone, as `docs/limits.md` says. A way is up to 5 long.
        let is_crowded =
            (1.0 / 129.0..1.0 / 31.0).contains(&(on + off)) && size > 800.0 * (on + off);
        let [on, off] = [on, off].map(|length| if is_crowded { 5.0 * length } else { length });
        (pen.dashes, pen.offset) = (Some([on, off]), case.pick(&[0.0, 0.0, on, -any]));
    }
    let (at, before) = (inside(case, is_typed, window), case.pick(&[0.0, 0.5, 1.0]));
    let aside = case.pick(&[0.0, 0.0, 0.5]) * pen.width;
    let at = [at[0] + way[1] * aside, at[1] - way[0] * aside];
    let ends = [-before, 1.0 - before].map(|share| [0, 1].map(|i| at[i] + way[i] * size * share));
    Flat::Line { ends, pen }
}

/// A rounded rectangle with a corner or a side near the window.
pub fn panel(case: &mut Case, window: Rect) -> Flat {
    let is_typed = case.one_in(2);
    let [width, any, small, other] = [(); 4].map(|()| length(case, is_typed));
    let height = case.pick(&[width, any, any]);
    let half = width.min(height) / 2.0;
    let radius = case.pick(&[0.0, 0.0, half, 3.0 * half, small, small / 4.0]);
    let border =
        case.one_in(2).then(|| case.pick(&[other, other / 8.0, 1.0, half, radius.max(0.5)]));
    let angle = if is_typed { typed::angle(case) } else { generate::angle(case) };
    let mirrors = [[-1.0, 0.0, 0.0, 1.0], [0.0, 1.0, 1.0, 0.0], [1.0, 0.5, -1.0, 0.5]];
    let [a, b, c, d] = match case.int(0..=3) {
        0 | 1 => [1.0, 0.0, 0.0, 1.0],
        _ if is_typed => case.pick(&mirrors),
        _ => *generate::matrix(case).first_chunk().unwrap(),
    };

    // A point of its outline, which is near a corner or half way along a side.
    let cut = 0.25 * radius.min(half);
    let [x, y] = [width, height].map(|side| case.pick(&[-1.0, 1.0]) * (side / 2.0 - cut));
    let (x, (sin, cos)) = (case.pick(&[x, x, 0.0]), angle.sin_cos());
    let (x, y) = (x * cos - y * sin + width / 2.0, x * sin + y * cos + height / 2.0);
    let [to_x, to_y] = inside(case, is_typed, window);
    let [e, f] = [to_x - a * x - c * y, to_y - b * x - d * y]
        .map(|by| if is_typed { (by * 2.0).round() / 2.0 } else { by });
    let (rect, matrix) = match [a, b, c, d] == IDENTITY[..4] {
        true => ([e, f, width, height], IDENTITY),
        false => ([0.0, 0.0, width, height], [a, b, c, d, e, f]),
    };
    Flat::Panel { rect, radius, angle, border, matrix }
}

pub fn any(case: &mut Case, window: Rect) -> Flat {
    let flat = if case.one_in(2) { line(case, window) } else { panel(case, window) };
    case.note(format_args!("{flat:?}"));
    flat
}
