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
mod rounded_rect;
mod rounding;
mod smooth;
mod stroke;
mod transform;

pub use ellipse::Ellipse;
pub(crate) use frame::{Carried, Frame};
pub use hit::Hit;
pub use line::Line;
pub use pixel_ellipse::PixelEllipse;
pub use rect::Rect;
pub use rounded_rect::RoundedRect;
pub(crate) use smooth::{Figure, Section, Smooth};
pub use stroke::Stroke;

use crate::math::length;

/// Something to draw, made from an [`Ellipse`], a [`PixelEllipse`], a [`Line`], a [`RoundedRect`] or
/// a [`Rect`].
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
const _: () = assert!(size_of::<Shape>() <= 88);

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

impl Shape {
    /// Gives a smooth shape hard edges: a pixel is lit fully if its centre is in the shape, and
    /// otherwise not at all. Aliased slices that meet, to within `f32` rounding, tile with no gap
    /// or overlap.
    ///
    /// An aliased line or rounded rectangle holds the centres on its left edges and its top. A blur
    /// is dropped, and shapes that already have hard edges are unchanged.
    #[inline]
    pub fn aliased(self) -> Self {
        match self.0 {
            Kind::Smooth(Smooth { figure: Figure::Rect(rect), .. }) => rect.into(),
            Kind::Smooth(smooth) => {
                Self(Kind::Smooth(Smooth { aliased: true, sigma: 0.0, ..smooth }))
            }
            _ => self,
        }
    }

    /// Blurs a smooth shape or a [`Rect`] with a Gaussian whose standard deviation is `sigma`
    /// pixels: a soft shadow, or a glow. It fades out about 3σ beyond the edge, and takes no layer.
    ///
    /// Every pixel is within 1.5/255 of the true convolution, so light is conserved and σ can be
    /// animated from 0. A σ of 0 or less adds no blur, and two blurs add in squares. An aliased
    /// shape turns smooth, and the shapes of a [`PixelEllipse`] are unchanged.
    ///
    /// ```
    /// use ellipsa::{Color, Framebuffer, RoundedRect};
    ///
    /// let mut frame = Framebuffer::new(100, 60)?;
    /// let glow = RoundedRect::new(20.5, 15.0, 60.0, 30.0, 4.0).fill().blurred(3.0);
    /// frame.canvas().draw(glow, Color::BLUE);
    /// // On the edge, it is half as bright.
    /// assert!(matches!(frame.pixels()[30 * 100 + 20], 127 | 128));
    /// # Ok::<(), ellipsa::Error>(())
    /// ```
    #[inline]
    pub fn blurred(self, sigma: f32) -> Self {
        match self.0 {
            _ if !sigma.is_finite() => Self(Kind::Empty),
            Kind::Rect(rect) if sigma > 0.0 && !rect.is_empty() => {
                Figure::Rect(rect).shape().with_blur(sigma)
            }
            Kind::Smooth(smooth) if sigma > 0.0 && smooth.sigma > 0.0 => {
                self.with_blur(length(smooth.sigma.into(), sigma.into()) as f32)
            }
            _ => self.with_blur(sigma.max(0.0)),
        }
    }

    /// Makes a smooth shape smooth again, with this blur if it is more than it has.
    #[inline]
    fn with_blur(self, sigma: f32) -> Self {
        match self.0 {
            Kind::Smooth(_) if sigma > f32::MAX => Self(Kind::Empty),
            Kind::Smooth(smooth) => Self(Kind::Smooth(Smooth {
                sigma: sigma.max(smooth.sigma),
                aliased: false,
                ..smooth
            })),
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
