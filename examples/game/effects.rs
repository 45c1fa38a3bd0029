//! Sparks, exhaust and screen shake: things that move but decide nothing.

use std::f32::consts::TAU;

use ellipsa::Color;
use glam::Vec2;

use crate::view::{SHIP, color_of};
use crate::world::{Event, World};

pub struct Particle {
    pub at: Vec2,
    pub velocity: Vec2,
    pub color: Color,
    /// From 1 down to 0.
    pub life: f32,
    fade_a_second: f32,
}

#[derive(Default)]
pub struct Effects {
    pub particles: Vec<Particle>,
    /// How far the camera is thrown in this frame.
    pub jolt: Vec2,
    shake: f32,
    exhaust_due: f32,
}

impl Effects {
    /// Starts the effects of the world's last step.
    pub fn follow(&mut self, world: &World, dt: f32) {
        let ship = &world.ship;
        for event in &world.events {
            let (count, at, speed, color, shake) = match event {
                Event::Burst(drone) => (90, drone.at, 420.0, color_of(drone.kind), 1.0),
                Event::ShipHit => (1200, ship.at, 1100.0, SHIP, 14.0),
            };
            self.shake = (self.shake + shake).min(14.0);
            self.spray(count, at, Vec2::ZERO, speed, color, 1.6);
        }
        if world.is_running() {
            self.exhaust_due += ship.velocity.length() * dt;
            let tail = ship.at - 12.0 * Vec2::from_angle(ship.heading);
            self.spray(self.exhaust_due as u32, tail, -0.6 * ship.velocity, 70.0, SHIP, 0.5);
            self.exhaust_due = self.exhaust_due.fract();
        }
    }

    fn spray(&mut self, count: u32, at: Vec2, drift: Vec2, speed: f32, color: Color, seconds: f32) {
        self.particles.extend((0..count).map(|_| Particle {
            at,
            velocity: drift + anywhere_within(speed),
            color,
            life: 1.0,
            fade_a_second: (1.0 + 2.0 * fastrand::f32()) / seconds,
        }));
    }

    pub fn step(&mut self, dt: f32) {
        let drag = (-2.5 * dt).exp();
        self.particles.retain_mut(|particle| {
            particle.at += particle.velocity * dt;
            particle.velocity *= drag;
            particle.life -= particle.fade_a_second * dt;
            particle.life > 0.0
        });
        self.shake = (self.shake - 25.0 * dt).max(0.0);
        self.jolt = anywhere_within(self.shake);
    }
}

fn anywhere_within(radius: f32) -> Vec2 {
    Vec2::from_angle(fastrand::f32() * TAU) * radius * fastrand::f32()
}
