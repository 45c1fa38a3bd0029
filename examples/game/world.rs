//! The rules, in pixels and seconds. Every hit test asks the ellipse that is drawn.

use std::f32::consts::TAU;

use ellipsa::Ellipse;
use fastrand::Rng;
use glam::Vec2;

pub const FIELD: Vec2 = Vec2::new(960.0, 600.0);
pub const ROUND_SECONDS: f32 = 60.0;
pub const GEM_SECONDS: f32 = 5.0;

const SHIP_SPEED: f32 = 300.0;
const RECHARGE_SECONDS: f32 = 4.0;
const SHIELD_SECONDS: f32 = 2.5;
const PULSE_REACH: f32 = 120.0;
const BLAST_SECONDS: f32 = 0.4;
/// Chasers keep this far apart, so that they form a crowd and not a dot.
const ELBOW_ROOM: f32 = 30.0;

#[derive(Clone, Copy, Default)]
pub struct Input {
    /// A unit vector, or zero.
    pub steer: Vec2,
    pub fire: bool,
}

pub struct Ship {
    pub at: Vec2,
    pub velocity: Vec2,
    pub heading: f32,
    /// The pulse can be fired at 1.
    pub charge: f32,
    /// Seconds of safety left after a hit.
    pub shield: f32,
}

impl Ship {
    pub fn hull(&self) -> Ellipse {
        Ellipse::at(self.at, [14.0, 7.0]).rotated(self.heading)
    }

    /// Only this is vulnerable, which leaves room for near misses.
    pub fn cockpit(&self) -> Ellipse {
        Ellipse::at(self.at, [5.0, 3.0]).rotated(self.heading)
    }

    /// The shield, while it is up.
    pub fn bubble(&self) -> Option<Ellipse> {
        (self.shield > 0.0).then(|| Ellipse::at(self.at, [32.0; 2]))
    }
}

#[derive(Clone, Copy, PartialEq)]
pub enum Kind {
    /// Follows the ship.
    Chaser,
    /// Flies straight and fast, and bursts wide enough to bridge two crowds.
    Dart,
}

#[derive(Clone, Copy)]
pub struct Drone {
    pub kind: Kind,
    pub at: Vec2,
    pub velocity: Vec2,
    speed: f32,
}

impl Drone {
    pub fn body(&self) -> Ellipse {
        let radii = match self.kind {
            Kind::Chaser => (11.0, 8.0),
            Kind::Dart => (20.0, 6.0),
        };
        Ellipse::at(self.at, radii).rotated(self.velocity.to_angle())
    }

    /// Moves it on, or as far as the shield, from which it bounces.
    fn fly(&mut self, dt: f32, shield: Option<Ellipse>) {
        let mut step = self.velocity * dt;
        if let Some(shield) = shield {
            // The ship may have carried its shield into the drone.
            let body = self.body().clear_of(shield);
            self.at = body.center().into();
            if let Some(hit) = body.cast(step, shield) {
                step *= hit.time();
                self.velocity = self.velocity.reflect(hit.normal().into());
            }
        }
        self.at += step;
    }

    fn burst(&self) -> Blast {
        let reach = if self.kind == Kind::Dart { 105.0 } else { 50.0 };
        Blast { at: self.at, reach, progress: 0.0, source: Some(self.kind) }
    }
}

pub struct Blast {
    pub at: Vec2,
    reach: f32,
    /// From 0 to 1.
    pub progress: f32,
    /// The drone that burst, or none for the ship's pulse.
    pub source: Option<Kind>,
}

impl Blast {
    pub fn front(&self) -> Ellipse {
        let eased = 1.0 - (1.0 - self.progress).powi(2);
        Ellipse::at(self.at, [self.reach; 2]).scaled(eased)
    }
}

pub struct Gem {
    pub at: Vec2,
    pub seconds_left: f32,
}

impl Gem {
    /// A spinning coin.
    pub fn body(&self) -> Ellipse {
        Ellipse::at(self.at, [1.0 + 3.0 * (5.0 * self.seconds_left).cos().abs(), 4.5])
    }
}

