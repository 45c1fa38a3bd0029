//! Counting each point once, where round caps fold over one another.
//!
//! Signed area counts a point as often as the boundary winds round it. So the chords are gathered
//! into [strands](super::strands), and a vertical line is swept across those, keeping them in order
//! from top to bottom. A strand *shows* where the winding changes between 0 and more, and only
//! those parts are recorded. A vertical edge has no area under it, so they need not be joined.
//!
//! That is done for one *view* at a time: a square of a grid that starts at the shape's corner, or a
//! part of one that was too crowded. The views depend on the shape alone, and each gives the closed
//! outline of what lies within it, so a tile only chooses which of them it needs.

use super::chords::{BITS, Chords, Fixed, ONE, Recorder, Room, View};
use super::flatten::{Flattening, LEAST_ROOM, flatten};
use super::strands::{HEAVY, Points, STRANDS, Strand, Strands};
use crate::geometry::Boundary;
use crate::math::floor;
use crate::simd::Buffer;

/// The side of the grid's squares.
const LARGEST: i32 = 256 * ONE;
/// A view this small holds a sixteenth of 1/255 of a pixel. If it is still crowded, it is left out.
const SMALLEST: i32 = ONE / 64;
/// How far ahead two strands are followed to see whether they cross. Measured.
const HORIZON: i32 = 64 * ONE;

/// Records the outline of all that a boundary winds round. Unless it is folded, that is itself.
#[inline(always)]
pub(in crate::raster) fn record(
    boundary: &Boundary<'_>,
    how: Flattening,
    recorder: &mut Recorder<'_>,
) {
    if !boundary.is_folded() {
        return flatten(boundary, how, recorder);
    }
    // Each cut of a chord adds an error, and there can be many in one pixel.
    record_views(boundary, Flattening { coarsest: how.coarsest / 2.0, ..how }, recorder);
}

#[inline(never)]
fn record_views(boundary: &Boundary<'_>, how: Flattening, recorder: &mut Recorder<'_>) {
    let (View { corner, size }, origin) = (*recorder.view(), boundary.region.rough_extent().min);
    let starts = |axis: usize, origin: f64| {
        let near = corner[axis] - i64::from(ONE);
        let first = near - (near - (floor(origin) << BITS)).rem_euclid(LARGEST.into());
        (first..corner[axis] + i64::from(size[axis] + ONE)).step_by(LARGEST as usize)
    };
    let (strands, room) = (&mut Strands::new(), &mut Room::new());
    let mut union = Union { boundary, how, strands, room, recorder };
    for y in starts(1, origin.y - 1.0) {
        for x in starts(0, origin.x - 1.0) {
            union.record(View { corner: [x, y], size: [LARGEST; 2] });
        }
    }
}

struct Union<'a, 'room> {
    boundary: &'a Boundary<'a>,
    how: Flattening,
    strands: &'a mut Strands,
    room: &'a mut Room<LEAST_ROOM, 16>,
    recorder: &'a mut Recorder<'room>,
}

impl Union<'_, '_> {
    fn record(&mut self, view: View) {
        // Rounding can leave a trace in the pixel beside an outline.
        let is_needed = view.extent().grown(1.0).meets(self.recorder.view().extent());
        if !is_needed || self.recorder.has_given_up() {
            return;
        }
        self.strands.start(view.size);
        let drain = &mut |chords: &Chords<'_>| self.strands.add(chords).is_some();
        let mut intake = self.room.recorder(view, drain);
        flatten(self.boundary, self.how, &mut intake);
        intake.drain();
        if !intake.has_given_up() {
            let (points, strands, above) = self.strands.finish();
            let corner = self.recorder.view().corner;
            let shift = [0, 1].map(|axis| (view.corner[axis] - corner[axis]) as i32);
            Sweep { points, size: view.size, shift, recorder: self.recorder }.run(strands, above);
        } else if view.size[0] > SMALLEST {
            view.halves().into_iter().for_each(|half| self.record(half));
        }
    }
}

/// A strand that the line crosses.
#[derive(Clone, Copy)]
struct Crossed {
    strand: Strand,
    /// The point that starts its chord at the line, or an earlier one.
    at: u16,
    /// The first point of the strand that it is known to stay above, and until which x.
    stays_above: (u16, i32),
    /// The x and the point from which it has shown, if it does.
    shown_since: Option<(i32, u16)>,
}

struct Sweep<'a, 'room> {
    points: Points<'a>,
    size: Fixed,
    /// From the view's coordinates to the recorder's.
    shift: Fixed,
    recorder: &'a mut Recorder<'room>,
}

