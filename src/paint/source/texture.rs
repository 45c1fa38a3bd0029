//! The pixels of an image, in the channel order of the surface and with their tint and opacity.

use super::{ONE, Source, Tone};
use crate::paint::format::rotate_left;
use crate::paint::{Image, PixelFormat};
use crate::simd::{Ints, Lanes};

/// `sampler` finds the pixels, and this converts them.
pub(in crate::paint) struct Texture<S> {
    sampler: S,
    format: PixelFormat,
    /// Whether red and blue must change places.
    swap: bool,
    /// The bits to set in each pixel, which make `Xrgb` opaque.
    opaque: i32,
    tint: Tone<u32>,
}

/// What opaque white in an image becomes on a surface.
#[inline(always)]
pub(in crate::paint) fn tint(image: &Image<'_>, target: PixelFormat) -> Tone<u32> {
    let tone = Tone::premultiplied(target.channels(image.tint));
    if image.opacity >= 1.0 {
        return tone;
    }
    let opacity = (image.opacity.max(0.0) * f32::from(ONE) + 0.5) as u32;
    let fade = |channel: u32| channel * opacity / u32::from(ONE);
    let fade = |halves: u32| fade(halves & 0xFFFF) | fade(halves >> 16) << 16;
    Tone { even: fade(tone.even), odd: fade(tone.odd) }
}

impl<S> Texture<S> {
    #[inline(always)]
    pub fn new(sampler: S, image: &Image<'_>, target: PixelFormat) -> Self {
        Self {
            sampler,
            format: image.format,
            swap: image.format.is_swapped() != target.is_swapped(),
            opaque: if image.format.has_alpha() { 0 } else { 0xFF << 24 },
            tint: tint(image, target),
        }
    }

    /// The colours that are offered for some of the image's pixels.
    #[inline(always)]
    pub fn tone<I: Ints>(&self, pixels: I) -> Tone<I> {
        let pixels = self.format.alpha_to_top(pixels);
        let mut fractions = Tone::fractions(pixels | I::splat(self.opaque));
        if self.swap {
            fractions.even = rotate_left(fractions.even, 16);
        }
        self.tint.splat().scaled(fractions)
    }

    /// The colours of an `Xrgb` image, with 0 in the top byte.
    #[inline(always)]
    pub fn without_alpha<L: Lanes>(&self, at: S::Cursor) -> L::Int
    where
        S: Source<L, Color = L::Int>,
    {
        let (pixels, splat) = (self.sampler.color(at), L::Int::splat);
        if self.swap {
            rotate_left(pixels & splat(0x00FF_00FF), 16) | pixels & splat(0xFF00)
        } else {
            pixels & splat(0x00FF_FFFF)
        }
    }
}

impl<L: Lanes, S: Source<L, Color = L::Int>> Source<L> for Texture<S> {
    type Color = Tone<L::Int>;
    type Cursor = S::Cursor;

    #[inline(always)]
    fn cursor(&self, x: i64, y: i64) -> S::Cursor {
        self.sampler.cursor(x, y)
    }

    #[inline(always)]
    fn advance(&self, at: S::Cursor) -> S::Cursor {
        self.sampler.advance(at)
    }

    #[inline(always)]
    fn color(&self, at: S::Cursor) -> Tone<L::Int> {
        self.tone(self.sampler.color(at))
    }
}
