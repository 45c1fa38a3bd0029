//! The midpoint ellipse algorithm as textbooks give it, to compare with your own table.
//!
//! With F(x, y) = ry²x² + rx²y² − rx²ry², which is negative inside the ellipse, the walk covers
//! one quadrant from (0, ry), with y upwards:
//!
//! - **Region 1**, where the curve is flat, raises x at each step. The decision value is
//!   F(x + 1, y − ½), and y drops unless it is negative.
//! - **Region 2** begins once ry²x ≥ rx²y and lowers y at each step, down to 0. The decision value
//!   is F(x + ½, y − 1), and x rises unless it is positive.
//!
//! The handover between the regions is flawed: for radii (15, 1) the walk ends at x = 13, short of
//! the tip. [`PixelEllipse`](crate::PixelEllipse) draws with the same decisions and a mended
//! handover, so its outline differs from this walk for some radii.
//!
//! ```
//! let table: Vec<_> = ellipsa::midpoint::steps(8, 6)
//!     .map(|step| (step.region(), step.x(), step.y(), step.decision()))
//!     .collect();
//! assert_eq!(table[0], (1, 0, 6, -332.0));
//! assert_eq!(table[7], (2, 7, 3, -23.0));
//! assert_eq!(table.len(), 11);
//! ```

use core::iter::FusedIterator;

/// Walks one quadrant of the ellipse with these radii. A negative radius gives no steps.
pub fn steps(rx: i32, ry: i32) -> Steps {
    let (rx2, ry2) = (i128::from(rx).pow(2), i128::from(ry).pow(2));
    let first = (rx >= 0 && ry >= 0).then(|| {
        let quarters = 4 * ry2 - 4 * rx2 * i128::from(ry) + rx2;
        Step { region: 1, x: 0, y: ry, quarters }.handed_over(rx2, ry2)
    });
    Steps { rx2, ry2, next: first }
}

/// One point of the walk, and the decision made there.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Step {
    region: u8,
    x: i32,
    y: i32,
    /// Four times the decision value, which is always an integer.
    quarters: i128,
}

impl Step {
    /// 1 or 2.
    pub const fn region(self) -> u8 {
        self.region
    }

    /// Pixels right of the centre.
    pub const fn x(self) -> i32 {
        self.x
    }

    /// Pixels above the centre.
    pub const fn y(self) -> i32 {
        self.y
    }

    /// The decision value that chooses the next point, a multiple of ¼.
    ///
    /// The walk keeps it as an integer. The `f64` is exact for radii up to 50,000, and always has
    /// the right sign.
    pub const fn decision(self) -> f64 {
        self.quarters as f64 / 4.0
    }

    /// Moves to region 2 if the curve has become steep.
    fn handed_over(self, rx2: i128, ry2: i128) -> Self {
        let (x, y) = (i128::from(self.x), i128::from(self.y));
        if self.region == 2 || ry2 * x < rx2 * y {
            return self;
        }
        // From F(x + 1, y − ½) to F(x + ½, y − 1).
        let quarters = self.quarters - ry2 * (4 * x + 3) - rx2 * (4 * y - 3);
        Self { region: 2, quarters, ..self }
    }
}

/// The iterator that [`steps`] returns.
#[derive(Clone, Debug)]
#[must_use = "iterators are lazy"]
pub struct Steps {
    rx2: i128,
    ry2: i128,
    next: Option<Step>,
}

impl Iterator for Steps {
    type Item = Step;

    fn next(&mut self) -> Option<Step> {
        let step = self.next?;
        self.next = (step.y > 0).then(|| {
            let Step { region, mut x, mut y, mut quarters } = step;
            let (right, down) =
                if region == 1 { (true, quarters >= 0) } else { (quarters <= 0, true) };
            // The midpoint lies half a step further ahead along the axis that always moves.
            let (ahead_x, ahead_y) = if region == 1 { (1, 0) } else { (0, 1) };
            if right {
                x = x.saturating_add(1);
                quarters += 4 * self.ry2 * (2 * i128::from(x) + ahead_x);
            }
            if down {
                y -= 1;
                quarters -= 4 * self.rx2 * (2 * i128::from(y) - ahead_y);
            }
            Step { region, x, y, quarters }.handed_over(self.rx2, self.ry2)
        });
        Some(step)
    }
}

impl FusedIterator for Steps {}
