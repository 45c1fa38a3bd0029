//! What a rasterizer sends its pixels to.

use crate::area::Area;
use crate::simd::{Ints, Lanes};
use crate::surface::Layout;

/// Takes a rasterizer's output. It is given each pixel at most once.
pub(crate) trait Sink<L: Lanes> {
    /// Whether it has `stencil`. Behind a virtual call, a `fill` for each run is quicker.
    const STENCILS: bool = false;

    /// What takes its place for the smooth rasterizers, so that two sinks can share a copy of them.
    #[inline(always)]
    fn for_coverage(self) -> impl Sink<L>
    where
        Self: Sized,
    {
        self
    }

    /// The pixels that are wanted.
    fn clip(&self) -> Area;

    fn layout(&self) -> Layout;

    /// Covers fully those pixels of `area` that are in the clip. `next` hints that the
    /// same columns will soon be covered that many rows further down.
    fn fill(&mut self, area: Area, next: i64);

    /// Covers an area within the clip that is at most one vector wide. `next_row` gives each row's
    /// coverage, from 0 to 255, top first.
    fn strip(&mut self, area: Area, next_row: impl FnMut() -> L::Int);

    /// Like `strip`, but covers fully those pixels whose lane is positive, and no others.
    #[inline(always)]
    fn hard_strip(&mut self, area: Area, mut next_row: impl FnMut() -> L::Int) {
        self.strip(
            area,
            #[inline(always)]
            || L::Int::splat(0).where_less(next_row(), L::Int::splat(255)),
        );
    }

    /// Covers fully those pixels from (x, y) rightwards whose lane is negative. The columns of all
    /// the lanes are in the clip; the row may not be.
    fn stencil<const VECTORS: usize>(&mut self, _x: i64, _y: i64, _signs: [L::Int; VECTORS]) {
        unreachable!("this sink has no stencils");
    }

    /// If covering a pixel twice does no harm, and `middle` is in the clip: a function that covers
    /// fully the pixels (i, `rows[i]`) and (`columns[i]`, i), counted outwards from `middle` in all
    /// four directions, where they are in the clip.
    #[inline(always)]
    fn mirror(&mut self, _middle: Area) -> Option<impl FnOnce(&[u32], &[u32])> {
        None::<fn(&[u32], &[u32])>
    }

    /// Brings those pixels of `area` that are in the clip into the cache, and waits for them. It is
    /// for back ends that cannot prefetch.
    fn load(&mut self, area: Area);

    /// Hints that pixel (x, y), which may be anywhere, will be covered soon.
    #[inline(always)]
    fn prefetch(&self, x: i64, y: i64) {
        L::prefetch(self.layout().address(x, y));
    }
}
