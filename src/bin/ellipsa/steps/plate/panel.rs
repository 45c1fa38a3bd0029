//! One panel of the figure: some pixels round the outline, on a grid with numbered axes.

use ellipsa::{Canvas, Color, Rect};

use super::{FAULT, region_color};
use crate::steps::walk::{self, Walk};
use crate::ui::plot::Plot;
use crate::ui::text::{self, Font};
use crate::ui::theme::{self, GUIDE, INK, PAPER};
use crate::ui::{self, Grid, Layout};

/// Translucent, so that it shows on pixels of any colour.
const RULE: Color = INK.with_alpha(56);
/// The pixels of the outline that the walk misses.
pub const UNVISITED: Color = Color::hex(0xD8DAE0);
const FONT: Font = text::BOLD;
/// The length of a tick, and the gap between it and its number.
const TICK: u32 = 5;
/// The room above the grid for the name of the y axis, and below it for the numbers.
const BAND: u32 = 28;
const MIN_COUNTABLE_CELL: u32 = 10;
/// The smallest cell that has room for a step's number.
const MIN_NUMBERED_CELL: u32 = 24;

/// The colour of a pixel's three images in the other quadrants.
pub fn mirrored(color: Color) -> Color {
    theme::mix(PAPER, color, 0.55)
}

pub struct Panel<'a> {
    pub walk: &'a Walk,
    /// The pixels shown, from the centre and with y downwards.
    pub pixels: Rect,
    pub cell: u32,
}

impl Panel<'_> {
    /// Whether pixels can be told apart. Smaller ones need all their colour to be seen.
    pub fn is_countable(&self) -> bool {
        self.cell >= MIN_COUNTABLE_CELL
    }

    pub fn numbers_steps(&self) -> bool {
        self.cell >= MIN_NUMBERED_CELL
    }

    /// The room on each side of the grid, which holds any number of either axis.
    fn gutter(&self) -> u32 {
        let widths = Plot::number_widths(self.walk, self.pixels, FONT);
        (widths[0] / 2).max(widths[1]).max(FONT.width("  ")) + 2 * TICK
    }

    pub fn size(&self) -> [u32; 2] {
        let Rect { width, height, .. } = self.pixels;
        [width * self.cell + 2 * self.gutter(), height * self.cell + 2 * BAND]
    }

    /// Draws the panel in the middle of `room`, with a box round the pixels `boxed`.
    pub fn draw(&self, canvas: &mut Canvas, room: Rect, boxed: Option<Rect>) {
        let grid = Grid::around(self.pixels.middle(), self.cell as f32, room);
        let (plot, area) = (Plot { grid, walk: self.walk }, grid.cells(self.pixels));
        self.axes(canvas, plot, area);

        let inside = &mut canvas.clipped(area);
        self.outline(inside, plot);
        grid.rule(inside, RULE);
        plot.axes(inside, GUIDE);
        inside.draw(plot.boundary(1.5), GUIDE);
        let weight = (grid.cell / 20.0).clamp(0.6, 2.0);
        inside.draw(plot.curve().stroke(weight), INK);
        plot.departures(inside, weight.max(1.0), FAULT);
        if self.pixels.contains(0, 0) {
            plot.name_regions(inside, text::HEADING, |region| {
                theme::mix(region_color(region), INK, 0.4)
            });
        }
        if self.numbers_steps() {
            self.number_steps(inside, plot);
        }
        if let Some(boxed) = boxed {
            ui::frame(inside, grid.cells(boxed), 2, INK);
        }
        let border = Rect { width: area.width + 1, height: area.height + 1, ..area };
        ui::frame(canvas, border, 1, INK);
    }

    /// The pixels that ellipsa draws, each in the colour of the region that reaches it.
    fn outline(&self, canvas: &mut Canvas, plot: Plot) {
        for (pixel, region) in self.walk.outline() {
            let color = region.map_or(UNVISITED, region_color);
            let is_paler = region.is_some() && self.is_countable();
            for mirror in walk::mirrors(pixel) {
                canvas.draw(plot.cell(mirror), if is_paler { mirrored(color) } else { color });
            }
            canvas.draw(plot.cell(pixel), color);
        }
    }

    /// Ticks and numbers beside the grid, with a line across it where the cells have none.
    fn axes(&self, canvas: &mut Canvas, plot: Plot, area: Rect) {
        let [columns, rows] = plot.numbers(self.pixels, FONT);
        let below = area.bottom() as f32 + BAND as f32 * 0.6;
        let line = if plot.grid.is_ruled() { Color::TRANSPARENT } else { RULE };
        for (x, number) in columns {
            canvas.draw(Rect::new(x as i32, area.y, 1, area.height), line);
            canvas.draw(Rect::new(x as i32, area.bottom(), 1, TICK), INK);
            FONT.write_centered(canvas, (x, below), INK, &number);
        }
        for (y, number) in rows {
            canvas.draw(Rect::new(area.x, y as i32, area.width, 1), line);
            canvas.draw(Rect::new(area.x - TICK as i32, y as i32, TICK, 1), INK);
            let x = area.x as f32 - (2 * TICK) as f32 - FONT.width(&number) as f32 / 2.0;
            FONT.write_centered(canvas, (x, y), INK, &number);
        }
        // Each name ends its axis, or stands at the corner if the axis is out of sight.
        let (x, y) = plot.point((0.0, 0.0));
        let (x, y) = (x.max(area.x as f32), y.min(area.bottom() as f32 - 8.0));
        text::HEADING.write_centered(canvas, (area.right() as f32 + 14.0, y), INK, "x");
        text::HEADING.write_centered(canvas, (x, area.y as f32 - 15.0), INK, "y");
    }

    /// Writes each step's number in its pixel, in the corner that is further from the curve.
    fn number_steps(&self, canvas: &mut Canvas, plot: Plot) {
        let font = if self.cell >= 40 { text::BOLD } else { text::SMALL };
        for (index, step) in self.walk.steps.iter().enumerate() {
            let (pixel, number) = (walk::pixel(step), index.to_string());
            if !self.pixels.contains(pixel.0, -pixel.1) {
                continue;
            }
            let cell = plot.cell(pixel).inset(2);
            let corner = if self.walk.is_outside(pixel) {
                (cell.right() - font.width(&number) as i32, cell.y)
            } else {
                (cell.x + 1, cell.bottom() - font.height() as i32)
            };
            font.write(canvas, corner, INK, &number);
        }
    }
}
