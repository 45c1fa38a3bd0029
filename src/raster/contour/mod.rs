//! Any smooth or aliased shape, by the signed area under its boundary.
//!
//! ```text
//! Region ─→ Boundary ─→ Chords ─→ Cells ─→ coverage ─→ Sink
//! ```
//!
//! | Stage | Gives | Module |
//! |---|---|---|
//! | Trace the region | Lines and curves | `geometry::boundary` |
//! | Cover them with chords | Points at most a pixel apart, and long lines, as [`chords`] | [`flatten`], with [`points`] |
//! | Add the area under each | [`cells`]: how much more each pixel is covered than the one above | [`deposit`] for points, [`slope`] for lines |
//! | Sum down the columns | A vector of coverage a row, and full rectangles | [`coverage`], with [`solids`] |
//!
//! [`tiles`] runs the stages, for as much of the shape at a time as fits on the stack. It sorts a
//! large tile's points into [`strips`], and asks [`probe`] whether a vast block needs tiles at all.
//!
//! Two kinds of shape change the second stage:
//!
//! - Where round caps fold over one another, [`union`] drops the chords that are hidden.
//! - An aliased shape has [`crossings`] in place of chords, each worth a whole pixel.

mod cells;
mod chords;
mod coverage;
mod crossings;
mod deposit;
mod flatten;
mod points;
mod probe;
mod slope;
mod solids;
mod strands;
mod strips;
mod tiles;
mod union;

use super::Sink;
use crate::area::Area;
use crate::geometry::{Boundary, Point, Region};
use crate::math::floor;
use crate::shape::Smooth;
use crate::simd::{Lanes, Portable};
use crate::surface::Layout;
use tiles::{Kernels, Output, Tiler, whole_vectors};

#[inline(always)]
pub(super) fn scan<L: Lanes>(shape: &Smooth, mut sink: impl Sink<L>) {
    let (kernels, clip, layout) = (&const { Kernels::of::<L>() }, sink.clip(), sink.layout());
    draw(shape, kernels, L::N as i64, clip, layout, &mut |patch| {
        let sink = &mut sink;
        outline!(L, |patch, sink| coverage::send(patch, sink));
    });
}

fn draw(
    shape: &Smooth,
    kernels: &Kernels,
    lanes: i64,
    clip: Area,
    mut layout: Layout,
    out: Output<'_>,
) {
    let region = shape.region();
    let mut visible = Area::of_extent(region.rough_extent()).intersect(clip);
    if visible.is_empty() {
        return;
    }
    // It is widened to whole vectors, which are aligned unless that takes one more of only a few.
    let slack = if visible.width() > 3 * lanes { lanes } else { -visible.width() & (lanes - 1) };
    visible.left = clip.left.max(layout.aligned_left(visible, slack, lanes as usize));
    visible.right = clip.right.min(visible.left + whole_vectors(visible.width(), lanes));

    if visible.width().max(visible.height()) <= 48 {
        // The rows of a small shape arrive while its boundary is traced.
        core::mem::replace(&mut layout, Layout::NOWHERE).prefetch(visible);
    }

    let mut draw = |boundary: &Boundary<'_>, grid| {
        Tiler::new(kernels, boundary, grid, layout).draw(visible, out)
    };
    if shape.aliased {
        crossings::with_grid(&region, Point::new(0.5, 0.5), |boundary, grid| {
            draw(boundary, Some(grid))
        });
    } else {
        region.with_boundary(|boundary| draw(boundary, None));
    }
}

/// Whether the aliased drawing, if a pixel's centre were at `point`, would light it.
pub(super) fn contains(region: &Region, point: Point) -> bool {
    if !region.rough_extent().grown(1.0).holds(point) {
        return false;
    }
    let (x, y) = (floor(point.x), floor(point.y));
    crossings::with_grid(region, point - Point::new(x as f64, y as f64), |boundary, grid| {
        let kernels = &const { Kernels::of::<Portable>() };
        Tiler::new(kernels, boundary, Some(grid), Layout::NOWHERE).is_inside(x, y)
            && !(boundary.tone().is_some() && boundary.is_in_gap(grid.point(x, y)))
    })
}
