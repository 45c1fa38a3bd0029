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
            None => {
                let threshold = self.source.threshold(at);
                self.lay(self.source.color(at), L::Single::splat(1.0), threshold, pixels)
            }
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
            _ => self.lay(self.source.color(at), share, self.source.threshold(at), pixels),
        }
    }
}

impl<S> Lit<S> {
    #[inline(always)]
    fn lay<F: Floats>(
        &self,
        mut source: Light<F>,
        share: F,
        threshold: F::Int,
        pixels: F::Int,
    ) -> F::Int {
        for channel in &mut source {
            *channel = *channel * share;
        }
        let result = blend(self.blend, source, decode(pixels, self.format), share);

        // Where the paint has no effect the pixel is kept as it is. Encoding it again would clear
        // `Xrgb`'s top byte, and change a colour that exceeds its alpha.
        let effect = if self.blend == Blend::Replace { share } else { source[ALPHA] };
        let effect = (effect * F::splat(65536.0 * 256.0)).to_ints();
        let threshold = F::from_ints(threshold & F::Int::splat(255)) * F::splat(1.0 / 256.0);
        effect.if_less(F::Int::splat(1), pixels, encode(result, threshold, self.format))
    }
}

/// Each formula is what the source gives, plus a share of the pixel that is kept.
#[inline(always)]
fn blend<F: Floats>(blend: Blend, source: Light<F>, beneath: Light<F>, share: F) -> Light<F> {
    let one = F::splat(1.0);
    let (mut given, mut kept) = (source, one - source[ALPHA]);
    match blend {
        Blend::Over => {}
        Blend::Replace => kept = one - share,
        Blend::Add => kept = one,
        Blend::Multiply => {
            for i in 0..4 {
                given[i] = source[i] * (one - beneath[ALPHA] + beneath[i]);
            }
        }
        Blend::Screen => {
            for i in 0..4 {
                given[i] = source[i] * (one - beneath[i]);
            }
            kept = one;
        }
        Blend::Erase => given = [F::splat(0.0); 4],
    }
    for i in 0..4 {
        given[i] = (given[i] + beneath[i] * kept).min(one);
    }
    given
}

/// The curve applies to straight values, so any alpha is divided out and multiplied in again.
#[inline(always)]
fn decode<F: Floats>(pixels: F::Int, format: PixelFormat) -> Light<F> {
    let (pixels, mut light) = (format.alpha_to_top(pixels), [F::splat(1.0); 4]);
    for (channel, shift) in light.iter_mut().zip([0, 8, 16]) {
        *channel = fraction(pixels.shift_right(shift) & F::Int::splat(255));
    }
    if format.has_alpha() {
        light[ALPHA] = fraction(pixels.shift_right(24) & F::Int::splat(255));
        divide_out(&mut light);
    }
    for channel in &mut light[..ALPHA] {
        *channel = srgb::decode(*channel);
    }
    if format.has_alpha() {
        multiply_in(&mut light);
    }
    light
}

#[inline(always)]
fn encode<F: Floats>(mut light: Light<F>, threshold: F, format: PixelFormat) -> F::Int {
    if format.has_alpha() {
        divide_out(&mut light);
    }
    for channel in &mut light[..ALPHA] {
        *channel = srgb::encode(*channel);
    }
    let mut pixels = F::Int::splat(0);
    if format.has_alpha() {
        multiply_in(&mut light);
        pixels = byte(light[ALPHA], threshold).shift_left(24);
    }
    for (&channel, shift) in light.iter().zip([0, 8, 16]) {
        pixels = pixels | byte(channel, threshold).shift_left(shift);
    }
    format.alpha_from_top(pixels)
}

#[inline(always)]
fn divide_out<F: Floats>([colors @ .., alpha]: &mut Light<F>) {
    let inverse = F::splat(1.0) / alpha.max(F::splat(1e-12));
    for channel in colors {
        *channel = (*channel * inverse).min(F::splat(1.0));
    }
}

#[inline(always)]
fn multiply_in<F: Floats>([colors @ .., alpha]: &mut Light<F>) {
    for channel in colors {
        *channel = *channel * *alpha;
    }
}

#[inline(always)]
fn byte<F: Floats>(fraction: F, threshold: F) -> F::Int {
    (fraction * F::splat(255.0) + threshold).to_ints()
}

/// 255 gives exactly 1.
#[inline(always)]
fn fraction<F: Floats>(byte: F::Int) -> F {
    F::from_ints(byte) * F::splat(1.0 / 255.0)
}
