//! Cutting the visible part of a shape into tiles whose cells fit on the stack.

use super::backlog::Backlog;
use super::cells::{Cells, ONE, STRIPS, TALLEST};
use super::crossings::{self, Grid};
use super::union::{MARGIN, Union};
use super::{Kernels, chords, probe};
use crate::area::Area;
use crate::geometry::{Boundary, Extent, Point};
use crate::simd::{Buffer, MAX_LANES};
use crate::surface::Layout;

/// The most cells in a tile.
const CELLS: usize = 18_432;
/// A folded boundary needs part of that room for its union.
const FOLDED_CELLS: usize = 11_776;
/// So do bands, for their backlog.
const BAND_CELLS: usize = 14_848;
/// Measured: a wider tile cuts fewer pieces, but has more bands.
const WIDEST: i64 = 272;
const SQUARE: i64 = 128;
/// More would often overflow a backlog.
const FEW_DASHES: u64 = 24;
/// A small tile has a small frame, which is quicker to enter.
const FEW_CELLS: usize = 768;
/// A block with a longer side than this is checked for boundary before it is cut into tiles.
const BLOCK: i64 = 1024;

pub(super) enum Tile<'a, 'cells> {
    /// It lies wholly inside the shape.
    Solid(Area),
    Edges(&'a mut Cells<'cells>),
}

pub(super) type Output<'a> = &'a mut dyn FnMut(&mut Tile<'_, '_>);

