//! Points of an ellipse's curve: the one on a ray, and the one nearest to a point.

use crate::Ellipse;
use crate::geometry::nearest::{nearest, on_ray};
use crate::geometry::{Oval, Point};
use crate::math::cos_sin;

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
        let point = oval.center + oval.to_screen(on_ray(&oval, Point::new(cos, sin)));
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
