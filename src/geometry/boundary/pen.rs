//! What a boundary is traced into.

use super::piece::{Piece, Turn};
use crate::geometry::{Extent, Point};

/// Takes the pieces of a boundary, and has them halved until they suit it.
pub(crate) trait Pen {
    /// The rectangle that matters. Outside it, a boundary may cut corners or leave out whole loops.
    fn window(&self) -> Extent;

    /// Deals with a piece that needs no closer look, or returns false.
    fn skips(&mut self, piece: &Piece<'_>) -> bool;

    /// Deals with a piece that was not skipped, or returns false to be given its halves instead.
    fn takes(&mut self, piece: &Piece<'_>) -> bool;

    /// Deals with a corner or a cap at once, or returns false to be given it as a piece.
    fn takes_turn(&mut self, _turn: &Turn) -> bool {
        false
    }

    #[inline(always)]
    fn piece(&mut self, piece: &Piece<'_>) {
        if !self.skips(piece) && !self.takes(piece) {
            take_halves(self, piece);
        }
    }

    fn line(&mut self, from: Point, to: Point) {
        if from != to {
            self.piece(&Piece::line(from, to));
        }
    }
}

/// A curve is straight enough for any pen after a few dozen cuts. A vast line takes over a hundred,
/// so there it recurses only where neither half is skipped.
#[inline(never)]
fn take_halves(pen: &mut (impl Pen + ?Sized), piece: &Piece<'_>) {
    let mut piece = *piece;
    loop {
        let (cut, mut rest) = (piece.cut(), None);
        for half in piece.halves(&cut) {
            if pen.skips(&half) || pen.takes(&half) {
                continue;
            }
            if half.curve.is_none() && rest.is_none() {
                rest = Some(half.ends);
            } else {
                take_halves(pen, &half);
            }
        }
        let Some([from, to]) = rest else { return };
        piece = Piece::line(from, to);
    }
}

/// As a pen, a rectangle grows to hold the boundary.
impl Pen for Extent {
    fn window(&self) -> Extent {
        *self
    }

    fn skips(&mut self, piece: &Piece<'_>) -> bool {
        *self = self.including(piece.ends[0]).including(piece.ends[1]);
        piece.extent().is_some()
    }

    fn takes(&mut self, _piece: &Piece<'_>) -> bool {
        false
    }
}
