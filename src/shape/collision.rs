//! Collisions of two ellipses that stand still.

use super::rounding::{last_bit, least_gap, narrow, widen};
use crate::Ellipse;
use crate::geometry::collision::{Push, overlap, push, size};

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

    /// `self` moved by [`push_out`](Self::push_out), and by the few last bits more after which the
    /// two do not [overlap](Self::overlaps). If they are apart already it is unchanged.
    ///
    /// ```
    /// use ellipsa::Ellipse;
    ///
    /// let (ball, rock) = (Ellipse::circle(101.0, 101.0, 10.0), Ellipse::circle(100.0, 100.0, 10.0));
    /// assert!(!ball.clear_of(rock).overlaps(rock));
    /// ```
    #[inline]
    pub fn clear_of(self, other: Self) -> Self {
        if self.is_far_from(other) { self } else { self.clear_of_nearby(other) }
    }

    fn overlaps_nearby(self, other: Self) -> bool {
        let valid = self.is_valid() && other.is_valid();
        valid && (self.cores_meet(other) || overlap([self.into(), other.into()]))
    }

    fn push_out_nearby(self, other: Self) -> Option<[f32; 2]> {
        self.push(other).map(|(Push { normal, depth }, _)| narrow(normal * depth))
    }

    fn clear_of_nearby(self, other: Self) -> Self {
        let Some((Push { normal, depth }, size)) = self.push(other) else { return self };
        // A tangent parts the two there, so any gap along its normal will do that outlasts rounding.
        let touching = widen(self.center()) + normal * depth;
        let [cx, cy] = narrow(touching + normal * (last_bit(touching, normal) + least_gap(size)));
        Self { cx, cy, ..self }
    }

    /// The push, and the largest radius.
    fn push(self, other: Self) -> Option<(Push, f64)> {
        let ovals = (self.is_valid() && other.is_valid()).then(|| [self.into(), other.into()])?;
        Some((push(ovals)?, size(ovals)))
    }

    /// Whether the circles within the two overlap, which takes no sine to tell.
    fn cores_meet(self, other: Self) -> bool {
        let shorter = |ellipse: Self| f64::from(ellipse.rx.min(ellipse.ry));
        (widen(self.center()) - widen(other.center())).length() <= shorter(self) + shorter(other)
    }

    /// Whether the circles round the two are apart by more than rounding. If a square overflows or
    /// vanishes, it says no.
    #[inline]
    fn is_far_from(self, other: Self) -> bool {
        let (dx, dy, reach) =
            (self.cx - other.cx, self.cy - other.cy, self.longer_radius() + other.longer_radius());
        dx * dx + dy * dy > reach * reach * 1.001 + f32::MIN_POSITIVE
    }

    #[inline]
    pub(super) fn longer_radius(self) -> f32 {
        if self.rx > self.ry { self.rx } else { self.ry }
    }
}
