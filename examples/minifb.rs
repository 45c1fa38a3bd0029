//! A loop of your own on plain minifb, which takes a framebuffer's pixels as they are.

use ellipsa::{Color, Ellipse, Framebuffer};
use minifb::{Key, Window, WindowOptions};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    // Declared first, so that it outlives the window, which on Windows paints from it at any time.
    let mut frame = Framebuffer::new(640, 480)?;
    let mut window = Window::new("Plain minifb", 640, 480, WindowOptions::default())?;
    window.set_target_fps(60);

    let mut ellipse = Ellipse::new(320.0, 240.0, 200.0, 80.0);
    while window.is_open() && !window.is_key_down(Key::Escape) {
        ellipse = ellipse.rotated(0.01);
        let mut canvas = frame.canvas();
        canvas.clear(Color::BLACK);
        canvas.draw(ellipse.stroke(12.0), Color::hex(0xFF8800));
        window.update_with_buffer(frame.pixels(), frame.width(), frame.height())?;
    }
    Ok(())
}
