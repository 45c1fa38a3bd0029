//! From a smooth boundary to chords.
//!
//! How a piece is halved, and where its points lie, depends on the shape alone. The view, which
//! is the tile being drawn, only decides which pieces are left out: one above it counts just by
//! its width, and others not at all.

use super::chords::{Fixed, Recorder};
use super::points::{self, Sample, Steps};
use super::turns;
use crate::geometry::{Boundary, Curve, Extent, Pen, Piece, Point, Turn};
use crate::math::{least, most};

/// A piece with more steps is halved. Measured: fewer repeat more set-up, more leave the tile.
const MOST_STEPS: f64 = 320.0;
/// The room that a recorder needs for them and the spare values.
pub(in crate::raster) const LEAST_ROOM: usize = 384;
/// Even steps in t are wasteful where the speed changes much. Measured: a piece is worth halving
/// if it has this many more than its length needs.
const MOST_WASTED: f64 = 64.0;
/// The points stray less than this from their curve, in pixels.
const STRAY: f64 = 0.25;

/// How curves are covered with chords.
#[derive(Clone, Copy)]
pub(in crate::raster) struct Flattening {
    pub sample: Sample,
    /// The most that a chord's length squared, times the curve's turn along it, may be.
    pub coarsest: f64,
}

pub(super) fn flatten(boundary: &Boundary<'_>, how: Flattening, recorder: &mut Recorder<'_>) {
    let (window, scale) = (recorder.view().extent().grown(STRAY), boundary.region.scale());
    let Flattening { sample, coarsest } = how;
    boundary.trace(&mut Flattener { recorder, sample, window, scale, coarsest });
}

struct Flattener<'a, 'room> {
    recorder: &'a mut Recorder<'room>,
    sample: Sample,
    window: Extent,
    scale: f64,
    coarsest: f64,
}

impl Pen for Flattener<'_, '_> {
    fn window(&self) -> Extent {
        if self.recorder.has_given_up() { Extent::NOTHING } else { self.window }
    }

    #[inline(always)]
    fn skips(&mut self, piece: &Piece<'_>) -> bool {
        !self.window.holds(piece.ends[0])
            && piece.extent().is_some_and(|extent| self.leaves_out(piece.ends, extent))
    }

    #[inline(always)]
    fn takes(&mut self, piece: &Piece<'_>) -> bool {
        if let Some(curve) = &piece.curve {
            return self.takes_curve(piece.ends, curve);
        }
        let change = piece.ends[1] - piece.ends[0];
        let is_short = most(change.x.abs(), change.y.abs()) <= MOST_STEPS;
        if is_short {
            let [from, to] = self.fixed(piece.ends);
            self.recorder.line(from, to);
        }
        is_short
    }

    fn takes_turn(&mut self, turn: &Turn) -> bool {
        let Some(steps) = turns::steps(turn, self.coarsest) else { return false };
        if !self.leaves_out_steps(turn.ends, steps as f64) {
            let ends = self.fixed(turn.ends);
            turns::record(self.recorder, turn, ends, steps);
        }
        true
    }
}

impl Flattener<'_, '_> {
    /// Deals with a piece if a rectangle round it misses the window.
    #[inline(always)]
    fn leaves_out(&mut self, [from, to]: [Point; 2], extent: Extent) -> bool {
        if extent.max.y < self.window.min.y {
            let view = self.recorder.view();
            let x = |end| view.fixed(self.window.nearest(end))[0];
            self.recorder.pass_above(x(from), x(to));
        }
        !extent.meets(self.window)
    }

    /// The same for a curve of `count` steps, none of which is over a pixel long.
    #[inline(always)]
    fn leaves_out_steps(&mut self, ends: [Point; 2], count: f64) -> bool {
        !self.window.holds(ends[0])
            && self.leaves_out(ends, Extent::between(ends).grown(count / 2.0))
    }

    /// Two points near the view.
    #[inline(always)]
    fn fixed(&self, [from, to]: [Point; 2]) -> [Fixed; 2] {
        let view = self.recorder.view();
        let ([x0, y0], [x1, y1]) = (view.fixed(from), view.fixed(to));
        [[x0 as i32, y0 as i32], [x1 as i32, y1 as i32]]
    }

    fn takes_curve(&mut self, ends: [Point; 2], curve: &Curve<'_>) -> bool {
        let (span, rates) = (curve.span(), curve.rates());
        let [[slowest, sharpest], [fastest, _]] = rates;
        let length = (fastest + curve.distance.abs() * sharpest) * span.abs();
        if length * sharpest * span.abs() < most(1e-4, 1e-13 * self.scale) {
            self.line(ends[0], ends[1]);
            return true;
        }

        let bend = curve.bend(curve.spots[0].unit);
        let count =
            points::count(span.abs(), curve.distance, rates, bend.distance == 0.0, self.coarsest);
        let is_uneven = (bend.distance != 0.0) & (fastest > 2.0 * slowest);
        let most_steps = if is_uneven {
            least(MOST_WASTED + 1.25 * (ends[1] - ends[0]).length(), MOST_STEPS)
        } else {
            MOST_STEPS
        };
        let precision = points::precision(span.abs(), fastest, curve.distance, self.scale);
        let (Some(precision), true) = (precision, count <= most_steps) else { return false };
        if self.leaves_out_steps(ends, count) {
            return true;
        }
        let [from, to] = self.fixed(ends);
        let steps = Steps::new(&bend, curve.spots[0].normal, from, span, count, precision);
        self.recorder.move_to(from, steps.len());
        (self.sample)(self.recorder, &steps);
        self.recorder.chord_to(to);
        true
    }
}
