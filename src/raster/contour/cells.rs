//! Cells, each holding how much more of its pixel is covered than of the one above.
//!
//! Areas are fixed-point integers that wrap, and a chord adds to a column exactly its width there.
//! So all that lies above a tile can be added in one step, with the very sums that its cells would
//! have had, and a pixel that no edge passes is exactly full or empty. The rows that an edge does
//! pass are *marked*, and only those need summing.

use core::ops::Range;

use super::chords::ONE;
use crate::area::Area;
use crate::simd::{Ints, Lanes, List, MAX_LANES};
use crate::surface::Layout;

/// An area has this many more bits after the point than a coordinate, as thousands of tiny chords
/// in one pixel may all round the same way.
pub(super) const FINER: u32 = 8;
/// The area of a pixel.
pub(in crate::raster) const PIXEL: i32 = ONE << FINER;

/// The most rows.
pub(super) const TALLEST: i64 = 768;

/// A point adds to four rows of a column. Spare rows take what falls outside the tile: those above
/// count towards the first row, and those below are never read.
pub(super) const ABOVE: i32 = 3;
pub(super) const BELOW: i32 = 4;

/// The cells that the marks take up. It is whole vectors.
const MARK_ROOM: usize = 32;

/// The cells of a small tile, or of one strip of a large one.
pub(in crate::raster) struct Cells<'a> {
    /// The pixels that they stand for.
    area: Area,
    /// How many of the tile's columns lie left of them.
    offset: i32,
    /// Their width, in whole vectors.
    stride: usize,
    changes: &'a mut [u32],
    layout: Layout,
    /// A bit for each row where an edge may pass.
    marks: &'a mut [u64; TALLEST as usize / 64],
}

impl<'a> Cells<'a> {
    /// How much room it takes to hold this many rows and columns.
    pub const fn needed(stride: i64, height: i64) -> usize {
        (stride * (height + (ABOVE + BELOW) as i64)) as usize + MARK_ROOM + MAX_LANES
    }

    /// The cells of a tile's first `stride` columns.
    #[inline(always)]
    pub fn new(room: &'a mut List, tile: Area, stride: i64, layout: Layout) -> Self {
        room.push_copies(0, Self::needed(stride, tile.height()));
        let changes = room.as_mut_slice();
        let unaligned = (changes.as_ptr().addr() / 4).wrapping_neg() % MAX_LANES;
        let (marks, changes) = changes[unaligned..].split_at_mut(MARK_ROOM);
        let marks = &mut bytemuck::cast_slice_mut(marks).as_chunks_mut().0[0];
        let area = Area { right: tile.right.min(tile.left + stride), ..tile };
        Self { area, offset: 0, stride: stride as usize, changes, layout, marks }
    }

    /// Moves on to the columns of the tile from `offset`. All the cells must have been taken.
    #[inline(always)]
    pub fn move_to(&mut self, tile: Area, offset: i32) {
        let left = tile.left + i64::from(offset);
        self.area = Area { left, right: tile.right.min(left + self.stride as i64), ..tile };
        (self.offset, *self.marks) = (offset, [0; _]);
    }

    #[inline(always)]
    pub fn area(&self) -> Area {
        self.area
    }

    /// The columns of the tile that they hold.
    #[inline(always)]
    pub fn columns(&self) -> Range<i32> {
        self.offset..self.offset + self.stride as i32
    }

    #[inline(always)]
    pub fn height(&self) -> i32 {
        self.area.height() as i32
    }

    #[inline(always)]
    pub fn stride(&self) -> usize {
        self.stride
    }

    /// Where the pixel in this column and row of the tile lies, so that an edge can prefetch it.
    #[inline(always)]
    pub fn pixel(&self, x: i32, y: i32) -> *const u32 {
        self.layout
            .address(self.area.left + i64::from(x - self.offset), self.area.top + i64::from(y))
    }

    /// How far apart the rows of pixels lie. It is 0 if there are none to prefetch.
    #[inline(always)]
    pub fn pitch(&self) -> usize {
        self.layout.stride
    }

    /// The cells from one in this column and row of the tile onwards.
    #[inline(always)]
    pub fn from(&mut self, x: i32, y: i32) -> &mut [u32] {
        &mut self.changes[(y + ABOVE) as usize * self.stride + (x - self.offset) as usize..]
    }

    #[inline(always)]
    pub fn add(&mut self, x: i32, y: i32, change: i32) {
        let cell = &mut self.from(x, y)[0];
        *cell = cell.wrapping_add_signed(change);
    }

    /// Reads a vector of cells, and leaves them zero.
    #[inline(always)]
    pub fn take<L: Lanes>(&mut self, x: i32, y: i32) -> L::Int {
        let cells = self.from(x, y);
        let changes = L::Int::load(cells);
        L::Int::splat(0).store(cells);
        changes
    }

    /// The signed area in a pixel.
    pub fn sum(&mut self, x: i32, y: i32) -> i32 {
        (-ABOVE..=y).fold(0, |sum, y| sum.wrapping_add(self.from(x, y)[0] as i32))
    }

    /// Notes that an edge may pass these rows, which may reach outside the tile.
    #[inline(always)]
    pub fn mark(&mut self, rows: Range<i32>) {
        let (mut top, end) = (rows.start.max(0), rows.end.min(self.height()));
        while top < end {
            let next = end.min((top | 63) + 1);
            self.marks[top as usize / 64] |= (u64::MAX >> (64 - (next - top))) << (top % 64);
            top = next;
        }
    }

    /// The first run of marked rows from `y` down. If there is none, it is empty and at the foot.
    #[inline(always)]
    pub fn marked_from(&self, y: i32) -> Range<i32> {
        let first_unlike = |mut y: i32, like: u64| {
            while y < self.height() {
                match (self.marks[y as usize / 64] ^ like) >> (y % 64) {
                    0 => y = (y | 63) + 1,
                    unlike => return y + unlike.trailing_zeros() as i32,
                }
            }
            self.height()
        };
        let top = first_unlike(y, 0);
        top..first_unlike(top, u64::MAX)
    }
}
