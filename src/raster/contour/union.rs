//! Counting each point once, where round caps cross themselves.
//!
//! Signed area counts a point as often as the boundary winds round it. So the chords are first
//! gathered into *strands*, which run one way in x and in y, and a vertical line is swept across
//! them, keeping them in order from top to bottom. Only those parts are passed on where the winding
//! changes between 0 and more. A vertical edge has no area under it, so the parts need not be joined.
//!
//! The order is worked out exactly, in the middle of each fixed-point step of x. It is therefore the
//! same for every tile, however nearly two strands coincide.

use super::cells::ONE;
use super::deposit::BREAK;
use crate::simd::Buffer;

/// A pixel is the same in any tile if the union sees all that can hide the chords which reach it.
pub(super) const MARGIN: i32 = 2;
const POINTS: usize = 2048;
const STRANDS: usize = 384;
const EVENTS: usize = 512;
/// The most strands that the line may cross at once.
const DEPTH: usize = 64;

/// An event's low half is the strand that starts, or one of these: the winding above all the
/// strands rises, or falls.
const RISES: u16 = u16::MAX;
const FALLS: u16 = RISES - 1;

/// Coordinates are in fixed point, from the tile's corner.
pub(super) struct Union {
    /// The strands' points, each from left to right, with x and y in turn.
    points: Buffer<{ 2 * POINTS }>,
    /// Each strand's first point, its last in the upper half, and in the top bit if it ran leftwards.
    strands: Buffer<STRANDS>,
    /// An x, and below it what happens there.
    events: [i64; EVENTS],
    event_count: usize,
    /// Where the line starts, and where it stops.
    range: [i32; 2],
    /// How many pixels round the tile it looks at.
    pub margin: i32,
    pub is_full: bool,
}

/// Takes what is left of the boundary.
pub(super) trait Rim {
    /// An edge above all that matters, from left to right.
    fn above(&mut self, left: i32, right: i32);
    /// Chords through the ends and the points between, to be followed `leftwards` or not.
    fn strand(&mut self, ends: [[i32; 2]; 2], between: &[[i32; 2]], leftwards: bool);
}

/// A strand that the line crosses.
#[derive(Clone, Copy, Default)]
struct Crossed {
    /// The point that starts its chord at the line.
    at: u16,
    last: u16,
    /// What it adds to the winding below it.
    sign: i8,
    /// The x and the point from which it has been on the rim, if it is.
    since: Option<(i32, u16)>,
}

impl Union {
    #[inline(always)]
    pub fn new() -> Self {
        let (points, strands) = (Buffer::new(), Buffer::new());
        Self {
            points,
            strands,
            events: [0; _],
            event_count: 0,
            range: [0; 2],
            margin: MARGIN,
            is_full: false,
        }
    }

    /// Starts afresh on a tile this many pixels wide.
    pub fn start(&mut self, width: i32) {
        let beside = self.margin * ONE * 3 / 4;
        let range = [-beside, width * ONE + beside];
        self.points.truncate(0);
        self.strands.truncate(0);
        (self.event_count, self.range, self.is_full) = (0, range, false);
    }

    /// Adds an edge that passes above all that matters.
    pub fn pass_above(&mut self, from: i64, to: i64) {
        let [left, right] = self.range.map(i64::from);
        let (from, to) = (from.clamp(left, right), to.clamp(left, right));
        if from != to {
            self.event(from as i32, RISES);
            self.event(to as i32, FALLS);
        }
    }

