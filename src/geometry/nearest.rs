//! Points of an ellipse's curve: the one on a ray, and the one nearest to a point.
//!
//! In the ellipse's own frame, with a ≥ b, the point (a·u, b·v) of the curve has the normal
//! (u / a, v / b). That line passes through (x, y) if, for some s,
//!
//! ```text
//! u = a·x / (s + a² − b²)    v = b·y / s    u² + v² = 1
//! ```
//!
//! and the nearest such point has the one positive s. 1 / √(u² + v²) is concave in s and nearly
//! straight, so Newton's method climbs to it from below in a few steps.

use super::{Oval, Point};
use crate::math::{length, sqrt};

/// Beside a tip's centre of curvature, s grows by only half each step. This many steps take it
/// from [`ON_AXIS`] to 1.
const STEPS: usize = 128;
/// A value of b·y / a² that is as good as 0.
const ON_AXIS: f64 = 1e-22;

/// Where the ray from the centre along a unit vector meets the curve, both in the own frame.
pub(crate) fn on_ray(oval: &Oval, direction: Point) -> Point {
    // This also serves a ray along an ellipse with no height.
    let radius = match length(oval.b * direction.x, oval.a * direction.y) {
        0.0 => oval.a,
        scale => oval.a * oval.b / scale,
    };
    direction * radius
}

/// The point of the curve nearest to `point`, both in the own frame, and the distance, which is
/// negative inside. Either radius may be the larger, and either may be 0.
pub(crate) fn nearest(oval: &Oval, point: Point) -> (Point, f64) {
    let (a, b, x, y) = (oval.a, oval.b, point.x.abs(), point.y.abs());
    let [u, v] = if a >= b {
        on_unit_circle(a, b, x, y)
    } else {
        let [v, u] = on_unit_circle(b, a, y, x);
        [u, v]
    };
    let distance = length(x - a * u, y - b * v);
    let inside = length(b * x, a * y) < a * b;
    let foot = Point::new((a * u).copysign(point.x), (b * v).copysign(point.y));
    (foot, if inside { -distance } else { distance })
}

/// The nearest point's (u, v), for a ≥ b and a point in the first quadrant.
fn on_unit_circle(a: f64, b: f64, x: f64, y: f64) -> [f64; 2] {
    let (along, across, focal) = (a * x, b * y, (a - b) * (a + b));
    if across <= ON_AXIS * a * a {
        // Between the tips' centres of curvature s is 0, and beyond them the tip is nearest.
        let u = if along < focal { along / focal } else { 1.0 };
        return [u, sqrt(1.0 - u * u)];
    }
    let (mut s, mut found) = (across.max(along - focal), [1.0, 0.0]);
    for _ in 0..STEPS {
        let (over_u, over_v) = (1.0 / (s + focal), 1.0 / s);
        let (u, v) = (along * over_u, across * over_v);
        let (square, size) = (u * u + v * v, length(u, v));
        found = [u / size, v / size];
        if size < 1.0 + 1e-14 {
            break;
        }
        s += (size - 1.0) * square / (u * u * over_u + v * v * over_v);
    }
    found
}
