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

use crate::Ellipse;
use crate::geometry::{Oval, Point};
use crate::math::{cos_sin, length, sqrt};

/// Beside a tip's centre of curvature, s grows by only half each step. This many steps take it
/// from [`ON_AXIS`] to 1.
const STEPS: usize = 128;
/// A value of b·y / a² that is as good as 0.
const ON_AXIS: f64 = 1e-22;

impl Ellipse {
    /// Where the ray from the centre at this angle meets the curve. The angle is that of
    /// [`pie`](Self::pie), so an arc from `start` begins at `point_at(start)`.
    ///
    /// It is NaN if the ellipse is invalid or the angle is not finite.
    ///
    /// ```
    /// use ellipsa::Ellipse;
    ///
    /// let [x, y] = Ellipse::new(0.0, 0.0, 40.0, 20.0).point_at(45_f32.to_radians());
    /// assert!((x - 17.889).abs() < 1e-3 && (y - 17.889).abs() < 1e-3);
    /// ```
    pub fn point_at(self, angle: f32) -> [f32; 2] {
        if !(self.is_valid() && angle.is_finite()) {
            return [f32::NAN; 2];
        }
        let (oval, (cos, sin)) = (Oval::from(self), cos_sin(angle));
        // This also serves a ray along an ellipse with no height.
        let radius = match length(oval.b * cos, oval.a * sin) {
            0.0 => oval.a,
            scale => oval.a * oval.b / scale,
        };
        let point = oval.center + oval.to_screen(Point::new(cos, sin) * radius);
        [point.x as f32, point.y as f32]
    }

    /// The point of the curve that is nearest to (x, y), from inside or outside. Of two that are
    /// equally near it gives either.
    ///
    /// It is NaN if the ellipse is invalid or the point is not finite.
    ///
    /// ```
    /// use ellipsa::Ellipse;
    ///
    /// assert_eq!(Ellipse::new(0.0, 0.0, 40.0, 20.0).nearest(0.0, 5.0), [0.0, 20.0]);
    /// ```
    pub fn nearest(self, x: f32, y: f32) -> [f32; 2] {
        self.foot(x, y).map_or([f32::NAN; 2], |(foot, _)| [foot.x as f32, foot.y as f32])
    }

    /// The distance to the [`nearest`](Self::nearest) point of the curve, negative inside.
    ///
    /// It is NaN if the ellipse is invalid or the point is not finite.
    ///
    /// ```
    /// use ellipsa::Ellipse;
    ///
    /// let pond = Ellipse::new(0.0, 0.0, 40.0, 20.0);
    /// assert_eq!((pond.distance(43.0, 0.0), pond.distance(0.0, 5.0)), (3.0, -15.0));
    /// ```
    pub fn distance(self, x: f32, y: f32) -> f32 {
        self.foot(x, y).map_or(f32::NAN, |(_, distance)| distance as f32)
    }

    fn foot(self, x: f32, y: f32) -> Option<(Point, f64)> {
        (self.is_valid() && x.is_finite() && y.is_finite()).then(|| {
            let oval = Oval::from(self);
            let (foot, distance) =
                nearest(&oval, oval.to_own(Point::new(x.into(), y.into()) - oval.center));
            (oval.center + oval.to_screen(foot), distance)
        })
    }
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
