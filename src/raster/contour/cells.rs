//! A tile of cells, each holding how much more of its pixel is covered than of the one above.
//!
//! Areas are fixed-point integers that wrap, and a chord adds to a column exactly its width there.
//! So all that lies above a tile can be added in one step, with the very sums that its cells would
//! have had, and a pixel that no edge passes is exactly full or empty.
//!
//! In each strip, a vector wide, the rows where an edge may pass are marked.
//!
//! A tile that is taller than its cells is drawn in bands. The sweep then carries each strip's sum,
//! and what has spilled below the band, over to the top of the next.

use crate::area::Area;
use crate::surface::Layout;

/// Bits after the point, of a coordinate and of an area.
pub(super) const BITS: u32 = 16;
pub(super) const ONE: i32 = 1 << BITS;

/// The largest band. A strip's rows and the spare ones fit in 128 bits, and a row's strips in 64.
pub(super) const STRIPS: i64 = 60;
pub(super) const TALLEST: i64 = 127 - BELOW;

/// A point adds to four rows of a column. Spare cells take it where it leaves the tile: these many
/// rows above and below, and one column that lies both right of a row and left of the next.
pub(super) const ABOVE: i64 = 3;
pub(super) const BELOW: i64 = 4;

pub(super) struct Cells<'a> {
    /// The pixels that are wanted: a tile, or one band of it. Rows and columns count from its top
    /// left corner.
    pub tile: Area,
    /// The rows of the tile that are above this band. Points count from the tile's own top.
    pub depth: i32,
    /// Whether another band follows.
    pub goes_on: bool,
    /// The strips that the band above left empty, and those that it left full, a bit each.
    pub empty: u64,
    pub full: u64,
    /// Its width in whole vectors.
    pub width: i64,
    widest: i64,
    pub stride: usize,
    pub changes: &'a mut [u32],
    /// The base-2 logarithm of the lanes.
    strip_bits: u32,
    /// For each strip, a bit a row. If there are none, every row counts as marked.
    pub marks: &'a mut [u128],
    /// The share of the covered area that is inked, if not all.
    pub tone: Option<f64>,
    /// Whether every sum is of whole pixels.
    pub is_aliased: bool,
    /// Where the pixels lie, so that an edge can prefetch those that it passes.
    pub layout: Layout,
}

impl<'a> Cells<'a> {
    /// How many cells it takes to hold bands of this height. The `stride` is more than their width.
    pub const fn needed(stride: i64, height: i64) -> usize {
        (stride * (ABOVE + height + BELOW) + 1) as usize
    }

    /// The height of the tallest band that fits.
    pub const fn rows_in(count: usize, stride: i64) -> i64 {
        (count as i64 - 1) / stride - ABOVE - BELOW
    }

    /// `changes` and `marks` are all zero, and `widest` is whole vectors.
    #[inline(always)]
    pub fn new(
        changes: &'a mut [u32],
        marks: &'a mut [u128],
        [widest, stride]: [i64; 2],
        lanes: i64,
    ) -> Self {
        Self {
            tile: Area::EMPTY,
            depth: 0,
            goes_on: false,
            empty: 0,
            full: 0,
            width: 0,
            widest,
            stride: stride as usize,
            changes,
            strip_bits: lanes.trailing_zeros(),
            marks,
            tone: None,
            is_aliased: false,
            layout: Layout::NOWHERE,
        }
    }

    /// Moves on to a tile. The one before must have been swept or discarded.
    #[inline(always)]
    pub fn start(&mut self, tile: Area) {
        if !self.tile.is_empty() {
            self.clear_spares();
        }
        (self.tile, self.depth, self.goes_on) = (tile, 0, false);
        (self.empty, self.full) = (0, 0);
        self.width = (((tile.width() - 1) >> self.strip_bits) + 1) << self.strip_bits;
    }

    fn clear_spares(&mut self) {
        let (top, bottom) = (self.index(-1, 0), self.index(-1, self.tile.height()));
        self.changes[..top].fill(0);
        let end = if self.depth > 0 {
            self.changes.len()
        } else {
            bottom + BELOW as usize * self.stride + 1
        };
        self.changes[bottom..end].fill(0);
        // The right spare of a narrow tile is a pixel of a wider one.
        if self.width < self.widest {
            let right = self.index(self.width, 0);
            self.changes[right..bottom].iter_mut().step_by(self.stride).for_each(|cell| *cell = 0);
        }
    }

    pub fn discard(&mut self) {
        self.changes.fill(0);
        self.marks.fill(0);
        self.tile = Area::EMPTY;
    }

    /// Narrows a tile to the band of up to `height` rows that starts at `top`.
    pub fn start_band(&mut self, tile: Area, top: i64, height: i64) {
        self.tile = Area { top, bottom: tile.bottom.min(top + height), ..tile };
        (self.depth, self.goes_on) = ((top - tile.top) as i32, top + height < tile.bottom);
    }

    #[inline(always)]
    pub fn index(&self, x: i64, y: i64) -> usize {
        (y + ABOVE) as usize * self.stride + (x + 1) as usize
    }

    #[inline(always)]
    pub fn add(&mut self, x: i64, y: i64, change: i32) {
        let cell = &mut self.changes[self.index(x, y)];
        *cell = cell.wrapping_add_signed(change);
    }

    /// Adds an edge that passes above the tile, between two x in fixed point.
    pub fn pass_above(&mut self, from: i64, to: i64) {
        let [from, to] = [from, to].map(|x| x.clamp(0, self.width << BITS));
        let (left, right, sign) = if from < to { (from, to, 1) } else { (to, from, -1) };
        let (first, last) = (self.index(left >> BITS, -1), self.index(right >> BITS, -1));
        for cell in &mut self.changes[first..last] {
            *cell = cell.wrapping_add_signed(sign * ONE);
        }
        self.add(left >> BITS, -1, -sign * (left as i32 & (ONE - 1)));
        self.add(right >> BITS, -1, sign * (right as i32 & (ONE - 1)));
    }

    /// Marks these rows in the strips of two columns. All of them may be outside the tile.
    #[inline(always)]
    pub fn mark(&mut self, columns: [i32; 2], [top, bottom]: [i32; 2]) {
        /// The rows above each.
        static BEFORE: [u128; 128] = {
            let (mut all, mut row) = ([0; 128], 0);
            while row < 128 {
                all[row] = (1 << row) - 1;
                row += 1;
            }
            all
        };
        let above = |row: i32| BEFORE[row.clamp(0, 127) as usize];
        let (rows, strips) = (above(top) ^ above(bottom + 1), self.width >> self.strip_bits);
        for column in columns {
            let strip = (column >> self.strip_bits) as usize;
            if let (true, Some(marks)) = (strip < strips as usize, self.marks.get_mut(strip)) {
                *marks |= rows;
            }
        }
    }

    /// The signed area in a pixel.
    pub fn sum(&self, x: i64, y: i64) -> i32 {
        let column = self.changes[self.index(x, -ABOVE)..=self.index(x, y)].iter();
        column.step_by(self.stride).fold(0, |sum, &change| sum.wrapping_add(change as i32))
    }
}
