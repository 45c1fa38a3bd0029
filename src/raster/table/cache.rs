//! The column tables of a wide shape, built when first needed and kept from band to band.

use super::convex::Convex;
use super::corners::Columns;
use crate::simd::{Buffer, Ints, Lanes};

/// Column lines that are kept. Further ones take their places.
const LINES: usize = 1024;
/// The most vectors that those make.
const SLOTS: usize = LINES / 4;

pub(super) struct ColumnCache<'a, const CURVES: usize> {
    curves: &'a [Convex; CURVES],
    /// The x of the first strip.
    start: i64,
    /// For each slot, one more than the number of the strip that it holds.
    held: [u32; SLOTS],
    /// For each slot and curve, the two vectors of a [`Columns`].
    vectors: Buffer<{ 4 * LINES }>,
}

impl<'a, const CURVES: usize> ColumnCache<'a, CURVES> {
    #[inline(always)]
    pub fn new(curves: &'a [Convex; CURVES], start: i64) -> Self {
        Self { curves, start, held: [0; SLOTS], vectors: Buffer::new() }
    }

    /// Makes room for the strips up to column `end`, and the one after them.
    #[inline(always)]
    pub fn reach<L: Lanes>(&mut self, end: i64) {
        self.vectors.push_copies(0, 2 * CURVES * LINES.min((end - self.start) as usize + 2 * L::N));
    }

    /// The tables for the left and the right corners of the strip at `x`.
    #[inline(always)]
    pub fn strip<L: Lanes>(&mut self, x: i64) -> [[Columns<L::Int>; 2]; CURVES] {
        let (own, next) = (self.get::<L>(x), self.get::<L>(x + L::N as i64));
        let mut both = [[own[0]; 2]; CURVES];
        for i in 0..CURVES {
            both[i] = [own[i], own[i].slide(next[i])];
        }
        both
    }

    #[inline(always)]
    fn get<L: Lanes>(&mut self, x: i64) -> [Columns<L::Int>; CURVES] {
        let strip = (x - self.start) as usize / L::N;
        let (slot, size) = (strip % (LINES / L::N), 2 * CURVES * L::N);
        let vectors = &mut self.vectors.as_mut_slice()[slot * size..][..size];
        if self.held[slot] != strip as u32 + 1 {
            self.held[slot] = strip as u32 + 1;
            for (i, columns) in Columns::all::<L, CURVES>(self.curves, x).into_iter().enumerate() {
                columns.inside.store(&mut vectors[2 * i * L::N..]);
                columns.left.store(&mut vectors[(2 * i + 1) * L::N..]);
            }
        }
        let mut all = [Columns { inside: L::Int::splat(0), left: L::Int::splat(0) }; CURVES];
        for (i, columns) in all.iter_mut().enumerate() {
            columns.inside = L::Int::load(&vectors[2 * i * L::N..]);
            columns.left = L::Int::load(&vectors[(2 * i + 1) * L::N..]);
        }
        all
    }
}
