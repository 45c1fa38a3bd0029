//! The boundary of a region, as closed loops of [`Piece`]s: lines, and curves parallel to an
//! ellipse. They are handed to a [`Pen`] one by one, and never stored.
//!
//! | Region | Traced by |
//! |---|---|
//! | A fill, pie, chord or ring | [`fill`] |
//! | A stroke or arc | [`stroke`], with its round [`caps`] |
//! | A dashed one | [`dashed`], which hands [`stroke`] each dash that comes near the pen's window |
//! | A stroke along a line | [`straight`], with the same caps |
//! | A rounded rectangle or its border | [`rounded`] |
//!
//! A pen has a *window*, the rectangle that it cares about. `geometry::spacing` and
//! `geometry::dashes` say where dashes lie. If they are too fine to see, the stroke is traced solid
//! and has a [tone](Boundary::tone): the share of it that is inked.
//!
//! The loops wind once clockwise round the region's points. They may wind more often only if it
//! [is folded](Boundary::is_folded), where round caps reach across the major axis and over each
//! other. Pieces come in any order, and two may cancel.

mod caps;
mod dashed;
mod fill;
mod pen;
mod piece;
mod place;
mod rounded;
mod straight;
mod stroke;

use super::dashes::Dashes;
use super::length::Ruler;
use super::position::Position;
use super::{Band, Elliptic, Extent, Pattern, Point, Region, Rounded, Straight};
use dashed::Dasher;
pub(crate) use pen::Pen;
pub(crate) use piece::{Bend, Curve, Piece, Turn};
use stroke::Stroker;

pub(crate) struct Boundary<'a> {
    pub region: &'a Region,
    tracer: Tracer<'a>,
}

enum Tracer<'a> {
    Fill(&'a Elliptic),
    Stroke(&'a Elliptic, Stroker<'a>, Option<&'a Dashes<'a>>),
    Straight(&'a Straight),
    Rounded(&'a Rounded),
}

impl Region {
    /// Lends the boundary. Only a dashed ellipse pays for the room that measuring its curve takes.
    #[inline(always)]
    pub fn with_boundary<R>(&self, body: impl FnOnce(&Boundary<'_>) -> R) -> R {
        let tracer = match self {
            Self::Straight(straight) => Tracer::Straight(straight),
            Self::Rounded(rounded) => Tracer::Rounded(rounded),
            Self::Elliptic(elliptic) => match elliptic.band {
                None => Tracer::Fill(elliptic),
                Some(band @ Band { pattern: Some(pattern), .. }) => {
                    return self.with_dashes(elliptic, band, pattern, body);
                }
                Some(band) => Tracer::Stroke(elliptic, Stroker::new(elliptic, band, false), None),
            },
        };
        body(&Boundary { region: self, tracer })
    }

    #[inline(never)]
    fn with_dashes<R>(
        &self,
        elliptic: &Elliptic,
        band: Band,
        pattern: Pattern,
        body: impl FnOnce(&Boundary<'_>) -> R,
    ) -> R {
        let mut ruler = Ruler::blank();
        ruler.fit(&elliptic.oval);
        let dashes = &Dashes::new(elliptic, &ruler, band, pattern);
        let stroker = Stroker::new(elliptic, band, dashes.tone.is_none());
        body(&Boundary { region: self, tracer: Tracer::Stroke(elliptic, stroker, Some(dashes)) })
    }

    /// The smallest rectangle round the region.
    pub fn extent(&self) -> Extent {
        self.with_boundary(|boundary| match &boundary.tracer {
            Tracer::Stroke(region, stroker, Some(dashes)) if dashes.tone.is_none() => {
                Dasher { region, stroker, dashes }.extent()
            }
            Tracer::Straight(straight) => straight::extent(straight),
            _ => {
                let mut extent = Extent::NOTHING;
                boundary.trace(&mut extent);
                extent
            }
        })
    }
}

impl Boundary<'_> {
    pub fn trace(&self, pen: &mut dyn Pen) {
        match &self.tracer {
            Tracer::Fill(region) => fill::trace(region, pen),
            Tracer::Stroke(region, stroker, Some(dashes)) if dashes.tone.is_none() => {
                Dasher { region, stroker, dashes }.trace(pen);
            }
            Tracer::Stroke(region, stroker, _) => stroker.trace(pen, region.arc),
            Tracer::Straight(straight) => straight::trace(straight, pen),
            Tracer::Rounded(rounded) => rounded::trace(rounded, pen),
        }
    }

    /// Whether it may wind more than once round a point.
    pub fn is_folded(&self) -> bool {
        matches!(&self.tracer, Tracer::Stroke(_, stroker, _) if stroker.is_folded)
    }

    /// The share of the traced area that is inked, if it is a dash pattern drawn as its average.
    pub fn tone(&self) -> Option<f64> {
        match self.tracer {
            Tracer::Stroke(_, _, dashes) => dashes?.tone,
            Tracer::Straight(straight) => straight.tone,
            _ => None,
        }
    }

    /// Whether a point of the traced area lies between two flat dashes that were too fine to trace.
    pub fn is_in_gap(&self, point: Point) -> bool {
        match &self.tracer {
            Tracer::Stroke(Elliptic { oval, .. }, stroker, Some(dashes)) if !stroker.band.round => {
                !dashes.covers(Position::nearest(oval, oval.to_own(point - oval.center)))
            }
            Tracer::Straight(line) if !line.band.round => {
                line.spacing.is_some_and(|spacing| !spacing.covers(line.along(point)))
            }
            _ => false,
        }
    }
}
