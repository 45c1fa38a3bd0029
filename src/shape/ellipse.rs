//! Ellipses with smooth edges.

use core::f32::consts::TAU;

use super::{Figure, Kind, Section, Smooth, is_size};
use crate::geometry::{Oval, Part, Point};
use crate::{Error, Result, Shape, Stroke};

/// An ellipse at any real position and size, drawn with anti-aliased edges.
///
/// Pixel (x, y) is the square from (x, y) to (x + 1, y + 1), and its coverage is the share of that
/// square in the shape. Angles are radians, and positive ones turn clockwise on screen.
///
/// ```
/// use ellipsa::{Color, Ellipse, Framebuffer, Stroke};
///
/// let mut frame = Framebuffer::new(200, 120)?;
/// let mut canvas = frame.canvas();
/// let ellipse = Ellipse::new(100.0, 60.0, 80.0, 35.0).rotated(0.3);
/// canvas.draw(ellipse.fill(), Color::BLUE);
/// canvas.draw(ellipse.pie(0.0, 1.0), Color::YELLOW);
/// canvas.draw(ellipse.arc(2.0, 3.0, Stroke::new(6.0).round_caps()), Color::WHITE);
/// # Ok::<(), ellipsa::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq)]
#[must_use]
pub struct Ellipse {
    pub(crate) cx: f32,
    pub(crate) cy: f32,
    pub(crate) rx: f32,
    pub(crate) ry: f32,
    pub(crate) angle: f32,
}

impl Ellipse {
    /// The ellipse round (cx, cy) whose first axis, of radius `rx`, points along +x.
    #[inline]
    pub const fn new(cx: f32, cy: f32, rx: f32, ry: f32) -> Self {
        Self { cx, cy, rx, ry, angle: 0.0 }
    }

    /// The circle of radius `r` round (cx, cy).
    #[inline]
    pub const fn circle(cx: f32, cy: f32, r: f32) -> Self {
        Self::new(cx, cy, r, r)
    }

    /// Like [`new`](Self::new), from pairs: arrays, tuples, or the vectors of glam or nalgebra.
    ///
    /// ```
    /// use ellipsa::Ellipse;
    /// use glam::Vec2;
    ///
    /// let shield = Ellipse::at(Vec2::new(80.0, 60.0), (12.0, 5.0)).translated(4.0, 0.0);
    /// assert_eq!(Vec2::from(shield.center()), Vec2::new(84.0, 60.0));
    /// assert_eq!(shield.scaled(2.0).radii(), [24.0, 10.0]);
    /// ```
    #[inline]
    pub fn at(center: impl Into<[f32; 2]>, radii: impl Into<[f32; 2]>) -> Self {
        let ([cx, cy], [rx, ry]) = (center.into(), radii.into());
        Self::new(cx, cy, rx, ry)
    }

    /// The centre, as `[x, y]`.
    #[inline]
    pub const fn center(self) -> [f32; 2] {
        [self.cx, self.cy]
    }

    /// The radius along the first axis, and that along the second.
    #[inline]
    pub const fn radii(self) -> [f32; 2] {
        [self.rx, self.ry]
    }

    /// The direction of the first axis.
    #[inline]
    pub const fn angle(self) -> f32 {
        self.angle
    }

    /// Moves it.
    #[inline]
    pub const fn translated(self, dx: f32, dy: f32) -> Self {
        Self { cx: self.cx + dx, cy: self.cy + dy, ..self }
    }

    /// Multiplies both radii, and leaves the centre where it is. A negative factor gives negative
    /// radii, which draw nothing.
    #[inline]
    pub const fn scaled(self, factor: f32) -> Self {
        Self { rx: self.rx * factor, ry: self.ry * factor, ..self }
    }

    /// Turns it about its centre. Turns add up.
    #[inline]
    pub const fn rotated(self, radians: f32) -> Self {
        Self { angle: self.angle + radians, ..self }
    }

    /// Whether the point is inside the ellipse or on it.
    pub fn contains(self, x: f32, y: f32) -> bool {
        self.fill().contains(x, y)
    }

