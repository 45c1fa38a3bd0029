//! A report as a bar chart on white: a title, a legend, a panel for each extent, and the warnings.

mod axis;
mod bars;
mod plot;

use ellipsa::{Canvas, Color, Framebuffer, Rect};

use crate::bench::case::Extent;
use crate::bench::report::{Report, VERSION};
use crate::ui::theme::{GUIDE, INK, PAPER};
use crate::ui::{Layout, text};
use bars::Bars;

const MARGIN: u32 = 24;
const GAP: u32 = 10;
const MAX_PANELS_ACROSS: usize = 4;
/// The panels of a row share the first width, but each has at least the second.
const PANEL_WIDTHS: [u32; 2] = [720, 280];
/// The room for a swatch in the legend.
const INDENT: &str = "   ";

pub fn render(report: &Report) -> ellipsa::Result<Framebuffer> {
    let bars = Bars::of(report);
    let across = bars.panels.len().min(MAX_PANELS_ACROSS) as u32;
    let panel_width = (PANEL_WIDTHS[0] / across).max(PANEL_WIDTHS[1]);
    let plots_width = plot::names_width(&bars) + across * panel_width;
    let width = plots_width.max(text::HEADING.width(&bars.title));

    let setting = format!("ellipsa {VERSION} on {}. {}.", report.cpu, report.setting());
    let (legend, notes) = (legend(&bars), notes(report));
    let entries = legend.iter().map(|(_, words)| format!("{INDENT}{words}"));
    let legend_lines = text::BODY.wrap(entries, 3, width);
    let paragraphs = notes.iter().chain([&setting]);
    let small_lines: usize =
        paragraphs.map(|it| text::SMALL.wrap(it.split(' '), 1, width).len()).sum();
    let rows = bars.panels.chunks(MAX_PANELS_ACROSS);
    let height = text::HEADING.leading()
        + small_lines as u32 * text::SMALL.leading()
        + legend_lines.len() as u32 * text::BODY.leading()
        + rows.len() as u32 * plot::height(&bars)
        + 2 * GAP;

    let [full_width, full_height] = [width, height].map(|side| (side + 2 * MARGIN) as usize);
    let mut picture = Framebuffer::new(full_width, full_height)?;
    let canvas = &mut picture.canvas();
    canvas.clear(PAPER);
    let mut page = canvas.clip().inset(MARGIN);
    text::HEADING.paragraph(canvas, &mut page, INK, &bars.title);
    text::SMALL.paragraph(canvas, &mut page, GUIDE, &setting);
    page.cut_top(GAP);
    draw_legend(canvas, &mut page, &legend_lines, legend.iter().map(|&(color, _)| color));
    page.cut_top(GAP);
    for panels in rows {
        plot::draw(canvas, page.cut_top(plot::height(&bars)), &bars, panels, panel_width);
    }
    for note in &notes {
        text::SMALL.paragraph(canvas, &mut page, GUIDE, note);
    }
    Ok(picture)
}

fn legend(bars: &Bars) -> Vec<(Color, String)> {
    let has_pale = bars.panels.iter().flat_map(|panel| &panel.bars).any(|bar| bar.is_pale);
    let pale =
        has_pale.then(|| (plot::pale(GUIDE), "(in brackets): no change, within the spread".into()));
    bars.series.iter().cloned().chain(pale).collect()
}

fn draw_legend(
    canvas: &mut Canvas,
    page: &mut Rect,
    lines: &[Vec<String>],
    mut colors: impl Iterator<Item = Color>,
) {
    let font = text::BODY;
    for line in lines {
        let Rect { mut x, y, .. } = page.cut_top(font.leading());
        for (words, color) in line.iter().zip(&mut colors) {
            canvas.draw(Rect::new(x, y, 20, font.height()), color);
            x = font.write(canvas, (x, y), INK, words) + font.width("   ") as i32;
        }
    }
}

