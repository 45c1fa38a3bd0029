//! Turns the world into shapes. A whole frame goes into one batch, back to front.

use std::f32::consts::{FRAC_PI_2, TAU};

use ellipsa::{Batch, Blend, Color, Ellipse, Gradient, Line, Paint, Rect, Shape, Stroke};
use glam::{Affine2, Vec2};

use crate::effects::Effects;
use crate::world::{FIELD, GEM_SECONDS, Kind, ROUND_SECONDS, Ship, World};

pub const SPACE: Color = Color::hex(0x070914);
pub const SHIP: Color = Color::hex(0x40D0FF);
pub const GOLD: Color = Color::hex(0xFFD24A);
const READY: Color = Color::hex(0x60FF90);
const CHARGING: Color = Color::hex(0x8090C8);
const ALARM: Color = Color::hex(0xFF4030);
const CLEAR: Color = Color::TRANSPARENT;
/// The centre of the clock's dial.
pub const CLOCK: Vec2 = Vec2::new(FIELD.x - 50.0, 50.0);

pub fn color_of(kind: Kind) -> Color {
    match kind {
        Kind::Chaser => Color::hex(0xFF3C8E),
        Kind::Dart => Color::hex(0xFF8A24),
    }
}

/// The pixels that the field covers.
pub fn field(camera: Affine2) -> Rect {
    let field = Shape::from(Rect::new(0, 0, FIELD.x as u32, FIELD.y as u32));
    field.transformed(camera.to_cols_array()).bounds()
}

pub fn push_frame(batch: &mut Batch, camera: Affine2, world: &World, effects: &Effects) {
    let mut shaken = View { batch, camera: camera * Affine2::from_translation(effects.jolt) };
    shaken.backdrop();
    shaken.sparks(effects);
    shaken.actors(world);
    View { batch, camera }.instruments(world);
}

/// A batch that takes shapes in the field's coordinates.
struct View<'a> {
    batch: &'a mut Batch,
    camera: Affine2,
}

impl View<'_> {
    fn push(&mut self, shape: Shape, paint: impl Into<Paint>) {
        self.batch.push(shape.transformed(self.camera.to_cols_array()), paint);
    }

    fn backdrop(&mut self) {
        let orbit = Ellipse::at(FIELD / 2.0, [520.0, 286.0]).rotated(-0.3);
        self.push(orbit.fill(), Paint::radial(Color::hex(0x181C48), SPACE));
        for share in [0.29, 0.52, 0.75, 0.98] {
            let dashes = Stroke::new(1.0).dashed(3.0, 9.0);
            self.push(orbit.scaled(share).stroke(dashes), CHARGING.with_opacity(0.3));
        }
        let mut random = fastrand::Rng::with_seed(7);
        for _ in 0..200 {
            let at = Vec2::new(random.f32(), random.f32()) * FIELD;
            let star = Ellipse::at(at, [0.4 + random.f32().powi(3); 2]);
            self.push(star.fill(), Color::hsv(360.0 * random.f32(), 0.25, 1.0).with_opacity(0.5));
        }
    }

    fn sparks(&mut self, effects: &Effects) {
        for spark in &effects.particles {
            let streak = Line::new(spark.at, spark.at - spark.velocity / 30.0);
            let pen = Stroke::new(1.0 + 2.0 * spark.life).round_caps();
            let color = spark.color.lerp(Color::WHITE, spark.life.powi(4)).with_opacity(spark.life);
            self.light(streak.stroke(pen), color);
        }
    }

    fn actors(&mut self, world: &World) {
        for gem in &world.gems {
            self.push(gem.body().fill(), GOLD.with_opacity(3.0 * gem.seconds_left / GEM_SECONDS));
        }
        for blast in &world.blasts {
            let (color, left) = (blast.source.map_or(SHIP, color_of), 1.0 - blast.progress);
            let (wake, crest) = (color.with_opacity(0.6 * left), Color::WHITE.with_opacity(left));
            let wave = Gradient::new([(0.3, CLEAR), (0.92, wake), (1.0, crest)]);
            self.push(blast.front().ring(0.3), wave.radial().blend(Blend::Add));
        }
        for drone in &world.drones {
            let color = color_of(drone.kind);
            let eye = Ellipse::at(drone.at + 4.0 * drone.velocity.normalize_or_zero(), [3.0; 2]);
            self.light(drone.body().fill().blurred(7.0), color.with_opacity(0.8));
            self.push(drone.body().fill(), color);
            self.push(eye.fill(), SPACE);
        }
        if world.lives > 0 {
            self.ship(&world.ship);
        }
    }

    fn ship(&mut self, ship: &Ship) {
        let wings = Ellipse::at(ship.at, [9.0, 14.0]).rotated(ship.heading);
        self.light(ship.hull().scaled(2.0).fill().blurred(16.0), SHIP.with_opacity(0.7));
        self.push(wings.chord(FRAC_PI_2, TAU / 2.0), Color::hex(0x2070C0));
        self.push(ship.hull().fill(), SHIP);
        self.push(ship.cockpit().fill(), Color::WHITE);

        let color = if ship.charge >= 1.0 { READY } else { CHARGING };
        self.gauge(Ellipse::at(ship.at, [22.0; 2]), ship.charge, 3.0, color);
        if let Some(bubble) = ship.bubble() {
            let flicker = 0.6 + 0.3 * (25.0 * ship.shield).sin();
            let rim = Color::WHITE.with_opacity(flicker * ship.shield.min(1.0));
            self.light(bubble.stroke(6.0).blurred(2.5), rim);
        }
    }

    fn instruments(&mut self, world: &World) {
        let urgency = Gradient::new([(0.1, ALARM), (0.4, GOLD), (1.0, READY)]);
        let (dial, share) = (Ellipse::at(CLOCK, [30.0; 2]), world.seconds_left / ROUND_SECONDS);
        self.gauge(dial, share, 7.0, urgency.sweep(-FRAC_PI_2, TAU));
        for life in 0..world.lives {
            let icon = Ellipse::new(28.0 + 22.0 * life as f32, FIELD.y - 30.0, 11.0, 5.0);
            self.push(icon.rotated(-1.0).fill(), SHIP.with_opacity(0.8));
        }
    }

    /// A dim track, and on it an arc that runs clockwise from the top for `share` of a turn.
    fn gauge(&mut self, dial: Ellipse, share: f32, width: f32, paint: impl Into<Paint>) {
        self.push(dial.stroke(width), CHARGING.with_opacity(0.2));
        self.push(dial.arc(-FRAC_PI_2, share * TAU, Stroke::new(width).round_caps()), paint);
    }

    /// Light adds up, so glows that overlap grow brighter.
    fn light(&mut self, shape: Shape, color: Color) {
        self.push(shape, Paint::from(color).blend(Blend::Add));
    }
}
