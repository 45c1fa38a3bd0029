//! Points, convex polygons, and a polygon's exact overlap with the unit disc.

use std::ops::{Add, Mul, Sub};

use ellipsa::Rect;

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Point {
    pub x: f64,
    pub y: f64,
}

pub const fn point(x: f64, y: f64) -> Point {
    Point { x, y }
}

impl Point {
    pub fn at_angle(angle: f64) -> Self {
        point(angle.cos(), angle.sin())
    }

    pub fn center_of((x, y): (i32, i32)) -> Self {
        point(f64::from(x) + 0.5, f64::from(y) + 0.5)
    }

    pub fn dot(self, other: Self) -> f64 {
        self.x * other.x + self.y * other.y
    }

    pub fn cross(self, other: Self) -> f64 {
        self.x * other.y - self.y * other.x
    }

    pub fn length(self) -> f64 {
        self.dot(self).sqrt()
    }

    pub fn unit(self) -> Self {
        self * self.length().recip()
    }

    /// A quarter turn from +x towards +y.
    pub fn turned(self) -> Self {
        point(-self.y, self.x)
    }
}

impl From<[f32; 2]> for Point {
    fn from([x, y]: [f32; 2]) -> Self {
        point(x.into(), y.into())
    }
}

impl Add for Point {
    type Output = Self;
    fn add(self, other: Self) -> Self {
        point(self.x + other.x, self.y + other.y)
    }
}

impl Sub for Point {
    type Output = Self;
    fn sub(self, other: Self) -> Self {
        point(self.x - other.x, self.y - other.y)
    }
}

impl Mul<f64> for Point {
    type Output = Self;
    fn mul(self, factor: f64) -> Self {
        point(self.x * factor, self.y * factor)
    }
}

/// An upright rectangle on screen.
#[derive(Clone, Copy)]
pub struct Cell {
    pub center: Point,
    /// Half the width and half the height.
    pub half: Point,
}

impl Cell {
    pub fn square(center: Point, side: f64) -> Self {
        Self { center, half: point(side, side) * 0.5 }
    }

    pub fn area(self) -> f64 {
        4.0 * self.half.x * self.half.y
    }

    /// The distance from the centre to a corner.
    pub fn radius(self) -> f64 {
        self.half.length()
    }

    /// The two halves on either side of a cut across the longer side.
    pub fn halves(self) -> [Self; 2] {
        let Point { x, y } = self.half;
        let step = if x > y { point(x / 2.0, 0.0) } else { point(0.0, y / 2.0) };
        [self.center - step, self.center + step]
            .map(|center| Self { center, half: self.half - step })
    }

    pub fn polygon(self) -> Polygon {
        let Point { x, y } = self.half;
        let corners = [point(-x, -y), point(x, -y), point(x, y), point(-x, y)];
        Polygon(corners.map(|corner| self.center + corner).to_vec())
    }
}

impl From<Rect> for Cell {
    fn from(rect: Rect) -> Self {
        let half = point(rect.width.into(), rect.height.into()) * 0.5;
        Self { center: point(rect.x.into(), rect.y.into()) + half, half }
    }
}

/// The points on the side of a line that `normal` points away from.
#[derive(Clone, Copy)]
pub struct HalfPlane {
    pub through: Point,
    pub normal: Point,
}

impl HalfPlane {
    /// How far a point is outside, in lengths of the normal.
    pub fn height(self, p: Point) -> f64 {
        (p - self.through).dot(self.normal)
    }

    /// Where an edge enters or leaves.
    fn crossing(self, (from, to): (Point, Point)) -> Option<Point> {
        let (before, after) = (self.height(from), self.height(to));
        ((before <= 0.0) != (after <= 0.0))
            .then(|| from + (to - from) * (before / (before - after)))
    }
}

/// A convex polygon whose corners run from +x towards +y.
#[derive(Clone)]
pub struct Polygon(pub Vec<Point>);

impl Polygon {
    pub fn map(&self, transform: impl Fn(Point) -> Point) -> Self {
        Self(self.0.iter().copied().map(transform).collect())
    }

    fn edges(&self) -> impl Iterator<Item = (Point, Point)> {
        let corners = &self.0;
        (0..corners.len()).map(|i| (corners[i], *corners.get(i + 1).unwrap_or(&corners[0])))
    }

    /// The corners that a cut makes.
    pub fn crossings(&self, plane: HalfPlane) -> impl Iterator<Item = Point> {
        self.edges().filter_map(move |edge| plane.crossing(edge))
    }

    /// The part inside a half plane.
    pub fn cut(self, plane: HalfPlane) -> Self {
        if self.0.iter().all(|&corner| plane.height(corner) <= 0.0) {
            return self;
        }
        let mut kept = Vec::with_capacity(self.0.len() + 1);
        for (from, to) in self.edges() {
            if plane.height(from) <= 0.0 {
                kept.push(from);
            }
            kept.extend(plane.crossing((from, to)));
        }
        Self(kept)
    }

    pub fn cut_all(&self, planes: &[HalfPlane]) -> Self {
        planes.iter().fold(self.clone(), |polygon, &plane| polygon.cut(plane))
    }

    pub fn area(&self) -> f64 {
        let triangle = |(from, to): (Point, Point)| (from - self.0[0]).cross(to - self.0[0]) / 2.0;
        self.edges().map(triangle).sum()
    }

    /// The area shared with the unit disc. Seen from the disc's centre, an edge adds a triangle
    /// where it is inside the disc and a sector where it is outside.
    pub fn area_in_unit_disc(&self) -> f64 {
        let twice_the_fan = |(from, to): (Point, Point)| {
            let along = to - from;
            let (square, moment) = (along.dot(along), from.cross(along));
            if square == 0.0 {
                return 0.0;
            }
            let closest = -from.dot(along) / square;
            let half_chord = (square - moment * moment).max(0.0).sqrt() / square;
            let [enter, leave] =
                [closest - half_chord, closest + half_chord].map(|s| s.clamp(0.0, 1.0));
            let sector =
                |s: f64, t: f64| (moment * (t - s)).atan2((from + along * s).dot(from + along * t));
            sector(0.0, enter) + moment * (leave - enter) + sector(leave, 1.0)
        };
        self.edges().map(twice_the_fan).sum::<f64>() / 2.0
    }
}
