//! An ellipse in `f64`.

use core::ops::{Add, Mul, Sub};

use crate::math::{cos_sin, length};

/// A point or a vector.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Point {
    pub x: f64,
    pub y: f64,
}

impl Point {
    pub const fn new(x: f64, y: f64) -> Self {
        Self { x, y }
    }

    pub fn dot(self, other: Self) -> f64 {
        self.x * other.x + self.y * other.y
    }

    /// Positive if `other` points clockwise of `self` on screen.
    pub fn cross(self, other: Self) -> f64 {
        self.x * other.y - self.y * other.x
    }

    /// A quarter turn clockwise on screen.
    pub fn turned(self) -> Self {
        Self::new(-self.y, self.x)
    }

    pub fn length(self) -> f64 {
        length(self.x, self.y)
    }
}

impl Add for Point {
    type Output = Self;
    fn add(self, other: Self) -> Self {
        Self::new(self.x + other.x, self.y + other.y)
    }
}

impl Sub for Point {
    type Output = Self;
    fn sub(self, other: Self) -> Self {
        Self::new(self.x - other.x, self.y - other.y)
    }
}

impl Mul<f64> for Point {
    type Output = Self;
    fn mul(self, factor: f64) -> Self {
        Self::new(self.x * factor, self.y * factor)
    }
}

/// An ellipse with semi-axis `a` along (`cos`, `sin`) and `b` across it. Its *own frame* has those
/// axes, and the centre as origin.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Oval {
    pub center: Point,
    pub a: f64,
    pub b: f64,
    pub cos: f64,
    pub sin: f64,
}

impl Oval {
    #[inline(always)]
    pub fn new(center: Point, a: f64, b: f64, angle: f32) -> Self {
        let (cos, sin) = cos_sin(angle);
        Self { center, a, b, cos, sin }
    }

    /// Half the width and half the height of the bounding box.
    #[inline(always)]
    pub fn half_extents(&self) -> Point {
        let Self { a, b, cos, sin, .. } = *self;
        if sin == 0.0 || a == b {
            return Point::new(a, b);
        }
        Point::new(length(a * cos, b * sin), length(a * sin, b * cos))
    }

    /// K, which places the critical points: with half extents X and Y, the curve is rightmost at
    /// (X, K/X) from its centre and lowest at (K/Y, Y).
    #[inline(always)]
    pub fn skew(&self) -> f64 {
        (self.a - self.b) * (self.a + self.b) * self.sin * self.cos
    }

    /// Turns a vector from the own frame to the screen's.
    pub fn to_screen(self, own: Point) -> Point {
        Point::new(own.x * self.cos - own.y * self.sin, own.x * self.sin + own.y * self.cos)
    }

    /// Turns a vector from the screen's frame to the own.
    pub fn to_own(self, screen: Point) -> Point {
        Self { sin: -self.sin, ..self }.to_screen(screen)
    }

    /// The distance from the centre to the tangent with this normal, times the normal's length.
    pub fn support(&self, normal: Point) -> f64 {
        length(self.a * normal.x, self.b * normal.y)
    }
}
