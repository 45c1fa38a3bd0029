//! What the scenes are laid out and labelled with.

mod grid;
mod layout;
pub mod plot;
pub mod text;
pub mod theme;

pub use grid::{Grid, MIN_RULED_CELL};
pub use layout::Layout;

use ellipsa::{Blend, Canvas, Color, Line, Paint, Rect, Shape, Stroke};

/// A position on the canvas.
pub type Point = (f32, f32);

/// A straight line with round ends.
pub fn line(from: Point, to: Point, width: f32) -> Shape {
    Line::new(from, to).stroke(Stroke::new(width).round_caps())
}

/// Draws a border just inside a rectangle.
pub fn frame(canvas: &mut Canvas, mut area: Rect, width: u32, color: Color) {
    let sides = [area.cut_top(width), area.cut_bottom(width), area.cut_right(width)];
    for side in sides.into_iter().chain([Rect { width, ..area }]) {
        canvas.draw(side, color);
    }
}

/// Light that is brightest at a shape's centre and gone at its rim.
pub fn glow(color: Color) -> Paint {
    Paint::radial(color, color.with_alpha(0)).blend(Blend::Add)
}

/// The point (u, v) of a frame that stands at `origin` and is turned by `angle`.
pub fn turned(origin: Point, angle: f32, (u, v): Point) -> Point {
    let (sin, cos) = angle.sin_cos();
    (origin.0 + u * cos - v * sin, origin.1 + u * sin + v * cos)
}
