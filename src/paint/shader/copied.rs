//! An opaque image that hides what is beneath. A fully covered pixel only changes its format.

use super::{Blended, Cursor, Shader};
use crate::paint::Blend;
use crate::paint::source::{Source, Texture};
use crate::simd::{Ints, Lanes};

/// The blend must be `Replace`, and the image fully opaque.
pub(in crate::paint) struct Copied<S, B>(pub Blended<Texture<S>, B>);

impl<L: Lanes, S: Source<L, Color = L::Int>, B: Fn() -> Blend> Shader<L> for Copied<S, B> {
    type Source = Texture<S>;

    #[inline(always)]
    fn source(&self) -> &Texture<S> {
        &self.0.source
    }

    #[inline(always)]
    fn solid(&self, _pixels: L::Int, at: Cursor<L, Self>) -> L::Int {
        let Blended { source, format, .. } = &self.0;
        let alpha = L::Int::splat(if format.has_alpha() { 0xFF << 24 } else { 0 });
        format.alpha_from_top(source.without_alpha::<L>(at) | alpha)
    }

    #[inline(always)]
    fn edge(&self, pixels: L::Int, coverage: L::Int, at: Cursor<L, Self>) -> L::Int {
        Shader::<L>::edge(&self.0, pixels, coverage, at)
    }
}
