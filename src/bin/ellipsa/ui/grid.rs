//! Shows pixels enlarged, as the cells of a grid.

use ellipsa::{Canvas, Color, Ellipse, Framebuffer, Rect, Shape};

use super::{Layout, Point};

/// Cells of at least this size have a line between them.
pub const MIN_RULED_CELL: u32 = 5;

#[derive(Clone, Copy)]
pub struct Grid {
    /// Where the corner of pixel (0, 0) is on the canvas.
    origin: Point,
    /// The side of a cell: a whole number of canvas pixels, or less than one.
    pub cell: f32,
}

impl Grid {
    /// The grid that starts at the canvas's top left corner.
    pub fn from_corner(cell: f32) -> Self {
        Self { origin: (0.0, 0.0), cell }
    }

    /// The grid that has the point `focus` in the middle of `area`.
    pub fn around(focus: Point, cell: f32, area: Rect) -> Self {
        let (x, y) = area.middle();
        let origin = ((x - focus.0 * cell).round(), (y - focus.1 * cell).round());
        Self { origin, cell }
    }

    /// The largest grid that shows all of `pixels` in `area`.
    pub fn fit(pixels: Rect, area: Rect) -> Self {
        let across = area.width.max(1) as f32 / pixels.width as f32;
        let cell = across.min(area.height.max(1) as f32 / pixels.height as f32);
        Self::around(pixels.middle(), if cell < 1.0 { cell } else { cell.floor() }, area)
    }

    /// Where a point is on the canvas.
    pub fn point(self, (x, y): Point) -> Point {
        (self.origin.0 + x * self.cell, self.origin.1 + y * self.cell)
    }

    /// Where a pixel's middle is on the canvas.
    pub fn middle(self, x: i32, y: i32) -> Point {
        self.point((x as f32 + 0.5, y as f32 + 0.5))
    }

    /// An ellipse as it lies on the grid.
    pub fn ellipse(self, center: Point, rx: f32, ry: f32) -> Ellipse {
        let (x, y) = self.point(center);
        Ellipse::new(x, y, rx * self.cell, ry * self.cell)
    }

    /// The cells of some pixels, at least one canvas pixel each way.
    pub fn cells(self, pixels: Rect) -> Rect {
        let (left, top) = self.point((pixels.x as f32, pixels.y as f32));
        let (right, bottom) = self.point((pixels.right() as f32, pixels.bottom() as f32));
        let side = |from: f32, to: f32| (to.floor() - from.floor()).max(1.0) as u32;
        Rect::new(left.floor() as i32, top.floor() as i32, side(left, right), side(top, bottom))
    }

    pub fn cell(self, x: i32, y: i32) -> Rect {
        self.cells(Rect::new(x, y, 1, 1))
    }

    /// The pixels whose cells are wholly or partly in `area`.
    pub fn visible(self, area: Rect) -> Rect {
        let range = |from: i32, to: i32, origin: f32| {
            let [from, to] = [from, to].map(|edge| (edge as f32 - origin) / self.cell);
            (from.floor() as i32, (to.ceil() - from.floor()) as u32)
        };
        let (x, width) = range(area.x, area.right(), self.origin.0);
        let (y, height) = range(area.y, area.bottom(), self.origin.1);
        Rect::new(x, y, width, height)
    }

    /// Whether the cells are large enough for lines between them.
    pub fn is_ruled(self) -> bool {
        self.cell >= MIN_RULED_CELL as f32
    }

    /// Draws the lines between the cells, all over the canvas's clip.
    pub fn rule(self, canvas: &mut Canvas, color: Color) {
        if !self.is_ruled() {
            return;
        }
        let area = canvas.clip();
        let pixels = self.visible(area);
        for x in pixels.x..pixels.right() {
            canvas.draw(Rect::new(self.cell(x, 0).x, area.y, 1, area.height), color);
        }
        for y in pixels.y..pixels.bottom() {
            canvas.draw(Rect::new(area.x, self.cell(0, y).y, area.width, 1), color);
        }
    }

    /// Draws those pixels of a shape that are among `pixels`.
    pub fn shape(self, canvas: &mut Canvas, shape: Shape, pixels: Rect, color: Color) {
        shape.for_each_span(pixels, |span| {
            let run = self.cells(Rect::new(span.x(), span.y(), span.width(), 1));
            let alpha = u16::from(color.a()) * u16::from(span.coverage()) / 255;
            canvas.draw(run, color.with_alpha(alpha as u8));
        });
    }

    /// Draws a picture, with any transparent parts on black.
    pub fn picture(self, canvas: &mut Canvas, picture: &Framebuffer) {
        let opaque = |pixel: u32| Color::hex(pixel & 0xFF_FFFF);
        let (width, height) = (picture.width(), picture.height());
        // The corner's colour goes down first and is then skipped, so that a thin line
        // survives when several pixels share one of the canvas.
        let backdrop = picture.pixels()[0];
        canvas.draw(self.cells(Rect::new(0, 0, width as u32, height as u32)), opaque(backdrop));
        for (y, row) in (0..).zip(picture.pixels().chunks(width)) {
            let mut pixels = Rect::new(0, y, 0, 1);
            for run in row.chunk_by(|a, b| a == b) {
                pixels = Rect::new(pixels.right(), y, run.len() as u32, 1);
                if run[0] != backdrop {
                    canvas.draw(self.cells(pixels), opaque(run[0]));
                }
            }
        }
    }
}
