//! `ellipsa steps`: the textbook midpoint walk as a table, a figure or a scene.

mod departures;
mod formulas;
mod plate;
pub mod problem;
mod table;
pub mod walk;

use std::io::{self, IsTerminal, Write};
use std::path::PathBuf;

use crate::cli::values;
use crate::failure::{Failure, warn};
use crate::viewer;
use problem::Problem;
use walk::{MAX_RADIUS, Walk};

#[derive(clap::Args)]
pub struct Args {
    /// Whole radii, as 10,15 or 10x15, or one for a circle
    #[arg(short, long, value_name = "RX,RY", alias = "radius")]
    #[arg(value_parser = values::whole_radii, allow_hyphen_values = true)]
    radii: [i32; 2],
    /// Added to every point of the table, the figure and the window
    #[arg(long, value_name = "X,Y", alias = "centre", default_value = "0,0")]
    #[arg(value_parser = values::whole_center, allow_hyphen_values = true)]
    center: [i32; 2],
    /// Add the starting formulas, the next pixel, 2ry²x, 2rx²y and the four mirrored points
    #[arg(long)]
    full: bool,
    /// Print comma-separated values, for a spreadsheet
    #[arg(long)]
    csv: bool,
    /// Also save a figure of the outline on a numbered grid, for radii up to 1000
    #[arg(short, long, value_name = "FILE.png", value_parser = values::png_path())]
    out: Option<PathBuf>,
    /// Open the viewer's steps scene on these radii, up to 1000
    #[arg(long, conflicts_with_all = ["csv", "full", "out"])]
    window: bool,
}

pub fn run(args: &Args, out: &mut impl Write) -> Result<(), Failure> {
    let problem = Problem { radii: args.radii, center: args.center };
    if args.window {
        return viewer::show_walk(drawable(problem, "--window")?, out);
    }
    if let Some(path) = &args.out {
        plate::render(&Walk::new(drawable(problem, "--out")?))?.save_png(path)?;
    }
    if args.csv {
        table::write_csv(problem, args.full, out)?;
    } else {
        if args.full {
            formulas::write(problem, out)?;
        }
        table::write_aligned(problem, args.full, out)?;
    }
    // On a terminal, the note must come below the table.
    out.flush()?;
    // A script that reads the CSV may take anything on standard error for a failure.
    let is_for_script = args.csv && !io::stderr().is_terminal();
    if !is_for_script && let Some(note) = departures::describe(problem) {
        warn(note);
    }
    Ok(())
}

fn drawable(problem: Problem, option: &str) -> Result<Problem, Failure> {
    if problem.radii.iter().any(|&radius| radius > MAX_RADIUS) {
        let complaint = format!("{option} shows --radii up to {MAX_RADIUS}");
        return Err(Failure::usage(complaint, "--radii 10,15"));
    }
    Ok(problem)
}
