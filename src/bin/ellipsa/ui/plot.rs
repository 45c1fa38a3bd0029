//! A midpoint walk laid on a grid: what the steps scene and the saved figure both draw.
//!
//! The grid's y grows downwards, and the walk's upwards.

use ellipsa::{Canvas, Color, Ellipse, Rect, Shape};

use super::text::Font;
use super::{Grid, Layout, Point, line};
use crate::steps::problem::Pixel;
use crate::steps::walk::{self, Walk};

#[derive(Clone, Copy)]
pub struct Plot<'a> {
    pub grid: Grid,
    pub walk: &'a Walk,
}

impl Plot<'_> {
    pub fn cell(self, (x, y): Pixel) -> Rect {
        self.grid.cell(x, -y)
    }

    pub fn point(self, (x, y): Point) -> Point {
        self.grid.point((x + 0.5, 0.5 - y))
    }

    pub fn curve(self) -> Ellipse {
        self.grid.ellipse((0.5, 0.5), self.walk.rx as f32, self.walk.ry as f32)
    }

    /// The axes, through the middle of the centre pixel.
    pub fn axes(self, canvas: &mut Canvas, color: Color) {
        let area = canvas.clip();
        let (x, y) = self.point((0.0, 0.0));
        canvas.draw(Rect::new(x as i32, area.y, 1, area.height), color);
        canvas.draw(Rect::new(area.x, y as i32, area.width, 1), color);
    }

    /// The widths of the longest numbers among the columns and the rows of the grid's `pixels`.
    pub fn number_widths(walk: &Walk, pixels: Rect, font: Font) -> [u32; 2] {
        let (left, top) = walk.problem.place((pixels.x, -pixels.y));
        let (right, bottom) = walk.problem.place((pixels.right() - 1, 1 - pixels.bottom()));
        let width = |value: i64| font.width(&value.to_string());
        [width(left).max(width(right)), width(top).max(width(bottom))]
    }

    /// Round numbers for the columns and for the rows of the grid's `pixels`, far enough apart
    /// to be read, each with its x or y on the canvas.
    pub fn numbers(self, pixels: Rect, font: Font) -> [Vec<(f32, String)>; 2] {
        let stride = |room: u32| {
            let mut round = (0..9).flat_map(|power| [1, 2, 5].map(|n| n * 10_i64.pow(power)));
            round.find(|&stride| stride as f32 * self.grid.cell >= room as f32).unwrap_or(i64::MAX)
        };
        let up = stride(font.height() * 7 / 4);
        let [widest, _] = Self::number_widths(self.walk, pixels, font);
        let across = stride(widest + font.width("-") / 3 * 2).max(up);
        let [cx, cy] = self.walk.problem.center;
        let marks = |from: i32, to: i32, center: i32, stride: i64| {
            let numbers = (from..to).map(move |at| (at as f32, i64::from(at) + i64::from(center)));
            numbers.filter(move |(_, number)| number % stride == 0)
        };
        let columns = marks(pixels.x, pixels.right(), cx, across);
        let rows = marks(1 - pixels.bottom(), 1 - pixels.y, cy, up);
        [
            columns.map(|(x, number)| (self.point((x, 0.0)).0, number.to_string())).collect(),
            rows.map(|(y, number)| (self.point((0.0, y)).1, number.to_string())).collect(),
        ]
    }

    /// The point of the curve at which the slope is -1.
    fn handover(self) -> Point {
        let (rx, ry) = (self.walk.rx as f32, self.walk.ry as f32);
        let diagonal = rx.hypot(ry).max(1.0);
        (rx * rx / diagonal, ry * ry / diagonal)
    }

    /// The ray ry²x = rx²y, on which region 2 takes over.
    pub fn boundary(self, width: f32) -> Shape {
        line(self.point((0.0, 0.0)), self.point(self.handover()), width)
    }

    /// Writes each region's name in the middle of its triangle, if that is wide enough.
    pub fn name_regions(self, canvas: &mut Canvas, font: Font, color: impl Fn(u8) -> Color) {
        let (rx, ry, handover) = (self.walk.rx as f32, self.walk.ry as f32, self.handover());
        for (region, end) in [(1, (0.0, ry)), (2, (rx, 0.0))] {
            let doubled_area = (handover.0 * end.1 - handover.1 * end.0).abs();
            if doubled_area * self.grid.cell / rx.max(ry) > 70.0 {
                let middle = self.point(((handover.0 + end.0) / 2.8, (handover.1 + end.1) / 2.8));
                font.write_centered(canvas, middle, color(region), &format!("region {region}"));
            }
        }
    }

    /// A ring where the walk misses a pixel of the outline, a cross where it adds one.
    pub fn departures(self, canvas: &mut Canvas, weight: f32, color: Color) {
        let radius = (0.3 * self.grid.cell).max(2.0);
        let middles = |pixels: &[Pixel]| -> Vec<Point> {
            let pixels = pixels.iter().copied().flat_map(walk::mirrors);
            pixels.map(|(x, y)| self.grid.middle(x, y)).collect()
        };
        for middle in middles(&self.walk.missed) {
            ring(canvas, middle, radius, weight, color);
        }
        for middle in middles(&self.walk.strayed) {
            cross(canvas, middle, radius, weight, color);
        }
    }
}

pub fn ring(canvas: &mut Canvas, (x, y): Point, radius: f32, weight: f32, color: Color) {
    canvas.draw(Ellipse::circle(x, y, radius).stroke(1.5 * weight), color);
}

pub fn cross(canvas: &mut Canvas, (x, y): Point, radius: f32, weight: f32, color: Color) {
    for rise in [radius, -radius] {
        canvas.draw(line((x - radius, y - rise), (x + radius, y + rise), 1.5 * weight), color);
    }
}
