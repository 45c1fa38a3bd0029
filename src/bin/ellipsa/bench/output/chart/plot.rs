//! Draws one row of panels: the jobs' names at the left, and each panel's bars over its axis.

use ellipsa::{Canvas, Color, Rect};

use super::bars::{Bars, Panel};
use crate::ui::theme::{self, INK, PAPER};
use crate::ui::{Layout, text};

const RULE: Color = Color::hex(0xD5D8E0);
const STRIPE: Color = Color::hex(0xF3F4F8);
/// The room above the bars for a panel's title, and below them for its axis.
const HEAD: u32 = 26;
const FOOT: u32 = 56;
/// The space above and below a job's bars.
const PADDING: u32 = 5;
const TICK: u32 = 5;
/// The room at the left of an axis for half of its first number, and at the right for a bar's label.
const INSETS: [u32; 2] = [22, 58];

/// The colour of a bar that shows no change.
pub fn pale(color: Color) -> Color {
    theme::mix(PAPER, color, 0.35)
}

/// A few bars are made thicker, so that they fill a picture.
fn pitch(bars: &Bars) -> u32 {
    (200 / (bars.jobs.len() * bars.series.len())).clamp(14, 36) as u32
}

fn job_height(bars: &Bars) -> u32 {
    bars.series.len() as u32 * pitch(bars) + 2 * PADDING
}

pub fn height(bars: &Bars) -> u32 {
    HEAD + bars.jobs.len() as u32 * job_height(bars) + FOOT
}

pub fn names_width(bars: &Bars) -> u32 {
    bars.jobs.iter().map(|job| text::BOLD.width(job)).max().unwrap_or(0) + 2 * PADDING
}

/// Draws `panels` from the left of `area`, each `width` wide.
pub fn draw(canvas: &mut Canvas, mut area: Rect, bars: &Bars, panels: &[Panel], width: u32) {
    area.cut_top(HEAD);
    area.cut_bottom(FOOT);
    let mut rows = Rect { width: names_width(bars) + panels.len() as u32 * width, ..area };
    for (index, job) in bars.jobs.iter().enumerate() {
        let row = rows.cut_top(job_height(bars));
        canvas.draw(row, background(index));
        let y = row.y + (row.height - text::BOLD.height()) as i32 / 2;
        text::BOLD.write(canvas, (row.x + PADDING as i32, y), INK, job);
    }
    for (index, panel) in (0..).zip(panels) {
        let x = area.x + (names_width(bars) + index * width + INSETS[0]) as i32;
        let plot = Plot { panel, area: Rect { x, width: width - INSETS[0] - INSETS[1], ..area } };
        plot.axis(canvas);
        plot.bars(canvas, bars);
    }
}

fn background(job: usize) -> Color {
    if job.is_multiple_of(2) { STRIPE } else { PAPER }
}

struct Plot<'a> {
    panel: &'a Panel,
    /// As wide as the axis, and as high as the bars.
    area: Rect,
}

impl Plot<'_> {
    fn x(&self, value: f64) -> i32 {
        self.area.x + (self.panel.axis.share(value) * f64::from(self.area.width)).round() as i32
    }

    fn axis(&self, canvas: &mut Canvas) {
        let Self { panel, area } = *self;
        let (middle, bottom) = (area.middle().0, area.bottom() as f32);
        text::BOLD.write_centered(canvas, (middle, area.y as f32 - 13.0), INK, &panel.title);
        for (value, digits) in panel.axis.ticks() {
            let x = self.x(value);
            canvas.draw(Rect { x, width: 1, ..area }, RULE);
            canvas.draw(Rect::new(x, area.bottom(), 1, TICK), INK);
            text::SMALL.write_centered(
                canvas,
                (x as f32, bottom + 14.0),
                INK,
                &(digits + panel.suffix),
            );
        }
        canvas.draw(Rect::new(area.x, area.bottom(), area.width + 1, 1), INK);
        text::SMALL.write_centered(canvas, (middle, bottom + 32.0), INK, panel.unit);
    }

    fn bars(&self, canvas: &mut Canvas, all: &Bars) {
        let (base, pitch, font) = (self.x(self.panel.base), pitch(all), text::SMALL);
        for bar in &self.panel.bars {
            let down = bar.job as u32 * job_height(all) + PADDING + bar.series as u32 * pitch;
            let (y, end, color) =
                (self.area.y + down as i32, self.x(bar.value), all.series[bar.series].0);
            let body = Rect::new(base.min(end), y + 1, base.abs_diff(end).max(1), pitch - 2);
            canvas.draw(body, if bar.is_pale { pale(color) } else { color });
            // No rule runs through a label.
            let corner = (body.right() + 4, y + (pitch - font.height()) as i32 / 2 + 1);
            let label = Rect::new(corner.0, y, font.width(&bar.label), pitch);
            canvas.draw(label, background(bar.job));
            font.write(canvas, corner, INK, &bar.label);
        }
        canvas.draw(Rect { x: base, width: 1, ..self.area }, INK);
    }
}
