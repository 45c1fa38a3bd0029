//! The textbook walk for one pair of radii, as a sequence of moments to show.
//!
//! As in the textbooks, the centre is (0, 0) and y grows upwards.

use std::collections::BTreeSet;

use ellipsa::midpoint::{self, Step};
use ellipsa::{PixelEllipse, Rect, Shape};

pub type Pixel = (i32, i32);

pub struct Walk {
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

/// A pixel and its images in the other three quadrants.
pub fn mirrors((x, y): Pixel) -> [Pixel; 4] {
    [(x, y), (-x, y), (x, -y), (-x, -y)]
}

impl Walk {
    pub fn new([rx, ry]: [i32; 2]) -> Self {
        let steps: Vec<Step> = midpoint::steps(rx, ry).collect();
        let walked: BTreeSet<Pixel> = steps.iter().map(pixel).collect();
        let mut drawn = BTreeSet::new();
        let quadrant = Rect::new(0, 0, rx as u32 + 1, ry as u32 + 1);
        PixelEllipse::new(0, 0, rx, ry).outline().for_each_span(quadrant, |span| {
            drawn.extend((span.x()..).take(span.width() as usize).map(|x| (x, span.y())));
        });
        Self {
            rx,
            ry,
            steps,
            missed: drawn.difference(&walked).copied().collect(),
            strayed: walked.difference(&drawn).copied().collect(),
        }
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

    /// The steps, then the rows from the top to the middle.
    pub fn moments(&self) -> usize {
        self.steps.len() + self.ry as usize + 1
    }

    pub fn moment(&self, index: usize) -> Moment {
        match index.checked_sub(self.steps.len()) {
            None => Moment::Step(index),
            Some(rows) => Moment::Fill { y: self.ry - rows as i32 },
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
            let walk = Walk::new(radii);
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
        let thin = Walk::new([15, 1]);
        assert_eq!(thin.missed, [(14, 0), (15, 0)]);
        let plain = Walk::new([8, 6]);
        assert!(plain.missed.is_empty() && plain.strayed.is_empty());
    }
}
