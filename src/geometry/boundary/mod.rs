//! The boundary of a region, as closed loops of [`Piece`]s that each run one way in x and in y.
//!
//! The loops wind once clockwise round the region's points. They may wind more often only if it
//! [is folded](Boundary::is_folded). Pieces come in any order, and two may cancel.

mod caps;
mod dashed;
mod fill;
mod medial;
mod pen;
mod piece;
mod stops;
mod stroke;
mod trimmed;

use super::dashes::Dashes;
use super::length::Ruler;
use super::position::Position;
use super::region::{Band, Pattern};
use super::{Point, Region};
pub(crate) use pen::{Extent, Pen, Splitter, SweepPen};
pub(crate) use piece::{Bend, Piece, Sweep};
use stops::Stop;
use stroke::Stroker;

pub(crate) struct Boundary<'a> {
    pub region: &'a Region,
    stroker: Option<Stroker<'a>>,
    dashes: Option<&'a Dashes<'a>>,
    folds: Folds,
}

/// What becomes of round caps and sides that reach across the major axis.
#[derive(Clone, Copy, PartialEq)]
enum Folds {
    None,
    Trimmed,
    Overlapping,
}

impl Region {
    /// Lends the boundary. Only a dashed one pays for the room that measuring the curve takes.
    #[inline(always)]
    pub fn with_boundary<R>(&self, body: impl FnOnce(&Boundary<'_>) -> R) -> R {
        match self.band.zip(self.pattern) {
            Some((band, pattern)) => self.with_dashes(band, pattern, body),
            None => self.lend(None, body),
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
        self.lend(Some(&Dashes::new(self, &ruler, band, pattern)), body)
    }

    #[inline(always)]
    fn lend<R>(&self, dashes: Option<&Dashes<'_>>, body: impl FnOnce(&Boundary<'_>) -> R) -> R {
        let mut boundary = Boundary { region: self, stroker: None, dashes, folds: Folds::None };
        if let Some(band) = self.band {
            boundary.stroker = Some(Stroker::new(self, band));
            if band.round {
                boundary.folds = boundary.folds();
            }
        }
        body(&boundary)
    }

    /// The smallest rectangle round the region.
    pub fn extent(&self) -> Extent {
        self.with_boundary(|boundary| match (&boundary.stroker, boundary.separate_dashes()) {
            (Some(stroker), Some(dashes)) => dashed::extent(stroker, dashes, self.arc),
            _ => boundary.loose_extent(),
        })
    }
}

impl Boundary<'_> {
    pub fn trace(&self, pen: &mut dyn Pen) {
        match (&self.stroker, self.separate_dashes()) {
            (Some(stroker), dashes) if self.folds == Folds::Trimmed => match dashes {
                Some(dashes) => trimmed::trace_dashes(stroker, dashes, pen),
                None => trimmed::trace_arc(stroker, self.ends(), pen),
            },
            (Some(stroker), Some(dashes)) => {
                dashed::trace(stroker, dashes, 1e-6 + 1e-12 * self.region.scale(), pen);
            }
            _ => self.trace_solid(pen),
        }
    }

    /// The smallest rectangle round the region as it would be without gaps between dashes.
    pub fn loose_extent(&self) -> Extent {
        let mut extent = Extent::NOTHING;
        self.trace_solid(&mut extent);
        extent
    }

    /// How many separate dashes it has.
    pub fn dash_count(&self) -> u64 {
        self.separate_dashes().map_or(0, |dashes| dashes.count)
    }

    /// Whether it may wind more than once round a point.
    pub fn is_folded(&self) -> bool {
        self.folds == Folds::Overlapping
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

    fn folds(&self) -> Folds {
        let Some(stroker) = self.stroker.as_ref().filter(|stroker| stroker.has_folds()) else {
            return Folds::None;
        };
        let lengths = match self.separate_dashes() {
            Some(dashes) => dashes.count,
            None if stroker.is_folded(self.ends().each_ref()) => 1,
            None => return Folds::None,
        };
        // An aliased shape counts its crossings, so overlaps cost it nothing.
        let is_smooth = self.region.slack == 0.0;
        match is_smooth && (1..=trimmed::MOST as u64).contains(&lengths) && trimmed::suits(stroker)
        {
            true => Folds::Trimmed,
            false => Folds::Overlapping,
        }
    }

    fn ends(&self) -> [Stop; 2] {
        let Region { oval, arc, .. } = self.region;
        [Stop::new(oval, arc.from), Stop::new(oval, arc.to)]
    }

    fn separate_dashes(&self) -> Option<&Dashes<'_>> {
        self.dashes.filter(|dashes| dashes.tone.is_none())
    }

    fn trace_solid(&self, pen: &mut dyn Pen) {
        match &self.stroker {
            Some(stroker) => stroker.trace(pen, self.region.arc),
            None => fill::trace(self.region, pen),
        }
    }
}
