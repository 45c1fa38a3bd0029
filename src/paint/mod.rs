//! From spans to pixels. Nothing here knows how a shape is scanned.

mod color;
mod format;
mod mix;
mod over;
mod painter;
mod radial;
mod srgb;

pub use color::Color;
pub use format::PixelFormat;
pub(crate) use painter::Draw;

/// What a shape is drawn with. A bare [`Color`] is a paint.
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
    inner: Color,
    /// The same as `inner` in a plain colour.
    outer: Color,
    blend: Blend,
    linear: bool,
}

impl Paint {
    /// A gradient from the centre of the shape's ellipse to its rim, which follows its radii and
    /// rotation. Beyond the rim it stays `outer`. A [`Rect`](crate::Rect) uses the ellipse that
    /// fits in it.
    ///
    /// The colours are mixed premultiplied, so fading to [`Color::TRANSPARENT`] has no dark fringe.
    #[inline]
    pub const fn radial(inner: Color, outer: Color) -> Self {
        Self { inner, outer, blend: Blend::Over, linear: false }
    }

    /// Chooses how the paint combines with the pixels beneath.
    #[inline]
    pub const fn blend(self, blend: Blend) -> Self {
        Self { blend, ..self }
    }

    /// Blends amounts of light rather than sRGB values, so that white half covering black gives
    /// 188, not 128. Thin bright lines look more even, and drawing takes longer.
    #[inline]
    pub const fn linear_light(self) -> Self {
        Self { linear: true, ..self }
    }
}

impl From<Color> for Paint {
    #[inline]
    fn from(color: Color) -> Self {
        Self::radial(color, color)
    }
}

/// How a paint combines with the pixel beneath.
///
/// The formulas hold, to within 1/255, for each premultiplied channel and for alpha, on a scale of
/// 0 to 1. `c` is the pixel's coverage, `S` the paint times `c`, `D` the pixel, and `Sa` and `Da`
/// their alphas. In [`PixelFormat::Xrgb`], `Da` is 1.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Blend {
    /// `S + D·(1 − Sa)`: the paint covers what is beneath.
    #[default]
    Over,
    /// `S + D·(1 − c)`: the paint takes the pixel's place, alpha included.
    Replace,
    /// `min(1, S + D)`: for glows and sparks.
    Add,
    /// `S·D + S·(1 − Da) + D·(1 − Sa)`: for shadows and tints.
    Multiply,
    /// `S + D − S·D`: brightens without clipping.
    Screen,
    /// `D·(1 − Sa)`: cuts a hole, which is black in [`PixelFormat::Xrgb`].
    Erase,
}
