//! What a cast finds.

use super::rounding::narrow;
use crate::geometry::Point;

/// The first touch that [`Ellipse::cast`](crate::Ellipse::cast) or
/// [`Line::cast`](crate::Line::cast) finds.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Hit {
    time: f32,
    point: [f32; 2],
    normal: [f32; 2],
}

impl Hit {
    pub(super) fn new(time: f32, point: Point, normal: Point) -> Self {
        Self { time, point: narrow(point), normal: narrow(normal) }
    }

    /// The share of the motion or of the line that comes before the touch, from 0 to 1.
    #[inline]
    pub const fn time(self) -> f32 {
        self.time
    }

    /// Where they touch.
    #[inline]
    pub const fn point(self) -> [f32; 2] {
        self.point
    }

    /// The unit vector square to the curve there, on the side that the cast came from.
    #[inline]
    pub const fn normal(self) -> [f32; 2] {
        self.normal
    }
}
