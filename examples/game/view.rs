//! Turns the world into shapes. A whole frame goes into one batch, back to front.

use std::f32::consts::{FRAC_PI_2, TAU};

use ellipsa::{Batch, Blend, Color, Ellipse, Paint, Stroke};
use glam::Vec2;

use crate::effects::Effects;
use crate::world::{FIELD, GEM_SECONDS, Kind, ROUND_SECONDS, Ship, World};

pub const SPACE: Color = Color::hex(0x070914);
pub const SHIP: Color = Color::hex(0x40D0FF);
pub const GOLD: Color = Color::hex(0xFFD24A);
const READY: Color = Color::hex(0x60FF90);
const CHARGING: Color = Color::hex(0x8090C8);
/// The centre of the clock's dial.
pub const CLOCK: Vec2 = Vec2::new(FIELD.x - 50.0, 50.0);

pub fn color_of(kind: Kind) -> Color {
    match kind {
        Kind::Chaser => Color::hex(0xFF3C8E),
        Kind::Dart => Color::hex(0xFF8A24),
    }
}

pub fn push_frame(batch: &mut Batch, world: &World, effects: &Effects) {
    push_backdrop(batch, effects.jolt);
    for gem in &world.gems {
        let left = gem.seconds_left / GEM_SECONDS;
        let spin = (5.0 * gem.seconds_left).cos().abs();
        let coin = Ellipse::new(gem.at.x, gem.at.y, 1.0 + 3.0 * spin, 4.5);
        batch.push(coin.fill(), faded(GOLD, 3.0 * left));
    }
    for particle in &effects.particles {
        let (at, size) = (particle.at + effects.jolt, 0.6 + 1.2 * particle.life);
        let streak = Ellipse::new(at.x, at.y, size + particle.velocity.length() / 50.0, size);
        let paint = Paint::from(faded(particle.color, particle.life)).blend(Blend::Add);
        batch.push(streak.rotated(particle.velocity.to_angle()).fill(), paint);
    }
    for blast in &world.blasts {
        let (color, left) = (blast.source.map_or(SHIP, color_of), 1.0 - blast.progress);
        let wave = Paint::radial(Color::TRANSPARENT, faded(color, 0.6 * left));
        batch.push(blast.front().fill(), wave.blend(Blend::Add));
        batch.push(blast.front().stroke(1.0 + 3.0 * left), faded(Color::WHITE, left));
    }
    for drone in &world.drones {
        let color = color_of(drone.kind);
        let eye = drone.at + 4.0 * drone.velocity.normalize_or_zero();
        push_glow(batch, drone.at, 26.0, faded(color, 0.35));
        batch.push(drone.body().fill(), color);
        batch.push(circle(eye, 3.0).fill(), SPACE);
    }
    if world.lives > 0 {
        push_ship(batch, &world.ship);
    }

    let clock = if world.seconds_left < 10.0 { color_of(Kind::Dart) } else { GOLD };
    push_gauge(batch, circle(CLOCK, 30.0), world.seconds_left / ROUND_SECONDS, 7.0, clock);
    for life in 0..world.lives {
        let icon = Ellipse::new(28.0 + 22.0 * life as f32, FIELD.y - 30.0, 11.0, 5.0);
        batch.push(icon.rotated(-1.0).fill(), faded(SHIP, 0.8));
    }
}

fn push_backdrop(batch: &mut Batch, jolt: Vec2) {
    let centre = FIELD / 2.0 + jolt;
    let orbit = |rx: f32| Ellipse::new(centre.x, centre.y, rx, 0.55 * rx).rotated(-0.3);
    batch.push(orbit(520.0).fill(), Paint::radial(Color::hex(0x181C48), SPACE));
    for rx in [150.0, 270.0, 390.0, 510.0] {
        let dashes = Stroke::new(1.0).dashed(3.0, 9.0);
        batch.push(orbit(rx).stroke(dashes), faded(CHARGING, 0.3));
    }
    let mut stars = fastrand::Rng::with_seed(7);
    for _ in 0..200 {
        let at = Vec2::new(stars.f32(), stars.f32()) * FIELD + jolt;
        batch.push(circle(at, 0.4 + stars.f32().powi(3)).fill(), faded(Color::WHITE, 0.5));
    }
}

fn push_ship(batch: &mut Batch, ship: &Ship) {
    let cockpit = ship.at + 4.0 * Vec2::from_angle(ship.heading);
    let part = |at: Vec2, rx, ry| Ellipse::new(at.x, at.y, rx, ry).rotated(ship.heading);
    push_glow(batch, ship.at, 60.0, faded(SHIP, 0.4));
    batch.push(part(ship.at, 9.0, 14.0).chord(FRAC_PI_2, TAU / 2.0), Color::hex(0x2070C0));
    batch.push(part(ship.at, 14.0, 7.0).fill(), SHIP);
    batch.push(part(cockpit, 5.0, 3.0).fill(), Color::WHITE);

    let color = if ship.charge >= 1.0 { READY } else { CHARGING };
    push_gauge(batch, circle(ship.at, 22.0), ship.charge, 3.0, color);
    if ship.shield > 0.0 {
        let flicker = 0.6 + 0.3 * (25.0 * ship.shield).sin();
        let bubble =
            Paint::radial(Color::TRANSPARENT, faded(Color::WHITE, flicker * ship.shield.min(1.0)));
        batch.push(circle(ship.at, 32.0).fill(), bubble);
    }
}

/// A dim track, and on it an arc that runs clockwise from the top for `share` of a turn.
fn push_gauge(batch: &mut Batch, dial: Ellipse, share: f32, width: f32, color: Color) {
    batch.push(dial.stroke(width), faded(color, 0.2));
    batch.push(dial.arc(-FRAC_PI_2, share * TAU, Stroke::new(width).round_caps()), color);
}

/// Light adds up, so glows that overlap grow brighter.
fn push_glow(batch: &mut Batch, at: Vec2, radius: f32, color: Color) {
    let glow = Paint::radial(color, Color::TRANSPARENT).blend(Blend::Add);
    batch.push(circle(at, radius).fill(), glow);
}

fn circle(at: Vec2, radius: f32) -> Ellipse {
    Ellipse::circle(at.x, at.y, radius)
}

/// `opacity` is clamped to 0..=1.
fn faded(color: Color, opacity: f32) -> Color {
    color.with_alpha((255.0 * opacity) as u8)
}
