//! Enlarges a picture by whole pixels, and rules it.

use ellipsa::{Color, Framebuffer};

use crate::ui::{self, Grid};

/// Each pixel as a square `scale` on a side, with its alpha kept. The lines of a `rule` lie on
/// the squares' first rows and columns, and round the picture.
pub fn enlarge(
    picture: &Framebuffer,
    scale: usize,
    rule: Option<Color>,
) -> ellipsa::Result<Framebuffer> {
    let (width, height) = (picture.width() * scale, picture.height() * scale);
    let mut large = Framebuffer::new(width, height)?.with_format(picture.format());
    for (y, row) in large.pixels_mut().chunks_mut(width).enumerate() {
        let source = &picture.pixels()[y / scale * picture.width()..];
        for (square, &pixel) in row.chunks_mut(scale).zip(source) {
            square.fill(pixel);
        }
    }
    if let Some(color) = rule {
        let canvas = &mut large.canvas();
        Grid::from_corner(scale as f32).rule(canvas, color);
        ui::frame(canvas, canvas.clip(), 1, color);
    }
    Ok(large)
}
