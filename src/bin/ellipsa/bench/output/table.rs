//! A report for people: one table, and what its words mean.
//!
//! The calls stand side by side. If there are several SIMD levels, those do, and each call has a row.

use std::io::{self, Write};

use super::columns::{self, Column, Group};
use crate::bench::case::Extent;
use crate::bench::report::{Change, Measurement, Report, VERSION};
use crate::bench::timing::{STEADY_SPREAD, Timing};

const CLASS: &str = "The largest diameter. Each radius is random, from a quarter to a half of it.";
const RADII: &str = "Every shape has these radii, in pixels.";
const FILL_RATE: &str = "Millions of pixels written a second, counted once for each shape on them.";
const SHARE: &str = "Mpx/s as a share of the plain memory fill, in which one thread stores one \
                     value in every pixel. Threads and caches can take it past 100%.";
const FRAME: &str = "The shapes that fit in 16.7 ms, with no time left to clear or show the frame.";
/// The width of the glossary's terms, and of its lines.
const GLOSSARY_WIDTHS: [usize; 2] = [11, 88];

pub fn write(report: &Report, out: &mut impl Write) -> io::Result<()> {
    writeln!(out, "{}", report.setting())?;
    writeln!(out, "Plain memory fill, 1 thread: {:.0} Mpx/s\n", report.memory_fill())?;
    let groups = groups(report);
    writeln!(out, "{}\n", columns::lines(&groups).join("\n"))?;
    for (term, meaning) in glossary(report, is_crowded(report, groups.len() - 1)) {
        define(term, &meaning, out)?;
    }
    if report.measurements.iter().any(|it| !it.cell.job.is_batchable()) {
        writeln!(out, "\nA batch holds no images, so those jobs always use one thread.")?;
    }
    writeln!(out, "\nellipsa {VERSION} on {}", report.cpu)?;
    report.warnings().iter().try_for_each(|warning| writeln!(out, "Warning: {warning}"))
}

/// Whether the share of the memory fill has to make room.
fn is_crowded(report: &Report, across: usize) -> bool {
    across > 2 || report.compared_with().is_some() || report.each(|it| it.simd).len() > 1
}

fn groups(report: &Report) -> Vec<Group> {
    let has_levels = report.each(|it| it.simd).len() > 1;
    let title =
        |it: &Measurement| if has_levels { it.simd.to_string() } else { it.call.to_string() };
    let titles = report.each(title);
    let under = |wanted: &str| -> Vec<_> {
        report.measurements.iter().filter(|it| title(it) == wanted).collect()
    };

    let rows = under(&titles[0]);
    let mut names = vec![
        words(&rows, "job", |it| it.cell.job.name.into()),
        figures(&rows, "size", |it| it.cell.extent.to_string()),
    ];
    names.extend(has_levels.then(|| words(&rows, " call", |it| format!(" {}", it.call))));
    let is_crowded = is_crowded(report, titles.len());
    let rates = titles.iter().map(|title| Group {
        title: title.clone(),
        columns: rates(report, &under(title), is_crowded),
    });
    [Group { title: String::new(), columns: names }].into_iter().chain(rates).collect()
}

fn rates(report: &Report, rows: &[&Measurement], is_crowded: bool) -> Vec<Column> {
    let share = |it: &Measurement| format!("{:.1}%", 100.0 * report.share_of_fill(it));
    let columns = [
        Some(figures(rows, "shapes/s", |it| format!("{:.0}", it.shapes_a_second()))),
        Some(figures(rows, " Mpx/s", |it| format!("{:.0}", it.megapixels_a_second()))),
        (!is_crowded).then(|| figures(rows, " of fill", share)),
        Some(figures(rows, " at 60 fps", |it| it.shapes_at_60_fps().to_string())),
        Some(figures(rows, " spread ", |it| spread(it.timing))),
        report.compared_with().map(|_| words(rows, "ratio", |it| ratio(it.change))),
    ];
    columns.into_iter().flatten().collect()
}

fn figures(rows: &[&Measurement], heading: &str, cell: impl Fn(&Measurement) -> String) -> Column {
    let cells = [heading.into()].into_iter().chain(rows.iter().map(|it| cell(it)));
    Column { cells: cells.collect(), is_flush_left: false }
}

fn words(rows: &[&Measurement], heading: &str, cell: impl Fn(&Measurement) -> String) -> Column {
    Column { is_flush_left: true, ..figures(rows, heading, cell) }
}

fn spread(timing: Timing) -> String {
    let mark = if timing.is_unsteady() { '!' } else { ' ' };
    timing.spread.map_or("- ".into(), |spread| format!("{:.1}%{mark}", 100.0 * spread))
}

fn ratio(change: Option<Change>) -> String {
    change.map_or("-".into(), |change| {
        format!("{change}{}", if change.is_within_spread() { " no change" } else { "" })
    })
}

