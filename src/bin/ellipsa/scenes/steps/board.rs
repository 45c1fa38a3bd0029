//! The pictures of the steps scene: the whole grid, a close-up and their legend.

use ellipsa::{Canvas, Color, Ellipse, Rect};

use crate::steps::problem::Pixel;
use crate::steps::walk::{self, Choice, Moment, Walk};
use crate::ui::plot::Plot;
use crate::ui::{self, Grid, Layout, Point, text, theme};

pub const CANDIDATE: Color = theme::AMBER;
pub const MIDPOINT: Color = theme::ROSE;
const CURVE: Color = Color::WHITE;
const SPAN: Color = theme::SKY;
/// The room below the grid for the columns' numbers.
const NUMBERS_HEIGHT: u32 = 22;
const MIN_LABELLED_HEIGHT: u32 = 200;

pub fn region_color(region: u8) -> Color {
    if region == 1 { theme::TEAL } else { theme::VIOLET }
}

fn faded(color: Color, share: f32) -> Color {
    theme::mix(theme::PANEL, color, share)
}

/// The pixels of the whole ellipse, with a margin of one.
fn extent(walk: &Walk) -> Rect {
    let (rx, ry) = (walk.rx + 1, walk.ry + 1);
    Rect::new(-rx, -ry, 2 * rx as u32 + 1, 2 * ry as u32 + 1)
}

/// The room at the left of the grid for the rows' numbers.
fn gutter(walk: &Walk) -> u32 {
    Plot::number_widths(walk, extent(walk), text::SMALL)[1].max(14) + 12
}

/// The height at which [`whole`] has the largest cells that a width allows.
pub fn height_for(walk: &Walk, width: u32) -> u32 {
    let pixels = extent(walk);
    let height = (width.saturating_sub(gutter(walk)) * pixels.height).div_ceil(pixels.width);
    (height + NUMBERS_HEIGHT).max(MIN_LABELLED_HEIGHT)
}

/// The whole ellipse, with its axes and regions.
pub fn whole(canvas: &mut Canvas, walk: &Walk, moment: Moment) {
    let (mut area, pixels) = (canvas.clip(), extent(walk));
    let labelled = area.height >= MIN_LABELLED_HEIGHT;
    let below = area.cut_bottom(if labelled { NUMBERS_HEIGHT } else { 0 });
    let inner = area.cut_right(area.width.saturating_sub(if labelled { gutter(walk) } else { 0 }));
    let plot = Plot { grid: Grid::fit(pixels, inner), walk };
    let board = Board { plot, moment };
    if labelled {
        board.numbers(canvas, pixels.inset(1), area, below);
    }
    let canvas = &mut canvas.clipped(inner);
    board.pixels(canvas);
    plot.axes(canvas, theme::MUTED.with_alpha(90));
    if labelled && !matches!(moment, Moment::Fill { .. }) {
        canvas.draw(plot.boundary(1.0), theme::MUTED.with_alpha(160));
        plot.name_regions(canvas, text::BODY, region_color);
    }
    board.marks(canvas);
}

/// The few pixels round the one that the walk stands on, with their coordinates.
pub fn close_up(canvas: &mut Canvas, walk: &Walk, moment: Moment) {
    let area = canvas.clip();
    let (current, choice) = match moment {
        Moment::Step(index) => (walk::pixel(&walk.steps[index]), walk.choice(index)),
        Moment::Outline => (walk::pixel(walk.handover()), None),
        Moment::Fill { y } => ((walk.span_end(y), y), None),
    };
    let cell = (area.height as f32 / 2.4).min(area.width as f32 / 3.0).floor().max(1.0);
    let grid = Grid::around((current.0 as f32 + 1.0, 1.0 - current.1 as f32), cell, area);
    let board = Board { plot: Plot { grid, walk }, moment };
    board.pixels(canvas);
    board.marks(canvas);
    board.label(canvas, current, theme::TEXT);
    if let Some(choice) = choice {
        board.label(canvas, choice.outer, CANDIDATE);
        board.label(canvas, choice.inner, CANDIDATE);
    }
    ui::frame(canvas, area, 1, theme::RULE);
}

/// Takes as many lines as the legend needs from the bottom of `area`.
pub fn legend(canvas: &mut Canvas, area: &mut Rect) {
    let font = text::SMALL;
    // Each label starts with the room for its symbol.
    let labels = ["this pixel and its mirrors", "candidates", "midpoint", "true curve", "spans"];
    let lines = font.wrap(labels.iter().map(|label| format!("   {label}")), 2, area.width);
    let mut room = area.cut_bottom(lines.len() as u32 * font.leading() + 8);
    room.cut_top(10);
    let mut swatches = Vec::new();
    for line in lines {
        let Rect { mut x, y, .. } = room.cut_top(font.leading());
        for label in line {
            swatches.push(Rect::new(x, y, font.height(), font.height()));
            x = font.write(canvas, (x, y), theme::MUTED, &label) + font.width("  ") as i32;
        }
    }
    canvas.draw(swatches[0], theme::TEXT);
    ui::frame(canvas, swatches[1], 2, CANDIDATE);
    dot(canvas, swatches[2].middle(), 4.0, MIDPOINT);
    let (x, y) = swatches[3].middle();
    canvas.draw(Ellipse::new(x, y, 6.0, 4.0).stroke(1.5), CURVE);
    canvas.draw(swatches[4], faded(SPAN, 0.6));
}

