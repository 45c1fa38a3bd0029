//! Where a straight path meets an ellipse, and where a moving ellipse first touches another.
//!
//! Let x run along the path and y across it. An ellipse about the origin reaches to y = ±Y, and
//! with u = y / Y its near side and that side's slope dx/dy are
//!
//! ```text
//! x = lean·y − bulge·Y·√(1 − u²)        s = lean + bulge·u / √(1 − u²)
//! ```
//!
//! where lean = K / Y², K is the mixed term of its matrix, and bulge = ab / Y². That settles a
//! point's path.
//!
//! Two ellipses touch when the one centre less the other is the sum of two of their points that
//! have the same slope. So a centre that passes at height y misses if |y| > Y₁ + Y₂, and otherwise
//! touches at the one s where
//!
//! ```text
//! y₁(s) + y₂(s) = y
//! ```
//!
//! Both terms rise with s, so the root lies between the two slopes at u = y / (Y₁ + Y₂). A needle's
//! term is almost a step, which would defeat Newton's method in s. Each step is therefore taken in
//! the height that changes faster, and turned back into a slope by the formula above.
//!
//! The distance is read off the common tangent of slope s. No tangent cuts either ellipse, so an
//! error in s can only make it too short, and nothing tunnels.

use super::collision::{PRECISION, size, thickened};
use super::{Oval, Point};
use crate::math::{clamp, least, length, most, sqrt};

/// The two heights add up to within this share of Y₁ + Y₂.
const TOLERANCE: f64 = 1e-13;
/// The most steps of one search.
const STEPS: usize = 64;
/// The largest |u|. It keeps the slope finite where a path only grazes.
const EDGE: f64 = 1.0 - 1e-15;

/// Where a path meets a curve.
#[derive(Clone, Copy)]
pub(crate) struct Crossing {
    /// How far along the path. It is negative behind the start.
    pub distance: f64,
    pub point: Point,
    /// The curve's unit normal that faces against the path.
    pub normal: Point,
}

/// Where a moving oval first touches a fixed one.
#[derive(Clone, Copy)]
pub(crate) struct Contact {
    /// The distance is the moving centre's, and the point is on the fixed curve.
    pub crossing: Crossing,
    /// The moving centre then, less the fixed one.
    pub offset: Point,
    /// The sum of the two radii of curvature there.
    pub radius: f64,
}

/// Where the endless line through `start` along a unit vector enters the oval, and where it leaves.
pub(crate) fn chord(oval: Oval, start: Point, direction: Point) -> Option<[Crossing; 2]> {
    let size = size([oval; 2]);
    let (side, from) = (Side::new(oval, size, direction), seen(start - oval.center, direction));
    if from.y.abs() > side.reach + PRECISION * size {
        return None;
    }
    // The far side is the near one after a half turn.
    Some([1.0, -1.0].map(|sign| {
        let (x, slope) = (sign * side.x_at(sign * from.y), side.slope_at(sign * from.y));
        let point = oval.center + on_screen(Point::new(x, from.y), direction);
        Crossing { distance: x - from.x, point, normal: normal(slope, direction) }
    }))
}

/// Where the first oval, on an endless path along a unit vector, comes to touch the second.
pub(crate) fn contact(ovals @ [moving, fixed]: [Oval; 2], direction: Point) -> Option<Contact> {
    let size = size(ovals);
    let sides = [Side::new(moving, size, direction), Side::new(fixed, size, direction)];
    let from = seen(moving.center - fixed.center, direction);
    if from.y.abs() > sides[0].reach + sides[1].reach + PRECISION * size {
        return None;
    }
    let (slope, [first, second]) = common_tangent(sides, from.y);
    let sum = first.point + second.point;
    let offset = Point::new(sum.x + slope * (from.y - sum.y), from.y);
    // A slope says little about where on a flat side the point is, so the rounder one is asked.
    let own = if second.rate <= first.rate { second.point } else { offset - first.point };
    let (distance, point) = (offset.x - from.x, fixed.center + on_screen(own, direction));
    let secant = length(1.0, slope);
    Some(Contact {
        crossing: Crossing { distance, point, normal: normal(slope, direction) },
        offset: on_screen(offset, direction),
        radius: (first.rate + second.rate) * secant * secant * secant,
    })
}

