//! Many shapes on many threads.
//!
//! The canvas is cut into bands of rows. Each worker takes a band, picks out the shapes that reach
//! it, and draws them in order. A band stays in the core's cache while it does.

use alloc::vec::Vec;

use super::{share, threads};
use crate::area::Area;
use crate::surface::MAX_SIDE;
use crate::{Canvas, Paint, Shape};

/// What setting up a shape costs, in the time of that many pixels.
const SHAPE_WORK: u64 = 400;
/// A batch of less work than this, in pixels, is done before a worker would have woken.
const SMALL_WORK: u64 = 400_000;
/// Pixels in a band. Measured: smaller bands cut more shapes in two, larger ones leave the L2 cache.
const BAND_PIXELS: i64 = 128 * 1024;
/// A band has at least this many rows, if the clip does.
const MIN_BAND_ROWS: i64 = 16;

/// A list of shapes for [`Canvas::draw_batch`].
///
/// Keep one and [`clear`](Self::clear) it each frame: once it has grown, it allocates no more.
///
/// ```
/// use ellipsa::{Batch, Color, Ellipse, Framebuffer};
///
/// let mut frame = Framebuffer::new(640, 480)?;
/// let mut batch = Batch::new();
/// for i in 0..5000 {
///     let (x, y) = ((i * 37 % 640) as f32, (i * 91 % 480) as f32);
///     batch.push(Ellipse::circle(x, y, 3.0).fill(), Color::CYAN.with_alpha(90));
/// }
/// frame.canvas().draw_batch(&mut batch);
/// batch.clear();
/// # Ok::<(), ellipsa::Error>(())
/// ```
#[derive(Clone, Debug, Default)]
pub struct Batch {
    draws: Vec<(Shape, Paint)>,
    /// For each draw, the first row that it may touch and the row after the last.
    rows: Vec<[u16; 2]>,
    /// An estimate of the time to draw it all, in pixels.
    work: u64,
}

impl Batch {
    /// An empty batch. It allocates nothing yet.
    pub const fn new() -> Self {
        Self {
            draws: Vec::new(),
            rows: Vec::new(),
            work: 0,
        }
    }

    /// Adds a shape, to be drawn over those already there.
    #[inline]
    pub fn push(&mut self, shape: impl Into<Shape>, paint: impl Into<Paint>) {
        let (shape, side) = (shape.into(), MAX_SIDE as i64);
        let reach = shape.loose_bounds();
        let [left, top, right, bottom] =
            [reach.left, reach.top, reach.right, reach.bottom].map(|at| at.clamp(0, side) as u16);
        self.work += SHAPE_WORK + u64::from(right - left) * u64::from(bottom - top);
        self.rows.push([top, bottom]);
        self.draws.push((shape, paint.into()));
    }

    /// Removes all shapes and keeps the memory.
    pub fn clear(&mut self) {
        self.draws.clear();
        self.rows.clear();
        self.work = 0;
    }

    /// The number of shapes.
    pub fn len(&self) -> usize {
        self.draws.len()
    }

    /// Whether there are no shapes.
    pub fn is_empty(&self) -> bool {
        self.draws.is_empty()
    }

    fn draw_band(&self, mut view: Canvas<'_>) {
        let clip = Area::from(view.clip());
        let (top, bottom) = (clip.top as u16, clip.bottom as u16);
        for (rows, draws) in self.rows.chunks(64).zip(self.draws.chunks(64)) {
            // Testing 64 shapes without a branch is cheaper than guessing wrong on a few.
            let reaches = |&[first, end]: &[u16; 2]| u64::from((first < bottom) & (end > top));
            let mut hits = rows
                .iter()
                .rev()
                .fold(0, |hits, rows| hits << 1 | reaches(rows));
            while hits != 0 {
                let (shape, paint) = &draws[hits.trailing_zeros() as usize];
                view.draw_shape(shape, paint);
                hits &= hits - 1;
            }
        }
    }
}

impl<S: Into<Shape>, P: Into<Paint>> Extend<(S, P)> for Batch {
    fn extend<I: IntoIterator<Item = (S, P)>>(&mut self, draws: I) {
        draws
            .into_iter()
            .for_each(|(shape, paint)| self.push(shape, paint));
    }
}

impl<S: Into<Shape>, P: Into<Paint>> FromIterator<(S, P)> for Batch {
    fn from_iter<I: IntoIterator<Item = (S, P)>>(draws: I) -> Self {
        let mut batch = Self::new();
        batch.extend(draws);
        batch
    }
}

impl Canvas<'_> {
    /// Draws a batch on the current rayon pool, with the pixels of drawing its shapes in order.
    /// The batch keeps its shapes.
    ///
    /// A small batch stays on the calling thread, as does any batch without the `parallel` feature.
    pub fn draw_batch(&mut self, batch: &mut Batch) {
        let view = self.clipped(self.clip());
        if batch.work < SMALL_WORK {
            return batch.draw_band(view);
        }
        let workers = threads().min((2 * batch.work / SMALL_WORK) as usize);
        share(bands(view, workers as i64), workers, |band| {
            batch.draw_band(band)
        });
    }
}

/// Cuts a view into bands from the top. The last ones are lower, so that the workers end together.
fn bands(view: Canvas<'_>, workers: i64) -> impl Iterator<Item = Canvas<'_>> {
    let mut rest = Some(view);
    core::iter::from_fn(move || {
        let view = rest.take()?;
        let clip = Area::from(view.clip());
        if clip.is_empty() {
            return None;
        }
        let share = clip.height() / (2 * workers - 1);
        let rows = (BAND_PIXELS / clip.width()).min(share).max(MIN_BAND_ROWS);
        let [band, below] = view.split_at_row(clip.top + rows);
        rest = Some(below);
        Some(band)
    })
}
