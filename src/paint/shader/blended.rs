//! Any source in any blend, in 16-bit integers.
//!
//! Every formula of [`Blend`] but `Add` is a part of the source plus a share of the pixel:
//!
//! ```text
//! Over      S            + D·(1 − Sa)
//! Replace   S            + D·(1 − c)
//! Multiply  S·(1 − Da)   + D·(1 − (Sa − S))
//! Screen    S            + D·(1 − S)
//! Erase                    D·(1 − Sa)
//! ```
//!
//! Each product is one of a byte and a [`Tone`], which has eight bits of fraction. So the result is
//! rounded once, and is within 0.53/255 of the formula. `Add` rounds the source and adds bytes.

use super::Shader;
use crate::paint::source::{ONE, Source, Tone};
use crate::paint::{Blend, PixelFormat};
use crate::simd::{Ints, Lanes};

/// `blend` is a function so that it can be a constant, which leaves no choice in the loop.
pub(in crate::paint) struct Blended<S, B> {
    pub source: S,
    pub blend: B,
    pub format: PixelFormat,
}

impl<L: Lanes, S: Source<L, Color = Tone<L::Int>>, B: Fn() -> Blend> Shader<L> for Blended<S, B> {
    type Source = S;

    #[inline(always)]
    fn source(&self) -> &S {
        &self.source
    }

    #[inline(always)]
    fn solid(&self, pixels: L::Int, at: S::Cursor) -> L::Int {
        self.lay_with(self.source.color(at), None, self.source.threshold(at), pixels)
    }

    #[inline(always)]
    fn edge(&self, pixels: L::Int, coverage: L::Int, at: S::Cursor) -> L::Int {
        let (source, gap) = covered(self.source.color(at), coverage);
        self.lay_with(source, Some(gap), self.source.threshold(at), pixels)
    }
}

/// S and 1 − c, as `lay` takes them.
#[inline(always)]
pub(in crate::paint) fn covered<I: Ints>(tone: Tone<I>, coverage: I) -> (Tone<I>, I) {
    // Taking away the uncovered part leaves a fully covered source exactly as it is.
    let gap = (I::splat(255) - coverage).spread_low_bytes().spread_low_half();
    (tone - tone.scaled(Tone::gray(gap)), gap & I::splat_halves(ONE))
}

impl<S, B: Fn() -> Blend> Blended<S, B> {
    /// `source` is S, and `gap` has 1 − c in both halves, unless that is 0.
    #[inline(always)]
    pub fn lay<I: Ints>(&self, source: Tone<I>, gap: Option<I>, pixels: I) -> I {
        self.lay_with(source, gap, I::splat_halves(128), pixels)
    }

    /// `threshold` is that of [`Source::threshold`].
    #[inline(always)]
    fn lay_with<I: Ints>(&self, source: Tone<I>, gap: Option<I>, threshold: I, pixels: I) -> I {
        let threshold = Tone::gray(threshold);
        let (format, one) = (self.format, Tone::gray(I::splat_halves(ONE)));
        let pixels = format.alpha_to_top(pixels);
        let (none, alpha) = (Tone::gray(I::splat(0)), source.alpha());
        // The empty byte of `Xrgb` is given nothing.
        let channels = I::splat(if format.has_alpha() { -1 } else { 0xFFFF });
        let given = Tone { odd: source.odd & channels, ..source };

        let (given, kept) = match (self.blend)() {
            Blend::Add => {
                return format
                    .alpha_from_top(pixels.saturating_add_bytes((given + threshold).truncated()));
            }
            Blend::Over => (given, one - alpha),
            Blend::Replace => match gap {
                Some(gap) => (given, Tone::gray(gap)),
                None => return format.alpha_from_top((given + threshold).truncated()),
            },
            Blend::Multiply if format.has_alpha() => {
                let bare = Tone::fractions(I::splat(-1) - pixels).alpha();
                (source.scaled(bare), one - alpha.saturating_sub(source))
            }
            Blend::Multiply => (none, one - alpha.saturating_sub(source)),
            Blend::Screen => (given, one - given),
            Blend::Erase => (none, one - alpha),
        };
        let beneath = kept.scaled(Tone::fractions(pixels));
        format.alpha_from_top(beneath.saturating_add(given + threshold).truncated())
    }
}
