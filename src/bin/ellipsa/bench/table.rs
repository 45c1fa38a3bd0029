//! The results of `ellipsa bench` for people: the rates, what they buy, and what the words mean.

use std::io::{self, Write};

use super::report::{Report, Row, VERSION};
use super::timing::{STEADY_SPREAD, Timing};

const GLOSSARY: &str = "\
size       The largest diameter. Each radius is random, from a quarter to a half of it.
Mpx/s      Millions of pixels written a second, counted once for each shape on them.
of fill    Mpx/s as a share of the plain memory fill, in which one thread stores one
           value in every pixel. Threads and caches can take it past 100%.
edges      Anti-aliased edges blend by coverage. Hard ones are whole pixels.
count      The shapes in a round, which is one timed frame. Rates are of the median round.
at 60 fps  The shapes that fit in 16.7 ms, with no time left to clear or show the frame.
spread     The range of the middle half of the rounds, as a share of the median.";

pub fn write(report: &Report, out: &mut impl Write) -> io::Result<()> {
    let ((width, height), simd) = (report.canvas, report.simd);
    writeln!(out, "Canvas {width}x{height}, SIMD level {simd}")?;
    writeln!(out, "Plain memory fill, 1 thread: {:.0} Mpx/s\n", report.memory_fill() / 1e6)?;
    let plural = if report.threads == 1 { "" } else { "s" };
    let callers = ["draw, 1 thread", &format!("draw_batch, {} thread{plural}", report.threads)];
    // A name and a size of four digits must not touch.
    let room = |row: &Row| row.job.name.len() + usize::from(row.size.pixels > 999);
    let names = report.rows.iter().map(room).fold(13, usize::max);
    rates(report, names, callers, out)?;
    frames(report, names, callers, out)?;

    writeln!(out, "\n{GLOSSARY}")?;
    writeln!(out, "{:11}Over {:.0}% it is marked with a !.", "", 100.0 * STEADY_SPREAD)?;
    if report.rows.iter().any(|row| !row.job.is_batchable()) {
        writeln!(out, "\nA batch holds no images, so those jobs use one thread in both columns.")?;
    }
    writeln!(out, "\nellipsa {VERSION} on {}", report.cpu)?;
    report.warnings().iter().try_for_each(|warning| writeln!(out, "Warning: {warning}"))
}

fn rates(
    report: &Report,
    names: usize,
    [one, many]: [&str; 2],
    out: &mut impl Write,
) -> io::Result<()> {
    let columns =
        |shapes: &str, pixels: &str, share: &str| format!("{shapes:>12}{pixels:>8}{share:>9}");
    let units = columns("shapes/s", "Mpx/s", "of fill");
    writeln!(out, "{:names$}{one:>36}{many:>29}", "")?;
    writeln!(out, "{:names$}{:>7}{units}{units}", "job", "size")?;
    for row in &report.rows {
        let [draw, batch] = [row.draw, row.batch].map(|timing| {
            let pixels = row.pixels_a_second(timing);
            columns(
                &format!("{:.0}", row.shapes_a_second(timing)),
                &format!("{:.0}", pixels / 1e6),
                &format!("{:.1}%", 100.0 * pixels / report.memory_fill()),
            )
        });
        writeln!(out, "{:names$}{:4} px{draw}{batch}", row.job.name, row.size.pixels)?;
    }
    Ok(())
}

fn frames(
    report: &Report,
    names: usize,
    [one, many]: [&str; 2],
    out: &mut impl Write,
) -> io::Result<()> {
    writeln!(out, "\n{:names$}{one:>46}{many:>25}", "")?;
    let mut line = |[job, size, edges, count]: [&str; 4], [draw, batch]: [[String; 2]; 2]| {
        let start = format!("{job:names$}{size:>4}  {edges:12}{count:>8}");
        let text = format!("{start}{:>11}{:>10}{:>15}{:>10}", draw[0], draw[1], batch[0], batch[1]);
        writeln!(out, "{}", text.trim_end())
    };
    let units = [["at 60 fps", "spread "]; 2].map(|units| units.map(String::from));
    line(["job", "size", "edges", "count"], units)?;
    for row in &report.rows {
        let edges = if row.is_anti_aliased() { "anti-aliased" } else { "hard" };
        let figures =
            [row.draw, row.batch].map(|it| [row.shapes_at_60_fps(it).to_string(), spread(it)]);
        let (size, count) = (row.size.pixels.to_string(), row.size.shapes.to_string());
        line([row.job.name, &size, edges, &count], figures)?;
    }
    Ok(())
}

fn spread(timing: Timing) -> String {
    let mark = if timing.is_unsteady() { '!' } else { ' ' };
    timing.spread.map_or("- ".into(), |spread| format!("{:.1}%{mark}", 100.0 * spread))
}
