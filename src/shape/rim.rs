//! Where a shape roughly lies, for batches and gradients.

use super::{Cut, Hard, Kind, Smooth};
use crate::area::Area;
use crate::geometry::{Oval, Point};
use crate::math::most;
use crate::{Ellipse, Shape};

impl Shape {
    /// The centre and the half extents of a rectangle round the shape, found without trigonometry.
    #[inline(always)]
    pub(crate) fn rough_box(&self) -> (Point, Point) {
        let (center, a, b, angle, margin) = match self.0 {
            Kind::Hard(fill) | Kind::Cut(Cut { fill, .. }) => {
                let Hard { cx, cy, a, b, angle, .. } = fill;
                (Point::new(half(cx + 1), half(cy + 1)), half(a.into()), half(b.into()), angle, 1.0)
            }
            Kind::Smooth(Smooth { ellipse: Ellipse { cx, cy, rx, ry, angle }, stroke, .. }) => {
                // A round cap on the inside of a small ellipse can come out at the far side.
                let margin = stroke.map_or(0.0, |stroke| stroke.width.into());
                (Point::new(cx.into(), cy.into()), rx.into(), ry.into(), angle, margin)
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
            Kind::Smooth(smooth) => smooth.ellipse.into(),
        }
    }
}

fn half(doubled: i64) -> f64 {
    doubled as f64 / 2.0
}
