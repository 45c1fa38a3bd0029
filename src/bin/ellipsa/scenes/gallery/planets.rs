//! The foreground of the sky: a ringed planet, and a blue one with a moon.

use std::f32::consts::PI;

use ellipsa::{Blend, Canvas, Color, Ellipse, Paint, Stroke};

use super::spot;
use crate::scenes::Clock;
use crate::ui::{self, Point, theme};

/// The rings' radii and widths, in planet radii, and their alphas.
const RINGS: [(f32, f32, u8); 4] =
    [(1.45, 0.03, 110), (1.68, 0.1, 215), (1.95, 0.05, 160), (2.15, 0.015, 130)];

pub fn draw(canvas: &mut Canvas, unit: f32, clock: Clock) {
    let sky = canvas.clip();
    let bob = 0.02 * clock.angle(0.4).sin();
    ringed(canvas, spot(sky, -0.79, -0.58 + bob), 0.105 * unit, clock);
    with_moon(canvas, spot(sky, 0.8, 0.62 - bob), 0.075 * unit, clock);
}

/// A shaded ball in a thin atmosphere, lit from the middle of the sky.
fn globe(canvas: &mut Canvas, (x, y): Point, radius: f32, day: Color, night: Color) {
    let ball = Ellipse::circle(x, y, radius);
    canvas.draw(Ellipse::circle(x, y, 1.3 * radius).fill(), ui::glow(day.with_alpha(120)));
    canvas.draw(ball.fill(), night);
    let sun = spot(canvas.clip(), 0.0, 0.0);
    let towards = (sun.1 - y).atan2(sun.0 - x);
    // Discs that touch the ball's edge on the lit side, each smaller and brighter.
    for (size, color) in [(1.0, day), (0.8, day), (0.55, Color::WHITE.with_alpha(130))] {
        let (x, y) = ui::turned((x, y), towards, ((1.0 - size) * radius, 0.0));
        let light = Paint::radial(color, color.with_alpha(0)).blend(Blend::Screen);
        canvas.draw(Ellipse::circle(x, y, size * radius).fill(), light);
    }

    let haze = Paint::radial(day.with_alpha(0), day.with_alpha(22));
    canvas.draw(ball.fill(), haze);
}

fn ringed(canvas: &mut Canvas, (x, y): Point, radius: f32, clock: Clock) {
    let tilt = -0.38 + 0.06 * clock.angle(0.3).sin();
    let half_rings = |canvas: &mut Canvas, start: f32| {
        for (size, width, alpha) in RINGS {
            let ring = Ellipse::new(x, y, size * radius, 0.3 * size * radius).rotated(tilt);
            canvas
                .draw(ring.arc(start, PI, width * radius), Color::hex(0xFFD9A8).with_alpha(alpha));
        }
    };
    half_rings(canvas, PI);
    globe(canvas, (x, y), radius, Color::hex(0xFF8A4D), Color::hex(0x3A1436));
    half_rings(canvas, 0.0);
}

fn with_moon(canvas: &mut Canvas, center: Point, radius: f32, clock: Clock) {
    const TILT: f32 = -0.3;
    let (rx, ry) = (2.6 * radius, 0.95 * radius);
    let orbit = Ellipse::new(center.0, center.1, rx, ry).rotated(TILT);
    let dashes = Stroke::new(1.0).dashed(0.14 * radius, 0.14 * radius);
    let (sin, cos) = clock.angle(0.7).sin_cos();
    let position = ui::turned(center, TILT, (rx * cos, ry * sin));
    let half_orbit = |canvas: &mut Canvas, start: f32, has_moon: bool| {
        canvas.draw(orbit.arc(start, PI, dashes), theme::SKY.with_alpha(150));
        if has_moon {
            globe(canvas, position, 0.24 * radius, theme::TEXT, theme::RULE);
        }
    };
    half_orbit(canvas, PI, sin < 0.0);
    globe(canvas, center, radius, Color::hex(0x2FB5E8), Color::hex(0x101C4E));
    half_orbit(canvas, 0.0, sin >= 0.0);
}
