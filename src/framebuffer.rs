//! The owned pixel buffer.

use alloc::vec::Vec;
use core::fmt;

use crate::surface::{check_len, check_size};
use crate::{Canvas, Error, Image, PixelFormat, Result};

/// A buffer of `u32` pixels, row after row with no padding, as minifb wants them.
///
/// ```
/// use ellipsa::{Color, Ellipse, Framebuffer};
///
/// let mut frame = Framebuffer::new(640, 480)?;
/// frame.canvas().draw(Ellipse::new(320.0, 240.0, 120.0, 60.0).fill(), Color::WHITE);
/// assert_eq!(frame.pixels()[240 * 640 + 320], 0x00FF_FFFF);
/// # Ok::<(), ellipsa::Error>(())
/// ```
#[derive(Clone, Default, PartialEq, Eq, Hash)]
pub struct Framebuffer {
    pixels: Vec<u32>,
    width: usize,
    height: usize,
    format: PixelFormat,
}

impl Framebuffer {
    /// Allocates pixels in [`PixelFormat::Xrgb`], all zero.
    ///
    /// # Errors
    ///
    /// If a side is over 32,768 or the memory cannot be had.
    pub fn new(width: usize, height: usize) -> Result<Self> {
        let mut frame = Self::default();
        frame.resize(width, height)?;
        Ok(frame)
    }

    /// Copies a decoded picture: the bytes R, G, B, A of each pixel with straight alpha, row after
    /// row. The result is in [`PixelFormat::Argb`], and so premultiplied.
    /// [The manual](crate::manual::recipes#an-animated-sheet-from-a-png-file) loads a PNG file.
    ///
    /// ```
    /// use ellipsa::Framebuffer;
    ///
    /// let sprite = Framebuffer::from_rgba(&[255, 0, 0, 255, 0, 0, 255, 128], 2, 1)?;
    /// assert_eq!(sprite.pixels(), [0xFFFF_0000, 0x8000_0080]);
    /// # Ok::<(), ellipsa::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// As for [`new`](Self::new), and if there are too few bytes.
    pub fn from_rgba(bytes: &[u8], width: usize, height: usize) -> Result<Self> {
        let (straight, _) = bytes.as_chunks();
        check_size(width, height)?;
        check_len(straight.len(), width * height)?;
        let mut frame = Self::new(width, height)?.with_format(PixelFormat::Argb);
        for (pixel, &[r, g, b, a]) in frame.pixels.iter_mut().zip(straight) {
            let scale = |channel: u8| ((u16::from(channel) * u16::from(a) + 127) / 255) as u8;
            *pixel = u32::from_be_bytes([a, scale(r), scale(g), scale(b)]);
        }
        Ok(frame)
    }

    /// Says how the pixels are laid out. It converts nothing.
    #[must_use]
    pub fn with_format(self, format: PixelFormat) -> Self {
        Self { format, ..self }
    }

    /// Changes the size and sets every pixel to zero. Asking for the present size does nothing, so
    /// this can be called every frame.
    ///
    /// # Errors
    ///
    /// As for [`new`](Self::new). The buffer is then unchanged.
    pub fn resize(&mut self, width: usize, height: usize) -> Result<()> {
        if (width, height) == (self.width, self.height) {
            return Ok(());
        }
        check_size(width, height)?;
        let len = width * height;
        self.pixels
            .try_reserve_exact(len.saturating_sub(self.pixels.len()))
            .map_err(|_| Error::OutOfMemory { width, height })?;
        self.pixels.clear();
        self.pixels.resize(len, 0);
        (self.width, self.height) = (width, height);
        Ok(())
    }

    /// A view of the whole buffer, to draw into.
    #[must_use]
    pub fn canvas(&mut self) -> Canvas<'_> {
        Canvas::new(&mut self.pixels, self.width, self.height)
            .expect("`resize` checked the size")
            .with_format(self.format)
    }

    /// A view of the whole buffer, for [`Canvas::draw_image`] to draw from.
    pub fn image(&self) -> Image<'_> {
        Image::new(&self.pixels, self.width, self.height)
            .expect("`resize` checked the size")
            .with_format(self.format)
    }

    /// The pixels. Pixel (x, y) is at index `y * width + x`.
    pub fn pixels(&self) -> &[u32] {
        &self.pixels
    }

    /// The pixels, to change directly.
    pub fn pixels_mut(&mut self) -> &mut [u32] {
        &mut self.pixels
    }

    /// Pixels in a row.
    pub fn width(&self) -> usize {
        self.width
    }

    /// The number of rows.
    pub fn height(&self) -> usize {
        self.height
    }

    /// How the pixels are laid out.
    pub fn format(&self) -> PixelFormat {
        self.format
    }
}

impl fmt::Debug for Framebuffer {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Framebuffer")
            .field("width", &self.width)
            .field("height", &self.height)
            .field("format", &self.format)
            .finish_non_exhaustive()
    }
}
