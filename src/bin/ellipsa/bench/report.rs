//! The results of `ellipsa bench`, what follows from them, and their JSON form.

use std::io::{self, Write};

use ellipsa::Simd;
use serde_json::{Value, json};

use super::timing::{MIN_ROUNDS, STEADY_SPREAD, Timing};
use super::workload::{Job, Size};

pub const VERSION: &str = env!("CARGO_PKG_VERSION");

/// One job at one size.
pub struct Row {
    pub job: Job,
    pub size: Size,
    /// Pixels written in a frame.
    pub pixels: u64,
    pub draw: Timing,
    pub batch: Timing,
}

impl Row {
    pub fn is_anti_aliased(&self) -> bool {
        !self.job.is_hard() && !self.job.aliased
    }

    pub fn shapes_a_second(&self, timing: Timing) -> f64 {
        self.size.shapes as f64 / timing.seconds
    }

    pub fn pixels_a_second(&self, timing: Timing) -> f64 {
        self.pixels as f64 / timing.seconds
    }

    pub fn shapes_at_60_fps(&self, timing: Timing) -> u64 {
        (self.shapes_a_second(timing) / 60.0) as u64
    }
}

pub struct Report {
    pub cpu: String,
    pub canvas: (usize, usize),
    pub simd: Simd,
    /// The size of the pool that draws the batches.
    pub threads: usize,
    /// One thread stores a value in the whole canvas.
    pub fill: Timing,
    pub rows: Vec<Row>,
}

impl Report {
    /// Pixels a second.
    pub fn memory_fill(&self) -> f64 {
        (self.canvas.0 * self.canvas.1) as f64 / self.fill.seconds
    }

    /// How many measurements pass a test, and how many there are.
    fn count(&self, test: impl Fn(Timing) -> bool) -> (usize, usize) {
        let timings = self.rows.iter().flat_map(|row| [row.draw, row.batch]);
        (timings.filter(|&timing| test(timing)).count(), 2 * self.rows.len())
    }

    /// Whether over a fifth of the measurements are unsteady. A few are, on any machine.
    fn is_noisy(&self) -> bool {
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
        let debug = "This is a debug build: use --release for real figures.".to_owned();
        let warnings =
            [(self.is_noisy(), noise), (short > 0, haste), (cfg!(debug_assertions), debug)];
        warnings.into_iter().filter_map(|(applies, text)| applies.then_some(text)).collect()
    }

    pub fn write_json(&self, out: &mut impl Write) -> io::Result<()> {
        let results = self.rows.iter().map(|row| {
            let rate = |timing: Timing| {
                json!({
                    "shapes_per_second": row.shapes_a_second(timing),
                    "megapixels_per_second": row.pixels_a_second(timing) / 1e6,
                    "share_of_memory_fill": row.pixels_a_second(timing) / self.memory_fill(),
                    "shapes_at_60_fps": row.shapes_at_60_fps(timing),
                    "rounds": timing.rounds,
                    "spread": timing.spread,
                })
            };
            json!({
                "job": row.job.name,
                "anti_aliased": row.is_anti_aliased(),
                "size": row.size.pixels,
                "shapes_per_frame": row.size.shapes,
                "pixels_per_frame": row.pixels,
                "draw": rate(row.draw),
                "draw_batch": rate(row.batch),
            })
        });
        let report = json!({
            "version": VERSION,
            "cpu": self.cpu,
            "canvas": { "width": self.canvas.0, "height": self.canvas.1 },
            "simd": self.simd.to_string(),
            "threads": self.threads,
            "memory_fill_megapixels_per_second": self.memory_fill() / 1e6,
            "memory_fill_spread": self.fill.spread,
            "noisy": self.is_noisy(),
            "warnings": self.warnings(),
            "results": results.collect::<Value>(),
        });
        writeln!(out, "{report:#}")
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::bench::table;

    /// Five rows, of which the first few have an unsteady batch.
    fn report(unsteady: usize) -> Report {
        let (steady, shaky) = (Timing::of(vec![0.01; 8]), Timing::of(vec![0.01, 0.01, 0.03, 0.03]));
        let row = |index| Row {
            job: Job::ALPHA,
            size: Size::new(32, 6030),
            pixels: 1_000_000,
            draw: steady,
            batch: if index < unsteady { shaky } else { steady },
        };
        let (cpu, rows) = ("Abacus".into(), (0..5).map(row).collect());
        Report { cpu, canvas: (100, 100), simd: Simd::best(), threads: 2, fill: steady, rows }
    }

    #[test]
    fn noise_in_over_a_fifth_of_the_measurements_is_told_in_both_forms() {
        for (unsteady, is_noisy) in [(0, false), (2, false), (3, true)] {
            let (report, mut text, mut json) = (report(unsteady), Vec::new(), Vec::new());
            table::write(&report, &mut text).unwrap();
            report.write_json(&mut json).unwrap();
            let text = String::from_utf8(text).unwrap();
            assert_eq!(text.contains("too noisy: 3 of 10"), is_noisy, "{text}");
            assert_eq!(text.matches("100.0%!").count(), unsteady, "{text}");
            assert_eq!(serde_json::from_slice::<Value>(&json).unwrap()["noisy"], is_noisy);
        }
    }
}
