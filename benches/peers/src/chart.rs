//! Draws the leads on one thread as an SVG chart: a line for each job, and a mark for each size.

use std::path::Path;

use anyhow::{Context, Result};
use plotters::prelude::*;
use plotters::style::text_anchor::{HPos, Pos, VPos};

use crate::renderers::{Renderer, Role};
use crate::speed::{Cell, in_role};
use crate::workload::Size;

const TITLE: &str = "Times as fast as the fastest other renderer, on one thread";
const FONT: &str = "sans-serif";
/// The layout, in pixels.
const WIDTH: i32 = 860;
const LEFT: i32 = 130;
const TOP: i32 = 96;
const LINE: i32 = 22;
/// The leads that are ruled, on a scale of logarithms.
const RULES: [f64; 9] = [0.5, 0.7, 1.0, 1.5, 2.0, 3.0, 5.0, 10.0, 15.0];
/// The colour and the radius of each size's mark.
const MARKS: [(RGBColor, i32); 4] = [
    (RGBColor(0xF2, 0xB1, 0x34), 4),
    (RGBColor(0xE8, 0x6A, 0x10), 5),
    (RGBColor(0x4A, 0x9B, 0xD1), 6),
    (RGBColor(0x1F, 0x3F, 0x66), 7),
];
const FAINT: RGBColor = RGBColor(0xDD, 0xE0, 0xE5);

pub fn save(path: &Path, renderers: &[Renderer], cells: &[Cell]) -> Result<()> {
    let ours = *in_role(renderers, Role::Draw, 1).first().context("`draw` is filtered out")?;
    let peers = in_role(renderers, Role::Peer, 1);
    let rows: Vec<_> = cells.chunk_by(|a, b| a.job == b.job).collect();
    let bottom = TOP + LINE * rows.len() as i32;
    let root = SVGBackend::new(path, (WIDTH as u32, bottom as u32 + 12)).into_drawing_area();
    let text = |size, side| TextStyle::from((FONT, size)).pos(Pos::new(side, VPos::Center));
    let line = |from, to, color: RGBColor| root.draw(&PathElement::new([from, to], color));
    let mark =
        |at, (color, radius): (RGBColor, i32)| root.draw(&Circle::new(at, radius, color.filled()));

    root.fill(&WHITE)?;
    root.draw_text(TITLE, &text(22, HPos::Center), (WIDTH / 2, 22))?;
    for ((size, style), x) in Size::ALL.iter().zip(MARKS).zip((WIDTH / 2 - 160..).step_by(90)) {
        mark((x, 52), style)?;
        root.draw_text(&format!("{} px", size.pixels), &text(16, HPos::Left), (x + 12, 52))?;
    }
    for lead in RULES {
        let x = x_of(lead);
        line((x, TOP - 6), (x, bottom), if lead == 1.0 { BLACK } else { FAINT })?;
        root.draw_text(&format!("{lead}×"), &text(16, HPos::Center), (x, TOP - 16))?;
    }
    for (row, y) in rows.iter().zip((TOP + LINE / 2..).step_by(LINE as usize)) {
        line((LEFT, y), (x_of(f64::INFINITY), y), FAINT)?;
        root.draw_text(row[0].job.name, &text(16, HPos::Right), (LEFT - 10, y))?;
        for cell in row.iter().rev() {
            if let Some(lead) = cell.lead(ours, &peers) {
                let class = Size::ALL.partition_point(|size| size.pixels < cell.size.pixels);
                mark((x_of(lead), y), MARKS[class])?;
            }
        }
    }
    Ok(root.present()?)
}

/// A lead beyond the rules is drawn on the last.
fn x_of(lead: f64) -> i32 {
    let [least, .., most] = RULES;
    let share = (lead.clamp(least, most) / least).ln() / (most / least).ln();
    LEFT + (share * f64::from(WIDTH - LEFT - 30)) as i32
}
