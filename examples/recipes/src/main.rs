//! Runs the recipes of `docs/recipes.md`, and saves their picture in a folder.
//!
//! `cargo run --manifest-path examples/recipes/Cargo.toml --example recipes -- docs/images`

mod polygon;
mod sheet;
#[cfg(test)]
mod tests;
mod text;

use std::error::Error;
use std::f32::consts::TAU;
use std::path::PathBuf;

use ellipsa::{Color, Ellipse, Framebuffer};
use epaint_default_fonts::UBUNTU_LIGHT;
use swash::FontRef;

/// Four frames of 48 pixels, in which a mouth opens.
const SHEET: &[u8] = include_bytes!("../sheet.png");

fn main() -> Result<(), Box<dyn Error>> {
    let mut frame = Framebuffer::new(720, 96)?;
    let mut canvas = frame.canvas();
    canvas.clear(Color::hex(0x141824));

    let sheet = sheet::load(SHEET)?;
    for step in [0.0, 1.0, 2.0, 3.0] {
        sheet::play(&mut canvas, &sheet, step / 8.0, [44.0 + 60.0 * step, 48.0], -0.25 * step);
    }

    let font = FontRef::from_index(UBUNTU_LIGHT, 0).ok_or("that is no font")?;
    let line = "Größe: 12 × 8 px";
    let left = 436.0 - text::width(font, 36.0, line) / 2.0;
    text::write(&mut canvas, font, 36.0, line, [left, 60.0], Color::WHITE);

    canvas.draw(Ellipse::circle(660.0, 48.0, 38.0).fill(), Color::hex(0x3C78C8));
    let star = [0.0, 0.4, 0.8, 1.2, 1.6].map(|turns| (TAU * turns).sin_cos());
    let star = star.map(|(sin, cos)| [660.0 + 34.0 * sin, 48.0 - 34.0 * cos]);
    polygon::fill(&mut frame, &star, Color::hex(0xFFB454)).ok_or("the star is empty")?;

    let folder = PathBuf::from(std::env::args_os().nth(1).unwrap_or(".".into()));
    Ok(frame.save_png(folder.join("recipes.png"))?)
}
