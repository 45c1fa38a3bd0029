//! Upright rectangles in `f64`.

use super::Point;
use crate::math::{clamp, least, most};

/// A rectangle of real coordinates.
#[derive(Clone, Copy)]
pub(crate) struct Extent {
    pub min: Point,
    pub max: Point,
}

impl Extent {
    pub const NOTHING: Self = Self {
        min: Point::new(f64::INFINITY, f64::INFINITY),
        max: Point::new(f64::NEG_INFINITY, f64::NEG_INFINITY),
    };

    #[inline(always)]
    pub fn between([a, b]: [Point; 2]) -> Self {
        Self { min: a, max: a }.including(b)
    }

    #[inline(always)]
    pub fn including(self, Point { x, y }: Point) -> Self {
        Self {
            min: Point::new(least(self.min.x, x), least(self.min.y, y)),
            max: Point::new(most(self.max.x, x), most(self.max.y, y)),
        }
    }

    #[inline(always)]
    pub fn meets(self, other: Self) -> bool {
        (self.min.x <= other.max.x)
            & (other.min.x <= self.max.x)
            & (self.min.y <= other.max.y)
            & (other.min.y <= self.max.y)
    }

    #[inline(always)]
    pub fn is_empty(self) -> bool {
        self.min.x > self.max.x
    }

    #[inline(always)]
    pub fn holds(self, point: Point) -> bool {
        self.meets(Self { min: point, max: point })
    }

    /// With `margin` more on every side.
    #[inline(always)]
    pub fn grown(self, margin: f64) -> Self {
        let margin = Point::new(margin, margin);
        Self { min: self.min - margin, max: self.max + margin }
    }

    /// The point of the rectangle that is nearest to another.
    #[inline(always)]
    pub fn nearest(self, Point { x, y }: Point) -> Point {
        Point::new(clamp(x, self.min.x, self.max.x), clamp(y, self.min.y, self.max.y))
    }
}
