//! Whether two ellipses overlap, and the shortest move that parts them.
//!
//! Let h(n) be the sum of the two distances from a centre to the tangent with unit normal n, and d
//! the first centre less the second. Moving the first ellipse along n parts the two after
//!
//! ```text
//! depth(n) = h(n) − d·n
//! ```
//!
//! They are apart if some depth is negative, and otherwise the least depth is the shortest move.
//! h belongs to a convex curve, whose point P(n) and radius of curvature are the sums of the two
//! ellipses' own. So Newton's method finds a minimum, but there can be several.
//!
//! An ellipse with minor radius b holds the circle of radius b² / h that touches it at n. With R
//! the sum of those two radii, no depth is less than R − |P − d − R·n|. That proves the minimum of
//! a shallow contact to be the least.
//!
//! The rest are found by branch and bound over sectors of normals. Between two axes each radius of
//! curvature only rises or only falls, so a sector's ends give an r that the sum never falls below.
//! The curve moved inwards by r is then still convex there, and so lies beyond its two ends:
//!
//! ```text
//! depth(n) ≥ r + max(U·n, V·n)    U, V = P − d − r·normal, at the sector's two ends
//! ```
//!
//! A sector is split where that bound is least. Far from the answer this is the normal of the
//! chord, and near it a step of Newton's method.

use super::{Oval, Point};
use crate::math::{least, most};

/// Depths are found to this share of the largest radius, and no radius counts as less.
pub(crate) const PRECISION: f64 = 1e-10;
/// Radii of curvature are held to this many times the largest radius, which bounds their rounding.
const FLATTEST: f64 = 1e3;
/// Newton's method is tried for this many steps. Measured.
const STEPS: usize = 8;
/// An ellipse over this aspect ratio is most likely touched on its side. Measured.
const SLENDER: f64 = 3.0;
/// The most sectors that one search splits. A pair usually takes under ten.
const SPLITS: u32 = 256;

/// The shortest move of the first oval after which the two only touch.
#[derive(Clone, Copy)]
pub(crate) struct Push {
    /// A unit vector out of the second, also where the depth is 0.
    pub normal: Point,
    pub depth: f64,
}

/// Whether the two fills share a point.
pub(crate) fn overlap(ovals: [Oval; 2]) -> bool {
    collide(ovals, Goal::Verdict).is_some()
}

/// Gives `None` if they do not [`overlap`].
pub(crate) fn push(ovals: [Oval; 2]) -> Option<Push> {
    collide(ovals, Goal::Move)
}

/// The largest radius. Two points get one far below any `f32`, so that it can be divided by.
pub(crate) fn size([first, second]: [Oval; 2]) -> f64 {
    most(most(most(first.a, first.b), most(second.a, second.b)), 1e-50)
}

/// With no radius under [`PRECISION`], so that a flat oval needs no case of its own.
pub(super) fn thickened(oval: Oval, size: f64) -> Oval {
    Oval { a: most(oval.a, PRECISION * size), b: most(oval.b, PRECISION * size), ..oval }
}

#[derive(Clone, Copy, PartialEq)]
enum Goal {
    /// Only whether they overlap, so any move will do.
    Verdict,
    Move,
}

fn collide(ovals @ [first, second]: [Oval; 2], goal: Goal) -> Option<Push> {
    let offset = first.center - second.center;
    let size = size(ovals);
    let (normal, depth) = if first.a == first.b && second.a == second.b {
        let distance = offset.length();
        let radial = Point::new(offset.x / distance, offset.y / distance);
        (if distance > 0.0 { radial } else { Point::new(1.0, 0.0) }, first.a + second.a - distance)
    } else {
        Search::new(ovals, offset, size, goal).run()
    };
    (depth >= -PRECISION * size).then_some(Push { normal, depth: depth.max(0.0) })
}

/// What is known at one unit normal.
#[derive(Clone, Copy)]
struct Sample {
    normal: Point,
    /// P − d
    point: Point,
    /// Each ellipse's radius of curvature.
    radii: [f64; 2],
    /// R
    inscribed: f64,
}

