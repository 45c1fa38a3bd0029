//! What the chart shows: the bars that a report comes to, in a panel for each extent.

use std::path::Path;

use ellipsa::Color;

use super::axis::Axis;
use crate::bench::distinct::distinct;
use crate::bench::report::{Change, Measurement, Report};
use crate::ui::theme;

/// They differ also to colour-blind eyes. Further series take darker shades of them.
const COLORS: [u32; 6] = [0x2F7FD8, 0xF29A1F, 0x1BA37E, 0xC8589A, 0x6CC3EE, 0xB5451B];
/// An axis of ratios holds at least these, so that a slight change gets a short bar.
const LEAST_RATIOS: [f64; 2] = [0.91, 1.09];
/// An axis of rates reaches at least this, since specks may write no pixel at all.
const LEAST_RATE: f64 = 0.1;

pub struct Bars {
    pub title: String,
    /// The names of the rows, which all panels share.
    pub jobs: Vec<&'static str>,
    /// What the bars within a row are, from the top.
    pub series: Vec<(Color, String)>,
    pub panels: Vec<Panel>,
}

pub struct Panel {
    pub title: String,
    pub axis: Axis,
    /// What follows each number of the axis, and what the axis measures.
    pub suffix: &'static str,
    pub unit: &'static str,
    /// The value at which the bars start.
    pub base: f64,
    pub bars: Vec<Bar>,
}

pub struct Bar {
    pub job: usize,
    pub series: usize,
    pub value: f64,
    pub label: String,
    /// Whether it is within the spread.
    pub is_pale: bool,
}

impl Bars {
    /// The ratios of a comparison that has any, and otherwise the rates.
    pub fn of(report: &Report) -> Self {
        let file = report.compared_with();
        let is_shown = |it: &&Measurement| file.is_none() || it.change.is_some();
        let shown = || report.measurements.iter().filter(is_shown);
        let jobs = distinct(shown().map(|it| it.cell.job.name));
        let ways = distinct(shown().map(|it| (it.simd, it.call)));
        let bar = |it: &Measurement, value, label| Bar {
            job: jobs.iter().take_while(|&&job| job != it.cell.job.name).count(),
            series: ways.iter().take_while(|&&way| way != (it.simd, it.call)).count(),
            value,
            label,
            is_pale: it.change.is_some_and(Change::is_within_spread),
        };
        let ratios = shown().filter_map(|it| it.change).map(|change| change.ratio);
        let [least, most] =
            ratios.fold(LEAST_RATIOS, |[least, most], it| [it.min(least), it.max(most)]);

        let panels = distinct(shown().map(|it| it.cell.extent)).into_iter().map(|extent| {
            let (title, own) = (extent.to_string(), shown().filter(|it| it.cell.extent == extent));
            if file.is_some() {
                let bars = own.filter_map(|it| it.change.map(|to| bar(it, to.ratio, ratio(to))));
                let (axis, unit) = (Axis::spanning(least, most), "new rate / old rate");
                return Panel { title, axis, suffix: "x", unit, base: 1.0, bars: bars.collect() };
            }
            let rates = own.map(|it| (it, it.megapixels_a_second()));
            let bars: Vec<_> = rates.map(|(it, rate)| bar(it, rate, three_digits(rate))).collect();
            let most = bars.iter().map(|it| it.value).fold(LEAST_RATE, f64::max);
            let (axis, unit) = (Axis::spanning(0.0, most), "million pixels a second");
            Panel { title, axis, suffix: "", unit, base: 0.0, bars }
        });
        let panels = panels.collect();

        let has_levels = report.each(|it| it.simd).len() > 1;
        let series = ways.iter().enumerate().map(|(index, (simd, call))| {
            (color(index), if has_levels { format!("{simd}: {call}") } else { call.to_string() })
        });
        let title = file.map_or("Fill rate".into(), |file| {
            let name = Path::new(file).file_name().unwrap_or_default();
            format!("Speed compared with {}", name.display())
        });
        Self { title, series: series.collect(), jobs, panels }
    }
}

fn color(series: usize) -> Color {
    let (round, index) = (series / COLORS.len(), series % COLORS.len());
    theme::mix(Color::hex(COLORS[index]), theme::INK, 1.0 - 0.6_f32.powi(round as i32))
}

fn ratio(change: Change) -> String {
    if change.is_within_spread() { format!("({change})") } else { change.to_string() }
}

fn three_digits(value: f64) -> String {
    let decimals = (2.0 - value.log10().floor()).clamp(0.0, 4.0) as usize;
    format!("{value:.decimals$}")
}
