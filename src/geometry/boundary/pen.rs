//! What a boundary is traced into.

use super::{Piece, Sweep};
use crate::geometry::Point;
use crate::math::{clamp, least, most};

pub(crate) trait Pen {
    /// The rectangle that matters. Loops that keep clear of it may be left out.
    fn window(&self) -> Extent;
    fn piece(&mut self, piece: &Piece<'_>);

    /// Says whether the loops that follow may wind more than once round a point. Those that may
    /// not keep clear of all others.
    fn expect_overlaps(&mut self, _may_overlap: bool) {}

    /// The same pen, if it has no need for curves to be cut where they turn back.
    fn for_sweeps(&mut self) -> Option<&mut dyn SweepPen> {
        None
    }
}

pub(crate) trait SweepPen {
    fn sweep(&mut self, sweep: &Sweep<'_>);
}

/// A pen that needs some pieces cut smaller.
pub(crate) trait Splitter: Sized {
    /// Whether a piece needs a closer look. If not, this has dealt with it.
    fn wants(&mut self, piece: &Piece<'_>) -> bool;
    /// Deals with a piece that it wants, or returns false to be given the halves instead.
    fn takes(&mut self, piece: &Piece<'_>) -> bool;

    #[inline(always)]
    fn split(&mut self, piece: &Piece<'_>) {
        if self.wants(piece) && !self.takes(piece) {
            self.take_halves(*piece);
        }
    }

    /// It recurses only where both halves are wanted, so a vast piece needs no deep stack.
    #[inline(never)]
    fn take_halves(&mut self, mut piece: Piece<'_>) {
        loop {
            let [first, second] = piece.halves();
            piece = match (self.wants(&first), self.wants(&second)) {
                (false, false) => return,
                (true, false) => first,
                (wants_first, true) => {
                    if wants_first && !self.takes(&first) {
                        self.take_halves(first);
                    }
                    second
                }
            };
            if self.takes(&piece) {
                return;
            }
        }
    }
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

    #[inline(always)]
    pub fn between([a, b]: [Point; 2]) -> Self {
        Self { min: a, max: a }.including(b)
    }

    #[inline(always)]
    pub fn including(self, Point { x, y }: Point) -> Self {
        Self {
            min: Point::new(least(self.min.x, x), least(self.min.y, y)),
            max: Point::new(most(self.max.x, x), most(self.max.y, y)),
        }
    }

    #[inline(always)]
    pub fn meets(self, other: Self) -> bool {
        (self.min.x <= other.max.x)
            & (other.min.x <= self.max.x)
            & (self.min.y <= other.max.y)
            & (other.min.y <= self.max.y)
    }

    #[inline(always)]
    pub fn holds(self, other: Self) -> bool {
        (self.min.x <= other.min.x)
            & (other.max.x <= self.max.x)
            & (self.min.y <= other.min.y)
            & (other.max.y <= self.max.y)
    }

    /// The point of the rectangle that is nearest to another.
    #[inline(always)]
    pub fn nearest(self, Point { x, y }: Point) -> Point {
        Point::new(clamp(x, self.min.x, self.max.x), clamp(y, self.min.y, self.max.y))
    }
}

impl Pen for Extent {
    fn window(&self) -> Extent {
        *self
    }

    fn piece(&mut self, piece: &Piece<'_>) {
        *self = self.including(piece.ends[0]).including(piece.ends[1]);
    }
}

#[inline]
pub(super) fn line(pen: &mut dyn Pen, from: Point, to: Point) {
    if from != to {
        pen.piece(&Piece::line(from, to));
    }
}
