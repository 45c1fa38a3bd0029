//! A whole program that shows a moving ellipse. Esc closes it.

use ellipsa::{Color, Ellipse, window::Window};

fn main() -> ellipsa::Result<()> {
    let mut window = Window::new("Hello, ellipse", 640, 480)?;
    let mut time = 0.0_f32;
    while window.is_open() {
        time += window.frame_time();
        let mut canvas = window.canvas();
        let (x, y) = (canvas.width() as f32 / 2.0, canvas.height() as f32 / 2.0);
        let ellipse = Ellipse::new(x + 150.0 * time.sin(), y, 120.0, 60.0).rotated(time);
        canvas.clear(Color::BLACK);
        canvas.draw(ellipse.fill(), Color::hex(0xFF8800));
        window.present()?;
    }
    Ok(())
}
