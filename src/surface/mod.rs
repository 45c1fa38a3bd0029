//! Exclusive access to a rectangle of a pixel buffer.
//!
//! Two views side by side interleave in memory, which slices cannot express. So a [`Surface`]
//! keeps a pointer, and this module alone turns it back into slices. Its invariant: for `'a`,
//! every pixel of `clip` lies in the buffer and can be reached through no other live view.

#![allow(unsafe_code)]

mod layout;
mod mirror;

use core::marker::PhantomData;

use crate::area::{Area, MAX_SIDE};
use crate::{Error, Result};
pub(crate) use layout::{CACHE_LINE, Layout};

pub(crate) fn check_size(width: usize, height: usize) -> Result<()> {
    if width > MAX_SIDE || height > MAX_SIDE {
        return Err(Error::TooLarge { width, height });
    }
    Ok(())
}

pub(crate) fn check_len(len: usize, needed: usize) -> Result<()> {
    if len < needed {
        return Err(Error::BufferTooShort { len, needed });
    }
    Ok(())
}

pub(crate) struct Surface<'a> {
    /// Pixel (0, 0) of the buffer, whatever the clip.
    origin: *mut u32,
    /// Pixels from one row to the next.
    stride: usize,
    clip: Area,
    buffer: PhantomData<&'a mut [u32]>,
}

// SAFETY: a surface is a set of disjoint `&mut [u32]`, which are `Send`.
unsafe impl Send for Surface<'_> {}
// SAFETY: no pixel can be read or written through `&Surface`.
unsafe impl Sync for Surface<'_> {}

impl<'a> Surface<'a> {
    pub fn new(pixels: &'a mut [u32], width: usize, height: usize, stride: usize) -> Result<Self> {
        check_size(width, height)?;
        if stride < width {
            return Err(Error::StrideTooSmall { stride, width });
        }
        let needed = match (width, height) {
            (0, _) | (_, 0) => 0,
            _ => stride.saturating_mul(height - 1).saturating_add(width),
        };
        check_len(pixels.len(), needed)?;
        let clip = Area::new(0..width as i64, 0..height as i64);
        Ok(Self { origin: pixels.as_mut_ptr(), stride, clip, buffer: PhantomData })
    }

    #[inline(always)]
    pub fn clip(&self) -> Area {
        self.clip
    }

    /// The part of this surface within `area`.
    #[inline(always)]
    pub fn clipped(&mut self, area: Area) -> Surface<'_> {
        Surface { clip: self.clip.intersect(area), ..*self }
    }

    /// Gives up the columns from `x` rightwards, as a surface of their own.
    pub fn split_off_columns(&mut self, x: i64) -> Self {
        let clip = Area { left: self.clip.left.max(x), ..self.clip };
        self.clip.right = self.clip.right.min(x);
        Self { clip, ..*self }
    }

    /// Gives up the rows from `y` down, as a surface of their own.
    pub fn split_off_rows(&mut self, y: i64) -> Self {
        let clip = Area { top: self.clip.top.max(y), ..self.clip };
        self.clip.bottom = self.clip.bottom.min(y);
        Self { clip, ..*self }
    }

    #[inline(always)]
    pub fn layout(&self) -> Layout {
        Layout { origin: self.origin, stride: self.stride }
    }

    #[inline(always)]
    fn address(&self, x: i64, y: i64) -> *mut u32 {
        self.layout().address(x, y).cast_mut()
    }

    /// The `len` pixels from (x, y) rightwards if they are all in the clip, and otherwise none.
    #[inline(always)]
    pub fn run(&mut self, x: i64, y: i64, len: u16) -> &mut [u32] {
        let clip = self.clip;
        let in_rows = (y.wrapping_sub(clip.top) as u64) < clip.height().max(0) as u64;
        if !(in_rows && x >= clip.left && x <= clip.right - i64::from(len)) {
            return &mut [];
        }
        // SAFETY: the pixels are in the clip, and the surface is borrowed mutably for as long.
        unsafe { core::slice::from_raw_parts_mut(self.address(x, y), len.into()) }
    }

    /// The same pixels, for a shorter time.
    #[inline(always)]
    pub fn reborrow(&mut self) -> Surface<'_> {
        Surface { ..*self }
    }

    /// Reads a pixel of each cache line of the part of `area` that lies in the clip. With no work
    /// between them, the misses overlap.
    #[inline]
    pub fn load(&mut self, area: Area) {
        let area = self.clip.intersect(area);
        let mut x = area.left;
        while x < area.right {
            let mut pixel = self.address(x, area.top);
            for _ in area.rows() {
                // SAFETY: the pixel is in the clip.
                unsafe { pixel.read_volatile() };
                pixel = pixel.wrapping_add(self.stride);
            }
            x += CACHE_LINE as i64 - self.layout().misalignment(x, area.top, CACHE_LINE);
        }
    }

    /// The rows of the part of `area` that lies in the clip.
    #[inline(always)]
    pub fn rows(&mut self, area: Area) -> Rows<'_> {
        let area = self.clip.intersect(area);
        let count = if area.is_empty() { 0 } else { area.height() as usize };
        Rows {
            next: self.address(area.left, area.top),
            stride: self.stride,
            width: area.width() as usize,
            count,
            surface: PhantomData,
        }
    }
}

/// The rows of an area within a surface's clip, top first.
pub(crate) struct Rows<'a> {
    next: *mut u32,
    stride: usize,
    width: usize,
    count: usize,
    surface: PhantomData<&'a mut [u32]>,
}

impl Rows<'_> {
    #[inline(always)]
    pub fn width(&self) -> usize {
        self.width
    }
}

impl<'a> Iterator for Rows<'a> {
    type Item = &'a mut [u32];

    #[inline(always)]
    fn next(&mut self) -> Option<Self::Item> {
        self.count = self.count.checked_sub(1)?;
        // SAFETY: the row lies in the clip of a surface that is borrowed mutably for `'a`. Each row
        // is handed out once, and rows do not overlap because the stride is at least the width.
        let row = unsafe { core::slice::from_raw_parts_mut(self.next, self.width) };
        self.next = self.next.wrapping_add(self.stride);
        Some(row)
    }
}
