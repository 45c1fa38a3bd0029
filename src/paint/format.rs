//! Where the channels lie in a pixel.

use crate::Color;

/// The layout of a `u32` pixel.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum PixelFormat {
    /// `0x00RRGGBB` and always opaque, as in minifb and softbuffer. A top byte that starts as 0
    /// stays 0.
    #[default]
    Xrgb,
    /// `0xAARRGGBB`, premultiplied.
    Argb,
    /// The bytes R, G, B, A in memory, premultiplied, as in `pixels` and tiny-skia.
    Rgba,
}

impl PixelFormat {
    /// The lowest bit of red, green, blue and alpha.
    #[inline(always)]
    pub(crate) const fn shifts(self) -> [u32; 4] {
        match self {
            Self::Xrgb | Self::Argb => [16, 8, 0, 24],
            Self::Rgba if cfg!(target_endian = "little") => [0, 8, 16, 24],
            Self::Rgba => [24, 16, 8, 0],
        }
    }

    #[inline(always)]
    pub(crate) const fn has_alpha(self) -> bool {
        !matches!(self, Self::Xrgb)
    }

    /// The pixel that shows `color` at full strength, whatever its alpha.
    #[inline(always)]
    pub(crate) const fn opaque(self, color: Color) -> u32 {
        match self {
            Self::Xrgb => color.bits & 0x00FF_FFFF,
            Self::Argb => color.bits | 0xFF00_0000,
            Self::Rgba => (color.bits << 8 | 0xFF).to_be(),
        }
    }
}
