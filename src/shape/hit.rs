//! What a cast finds.

use super::rounding::narrow;
use crate::geometry::Point;

/// The first touch that [`Ellipse::cast`](crate::Ellipse::cast) or
/// [`Line::cast`](crate::Line::cast) finds. [The manual](crate::manual::engines#collisions) has
/// bounces, walls, lasers and bullets.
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

    /// The earliest of some casts, and its index among them. Of equal times, the first is taken.
    ///
    /// ```
    /// use ellipsa::{Ellipse, Hit, Line};
    ///
    /// let rocks = [[90.0, 0.0], [10.0, 50.0], [40.0, 0.0]].map(|at| Ellipse::at(at, [10.0; 2]));
    /// let shot = Line::new([0.0, 0.0], [120.0, 0.0]);
    /// let (rock, hit) = Hit::first(rocks.map(|rock| shot.cast(rock))).unwrap();
    /// assert_eq!((rock, hit.time()), (2, 0.25));
    /// ```
    pub fn first(casts: impl IntoIterator<Item = Option<Self>>) -> Option<(usize, Self)> {
        let hits = casts.into_iter().enumerate().filter_map(|(index, hit)| Some((index, hit?)));
        hits.reduce(|first, next| if next.1.time < first.1.time { next } else { first })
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
