//! Finds the pixels of an image that lie under a vector. The vector starts within the image's
//! bounds, and its lanes beyond them may get anything.
//!
//! Stretching n pixels over N puts the centre of the kth of those in pixel ⌊(2k + 1)·n / 2N⌋. With a
//! half added above the line, the quotient is at least 1/4N from any whole number. The numerator is
//! under 2⁴⁸, so `f64` is never off by that much, and a multiply and an add find the pixel exactly.
//! Up to N = 2¹⁸, enlarged columns are found in fixed point, which is off by less than 2⁻²¹.

use super::Source;
use crate::paint::Image;
use crate::simd::{Floats, Ints, Lanes};

/// How many rows down the image to prefetch. Shapes are drawn in bands of about this many.
const AHEAD: usize = 8;

pub(in crate::paint) struct Unstretched<'a> {
    pixels: &'a [u32],
    stride: usize,
    /// The index that pixel (0, 0) of the surface would have.
    origin: i64,
}

impl<'a> Unstretched<'a> {
    #[inline(always)]
    pub fn new(pixels: &'a [u32], image: &Image<'_>) -> Self {
        let [x, y] = [image.place.x, image.place.y].map(i64::from);
        let origin = -(y * i64::from(image.stride) + x);
        Self { pixels, stride: image.stride as usize, origin }
    }
}

impl<L: Lanes> Source<L> for Unstretched<'_> {
    type Color = L::Int;
    /// An index into the pixels.
    type Cursor = usize;

    #[inline(always)]
    fn cursor(&self, x: i64, y: i64) -> usize {
        (self.origin + y * self.stride as i64 + x) as usize
    }

    #[inline(always)]
    fn advance(&self, index: usize) -> usize {
        index + L::N
    }

    #[inline(always)]
    fn color(&self, index: usize) -> L::Int {
        load::<L>(self.pixels, index, self.stride)
    }
}

#[inline(always)]
fn load<L: Lanes>(pixels: &[u32], index: usize, stride: usize) -> L::Int {
    L::prefetch(pixels.as_ptr().wrapping_add(index).wrapping_add(AHEAD * stride));
    match pixels.get(index..) {
        Some(rest) => L::Int::load_up_to(rest),
        None => L::Int::splat(0),
    }
}

pub(in crate::paint) struct Stretched<'a> {
    pixels: &'a [u32],
    stride: usize,
    columns: Scale,
    /// The same step and offset with [`FINE`] bits after the point, if they are enough.
    enlarged: Option<[i64; 2]>,
    rows: Scale,
}

/// Bits after the point, of a column and of its distance from the first of its vector.
const FINE: u32 = 40;
const COARSE: u32 = 26;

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

    #[inline(always)]
    fn index(self, at: i32) -> i32 {
        (f64::from(at) * self.step + self.offset) as i32
    }
}

impl<'a> Stretched<'a> {
    #[inline(always)]
    pub fn new(pixels: &'a [u32], image: &Image<'_>) -> Self {
        let columns = Scale::new(image.width, image.place.x, image.place.width);
        let fixed = |value: f64| (value * (1u64 << FINE) as f64) as i64;
        Self {
            pixels,
            stride: image.stride as usize,
            columns,
            enlarged: (image.width..=1 << 18)
                .contains(&image.place.width)
                .then(|| [fixed(columns.step), fixed(columns.offset)]),
            rows: Scale::new(image.height, image.place.y, image.place.height),
        }
    }
}

impl<L: Lanes> Source<L> for Stretched<'_> {
    type Color = L::Int;
    /// The index of the image's row, and the column of the surface.
    type Cursor = (usize, i32);

    #[inline(always)]
    fn cursor(&self, x: i64, y: i64) -> (usize, i32) {
        (self.rows.index(y as i32) as usize * self.stride, x as i32)
    }

    #[inline(always)]
    fn advance(&self, (row, x): (usize, i32)) -> (usize, i32) {
        (row, x + L::N as i32)
    }

    #[inline(always)]
    fn color(&self, (row, x): (usize, i32)) -> L::Int {
        let Some([step, offset]) = self.enlarged else {
            let Scale { step, offset } = self.columns;
            let columns = L::Double::from_ints(L::Int::ramp(x)) * L::Double::splat(step);
            let columns = (columns + L::Double::splat(offset)).to_ints();
            return L::Int::gather(self.pixels.get(row..).unwrap_or_default(), columns);
        };
        // One vector of the image holds all that are needed.
        let first = i64::from(x) * step + offset;
        let coarse = |fine: i64| L::Int::splat((fine >> (FINE - COARSE)) as i32);
        let lanes = L::Int::ramp(0) * coarse(step) + coarse(first & ((1 << FINE) - 1));
        load::<L>(self.pixels, row + (first >> FINE) as usize, self.stride)
            .permute(lanes.shift_right(COARSE))
    }
}
