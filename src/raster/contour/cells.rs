//! A tile of cells that add up signed area.
//!
//! An edge that crosses a cell covers the part of the cell on its right, and the same height of
//! every cell beyond. A cell stores the change from its left neighbour, so only it and the next are
//! written, and a running sum along the row gives the coverage.
//!
//! Crossings with grid lines depend only on the arc and the line, and their heights are rounded to
//! fixed point before they are subtracted. So all that lies left of a tile can be added in one step,
//! with exactly the sum that its cells would have had.

use crate::area::Area;
use crate::geometry::Point;
use crate::math::{clamp, floor, sqrt};
use crate::raster::FULL;

/// The most cells in a tile. Each row has a spare at either end.
pub(super) const CAPACITY: usize = 130 * 64;

/// A quadratic Bézier arc whose control point lies in the box of its ends.
pub(super) struct Parabola {
    pub top: Point,
    pub control: Point,
    pub bottom: Point,
}

/// Neighbouring cells of a row with the same sum.
pub(super) struct Stretch {
    pub area: Area,
    pub sum: i32,
    /// How many pieces of boundary pass through. Unless it is 0, the stretch is one cell.
    pub edges: u16,
}

/// All zero between tiles.
pub(super) struct Cells<'a> {
    tile: Area,
    changes: &'a mut [i32],
    edges: &'a mut [u16],
    /// A bit for each cell that the boundary touches.
    touched: [u64; CAPACITY / 64],
}

impl Cells<'_> {
    /// Lends `COUNT` cells from the stack.
    #[inline(never)]
    pub fn with<const COUNT: usize, R>(body: impl FnOnce(&mut Cells<'_>) -> R) -> R {
        let (changes, edges) = (&mut [0; COUNT], &mut [0; COUNT]);
        body(&mut Cells { tile: Area::EMPTY, changes, edges, touched: [0; CAPACITY / 64] })
    }

    /// How many rows of this width fit.
    pub fn rows_of(&self, width: i64) -> i64 {
        self.changes.len() as i64 / (width + 2)
    }

    pub fn start(&mut self, tile: Area) {
        self.tile = tile;
    }

    pub fn tile(&self) -> Area {
        self.tile
    }

    /// The index of a cell of the tile, or of the spare on either side of it.
    #[inline(always)]
    fn index(&self, x: i64, y: i64) -> usize {
        ((y - self.tile.top) * (self.tile.width() + 2) + (x - self.tile.left) + 1) as usize
    }

    /// Adds an arc that raises the winding number on its right by `winding`. If it is `joined` to
    /// the arc before, the two count as one edge in the cell where they meet.
    pub fn add(&mut self, arc: &Parabola, winding: i32, joined: bool) {
        let tile = self.tile;
        let rows = floor(arc.top.y).max(tile.top)..(floor(arc.bottom.y) + 1).min(tile.bottom);
        if rows.is_empty() || arc.top.x.min(arc.bottom.x) >= tile.right as f64 {
            return;
        }
        if arc.top.x.max(arc.bottom.x) < tile.left as f64 {
            for y in rows {
                let index = self.index(tile.left - 1, y);
                self.change(index, winding * (height(arc.bottom.y, y) - height(arc.top.y, y)));
            }
            return;
        }

        let path = Path::new(arc);
        let mut upper = path.at_y(rows.start as f64);
        for y in rows {
            let lower = path.at_y((y + 1) as f64);
            if arc.top.x <= arc.bottom.x {
                self.add_row(&path, y, [upper, lower], winding, winding);
            } else {
                self.add_row(&path, y, [lower, upper], winding, -winding);
            }
            upper = lower;
        }
        let (x, y) = (floor(arc.top.x), floor(arc.top.y));
        if joined && tile.columns().contains(&x) && tile.rows().contains(&y) {
            let edges = &mut self.edges[self.index(x, y)];
            *edges = edges.saturating_sub(1).max(1);
        }
    }

    /// Adds the part of an arc within one row, from its left end to its right. `rightwards` is the
    /// winding, negated if that is against the arc's direction.
    #[inline(always)]
    fn add_row(
        &mut self,
        path: &Path,
        y: i64,
        [mut from, end]: [Crossing; 2],
        winding: i32,
        rightwards: i32,
    ) {
        let (tile, first) = (self.tile, floor(from.x));
        let last = floor(end.x).max(first);
        let mut from_height = height(from.y, y);
        if first < tile.left {
            from = if last < tile.left { end } else { path.at_x(tile.left as f64) };
            let rise = height(from.y, y) - from_height;
            self.change(self.index(tile.left - 1, y), rightwards * rise);
            from_height += rise;
        }
        for x in first.max(tile.left)..(last + 1).min(tile.right) {
            let to = if x == last { end } else { path.at_x((x + 1) as f64) };
            let to_height = height(to.y, y);
            let cover = rightwards * (to_height - from_height);
            // A trapezium, less the sliver between its slanted side and the arc.
            let share = clamp((x + 1) as f64 - (from.x + to.x) * 0.5, 0.0, 1.0);
            let span = (to.t - from.t).abs();
            let sliver = clamp(path.bulge * span * span * span, -1.0, 1.0);
            let area = (f64::from(cover) * share - f64::from(winding * FULL) * sliver) as i32;

            let index = self.index(x, y);
            self.change(index, area);
            self.change(index + 1, cover - area);
            self.edges[index] = self.edges[index].saturating_add(1);
            self.touched[index / 64] |= 1 << (index % 64);
            (from, from_height) = (to, to_height);
        }
    }

    #[inline(always)]
    fn change(&mut self, index: usize, by: i32) {
        self.changes[index] = self.changes[index].wrapping_add(by);
    }

    /// Visits the whole tile, and leaves it empty.
    #[inline(always)]
    pub fn sweep(&mut self, mut visit: impl FnMut(Stretch)) {
        use core::mem::take;
        let tile = self.tile;
        for y in tile.rows() {
            let (start, end) = (self.index(tile.left, y), self.index(tile.right, y));
            let column = |index: usize| tile.left + (index - start) as i64;
            let (mut index, mut sum) = (start, take(&mut self.changes[start - 1]));
            while index < end {
                sum = sum.wrapping_add(take(&mut self.changes[index]));
                let edges = take(&mut self.edges[index]);
                let next = if edges > 0 { index + 1 } else { self.next_touched(index + 1, end) };
                visit(Stretch { area: Area::run(column(index)..column(next), y), sum, edges });
                index = next;
            }
            self.changes[end] = 0;
        }
        self.touched = [0; CAPACITY / 64];
    }

    /// The first touched cell from `index` on, or `end` if that comes first.
    #[inline(always)]
    fn next_touched(&self, mut index: usize, end: usize) -> usize {
        while index < end {
            let bits = self.touched[index / 64] >> (index % 64);
            if bits != 0 {
                return end.min(index + bits.trailing_zeros() as usize);
            }
            index = (index | 63) + 1;
        }
        end
    }
}

