//! The area of a line's stroke or of a rounded rectangle in a cell, by cutting the cell into parts
//! that each meet only a band or a disc.

use super::plane::{Cell, HalfPlane, Point, Polygon, point};
use crate::support::figure::Pen;
use crate::support::flat::Flat;

impl Flat {
    pub fn area(&self, cell: Cell) -> f64 {
        match *self {
            Self::Line { ends, pen } => stroke(ends.map(Point::from), pen, cell),
            Self::Panel { rect, radius, angle, border, matrix } => {
                let ([x, y, width, height], [a, b, c, d, e, f]) =
                    (rect.map(f64::from), matrix.map(f64::from));
                let (half, across, scale) =
                    (point(width, height) * 0.5, Point::at_angle(angle.into()), a * d - b * c);
                if scale == 0.0 {
                    return 0.0;
                }
                let own = cell.polygon().map(|at| {
                    let at = at - point(e, f);
                    let at = point(d * at.x - c * at.y, a * at.y - b * at.x) * scale.recip()
                        - point(x, y)
                        - half;
                    point(at.dot(across), at.dot(across.turned()))
                });
                let radius = f64::from(radius).min(half.x).min(half.y);
                let hole = border.map_or(f64::MAX, f64::from);
                let inner = rounded(&own, half - point(hole, hole), (radius - hole).max(0.0));
                // Under a mirror, both factors are negative.
                (rounded(&own, half, radius) - inner) * scale
            }
        }
    }
}

/// The part with x, or with y, between two values.
fn between(polygon: &Polygon, axis: Point, [from, to]: [f64; 2]) -> Polygon {
    let planes = [(from, -1.0), (to, 1.0)]
        .map(|(at, way)| HalfPlane { through: axis * at, normal: axis * way });
    polygon.cut_all(&planes)
}

fn in_box(polygon: &Polygon, xs: [f64; 2], ys: [f64; 2]) -> Polygon {
    between(&between(polygon, point(1.0, 0.0), xs), point(0.0, 1.0), ys)
}

fn in_disc(polygon: &Polygon, center: Point, radius: f64) -> f64 {
    polygon.map(|at| (at - center) * radius.recip()).area_in_unit_disc() * radius * radius
}

/// The area in a rounded rectangle about the origin.
fn rounded(polygon: &Polygon, half: Point, radius: f64) -> f64 {
    if half.x <= 0.0 || half.y <= 0.0 {
        return 0.0;
    }
    let mut area = in_box(polygon, [-half.x, half.x], [-half.y, half.y]).area();
    let ends = |half: f64| {
        [(radius - half, [-half, radius - half]), (half - radius, [half - radius, half])]
    };
    for ((x, xs), (y, ys)) in ends(half.x).into_iter().flat_map(|x| ends(half.y).map(|y| (x, y))) {
        if radius > 0.0 {
            let corner = in_box(polygon, xs, ys);
            area -= corner.area() - in_disc(&corner, point(x, y), radius);
        }
    }
    area
}

fn stroke([from, to]: [Point; 2], pen: Pen, cell: Cell) -> f64 {
    let (length, radius) = ((to - from).length(), f64::from(pen.width) / 2.0);
    let way = if length > 0.0 { (to - from).unit() } else { point(1.0, 0.0) };
    // y is to the right of the way, which is the inside.
    let middle = if length > 0.0 { -(pen.edges()[0] + pen.edges()[1]) / 2.0 } else { 0.0 };
    let own = cell
        .polygon()
        .map(|at| point((at - from).dot(way), (at - from).dot(way.turned()) - middle));
    let (along, size) = ((cell.center - from).dot(way), from.length().max(to.length()));
    let dashes = dashes(length, size, pen, [along - cell.radius(), along + cell.radius()]);

    let band = |xs| in_box(&own, xs, [-radius, radius]);
    let mut area: f64 = dashes.iter().map(|&dash| band(dash).area()).sum();
    for (i, &[start, end]) in dashes.iter().enumerate().filter(|_| pen.round) {
        // Each cap has the half of its gap that is nearer to it.
        let before = i.checked_sub(1).map_or(start - radius, |i| (dashes[i][1] + start) / 2.0);
        let after = dashes.get(i + 1).map_or(end + radius, |next| (end + next[0]) / 2.0);
        area += in_disc(&band([before, start]), point(start, 0.0), radius);
        area += in_disc(&band([end, after]), point(end, 0.0), radius);
    }
    area
}

/// The dashes of a length that are in or next to a stretch of it.
fn dashes(length: f64, size: f64, pen: Pen, near: [f64; 2]) -> Vec<[f64; 2]> {
    let Some([on, off]) = pen.dashes.map(|lengths| lengths.map(f64::from)) else {
        return vec![[0.0, length]];
    };
    let (period, shift) = (on + off, f64::from(pen.offset).rem_euclid(on + off));
    let rounding = if pen.round { (4e-6 * (size + length)).min(period / 1e3) } else { 0.0 };
    let [first, last] = near.map(|at| (at.clamp(0.0, length) / period) as i64);
    let starts = (first - 3..last + 3).map(|dash| shift + dash as f64 * period);
    let reaches =
        |start: f64| start >= 0.0 || start + on > if on > 0.0 { rounding } else { -rounding };
    let drawn = starts.filter(|&start| reaches(start) && start <= length + rounding);
    drawn.map(|start| [start, start + on].map(|at| at.clamp(0.0, length))).collect()
}
