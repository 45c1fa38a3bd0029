//! The command line: what to measure, and on which scenes.

use std::path::PathBuf;

use anyhow::{Result, ensure};
use clap::builder::PossibleValue;
use clap::{Parser, ValueEnum, value_parser};

use crate::renderers::Renderer;
use crate::workload::{CANVAS, Job, SEED, Scene, Size};

/// Times ellipsa beside other renderers and prints Markdown tables.
///
/// Set BLEND2D_LIB to a shared library of Blend2D 0.21 or later to include it.
/// Lists are separated by commas.
#[derive(Parser)]
pub struct Options {
    /// Only these jobs
    #[arg(long, value_delimiter = ',')]
    job: Vec<Job>,

    /// Only these size classes: 8, 32, 128, 512
    #[arg(long, value_delimiter = ',', value_parser = size)]
    size: Vec<Size>,

    /// Only renderers whose name holds one of these words, such as draw,vello
    #[arg(long, value_delimiter = ',')]
    renderer: Vec<String>,

    /// Only renderers on this many threads
    #[arg(long, value_parser = value_parser!(u16).range(1..=2))]
    threads: Option<u16>,

    /// Only these parts [default: all, or speed alone under any filter above]
    #[arg(long, value_delimiter = ',')]
    part: Vec<Part>,

    /// Only the rows of the sweep whose name holds all of these words, such as arc,round
    #[arg(long, value_delimiter = ',')]
    pub row: Vec<String>,

    /// The seed of the scenes
    #[arg(long, default_value_t = SEED)]
    pub seed: u64,

    /// The canvas size
    #[arg(long, value_name = "WxH", value_parser = canvas)]
    #[arg(default_value = format!("{}x{}", CANVAS.0, CANVAS.1))]
    pub canvas: (usize, usize),

    /// How many turns each renderer takes in a run
    #[arg(long, default_value_t = 9, value_parser = value_parser!(u32).range(9..))]
    pub rounds: u32,

    /// Repeat the timings this often, and report the median
    #[arg(long, default_value_t = 1, value_parser = value_parser!(u32).range(1..))]
    pub runs: u32,

    /// Open each turn of the speed part with untimed frames for this long
    ///
    /// Some schedulers keep threads that have been idle on one core, so that a
    /// frame of a few milliseconds gains nothing from a second thread. With 100,
    /// every renderer is timed as it runs in a busy loop.
    #[arg(long, value_name = "MILLISECONDS", default_value_t = 0)]
    pub lead_in: u16,

    /// Write the table of leads into this page of the manual
    #[arg(long, value_name = "FILE.md")]
    pub table: Option<PathBuf>,

    /// Draw the one-thread leads as a chart
    #[arg(long, value_name = "FILE.svg")]
    pub chart: Option<PathBuf>,
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub enum Part {
    /// Times, and the lead over the fastest peer
    Speed,
    /// The lead on a grid of shapes, proportions and pens. It takes hours, so it runs only if named
    Sweep,
    /// Coverage error against true area, and that of a blur
    Accuracy,
    /// The time of ten times the shapes
    Scaling,
    /// The bytes that a batch holds
    Memory,
    /// The time of very many dashes
    Dense,
    /// The time of shapes far larger than the canvas
    Huge,
}

impl Options {
    pub fn includes(&self, part: Part) -> bool {
        let unfiltered = self.job.is_empty()
            && self.size.is_empty()
            && self.renderer.is_empty()
            && self.threads.is_none();
        match part {
            Part::Speed if self.part.is_empty() || self.chart.is_some() || self.table.is_some() => {
                true
            }
            _ if self.part.is_empty() => unfiltered && part != Part::Sweep,
            _ => self.part.contains(&part),
        }
    }

    pub fn jobs(&self) -> Vec<Job> {
        chosen(Job::ALL, &self.job)
    }

    pub fn sizes(&self) -> Vec<Size> {
        chosen(&Size::ALL, &self.size)
    }

    pub fn scene(&self, job: Job, size: Size) -> Scene {
        Scene::new(job, size, self.canvas, self.seed)
    }

    /// Keeps the renderers that pass the filters.
    pub fn select(&self, mut renderers: Vec<Renderer>) -> Result<Vec<Renderer>> {
        let holds = |name: &str, word: &str| name.to_lowercase().contains(&word.to_lowercase());
        let mut names: Vec<_> = renderers.iter().map(|each| each.name.clone()).collect();
        names.dedup();
        for word in &self.renderer {
            let known = names.iter().any(|name| holds(name, word));
            ensure!(known, "--renderer {word} is none of: {}", names.join(", "));
        }
        renderers.retain(|each| {
            let named = self.renderer.iter().any(|word| holds(&each.name, word));
            (named || self.renderer.is_empty())
                && self.threads.is_none_or(|threads| threads == each.threads)
                && self.jobs().into_iter().any(|job| each.does(job))
        });
        ensure!(!renderers.is_empty(), "no renderer passes all the filters");
        Ok(renderers)
    }
}

/// Those of `all` that `filter` names, in their own order. An empty filter names all.
fn chosen<T: Copy + PartialEq>(all: &[T], filter: &[T]) -> Vec<T> {
    let passes = |value: &T| filter.is_empty() || filter.contains(value);
    all.iter().copied().filter(passes).collect()
}

impl ValueEnum for Job {
    fn value_variants<'a>() -> &'a [Self] {
        Self::ALL
    }

    fn to_possible_value(&self) -> Option<PossibleValue> {
        Some(PossibleValue::new(self.name))
    }
}

fn size(text: &str) -> Result<Size, &'static str> {
    let named = |size: &Size| text.parse() == Ok(size.pixels);
    Size::ALL.into_iter().find(named).ok_or("expected 8, 32, 128 or 512")
}

fn canvas(text: &str) -> Result<(usize, usize), &'static str> {
    let side = |text: &str| text.parse().ok().filter(|side| (64..=16_384).contains(side));
    text.split_once('x')
        .and_then(|(width, height)| side(width).zip(side(height)))
        .ok_or("expected two sides from 64 to 16384, such as 1280x720")
}
