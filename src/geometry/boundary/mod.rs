//! The boundary of a region, as closed loops of [`Piece`]s: lines, and curves parallel to an
//! ellipse. They are handed to a [`Pen`] one by one, and never stored.
//!
//! | Region | Traced by |
//! |---|---|
//! | A fill, pie, chord or ring | [`fill`] |
//! | A stroke or arc | [`stroke`], with its round [`caps`] |
//! | A dashed one | [`dashed`], which hands [`stroke`] each dash that comes near the pen's window |
//!
//! The loops wind once clockwise round the region's points. They may wind more often only if it
//! [is folded](Boundary::is_folded). Pieces come in any order, and two may cancel.

mod caps;
mod dashed;
mod fill;
mod pen;
mod piece;
mod place;
mod stroke;

use super::dashes::Dashes;
use super::length::Ruler;
use super::position::Position;
use super::{Band, Extent, Pattern, Point, Region};
use dashed::Dasher;
pub(crate) use pen::Pen;
pub(crate) use piece::{Bend, Curve, Piece};
use stroke::Stroker;

pub(crate) struct Boundary<'a> {
    pub region: &'a Region,
    stroker: Option<Stroker<'a>>,
    dashes: Option<&'a Dashes<'a>>,
}

impl Region {
    /// Lends the boundary. Only a dashed one pays for the room that measuring the curve takes.
    #[inline(always)]
    pub fn with_boundary<R>(&self, body: impl FnOnce(&Boundary<'_>) -> R) -> R {
        match self.band.and_then(|band| Some((band, band.pattern?))) {
            Some((band, pattern)) => self.with_dashes(band, pattern, body),
            None => body(&Boundary::new(self, None)),
        }
    }

    #[inline(never)]
    fn with_dashes<R>(
        &self,
        band: Band,
        pattern: Pattern,
        body: impl FnOnce(&Boundary<'_>) -> R,
    ) -> R {
        let mut ruler = Ruler::blank();
        ruler.fit(&self.oval);
        body(&Boundary::new(self, Some(&Dashes::new(self, &ruler, band, pattern))))
    }

    /// The smallest rectangle round the region.
    pub fn extent(&self) -> Extent {
        self.with_boundary(|boundary| {
            let mut extent = Extent::NOTHING;
            match boundary.dasher() {
                Some(dasher) => extent = dasher.extent(),
                None => boundary.trace(&mut extent),
            }
            extent
        })
    }
}

impl<'a> Boundary<'a> {
    #[inline(always)]
    fn new(region: &'a Region, dashes: Option<&'a Dashes<'a>>) -> Self {
        let has_gaps = dashes.is_some_and(|dashes| dashes.tone.is_none());
        Self {
            region,
            stroker: region.band.map(|band| Stroker::new(region, band, has_gaps)),
            dashes,
        }
    }

    pub fn trace(&self, pen: &mut dyn Pen) {
        match (self.dasher(), &self.stroker) {
            (Some(dasher), _) => dasher.trace(pen),
            (None, Some(stroker)) => stroker.trace(pen, self.region.arc),
            (None, None) => fill::trace(self.region, pen),
        }
    }

    /// Whether it may wind more than once round a point.
    pub fn is_folded(&self) -> bool {
        self.stroker.as_ref().is_some_and(|stroker| stroker.is_folded)
    }

    /// The share of the traced area that is inked, if it is a dash pattern drawn as its average.
    pub fn tone(&self) -> Option<f64> {
        self.dashes?.tone
    }

    /// Whether a point of the traced area lies between two flat dashes that were too fine to trace.
    pub fn is_in_gap(&self, point: Point) -> bool {
        let (Region { oval, band, .. }, Some(dashes)) = (self.region, self.dashes) else {
            return false;
        };
        band.is_some_and(|band| !band.round)
            && !dashes.covers(Position::nearest(oval, oval.to_own(point - oval.center)))
    }

    /// What traces the dashes, if they are traced one by one.
    fn dasher(&self) -> Option<Dasher<'_>> {
        let dashes = self.dashes.filter(|dashes| dashes.tone.is_none())?;
        Some(Dasher { region: self.region, stroker: self.stroker.as_ref()?, dashes })
    }
}
