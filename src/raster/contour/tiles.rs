//! Cutting the visible part of a shape into tiles whose cells fit on the stack.

use super::cells::{Cells, ONE, STRIPS, TALLEST};
use super::crossings::{self, Grid};
use super::union::{MARGIN, Union};
use super::{Kernels, chords, pixels_of};
use crate::area::Area;
use crate::geometry::{Boundary, Extent, Pen, Piece, Point, Region, Splitter};
use crate::simd::{Buffer, Lanes, MAX_LANES, Portable};
use crate::surface::Layout;

/// Measured: a shape that reaches no further from its centre is drawn before its exact extent could
/// have been found, or its edges could have been marked.
const TINY: f64 = 8.0;
const SMALL: f64 = 20.0;
/// The most cells in a tile.
const CELLS: usize = 18_432;
/// A folded boundary needs part of that room for its union.
const FOLDED_CELLS: usize = 12_288;
/// Measured: a wider tile is quicker to fill, but lower, and so cuts more pieces.
const WIDEST: i64 = 400;
const SQUARE: i64 = 128;
/// A small tile has a small frame, which is quicker to enter.
const FEW_CELLS: usize = 768;
/// A block with a longer side than this is checked for boundary before it is cut into tiles.
const BLOCK: i64 = 1024;

pub(super) enum Tile<'a, 'cells> {
    /// It lies wholly inside the shape.
    Solid(Area),
    Edges(&'a mut Cells<'cells>),
}

type Output<'a> = &'a mut dyn FnMut(&mut Tile<'_, '_>);

pub(super) struct Tiler {
    pub kernels: &'static Kernels,
    pub clip: Area,
    pub layout: Layout,
}

impl Tiler {
    pub fn scan(&self, region: &Region, aliased: bool, out: Output<'_>) {
        let (center, reach) = (region.oval.center, region.reach());
        let visible =
            pixels_of(Extent { min: center - reach, max: center + reach }).intersect(self.clip);
        if visible.is_empty() {
            return;
        }
        let size = reach.x.max(reach.y);
        let mut scan = |boundary: &Boundary<'_>, grid: Option<Grid>| {
            let origin =
                grid.map_or(Point::new(0.0, 0.0), |grid| Point::new(0.5, 0.5) - grid.point(0, 0));
            let mut visible = visible;
            if size > TINY {
                let Extent { min, max } = boundary.loose_extent();
                visible =
                    visible.intersect(pixels_of(Extent { min: min + origin, max: max + origin }));
            }
            if !visible.is_empty() {
                let is_small = size <= SMALL;
                if is_small {
                    self.prefetch(visible);
                }
                Scan { kernels: self.kernels, boundary, grid, origin, is_small }
                    .block(self.widened(visible), out);
            }
        };
        if aliased {
            crossings::with_grid(region, Point::new(0.5, 0.5), |boundary, grid| {
                scan(boundary, Some(grid))
            });
        } else {
            region.with_boundary(|boundary| scan(boundary, None));
        }
    }

    /// Starts loading the rows of a small shape, which arrive while its boundary is traced.
    fn prefetch(&self, area: Area) {
        for y in area.rows() {
            for x in [area.left, (area.left + area.right) >> 1, area.right - 1] {
                Portable::prefetch(self.layout.address(x, y));
            }
        }
    }

    /// Widens an area to whole vectors within the clip. They are aligned in memory, unless that
    /// would take one more of only a few.
    fn widened(&self, mut area: Area) -> Area {
        let lanes = self.kernels.lanes;
        let offset = (self.layout.address(area.left, area.top).addr() / 4) as i64 & (lanes - 1);
        if area.width() > 3 * lanes || offset <= -area.width() & (lanes - 1) {
            area.left = self.clip.left.max(area.left - offset);
        }
        Area { right: self.clip.right.min(area.left + whole(area.width(), lanes)), ..area }
    }
}

/// Whether one pixel is at least half covered, once `trace` has filled in its cells.
pub(super) fn at_pixel(
    kernels: &Kernels,
    x: i64,
    y: i64,
    trace: impl FnOnce(&mut Cells<'_>),
) -> bool {
    let changes = &mut [0; Cells::needed(MAX_LANES as i64, 1)];
    let mut cells = Cells::new(changes, &mut [], kernels.lanes, kernels.lanes);
    cells.start(Area::run(x..x + 1, y));
    trace(&mut cells);
    cells.sum(0, 0) >= ONE / 2
}

struct Scan<'a> {
    kernels: &'a Kernels,
    boundary: &'a Boundary<'a>,
    /// Only an aliased shape has one.
    grid: Option<Grid>,
    /// Where the origin of the boundary's coordinates is on screen.
    origin: Point,
    is_small: bool,
}

