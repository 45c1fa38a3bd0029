//! The handles by which the mouse changes a figure.

use std::f32::consts::{FRAC_PI_2, TAU};

use ellipsa::{Canvas, Color, Ellipse};

use crate::figure::{Figure, Style};
use crate::ui::{self, Point, text, theme};

/// How near the mouse must be to take a handle, in pixels.
const REACH: f32 = 14.0;
/// How far the angle and width handles stand off the figure, to stay clear of the others.
const STAND_OFF: f32 = 20.0;
/// How far along its ray the handle of a slice's end is, as a share of the way to the curve.
const ALONG_RAY: f32 = 0.6;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Handle {
    Rx,
    Ry,
    Angle,
    Width,
    Start,
    End,
    Center,
}

fn center(figure: Figure) -> Point {
    (figure.center[0] as f32, figure.center[1] as f32)
}

impl Handle {
    fn all(style: Style) -> impl Iterator<Item = Self> {
        let all =
            [Self::Rx, Self::Ry, Self::Angle, Self::Width, Self::Start, Self::End, Self::Center];
        all.into_iter().filter(move |handle| match handle {
            Self::Width => style.has_width(),
            Self::Start | Self::End => style.has_slice(),
            _ => true,
        })
    }

    /// The nearest handle within reach.
    pub fn at((x, y): Point, figure: Figure, style: Style) -> Option<Self> {
        let distance = |handle: &Self| {
            let position = handle.position(figure);
            (position.0 - x).hypot(position.1 - y)
        };
        let nearest = Self::all(style).min_by(|a, b| distance(a).total_cmp(&distance(b)));
        nearest.filter(|handle| distance(handle) <= REACH)
    }

    fn position(self, figure: Figure) -> Point {
        let [rx, ry] = figure.radii.map(|radius| radius as f32);
        let [start, sweep] = figure.slice;
        let on_ray =
            |angle| Ellipse::at([0.0; 2], [rx, ry]).scaled(ALONG_RAY).point_at(angle).into();
        let offset = match self {
            Self::Start => on_ray(start),
            Self::End => on_ray(start + sweep),
            Self::Center => (0.0, 0.0),
            Self::Rx => (rx, 0.0),
            Self::Ry => (0.0, ry),
            Self::Angle => (-rx - STAND_OFF, 0.0),
            Self::Width => (0.0, -ry - figure.width / 2.0 - STAND_OFF),
        };
        ui::turned(center(figure), figure.angle, offset)
    }

    /// Changes the figure so that this handle comes as near to `to` as it can.
    pub fn drag(self, figure: &mut Figure, to: Point) {
        let (x, y) = center(*figure);
        let (dx, dy) = (to.0 - x, to.1 - y);
        let (u, v) = ui::turned((0.0, 0.0), -figure.angle, (dx, dy));
        let ([start, sweep], ray) = (figure.slice, v.atan2(u));
        match self {
            Self::Start => figure.slice = [ray, (start + sweep - ray).rem_euclid(TAU)],
            Self::End => figure.slice = [start, (ray - start).rem_euclid(TAU)],
            Self::Center => figure.center = [to.0, to.1].map(f64::from),
            Self::Rx => figure.radii[0] = u.max(0.0).into(),
            Self::Ry => figure.radii[1] = v.max(0.0).into(),
            Self::Angle => figure.angle = (-dy).atan2(-dx),
            Self::Width => {
                figure.width = (2.0 * (-v - figure.radii[1] as f32 - STAND_OFF)).max(0.25)
            }
        }
    }

    fn look(self) -> (&'static str, Color) {
        match self {
            Self::Center => ("centre", theme::TEXT),
            Self::Rx => ("rx", theme::AMBER),
            Self::Ry => ("ry", theme::AMBER),
            Self::Angle => ("angle", theme::ROSE),
            Self::Width => ("width", theme::TEAL),
            Self::Start => ("start", theme::VIOLET),
            Self::End => ("end", theme::VIOLET),
        }
    }
}

pub fn draw(
    canvas: &mut Canvas,
    figure: Figure,
    style: Style,
    active: Option<Handle>,
    labelled: bool,
) {
    for handle in Handle::all(style) {
        let spoke = ui::line(center(figure), handle.position(figure), 1.0);
        canvas.draw(spoke, theme::MUTED.with_alpha(70));
    }
    for handle in Handle::all(style) {
        let ((x, y), (label, color)) = (handle.position(figure), handle.look());
        let radius =
            if labelled { 6.0 } else { 2.5 } + if active == Some(handle) { 2.0 } else { 0.0 };
        canvas.draw(Ellipse::circle(x, y, radius + 1.5).fill(), theme::BACKGROUND);
        canvas.draw(Ellipse::circle(x, y, radius).fill(), color);
        if labelled {
            // Outwards from the centre, to keep off the figure.
            let (cx, cy) = center(figure);
            let outwards =
                if handle == Handle::Center { -FRAC_PI_2 } else { (y - cy).atan2(x - cx) };
            let gap = 14.0 + text::SMALL.width(label) as f32 / 2.0;
            let (sin, cos) = outwards.sin_cos();
            // With no room beside the handle, the tag goes above or below it.
            let has_room = canvas.clip().contains((x + 2.0 * gap * cos) as i32, y as i32);
            let position = (x + gap * cos, y + 22.0 * if has_room { sin } else { sin.signum() });
            text::SMALL.write_tag(canvas, position, color, label);
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_handle_follows_the_mouse() {
        let figure = |center, radii, angle, width| Figure {
            center,
            radii,
            angle,
            width,
            slice: [0.8, 3.0],
            hard: false,
        };
        let start = figure([100.0, 80.0], [60.0, 30.0], 0.5, 4.0);
        for (handle, goal) in [
            (Handle::Center, figure([20.0, 30.0], [60.0, 30.0], 0.5, 4.0)),
            (Handle::Rx, figure([100.0, 80.0], [25.0, 30.0], 0.5, 4.0)),
            (Handle::Ry, figure([100.0, 80.0], [60.0, 70.0], 0.5, 4.0)),
            (Handle::Angle, figure([100.0, 80.0], [60.0, 30.0], -2.0, 4.0)),
            (Handle::Width, figure([100.0, 80.0], [60.0, 30.0], 0.5, 19.0)),
            (Handle::Start, Figure { slice: [-1.0, 4.8], ..start }),
            (Handle::End, Figure { slice: [0.8, 5.0], ..start }),
        ] {
            assert_eq!(Handle::at(handle.position(start), start, Style::Arc), Some(handle));
            let (mut dragged, to) = (start, handle.position(goal));
            handle.drag(&mut dragged, to);
            let (x, y) = handle.position(dragged);
            assert!((x - to.0).hypot(y - to.1) < 1e-3, "{handle:?} gave {dragged:?}");
        }
    }
}
