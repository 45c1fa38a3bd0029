//! The results of `ellipsa bench`, as a table for people or JSON for scripts.

use std::io::{self, Write};

use ellipsa::Simd;
use serde_json::{Value, json};

use super::workload::{CANVAS, Job, Size};

/// Shapes and pixels a second.
pub struct Rate {
    pub shapes: f64,
    pub pixels: f64,
}

/// One job at one size.
pub struct Row {
    pub job: Job,
    pub size: Size,
    /// Pixels written in a frame.
    pub pixels: u64,
    pub draw: Rate,
    pub batch: Rate,
}

pub struct Report {
    pub simd: Simd,
    /// The size of the pool that draws the batches.
    pub threads: usize,
    /// Pixels a second when one thread stores a value in the whole canvas.
    pub memory_fill: f64,
    pub rows: Vec<Row>,
}

impl Report {
    pub fn write_table(&self, out: &mut impl Write) -> io::Result<()> {
        let ((width, height), simd, threads) = (CANVAS, self.simd, self.threads);
        let plural = if threads == 1 { "" } else { "s" };
        let batch = format!("draw_batch, {threads} thread{plural}");
        let units = rate_columns("shapes/s", "Mpx/s", "of fill");
        let memory_fill = self.memory_fill / 1e6;
        writeln!(out, "Canvas {width}x{height}, SIMD level {simd}")?;
        writeln!(out, "Plain memory fill, 1 thread: {memory_fill:.0} Mpx/s\n")?;
        writeln!(out, "{:20}{:>29}{batch:>29}", "", "draw, 1 thread")?;
        writeln!(out, "{:13}{:>7}{units}{units}", "job", "size")?;
        for row in &self.rows {
            let [draw, batch] = [&row.draw, &row.batch].map(|rate| {
                rate_columns(
                    &format!("{:.0}", rate.shapes),
                    &format!("{:.0}", rate.pixels / 1e6),
                    &format!("{:.1}%", 100.0 * rate.pixels / self.memory_fill),
                )
            });
            let (job, size) = (row.job.name, row.size.pixels);
            writeln!(out, "{job:13}{size:4} px{draw}{batch}")?;
        }
        Ok(())
    }

    pub fn write_json(&self, out: &mut impl Write) -> io::Result<()> {
        let rate = |rate: &Rate| {
            json!({
                "shapes_per_second": rate.shapes,
                "megapixels_per_second": rate.pixels / 1e6,
                "share_of_memory_fill": rate.pixels / self.memory_fill,
            })
        };
        let results = self.rows.iter().map(|row| {
            json!({
                "job": row.job.name,
                "size": row.size.pixels,
                "shapes_per_frame": row.size.shapes,
                "pixels_per_frame": row.pixels,
                "draw": rate(&row.draw),
                "draw_batch": rate(&row.batch),
            })
        });
        let report = json!({
            "canvas": { "width": CANVAS.0, "height": CANVAS.1 },
            "simd": self.simd.to_string(),
            "threads": self.threads,
            "memory_fill_megapixels_per_second": self.memory_fill / 1e6,
            "results": results.collect::<Value>(),
        });
        writeln!(out, "{report:#}")
    }
}

fn rate_columns(shapes: &str, megapixels: &str, share: &str) -> String {
    format!("{shapes:>12}{megapixels:>8}{share:>9}")
}
