//! Keeps the seam of a sweep, where its angle wraps, out of an arc's round caps.
//!
//! A seam that crosses the arc itself is meant to show, and then misses the caps. Any other lies in
//! the gap between the arc's ends, and is moved to the middle of that gap. The angle then runs on
//! from the arc into each cap, and pixels of the arc keep theirs.
//!
//! The middle is taken by eccentric angle, so the seam passes halfway between the two ends of the
//! curve.

use core::f64::consts::TAU;

use crate::Shape;
use crate::geometry::Point;
use crate::math::{floor, most, reduced};

/// A seam within so many radians of an end was meant to be on it, but for the rounding of `f32`.
const SLACK: f64 = 1e-5;

/// The direction of an arc's middle, if the seam is to go opposite that. Both are on the canvas.
pub(super) fn middle(shape: &Shape, seam: Point) -> Option<Point> {
    let [start, sweep] = shape.capped_arc()?;
    let (rim, start, way) = (shape.rim(), reduced(start), f64::from(sweep.signum()));
    let (seam, size) = (rim.to_own(seam), most(sweep.abs().into(), 4.0 * SLACK));

    let turned = way * (libm::atan2(seam.y, seam.x) - start);
    let turned = turned - TAU * floor(turned / TAU) as f64;
    if SLACK < turned && turned < size - SLACK {
        return None;
    }

    let (a, b) = (most(rim.a, SLACK), most(rim.b, SLACK));
    let eccentric = |ray: f64| {
        // It is within a quarter turn of the ray, and this is the angle between them.
        let (sin, cos) = libm::sincos(ray);
        ray + libm::atan2((a - b) * sin * cos, b * cos * cos + a * sin * sin)
    };
    let (sin, cos) = libm::sincos((eccentric(start) + eccentric(start + way * size)) / 2.0);
    Some(rim.to_screen(Point::new(a * cos, b * sin)))
}
