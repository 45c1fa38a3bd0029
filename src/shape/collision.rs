//! Collisions of two ellipses that stand still.

use crate::Ellipse;
use crate::geometry::Point;
use crate::geometry::collision::{Push, overlap, push};

impl Ellipse {
    /// Whether the two fills share a point. Ellipses that only touch do, and an invalid one
    /// overlaps nothing.
    ///
    /// ```
    /// use ellipsa::Ellipse;
    ///
    /// let ship = Ellipse::new(0.0, 0.0, 30.0, 8.0);
    /// assert!(ship.overlaps(Ellipse::circle(34.0, 0.0, 5.0)));
    /// assert!(!ship.overlaps(Ellipse::circle(30.0, 10.0, 5.0)));
    /// ```
    #[inline]
    pub fn overlaps(self, other: Self) -> bool {
        !self.is_far_from(other) && self.overlaps_nearby(other)
    }

    /// The shortest move of `self` after which the two only touch, or `None` if they do not
    /// [overlap](Self::overlaps). Of moves that are equally short it gives any.
    ///
    /// ```
    /// use ellipsa::Ellipse;
    ///
    /// let (mut ball, rock) = (Ellipse::circle(0.0, 0.0, 10.0), Ellipse::circle(15.0, 0.0, 10.0));
    /// if let Some([dx, dy]) = ball.push_out(rock) {
    ///     ball = ball.translated(dx, dy);
    /// }
    /// assert_eq!(ball.center(), [-5.0, 0.0]);
    /// ```
    #[inline]
    pub fn push_out(self, other: Self) -> Option<[f32; 2]> {
        if self.is_far_from(other) { None } else { self.push_out_nearby(other) }
    }

    fn overlaps_nearby(self, other: Self) -> bool {
        let valid = self.is_valid() && other.is_valid();
        valid && (self.cores_meet(other) || overlap([self.into(), other.into()]))
    }

    fn push_out_nearby(self, other: Self) -> Option<[f32; 2]> {
        let valid = self.is_valid() && other.is_valid();
        let Push { normal, depth } = valid.then(|| push([self.into(), other.into()]))??;
        Some([(normal.x * depth) as f32, (normal.y * depth) as f32])
    }

    /// Whether the circles within the two overlap, which takes no sine to tell.
    fn cores_meet(self, other: Self) -> bool {
        let center = |ellipse: Self| Point::new(ellipse.cx.into(), ellipse.cy.into());
        let shorter = |ellipse: Self| f64::from(ellipse.rx.min(ellipse.ry));
        (center(self) - center(other)).length() <= shorter(self) + shorter(other)
    }

    /// Whether the circles round the two are apart by more than rounding. If a square overflows or
    /// vanishes, it says no.
    #[inline]
    fn is_far_from(self, other: Self) -> bool {
        let longer = |ellipse: Self| if ellipse.rx > ellipse.ry { ellipse.rx } else { ellipse.ry };
        let (dx, dy, reach) =
            (self.cx - other.cx, self.cy - other.cy, longer(self) + longer(other));
        dx * dx + dy * dy > reach * reach * 1.001 + f32::MIN_POSITIVE
    }
}
