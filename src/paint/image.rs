//! Images as plain values: borrowed pixels, and where and how they are shown.

use core::fmt;

use super::{Blend, PixelFormat};
use crate::surface::{check_len, check_size};
use crate::{Rect, Result};

/// Borrowed pixels to draw from with [`Canvas::draw_image`](crate::Canvas::draw_image): yours, or
/// those of a [`Framebuffer`](crate::Framebuffer). Any format can go onto any other.
///
/// ```
/// use ellipsa::{Color, Ellipse, Framebuffer, PixelFormat};
///
/// // Shapes that overlap fade as one if they are drawn on a layer first.
/// let mut layer = Framebuffer::new(40, 20)?.with_format(PixelFormat::Argb);
/// for x in [15.0, 25.0] {
///     layer.canvas().draw(Ellipse::circle(x, 10.0, 9.0).fill(), Color::WHITE);
/// }
///
/// let mut frame = Framebuffer::new(100, 100)?;
/// let cloud = layer.image().at(30, 40).opacity(0.4);
/// frame.canvas().draw_image(cloud.bounds(), cloud);
/// assert_eq!(frame.pixels()[50 * 100 + 50], 0x0066_6666);
/// # Ok::<(), ellipsa::Error>(())
/// ```
#[derive(Clone, Copy)]
#[must_use]
pub struct Image<'a> {
    /// Exactly `width` × `height`.
    pub(super) pixels: &'a [u32],
    pub(super) width: u32,
    pub(super) height: u32,
    pub(super) format: PixelFormat,
    pub(super) bounds: Rect,
    pub(super) blend: Blend,
    pub(super) opacity: f32,
}

impl<'a> Image<'a> {
    /// Views the start of `pixels` as `height` rows of `width` pixels, in [`PixelFormat::Xrgb`] and
    /// so opaque. Its top left corner lies at (0, 0).
    ///
    /// # Errors
    ///
    /// If a side is over 32,768 or the buffer is too short.
    pub fn new(pixels: &'a [u32], width: usize, height: usize) -> Result<Self> {
        check_size(width, height)?;
        check_len(pixels.len(), width * height)?;
        let (pixels, width, height) = (&pixels[..width * height], width as u32, height as u32);
        let (format, bounds) = (PixelFormat::Xrgb, Rect::new(0, 0, width, height));
        Ok(Self { pixels, width, height, format, bounds, blend: Blend::Over, opacity: 1.0 })
    }

    /// Says how the pixels are laid out. It converts nothing.
    #[inline]
    pub const fn with_format(self, format: PixelFormat) -> Self {
        Self { format, ..self }
    }

    /// Puts the top left corner at (x, y). A stretched image keeps its size.
    #[inline]
    pub const fn at(self, x: i32, y: i32) -> Self {
        self.stretched(Rect { x, y, ..self.bounds })
    }

    /// Lays the image over a rectangle. Each pixel there takes the image's pixel under its centre,
    /// so nothing is blurred.
    #[inline]
    pub const fn stretched(self, bounds: Rect) -> Self {
        Self { bounds, ..self }
    }

    /// Chooses how the image combines with the pixels beneath.
    #[inline]
    pub const fn blend(self, blend: Blend) -> Self {
        Self { blend, ..self }
    }

    /// Scales the image's alpha by a factor from 0 to 1, to which other numbers are clamped. With a
    /// NaN or an infinity, the image draws nothing.
    #[inline]
    pub const fn opacity(self, opacity: f32) -> Self {
        Self { opacity, ..self }
    }

    /// The pixels that the image lies over. As a shape, they show all of it.
    #[inline]
    pub const fn bounds(self) -> Rect {
        self.bounds
    }

    pub(super) fn is_drawable(&self) -> bool {
        !self.pixels.is_empty() && self.opacity.is_finite()
    }

    pub(super) fn is_opaque(&self) -> bool {
        !self.format.has_alpha() && self.opacity >= 1.0
    }

    pub(super) fn is_stretched(&self) -> bool {
        (self.bounds.width, self.bounds.height) != (self.width, self.height)
    }
}

impl fmt::Debug for Image<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Image")
            .field("width", &self.width)
            .field("height", &self.height)
            .field("format", &self.format)
            .field("bounds", &self.bounds)
            .field("blend", &self.blend)
            .field("opacity", &self.opacity)
            .finish_non_exhaustive()
    }
}
