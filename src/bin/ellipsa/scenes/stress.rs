//! The stress scene: bouncing translucent ellipses, and the rate at which they are filled.

use std::f32::consts::PI;
use std::num::NonZero;
use std::time::Instant;

use ellipsa::window::Key;
use ellipsa::{Batch, Canvas, Color, Ellipse, Rect, Shape, Simd};
use rayon::{ThreadPool, ThreadPoolBuilder};

use super::{Clock, Meter, Scene, scatter};
use crate::ui::text::{self, Font};
use crate::ui::{Layout, theme};

const MIN_COUNT: u32 = 125;
const MAX_COUNT: u32 = 256_000;

pub struct Stress {
    count: u32,
    /// With no pool, the ellipses are drawn one by one on the viewer's thread.
    pool: Option<ThreadPool>,
    simd: Simd,
    ellipses: Vec<(Shape, Color)>,
    /// The ellipses' area, in pixels.
    ink: f64,
    batch: Batch,
    fill_time: Meter,
}

impl Default for Stress {
    fn default() -> Self {
        Self {
            count: 2000,
            pool: None,
            simd: Simd::best(),
            ellipses: Vec::new(),
            ink: 0.0,
            batch: Batch::new(),
            fill_time: Meter::default(),
        }
    }
}

impl Stress {
    fn threads(&self) -> usize {
        self.pool.as_ref().map_or(1, ThreadPool::current_num_threads)
    }

    /// Doubles the threads up to the number of cores, then goes back to one.
    fn next_threads(&mut self) {
        let cores = std::thread::available_parallelism().map_or(1, NonZero::get).max(2);
        let pool = ThreadPoolBuilder::new().num_threads((2 * self.threads()).min(cores));
        self.pool = (self.threads() < cores).then(|| pool.build().ok()).flatten();
    }

    fn next_simd(&mut self) {
        let levels: Vec<Simd> = Simd::available().collect();
        let current = levels.iter().position(|&level| level == self.simd);
        self.simd = levels[current.map_or(0, |index| (index + 1) % levels.len())];
    }

    /// Puts every ellipse wholly inside the area, so that all of `ink` is really filled.
    fn place(&mut self, area: Rect, clock: Clock) {
        let largest = area.width.min(area.height) as f32 / 24.0;
        self.ellipses.clear();
        self.ink = 0.0;
        for index in 0..self.count {
            let [size, aspect, x, y, dx, dy, spin, hue] = scatter(index);
            let rx = largest * (0.25 + 0.75 * size * size);
            let ry = rx * (0.45 + 0.55 * aspect);
            let bounce = |start: f32, speed: f32, from: i32, length: u32| {
                let room = (length as f32 - 2.0 * rx).max(1.0);
                let travelled = f64::from((speed - 0.5) * 12.0 * largest / room) * clock.seconds;
                let phase = (f64::from(2.0 * start) + travelled).rem_euclid(2.0) as f32;
                from as f32 + rx + room * (1.0 - phase).abs()
            };
            let (x, y) = (bounce(x, dx, area.x, area.width), bounce(y, dy, area.y, area.height));
            let ellipse = Ellipse::new(x, y, rx, ry).rotated(clock.angle(4.0 * spin - 2.0));
            self.ellipses.push((ellipse.fill(), theme::spectrum(hue).with_alpha(160)));
            self.ink += f64::from(PI * rx * ry);
        }
    }

    fn fill(&mut self, canvas: &mut Canvas) {
        let Some(pool) = &self.pool else {
            for &(shape, color) in &self.ellipses {
                canvas.draw(shape, color);
            }
            return;
        };
        self.batch.clear();
        for &(shape, color) in &self.ellipses {
            self.batch.push(shape, color);
        }
        pool.install(|| canvas.draw_batch(&mut self.batch));
    }
}

impl Scene for Stress {
    fn draw(&mut self, canvas: &mut Canvas, clock: Clock) {
        let area = canvas.clip();
        canvas.clear(theme::BACKGROUND);
        self.place(area, clock);
        let start = Instant::now();
        self.fill(&mut canvas.clipped(area).with_simd(self.simd));
        self.fill_time.record(start.elapsed());
    }

    fn draw_measurements(&self, canvas: &mut Canvas) {
        let millions_a_second = |amount: f64| amount / self.fill_time.seconds().max(1e-9) / 1e6;
        let threads = match self.threads() {
            1 => "1 thread".into(),
            threads => format!("{threads} threads"),
        };
        let rate = format!("{:.0} megapixels/s", millions_a_second(self.ink));
        let shapes = format!("{:.2} million ellipses/s", millions_a_second(self.count.into()));
        let load = format!("{} ellipses, {threads}", self.count);

        let area = canvas.clip();
        let font = Font::for_area(area);
        let (heading, padding) =
            if text::is_cramped(area) { (font, 2) } else { (text::HEADING, 14) };
        let height = heading.leading() + font.leading() + font.height() + 2 * padding;
        let corner = area.inset(padding);
        let card = Rect::new(corner.x, corner.y, 28 * font.width(" ") + 2 * padding, height);
        canvas.draw(card, theme::BACKGROUND.with_alpha(235));
        let mut lines = card.inset(padding);
        heading.paragraph(canvas, &mut lines, theme::TEXT, &rate);
        font.paragraph(canvas, &mut lines, theme::MUTED, &shapes);
        font.paragraph(canvas, &mut lines, theme::MUTED, &load);
    }

    fn keys(&self) -> &'static [&'static str] {
        &["Up/Down: number", "T: threads", "S: SIMD"]
    }

    fn key(&mut self, key: Key, _: &mut Clock) {
        match key {
            Key::Up => self.count = (self.count * 2).min(MAX_COUNT),
            Key::Down => self.count = (self.count / 2).max(MIN_COUNT),
            Key::T => self.next_threads(),
            Key::S => self.next_simd(),
            _ => return,
        }
        self.fill_time.reset();
    }

    fn simd(&self) -> Simd {
        self.simd
    }
}
