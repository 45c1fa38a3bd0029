//! The inspect scene: an ellipse to drag about, and a magnifier on its pixels.

mod handles;
mod magnifier;

use ellipsa::window::Key;
use ellipsa::{Canvas, Color, Rect, Shape};

use super::{Clock, Mouse, Scene};
use crate::figure::{Figure, Style};
use crate::ui::{self, Grid, Layout, Point, text, theme};
use handles::Handle;

const INK: Color = theme::SKY;
/// The stage for which the first figure is given.
const FIRST_STAGE: Rect = Rect { x: 0, y: 0, width: 800, height: 662 };

pub struct Inspect {
    figure: Figure,
    /// An index into [`Style::ALL`].
    style: usize,
    /// How far the dashes have been moved, in pixels.
    dash_offset: f32,
    /// The part of the window that the figure is drawn in.
    stage: Rect,
    /// What the magnifier looks at. Until the mouse comes, a point on the figure's edge.
    focus: Option<Point>,
    zoom: u32,
    mouse: Option<Mouse>,
    /// The handle under the mouse, which is being dragged if the button is down.
    handle: Option<Handle>,
}

impl Default for Inspect {
    fn default() -> Self {
        Self {
            figure: Figure {
                center: [400.0, 331.0],
                radii: [250.0, 140.0],
                angle: (-20.0_f32).to_radians(),
                width: 8.0,
                slice: [0.6, 4.6],
                hard: false,
            },
            style: 2,
            dash_offset: 0.0,
            stage: FIRST_STAGE,
            focus: None,
            zoom: 32,
            mouse: None,
            handle: None,
        }
    }
}

impl Inspect {
    fn style(&self) -> Style {
        Style::ALL[self.style]
    }

    /// The shape on show, and the word for its edges.
    fn shape(&self) -> (Shape, &'static str) {
        let region = || self.figure.region(self.style(), self.dash_offset);
        match self.figure.pixel_shape(self.style()) {
            Some(shape) => (shape, "hard"),
            None => (region(), if self.figure.hard { "aliased" } else { "smooth" }),
        }
    }

    /// Moves and scales the figure with its stage, so that no handle is lost in a resize.
    fn move_to(&mut self, stage: Rect) {
        if stage == self.stage || stage.is_empty() {
            return;
        }
        let size = |stage: Rect| f64::from(stage.width.min(stage.height));
        let scale = size(stage) / size(self.stage);
        let (from, to) = (self.stage.middle(), stage.middle());
        let [x, y] = self.figure.center;
        let moved =
            |value: f64, from: f32, to: f32| (value - f64::from(from)) * scale + f64::from(to);
        self.figure.center = [moved(x, from.0, to.0), moved(y, from.1, to.1)];
        self.figure.radii = self.figure.radii.map(|radius| radius * scale);
        self.figure.width *= scale as f32;
        (self.stage, self.focus) = (stage, None);
    }

    fn focus(&self) -> Point {
        self.focus.unwrap_or_else(|| {
            let Figure { center, radii, angle, width, .. } = self.figure;
            let out = match self.style() {
                // A thin stroke shows both its edges, and a thick one its outer edge.
                Style::Stroke | Style::Arc | Style::RoundArc => (width / 2.0 - 4.0).max(0.0),
                _ => 0.0,
            };
            let offset = (-0.8 * (radii[0] as f32 + out), -0.6 * (radii[1] as f32 + out));
            ui::turned((center[0] as f32, center[1] as f32), angle, offset)
        })
    }

    fn describe(&self, canvas: &mut Canvas, mut area: Rect, zoom: u32) {
        let Figure { center: [x, y], radii: [rx, ry], angle, width, .. } = self.figure.snapped();
        let name = format!("{} {}", self.shape().1, self.style().name());
        let (focus_x, focus_y) = self.focus();
        let (heading, font, digits) = match area.width {
            ..180 => (text::TINY, text::TINY, 0),
            180..230 => (text::SMALL, text::SMALL, 1),
            _ => (text::HEADING, text::BODY, 1),
        };
        let offset = self.style().has_dashes().then(|| format!(" offset {}", self.dash_offset));
        let facts = [
            Some(format!("centre {x:.digits$},{y:.digits$}")),
            Some(format!("radii  {rx:.digits$},{ry:.digits$}")),
            Some(format!("angle  {:.digits$}°", angle.to_degrees())),
            self.style()
                .has_width()
                .then(|| format!("width  {width:.1}{}", offset.unwrap_or_default())),
            Some(format!("lens   {},{} ×{zoom}", focus_x.floor(), focus_y.floor())),
        ];
        heading.paragraph(canvas, &mut area, INK, &name);
        for fact in facts.iter().flatten() {
            font.paragraph(canvas, &mut area, theme::TEXT, fact);
        }
    }
}