    /// Adds the chords between these points.
    pub fn add(&mut self, xs: &[u32], ys: &[u32]) {
        let (ys, mut start) = (&ys[..xs.len()], 0);
        let point = |i: usize| [xs[i] as i32, (ys[i] & !BREAK) as i32];
        // Bit 0 for leftwards, bit 1 for rightwards and bit 2 for upwards.
        let way = |[x0, y0]: [i32; 2], [x1, y1]: [i32; 2]| {
            u8::from(x1 < x0) | u8::from(x1 > x0) << 1 | u8::from(y1 < y0) << 2
        };
        while start + 1 < xs.len() {
            let (this_way, mut end) = (way(point(start), point(start + 1)), start + 1);
            while end + 1 < xs.len() && way(point(end), point(end + 1)) == this_way {
                end += 1;
            }
            let (first, leftwards) = (self.points.len() / 2, this_way & 1 != 0);
            let (left, right) = if leftwards { (end, start) } else { (start, end) };
            let [from, to] =
                [point(left)[0].max(self.range[0]), point(right)[0].min(self.range[1])];
            self.is_full |= first + end - start >= POINTS || self.strands.len() == STRANDS;
            if from < to && !self.is_full {
                self.points.push_zeros(2 * (end - start + 1));
                let points: &mut [[i32; 2]] =
                    bytemuck::cast_slice_mut(&mut self.points.as_mut_slice()[2 * first..]);
                for (point, (&x, &y)) in points.iter_mut().zip(xs[start..].iter().zip(&ys[start..]))
                {
                    *point = [x as i32, (y & !BREAK) as i32];
                }
                if leftwards {
                    points.reverse();
                }
                self.event(from, self.strands.len() as u16);
                let last = (first + end - start) as u32;
                self.strands.push_lane(first as u32 | last << 16 | u32::from(leftwards) << 31);
            }
            start = end;
        }
    }

    fn event(&mut self, x: i32, what: u16) {
        match self.events.get_mut(self.event_count) {
            Some(event) => {
                (*event, self.event_count) =
                    (i64::from(x) << 16 | i64::from(what), self.event_count + 1)
            }
            None => self.is_full = true,
        }
    }

    /// Sends the rim of the area that is wound at all. It gives up if there is too much to hold.
    pub fn sweep(&mut self, rim: &mut impl Rim) -> Option<()> {
        let events = (!self.is_full).then_some(&mut self.events[..self.event_count])?;
        events.sort_unstable();
        let (mut events, points) = (&*events, Points(bytemuck::cast_slice(self.points.as_slice())));
        let (mut line, mut depth) = ([Crossed::default(); DEPTH], 0);
        let ([mut x, right], mut above, mut covered_since) = (self.range, 0, None);
        loop {
            // Strands that end here leave, and the others move on to their chords at the line.
            let mut kept = 0;
            for i in 0..depth {
                let mut strand = line[i];
                if x < right.min(points.0[usize::from(strand.last)][0]) {
                    points.advance(&mut strand, x);
                    (line[kept], kept) = (strand, kept + 1);
                } else {
                    points.send(&mut strand, x, rim);
                }
            }
            depth = kept;
            while let Some(&event) = events.first().filter(|&&event| event >> 16 <= x.into()) {
                match event as u16 {
                    RISES => above += 1,
                    FALLS => above -= 1,
                    index => {
                        let entry = self.strands.as_slice()[usize::from(index)];
                        let (last, sign) =
                            ((entry >> 16) as u16 & 0x7FFF, (entry as i32 >> 31) as i8 | 1);
                        let strand = line.get_mut(depth)?;
                        (*strand, depth) =
                            (Crossed { at: entry as u16, last, sign, since: None }, depth + 1);
                        points.advance(strand, x);
                    }
                }
                events = &events[1..];
            }
            if above > 0 && x < right {
                covered_since.get_or_insert(x);
            } else if let Some(since) = covered_since.take() {
                rim.above(since, x);
            }
            if x == right {
                return Some(());
            }

            let line = &mut line[..depth];
            points.sort(line, x);
            let (mut winding, mut next) =
                (above, events.first().map_or(right, |event| (event >> 16) as i32));
            for strand in line.iter_mut() {
                let below = winding + i32::from(strand.sign);
                if (winding > 0) != (below > 0) {
                    strand.since.get_or_insert((x, strand.at));
                } else {
                    points.send(strand, x, rim);
                }
                (winding, next) = (below, next.min(points.0[usize::from(strand.last)][0]));
            }
            x = line.windows(2).fold(next, |next, pair| points.parting(pair[0], pair[1], x, next));
        }
    }
}

