//! Any smooth shape, aliased or not, by the signed area under its boundary.
//!
//! ```text
//! Region ─→ Boundary ─→ Chords ─→ Cells ─→ coverage ─→ Sink
//! ```
//!
//! | Stage | Gives | Module |
//! |---|---|---|
//! | Trace the region | Lines and curves | `geometry::boundary` |
//! | Cover them with chords | [`chords`]: straight steps at most a pixel wide and high, and long lines | [`flatten`], the pen that the boundary is traced into, with [`points`] and [`turns`] |
//! | Add the area under each | [`cells`]: how much more each pixel is covered than the one above | [`deposit`] for points, [`slope`] for lines |
//! | Sum down the columns | A vector of coverage a row, and full rectangles | [`coverage`], with [`solids`] |
//!
//! [`tiles`] runs the stages, for as much of the shape at a time as fits on the stack. It sorts a
//! large tile's points into [`strips`], and asks [`probe`] whether a vast block needs tiles at all.
//!
//! Two kinds of shape change the second stage:
//!
//! - Where round caps fold over one another, [`union`] drops the chords that are hidden. It passes
//!   any other shape straight to [`flatten`].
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
mod turns;
mod union;

use super::Sink;
use crate::area::Area;
use crate::geometry::{Boundary, Point, Region};
use crate::math::floor;
use crate::shape::Smooth;
use crate::simd::{Lanes, Portable};
use crate::surface::Layout;
// What a blur shares with a sharp shape.
pub(super) use cells::{Cells, PIXEL};
pub(super) use chords::{Chords, Fixed, ONE, Room, View};
pub(super) use coverage::{Ink, Output, Patch};
pub(super) use flatten::{Flattening, LEAST_ROOM};
pub(super) use points::{Sample, sample};
pub(super) use probe::is_touched;
pub(super) use solids::Solids;
use tiles::{Kernels, Tiler};
pub(super) use tiles::{visible, whole_vectors};
pub(super) use union::record;

#[inline(always)]
pub(super) fn scan<L: Lanes>(shape: &Smooth, mut sink: impl Sink<L>) {
    let (kernels, clip, layout) = (&const { Kernels::of::<L>() }, sink.clip(), sink.layout());
    draw(shape, kernels, clip, layout, &mut |patch| send(patch, &mut sink));
}

/// Sends a patch to a sink.
#[inline(always)]
pub(super) fn send<L: Lanes>(patch: &mut Patch<'_, '_>, sink: &mut impl Sink<L>) {
    outline!(L, |patch, sink| coverage::send(patch, sink));
}

fn draw(shape: &Smooth, kernels: &Kernels, clip: Area, mut layout: Layout, out: Output<'_>) {
    let region = &shape.region();
    // Measured: much of the box round a line or a rectangle is empty, and not worth loading.
    let few = if matches!(region, Region::Elliptic(_)) { 44 } else { 24 };
    let Some(visible) = visible(region.rough_extent(), clip, &mut layout, kernels.lanes, few)
    else {
        return;
    };
    let mut draw = |boundary: &Boundary<'_>, grid| {
        Tiler::new(kernels, boundary, grid, layout).draw(visible, out)
    };
    if shape.aliased {
        crossings::with_grid(region, Point::new(0.5, 0.5), |boundary, grid| {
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
