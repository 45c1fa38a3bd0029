//! From cells to coverage: a running sum down each strip, one vector wide.
//!
//! Only the marked rows are summed. Between them a strip is all full or all empty, and the full
//! parts are left to [`Solids`].

use core::convert::identity;
use core::ops::Range;

use super::cells::{ABOVE, Cells, FINER, PIXEL};
use super::solids::Solids;
use crate::area::Area;
use crate::raster::Sink;
use crate::simd::{Floats, Ints, Lanes};

/// How many rows ahead to prefetch. Measured.
const AHEAD: i64 = 6;

/// What the sum in a pixel stands for.
#[derive(Clone, Copy, PartialEq)]
pub(in crate::raster) enum Ink {
    /// Its area.
    Smooth,
    /// Its area, of which this share is inked, in steps of 2⁻¹⁴.
    Tone(i32),
    /// All of the pixel, if it is positive.
    Aliased,
}

impl Ink {
    /// Of a smooth shape whose dashes may be drawn as a tone.
    pub fn smooth(tone: Option<f64>) -> Self {
        tone.map_or(Self::Smooth, |tone| Self::Tone((tone.min(1.0) * f64::from(1 << 14)) as i32))
    }
}

pub(in crate::raster) type Output<'a> = &'a mut dyn FnMut(&mut Patch<'_, '_>);

/// A part of a shape that is ready to be sent to a sink.
pub(in crate::raster) enum Patch<'a, 'cells> {
    Solid(Area),
    Cells(&'a mut Cells<'cells>, Ink, &'a mut Solids),
}

/// Sends a patch to a sink, and leaves its cells zero.
#[inline(always)]
pub(super) fn send<L: Lanes>(patch: &mut Patch<'_, '_>, sink: &mut impl Sink<L>) {
    match patch {
        Patch::Solid(area) => {
            if !L::PREFETCHES {
                sink.load(*area);
            }
            sink.fill(*area, AHEAD);
        }
        Patch::Cells(cells, ink, solids) => {
            for x in cells.columns().step_by(L::N) {
                send_strip(cells, x, *ink, solids, sink);
            }
        }
    }
}

#[inline(always)]
fn send_strip<L: Lanes>(
    cells: &mut Cells<'_>,
    x: i32,
    ink: Ink,
    solids: &mut Solids,
    sink: &mut impl Sink<L>,
) {
    let (mut sum, mut y) = (L::Int::splat(0), 0);
    for spare in -ABOVE..0 {
        sum = sum + cells.take::<L>(x, spare);
    }
    while y < cells.height() {
        let mut rows = cells.marked_from(y);
        if y < rows.start {
            // An edge in the row above has spilled into this one.
            sum = sum + cells.take::<L>(x, y);
            let sums = L::Single::from_ints(sum);
            if !sums.any_less(L::Single::splat(PIXEL.into())) && !matches!(ink, Ink::Tone(_)) {
                solids.add(x as usize / L::N, y..rows.start);
            } else if L::Single::splat(0.0).any_less(sums) {
                rows.start = y;
            }
        }
        y = rows.end;
        if !rows.is_empty() {
            sum = send_rows(cells, x, rows, sum, ink, sink);
        }
    }
}

/// Sends some rows of a strip, and returns the sum in the last.
#[inline(always)]
fn send_rows<L: Lanes>(
    cells: &mut Cells<'_>,
    x: i32,
    rows: Range<i32>,
    mut sum: L::Int,
    ink: Ink,
    sink: &mut impl Sink<L>,
) -> L::Int {
    let (all, stride, splat) = (cells.area(), cells.stride(), L::Int::splat);
    let left = all.left + i64::from(x - cells.columns().start);
    let area = Area::new(
        left..all.right.min(left + L::N as i64),
        all.top + i64::from(rows.start)..all.top + i64::from(rows.end),
    );
    if !L::PREFETCHES {
        sink.load(area);
    }
    let (changes, mut index) = (cells.from(x, rows.start), 0);
    // Only as an argument can a closure have an attribute.
    let mut next_sum = identity(
        #[inline(always)]
        || {
            let cells = &mut changes[index..index + L::N];
            (sum, index) = (sum + L::Int::load(cells), index + stride);
            splat(0).store(cells);
            sum
        },
    );
    if ink == Ink::Aliased {
        sink.hard_strip(area, next_sum);
    } else {
        sink.strip(
            area,
            #[inline(always)]
            || {
                let mut covered = next_sum().max(splat(0)).min(splat(PIXEL));
                if let Ink::Tone(tone) = ink {
                    covered = (covered.shift_right(FINER) * splat(tone)).shift_right(14 - FINER);
                }
                // That is times 255, rounded.
                (covered + splat(PIXEL >> 9) - covered.shift_right(8))
                    .shift_right(PIXEL.ilog2() - 8)
            },
        );
    }
    sum
}
