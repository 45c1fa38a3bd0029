//! The set of points that a smooth shape stands for.

use core::f64::consts::{FRAC_PI_2, TAU};

use super::position::{Arc, Position};
use super::{Oval, Point};
use crate::shape::{Part, Smooth};

/// Stands in for a radius of 0, so that every normal has a point.
const THINNEST: f64 = 1e-9;

#[derive(Clone, Copy)]
pub(crate) struct Region {
    /// Turned, if need be, so that `a >= b`.
    pub oval: Oval,
    pub(super) part: Part,
    pub(super) arc: Arc,
    /// The share of the ellipse's size that is left out of a ring.
    pub(super) hole: f64,
    pub(super) band: Option<Band>,
    pub(super) pattern: Option<Pattern>,
    /// How far its edges are moved so that no pixel centre lies on one; see [`Region::untied`].
    pub slack: f64,
}

/// The lengths of a stroke's dashes.
#[derive(Clone, Copy)]
pub(super) struct Pattern {
    pub on: f32,
    pub off: f32,
    pub offset: f32,
    pub clockwise: bool,
}

/// The cross-section of a stroke.
#[derive(Clone, Copy)]
pub(super) struct Band {
    /// How far it reaches outside the curve.
    pub outer: f64,
    /// How far it reaches inside.
    pub inner: f64,
    pub round: bool,
}

impl Band {
    pub fn radius(self) -> f64 {
        (self.outer + self.inner) / 2.0
    }

    /// How far outside the curve its centre line lies.
    pub fn middle(self) -> f64 {
        (self.outer - self.inner) / 2.0
    }
}

impl Region {
    pub fn new(shape: &Smooth) -> Self {
        let mut oval = Oval::from(shape.ellipse);
        (oval.a, oval.b) = (oval.a.max(THINNEST), oval.b.max(THINNEST));
        let swapped = oval.a < oval.b;
        if swapped {
            oval = Oval { a: oval.b, b: oval.a, cos: -oval.sin, sin: oval.cos, ..oval };
        }

        let whole = matches!(shape.part, Part::Whole | Part::Ring);
        let pattern = shape.stroke.filter(|stroke| stroke.off > 0.0).map(|stroke| Pattern {
            on: stroke.on,
            off: stroke.off,
            offset: stroke.offset,
            clockwise: shape.sweep > 0.0,
        });
        let has_ends = !whole || pattern.is_some();
        let band = shape.stroke.map(|stroke| {
            let (outer, inner) = stroke.reach();
            Band { outer, inner, round: stroke.round && has_ends }
        });

        let mut arc = Arc { from: Position::start_of(0), to: Position::start_of(4) };
        if has_ends {
            let end = |(turns, quarters): (i64, f64)| {
                Position::on_ray(&oval, quarters - f64::from(u8::from(swapped))).turned(turns)
            };
            let [from, to] = end_angles(shape);
            arc = Arc::new(end(from), end(to));
        }
        Self { oval, part: shape.part, arc, hole: shape.hole.into(), band, pattern, slack: 0.0 }
    }

    /// The region as seen from `origin`, and moved just enough to settle which points on its edge
    /// belong to it. Each step is far smaller than the one before, and far larger than rounding.
    ///
    /// 1. Its curves are pushed out by the `slack`, so they hold their own points.
    /// 2. It is turned back, so a slice holds its first edge and not its last.
    /// 3. It is shifted back along its major axis, so the slice that holds that has the centre.
    pub fn untied(&self, origin: Point) -> Self {
        let Oval { center, a, b, cos, sin } = self.oval;
        let size = a + self.band.map_or(0.0, |band| band.outer.min(1e6));
        let turn = (1e-7 / size).min(1e-10);
        let center = center - origin - self.oval.to_screen(Point::new(1e-2, 1e-5)) * turn;
        let oval = Oval { center, a, b, cos: cos + sin * turn, sin: sin - cos * turn };
        Self { oval, slack: 2.0 * turn * size, ..*self }
    }

    /// Whether it goes all the way round.
    pub(super) fn is_whole(&self) -> bool {
        matches!(self.part, Part::Whole | Part::Ring)
    }

    /// Whether it is the inside of the ellipse, no more and no less.
    pub fn is_fill(&self) -> bool {
        self.part == Part::Whole && self.band.is_none()
    }

    /// Half the size of a rectangle about the centre that holds the region.
    pub fn reach(&self) -> Point {
        // A round cap on the inside of a small ellipse can come out at the far side.
        let beyond = self.band.map_or(0.0, |band| match band.round {
            true => band.outer.max(band.inner - self.oval.b * self.oval.b / self.oval.a),
            false => band.outer,
        });
        self.oval.half_extents() + Point::new(beyond, beyond)
    }

    /// The largest magnitude of any number that places the boundary. Rounding errors follow it.
    pub fn scale(&self) -> f64 {
        let Point { x, y } = self.oval.center;
        let reach = |band: Band| {
            if band.round { band.outer + band.inner } else { self.traced_outer(band) }
        };
        x.abs() + y.abs() + self.oval.a + self.band.map_or(0.0, reach)
    }

    /// How far out a band with flat ends is traced: no further than it takes to pass every pixel.
    pub(super) fn traced_outer(&self, band: Band) -> f64 {
        band.outer.min(self.oval.center.length() + 4e9)
    }
}

/// The arc's ends in clockwise order, each as whole turns and quarter turns.
fn end_angles(shape: &Smooth) -> [(i64, f64); 2] {
    let (mut start, sweep) = (f64::from(shape.start), f64::from(shape.sweep));
    let ordinary = start.abs() < 1e4;
    if !ordinary {
        let (sin, cos) = libm::sincos(start);
        start = libm::atan2(sin, cos);
    }
    if shape.part == Part::Whole {
        return [(0, start / FRAC_PI_2), (1, start / FRAC_PI_2)];
    }
    // An aliased slice ends where its caller, adding in `f32`, will start the next.
    let end =
        if shape.aliased && ordinary { (shape.start + shape.sweep).into() } else { start + sweep };
    let (from, to) = if start < end { (start, end) } else { (end, start) };
    match shape.aliased {
        true => [settled(from), settled(to)],
        false => [(0, from / FRAC_PI_2), (0, to / FRAC_PI_2)],
    }
}

/// Moves an angle so that two slices agree on it although `f32` rounded it differently for each.
///
/// That matters where the ray passes through pixel centres. A simple fraction of a turn is restored
/// exactly. Any other angle is moved back by more than its rounding error, which leaves such
/// centres clearly past the ray for both slices.
fn settled(angle: f64) -> (i64, f64) {
    /// Whole degrees, sixteenths, and any split into ten or fewer are whole numbers of steps.
    const STEPS: i64 = 5040;
    // About four units in the last place, of the angle or of a full turn.
    let rounding = 2e-6 * ((angle.abs() / 8.0) as u32 + 1).next_power_of_two() as f64;
    let steps = libm::round(angle / TAU * STEPS as f64);
    // A large angle is rounded so coarsely that it would be near some step by chance.
    if (angle - steps * TAU / STEPS as f64).abs() > rounding || angle.abs() >= 16.0 {
        return (0, (angle - rounding) / FRAC_PI_2);
    }
    let steps = steps as i64;
    (steps.div_euclid(STEPS), steps.rem_euclid(STEPS) as f64 / (STEPS / 4) as f64)
}
