//! A stroke along a straight line.

use crate::geometry::spacing::Spacing;
use crate::geometry::{Band, Extent, Oval, Point};
use crate::math::most;

/// Its band's outside is on the left of the way from the first end to the second, on screen.
#[derive(Clone, Copy)]
pub(crate) struct Straight {
    ends: [Point; 2],
    /// A unit vector.
    pub(in crate::geometry) direction: Point,
    pub(in crate::geometry) length: f64,
    pub(in crate::geometry) band: Band,
    pub(in crate::geometry) spacing: Option<Spacing>,
    /// The share of the band that is inked, if the pattern is too fine to draw dash by dash.
    pub(in crate::geometry) tone: Option<f64>,
}

impl Straight {
    #[inline]
    pub fn new(ends @ [from, to]: [Point; 2], mut band: Band) -> Self {
        let length = (to - from).length();
        let mut direction = Point::new((to.x - from.x) / length, (to.y - from.y) / length);
        if length == 0.0 {
            // It has no sides either.
            (direction, band) = (Point::new(1.0, 0.0), band.centered());
        }
        let mut line = Self { ends, direction, length, band, spacing: None, tone: None };
        if let Some(pattern) = band.pattern {
            let size = most(from.length(), to.length());
            let spacing = Spacing::open(length, pattern, band.round, size);
            (line.spacing, line.tone) = (Some(spacing), spacing.tone(band, [1.0; 2], line.scale()));
        }
        line
    }

    /// The ellipse that fits in its band, between flat ends.
    pub fn rim(&self) -> Oval {
        let (Point { x: cos, y: sin }, a) = (self.direction, self.length / 2.0);
        Oval { center: self.at(a, self.band.middle()), a, b: self.band.radius(), cos, sin }
    }

    /// The point this far along the line, and this far outside it.
    #[inline]
    pub(in crate::geometry) fn at(&self, along: f64, outside: f64) -> Point {
        // From the nearer end, it is precise there however long the line is.
        let is_late = along > self.length / 2.0;
        let along = if is_late { along - self.length } else { along };
        self.ends[usize::from(is_late)] + self.direction * along - self.direction.turned() * outside
    }

    /// How far along the line a point lies.
    pub(in crate::geometry) fn along(&self, point: Point) -> f64 {
        (point - self.ends[0]).dot(self.direction)
    }

    pub(super) fn seen_from(&self, origin: Point) -> Self {
        Self { ends: self.ends.map(|end| end - origin), ..*self }
    }

    pub(super) fn zoomed(&self, zoom: f64, blur: f64) -> Self {
        Self::new(self.ends.map(|end| end * zoom), self.band.zoomed(zoom, blur))
    }

    #[inline]
    pub(super) fn rough_extent(&self) -> Extent {
        let ends = [self.at(0.0, self.band.middle()), self.at(self.length, self.band.middle())];
        Extent::between(ends).grown(self.band.radius())
    }

    #[inline]
    pub(super) fn scale(&self) -> f64 {
        let [from, to] = self.ends.map(|end| end.x.abs() + end.y.abs());
        most(from, to) + self.band.outer + self.band.inner
    }
}
