//! Which pixels a region can reach, and the start of their scan.

use super::crossings::{self, Grid};
use super::tiles::{Output, Scan, whole};
use super::{Kernels, pixels_of};
use crate::area::Area;
use crate::geometry::{Boundary, Extent, Point, Region};
use crate::surface::Layout;

/// Measured: a shape that reaches no further from its centre is drawn before its exact extent could
/// have been found, or its edges could have been marked.
const TINY: f64 = 8.0;
const SMALL: f64 = 20.0;

pub(super) struct Tiler {
    pub kernels: &'static Kernels,
    pub clip: Area,
    pub layout: Layout,
}

impl Tiler {
    pub fn scan(&self, region: &Region, aliased: bool, out: Output<'_>) {
        let (center, reach) = (region.oval.center, region.reach());
        let visible =
            pixels_of(Extent { min: center - reach, max: center + reach }).intersect(self.clip);
        if visible.is_empty() {
            return;
        }
        let size = reach.x.max(reach.y);
        let mut scan = |boundary: &Boundary<'_>, grid: Option<Grid>| {
            let origin =
                grid.map_or(Point::new(0.0, 0.0), |grid| Point::new(0.5, 0.5) - grid.point(0, 0));
            let mut visible = visible;
            if size > TINY {
                let Extent { min, max } = boundary.loose_extent();
                visible =
                    visible.intersect(pixels_of(Extent { min: min + origin, max: max + origin }));
            }
            if !visible.is_empty() {
                let is_small = size <= SMALL;
                if is_small {
                    // Its rows arrive while the boundary is traced.
                    self.layout.prefetch(visible);
                }
                Scan {
                    kernels: self.kernels,
                    boundary,
                    grid,
                    origin,
                    is_small,
                    layout: self.layout,
                }
                .block(self.widened(visible), out);
            }
        };
        if aliased {
            crossings::with_grid(region, Point::new(0.5, 0.5), |boundary, grid| {
                scan(boundary, Some(grid))
            });
        } else {
            region.with_boundary(|boundary| scan(boundary, None));
        }
    }

    /// Widens an area to whole vectors within the clip. They are aligned in memory, unless that
    /// would take one more of only a few.
    fn widened(&self, mut area: Area) -> Area {
        let lanes = self.kernels.lanes;
        let slack = if area.width() > 3 * lanes { lanes } else { -area.width() & (lanes - 1) };
        area.left = self.clip.left.max(self.layout.aligned_left(area, slack, lanes as usize));
        Area { right: self.clip.right.min(area.left + whole(area.width(), lanes)), ..area }
    }
}