/// Whether one pixel is at least half covered, once `trace` has filled in its cells.
pub(super) fn at_pixel(
    kernels: &Kernels,
    x: i64,
    y: i64,
    trace: impl FnOnce(&mut Cells<'_>),
) -> bool {
    let changes = &mut [0; Cells::needed(MAX_LANES as i64 + 1, 1)];
    let mut cells = Cells::new(changes, &mut [], [kernels.lanes, kernels.lanes + 1], kernels.lanes);
    cells.start(Area::run(x..x + 1, y));
    trace(&mut cells);
    cells.sum(0, 0) >= ONE / 2
}

/// What some boundaries need beside the cells. Each has a stack frame of its own.
enum Aid<'a> {
    None,
    Union(&'a mut Union),
    /// With the height of a band.
    Backlog(&'a mut Backlog, i64),
}

pub(super) struct Scan<'a> {
    pub kernels: &'a Kernels,
    pub boundary: &'a Boundary<'a>,
    /// Only an aliased shape has one.
    pub grid: Option<Grid>,
    /// Where the origin of the boundary's coordinates is on screen.
    pub origin: Point,
    pub is_small: bool,
    pub layout: Layout,
}

impl Scan<'_> {
    /// Halves a large block until the boundary misses it, and draws the rest a tile at a time.
    pub fn block(&self, block: Area, out: Output<'_>) {
        if block.width().max(block.height()) > BLOCK {
            if !self.is_touched(block) {
                if !at_pixel(self.kernels, block.left, block.top, |cells| {
                    _ = self.trace(cells, None, None)
                }) {
                    return;
                }
                if self.boundary.tone().is_none() {
                    return out(&mut Tile::Solid(block));
                }
            }
            return self.halves(block).into_iter().for_each(|half| self.block(half, out));
        }
        let width = whole(block.width(), self.kernels.lanes);
        let is_tall = block.height() > TALLEST
            || Cells::needed(self.stride(self.tile_width(block)), block.height())
                > CELLS - MAX_LANES;
        if self.boundary.is_folded() && self.grid.is_none() {
            self.folded_tiles(block, out);
        } else if Cells::needed(width + 1, block.height()) <= FEW_CELLS {
            self.one_tile(block, width, out);
        } else if is_tall && !self.has_many_dashes() && self.boundary.tone().is_none() {
            self.tall_tiles(block, out);
        } else {
            self.tiles::<CELLS>(block, &mut Aid::None, out);
        }
    }

    #[inline(never)]
    fn folded_tiles(&self, block: Area, out: Output<'_>) {
        self.tiles::<FOLDED_CELLS>(block, &mut Aid::Union(&mut Union::new()), out);
    }

    #[inline(never)]
    fn tall_tiles(&self, block: Area, out: Output<'_>) {
        self.tiles::<BAND_CELLS>(block, &mut Aid::Backlog(&mut Backlog::new(), 0), out);
    }

    /// Draws a block of [`FEW_CELLS`], whose width in whole vectors is given, without marks.
    #[inline(never)]
    fn one_tile(&self, block: Area, width: i64, out: Output<'_>) {
        let mut changes = Buffer::<FEW_CELLS>::new();
        changes.push_zeros(Cells::needed(width + 1, block.height()));
        let (changes, lanes) = (changes.as_mut_slice(), self.kernels.lanes);
        let mut cells = Cells::new(changes, &mut [], [width, width + 1], lanes);
        self.describe(&mut cells);
        self.tile(block, &mut cells, &mut Aid::None, out);
    }

    fn has_many_dashes(&self) -> bool {
        self.boundary.dash_count() > FEW_DASHES
    }

    fn describe(&self, cells: &mut Cells<'_>) {
        (cells.is_aliased, cells.layout) = (self.grid.is_some(), self.layout);
        cells.tone = self.boundary.tone().filter(|_| self.grid.is_none());
    }

    fn tile_width(&self, block: Area) -> i64 {
        let lanes = self.kernels.lanes;
        // Where tracing is most of the work, square tiles cut the fewest pieces.
        let widest = if self.has_many_dashes() { SQUARE } else { WIDEST.min(STRIPS * lanes) };
        whole(share(block.width(), widest), lanes)
    }

    /// In a wide tile it is an odd number of vectors. Then no vector straddles two cache lines, and
    /// the rows of a strip do not compete for the same few.
    fn stride(&self, width: i64) -> i64 {
        let lanes = self.kernels.lanes;
        if width > 4 * lanes { (width + lanes) | lanes } else { width + 1 }
    }

    /// Cuts a block into tiles of about one size, with at most `COUNT` cells.
    #[inline(never)]
    fn tiles<const COUNT: usize>(&self, block: Area, aid: &mut Aid<'_>, out: Output<'_>) {
        let (lanes, width) = (self.kernels.lanes, self.tile_width(block));
        let stride = self.stride(width);
        let tallest = Cells::rows_in(COUNT - MAX_LANES, stride).min(TALLEST);
        let mut height = share(block.height(), tallest);
        let mut changes = Buffer::<COUNT>::new();
        // The first cell is a spare, so the second is aligned.
        let skipped = !(changes.as_slice().as_ptr().addr() / 4) & (MAX_LANES - 1);
        changes.push_zeros(skipped + Cells::needed(stride, height));
        let mut all_marks;
        let marks = if self.is_small {
            &mut [][..]
        } else {
            all_marks = [0; STRIPS as usize];
            &mut all_marks
        };
        let changes = &mut changes.as_mut_slice()[skipped..];
        let mut cells = Cells::new(changes, marks, [width, stride], lanes);
        self.describe(&mut cells);
        if let Aid::Backlog(_, band) = aid {
            (*band, height) = (height, block.height());
        }

        let mut tile = Area { right: block.left, ..block };
        while tile.top < block.bottom {
            tile = Area::new(tile.right..tile.right + width, tile.top..tile.top + height);
            self.tile(tile.intersect(block), &mut cells, aid, out);
            if tile.right >= block.right {
                (tile.right, tile.top) = (block.left, tile.bottom);
            }
        }
    }

    /// Draws a tile, or its halves if it is too crowded for its aid.
    fn tile(&self, tile: Area, cells: &mut Cells<'_>, aid: &mut Aid<'_>, out: Output<'_>) {
        cells.start(tile);
        let drawn = match aid {
            Aid::Backlog(backlog, band) if tile.height() > *band => {
                self.bands(cells, backlog, *band, out)
            }
            Aid::Union(union) => self.at_once(cells, Some(union), out),
            _ => self.at_once(cells, None, out),
        };
        if drawn.is_some() {
            return;
        }
        cells.discard();
        if tile.width() * tile.height() == 1 {
            return self.crowded_pixel(tile, cells, aid, out);
        }
        self.halves(tile).into_iter().for_each(|half| self.tile(half, cells, aid, out));
    }

    #[inline(always)]
    fn at_once(
        &self,
        cells: &mut Cells<'_>,
        union: Option<&mut Union>,
        out: Output<'_>,
    ) -> Option<()> {
        self.trace(cells, union, None)?;
        if let (Some(grid), Some(_)) = (self.grid, self.boundary.tone()) {
            crossings::open_gaps(self.boundary, grid, cells);
        }
        out(&mut Tile::Edges(cells));
        Some(())
    }

    fn bands(
        &self,
        cells: &mut Cells<'_>,
        backlog: &mut Backlog,
        height: i64,
        out: Output<'_>,
    ) -> Option<()> {
        let tile = cells.tile;
        backlog.start();
        self.trace(cells, None, Some(backlog))?;
        backlog.close().filter(|()| self.grid.is_none() || backlog.is_in_order())?;
        for top in tile.rows().step_by(height as usize) {
            cells.start_band(tile, top, height);
            match self.grid {
                Some(_) => backlog.cross(self.kernels, cells),
                None => backlog.deposit(self.kernels, cells),
            }
            out(&mut Tile::Edges(cells));
        }
        Some(())
    }

    /// A pixel that is too crowded for the union is so in every tile, so it can do without the
    /// margin. If that is not enough, it keeps its signed area.
    #[cold]
    fn crowded_pixel(
        &self,
        pixel: Area,
        cells: &mut Cells<'_>,
        aid: &mut Aid<'_>,
        out: Output<'_>,
    ) {
        match aid {
            Aid::Union(union) if union.margin > 0 => {
                union.margin = 0;
                self.tile(pixel, cells, &mut Aid::Union(union), out);
                union.margin = MARGIN;
            }
            _ => self.tile(pixel, cells, &mut Aid::None, out),
        }
    }

    fn trace(
        &self,
        cells: &mut Cells<'_>,
        union: Option<&mut Union>,
        backlog: Option<&mut Backlog>,
    ) -> Option<()> {
        let Self { kernels, boundary, is_small, .. } = *self;
        let Some(grid) = self.grid else {
            return chords::trace(boundary, is_small, kernels, cells, union, backlog);
        };
        crossings::trace(boundary, grid, kernels, cells, backlog);
        Some(())
    }

    /// Cuts an area across its longer side, between vectors if it can.
    fn halves(&self, area: Area) -> [Area; 2] {
        if area.width() <= area.height() {
            let y = area.top + area.height() / 2;
            return [Area { bottom: y, ..area }, Area { top: y, ..area }];
        }
        let (half, lanes) = (area.width() / 2, self.kernels.lanes);
        let x = area.left + if half > lanes { half & -lanes } else { half };
        [Area { right: x, ..area }, Area { left: x, ..area }]
    }

    /// Whether the boundary may touch a pixel of a block.
    fn is_touched(&self, block: Area) -> bool {
        let margin = 1.0 + 1e-12 * self.boundary.region.scale();
        let corner =
            |x: i64, y: i64, by: f64| Point::new(x as f64 + by, y as f64 + by) - self.origin;
        let (min, max) =
            (corner(block.left, block.top, -margin), corner(block.right, block.bottom, margin));
        probe::is_touched(self.boundary, Extent { min, max }, margin)
    }
}

/// Rounds up to a multiple of a power of two.
pub(super) fn whole(count: i64, unit: i64) -> i64 {
    (count + unit - 1) & -unit
}

/// The size of the fewest equal parts of a length that are no longer than `most`.
fn share(length: i64, most: i64) -> i64 {
    if length <= most {
        return length;
    }
    (length as u32).div_ceil((length as u32).div_ceil(most as u32)).into()
}