/// What a reader who has only the picture needs to know.
fn notes(report: &Report) -> Vec<String> {
    let changes = || report.measurements.iter().filter_map(|it| it.change);
    let is_class = matches!(report.measurements[0].cell.extent, Extent::Class(_));
    let has_scales = changes().next().is_none() && report.each(|it| it.cell.extent).len() > 1;
    let has_images = report.measurements.iter().any(|it| !it.cell.job.is_batchable());
    let sentences = [
        (true, "Further to the right is faster."),
        (is_class, "A size is the largest diameter of the shapes."),
        (has_scales, "Each size has its own scale."),
        (has_images, "Jobs with images always use one thread."),
        (changes().any(|it| it.is_real.is_none()), "With a ?, neither run has a spread."),
    ];
    let sentences: Vec<_> = sentences.iter().filter(|it| it.0).map(|it| it.1).collect();
    let warnings = report.warnings().into_iter().map(|it| format!("Warning: {it}"));
    [sentences.join(" ")].into_iter().chain(warnings).collect()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::bench::report::{Change, Comparison};
    use crate::bench::workload::Job;

    fn labels(report: &Report) -> Vec<String> {
        let (written, cut) = text::record(|| drop(render(report).unwrap()));
        assert!(cut.is_empty(), "{cut:?}");
        written
    }

    fn assert_says(report: &Report, expected: &[&str]) {
        let written = labels(report);
        for label in expected {
            assert!(written.iter().any(|it| it.trim() == *label), "{label}: {written:?}");
        }
    }

    /// The columns that the lowest bar of a colour covers.
    fn bar(picture: &Framebuffer, color: Color) -> [usize; 2] {
        let pixel = u32::from_be_bytes([0, color.r(), color.g(), color.b()]);
        let row =
            picture.pixels().chunks(picture.width()).rfind(|row| row.contains(&pixel)).unwrap();
        let is_bar = |&it: &u32| it == pixel;
        [row.iter().position(is_bar).unwrap(), row.iter().rposition(is_bar).unwrap() + 1]
    }

    fn compared(mut report: Report, changes: &[(f64, Option<bool>)]) -> Report {
        for (measurement, &(ratio, is_real)) in report.measurements.iter_mut().zip(changes) {
            measurement.change = Some(Change { ratio, is_real });
        }
        let comparison = Comparison { file: "runs/old.json".into(), caveats: vec!["Mind.".into()] };
        Report { comparison: Some(comparison), ..report }
    }

    #[test]
    fn a_bar_is_as_long_as_its_rate_on_a_labelled_axis() {
        let mut report = Report::sample(&[Job::ALPHA], &[32], &[2]);
        report.measurements[1].timing.seconds /= 3.0;
        let names = ["alpha", "32 px", "draw, 1 thread", "draw_batch, 2 threads"];
        assert_says(&report, &names);
        assert_says(&report, &["million pixels a second", "0", "100", "200", "300"]);
        let (picture, series) = (render(&report).unwrap(), Bars::of(&report).series);
        let [[start, slow], [same, fast]] = [0, 1].map(|index| bar(&picture, series[index].0));
        assert!(start == same && (fast - start).abs_diff(3 * (slow - start)) <= 4);
    }

    #[test]
    fn ratios_run_both_ways_from_one_and_are_pale_within_the_spread() {
        let changes = [(1.32, Some(true)), (0.84, Some(true)), (1.04, Some(false))];
        let report = compared(Report::sample(&[Job::ALPHA], &[8, 32], &[2, 4]), &changes);
        assert_says(&report, &["Speed compared with old.json", "new rate / old rate", "1.0x"]);
        assert_says(
            &report,
            &[
                "1.32x",
                "(1.04x)",
                "0.84x",
                "(in brackets): no change, within the spread",
                "Warning: Mind.",
            ],
        );
        assert!(!labels(&report).contains(&"32 px".into()));
        let (picture, series) = (render(&report).unwrap(), Bars::of(&report).series);
        let colors = [series[0].0, series[1].0, plot::pale(series[2].0)];
        let [[start, faster], [slower, end], [same, _]] = colors.map(|color| bar(&picture, color));
        assert_eq!([end + 1, same], [start; 2]);
        assert!((faster - start).abs_diff(2 * (end - slower)) <= 3);
    }

    #[test]
    fn every_job_and_size_is_named_and_no_label_is_cut() {
        let report = Report::sample(Job::ALL, &[1, 8, 32, 128, 4096], &[1, 2, 3, 4, 8, 16, 256]);
        let names: Vec<_> = Job::ALL.iter().map(|job| job.name).collect();
        assert_says(
            &report,
            &[&names[..], &["1 px", "4096 px", "draw_batch, 256 threads"]].concat(),
        );
        let mut specks = Report::sample(&[Job::ALPHA], &[1], &[2]);
        specks.measurements.iter_mut().for_each(|it| it.pixels = 0);
        assert_says(&specks, &["0.00", "0.10"]);
        let extremes =
            compared(Report::sample(&[Job::ALPHA], &[8], &[2]), &[(312.0, None), (0.004, None)]);
        assert_says(&extremes, &["312.00x?", "0.0040x?"]);
    }
}
