//! The bounds of hard strokes, arcs and pies.
//!
//! Where a ray meets the curve at a glancing angle, half a pixel's rounding moves a slice's end by
//! many pixels. So its runs are looked at, unless it has more rows than any canvas.

use core::f64::consts::TAU;

use crate::area::{Area, MAX_SIDE};
use crate::math::reduced;
use crate::shape::{Cut, Kind};
use crate::{Ellipse, Rect, Span};

/// `visit_spans` gives the cut's spans within a clip.
pub(in crate::raster) fn of(
    cut: &Cut,
    visit_spans: impl FnOnce(Area, &mut dyn FnMut(Span)),
) -> Area {
    let whole = super::bounds(&cut.fill);
    if cut.is_whole() && cut.fill.is_upright() {
        return whole;
    }
    if whole.height() > MAX_SIDE as i64 {
        return if cut.is_whole() { whole } else { estimate(cut).intersect(whole) };
    }
    let mut lit = Rect::default();
    visit_spans(whole, &mut |span| {
        lit = lit.union(Rect::new(span.x(), span.y(), span.width(), 1));
    });
    lit.into()
}

/// The bounds of a smooth ring segment that holds the centre of every lit pixel.
fn estimate(cut: &Cut) -> Area {
    /// The segment is measured at this radius, so that its bounds fit a `Rect`.
    const RADIUS: f64 = (1 << 24) as f64;
    let [a, b] = cut.fill.axes().map(|axis| f64::from(axis.max(1)) / 2.0);
    let (longer, shorter) = (a.max(b), a.min(b));
    // Scaling an ellipse moves no part of its curve less than it moves the minor axis's end.
    let (outer, inner) = (1.0 + 1.0 / shorter, 1.0 - f64::from(cut.width) / shorter);
    let unit = longer * outer / RADIUS;
    let ellipse = Ellipse::at([0.0; 2], [a, b].map(|radius| (radius * outer / unit) as f32));
    let hole = (inner / outer - 1e-6) as f32;
    // The rays are moved apart by more than a wedge is widened.
    let slack = 3e-5_f32.copysign(cut.sweep);
    let start = reduced(cut.start) % TAU;
    let segment = ellipse.rotated(cut.fill.angle).ring_segment(
        hole,
        start as f32 - slack,
        cut.sweep + 2.0 * slack,
    );
    let Kind::Smooth(segment) = segment.0 else { return Area::EMPTY };
    let found = Area::of_extent(segment.region().extent());
    // Rounding the radii to `f32` moves the curve by a unit at most.
    let range = |center: i64, start: i64, end: i64| {
        let center = (center + 1) as f64 / 2.0;
        center + (start - 2) as f64 * unit - 1.0..center + (end + 2) as f64 * unit + 1.0
    };
    Area::covering(
        range(cut.fill.cx, found.left, found.right),
        range(cut.fill.cy, found.top, found.bottom),
    )
}
