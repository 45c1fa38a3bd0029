//! The pictures of the steps scene: the whole grid, a close-up and their legend.

use ellipsa::{Canvas, Color, Ellipse, Rect};

use super::walk::{self, Choice, Moment, Pixel, Walk};
use crate::ui::{self, Grid, Layout, Point, text, theme};

pub const CANDIDATE: Color = theme::AMBER;
pub const MIDPOINT: Color = theme::ROSE;
const CURVE: Color = Color::WHITE;
const SPAN: Color = theme::SKY;

pub fn region_color(region: u8) -> Color {
    if region == 1 { theme::TEAL } else { theme::VIOLET }
}

fn faded(color: Color, share: f32) -> Color {
    theme::mix(theme::PANEL, color, share)
}

/// The whole ellipse, with its axes and regions.
pub fn whole(canvas: &mut Canvas, walk: &Walk, moment: Moment) {
    let mut area = canvas.clip();
    let labelled = area.height >= 240;
    let below = area.cut_bottom(if labelled { 22 } else { 0 });
    let inner = area.cut_right(area.width.saturating_sub(if labelled { 34 } else { 0 }));
    let (rx, ry) = (walk.rx + 1, walk.ry + 1);
    let grid = Grid::fit(Rect::new(-rx, -ry, 2 * rx as u32 + 1, 2 * ry as u32 + 1), inner);
    let board = Board { grid, walk, moment };
    if labelled {
        board.numbers(canvas, area, below);
    }
    let canvas = &mut canvas.clipped(inner);
    board.pixels(canvas);
    board.axes(canvas);
    if labelled && matches!(moment, Moment::Step(_)) {
        board.regions(canvas);
    }
    board.marks(canvas);
}

/// The few pixels round the one that the walk stands on, with their coordinates.
pub fn close_up(canvas: &mut Canvas, walk: &Walk, moment: Moment) {
    let area = canvas.clip();
    let (current, choice) = match moment {
        Moment::Step(index) => (walk::pixel(&walk.steps[index]), walk.choice(index)),
        Moment::Fill { y } => ((walk.span_end(y), y), None),
    };
    let cell = (area.height as f32 / 2.4).min(area.width as f32 / 3.0).floor().max(1.0);
    let grid = Grid::around((current.0 as f32 + 1.0, 1.0 - current.1 as f32), cell, area);
    let board = Board { grid, walk, moment };
    board.pixels(canvas);
    board.marks(canvas);
    board.label(canvas, current, theme::TEXT);
    if let Some(choice) = choice {
        board.label(canvas, choice.outer, CANDIDATE);
        board.label(canvas, choice.inner, CANDIDATE);
    }
    ui::frame(canvas, area, 1, theme::RULE);
}

pub fn legend(canvas: &mut Canvas) {
    let mut area = canvas.clip();
    let row = area.cut_bottom(text::SMALL.height());
    let mut x = row.x;
    let mut entry = |label: &str, symbol: &dyn Fn(&mut Canvas, Rect)| {
        let swatch = Rect::new(x, row.y, row.height, row.height);
        if swatch.right() + 6 + text::SMALL.width(label) as i32 <= row.right() {
            symbol(canvas, swatch);
            text::SMALL.write(canvas, (swatch.right() + 6, row.y), theme::MUTED, label);
        }
        x = swatch.right() + text::SMALL.width(label) as i32 + 24;
    };
    entry("this pixel and its mirrors", &|canvas, swatch| canvas.draw(swatch, theme::TEXT));
    entry("candidates", &|canvas, swatch| ui::frame(canvas, swatch, 2, CANDIDATE));
    entry("midpoint", &|canvas, swatch| dot(canvas, swatch.middle(), 4.0, MIDPOINT));
    entry("true curve", &|canvas, swatch| {
        let (x, y) = swatch.middle();
        canvas.draw(Ellipse::new(x, y, 6.0, 4.0).stroke(1.5), CURVE);
    });
    entry("spans", &|canvas, swatch| canvas.draw(swatch, faded(SPAN, 0.6)));
}

