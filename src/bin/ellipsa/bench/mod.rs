//! `ellipsa bench`: measures this machine's fill rate on the standard workload, or on a case
//! of the user's own.

mod cpu;
mod options;
mod report;
mod table;
mod timing;
mod workload;

use std::hint::black_box;
use std::io::{self, IsTerminal, Write};
use std::time::Duration;

use ellipsa::{Batch, Color, Framebuffer};
use rayon::ThreadPoolBuilder;

use crate::failure::{Failure, warn};
pub use options::Args;
use options::Plan;
use report::{Report, Row};
use timing::Timing;
use workload::{Job, SEED, Scene, Size};

/// Measures each job at each size, with progress on stderr, and writes the results to `out`.
pub fn run(args: &Args, out: &mut impl Write) -> Result<(), Failure> {
    let plan = args.plan()?;
    let report = match args.threads.map(|threads| threads as usize) {
        Some(threads) if threads != rayon::current_num_threads() => ThreadPoolBuilder::new()
            .num_threads(threads)
            .build()
            .map_err(|error| Failure::Job(format!("cannot start --threads {threads}: {error}")))?
            .install(|| measure(&plan, args.seconds)),
        _ => measure(&plan, args.seconds),
    }?;
    if !args.json {
        return Ok(table::write(&report, out)?);
    }
    report.warnings().iter().for_each(warn);
    Ok(report.write_json(out)?)
}

fn measure(plan: &Plan, duration: Duration) -> ellipsa::Result<Report> {
    let &Plan { ref cells, canvas, simd } = plan;
    // Each cell is timed drawn directly and as a batch, and the memory fill once.
    let budget = duration / (2 * cells.len() as u32 + 1);
    let mut frame = Framebuffer::new(canvas.0, canvas.1)?;
    let mut batch = Batch::new();
    let fill = Timing::measure(&mut frame, Color::BLACK, budget, |frame| {
        frame.pixels_mut().fill(black_box(0x0012_3456));
    });

    let mut rows = Vec::with_capacity(cells.len());
    for &(job, size) in cells {
        show_progress(rows.len(), cells.len(), job, size);
        let scene = Scene::new(job, size, canvas, SEED);
        let draw = Timing::measure(&mut frame, scene.background(), budget, |frame| {
            scene.draw(&mut frame.canvas().with_simd(simd));
        });
        let batch = Timing::measure(&mut frame, scene.background(), budget, |frame| {
            scene.draw_batch(&mut frame.canvas().with_simd(simd), &mut batch);
        });
        rows.push(Row { job, size, pixels: scene.pixels(), draw, batch });
    }
    if io::stderr().is_terminal() {
        note(&format!("\r{:40}\r", ""));
    }
    Ok(Report { cpu: cpu::name(), canvas, simd, threads: rayon::current_num_threads(), fill, rows })
}

/// Rewrites one line on a terminal, and adds a line to a log.
fn show_progress(done: usize, all: usize, job: Job, size: Size) {
    let line = format!("[{}/{all}] {}, {} px", done + 1, job.name, size.pixels);
    if io::stderr().is_terminal() {
        note(&format!("\r{line:40}"));
    } else {
        note(&format!("{line}\n"));
    }
}

/// Writes to stderr. The results are still worth having if that is closed.
fn note(text: &str) {
    let _ = io::stderr().write_all(text.as_bytes());
}