/// What happened in the last step, for the effects to show.
pub enum Event {
    Burst(Drone),
    ShipHit,
}

pub struct World {
    pub ship: Ship,
    pub drones: Vec<Drone>,
    pub blasts: Vec<Blast>,
    pub gems: Vec<Gem>,
    pub events: Vec<Event>,
    pub seconds_left: f32,
    pub lives: u32,
    pub score: u32,
    /// Drones burst since the last moment with no blast.
    pub chain: u32,
    pub longest_chain: u32,
    drones_due: f32,
    random: Rng,
}

impl World {
    pub fn new(seed: u64) -> Self {
        Self {
            ship: Ship {
                at: FIELD / 2.0,
                velocity: Vec2::ZERO,
                heading: 0.0,
                charge: 1.0,
                shield: 0.0,
            },
            drones: Vec::new(),
            blasts: Vec::new(),
            gems: Vec::new(),
            events: Vec::new(),
            seconds_left: ROUND_SECONDS,
            lives: 3,
            score: 0,
            chain: 0,
            longest_chain: 0,
            drones_due: 8.0,
            random: Rng::with_seed(seed),
        }
    }

    /// A chain that is running at the end still counts.
    pub fn is_over(&self) -> bool {
        !self.is_running() && self.blasts.is_empty()
    }

    pub fn is_running(&self) -> bool {
        self.lives > 0 && self.seconds_left > 0.0
    }

    pub fn step(&mut self, input: Input, dt: f32) {
        self.events.clear();
        if self.is_running() {
            self.seconds_left = (self.seconds_left - dt).max(0.0);
            self.fly_ship(input, dt);
            self.collect_gems(dt);
            self.spawn_drones(dt);
            self.crash();
        }
        self.fly_drones(dt);
        self.spread_blasts(dt);
    }

    fn fly_ship(&mut self, input: Input, dt: f32) {
        let ship = &mut self.ship;
        ship.velocity = ship.velocity.lerp(input.steer * SHIP_SPEED, 9.0 * dt);
        ship.at = (ship.at + ship.velocity * dt).clamp(Vec2::splat(24.0), FIELD - 24.0);
        if ship.velocity.length() > 20.0 {
            ship.heading = ship.velocity.to_angle();
        }
        ship.shield -= dt;
        ship.charge = (ship.charge + dt / RECHARGE_SECONDS).min(1.0);
        if input.fire && ship.charge >= 1.0 {
            ship.charge = 0.0;
            self.pulse();
        }
    }

    fn pulse(&mut self) {
        self.blasts.push(Blast {
            at: self.ship.at,
            reach: PULSE_REACH,
            progress: 0.0,
            source: None,
        });
    }

    fn collect_gems(&mut self, dt: f32) {
        let ship = &mut self.ship;
        self.gems.retain_mut(|gem| {
            gem.seconds_left -= dt;
            if gem.at.distance(ship.at) < 70.0 {
                gem.at = gem.at.move_towards(ship.at, 450.0 * dt);
            }
            let taken = gem.body().overlaps(ship.hull());
            if taken {
                ship.charge = (ship.charge + 0.03).min(1.0);
                self.score += 25;
            }
            !taken && gem.seconds_left > 0.0
        });
    }

    /// Drones come from just beyond the edges, ever more and ever faster.
    fn spawn_drones(&mut self, dt: f32) {
        let progress = 1.0 - self.seconds_left / ROUND_SECONDS;
        self.drones_due += (3.0 + 11.0 * progress) * dt;
        while self.drones_due >= 1.0 {
            self.drones_due -= 1.0;
            let direction = Vec2::from_angle(self.random.f32() * TAU);
            let at = FIELD / 2.0 + direction / direction.abs().max_element() * (FIELD / 2.0 + 25.0);
            if at.distance(self.ship.at) < 200.0 {
                continue;
            }
            let (kind, speed) = if self.random.f32() < 0.03 + 0.07 * progress {
                (Kind::Dart, 230.0)
            } else {
                (Kind::Chaser, 75.0 + 40.0 * self.random.f32() + 35.0 * progress)
            };
            let velocity = (self.ship.at - at).normalize() * speed;
            self.drones.push(Drone { kind, at, velocity, speed });
        }
    }