impl Sample {
    #[inline(always)]
    fn depth(&self) -> f64 {
        self.point.dot(self.normal)
    }
}

/// The least that the depth can be within a sector, and at which normal.
#[derive(Clone, Copy)]
struct Bound {
    depth: f64,
    normal: Point,
}

impl Bound {
    /// For a sector that holds nothing less than its ends do.
    const NONE: Self = Self { depth: f64::INFINITY, normal: Point::new(1.0, 0.0) };
}

struct Search {
    ovals: [Oval; 2],
    /// d
    offset: Point,
    /// The largest radius.
    size: f64,
    goal: Goal,
    /// The least depth that has been sampled.
    best: Bound,
    splits_left: u32,
}

impl Search {
    fn new(ovals: [Oval; 2], offset: Point, size: f64, goal: Goal) -> Self {
        let ovals = ovals.map(|oval| thickened(oval, size));
        Self { ovals, offset, size, goal, best: Bound::NONE, splits_left: SPLITS }
    }

    /// The normal of the least depth and that depth, or any depth that settles the goal.
    fn run(mut self) -> (Point, f64) {
        if !self.newton() {
            self.branch();
        }
        (self.best.normal, self.best.depth)
    }

    /// Whether Newton's method settles the goal.
    fn newton(&mut self) -> bool {
        let Some(mut sample) = self.guess() else { return false };
        for _ in 0..STEPS {
            self.record(&sample);
            let Sample { normal, point, radii, inscribed } = sample;
            let lower_bound = inscribed - (point - normal * inscribed).length();
            if self.is_settled() || lower_bound >= self.to_beat() {
                return true;
            }
            // Towards d from the centre of curvature, if that lies beyond it.
            let direction = normal * (radii[0] + radii[1]) - point;
            if direction.dot(normal) <= PRECISION * self.size {
                break;
            }
            sample = self.sample(direction * (1.0 / direction.length()));
        }
        false
    }

    /// Where Newton's method starts, unless the centres coincide.
    #[inline(always)]
    fn guess(&self) -> Option<Sample> {
        // The normal towards d of the ellipse whose matrix is the sum of the two, each over its
        // size. It is right for a pair that are alike and just touch.
        let [first, second] = self.ovals.map(|oval @ Oval { a, b, .. }| {
            let own = oval.to_own(self.offset);
            oval.to_screen(Point::new(b * b * own.x, a * a * own.y)) * (1.0 / (a + b))
        });
        let length = Some((first + second).length()).filter(|&length| length > 0.0)?;
        let mut best = self.sample((first + second) * (1.0 / length));
        for &Oval { a, b, cos, sin, .. } in &self.ovals {
            if a > SLENDER * b || b > SLENDER * a {
                let side = if a > b { Point::new(-sin, cos) } else { Point::new(cos, sin) };
                let sample = self.sample(side * side.dot(self.offset).signum());
                if sample.depth() < best.depth() {
                    best = sample;
                }
            }
        }
        Some(best)
    }

    /// Cuts the normals into sectors at the axes, and searches them all.
    fn branch(&mut self) {
        let quarter_turn = |normal: Point| Point::new(-normal.y, normal.x);
        let [first, mut second] = self.ovals.map(|oval| Point::new(oval.cos, oval.sin));
        // Of the second ellipse's four half axes, the one that comes next after `first`.
        if first.dot(second) * first.cross(second) < 0.0 || first.dot(second) == 0.0 {
            second = quarter_turn(second);
        }
        second = second * first.dot(second).signum();

        let axes = [first, second, quarter_turn(first), quarter_turn(second)];
        let samples = axes.map(|normal| self.sample(normal));
        let ends: [Sample; 8] = core::array::from_fn(|i| match samples[i % 4] {
            sample if i < 4 => sample,
            sample @ Sample { normal, point, .. } => Sample {
                normal: normal * -1.0,
                point: (point + self.offset * 2.0) * -1.0,
                ..sample
            },
        });
        ends.iter().for_each(|end| self.record(end));

        if !self.is_settled() {
            let sector = |i: usize| [&ends[i], &ends[(i + 1) % 8]];
            // A normal that faces away from d is deeper than its opposite. With no d, half will do.
            let bounds: [Bound; 8] = core::array::from_fn(|i| {
                let [from, to] = sector(i).map(|end| end.normal.dot(self.offset));
                if from > 0.0 || to > 0.0 || (i < 4 && from == to && to == 0.0) {
                    self.bound(sector(i))
                } else {
                    Bound::NONE
                }
            });
            let lowest =
                (1..8).fold(0, |i, j| if bounds[j].depth < bounds[i].depth { j } else { i });
            for i in (lowest..8).chain(0..lowest) {
                self.descend(sector(i), bounds[i]);
            }
        }
    }

