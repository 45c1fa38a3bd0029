//! The true region of a smooth shape, and its area within any rectangle.

use ellipsa::Rect;

use super::capsules::Capsules;
use super::curve::{Curve, Stretch, rising};
use super::dashes::dashes;
use super::plane::{Cell, HalfPlane, Point, point};
use crate::support::figure::{Figure, Form, Pen};
use crate::support::picture::Pixel;

/// Convex parts that do not overlap, each the meet of some half planes.
type Parts = Vec<Vec<HalfPlane>>;

pub struct Region {
    curve: Curve,
    kind: Kind,
}

enum Kind {
    /// Parts of the unit disc less a hole of some radius, in the frame where the ellipse is that disc.
    Disc(Parts, f64),
    /// Parts of the band between two signed distances, in the ellipse's own frame.
    Band(Parts, [f64; 2]),
    Round(Capsules),
}

impl Region {
    /// The figure's region, valid within `view`.
    pub fn new(figure: &Figure, view: Rect) -> Self {
        let curve = Curve::of(figure);
        let (ends, whole) = curve.ends(figure.form.slice());
        let hole = if let Form::Ring(hole, _) = figure.form { hole.into() } else { 0.0 };
        let kind = match figure.form {
            Form::Stroke(pen) | Form::Arc(_, pen) => stroke(curve, (ends, whole), pen, view.into()),
            Form::Pie(_) | Form::Ring(..) if !whole => Kind::Disc(wedge(rising(ends)), hole),
            Form::Chord(_) if !whole => Kind::Disc(segment(rising(ends)), hole),
            _ => Kind::Disc(vec![Vec::new()], hole),
        };
        Self { curve, kind }
    }

    pub fn area(&self, cell: Cell) -> f64 {
        let curve = self.curve;
        let own = || cell.polygon().map(|corner| curve.to_own(corner));
        match &self.kind {
            &Kind::Disc(ref parts, hole) => {
                let polygon = own().map(|corner| curve.to_unit(corner));
                let areas = parts.iter().map(|part| polygon.cut_all(part)).map(|piece| {
                    let in_hole =
                        || piece.map(|p| p * hole.recip()).area_in_unit_disc() * hole * hole;
                    piece.area_in_unit_disc() - if hole > 0.0 { in_hole() } else { 0.0 }
                });
                areas.sum::<f64>() * curve.a * curve.b
            }
            &Kind::Band(ref parts, [inner, outer]) => {
                let distance = curve.distance(curve.to_own(cell.center));
                if distance < inner - cell.radius() || distance > outer + cell.radius() {
                    return 0.0;
                }
                let polygon = own();
                let pieces = parts.iter().map(|part| polygon.cut_all(part));
                pieces
                    .map(|piece| {
                        curve.area_below(outer, piece.clone()) - curve.area_below(inner, piece)
                    })
                    .sum()
            }
            Kind::Round(capsules) => capsules.area(cell),
        }
    }

    /// A pixel's coverage, in steps of 1/255.
    pub fn coverage(&self, pixel: Pixel) -> f64 {
        255.0 * self.area(Cell::square(Point::center_of(pixel), 1.0))
    }

    /// Whether the region holds a point, or `None` if an edge passes within `margin` of it.
    pub fn holds(&self, p: Point, margin: f64) -> Option<bool> {
        if matches!(&self.kind, Kind::Round(capsules) if capsules.is_on_edge(p)) {
            return None;
        }
        let cell = Cell::square(p, 2.0 * margin);
        let share = self.area(cell) / cell.area();
        // A pinhole takes too little of the cell to show in its area.
        let from_center = self.curve.to_unit(self.curve.to_own(p)).length();
        let in_hole = matches!(self.kind, Kind::Disc(_, hole) if from_center < 2.0 * hole);
        let pinhole = in_hole && share > 0.5 && (p - self.curve.center).length() < margin;
        // So does a sliver that ends on the point.
        let on_curve = matches!(self.kind, Kind::Disc(..)) && (from_center - 1.0).abs() < 1e-6;
        (share.min(1.0 - share) < 1e-6 && !pinhole && !(on_curve && share < 0.5))
            .then_some(share > 0.5)
    }
}

/// A wedge in two halves, so that each is convex.
fn wedge([from, to]: Stretch) -> Parts {
    let side = |t: f64, direction: f64| HalfPlane {
        through: point(0.0, 0.0),
        normal: Point::at_angle(t).turned() * direction,
    };
    let middle = (from + to) / 2.0;
    vec![vec![side(from, -1.0), side(middle, 1.0)], vec![side(middle, -1.0), side(to, 1.0)]]
}

fn segment([from, to]: Stretch) -> Parts {
    let normal = Point::at_angle((from + to) / 2.0) * -1.0;
    vec![vec![HalfPlane { through: Point::at_angle(from), normal }]]
}

fn stroke(curve: Curve, (ends, whole): (Stretch, bool), pen: Pen, view: Cell) -> Kind {
    let stretches = match pen.dashes.filter(|&[_, off]| off > 0.0) {
        Some(pattern) => {
            let near = (curve.to_own(view.center), view.radius() + f64::from(pen.width));
            let lengths = [pattern[0], pattern[1], pen.offset].map(f64::from);
            dashes(curve, (ends, whole), lengths, pen.round, near)
        }
        None if whole => return Kind::Band(vec![Vec::new()], pen.edges()),
        None if ends[0] == ends[1] => Vec::new(),
        None => vec![ends],
    };
    if pen.round {
        Kind::Round(Capsules::along(curve, &stretches, pen.edges(), view))
    } else {
        let parts = stretches.into_iter().flat_map(|stretch| curve.nearest_to(stretch));
        Kind::Band(parts.collect(), pen.edges())
    }
}
