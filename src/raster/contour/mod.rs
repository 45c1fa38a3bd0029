//! Any smooth shape, by the signed area under its boundary.
//!
//! The [`visible`] part is cut into [`tiles`], and the boundary is traced into the [`cells`] of each.
//! Lanes are columns, so the [`sweep`] that turns cells into coverage is one vector add a row.
//! A tall tile is traced into a [`backlog`], and goes through the cells a band at a time.
//!
//! | Shape | From pieces of boundary to cells |
//! |---|---|
//! | Smooth | [`chords`] covers them with chords between [`points`], and [`deposit`] adds each one's area. [`slope`] adds a long line whole. |
//! | Round caps that cross themselves | The same, once [`union`] has dropped the hidden chords |
//! | Aliased | [`crossings`] finds where they cross the pixels' centre lines |
//!
//! An aliased whole fill needs no cells: it is one of [`spans`] a row.

mod backlog;
mod cells;
mod chords;
mod crossings;
mod deposit;
mod points;
mod probe;
mod slope;
mod spans;
mod sweep;
mod tiles;
mod union;
mod visible;

use super::Sink;
use crate::area::Area;
use crate::geometry::{Extent, Point, Region};
use crate::math::floor;
use crate::shape::{Part, Smooth};
use crate::simd::{Lanes, Portable};
use tiles::Tile;
use visible::Tiler;

/// Beyond this scale, rounding can move a point of a curve by a pixel.
const VAST: f64 = 1e12;

/// The vector code of one back end. All that calls it is compiled once.
struct Kernels {
    lanes: i64,
    sample: points::Sample,
    deposit: deposit::Deposit,
    slope: slope::Slope,
    cross: crossings::Cross,
}

impl Kernels {
    const fn of<L: Lanes>() -> Self {
        Self {
            lanes: L::N as i64,
            sample: points::sample::<L>,
            deposit: deposit::deposit::<L>,
            slope: slope::slope::<L>,
            cross: crossings::cross::<L>,
        }
    }
}

#[inline(always)]
pub(super) fn scan<L: Lanes>(shape: &Smooth, sink: impl Sink<L>) {
    if shape.aliased && shape.part == Part::Whole && shape.stroke.is_none() {
        outline!(L, |shape, sink| spans::scan(&Region::new(shape).oval, sink));
    } else {
        scan_tiles(shape, sink);
    }
}

#[inline(never)]
fn scan_tiles<L: Lanes>(shape: &Smooth, mut sink: impl Sink<L>) {
    let kernels = &const { Kernels::of::<L>() };
    let tiler = Tiler { kernels, clip: sink.clip(), layout: sink.layout() };
    tiler.scan(&Region::new(shape), shape.aliased, &mut |tile| {
        let sink = &mut sink;
        outline!(L, |tile, sink| match tile {
            Tile::Solid(area) => sink.fill(*area, 0),
            Tile::Edges(cells) => sweep::sweep(cells, sink),
        });
    });
}

pub(super) fn pixels_of(extent: Extent) -> Area {
    // A rounding error must not add a whole row to a shape that ends on a grid line.
    let (min, max) = (extent.min + Point::new(1e-9, 1e-9), extent.max - Point::new(1e-9, 1e-9));
    Area::covering(min.x..max.x, min.y..max.y)
}

/// Whether the aliased drawing, if a pixel's centre were at `point`, would light it.
pub(super) fn contains(region: &Region, point: Point) -> bool {
    if region.is_fill() {
        return spans::contains(&region.oval, point);
    }
    let (offset, reach) = (point - region.oval.center, region.reach() * (1.0 + 1e-12));
    if offset.x.abs() > reach.x + 1.0 || offset.y.abs() > reach.y + 1.0 {
        return false;
    }
    let (x, y) = (floor(point.x), floor(point.y));
    let sample = point - Point::new(x as f64, y as f64);
    crossings::with_grid(region, sample, |boundary, grid| {
        let kernels = &const { Kernels::of::<Portable>() };
        tiles::at_pixel(kernels, x, y, |cells| {
            crossings::trace(boundary, grid, kernels, cells, None)
        }) && !(boundary.tone().is_some() && boundary.is_in_gap(grid.point(x, y)))
    })
}
