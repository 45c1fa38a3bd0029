//! Times ellipsa beside other renderers on the same scenes, measures how exact
//! each one is, and prints the results as Markdown.
//!
//! ```text
//! cargo run --release --manifest-path benches/peers/Cargo.toml --example peers -- --help
//! ```
//!
//! It also runs as wasm under node, on one thread and without Blend2D, imageproc or the chart.

#[cfg(target_family = "wasm")]
#[macro_use]
mod wasm;

mod accuracy;
#[cfg(not(target_family = "wasm"))]
mod chart;
mod dense;
mod huge;
mod likeness;
mod manual;
mod memory;
mod options;
mod oracle;
mod renderers;
mod scaling;
mod speed;
mod sweep;
mod table;
mod timing;
#[path = "../../../src/bin/ellipsa/bench/workload/mod.rs"]
mod workload;

use anyhow::{Context, Result};
use clap::Parser;
use ellipsa::Simd;

use options::{Options, Part};
use renderers::Renderer;

#[cfg(not(target_family = "wasm"))]
fn main() -> Result<()> {
    let options = Options::parse();
    rayon::ThreadPoolBuilder::new().num_threads(renderers::THREADS.into()).build_global()?;
    let blend2d = renderers::blend2d::Blend2d::from_env()?;
    match blend2d {
        Some(library) => println!("Blend2D {} is included.", library.version()),
        None => {
            println!("Blend2D is left out: set BLEND2D_LIB to its shared library to include it.")
        }
    }
    run(&options, renderers::all(blend2d.map_or(Vec::new(), renderers::of_blend2d)))
}

#[cfg(target_family = "wasm")]
fn main() -> std::process::ExitCode {
    let mut all = renderers::all(Vec::new());
    all.retain(|each| each.threads == 1);
    let options = Options::try_parse_from(wasm::arguments()).map_err(anyhow::Error::from);
    let outcome = options.and_then(|options| run(&options, all));
    u8::from(outcome.inspect_err(|error| eprintln!("{error:#}")).is_err()).into()
}

fn run(options: &Options, all: Vec<Renderer>) -> Result<()> {
    let renderers = options.select(all)?;
    let Options { seed, runs, rounds, canvas: (width, height), .. } = *options;
    println!("Canvas {width}×{height}, seed {seed}, SIMD level {}.", Simd::best());
    println!("Rounds a run: {rounds}. Runs: {runs}. Times and their ratios are medians.");
    if options.lead_in > 0 {
        println!("Each turn opens with {} ms of untimed frames.", options.lead_in);
    }
    if cfg!(debug_assertions) {
        println!("This is a debug build: use --release for real figures.");
    }

    if options.includes(Part::Speed) {
        let cells = speed::measure(options, &renderers)?;
        speed::print(options, &renderers, &cells);
        #[cfg(not(target_family = "wasm"))]
        if let Some(path) = &options.chart {
            chart::save(path, &renderers, &cells)
                .with_context(|| format!("cannot draw the chart {}", path.display()))?;
        }
        if let Some(path) = &options.table {
            manual::save(path, options, &renderers, &cells)
                .with_context(|| format!("cannot write the table into {}", path.display()))?;
        }
    }
    if options.includes(Part::Sweep) {
        sweep::report(options, &renderers)?;
    }
    if options.includes(Part::Accuracy) {
        accuracy::report(options, &renderers);
    }
    if options.includes(Part::Scaling) {
        scaling::report(options)?;
    }
    if options.includes(Part::Memory) {
        memory::report(options)?;
    }
    if options.includes(Part::Dense) {
        dense::report(options)?;
    }
    if options.includes(Part::Huge) {
        huge::report(options)?;
    }
    Ok(())
}
