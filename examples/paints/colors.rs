use ellipsa::{Canvas, Color, Ellipse};

pub fn draw(canvas: &mut Canvas) {
    for step in 0..18 {
        let t = step as f32 / 17.0;
        let dot = |y| Ellipse::new(14.0 + 260.0 * t, y, 7.0, 6.0).fill();
        canvas.draw(dot(10.0), Color::hsv(300.0 * t, 0.7, 1.0));
        canvas.draw(dot(24.0), Color::GREEN.lerp(Color::RED, t));
        canvas.draw(dot(38.0), Color::hex(0xFFB454).with_opacity(1.0 - t));
    }
}
