//! A short cut for text: coverage that lies on the grid, over the pixels of a rectangle.
//!
//! A glyph has so few pixels that a rasterizer and a virtual call would take half its time. The
//! result is that of the general path.

use super::shader::Blended;
use super::source::{Tone, tint};
use super::texels::white;
use super::{Blend, Image, PixelFormat};
use crate::area::Area;
use crate::simd::{Ints, Lanes};
use crate::surface::Surface;

/// Rows that are prefetched at the start, and how far down each row then prefetches.
const AHEAD: i64 = 8;

/// Covers the surface's clip, which must be within the image's bounds. `alphas` are its texels.
#[inline(always)]
pub(super) fn draw<L: Lanes>(
    mut surface: Surface<'_>,
    format: PixelFormat,
    image: &Image<'_>,
    alphas: &[u8],
) {
    let (area, layout) = (surface.clip(), surface.layout());
    if area.is_empty() {
        return;
    }
    // Even a masked load waits for every cache line under its vector.
    let right = area.right.max(area.left + L::N as i64);
    layout.prefetch(Area { right, bottom: area.bottom.min(area.top + AHEAD), ..area });
    let [x, y] = [area.left - i64::from(image.place.x), area.top - i64::from(image.place.y)];
    L::outlined_with(
        &mut surface,
        image,
        #[inline(always)]
        move |surface, image| {
            let (tint, stride) = (tint(image, format).splat(), image.stride as usize);
            let below = layout.stride.wrapping_mul(AHEAD as usize);
            for (row, y) in surface.rows(area).zip(y as usize..) {
                blend_row::<L>(row, &alphas[y * stride + x as usize..], tint, format, below);
            }
        },
    );
}

#[inline(always)]
fn blend_row<L: Lanes>(
    row: &mut [u32],
    alphas: &[u8],
    tint: Tone<L::Int>,
    format: PixelFormat,
    below: usize,
) {
    let Some(last) = row.len().checked_sub(L::N) else {
        return blend(L::Int::load_part(row), alphas, tint, format).store_part(row);
    };
    // The last vector overlaps the one before it, so it is read first and written last.
    let end = blend(L::Int::load(&row[last..]), &alphas[last..], tint, format);
    let whole = last.next_multiple_of(L::N);
    for (pixels, alphas) in row[..whole].chunks_exact_mut(L::N).zip(alphas.chunks_exact(L::N)) {
        L::prefetch(pixels.as_ptr().wrapping_add(below));
        blend(L::Int::load(pixels), alphas, tint, format).store(pixels);
    }
    end.store(&mut row[last..]);
}

#[inline(always)]
fn blend<I: Ints>(pixels: I, alphas: &[u8], tint: Tone<I>, format: PixelFormat) -> I {
    let source = tint.scaled(Tone::gray(white(I::load_bytes(alphas))));
    Blended { source: (), blend: || Blend::Over, format }.lay(source, None, pixels)
}
