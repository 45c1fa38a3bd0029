//! A tile of cells, each holding how much more of its pixel is covered than of the one above.
//!
//! Areas are fixed-point integers that wrap, and a chord adds to a column exactly its width there.
//! So all that lies above a tile can be added in one step, with the very sums that its cells would
//! have had, and a pixel that no edge passes is exactly full or empty.
//!
//! Blocks a vector wide and a band high are marked where an edge may pass. The sweep looks at no
//! other cells, and leaves all of them zero for the next tile.

use crate::area::Area;
use crate::raster::Sink;
use crate::simd::{Floats, Ints, Lanes};

/// Bits after the point, of a coordinate and of an area.
pub(super) const BITS: u32 = 16;
pub(super) const ONE: i32 = 1 << BITS;

/// Rows in a block.
pub(super) const BAND: i64 = 8;
/// The largest tile. A band's marks fit in a word, even with four lanes.
pub(super) const WIDEST: i64 = 240;
pub(super) const TALLEST: i64 = 256;

/// A chord adds to two columns and three rows. These spare cells take it where it leaves the tile:
/// two on either side, shared by neighbouring rows, two rows above and three below.
pub(super) const SPARE: i64 = 2;
const SPARE_ROWS: i64 = 2 * SPARE + 1;

pub(super) struct Cells<'a> {
    /// The pixels that are wanted. Coordinates here count from its top left corner.
    pub tile: Area,
    /// Its width in whole vectors.
    pub width: i64,
    pub stride: usize,
    pub changes: &'a mut [u32],
    /// The base-2 logarithm of the lanes.
    strip_bits: u32,
    /// A bit for each block, band by band.
    marks: [u64; (TALLEST / BAND) as usize + 1],
    /// The share of the covered area that is inked, if not all.
    pub tone: Option<f64>,
}

impl<'a> Cells<'a> {
    /// How many cells it takes to hold tiles of this size. The width is whole vectors.
    pub const fn needed(width: i64, height: i64) -> usize {
        ((width + SPARE) * (height + SPARE_ROWS) + SPARE) as usize
    }

    /// The height of the tallest tile of this width that fits.
    pub const fn rows_in(count: usize, width: i64) -> i64 {
        (count as i64 - SPARE) / (width + SPARE) - SPARE_ROWS
    }

    /// `changes` is all zero.
    #[inline(always)]
    pub fn new(changes: &'a mut [u32], widest: i64, lanes: i64) -> Self {
        let (stride, strip_bits) = ((widest + SPARE) as usize, lanes.trailing_zeros());
        Self { tile: Area::EMPTY, width: 0, stride, changes, strip_bits, marks: [0; _], tone: None }
    }

    /// Moves on to a tile. The one before must have been swept or discarded.
    pub fn start(&mut self, tile: Area) {
        if !self.tile.is_empty() {
            let (top, bottom) = (self.index(-SPARE, 0), self.index(-SPARE, self.tile.height()));
            self.changes[..top].fill(0);
            self.changes[bottom..][..3 * self.stride + SPARE as usize].fill(0);
            for y in 0..self.tile.height() {
                let right = self.index(self.width, y);
                self.changes[right..][..SPARE as usize].fill(0);
            }
            self.marks = [0; _];
        }
        self.tile = tile;
        self.width = (((tile.width() - 1) >> self.strip_bits) + 1) << self.strip_bits;
    }

    pub fn discard(&mut self) {
        self.changes.fill(0);
    }

