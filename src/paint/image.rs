//! Images as plain values: borrowed pixels, and where and how they are shown.

use core::fmt;

use super::matrix::Matrix;
use super::texels::Texels;
use super::{Blend, Color, PixelFormat};
use crate::surface::{check_len, check_size};
use crate::{Rect, Result};

/// Borrowed pixels to draw from with [`Canvas::draw_image`](crate::Canvas::draw_image) or
/// [`Canvas::draw_sprite`](crate::Canvas::draw_sprite): yours, or those of a
/// [`Framebuffer`](crate::Framebuffer). Any format can go onto any other.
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
    /// From the first pixel of the top row to the last of the bottom one.
    pub(super) texels: Texels<'a>,
    /// Pixels from one row to the next.
    pub(super) stride: u32,
    pub(super) width: u32,
    pub(super) height: u32,
    pub(super) format: PixelFormat,
    /// Where it lies before the matrix.
    pub(super) place: Rect,
    pub(super) matrix: Option<Matrix>,
    pub(super) smooth: bool,
    pub(super) tint: Color,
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
        Self::of(Texels::Pixels(pixels), width, height, PixelFormat::Xrgb)
    }

    /// Views the start of `coverage` as a white image with those alphas, which is how a font
    /// rasterizer gives a glyph. [`tinted`](Self::tinted) chooses its colour.
    /// [The manual](crate::manual::recipes#truetype-text) writes TrueType text with it.
    ///
    /// ```
    /// use ellipsa::{Color, Framebuffer, Image};
    ///
    /// let glyph = Image::from_coverage(&[255, 51], 2, 1)?;
    /// let mut frame = Framebuffer::new(3, 1)?;
    /// frame.canvas().draw_sprite(glyph.at(1, 0).tinted(Color::RED));
    /// assert_eq!(frame.pixels(), [0, 0x00FF_0000, 0x0033_0000]);
    /// # Ok::<(), ellipsa::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// As for [`new`](Self::new).
    #[inline]
    pub fn from_coverage(coverage: &'a [u8], width: usize, height: usize) -> Result<Self> {
        Self::of(Texels::Coverage(coverage), width, height, PixelFormat::Argb)
    }

    #[inline]
    fn of(texels: Texels<'a>, width: usize, height: usize, format: PixelFormat) -> Result<Self> {
        check_size(width, height)?;
        check_len(texels.len(), width * height)?;
        let (texels, width, height) = (texels.cut(0..width * height), width as u32, height as u32);
        Ok(Self {
            texels,
            stride: width,
            width,
            height,
            format,
            place: Rect::new(0, 0, width, height),
            matrix: None,
            smooth: false,
            tint: Color::WHITE,
            blend: Blend::Over,
            opacity: 1.0,
        })
    }

    /// Says how the pixels are laid out. It converts nothing. Coverage has no layout, and ignores it.
    #[inline]
    pub const fn with_format(self, format: PixelFormat) -> Self {
        match self.texels {
            Texels::Pixels(_) => Self { format, ..self },
            Texels::Coverage(_) => self,
        }
    }

    /// Makes a piece of the pixels the whole image, such as one frame of a sheet. No filter reads
    /// beyond it.
    ///
    /// `rect` counts the image's own pixels, and is cut to them. The piece has its own size and its
    /// corner at (0, 0), so [`at`](Self::at) and [`stretched`](Self::stretched) come afterwards.
    #[inline]
    pub fn part(self, rect: Rect) -> Self {
        let Rect { x, y, width, height } =
            rect.intersection(Rect::new(0, 0, self.width, self.height));
        let first = y as usize * self.stride as usize + x as usize;
        let len = height.saturating_sub(1) * self.stride + width;
        let texels = self.texels.cut(first..first + len as usize);
        Self { texels, width, height, place: Rect::new(0, 0, width, height), ..self }
    }

    /// Puts the top left corner at (x, y). A stretched image keeps its size.
    #[inline]
    pub const fn at(self, x: i32, y: i32) -> Self {
        self.stretched(Rect { x, y, ..self.place })
    }

    /// Lays the image over a rectangle. Each pixel there takes the image's pixel under its centre,
    /// so nothing is blurred, unless the image is [`smooth`](Self::smooth).
    #[inline]
    pub const fn stretched(self, bounds: Rect) -> Self {
        Self { place: bounds, ..self }
    }

    /// The image under a matrix, as in [`Ellipse::transformed`](crate::Ellipse::transformed). Each
    /// pixel takes the image's pixel under its centre, unless the image is [`smooth`](Self::smooth).
    ///
    /// The matrix applies to the image as [`at`](Self::at) or [`stretched`](Self::stretched) places
    /// it, whichever is called first, and after any earlier matrix. A singular matrix, a NaN or an
    /// infinity draws nothing.
    ///
    /// ```
    /// use ellipsa::{Framebuffer, Image};
    ///
    /// let arrow = Image::new(&[1, 2, 3], 3, 1)?;
    /// let mut frame = Framebuffer::new(3, 1)?;
    /// frame.canvas().draw_sprite(arrow.transformed([-1.0, 0.0, 0.0, 1.0, 3.0, 0.0]));
    /// assert_eq!(frame.pixels(), [3, 2, 1]);
    /// # Ok::<(), ellipsa::Error>(())
    /// ```
    #[inline]
    pub fn transformed(self, matrix: [f32; 6]) -> Self {
        let next = Matrix::new(matrix);
        Self { matrix: Some(self.matrix.map_or(next, |first| first.then(next))), ..self }
    }

    /// Filters the image: a pixel takes a weighted mean of the image's pixels round its centre, and
    /// the outline is anti-aliased.
    ///
    /// It is bilinear, and reaches further as the image shrinks, so that a small copy does not
    /// sparkle. Whole-pixel moves, mirrors and quarter turns still copy exactly.
    #[inline]
    pub const fn smooth(self) -> Self {
        Self { smooth: true, ..self }
    }

    /// Multiplies each channel and the alpha by those of a colour. White changes nothing, and a
    /// second tint multiplies the first.
    #[inline]
    pub fn tinted(self, tint: Color) -> Self {
        let [old, new] = [self.tint, tint].map(|color| color.bits.to_le_bytes().map(u16::from));
        let product = |channel: usize| ((old[channel] * new[channel] + 127) / 255) as u8;
        let tint = if self.tint == Color::WHITE {
            tint
        } else {
            Color::rgba(product(2), product(1), product(0), product(3))
        };
        Self { tint, ..self }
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

    /// The pixels that the image lies over, or under a matrix the box round them. As a shape, they
    /// show all of it.
    #[inline]
    pub const fn bounds(self) -> Rect {
        self.reach()
    }

    /// The same without a copy of the image, which measures on a small draw.
    #[inline]
    pub(crate) const fn reach(&self) -> Rect {
        match &self.matrix {
            Some(matrix) => matrix.bounds(self.place),
            None => self.place,
        }
    }

    pub(super) fn is_drawable(&self) -> bool {
        self.texels.len() > 0 && self.opacity.is_finite()
    }

    /// Whether its pixels are opaque, and are shown as they are.
    pub(super) fn is_plain(&self) -> bool {
        !self.format.has_alpha() && self.opacity >= 1.0 && self.tint == Color::WHITE
    }

    pub(super) fn is_stretched(&self) -> bool {
        (self.place.width, self.place.height) != (self.width, self.height)
    }
}

impl fmt::Debug for Image<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Image")
            .field("width", &self.width)
            .field("height", &self.height)
            .field("format", &self.format)
            .field("place", &self.place)
            .field("matrix", &self.matrix)
            .field("smooth", &self.smooth)
            .field("tint", &self.tint)
            .field("blend", &self.blend)
            .field("opacity", &self.opacity)
            .finish_non_exhaustive()
    }
}
