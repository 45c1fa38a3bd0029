//! A plain colour over the pixels, in 16-bit integers: the common case, and the fastest.
//!
//! With `a` the colour's alpha times the coverage, each byte becomes
//! `(source·a + pixel·(255 − a)) / 255`, rounded. The source is the colour as an opaque pixel, so
//! the same sum serves alpha, any channel order and `Xrgb`'s empty byte, and no pixel beneath can
//! make it overflow. The even and the odd bytes are worked on as two vectors of 16-bit halves.

use crate::simd::Ints;

/// `OPAQUE` promises that the alpha is 255. It is one word, to fit a register.
#[derive(Clone, Copy)]
pub(super) struct Over<const OPAQUE: bool>(u64);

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

    /// The same colour, with no promise.
    #[inline(always)]
    pub fn any(self) -> Over<false> {
        Over(self.0)
    }

    /// The same colour with the promise, if it holds.
    #[inline(always)]
    pub fn opaque(self) -> Option<Over<true>> {
        (self.alpha() == 255).then_some(Over(self.0))
    }

    /// The pixel that `solid` always gives, if there is one.
    #[inline(always)]
    pub fn constant(self) -> Option<u32> {
        OPAQUE.then_some(self.source())
    }

    /// Equals `edge` with a coverage of 255.
    #[inline(always)]
    pub fn solid<I: Ints>(self, pixels: I) -> I {
        if OPAQUE {
            return I::splat(self.source() as i32);
        }
        blend(self.source(), pixels, I::splat_halves(self.alpha()))
    }

    #[inline(always)]
    pub fn edge<I: Ints>(self, pixels: I, coverage: I) -> I {
        let (mut alpha, half) = (coverage.spread_low_half(), I::splat_halves(128));
        if !OPAQUE {
            alpha =
                alpha.mul_add_halves(I::splat_halves(self.alpha()), half).divide_halves_by_255();
        }
        blend(self.source(), pixels, alpha)
    }
}

/// `alpha` is in both halves of each lane.
#[inline(always)]
fn blend<I: Ints>(source: u32, pixels: I, alpha: I) -> I {
    let (source, rest) = (I::splat(source as i32), I::splat_halves(255) - alpha);
    let even = (source & I::splat_halves(255)).mul_add_halves(alpha, I::splat_halves(128));
    let odd = source.high_bytes().mul_add_halves(alpha, I::splat_halves(128));
    let even = (pixels & I::splat_halves(255)).mul_add_halves(rest, even).divide_halves_by_255();
    let odd = pixels.high_bytes().mul_add_halves(rest, odd).divide_halves_by_255();
    // As a shift of the halves, this cancels one that ends the division.
    even | odd.mul_halves(I::splat_halves(256))
}
