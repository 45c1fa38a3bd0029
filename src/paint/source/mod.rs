//! Sources: the premultiplied colour that a paint offers each pixel. None knows a blend.
//!
//! A source is made for one draw, and has its channels in the order of the surface's pixels.

mod field;
mod flat;
mod ramp;
mod segments;
mod texture;
mod tone;

pub(super) use field::{Field, needs_double};
pub(super) use flat::{Flat, FlatLight};
pub(super) use ramp::{Ramp, RampLight};
pub(super) use texture::{Stretched, Texture, Unstretched};
pub(super) use tone::{ONE, Tone};

use crate::simd::Lanes;

pub(super) trait Source<L: Lanes> {
    /// The colours of the pixels from (x, y) rightwards.
    fn tone(&self, x: i64, y: i64) -> Tone<L::Int>;
}

/// Premultiplied amounts of light from 0 to 1, and then alpha.
pub(super) type Light<F> = [F; 4];

pub(super) const ALPHA: usize = 3;

/// A source for linear light.
pub(super) trait LightSource<L: Lanes> {
    /// The light of the pixels from (x, y) rightwards.
    fn light(&self, x: i64, y: i64) -> Light<L::Single>;
}
