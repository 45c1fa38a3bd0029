//! The results of `ellipsa bench`, and what follows from them.

use std::fmt::{self, Display};

use ellipsa::Simd;

use super::case::{Call, Cell};
use super::distinct::distinct;
use super::timing::{MIN_ROUNDS, STEADY_SPREAD, Timing};

pub const VERSION: &str = env!("CARGO_PKG_VERSION");
pub const DEBUG_WARNING: &str = "This is a debug build: use --release for real figures.";

/// One cell, drawn in one way.
pub struct Measurement {
    pub cell: Cell,
    pub simd: Simd,
    pub call: Call,
    /// Pixels written in a frame.
    pub pixels: u64,
    pub timing: Timing,
    /// There is one if an earlier run has the cell too.
    pub change: Option<Change>,
}

impl Measurement {
    pub fn shapes_a_second(&self) -> f64 {
        self.cell.shapes as f64 / self.timing.seconds
    }

    pub fn megapixels_a_second(&self) -> f64 {
        self.pixels as f64 / self.timing.seconds / 1e6
    }

    pub fn shapes_at_60_fps(&self) -> u64 {
        (self.shapes_a_second() / 60.0) as u64
    }
}

#[derive(Clone, Copy)]
pub struct Change {
    /// The new rate over the old.
    pub ratio: f64,
    /// Whether it is beyond the spread. `None` if neither run has a spread.
    pub is_real: Option<bool>,
}

impl Change {
    pub fn is_within_spread(self) -> bool {
        self.is_real == Some(false)
    }
}

impl Display for Change {
    /// As `1.32x`, with a `?` if there is no spread to judge it by.
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let decimals = (1.0 - self.ratio.log10().floor()).clamp(2.0, 6.0) as usize;
        write!(f, "{:.decimals$}x{}", self.ratio, if self.is_real.is_none() { "?" } else { "" })
    }
}

/// What holds for a comparison as a whole.
pub struct Comparison {
    /// The name of the earlier run's file.
    pub file: String,
    /// How the runs differ in more than their speed.
    pub caveats: Vec<String>,
}

pub struct Report {
    pub cpu: String,
    pub canvas: (usize, usize),
    /// One thread stores a value in the whole canvas.
    pub fill: Timing,
    /// At least one, by cell, then by level and then by call, with `draw` first.
    pub measurements: Vec<Measurement>,
    pub comparison: Option<Comparison>,
}

impl Report {
    /// Megapixels a second.
    pub fn memory_fill(&self) -> f64 {
        (self.canvas.0 * self.canvas.1) as f64 / self.fill.seconds / 1e6
    }

    pub fn share_of_fill(&self, measurement: &Measurement) -> f64 {
        measurement.megapixels_a_second() / self.memory_fill()
    }

    /// The values that something takes among the measurements, in order.
    pub fn each<T: PartialEq>(&self, value: impl Fn(&Measurement) -> T) -> Vec<T> {
        distinct(self.measurements.iter().map(value))
    }

    /// The canvas and the SIMD levels, in words.
    pub fn setting(&self) -> String {
        let ((width, height), levels) = (self.canvas, self.each(|it| it.simd.to_string()));
        let plural = if levels.len() == 1 { "" } else { "s" };
        format!("Canvas {width}x{height}, SIMD level{plural} {}", levels.join(", "))
    }

    /// The earlier run's file, if it shares a cell with this one.
    pub fn compared_with(&self) -> Option<&str> {
        let is_shared = self.measurements.iter().any(|it| it.change.is_some());
        self.comparison.as_ref().filter(|_| is_shared).map(|it| it.file.as_str())
    }

    /// How many measurements pass a test, and how many there are.
    fn count(&self, test: impl Fn(Timing) -> bool) -> (usize, usize) {
        (self.measurements.iter().filter(|it| test(it.timing)).count(), self.measurements.len())
    }

    /// Whether over a fifth of the measurements are unsteady. A few are, on any machine.
    pub fn is_noisy(&self) -> bool {
        let (unsteady, all) = self.count(Timing::is_unsteady);
        5 * unsteady > all
    }

    /// Reasons not to trust the figures.
    pub fn warnings(&self) -> Vec<String> {
        let (unsteady, all) = self.count(Timing::is_unsteady);
        let (short, _) = self.count(|timing| timing.spread.is_none());
        let noise = format!(
            "The machine was too noisy: {unsteady} of {all} measurements spread by over {:.0}%. \
             Close other programs and run it again.",
            100.0 * STEADY_SPREAD
        );
        let haste = format!(
            "{short} of {all} measurements had under {MIN_ROUNDS} rounds, too few for a spread. \
             Raise --seconds."
        );
        let debug = DEBUG_WARNING.to_owned();
        let own = [(self.is_noisy(), noise), (short > 0, haste), (cfg!(debug_assertions), debug)];
        let own = own.into_iter().filter_map(|(applies, text)| applies.then_some(text));
        own.chain(self.comparison.iter().flat_map(|it| it.caveats.clone())).collect()
    }
}

/// A run with known figures, for tests.
#[cfg(test)]
impl Report {
    /// Every frame has 6,000 shapes and a million pixels, and takes 10 ms with a spread of 5%.
    pub fn sample(jobs: &[super::workload::Job], sizes: &[u32], threads: &[usize]) -> Self {
        let timing = Timing { seconds: 0.01, rounds: 8, spread: Some(0.05) };
        let (simd, pixels) = (Simd::best(), 1_000_000);
        let batches = threads.iter().map(|&threads| Call::Batch { threads });
        let calls: Vec<_> = [Call::Draw].into_iter().chain(batches).collect();
        let mut measurements = Vec::new();
        for (job, size) in jobs.iter().flat_map(|&job| sizes.iter().map(move |&size| (job, size))) {
            let cell = Cell { job, extent: super::case::Extent::Class(size), shapes: 6000 };
            let measure = |&call| Measurement { cell, simd, call, pixels, timing, change: None };
            measurements.extend(calls.iter().map(measure));
        }
        let (cpu, canvas) = ("Abacus".into(), (2000, 1000));
        Self { cpu, canvas, fill: timing, measurements, comparison: None }
    }
}
