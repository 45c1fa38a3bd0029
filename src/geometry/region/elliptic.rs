//! A part of an ellipse, or of a stroke along one.

use core::f64::consts::{FRAC_PI_2, TAU};

use crate::geometry::position::{Arc, Position};
use crate::geometry::{Band, Extent, Oval, Point};
use crate::math::most;

/// Stands in for a radius of 0, so that every normal has a point.
const THINNEST: f64 = 1e-9;

#[derive(Clone, Copy)]
pub(crate) struct Elliptic {
    /// Turned, if need be, so that `a >= b`.
    pub oval: Oval,
    pub(in crate::geometry) part: Part,
    pub(in crate::geometry) arc: Arc,
    /// Whether dashes are counted from the arc's start, and not from its end.
    pub(in crate::geometry) clockwise: bool,
    /// The share of the ellipse's size that is left out of a ring.
    pub(in crate::geometry) hole: f64,
    pub(in crate::geometry) band: Option<Band>,
    /// How far its edges are moved so that no pixel centre lies on one; see [`Elliptic::untied`].
    pub(in crate::geometry) slack: f64,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Part {
    Whole,
    Pie,
    Chord,
    Arc,
    /// The fill less its hole.
    Ring,
    /// A pie less the hole.
    Segment,
}

/// Two rays from the centre, as true angles from the first axis.
#[derive(Clone, Copy)]
pub(crate) struct Slice {
    pub start: f32,
    pub sweep: f32,
    /// Whether it must meet the next slice exactly, although `f32` has rounded their angles.
    pub tiles: bool,
}

impl Elliptic {
    #[inline(always)]
    pub fn new(mut oval: Oval, part: Part, slice: Slice, hole: f64, band: Option<Band>) -> Self {
        (oval.a, oval.b) = (most(oval.a, THINNEST), most(oval.b, THINNEST));
        let swapped = oval.a < oval.b;
        if swapped {
            oval = Oval { a: oval.b, b: oval.a, cos: -oval.sin, sin: oval.cos, ..oval };
        }

        let is_dashed = band.is_some_and(|band| band.pattern.is_some());
        let has_ends = is_dashed || !matches!(part, Part::Whole | Part::Ring);
        let band = band.map(|band| Band { round: band.round && has_ends, ..band });
        let mut arc = Arc { from: Position::start_of(0), to: Position::start_of(4) };
        if has_ends {
            let end = |(turns, quarters): (i64, f64)| {
                Position::on_ray(&oval, quarters - f64::from(u8::from(swapped))).turned(turns)
            };
            let [from, to] = end_angles(part, slice);
            arc = Arc::new(end(from), end(to));
        }
        Self { oval, part, arc, clockwise: slice.sweep > 0.0, hole, band, slack: 0.0 }
    }

    /// Each step is far smaller than the one before, and far larger than rounding.
    ///
    /// 1. Its curves are pushed out by the `slack`, so they hold their own points.
    /// 2. It is turned back, so a slice holds its first edge and not its last.
    /// 3. It is shifted back along its major axis, so the slice that holds that has the centre.
    pub(super) fn untied(&self, origin: Point) -> Self {
        let Oval { center, a, b, cos, sin } = self.oval;
        let size = a + self.band.map_or(0.0, |band| band.outer.min(1e6));
        let turn = (1e-7 / size).min(1e-10);
        let center = center - origin - self.oval.to_screen(Point::new(1e-2, 1e-5)) * turn;
        let oval = Oval { center, a, b, cos: cos + sin * turn, sin: sin - cos * turn };
        Self { oval, slack: 2.0 * turn * size, ..*self }
    }

    pub(super) fn zoomed(&self, zoom: f64, blur: f64) -> Self {
        let Oval { center, a, b, .. } = self.oval;
        let oval = Oval { center: center * zoom, a: a * zoom, b: b * zoom, ..self.oval };
        Self { oval, band: self.band.map(|band| band.zoomed(zoom, blur)), ..*self }
    }

    /// Whether it goes all the way round.
    pub(in crate::geometry) fn is_whole(&self) -> bool {
        matches!(self.part, Part::Whole | Part::Ring)
    }

    pub(super) fn rough_extent(&self) -> Extent {
        // A round cap on the inside of a small ellipse can come out at the far side.
        let beyond = self.band.map_or(0.0, |band| match band.round {
            true => band.outer.max(band.inner - self.oval.b * self.oval.b / self.oval.a),
            false => band.outer,
        });
        let (center, reach) = (self.oval.center, self.oval.half_extents());
        let reach = (reach + Point::new(beyond, beyond)) * (1.0 + 1e-12);
        Extent { min: center - reach, max: center + reach }
    }

    pub fn scale(&self) -> f64 {
        let Point { x, y } = self.oval.center;
        let reach = |band: Band| {
            if band.round { band.outer + band.inner } else { self.traced_outer(band) }
        };
        x.abs() + y.abs() + self.oval.a + self.band.map_or(0.0, reach)
    }

    /// How far out a band with flat ends is traced: no further than it takes to pass every pixel.
    pub(in crate::geometry) fn traced_outer(&self, band: Band) -> f64 {
        band.outer.min(self.oval.center.length() + 4e10)
    }
}

/// The arc's ends in clockwise order, each as whole turns and quarter turns.
fn end_angles(part: Part, slice: Slice) -> [(i64, f64); 2] {
    let (mut start, sweep) = (f64::from(slice.start), f64::from(slice.sweep));
    let ordinary = start.abs() < 1e4;
    if !ordinary {
        let (sin, cos) = libm::sincos(start);
        start = libm::atan2(sin, cos);
    }
    if part == Part::Whole {
        return [(0, start / FRAC_PI_2), (1, start / FRAC_PI_2)];
    }
    // A slice that tiles ends where its caller, adding in `f32`, will start the next.
    let end =
        if slice.tiles && ordinary { (slice.start + slice.sweep).into() } else { start + sweep };
    let (from, to) = if start < end { (start, end) } else { (end, start) };
    match slice.tiles {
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