impl Sweep<'_, '_> {
    /// Stops wherever a strand starts or ends, or two may have crossed.
    #[inline(never)]
    fn run(&mut self, mut waiting: &[Strand], above: i32) {
        let points = self.points;
        let (mut line, mut x) = (Buffer::<STRANDS, Crossed>::new(), 0);
        while x < self.size[0] {
            while let [strand, rest @ ..] = waiting
                && points.x(strand.first) <= x
            {
                line.push(Crossed {
                    strand: *strand,
                    at: strand.first,
                    stays_above: (0, 0),
                    shown_since: None,
                });
                waiting = rest;
            }
            let crossed = line.as_mut_slice();
            self.sort(crossed, x);

            let (mut winding, mut next) =
                (above, waiting.first().map_or(self.size[0], |strand| points.x(strand.first)));
            for i in 0..crossed.len() {
                let below = winding + crossed[i].strand.weight;
                if (winding > HEAVY) == (below > HEAVY) {
                    self.hide(&mut crossed[i], x);
                } else if crossed[i].shown_since.is_none() {
                    crossed[i].shown_since = Some((x, crossed[i].at));
                }
                (winding, next) = (below, next.min(points.x(crossed[i].strand.last)));
                if let [upper, lower, ..] = &mut crossed[i..] {
                    if !stays_above(upper, lower, x) {
                        upper.stays_above = (lower.strand.first, self.parting(upper, lower, x));
                    }
                    next = next.min(upper.stays_above.1);
                }
            }

            x = next;
            let mut kept = 0;
            for i in 0..crossed.len() {
                if x < self.size[0].min(points.x(crossed[i].strand.last)) {
                    (crossed[kept], kept) = (crossed[i], kept + 1);
                } else {
                    self.hide(&mut crossed[i], x);
                }
            }
            line.truncate(kept);
        }
    }

    /// Puts strands that are nearly in order into order just right of `x`.
    fn sort(&self, line: &mut [Crossed], x: i32) {
        let points = self.points;
        for next in 1..line.len() {
            for i in (0..next).rev() {
                let [upper, lower, ..] = &mut line[i..] else { break };
                if stays_above(upper, lower, x) {
                    break;
                }
                (upper.at, lower.at) = (points.advanced(upper.at, x), points.advanced(lower.at, x));
                // Strands that coincide are left as they are, whatever their rounding.
                if points.height(upper.at, x) - points.height(lower.at, x) <= 0.25 {
                    break;
                }
                line.swap(i, i + 1);
            }
        }
    }

    /// An x after this one, up to which one strand stays above another.
    fn parting(&self, upper: &Crossed, lower: &Crossed, start: i32) -> i32 {
        let points = self.points;
        if upper.strand.heights[1] <= lower.strand.heights[0] {
            return i32::MAX;
        }
        let end =
            (start + HORIZON).min(points.x(upper.strand.last)).min(points.x(lower.strand.last));
        let (mut x, mut upper, mut lower) = (start, upper.at, lower.at);
        (upper, lower) = (points.advanced(upper, x), points.advanced(lower, x));
        while x < end {
            let ([[_, y0], [x1, y1]], [[_, y2], [x3, y3]]) =
                (points.chord(upper), points.chord(lower));
            let next = x1.min(x3);
            if y0.max(y1) > y2.min(y3) {
                // How far the upper has sunk below the other, less what rounding could explain.
                let sunk = |x| points.height(upper, x) - points.height(lower, x) - 0.5;
                let (first, last) = (sunk(x), sunk(next - 1));
                if first > 0.0 {
                    return x.max(start + 1);
                }
                if last > 0.0 {
                    return x + (f64::from(next - 1 - x) * first / (first - last)) as i32 + 1;
                }
            }
            (x, upper, lower) =
                (next, upper + u16::from(x1 == next), lower + u16::from(x3 == next));
        }
        x
    }

    /// If a strand has shown, records that part, which ends at `x`.
    #[inline(always)]
    fn hide(&mut self, crossed: &mut Crossed, x: i32) {
        if let Some((since, at)) = crossed.shown_since.take() {
            self.record(self.points.advanced(at, since), [since, x], crossed.strand.weight < 0);
        }
    }

    fn record(&mut self, first: u16, [since, until]: [i32; 2], is_leftwards: bool) {
        let points = self.points;
        let (last, size, shift) = (points.advanced(first, until - 1), self.size, self.shift);
        // A steep chord can leave the view within one step of x.
        let placed = |[x, y]: Fixed| [x + shift[0], y.clamp(0, size[1]) + shift[1]];
        let left = placed([since, points.y(first, since.into()) as i32]);
        let right = placed([until, points.y(last, until.into()) as i32]);
        let between = (first + 1..last + 1).map(|at| placed(points.at(at)));
        if is_leftwards {
            self.recorder.path(right, between.rev().chain([left]));
        } else {
            self.recorder.path(left, between.chain([right]));
        }
    }
}

fn stays_above(upper: &Crossed, lower: &Crossed, x: i32) -> bool {
    upper.stays_above.0 == lower.strand.first && upper.stays_above.1 > x
}
