//! Where a shape roughly lies, for batches and gradients.

use super::{Cut, Figure, Hard, Kind, Section, Smooth};
use crate::area::Area;
use crate::geometry::{Extent, Oval, Point, Region};
use crate::math::most;
use crate::{Ellipse, Shape};

impl Shape {
    /// The centre and the half extents of a rectangle round the shape that is quick to find.
    #[inline(always)]
    pub(crate) fn rough_box(&self) -> (Point, Point) {
        let (center, a, b, angle, margin) = match self.0 {
            Kind::Hard(fill) | Kind::Cut(Cut { fill, .. }) => {
                let Hard { cx, cy, a, b, angle, .. } = fill;
                (Point::new(half(cx + 1), half(cy + 1)), half(a.into()), half(b.into()), angle, 1.0)
            }
            Kind::Smooth(Smooth {
                figure: Figure::Section(Section { ellipse, stroke, .. }),
                sigma,
                ..
            }) => {
                // A round cap on the inside of a small ellipse can come out at the far side.
                let margin = stroke.map_or(0.0, |stroke| stroke.width.into()) + blur_margin(sigma);
                let Ellipse { cx, cy, rx, ry, angle } = ellipse;
                (Point::new(cx.into(), cy.into()), rx.into(), ry.into(), angle, margin)
            }
            Kind::Smooth(ref smooth) => {
                let upright = match &smooth.figure {
                    Figure::Panel(panel) => panel.as_upright(),
                    _ => None,
                };
                let Extent { min, max } = upright.unwrap_or_else(|| smooth.region().rough_extent());
                let half = (max - min) * 0.5;
                ((min + max) * 0.5, half.x, half.y, 0.0, blur_margin(smooth.sigma))
            }
            Kind::Empty | Kind::Rect(_) => {
                let rim = self.rim();
                (rim.center, rim.a, rim.b, 0.0, 0.0)
            }
        };
        let longer = most(a, b);
        let (a, b) = if angle == 0.0 { (a, b) } else { (longer, longer) };
        // The rasterizers' own rounding errors are far below the last factor.
        (center, Point::new(a + margin, b + margin) * (1.0 + 1e-12))
    }

    /// The ellipse that a gradient follows.
    pub(crate) fn rim(&self) -> Oval {
        match self.0 {
            Kind::Empty => Oval::new(Point::new(0.0, 0.0), 0.0, 0.0, 0.0),
            Kind::Rect(rect) => {
                let area = Area::from(rect);
                let center = Point::new(half(area.left + area.right), half(area.top + area.bottom));
                Oval::new(center, half(area.width()), half(area.height()), 0.0)
            }
            Kind::Hard(hard) | Kind::Cut(Cut { fill: hard, .. }) => {
                let [a, b] = hard.axes().map(|axis| half(axis.max(1).into()));
                Oval::new(Point::new(half(hard.cx + 1), half(hard.cy + 1)), a, b, hard.angle)
            }
            Kind::Smooth(Smooth { figure: Figure::Section(section), .. }) => section.ellipse.into(),
            Kind::Smooth(ref smooth) => match smooth.region() {
                Region::Elliptic(region) => region.oval,
                Region::Straight(region) => region.rim(),
                Region::Rounded(region) => region.rim(),
            },
        }
    }
}

/// More than a blur reaches beyond its shape.
#[inline(always)]
fn blur_margin(sigma: f32) -> f64 {
    if sigma > 0.0 { 3.5 * f64::from(sigma) + 1.0 } else { 0.0 }
}

fn half(doubled: i64) -> f64 {
    doubled as f64 / 2.0
}
