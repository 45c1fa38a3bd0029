//! What a boundary is traced into.

use super::{Offset, Point};

/// A monotone piece of boundary.
#[derive(Clone, Copy)]
pub(crate) struct Piece<'a> {
    /// Where it starts and where it ends.
    pub ends: [Point; 2],
    /// Unless it is straight: its curve, and normals on screen at its ends, about 1 long.
    pub curve: Option<(&'a Offset, [Point; 2])>,
}

pub(crate) trait Pen {
    /// The rectangle that matters. Loops that keep clear of it may be left out.
    fn window(&self) -> Extent;
    fn piece(&mut self, piece: Piece<'_>);
}

/// A rectangle of real coordinates. As a pen, it grows to hold the boundary.
#[derive(Clone, Copy)]
pub(crate) struct Extent {
    pub min: Point,
    pub max: Point,
}

impl Extent {
    pub const NOTHING: Self = Self {
        min: Point::new(f64::INFINITY, f64::INFINITY),
        max: Point::new(f64::NEG_INFINITY, f64::NEG_INFINITY),
    };

    pub fn is_nothing(self) -> bool {
        self.min.x > self.max.x
    }

    pub(super) fn include(&mut self, Point { x, y }: Point) {
        self.min = Point::new(self.min.x.min(x), self.min.y.min(y));
        self.max = Point::new(self.max.x.max(x), self.max.y.max(y));
    }

    pub(super) fn distance(self, other: Self) -> f64 {
        let (before, after) = (other.min - self.max, self.min - other.max);
        Point::new(before.x.max(after.x).max(0.0), before.y.max(after.y).max(0.0)).length()
    }
}

impl Pen for Extent {
    fn window(&self) -> Extent {
        *self
    }

    fn piece(&mut self, piece: Piece<'_>) {
        piece.ends.into_iter().for_each(|end| self.include(end));
    }
}

pub(super) fn line(pen: &mut dyn Pen, from: Point, to: Point) {
    if from != to {
        pen.piece(Piece { ends: [from, to], curve: None });
    }
}
