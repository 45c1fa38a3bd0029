//! The boundary of a region, as closed loops of pieces that each run one way in x and in y.
//!
//! The loops wind once clockwise round the region's points. They may wind more often only where
//! [`Region::folds`] says so. Pieces come in any order, and two may cancel.

use super::curve::{Course, axis_reached, cusp, stops, trace_curve};
use super::pen::line;
use super::{Extent, Oval, Pen, Point, Region};
use crate::shape::Part;

/// The neighbourhoods of the tips in which a round-capped stroke reaches across the major axis,
/// and so can cross itself.
pub(crate) struct Folds {
    oval: Oval,
    /// The stroke reaches the axis at every lower slope.
    pub(super) slope: f64,
    /// How far along the major axis they begin.
    start: f64,
}

impl Folds {
    /// Whether they come within a pixel of a point.
    pub fn are_near(&self, point: Point) -> bool {
        self.oval.to_own(point - self.oval.center).x.abs() + 1.0 >= self.start
    }
}

impl Region {
    pub fn trace(&self, pen: &mut dyn Pen) {
        match (self.band, &self.dashes) {
            (None, _) => self.trace_fill(pen),
            (Some(band), Some(dashes)) if dashes.tone.is_none() => {
                let ends = [dashes.start(0), dashes.end(dashes.count - 1)];
                self.trace_dashes(pen, band, dashes, 0..dashes.count, ends);
            }
            (Some(band), _) => self.trace_band(
                pen,
                band,
                self.arc,
                Some([self.arc.to.turned(-1), self.arc.from.turned(1)]),
            ),
        }
    }

    /// The smallest rectangle round the region.
    pub fn extent(&self) -> Extent {
        let mut extent = Extent::NOTHING;
        match (self.band, &self.dashes) {
            // The outermost dashes are at the arc's ends or next to a turning point of the band.
            (Some(band), Some(dashes)) if dashes.tone.is_none() => {
                let folds = [band.middle(), -band.inner].map(|distance| cusp(&self.oval, distance));
                let inner = stops(&self.oval, self.arc, folds[0])
                    .chain(stops(&self.oval, self.arc, folds[1]));
                for stop in inner.chain([self.arc.from]) {
                    let near = dashes.locate(stop).0;
                    for dash in near..dashes.count.min(near + 2) {
                        self.trace_band(&mut extent, band, dashes.dash(dash), None);
                    }
                }
            }
            _ => self.trace(&mut extent),
        }
        extent
    }

    /// A rectangle round the region that is quicker to find for dashes.
    pub fn loose_extent(&self) -> Extent {
        let mut extent = Extent::NOTHING;
        match self.band {
            Some(band) => self.trace_band(&mut extent, band, self.arc, None),
            None => self.trace_fill(&mut extent),
        }
        extent
    }

    /// Where the loops can wind more than once round a point, if anywhere.
    pub fn folds(&self) -> Option<Folds> {
        let (oval, band) = (self.oval, self.band.filter(|band| band.round)?);
        let slope = axis_reached(&oval, band.inner)?;
        let normal = Point::new(1.0, slope);
        // Both the folded centre line and a cap round it are within the depth of the curve.
        let start = oval.a * oval.a / oval.support(normal) - 2.0 * band.inner;
        Some(Folds { oval, slope, start })
    }

    fn trace_fill(&self, pen: &mut dyn Pen) {
        let [start, end] = trace_curve(pen, &self.curve(0.0), self.arc, Course::Forward);
        if self.part == Part::Pie {
            line(pen, end, self.oval.center);
            line(pen, self.oval.center, start);
        } else {
            line(pen, end, start);
        }
    }
}
