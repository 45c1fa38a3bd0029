//! Covering a piece of boundary with parabolic arcs, as Archimedes did.
//!
//! The *apex* of an arc is the point whose tangent is parallel to the chord, and the parabola
//! through the ends and the apex follows the arc to the fourth order. An arc is split at its apex
//! until that parabola also has the arc's tangents at both ends. The splits do not depend on the
//! tile, and those outside it are only left undone.

use core::ops::ControlFlow;

use super::cells::{Cells, Parabola};
use crate::area::Area;
use crate::geometry::{Extent, Offset, Pen, Piece, Point, Region};
use crate::math::clamp;

/// How far, in cells, a parabola's control point may be from the arc's tangents. The parabola
/// itself is about eight times closer to the arc.
const TOLERANCE: f64 = 2e-3;

/// Where the cells lie on screen.
#[derive(Clone, Copy)]
pub(super) struct View {
    /// The top left corner of cell (0, 0).
    pub origin: Point,
    /// Cells to a pixel.
    pub zoom: f64,
}

impl View {
    pub const SCREEN: Self = Self { origin: Point::new(0.0, 0.0), zoom: 1.0 };
}

/// Adds a region's boundary to the cells.
pub(super) fn trace(region: &Region, view: View, cells: &mut Cells<'_>) {
    fit_all(region, view, cells.tile(), &mut |arc, winding, joined| {
        cells.add(arc, winding, joined);
        ControlFlow::Continue(())
    });
}

/// Whether the boundary, as `trace` would add it, may touch any pixel of an area.
pub(super) fn touches(region: &Region, area: Area) -> bool {
    let half = Point::new(area.width() as f64, area.height() as f64) * 0.5;
    let center = Point::new(area.left as f64, area.top as f64) + half;
    let margin = 1.0 + region.scale() * 1e-12;
    fit_all(region, View::SCREEN, area, &mut |&Parabola { top, control, bottom }, _, _| {
        // An arc lies in the triangle of its points. Look for a gap along x, y and its normal.
        let normal = Point::new(bottom.y - top.y, top.x - bottom.x);
        let is_clear =
            [Point::new(1.0, 0.0), Point::new(0.0, 1.0), normal].into_iter().any(|axis| {
                let reach = (half.x + margin) * axis.x.abs() + (half.y + margin) * axis.y.abs();
                let along = [top, control, bottom].map(|point| (point - center).dot(axis));
                along.iter().all(|&at| at > reach) || along.iter().all(|&at| at < -reach)
            });
        if is_clear { ControlFlow::Continue(()) } else { ControlFlow::Break(()) }
    })
}

/// Takes an arc in cells, with the `winding` and `joined` of [`Cells::add`].
type Visit<'a> = &'a mut dyn FnMut(&Parabola, i32, bool) -> ControlFlow<()>;

/// Returns whether `visit` broke off.
fn fit_all(region: &Region, view: View, tile: Area, visit: Visit<'_>) -> bool {
    let cell = 1.0 / view.zoom;
    let corner = |x: i64, y: i64| view.origin + Point::new(x as f64, y as f64) * cell;
    let window = Extent { min: corner(tile.left, tile.top), max: corner(tile.right, tile.bottom) };
    let tolerance = (TOLERANCE * cell).max(region.scale() * 1e-13);
    let mut fitter = Fitter { visit, view, window, tolerance, winding: 0, joined: false };
    region.trace(&mut fitter);
    fitter.window.is_nothing()
}

struct Fitter<'a> {
    visit: Visit<'a>,
    view: View,
    window: Extent,
    tolerance: f64,
    /// What the present piece adds to the winding number on its right.
    winding: i32,
    /// Whether the next arc continues the piece.
    joined: bool,
}

/// A point of a curve, and the normal there on screen, of any length.
#[derive(Clone, Copy)]
struct Knot {
    at: Point,
    normal: Point,
}

impl Pen for Fitter<'_> {
    fn window(&self) -> Extent {
        self.window
    }

    fn piece(&mut self, Piece { mut ends, curve }: Piece<'_>) {
        let upwards = ends[0].y > ends[1].y;
        (self.winding, self.joined) = (if upwards { 1 } else { -1 }, false);
        let Some((curve, normals)) = curve else {
            ends.swap(0, usize::from(upwards));
            return self.add_line(ends[0], ends[1]);
        };
        let mut knots = [0, 1].map(|end| Knot { at: ends[end], normal: normals[end] });
        knots.swap(0, usize::from(upwards));
        self.fit(curve, normals[0] + normals[1], knots, 0);
    }
}

impl Fitter<'_> {
    fn meets(&self, top: Point, bottom: Point) -> bool {
        let Extent { min, max } = self.window;
        bottom.y >= min.y
            && top.y <= max.y
            && top.x.max(bottom.x) >= min.x
            && top.x.min(bottom.x) <= max.x
    }

    /// All the arc's normals have the signs of `signs`.
    fn fit(&mut self, curve: &Offset, signs: Point, [top, bottom]: [Knot; 2], depth: u32) {
        let (chord, tolerance) = (bottom.at - top.at, self.tolerance);
        if !self.meets(top.at, bottom.at) || chord.x.abs() + chord.y < tolerance {
            return self.add_line(top.at, bottom.at);
        }
        let normal = Point::new(chord.y.copysign(signs.x), chord.x.copysign(signs.y));
        let apex = within(curve.at(curve.oval.to_own(normal)), top.at, bottom.at);
        let control = apex * 2.0 - (top.at + bottom.at) * 0.5;

        let is_near = |point: Point, line: Knot, limit: f64| {
            let distance = (point - line.at).dot(line.normal);
            distance * distance <= limit * limit * line.normal.dot(line.normal)
        };
        let flat = is_near(apex, Knot { at: top.at, normal }, tolerance / 8.0);
        if flat
            || (is_near(control, top, tolerance) && is_near(control, bottom, tolerance))
            || depth == 64
        {
            return self.add(top.at, within(control, top.at, bottom.at), bottom.at);
        }
        let middle = Knot { at: apex, normal };
        self.fit(curve, signs, [top, middle], depth + 1);
        self.fit(curve, signs, [middle, bottom], depth + 1);
    }

    fn add_line(&mut self, top: Point, bottom: Point) {
        self.add(top, (top + bottom) * 0.5, bottom);
    }

    fn add(&mut self, top: Point, control: Point, bottom: Point) {
        let [top, control, bottom] =
            [top, control, bottom].map(|point| (point - self.view.origin) * self.view.zoom);
        if (self.visit)(&Parabola { top, control, bottom }, self.winding, self.joined).is_break() {
            self.window = Extent::NOTHING;
        }
        self.joined = true;
    }
}

/// Holds a point to an arc's bounding box, so that rounding cannot make the arc turn back.
fn within(point: Point, top: Point, bottom: Point) -> Point {
    let (left, right) = if top.x < bottom.x { (top.x, bottom.x) } else { (bottom.x, top.x) };
    Point::new(clamp(point.x, left, right), clamp(point.y, top.y, bottom.y))
}
