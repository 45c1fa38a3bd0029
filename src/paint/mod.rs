//! From spans to pixels. Nothing here knows how a shape is scanned.
//!
//! ```text
//!             ┌→ painter  → over ────────────┐
//! rasterizer ─┤                              ├→ Surface
//!             └→ receiver → shader ← source ─┘
//! ```
//!
//! A [`source`] says what colour a pixel is offered, and a [`shader`] blends that in, so any source
//! joins any blend. They all sit behind the [`receiver`], and share one copy of the rasterizers. A
//! plain colour [`over`] the pixels is common enough to be compiled into them, by the [`painter`].
//! An image that is turned or filtered is a [`sprite`], which has a receiver of its own and the
//! same shader. A [`glyph`] needs no rasterizer. [`draw`] makes the choice, and alone knows all
//! these parts.

mod blend;
mod color;
mod draw;
mod format;
mod glyph;
mod gradient;
mod image;
mod matrix;
mod over;
mod painter;
mod receiver;
mod shader;
mod source;
mod sprite;
mod srgb;
#[cfg(test)]
mod tests;
mod texels;

pub use blend::Blend;
pub use color::Color;
pub(crate) use draw::Draw;
pub use format::PixelFormat;
pub(crate) use gradient::Graded;
pub use gradient::Gradient;
pub use image::Image;

/// What a shape is drawn with. A bare [`Color`] is a paint, and a [`Gradient`] makes one.
///
/// ```
/// use ellipsa::{Blend, Color, Ellipse, Framebuffer, Paint};
///
/// let mut frame = Framebuffer::new(100, 100)?;
/// let glow = Paint::radial(Color::hex(0xFF8800), Color::TRANSPARENT).blend(Blend::Add);
/// frame.canvas().draw(Ellipse::circle(50.0, 50.0, 40.0).fill(), glow);
/// # Ok::<(), ellipsa::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[must_use]
pub struct Paint {
    pub(crate) fill: Fill,
    pub(crate) mode: Mode,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Fill {
    Color(Color),
    Gradient(Graded),
}

/// How a fill is laid on the pixels.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Mode {
    blend: Blend,
    linear_light: bool,
}

impl Paint {
    #[inline]
    const fn new(fill: Fill) -> Self {
        Self { fill, mode: Mode { blend: Blend::Over, linear_light: false } }
    }

    /// A gradient from the centre of the shape's ellipse to its rim, which follows its radii and
    /// rotation. Beyond the rim it stays `outer`. A [`Rect`](crate::Rect) uses the ellipse that
    /// fits in it.
    ///
    /// The colours are mixed premultiplied, so fading to [`Color::TRANSPARENT`] has no dark fringe.
    /// It is [`Gradient::radial`] with stops at 0 and 1.
    #[inline]
    pub const fn radial(inner: Color, outer: Color) -> Self {
        Gradient::new([(0.0, inner), (1.0, outer)]).radial()
    }

    /// Chooses how the paint combines with the pixels beneath.
    #[inline]
    pub const fn blend(mut self, blend: Blend) -> Self {
        self.mode.blend = blend;
        self
    }

    /// Multiplies the alpha of the colour, or of every stop, by a share from 0 to 1, to which other
    /// numbers are clamped. With a NaN or an infinity, the paint draws nothing.
    ///
    /// ```
    /// use ellipsa::{Color, Paint};
    ///
    /// let fading = Paint::radial(Color::RED, Color::BLUE.with_alpha(100)).opacity(0.2);
    /// assert_eq!(fading, Paint::radial(Color::RED.with_alpha(51), Color::BLUE.with_alpha(20)));
    /// ```
    #[inline]
    pub const fn opacity(self, share: f32) -> Self {
        Self { fill: self.fill.faded(share), ..self }
    }

    /// Rounds each result up or down by a fine pattern, which hides the bands of a gentle gradient.
    ///
    /// The pattern is fixed to the canvas and repeats every 8 pixels. A pixel that the paint does not
    /// change stays as it is. A dithered colour takes as long as a gradient.
    #[inline]
    pub const fn dithered(self) -> Self {
        Self { fill: self.fill.dithered(), ..self }
    }

    /// Blends amounts of light rather than sRGB values, so that white half covering black gives
    /// 188, not 128. Thin bright lines look more even, and drawing takes longer.
    #[inline]
    pub const fn linear_light(mut self) -> Self {
        self.mode.linear_light = true;
        self
    }
}

impl From<Color> for Paint {
    #[inline]
    fn from(color: Color) -> Self {
        Self::new(Fill::Color(color))
    }
}
