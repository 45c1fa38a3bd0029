//! What the scenes are laid out and labelled with.

mod grid;
mod layout;
pub mod plot;
pub mod text;
pub mod theme;

pub use grid::{Grid, MIN_RULED_CELL};
pub use layout::Layout;

use ellipsa::{Blend, Canvas, Color, Ellipse, Paint, Rect, Shape};

/// A position on the canvas.
pub type Point = (f32, f32);

/// A straight line with round ends, which is the stroke of an ellipse with no height.
pub fn line((x0, y0): Point, (x1, y1): Point, width: f32) -> Shape {
    let (dx, dy) = (x1 - x0, y1 - y0);
    Ellipse::new(x0 + dx / 2.0, y0 + dy / 2.0, dx.hypot(dy) / 2.0, 0.0)
        .rotated(dy.atan2(dx))
        .stroke(width)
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
