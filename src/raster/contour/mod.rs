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
/// A block with a longer side than this is checked for boundary before it is cut into tiles.
const BLOCK: i64 = 2 * TILE_WIDTH;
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
    let mut scan_tiles =
        |cells: &mut Cells<'_>| scan_block(region, aliased, visible, cells, &mut out);
    // Clearing the large buffer would take longer than drawing a small shape.
    if visible.width() < 32 && visible.height() < 32 {
        Cells::with::<1024, _>(&mut scan_tiles);
    } else {
        Cells::with::<CAPACITY, _>(&mut scan_tiles);
    }
    out.flush();
}

/// Halves a large block until the boundary misses it, and draws the rest a tile at a time.
fn scan_block(
    region: &Region,
    aliased: bool,
    block: Area,
    cells: &mut Cells<'_>,
    out: &mut Gatherer<'_>,
) {
    if block.width().max(block.height()) > BLOCK {
        if !fit::touches(region, block) {
            let corner = Area::run(block.left..block.left + 1, block.top);
            if covered(cells, region, View::SCREEN, corner) < i64::from(FULL / 2) {
                return;
            }
            if region.tone().is_none() {
                return block.rows().for_each(|y| out.solid(Area::run(block.columns(), y)));
            }
        }
        let (x, y) = (block.left.midpoint(block.right), block.top.midpoint(block.bottom));
        let halves = match block.width() > block.height() {
            true => [Area { right: x, ..block }, Area { left: x, ..block }],
            false => [Area { bottom: y, ..block }, Area { top: y, ..block }],
        };
        return halves.into_iter().for_each(|half| scan_block(region, aliased, half, cells, out));
    }
    let width = block.width().min(TILE_WIDTH);
    let height = cells.rows_of(width);
    for top in block.rows().step_by(height as usize) {
        for left in block.columns().step_by(width as usize) {
            cells.start(Area::new(left..left + width, top..top + height).intersect(block));
            fit::trace(region, View::SCREEN, cells);
            resolve(region, aliased, cells, out);
        }
    }
}

/// Turns a tile's sums into coverage.
fn resolve(region: &Region, aliased: bool, cells: &mut Cells<'_>, out: &mut Gatherer<'_>) {
    let (tone, folds) = (region.tone(), region.folds());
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
            let center = corner + Point::new(0.5, 0.5);
            let coverage = if aliased {
                255 * i32::from(holds(region, center))
            } else {
                let folded = || folds.as_ref().is_some_and(|folds| folds.are_near(center));
                let doubtful = edges > 1 && sum > 128 && !full && folded();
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
    if region.cap_holds_pixel(corner + Point::new(0.5, 0.5)) {
        return FULL;
    }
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
