//! A spiral galaxy, whose orbits the four quadrant workers plot in their colours.
//!
//! No spiral is drawn. Each orbit is an ellipse turned a little further than the one
//! inside it, and the arms appear where neighbouring orbits crowd together.

use std::f32::consts::{PI, TAU};

use ellipsa::{Blend, Canvas, Color, Ellipse, Paint, PixelEllipse};

use crate::scenes::{Clock, scatter, workers};
use crate::ui::{self, Layout, Point, theme};

/// An orbit's short axis, as a share of its long one.
const FLATTENING: f32 = 0.76;
/// How much further the outermost orbit is turned than the innermost, in radians.
const TWIST: f32 = 5.6;
/// The parameter at which an orbit comes closest to the next, and so crosses an arm.
const ARM: f32 = -PI / 4.0;
const CLOUDS: u32 = 40;
/// The disc is seen at a slant, which shortens it by this factor, and is tilted.
const SLANT: f32 = 0.46;
const TILT: f32 = -0.17;

struct Galaxy {
    center: Point,
    radius: f32,
    /// How far the arms have turned.
    spin: f32,
}

pub fn draw(canvas: &mut Canvas, unit: f32, clock: Clock) {
    let sky = canvas.clip();
    let center = sky.middle();
    let galaxy = Galaxy {
        center: (center.0.floor() + 0.5, center.1.floor() + 0.5),
        radius: 0.94 * unit,
        spin: -clock.angle(0.12),
    };
    let split = (center.0 as i32, center.1 as i32);
    workers::run(canvas, split, |canvas, worker| {
        galaxy.halo(canvas, 0.8, Color::rgba(60, 50, 180, 135));
        galaxy.clouds(canvas);
        galaxy.orbits(canvas, worker.color);
    });
    galaxy.stars(canvas, clock);
    galaxy.halo(canvas, 0.45, Color::rgba(255, 100, 130, 90));
    galaxy.halo(canvas, 0.22, Color::rgba(255, 170, 70, 150));
    galaxy.halo(canvas, 0.08, Color::WHITE.with_alpha(200));
}

impl Galaxy {
    fn halo(&self, canvas: &mut Canvas, size: f32, color: Color) {
        let (rx, (x, y)) = (size * self.radius, self.center);
        let ellipse = Ellipse::new(x, y, rx, rx * (SLANT + 0.15 * (1.0 - size))).rotated(TILT);
        canvas.draw(ellipse.fill(), ui::glow(color));
    }

    /// The two semi-diameters p and q, on screen but before the tilt, of the orbit that
    /// reaches `size` of the way out. The orbit is p cos t + q sin t.
    fn diameters(&self, size: f32) -> [Point; 2] {
        let (sin, cos) = (self.spin + TWIST * size).sin_cos();
        let (long, short) = (size * self.radius, size * self.radius * FLATTENING);
        [(long * cos, long * sin * SLANT), (-short * sin, short * cos * SLANT)]
    }

    /// The point at the parameter `t` of an orbit.
    fn point(&self, size: f32, t: f32) -> Point {
        let ([p, q], (sin, cos)) = (self.diameters(size), t.sin_cos());
        ui::turned(self.center, TILT, (p.0 * cos + q.0 * sin, p.1 * cos + q.1 * sin))
    }

    /// An orbit by its axes, from the singular values of the matrix (p q).
    fn orbit(&self, size: f32) -> PixelEllipse {
        let [p, q] = self.diameters(size);
        let (turn, flip) = ((p.0 + q.1, p.1 - q.0), (p.0 - q.1, p.1 + q.0));
        let [mean, spread] = [turn, flip].map(|(x, y)| x.hypot(y) / 2.0);
        let angle = (turn.1.atan2(turn.0) + flip.1.atan2(flip.0)) / 2.0;
        self.pixel_ellipse(mean + spread, mean - spread).rotated(angle + TILT)
    }

    fn pixel_ellipse(&self, rx: f32, ry: f32) -> PixelEllipse {
        let [x, y] = [self.center.0, self.center.1].map(|value| value as i32);
        PixelEllipse::new(x, y, rx.round() as i32, ry.round() as i32)
    }

    /// Glowing gas along the two arms.
    fn clouds(&self, canvas: &mut Canvas) {
        for index in 0..CLOUDS {
            let [jitter, puff] = scatter(index + 20_000);
            let size = 0.2 + 0.76 * (index as f32 / CLOUDS as f32).powf(0.8);
            let (x, y) = self.point(size, ARM + PI * (index % 2) as f32 + 0.2 * (jitter - 0.5));
            let radius = self.radius * (0.06 + 0.04 * puff + 0.06 * size);
            let cloud = Ellipse::new(x, y, radius, 0.6 * radius).rotated(TILT);
            let color = theme::spectrum(0.85 * size).with_alpha((92.0 - 58.0 * size) as u8);
            canvas.draw(cloud.fill(), ui::glow(color));
        }
    }

    fn orbits(&self, canvas: &mut Canvas, color: Color) {
        let count = (self.radius / 9.0).clamp(12.0, 36.0) as u32;
        for index in 3..=count {
            let size = index as f32 / count as f32;
            let light = Paint::from(color.with_alpha((165.0 - 95.0 * size) as u8));
            canvas.draw(self.orbit(size).outline(), light.blend(Blend::Add));
        }
        let rim = 1.04 * self.radius;
        canvas.draw(self.pixel_ellipse(rim, SLANT * rim).rotated(TILT).outline(), color);
    }

    /// Stars that ride the orbits, the inner ones faster, and young ones that keep to the arms.
    fn stars(&self, canvas: &mut Canvas, clock: Clock) {
        for index in 0..(self.radius * 3.0).min(2500.0) as u32 {
            let [size, start, brightness, drift] = scatter(index + 10_000);
            let size = 0.06 + 0.94 * size;
            let t = match index % 4 {
                arm @ 0..2 => ARM + PI * arm as f32 + 0.9 * (2.0 * start - 1.0).powi(3),
                _ => start * TAU - clock.angle(0.09 / (size + 0.1)),
            };
            let (x, y) = self.point(size, t);
            // The disc has a thickness.
            let y = y + 0.05 * self.radius * (drift - 0.5);
            let color = theme::mix(theme::spectrum(0.8 * size), Color::WHITE, 0.6);
            let star = Ellipse::circle(x, y, 0.4 + 0.9 * brightness.powi(6));
            canvas.draw(star.fill(), Paint::from(color).blend(Blend::Add));
        }
    }
}
