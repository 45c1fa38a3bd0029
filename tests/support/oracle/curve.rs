//! The ellipse as the curve (a cos t, b sin t) in its own frame, and true distance from it.

use std::f64::consts::{FRAC_PI_2, TAU};

use super::TOLERANCE;
use super::plane::{HalfPlane, Point, Polygon, point};
use crate::support::figure::{Figure, Slice};

/// The stretch of the curve between two values of t.
pub type Stretch = [f64; 2];

#[derive(Clone, Copy)]
pub struct Curve {
    pub center: Point,
    /// The direction of the first axis on screen.
    pub axis: Point,
    pub a: f64,
    pub b: f64,
}

impl Curve {
    pub fn of(figure: &Figure) -> Self {
        let ([cx, cy], [a, b]) = (figure.center.map(f64::from), figure.radii.map(f64::from));
        Self { center: point(cx, cy), axis: Point::at_angle(figure.angle.into()), a, b }
    }

    pub fn to_own(self, screen: Point) -> Point {
        let offset = screen - self.center;
        point(offset.dot(self.axis), offset.dot(self.axis.turned()))
    }

    pub fn to_screen(self, own: Point) -> Point {
        self.center + self.axis * own.x + self.axis.turned() * own.y
    }

    /// From the ellipse's own frame to the one where it is the unit circle.
    pub fn to_unit(self, own: Point) -> Point {
        point(own.x / self.a, own.y / self.b)
    }

    pub fn at(self, t: f64) -> Point {
        point(self.a * t.cos(), self.b * t.sin())
    }

    /// The outward unit normal.
    pub fn normal(self, t: f64) -> Point {
        point(self.b * t.cos(), self.a * t.sin()).unit()
    }

    /// The curve's point moved outwards along its normal.
    pub fn offset(self, t: f64, distance: f64) -> Point {
        self.at(t) + self.normal(t) * distance
    }

    /// The t at which a ray from the centre meets the curve, in the same turn as the ray.
    fn parameter(self, ray: f64) -> f64 {
        let t = (self.a * ray.sin()).atan2(self.b * ray.cos());
        t + TAU * ((ray - t) / TAU).round()
    }

    /// Where a slice starts and ends, in that order, and whether it is a whole turn.
    pub fn ends(self, slice: Option<Slice>) -> (Stretch, bool) {
        let (start, sweep) = slice.map_or((0.0, TAU), |s| (s.start.into(), s.sweep.into()));
        let rays = [start, start + sweep.clamp(-TAU, TAU)];
        (rays.map(|ray| self.parameter(ray)), sweep.abs() >= TAU)
    }

    /// The curve's point nearest to `p` with the normal there: the tangent half plane.
    ///
    /// For a ≥ b and p = (u, v) in the first quadrant, the nearest point has
    /// (cos t, sin t) = (au/(s + a² − b²), bv/s) for the one s > 0 that makes this a unit vector.
    /// The reciprocal of its length is concave in s, so Newton's method climbs to it from below.
    pub fn tangent_nearest(self, p: Point) -> HalfPlane {
        let Self { a, b, .. } = self;
        if a < b {
            let swap = |p: Point| point(p.y, p.x);
            let plane = Self { a: b, b: a, ..self }.tangent_nearest(swap(p));
            return HalfPlane { through: swap(plane.through), normal: swap(plane.normal) };
        }
        let (au, bv, focus) = (a * p.x.abs(), b * p.y.abs().max(1e-30), (a - b) * (a + b));
        let mut s = bv.max(au - focus);
        let on_circle = loop {
            let guess = point(au / (s + focus), bv / s);
            let length = guess.length();
            if length < 1.0 + 1e-15 {
                break guess.unit();
            }
            let slope = guess.x * guess.x / (s + focus) + guess.y * guess.y / s;
            s += (length - 1.0) * length * length / slope;
        };
        let (cos, sin) = (on_circle.x.copysign(p.x), on_circle.y.copysign(p.y));
        HalfPlane { through: point(a * cos, b * sin), normal: point(b * cos, a * sin).unit() }
    }

    /// The distance from the curve, negative inside.
    pub fn distance(self, p: Point) -> f64 {
        self.tangent_nearest(p).height(p)
    }

    /// The area of the polygon where [`Self::distance`] is at most `level`.
    ///
    /// That set is convex, so a corner outside it can be cut off along a shifted tangent without
    /// losing any of it, and once no corner is outside, nothing is.
    pub fn area_below(self, level: f64, mut polygon: Polygon) -> f64 {
        let mut unchecked = polygon.0.clone();
        while let Some(corner) = unchecked.pop() {
            if !polygon.0.contains(&corner) {
                continue;
            }
            let mut plane = self.tangent_nearest(corner);
            plane.through = plane.through + plane.normal * level;
            if plane.height(corner) > TOLERANCE {
                unchecked.extend(polygon.crossings(plane));
                polygon = polygon.cut(plane);
            }
        }
        polygon.area()
    }

    /// The points whose nearest point lies on a stretch, as one convex part for each quadrant.
    ///
    /// A point and its nearest point share a quadrant, and there the normals do not cross.
    pub fn nearest_to(self, stretch: Stretch) -> impl Iterator<Item = Vec<HalfPlane>> {
        by_quadrant(stretch).map(move |(quadrant, [from, to])| {
            let axes = [point(1.0, 0.0), point(0.0, 1.0), point(-1.0, 0.0), point(0.0, -1.0)];
            let axis = axes[quadrant.rem_euclid(4) as usize];
            let outwards = [axis * -1.0, axis.turned() * -1.0];
            let mut planes =
                outwards.map(|normal| HalfPlane { through: point(0.0, 0.0), normal }).to_vec();
            for (t, border, direction) in [(from, quadrant, -1.0), (to, quadrant + 1, 1.0)] {
                if t != f64::from(border) * FRAC_PI_2 {
                    let normal = self.normal(t).turned() * direction;
                    planes.push(HalfPlane { through: self.at(t), normal });
                }
            }
            planes
        })
    }
}

/// The same stretch with t rising.
pub fn rising([from, to]: Stretch) -> Stretch {
    [from.min(to), from.max(to)]
}

/// Cuts a stretch at the axes, and numbers the quadrants from t = 0.
pub fn by_quadrant(stretch: Stretch) -> impl Iterator<Item = (i32, Stretch)> {
    let [from, to] = rising(stretch);
    let [first, last] = [from, to].map(|t| (t / FRAC_PI_2).floor() as i32);
    (first..=last).map(move |quadrant| {
        let [low, high] = [quadrant, quadrant + 1].map(|border| f64::from(border) * FRAC_PI_2);
        (quadrant, [from.max(low), to.min(high)])
    })
}
