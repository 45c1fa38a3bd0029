//! A report as JSON. Scripts and `--compare` read it, so a key is never changed or taken away.

use std::io::{self, Write};

use serde_json::{Value, json};

use crate::bench::case::Call;
use crate::bench::report::{Measurement, Report, VERSION};

pub fn write(report: &Report, out: &mut impl Write) -> io::Result<()> {
    // Each batch makes a result, with the `draw` that comes before it.
    let groups = report.measurements.chunk_by(|_, next| next.call != Call::Draw);
    let pairs = groups.flat_map(|group| group[1..].iter().map(|batch| (&group[0], batch)));
    let results: Value = pairs.map(|(draw, batch)| result(report, draw, batch)).collect();
    let report = json!({
        "version": VERSION,
        "cpu": report.cpu,
        "canvas": { "width": report.canvas.0, "height": report.canvas.1 },
        "simd": results[0]["simd"],
        "threads": results[0]["threads"],
        "memory_fill_megapixels_per_second": report.memory_fill(),
        "memory_fill_spread": report.fill.spread,
        "noisy": report.is_noisy(),
        "warnings": report.warnings(),
        "results": results,
    });
    writeln!(out, "{report:#}")
}

fn result(report: &Report, draw: &Measurement, batch: &Measurement) -> Value {
    let cell = draw.cell;
    json!({
        "job": cell.job.name,
        "anti_aliased": cell.is_anti_aliased(),
        "size": cell.extent.diameter(),
        "radii": cell.extent.radii(),
        "simd": batch.simd.to_string(),
        "threads": batch.call.threads(),
        "shapes_per_frame": cell.shapes,
        "pixels_per_frame": draw.pixels,
        "draw": figures(report, draw),
        "draw_batch": figures(report, batch),
    })
}

fn figures(report: &Report, it: &Measurement) -> Value {
    let mut figures = json!({
        "shapes_per_second": it.shapes_a_second(),
        "megapixels_per_second": it.megapixels_a_second(),
        "share_of_memory_fill": report.share_of_fill(it),
        "shapes_at_60_fps": it.shapes_at_60_fps(),
        "rounds": it.timing.rounds,
        "spread": it.timing.spread,
    });
    if report.comparison.is_some() {
        figures["ratio"] = it.change.map(|change| change.ratio).into();
        figures["changed"] = it.change.and_then(|change| change.is_real).into();
    }
    figures
}
