//! The options of `ellipsa bench`, their limits, and the cells that they ask for.

use std::ops::RangeInclusive;
use std::path::PathBuf;
use std::time::Duration;

use clap::ArgAction;
use clap::builder::{PossibleValuesParser, TypedValueParser};
use ellipsa::Simd;

use super::case::{Call, Cell, Extent};
use super::distinct::distinct;
use super::workload::{Job, Size};
use crate::cli::values;
use crate::failure::Failure;

const SIZES: RangeInclusive<u32> = 1..=4096;
const RADII: RangeInclusive<f64> = 0.01..=2048.0;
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
    /// Print comma-separated values, a row for each measurement
    #[arg(long, conflicts_with = "json")]
    pub csv: bool,
    /// Show each rate as a ratio to that of an earlier run, saved from --json
    #[arg(long, value_name = "OLD.json")]
    pub compare: Option<PathBuf>,
    /// Also save a chart of the run, or of the comparison
    #[arg(short, long, value_name = "FILE.png", value_parser = values::png_path())]
    pub out: Option<PathBuf>,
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
    /// Give every shape these radii, up to 2048, in place of a size class
    #[arg(short, long, value_name = "RX,RY", alias = "radius", conflicts_with = "size")]
    #[arg(value_parser = radii, allow_hyphen_values = true)]
    radii: Option<[f64; 2]>,
    /// Shapes in a frame, up to 1000000 [default: fewer as they grow, from 20000]
    #[arg(long, value_name = "N", value_parser = values::whole_in(COUNTS))]
    #[arg(allow_hyphen_values = true)]
    count: Option<u32>,
    /// The canvas, up to 8192 a side [default: 1920x1080]
    #[arg(long, value_name = "WxH", value_parser = canvas, allow_hyphen_values = true)]
    canvas: Option<(usize, usize)>,
    /// Threads for draw_batch, as 4 or 1,2,4, each up to 256 [default: one for each core]
    #[arg(long, value_name = "N", value_delimiter = ',', action = ArgAction::Set)]
    #[arg(value_parser = values::whole_in(THREADS), allow_hyphen_values = true)]
    threads: Vec<u32>,
    /// This CPU's SIMD levels, one or several with commas [default: the widest]
    #[arg(long, value_name = "LEVEL", value_delimiter = ',', action = ArgAction::Set)]
    #[arg(value_parser = simd(), ignore_case = true)]
    simd: Vec<Simd>,
}

/// What is to be measured: each cell, at each level, by each call.
pub struct Plan {
    pub cells: Vec<Cell>,
    pub canvas: (usize, usize),
    pub levels: Vec<Simd>,
    pub calls: Vec<Call>,
}

impl Args {
    pub fn plan(&self) -> Result<Plan, Failure> {
        let canvas = self.canvas.unwrap_or(super::workload::CANVAS);
        let sizes = once_each(&self.size, &Size::ALL.map(|size| size.pixels));
        let classes = sizes.into_iter().map(Extent::Class).collect();
        let extents: Vec<_> = self.radii.map_or(classes, |radii| vec![Extent::Radii(radii)]);
        let mut cells = Vec::new();
        for job in once_each(&self.job.concat(), Job::BASIC) {
            self.check_radii(job)?;
            for &extent in &extents {
                cells.push(Cell { job, extent, shapes: self.shapes(extent, canvas)? });
            }
        }
        let threads = once_each(&self.threads, &[rayon::current_num_threads() as u32]);
        let batches = threads.into_iter().map(|it| Call::Batch { threads: it as usize });
        let calls = [Call::Draw].into_iter().chain(batches).collect();
        Ok(Plan { cells, canvas, levels: once_each(&self.simd, &[Simd::default()]), calls })
    }

    /// A `PixelEllipse` would round them, and so be another ellipse.
    fn check_radii(&self, job: Job) -> Result<(), Failure> {
        match self.radii {
            Some(radii @ [rx, ry]) if job.is_hard() && !values::is_whole(radii) => {
                let problem = format!("the job {} needs whole --radii", job.name);
                Err(Failure::usage(problem, &format!("--radii {rx},{ry} --job alpha,stroke")))
            }
            _ => Ok(()),
        }
    }

    fn shapes(&self, extent: Extent, canvas: (usize, usize)) -> Result<usize, Failure> {
        let pixels = extent.diameter();
        let shapes = self.count.map_or_else(|| usual_count(pixels), |count| count as usize);
        // A shape may be turned, so its box is taken as square.
        let [across, down] = <[_; 2]>::from(canvas).map(|side| u64::from(pixels).min(side as u64));
        let most = MAX_FRAME_PIXELS / (across * down);
        if shapes as u64 > most {
            let option = match extent {
                Extent::Class(_) => format!("--size {pixels}"),
                Extent::Radii([rx, ry]) => format!("--radii {rx},{ry}"),
            };
            let problem = format!("--count goes up to {most} with shapes of {option}");
            return Err(Failure::usage(problem, &format!("{option} --count {most}")));
        }
        Ok(shapes)
    }
}

/// The values given, in order and without repeats, or else the usual ones.
fn once_each<T: Copy + PartialEq>(given: &[T], usual: &[T]) -> Vec<T> {
    distinct(if given.is_empty() { usual } else { given }.iter().copied())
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

fn radii(text: &str) -> Result<[f64; 2], String> {
    let radii = values::radii(text).ok().filter(|radii| radii.iter().all(|it| RADII.contains(it)));
    radii.ok_or_else(|| {
        format!("expected one or two numbers from {} to {}", RADII.start(), RADII.end())
    })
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