    fn fly_drones(&mut self, dt: f32) {
        for index in 0..self.drones.len() {
            let mut drone = self.drones[index];
            if drone.kind == Kind::Chaser {
                let apart = self.drones.iter().map(|other| drone.at - other.at);
                let shove: Vec2 = apart
                    .filter(|apart| apart.length_squared() < ELBOW_ROOM * ELBOW_ROOM)
                    .map(|apart| apart.normalize_or_zero() * (1.0 - apart.length() / ELBOW_ROOM))
                    .sum();
                let wish = (self.ship.at - drone.at).normalize_or_zero() + 4.0 * shove;
                let wish = wish.clamp_length_max(1.0) * drone.speed;
                drone.velocity = drone.velocity.lerp(wish, 1.8 * dt);
            }
            drone.fly(dt, self.ship.bubble());
            self.drones[index] = drone;
        }
        self.drones.retain(|drone| drone.at.distance(FIELD / 2.0) < FIELD.x);
    }

    fn crash(&mut self) {
        let cockpit = self.ship.cockpit();
        if self.ship.shield <= 0.0 && self.drones.iter().any(|drone| drone.body().overlaps(cockpit))
        {
            self.lives -= 1;
            self.ship.shield = SHIELD_SECONDS;
            self.events.push(Event::ShipHit);
            self.pulse();
        }
    }

    fn spread_blasts(&mut self, dt: f32) {
        self.blasts.retain_mut(|blast| {
            blast.progress += dt / BLAST_SECONDS;
            blast.progress < 1.0
        });
        if self.blasts.is_empty() {
            self.chain = 0;
        }
        let fronts: Vec<Ellipse> = self.blasts.iter().map(Blast::front).collect();
        let caught = |drone: &mut Drone| fronts.iter().any(|front| front.overlaps(drone.body()));
        for drone in self.drones.extract_if(.., caught) {
            self.blasts.push(drone.burst());
            self.events.push(Event::Burst(drone));
            self.gems.push(Gem { at: drone.at, seconds_left: GEM_SECONDS });
            // The blast of a crash clears the air, but earns nothing.
            if self.ship.shield <= 0.0 {
                self.chain += 1;
                self.score += 10 * self.chain;
            }
        }
        self.longest_chain = self.longest_chain.max(self.chain);
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Plays for two seconds among motionless drones at these distances right of the ship.
    fn play(distances: &[f32], input: Input) -> World {
        let mut world = World::new(1);
        world.drones_due = f32::NEG_INFINITY;
        world.drones.extend(distances.iter().map(|&distance| Drone {
            kind: Kind::Chaser,
            at: FIELD / 2.0 + Vec2::X * distance,
            velocity: Vec2::ZERO,
            speed: 0.0,
        }));
        for _ in 0..120 {
            world.step(input, 1.0 / 60.0);
        }
        world
    }

    #[test]
    fn a_chain_runs_beyond_the_pulse_until_a_gap_stops_it() {
        let world = play(&[100.0, 140.0, 180.0, 260.0], Input { fire: true, ..Input::default() });
        assert_eq!((world.longest_chain, world.drones.len()), (3, 1));
        assert_eq!(world.score, 10 + 20 + 30);
    }

    #[test]
    fn a_dart_bounces_off_the_shield() {
        let mut world = play(&[100.0], Input::default());
        world.ship.shield = SHIELD_SECONDS;
        world.drones[0] = Drone { kind: Kind::Dart, velocity: -200.0 * Vec2::X, ..world.drones[0] };
        for _ in 0..60 {
            world.step(Input::default(), 1.0 / 60.0);
        }
        assert!(world.drones[0].velocity.abs_diff_eq(200.0 * Vec2::X, 1.0));
    }

    #[test]
    fn a_crash_costs_one_life_and_starts_no_chain() {
        assert_eq!(play(&[17.0], Input::default()).lives, 3);
        let world = play(&[15.0, 5.0], Input::default());
        assert_eq!((world.lives, world.longest_chain), (2, 0));
    }
}
