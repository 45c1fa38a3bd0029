//! The viewer: runs the scenes in a window, or saves one frame of them.

mod bars;
mod input;
#[cfg(test)]
mod tests;

use std::io::Write;
use std::path::PathBuf;
use std::time::{Duration, Instant};

use clap::ValueEnum;
use ellipsa::window::Key;
use ellipsa::{Canvas, Framebuffer, Rect};

use crate::cli::values;
use crate::display;
use crate::failure::Failure;
use crate::scenes::{Clock, Meter, Scene, SceneName};
use crate::steps::problem::Problem;
use bars::Bars;
use input::Input;

const DEFAULT_SIZE: [usize; 2] = [1280, 720];
/// The radii that most textbooks work through.
const DEFAULT_WALK: Problem = Problem { radii: [8, 6], center: [0, 0] };
/// The frame that is saved if none is chosen: by then every scene has something to show.
const DEFAULT_SAVED_FRAME: u64 = 360;
const FRAMES_A_SECOND: f64 = 60.0;
/// For how long the name of a saved frame stands in place of the frame time.
const NOTICE_TIME: Duration = Duration::from_secs(3);

#[derive(clap::Args)]
pub struct Args {
    /// The scene to start in, by name or by its number from 1 to 5
    #[arg(long, value_name = "NAME", default_value = "gallery", ignore_case = true)]
    scene: SceneName,
    /// Exit after N frames and print the frame time; with --out, save frame N
    #[arg(long, value_name = "N", value_parser = values::frames, allow_hyphen_values = true)]
    frames: Option<u64>,
    /// The size of the window or picture [default: 1280x720]
    #[arg(long, value_name = "WxH", value_parser = values::size, allow_hyphen_values = true)]
    size: Option<[usize; 2]>,
    /// Save a frame instead of opening a window
    #[arg(short, long, value_name = "FILE.png", value_parser = values::png_path())]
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

/// Opens the steps scene on this ellipse.
pub fn show_walk(walk: Problem, out: &mut impl Write) -> Result<(), Failure> {
    Viewer::new(SceneName::Steps, walk).show(DEFAULT_SIZE, None, out)
}

struct Viewer {
    /// In the order of [`SceneName`]. Each keeps its state while another is shown.
    scenes: Vec<(Box<dyn Scene>, Clock)>,
    current: SceneName,
    frame_time: Meter,
    /// As last drawn.
    bars: Option<Bars>,
    /// What came of the last save, and when.
    notice: Option<(String, Instant)>,
}

impl Viewer {
    fn new(current: SceneName, walk: Problem) -> Self {
        let names = SceneName::value_variants().iter();
        Self {
            scenes: names.map(|name| (name.create(walk), Clock::default())).collect(),
            current,
            frame_time: Meter::default(),
            bars: None,
            notice: None,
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
            let input = Input::read(&window, self.scene().repeats_keys());
            let before = self.current;
            let expired = self.notice.take_if(|(_, since)| since.elapsed() > NOTICE_TIME);
            let changed = self.take(&input) || expired.is_some();
            if self.current != before {
                window.set_title(&self.title());
            }
            if self.current != before || !input.keys.is_empty() || window.resized() {
                self.frame_time.reset();
            }
            let (scene, clock) = &mut self.scenes[self.current as usize];
            let moving = scene.is_animated() && !clock.paused;
            if moving {
                clock.seconds += elapsed.as_secs_f64();
            }
            if moving || changed || window.resized() {
                self.draw_timed(&mut window.canvas());
                if input.keys.contains(&input::SAVE) {
                    self.save(window.framebuffer(), out);
                }
                self.write_status(&mut window.canvas());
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
    fn take(&mut self, input: &Input) -> bool {
        let clicked = input.click.and_then(|point| self.bars.as_ref()?.tab_at(point));
        self.current = clicked.unwrap_or(self.current);
        for &key in &input.keys {
            let (scene, clock) = &mut self.scenes[self.current as usize];
            match (key, SceneName::for_key(key)) {
                (_, Some(name)) => self.current = name,
                (Key::Tab, _) => {
                    self.current = self.current.shifted(if input.shift { -1 } else { 1 })
                }
                (Key::Space, _) => clock.paused = !clock.paused,
                _ => scene.key(key, clock),
            }
        }
        let (scene, _) = &mut self.scenes[self.current as usize];
        scene.mouse(input.mouse) || clicked.is_some() || !input.keys.is_empty()
    }

    /// Saves a frame under a free name, and prints that. A failure is told, and closes nothing.
    fn save(&mut self, frame: &Framebuffer, out: &mut impl Write) {
        let mut line = Vec::new();
        let notice = match display::save_instead(frame, &mut line) {
            Ok(()) => format!("saved {}", String::from_utf8_lossy(&line).trim_end()),
            Err(failure) => {
                failure.report();
                "could not save".into()
            }
        };
        // The picture is safe even if nobody reads the output.
        let _ = out.write_all(&line).and_then(|()| out.flush());
        self.notice = Some((notice, Instant::now()));
    }

    /// Gives the part of the canvas that the scene has.
    fn draw(&mut self, canvas: &mut Canvas) -> Rect {
        let (scene, clock) = &mut self.scenes[self.current as usize];
        let pause = if clock.paused { "Space: play" } else { "Space: pause" };
        let pause = scene.is_animated().then_some(pause);
        let keys = pause.into_iter().chain(scene.keys().iter().copied());
        let bars =
            Bars::draw(canvas, self.current, keys.chain(["Tab: scene", "P: save", "Esc: quit"]));
        scene.draw(&mut canvas.clipped(bars.stage), *clock);
        self.bars.insert(bars).stage
    }

    /// Draws a frame with the scene's own measurements, and notes how long that took.
    fn draw_timed(&mut self, canvas: &mut Canvas) {
        let start = Instant::now();
        let stage = self.draw(canvas);
        self.frame_time.record(start.elapsed());
        self.scene().draw_measurements(&mut canvas.clipped(stage));
    }

    fn write_status(&self, canvas: &mut Canvas) {
        let status = self.notice.as_ref().map_or_else(|| self.status(), |(text, _)| text.clone());
        if let Some(bars) = &self.bars {
            bars.write_status(canvas, &status);
        }
    }

    fn status(&self) -> String {
        format!("{:.2} ms, {}", self.frame_time.seconds() * 1e3, self.scene().simd())
    }
}
