//! Writes the manual's table of leads into its page.

use std::fs;
use std::path::Path;

use anyhow::{Context, Result};
use ellipsa::Simd;

use crate::options::Options;
use crate::renderers::{Renderer, Role, THREADS};
use crate::speed::{Cell, in_role};
use crate::table::Table;

#[path = "../../../src/bin/ellipsa/bench/cpu.rs"]
mod cpu;

const START: &str = "<!-- The benchmark writes from here. -->";
const END: &str = "<!-- It stops here. -->";

pub fn save(path: &Path, options: &Options, renderers: &[Renderer], cells: &[Cell]) -> Result<()> {
    let (cpu, level, runs) = (cpu::name(), Simd::best(), options.runs);
    let table = table(options, renderers, cells)?.markdown();
    let text =
        format!("Measured on {cpu} with `{level}`, as the median of {runs} runs.\n\n{table}");
    let page = with_section(&fs::read_to_string(path)?, &text);
    Ok(fs::write(path, page.with_context(|| format!("it needs the lines {START} and {END}"))?)?)
}

fn with_section(page: &str, text: &str) -> Option<String> {
    let (before, rest) = page.split_once(START)?;
    Some(format!("{before}{START}\n\n{text}\n\n{END}{}", rest.split_once(END)?.1))
}

fn table(options: &Options, renderers: &[Renderer], cells: &[Cell]) -> Result<Table> {
    let first = |role| in_role(renderers, role, THREADS).first().copied();
    let (draw, batch) = (first(Role::Draw).context("`draw` is filtered out")?, first(Role::Batch));
    let [alone, threaded] = [1, THREADS].map(|threads| in_role(renderers, Role::Peer, threads));
    let sizes = options.sizes();
    let headings = sizes.iter().map(|size| format!("{} px", size.pixels));
    let mut table = Table::new(&["Job", "Fastest peer"], headings.chain(["In a batch".into()]));
    for row in cells.chunks(sizes.len()) {
        let mut peers = Vec::new();
        for cell in row {
            let timed = alone.iter().filter_map(|&peer| Some((cell.time(peer)?, peer)));
            let fastest = timed.min_by(|a, b| a.0.total_cmp(&b.0));
            let name = fastest.map(|(_, peer)| renderers[peer].name.as_str());
            peers.extend(name.filter(|name| !peers.contains(name)));
        }
        let single = row.iter().map(|cell| match cell.lead(draw, &alone).zip(cell.time(draw)) {
            Some((lead, time)) => format!("{}× ({})", figure(lead), microseconds(time)),
            None => String::new(),
        });
        let batched = row.iter().filter_map(|cell| cell.lead(batch?, &threaded).map(figure));
        let batched = batched.collect::<Vec<_>>().join(", ");
        table.row(&[row[0].job.name, &peers.join(", ")], single.chain([batched]));
    }
    Ok(table)
}

/// A lead, in bold if it is a loss.
fn figure(lead: f64) -> String {
    match lead {
        ..1.0 => format!("**{lead:.2}**"),
        ..2.0 => format!("{lead:.2}"),
        _ => format!("{lead:.1}"),
    }
}

fn microseconds(nanoseconds: f64) -> String {
    let decimals = usize::from(nanoseconds < 1e3) + usize::from(nanoseconds < 1e4);
    format!("{:.decimals$}", nanoseconds / 1e3)
}

#[test]
fn only_the_marked_section_of_a_page_changes() {
    let page = |text: &str| format!("# Title\n{START}\n\n{text}\n\n{END}\nMore.\n");
    assert_eq!(with_section(&page("old"), "new"), Some(page("new")));
    assert_eq!(with_section("# Title\n", "new"), None);
}
