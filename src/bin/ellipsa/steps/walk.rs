//! The textbook walk for one pair of radii, as a sequence of moments to show.

use ellipsa::midpoint::Step;
use ellipsa::{PixelEllipse, Rect, Shape};

use super::departures::{self, Fault};
use super::problem::{Pixel, Problem};

/// The largest radius that is shown. Beyond it, cells are far smaller than a screen's pixels.
pub const MAX_RADIUS: i32 = 1000;

/// A whole walk, for radii up to [`MAX_RADIUS`].
pub struct Walk {
    pub problem: Problem,
    pub rx: i32,
    pub ry: i32,
    pub steps: Vec<Step>,
    /// Pixels of the drawn outline, in the first quadrant, that the walk never visits.
    pub missed: Vec<Pixel>,
    /// Pixels that the walk visits and the drawn outline does not have.
    pub strayed: Vec<Pixel>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Moment {
    /// The walk stands on the step of this index.
    Step(usize),
    /// The walk is over, and the outline is finished.
    Outline,
    /// The rows from the top and the bottom as far as ±y are filled.
    Fill { y: i32 },
}

/// The choice that a step makes between two pixels.
#[derive(Debug, PartialEq)]
pub struct Choice {
    pub outer: Pixel,
    pub inner: Pixel,
    pub midpoint: (f32, f32),
    pub chosen: Pixel,
}

pub fn pixel(step: &Step) -> Pixel {
    (step.x(), step.y())
}

/// A pixel and its images in the other three quadrants, anticlockwise.
pub fn mirrors((x, y): Pixel) -> [Pixel; 4] {
    [(x, y), (-x, y), (-x, -y), (x, -y)]
}

impl Walk {
    pub fn new(problem: Problem) -> Self {
        let with = |fault| {
            let runs = departures::find(problem).filter(|run| run.fault == fault);
            runs.flat_map(|run| run.pixels()).collect()
        };
        let ([rx, ry], steps) = (problem.radii, problem.steps().collect());
        Self { problem, rx, ry, steps, missed: with(Fault::Missed), strayed: with(Fault::Strayed) }
    }

    /// The first quadrant of the drawn outline, each pixel with the region that visits it.
    pub fn outline(&self) -> impl Iterator<Item = (Pixel, Option<u8>)> {
        let walked = self.steps.iter().map(|step| (pixel(step), Some(step.region())));
        let kept = walked.filter(|(pixel, _)| !self.strayed.contains(pixel));
        kept.chain(self.missed.iter().map(|&pixel| (pixel, None)))
    }

    /// The first step of region 2, which every walk reaches by y = 0.
    pub fn handover(&self) -> &Step {
        &self.steps[self.steps.partition_point(|step| step.region() == 1)]
    }

    /// Whether a pixel's middle is on or outside the curve.
    pub fn is_outside(&self, (x, y): Pixel) -> bool {
        let [rx, ry, x, y] = [self.rx, self.ry, x, y].map(i64::from);
        (ry * x).pow(2) + (rx * y).pow(2) >= (rx * ry).pow(2)
    }

    pub fn fill(&self) -> Shape {
        PixelEllipse::new(0, 0, self.rx, self.ry).fill()
    }

    /// The last lit column of a row of the fill.
    pub fn span_end(&self, y: i32) -> i32 {
        let mut end = 0;
        let row = Rect::new(0, y, self.rx as u32 + 1, 1);
        self.fill().for_each_span(row, |span| end = end.max(span.x() + span.width() as i32 - 1));
        end
    }

    /// The steps, the finished outline, then the rows from the top to the middle.
    pub fn moments(&self) -> usize {
        self.steps.len() + self.ry as usize + 2
    }

    pub fn moment(&self, index: usize) -> Moment {
        match index.checked_sub(self.steps.len()) {
            None => Moment::Step(index),
            Some(0) => Moment::Outline,
            Some(rows) => Moment::Fill { y: self.ry + 1 - rows as i32 },
        }
    }

    /// `None` for the last step, which has nothing left to choose.
    pub fn choice(&self, index: usize) -> Option<Choice> {
        let (step, next) = (self.steps.get(index)?, self.steps.get(index + 1)?);
        let (x, y) = pixel(step);
        let (outer, inner) = match step.region() {
            1 => ((x + 1, y), (x + 1, y - 1)),
            _ => ((x + 1, y - 1), (x, y - 1)),
        };
        let midpoint = ((outer.0 + inner.0) as f32 / 2.0, (outer.1 + inner.1) as f32 / 2.0);
        Some(Choice { outer, inner, midpoint, chosen: pixel(next) })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_midpoint_shown_has_the_decision_value_and_explains_the_choice() {
        for radii @ [rx, ry] in (1..=20).flat_map(|rx| (1..=20).map(move |ry| [rx, ry])) {
            let walk = Walk::new(Problem { radii, center: [0, 0] });
            let (a, b) = (f64::from(rx), f64::from(ry));
            for (index, step) in walk.steps.iter().enumerate().rev().skip(1) {
                let choice = walk.choice(index).unwrap();
                let (x, y) = (f64::from(choice.midpoint.0), f64::from(choice.midpoint.1));
                let value = (b * x).powi(2) + (a * y).powi(2) - (a * b).powi(2);
                assert_eq!(value, step.decision(), "{radii:?}, step {index}");
                let expected = if value < 0.0 { choice.outer } else { choice.inner };
                assert!(value == 0.0 || choice.chosen == expected, "{radii:?}, step {index}");
            }
        }
    }

    #[test]
    fn departures_from_the_outline_are_found() {
        let thin = Walk::new(Problem { radii: [15, 1], center: [0, 0] });
        assert_eq!(thin.missed, [(14, 0), (15, 0)]);
        let plain = Walk::new(Problem { radii: [8, 6], center: [0, 0] });
        assert!(plain.missed.is_empty() && plain.strayed.is_empty());
    }
}
