//! Any smooth shape, by the signed area along its boundary.
//!
//! The region is traced once for each tile of the clip. [`fit`] covers its pieces with parabolic
//! arcs, [`cells`] adds up the exact area to the right of each arc, and a sweep along each row turns
//! the sums into coverage. Only the cells that the boundary touches are looked at.
//!
//! A touched cell needs more in two cases. An aliased shape asks the region about the pixel's
//! centre. And where a round-capped stroke crosses itself, the sum counts the overlap twice, so the
//! pixel is drawn again, magnified until that no longer matters.

mod cells;
mod fit;
mod runs;

use super::{FULL, Sink};
use crate::area::Area;
use crate::geometry::{Extent, Point, Region};
use crate::math::floor;
use crate::shape::Smooth;
use crate::simd::Lanes;
use cells::{CAPACITY, Cells, Stretch};
use fit::View;
use runs::{Gatherer, Runs};

/// The widest tile. A wider one would be so low that most of the time went on tracing.
const TILE_WIDTH: i64 = 254;
/// The side of a magnified pixel. Two edges that coincide then add at most 1/255.
const ZOOM: i64 = 128;
/// Beyond this scale, `f64` places the boundary less well than a small part of a pixel.
const VAST: f64 = 1e12;

#[inline(never)]
pub(super) fn scan<L: Lanes>(shape: &Smooth, mut sink: impl Sink<L>) {
    gather(&Region::new(shape), shape.aliased, sink.clip(), &mut |runs| {
        let sink = &mut sink;
        outline!(L, |runs, sink| runs.send(sink));
    });
}

pub(super) fn pixels_of(extent: Extent) -> Area {
    // A rounding error must not add a whole row to a shape that ends on a grid line.
    let (min, max) = (extent.min + Point::new(1e-9, 1e-9), extent.max - Point::new(1e-9, 1e-9));
    Area::covering(min.x..max.x, min.y..max.y)
}

/// Whether the aliased drawing, if a pixel's centre were at `point`, would light it.
pub(super) fn contains(region: &Region, point: Point) -> bool {
    let (x, y) = (floor(point.x), floor(point.y));
    let pixel = Area::run(x..x + 1, y).intersect(Area::PLANE);
    if region.scale() > VAST && !pixel.is_empty() {
        // Here the region's test and its boundary can disagree by whole pixels, so ask the drawing.
        let mut lit = false;
        gather(region, true, pixel, &mut |runs| lit |= runs.any());
        return lit;
    }
    holds(region, point)
}

fn holds(region: &Region, point: Point) -> bool {
    region.contains(point).unwrap_or_else(|| {
        // Only a round cap can hold it. See whether a speck round the point is covered.
        let zoom = 65536.0;
        let view = View { origin: point - Point::new(0.5 / zoom, 0.5 / zoom), zoom };
        Cells::with::<3, _>(|cells| covered(cells, region, view, Area::run(0..1, 0)))
            > i64::from(FULL / 2)
    })
}

fn gather(region: &Region, aliased: bool, clip: Area, send: &mut dyn FnMut(&Runs)) {
    let visible = pixels_of(region.loose_extent()).intersect(clip);
    if visible.is_empty() {
        return;
    }
    let mut out = Gatherer::new(send);
    let mut scan_tiles = |cells: &mut Cells<'_>| {
        let width = visible.width().min(TILE_WIDTH);
        let height = cells.rows_of(width);
        for top in visible.rows().step_by(height as usize) {
            for left in visible.columns().step_by(width as usize) {
                let tile = Area::new(left..left + width, top..top + height).intersect(visible);
                cells.start(tile);
                fit::trace(region, View::SCREEN, cells);
                resolve(region, aliased, cells, &mut out);
            }
        }
    };
    // Clearing the large buffer would take longer than drawing a small shape.
    if visible.width() < 32 && visible.height() < 32 {
        Cells::with::<1024, _>(&mut scan_tiles);
    } else {
        Cells::with::<CAPACITY, _>(&mut scan_tiles);
    }
    out.flush();
}

/// Turns a tile's sums into coverage.
fn resolve(region: &Region, aliased: bool, cells: &mut Cells<'_>, out: &mut Gatherer<'_>) {
    let (tone, overlaps) = (region.tone(), region.overlaps());
    cells.sweep(|Stretch { area, sum, edges }| {
        if edges == 0 && sum < FULL / 2 {
            return;
        }
        // The winding number changes by one at each edge, so a larger sum leaves no gap.
        let full = edges == 0 || sum / FULL > i32::from(edges);
        if full && tone.is_none() {
            return out.solid(area);
        }
        for x in area.columns() {
            let corner = Point::new(x as f64, area.top as f64);
            let coverage = if aliased {
                255 * i32::from(holds(region, corner + Point::new(0.5, 0.5)))
            } else {
                let doubtful = overlaps && edges > 1 && sum > 128 && !full;
                let sum = if doubtful { magnified(region, corner) } else { sum.clamp(0, FULL) };
                (tone.map_or(sum, |tone| (f64::from(sum) * tone.min(1.0)) as i32) + 128) >> 8
            };
            out.partial(x, area.top, coverage as u32);
        }
    });
}

/// The coverage of the pixel with this top left corner, counting each point once.
#[cold]
fn magnified(region: &Region, corner: Point) -> i32 {
    let view = View { origin: corner, zoom: ZOOM as f64 };
    let total = Cells::with::<CAPACITY, _>(|cells| {
        let halves = [0..ZOOM / 2, ZOOM / 2..ZOOM];
        halves.map(|rows| covered(cells, region, view, Area::new(0..ZOOM, rows)))
    });
    ((total[0] + total[1]) / (ZOOM * ZOOM)) as i32
}

/// The total coverage of a tile, with each cell held to full.
fn covered(cells: &mut Cells<'_>, region: &Region, view: View, tile: Area) -> i64 {
    cells.start(tile);
    fit::trace(region, view, cells);
    let mut total = 0;
    cells.sweep(|stretch| total += stretch.area.width() * i64::from(stretch.sum.clamp(0, FULL)));
    total
}
