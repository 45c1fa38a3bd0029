//! The options of `ellipsa bench`, their limits, and the cells that they ask for.

use std::ops::RangeInclusive;
use std::time::Duration;

use clap::builder::{PossibleValuesParser, TypedValueParser};
use ellipsa::Simd;

use super::workload::{Job, Size};
use crate::cli::values;
use crate::failure::Failure;

const SIZES: RangeInclusive<u32> = 1..=4096;
const COUNTS: RangeInclusive<u32> = 1..=1_000_000;
const THREADS: RangeInclusive<u32> = 1..=256;
const MAX_CANVAS_SIDE: usize = 8192;
/// The most pixels that the boxes of one frame's shapes may add up to. Such a frame takes seconds.
const MAX_FRAME_PIXELS: u64 = 4_000_000_000;

#[derive(clap::Args)]
pub struct Args {
    /// Print the results as JSON
    #[arg(long)]
    pub json: bool,
    /// Measure for about this long, up to 3600
    #[arg(long, default_value = "10", value_parser = seconds, allow_hyphen_values = true)]
    pub seconds: Duration,
    /// What to draw, as alpha,stroke or all [default: the six from pixel-outline to stroke]
    #[arg(long, value_name = "NAMES", alias = "jobs", value_delimiter = ',', num_args = 1..)]
    #[arg(value_parser = jobs(), ignore_case = true)]
    job: Vec<&'static [Job]>,
    /// Size classes, each the largest diameter in pixels, up to 4096 [default: 8,32,128,512]
    #[arg(long, value_name = "PIXELS", alias = "sizes", value_delimiter = ',')]
    #[arg(value_parser = values::whole_in(SIZES), allow_hyphen_values = true)]
    size: Vec<u32>,
    /// Shapes in a frame, up to 1000000 [default: fewer as they grow, from 20000]
    #[arg(long, value_name = "N", value_parser = values::whole_in(COUNTS))]
    #[arg(allow_hyphen_values = true)]
    count: Option<u32>,
    /// The canvas, up to 8192 a side [default: 1920x1080]
    #[arg(long, value_name = "WxH", value_parser = canvas, allow_hyphen_values = true)]
    canvas: Option<(usize, usize)>,
    /// Threads for draw_batch, up to 256 [default: one for each core]
    #[arg(long, value_name = "N", value_parser = values::whole_in(THREADS))]
    #[arg(allow_hyphen_values = true)]
    pub threads: Option<u32>,
    /// One of this CPU's SIMD levels [default: the widest]
    #[arg(long, value_name = "LEVEL", value_parser = simd(), ignore_case = true)]
    simd: Option<Simd>,
}

/// What is to be measured.
pub struct Plan {
    pub cells: Vec<(Job, Size)>,
    pub canvas: (usize, usize),
    pub simd: Simd,
}

impl Args {
    pub fn plan(&self) -> Result<Plan, Failure> {
        let canvas = self.canvas.unwrap_or(super::workload::CANVAS);
        let jobs = once_each(&self.job.concat(), Job::BASIC);
        let sizes = once_each(&self.size, &Size::ALL.map(|size| size.pixels));
        let sizes = sizes.into_iter().map(|pixels| self.class(pixels, canvas));
        let sizes = sizes.collect::<Result<Vec<_>, _>>()?;
        let cells = jobs.into_iter().flat_map(|job| sizes.iter().map(move |&size| (job, size)));
        Ok(Plan { cells: cells.collect(), canvas, simd: self.simd.unwrap_or_default() })
    }

    fn class(&self, pixels: u32, (width, height): (usize, usize)) -> Result<Size, Failure> {
        let shapes = self.count.map_or_else(|| usual_count(pixels), |count| count as usize);
        let [across, down] = [width, height].map(|side| u64::from(pixels).min(side as u64));
        let most = MAX_FRAME_PIXELS / (across * down);
        if shapes as u64 > most {
            let problem = format!("--count goes up to {most} with shapes of --size {pixels}");
            return Err(Failure::usage(problem, &format!("--size {pixels} --count {most}")));
        }
        Ok(Size::new(pixels, shapes))
    }
}

/// The values given, in order and without repeats, or else the usual ones.
fn once_each<T: Copy + PartialEq>(given: &[T], usual: &[T]) -> Vec<T> {
    let values = if given.is_empty() { usual } else { given };
    let firsts = values.iter().enumerate().filter(|&(at, value)| !values[..at].contains(value));
    firsts.map(|(_, &value)| value).collect()
}

/// The count of the next standard class up. Above them all, it falls as the area grows.
fn usual_count(pixels: u32) -> usize {
    let [.., largest] = Size::ALL;
    let class = Size::ALL.into_iter().find(|class| class.pixels >= pixels);
    let area = |side: u32| (side as usize).pow(2);
    class.map_or_else(
        || (largest.shapes * area(largest.pixels) / area(pixels)).max(10),
        |it| it.shapes,
    )
}

fn seconds(text: &str) -> Result<Duration, &'static str> {
    match text.trim().parse::<f64>() {
        Ok(seconds) if seconds > 0.0 && seconds <= 3600.0 => Ok(Duration::from_secs_f64(seconds)),
        _ => Err("expected a number above 0 and up to 3600, such as 10 or 0.5"),
    }
}

fn canvas(text: &str) -> Result<(usize, usize), String> {
    let sides =
        values::size(text).ok().filter(|sides| sides.iter().all(|&it| it <= MAX_CANVAS_SIDE));
    let expected = || format!("expected a width and a height from 1 to {MAX_CANVAS_SIDE}");
    sides.map(Into::into).ok_or_else(expected)
}

fn jobs() -> impl TypedValueParser<Value = &'static [Job]> {
    let names = Job::ALL.iter().map(|job| job.name).chain(["all"]);
    PossibleValuesParser::new(names).map(|name| {
        let named = Job::ALL.iter().find(|job| job.name.eq_ignore_ascii_case(&name));
        named.map_or(Job::ALL, std::slice::from_ref)
    })
}

fn simd() -> impl TypedValueParser<Value = Simd> {
    // Clap keeps the names for as long as the program runs.
    let names = Simd::available().map(|level| &*level.to_string().leak());
    PossibleValuesParser::new(names).try_map(|name| {
        let named = Simd::available().find(|level| level.to_string().eq_ignore_ascii_case(&name));
        named.ok_or("expected a SIMD level of this CPU")
    })
}
