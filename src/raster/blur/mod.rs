//! Blurred shapes: the true convolution with a Gaussian, from the boundary alone.
//!
//! A pixel takes the mean of the blurred region over its square, so its kernel is k(x)·k(y), where k
//! is the Gaussian smeared over one pixel. Let K be the integral of k. By Green's theorem, the pixel
//! centred on (X, Y) has the coverage
//!
//! ```text
//! ∮ k(x − X)·K(Y − y) dx
//! ```
//!
//! round the boundary. A short chord from x₀ to x₁, at the mean height ȳ, adds to that
//!
//! ```text
//! [K(x₁ − X) − K(x₀ − X)]·K(Y − ȳ)
//! ```
//!
//! where the second K is wider by the variance of the chord's own heights. That is a row times a
//! column. The cells take its differences down the column, which vanish beyond a few σ, and the
//! running sum of `contour` gives the coverage. Both factors are differences of rounded values of K,
//! so they add up exactly: the inside is full, the outside is empty, and a clip is a crop.
//!
//! The error grows with the square of the chords' length over the kernel's width. So the region is
//! zoomed until a *step*, a fixed share of that width, is one pixel, and is then flattened as a sharp
//! shape is. The work for each chord grows with σ², and their number falls with σ.
//!
//! [`gaussian`] has K, [`spread`] adds chords to cells, and this module cuts the shape into tiles.

mod gaussian;
mod spread;

use core::f64::consts::TAU;

use super::Sink;
use super::contour::{
    self, Cells, Chords, Flattening, Ink, LEAST_ROOM, ONE, Output, PIXEL, Patch, Room, Sample,
    Solids, View, whole_vectors,
};
use crate::area::Area;
use crate::geometry::{Boundary, Extent, Point};
use crate::math::{ceil, floor};
use crate::shape::Smooth;
use crate::simd::{Buffer, Lanes};
use crate::surface::Layout;
use gaussian::Gaussian;
use spread::{Spread, Spreader, WIDEST};

/// The most rows in a tile. Measured: its cells stay in the first cache.
const TALLEST: i64 = 112;
/// The chords keep a curve's area, so they may turn more than a sharp shape's.
const COARSEST: f64 = 0.25;

/// How far a blur can change pixels beyond its shape.
pub(super) fn reach(sigma: f32) -> f64 {
    if sigma > 0.0 { Gaussian::new(sigma).reach - 0.5 } else { 0.0 }
}

#[inline(always)]
pub(super) fn scan<L: Lanes>(shape: &Smooth, mut sink: impl Sink<L>) {
    let kernels =
        &const { (L::N as i64, contour::sample::<L> as Sample, spread::spread::<L> as Spread) };
    draw(shape, kernels, sink.clip(), sink.layout(), &mut |patch| contour::send(patch, &mut sink));
}

fn draw(
    shape: &Smooth,
    &(lanes, sample, spread): &(i64, Sample, Spread),
    clip: Area,
    mut layout: Layout,
    out: Output<'_>,
) {
    let (region, gaussian) = (shape.region(), Gaussian::new(shape.sigma));
    let extent = region.rough_extent();
    // Even with all its light in one place, it may be too faint to change a pixel.
    let size = extent.max - extent.min;
    if size.x * size.y < TAU * gaussian.variance * (0.25 / 255.0) {
        return;
    }
    let Some(visible) = contour::visible(
        extent.grown(gaussian.reach - 0.5),
        clip,
        &mut layout,
        lanes,
        WIDEST as i64,
    ) else {
        return;
    };
    let zoom = 1.0 / gaussian.step;
    region.zoomed(zoom, f64::from(shape.sigma) * zoom).with_boundary(|boundary| {
        let flattening = Flattening { sample, coarsest: COARSEST };
        Blur { boundary, gaussian: &gaussian, flattening, spread, lanes, layout }
            .draw(visible, out);
    });
}

struct Blur<'a> {
    /// It is measured in steps.
    boundary: &'a Boundary<'a>,
    gaussian: &'a Gaussian,
    flattening: Flattening,
    spread: Spread,
    lanes: i64,
    layout: Layout,
}

impl Blur<'_> {
    /// Draws a block of pixels, or its halves if it is more than a tile.
    fn draw(&self, block: Area, out: Output<'_>) {
        let (width, height, tone) = (block.width(), block.height(), self.boundary.tone());
        if width <= WIDEST as i64 && height <= TALLEST {
            if self.layout.stride != 0 {
                self.layout.prefetch(block);
            }
            return self.with_cells(block, &mut |cells| {
                let mut solids = Solids::new();
                out(&mut Patch::Cells(cells, Ink::smooth(tone), &mut solids));
                solids.for_each(block, self.lanes, |area| out(&mut Patch::Solid(area)));
            });
        }
        let margin = 1.0 + 1e-12 * self.boundary.region.scale();
        if !contour::is_touched(self.boundary, self.window(block).grown(margin), margin) {
            let (corner, mut sum) = (Area::run(block.left..block.left + 1, block.top), 0);
            self.with_cells(corner, &mut |cells| sum = cells.sum(0, 0));
            if sum < PIXEL / 2 {
                return;
            } else if tone.is_none() {
                return out(&mut Patch::Solid(block));
            }
        }
        // The cuts leave whole tiles.
        let cut = |length: i64, unit: i64| ((length - 1) / unit + 1) / 2 * unit;
        let (x, y) = (block.left + cut(width, WIDEST as i64), block.top + cut(height, TALLEST));
        let halves = match width > WIDEST as i64 && (height <= TALLEST || width > height) {
            true => [Area { right: x, ..block }, Area { left: x, ..block }],
            false => [Area { bottom: y, ..block }, Area { top: y, ..block }],
        };
        halves.into_iter().for_each(|half| self.draw(half, out));
    }

    /// Lends the cells of a tile, with the boundary spread over them.
    #[inline(never)]
    fn with_cells(&self, tile: Area, body: &mut dyn FnMut(&mut Cells<'_>)) {
        let mut cell_room = Buffer::<{ Cells::needed(WIDEST as i64, TALLEST) }>::new();
        let mut cells =
            Cells::new(&mut cell_room, tile, whole_vectors(tile.width(), self.lanes), self.layout);
        let Extent { min, max } = self.window(tile);
        let view = View::from(Area::new(floor(min.x)..ceil(max.x), floor(min.y)..ceil(max.y)));
        let mut spreader = Spreader::new(
            self.gaussian,
            view.corner,
            self.gaussian.step / f64::from(ONE),
            &mut cells,
        );
        let (mut room, drain) = (Room::<LEAST_ROOM, 16>::new(), &mut |chords: &Chords<'_>| {
            (self.spread)(&mut spreader, chords);
            true
        });
        let mut recorder = room.recorder(view, drain);
        contour::record(self.boundary, self.flattening, &mut recorder);
        recorder.drain();
        body(&mut cells);
    }

    /// The part of the boundary's plane that can reach some pixels.
    fn window(&self, area: Area) -> Extent {
        let corner = |x: i64, y: i64| Point::new(x as f64, y as f64) * (1.0 / self.gaussian.step);
        let extent =
            Extent { min: corner(area.left, area.top), max: corner(area.right, area.bottom) };
        extent.grown(self.gaussian.reach / self.gaussian.step)
    }
}
