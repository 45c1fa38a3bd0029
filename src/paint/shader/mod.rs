//! Shaders: from a vector of pixels and its coverage to new pixels.
//!
//! | Shader | Serves |
//! |---|---|
//! | [`Over`] | A plain colour over the pixels |
//! | [`Blended`] | Any source in any blend, in 16-bit integers |
//! | [`Lit`] | A colour or a gradient in any blend, in linear light and `f32` |

mod blended;
mod lit;
mod over;

pub(super) use blended::Blended;
pub(super) use lit::Lit;
pub(super) use over::Over;

use crate::simd::Lanes;

/// Colours one vector of pixels, the first of which is (x, y).
pub(super) trait Shader<L: Lanes> {
    /// The pixel that `solid` always gives, if there is one.
    #[inline(always)]
    fn constant(&self) -> Option<u32> {
        None
    }
    /// Must equal `edge` with a coverage of 255.
    fn solid(&self, pixels: L::Int, x: i64, y: i64) -> L::Int;
    /// Must leave a pixel with a coverage of 0 as it is.
    fn edge(&self, pixels: L::Int, coverage: L::Int, x: i64, y: i64) -> L::Int;
}
