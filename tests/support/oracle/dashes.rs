//! Length along an ellipse by quadrature, and where that puts the dashes.

use std::f64::consts::{FRAC_PI_2, PI};

use super::curve::{Curve, Stretch};
use super::plane::{Point, point};

/// Converts between t and the length from t = 0.
pub struct Ruler {
    curve: Curve,
    /// Values of t in the first quadrant with their lengths. They crowd towards both axes, since
    /// a needle's speed has a near-kink at its tip.
    marks: Vec<(f64, f64)>,
}

impl Ruler {
    pub fn new(curve: Curve) -> Self {
        let margins = (0..100).map(|step| FRAC_PI_2 / 2.0 * 0.8_f64.powi(step)).chain([0.0]);
        let mut knots: Vec<f64> = margins.flat_map(|t| [t, FRAC_PI_2 - t]).collect();
        knots.sort_by(f64::total_cmp);
        let mut ruler = Self { curve, marks: vec![(0.0, 0.0)] };
        for t in knots {
            let length = ruler.length_from(ruler.marks[ruler.marks.len() - 1], t);
            ruler.marks.push((t, length));
        }
        ruler
    }

    /// Five-point Gauss-Legendre quadrature from a mark up to `t`.
    fn length_from(&self, (start, length): (f64, f64), t: f64) -> f64 {
        const NODES: [(f64, f64); 5] = [
            (-0.906_179_845_938_664, 0.236_926_885_056_189_1),
            (-0.538_469_310_105_683_1, 0.478_628_670_499_366_5),
            (0.0, 0.568_888_888_888_888_9),
            (0.538_469_310_105_683_1, 0.478_628_670_499_366_5),
            (0.906_179_845_938_664, 0.236_926_885_056_189_1),
        ];
        let half = (t - start) / 2.0;
        let speed = |t: f64| point(self.curve.a * t.sin(), self.curve.b * t.cos()).length();
        let terms = NODES.map(|(node, weight)| weight * speed(start + half * (1.0 + node)));
        length + half * terms.iter().sum::<f64>()
    }

    fn half_turn(&self) -> f64 {
        2.0 * self.marks[self.marks.len() - 1].1
    }

    pub fn length_at(&self, t: f64) -> f64 {
        let half_turns = (t / PI).round();
        let rest = t - half_turns * PI;
        let mark = self.marks[self.marks.partition_point(|mark| mark.0 <= rest.abs()) - 1];
        half_turns * self.half_turn() + self.length_from(mark, rest.abs()).copysign(rest)
    }

    /// The inverse of [`Self::length_at`], by bisection between two marks.
    pub fn parameter_at(&self, length: f64) -> f64 {
        let half_turns = (length / self.half_turn()).round();
        let rest = length - half_turns * self.half_turn();
        let next =
            self.marks.partition_point(|mark| mark.1 <= rest.abs()).min(self.marks.len() - 1);
        let mark = self.marks[next - 1];
        let (mut low, mut high) = (mark.0, self.marks[next].0);
        for _ in 0..40 {
            let middle = (low + high) / 2.0;
            if self.length_from(mark, middle) < rest.abs() {
                low = middle;
            } else {
                high = middle;
            }
        }
        half_turns * PI + low.copysign(rest)
    }
}

/// The dashes of an arc or a whole turn, leaving out those that stay `reach` away from `near`. A
/// `round` one that starts within `f32` rounding of the arc's end leaves a dot there.
pub fn dashes(
    curve: Curve,
    (ends, whole): (Stretch, bool),
    [on, off, offset]: [f64; 3],
    round: bool,
    (near, reach): (Point, f64),
) -> Vec<Stretch> {
    let ruler = Ruler::new(curve);
    let [start, end] = ends.map(|t| ruler.length_at(t));
    let total = (end - start).abs();
    let periods = total / (on + off);
    let scale = if whole { periods / periods.round().max(1.0) } else { 1.0 };
    let (on, period, shift) = (on * scale, (on + off) * scale, offset.rem_euclid(on + off) * scale);
    // A whole turn's last dash runs on into the next turn. An arc cuts off a dash at either end.
    let (count, origin, limit) = match whole {
        true => (periods.round().max(1.0), shift, f64::INFINITY),
        false => (periods.ceil() + 2.0, shift - period, total),
    };
    let rounding = (4e-6 * (curve.a.max(curve.b) + total)).min(period / 1e3);
    let rounding = if round { rounding } else { 0.0 };
    let parameter =
        |along: f64| ruler.parameter_at(start + along.clamp(0.0, limit).copysign(end - start));

    let mut found = Vec::new();
    let mut groups = vec![(0.0, count)];
    while let Some((first, count)) = groups.pop() {
        let middle = curve.at(parameter(origin + (first + count / 2.0) * period));
        if count == 0.0 || (middle - near).length() > reach + count * period / 2.0 {
            continue;
        }
        let from = origin + first * period;
        if count > 1.0 {
            let half = (count / 2.0).floor();
            groups.extend([(first, half), (first + half, count - half)]);
        } else if from < limit + rounding
            && (from >= 0.0 || from + on >= if on > 0.0 { rounding } else { -rounding })
        {
            found.push([from, from + on].map(parameter));
        }
    }
    found
}
