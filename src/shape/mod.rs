//! Shapes as plain values. They are checked here, so no later stage sees a NaN or a negative size.

mod cast;
mod collision;
mod ellipse;
mod frame;
mod hit;
mod line;
mod nearest;
mod pixel_ellipse;
mod rect;
mod rim;
mod rounding;
mod stroke;
mod transform;

pub use ellipse::Ellipse;
pub(crate) use frame::{Carried, Frame};
pub use hit::Hit;
pub use line::Line;
pub use pixel_ellipse::PixelEllipse;
pub use rect::Rect;
pub use stroke::Stroke;

use crate::geometry::{Part, Region, Slice};

/// Something to draw, made from an [`Ellipse`], a [`PixelEllipse`] or a [`Rect`].
///
/// ```
/// use ellipsa::{Ellipse, Rect};
///
/// let slice = Ellipse::circle(50.0, 50.0, 40.0).pie(0.0, 1.5);
/// assert_eq!(slice.bounds(), Rect::new(50, 50, 40, 40));
/// assert!(slice.contains(60.0, 60.0) && !slice.contains(40.0, 60.0));
/// ```
#[derive(Clone, Copy, Debug, PartialEq)]
#[must_use = "a shape shows only once it is drawn"]
pub struct Shape(pub(crate) Kind);

// Every draw passes a shape by value, and a batch stores thousands.
const _: () = assert!(size_of::<Shape>() <= 80);

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Kind {
    Empty,
    Rect(Rect),
    Hard(Hard),
    Cut(Cut),
    Smooth(Smooth),
}

/// A hard-edged ellipse in doubled coordinates, where the centre of pixel (x, y) is (2x, 2y).
///
/// Like fields are kept apart. Side by side, the compiler reads two with one load, which has to wait
/// for the caller's two stores and every pixel queued before them.
#[derive(Clone, Copy, Debug, PartialEq)]
#[repr(C)]
pub(crate) struct Hard {
    pub cx: i64,
    /// The semi-axis along x, doubled. In a [`Pose::Turned`] ellipse it lies along `angle`.
    pub a: u32,
    /// The direction of the first axis. Slices and gradients follow it in every pose.
    pub angle: f32,
    pub cy: i64,
    /// The other semi-axis, doubled.
    pub b: u32,
    pub filled: bool,
    pub pose: Pose,
}

/// How a hard ellipse lies on the grid.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Pose {
    /// The first axis is level, or it is a circle.
    Level,
    /// The first axis is vertical, so it is `b`.
    Standing,
    Turned,
}

/// A hard ellipse's fill with something cut away: its middle, what lies outside a sweep, or both.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Cut {
    pub fill: Hard,
    /// Of the stroke, in pixels, and at least 1.
    pub width: u32,
    pub start: f32,
    /// Not 0.
    pub sweep: f32,
}

/// A region of an [`Ellipse`].
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Smooth {
    pub ellipse: Ellipse,
    pub stroke: Option<Stroke>,
    pub part: Part,
    /// Of a whole shape, `start` and the sign of `sweep` only place the dashes.
    pub start: f32,
    pub sweep: f32,
    /// The size of a ring's hole as a share of the ellipse's, between 0 and 1. Other parts have 0.
    pub hole: f32,
    pub aliased: bool,
    pub carried: Carried,
}

impl Smooth {
    /// Whether it is the inside of its ellipse, no more and no less.
    #[inline(always)]
    pub fn is_fill(&self) -> bool {
        self.part == Part::Whole && self.stroke.is_none()
    }

    #[inline]
    pub fn region(&self) -> Region {
        let slice = Slice { start: self.start, sweep: self.sweep, tiles: self.aliased };
        let band = self.stroke.map(Stroke::band);
        Region::new(self.ellipse.into(), self.part, slice, self.hole.into(), band)
    }
}

impl Shape {
    /// Gives a smooth shape hard edges: a pixel is lit fully if its centre is in the shape, and
    /// otherwise not at all. Aliased slices that meet, to within `f32` rounding, tile with no gap
    /// or overlap.
    ///
    /// Shapes that already have hard edges are unchanged.
    #[inline]
    pub fn aliased(self) -> Self {
        match self.0 {
            Kind::Smooth(smooth) => Self(Kind::Smooth(Smooth { aliased: true, ..smooth })),
            _ => self,
        }
    }
}

impl From<Rect> for Shape {
    #[inline]
    fn from(rect: Rect) -> Self {
        Self(Kind::Rect(rect))
    }
}

/// Whether a number is finite and not negative.
#[inline]
fn is_size(value: f32) -> bool {
    (0.0..=f32::MAX).contains(&value)
}
