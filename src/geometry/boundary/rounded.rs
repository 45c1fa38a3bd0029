//! The boundary of a rounded rectangle: four sides, and four quarters of one ellipse.
//!
//! As a map of complex numbers, the rectangle's matrix is z ↦ p·z + q·z̄. It takes the unit circle to
//! the ellipse with semi-axes |p| + |q| and |p| − |q|, whose first axis lies midway between the
//! directions of p and q. The image of 1 is where t is the angle from that axis to p.

use super::pen::Pen;
use super::piece::{Curve, Piece, Turn};
use super::place::Spot;
use crate::geometry::position::quadrant_of;
use crate::geometry::{Oval, Point, Rounded};
use crate::math::most;

pub(super) fn trace(region: &Rounded, pen: &mut dyn Pen) {
    let region = &region.clockwise();
    trace_loop(region, 0.0, pen);
    if let Some(width) = region.border {
        trace_loop(region, width, pen);
    }
}

/// Traces the edge that lies `inset` within the outline: backwards, unless that is 0.
fn trace_loop(region: &Rounded, inset: f64, pen: &mut dyn Pen) {
    let (radius, [across, down]) = (most(region.radius - inset, 0.0), region.axes);
    // Along each axis: an edge, the two centres of its corners, and the other edge.
    let stops = |size: f64| [inset, inset + radius, size - (inset + radius), size - inset];
    let [left, west, east, right] = stops(region.size.x).map(|x| region.corner + across * x);
    let [top, north, south, foot] = stops(region.size.y).map(|y| down * y);
    // Each corner's start, its centre and its end, from the lower right one on.
    let corners = [
        [right + south, east + south, east + foot],
        [west + foot, west + south, left + south],
        [left + north, west + north, west + top],
        [east + top, east + north, right + north],
    ];
    let is_hole = inset > 0.0;
    let (mut last, mut ellipse) = (right + north, None);
    for (quarter, &[start, center, end]) in corners.iter().enumerate() {
        let [from, to] = in_order([last, start], is_hole);
        pen.line(from, to);
        last = end;
        let ends = in_order([start, end], is_hole);
        if radius == 0.0 || pen.takes_turn(&Turn::quarter(ends, center)) {
            continue;
        }
        let (oval, first) = *ellipse.get_or_insert_with(|| corner_ellipse(region.axes, radius));
        let unit = (0..quarter).fold(first, |unit, _| unit.turned());
        let (oval, quadrant) = (&Oval { center, ..oval }, quadrant_of(unit));
        let (from, to) =
            (Spot::new(oval, quadrant, unit), Spot::new(oval, quadrant + 1, unit.turned()));
        let spots = in_order([&from, &to], is_hole);
        pen.piece(&Piece { ends, curve: Some(Curve { oval, distance: 0.0, spots }) });
    }
}

fn in_order<T>([first, second]: [T; 2], is_backwards: bool) -> [T; 2] {
    if is_backwards { [second, first] } else { [first, second] }
}

/// The image of a circle, and the (cos t, sin t) of the place that lies along the first of the axes.
#[inline(never)]
fn corner_ellipse([across, down]: [Point; 2], radius: f64) -> (Oval, Point) {
    let (p, q) = ((across - down.turned()) * 0.5, (across + down.turned()) * 0.5);
    let (larger, smaller) = (p.length(), q.length());
    let (p, center, a) = (p * (1.0 / larger), Point::new(0.0, 0.0), (larger + smaller) * radius);
    if smaller == 0.0 {
        return (Oval { center, a, b: a, cos: 1.0, sin: 0.0 }, p);
    }
    // Of the two ways to bisect an angle, this takes the one that loses no digits.
    let q = q * (1.0 / smaller);
    let axis = if p.dot(q) > 0.0 { p + q } else { (p - q).turned() };
    let Point { x: cos, y: sin } = axis * (1.0 / axis.length());
    let b = (across.cross(down) / (larger + smaller) * radius).clamp(1e-30 * a, a);
    let oval = Oval { center, a, b, cos, sin };
    (oval, oval.to_own(p))
}
