//! A traced boundary as plain numbers: chords at most a pixel wide and high, and long lines.
//!
//! Coordinates are in fixed point, from the corner of the [`View`] that they were recorded for.
//! Only their origin depends on that view, so a pixel gets the same sums in any of them.

use crate::area::Area;
use crate::geometry::{Extent, Point};
use crate::simd::{Buffer, Floats, Ints, Lanes, List, MAX_LANES, Portable};

/// Four lanes are enough for a few points, and every CPU has them.
pub(super) type Four = <Portable as Lanes>::Single;

/// Bits after the point.
pub(super) const BITS: u32 = 16;
pub(in crate::raster) const ONE: i32 = 1 << BITS;

/// Set in a point's y if no chord leads to it.
pub(super) const BREAK: u32 = 1;

/// Measured: a line that would take more chords is quicker kept whole.
const LONG: i32 = 12;
/// The steps of a line are this much under a pixel, as the last takes up the others' rounding.
const SPARE: i32 = LONG * (LONG + 2);
/// Where an edge that passes above the tile is put.
const OVERHEAD: i32 = -2 * ONE;

/// An x and a y in fixed point.
pub(in crate::raster) type Fixed = [i32; 2];

#[derive(Clone, Copy)]
pub(in crate::raster) struct Chords<'a> {
    /// The points that the chords join. So that neighbours can be read by the vector, there is one
    /// spare value before them and [`MAX_LANES`] after them.
    pub xs: &'a [u32],
    pub ys: &'a [u32],
    /// The start and the end of each long line.
    pub lines: &'a [[Fixed; 2]],
}

impl Chords<'_> {
    /// The indices of the points.
    #[inline(always)]
    pub fn points(&self) -> core::ops::Range<usize> {
        1..self.xs.len() - MAX_LANES
    }

    #[inline(always)]
    pub fn point(&self, index: usize) -> Fixed {
        [self.xs[index] as i32, (self.ys[index] & !BREAK) as i32]
    }

    /// Whether a chord leads to a point from the one before it.
    #[inline(always)]
    pub fn is_joined(&self, index: usize) -> bool {
        self.ys[index] & BREAK == 0
    }
}

/// The vectors of the values that start before a point, at it and after it.
#[inline(always)]
pub(super) fn around<L: Lanes>(values: &[u32], point: usize) -> [L::Int; 3] {
    let values = &values[point - 1..point + L::N + 1];
    [L::Int::load(values), L::Int::load(&values[1..]), L::Int::load(&values[2..])]
}

/// A rectangle in fixed point: a tile, or the part of a shape that the union is looking at.
#[derive(Clone, Copy)]
pub(in crate::raster) struct View {
    /// On screen.
    pub corner: [i64; 2],
    pub size: Fixed,
}

impl From<Area> for View {
    fn from(area: Area) -> Self {
        let size = [area.width(), area.height()].map(|side| (side << BITS) as i32);
        Self { corner: [area.left << BITS, area.top << BITS], size }
    }
}

impl View {
    pub fn extent(&self) -> Extent {
        let point = |x: f64, y: f64| Point::new(x, y) * (1.0 / f64::from(ONE));
        let min = point(self.corner[0] as f64, self.corner[1] as f64);
        Extent { min, max: min + point(self.size[0].into(), self.size[1].into()) }
    }

    /// Cuts it across its longer side.
    pub fn halves(mut self) -> [Self; 2] {
        let axis = usize::from(self.size[1] >= self.size[0]);
        self.size[axis] /= 2;
        let mut second = self;
        second.corner[axis] += i64::from(self.size[axis]);
        [self, second]
    }

    /// A point of the screen, counted from the corner. It must be within 2³⁵ of the origin.
    #[inline(always)]
    pub fn fixed(&self, Point { x, y }: Point) -> [i64; 2] {
        // Adding 1.5 × 2³⁶ leaves the low bits of a double as the fixed-point value.
        const ROUNDER: f64 = (3u64 << (51 - BITS)) as f64;
        let round = |at: f64| (at + ROUNDER).to_bits() as i64 - ROUNDER.to_bits() as i64;
        [round(x) - self.corner[0], round(y) - self.corner[1]]
    }
}

/// Takes what a full recorder holds, and says whether it wants the rest.
pub(in crate::raster) type Drain<'a> = &'a mut dyn FnMut(&Chords<'_>) -> bool;

/// Gathers the chords of one view.
pub(in crate::raster) struct Recorder<'a> {
    view: View,
    xs: &'a mut List,
    ys: &'a mut List,
    lines: &'a mut List<[Fixed; 2]>,
    drain: Drain<'a>,
    has_given_up: bool,
}

/// The room that a recorder works in.
pub(in crate::raster) struct Room<const POINTS: usize, const LINES: usize> {
    xs: Buffer<POINTS>,
    ys: Buffer<POINTS>,
    lines: Buffer<LINES, [Fixed; 2]>,
}

impl<const POINTS: usize, const LINES: usize> Room<POINTS, LINES> {
    #[inline(always)]
    pub fn new() -> Self {
        Self { xs: Buffer::new(), ys: Buffer::new(), lines: Buffer::new() }
    }

    #[inline(always)]
    pub fn recorder<'a>(&'a mut self, view: View, drain: Drain<'a>) -> Recorder<'a> {
        let Self { xs, ys, lines } = self;
        let mut recorder = Recorder { view, xs, ys, lines, drain, has_given_up: false };
        recorder.clear();
        recorder
    }
}