fn dot(canvas: &mut Canvas, (x, y): Point, radius: f32, color: Color) {
    canvas.draw(Ellipse::circle(x, y, radius).fill(), color);
}

/// One moment of a walk on one grid.
struct Board<'a> {
    plot: Plot<'a>,
    moment: Moment,
}

impl Board<'_> {
    /// The spans and the pixels plotted so far, and the grid's lines.
    fn pixels(&self, canvas: &mut Canvas) {
        let walk = self.plot.walk;
        canvas.clear(theme::PANEL);
        match self.moment {
            Moment::Step(index) => {
                for step in &walk.steps[..index] {
                    self.light(canvas, walk::pixel(step), region_color(step.region()), 0.75);
                }
                self.light(canvas, walk::pixel(&walk.steps[index]), theme::TEXT, 1.0);
            }
            Moment::Outline => self.outline(canvas),
            Moment::Fill { y } => {
                self.rows(canvas, y, walk.ry, faded(SPAN, 0.3));
                self.outline(canvas);
                self.rows(canvas, y, y, SPAN);
            }
        }
        self.plot.grid.rule(canvas, theme::RULE);
    }

    /// The finished outline, equally bright in all four quadrants.
    fn outline(&self, canvas: &mut Canvas) {
        for (pixel, region) in self.plot.walk.outline() {
            let color = faded(region.map_or(theme::MUTED, region_color), 0.75);
            for mirror in walk::mirrors(pixel) {
                canvas.draw(self.plot.cell(mirror), color);
            }
        }
    }

    /// A pixel, and its mirrors more faintly.
    fn light(&self, canvas: &mut Canvas, pixel: Pixel, color: Color, strength: f32) {
        for mirror in walk::mirrors(pixel) {
            canvas.draw(self.plot.cell(mirror), faded(color, 0.6 * strength));
        }
        canvas.draw(self.plot.cell(pixel), faded(color, strength));
    }

    /// The fill's rows `low` to `high`, and their mirrors below the axis.
    fn rows(&self, canvas: &mut Canvas, low: i32, high: i32, color: Color) {
        let (rx, height) = (self.plot.walk.rx, (high - low + 1) as u32);
        for top in [low, -high] {
            let rows = Rect::new(-rx, top, 2 * rx as u32 + 1, height);
            self.plot.grid.shape(canvas, self.plot.walk.fill(), rows, color);
        }
    }

    /// Numbers the rows of `pixels` in the strip `left`, and the columns in the strip `below`.
    fn numbers(&self, canvas: &mut Canvas, pixels: Rect, left: Rect, below: Rect) {
        let [columns, rows] = self.plot.numbers(pixels, text::SMALL);
        let columns = columns.into_iter().map(|(x, number)| ((x, below.middle().1), number));
        let rows = rows.into_iter().map(|(y, number)| ((left.middle().0, y), number));
        for (position, number) in columns.chain(rows) {
            text::SMALL.write_if_whole(canvas, position, theme::MUTED, &number);
        }
    }

    /// The true curve, the choice being made, and where the walk goes wrong.
    fn marks(&self, canvas: &mut Canvas) {
        let weight = (self.plot.grid.cell / 18.0).clamp(1.0, 3.0);
        let choice = match self.moment {
            Moment::Step(index) => self.plot.walk.choice(index),
            Moment::Outline | Moment::Fill { .. } => None,
        };
        if let Some(choice) = &choice {
            canvas.draw(self.plot.cell(choice.chosen), CANDIDATE.with_alpha(70));
            for candidate in [choice.outer, choice.inner] {
                ui::frame(canvas, self.plot.cell(candidate), weight as u32, CANDIDATE);
            }
        }
        self.plot.departures(canvas, weight, theme::ALARM);
        let curve = self.plot.curve();
        if weight > 1.0 {
            canvas.draw(curve.stroke(0.7 * weight + 2.0), theme::BACKGROUND.with_alpha(170));
        }
        canvas.draw(curve.stroke(0.7 * weight), CURVE);
        if let Some(Choice { midpoint, .. }) = choice {
            let radius = (self.plot.grid.cell / 9.0).clamp(1.5, 5.0);
            dot(canvas, self.plot.point(midpoint), 1.4 * radius, theme::BACKGROUND);
            dot(canvas, self.plot.point(midpoint), radius, MIDPOINT);
        }
    }

    /// Marks a pixel's centre and writes its coordinates.
    fn label(&self, canvas: &mut Canvas, pixel: Pixel, color: Color) {
        let (x, y) = self.plot.cell(pixel).middle();
        dot(canvas, (x, y), 4.0, theme::BACKGROUND);
        dot(canvas, (x, y), 2.5, color);
        // Above or below the centre, whichever is further from the curve. Names that are wider than
        // a cell take turns instead, so that neighbours do not meet.
        let name = self.plot.walk.problem.name(pixel);
        let fits = text::SMALL.width(&name) as f32 + 8.0 <= self.plot.grid.cell;
        let is_above = if fits { self.plot.walk.is_outside(pixel) } else { pixel.0 % 2 == 0 };
        text::SMALL.write_tag(canvas, (x, y + if is_above { -20.0 } else { 20.0 }), color, &name);
    }
}
