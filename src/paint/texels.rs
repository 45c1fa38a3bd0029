//! What an image is made of, and how a vector of it is read as pixels.
//!
//! A *texel* is a pixel of an image, as against one of the canvas. A byte of coverage is read as a
//! premultiplied white pixel, which is that byte four times in any format.

use core::ops::Range;

use crate::simd::{Ints, Lanes, MAX_LANES};

#[derive(Clone, Copy)]
pub(super) enum Texels<'a> {
    Pixels(&'a [u32]),
    Coverage(&'a [u8]),
}

impl Texels<'_> {
    #[inline]
    pub fn len(self) -> usize {
        match self {
            Self::Pixels(pixels) => pixels.len(),
            Self::Coverage(alphas) => alphas.len(),
        }
    }

    #[inline]
    pub fn cut(self, range: Range<usize>) -> Self {
        match self {
            Self::Pixels(pixels) => Self::Pixels(&pixels[range]),
            Self::Coverage(alphas) => Self::Coverage(&alphas[range]),
        }
    }

    /// As [`Ints::load_part`].
    #[inline(always)]
    pub fn load<L: Lanes>(self) -> L::Int {
        match self {
            Self::Pixels(pixels) => L::Int::load_up_to(pixels),
            Self::Coverage(alphas) => white(L::Int::load_bytes(alphas)),
        }
    }

    /// As [`Ints::gather`].
    #[inline(always)]
    pub fn gather<L: Lanes>(self, indices: L::Int) -> L::Int {
        match self {
            Self::Pixels(pixels) => L::Int::gather(pixels, indices),
            Self::Coverage(alphas) => {
                let mut lanes = [0; MAX_LANES];
                indices.store(&mut lanes);
                look_up(alphas, &mut lanes[..L::N]);
                white(L::Int::load(&lanes))
            }
        }
    }

    /// As [`Ints::gather_pairs`].
    #[inline(always)]
    pub fn gather_pairs<L: Lanes>(self, indices: L::Int) -> [L::Int; 2] {
        match self {
            Self::Pixels(pixels) => L::Int::gather_pairs(pixels, indices),
            Self::Coverage(_) => {
                [self.gather::<L>(indices), self.gather::<L>(indices + L::Int::splat(1))]
            }
        }
    }
}

/// Replaces each index with its alpha.
#[inline(never)]
fn look_up(alphas: &[u8], indices: &mut [u32]) {
    for index in indices {
        *index = alphas.get(*index as usize).map_or(0, |&alpha| alpha.into());
    }
}

#[inline(always)]
pub(super) fn white<I: Ints>(alphas: I) -> I {
    alphas.spread_low_bytes().spread_low_half()
}