impl Scan<'_> {
    /// Halves a large block until the boundary misses it, and draws the rest a tile at a time.
    fn block(&self, block: Area, out: Output<'_>) {
        if block.width().max(block.height()) > BLOCK {
            if !self.is_touched(block) {
                if !at_pixel(self.kernels, block.left, block.top, |cells| {
                    _ = self.trace(cells, None)
                }) {
                    return;
                }
                if self.boundary.tone().is_none() {
                    return out(&mut Tile::Solid(block));
                }
            }
            return self.halves(block).into_iter().for_each(|half| self.block(half, out));
        }
        let needed = Cells::needed(whole(block.width(), self.kernels.lanes), block.height());
        if self.boundary.is_folded() && self.grid.is_none() {
            self.folded_tiles(block, out);
        } else if needed <= FEW_CELLS {
            self.tiles::<FEW_CELLS>(block, None, out);
        } else {
            self.tiles::<CELLS>(block, None, out);
        }
    }

    #[inline(never)]
    fn folded_tiles(&self, block: Area, out: Output<'_>) {
        self.tiles::<FOLDED_CELLS>(block, Some(&mut Union::new()), out);
    }

    /// Cuts a block into tiles of about one size, with at most `COUNT` cells.
    #[inline(never)]
    fn tiles<const COUNT: usize>(
        &self,
        block: Area,
        mut union: Option<&mut Union>,
        out: Output<'_>,
    ) {
        let lanes = self.kernels.lanes;
        // Where tracing is most of the work, square tiles cut the fewest pieces.
        let widest = if self.boundary.is_dashed() { SQUARE } else { WIDEST.min(STRIPS * lanes) };
        let width = whole(share(block.width(), widest), lanes);
        let tallest = Cells::rows_in(COUNT, width).min(TALLEST);
        let height = share(block.height(), tallest);
        let mut changes = Buffer::<COUNT>::new();
        changes.push_zeros(Cells::needed(width, height));
        let mut all_marks;
        let marks = if self.is_small {
            &mut [][..]
        } else {
            all_marks = [0; STRIPS as usize];
            &mut all_marks
        };
        let mut cells = Cells::new(changes.as_mut_slice(), marks, width, lanes);
        cells.tone = self.boundary.tone().filter(|_| self.grid.is_none());

        let mut tile = Area { right: block.left, ..block };
        while tile.top < block.bottom {
            tile = Area::new(tile.right..tile.right + width, tile.top..tile.top + height);
            self.tile(tile.intersect(block), &mut cells, union.as_deref_mut(), out);
            if tile.right >= block.right {
                (tile.right, tile.top) = (block.left, tile.bottom);
            }
        }
    }

    fn tile(
        &self,
        tile: Area,
        cells: &mut Cells<'_>,
        mut union: Option<&mut Union>,
        out: Output<'_>,
    ) {
        cells.start(tile);
        if self.trace(cells, union.as_deref_mut()).is_none() {
            cells.discard();
            if tile.width() * tile.height() == 1 {
                return self.crowded_pixel(tile, cells, union, out);
            }
            let halves = self.halves(tile).into_iter();
            return halves.for_each(|half| self.tile(half, cells, union.as_deref_mut(), out));
        }
        if let (Some(grid), Some(_)) = (self.grid, self.boundary.tone()) {
            crossings::open_gaps(self.boundary, grid, cells);
        }
        out(&mut Tile::Edges(cells));
    }

    /// A pixel that is too crowded for the union is so in every tile, so it can do without the
    /// margin. If that is not enough, it keeps its signed area.
    #[cold]
    fn crowded_pixel(
        &self,
        pixel: Area,
        cells: &mut Cells<'_>,
        union: Option<&mut Union>,
        out: Output<'_>,
    ) {
        let Some(union) = union.filter(|union| union.margin > 0) else {
            return self.tile(pixel, cells, None, out);
        };
        union.margin = 0;
        self.tile(pixel, cells, Some(union), out);
        union.margin = MARGIN;
    }

    fn trace(&self, cells: &mut Cells<'_>, union: Option<&mut Union>) -> Option<()> {
        let Some(grid) = self.grid else {
            return chords::trace(self.boundary, self.is_small, self.kernels, cells, union);
        };
        crossings::trace(self.boundary, grid, self.kernels, cells);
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
        let mut probe = Probe { window: Extent { min, max }, margin, is_touched: false };
        self.boundary.trace(&mut probe);
        probe.is_touched
    }
}

/// A pen that looks for any piece in its window.
struct Probe {
    window: Extent,
    margin: f64,
    is_touched: bool,
}

impl Pen for Probe {
    fn window(&self) -> Extent {
        if self.is_touched { Extent::NOTHING } else { self.window }
    }

    fn piece(&mut self, piece: &Piece<'_>) {
        self.split(piece);
    }
}

impl Splitter for Probe {
    fn wants(&mut self, piece: &Piece<'_>) -> bool {
        piece.extent().meets(self.window())
    }

    fn takes(&mut self, piece: &Piece<'_>) -> bool {
        let is_short = (piece.ends[1] - piece.ends[0]).length() <= self.margin;
        self.is_touched |=
            is_short || piece.ends.iter().any(|&end| self.window.nearest(end) == end);
        self.is_touched
    }
}

/// Rounds up to a multiple of a power of two.
fn whole(count: i64, unit: i64) -> i64 {
    (count + unit - 1) & -unit
}

/// The size of the fewest equal parts of a length that are no longer than `most`.
fn share(length: i64, most: i64) -> i64 {
    if length <= most {
        return length;
    }
    (length as u32).div_ceil((length as u32).div_ceil(most as u32)).into()
}