/// How far `y` is down row `row`, in fixed point, and held to the row.
#[inline(always)]
fn height(y: f64, row: i64) -> i32 {
    (clamp(y - row as f64, 0.0, 1.0) * f64::from(FULL)) as i32
}

/// A point of an arc, with its parameter.
#[derive(Clone, Copy)]
struct Crossing {
    t: f64,
    x: f64,
    y: f64,
}

/// A parabola as `top + 2t·velocity + t²·bend`.
struct Path {
    top: Point,
    bottom: Point,
    velocity: Point,
    bend: Point,
    /// The area between the arc and its chord, positive if the arc is on the right. A part of the
    /// arc has this times the cube of its span in t.
    bulge: f64,
}

impl Path {
    #[inline(always)]
    fn new(&Parabola { top, control, bottom }: &Parabola) -> Self {
        let (velocity, onward) = (control - top, bottom - control);
        Self { top, bottom, velocity, bend: onward - velocity, bulge: velocity.cross(onward) / 3.0 }
    }

    /// Where the arc meets a horizontal line, or its nearer end.
    #[inline(always)]
    fn at_y(&self, y: f64) -> Crossing {
        if y > self.top.y && y < self.bottom.y {
            let t = solve(y - self.top.y, self.velocity.y, self.bend.y);
            let x = self.top.x + t * (2.0 * self.velocity.x + t * self.bend.x);
            let (left, right) = (self.top.x.min(self.bottom.x), self.top.x.max(self.bottom.x));
            return Crossing { t, x: clamp(x, left, right), y };
        }
        let (t, end) = if y <= self.top.y { (0.0, self.top) } else { (1.0, self.bottom) };
        Crossing { t, x: end.x, y: end.y }
    }

    /// Where the arc meets a vertical line between its ends.
    #[inline(always)]
    fn at_x(&self, x: f64) -> Crossing {
        let t = solve(x - self.top.x, self.velocity.x, self.bend.x);
        let y = self.top.y + t * (2.0 * self.velocity.y + t * self.bend.y);
        Crossing { t, x, y: clamp(y, self.top.y, self.bottom.y) }
    }
}

/// The t at which `2t·velocity + t²·bend` reaches `distance`, in the form that does not cancel.
#[inline(always)]
fn solve(distance: f64, velocity: f64, bend: f64) -> f64 {
    let root = sqrt((velocity * velocity + bend * distance).max(0.0));
    clamp(distance.abs() / (velocity.abs() + root), 0.0, 1.0)
}
