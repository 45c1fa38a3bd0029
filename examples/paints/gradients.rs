use ellipsa::{Blend, Canvas, Color, Ellipse, Gradient, Line, Paint, Stroke};

pub fn draw(canvas: &mut Canvas) {
    let (amber, clear) = (Color::hex(0xFFB454), Color::TRANSPARENT);
    let circle = |x, radius| Ellipse::circle(x, 24.0, radius);

    // A halo, and a shock wave that is brightest at its front.
    canvas.draw(circle(24.0, 21.0).fill(), Paint::radial(amber, clear).blend(Blend::Add));
    let wave = Gradient::new([(0.4, clear), (0.9, Color::CYAN), (1.0, Color::WHITE)]).radial();
    canvas.draw(circle(72.0, 20.0).fill(), wave);

    // On a line, the colours run from one end to the other.
    let trail = Line::new([100.0, 38.0], [138.0, 12.0]).stroke(Stroke::new(7.0).round_caps());
    canvas.draw(trail, Gradient::new([(0.0, clear), (1.0, amber)]).linear(0.0));

    // A gauge that is 85% full. The colours stay put as it fills.
    let heat = Gradient::new([(0.0, Color::GREEN), (0.5, Color::YELLOW), (1.0, Color::RED)]);
    let pen = Stroke::new(7.0).round_caps();
    canvas.draw(circle(168.0, 17.0).arc(2.35, 0.85 * 4.7, pen), heat.sweep(2.35, 4.7));

    // A linear gradient turns with its ellipse, and two stops at one place make a step.
    canvas.draw(Ellipse::new(216.0, 24.0, 22.0, 12.0).rotated(0.6).fill(), heat.linear(0.0));
    let (sea, sky) = (Color::hex(0x2050C0), Color::hex(0x80D0FF));
    let horizon = Gradient::new([(0.0, sky), (0.55, amber), (0.55, sea), (1.0, sky)]);
    canvas.draw(circle(264.0, 20.0).fill(), horizon.linear(90_f32.to_radians()));
}
