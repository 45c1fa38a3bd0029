//! The `ellipsa` program: a viewer of five scenes, and commands that draw one ellipse,
//! print the midpoint walk or measure the fill rate. It uses only the public interface.

mod bench;
mod cli;
mod display;
mod draw;
mod failure;
mod figure;
mod scenes;
mod steps;
mod threads;
mod ui;
mod viewer;

use std::io::{self, BufWriter, Write};
use std::process::ExitCode;

use cli::Command;
use failure::Failure;

fn main() -> ExitCode {
    run().map_or_else(Failure::report, |()| ExitCode::SUCCESS)
}

fn run() -> Result<(), Failure> {
    let cli = cli::parse()?;
    let mut out = BufWriter::new(io::stdout());
    match cli.command {
        None => viewer::run(&cli.viewer, &mut out)?,
        Some(Command::Draw(args)) => draw::run(&args, &mut out)?,
        Some(Command::Steps(args)) => steps::run(&args, &mut out)?,
        Some(Command::Bench(args)) => {
            threads::start();
            bench::run(&args, &mut out)?;
        }
    }
    Ok(out.flush()?)
}
