//! The borrowed view that shapes are drawn into.

use core::fmt;

use crate::area::{Area, MAX_SIDE};
use crate::paint::{Draw, Fill, Graded, Mode};
use crate::simd::Task;
use crate::surface::Surface;
use crate::{Blend, Color, Error, Image, Paint, PixelFormat, Rect, Result, Shape, Simd};

/// All of any canvas.
const EVERYWHERE: Rect = Rect::new(0, 0, MAX_SIDE as u32, MAX_SIDE as u32);

/// A view of pixels to draw into: yours, or those of a [`Framebuffer`](crate::Framebuffer).
///
/// x grows to the right and y downwards. Nothing outside the view's [clip](Self::clip) is ever
/// read or written, row padding included.
///
/// ```
/// use ellipsa::{Canvas, Color, PixelEllipse};
///
/// let mut pixels = vec![0u32; 64 * 48];
/// let mut canvas = Canvas::new(&mut pixels, 64, 48)?;
/// canvas.draw(PixelEllipse::circle(32, 24, 10).fill(), Color::hex(0xFF8800));
/// assert_eq!(pixels[24 * 64 + 32], 0x00FF_8800);
/// # Ok::<(), ellipsa::Error>(())
/// ```
pub struct Canvas<'a> {
    surface: Surface<'a>,
    settings: Settings,
}

/// What a view inherits from its parent.
#[derive(Clone, Copy)]
struct Settings {
    width: usize,
    height: usize,
    format: PixelFormat,
    simd: Simd,
}

impl Settings {
    fn view(self, surface: Surface<'_>) -> Canvas<'_> {
        Canvas { surface, settings: self }
    }
}

impl<'a> Canvas<'a> {
    /// Views the start of `pixels` as `height` rows of `width` pixels, in [`PixelFormat::Xrgb`].
    ///
    /// # Errors
    ///
    /// If a side is over 32,768 or the buffer is too short.
    pub fn new(pixels: &'a mut [u32], width: usize, height: usize) -> Result<Self> {
        Self::with_stride(pixels, width, height, width)
    }

    /// Like [`new`](Self::new), with `stride` pixels from the start of one row to the next. The
    /// last row needs no padding.
    ///
    /// # Errors
    ///
    /// As for [`new`](Self::new), and if the stride is less than the width.
    pub fn with_stride(
        pixels: &'a mut [u32],
        width: usize,
        height: usize,
        stride: usize,
    ) -> Result<Self> {
        let settings = Settings { width, height, format: PixelFormat::Xrgb, simd: Simd::best() };
        Ok(settings.view(Surface::new(pixels, width, height, stride)?))
    }

    /// Views bytes as pixels in [`PixelFormat::Rgba`], without copying them.
    ///
    /// # Errors
    ///
    /// As for [`new`](Self::new), and if the bytes do not start at a multiple of four. The common
    /// allocators align a `Vec<u8>` well enough.
    pub fn from_bytes(bytes: &'a mut [u8], width: usize, height: usize) -> Result<Self> {
        let offset = bytes.as_ptr().addr() % 4;
        let pixels = match bytes.len() / 4 {
            0 => &mut [],
            len => bytemuck::try_cast_slice_mut(&mut bytes[..4 * len])
                .map_err(|_| Error::Misaligned { offset })?,
        };
        Ok(Self::new(pixels, width, height)?.with_format(PixelFormat::Rgba))
    }

    /// Says how the pixels are laid out. It converts nothing.
    #[must_use]
    pub fn with_format(mut self, format: PixelFormat) -> Self {
        self.settings.format = format;
        self
    }

    /// Forces an instruction set. Only the speed changes.
    #[must_use]
    pub fn with_simd(mut self, simd: Simd) -> Self {
        self.settings.simd = simd;
        self
    }

    /// The width of the whole buffer, whatever the clip.
    pub fn width(&self) -> usize {
        self.settings.width
    }

    /// The height of the whole buffer, whatever the clip.
    pub fn height(&self) -> usize {
        self.settings.height
    }

