//! Where a gradient lies on a shape, and how a matrix carries it along.
//!
//! A gradient is laid on an ellipse, with its angles counted from the first axis. The image of that
//! ellipse has axes of its own, which are not the images of the old ones. So a transformed shape
//! remembers the images p and q of the two old semi-axes, and the ratio k of their old lengths. The
//! point x·p + y·q from the centre was then at (x, k·y) along the old axes, in first radii.

use super::{Figure, Kind, Section, Smooth};
use crate::Shape;
use crate::geometry::{Part, Point};
use crate::math::most;

/// The least radius, so that there is something to divide by.
const TINY: f64 = 1e-9;
/// The least ratio of two radii that is remembered.
const FLAT: f64 = 1e-12;

/// The ellipse that a gradient was laid on, as it now lies on the canvas. It has some area.
#[derive(Clone, Copy)]
pub(crate) struct Frame {
    pub center: Point,
    /// p and q.
    pub radii: [Point; 2],
    /// k.
    pub aspect: f64,
}

/// What a shape keeps of its [`Frame`]. The centre is that of its rim.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Carried {
    radii: [[f32; 2]; 2],
    aspect: f32,
}

impl Carried {
    /// The gradient follows the shape's own rim.
    pub const NONE: Self = Self { radii: [[0.0; 2]; 2], aspect: 0.0 };

    fn radii(&self) -> [Point; 2] {
        self.radii.map(|[x, y]| Point::new(x.into(), y.into()))
    }
}

impl Shape {
    /// Only this and `carrying` know which shapes carry a frame.
    #[inline]
    fn carried(&self) -> Option<&Carried> {
        match &self.0 {
            Kind::Smooth(Smooth { carried, .. }) if carried.aspect > 0.0 => Some(carried),
            _ => None,
        }
    }

    fn carrying(self, carried: Carried) -> Self {
        match self.0 {
            Kind::Smooth(Smooth { figure: Figure::Rect(_), .. }) => self,
            Kind::Smooth(smooth) => Self(Kind::Smooth(Smooth { carried, ..smooth })),
            _ => self,
        }
    }

    /// What a gradient follows.
    #[inline]
    pub(crate) fn frame(&self) -> Frame {
        self.frame_with(|_| TINY)
    }

    /// `least` gives the least radius from the larger one.
    #[inline(always)]
    fn frame_with(&self, least: impl Fn(f64) -> f64) -> Frame {
        let rim = self.rim();
        let (radii, aspect) = match self.carried() {
            Some(carried) => (carried.radii(), carried.aspect.into()),
            None => {
                let least = least(most(rim.a, rim.b));
                let (a, b) = (most(rim.a, least), most(rim.b, least));
                let first = Point::new(rim.cos, rim.sin);
                ([first * a, first.turned() * b], b / a)
            }
        };
        Frame { center: rim.center, radii, aspect }
    }

    /// Takes over the gradient of the shape that this is the image of. `map` acts on vectors.
    ///
    /// If it only turns and scales, the new rim is frame enough. It must also do where `f32` cannot
    /// hold the image.
    pub(super) fn framed_as(
        self,
        original: &Self,
        is_similar: bool,
        map: impl Fn(Point) -> Point,
    ) -> Self {
        if is_similar && original.carried().is_none() {
            return self;
        }
        let frame = original.frame_with(|larger| if larger > 0.0 { FLAT * larger } else { TINY });
        let radii = frame.radii.map(map).map(|Point { x, y }| [x as f32, y as f32]);
        let carried = Carried { radii, aspect: frame.aspect as f32 };
        let [p, q] = carried.radii();
        if p.cross(q).is_normal() { self.carrying(carried) } else { self }
    }

    /// The start and the sweep of an arc that has round caps at those angles. The caps of a stroke
    /// whose middle is deeper than a radius may lie on the far side of the centre instead.
    #[inline]
    pub(crate) fn capped_arc(&self) -> Option<[f32; 2]> {
        match self.0 {
            Kind::Smooth(Smooth {
                figure:
                    Figure::Section(Section {
                        part: Part::Arc,
                        stroke: Some(stroke),
                        ellipse,
                        start,
                        sweep,
                        ..
                    }),
                ..
            }) => {
                let (outside, inside) = stroke.reach();
                let is_shallow = (inside - outside) / 2.0 <= ellipse.rx.min(ellipse.ry).into();
                (stroke.round && is_shallow).then_some([start, sweep])
            }
            _ => None,
        }
    }
}
