//! Carries out a plan, with progress on stderr.

use std::hint::black_box;
use std::io::{self, IsTerminal, Write};
use std::time::Duration;

use ellipsa::{Batch, Color, Framebuffer};
use rayon::{ThreadPool, ThreadPoolBuilder};

use super::case::{Call, Cell};
use super::cpu;
use super::options::Plan;
use super::report::{Measurement, Report};
use super::timing::Timing;
use crate::failure::Failure;

/// A line of progress is padded to this, so that it hides the last one.
const PROGRESS_WIDTH: usize = 60;

pub fn run(plan: &Plan, duration: Duration) -> Result<Report, Failure> {
    let Plan { cells, canvas, levels, calls } = plan;
    let pools = calls.iter().map(|&call| pool_for(call)).collect::<Result<Vec<_>, _>>()?;
    let count = cells.len() * levels.len() * calls.len();
    // The memory fill has a share too.
    let budget = duration / (count as u32 + 1);
    let mut frame = Framebuffer::new(canvas.0, canvas.1)?;
    let mut batch = Batch::new();
    let fill = Timing::measure(&mut frame, Color::BLACK, budget, |frame| {
        frame.pixels_mut().fill(black_box(0x0012_3456));
    });

    let mut measurements = Vec::with_capacity(count);
    for (done, &cell) in cells.iter().enumerate() {
        show_progress(done, cells.len(), cell);
        let scene = cell.scene(*canvas);
        let pixels = scene.pixels();
        for &simd in levels {
            for (&call, pool) in calls.iter().zip(&pools) {
                let mut time = || {
                    Timing::measure(&mut frame, scene.background(), budget, |frame| {
                        let canvas = &mut frame.canvas().with_simd(simd);
                        match call {
                            Call::Draw => scene.draw(canvas),
                            Call::Batch { .. } => scene.draw_batch(canvas, &mut batch),
                        }
                    })
                };
                let timing = match pool {
                    Some(pool) => pool.install(time),
                    None => time(),
                };
                measurements.push(Measurement { cell, simd, call, pixels, timing, change: None });
            }
        }
    }
    if io::stderr().is_terminal() {
        note(&format!("\r{:PROGRESS_WIDTH$}\r", ""));
    }
    Ok(Report { cpu: cpu::name(), canvas: *canvas, fill, measurements, comparison: None })
}

/// `None` if the call needs no pool, or the current one will do.
fn pool_for(call: Call) -> Result<Option<ThreadPool>, Failure> {
    match call {
        Call::Batch { threads } if threads != rayon::current_num_threads() => {
            let pool = ThreadPoolBuilder::new().num_threads(threads).build();
            pool.map(Some)
                .map_err(|error| Failure::Job(format!("cannot start --threads {threads}: {error}")))
        }
        _ => Ok(None),
    }
}

/// Rewrites one line on a terminal, and adds a line to a log.
fn show_progress(done: usize, all: usize, cell: Cell) {
    let line = format!("[{}/{all}] {}, {}", done + 1, cell.job.name, cell.extent);
    if io::stderr().is_terminal() {
        note(&format!("\r{line:PROGRESS_WIDTH$}"));
    } else {
        note(&format!("{line}\n"));
    }
}

/// Writes to stderr. The results are still worth having if that is closed.
fn note(text: &str) {
    let _ = io::stderr().write_all(text.as_bytes());
}
