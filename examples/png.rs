//! Renders a ringed planet to a PNG with a transparent background, with no window.
//!
//! ```text
//! cargo run --example png -- planet.png
//! ```

use std::f32::consts::PI;
use std::path::PathBuf;

use ellipsa::{Color, Ellipse, Framebuffer, Paint, PixelFormat};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let path = std::env::args_os().nth(1).map_or("ellipsa-planet.png".into(), PathBuf::from);

    // `Argb` keeps alpha, and a new buffer is transparent.
    let mut frame = Framebuffer::new(480, 320)?.with_format(PixelFormat::Argb);
    let mut canvas = frame.canvas();

    let planet = Ellipse::circle(240.0, 160.0, 100.0);
    let ring = Ellipse::new(240.0, 160.0, 200.0, 50.0).rotated(-0.35);
    let ice = Color::hex(0x8FB8E8);
    // The whole ring goes behind, so that its two halves have no seam.
    canvas.draw(ring.stroke(14.0), ice);
    canvas.draw(planet.fill(), Paint::radial(Color::hex(0xFFC46B), Color::hex(0xD9541E)));
    canvas.draw(ring.arc(0.1, PI - 0.2, 14.0), ice);

    frame.save_png(&path)?;
    println!("{}", path.display());
    Ok(())
}