fn dot(canvas: &mut Canvas, (x, y): Point, radius: f32, color: Color) {
    canvas.draw(Ellipse::circle(x, y, radius).fill(), color);
}

/// One moment of a walk on one grid. The grid's y grows downwards, and the walk's upwards.
struct Board<'a> {
    grid: Grid,
    walk: &'a Walk,
    moment: Moment,
}

impl Board<'_> {
    fn cell(&self, (x, y): Pixel) -> Rect {
        self.grid.cell(x, -y)
    }

    fn point(&self, (x, y): (f32, f32)) -> Point {
        self.grid.point((x + 0.5, 0.5 - y))
    }

    /// The spans and the pixels plotted so far, and the grid's lines.
    fn pixels(&self, canvas: &mut Canvas) {
        canvas.clear(theme::PANEL);
        let steps = &self.walk.steps;
        let plotted = match self.moment {
            Moment::Step(index) => &steps[..=index],
            Moment::Fill { y } => {
                self.rows(canvas, y, self.walk.ry, faded(SPAN, 0.3));
                steps
            }
        };
        for step in plotted {
            self.plot(canvas, walk::pixel(step), region_color(step.region()), 0.75);
        }
        match self.moment {
            Moment::Step(index) => self.plot(canvas, walk::pixel(&steps[index]), theme::TEXT, 1.0),
            Moment::Fill { y } => self.rows(canvas, y, y, SPAN),
        }
        self.grid.rule(canvas, theme::RULE);
    }

    /// A pixel, and its mirrors more faintly.
    fn plot(&self, canvas: &mut Canvas, pixel: Pixel, color: Color, strength: f32) {
        for mirror in walk::mirrors(pixel) {
            canvas.draw(self.cell(mirror), faded(color, 0.6 * strength));
        }
        canvas.draw(self.cell(pixel), faded(color, strength));
    }

    /// The fill's rows `low` to `high`, and their mirrors below the axis.
    fn rows(&self, canvas: &mut Canvas, low: i32, high: i32, color: Color) {
        let (rx, height) = (self.walk.rx, (high - low + 1) as u32);
        for top in [low, -high] {
            let rows = Rect::new(-rx, top, 2 * rx as u32 + 1, height);
            self.grid.shape(canvas, self.walk.fill(), rows, color);
        }
    }

    /// The axes, through the middle of the centre pixel.
    fn axes(&self, canvas: &mut Canvas) {
        let area = canvas.clip();
        let (x, y) = self.point((0.0, 0.0));
        let color = theme::MUTED.with_alpha(90);
        canvas.draw(Rect::new(x as i32, area.y, 1, area.height), color);
        canvas.draw(Rect::new(area.x, y as i32, area.width, 1), color);
    }

    /// Numbers the rows in the strip `left` and the columns in the strip `below`.
    fn numbers(&self, canvas: &mut Canvas, left: Rect, below: Rect) {
        let mut strides = [1, 2, 5, 10, 20, 50, 100, 200].into_iter();
        let stride = strides.find(|&stride| stride as f32 * self.grid.cell >= 30.0).unwrap_or(500);
        let marks = |radius: i32| (-radius..=radius).filter(move |value| value % stride == 0);
        for y in marks(self.walk.ry) {
            let position = (left.middle().0, self.point((0.0, y as f32)).1);
            text::SMALL.write_centered(canvas, position, theme::MUTED, &y.to_string());
        }
        for x in marks(self.walk.rx) {
            let position = (self.point((x as f32, 0.0)).0, below.middle().1);
            text::SMALL.write_centered(canvas, position, theme::MUTED, &x.to_string());
        }
    }

    /// The ray ry²x = rx²y, on which the slope is -1 and region 2 takes over.
    fn regions(&self, canvas: &mut Canvas) {
        let (rx, ry) = (self.walk.rx as f32, self.walk.ry as f32);
        let diagonal = rx.hypot(ry).max(1.0);
        let handover = (rx * rx / diagonal, ry * ry / diagonal);
        let ray = ui::line(self.point((0.0, 0.0)), self.point(handover), 1.0);
        canvas.draw(ray, theme::MUTED.with_alpha(160));
        for (region, end) in [(1, (0.0, ry)), (2, (rx, 0.0))] {
            // Each name goes in the middle of its triangle, if that is wide enough.
            let area = (handover.0 * end.1 - handover.1 * end.0).abs() * self.grid.cell.powi(2);
            let longest = rx.max(ry) * self.grid.cell;
            if area / longest > 90.0 {
                let middle = self.point(((handover.0 + end.0) / 2.8, (handover.1 + end.1) / 2.8));
                text::BODY.write_centered(
                    canvas,
                    middle,
                    region_color(region),
                    &format!("region {region}"),
                );
            }
        }
    }

    /// The true curve, the choice being made, and where the walk goes wrong.
    fn marks(&self, canvas: &mut Canvas) {
        let weight = (self.grid.cell / 18.0).clamp(1.0, 3.0);
        let choice = match self.moment {
            Moment::Step(index) => self.walk.choice(index),
            Moment::Fill { .. } => None,
        };
        if let Some(choice) = &choice {
            canvas.draw(self.cell(choice.chosen), CANDIDATE.with_alpha(70));
            for candidate in [choice.outer, choice.inner] {
                ui::frame(canvas, self.cell(candidate), weight as u32, CANDIDATE);
            }
        }
        self.departures(canvas, weight);
        let curve = self.grid.ellipse((0.5, 0.5), self.walk.rx as f32, self.walk.ry as f32);
        if weight > 1.0 {
            canvas.draw(curve.stroke(0.7 * weight + 2.0), theme::BACKGROUND.with_alpha(170));
        }
        canvas.draw(curve.stroke(0.7 * weight), CURVE);
        if let Some(Choice { midpoint, .. }) = choice {
            let radius = (self.grid.cell / 9.0).clamp(1.5, 5.0);
            dot(canvas, self.point(midpoint), 1.4 * radius, theme::BACKGROUND);
            dot(canvas, self.point(midpoint), radius, MIDPOINT);
        }
    }

    /// A ring where the walk misses a pixel of the outline, a cross where it adds one.
    fn departures(&self, canvas: &mut Canvas, weight: f32) {
        let radius = (0.3 * self.grid.cell).max(2.0);
        let middles = |pixels: &[Pixel]| -> Vec<Point> {
            let pixels = pixels.iter().copied().flat_map(walk::mirrors);
            pixels.map(|(x, y)| self.grid.middle(x, y)).collect()
        };
        for (x, y) in middles(&self.walk.missed) {
            canvas.draw(Ellipse::circle(x, y, radius).stroke(1.5 * weight), theme::ALARM);
        }
        for (x, y) in middles(&self.walk.strayed) {
            for rise in [radius, -radius] {
                let bar = ui::line((x - radius, y - rise), (x + radius, y + rise), 1.5 * weight);
                canvas.draw(bar, theme::ALARM);
            }
        }
    }

    /// Marks a pixel's centre and writes its coordinates.
    fn label(&self, canvas: &mut Canvas, pixel: Pixel, color: Color) {
        let (x, y) = self.cell(pixel).middle();
        dot(canvas, (x, y), 4.0, theme::BACKGROUND);
        dot(canvas, (x, y), 2.5, color);
        // Above or below the centre, whichever is further from the curve.
        let (rx, ry) = (i64::from(self.walk.rx), i64::from(self.walk.ry));
        let is_outside =
            (ry * i64::from(pixel.0)).pow(2) + (rx * i64::from(pixel.1)).pow(2) >= (rx * ry).pow(2);
        let rise = if is_outside { 20.0 } else { -20.0 };
        text::SMALL.write_tag(canvas, (x, y - rise), color, &format!("{pixel:?}"));
    }
}
