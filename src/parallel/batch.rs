//! Many shapes on many threads.
//!
//! The canvas is cut into one band of rows for each worker, who picks out the shapes that reach it
//! and draws them in order. More bands would even out the load, but a shape that a border cuts is
//! set up twice, and that measures worse. Instead, a worker who runs out takes over the lower half
//! of another's band, from the shape that the other has got to.

use alloc::vec::Vec;

use super::pool::{Relay, share, threads};
use crate::area::Area;
use crate::surface::MAX_SIDE;
use crate::{Canvas, Paint, Shape};

/// What setting up a shape costs, in the time of that many pixels.
const SHAPE_WORK: u64 = 400;
/// Less work than this, in pixels, is done before a worker would have woken to do it.
const WORKER_WORK: u64 = 200_000;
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

    fn draw_band<'a>(&self, Band { mut view, first }: Band<'a>, relay: &Relay<Band<'a>>) {
        let mut clip = Area::from(view.clip());
        for (rows, start) in self.rows[first..].chunks(64).zip((first..).step_by(64)) {
            // Testing 64 shapes without a branch is cheaper than guessing wrong on a few.
            let (top, bottom) = (clip.top as u16, clip.bottom as u16);
            let reaches = |&[first, end]: &[u16; 2]| u64::from((first < bottom) & (end > top));
            let mut hits = rows
                .iter()
                .rev()
                .fold(0, |hits, rows| hits << 1 | reaches(rows));
            while hits != 0 {
                let index = start + hits.trailing_zeros() as usize;
                hits &= hits - 1;
                if clip.height() >= 2 * MIN_BAND_ROWS {
                    relay.offer(|| {
                        clip.bottom -= clip.height() / 2;
                        Band {
                            view: view.split_off_rows(clip.bottom),
                            first: index,
                        }
                    });
                }
                let (shape, paint) = &self.draws[index];
                view.draw_shape(shape, paint);
            }
        }
    }
}

/// Rows that have had the draws before `first`, and need the rest.
struct Band<'a> {
    view: Canvas<'a>,
    first: usize,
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
        let clip = Area::from(self.clip());
        let mut rest = self.clipped(self.clip());
        let useful = (clip.height() / MIN_BAND_ROWS).min((batch.work / WORKER_WORK) as i64);
        let workers = if useful > 1 {
            useful.min(threads() as i64)
        } else {
            1
        };
        let bands = (0..workers).rev().map(|band| Band {
            view: rest.split_off_rows(clip.top + clip.height() * band / workers),
            first: 0,
        });
        share(bands, workers as usize, |band, relay| {
            batch.draw_band(band, relay)
        });
    }
}
