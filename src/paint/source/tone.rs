//! Vectors of colours with 16 bits a channel.
//!
//! A channel is a byte with eight more bits of fraction, so 1 is 255·256. A *fraction* is on the
//! scale of 65,535 instead, to which a byte is brought by repeating it. The high half of the product
//! of a channel and a fraction is then a channel again, at most 2/256 of a step too low.

use core::ops::{Add, Sub};

use crate::simd::Ints;

/// A channel at its fullest.
pub(in crate::paint) const ONE: u16 = 255 << 8;

/// The channels of a pixel's even bytes and of its odd ones, in the halves of two vectors. Alpha is
/// the high half of `odd`.
#[derive(Clone, Copy)]
pub(in crate::paint) struct Tone<I> {
    pub even: I,
    pub odd: I,
}

impl Tone<u32> {
    /// Takes straight channels in the order of a pixel's bytes.
    #[inline(always)]
    pub fn premultiplied([first, second, third, alpha]: [u8; 4]) -> Self {
        let scale = |low: u8, high: u8| {
            // Each product times 256/255, rounded, is itself plus its own 255th.
            let products = (u32::from(low) | u32::from(high) << 16) * u32::from(alpha);
            let biased = products + 0x0080_0080;
            products + ((biased + (biased >> 8 & 0x00FF_00FF)) >> 8 & 0x00FF_00FF)
        };
        Self { even: scale(first, third), odd: scale(second, 255) }
    }

    #[inline(always)]
    pub fn splat<I: Ints>(self) -> Tone<I> {
        Tone { even: I::splat(self.even as i32), odd: I::splat(self.odd as i32) }
    }
}

impl<I: Ints> Tone<I> {
    /// All four channels alike. `halves` has the value in both halves of each lane.
    #[inline(always)]
    pub fn gray(halves: I) -> Self {
        Self { even: halves, odd: halves }
    }

    /// The bytes of pixels as channels.
    #[inline(always)]
    pub fn channels(pixels: I) -> Self {
        Self {
            even: pixels.mul_halves(I::splat_halves(256)),
            odd: pixels & I::splat_halves(0xFF00),
        }
    }

    /// The bytes of pixels as fractions.
    #[inline(always)]
    pub fn fractions(pixels: I) -> Self {
        Self { even: pixels.spread_low_bytes(), odd: pixels.spread_high_bytes() }
    }

    /// Alpha in all four channels.
    #[inline(always)]
    pub fn alpha(self) -> Self {
        Self::gray(self.odd.spread_high_half())
    }

    #[inline(always)]
    pub fn scaled(self, fractions: Self) -> Self {
        Self {
            even: self.even.mul_halves_high(fractions.even),
            odd: self.odd.mul_halves_high(fractions.odd),
        }
    }

    #[inline(always)]
    pub fn saturating_add(self, other: Self) -> Self {
        Self {
            even: self.even.saturating_add_halves(other.even),
            odd: self.odd.saturating_add_halves(other.odd),
        }
    }

    #[inline(always)]
    pub fn saturating_sub(self, other: Self) -> Self {
        Self {
            even: self.even.saturating_sub_halves(other.even),
            odd: self.odd.saturating_sub_halves(other.odd),
        }
    }

    /// The nearest pixels.
    #[inline(always)]
    pub fn rounded(self) -> I {
        (self + Self::gray(I::splat_halves(128))).truncated()
    }

    /// Pixels of the channels' whole parts.
    #[inline(always)]
    pub fn truncated(self) -> I {
        self.even.high_bytes() | self.odd & I::splat_halves(0xFF00)
    }
}

/// No channel may overflow.
impl<I: Ints> Add for Tone<I> {
    type Output = Self;
    #[inline(always)]
    fn add(self, other: Self) -> Self {
        Self { even: self.even + other.even, odd: self.odd + other.odd }
    }
}

/// No channel may go below 0.
impl<I: Ints> Sub for Tone<I> {
    type Output = Self;
    #[inline(always)]
    fn sub(self, other: Self) -> Self {
        Self { even: self.even - other.even, odd: self.odd - other.odd }
    }
}
