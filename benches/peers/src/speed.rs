//! Times every renderer on every job and size, and sets ellipsa's lead beside its targets.

use std::collections::BTreeMap;
use std::hint::black_box;

use anyhow::{Result, bail};
use ellipsa::PixelFormat;

use crate::likeness;
use crate::options::Options;
use crate::renderers::{Renderer, Role, canvas};
use crate::table::{Table, at_least};
use crate::timing::{seconds, take_turns};
use crate::workload::{Job, Size, median};

/// The target of any shape and paint that has no other.
pub const LEAST_LEAD: f64 = 1.2;

/// A peer that takes this many times as long as another is timed only once.
const OUTRUN: f64 = 2.5;

/// The least lead over the fastest peer that counts.
fn target(job: Job, size: Size) -> f64 {
    let by_size = match job.name {
        "stroke" if cfg!(target_family = "wasm") => [2.5, 1.3, 1.0, 1.0],
        "opaque" | "alpha" if cfg!(target_family = "wasm") => [3.0, 1.7, 1.1, 1.0],
        _ if cfg!(target_family = "wasm") => [1.0; 4],
        "pixel-outline" => [1.0, 1.0, 1.0, 1.0],
        "pixel-fill" => [1.3, 1.2, 1.1, 1.0],
        "opaque" | "alpha" | "rotated" => [5.0, 2.5, 1.7, 1.2],
        "stroke" => [3.0, 2.0, 1.5, 1.2],
        "pie" | "segment" | "arc" | "gauge" => [2.5, 2.0, 1.7, 1.2],
        "flat-ring" | "dashes" => [1.5, 1.5, 1.3, 1.2],
        "aliased" => [5.0, 3.0, 2.0, 1.5],
        "add" | "multiply" => [5.0, 3.0, 1.7, 1.2],
        "radial" | "glow" => [4.0, 2.5, 1.7, 1.5],
        "sprite" => [2.5, 1.5, 1.1, 1.0],
        "line" => [3.0, 2.5, 1.7, 1.3],
        "rounded" => [2.5, 2.0, 1.7, 1.2],
        "blur" => [2.5, 3.0, 5.0, 5.0],
        "sharp-sprite" | "glyph" | "rect" => [1.0; 4],
        _ => [LEAST_LEAD; 4],
    };
    by_size[Size::ALL.partition_point(|class| class.pixels < size.pixels)]
}

/// The least gain of a batch on two threads over `draw`, where there is a target.
fn batch_target(job: Job, size: Size) -> Option<f64> {
    (Job::BASIC.contains(&job) && !job.is_hard() && size.pixels >= 32).then_some(1.7)
}

/// The times of one job at one size.
pub struct Cell {
    pub job: Job,
    pub size: Size,
    /// For each run and renderer, nanoseconds a shape, if it drew the scene.
    runs: Vec<Vec<Option<f64>>>,
    /// The peers that drew something else, by index, with what was wrong.
    wrong: BTreeMap<usize, String>,
    /// The peers that are far from the fastest, with the time of their one frame.
    outrun: BTreeMap<usize, f64>,
}

impl Cell {
    pub fn new(job: Job, size: Size) -> Self {
        Self { job, size, runs: Vec::new(), wrong: BTreeMap::new(), outrun: BTreeMap::new() }
    }

    /// A renderer's nanoseconds a shape, if it drew the scene.
    pub fn time(&self, renderer: usize) -> Option<f64> {
        self.outrun.get(&renderer).copied().or_else(|| self.over_runs(|run| run[renderer]))
    }

    fn is_racing(&self, renderer: usize) -> bool {
        !self.wrong.contains_key(&renderer) && !self.outrun.contains_key(&renderer)
    }

    fn name(&self) -> String {
        format!("{}, {} px", self.job.name, self.size.pixels)
    }

    fn over_runs(&self, figure: impl Fn(&[Option<f64>]) -> Option<f64>) -> Option<f64> {
        let figures: Option<Vec<f64>> = self.runs.iter().map(|run| figure(run)).collect();
        figures.map(median)
    }

    /// How many times as fast a renderer is as the fastest of `rivals`.
    pub fn lead(&self, renderer: usize, rivals: &[usize]) -> Option<f64> {
        self.over_runs(|run| {
            let fastest = rivals.iter().filter_map(|&rival| run[rival]).reduce(f64::min);
            Some(fastest? / run[renderer]?)
        })
    }
}

/// The indices of the renderers in `role` that use at most `threads` threads.
pub fn in_role(renderers: &[Renderer], role: Role, threads: u16) -> Vec<usize> {
    let fits =
        |&index: &usize| renderers[index].role == role && renderers[index].threads <= threads;
    (0..renderers.len()).filter(fits).collect()
}

/// Returns the cells job by job. Fails if ellipsa's own pictures differ from each other.
pub fn measure(options: &Options, renderers: &[Renderer]) -> Result<Vec<Cell>> {
    let mut cells = Vec::new();
    for job in options.jobs() {
        for size in options.sizes() {
            cells.push(Cell::new(job, size));
        }
    }
    for run in 1..=options.runs {
        for cell in &mut cells {
            eprintln!("run {run} of {}: {}", options.runs, cell.name());
            race(cell, options, renderers)?;
        }
    }
    Ok(cells)
}

