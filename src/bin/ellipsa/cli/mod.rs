//! The command line: its commands, and the one line that answers a mistake in it.

mod spaces;
pub mod values;

use clap::error::{ContextKind, ErrorKind};
use clap::{Parser, Subcommand, ValueEnum};

use crate::failure::Failure;
use crate::scenes::SceneName;
use crate::{bench, draw, steps, viewer};

/// Fast, exact ellipses. With no command, opens the viewer.
#[derive(Parser)]
#[command(name = "ellipsa", version, args_conflicts_with_subcommands = true)]
#[command(args_override_self = true)]
#[command(after_help = "Examples:
  ellipsa --scene steps
  ellipsa draw --radii 10,15 --text
  ellipsa draw --radii 120,60 --angle 30 --smooth --fill --color orange --out egg.png
  ellipsa steps --radii 8,6 --full --out figure.png
  ellipsa bench --job alpha,stroke --size 16,64
  ellipsa bench --compare old.json --out chart.png")]
pub struct Cli {
    #[command(flatten)]
    pub viewer: viewer::Args,
    #[command(subcommand)]
    pub command: Option<Command>,
}

#[derive(Subcommand)]
pub enum Command {
    /// Draw one ellipse in a window, a PNG file or the terminal
    Draw(draw::Args),
    /// Print the midpoint algorithm's walk, step by step
    Steps(steps::Args),
    /// Measure this machine's fill rate, in about ten seconds
    Bench(bench::Args),
}

/// A good use of each option that takes a value.
const EXAMPLES: [&str; 19] = [
    "--radii 10,15",
    "--center 50,50",
    "--angle 30",
    "--stroke 2.5",
    "--arc 0,90",
    "--color ff8800",
    "--background navy",
    "--size 640x480",
    "--out picture.png",
    "--scene steps",
    "--frames 60",
    "--seconds 10",
    "--scale 20",
    "--job alpha,stroke",
    "--count 1000",
    "--canvas 1280x720",
    "--threads 2",
    "--simd portable",
    "--compare old.json",
];
/// `bench` has a `--size` of another kind.
const BENCH_SIZE_EXAMPLE: &str = "--size 16,64";

const SCENE_EXAMPLE: &str = "ellipsa --scene gallery";

pub fn parse() -> Result<Cli, Failure> {
    Cli::try_parse().map_err(|error| {
        if !error.use_stderr() {
            // --help and --version.
            error.exit();
        }
        let words = std::env::args_os().skip(1).map(|word| word.to_string_lossy().into_owned());
        let words: Vec<String> = words.collect();
        let hint = spaces::hint(&words).map(|hint| format!("; {hint}")).unwrap_or_default();
        let first = words.first().map_or("", String::as_str);
        Failure::usage(problem(&error) + &hint, example(&error, first))
    })
}

/// Clap's message and tips on one line, without its usage section.
fn problem(error: &clap::Error) -> String {
    let message = error.to_string();
    let paragraphs: Vec<String> = message
        .trim_start_matches("error: ")
        .split("\n\n")
        .take_while(|text| !text.starts_with("Usage:") && !text.starts_with("For more"))
        .map(|text| text.split_whitespace().collect::<Vec<_>>().join(" "))
        .collect();
    paragraphs.join("; ").replace("tip: ", "")
}

/// A good use of the option at fault, or else of the command that is the `first` word.
fn example(error: &clap::Error, first: &str) -> &'static str {
    let culprit = error.get(ContextKind::InvalidArg).map(ToString::to_string);
    let option = culprit.as_deref().and_then(|text| text.split(' ').next());
    let examples = (first == "bench").then_some(BENCH_SIZE_EXAMPLE).into_iter().chain(EXAMPLES);
    let of_option = examples.into_iter().find(|example| example.split(' ').next() == option);
    let is_about_value = matches!(
        error.kind(),
        ErrorKind::InvalidValue | ErrorKind::ValueValidation | ErrorKind::MissingRequiredArgument
    );
    of_option.filter(|_| is_about_value).unwrap_or_else(|| match first {
        "steps" => "ellipsa steps --radii 10,15 --center 50,50",
        "bench" => "ellipsa bench --json",
        "--scene" | "--frames" => SCENE_EXAMPLE,
        name if SceneName::from_str(name, true).is_ok() => SCENE_EXAMPLE,
        _ => "ellipsa draw --radii 10,15 --center 50,50 --fill --color red",
    })
}
