//! Straight lines: as strokes, as rays that are cast, and as walls.

use super::rounding::{last_bit, least_gap, narrow, widen};
use super::{Figure, Kind};
use crate::geometry::cast::{Crossing, chord};
use crate::geometry::collision::size;
use crate::geometry::nearest::nearest;
use crate::geometry::{Oval, Point};
use crate::math::clamp;
use crate::{Ellipse, Hit, Shape, Stroke};

/// The straight line from one point to another.
#[derive(Clone, Copy, Debug, PartialEq)]
#[must_use]
pub struct Line {
    from: [f32; 2],
    to: [f32; 2],
}

impl Line {
    /// The points are arrays, tuples, or the vectors of glam or nalgebra.
    #[inline]
    pub fn new(from: impl Into<[f32; 2]>, to: impl Into<[f32; 2]>) -> Self {
        Self { from: from.into(), to: to.into() }
    }

    /// A band along the line, with anti-aliased edges. It has flat ends or round caps, and its
    /// dashes start at `from` and are not stretched.
    ///
    /// [`Stroke::inside`] lies to the right of the way from `from` to `to` on screen, and
    /// [`Stroke::outside`] to the left. With no length, round caps give a disc and flat ends nothing.
    ///
    /// ```
    /// use ellipsa::{Line, Rect, Stroke};
    ///
    /// let laser = Line::new([10.0, 20.0], [90.0, 20.0]).stroke(Stroke::new(4.0).round_caps());
    /// assert_eq!(laser.bounds(), Rect::new(8, 18, 84, 4));
    /// ```
    #[inline]
    pub fn stroke(self, stroke: impl Into<Stroke>) -> Shape {
        let stroke = stroke.into();
        let is_placed = [self.from, self.to].as_flattened().iter().all(|at| at.is_finite());
        match is_placed && stroke.is_visible() && (stroke.round || self.from != self.to) {
            true => Figure::Line(self, stroke).shape(),
            false => Shape(Kind::Empty),
        }
    }

    #[inline]
    pub(super) fn ends(self) -> [Point; 2] {
        [widen(self.from), widen(self.to)]
    }

    /// Where the line first meets the ellipse's curve, from outside or from inside. The time is the
    /// share of the way from `from`.
    ///
    /// The normal faces the side that the line came from, and the point is rounded to that side, so
    /// a ricochet that starts there neither sticks nor escapes. A line that starts on the curve
    /// meets it at time 0. One with no length, an invalid ellipse or a point that is not finite
    /// gives `None`.
    ///
    /// ```
    /// use ellipsa::{Ellipse, Line};
    ///
    /// let rock = Ellipse::new(100.0, 0.0, 50.0, 20.0);
    /// let hit = Line::new([0.0, 0.0], [200.0, 0.0]).cast(rock).unwrap();
    /// assert_eq!((hit.time(), hit.normal()), (0.25, [-1.0, 0.0]));
    /// assert_eq!(Line::new(hit.point(), [0.0, 30.0]).cast(rock), None);
    /// ```
    #[inline]
    pub fn cast(self, ellipse: Ellipse) -> Option<Hit> {
        let motion = [self.to[0] - self.from[0], self.to[1] - self.from[1]];
        let is_far = Ellipse::at(self.from, [0.0; 2]).passes_far_from(motion, ellipse);
        if is_far { None } else { self.cast_nearby(ellipse) }
    }

    fn cast_nearby(self, ellipse: Ellipse) -> Option<Hit> {
        let (from, to) = (widen(self.from), widen(self.to));
        let length = (to - from).length();
        if !(ellipse.is_valid() && length > 0.0 && length.is_finite()) {
            return None;
        }
        let (oval, direction) = (Oval::from(ellipse), (to - from) * (1.0 / length));
        let [entry, exit] = chord(oval, from, direction)?;

        let on_curve = least_gap(size([oval; 2]));
        let outside_by = |point: Point| nearest(&oval, oval.to_own(point - oval.center)).1;
        let start = outside_by(from);
        let crossing = if start.abs() <= on_curve {
            let nearer = if entry.distance.abs() <= exit.distance.abs() { entry } else { exit };
            Crossing { distance: 0.0, point: from, ..nearer }
        } else if start > 0.0 {
            entry
        } else {
            exit
        };
        let Crossing { distance, point, normal } = crossing;
        if !(0.0..=length + on_curve).contains(&distance) {
            return None;
        }

        // Off the curve, and also back along the line, which keeps it within a corner of two walls.
        let mut back = last_bit(point, normal) + 2.0 * on_curve;
        let mut stop = point + (normal - direction) * back;
        // Inside a sharp tip that may be through the other side. At worst the start will do.
        while start < -on_curve && outside_by(widen(narrow(stop))) >= -on_curve {
            back *= 2.0;
            stop = if back < distance { point - direction * back } else { from };
        }
        Some(Hit::new(clamp(distance / length, 0.0, 1.0) as f32, stop, normal))
    }
}

/// The flat ellipse on the line, as a wall for [`Ellipse::cast`] and the other queries.
///
/// Its first axis points from `from` to `to`, except that a level or an upright line is not turned
/// at all: an `f32` angle would tilt it.
impl From<Line> for Ellipse {
    fn from(line: Line) -> Self {
        let (from, to) = (widen(line.from), widen(line.to));
        let (center, half) = (narrow((from + to) * 0.5), (to - from) * 0.5);
        if half.x == 0.0 || half.y == 0.0 {
            return Self::at(center, narrow(half).map(f32::abs));
        }
        Self::at(center, [half.length() as f32, 0.0]).rotated(libm::atan2(half.y, half.x) as f32)
    }
}
