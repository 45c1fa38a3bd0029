//! From a tile's cells to coverage: a running sum down each strip, one vector wide.
//!
//! Only the marked rows of a strip are summed. Between them its pixels are all full or all empty,
//! and the full ones are gathered into rectangles as wide as they go.

use core::convert::identity;

use super::cells::{ABOVE, BELOW, BITS, Cells, ONE, TALLEST};
use crate::area::Area;
use crate::raster::Sink;
use crate::simd::{Floats, Ints, Lanes};

/// How many rows ahead to prefetch. Measured.
const AHEAD: i64 = 6;

/// Sends a band's coverage to a sink, and leaves its cells zero but for what the next one needs.
#[inline(always)]
pub(super) fn sweep<L: Lanes>(cells: &mut Cells<'_>, sink: &mut impl Sink<L>) {
    let (strips, height) = (cells.width / L::N as i64, cells.tile.height());
    if cells.marks.is_empty() {
        if !L::PREFETCHES {
            sink.load(cells.tile);
        }
        for strip in 0..strips {
            let sum = above::<L>(cells, strip);
            cover::<L, false>(cells, sink, strip, [0, height], sum);
        }
        return;
    }

    let mut solid = Solid { flips: [0; _], rows: 0 };
    let (tile, all) = (cells.tile, (1 << height) - 1);
    // A strip that no edge reaches stays as the band above left it.
    let mut reached = 0;
    for (strip, &marks) in cells.marks[..strips as usize].iter().enumerate() {
        reached |= u64::from(marks != 0) << strip;
    }
    (cells.empty, cells.full) = (cells.empty & !reached, cells.full & !reached);
    if cells.full != 0 {
        solid.add(cells.full, [0, height]);
    }
    let mut rest = ((1 << strips) - 1) & !(cells.empty | cells.full);
    while rest != 0 {
        let strip = i64::from(rest.trailing_zeros());
        rest &= rest - 1;
        let marked = core::mem::take(&mut cells.marks[strip as usize]);
        let (mut marks, mut is_empty, mut is_full) = (marked & all, false, false);
        let (mut sum, mut y) = (above::<L>(cells, strip), 0);
        while y < height {
            // An edge in the row above has spilled into this one.
            let spill = cells.index(strip * L::N as i64, y);
            let spill = &mut cells.changes[spill..];
            sum = sum + L::Int::load(spill);
            L::Int::splat(0).store(spill);

            let mut top = i64::from((marks | !all).trailing_zeros());
            let end = i64::from((marks | ((1 << top) - 1)).trailing_ones());
            marks &= !0 << end;
            let floats = L::Single::from_ints(sum);
            (is_empty, is_full) = (!L::Single::splat(0.0).any_less(floats), false);
            if top > y && !is_empty {
                is_full = cells.tone.is_none() && !floats.any_less(L::Single::splat(ONE.into()));
                if is_full {
                    solid.add(1 << strip, [y, top]);
                } else {
                    top = y;
                }
            }
            if top < end {
                // The next run is further down, or else in the next strip.
                let other = if rest == 0 { strip } else { rest.trailing_zeros().into() };
                let beside = cells.marks[other as usize];
                let (x, next) =
                    if marks != 0 || beside == 0 { (strip, marks) } else { (other, beside) };
                let first = if next == 0 { top } else { next.trailing_zeros().into() };
                for y in first..first + AHEAD {
                    sink.prefetch(tile.left + x * L::N as i64, tile.top + y);
                }
                sum = cover::<L, true>(cells, sink, strip, [top, end], sum);
                (is_empty, is_full) = (false, false);
            }
            y = end;
        }
        if cells.goes_on {
            let spills = marked >> (height - 1) != 0;
            carry::<L>(cells, strip, sum, spills);
            cells.marks[strip as usize] = marked >> height;
            cells.empty |= u64::from(is_empty && !spills) << strip;
            cells.full |= u64::from(is_full && !spills) << strip;
        }
    }
    solid.fill(tile, sink);
}

/// A strip's sum at the top of the tile.
#[inline(always)]
fn above<L: Lanes>(cells: &Cells<'_>, strip: i64) -> L::Int {
    let mut sum = L::Int::splat(0);
    for y in -ABOVE..0 {
        sum = sum + L::Int::load(&cells.changes[cells.index(strip * L::N as i64, y)..]);
    }
    sum
}

