//! Timing by turns. The machine's speed drifts, so contestants alternate within
//! a run, and ratios are only ever taken within one.

use crate::workload::median;

/// The seconds that `work` takes.
#[cfg(not(target_family = "wasm"))]
pub fn seconds(work: impl FnOnce()) -> f64 {
    let start = std::time::Instant::now();
    work();
    start.elapsed().as_secs_f64()
}

#[cfg(target_family = "wasm")]
pub fn seconds(work: impl FnOnce()) -> f64 {
    let start = crate::wasm::seconds();
    work();
    crate::wasm::seconds() - start
}

/// One run: gives each of `contestants` a turn in each round, and returns their
/// median times. `turn` takes a contestant's index and returns its seconds.
pub fn take_turns(rounds: u32, contestants: usize, mut turn: impl FnMut(usize) -> f64) -> Vec<f64> {
    let mut samples = vec![Vec::new(); contestants];
    let mut order: Vec<usize> = (0..contestants).collect();
    for _ in 0..rounds {
        for &index in &order {
            samples[index].push(turn(index));
        }
        // So that nobody always inherits the same neighbour's caches and threads.
        order.reverse();
    }
    samples.into_iter().map(median).collect()
}
