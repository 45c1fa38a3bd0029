use ellipsa::Blend::{Add, Erase, Multiply, Over, Replace, Screen};
use ellipsa::{Canvas, Color, Ellipse, Paint, Rect};

pub fn draw(canvas: &mut Canvas) {
    let amber = Paint::from(Color::hex(0xFFB454).with_opacity(0.7));
    for (x, blend) in (24..).step_by(48).zip([Over, Replace, Add, Multiply, Screen, Erase]) {
        canvas.draw(Rect::new(x - 22, 2, 22, 44), Color::hex(0x3C78C8));
        canvas.draw(Ellipse::new(x as f32, 24.0, 19.0, 12.0).fill(), amber.blend(blend));
    }
}
