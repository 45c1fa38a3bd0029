//! Draws the figures of `docs/shapes.md`, enlarged so that each pixel shows.
//!
//! `cargo run --release --example figures -- docs/images`

use std::path::PathBuf;

use ellipsa::{
    Blend, Canvas, Color, Ellipse, Framebuffer, Paint, PixelEllipse, Rect, Shape, Stroke,
};

/// The side of a panel in pixels, before it is enlarged.
const PANEL: usize = 48;
const ZOOM: usize = 3;
const PAPER: Color = Color::hex(0x141824);
const INK: Color = Color::hex(0xFFB454);

fn main() -> ellipsa::Result<()> {
    let folder = PathBuf::from(std::env::args_os().nth(1).unwrap_or(".".into()));
    let save_shapes = |name: &str, shapes: &[Shape]| {
        figure(shapes, |canvas, &shape| canvas.draw(shape, INK))?.save_png(folder.join(name))
    };

    let hard = PixelEllipse::new(24, 24, 20, 11);
    save_shapes(
        "hard.png",
        &[
            PixelEllipse::new(24, 24, 10, 15).outline(),
            PixelEllipse::from_rect(Rect::new(16, 20, 16, 8)).outline(),
            hard.fill(),
            hard.rotated(0.5).outline(),
            hard.rotated(0.5).fill(),
            PixelEllipse::new(24, 24, 26, 2).rotated(-0.9).outline(),
        ],
    )?;

    let smooth = Ellipse::new(24.0, 24.0, 19.0, 12.0).rotated(0.4);
    let [pie, arc] = [smooth.pie(0.0, 4.2), smooth.arc(0.0, 4.2, 5.0)];
    let regions =
        [smooth.fill(), smooth.stroke(3.0), pie, smooth.chord(0.0, 4.2), arc, pie.aliased()];
    save_shapes("smooth.png", &regions)?;

    let stroke = Stroke::new(4.0);
    save_shapes(
        "strokes.png",
        &[
            smooth.stroke(0.3),
            smooth.stroke(Stroke::new(9.0).inside()),
            smooth.stroke(stroke.outside()),
            smooth.arc(0.0, 4.2, Stroke::new(6.0).round_caps()),
            smooth.stroke(stroke.dashed(6.0, 3.0)),
            smooth.stroke(stroke.dashed(0.0, 7.0).round_caps()),
        ],
    )?;

    let blends =
        [Blend::Over, Blend::Replace, Blend::Add, Blend::Multiply, Blend::Screen, Blend::Erase];
    let panels = figure(&blends, |canvas, &blend| {
        canvas.draw(Rect::new(2, 2, 22, 44), Color::hex(0x3C78C8));
        canvas.draw(smooth.fill(), Paint::radial(INK, INK.with_alpha(60)).blend(blend));
    })?;
    panels.save_png(folder.join("blends.png"))
}

/// A row of panels, one for each item.
fn figure<T>(items: &[T], draw: impl Fn(&mut Canvas, &T)) -> ellipsa::Result<Framebuffer> {
    let mut figure = Framebuffer::new(items.len() * PANEL * ZOOM, PANEL * ZOOM)?;
    let (mut panel, width) = (Framebuffer::new(PANEL, PANEL)?, figure.width());
    for (index, item) in items.iter().enumerate() {
        panel.canvas().clear(PAPER);
        draw(&mut panel.canvas(), item);
        for (y, row) in figure.pixels_mut().chunks_mut(width).enumerate() {
            for (x, pixel) in row[index * PANEL * ZOOM..][..PANEL * ZOOM].iter_mut().enumerate() {
                *pixel = panel.pixels()[y / ZOOM * PANEL + x / ZOOM];
            }
        }
    }
    Ok(figure)
}
