//! The viewer: runs the scenes in a window, or saves one frame of them.

mod bars;

use std::io::Write;
use std::path::PathBuf;
use std::time::Instant;

use clap::ValueEnum;
use ellipsa::window::{Key, MouseButton, Window};
use ellipsa::{Canvas, Framebuffer};

use crate::cli::values;
use crate::display;
use crate::failure::Failure;
use crate::scenes::{Clock, Meter, Mouse, Scene, SceneName};
use bars::Bars;

const DEFAULT_SIZE: [usize; 2] = [1280, 720];
/// The radii that most textbooks work through.
const DEFAULT_WALK: [i32; 2] = [8, 6];
/// The frame that is saved if none is chosen: by then every scene has something to show.
const DEFAULT_SAVED_FRAME: u64 = 360;
const FRAMES_A_SECOND: f64 = 60.0;

#[derive(clap::Args)]
pub struct Args {
    /// The scene to start in
    #[arg(long, value_name = "NAME", default_value = "gallery", ignore_case = true)]
    scene: SceneName,
    /// Exit after N frames and print the frame time; with --out, save frame N
    #[arg(long, value_name = "N", value_parser = values::frames, allow_hyphen_values = true)]
    frames: Option<u64>,
    /// The size of the window or picture [default: 1280x720]
    #[arg(long, value_name = "WxH", value_parser = values::size, allow_hyphen_values = true)]
    size: Option<[usize; 2]>,
    /// Save a frame instead of opening a window
    #[arg(long, value_name = "FILE.png", value_parser = values::png_path())]
    out: Option<PathBuf>,
}

pub fn run(args: &Args, out: &mut impl Write) -> Result<(), Failure> {
    let viewer = Viewer::new(args.scene, DEFAULT_WALK);
    let size = args.size.unwrap_or(DEFAULT_SIZE);
    match &args.out {
        Some(path) => Ok(viewer.still(size, args.frames)?.save_png(path)?),
        None => viewer.show(size, args.frames, out),
    }
}

/// Opens the steps scene on these radii.
pub fn show_walk(radii: [i32; 2], out: &mut impl Write) -> Result<(), Failure> {
    Viewer::new(SceneName::Steps, radii).show(DEFAULT_SIZE, None, out)
}

struct Viewer {
    /// In the order of [`SceneName`]. Each keeps its state while another is shown.
    scenes: Vec<(Box<dyn Scene>, Clock)>,
    current: SceneName,
    frame_time: Meter,
}

impl Viewer {
    fn new(current: SceneName, walk: [i32; 2]) -> Self {
        let names = SceneName::value_variants().iter();
        Self {
            scenes: names.map(|name| (name.create(walk), Clock::default())).collect(),
            current,
            frame_time: Meter::default(),
        }
    }

    fn scene(&self) -> &dyn Scene {
        self.scenes[self.current as usize].0.as_ref()
    }

    fn title(&self) -> String {
        format!("ellipsa: {}", self.current)
    }

    /// One frame with no measurements in it, and so the same on every run.
    fn still(
        mut self,
        [width, height]: [usize; 2],
        frame: Option<u64>,
    ) -> ellipsa::Result<Framebuffer> {
        let (_, clock) = &mut self.scenes[self.current as usize];
        clock.seconds = (frame.unwrap_or(DEFAULT_SAVED_FRAME) - 1) as f64 / FRAMES_A_SECOND;
        let mut picture = Framebuffer::new(width, height)?;
        self.draw(&mut picture.canvas());
        Ok(picture)
    }

    fn show(
        mut self,
        size: [usize; 2],
        frames: Option<u64>,
        out: &mut impl Write,
    ) -> Result<(), Failure> {
        let Some(mut window) = display::open(&self.title(), size)? else {
            return display::save_instead(&self.still(size, frames)?, out);
        };
        let mut shown = 0;
        let mut last_frame = Instant::now();
        while window.is_open() && Some(shown) != frames {
            let elapsed = std::mem::replace(&mut last_frame, Instant::now()).elapsed();
            let changed = self.take_input(&mut window);
            let (scene, clock) = &mut self.scenes[self.current as usize];
            let moving = scene.is_animated() && !clock.paused;
            if moving {
                clock.seconds += elapsed.as_secs_f64();
            }
            if moving || changed || window.resized() {
                self.draw_timed(&mut window.canvas());
                window.present()?;
            } else {
                window.idle()?;
            }
            shown += 1;
        }
        if frames.is_some() {
            let (width, height) = (window.framebuffer().width(), window.framebuffer().height());
            writeln!(
                out,
                "{} at {width}x{height}, {shown} frames: {}",
                self.current,
                self.status()
            )?;
        }
        Ok(())
    }

    /// Gives whether the picture may have changed.
    fn take_input(&mut self, window: &mut Window) -> bool {
        let mut keys = window.keys_pressed().to_vec();
        if self.scene().repeats_keys() {
            keys.extend(repeated_keys(window));
        }
        for &key in &keys {
            let (scene, clock) = &mut self.scenes[self.current as usize];
            if let Some(name) = SceneName::for_key(key) {
                self.current = name;
                window.set_title(&self.title());
            } else if key == Key::Space {
                clock.paused = !clock.paused;
            } else {
                scene.key(key, clock);
            }
        }
        if !keys.is_empty() || window.resized() {
            self.frame_time.reset();
        }
        let mouse = window
            .mouse()
            .map(|position| Mouse { position, down: window.is_mouse_down(MouseButton::Left) });
        let (scene, _) = &mut self.scenes[self.current as usize];
        scene.mouse(mouse) || !keys.is_empty()
    }

    fn draw(&mut self, canvas: &mut Canvas) -> Bars {
        let (scene, clock) = &mut self.scenes[self.current as usize];
        let pause = if clock.paused { "Space: play" } else { "Space: pause" };
        let pause = scene.is_animated().then_some(pause);
        let keys = pause.into_iter().chain(scene.keys().iter().copied());
        let bars = Bars::draw(canvas, self.current, keys.chain(["Esc: quit"]));
        scene.draw(&mut canvas.clipped(bars.stage), *clock);
        bars
    }

    /// Draws a frame, and on it how long that took.
    fn draw_timed(&mut self, canvas: &mut Canvas) {
        let start = Instant::now();
        let bars = self.draw(canvas);
        self.frame_time.record(start.elapsed());
        bars.write_status(canvas, &self.status());
        self.scene().draw_measurements(&mut canvas.clipped(bars.stage));
    }

    fn status(&self) -> String {
        format!("{:.2} ms, {}", self.frame_time.seconds() * 1e3, self.scene().simd())
    }
}

/// The keys that repeat in this frame because they are held. Space never does.
fn repeated_keys(window: &Window) -> Vec<Key> {
    let mut keys = window.keys_repeated();
    keys.retain(|&key| key != Key::Space);
    keys
}
