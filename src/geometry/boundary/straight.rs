//! The boundary of a stroke along a line: a loop for each dash that comes near a window.

use super::caps::{Cap, Lens};
use super::pen::Pen;
use crate::geometry::spacing::{NOTCH, Spacing};
use crate::geometry::{Extent, Point, Straight};
use crate::math::{least, most};

pub(super) fn trace(line: &Straight, pen: &mut dyn Pen) {
    let spacing = line.spacing.filter(|spacing| line.tone.is_none() && spacing.count > 1);
    let Some(spacing) = spacing.filter(|spacing| !are_filled(line, spacing)) else {
        return trace_whole(line, pen);
    };
    let [start, end] = stretch_beside(line, pen.window());
    if start > end {
        return;
    }
    // A point is in some dash if it is in the nearest, so one more on either side is enough.
    let (first, last) = (spacing.near(start).saturating_sub(1), spacing.near(end));
    let (last, mut before) = ((last + 1).min(spacing.count - 1), None);
    for dash in first..=last {
        let ends = spacing.ends(dash);
        let after = (line.band.round && dash < last)
            .then(|| cap(line, ends[1]).lens(&cap(line, spacing.ends(dash + 1)[0]), true))
            .flatten();
        trace_length(line, pen, ends, [before, after]);
        before = after;
        if pen.window().is_empty() {
            return;
        }
    }
}

/// The smallest rectangle round it.
pub(super) fn extent(line: &Straight) -> Extent {
    let mut extent = Extent::NOTHING;
    trace_whole(line, &mut extent);
    extent
}

/// Traces it from its first dash to its last, with no gaps.
fn trace_whole(line: &Straight, pen: &mut dyn Pen) {
    let ends = match line.spacing.filter(|_| line.tone.is_none()) {
        None => [0.0, line.length],
        Some(Spacing { count: 0, .. }) => return,
        Some(spacing) => {
            // A flat dash that starts at the very end has no area.
            let [start, end] = spacing.ends(spacing.count - 1);
            let is_void = !line.band.round && start == end && spacing.count > 1;
            [spacing.ends(0)[0], spacing.ends(spacing.count - 1 - u64::from(is_void))[1]]
        }
    };
    trace_length(line, pen, ends, [None; 2]);
}

/// Whether round caps leave no notch that shows.
fn are_filled(line: &Straight, spacing: &Spacing) -> bool {
    let off = spacing.period - spacing.on;
    line.band.round && (off * off < 8.0 * NOTCH * line.band.radius() || off < 2.0 * NOTCH)
}

/// From where to where along the line its band meets a window: the furthest that the window's sides
/// get within the band.
fn stretch_beside(line: &Straight, window: Extent) -> [f64; 2] {
    let (Extent { min, max }, start) = (window.grown(1.0), line.at(0.0, line.band.middle()));
    let corners = [min, Point::new(max.x, min.y), max, Point::new(min.x, max.y), min]
        .map(|corner| Point::new(line.along(corner), line.direction.cross(corner - start)));
    let (radius, mut stretch) = (line.band.radius(), [f64::MAX, f64::MIN]);
    for side in corners.windows(2).filter(|_| !window.is_empty()) {
        let (from, way) = (side[0], side[1] - side[0]);
        // Parallel to the line, these are infinite.
        let (one, other) = ((-radius - from.y) / way.y, (radius - from.y) / way.y);
        let shares = [most(least(one, other), 0.0), least(most(one, other), 1.0)];
        for along in shares
            .map(|share| from.x + way.x * share)
            .into_iter()
            .filter(|_| shares[0] <= shares[1])
        {
            stretch = [least(stretch[0], along), most(stretch[1], along)];
        }
    }
    stretch
}

/// Traces one unbroken length, less the lenses before it and after it.
#[inline]
fn trace_length(line: &Straight, pen: &mut dyn Pen, ends: [f64; 2], lenses: [Option<Lens>; 2]) {
    let (start, end) = (cap(line, ends[0]).reversed(), cap(line, ends[1]));
    let close = |pen: &mut dyn Pen, cap: Cap, lens| match line.band.round {
        true => cap.trace(pen, lens),
        false => pen.line(cap.ends[0], cap.ends[1]),
    };
    close(pen, start, lenses[0].map(|lens| lens.later));
    pen.line(start.ends[1], end.ends[0]);
    close(pen, end, lenses[1].map(|lens| lens.earlier));
    pen.line(end.ends[1], start.ends[0]);
}

/// The cap that would end the stroke this far along.
#[inline]
fn cap(line: &Straight, along: f64) -> Cap {
    let (band, side) = (line.band, line.direction.turned() * -1.0);
    let ends = [line.at(along, band.outer), line.at(along, -band.inner)];
    Cap { center: line.at(along, band.middle()), radius: band.radius(), side, ends }
}
