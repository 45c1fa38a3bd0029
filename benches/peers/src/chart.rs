//! Draws the measured one-thread speeds as an SVG bar chart, a panel for each job.

use std::path::Path;

use anyhow::{Result, ensure};
use plotters::coord::Shift;
use plotters::prelude::*;
use plotters::style::text_anchor::{HPos, Pos, VPos};

use crate::renderers::{Renderer, Role};
use crate::speed::{Cell, in_role};

const TITLE: &str = "Speed on one thread, as a multiple of the fastest peer's (higher is better)";
const FONT: &str = "sans-serif";
const PANEL: (u32, u32) = (480, 270);
/// The colour of ellipsa's bars, then those of a panel's peers in turn.
const COLORS: [RGBColor; 4] = [
    RGBColor(0xE8, 0x6A, 0x10),
    RGBColor(0x2F, 0x5D, 0x8C),
    RGBColor(0x74, 0xA9, 0xCF),
    RGBColor(0xB4, 0xB9, 0xC0),
];

/// One renderer's speed in each size class that it drew.
struct Series<'a> {
    name: &'a str,
    speeds: Vec<(usize, f64)>,
}

pub fn save(path: &Path, renderers: &[Renderer], cells: &[Cell]) -> Result<()> {
    let peers = in_role(renderers, Role::Peer, 1);
    let shown = [in_role(renderers, Role::Draw, 1), peers.clone()].concat();
    let mut panels = Vec::new();
    for row in cells.chunk_by(|a, b| a.job == b.job) {
        let series = shown.iter().map(|&index| {
            let speed = |class: usize| Some((class, row[class].lead(index, &peers)?));
            Series {
                name: &renderers[index].name,
                speeds: (0..row.len()).filter_map(speed).collect(),
            }
        });
        let series = series.filter(|each| !each.speeds.is_empty());
        panels.push((row, series.collect::<Vec<_>>()));
    }
    panels.retain(|(_, series)| !series.is_empty());
    ensure!(!panels.is_empty(), "the filters leave no one-thread peer to compare with");

    let rows = panels.len().div_ceil(2);
    let size = (2 * PANEL.0, rows as u32 * PANEL.1 + 40);
    let root = SVGBackend::new(path, size).into_drawing_area();
    root.fill(&WHITE)?;
    let areas = root.margin(10, 0, 0, 0).titled(TITLE, (FONT, 22))?.split_evenly((rows, 2));
    for (area, (row, series)) in areas.iter().zip(&panels) {
        panel(area, row, series)?;
        legend(area, series)?;
    }
    Ok(root.present()?)
}

fn panel(area: &DrawingArea<SVGBackend, Shift>, row: &[Cell], series: &[Series]) -> Result<()> {
    let tallest = series
        .iter()
        .flat_map(|each| &each.speeds)
        .fold(1.0, |tallest, (_, speed)| speed.max(tallest));
    // Size class `n` is centred on x = n.
    let mut chart = ChartBuilder::on(area)
        .caption(row[0].job.name, (FONT, 19))
        .margin(12)
        .margin_bottom(44)
        .x_label_area_size(22)
        .y_label_area_size(34)
        .build_cartesian_2d(-0.5..row.len() as f64 - 0.5, 0.0..1.15 * tallest)?;
    chart
        .configure_mesh()
        .disable_mesh()
        .label_style((FONT, 15))
        .y_labels(6)
        .x_labels(row.len() + 1)
        .x_label_formatter(&|x| match row.get(*x as usize) {
            Some(cell) if x.fract() == 0.0 => format!("{} px", cell.size.pixels),
            _ => String::new(),
        })
        .draw()?;

    let width = 0.88 / series.len() as f64;
    let above = TextStyle::from((FONT, 13)).pos(Pos::new(HPos::Center, VPos::Bottom));
    for (slot, (each, color)) in series.iter().zip(COLORS.iter().cycle()).enumerate() {
        let left = |class: usize| class as f64 - 0.44 + slot as f64 * width;
        let speeds = || each.speeds.iter().copied();
        let bars = speeds().map(|(class, speed)| {
            Rectangle::new([(left(class), 0.0), (left(class) + width, speed)], color.filled())
        });
        chart.draw_series(bars)?;
        chart.draw_series(speeds().map(|(class, speed)| {
            Text::new(format!("{speed:.1}"), (left(class) + width / 2.0, speed), above.clone())
        }))?;
    }
    Ok(())
}

/// One line along the foot of a panel, where no bar can run into it.
fn legend(area: &DrawingArea<SVGBackend, Shift>, series: &[Series]) -> Result<()> {
    let style = TextStyle::from((FONT, 14)).pos(Pos::new(HPos::Left, VPos::Center));
    let (mut x, y) = (46, PANEL.1 as i32 - 18);
    for (each, color) in series.iter().zip(COLORS.iter().cycle()) {
        area.draw(&Rectangle::new([(x, y - 5), (x + 10, y + 5)], color.filled()))?;
        area.draw_text(each.name, &style, (x + 14, y))?;
        x += 38 + 6 * each.name.len() as i32;
    }
    Ok(())
}
