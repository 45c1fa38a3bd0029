//! Shapes under an affine map, worked out in `f64`.
//!
//! Seen from the image of an ellipse's first axis, the map takes that axis to (p, 0) and the second
//! to (q, r). The image is the unit disc under that triangular matrix, so its radii are the
//! matrix's singular values, and its axes are turned from there by ψ:
//!
//! ```text
//! larger = (|(p + |r|, q)| + |(p − |r|, q)|) / 2    smaller = p·|r| / larger
//! tan 2ψ = 2·q·r / (p² + q² − r²)
//! ```
//!
//! Rays from the centre stay rays from the centre, so slices and rings keep their form.

use core::f32::consts::TAU;

use super::rounding::narrow;
use super::{Cut, Figure, Hard, Kind, Pose, Section, Smooth};
use crate::area::Area;
use crate::geometry::{Part, Point};
use crate::math::{cos_sin, floor, length, reduced, sqrt};
use crate::{Ellipse, Line, Rect, Shape};

/// Axes that are this near to square, as the tangent of an angle, were meant to be. It is the
/// rounding of a few products of `f32` matrices.
const SQUARE: f64 = 2.0 * f32::EPSILON as f64;

impl Ellipse {
    /// The image of the ellipse under the matrix `[a, b, c, d, e, f]`, which takes (x, y) to
    /// (a·x + c·y + e, b·x + d·y + f), as in SVG and glam's `Affine2::to_cols_array`.
    ///
    /// Under a turn and a uniform scale, the radii scale and the angle adds. Otherwise the first
    /// axis is the one nearer the image of the old first axis. A singular matrix leaves a radius of
    /// 0, and a NaN or an infinity an invalid ellipse.
    ///
    /// ```
    /// use ellipsa::Ellipse;
    /// use glam::{Affine2, Vec2};
    ///
    /// let camera = Affine2::from_scale_angle_translation(Vec2::new(2.0, 1.0), 0.0, Vec2::X);
    /// let seen = Ellipse::circle(10.0, 10.0, 5.0).transformed(camera.to_cols_array());
    /// assert_eq!(seen, Ellipse::new(21.0, 10.0, 10.0, 5.0));
    /// ```
    pub fn transformed(self, matrix: [f32; 6]) -> Self {
        if self.is_valid() { Affine::new(matrix).ellipse(self).0 } else { self }
    }
}

impl Shape {
    /// The shape under a matrix, as in [`Ellipse::transformed`], so that one matrix is a camera for
    /// a whole scene.
    ///
    /// | Shape | Becomes |
    /// |---|---|
    /// | A fill, pie, chord, ring or ring segment, or a rounded rectangle's fill or border | Its exact image, mirrors included |
    /// | A stroke, arc or line | One of constant width along the image of its curve. Width and dashes, like any blur, scale by √\|ad − bc\|. |
    /// | A hard ellipse | One with the nearest radii that a box can have, then the nearest centre. An outline stays an outline; a stroke's width is scaled and rounded, to at least 1. |
    /// | A [`Rect`] | The bounding box of its image, with the edges rounded |
    ///
    /// A smooth shape carries its gradient along: the image of a point has the colour that the point
    /// had. On a hard shape or a `Rect`, a gradient follows the new ellipse.
    ///
    /// Whole-pixel translation is exact on the grid. A NaN or an infinity draws nothing.
    ///
    /// ```
    /// use ellipsa::{Ellipse, Rect};
    ///
    /// let ground = [1.0, 0.0, 0.0, 0.5, 160.0, 90.0];
    /// let range = Ellipse::circle(0.0, 0.0, 40.0).ring(0.8).transformed(ground);
    /// assert!(range.contains(160.0, 108.0) && !range.contains(160.0, 105.0));
    /// ```
    pub fn transformed(self, matrix: [f32; 6]) -> Self {
        let map = Affine::new(matrix);
        let image = match self.0 {
            _ if !matrix.iter().all(|entry| entry.is_finite()) => Self(Kind::Empty),
            Kind::Empty => self,
            Kind::Rect(rect) => map.rect(rect).into(),
            Kind::Hard(hard) => Self(Kind::Hard(map.hard(hard).0)),
            Kind::Cut(cut) => Self(Kind::Cut(map.cut(cut))),
            Kind::Smooth(smooth) => map.smooth(smooth),
        };
        image.framed_as(&self, map.is_similar(), |Point { x, y }| map.vector(x, y))
    }
}