/// The slope at which the two sides' heights add up to `height`, and their places there.
fn common_tangent(sides: [Side; 2], height: f64) -> (f64, [Place; 2]) {
    let reach = sides[0].reach + sides[1].reach;
    let ends = sides.map(|side| side.slope_at(side.reach * (height / reach)));
    let (mut low, mut high) = (least(ends[0], ends[1]), most(ends[0], ends[1]));
    let height = clamp(height, -reach, reach);
    let mut slope = ends[usize::from(sides[1].bulge < sides[0].bulge)];
    let mut steps = 0;
    loop {
        let places = [sides[0].place(slope), sides[1].place(slope)];
        let (missing, rate) =
            (height - places[0].point.y - places[1].point.y, places[0].rate + places[1].rate);
        let last_bits = 4.0 * f64::EPSILON * slope.abs() * rate;
        steps += 1;
        if missing.abs() <= TOLERANCE * reach + last_bits || steps == STEPS {
            return (slope, places);
        }
        *(if missing > 0.0 { &mut low } else { &mut high }) = slope;

        let fast = usize::from(places[1].rate > places[0].rate);
        let wanted = places[fast].point.y + missing * (places[fast].rate / rate);
        let next = if wanted.abs() < sides[fast].reach {
            sides[fast].slope_at(wanted)
        } else {
            // That side ends first, so the other has to give the rest.
            sides[1 - fast].slope_at(height - sides[fast].reach.copysign(wanted))
        };
        slope = if low < next && next < high { next } else { 0.5 * (low + high) };
    }
}

/// The side of an oval that faces against the path.
#[derive(Clone, Copy)]
struct Side {
    /// Y
    reach: f64,
    lean: f64,
    bulge: f64,
}

/// A point of a [`Side`].
#[derive(Clone, Copy)]
struct Place {
    point: Point,
    /// dy/ds
    rate: f64,
}

impl Side {
    fn new(oval: Oval, size: f64, direction: Point) -> Self {
        let (Oval { a, b, .. }, own) = (thickened(oval, size), oval.to_own(direction));
        let reach = length(a * own.y, b * own.x);
        let over_square = 1.0 / (reach * reach);
        let lean = (b - a) * (b + a) * own.x * own.y * over_square;
        Self { reach, lean, bulge: a * b * over_square }
    }

    /// u and √(1 − u²)
    fn on_unit_circle(self, height: f64) -> (f64, f64) {
        let u = clamp(height / self.reach, -EDGE, EDGE);
        (u, sqrt((1.0 - u) * (1.0 + u)))
    }

    fn x_at(self, height: f64) -> f64 {
        let (u, root) = self.on_unit_circle(height);
        (self.lean * u - self.bulge * root) * self.reach
    }

    fn slope_at(self, height: f64) -> f64 {
        let (u, root) = self.on_unit_circle(height);
        self.lean + self.bulge * u / root
    }

    fn place(self, slope: f64) -> Place {
        let scale = 1.0 / length(slope - self.lean, self.bulge);
        let (u, root) = ((slope - self.lean) * scale, self.bulge * scale);
        let point = Point::new(self.lean * u - self.bulge * root, u) * self.reach;
        Place { point, rate: self.reach * root * root * scale }
    }
}

/// A vector of the screen, as x along the path and y across it.
fn seen(vector: Point, direction: Point) -> Point {
    Point::new(direction.dot(vector), direction.cross(vector))
}

/// Undoes [`seen`].
fn on_screen(vector: Point, direction: Point) -> Point {
    direction * vector.x + direction.turned() * vector.y
}

/// The unit normal on screen of a near side with this slope.
fn normal(slope: f64, direction: Point) -> Point {
    on_screen(Point::new(-1.0, slope), direction) * (1.0 / length(1.0, slope))
}
