//! Which pixels of a gradient `f32` can place. The others are placed in `f64`, which is slower.
//!
//! Its error grows with the distance from the centre, and shows only among close stops. So the choice
//! is made by the pixel's place, and a shape costs no more for reaching far beyond the canvas.

use core::f64::consts::TAU;

use crate::Shape;
use crate::area::Area;
use crate::math::{least, most};
use crate::paint::gradient::{Course, Graded};
use crate::shape::Frame;

/// Within this many pixels of the centre, `f32` places a pixel to 1/64 of its width.
const NEAR: f64 = 8192.0;
/// It is off by under 10⁻⁶ of the shape's reach, or of a radian. In a segment that is longer than
/// this share of either, that does not show.
const GENTLE: f64 = 0.01;
/// Its squares and products hold reaches and positions up to this.
const HUGE: f64 = 1e9;

/// The pixels that `f32` is enough for, unless that is all of them.
pub(in crate::paint) fn single_area(shape: &Shape, frame: &Frame, graded: &Graded) -> Option<Area> {
    let (half, stops) = (shape.rough_box().1, graded.gradient.stops());
    let reach = most(half.x, half.y);
    if reach > HUGE || stops.iter().any(|(position, _)| position.get().abs() > HUGE) {
        return Some(Area::EMPTY);
    }
    // Across the ellipse from a focus, the measure is a difference that keeps this share of its terms.
    let kept = match graded.course {
        Course::Focal { .. } => 1.0 - graded.course.focus().length(),
        _ => 1.0,
    };
    let near = NEAR * kept;
    if reach <= near {
        return None;
    }
    let [p, q] = frame.radii;
    let scale = match graded.course {
        Course::Sweep { sweep, .. } => least(sweep.get().abs(), TAU),
        _ => p.cross(q).abs() / most(p.length(), q.length()) / reach * least(10.0 * kept, 1.0),
    };
    let (x, y) = (frame.center.x, frame.center.y);
    (graded.gradient.shortest_segment() * scale < GENTLE)
        .then(|| Area::covering(x - near..x + near, y - near..y + near))
}

/// The four parts of `whole` that lie round `inner`. Any may be empty.
pub(in crate::paint) fn around(inner: Area, whole: Area) -> [Area; 4] {
    [
        Area { bottom: inner.top, ..whole },
        Area { top: inner.bottom, ..whole },
        Area { left: whole.left, right: inner.left, ..inner },
        Area { left: inner.right, right: whole.right, ..inner },
    ]
}
