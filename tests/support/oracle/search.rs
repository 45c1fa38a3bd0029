//! Nearest points and collisions by brute force: dense samples, then ever finer ones.

use std::f64::consts::{FRAC_PI_2, TAU};

use super::curve::Curve;
use super::plane::{Point, point};

/// The least value of a function of an angle, and where it is. Every dip that an even sampling
/// shows is narrowed down by thirds.
pub fn least(function: impl Fn(f64) -> f64) -> (f64, f64) {
    const SAMPLES: usize = 1440;
    let step = TAU / SAMPLES as f64;
    let values: Vec<f64> = (0..SAMPLES).map(|i| function(i as f64 * step)).collect();
    let mut dips: Vec<usize> = (0..SAMPLES)
        .filter(|&i| {
            values[i] <= values[(i + 1) % SAMPLES].min(values[(i + SAMPLES - 1) % SAMPLES])
        })
        .collect();
    // A function that is level but for rounding has hundreds.
    dips.sort_by(|&i, &j| values[i].total_cmp(&values[j]));
    let narrowed = dips.into_iter().take(8).map(|i| {
        let (mut low, mut high) = ((i as f64 - 1.0) * step, (i as f64 + 1.0) * step);
        for _ in 0..70 {
            let third = (high - low) / 3.0;
            if function(low + third) < function(high - third) {
                high -= third;
            } else {
                low += third;
            }
        }
        (function(low), low)
    });
    narrowed.min_by(|a, b| a.0.total_cmp(&b.0)).expect("a periodic function has a dip")
}

/// The distance from a point on screen to the curve, without its sign.
pub fn gap(curve: Curve, p: Point) -> f64 {
    least(|t| (curve.to_screen(curve.at(t)) - p).length()).0
}

/// The moves of one ellipse that leave it overlapping another, as a convex polygon. Its sides are
/// those of two polygons inscribed in the ellipses, sorted by direction and laid end to end.
pub struct Moves(Vec<Point>);

impl Moves {
    /// An inscribed polygon lies within 3·10⁻⁷ of the larger radius of its ellipse.
    const SIDES: usize = 4096;

    pub fn new(moving: Curve, fixed: Curve) -> Self {
        let mut sides = Vec::new();
        for curve in [moving, fixed] {
            let centered = Curve { center: point(0.0, 0.0), ..curve };
            let corner = |i: usize| {
                centered.to_screen(curve.at(FRAC_PI_2 * (4 * i) as f64 / Self::SIDES as f64))
            };
            sides.extend((0..Self::SIDES).map(|i| corner(i + 1) - corner(i)));
        }
        let mut sides: Vec<_> =
            sides.into_iter().map(|side| (side.y.atan2(side.x), side)).collect();
        sides.sort_by(|a, b| a.0.total_cmp(&b.0));
        let mut corners = vec![point(0.0, 0.0)];
        for (_, side) in sides {
            corners.push(corners[corners.len() - 1] + side);
        }
        // It is symmetric about the move that would bring the centres together.
        let middle = |along: fn(&Point) -> f64| {
            let values = || corners.iter().map(along);
            values().fold(0.0, f64::min).midpoint(values().fold(0.0, f64::max))
        };
        let shift = fixed.center - moving.center - point(middle(|p| p.x), middle(|p| p.y));
        Self(corners.into_iter().map(|corner| corner + shift).collect())
    }

    /// How deep the two overlap after a move, or less than 0 by how far they are apart.
    pub fn depth(&self, moved: Point) -> f64 {
        let (mut nearest, mut inside) = (f64::INFINITY, false);
        for (&from, &to) in self.0.iter().zip(self.0.iter().cycle().skip(1)) {
            let (from, to) = (from - moved, to - moved);
            let side = to - from;
            let share = (-from.dot(side) / side.dot(side).max(f64::MIN_POSITIVE)).clamp(0.0, 1.0);
            nearest = nearest.min((from + side * share).length());
            inside ^= (from.y > 0.0) != (to.y > 0.0) && from.x - from.y * side.x / side.y > 0.0;
        }
        if inside { nearest } else { -nearest }
    }
}
