use std::error::Error;

use ellipsa::{Canvas, Framebuffer, Rect};

/// Decodes the bytes of a PNG file. Do it once, outside the loop.
pub fn load(file: &[u8]) -> Result<Framebuffer, Box<dyn Error>> {
    let decoded = image::load_from_memory(file)?.into_rgba8();
    let (width, height) = (decoded.width() as usize, decoded.height() as usize);
    Ok(Framebuffer::from_rgba(&decoded, width, height)?)
}

/// Plays a row of square frames at eight a second, turned about their middle.
pub fn play(canvas: &mut Canvas, sheet: &Framebuffer, seconds: f32, [x, y]: [f32; 2], angle: f32) {
    let (side, frames) = (sheet.height() as i32, (sheet.width() / sheet.height()) as i32);
    let left = (8.0 * seconds) as i32 % frames * side;
    let frame = sheet.image().part(Rect::new(left, 0, side as u32, side as u32));
    let (sin, cos) = angle.sin_cos();
    let pose = [cos, sin, -sin, cos, x, y];
    canvas.draw_sprite(frame.at(-side / 2, -side / 2).smooth().transformed(pose));
}
