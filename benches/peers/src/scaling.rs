//! Checks that ten times the shapes take at most eleven times as long.

use anyhow::Result;
use ellipsa::{Batch, Framebuffer};

use crate::options::Options;
use crate::table::{Table, at_most};
use crate::timing::{seconds, take_turns};
use crate::workload::{Size, median};

const LIMIT: f64 = 11.0;

pub fn report(options: &Options) -> Result<()> {
    let mut frame = Framebuffer::new(options.canvas.0, options.canvas.1)?;
    let mut canvas = frame.canvas();
    let mut batch = Batch::new();
    let mut table = Table::by_size(&["Job", "Method"], &options.sizes());
    for job in options.jobs() {
        eprintln!("scaling: {}", job.name);
        for (method, batched) in [("draw", false), ("draw_batch", true)] {
            let ratios = options.sizes().into_iter().map(|size| {
                let sizes = [size, Size::new(size.pixels, 10 * size.shapes)];
                let scenes = sizes.map(|size| options.scene(job, size));
                let mut turn = |index: usize| {
                    canvas.clear(scenes[index].background());
                    if batched {
                        seconds(|| scenes[index].draw_batch(&mut canvas, &mut batch))
                    } else {
                        seconds(|| scenes[index].draw(&mut canvas))
                    }
                };
                let runs = (0..options.runs).map(|_| take_turns(options.rounds, 2, &mut turn));
                at_most(median(runs.map(|times| times[1] / times[0])), LIMIT)
            });
            table.row(&[job.name, method], ratios);
        }
    }
    table.print(
        "Ten times the shapes",
        "Times as long as the usual frame, with the limit in brackets.",
    );
    Ok(())
}
