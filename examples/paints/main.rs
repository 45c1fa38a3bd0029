//! Draws the pictures of `docs/paints.md`, enlarged so that each pixel shows. Each module is a piece
//! of code that the page quotes.
//!
//! `cargo run --release --example paints -- docs/images`

mod blends;
mod colors;
mod gradients;
mod images;
mod light;

use std::error::Error;
use std::path::{Path, PathBuf};

use ellipsa::{Canvas, Color, Framebuffer};

const WIDTH: usize = 288;
const HEIGHT: usize = 48;
const ZOOM: usize = 3;

fn main() -> Result<(), Box<dyn Error>> {
    let folder = PathBuf::from(std::env::args_os().nth(1).unwrap_or(".".into()));
    save(&picture(colors::draw)?, &folder.join("paints-colors.png"))?;
    save(&picture(blends::draw)?, &folder.join("paints-blends.png"))?;
    save(&picture(gradients::draw)?, &folder.join("paints-gradients.png"))?;
    save(&picture(images::draw)?, &folder.join("paints-images.png"))?;
    save(&picture(light::draw)?, &folder.join("paints-light.png"))
}

fn picture(draw: fn(&mut Canvas)) -> ellipsa::Result<Framebuffer> {
    let mut small = Framebuffer::new(WIDTH, HEIGHT)?;
    small.canvas().clear(Color::hex(0x141824));
    draw(&mut small.canvas());

    let mut large = Framebuffer::new(ZOOM * WIDTH, ZOOM * HEIGHT)?;
    let whole = large.image().bounds();
    large.canvas().draw_image(whole, small.image().stretched(whole));
    Ok(large)
}

#[cfg(feature = "png")]
fn save(picture: &Framebuffer, path: &Path) -> Result<(), Box<dyn Error>> {
    Ok(picture.save_png(path)?)
}

#[cfg(not(feature = "png"))]
fn save(_: &Framebuffer, path: &Path) -> Result<(), Box<dyn Error>> {
    Err(format!("saving {} needs the png feature", path.display()).into())
}
