//! Sets each measurement against the same cell of an earlier run.

use super::baseline::{Baseline, Rate};
use super::distinct::distinct;
use super::report::{Change, Comparison, Measurement, Report};

/// Adds the changes to the `report`, and says how else the runs differ.
pub fn with(old: &Baseline, report: &mut Report) {
    let mut caveats = of_runs(old, report);
    for measurement in &mut report.measurements {
        if let Some(rate) = counterpart(old, measurement) {
            measurement.change = Some(change(rate, measurement));
            caveats.extend(of_measurements(&old.file, rate, measurement));
        }
    }
    if report.measurements.iter().all(|it| it.change.is_none()) {
        let first =
            old.rates.first().map(|it| format!(" Its first is {} at {}.", it.job, it.extent));
        caveats =
            vec![format!("No cell is shared with {}.{}", old.file, first.unwrap_or_default())];
    }
    report.comparison = Some(Comparison { file: old.file.clone(), caveats: distinct(caveats) });
}

/// The same job, extent and method: at the same level if there is one, and then on the nearest
/// number of threads.
fn counterpart<'a>(old: &'a Baseline, new: &Measurement) -> Option<&'a Rate> {
    let (cell, simd) =
        ((new.cell.job.name, new.cell.extent, new.call.name()), new.simd.to_string());
    let alike = old.rates.iter().filter(|it| (it.job.as_str(), it.extent, it.call.name()) == cell);
    alike.min_by_key(|it| (it.simd != simd, it.call.threads().abs_diff(new.call.threads())))
}

/// A change is real if the faster run leads by more than the wider of the two spreads.
fn change(old: &Rate, new: &Measurement) -> Change {
    let ratio = new.shapes_a_second() / old.shapes_a_second;
    let spread = [old.spread, new.timing.spread].into_iter().flatten().reduce(f64::max);
    Change { ratio, is_real: spread.map(|spread| ratio.max(ratio.recip()) - 1.0 > spread) }
}

fn differ(subject: &str, file: &str, [old, new]: [String; 2]) -> Option<String> {
    (old != new).then(|| format!("{subject}: {old} in {file}, and {new} now."))
}

fn of_runs(old: &Baseline, new: &Report) -> Vec<String> {
    let file = &old.file;
    let cpu = match &old.cpu {
        Some(cpu) => differ("The CPU differs", file, [cpu.clone(), new.cpu.clone()]),
        None => Some(format!("The CPU may differ: {file} does not name it.")),
    };
    let canvases = [old.canvas, new.canvas].map(|(width, height)| format!("{width}x{height}"));
    let caveats = [
        cpu,
        differ("The canvas differs", file, canvases),
        old.is_noisy.then(|| format!("The machine was too noisy in {file}.")),
        old.is_debug.then(|| format!("{file} is from a debug build.")),
    ];
    caveats.into_iter().flatten().collect()
}

fn of_measurements(file: &str, old: &Rate, new: &Measurement) -> impl Iterator<Item = String> {
    let threads = [old.call, new.call].map(|call| call.threads().to_string());
    let counts = [old.shapes, new.cell.shapes].map(|shapes| shapes.to_string());
    let caveats = [
        differ("The SIMD level differs", file, [old.simd.clone(), new.simd.to_string()]),
        differ("The threads differ", file, threads),
        differ(&format!("The count differs at {}", old.extent), file, counts),
    ];
    caveats.into_iter().flatten()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::bench::output::json;
    use crate::bench::workload::Job;

    fn saved(report: &Report) -> Baseline {
        let mut text = Vec::new();
        json::write(report, &mut text).unwrap();
        Baseline::parse("old.json", str::from_utf8(&text).unwrap()).unwrap()
    }

    #[test]
    fn a_change_is_real_beyond_the_wider_spread_either_way() {
        for (ratio, spreads, is_real) in [
            (1.32, [Some(0.05), Some(0.05)], Some(true)),
            (1.08, [Some(0.09), Some(0.01)], Some(false)),
            (1.08, [Some(0.01), Some(0.09)], Some(false)),
            (1.08, [Some(0.05), Some(0.05)], Some(true)),
            (1.08, [None, Some(0.09)], Some(false)),
            (3.00, [Some(1.50), None], Some(true)),
            (1.08, [None, None], None),
        ] {
            for ratio in [ratio, 1.0 / ratio] {
                let [mut old, mut new] =
                    [(); 2].map(|()| Report::sample(&[Job::ALPHA], &[8], &[2]));
                [old.measurements[0].timing.spread, new.measurements[0].timing.spread] = spreads;
                new.measurements[0].timing.seconds /= ratio;
                with(&saved(&old), &mut new);
                let change = new.measurements[0].change.unwrap();
                assert!((change.ratio - ratio).abs() < 1e-9, "{ratio}");
                assert_eq!(change.is_real, is_real, "{ratio}, {spreads:?}");
            }
        }
    }

    #[test]
    fn a_batch_meets_its_own_number_of_threads_or_else_the_nearest() {
        let mut old = Report::sample(&[Job::ALPHA], &[8], &[1, 2, 8]);
        old.measurements.iter_mut().for_each(|it| it.timing.seconds *= it.call.threads() as f64);
        let mut new = Report::sample(&[Job::ALPHA], &[8, 32], &[2, 7]);
        with(&saved(&old), &mut new);
        let ratios = new.measurements.iter().map(|it| it.change.map(|it| it.ratio.round()));
        assert_eq!(ratios.collect::<Vec<_>>(), [Some(1.0), Some(2.0), Some(8.0), None, None, None]);
        let mut caveats = new.comparison.unwrap().caveats;
        caveats.retain(|it| !it.contains("debug build"));
        assert_eq!(caveats, ["The threads differ: 8 in old.json, and 7 now."]);
    }
}