/// Adds a run to a cell. All draw into the same buffer, so that none is luckier in its memory.
pub fn race(cell: &mut Cell, options: &Options, renderers: &[Renderer]) -> Result<()> {
    let scene = &options.scene(cell.job, cell.size);
    let mut reference = vec![0; scene.width * scene.height];
    let mut view = canvas(scene, &mut reference, PixelFormat::Xrgb);
    view.clear(scene.background());
    scene.draw(&mut view);

    let mut pixels = vec![0; reference.len()];
    let mut entrants: Vec<usize> = (0..renderers.len()).collect();
    entrants.retain(|&index| renderers[index].does(scene.job) && cell.is_racing(index));
    let mut draws: BTreeMap<_, _> =
        entrants.iter().map(|&index| (index, renderers[index].start(scene))).collect();
    let mut turn = |index: usize, pixels: &mut [u32]| {
        renderers[index].clear(scene, pixels);
        let draw = draws.get_mut(&index).expect("it is an entrant");
        seconds(|| draw(black_box(scene), black_box(pixels)))
    };
    let a_shape = |seconds: f64| seconds * 1e9 / scene.items.len() as f64;

    // One frame to warm up, and one to check: a renderer that only drew its first would not pass.
    let mut trial = vec![None; renderers.len()];
    for &index in &entrants {
        turn(index, &mut pixels);
        let (time, renderer) = (turn(index, &mut pixels), &renderers[index]);
        match likeness::check(renderer, scene, &pixels, &reference) {
            Ok(()) => trial[index] = Some(a_shape(time)),
            Err(fault) if renderer.role == Role::Peer => {
                cell.wrong.insert(index, fault.to_string());
            }
            Err(fault) => bail!("{} did not draw {}: {fault}", renderer.name, cell.name()),
        }
    }
    if cell.runs.is_empty() {
        cell.outrun = outrun(renderers, &trial);
    }
    entrants.retain(|&index| cell.is_racing(index));

    let times = take_turns(options.rounds, entrants.len(), |entrant| {
        let mut lead_in = f64::from(options.lead_in) / 1000.0;
        while lead_in > 0.0 {
            lead_in -= turn(entrants[entrant], &mut pixels);
        }
        turn(entrants[entrant], &mut pixels)
    });
    let mut run = vec![None; renderers.len()];
    entrants.into_iter().zip(times).for_each(|(index, time)| run[index] = Some(a_shape(time)));
    cell.runs.push(run);
    Ok(())
}

/// The peers whose time is far behind that of another on as many threads or fewer.
fn outrun(renderers: &[Renderer], times: &[Option<f64>]) -> BTreeMap<usize, f64> {
    let behind = |peer: usize| {
        let rivals = in_role(renderers, Role::Peer, renderers[peer].threads).into_iter();
        let fastest = rivals.filter_map(|rival| times[rival]).reduce(f64::min)?;
        Some((peer, times[peer].filter(|&time| time > OUTRUN * fastest)?))
    };
    in_role(renderers, Role::Peer, u16::MAX).into_iter().filter_map(behind).collect()
}

pub fn print(options: &Options, renderers: &[Renderer], cells: &[Cell]) {
    let sizes = options.sizes();
    // A row for each job and renderer for which `figure` has something to say.
    let table = |figure: &dyn Fn(&Cell, usize) -> Option<String>| {
        let mut table = Table::by_size(&["Job", "Renderer", "Threads"], &sizes);
        for row in cells.chunks(sizes.len()) {
            for (index, renderer) in renderers.iter().enumerate() {
                let figures: Vec<_> = row.iter().map(|cell| figure(cell, index)).collect();
                if figures.iter().any(Option::is_some) {
                    let names = [row[0].job.name, &renderer.name, &renderer.threads.to_string()];
                    table.row(&names, figures.into_iter().map(Option::unwrap_or_default));
                }
            }
        }
        table
    };

    table(&|cell, index| match cell.time(index) {
        Some(time) => Some(format!("{time:.0}")),
        None => cell.wrong.contains_key(&index).then(|| "wrong".to_owned()),
    })
    .print("Time", "Nanoseconds a shape.");
    for cell in cells {
        for (&index, fault) in &cell.wrong {
            let (peer, cell) = (&renderers[index].name, cell.name());
            println!(
                "\n{peer} did not draw the scene of {cell}, and is not counted there: {fault}."
            );
        }
    }

    table(&|cell, index| {
        let renderer = &renderers[index];
        let lead = cell.lead(index, &in_role(renderers, Role::Peer, renderer.threads))?;
        match renderer.role {
            Role::Draw | Role::Batch => Some(at_least(lead, target(cell.job, cell.size))),
            Role::LowerSimd => Some(format!("{lead:.2}")),
            Role::Peer | Role::Floor => None,
        }
    })
    .print(
        "Lead",
        "Times as fast as the fastest peer on as many threads or fewer, with the target in brackets.",
    );

    table(&|cell, index| {
        let gain = cell.lead(index, &in_role(renderers, Role::Draw, 1))?;
        (renderers[index].role == Role::Batch).then(|| match batch_target(cell.job, cell.size) {
            Some(target) => at_least(gain, target),
            None => format!("{gain:.2}"),
        })
    })
    .print("Batch over draw", "Times as fast as `draw`, with the target in brackets.");
}
