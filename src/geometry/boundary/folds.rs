//! Where a stroke with round caps can cover a point twice.

use crate::geometry::{Oval, Point};

/// The neighbourhoods of the tips in which the stroke reaches across the major axis.
#[derive(Clone, Copy)]
pub(crate) struct Folds {
    center: Point,
    axis: Point,
    /// How far along the major axis they begin.
    start: f64,
}

impl Folds {
    /// For a stroke that reaches `depth` inside the curve, and so the axis at slopes below `slope`.
    pub(super) fn new(oval: &Oval, slope: f64, depth: f64) -> Self {
        // Both the folded centre line and a cap round it are within the depth of the curve.
        let start = oval.a * oval.a / oval.support(Point::new(1.0, slope)) - 2.0 * depth;
        Self { center: oval.center, axis: Point::new(oval.cos, oval.sin), start }
    }

    pub(super) fn are_everywhere(&self) -> bool {
        self.start <= 0.0
    }

    /// Whether they come within `distance` of a point.
    #[inline]
    pub fn are_near(&self, point: Point, distance: f64) -> bool {
        (point - self.center).dot(self.axis).abs() + distance >= self.start
    }
}