#[derive(Clone, Copy)]
struct Points<'a>(&'a [[i32; 2]]);

type Chord = [[i32; 2]; 2];

impl Points<'_> {
    #[inline(always)]
    fn chord(self, at: u16) -> Chord {
        [self.0[usize::from(at)], self.0[usize::from(at) + 1]]
    }

    #[inline(always)]
    fn advance(self, strand: &mut Crossed, x: i32) {
        while self.0[usize::from(strand.at) + 1][0] <= x {
            strand.at += 1;
        }
    }

    /// If a strand has been on the rim, sends that part, which ends at `x`.
    #[inline(always)]
    fn send(self, strand: &mut Crossed, x: i32, rim: &mut impl Rim) {
        let Some((since, first)) = strand.since.take() else { return };
        let mut last = Crossed { at: first, ..*strand };
        self.advance(&mut last, x - 1);
        let ends = [point_at(self.chord(first), since), point_at(self.chord(last.at), x)];
        rim.strand(
            ends,
            &self.0[usize::from(first) + 1..usize::from(last.at) + 1],
            strand.sign < 0,
        );
    }

    /// Puts strands that are nearly in order into order just right of `x`.
    #[inline(always)]
    fn sort(self, line: &mut [Crossed], x: i32) {
        for next in 1..line.len() {
            for i in (1..=next).rev() {
                let (upper, lower) = (line[i - 1], line[i]);
                let chords = [self.chord(upper.at), self.chord(lower.at)];
                if are_apart(chords) || sunk(chords, upper.last > lower.last, x).0 <= 0 {
                    break;
                }
                line.swap(i - 1, i);
            }
        }
    }

    /// The first x before `end` at which one strand is no longer above the other, or else `end`.
    #[inline(always)]
    fn parting(self, mut upper: Crossed, mut lower: Crossed, mut x: i32, end: i32) -> i32 {
        let rest =
            |strand: Crossed| [self.0[usize::from(strand.at)], self.0[usize::from(strand.last)]];
        if are_apart([rest(upper), rest(lower)]) {
            return end;
        }
        while x < end {
            let chords = [self.chord(upper.at), self.chord(lower.at)];
            let next = chords[0][1][0].min(chords[1][1][0]);
            if !are_apart(chords) {
                let (depth, rate) = sunk(chords, upper.last > lower.last, x);
                if depth > 0 {
                    return x;
                }
                if depth + rate * i64::from(next - 1 - x) > 0 {
                    return end.min(x + (-depth / rate) as i32 + 1);
                }
            }
            upper.at += u16::from(chords[0][1][0] == next);
            lower.at += u16::from(chords[1][1][0] == next);
            x = next;
        }
        end
    }
}

/// Whether all of the first is above all of the second.
#[inline(always)]
fn are_apart([upper, lower]: [Chord; 2]) -> bool {
    upper[0][1].max(upper[1][1]) < lower[0][1].min(lower[1][1])
}

/// A multiple of how far the first chord is below the second at x + ½, and what that gains with
/// each step of x. It is positive for a tie if the first `is_later` in the boundary.
#[inline(always)]
fn sunk([upper, lower]: [Chord; 2], is_later: bool, x: i32) -> (i64, i64) {
    let measure = |[[x0, y0], [x1, y1]]: Chord| {
        (i64::from(x1 - x0), i64::from(y1 - y0), i64::from(2 * (x - x0) + 1))
    };
    let ((run, rise, along), (other_run, other_rise, other_along)) =
        (measure(upper), measure(lower));
    let (slope, other_slope) = (rise * other_run, other_rise * run);
    let start = 2 * i64::from(upper[0][1] - lower[0][1]) * run * other_run;
    (
        start + along * slope - other_along * other_slope + i64::from(is_later),
        2 * (slope - other_slope),
    )
}

#[inline(always)]
fn point_at([[x0, y0], [x1, y1]]: Chord, x: i32) -> [i32; 2] {
    [x, y0 + (f64::from(y1 - y0) * (f64::from(x - x0) / f64::from(x1 - x0))) as i32]
}
