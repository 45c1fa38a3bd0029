//! `ellipsa bench`: measures this machine's fill rate on the standard workload.

mod report;
mod workload;

use std::hint::black_box;
use std::io::{self, IsTerminal, Write};
use std::time::{Duration, Instant};

use ellipsa::{Batch, Color, Framebuffer, Simd};

use report::{Rate, Report, Row};
use workload::{CANVAS, Job, SEED, Scene, Size, median};

const CELLS: usize = Job::BASIC.len() * Size::ALL.len();
/// Each cell is timed drawn directly and as a batch, and the memory fill once.
const MEASUREMENTS: u32 = 2 * CELLS as u32 + 1;

/// The options of `ellipsa bench`.
#[derive(clap::Args, Debug)]
pub struct Args {
    /// Print the results as JSON
    #[arg(long)]
    json: bool,

    /// Measure for about this long
    #[arg(long, default_value = "10", value_parser = seconds, allow_hyphen_values = true)]
    seconds: Duration,
}

fn seconds(text: &str) -> Result<Duration, &'static str> {
    match text.trim().parse::<f64>() {
        Ok(seconds) if seconds > 0.0 && seconds <= 3600.0 => Ok(Duration::from_secs_f64(seconds)),
        _ => Err("expected a number above 0 and up to 3600, such as 10 or 0.5"),
    }
}

/// Measures every job and size, with progress on stderr, and writes the results to `out`.
pub fn run(args: &Args, out: &mut impl Write) -> io::Result<()> {
    if cfg!(debug_assertions) {
        note("This is a debug build: use --release for real figures.\n");
    }
    let report = measure(args.seconds / MEASUREMENTS).map_err(io::Error::other)?;
    if args.json { report.write_json(out) } else { report.write_table(out) }
}

fn measure(budget: Duration) -> ellipsa::Result<Report> {
    let mut frame = Framebuffer::new(CANVAS.0, CANVAS.1)?;
    let mut batch = Batch::new();
    let fill = time_frame(&mut frame, budget, |frame| {
        frame.pixels_mut().fill(black_box(0x0012_3456));
    });
    let memory_fill = frame.pixels().len() as f64 / fill;

    let mut rows = Vec::with_capacity(CELLS);
    for &job in Job::BASIC {
        for size in Size::ALL {
            show_progress(rows.len(), job, size);
            let scene = Scene::new(job, size, CANVAS, SEED);
            let pixels = scene.pixels();
            let mut rate = |draw: &mut dyn FnMut(&mut Framebuffer)| {
                let seconds = time_frame(&mut frame, budget, draw);
                Rate { shapes: size.shapes as f64 / seconds, pixels: pixels as f64 / seconds }
            };
            rows.push(Row {
                job,
                size,
                pixels,
                draw: rate(&mut |frame| scene.draw(&mut frame.canvas())),
                batch: rate(&mut |frame| scene.draw_batch(&mut frame.canvas(), &mut batch)),
            });
        }
    }
    if io::stderr().is_terminal() {
        note(&format!("\r{:40}\r", ""));
    }
    Ok(Report { simd: Simd::best(), threads: rayon::current_num_threads(), memory_fill, rows })
}

/// The median seconds of as many frames as fit in `budget`, and at least one.
/// Clearing the canvas is not timed.
fn time_frame(
    frame: &mut Framebuffer,
    budget: Duration,
    mut draw: impl FnMut(&mut Framebuffer),
) -> f64 {
    let deadline = Instant::now() + budget;
    let mut samples = Vec::new();
    while samples.is_empty() || Instant::now() < deadline {
        frame.canvas().clear(Color::BLACK);
        let start = Instant::now();
        draw(black_box(frame));
        samples.push(start.elapsed().as_secs_f64());
    }
    median(samples)
}

/// Rewrites one line on a terminal, and adds a line to a log.
fn show_progress(done: usize, job: Job, size: Size) {
    let line = format!("[{}/{CELLS}] {}, {} px", done + 1, job.name, size.pixels);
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
