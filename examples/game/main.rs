//! Chain Reaction: a one-minute arcade game on `Window`.
//!
//! Drones chase your ship. Herd them into a crowd, let it come close, and fire
//! the pulse: each drone that bursts sets off its neighbours, and each link of a
//! chain is worth more than the last. The gems they leave recharge the pulse.
//!
//! Arrows or WASD steer, Space fires and Enter starts. P or Esc pauses, and Esc
//! again quits.
//!
//! ```text
//! cargo run --release --example game
//! ```
//!
//! Given the name of a PNG file, it saves a picture of a round instead.

mod effects;
#[cfg(feature = "png")]
mod photo;
mod text;
mod view;
mod world;

use ellipsa::window::{Key, Window};
use ellipsa::{Batch, Canvas, Color};
use glam::{Affine2, Vec2};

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

fn main() -> ellipsa::Result<()> {
    #[cfg(feature = "png")]
    if let Some(path) = std::env::args_os().nth(1) {
        return photo::take()?.save_png(path);
    }
    let mut window = Window::new(NAME, FIELD.x as usize, FIELD.y as usize)?;
    window.set_close_on_escape(false);
    let mut batch = Batch::new();
    let (mut world, mut effects) = (World::new(fastrand::u64(..)), Effects::default());
    let (mut screen, mut best, mut in_title) = (Screen::Title, 0, None);

    while window.is_open() {
        for key in window.keys_pressed() {
            screen = match (screen, key) {
                (Screen::Title | Screen::Over, Key::Enter) => {
                    world = World::new(fastrand::u64(..));
                    Screen::Playing
                }
                (Screen::Playing, Key::P | Key::Escape) => Screen::Paused,
                (Screen::Paused, Key::P) => Screen::Playing,
                (_, Key::Escape) => return Ok(()),
                _ => screen,
            };
        }

        let dt = window.frame_time().min(LONGEST_STEP);
        if screen == Screen::Playing {
            world.step(read_input(&window), dt);
            effects.follow(&world, dt);
            best = best.max(world.score);
            if world.is_over() {
                screen = Screen::Over;
            }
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

        let mut canvas = window.canvas();
        let camera = draw_field(&mut canvas, &mut batch, &world, &effects);
        text::draw(&mut canvas, camera, &world, screen, best);
        window.present()?;
    }
    Ok(())
}

/// Draws all but the text, and gives the camera.
fn draw_field(canvas: &mut Canvas, batch: &mut Batch, world: &World, effects: &Effects) -> Affine2 {
    let camera = fit_field(Vec2::new(canvas.width() as f32, canvas.height() as f32));
    batch.clear();
    view::push_frame(batch, camera, world, effects);
    canvas.clear(Color::BLACK);
    let mut field = canvas.clipped(view::field(camera));
    field.clear(view::SPACE);
    field.draw_batch(batch);
    camera
}

/// A camera that shows the field as large as it fits, in the middle of the window.
fn fit_field(window: Vec2) -> Affine2 {
    let zoom = (window / FIELD).min_element();
    Affine2::from_scale_angle_translation(Vec2::splat(zoom), 0.0, (window - zoom * FIELD) / 2.0)
}

fn read_input(window: &Window) -> Input {
    let held = |arrow, letter| f32::from(window.is_key_down(arrow) || window.is_key_down(letter));
    let x = held(Key::Right, Key::D) - held(Key::Left, Key::A);
    let y = held(Key::Down, Key::S) - held(Key::Up, Key::W);
    Input { steer: Vec2::new(x, y).normalize_or_zero(), fire: window.is_key_down(Key::Space) }
}
