//! A picture of the game, for which it plays itself. It is the same on every run.

use ellipsa::{Batch, Framebuffer};
use glam::Vec2;

use crate::effects::Effects;
use crate::world::{FIELD, Input, World};
use crate::{Screen, draw_field, text};

const STEP: f32 = 1.0 / 60.0;
const MOST_STEPS: u32 = 100_000;

/// Flies in circles, fires when a drone comes close, and stops in the middle of a long chain.
pub fn take() -> ellipsa::Result<Framebuffer> {
    fastrand::seed(1);
    let (mut world, mut effects) = (World::new(1), Effects::default());
    for _ in 0..MOST_STEPS {
        if world.chain >= 12 {
            break;
        } else if !world.is_running() {
            (world, effects) = (World::new(fastrand::u64(..)), Effects::default());
        }
        let goal = FIELD / 2.0 + 190.0 * Vec2::from_angle(1.2 * world.seconds_left);
        let fire = world.drones.iter().any(|drone| drone.at.distance(world.ship.at) < 45.0);
        world.step(Input { steer: (goal - world.ship.at).normalize_or_zero(), fire }, STEP);
        effects.follow(&world, STEP);
        effects.step(STEP);
    }
    let mut frame = Framebuffer::new(FIELD.x as usize, FIELD.y as usize)?;
    let mut canvas = frame.canvas();
    let camera = draw_field(&mut canvas, &mut Batch::new(), &world, &effects);
    text::draw(&mut canvas, camera, &world, Screen::Playing, world.score);
    Ok(frame)
}