    /// Says what is wrong with an invalid ellipse, whose shapes all draw nothing.
    ///
    /// # Errors
    ///
    /// If a number is NaN or infinite, or a radius is negative.
    pub fn validate(self) -> Result<()> {
        let radii = [("radius rx", self.rx), ("radius ry", self.ry)];
        let others =
            [("centre cx", self.cx), ("centre cy", self.cy), ("rotation angle", self.angle)];
        if let Some((name, value)) = others.into_iter().chain(radii).find(|n| !n.1.is_finite()) {
            return Err(Error::NotFinite { name, value });
        }
        match radii.into_iter().find(|radius| radius.1 < 0.0) {
            Some((name, value)) => Err(Error::Negative { name, value }),
            None => Ok(()),
        }
    }

    /// The inside.
    #[inline]
    pub fn fill(self) -> Shape {
        self.shape(None, Part::Whole, 0.0, TAU)
    }

    /// A band along the curve, of constant width by true distance.
    #[inline]
    pub fn stroke(self, stroke: impl Into<Stroke>) -> Shape {
        self.shape(Some(stroke.into()), Part::Whole, 0.0, TAU)
    }

    /// The inside between two rays from the centre.
    ///
    /// `start` is the direction of the first ray, measured from the ellipse's first axis; it is a
    /// true angle, not the parametric one. The second ray is `sweep` further on. A negative sweep
    /// runs backwards, 0 is nothing, and a full turn or more is everything.
    #[inline]
    pub fn pie(self, start: f32, sweep: f32) -> Shape {
        self.shape(None, Part::Pie, start, sweep)
    }

    /// The inside cut off by the line between an arc's ends. The angles are those of
    /// [`pie`](Self::pie).
    #[inline]
    pub fn chord(self, start: f32, sweep: f32) -> Shape {
        self.shape(None, Part::Chord, start, sweep)
    }

    /// Part of the stroke, with ends square to the curve or round. The angles are those of
    /// [`pie`](Self::pie).
    #[inline]
    pub fn arc(self, start: f32, sweep: f32, stroke: impl Into<Stroke>) -> Shape {
        self.shape(Some(stroke.into()), Part::Arc, start, sweep)
    }

    /// The inside, less the same ellipse scaled by `hole`. At 0 or less it is the fill, and at 1 or
    /// more nothing.
    ///
    /// Unlike a stroke, it narrows where the ellipse does, like a circular band on tilted ground.
    ///
    /// ```
    /// use ellipsa::Ellipse;
    ///
    /// let ring = Ellipse::new(0.0, 0.0, 80.0, 40.0).ring(0.5);
    /// assert!(ring.contains(41.0, 0.0) && ring.contains(0.0, 21.0) && !ring.contains(39.0, 0.0));
    /// ```
    #[inline]
    pub fn ring(self, hole: f32) -> Shape {
        self.ring_segment(hole, 0.0, TAU)
    }

    /// The part of a [`ring`](Self::ring) between the rays of a [`pie`](Self::pie).
    #[inline]
    pub fn ring_segment(self, hole: f32, start: f32, sweep: f32) -> Shape {
        match self.pie(start, sweep) {
            _ if !(f32::MIN..1.0).contains(&hole) => Shape(Kind::Empty),
            Shape(Kind::Smooth(Smooth { figure: Figure::Section(pie), .. })) if hole > 0.0 => {
                let part = if pie.part == Part::Whole { Part::Ring } else { Part::Segment };
                Figure::Section(Section { part, hole, ..pie }).shape()
            }
            pie => pie,
        }
    }

    #[inline]
    pub(super) fn is_valid(self) -> bool {
        let finite = [self.cx, self.cy, self.angle].iter().all(|n| n.is_finite());
        finite && is_size(self.rx) && is_size(self.ry)
    }

    #[inline]
    pub(super) fn shape(self, stroke: Option<Stroke>, part: Part, start: f32, sweep: f32) -> Shape {
        let valid = self.is_valid() && start.is_finite() && sweep.is_finite();
        let has_area = match stroke {
            Some(stroke) => stroke.is_visible(),
            None => self.rx > 0.0 && self.ry > 0.0,
        };
        if !(valid && has_area && sweep != 0.0) {
            return Shape(Kind::Empty);
        }
        let part = if sweep.abs() >= TAU { Part::Whole } else { part };
        Figure::Section(Section { ellipse: self, stroke, part, start, sweep, hole: 0.0 }).shape()
    }
}

impl From<Ellipse> for Oval {
    #[inline(always)]
    fn from(ellipse: Ellipse) -> Self {
        let center = Point::new(ellipse.cx.into(), ellipse.cy.into());
        Self::new(center, ellipse.rx.into(), ellipse.ry.into(), ellipse.angle)
    }
}
