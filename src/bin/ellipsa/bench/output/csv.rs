//! A report as comma-separated values, a row for each measurement. No value needs quotes.

use std::io::{self, Write};

use crate::bench::report::{Measurement, Report};

pub fn write(report: &Report, out: &mut impl Write) -> io::Result<()> {
    for (index, measurement) in report.measurements.iter().enumerate() {
        let (names, values): (Vec<_>, Vec<_>) = fields(report, measurement).into_iter().unzip();
        if index == 0 {
            writeln!(out, "{}", names.join(","))?;
        }
        writeln!(out, "{}", values.join(","))?;
    }
    Ok(())
}

fn fields(report: &Report, it: &Measurement) -> Vec<(&'static str, String)> {
    let (cell, radii) = (it.cell, it.cell.extent.radii());
    let mut fields = vec![
        ("job", cell.job.name.into()),
        ("size", cell.extent.diameter().to_string()),
        ("rx", or_empty(radii.map(|[rx, _]| rx))),
        ("ry", or_empty(radii.map(|[_, ry]| ry))),
        ("anti_aliased", cell.is_anti_aliased().to_string()),
        ("shapes_per_frame", cell.shapes.to_string()),
        ("pixels_per_frame", it.pixels.to_string()),
        ("simd", it.simd.to_string()),
        ("call", it.call.name().into()),
        ("threads", it.call.threads().to_string()),
        ("shapes_per_second", it.shapes_a_second().to_string()),
        ("megapixels_per_second", it.megapixels_a_second().to_string()),
        ("share_of_memory_fill", report.share_of_fill(it).to_string()),
        ("shapes_at_60_fps", it.shapes_at_60_fps().to_string()),
        ("rounds", it.timing.rounds.to_string()),
        ("spread", or_empty(it.timing.spread)),
    ];
    if report.comparison.is_some() {
        fields.push(("ratio", or_empty(it.change.map(|change| change.ratio))));
        fields.push(("changed", or_empty(it.change.and_then(|change| change.is_real))));
    }
    fields
}

fn or_empty(value: Option<impl ToString>) -> String {
    value.map(|it| it.to_string()).unwrap_or_default()
}
