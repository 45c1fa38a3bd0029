//! Rectangles with smooth edges and round corners.

use super::{Figure, Kind, is_size};
use crate::Shape;
use crate::geometry::{Extent, Point, Rounded};
use crate::math::cos_sin;

/// A rectangle at any real position and size, with round corners and anti-aliased edges.
///
/// ```
/// use ellipsa::{Color, Framebuffer, RoundedRect};
///
/// let mut frame = Framebuffer::new(240, 80)?;
/// let panel = RoundedRect::new(8.0, 8.0, 200.0, 60.0, 12.0);
/// frame.canvas().draw(panel.fill(), Color::BLUE);
/// frame.canvas().draw(panel.border(2.0), Color::WHITE);
/// assert!(panel.border(2.0).contains(100.0, 9.0) && !panel.fill().contains(9.0, 9.0));
/// # Ok::<(), ellipsa::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq)]
#[must_use]
pub struct RoundedRect {
    x: f32,
    y: f32,
    width: f32,
    height: f32,
    radius: f32,
    angle: f32,
}

/// A rounded rectangle's fill or border. It keeps its matrix, so its image is exact.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Panel {
    rect: RoundedRect,
    /// The width of the border, which is [`f32::MAX`] for a fill.
    border: f32,
    pub(super) matrix: [f32; 6],
}

impl RoundedRect {
    /// The rectangle whose top left corner is (x, y). The radius of its corners is held to half its
    /// shorter side, and 0 leaves them sharp.
    #[inline]
    pub const fn new(x: f32, y: f32, width: f32, height: f32, radius: f32) -> Self {
        Self { x, y, width, height, radius, angle: 0.0 }
    }

    /// Turns it about its centre. Turns add up.
    #[inline]
    pub const fn rotated(self, radians: f32) -> Self {
        Self { angle: self.angle + radians, ..self }
    }

    /// The inside.
    #[inline]
    pub fn fill(self) -> Shape {
        self.border(f32::MAX)
    }

    /// The part of the inside that is within `width` of the edge, as in CSS.
    #[inline]
    pub fn border(self, width: f32) -> Shape {
        let is_placed = [self.x, self.y, self.angle].iter().all(|number| number.is_finite());
        let has_area =
            [self.width, self.height, width].iter().all(|&size| is_size(size) && size > 0.0);
        if !(is_placed && has_area && is_size(self.radius)) {
            return Shape(Kind::Empty);
        }
        let matrix = [1.0, 0.0, 0.0, 1.0, 0.0, 0.0];
        Figure::Panel(Panel { rect: self, border: width, matrix }).shape()
    }
}

impl Panel {
    #[inline]
    pub fn region(&self) -> Rounded {
        let (RoundedRect { x, y, width, height, radius, angle }, border) =
            (self.rect, self.border.into());
        let (mut corner, size) =
            (Point::new(x.into(), y.into()), Point::new(width.into(), height.into()));
        let (cos, sin) = cos_sin(angle);
        let (across, down) = (Point::new(cos, sin), Point::new(-sin, cos));
        if angle != 0.0 {
            corner = corner + (size - across * size.x - down * size.y) * 0.5;
        }
        let [a, b, c, d, e, f] = self.matrix.map(f64::from);
        let mapped = |Point { x, y }| Point::new(a * x + c * y, b * x + d * y);
        let axes = [mapped(across), mapped(down)];
        Rounded::new(mapped(corner) + Point::new(e, f), axes, size, radius.into(), border)
    }

    /// What it covers, if it is a fill with sharp corners and with its sides along the grid.
    #[inline]
    pub fn as_upright(&self) -> Option<Extent> {
        let RoundedRect { x, y, width, height, radius, angle } = self.rect;
        let [a, b, c, d, e, f] = self.matrix.map(f64::from);
        let is_plain = radius == 0.0 && self.border == f32::MAX;
        (is_plain && angle == 0.0 && b == 0.0 && c == 0.0).then(|| {
            let mapped = |x: f32, y: f32| Point::new(a * f64::from(x), d * f64::from(y));
            let corner = mapped(x, y) + Point::new(e, f);
            Extent::between([corner, corner + mapped(width, height)])
        })
    }
}
