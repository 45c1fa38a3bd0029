//! Round-capped strokes: the points within a radius of a finely divided centre line.

use std::f64::consts::PI;

use super::TOLERANCE;
use super::curve::{Curve, Stretch, by_quadrant};
use super::plane::{Cell, HalfPlane, Point};

/// A straight piece of centre line, on screen.
type Segment = [Point; 2];

fn nearest([from, to]: Segment, p: Point) -> Point {
    let along = to - from;
    let share = (p - from).dot(along) / along.dot(along).max(f64::MIN_POSITIVE);
    from + along * share.clamp(0.0, 1.0)
}

pub struct Capsules {
    pub segments: Vec<Segment>,
    pub radius: f64,
}

impl Capsules {
    /// The stretches of a stroke between two signed distances, as far as they can reach `view`.
    pub fn along(
        curve: Curve,
        stretches: &[Stretch],
        [inner, outer]: [f64; 2],
        view: Cell,
    ) -> Self {
        let (middle, radius) = ((inner + outer) / 2.0, (outer - inner) / 2.0);
        let quadrants = stretches.iter().flat_map(|&stretch| by_quadrant(stretch));
        let mut pieces: Vec<Stretch> =
            quadrants.flat_map(|(_, piece)| split_at_cusp(curve, middle, piece)).collect();
        let mut segments = Vec::new();
        while let Some([from, to]) = pieces.pop() {
            // A piece bends one way, so it stays in the triangle of its chord and end tangents.
            let chord = [from, to].map(|t| curve.to_screen(curve.offset(t, middle)));
            let [first, last] = [from, to].map(|t| curve.normal(t));
            let tan_half_bend = first.cross(last).abs() / (1.0 + first.dot(last));
            let bulge = (chord[1] - chord[0]).length() / 2.0 * tan_half_bend;
            let distance = (nearest(chord, view.center) - view.center).length();
            if distance > view.radius() + radius + bulge {
                continue;
            }
            if bulge <= TOLERANCE {
                segments.push(chord);
            } else {
                pieces.extend([[from, (from + to) / 2.0], [(from + to) / 2.0, to]]);
            }
        }
        Self { segments, radius }
    }

    /// Whether a point is on the edge of the nearest capsule. Where two touch, the gap beside it is
    /// too thin to show in an area.
    pub fn is_on_edge(&self, p: Point) -> bool {
        let distances = self.segments.iter().map(|&segment| (nearest(segment, p) - p).length());
        (distances.fold(f64::MAX, f64::min) - self.radius).abs() < 2.0 * TOLERANCE
    }

    /// The covered area of a cell. The cell is halved until it is so small that every capsule's
    /// edge is as good as straight across it, and what they all leave bare is a polygon.
    pub fn area(&self, cell: Cell) -> f64 {
        let (center, margin) = (cell.center, cell.radius());
        let mut segments = Vec::with_capacity(self.segments.len());
        for &segment in &self.segments {
            let distance = (nearest(segment, center) - center).length();
            if distance + margin <= self.radius {
                return cell.area();
            }
            if distance - margin < self.radius {
                segments.push(segment);
            }
        }
        if segments.is_empty() {
            return 0.0;
        }
        if margin * margin > 2.0 * self.radius * TOLERANCE {
            let nearby = Self { segments, ..*self };
            return cell.halves().map(|half| nearby.area(half)).iter().sum();
        }
        let bare = segments.into_iter().fold(cell.polygon(), |bare, segment| {
            let foot = nearest(segment, center);
            let normal = (foot - center).unit();
            bare.cut(HalfPlane { through: foot - normal * self.radius, normal })
        });
        cell.area() - bare.area()
    }
}

/// Splits a piece of one quadrant where the curve moved by `offset` doubles back. That is where
/// the radius of curvature, speed³/ab, equals the distance moved inwards.
fn split_at_cusp(curve: Curve, offset: f64, [from, to]: Stretch) -> Vec<Stretch> {
    let Curve { a, b, .. } = curve;
    let speed = (-offset * a * b).max(0.0).cbrt();
    // NaN if there is no cusp, which then lies in no piece.
    let angle = ((speed * speed - b * b) / (a * a - b * b)).sqrt().asin();
    let tip = PI * ((from + to) / 2.0 / PI).round();
    match [tip - angle, tip + angle].into_iter().find(|&t| from < t && t < to) {
        Some(cusp) => vec![[from, cusp], [cusp, to]],
        None => vec![[from, to]],
    }
}
