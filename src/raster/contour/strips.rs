//! Sorting a large tile's points by strip: the columns, one vector wide, that share a set of cells.
//!
//! The points are cut into *runs*, each of which stays in one strip and goes one way in y. So the
//! ends of a run tell which rows it passes.

use core::ops::Range;

use super::chords::{BITS, BREAK, Chords};
use crate::simd::{Buffer, Floats, Ints, Lanes};

/// The most strips in a tile.
pub(super) const STRIPS: usize = 64;
/// The most runs.
const RUNS: usize = 1280;

/// Consecutive points of some [`Chords`].
#[derive(Clone, Copy)]
pub(super) struct Run {
    points: [u16; 2],
    rows: [i16; 2],
    /// The index of another run in the same strip, if it is one.
    next: u16,
}

impl Run {
    /// All the points, for a tile that is not cut into strips.
    #[inline(always)]
    pub fn all(chords: &Chords<'_>) -> Self {
        let Range { start, end } = chords.points();
        Self { points: [start as u16, end as u16], rows: [0, i16::MAX], next: u16::MAX }
    }

    #[inline(always)]
    pub fn points(&self) -> Range<usize> {
        self.points[0].into()..self.points[1].into()
    }

    #[inline(always)]
    pub fn rows(&self) -> Range<i32> {
        self.rows[0].into()..self.rows[1].into()
    }
}

/// The runs of one strip.
#[derive(Clone, Copy)]
pub(super) struct Runs<'a> {
    all: &'a [Run],
    next: u16,
}

impl<'a> Runs<'a> {
    #[inline(always)]
    pub fn only(run: &'a Run) -> Self {
        Self { all: core::slice::from_ref(run), next: 0 }
    }

    #[inline(always)]
    pub fn is_empty(&self) -> bool {
        usize::from(self.next) >= self.all.len()
    }
}

impl<'a> Iterator for Runs<'a> {
    type Item = &'a Run;

    #[inline(always)]
    fn next(&mut self) -> Option<&'a Run> {
        let run = self.all.get(usize::from(self.next))?;
        self.next = run.next;
        Some(run)
    }
}

pub(super) struct Strips {
    runs: Buffer<RUNS, Run>,
    /// The index of each strip's first run, if it is one.
    first: [u16; STRIPS],
}

impl Strips {
    #[inline(always)]
    pub fn new() -> Self {
        Self { runs: Buffer::new(), first: [u16::MAX; _] }
    }

    #[inline(always)]
    pub fn runs(&self, strip: usize) -> Runs<'_> {
        Runs { all: self.runs.as_slice(), next: self.first.get(strip).map_or(u16::MAX, |&run| run) }
    }

    /// Files a run under its strip, unless that is outside the tile. It fails if there is no room.
    #[inline(always)]
    fn add(
        &mut self,
        Chords { xs, ys, .. }: &Chords<'_>,
        points: Range<usize>,
        lanes: usize,
    ) -> Option<()> {
        let strip = xs[points.start] as i32 >> (BITS + lanes.trailing_zeros());
        let Some(first) = self.first.get_mut(strip as usize) else { return Some(()) };
        // Its points share their chords with the neighbours on either side.
        let joins = |point: usize| usize::from(ys[point] & BREAK == 0);
        let row = |point: usize| (ys[point] as i32 >> BITS) as i16;
        let (before, start) = (row(points.start - joins(points.start)), row(points.start));
        let after = row(points.end - 1 + joins(points.end));
        let rows = [before.min(start).min(after), before.max(start).max(after) + 1];
        let next = core::mem::replace(first, self.runs.len() as u16);
        let run = Run { points: [points.start as u16, points.end as u16], rows, next };
        (self.runs.room() > 0).then(|| self.runs.push(run))
    }
}

/// Fills empty strips. It fails if there are too many runs.
pub(super) type Sort = fn(&mut Strips, &Chords<'_>) -> Option<()>;

pub(super) fn sort<L: Lanes>(strips: &mut Strips, chords: &Chords<'_>) -> Option<()> {
    outline!(L, |strips, chords| {
        let Range { mut start, end } = chords.points();
        for first in (start + 1..end).step_by(L::N) {
            let around = first - 1..first + L::N + 1;
            let mut starts = starts::<L>(&chords.xs[around.clone()], &chords.ys[around]);
            starts &= (1 << L::N.min(end - first)) - 1;
            while starts != 0 {
                let next = first + starts.trailing_zeros() as usize;
                strips.add(chords, start..next, L::N)?;
                (start, starts) = (next, starts & (starts - 1));
            }
        }
        if start < end { strips.add(chords, start..end, L::N) } else { Some(()) }
    })
}

/// A bit for each point that starts a run. The slices start with the point before the first.
#[inline(always)]
fn starts<L: Lanes>(xs: &[u32], ys: &[u32]) -> u32 {
    let (splat, zero) = (L::Int::splat, L::Int::splat(0));
    let strip = splat(-(L::N as i32) << BITS);
    let new_strip = (L::Int::load(&xs[1..]) & strip) - (L::Int::load(xs) & strip);
    let [before, y, after] = [L::Int::load(ys), L::Int::load(&ys[1..]), L::Int::load(&ys[2..])];
    let turns = (y - before).shift_right(31) - (after - y).shift_right(31);
    // Where no chord leads on, there is no turn.
    let turns = (after & splat(BREAK as i32)).if_less(splat(1), turns, zero);
    let any = L::Single::from_ints(new_strip | turns | (y & splat(BREAK as i32)));
    L::Single::splat(0.0).less_bits(any.abs())
}
