//! The magnifier: a shape's pixels enlarged, with their coverage and the true curve.

use ellipsa::{Canvas, Color, Shape};

use crate::figure::Figure;
use crate::ui::{Grid, text, theme};

/// The smallest cell that has room for three digits.
const MIN_NUMBERED_CELL: f32 = 26.0;

pub fn draw(canvas: &mut Canvas, grid: Grid, shape: Shape, figure: Figure, ink: Color) {
    let pixels = grid.visible(canvas.clip());
    canvas.clear(theme::BACKGROUND);
    grid.shape(canvas, shape, pixels, ink);
    grid.rule(canvas, theme::RULE);

    let [[x, y], [rx, ry]] = [figure.center, figure.radii].map(|pair| pair.map(|v| v as f32));
    let curve = grid.ellipse((x, y), rx, ry).rotated(figure.angle);
    canvas.draw(curve.stroke(1.5), theme::AMBER);

    if grid.cell >= MIN_NUMBERED_CELL {
        shape.for_each_span(pixels, |span| {
            let coverage = span.coverage();
            let color = if coverage > 150 { theme::BACKGROUND } else { theme::TEXT };
            for x in (span.x()..).take(span.width() as usize).filter(|_| coverage < u8::MAX) {
                text::SMALL.write_if_whole(
                    canvas,
                    grid.middle(x, span.y()),
                    color,
                    &coverage.to_string(),
                );
            }
        });
    }
}
