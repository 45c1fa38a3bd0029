//! Round caps, and the lenses where two of them overlap.
//!
//! The loop round one length of stroke winds once for each separate run of its centre line that
//! comes within the radius of a point. Taking away the lens that two facing caps share joins their
//! runs, so the winding stays 1 there. Each cap gives up its own half of the lens's edge.

use super::piece::{Curve, Spot};
use super::{Pen, Piece, Sweep};
use crate::geometry::position::quadrant_of;
use crate::geometry::{Oval, Point};
use crate::math::sqrt;

/// The circle that caps are cut from.
pub(super) struct Nib {
    radius: f64,
}

/// A clockwise half turn from `ends[0]`, which lies in the direction `side` from the centre.
#[derive(Clone, Copy)]
pub(super) struct Cap {
    pub center: Point,
    pub side: Point,
    pub ends: [Point; 2],
}

impl Cap {
    /// The other half of the circle.
    pub fn reversed(self) -> Self {
        Self { side: self.side * -1.0, ends: [self.ends[1], self.ends[0]], ..self }
    }
}

/// A point of a cap, and its direction from the centre.
#[derive(Clone, Copy)]
pub(super) struct Rim {
    pub at: Point,
    pub direction: Point,
}

pub(super) struct Lens {
    /// Where the earlier cap enters it, and where it leaves.
    pub corners: [Point; 2],
    /// The directions of the corners from that cap's centre.
    directions: [Point; 2],
}

impl Lens {
    /// Where the cap before the gap enters and leaves it.
    pub fn earlier(&self) -> [Rim; 2] {
        let rim = |i: usize| Rim { at: self.corners[i], direction: self.directions[i] };
        [rim(0), rim(1)]
    }

    /// Likewise the cap after the gap.
    pub fn later(&self) -> [Rim; 2] {
        let rim = |i: usize| Rim { at: self.corners[1 - i], direction: self.directions[i] * -1.0 };
        [rim(0), rim(1)]
    }
}

impl Nib {
    pub fn new(radius: f64) -> Self {
        Self { radius }
    }

    /// The overlap of the discs of two caps that end a stroke, if the later lies ahead of the
    /// earlier. If their centres coincide, it does so when the gap `is_short`.
    pub fn lens(&self, [earlier, later]: [Cap; 2], is_short: bool) -> Option<Lens> {
        let half = (later.center - earlier.center) * 0.5;
        if half.dot(half) >= self.radius * self.radius {
            return None;
        }
        let distance = half.length();
        let noise = 1e-9 + 1e-14 * (earlier.center.x.abs() + earlier.center.y.abs());
        let ahead = match distance > noise {
            true => half * (1.0 / distance),
            false => is_short.then_some(earlier.side.turned())?,
        };
        if earlier.side.cross(ahead) <= 0.0 || later.side.cross(ahead) <= 0.0 {
            return None;
        }
        let cos = distance / self.radius;
        let across = ahead.turned() * sqrt((1.0 - cos * cos).max(0.0));
        let directions = [ahead * cos - across, ahead * cos + across];
        let corners = directions.map(|direction| earlier.center + direction * self.radius);
        Some(Lens { corners, directions })
    }

    /// Traces a cap, less the part between the corners of a lens.
    pub fn trace(&self, pen: &mut dyn Pen, cap: Cap, lens: Option<[Rim; 2]>) {
        let [start, end] = rims(cap);
        match lens {
            None => self.arc(pen, cap.center, [start, end], false),
            Some([enter, leave]) => {
                self.arc(pen, cap.center, [start, enter], false);
                self.arc(pen, cap.center, [leave, end], false);
            }
        }
    }

    /// Traces a cap from its end to its start.
    pub fn take_back(&self, pen: &mut dyn Pen, cap: Cap) {
        self.arc(pen, cap.center, rims(cap), true);
    }

    /// Traces from one point to another: up to a half turn clockwise, or under a quarter turn back.
    pub fn arc(&self, pen: &mut dyn Pen, center: Point, mut ends: [Rim; 2], mut reversed: bool) {
        const AXES: [Point; 4] = [
            Point::new(1.0, 0.0),
            Point::new(0.0, 1.0),
            Point::new(-1.0, 0.0),
            Point::new(0.0, -1.0),
        ];
        let (mut first, last) = (quadrant_of(ends[0].direction), quadrant_of(ends[1].direction));
        let mut crossed = (last - first) & 3;
        if crossed == 3 && ends[0].direction.dot(ends[1].direction) > -0.5 {
            (ends, reversed, first, crossed) = ([ends[1], ends[0]], !reversed, last, 1);
        }
        let oval = &Oval { center, a: self.radius, b: self.radius, cos: 1.0, sin: 0.0 };
        if let Some(pen) = pen.for_sweeps() {
            let span = Sweep::span([ends[0].direction, ends[1].direction], crossed);
            let (from, to, span) =
                if reversed { (ends[1], ends[0], -span) } else { (ends[0], ends[1], span) };
            let (unit, ends) = (from.direction, [from.at, to.at]);
            return pen.sweep(&Sweep { oval, distance: 0.0, unit, span, ends });
        }
        let spot = |Rim { at, direction }: Rim| Spot {
            unit: direction,
            on: at,
            normal: direction,
            speed: self.radius,
            turn: 1.0,
        };
        let mut from = ends[0];
        for step in 0..crossed + 1 {
            let direction = AXES[(first + step + 1) as usize % 4];
            let on_axis = Rim { at: center + direction * self.radius, direction };
            let to = if step == crossed { ends[1] } else { on_axis };
            let spots = if reversed { [spot(to), spot(from)] } else { [spot(from), spot(to)] };
            let curve = Some(Curve { oval, distance: 0.0, spots });
            pen.piece(&Piece { ends: [spots[0].on, spots[1].on], curve });
            from = to;
        }
    }
}

fn rims(Cap { side, ends, .. }: Cap) -> [Rim; 2] {
    [Rim { at: ends[0], direction: side }, Rim { at: ends[1], direction: side * -1.0 }]
}
