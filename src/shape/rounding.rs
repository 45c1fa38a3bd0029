//! Between the geometry's `f64` and the caller's `f32`, without ending on the wrong side of a curve.

use crate::geometry::Point;
use crate::geometry::collision::PRECISION;

/// The gap from which `overlaps` is sure to be false, where the largest radius is `size`.
pub(super) fn least_gap(size: f64) -> f64 {
    4.0 * PRECISION * size
}

/// Twice the most that rounding a point to `f32` moves it along a unit vector.
pub(super) fn last_bit(point: Point, normal: Point) -> f64 {
    let (share, smallest) = (f64::from(f32::EPSILON), f64::from(f32::from_bits(2)));
    share * ((point.x * normal.x).abs() + (point.y * normal.y).abs()) + smallest
}

#[inline]
pub(super) fn widen([x, y]: [f32; 2]) -> Point {
    Point::new(x.into(), y.into())
}

pub(super) fn narrow(point: Point) -> [f32; 2] {
    [point.x as f32, point.y as f32]
}
