//! What a shape with smooth edges is made of, as its caller gave it in `f32`.
//!
//! [`Smooth::region`] turns that into the `geometry::Region` that the rasterizers start from.

use super::rounded_rect::Panel;
use super::{Carried, Kind};
use crate::area::Area;
use crate::geometry::{Elliptic, Part, Point, Region, Rounded, Slice, Straight};
use crate::{Ellipse, Line, Rect, Shape, Stroke};

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Smooth {
    pub figure: Figure,
    /// The σ of its blur, or 0. An aliased shape has none.
    pub sigma: f32,
    pub aliased: bool,
    pub carried: Carried,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Figure {
    Section(Section),
    Line(Line, Stroke),
    Panel(Panel),
    /// It is smooth only while it is blurred.
    Rect(Rect),
}

/// A part of an [`Ellipse`], or of a stroke along one.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Section {
    pub ellipse: Ellipse,
    pub stroke: Option<Stroke>,
    pub part: Part,
    /// Of a whole shape, `start` and the sign of `sweep` only place the dashes.
    pub start: f32,
    pub sweep: f32,
    /// The size of a ring's hole as a share of the ellipse's, between 0 and 1. Other parts have 0.
    pub hole: f32,
}

impl Figure {
    #[inline]
    pub(super) fn shape(self) -> Shape {
        Shape(Kind::Smooth(Smooth {
            figure: self,
            sigma: 0.0,
            aliased: false,
            carried: Carried::NONE,
        }))
    }
}

impl Smooth {
    /// Its ellipse, if it is the inside of that, no more and no less.
    #[inline(always)]
    pub fn as_fill(&self) -> Option<&Section> {
        match &self.figure {
            Figure::Section(section @ Section { part: Part::Whole, stroke: None, .. }) => {
                Some(section)
            }
            _ => None,
        }
    }

    /// What it is without its blur.
    pub fn region(&self) -> Region {
        match &self.figure {
            Figure::Section(section) => Region::Elliptic(section.region(self.aliased)),
            Figure::Line(line, stroke) => {
                Region::Straight(Straight::new(line.ends(), stroke.band()))
            }
            Figure::Panel(panel) => Region::Rounded(panel.region()),
            Figure::Rect(rect) => {
                let area = Area::from(*rect);
                let corner = Point::new(area.left as f64, area.top as f64);
                let size = Point::new(rect.width.into(), rect.height.into());
                let axes = [Point::new(1.0, 0.0), Point::new(0.0, 1.0)];
                Region::Rounded(Rounded::new(corner, axes, size, 0.0, f64::MAX))
            }
        }
    }
}

impl Section {
    #[inline(always)]
    pub fn region(&self, aliased: bool) -> Elliptic {
        let slice = Slice { start: self.start, sweep: self.sweep, tiles: aliased };
        let band = self.stroke.map(Stroke::band);
        Elliptic::new(self.ellipse.into(), self.part, slice, self.hole.into(), band)
    }
}
