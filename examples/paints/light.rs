use ellipsa::{Canvas, Color, Ellipse, Gradient, Paint};

pub fn draw(canvas: &mut Canvas) {
    let glow = Paint::radial(Color::CYAN, Color::TRANSPARENT);
    let ramp = Gradient::new([(0.1, Color::RED), (0.9, Color::GREEN)]).linear(0.0);
    let oval = |x| Ellipse::new(x, 24.0, 22.0, 15.0).rotated(0.2);

    canvas.draw(oval(24.0).stroke(1.0), Color::WHITE);
    canvas.draw(oval(72.0).stroke(1.0), Paint::from(Color::WHITE).linear_light());
    canvas.draw(oval(120.0).fill(), glow);
    canvas.draw(oval(168.0).fill(), glow.linear_light());
    canvas.draw(oval(216.0).fill(), ramp);
    canvas.draw(oval(264.0).fill(), ramp.linear_light());
}
