//! The boundary of a rounded rectangle: four sides, and four quarters of one ellipse.
//!
//! As a map of complex numbers, the rectangle's matrix is z ↦ p·z + q·z̄. It takes the unit circle to
//! the ellipse with semi-axes |p| + |q| and |p| − |q|, whose first axis lies midway between the
//! directions of p and q. The image of 1 is where t is the angle from that axis to p.

use super::pen::Pen;
use super::piece::{Curve, Piece};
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
    let (radius, Point { x: width, y: height }) = (most(region.radius - inset, 0.0), region.size);
    let (near, right, foot) = (inset + radius, width - inset, height - inset);
    // Each corner's start, its centre and its end, from the lower right one on.
    let corners = [
        [[right, height - near], [width - near, height - near], [width - near, foot]],
        [[near, foot], [near, height - near], [inset, height - near]],
        [[inset, near], [near, near], [near, inset]],
        [[width - near, inset], [width - near, near], [right, near]],
    ];
    let is_hole = inset > 0.0;
    let mut arc = (radius > 0.0).then(|| corner_ellipse(region.axes, radius));
    let mut last = region.at(right, near);
    for [start, center, end] in corners {
        let (start, end) = (region.at(start[0], start[1]), region.at(end[0], end[1]));
        if is_hole {
            pen.line(start, last)
        } else {
            pen.line(last, start)
        }
        last = end;
        let Some((oval, unit)) = &mut arc else { continue };
        oval.center = region.at(center[0], center[1]);
        let (oval, quadrant) = (&*oval, quadrant_of(*unit));
        let (from, to) =
            (&Spot::new(oval, quadrant, *unit), &Spot::new(oval, quadrant + 1, unit.turned()));
        let (ends, spots) =
            if is_hole { ([end, start], [to, from]) } else { ([start, end], [from, to]) };
        pen.piece(&Piece { ends, curve: Some(Curve { oval, distance: 0.0, spots }) });
        *unit = unit.turned();
    }
}

/// The image of a circle, and the (cos t, sin t) of the place that lies along the first of the axes.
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
