//! Cutting the visible part of a shape into tiles that fit on the stack, and taking each through
//! the stages.
//!
//! A small tile has cells for all its pixels. A large one is recorded whole, and then goes through
//! one strip of cells from left to right. One that has too many chords for that is halved.

use super::cells::{Cells, PIXEL, TALLEST};
use super::chords::{BITS, Chords, Recorder, Room};
use super::coverage::{Ink, Output, Patch};
use super::crossings::{self, Grid};
use super::flatten::{Flattening, LEAST_ROOM};
use super::solids::Solids;
use super::strips::{self, Run, Runs, STRIPS, Strips};
use super::{deposit, points, probe, slope, union};
use crate::area::Area;
use crate::geometry::{Boundary, Extent, Point, Region};
use crate::simd::{Buffer, Lanes};
use crate::surface::Layout;

/// Measured: with no more cells, a tile is drawn sooner than it is sorted into strips.
const SMALL_CELLS: usize = 1792;
/// The room of a large tile. It holds both sides of a ring 512 pixels across.
const POINTS: usize = 5120;
const LINES: usize = 384;
const STRIP_CELLS: usize = 8192;
/// A block with a longer side than this is checked for boundary before it is cut into tiles.
const BLOCK: i64 = 2048;

/// The vector code of one back end. All that calls it is compiled once.
pub(super) struct Kernels {
    pub lanes: i64,
    sample: points::Sample,
    solve: crossings::Solve,
    sort: strips::Sort,
    deposit: deposit::Deposit,
    slope: slope::Slope,
}

impl Kernels {
    pub const fn of<L: Lanes>() -> Self {
        Self {
            lanes: L::N as i64,
            sample: points::sample::<L>,
            solve: crossings::solve::<L>,
            sort: strips::sort::<L>,
            deposit: deposit::deposit::<L>,
            slope: slope::slope::<L>,
        }
    }
}

pub(super) struct Tiler<'a> {
    kernels: &'a Kernels,
    boundary: &'a Boundary<'a>,
    /// Only an aliased shape has one.
    grid: Option<Grid>,
    layout: Layout,
    /// A tile whose width and height add up to this is halved untried, as one like it overflowed.
    crowded: i64,
}

impl<'a> Tiler<'a> {
    pub fn new(
        kernels: &'a Kernels,
        boundary: &'a Boundary<'a>,
        grid: Option<Grid>,
        layout: Layout,
    ) -> Self {
        Self { kernels, boundary, grid, layout, crowded: i64::MAX }
    }

    /// Draws a block of pixels, or its halves if it is too much for one tile.
    pub fn draw(&mut self, block: Area, out: Output<'_>) {
        let (lanes, width, height) = (self.kernels.lanes, block.width(), block.height());
        if width.max(height) > BLOCK && !self.is_touched(block) {
            if !self.is_inside(block.left, block.top) {
                return;
            }
            if self.boundary.tone().is_none() {
                return out(&mut Patch::Solid(block));
            }
        }
        let is_tall = height > TALLEST || Cells::needed(lanes, height) > STRIP_CELLS;
        let is_wide = width > STRIPS as i64 * lanes;
        if !is_tall && !is_wide {
            if Cells::needed(whole_vectors(width, lanes), height) <= SMALL_CELLS {
                return self.small_tile(block, out);
            }
            if width + height < self.crowded {
                match self.large_tile(block, out) {
                    Some(()) => return,
                    None => self.crowded = (width + height) * 7 / 8,
                }
            }
        }
        let (x, y) = (block.left + whole_vectors(width / 2, lanes), block.top + height / 2);
        let halves = match if is_tall == is_wide { 2 * height > width } else { is_tall } {
            true => [Area { bottom: y, ..block }, Area { top: y, ..block }],
            false => [Area { right: x, ..block }, Area { left: x, ..block }],
        };
        halves.into_iter().for_each(|half| self.draw(half, out));
    }

    /// Whether the traced area covers at least half of a pixel.
    pub fn is_inside(&self, x: i64, y: i64) -> bool {
        let mut is_inside = false;
        self.with_cells(Area::run(x..x + 1, y), &mut |cells| {
            is_inside = cells.sum(0, 0) >= PIXEL / 2
        });
        is_inside
    }

    fn small_tile(&self, tile: Area, out: Output<'_>) {
        self.with_cells(tile, &mut |cells| {
            let mut solids = Solids::new();
            self.send(cells, &mut solids, out);
            solids.for_each(tile, self.kernels.lanes, |area| out(&mut Patch::Solid(area)));
        });
    }

    /// Lends the cells of a small tile. Chords go to them as often as their room fills up.
    #[inline(never)]
    fn with_cells(&self, tile: Area, body: &mut dyn FnMut(&mut Cells<'_>)) {
        let (mut room, mut cell_room) =
            (Room::<LEAST_ROOM, 16>::new(), Buffer::<SMALL_CELLS>::new());
        let mut cells = Cells::new(
            &mut cell_room,
            tile,
            whole_vectors(tile.width(), self.kernels.lanes),
            self.layout,
        );
        // Measured: a few rows are sooner summed than searched. Only a slice leaves any unused.
        let is_roomy = tile.height() > 12 && matches!(self.boundary.region, Region::Elliptic(_));
        let drain = &mut |chords: &Chords<'_>| {
            self.deposit(&mut cells, chords, Runs::only(&Run::all(chords, is_roomy)));
            true
        };
        let mut recorder = room.recorder(tile.into(), drain);
        self.record(tile, &mut recorder);
        recorder.drain();
        body(&mut cells);
    }