    /// Only a depth under this would change the answer.
    fn to_beat(&self) -> f64 {
        let depth = if self.goal == Goal::Move { self.best.depth.max(0.0) } else { 0.0 };
        depth - PRECISION * self.size
    }

    /// Whether the two are known to be apart, or the search has to end.
    fn is_settled(&self) -> bool {
        self.best.depth < -PRECISION * self.size || self.splits_left == 0
    }

    /// Searches a sector if its bound leaves room for a better answer.
    #[inline(always)]
    fn descend(&mut self, sector: [&Sample; 2], bound: Bound) {
        if bound.depth < self.to_beat() && !self.is_settled() {
            self.split(sector, bound.normal);
        }
    }

    fn split(&mut self, [from, to]: [&Sample; 2], normal: Point) {
        self.splits_left -= 1;
        let middle = self.sample(normal);
        self.record(&middle);
        let mut halves = [[from, &middle], [&middle, to]];
        // The depth falls towards the half that the point lies behind.
        if middle.normal.cross(middle.point) < 0.0 {
            halves.reverse();
        }
        for half in halves {
            self.descend(half, self.bound(half));
        }
    }

    #[inline(always)]
    fn sample(&self, normal: Point) -> Sample {
        let (mut point, mut radii, mut inscribed) = (self.offset * -1.0, [0.0; 2], 0.0);
        for (oval, radius) in self.ovals.iter().zip(&mut radii) {
            let (own, Oval { a, b, .. }) = (oval.to_own(normal), oval);
            let over_support = 1.0 / oval.support(own);
            point = point + oval.to_screen(Point::new(a * a * own.x, b * b * own.y)) * over_support;
            let ratio = a * b * over_support;
            *radius = ratio * ratio * over_support;
            inscribed += if a < b { a * a } else { b * b } * over_support;
        }
        Sample { normal, point, radii, inscribed }
    }

    #[inline(always)]
    fn record(&mut self, sample: &Sample) {
        if sample.depth() < self.best.depth {
            self.best = Bound { depth: sample.depth(), normal: sample.normal };
        }
    }

    /// Within the sector, max(U·n, V·n) is least where the two are equal or where one is least.
    #[inline(always)]
    fn bound(&self, [from, to]: [&Sample; 2]) -> Bound {
        let radius = least(from.radii[0], to.radii[0]) + least(from.radii[1], to.radii[1]);
        let radius = least(radius, FLATTEST * self.size);
        let [u, v] = [from, to].map(|end| end.point - end.normal * radius);
        let chord = v - u;
        let direction = if u.dot(chord) >= 0.0 && u.dot(from.normal) < 0.0 {
            u * -1.0
        } else if v.dot(chord) <= 0.0 && v.dot(to.normal) < 0.0 {
            v * -1.0
        } else {
            Point::new(chord.y, -chord.x)
        };
        let between = from.normal.cross(direction) > 0.0 && direction.cross(to.normal) > 0.0;
        if !(between && direction.dot(from.normal) > 0.0) {
            return Bound::NONE;
        }
        let normal = direction * (1.0 / direction.length());
        Bound { depth: radius - least(-u.dot(normal), -v.dot(normal)), normal }
    }
}
