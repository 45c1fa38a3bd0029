//! The set of points that a smooth shape stands for.

use core::f64::consts::{FRAC_1_SQRT_2, FRAC_PI_2, TAU};

use super::dashes::Dashes;
use super::position::Position;
use super::{Offset, Oval, Point};
use crate::shape::{Part, Smooth};

/// Stands in for a radius of 0, so that every normal has a point.
const THINNEST: f64 = 1e-9;

pub(crate) struct Region {
    /// Turned, if need be, so that `a >= b`.
    pub oval: Oval,
    pub(super) part: Part,
    pub(super) arc: Arc,
    pub(super) band: Option<Band>,
    pub(super) dashes: Option<Dashes>,
}

/// The places from `from` clockwise up to, but not including, `to`.
#[derive(Clone, Copy)]
pub(super) struct Arc {
    pub from: Position,
    pub to: Position,
}

impl Arc {
    /// It is empty if rounding has put `to` before `from`.
    pub fn new(from: Position, to: Position) -> Self {
        Self { from, to: if to < from { from } else { to } }
    }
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

        let [from, to] = end_angles(shape).map(|(turns, quarters)| {
            Position::on_ray(&oval, quarters - f64::from(u8::from(swapped))).turned(turns)
        });
        let (whole, dashed) = (shape.part == Part::Whole, shape.stroke.filter(|s| s.off > 0.0));
        let band = shape.stroke.map(|stroke| {
            let (outer, inner) = stroke.reach();
            Band { outer, inner, round: stroke.round && (!whole || dashed.is_some()) }
        });

        let arc = Arc::new(from, to);
        let mut region = Self { oval, part: shape.part, arc, band, dashes: None };
        if let (Some(band), Some(stroke)) = (band, dashed) {
            region.dashes = Some(Dashes::new(&region, band, stroke, shape.sweep > 0.0));
        }
        region
    }

    pub(super) fn is_whole(&self) -> bool {
        self.part == Part::Whole
    }

    pub(super) fn curve(&self, distance: f64) -> Offset {
        Offset { oval: self.oval, distance }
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

    /// The share of the traced area that is inked, if it is a dash pattern drawn as its average.
    pub fn tone(&self) -> Option<f64> {
        self.dashes.as_ref()?.tone
    }

    /// Whether the point is in the region, or `None` if only a round cap could hold it.
    pub fn contains(&self, point: Point) -> Option<bool> {
        let (oval, own) = (&self.oval, self.oval.to_own(point - self.oval.center));
        let on_arc = |position: Position| {
            let position = position.after(self.arc.from);
            (self.is_whole() || position < self.arc.to).then_some(position)
        };
        let Some(band) = self.band else {
            let (scaled, limit) = (Point::new(own.x * oval.b, own.y * oval.a), oval.a * oval.b);
            return Some(
                scaled.dot(scaled) <= limit * limit
                    && match self.part {
                        Part::Pie | Part::Segment => on_arc(Position::towards(oval, own)).is_some(),
                        Part::Chord => self.is_beyond_chord(point),
                        Part::Whole | Part::Arc | Part::Ring => true,
                    },
            );
        };

        let (position, distance) = Position::nearest(oval, own);
        if distance > band.outer || distance < -band.inner {
            // Caps leave the band only where the centre line has folded over.
            return (!band.round || -band.middle() <= self.tip_radius()).then_some(false);
        }
        let inked = on_arc(position).is_some_and(|position| {
            self.dashes.as_ref().is_none_or(|dashes| dashes.covers(position))
        });
        (inked || !band.round).then_some(inked)
    }

    /// Whether the cap of a round dash is sure to hold the whole pixel with this centre. It is a
    /// quick answer where many caps overlap.
    pub fn cap_holds_pixel(&self, center: Point) -> bool {
        let (Some(band), Some(dashes)) = (self.band.filter(|band| band.round), &self.dashes) else {
            return false;
        };
        let (position, _) =
            Position::nearest(&self.oval, self.oval.to_own(center - self.oval.center));
        let (dash, _) = dashes.locate(position.after(self.arc.from));
        let next = (dash + 1).min(dashes.count - 1);
        [dashes.end(dash), dashes.start(next)].into_iter().any(|end| {
            let distance = (self.curve(band.middle()).at(end.normal()) - center).length();
            distance + FRAC_1_SQRT_2 < band.radius()
        })
    }

    /// The radius of curvature at the tips, which is the least.
    pub(super) fn tip_radius(&self) -> f64 {
        self.oval.b * self.oval.b / self.oval.a
    }

    /// Whether the point is on the arc's side of the line between its ends.
    fn is_beyond_chord(&self, point: Point) -> bool {
        let [from, to] = [self.arc.from, self.arc.to].map(|end| self.curve(0.0).at(end.normal()));
        if from == to {
            return self.arc.to.quadrant - self.arc.from.quadrant > 2;
        }
        // The two chords on one line work out the same number, so each point falls to one of them.
        if (from.x, from.y) < (to.x, to.y) {
            (to - from).cross(point - from) <= 0.0
        } else {
            (from - to).cross(point - to) > 0.0
        }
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
    let ends = [start.min(end), start.max(end)];
    ends.map(|angle| if shape.aliased { settled(angle) } else { (0, angle / FRAC_PI_2) })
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
