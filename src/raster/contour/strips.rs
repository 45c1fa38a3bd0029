//! Sorting a large tile's points by strip: the columns, one vector wide, that share a set of cells.
//!
//! The points are cut into *runs*, each of which stays in one strip and goes one way in y. So the
//! ends of a run tell which rows it passes.

use core::ops::Range;

use super::chords::{BITS, BREAK, Chords, around};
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
    /// All the points, for a tile that is not cut into strips. If it `is_roomy`, they are searched
    /// for the rows that they pass.
    #[inline(always)]
    pub fn all(chords: &Chords<'_>, is_roomy: bool) -> Self {
        let Range { start, end } = chords.points();
        let mut rows = [0, i16::MAX];
        if is_roomy {
            // The spare values repeat the last point.
            let vectors = chords.ys[start..end + 3].as_chunks::<4>().0.iter();
            let (mut top, mut foot) = ([i16::MAX; 4], [0; 4]);
            for ys in vectors {
                for lane in 0..4 {
                    let row = (ys[lane] >> BITS) as i16;
                    (top[lane], foot[lane]) = (top[lane].min(row), foot[lane].max(row));
                }
            }
            rows =
                [top.into_iter().fold(i16::MAX, i16::min), foot.into_iter().fold(0, i16::max) + 1];
        }
        Self { points: [start as u16, end as u16], rows, next: u16::MAX }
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
        let (Range { mut start, end }, xs) = (chords.points(), chords.xs);
        let chords = &Chords { ys: &chords.ys[..xs.len()], ..*chords };
        // Their starts are found for 64 points at a time, so that the loop over them is a long one.
        for block in (start + 1..end).step_by(64) {
            let mut bits = 0;
            for first in (block..end.min(block + 64)).step_by(L::N) {
                let found = starts::<L>(around::<L>(xs, first), around::<L>(chords.ys, first));
                bits |= u64::from(found) << (first - block);
            }
            bits &= u64::MAX >> (block + 64).saturating_sub(end);
            while bits != 0 {
                let next = block + bits.trailing_zeros() as usize;
                strips.add(chords, start..next, L::N)?;
                (start, bits) = (next, bits & (bits - 1));
            }
        }
        if start < end { strips.add(chords, start..end, L::N) } else { Some(()) }
    })
}

/// A bit for each point that starts a run.
#[inline(always)]
fn starts<L: Lanes>([x0, x, _]: [L::Int; 3], [y0, y, y1]: [L::Int; 3]) -> u32 {
    let (splat, flag) = (L::Int::splat, L::Int::splat(BREAK as i32));
    let strip = splat(-(L::N as i32) << BITS);
    let turns = (y - y0).shift_right(31) - (y1 - y).shift_right(31);
    // Where no chord leads on, there is no turn.
    let any = ((x & strip) - (x0 & strip)) | (turns & ((y1 & flag) - flag)) | (y & flag);
    L::Single::splat(0.0).less_bits(L::Single::from_ints(any & splat(i32::MAX)))
}
