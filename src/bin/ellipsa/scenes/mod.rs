//! The viewer's scenes, and what the viewer asks of one.

mod gallery;
mod inspect;
mod quadrants;
mod steps;
mod stress;
mod time;
mod workers;

use std::fmt;

use ellipsa::window::Key;
use ellipsa::{Canvas, Simd};

use crate::steps::problem::Problem;
use crate::ui::Point;
pub use time::{Clock, Meter};

pub trait Scene {
    /// Paints the whole of the canvas's clip as the scene stands at that time.
    fn draw(&mut self, canvas: &mut Canvas, clock: Clock);

    /// Adds figures that differ from run to run. Saved pictures go without them.
    fn draw_measurements(&self, _canvas: &mut Canvas) {}

    /// The scene's own keys, each as "key: what it does".
    fn keys(&self) -> &'static [&'static str];

    fn key(&mut self, key: Key, clock: &mut Clock);

    /// Whether a key that is held counts again and again.
    fn repeats_keys(&self) -> bool {
        false
    }

    /// Called every frame, with `None` while the mouse is outside the window. Gives
    /// whether the picture changed.
    fn mouse(&mut self, _mouse: Option<Mouse>) -> bool {
        false
    }

    /// Whether the picture depends on the clock.
    fn is_animated(&self) -> bool {
        true
    }

    /// The level that the scene draws with.
    fn simd(&self) -> Simd {
        Simd::best()
    }
}

#[derive(Clone, Copy, PartialEq)]
pub struct Mouse {
    pub position: Point,
    /// Whether the left button is held.
    pub down: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, clap::ValueEnum)]
pub enum SceneName {
    /// Every shape and paint, moving
    #[value(alias = "1")]
    Gallery,
    /// Four workers plot outlines, slowed down
    #[value(alias = "2")]
    Quadrants,
    /// The midpoint algorithm, pixel by pixel
    #[value(alias = "3")]
    Steps,
    /// Drag an ellipse about under a magnifier
    #[value(alias = "4")]
    Inspect,
    /// Thousands of ellipses and the fill rate
    #[value(alias = "5")]
    Stress,
}

impl SceneName {
    /// `walk` is the ellipse that the steps scene starts with.
    pub fn create(self, walk: Problem) -> Box<dyn Scene> {
        match self {
            Self::Gallery => Box::new(gallery::Gallery::default()),
            Self::Quadrants => Box::new(quadrants::Quadrants::default()),
            Self::Steps => Box::new(steps::Steps::new(walk)),
            Self::Inspect => Box::new(inspect::Inspect::default()),
            Self::Stress => Box::new(stress::Stress::default()),
        }
    }

    /// The scene this many tabs to the right, going round at the ends.
    pub fn shifted(self, tabs: isize) -> Self {
        let all = <Self as clap::ValueEnum>::value_variants();
        all[(self as isize + tabs).rem_euclid(all.len() as isize) as usize]
    }

    pub fn for_key(key: Key) -> Option<Self> {
        match key {
            Key::Key1 | Key::NumPad1 => Some(Self::Gallery),
            Key::Key2 | Key::NumPad2 => Some(Self::Quadrants),
            Key::Key3 | Key::NumPad3 => Some(Self::Steps),
            Key::Key4 | Key::NumPad4 => Some(Self::Inspect),
            Key::Key5 | Key::NumPad5 => Some(Self::Stress),
            _ => None,
        }
    }
}

impl fmt::Display for SceneName {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let value = clap::ValueEnum::to_possible_value(self).ok_or(fmt::Error)?;
        f.write_str(value.get_name())
    }
}

/// `N` numbers from 0 to 1 that look random and depend only on `seed`.
fn scatter<const N: usize>(seed: u32) -> [f32; N] {
    std::array::from_fn(|index| {
        let mut bits = (u64::from(seed) << 8 | index as u64) + 1;
        for _ in 0..3 {
            bits = bits.wrapping_mul(0x9E37_79B9_7F4A_7C15);
            bits ^= bits >> 32;
        }
        (bits >> 40) as f32 / (1 << 24) as f32
    })
}