fn glossary(report: &Report, is_crowded: bool) -> impl Iterator<Item = (&str, String)> {
    let is_class = matches!(report.measurements[0].cell.extent, Extent::Class(_));
    let counts = report.each(|it| format!("{} at {}", it.cell.shapes, it.cell.extent)).join(", ");
    let hard = report.each(|it| (!it.cell.is_anti_aliased()).then_some(it.cell.job.name));
    let edges = match hard.into_iter().flatten().collect::<Vec<_>>().join(", ") {
        hard if hard.is_empty() => "Anti-aliased: they blend by coverage.".into(),
        hard => format!("Whole pixels in {hard}. Any other job's are anti-aliased."),
    };
    let spread = format!(
        "The range of the middle half of the rounds, as a share of the median. Over {:.0}% it is \
         marked with a !.",
        100.0 * STEADY_SPREAD
    );
    let ratio = |file| {
        format!(
            "The rate over that in {file}, so above 1 is faster. Within the wider of the two \
             spreads it is no change. With a ?, neither run has a spread."
        )
    };
    let entries = [
        ("size", Some(if is_class { CLASS } else { RADII }.into())),
        ("edges", Some(edges)),
        (
            "round",
            Some(format!("One timed frame. Rates are of the median round. Its shapes: {counts}.")),
        ),
        ("Mpx/s", Some(FILL_RATE.into())),
        ("of fill", (!is_crowded).then(|| SHARE.into())),
        ("at 60 fps", Some(FRAME.into())),
        ("spread", Some(spread)),
        ("ratio", report.compared_with().map(ratio)),
    ];
    entries.into_iter().filter_map(|(term, meaning)| Some((term, meaning?)))
}

/// Writes an entry of the glossary, in as many lines as it needs.
fn define(term: &str, meaning: &str, out: &mut impl Write) -> io::Result<()> {
    let [indent, width] = GLOSSARY_WIDTHS;
    let mut line = format!("{term:indent$}");
    for word in meaning.split(' ') {
        if line.len() + word.len() > width {
            writeln!(out, "{}", line.trim_end())?;
            line = " ".repeat(indent);
        }
        line = line + word + " ";
    }
    writeln!(out, "{}", line.trim_end())
}

#[cfg(test)]
mod tests {
    use serde_json::Value;

    use super::*;
    use crate::bench::output::json;
    use crate::bench::report::Comparison;
    use crate::bench::workload::Job;

    fn text(report: &Report) -> String {
        let mut text = Vec::new();
        write(report, &mut text).unwrap();
        String::from_utf8(text).unwrap()
    }

    #[test]
    fn each_calls_figures_stand_together_under_its_name() {
        let text = text(&Report::sample(&[Job::ALPHA], &[8, 128], &[2]));
        let expected = "
              draw, 1 thread                                draw_batch, 2 threads
job     size  shapes/s  Mpx/s  of fill  at 60 fps  spread   shapes/s  Mpx/s  of fill  at 60 fps  spread
alpha   8 px    600000    100    50.0%      10000    5.0%     600000    100    50.0%      10000    5.0%
alpha 128 px    600000    100    50.0%      10000    5.0%     600000    100    50.0%      10000    5.0%

";
        assert!(text.contains(expected), "{text}");
    }

    #[test]
    fn a_ratio_says_whether_it_is_a_change() {
        let mut report = Report::sample(&[Job::ALPHA], &[8, 32], &[2]);
        let changes = [(1.324, Some(true)), (0.98, Some(false)), (1.5, None)];
        for (measurement, (ratio, is_real)) in report.measurements.iter_mut().zip(changes) {
            measurement.change = Some(Change { ratio, is_real });
        }
        report.comparison = Some(Comparison { file: "old.json".into(), caveats: Vec::new() });
        let text =
            text(&report).split(' ').filter(|it| !it.is_empty()).collect::<Vec<_>>().join(" ");
        let expected = "\
            alpha 8 px 600000 100 10000 5.0% 1.32x 600000 100 10000 5.0% 0.98x no change\n\
            alpha 32 px 600000 100 10000 5.0% 1.50x? 600000 100 10000 5.0% -\n";
        assert!(text.contains(expected), "{text}");
    }

    #[test]
    fn noise_in_over_a_fifth_of_the_measurements_is_told_in_both_forms() {
        for (unsteady, is_noisy) in [(0, false), (2, false), (3, true)] {
            let mut report = Report::sample(&[Job::ALPHA], &[1, 2, 3, 4, 5], &[2]);
            for measurement in &mut report.measurements[..unsteady] {
                measurement.timing = Timing::of(vec![0.01, 0.01, 0.03, 0.03]);
            }
            let (text, mut json) = (text(&report), Vec::new());
            json::write(&report, &mut json).unwrap();
            assert_eq!(text.contains("too noisy: 3 of 10"), is_noisy, "{text}");
            assert_eq!(text.matches("100.0%!").count(), unsteady, "{text}");
            assert_eq!(serde_json::from_slice::<Value>(&json).unwrap()["noisy"], is_noisy);
        }
    }
}
