//! Chain Reaction: a one-minute arcade game with its own loop on plain minifb.
//!
//! Drones chase your ship. Herd them into a crowd, let it come close, and fire
//! the pulse: each drone that bursts sets off its neighbours, and each link of a
//! chain is worth more than the last. The gems they leave recharge the pulse.
//!
//! Arrows or WASD steer, Space fires, P pauses, Enter starts and Esc quits.
//!
//! ```text
//! cargo run --release --example game
//! ```

mod effects;
mod text;
mod view;
mod world;

use std::error::Error;
use std::time::Instant;

use ellipsa::{Batch, Framebuffer};
use glam::Vec2;
use minifb::{Key, KeyRepeat, ScaleMode, Window, WindowOptions};

use effects::Effects;
use world::{FIELD, Input, World};

const NAME: &str = "Chain Reaction";
/// A stall slows the game down instead of letting things jump through each other.
const LONGEST_STEP: f32 = 1.0 / 20.0;

#[derive(Clone, Copy, PartialEq)]
enum Screen {
    Title,
    Playing,
    Paused,
    Over,
}

fn main() -> Result<(), Box<dyn Error>> {
    let (width, height) = (FIELD.x as usize, FIELD.y as usize);
    let options = WindowOptions {
        resize: true,
        scale_mode: ScaleMode::AspectRatioStretch,
        ..WindowOptions::default()
    };
    let mut window = Window::new(NAME, width, height, options)?;
    window.set_target_fps(60);

    let mut frame = Framebuffer::new(width, height)?;
    let mut batch = Batch::new();
    let (mut world, mut effects) = (World::new(fastrand::u64(..)), Effects::default());
    let (mut screen, mut best, mut in_title) = (Screen::Title, 0, None);
    let mut last_frame = Instant::now();

    while window.is_open() {
        batch.clear();
        view::push_frame(&mut batch, &world, &effects);
        let mut canvas = frame.canvas();
        canvas.clear(view::SPACE);
        canvas.draw_batch(&mut batch);
        text::draw(&mut canvas, &world, screen, best);
        window.update_with_buffer(frame.pixels(), width, height)?;

        let tapped = |key| window.is_key_pressed(key, KeyRepeat::No);
        screen = match screen {
            _ if window.is_key_down(Key::Escape) => break,
            Screen::Title | Screen::Over if tapped(Key::Enter) => {
                world = World::new(fastrand::u64(..));
                Screen::Playing
            }
            Screen::Playing if world.is_over() => Screen::Over,
            Screen::Playing if tapped(Key::P) => Screen::Paused,
            Screen::Paused if tapped(Key::P) => Screen::Playing,
            unchanged => unchanged,
        };

        let now = Instant::now();
        let dt = (now - last_frame).as_secs_f32().min(LONGEST_STEP);
        last_frame = now;
        if screen == Screen::Playing {
            world.step(read_input(&window), dt);
            effects.follow(&world, dt);
            best = best.max(world.score);
        }
        if screen != Screen::Paused {
            effects.step(dt);
        }
        if in_title.replace((screen, world.score)) != Some((screen, world.score)) {
            window.set_title(&match screen {
                Screen::Title => NAME.to_owned(),
                Screen::Paused => format!("{NAME}: paused"),
                Screen::Playing | Screen::Over => format!("{NAME}: {} points", world.score),
            });
        }
    }
    Ok(())
}

fn read_input(window: &Window) -> Input {
    let held = |arrow, letter| f32::from(window.is_key_down(arrow) || window.is_key_down(letter));
    let x = held(Key::Right, Key::D) - held(Key::Left, Key::A);
    let y = held(Key::Down, Key::S) - held(Key::Up, Key::W);
    Input { steer: Vec2::new(x, y).normalize_or_zero(), fire: window.is_key_down(Key::Space) }
}
