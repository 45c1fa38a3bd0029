//! How a curve is stroked.

use crate::geometry::{Band, Pattern};

/// A band of constant width along an [`Ellipse`](crate::Ellipse) or a [`Line`](crate::Line). A bare
/// `f32` is a centred stroke of that width.
///
/// ```
/// use ellipsa::{Ellipse, Stroke};
///
/// let ring = Ellipse::circle(50.0, 50.0, 40.0);
/// let border = ring.stroke(Stroke::new(4.0).inside());
/// assert!(border.contains(50.0, 12.0) && !border.contains(50.0, 9.0));
/// let dots = ring.stroke(Stroke::new(4.0).round_caps().dashed(0.0, 10.0));
/// assert!(dots.contains(90.0, 50.0) && !dots.contains(90.0, 55.0));
/// ```
#[derive(Clone, Copy, Debug, PartialEq)]
#[must_use]
pub struct Stroke {
    pub(crate) width: f32,
    pub(crate) on: f32,
    /// 0 for a solid stroke.
    pub(crate) off: f32,
    /// How far the dashes are moved along the curve, the way of the sweep.
    pub(crate) offset: f32,
    side: Side,
    pub(crate) round: bool,
}

#[derive(Clone, Copy, Debug, PartialEq)]
enum Side {
    Both,
    Inside,
    Outside,
}

impl Stroke {
    /// The points within `width / 2` of the curve, with flat ends.
    #[inline]
    pub const fn new(width: f32) -> Self {
        Self { width, on: 0.0, off: 0.0, offset: 0.0, side: Side::Both, round: false }
    }

    /// Puts the whole width inside the curve.
    pub const fn inside(self) -> Self {
        Self { side: Side::Inside, ..self }
    }

    /// Puts the whole width outside the curve.
    pub const fn outside(self) -> Self {
        Self { side: Side::Outside, ..self }
    }

    /// Rounds the ends of arcs and dashes, which makes each end `width / 2` longer.
    pub const fn round_caps(self) -> Self {
        Self { round: true, ..self }
    }

    /// Alternates dashes of `on` pixels with gaps of `off` pixels, measured along the curve.
    ///
    /// The first dash begins where the arc does. Round a whole ellipse the pattern stretches to a
    /// whole number of periods. With [round caps](Self::round_caps), an `on` of 0 gives dots. A
    /// pattern far finer than a pixel is drawn as its average tone.
    pub const fn dashed(self, on: f32, off: f32) -> Self {
        Self { on, off, ..self }
    }

    /// Moves the [dashes](Self::dashed) this far along the curve, the way of the sweep. Raise it
    /// steadily to make them march.
    ///
    /// Round a whole ellipse it stretches with the pattern, so `on + off` changes nothing.
    pub const fn dash_offset(self, pixels: f32) -> Self {
        Self { offset: pixels, ..self }
    }

    /// Multiplies every length.
    pub(super) fn scaled(self, factor: f64) -> Self {
        let lengths = [self.width, self.on, self.off, self.offset];
        let [width, on, off, offset] = lengths.map(|length| (f64::from(length) * factor) as f32);
        Self { width, on, off, offset, ..self }
    }

    /// The same on the other side of its line.
    pub(super) fn flipped(self) -> Self {
        match self.side {
            Side::Both => self,
            Side::Inside => self.outside(),
            Side::Outside => self.inside(),
        }
    }

    /// How far the band reaches outside the curve, and how far inside.
    #[inline]
    pub(crate) fn reach(&self) -> (f64, f64) {
        let width = f64::from(self.width);
        match self.side {
            Side::Both => (width / 2.0, width / 2.0),
            Side::Inside => (0.0, width),
            Side::Outside => (width, 0.0),
        }
    }

    #[inline]
    pub(super) fn band(self) -> Band {
        let (Self { on, off, offset, round, .. }, (outer, inner)) = (self, self.reach());
        let pattern = Pattern { on: on.into(), off: off.into(), offset: offset.into(), blur: 0.0 };
        Band { outer, inner, round, pattern: (off > 0.0).then_some(pattern) }
    }

    /// Whether it is valid and has any area.
    #[inline]
    pub(super) fn is_visible(&self) -> bool {
        let sizes = [self.width, self.on, self.off];
        let valid = sizes.into_iter().all(super::is_size) && self.offset.is_finite();
        valid && self.width > 0.0 && (self.off == 0.0 || self.on > 0.0 || self.round)
    }
}

impl From<f32> for Stroke {
    #[inline]
    fn from(width: f32) -> Self {
        Self::new(width)
    }
}
