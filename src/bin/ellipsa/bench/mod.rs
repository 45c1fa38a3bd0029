//! `ellipsa bench`: measures this machine's fill rate on the standard workload, or on a case
//! of the user's own.
//!
//! ```text
//! options → measure → report → output: a table, CSV, JSON or a chart
//!                       ↑
//!          baseline → compare
//! ```

mod baseline;
mod case;
mod compare;
mod cpu;
mod distinct;
mod measure;
mod options;
mod output;
mod report;
mod timing;
mod workload;

use std::io::Write;

use crate::failure::{Failure, warn};
use baseline::Baseline;
pub use options::Args;
use output::{chart, csv, json, table};

/// Measures each job at each size, with progress on stderr, and writes the results to `out`.
pub fn run(args: &Args, out: &mut impl Write) -> Result<(), Failure> {
    let plan = args.plan()?;
    let baseline = args.compare.as_deref().map(Baseline::read).transpose()?;
    let mut report = measure::run(&plan, args.seconds)?;
    if let Some(baseline) = &baseline {
        compare::with(baseline, &mut report);
    }
    // The chart and the figures each survive a failure of the other.
    let saved = args.out.as_ref().map_or(Ok(()), |path| chart::render(&report)?.save_png(path));
    let printed = if args.json || args.csv {
        report.warnings().iter().for_each(warn);
        if args.json { json::write(&report, out) } else { csv::write(&report, out) }
    } else {
        table::write(&report, out)
    };
    saved?;
    Ok(printed?)
}
