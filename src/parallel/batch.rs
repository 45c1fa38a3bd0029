//! Many shapes on many threads.
//!
//! The canvas is cut into one band of rows for each worker, who picks out the shapes that reach it
//! and draws them in order. More bands would even out the load, but a shape that a border cuts is
//! set up twice, and that measures worse. Instead, a worker who runs out takes over the lower half
//! of another's band, from the shape that the other has got to.

use alloc::vec::Vec;

use super::pool::{Relay, share, threads};
use crate::area::Area;
use crate::paint::{Fill, Graded, Mode};
use crate::{Canvas, Color, Paint, Shape};

/// What setting up a shape costs, in the time of that many pixels.
const SHAPE_WORK: f64 = 400.0;
/// Less work than this, in pixels, is done before a worker would have woken to do it.
const WORKER_WORK: f64 = 200_000.0;
/// A shape within this has its rows loaded while the one before it is drawn. Larger ones load
/// their own as they go.
const SMALL_RADIUS: f64 = 20.0;
/// A band has at least this many rows, if the clip does.
const MIN_BAND_ROWS: i64 = 16;

/// A list of shapes for [`Canvas::draw_batch`].
///
/// Keep one and [`clear`](Self::clear) it each frame: once it has grown, it allocates no more.
/// Gradients are held in a list of their own, which grows with their number and their stops.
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
    draws: Vec<(Shape, Entry)>,
    /// Packed one after another, as most use few of the stops that they have room for.
    gradients: Vec<u32>,
}

/// A paint in 8 bytes.
#[derive(Clone, Copy, Debug)]
enum Entry {
    Color(Color, Mode),
    /// Where it starts in the batch's gradients.
    Gradient(u32, Mode),
}

// The list grows by a quarter at a time, so with its spare room it holds at most 128 bytes a shape.
const _: () = assert!(size_of::<(Shape, Entry)>() * 5 / 4 <= 128);

impl Batch {
    /// An empty batch. It allocates nothing yet.
    pub const fn new() -> Self {
        Self { draws: Vec::new(), gradients: Vec::new() }
    }

    /// Adds a shape, to be drawn over those already there.
    #[inline(always)]
    pub fn push(&mut self, shape: impl Into<Shape>, paint: impl Into<Paint>) {
        let Paint { fill, mode } = paint.into();
        let entry = match fill {
            Fill::Color(color) => Entry::Color(color, mode),
            Fill::Gradient(gradient) => {
                let at = self.gradients.len().try_into().expect("under 16 GB of gradients");
                gradient.pack(&mut self.gradients);
                Entry::Gradient(at, mode)
            }
        };
        if self.draws.len() == self.draws.capacity() {
            self.draws.reserve_exact(self.draws.len() / 4 + 1);
        }
        self.draws.push((shape.into(), entry));
    }

    /// Removes all shapes and keeps the memory.
    pub fn clear(&mut self) {
        self.draws.clear();
        self.gradients.clear();
    }

    /// The number of shapes.
    pub fn len(&self) -> usize {
        self.draws.len()
    }

    /// Whether there are no shapes.
    pub fn is_empty(&self) -> bool {
        self.draws.is_empty()
    }

    /// How many workers the batch can keep busy for longer than they take to wake, up to `most`.
    fn workers(&self, clip: Area, most: i64) -> i64 {
        let mut work = 0.0;
        for (shape, _) in &self.draws {
            let size = shape.rough_box().1 * 2.0;
            work += SHAPE_WORK + size.x.min(clip.width() as f64) * size.y.min(clip.height() as f64);
            if work >= most as f64 * WORKER_WORK {
                return most;
            }
        }
        (work / WORKER_WORK) as i64
    }

    fn draw_band<'a>(&self, Band { mut view, first }: Band<'a>, relay: &Relay<Band<'a>>) {
        let mut clip = Area::from(view.clip());
        for (draws, start) in self.draws[first..].chunks(64).zip((first..).step_by(64)) {
            // Testing 64 shapes without a branch is cheaper than guessing wrong on a few.
            let (top, bottom) = (clip.top as f64, clip.bottom as f64);
            let mut hits = draws.iter().rev().fold(0, |hits, (shape, _)| {
                let (center, half) = shape.rough_box();
                hits << 1 | u64::from((center.y - half.y < bottom) & (center.y + half.y > top))
            });
            while hits != 0 {
                let index = start + hits.trailing_zeros() as usize;
                hits &= hits - 1;
                if clip.height() >= 2 * MIN_BAND_ROWS {
                    relay.offer(|| {
                        clip.bottom -= clip.height() / 2;
                        Band { view: view.split_off_rows(clip.bottom), first: index }
                    });
                }
                if let Some((next, _)) = draws.get(hits.trailing_zeros() as usize) {
                    let (center, half) = next.rough_box();
                    if half.x < SMALL_RADIUS && half.y < SMALL_RADIUS {
                        let (min, max) = (center - half, center + half);
                        view.prefetch(Area::covering(min.x..max.x, min.y..max.y));
                    }
                }
                let (shape, entry) = &self.draws[index];
                match *entry {
                    Entry::Color(color, mode) => view.draw_color(shape, color, mode),
                    Entry::Gradient(at, mode) => {
                        let gradient = Graded::unpack(&self.gradients[at as usize..]);
                        view.draw_gradient(shape, &gradient, mode);
                    }
                }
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
        draws.into_iter().for_each(|(shape, paint)| self.push(shape, paint));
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
    ///
    /// The calling thread draws too, and never waits for a worker that has not started. If the pool
    /// is busy, blocked or without threads, it draws it all.
    ///
    /// Asking for help from outside the pool takes one small allocation. Inside
    /// `ThreadPool::install` there is none.
    pub fn draw_batch(&mut self, batch: &mut Batch) {
        let clip = Area::from(self.clip());
        let mut rest = self.clipped(self.clip());
        // A small batch does not even ask for the pool, which would start it.
        let bands = clip.height() / MIN_BAND_ROWS;
        let is_small = batch.workers(clip, bands.min(2)) < 2;
        let workers = if is_small { 1 } else { batch.workers(clip, bands.min(threads() as i64)) };
        let bands = (0..workers).rev().map(|band| Band {
            view: rest.split_off_rows(clip.top + clip.height() * band / workers),
            first: 0,
        });
        share(bands, workers as usize, |band, relay| batch.draw_band(band, relay));
    }
}
