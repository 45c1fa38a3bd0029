//! The quadrants scene: four workers plot the same outlines, slowly and enlarged.
//!
//! Each worker is given a pace of its own, to show that none waits for another.

use ellipsa::window::Key;
use ellipsa::{Canvas, Color, Ellipse, PixelEllipse, Rect, midpoint};

use super::workers::{self, Worker};
use super::{Clock, Scene};
use crate::ui::text::{self, Font};
use crate::ui::{self, Grid, Layout, theme};

/// The outlines' radii in the order plotted, as shares of the room that there is.
/// After the first, each pair adds up to 1, so that together they trace an astroid.
const OUTLINES: [(f32, f32); 6] =
    [(1.0, 1.0), (0.85, 0.15), (0.68, 0.32), (0.5, 0.5), (0.32, 0.68), (0.15, 0.85)];
const PACES: [f64; 4] = [1.0, 1.25, 0.85, 1.1];
/// Seconds in which a worker of pace 1 plots everything, and in which the scene repeats.
const PLOT_SECONDS: f64 = 16.0;
const LOOP_SECONDS: f64 = 22.0;

pub struct Quadrants {
    speed: f64,
}

impl Default for Quadrants {
    fn default() -> Self {
        Self { speed: 1.0 }
    }
}

impl Scene for Quadrants {
    fn draw(&mut self, canvas: &mut Canvas, clock: Clock) {
        let area = canvas.clip();
        let cell = (area.height / 120).max(2);
        let room = [area.width, area.height].map(|side| (side / cell) as f32 * 0.46);
        let grid = Grid::around((0.0, 0.0), cell as f32, area);
        let radii = OUTLINES.map(|(x, y)| [(x * room[0]) as i32, (y * room[1]) as i32]);
        let progress = clock.seconds * self.speed % LOOP_SECONDS / PLOT_SECONDS;

        let split = grid.cell(0, 0);
        workers::run(canvas, (split.x, split.y), |canvas, worker| {
            canvas.clear(theme::mix(theme::BACKGROUND, worker.color, 0.07));
            let head = plot(canvas, grid, worker, &radii, progress * PACES[worker.index]);
            grid.rule(canvas, theme::BACKGROUND);
            if let Some(step) = head {
                let (sx, sy) = worker.signs();
                let (x, y) = grid.middle(sx * step.x(), sy * step.y());
                canvas.draw(
                    Ellipse::circle(x, y, 6.0 * grid.cell).fill(),
                    ui::glow(worker.color.with_alpha(150)),
                );
                canvas.draw(grid.cell(sx * step.x(), sy * step.y()), Color::WHITE);
            }
            label(canvas, area, worker, head);
        });
    }

    fn keys(&self) -> &'static [&'static str] {
        &["Up/Down: speed", "R: restart"]
    }

    fn key(&mut self, key: Key, clock: &mut Clock) {
        let speed = match key {
            Key::Up => (self.speed * 2.0).min(16.0),
            Key::Down => (self.speed / 2.0).max(1.0 / 32.0),
            _ => self.speed,
        };
        // The picture stays where it is when the speed changes.
        clock.seconds *= if key == Key::R { 0.0 } else { self.speed / speed };
        self.speed = speed;
    }
}

/// Draws a worker's share of the outlines up to `progress`, where 1 is all of them.
/// Gives the step that it has reached, unless it has finished.
fn plot(
    canvas: &mut Canvas,
    grid: Grid,
    worker: Worker,
    radii: &[[i32; 2]],
    progress: f64,
) -> Option<midpoint::Step> {
    let length = |&[rx, ry]: &[i32; 2]| midpoint::steps(rx, ry).count();
    let mut budget = (radii.iter().map(length).sum::<usize>() as f64 * progress) as usize;
    let visible = grid.visible(canvas.clip());
    for &[rx, ry] in radii {
        let outline = PixelEllipse::new(0, 0, rx, ry).outline();
        let Some(head) = midpoint::steps(rx, ry).nth(budget) else {
            grid.shape(canvas, outline, visible, worker.color);
            budget -= length(&[rx, ry]);
            continue;
        };
        // The walk so far lies in the box between its start and its head.
        let (sx, sy) = worker.signs();
        let walked =
            Rect::new(0, sy * ry, 1, 1).union(Rect::new(sx * head.x(), sy * head.y(), 1, 1));
        grid.shape(canvas, outline, visible, worker.color.with_alpha(45));
        grid.shape(canvas, outline, walked, worker.color);
        return Some(head);
    }
    None
}

/// Says in the worker's outer corner what it is doing.
fn label(canvas: &mut Canvas, area: Rect, worker: Worker, head: Option<midpoint::Step>) {
    let cramped = text::is_cramped(area);
    let (sx, sy) = worker.signs();
    let name = format!("worker {}", worker.index + 1);
    let state = head.map_or("done".into(), |step| {
        let place = format!("at ({}, {})", sx * step.x(), sy * step.y());
        // In a narrow window, a longer line would run into the outermost outline.
        if area.width < 800 { place } else { format!("region {} {place}", step.region()) }
    });
    let (font, margin) = if cramped { (text::TINY, 2) } else { (text::HEADING, 14) };
    let lines: &[(Font, Color, &str)] =
        &[(font, worker.color, &name), (text::SMALL, theme::MUTED, &state)];
    let lines = &lines[..if cramped { 1 } else { 2 }];

    let mut room = area.inset(margin);
    if sy > 0 {
        room = room.cut_bottom(lines.iter().map(|(font, ..)| font.leading()).sum());
    }
    for &(font, color, text) in lines {
        let x = if sx < 0 { room.x } else { room.right() - font.width(text) as i32 };
        font.write(canvas, (x, room.cut_top(font.leading()).y), color, text);
    }
}
