//! Times a frame over and over, and says how steady the times were.

use std::hint::black_box;
use std::time::{Duration, Instant};

use ellipsa::{Color, Framebuffer};

use super::workload::median;

/// Fewer rounds than this have no quartiles.
pub const MIN_ROUNDS: usize = 4;
/// A measurement with a wider spread than this is unsteady.
pub const STEADY_SPREAD: f64 = 0.1;

#[derive(Clone, Copy)]
pub struct Timing {
    /// The median round.
    pub seconds: f64,
    pub rounds: usize,
    /// The range of the middle half of the rounds, as a share of the median.
    pub spread: Option<f64>,
}

impl Timing {
    /// Times as many rounds as fit in `budget`, and at least one. Clearing is not timed.
    pub fn measure(
        frame: &mut Framebuffer,
        background: Color,
        budget: Duration,
        mut draw: impl FnMut(&mut Framebuffer),
    ) -> Self {
        // A tiny frame and a long budget must not fill the memory with samples.
        const MAX_ROUNDS: usize = 1_000_000;
        let deadline = Instant::now() + budget;
        let mut rounds = Vec::new();
        while rounds.is_empty() || (Instant::now() < deadline && rounds.len() < MAX_ROUNDS) {
            frame.canvas().clear(background);
            let start = Instant::now();
            draw(black_box(frame));
            rounds.push(start.elapsed().as_secs_f64());
        }
        Self::of(rounds)
    }

    pub fn of(mut rounds: Vec<f64>) -> Self {
        rounds.sort_by(f64::total_cmp);
        let middle = |part: &[f64]| median(part.iter().copied());
        // A coarse clock may see no time pass.
        let (seconds, half) = (middle(&rounds).max(1e-9), rounds.len() / 2);
        let spread = (rounds.len() >= MIN_ROUNDS)
            .then(|| (middle(&rounds[rounds.len() - half..]) - middle(&rounds[..half])) / seconds);
        Self { seconds, rounds: rounds.len(), spread }
    }

    pub fn is_unsteady(self) -> bool {
        self.spread.is_some_and(|spread| spread > STEADY_SPREAD)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_spread_is_that_of_the_middle_half() {
        let stalled_once = Timing::of(vec![8.0, 900.0, 7.0, 8.0, 9.0, 8.0, 7.0]);
        assert_eq!((stalled_once.seconds, stalled_once.spread), (8.0, Some(0.25)));
        assert_eq!(Timing::of(vec![2.0; 4]).spread, Some(0.0));
        assert_eq!(Timing::of(vec![1.0, 2.0, 3.0]).spread, None);
    }
}
