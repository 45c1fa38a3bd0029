//! Round caps, and the lenses where two of them overlap.
//!
//! The loop round one length of stroke winds once for each separate part of its centre line that
//! comes within the radius of a point. Taking away the lens that two facing caps share joins their
//! parts, so the winding stays 1 there. Each cap gives up its own half of the lens's edge.

use super::pen::Pen;
use super::piece::{Curve, Piece, Turn};
use super::place::Spot;
use crate::geometry::position::quadrant_of;
use crate::geometry::{Oval, Point};
use crate::math::sqrt;

/// A clockwise half turn from `ends[0]`, which lies in the direction `side` from the centre.
#[derive(Clone, Copy)]
pub(super) struct Cap {
    pub center: Point,
    pub radius: f64,
    pub side: Point,
    pub ends: [Point; 2],
}

/// A point of a cap, and its direction from the centre.
#[derive(Clone, Copy)]
pub(super) struct Corner {
    pub at: Point,
    direction: Point,
}

/// The corners of the overlap of two caps, in the order that each cap meets them.
#[derive(Clone, Copy)]
pub(super) struct Lens {
    /// Of the cap before the gap.
    pub earlier: [Corner; 2],
    /// Of the cap after it.
    pub later: [Corner; 2],
}

impl Cap {
    /// The other half of the circle.
    pub fn reversed(self) -> Self {
        Self { side: self.side * -1.0, ends: [self.ends[1], self.ends[0]], ..self }
    }

    /// The overlap of its disc with that of a `later` cap, if that lies ahead of it. Both point
    /// onwards. If their centres coincide, the later is ahead when the gap `is_short`.
    pub fn lens(&self, later: &Self, is_short: bool) -> Option<Lens> {
        let half = (later.center - self.center) * 0.5;
        if half.dot(half) >= self.radius * self.radius {
            return None;
        }
        let distance = half.length();
        let noise = 1e-9 + 1e-14 * (self.center.x.abs() + self.center.y.abs());
        let ahead = match distance > noise {
            true => half * (1.0 / distance),
            false => is_short.then_some(self.side.turned())?,
        };
        if self.side.cross(ahead) <= 0.0 || later.side.cross(ahead) <= 0.0 {
            return None;
        }
        let cos = distance / self.radius;
        let across = ahead.turned() * sqrt((1.0 - cos * cos).max(0.0));
        let earlier = [ahead * cos - across, ahead * cos + across]
            .map(|direction| Corner { at: self.center + direction * self.radius, direction });
        let later = [0, 1]
            .map(|i| Corner { at: earlier[1 - i].at, direction: earlier[i].direction * -1.0 });
        Some(Lens { earlier, later })
    }

    /// Traces it, less the part between the corners of a lens.
    #[inline]
    pub fn trace(&self, pen: &mut dyn Pen, lens: Option<[Corner; 2]>) {
        match lens {
            None if pen.takes_turn(&Turn::half(self.ends)) => {}
            None => self.trace_to(pen, self.end()),
            Some([enter, leave]) => {
                self.trace_to(pen, enter);
                self.trace_from(pen, leave);
            }
        }
    }

    /// Traces it from its start to a corner.
    pub fn trace_to(&self, pen: &mut dyn Pen, corner: Corner) {
        self.arc(pen, Corner { at: self.ends[0], direction: self.side }, corner);
    }

    /// Traces it from a corner to its end.
    pub fn trace_from(&self, pen: &mut dyn Pen, corner: Corner) {
        self.arc(pen, corner, self.end());
    }

    fn end(&self) -> Corner {
        Corner { at: self.ends[1], direction: self.side * -1.0 }
    }

    /// Traces up to a half turn clockwise, or under a quarter turn back.
    fn arc(&self, pen: &mut dyn Pen, from: Corner, to: Corner) {
        let first = quadrant_of(from.direction);
        let crossed = match (quadrant_of(to.direction) - first) & 3 {
            3 if from.direction.dot(to.direction) > -0.5 => -1,
            crossed => crossed,
        };
        let Self { center, radius, .. } = *self;
        let spot = |quadrant, corner: Corner| {
            Spot::on_circle(radius, quadrant, corner.at, corner.direction)
        };
        let oval = &Oval { center, a: radius, b: radius, cos: 1.0, sin: 0.0 };
        let spots = [&spot(first, from), &spot(first + crossed, to)];
        pen.piece(&Piece {
            ends: [from.at, to.at],
            curve: Some(Curve { oval, distance: 0.0, spots }),
        });
    }
}
