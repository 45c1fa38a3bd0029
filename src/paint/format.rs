//! Where the channels lie in a pixel.

use crate::Color;
use crate::simd::Ints;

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
    #[cfg(feature = "png")]
    #[inline(always)]
    pub(crate) const fn shifts(self) -> [u32; 4] {
        match self {
            Self::Xrgb | Self::Argb => [16, 8, 0, 24],
            Self::Rgba if cfg!(target_endian = "little") => [0, 8, 16, 24],
            Self::Rgba => [24, 16, 8, 0],
        }
    }

    /// Whether red and blue are the other way round from `0xAARRGGBB`, once alpha is on top.
    #[inline(always)]
    pub(super) const fn is_swapped(self) -> bool {
        matches!(self, Self::Rgba) && cfg!(target_endian = "little")
    }

    /// Whether alpha is the lowest byte, as only `Rgba` on a big-endian CPU has it.
    #[inline(always)]
    const fn has_alpha_last(self) -> bool {
        matches!(self, Self::Rgba) && cfg!(target_endian = "big")
    }

    /// Moves the alpha of pixels to their top byte, where shaders expect it.
    #[inline(always)]
    pub(super) fn alpha_to_top<I: Ints>(self, pixels: I) -> I {
        if self.has_alpha_last() { rotate_left(pixels, 24) } else { pixels }
    }

    /// Undoes `alpha_to_top`.
    #[inline(always)]
    pub(super) fn alpha_from_top<I: Ints>(self, pixels: I) -> I {
        if self.has_alpha_last() { rotate_left(pixels, 8) } else { pixels }
    }

    /// The colour's channels in the order of a pixel that has alpha on top, lowest byte first.
    #[inline(always)]
    pub(super) const fn channels(self, color: Color) -> [u8; 4] {
        let [b, g, r, a] = color.bits.to_le_bytes();
        if self.is_swapped() { [r, g, b, a] } else { [b, g, r, a] }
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

#[inline(always)]
pub(super) fn rotate_left<I: Ints>(lanes: I, bits: u32) -> I {
    lanes.shift_left(bits) | lanes.shift_right(32 - bits) & I::splat((1 << bits) - 1)
}
