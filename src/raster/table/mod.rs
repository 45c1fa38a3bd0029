//! Smooth fills and gentle strokes, by exact area from two tables.
//!
//! Let Q(x, y) be the area of a convex region that lies left of x and above y. A pixel's coverage
//! is Q at its four corners, with alternating signs, and Q separates into one table over columns
//! and one over rows. So the square roots and arcsines are one a row and one a column, and a pixel
//! costs a few integer compares, selects and adds. A stroke is one convex region less another.
//!
//! [`convex`] has the integrals, [`corners`] makes the tables, [`coverage`] takes Q from them, and
//! [`bands`] chooses which pixels need Q. For a [`narrow`] shape it is quicker not to choose.

mod bands;
mod cache;
mod convex;
mod corners;
mod coverage;
mod narrow;
mod trig;

use super::Sink;
use crate::area::Area;
use crate::geometry::{Oval, Part};
use crate::shape::Section;
use crate::simd::Lanes;
use convex::Convex;
use corners::FEW_LINES;
use narrow::Narrow;

/// Radii from here to there keep every table entry accurate to a small part of 1/255.
const THINNEST: f32 = 1e-3;
const LARGEST: f32 = 1_048_576.0;

/// Measured: a turned stroke takes twice the work for each entry, and beyond this radius chords are
/// quicker.
const LARGEST_TURNED: f32 = 24.0;

/// Whether the tables can draw this shape to full accuracy, and sooner than chords.
#[inline(always)]
pub(super) fn suits(shape: &Section) -> bool {
    let (rx, ry) = (shape.ellipse.rx, shape.ellipse.ry);
    let (a, b) = if rx > ry { (rx, ry) } else { (ry, rx) };
    if shape.part != Part::Whole || b < THINNEST || a > LARGEST {
        return false;
    }
    shape.stroke.is_none_or(|stroke| {
        let (outer, inner) = stroke.reach();
        let suits = |distance| Convex::suits(a.into(), b.into(), distance);
        stroke.off == 0.0
            && stroke.width < LARGEST
            && (a <= LARGEST_TURNED || a == b || shape.ellipse.angle == 0.0)
            && suits(outer)
            && (!has_hole(shape) || suits(-inner))
    })
}

#[inline(always)]
fn has_hole(shape: &Section) -> bool {
    let b = shape.ellipse.rx.min(shape.ellipse.ry);
    shape.stroke.is_some_and(|stroke| stroke.reach().1 < f64::from(b))
}

#[inline(always)]
pub(super) fn scan<L: Lanes>(shape: &Section, sink: impl Sink<L>) {
    if has_hole(shape) {
        outline!(L, |shape, sink| scan_curves::<L, 2>(shape, sink));
    } else {
        outline!(L, |shape, sink| scan_curves::<L, 1>(shape, sink));
    }
}

/// Covers what is inside the outer curve and, if there are two, not inside the inner one.
#[inline(always)]
fn scan_curves<L: Lanes, const CURVES: usize>(shape: &Section, sink: impl Sink<L>) {
    let (outer, inner) = shape.stroke.map_or((0.0, 0.0), |stroke| stroke.reach());
    let distances = [outer, -inner];
    let oval = Oval::from(shape.ellipse);
    let (center, extents) = (oval.center, oval.half_extents());
    let (x, y) = (extents.x + distances[0], extents.y + distances[0]);
    let visible = Area::covering(center.x - x..center.x + x, center.y - y..center.y + y)
        .intersect(sink.clip());
    if visible.is_empty() {
        return;
    }
    let narrow = Narrow::fit(visible, &sink);
    let mut curves = [Convex::BLANK; CURVES];
    for (convex, distance) in curves.iter_mut().zip(distances) {
        convex.set(&oval, extents, distance);
    }
    let curves = &curves;
    match narrow {
        Some(narrow) if visible.height() < FEW_LINES as i64 && curves[0].is_small() => {
            narrow.scan::<L, CURVES, FEW_LINES>(curves, sink)
        }
        Some(narrow) => narrow.scan::<L, CURVES, 64>(curves, sink),
        None => outline!(L, |curves, sink| bands::scan(curves, visible, sink)),
    }
}
