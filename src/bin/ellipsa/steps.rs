//! `ellipsa steps`: the textbook midpoint walk as a table.

use std::io::{self, Write};

use ellipsa::midpoint;

use crate::cli::values;
use crate::failure::Failure;
use crate::scenes::MAX_WALK_RADIUS;
use crate::viewer;

#[derive(clap::Args)]
pub struct Args {
    /// Whole radii, as 10,15 or 10x15, or one for a circle
    #[arg(long, value_name = "RX,RY", alias = "radius")]
    #[arg(value_parser = values::whole_radii, allow_hyphen_values = true)]
    radii: [i32; 2],
    /// Added to every point of the table
    #[arg(long, value_name = "X,Y", alias = "centre", default_value = "0,0")]
    #[arg(value_parser = values::whole_center, allow_hyphen_values = true)]
    center: [i32; 2],
    /// Print comma-separated values, for a spreadsheet
    #[arg(long)]
    csv: bool,
    /// Open the viewer's steps scene on these radii
    #[arg(long, conflicts_with = "csv")]
    window: bool,
}

pub fn run(args: &Args, out: &mut impl Write) -> Result<(), Failure> {
    if !args.window {
        return Ok(print_table(args, out)?);
    }
    if args.radii.iter().any(|&radius| radius > MAX_WALK_RADIUS) {
        let problem = format!("--window shows --radii up to {MAX_WALK_RADIUS}");
        return Err(Failure::usage(problem, "--radii 10,15"));
    }
    viewer::show_walk(args.radii, out)
}

fn print_table(args: &Args, out: &mut impl Write) -> io::Result<()> {
    let [rx, ry] = args.radii;
    let [cx, cy] = args.center.map(i64::from);

    // The rows are streamed, since there can be billions, so the widths come from bounds.
    let digits = |value: i64| value.to_string().len();
    let widest = |center: i64, radius: i32| digits(center).max(digits(center + i64::from(radius)));
    let step_width = digits(i64::from(rx) + i64::from(ry)).max("step".len());
    let point_width = widest(cx, rx) + widest(cy, ry) + "(, )".len();

    if args.csv {
        writeln!(out, "step,region,x,y,decision")?;
    } else {
        writeln!(
            out,
            "{:>step_width$}  region  {:point_width$}  {:>10}",
            "step", "point", "decision"
        )?;
    }
    for (index, step) in (0_u64..).zip(midpoint::steps(rx, ry)) {
        let (x, y) = (cx + i64::from(step.x()), cy + i64::from(step.y()));
        let (region, decision) = (step.region(), step.decision());
        if args.csv {
            writeln!(out, "{index},{region},{x},{y},{decision}")?;
        } else {
            let point = format!("({x}, {y})");
            writeln!(out, "{index:step_width$}  {region:6}  {point:point_width$}  {decision:10}")?;
        }
    }
    Ok(())
}
