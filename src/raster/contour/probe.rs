//! Whether a boundary comes near a rectangle at all.

use crate::geometry::{Boundary, Extent, Pen, Piece, Splitter};

/// Whether the boundary may enter a window. A piece that is under `margin` long is taken to.
pub(super) fn is_touched(boundary: &Boundary<'_>, window: Extent, margin: f64) -> bool {
    let mut probe = Probe { window, margin, is_touched: false };
    boundary.trace(&mut probe);
    probe.is_touched
}

/// A pen that looks for any piece in its window.
struct Probe {
    window: Extent,
    margin: f64,
    is_touched: bool,
}

impl Pen for Probe {
    fn window(&self) -> Extent {
        if self.is_touched { Extent::NOTHING } else { self.window }
    }

    fn piece(&mut self, piece: &Piece<'_>) {
        self.split(piece);
    }
}

impl Splitter for Probe {
    fn wants(&mut self, piece: &Piece<'_>) -> bool {
        piece.extent().meets(self.window())
    }

    fn takes(&mut self, piece: &Piece<'_>) -> bool {
        let is_short = (piece.ends[1] - piece.ends[0]).length() <= self.margin;
        self.is_touched |=
            is_short || piece.ends.iter().any(|&end| self.window.nearest(end) == end);
        self.is_touched
    }
}