impl Recorder<'_> {
    #[inline(always)]
    pub fn view(&self) -> &View {
        &self.view
    }

    /// Whether the drain has refused, so that whatever else is recorded will be lost.
    pub fn has_given_up(&self) -> bool {
        self.has_given_up
    }

    #[inline(always)]
    pub fn make_room(&mut self, points: usize) {
        if self.xs.room() < points + MAX_LANES {
            self.drain();
        }
    }

    /// Goes to a point, and makes room for `count` more.
    #[inline(always)]
    pub fn move_to(&mut self, [x, y]: Fixed, count: usize) {
        self.make_room(count + 1);
        let (x, y) = (x as u32, y as u32 | BREAK);
        let (xs, ys) = (self.xs.as_slice(), self.ys.as_slice());
        if (xs[xs.len() - 1] != x) | (ys[ys.len() - 1] | BREAK != y) {
            self.xs.push(x);
            self.ys.push(y);
        }
    }

    #[inline(always)]
    pub fn chord_to(&mut self, [x, y]: Fixed) {
        self.xs.push(x as u32);
        self.ys.push(y as u32 & !BREAK);
    }

    /// Takes away the chord before the last `count` points.
    #[inline(always)]
    pub fn break_before(&mut self, count: usize) {
        let ys = self.ys.as_mut_slice();
        ys[ys.len() - count] |= BREAK;
    }

    /// Adds chords to up to `count` of the points in the lanes.
    #[inline(always)]
    pub fn chords_to<L: Lanes>(&mut self, [x, y]: [L::Int; 2], count: usize) {
        self.xs.push_lanes::<L>(x, count);
        self.ys.push_lanes::<L>(y & L::Int::splat(!BREAK as i32), count);
    }

    /// Adds a straight edge near the view, as chords if it is short.
    #[inline]
    pub fn line(&mut self, from: Fixed, to: Fixed) {
        let [run, rise] = [to[0] - from[0], to[1] - from[1]];
        let steps = ((run.abs().max(rise.abs()) + SPARE) >> BITS) + 1;
        if steps > LONG {
            return self.long_line([from, to]);
        }
        let share = 1.0 / steps as f32;
        let (run, rise) = (run as f32 * share, rise as f32 * share);
        self.steps::<{ LONG as usize }>([from, to], steps as usize, |first| {
            let numbers = Four::from_ints(Ints::ramp(first as i32 + 1));
            [numbers * run, numbers * rise]
        });
    }

    /// Adds `count` chords between two points, by way of at most `MOST` others. For four of those
    /// from a first, `ways` gives how far they lie from the start in x and in y.
    #[inline(always)]
    pub fn steps<const MOST: usize>(
        &mut self,
        [from, to]: [Fixed; 2],
        count: usize,
        ways: impl Fn(usize) -> [Four; 2],
    ) {
        self.move_to(from, MOST + 1);
        let (mut xs, mut ys) = ([0; MOST], [0; MOST]);
        for first in (0..MOST).step_by(4) {
            let [x, y] = ways(first);
            (x.to_ints() + from[0]).store(&mut xs[first..]);
            ((y.to_ints() + from[1]) & !BREAK as i32).store(&mut ys[first..]);
        }
        self.xs.push_first(xs, count - 1);
        self.ys.push_first(ys, count - 1);
        self.chord_to(to);
    }

    /// Adds the straight edges from a point through some others, most of which are chords.
    #[inline(always)]
    pub fn path(&mut self, mut from: Fixed, points: impl Iterator<Item = Fixed>) {
        let mut is_there = false;
        for to in points {
            let is_chord = (to[0] - from[0]).abs().max((to[1] - from[1]).abs()) < ONE - SPARE;
            if is_there && is_chord && self.xs.room() > MAX_LANES {
                self.chord_to(to);
            } else {
                self.line(from, to);
            }
            (from, is_there) = (to, is_chord);
        }
    }

    /// Adds an edge that passes above the view, of which only the x of its ends matter.
    pub fn pass_above(&mut self, from: i64, to: i64) {
        let [from, to] =
            [from, to].map(|x| [x.clamp(0, self.view.size[0].into()) as i32, OVERHEAD]);
        match self.lines.as_mut_slice().last_mut() {
            _ if from == to => {}
            Some([start, end]) if start[1] == OVERHEAD && *end == from => *end = to,
            Some([start, end]) if end[1] == OVERHEAD && *start == to => *start = from,
            _ => self.long_line([from, to]),
        }
    }

    /// What it holds, unless it has given up.
    #[inline(always)]
    pub fn finish(&mut self) -> Option<Chords<'_>> {
        (!self.has_given_up).then(|| padded(self.xs, self.ys, self.lines))
    }

    fn long_line(&mut self, ends: [Fixed; 2]) {
        if self.lines.room() == 0 {
            self.drain();
        }
        self.lines.push(ends);
    }

    /// Hands what it holds to the drain.
    #[inline(never)]
    pub fn drain(&mut self) {
        let chords = padded(self.xs, self.ys, self.lines);
        self.has_given_up = self.has_given_up || !(self.drain)(&chords);
        self.clear();
    }

    #[inline(always)]
    fn clear(&mut self) {
        for values in [&mut *self.xs, &mut *self.ys] {
            values.truncate(0);
            // No point lies this far off, so none is joined to it.
            values.push(i32::MIN as u32);
        }
        self.lines.truncate(0);
    }
}

#[inline(always)]
fn padded<'a>(xs: &'a mut List, ys: &'a mut List, lines: &'a List<[Fixed; 2]>) -> Chords<'a> {
    xs.push_copies(0, MAX_LANES);
    ys.push_copies(ys.as_slice()[ys.len() - 1] | BREAK, MAX_LANES);
    Chords { xs: xs.as_slice(), ys: ys.as_slice(), lines: lines.as_slice() }
}
