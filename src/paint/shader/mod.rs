//! Shaders: from a source, a vector of pixels and its coverage to new pixels.
//!
//! [`Blended`] works on sRGB values in 16-bit integers, and [`Lit`] on amounts of light in `f32`.
//! [`Copied`] is a short cut for opaque images.

mod blended;
mod copied;
mod lit;

pub(super) use blended::{Blended, covered};
pub(super) use copied::Copied;
pub(super) use lit::Lit;

use super::source::Source;
use crate::simd::Lanes;

/// Where a shader's source has got to in a row.
type Cursor<L, S> = <<S as Shader<L>>::Source as Source<L>>::Cursor;

/// Colours the vector of pixels at a cursor.
pub(super) trait Shader<L: Lanes> {
    type Source: Source<L>;

    fn source(&self) -> &Self::Source;
    /// Must equal `edge` with a coverage of 255.
    fn solid(&self, pixels: L::Int, at: Cursor<L, Self>) -> L::Int;
    /// Must leave a pixel with a coverage of 0 as it is.
    fn edge(&self, pixels: L::Int, coverage: L::Int, at: Cursor<L, Self>) -> L::Int;
}
