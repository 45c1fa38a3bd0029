//! Blends of amounts of light, in `f32`: decode the pixel, blend, and encode it again.
//!
//! Near black, one step of sRGB is 1/3300 of white, which leaves 16 bits no room for the fit of the
//! curve and the division by alpha.

use super::Shader;
use crate::paint::source::{ALPHA, Light, Source};
use crate::paint::{Blend, PixelFormat, srgb};
use crate::simd::{Floats, Ints, Lanes};

pub(in crate::paint) struct Lit<S> {
    pub source: S,
    pub blend: Blend,
    pub format: PixelFormat,
    /// What a fully covered pixel becomes, if that is always the same.
    pub constant: Option<u32>,
}

impl<L: Lanes, S: Source<L, Color = Light<L::Single>>> Shader<L> for Lit<S> {
    type Source = S;

    #[inline(always)]
    fn source(&self) -> &S {
        &self.source
    }

    #[inline(always)]
    fn solid(&self, pixels: L::Int, at: S::Cursor) -> L::Int {
        match self.constant {
            Some(pixel) => L::Int::splat(pixel as i32),
            None => self.lay(self.source.color(at), L::Single::splat(1.0), pixels),
        }
    }

    #[inline(always)]
    fn edge(&self, pixels: L::Int, coverage: L::Int, at: S::Cursor) -> L::Int {
        let (zero, share) = (L::Single::splat(0.0), fraction::<L::Single>(coverage));
        // Many vectors along an edge have no partly covered pixel, and a test is far cheaper.
        if !zero.any_less(share) {
            return pixels;
        }
        match self.constant {
            Some(pixel) if !zero.any_less(share * (L::Single::splat(1.0) - share)) => {
                coverage.if_less(L::Int::splat(255), pixels, L::Int::splat(pixel as i32))
            }
            _ => self.lay(self.source.color(at), share, pixels),
        }
    }
}

impl<S> Lit<S> {
    #[inline(always)]
    fn lay<F: Floats>(&self, mut source: Light<F>, share: F, pixels: F::Int) -> F::Int {
        for channel in &mut source {
            *channel = *channel * share;
        }
        let result = blend(self.blend, source, decode(pixels, self.format), share);

        // Where the paint has no effect the pixel is kept as it is. Encoding it again would clear
        // `Xrgb`'s top byte, and change a colour that exceeds its alpha.
        let effect = if self.blend == Blend::Replace { share } else { source[ALPHA] };
        let effect = (effect * F::splat(65536.0 * 256.0)).to_ints();
        effect.if_less(F::Int::splat(1), pixels, encode(result, self.format))
    }
}

/// Each formula is S·gain + D·kept, and the gain may have a term in D.
#[inline(always)]
fn blend<F: Floats>(blend: Blend, source: Light<F>, beneath: Light<F>, share: F) -> Light<F> {
    let (zero, one) = (F::splat(0.0), F::splat(1.0));
    let (gain, by_pixel, kept) = match blend {
        Blend::Over => (one, zero, one - source[ALPHA]),
        Blend::Replace => (one, zero, one - share),
        Blend::Add => (one, zero, one),
        Blend::Multiply => (one - beneath[ALPHA], one, one - source[ALPHA]),
        Blend::Screen => (one, F::splat(-1.0), one),
        Blend::Erase => (zero, zero, one - source[ALPHA]),
    };
    let mut result = beneath;
    for i in 0..4 {
        result[i] = (source[i] * (gain + by_pixel * beneath[i]) + beneath[i] * kept).min(one);
    }
    result
}

/// The curve applies to straight values, so alpha is divided out and multiplied in again.
#[inline(always)]
fn decode<F: Floats>(pixels: F::Int, format: PixelFormat) -> Light<F> {
    let (pixels, one) = (format.alpha_to_top(pixels), F::splat(1.0));
    let mut light = [one; 4];
    for (channel, shift) in light.iter_mut().zip([0, 8, 16, 24]) {
        *channel = fraction(pixels.shift_right(shift) & F::Int::splat(255));
    }
    let alpha = if format.has_alpha() { light[ALPHA] } else { one };
    let inverse = inverse(alpha, format);
    for channel in &mut light[..ALPHA] {
        *channel = alpha * srgb::decode((*channel * inverse).min(one));
    }
    light[ALPHA] = alpha;
    light
}

#[inline(always)]
fn encode<F: Floats>(light: Light<F>, format: PixelFormat) -> F::Int {
    let alpha = if format.has_alpha() { light[ALPHA] } else { F::splat(1.0) };
    let (inverse, scale) = (inverse(alpha, format), alpha * F::splat(255.0));
    let mut pixels = F::Int::splat(0);
    if format.has_alpha() {
        pixels = (scale + F::splat(0.5)).to_ints().shift_left(24);
    }
    for (&channel, shift) in light.iter().zip([0, 8, 16]) {
        let straight = srgb::encode(channel * inverse).min(F::splat(1.0));
        pixels = pixels | (straight * scale + F::splat(0.5)).to_ints().shift_left(shift);
    }
    format.alpha_from_top(pixels)
}

#[inline(always)]
fn inverse<F: Floats>(alpha: F, format: PixelFormat) -> F {
    let one = F::splat(1.0);
    if format.has_alpha() { one / alpha.max(F::splat(1e-12)) } else { one }
}

/// 255 gives exactly 1.
#[inline(always)]
fn fraction<F: Floats>(byte: F::Int) -> F {
    F::from_ints(byte) * F::splat(1.0 / 255.0)
}
