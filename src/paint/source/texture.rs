//! The pixels of an image. It is asked only for vectors that start within the image's bounds.
//!
//! Stretching n pixels over N puts the centre of the kth of those in pixel ⌊(2k + 1)·n / 2N⌋. With a
//! half added above the line, the quotient is at least 1/4N from any whole number. The numerator is
//! under 2⁴⁸, so `f64` is never off by that much, and a multiply and an add find the pixel exactly.

use super::{ONE, Source, Tone};
use crate::paint::format::rotate_left;
use crate::paint::{Image, PixelFormat};
use crate::simd::{Floats, Ints, Lanes};

/// `sampler` finds the pixels, and this converts them.
pub(in crate::paint) struct Texture<S> {
    sampler: S,
    format: PixelFormat,
    /// Whether red and blue must change places.
    swap: bool,
    /// The bits to set in each pixel, which make `Xrgb` opaque.
    opaque: i32,
    opacity: u16,
}

impl<S> Texture<S> {
    #[inline(always)]
    pub fn new(sampler: S, image: &Image<'_>, target: PixelFormat) -> Self {
        Self {
            sampler,
            format: image.format,
            swap: image.format.is_swapped() != target.is_swapped(),
            opaque: if image.format.has_alpha() { 0 } else { 0xFF << 24 },
            opacity: (image.opacity.clamp(0.0, 1.0) * f32::from(ONE) + 0.5) as u16,
        }
    }
}

impl<L: Lanes, S: Sampler> Source<L> for Texture<S> {
    #[inline(always)]
    fn tone(&self, x: i64, y: i64) -> Tone<L::Int> {
        let pixels = self.format.alpha_to_top(self.sampler.pixels::<L>(x, y));
        let mut fractions = Tone::fractions(pixels | L::Int::splat(self.opaque));
        if self.swap {
            fractions.even = rotate_left(fractions.even, 16);
        }
        Tone::gray(L::Int::splat_halves(self.opacity)).scaled(fractions)
    }
}

pub(in crate::paint) trait Sampler {
    /// The image's pixels under those from (x, y) rightwards. Lanes beyond it may hold anything.
    fn pixels<L: Lanes>(&self, x: i64, y: i64) -> L::Int;
}

pub(in crate::paint) struct Unstretched<'a> {
    pixels: &'a [u32],
    width: i64,
    /// The index that pixel (0, 0) of the surface would have.
    origin: i64,
}

impl<'a> Unstretched<'a> {
    #[inline(always)]
    pub fn new(image: &Image<'a>) -> Self {
        let (x, y, width) = (i64::from(image.bounds.x), i64::from(image.bounds.y), image.width);
        Self { pixels: image.pixels, width: width.into(), origin: -(y * i64::from(width) + x) }
    }
}

impl Sampler for Unstretched<'_> {
    #[inline(always)]
    fn pixels<L: Lanes>(&self, x: i64, y: i64) -> L::Int {
        let index = (self.origin + y * self.width + x) as usize;
        L::Int::load_up_to(self.pixels.get(index..).unwrap_or_default())
    }
}

pub(in crate::paint) struct Stretched<'a> {
    pixels: &'a [u32],
    width: usize,
    columns: Scale,
    rows: Scale,
}

/// From a column or row of the surface to one of the image, before rounding down.
#[derive(Clone, Copy)]
struct Scale {
    step: f64,
    offset: f64,
}

impl Scale {
    /// Stretches `count` pixels over the `len` from `start` on.
    fn new(count: u32, start: i32, len: u32) -> Self {
        let (count, len) = (f64::from(count), f64::from(len));
        Self { step: count / len, offset: ((0.5 - f64::from(start)) * count + 0.25) / len }
    }
}

impl<'a> Stretched<'a> {
    #[inline(always)]
    pub fn new(image: &Image<'a>) -> Self {
        Self {
            pixels: image.pixels,
            width: image.width as usize,
            columns: Scale::new(image.width, image.bounds.x, image.bounds.width),
            rows: Scale::new(image.height, image.bounds.y, image.bounds.height),
        }
    }
}

impl Sampler for Stretched<'_> {
    #[inline(always)]
    fn pixels<L: Lanes>(&self, x: i64, y: i64) -> L::Int {
        let row = (y as f64 * self.rows.step + self.rows.offset) as i32 as usize;
        let columns = L::Double::from_ints(L::Int::ramp(x as i32));
        let Scale { step, offset } = self.columns;
        let columns = columns * L::Double::splat(step) + L::Double::splat(offset);
        L::Int::gather(self.pixels.get(row * self.width..).unwrap_or_default(), columns.to_ints())
    }
}