    /// The pixels that this view may change.
    pub fn clip(&self) -> Rect {
        self.surface.clip().to_rect()
    }

    /// A view of the part of this one within `rect`, in the same coordinates.
    ///
    /// A clip is a crop: the pixels inside it are exactly those of the unclipped draw.
    #[must_use]
    pub fn clipped(&mut self, rect: Rect) -> Canvas<'_> {
        self.settings.view(self.surface.clipped(rect.into()))
    }

    /// Four disjoint views in the same coordinates, which can go to different threads: top left,
    /// top right, bottom left and bottom right.
    ///
    /// Column `x` belongs to the right views and row `y` to the bottom ones. If the point is
    /// outside the clip, some views are empty.
    ///
    /// ```
    /// use ellipsa::{Color, Framebuffer, PixelEllipse};
    ///
    /// let mut frame = Framebuffer::new(100, 100)?;
    /// let mut canvas = frame.canvas();
    /// let outline = PixelEllipse::new(50, 50, 40, 25).outline();
    /// let colors = [Color::RED, Color::GREEN, Color::BLUE, Color::YELLOW];
    /// std::thread::scope(|scope| {
    ///     for (mut view, color) in canvas.split_quadrants(50, 50).into_iter().zip(colors) {
    ///         scope.spawn(move || view.draw(outline, color));
    ///     }
    /// });
    /// # Ok::<(), ellipsa::Error>(())
    /// ```
    #[must_use]
    pub fn split_quadrants(&mut self, x: i32, y: i32) -> [Canvas<'_>; 4] {
        let mut top_left = self.surface.reborrow();
        let mut bottom_left = top_left.split_off_rows(y.into());
        let top_right = top_left.split_off_columns(x.into());
        let bottom_right = bottom_left.split_off_columns(x.into());
        [top_left, top_right, bottom_left, bottom_right].map(|surface| self.settings.view(surface))
    }

    /// Hints that an area, up to three cache lines wide, will soon be drawn on.
    #[inline]
    pub(crate) fn prefetch(&self, area: Area) {
        self.surface.layout().prefetch(area);
    }

    /// Gives up the rows from `y` down, as a view of their own.
    pub(crate) fn split_off_rows(&mut self, y: i64) -> Self {
        self.settings.view(self.surface.split_off_rows(y))
    }

    /// Sets one pixel, if it is in the clip, to an opaque colour.
    #[cfg(feature = "embedded-graphics")]
    #[inline]
    pub(crate) fn set_pixel(&mut self, x: i32, y: i32, color: Color) {
        self.surface.run(x.into(), y.into(), 1).fill(self.settings.format.opaque(color));
    }

    /// Sets every pixel of the clip to `color`, without blending.
    pub fn clear(&mut self, color: Color) {
        self.draw(self.clip(), Paint::from(color).blend(Blend::Replace));
    }

    /// Draws a shape on the calling thread.
    ///
    /// It blends each pixel once, does not allocate and cannot fail. A shape with a negative size,
    /// a NaN or an infinity draws nothing.
    #[inline]
    pub fn draw(&mut self, shape: impl Into<Shape>, paint: impl Into<Paint>) {
        self.draw_shape(&shape.into(), &paint.into());
    }

    /// Blends an image in through a shape's coverage. Pixels outside the image do not change.
    ///
    /// Like [`draw`](Self::draw), it blends each pixel once, does not allocate and cannot fail.
    ///
    /// ```
    /// use ellipsa::{Color, Ellipse, Framebuffer};
    ///
    /// let mut portrait = Framebuffer::new(32, 32)?;
    /// portrait.canvas().clear(Color::RED);
    ///
    /// let mut frame = Framebuffer::new(40, 40)?;
    /// let circle = Ellipse::circle(20.0, 20.0, 16.0).fill();
    /// frame.canvas().draw_image(circle, portrait.image().at(4, 4));
    /// assert_eq!([frame.pixels()[4 * 40 + 4], frame.pixels()[20 * 40 + 20]], [0, 0x00FF_0000]);
    /// # Ok::<(), ellipsa::Error>(())
    /// ```
    #[inline]
    pub fn draw_image(&mut self, shape: impl Into<Shape>, image: Image<'_>) {
        self.draw_placed(&shape.into(), &image);
    }

