//! A rounded rectangle or its border, under any matrix.

use crate::geometry::{Extent, Oval, Point};
use crate::math::{least, length};

/// Its lengths are in its own frame, where it is upright and has a corner at the origin.
#[derive(Clone, Copy)]
pub(crate) struct Rounded {
    /// Where that origin lies on screen.
    pub(in crate::geometry) corner: Point,
    /// The images of that frame's unit vectors.
    pub(in crate::geometry) axes: [Point; 2],
    pub(in crate::geometry) size: Point,
    /// At most half of either side.
    pub(in crate::geometry) radius: f64,
    /// The width of the border, if it leaves a hole.
    pub(in crate::geometry) border: Option<f64>,
}

impl Rounded {
    /// A border of half a side or more is the fill.
    #[inline]
    pub fn new(corner: Point, axes: [Point; 2], size: Point, radius: f64, border: f64) -> Self {
        let half_side = least(size.x, size.y) / 2.0;
        Self {
            corner,
            axes,
            size,
            radius: least(radius, half_side),
            border: (border < half_side).then_some(border),
        }
    }

    /// The same points, in a frame that is not mirrored.
    #[inline]
    pub(in crate::geometry) fn clockwise(&self) -> Self {
        match self.axes {
            [across, down] if across.cross(down) < 0.0 => {
                Self { corner: self.at(0.0, self.size.y), axes: [across, down * -1.0], ..*self }
            }
            _ => *self,
        }
    }

    /// Where a point of its own frame lies on screen.
    #[inline]
    pub fn at(&self, x: f64, y: f64) -> Point {
        self.corner + self.axes[0] * x + self.axes[1] * y
    }

    /// The ellipse that fits in it, if its sides are square to each other.
    pub fn rim(&self) -> Oval {
        let ([first, second], half) = (self.axes.map(Point::length), self.size * 0.5);
        let Point { x: cos, y: sin } = self.axes[0] * (1.0 / first);
        Oval { center: self.at(half.x, half.y), a: half.x * first, b: half.y * second, cos, sin }
    }

    #[inline]
    pub fn rough_extent(&self) -> Extent {
        let (Self { axes: [across, down], radius, .. }, far) = (*self, self.size);
        let (x, y) = (far.x - radius, far.y - radius);
        let centers = Extent::between([self.at(radius, radius), self.at(x, y)])
            .including(self.at(x, radius))
            .including(self.at(radius, y));
        let reach = Point::new(length(across.x, down.x), length(across.y, down.y)) * radius;
        Extent { min: centers.min - reach, max: centers.max + reach }
    }

    pub(super) fn seen_from(&self, origin: Point) -> Self {
        Self { corner: self.corner - origin, ..*self }
    }

    pub(super) fn zoomed(&self, zoom: f64) -> Self {
        Self { corner: self.corner * zoom, axes: self.axes.map(|axis| axis * zoom), ..*self }
    }

    #[inline]
    pub(super) fn scale(&self) -> f64 {
        let size = |point: Point| point.x.abs() + point.y.abs();
        size(self.corner) + size(self.axes[0]) * self.size.x + size(self.axes[1]) * self.size.y
    }
}
