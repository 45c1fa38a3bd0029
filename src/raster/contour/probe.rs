//! Whether a boundary comes near a rectangle at all.

use crate::geometry::{Boundary, Extent, Pen, Piece};

/// Whether the boundary may enter a window. A piece that is under `margin` long is taken to.
pub(in crate::raster) fn is_touched(boundary: &Boundary<'_>, window: Extent, margin: f64) -> bool {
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

    fn skips(&mut self, piece: &Piece<'_>) -> bool {
        self.is_touched || piece.extent().is_some_and(|extent| !extent.meets(self.window))
    }

    fn takes(&mut self, piece: &Piece<'_>) -> bool {
        let is_short = |extent: Extent| (extent.max - extent.min).length() <= self.margin;
        self.is_touched |= piece.extent().is_some_and(is_short)
            || piece.ends.iter().any(|&end| self.window.holds(end));
        self.is_touched
    }
}
