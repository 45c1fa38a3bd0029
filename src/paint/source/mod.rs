//! Sources: the premultiplied colour that a paint offers each pixel. None knows a blend.
//!
//! A source is made for one draw, and has its channels in the order of the surface's pixels.

mod caps;
mod dither;
mod field;
mod flat;
mod precision;
mod ramp;
mod sampler;
mod segments;
mod texture;
mod tone;

pub(super) use field::Field;
pub(super) use flat::{Flat, Swatch};
pub(super) use precision::{around, single_area};
pub(super) use ramp::{Fade, Lights, Ramp, Tones};
pub(super) use sampler::{Stretched, Unstretched};
pub(super) use texture::{Texture, tint};
pub(super) use tone::{ONE, Tone};

use crate::simd::{Ints, Lanes};

pub(super) trait Source<L: Lanes> {
    /// A vector of colours: a [`Tone`], a [`Light`] for linear light, or an image's raw pixels.
    type Color;
    /// The place of one vector of pixels, with whatever its whole row has in common.
    type Cursor: Copy;

    /// For the pixels from (x, y) rightwards.
    fn cursor(&self, x: i64, y: i64) -> Self::Cursor;
    /// For the next vector to the right. It must give the very colours that `cursor` would there.
    fn advance(&self, at: Self::Cursor) -> Self::Cursor;
    fn color(&self, at: Self::Cursor) -> Self::Color;

    /// What to add to each result before rounding it down: 256ths of a step, in both halves.
    #[inline(always)]
    fn threshold(&self, _at: Self::Cursor) -> L::Int {
        L::Int::splat_halves(128)
    }
}

/// Premultiplied amounts of light from 0 to 1, and then alpha.
pub(super) type Light<F> = [F; 4];

pub(super) const ALPHA: usize = 3;