    #[inline(always)]
    pub fn index(&self, x: i64, y: i64) -> usize {
        (y + SPARE) as usize * self.stride + (x + SPARE) as usize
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

    /// Marks the blocks that hold these pixels, which span at most two bands and may be outside.
    #[inline(always)]
    pub fn mark(&mut self, [left, right]: [i64; 2], [top, bottom]: [i64; 2]) {
        let strips = self.width >> self.strip_bits;
        let first = (left >> self.strip_bits).max(0).min(strips);
        let end = ((right >> self.strip_bits) + 1).max(0).min(strips);
        for y in [top, bottom] {
            self.marks[(y.clamp(0, TALLEST) / BAND) as usize] |= (1 << end) - (1 << first);
        }
    }

    /// Marks the block of a pixel that is in the tile, or in the row below it.
    #[inline(always)]
    pub fn mark_pixel(&mut self, x: i64, y: i64) {
        self.marks[(y / BAND) as usize] |= 1 << (x >> self.strip_bits);
    }

    pub fn mark_all(&mut self) {
        let bands = (self.tile.height() + BAND - 1) / BAND;
        self.marks[..bands as usize].fill((1 << (self.width >> self.strip_bits)) - 1);
    }

    /// The signed area in a pixel.
    pub fn sum(&self, x: i64, y: i64) -> i32 {
        let column = self.changes[self.index(x, -SPARE)..=self.index(x, y)].iter();
        column.step_by(self.stride).fold(0, |sum, &change| sum.wrapping_add(change as i32))
    }

    /// Sends the tile's coverage to a sink.
    #[inline(always)]
    pub fn sweep<L: Lanes>(&mut self, sink: &mut impl Sink<L>) {
        let (tile, lanes, stride) = (self.tile, L::N as i64, self.stride);
        let splat = L::Int::splat;
        let gain = splat((self.tone.map_or(1.0, |tone| tone.min(1.0)) * (255.0 * 256.0)) as i32);
        let mut states = States::default();
        for strip in 0..self.width / lanes {
            let sum = L::Int::load(&self.changes[self.index(strip * lanes, -2)..])
                + L::Int::load(&self.changes[self.index(strip * lanes, -1)..]);
            self.carry::<L>(sum, strip, 0, &mut states);
        }
        prefetch(sink, self.marks[0] | states.solid | states.mixed, tile.left, tile.top);

        for (band, top) in (0..tile.height()).step_by(BAND as usize).enumerate() {
            let rows = tile.top + top..tile.bottom.min(tile.top + top + BAND);
            let (drawn, is_last) = (self.marks[band] | states.mixed, rows.end == tile.bottom);
            let (mut solid, below) = (states.solid & !drawn, self.marks[band + 1]);
            if !is_last {
                prefetch(sink, below & !solid, tile.left, rows.end);
            }
            for strip in bits(drawn) {
                let x = tile.left + strip * lanes;
                let mut sum = L::Int::load(&self.changes[self.index(strip * lanes, -1)..]);
                let mut index = self.index(strip * lanes, top);
                let changes = &mut *self.changes;
                sink.strip(
                    Area::new(x..tile.right.min(x + lanes), rows.clone()),
                    #[inline(always)]
                    || {
                        let cells = &mut changes[index..index + L::N];
                        (sum, index) = (sum + L::Int::load(cells), index + stride);
                        splat(0).store(cells);
                        let covered = sum.max(splat(0)).min(splat(ONE - 1));
                        (covered.mul_halves_high(gain) + splat(128)).shift_right(8)
                    },
                );
                if !is_last {
                    self.carry::<L>(sum, strip, top + BAND, &mut states);
                }
            }
            if !is_last {
                let reached = (states.solid | states.mixed) & drawn & !below;
                prefetch(sink, reached, tile.left, rows.end);
            }
            while solid != 0 {
                let first = solid.trailing_zeros();
                let end = first + (solid >> first).trailing_ones();
                let [left, right] = [first, end].map(|strip| tile.left + i64::from(strip) * lanes);
                let next = if is_last { 0 } else { BAND };
                sink.fill(Area::new(left..right.min(tile.right), rows.clone()), next);
                solid &= !0 << end;
            }
        }
    }

    /// Keeps a strip's sum for the band from `top` down, and notes what it will be if no edge comes.
    /// An edge in the last row of a block has spilled into the first row of the next.
    #[inline(always)]
    fn carry<L: Lanes>(&mut self, sum: L::Int, strip: i64, top: i64, states: &mut States) {
        let (first, kept) =
            (self.index(strip * L::N as i64, top), self.index(strip * L::N as i64, -1));
        let sum = sum + L::Int::load(&self.changes[first..]);
        L::Int::splat(0).store(&mut self.changes[first..]);
        sum.store(&mut self.changes[kept..]);

        let sum = L::Single::from_ints(sum);
        let any = L::Single::splat(0.0).any_less(sum);
        let all = !sum.any_less(L::Single::splat(ONE.into())) & self.tone.is_none();
        states.solid = states.solid & !(1 << strip) | u64::from(all) << strip;
        states.mixed = states.mixed & !(1 << strip) | u64::from(any & !all) << strip;
    }
}

/// The strips that are full below the rows swept so far, and those neither full nor empty.
#[derive(Default)]
struct States {
    solid: u64,
    mixed: u64,
}

#[inline(always)]
fn bits(mut set: u64) -> impl Iterator<Item = i64> {
    core::iter::from_fn(move || {
        let bit = (set != 0).then(|| set.trailing_zeros().into());
        set &= set.wrapping_sub(1);
        bit
    })
}

#[inline(always)]
fn prefetch<L: Lanes>(sink: &impl Sink<L>, strips: u64, left: i64, top: i64) {
    for strip in bits(strips) {
        for y in 0..BAND {
            sink.prefetch(left + strip * L::N as i64, top + y);
        }
    }
}