/// Moves a strip's sum to the top of the cells, and the spare rows too if an edge `spills` there.
#[inline(always)]
fn carry<L: Lanes>(cells: &mut Cells<'_>, strip: i64, sum: L::Int, spills: bool) {
    let (x, height, zero) = (strip * L::N as i64, cells.tile.height(), L::Int::splat(0));
    for y in -ABOVE..0 {
        let index = cells.index(x, y);
        (if y == -1 { sum } else { zero }).store(&mut cells.changes[index..]);
    }
    for y in 0..if spills { BELOW } else { 0 } {
        let (from, to) = (cells.index(x, height + y), cells.index(x, y));
        let spilled = L::Int::load(&cells.changes[from..]);
        zero.store(&mut cells.changes[from..]);
        spilled.store(&mut cells.changes[to..]);
    }
}

/// Sends some rows of a strip, and returns the sum in the last.
#[inline(always)]
fn cover<L: Lanes, const PREFETCH: bool>(
    cells: &mut Cells<'_>,
    sink: &mut impl Sink<L>,
    strip: i64,
    [top, end]: [i64; 2],
    mut sum: L::Int,
) -> L::Int {
    let (tile, stride, splat) = (cells.tile, cells.stride, L::Int::splat);
    let tone = cells.tone.map(|tone| (tone.min(1.0) * f64::from(ONE / 4)) as i32);
    let (x, mut index) = (tile.left + strip * L::N as i64, cells.index(strip * L::N as i64, top));
    if PREFETCH && !L::PREFETCHES {
        sink.load(Area::new(x..x + L::N as i64, tile.top + top..tile.top + end));
    }
    let (layout, is_aliased, changes) = (cells.layout, cells.is_aliased, &mut *cells.changes);
    // An edge that leaves a band at its foot goes on in the next.
    let last = if end == tile.height() { end + AHEAD } else { end };
    let (mut ahead, last) =
        (layout.address(x, tile.top + top + AHEAD), layout.address(x, tile.top + last));
    let area = Area::new(x..tile.right.min(x + L::N as i64), tile.top + top..tile.top + end);
    // Only as an argument can a closure have an attribute.
    let mut next_sum = identity(
        #[inline(always)]
        || {
            if PREFETCH {
                L::prefetch(ahead.min(last));
                ahead = ahead.wrapping_add(layout.stride);
            }
            let cells = &mut changes[index..index + L::N];
            (sum, index) = (sum + L::Int::load(cells), index + stride);
            splat(0).store(cells);
            sum
        },
    );
    if is_aliased {
        sink.hard_strip(area, next_sum);
    } else {
        sink.strip(
            area,
            #[inline(always)]
            || {
                let mut covered = next_sum().max(splat(0)).min(splat(ONE));
                if let Some(tone) = tone {
                    covered = (covered * splat(tone)).shift_right(BITS - 2);
                }
                (covered + splat(128) - covered.shift_right(8)).high_bytes()
            },
        );
    }
    sum
}

/// The full parts of a tile's strips.
struct Solid {
    /// For each row, the strips that start or stop being full there.
    flips: [u64; TALLEST as usize + 1],
    /// The rows that have any.
    rows: u128,
}

impl Solid {
    #[inline(always)]
    fn add(&mut self, strips: u64, rows: [i64; 2]) {
        for y in rows {
            self.flips[y as usize] ^= strips;
            self.rows |= 1 << y;
        }
    }

    #[inline(always)]
    fn fill<L: Lanes>(&mut self, tile: Area, sink: &mut impl Sink<L>) {
        let mut full = 0;
        while self.rows != 0 {
            let top = i64::from(self.rows.trailing_zeros());
            self.rows &= self.rows - 1;
            full ^= self.flips[top as usize];
            let (mut rest, end) = (full, i64::from(self.rows.trailing_zeros()));
            // Filling prefetches its own strips, so only those that join next are left.
            let mut joining = self.flips.get(end as usize).map_or(0, |flips| flips & !full);
            while joining != 0 {
                let x = tile.left + i64::from(joining.trailing_zeros()) * L::N as i64;
                (end..end + AHEAD).for_each(|y| sink.prefetch(x, tile.top + y));
                joining &= joining - 1;
            }
            while rest != 0 {
                let first = rest.trailing_zeros();
                let past = first + (rest >> first).trailing_ones();
                let x = |strip: u32| tile.right.min(tile.left + i64::from(strip) * L::N as i64);
                let area = Area::new(x(first)..x(past), tile.top + top..tile.top + end);
                if !L::PREFETCHES {
                    sink.load(area);
                }
                sink.fill(area, AHEAD);
                rest &= !0 << past;
            }
        }
    }
}
