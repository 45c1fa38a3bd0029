//! Two eyes watch a firefly that follows the pointer, in an HTML canvas. In this directory, run
//!
//! ```text
//! cargo build --release && python3 -m http.server
//! ```
//!
//! and open <http://localhost:8000>. The first time, run `rustup target add wasm32-unknown-unknown`.

use std::cell::RefCell;

use ellipsa::{Blend, Canvas, Color, Ellipse, Framebuffer, Paint, PixelFormat, Stroke};

const AMBER: Color = Color::hex(0xFF8800);

thread_local! {
    /// `Rgba` is the byte order of `ImageData`, which also agrees with it on opaque pixels.
    static FRAME: RefCell<Framebuffer> =
        RefCell::new(Framebuffer::new(0, 0).unwrap().with_format(PixelFormat::Rgba));
}

/// Draws a frame for `index.html`, and returns where its pixels are.
#[unsafe(no_mangle)]
pub extern "C" fn draw(width: usize, height: usize, seconds: f32, x: f32, y: f32) -> *const u32 {
    FRAME.with_borrow_mut(|frame| {
        frame.resize(width, height).expect("the page's canvas is too large");
        scene(&mut frame.canvas(), seconds, [x, y]);
        frame.pixels().as_ptr()
    })
}

fn scene(canvas: &mut Canvas, seconds: f32, [x, y]: [f32; 2]) {
    canvas.clear(Color::hex(0x141824));

    let (middle, level) = (canvas.width() as f32 / 2.0, canvas.height() as f32 / 2.0);
    for side in [-1.0, 1.0] {
        let eye = Ellipse::new(middle + 85.0 * side, level, 70.0, 100.0).rotated(0.1 * side);
        let roam = eye.scaled(0.55);
        let look = if roam.contains(x, y) { [x, y] } else { roam.nearest(x, y) };
        canvas.draw(eye.fill(), Color::WHITE);
        canvas.draw(Ellipse::at(look, [28.0, 34.0]).fill(), Color::hex(0x3C78C8));
        canvas.draw(Ellipse::at(look, [14.0, 17.0]).fill(), Color::BLACK);
    }

    let firefly = Ellipse::circle(x, y, 8.0);
    let glow = Paint::radial(AMBER.with_opacity(0.7), Color::TRANSPARENT).blend(Blend::Add);
    canvas.draw(firefly.scaled(9.0 + (4.0 * seconds).sin()).fill(), glow);
    let dots = Stroke::new(4.0).round_caps().dashed(0.0, 12.0).dash_offset(40.0 * seconds % 12.0);
    canvas.draw(Ellipse::new(x, y, 48.0, 20.0).rotated(seconds).stroke(dots), Color::YELLOW);
    canvas.draw(firefly.fill(), AMBER);
}
