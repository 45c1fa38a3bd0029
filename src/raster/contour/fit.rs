//! Covering a piece of boundary with parabolic arcs, as Archimedes did.
//!
//! The *apex* of an arc is the point whose tangent is parallel to the chord, and the parabola
//! through the ends and the apex follows the arc to the fourth order. Splitting a parabola at its
//! apex gives two parabolas with an eighth of its triangle each, whose tangents at the split are
//! parallel to the chord. An arc is split until both hold for it too; either alone can hold by
//! chance on the side of a needle. The splits do not depend on the tile, and those outside it are
//! only left undone.

use super::cells::{Cells, Parabola};
use crate::geometry::{Extent, Offset, Pen, Piece, Point, Region};
use crate::math::clamp;

/// How far, in cells, an arc may stray from its parabola and still be drawn as two. Those are about
/// twelve times closer.
const TOLERANCE: f64 = 4e-3;

/// Where the cells lie on screen.
#[derive(Clone, Copy)]
pub(super) struct View {
    /// The top left corner of cell (0, 0).
    pub origin: Point,
    /// Cells to a pixel.
    pub zoom: f64,
}

impl View {
    pub const SCREEN: Self = Self {
        origin: Point::new(0.0, 0.0),
        zoom: 1.0,
    };
}

/// Adds a region's boundary to the cells.
pub(super) fn trace(region: &Region, view: View, cells: &mut Cells<'_>) {
    let (tile, cell) = (cells.tile(), 1.0 / view.zoom);
    let corner = |x: i64, y: i64| view.origin + Point::new(x as f64, y as f64) * cell;
    let window = Extent {
        min: corner(tile.left, tile.top),
        max: corner(tile.right, tile.bottom),
    };
    let tolerance = (TOLERANCE * cell).max(region.scale() * 1e-13);
    region.trace(&mut Fitter {
        cells,
        view,
        window,
        tolerance,
        winding: 0,
        joined: false,
    });
}

struct Fitter<'a, 'cells> {
    cells: &'a mut Cells<'cells>,
    view: View,
    window: Extent,
    tolerance: f64,
    /// What the present piece adds to the winding number on its right.
    winding: i32,
    /// Whether the next arc continues the piece.
    joined: bool,
}

/// A curve, and a normal on screen that gives the signs of all the piece's normals.
type Curve<'a> = (&'a Offset, Point);

impl Pen for Fitter<'_, '_> {
    fn window(&self) -> Extent {
        self.window
    }

    fn piece(&mut self, Piece { from, to, curve }: Piece<'_>) {
        let (top, bottom, winding) = if from.y > to.y {
            (to, from, 1)
        } else {
            (from, to, -1)
        };
        (self.winding, self.joined) = (winding, false);
        match curve {
            Some(curve) if self.meets(top, bottom) => {
                self.split(curve, top, apex(curve, top, bottom), bottom, 0)
            }
            _ => self.add(top, (top + bottom) * 0.5, bottom),
        }
    }
}

impl Fitter<'_, '_> {
    fn meets(&self, top: Point, bottom: Point) -> bool {
        let Extent { min, max } = self.window;
        bottom.y >= min.y
            && top.y <= max.y
            && top.x.max(bottom.x) >= min.x
            && top.x.min(bottom.x) <= max.x
    }

    fn split(&mut self, curve: Curve<'_>, top: Point, middle: Point, bottom: Point, depth: u32) {
        let halves =
            [(top, middle), (middle, bottom)].map(|(from, to)| (from, apex(curve, from, to), to));
        let (whole, expected) = (bottom - top, triangle((top, middle, bottom)) / 8.0);
        let within_tolerance = |area: f64, base: Point| {
            area * area <= self.tolerance * self.tolerance * base.dot(base)
        };
        let fits = halves.iter().all(|&(from, apex, to)| {
            within_tolerance(triangle((from, apex, to)) - expected, to - from)
                && within_tolerance(whole.cross(control(from, apex, to) - middle), whole)
        });
        for (from, apex, to) in halves {
            if fits || depth == 40 || !self.meets(from, to) {
                self.add(from, apex, to);
            } else {
                self.split(curve, from, apex, to, depth + 1);
            }
        }
    }

    fn add(&mut self, top: Point, apex: Point, bottom: Point) {
        let control = within(control(top, apex, bottom), top, bottom);
        let [top, control, bottom] =
            [top, control, bottom].map(|point| (point - self.view.origin) * self.view.zoom);
        self.cells.add(
            &Parabola {
                top,
                control,
                bottom,
            },
            self.winding,
            self.joined,
        );
        self.joined = true;
    }
}

#[inline(always)]
fn apex((curve, signs): Curve<'_>, top: Point, bottom: Point) -> Point {
    let chord = bottom - top;
    if chord.x.abs() + chord.y < 1e-30 {
        return top;
    }
    let normal = Point::new(chord.y.copysign(signs.x), chord.x.copysign(signs.y));
    within(curve.at(curve.oval.to_own(normal)), top, bottom)
}

/// Where the end tangents of the parabola through these points meet.
fn control(from: Point, apex: Point, to: Point) -> Point {
    apex * 2.0 - (from + to) * 0.5
}

/// Twice the area of a triangle.
fn triangle((from, apex, to): (Point, Point, Point)) -> f64 {
    (to - from).cross(apex - from).abs()
}

/// Holds a point to an arc's bounding box, so that rounding cannot make the arc turn back.
fn within(point: Point, top: Point, bottom: Point) -> Point {
    let (left, right) = if top.x < bottom.x {
        (top.x, bottom.x)
    } else {
        (bottom.x, top.x)
    };
    Point::new(clamp(point.x, left, right), clamp(point.y, top.y, bottom.y))
}