    /// It fails, with nothing drawn, if the tile has more chords or runs than there is room for.
    #[inline(never)]
    fn large_tile(&self, tile: Area, out: Output<'_>) -> Option<()> {
        let (mut room, refuse) = (Room::<POINTS, LINES>::new(), &mut |_: &Chords<'_>| false);
        let mut recorder = room.recorder(tile.into(), refuse);
        self.record(tile, &mut recorder);
        self.strips(tile, &recorder.finish()?, out)
    }

    /// It has a stack frame of its own, which takes the place of the union's.
    #[inline(never)]
    fn strips(&self, tile: Area, chords: &Chords<'_>, out: Output<'_>) -> Option<()> {
        let (lanes, mut strips, mut solids) = (self.kernels.lanes, Strips::new(), Solids::new());
        (self.kernels.sort)(&mut strips, chords)?;
        let mut cell_room = Buffer::<STRIP_CELLS>::new();
        let mut cells = Cells::new(&mut cell_room, tile, lanes, self.layout);
        for (strip, offset) in (0..tile.width() as i32).step_by(lanes as usize).enumerate() {
            cells.move_to(tile, offset);
            if self.deposit(&mut cells, chords, strips.runs(strip)) {
                self.send(&mut cells, &mut solids, out);
            }
        }
        solids.for_each(tile, lanes, |area| out(&mut Patch::Solid(area)));
        Some(())
    }

    /// From the boundary to chords.
    fn record(&self, tile: Area, recorder: &mut Recorder<'_>) {
        let Self { kernels, boundary, .. } = *self;
        match self.grid {
            Some(grid) => crossings::record(boundary, grid, tile, kernels.solve, recorder),
            None => union::record(
                boundary,
                Flattening { sample: kernels.sample, coarsest: points::COARSEST },
                recorder,
            ),
        }
    }

    /// From chords to cells. It says whether there were any.
    #[inline]
    fn deposit(&self, cells: &mut Cells<'_>, chords: &Chords<'_>, runs: Runs<'_>) -> bool {
        let mut is_reached = !runs.is_empty();
        if is_reached {
            let deposit =
                if self.grid.is_some() { crossings::deposit } else { self.kernels.deposit };
            runs.for_each(|run| cells.mark(run.rows()));
            deposit(cells, (chords, &runs));
        }
        let (left, right) = (cells.columns().start << BITS, cells.columns().end << BITS);
        for line @ &[[from, _], [to, _]] in chords.lines {
            if from.min(to) < right && from.max(to) > left {
                (self.kernels.slope)(cells, line);
                is_reached = true;
            }
        }
        is_reached
    }

    /// From cells to coverage.
    #[inline]
    fn send(&self, cells: &mut Cells<'_>, solids: &mut Solids, out: Output<'_>) {
        let ink = match (self.grid, self.boundary.tone()) {
            (None, tone) => Ink::smooth(tone),
            (Some(_), None) => Ink::Aliased,
            (Some(grid), Some(_)) => {
                crossings::open_gaps(self.boundary, grid, cells);
                Ink::Aliased
            }
        };
        out(&mut Patch::Cells(cells, ink, solids));
    }

    /// Whether the boundary may touch a pixel of a block.
    fn is_touched(&self, block: Area) -> bool {
        let corner =
            |x, y| self.grid.map_or(Point::new(x as f64, y as f64), |grid| grid.point(x, y));
        let extent =
            Extent { min: corner(block.left, block.top), max: corner(block.right, block.bottom) };
        let margin = 1.5 + 1e-12 * self.boundary.region.scale();
        probe::is_touched(self.boundary, extent.grown(margin), margin)
    }
}

/// The pixels of the clip that an extent reaches, widened to whole vectors. If they are at most
/// `few` a side, it starts loading them and leaves the layout with nothing to prefetch.
#[inline(always)]
pub(in crate::raster) fn visible(
    extent: Extent,
    clip: Area,
    layout: &mut Layout,
    lanes: i64,
    few: i64,
) -> Option<Area> {
    let mut area = Some(Area::of_extent(extent).intersect(clip)).filter(|area| !area.is_empty())?;
    // The vectors are aligned, unless that takes one more of only a few.
    let slack = if area.width() > 3 * lanes { lanes } else { -area.width() & (lanes - 1) };
    area.left = clip.left.max(layout.aligned_left(area, slack, lanes as usize));
    area.right = clip.right.min(area.left + whole_vectors(area.right - area.left, lanes));
    if area.width().max(area.height()) <= few {
        core::mem::replace(layout, Layout::NOWHERE).prefetch(area);
    }
    Some(area)
}

/// Rounds a number of columns up.
pub(in crate::raster) fn whole_vectors(columns: i64, lanes: i64) -> i64 {
    (columns + lanes - 1) & -lanes
}