struct Affine {
    /// The images of the unit vectors and of the origin.
    x: Point,
    y: Point,
    origin: Point,
}

/// What becomes of directions in an ellipse's own frame: (1, 0) goes to (`stretch`, 0) and (0, 1)
/// to `second`, in a frame from which the new first axis is turned by `turn`.
struct Rays {
    stretch: f64,
    second: Point,
    turn: f64,
}

impl Affine {
    fn new(matrix: [f32; 6]) -> Self {
        let [a, b, c, d, e, f] = matrix.map(f64::from);
        Self { x: Point::new(a, b), y: Point::new(c, d), origin: Point::new(e, f) }
    }

    fn vector(&self, x: f64, y: f64) -> Point {
        self.x * x + self.y * y
    }

    fn point(&self, x: f64, y: f64) -> Point {
        self.vector(x, y) + self.origin
    }

    /// The factor for lengths that have no direction.
    fn scale(&self) -> f64 {
        sqrt(self.x.cross(self.y).abs())
    }

    /// Whether it only turns and scales.
    fn is_similar(&self) -> bool {
        let unlike = Point::new(self.x.x - self.y.y, self.x.y + self.y.x);
        unlike.dot(unlike) <= SQUARE * SQUARE * self.x.dot(self.x)
    }

    /// The radii and the angle of an ellipse's image, and what becomes of its rays if they change.
    fn axes(&self, [a, b]: [f64; 2], angle: f32) -> ([f64; 2], f32, Option<Rays>) {
        if self.is_similar() {
            let (scale, turn) = (self.scale(), libm::atan2(self.x.y, self.x.x));
            let angle = if turn == 0.0 { angle } else { (reduced(angle) + turn) as f32 };
            return ([a * scale, b * scale], angle, None);
        }

        let (cos, sin) = cos_sin(angle);
        let (first, second) = (self.vector(cos, sin), self.vector(-sin, cos));
        let stretch = first.length();
        if stretch == 0.0 {
            let rays = Rays { stretch, second: Point::new(0.0, second.length()), turn: 0.0 };
            return ([0.0, b * rays.second.y], libm::atan2(-second.x, second.y) as f32, Some(rays));
        }
        let second = Point::new(first.dot(second) / stretch, self.x.cross(self.y) / stretch);
        let (p, q, r) = (a * stretch, b * second.x, b * second.y);
        // On a circle, the least shear would otherwise swing the axes by an eighth of a turn.
        let (radii, turn) = if q.abs() <= SQUARE * r.abs() {
            ([p, r.abs()], 0.0)
        } else {
            let larger = (length(p + r.abs(), q) + length(p - r.abs(), q)) / 2.0;
            let (smaller, excess) = (p * r.abs() / larger, (p - r) * (p + r) + q * q);
            let turn = libm::atan2(2.0 * q * r, excess.abs()) / 2.0;
            if excess >= 0.0 { ([larger, smaller], turn) } else { ([smaller, larger], -turn) }
        };
        (radii, (libm::atan2(first.y, first.x) + turn) as f32, Some(Rays { stretch, second, turn }))
    }

    fn ellipse(&self, Ellipse { cx, cy, rx, ry, angle }: Ellipse) -> (Ellipse, Option<Rays>) {
        let center = self.point(cx.into(), cy.into());
        let (radii, angle, rays) = self.axes([rx.into(), ry.into()], angle);
        let [cx, cy, rx, ry] = [center.x, center.y, radii[0], radii[1]].map(|value| value as f32);
        (Ellipse { cx, cy, rx, ry, angle }, rays)
    }

    fn smooth(&self, shape: Smooth) -> Shape {
        let image = match shape.figure {
            Figure::Section(section) => self.section(section),
            Figure::Rect(rect) => self.rect(rect).into(),
            Figure::Line(line, stroke) => {
                let [from, to] = line.ends().map(|end| narrow(self.point(end.x, end.y)));
                let stroke = if self.x.cross(self.y) < 0.0 { stroke.flipped() } else { stroke };
                Line::new(from, to).stroke(stroke.scaled(self.scale()))
            }
            Figure::Panel(mut panel) => {
                let [a, b, c, d, e, f] = panel.matrix.map(f64::from);
                let [[a, b], [c, d], [e, f]] =
                    [self.vector(a, b), self.vector(c, d), self.point(e, f)].map(narrow);
                panel.matrix = [a, b, c, d, e, f];
                let has_area =
                    Self::new(panel.matrix).scale().is_normal() && e.is_finite() && f.is_finite();
                if has_area { Figure::Panel(panel).shape() } else { Shape(Kind::Empty) }
            }
        };
        if shape.aliased {
            image.aliased()
        } else {
            image.blurred((f64::from(shape.sigma) * self.scale()) as f32)
        }
    }

