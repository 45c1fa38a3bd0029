//! A plain colour over the pixels, in 16-bit integers: the common case, and the fastest.
//!
//! With `a` the colour's alpha times the coverage, each byte becomes
//! `(source·a + pixel·(255 − a)) / 255`, rounded. The source is the colour as an opaque pixel, so
//! the same sum serves alpha, any channel order and `Xrgb`'s empty byte, and no pixel beneath can
//! make it overflow. The even and the odd bytes are worked on as two vectors of 16-bit halves.

use super::Shader;
use crate::simd::{Ints, Lanes};

/// `OPAQUE` promises that the alpha is 255. It is one word, to fit a register.
#[derive(Clone, Copy)]
pub(in crate::paint) struct Over<const OPAQUE: bool>(u64);

impl<const OPAQUE: bool> Over<OPAQUE> {
    /// `source` is the colour as an opaque pixel.
    #[inline(always)]
    pub fn new(source: u32, alpha: u8) -> Self {
        Self(u64::from(source) | u64::from(alpha) << 32)
    }

    #[inline(always)]
    fn source(self) -> u32 {
        self.0 as u32
    }

    #[inline(always)]
    fn alpha(self) -> u16 {
        (self.0 >> 32) as u16
    }
}

impl<L: Lanes, const OPAQUE: bool> Shader<L> for Over<OPAQUE> {
    #[inline(always)]
    fn constant(&self) -> Option<u32> {
        OPAQUE.then_some(self.source())
    }

    #[inline(always)]
    fn solid(&self, pixels: L::Int, _x: i64, _y: i64) -> L::Int {
        if OPAQUE {
            return L::Int::splat(self.source() as i32);
        }
        blend(self.source(), pixels, L::Int::splat_halves(self.alpha()))
    }

    #[inline(always)]
    fn edge(&self, pixels: L::Int, coverage: L::Int, _x: i64, _y: i64) -> L::Int {
        let mut alpha = coverage | coverage.shift_left(16);
        if !OPAQUE {
            alpha = divide_by_255(
                alpha.mul_halves(L::Int::splat_halves(self.alpha())) + L::Int::splat_halves(128),
            );
        }
        blend(self.source(), pixels, alpha)
    }
}

/// `alpha` is in both halves of each lane.
#[inline(always)]
fn blend<I: Ints>(source: u32, pixels: I, alpha: I) -> I {
    let (source, rest) = (I::splat(source as i32), I::splat_halves(255) - alpha);
    let even = (source & I::splat_halves(255)).mul_halves(alpha) + I::splat_halves(128);
    let odd = source.high_bytes().mul_halves(alpha) + I::splat_halves(128);
    let even = divide_by_255((pixels & I::splat_halves(255)).mul_halves(rest) + even);
    let odd = divide_by_255(pixels.high_bytes().mul_halves(rest) + odd);
    even | odd.shift_left(8)
}

/// Takes `x + 128` in each half, and gives `x / 255` rounded, exactly, for `x` up to 255².
#[inline(always)]
fn divide_by_255<I: Ints>(biased: I) -> I {
    biased.mul_halves_high(I::splat_halves(257))
}
