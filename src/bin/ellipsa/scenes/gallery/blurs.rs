//! The corner of the sky that shows blurs: a drop shadow, a neon ring and sparks, at one σ.

use std::f32::consts::TAU;

use ellipsa::{Blend, Canvas, Color, Ellipse, Paint, RoundedRect};

use crate::scenes::{Clock, scatter};
use crate::ui::{self, Layout, Point, text, theme};

const SPARKS: u32 = 24;
const MARGIN: u32 = 10;

/// One of the standard deviations that the keys step through.
#[derive(Clone, Copy)]
pub struct Sigma(usize);

impl Sigma {
    const PIXELS: [f32; 12] = [0.0, 0.25, 0.5, 0.75, 1.0, 1.5, 2.0, 3.0, 4.0, 6.0, 8.0, 12.0];

    /// It stops at either end.
    pub fn stepped(self, steps: isize) -> Self {
        Self(self.0.saturating_add_signed(steps).min(Self::PIXELS.len() - 1))
    }

    fn pixels(self) -> f32 {
        Self::PIXELS[self.0]
    }
}

impl Default for Sigma {
    fn default() -> Self {
        Self(7)
    }
}

/// Draws in a column at the top right of the clip, in proportion to `unit`.
pub fn draw(canvas: &mut Canvas, unit: f32, sigma: Sigma, clock: Clock) {
    let (mut corner, side) = (canvas.clip().inset(MARGIN), (0.17 * unit) as u32);
    let [card_at, ring_at, sparks_at] =
        [(); 3].map(|()| corner.cut_top(side).cut_right(side).middle());
    let (radius, sigma) = (side as f32 / 2.0, sigma.pixels());
    card(canvas, card_at, radius, sigma, clock);
    neon_ring(canvas, ring_at, radius, sigma, clock);
    sparks(canvas, sparks_at, radius, sigma, clock);
    if !text::is_cramped(canvas.clip()) {
        let label = format!("blur {sigma} px");
        let left = corner.right() - text::SMALL.width(&label) as i32;
        text::SMALL.write(canvas, (left, corner.y + 4), theme::MUTED, &label);
    }
}

/// A card that hovers over a bright tile.
fn card(canvas: &mut Canvas, (x, y): Point, radius: f32, sigma: f32, clock: Clock) {
    let around = |rx: f32, ry: f32, drop: f32| {
        let [rx, ry, drop] = [rx, ry, drop].map(|share| share * radius);
        RoundedRect::new(x - rx, y - ry + drop, 2.0 * rx, 2.0 * ry, 0.16 * radius)
    };
    let (tile, tilt) = (around(0.9, 0.9, 0.0).fill(), 0.2 * clock.angle(0.7).sin());
    canvas.draw(tile, theme::mix(theme::SKY, theme::MUTED, 0.5));
    let shadow = around(0.55, 0.38, 0.12).rotated(tilt).fill().blurred(sigma);
    canvas.clipped(tile.bounds()).draw(shadow, theme::BACKGROUND.with_opacity(0.75));
    canvas.draw(around(0.55, 0.38, -0.05).rotated(tilt).fill(), theme::TEXT);
}

fn neon_ring(canvas: &mut Canvas, center: Point, radius: f32, sigma: f32, clock: Clock) {
    let ring = Ellipse::at(center, [0.68 * radius, 0.45 * radius]).rotated(clock.angle(0.4));
    canvas.draw(ring.stroke(0.2 * radius).blurred(sigma), light(Color::hex(0xFF30D0)));
    canvas.draw(ring.stroke(0.05 * radius), light(Color::WHITE.with_opacity(0.85)));
}

/// Specks that fly out and fade. They get a quarter of the blur, which would otherwise hide them.
fn sparks(canvas: &mut Canvas, center: Point, radius: f32, sigma: f32, clock: Clock) {
    for index in 0..SPARKS {
        let [direction, rate, head_start] = scatter(index);
        let age = (clock.angle(1.5 + 1.5 * rate) / TAU + head_start).fract();
        let at = ui::turned(center, TAU * direction, (0.9 * radius * age.sqrt(), 0.0));
        let spark = Ellipse::at(at, [0.05 * radius; 2]).fill().blurred(sigma / 4.0);
        let color = theme::mix(Color::WHITE, theme::AMBER, age.sqrt());
        canvas.draw(spark, light(color.with_opacity(1.0 - age * age)));
    }
}

fn light(color: Color) -> Paint {
    Paint::from(color).blend(Blend::Add)
}