    fn section(&self, shape: Section) -> Shape {
        let (ellipse, rays) = self.ellipse(shape.ellipse);
        let stroke = shape.stroke.map(|stroke| stroke.scaled(self.scale()));
        let whole = matches!(shape.part, Part::Whole | Part::Ring);
        let has_ends = !whole || stroke.is_some_and(|stroke| stroke.off > 0.0);
        let (start, sweep) = match rays {
            Some(rays) if has_ends => rays.slice(shape.start, shape.sweep),
            _ => (shape.start, shape.sweep),
        };
        match shape.part {
            Part::Ring | Part::Segment => ellipse.ring_segment(shape.hole, start, sweep),
            part => ellipse.shape(stroke, part, start, sweep),
        }
    }

    /// The size is rounded before the centre, so that it holds still while a camera pans.
    fn hard(&self, shape: Hard) -> (Hard, Option<Rays>) {
        let center = self.point((shape.cx + 1) as f64 / 2.0, (shape.cy + 1) as f64 / 2.0);
        let (axes, angle, rays) = self.axes(shape.axes().map(f64::from), shape.angle);
        let axes = axes.map(|axis| floor(axis + 0.5).min((u32::MAX - 1).into()) as u32);
        let image = Hard::new([0; 2], axes, angle, shape.filled);

        // A quarter turn is taken as the box with its sides swapped, which is what it does to the
        // pixels, unless the shape was already a box turned off the grid.
        let off_grid = shape.pose == Pose::Standing && !shape.is_upright();
        let [width, height] = if off_grid { axes } else { [image.a, image.b] };
        let place =
            |center: f64, axis: u32| 2 * floor(center - f64::from(axis) / 2.0) + i64::from(axis);
        (Hard { cx: place(center.x, width), cy: place(center.y, height), ..image }, rays)
    }

    fn cut(&self, cut: Cut) -> Cut {
        let (fill, rays) = self.hard(cut.fill);
        let (start, sweep) = rays.map_or((cut.start, cut.sweep), |r| r.slice(cut.start, cut.sweep));
        let width = match cut.width {
            Cut::SOLID => Cut::SOLID,
            width => ((f64::from(width) * self.scale() + 0.5) as u32).max(1),
        };
        Cut { fill, width, start, sweep }
    }

    fn rect(&self, rect: Rect) -> Rect {
        if rect.is_empty() {
            return Rect::default();
        }
        let corner = self.point(rect.x.into(), rect.y.into());
        let (across, down) = (self.x * rect.width.into(), self.y * rect.height.into());
        let range = |corner: f64, across: f64, down: f64| {
            let start = corner + across.min(0.0) + down.min(0.0);
            floor(start + 0.5)..floor(corner + across.max(0.0) + down.max(0.0) + 0.5)
        };
        Area::new(range(corner.x, across.x, down.x), range(corner.y, across.y, down.y)).to_rect()
    }
}

impl Rays {
    /// The start and the sweep of a slice's image.
    fn slice(&self, start: f32, sweep: f32) -> (f32, f32) {
        let image = |x: f64, y: f64| Point::new(self.stretch * x, 0.0) + self.second * y;
        let ((cos, sin), (cos_sweep, sin_sweep)) = (cos_sin(start), cos_sin(sweep));
        let first = image(cos, sin);
        let last = first * cos_sweep + image(-sin, cos) * sin_sweep;
        let start = (libm::atan2(first.y, first.x) - self.turn) as f32;

        // The cross product of the two rays comes from the determinant, so it keeps its sign.
        let cross = (self.stretch * self.second.y * sin_sweep).abs();
        let between = libm::atan2(cross, first.dot(last));
        let size = if sweep.abs() >= TAU {
            TAU
        } else if sin_sweep * f64::from(sweep) < 0.0 {
            (core::f64::consts::TAU - between) as f32
        } else {
            (between as f32).max(f32::MIN_POSITIVE)
        };
        (start, size.copysign(if self.second.y < 0.0 { -sweep } else { sweep }))
    }
}