impl Scene for Inspect {
    fn draw(&mut self, canvas: &mut Canvas, _: Clock) {
        let mut stage = canvas.clip();
        let cramped = text::is_cramped(stage);
        canvas.clear(theme::BACKGROUND);
        let side = stage.cut_right(stage.width * 3 / 8);
        canvas.draw(side, theme::PANEL);
        self.move_to(stage);

        let mut lens = side.inset(if cramped { 2 } else { 14 });
        let mut words = lens.cut_bottom((lens.height / 2).min(144));
        words.cut_top(if cramped { 2 } else { 12 });

        let (shape, focus) = (self.shape().0, self.focus());
        // A small lens shows less detail, but never fewer than a handful of pixels.
        let cell = self.zoom.min(lens.width.min(lens.height) / 6).max(1);
        self.describe(canvas, words, cell);
        let grid = Grid::around((focus.0.floor() + 0.5, focus.1.floor() + 0.5), cell as f32, lens);
        magnifier::draw(&mut canvas.clipped(lens), grid, shape, self.figure.snapped(), INK);

        let canvas = &mut canvas.clipped(stage);
        canvas.draw(shape, INK);
        ui::frame(canvas, grid.visible(lens), 1, theme::MUTED);
        handles::draw(canvas, self.figure.snapped(), self.style(), self.handle, !cramped);
    }

    fn keys(&self) -> &'static [&'static str] {
        &[
            "Mouse: drag",
            "H: hard/smooth",
            "Left/Right: shape",
            "Up/Down: zoom",
            "O: offset",
            "R: reset",
        ]
    }

    fn key(&mut self, key: Key, _: &mut Clock) {
        let styles = Style::ALL.len();
        match key {
            Key::H => self.figure.hard = !self.figure.hard,
            Key::Left => self.style = (self.style + styles - 1) % styles,
            Key::Right => self.style = (self.style + 1) % styles,
            Key::Up => self.zoom = (self.zoom * 2).min(64),
            Key::Down => self.zoom = (self.zoom / 2).max(2),
            Key::O if self.style().has_dashes() => self.dash_offset += 1.0,
            Key::R => *self = Self { mouse: self.mouse, ..Self::default() },
            _ => {}
        }
    }

    fn mouse(&mut self, mouse: Option<Mouse>) -> bool {
        let before = std::mem::replace(&mut self.mouse, mouse);
        let Some(Mouse { position, down }) = mouse else {
            return self.handle.take().is_some();
        };
        if before == mouse {
            return false;
        }
        // A quick hand has left the handle by the time that its press is seen, so a
        // drag takes the handle that the mouse was on before.
        if let Some(handle) = self.handle.filter(|_| down) {
            let inside = |value: f32, from: i32, to: i32| value.clamp(from as f32, to as f32);
            let stage = self.stage;
            let position = (
                inside(position.0, stage.x, stage.right()),
                inside(position.1, stage.y, stage.bottom()),
            );
            handle.drag(&mut self.figure, position);
        } else if !before.is_some_and(|before| before.down && down) {
            self.handle = Handle::at(position, self.figure.snapped(), self.style());
        }
        let moved = before.is_none_or(|before| before.position != position);
        if down && self.handle.is_some() {
            // While the figure is dragged, its edge says more than the pixel under the mouse.
            self.focus = None;
        } else if moved && self.stage.contains(position.0 as i32, position.1 as i32) {
            self.focus = Some(position);
        }
        true
    }

    fn is_animated(&self) -> bool {
        false
    }
}
