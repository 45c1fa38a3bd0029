//! The gallery scene: a night sky made of ellipses, over a shelf of every shape and paint.

mod blurs;
mod galaxy;
mod planets;
mod shelf;

use ellipsa::window::Key;
use ellipsa::{Canvas, Color, Ellipse, Rect};

use super::{Clock, Scene, scatter};
use crate::ui::{self, Layout, text, theme};

#[derive(Default)]
pub struct Gallery {
    hide_shelf: bool,
    sigma: blurs::Sigma,
}

impl Scene for Gallery {
    fn draw(&mut self, canvas: &mut Canvas, clock: Clock) {
        let mut sky = canvas.clip();
        if !self.hide_shelf {
            shelf::draw(canvas, &mut sky, clock);
        }
        let canvas = &mut canvas.clipped(sky);
        canvas.clear(theme::BACKGROUND);
        far_stars(canvas, sky, clock);
        // Sizes in the sky are multiples of this, so that it all fits any window.
        let unit = (sky.width as f32 / 2.4).min(sky.height as f32);
        galaxy::draw(canvas, unit, clock);
        planets::draw(canvas, unit, clock);
        blurs::draw(canvas, unit, self.sigma, clock);
        if !text::is_cramped(sky) {
            let mut corner = sky.inset(12).cut_bottom(2 * text::SMALL.leading());
            for line in ["Orbits by four", "quadrant workers"] {
                text::SMALL.paragraph(canvas, &mut corner, theme::MUTED, line);
            }
        }
    }

    fn keys(&self) -> &'static [&'static str] {
        if self.hide_shelf {
            &["H: show shelf", "Up/Down: blur"]
        } else {
            &["H: hide shelf", "Up/Down: blur"]
        }
    }

    fn key(&mut self, key: Key, _: &mut Clock) {
        match key {
            Key::H => self.hide_shelf = !self.hide_shelf,
            Key::Up => self.sigma = self.sigma.stepped(1),
            Key::Down => self.sigma = self.sigma.stepped(-1),
            _ => {}
        }
    }
}

/// Twinkling specks, most of them smaller than a pixel, and a few with rays.
fn far_stars(canvas: &mut Canvas, sky: Rect, clock: Clock) {
    for index in 0..(sky.width * sky.height / 2000).min(2000) {
        let [x, y, size, rate, hue] = scatter(index);
        let (x, y) = (sky.x as f32 + x * sky.width as f32, sky.y as f32 + y * sky.height as f32);
        let twinkle = 0.7 + 0.3 * (clock.angle(0.5 + 2.5 * rate) + x).sin();
        let tint = theme::mix(theme::spectrum(hue), Color::WHITE, 0.65);
        let color = tint.with_alpha((255.0 * twinkle) as u8);
        canvas.draw(Ellipse::circle(x, y, 0.3 + 0.8 * size.powi(4)).fill(), color);
        if size > 0.965 {
            let ray = 14.0 * twinkle;
            for (rx, ry) in [(ray, 0.7), (0.7, ray), (3.5, 3.5)] {
                canvas.draw(Ellipse::new(x, y, rx, ry).fill(), ui::glow(color));
            }
        }
    }
}

/// The point of the sky that is (x, y) from its middle, in half widths and half heights.
fn spot(sky: Rect, x: f32, y: f32) -> ui::Point {
    let middle = sky.middle();
    (middle.0 + x * sky.width as f32 / 2.0, middle.1 + y * sky.height as f32 / 2.0)
}