    /// Draws all of an image: it is [`draw_image`](Self::draw_image) through the image's bounds.
    ///
    /// ```
    /// use ellipsa::{Color, Framebuffer, Rect};
    /// use glam::{Affine2, vec2};
    ///
    /// let mut sheet = Framebuffer::new(64, 32)?;
    /// sheet.canvas().draw(Rect::new(32, 0, 32, 32), Color::WHITE);
    ///
    /// // The second frame, with its middle at (0, 0) so that it turns about that.
    /// let ship = sheet.image().part(Rect::new(32, 0, 32, 32)).at(-16, -16);
    /// let pose = Affine2::from_angle_translation(0.5, vec2(50.0, 50.0));
    /// let mut frame = Framebuffer::new(100, 100)?;
    /// frame.canvas().draw_sprite(ship.smooth().transformed(pose.to_cols_array()).tinted(Color::RED));
    /// assert_eq!(frame.pixels()[50 * 100 + 66], 0x00FF_0000);
    /// # Ok::<(), ellipsa::Error>(())
    /// ```
    #[inline]
    pub fn draw_sprite(&mut self, image: Image<'_>) {
        self.draw_placed(&EVERYWHERE.into(), &image);
    }

    /// The pixels of row `y` that are in the clip, to change directly. The first is in the clip's
    /// leftmost column. A row outside the clip is empty.
    ///
    /// ```
    /// use ellipsa::{Framebuffer, Rect};
    ///
    /// let mut frame = Framebuffer::new(4, 2)?;
    /// frame.canvas().clipped(Rect::new(1, 0, 2, 2)).row_mut(1).fill(7);
    /// assert_eq!(frame.pixels(), [0, 0, 0, 0, 0, 7, 7, 0]);
    /// # Ok::<(), ellipsa::Error>(())
    /// ```
    #[inline]
    pub fn row_mut(&mut self, y: i32) -> &mut [u32] {
        let row = Area::run(self.surface.clip().columns(), y.into());
        self.surface.rows(row).next().unwrap_or_default()
    }

    /// Inlined, so that a plain colour travels in a register and no `Paint` is ever built for it.
    #[inline(always)]
    pub(crate) fn draw_shape(&mut self, shape: &Shape, paint: &Paint) {
        match &paint.fill {
            Fill::Color(color) => self.draw_color(shape, *color, paint.mode),
            Fill::Gradient(gradient) => self.draw_gradient(shape, gradient, paint.mode),
        }
    }

    // These three are not generic, so that the renderer is compiled once, with this crate.

    #[inline(never)]
    pub(crate) fn draw_color(&mut self, shape: &Shape, color: Color, mode: Mode) {
        self.run(shape, (color, mode));
    }

    #[inline(never)]
    pub(crate) fn draw_gradient(&mut self, shape: &Shape, gradient: &Graded, mode: Mode) {
        self.run(shape, (gradient, mode));
    }

    #[inline(never)]
    fn draw_placed(&mut self, shape: &Shape, image: &Image<'_>) {
        self.clipped(image.reach()).run(shape, image);
    }

    #[inline(always)]
    fn run<P>(&mut self, shape: &Shape, paint: P)
    where
        for<'b> Draw<'b, 'a, P>: Task,
    {
        let Settings { format, simd, .. } = self.settings;
        simd.run(Draw { surface: &mut self.surface, format, shape, paint });
    }
}

impl fmt::Debug for Canvas<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Canvas")
            .field("width", &self.width())
            .field("height", &self.height())
            .field("clip", &self.clip())
            .field("format", &self.settings.format)
            .field("simd", &self.settings.simd)
            .finish_non_exhaustive()
    }
}
