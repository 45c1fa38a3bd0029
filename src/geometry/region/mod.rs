//! The set of points that a smooth shape stands for.

mod elliptic;
mod rounded;
mod straight;

use super::{Extent, Point};
pub(crate) use elliptic::{Elliptic, Part, Slice};
pub(crate) use rounded::Rounded;
pub(crate) use straight::Straight;

#[derive(Clone, Copy)]
pub(crate) enum Region {
    Elliptic(Elliptic),
    Straight(Straight),
    Rounded(Rounded),
}

impl Region {
    /// A rectangle that holds the region, and is quick to find.
    #[inline]
    pub fn rough_extent(&self) -> Extent {
        match self {
            Self::Elliptic(region) => region.rough_extent(),
            Self::Straight(region) => region.rough_extent(),
            Self::Rounded(region) => region.rough_extent(),
        }
    }

    /// The largest magnitude of any number that places the boundary. Rounding errors follow it.
    #[inline]
    pub fn scale(&self) -> f64 {
        match self {
            Self::Elliptic(region) => region.scale(),
            Self::Straight(region) => region.scale(),
            Self::Rounded(region) => region.scale(),
        }
    }

    /// The point to count from when it is untied. Rectangles that meet must round alike.
    pub fn anchor(&self) -> Point {
        if let Self::Elliptic(region) = self { region.oval.center } else { Point::new(0.0, 0.0) }
    }

    /// The region as seen from `origin`, and moved just enough to settle which points on its edge
    /// belong to it. A line or a rectangle holds its left edges and its top.
    pub fn untied(&self, origin: Point) -> Self {
        // It is along no line between two nearby pixel centres.
        let nudge = Point::new(1.0, 0.031_830_988) * (1e-8 + 1e-14 * self.scale().min(1e10));
        match self {
            Self::Elliptic(region) => Self::Elliptic(region.untied(origin)),
            Self::Straight(region) => Self::Straight(region.seen_from(origin).seen_from(nudge)),
            Self::Rounded(region) => Self::Rounded(region.seen_from(origin).seen_from(nudge)),
        }
    }

    /// The region with every length multiplied, to be blurred with this σ in its new units.
    pub fn zoomed(&self, zoom: f64, blur: f64) -> Self {
        match self {
            Self::Elliptic(region) => Self::Elliptic(region.zoomed(zoom, blur)),
            Self::Straight(region) => Self::Straight(region.zoomed(zoom, blur)),
            Self::Rounded(region) => Self::Rounded(region.zoomed(zoom)),
        }
    }
}
