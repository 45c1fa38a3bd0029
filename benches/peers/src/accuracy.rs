//! Each smooth renderer's coverage error: the workload's shapes, one at a time
//! in white on black, against their true area in every pixel, or against a slow
//! convolution of it.

use std::ops::Range;

use ellipsa::Color;

use crate::options::Options;
use crate::oracle;
use crate::renderers::{Renderer, Role};
use crate::table::Table;
use crate::workload::job::Form;
use crate::workload::{Item, Job, Scene, Size};

/// How many shapes of each job and size are judged.
const SHAPES: usize = 100;
/// Fewer blurs are, as their oracle is slow.
const BLURS: usize = 10;
/// Room round a shape for its stroke and for stray pixels.
const MARGIN: usize = 4;

/// Errors in steps of 1/255.
#[derive(Clone, Default)]
struct Errors {
    worst: f64,
    sum_on_edges: f64,
    edge_pixels: u64,
}

impl Errors {
    fn add(&mut self, drawn: u8, coverage: f64, edge: &Range<f64>) {
        let error = (f64::from(drawn) - 255.0 * coverage).abs();
        self.worst = self.worst.max(error);
        if edge.contains(&coverage) {
            self.sum_on_edges += error;
            self.edge_pixels += 1;
        }
    }

    fn figures(&self) -> [String; 2] {
        let mean = self.sum_on_edges / self.edge_pixels as f64;
        [format!("{:.2}", self.worst), format!("{mean:.2}")]
    }
}

pub fn report(options: &Options, renderers: &[Renderer]) {
    eprintln!("accuracy");
    let blends = |each: &&Renderer| each.does(Job::OPAQUE) && each.role != Role::Floor;
    let judged: Vec<_> = renderers.iter().filter(blends).collect();
    let [fills, strokes] = [&[Job::OPAQUE, Job::ROTATED][..], &[Job::STROKE]].map(|jobs| {
        let mut errors = vec![Errors::default(); judged.len()];
        for &job in jobs {
            for size in options.sizes() {
                let scene = options.scene(job, Size::new(size.pixels, SHAPES));
                judge(&scene, size, &judged, &mut errors);
            }
        }
        errors
    });

    let columns = ["Fills, worst", "Fills, mean", "Strokes, worst", "Strokes, mean"];
    let mut table = Table::new(&["Renderer", "Threads"], columns);
    for ((renderer, fills), strokes) in judged.iter().zip(fills).zip(strokes) {
        let figures = [fills.figures(), strokes.figures()].concat();
        table.row(&[&renderer.name, &renderer.threads.to_string()], figures);
    }
    table.print(
        "Coverage error",
        "Steps of 1/255 from true area: the worst of all pixels, and the mean of those the edge crosses.",
    );
    report_blur(options, renderers);
}

fn report_blur(options: &Options, renderers: &[Renderer]) {
    let judged: Vec<_> = renderers.iter().filter(|each| each.does(Job::BLUR)).collect();
    let mut errors = vec![Errors::default(); judged.len()];
    for size in options.sizes() {
        judge(&options.scene(Job::BLUR, Size::new(size.pixels, BLURS)), size, &judged, &mut errors);
    }
    let mut table = Table::new(&["Renderer", "Threads"], ["Worst", "Mean"]);
    for (renderer, errors) in judged.iter().zip(errors) {
        table.row(&[&renderer.name, &renderer.threads.to_string()], errors.figures());
    }
    table.print(
        "Blur error",
        "Steps of 1/255 from a slow convolution: the worst of all pixels, and the mean of those that round to neither empty nor full.",
    );
}

fn judge(shapes: &Scene, size: Size, renderers: &[&Renderer], errors: &mut [Errors]) {
    let side = size.pixels as usize + 2 * (MARGIN + (4.0 * shapes.sigma) as usize);
    // A blur never quite ends.
    let faintest = if shapes.job.form == Form::Blur { 0.5 / 255.0 } else { 1e-9 };
    let edge = faintest..1.0 - faintest;
    let mut scene =
        Scene { width: side, height: side, items: Vec::new(), picture: None, ..*shapes };
    let mut pixels = vec![0; side * side];
    let mut draws: Vec<_> = renderers.iter().map(|each| each.start(&scene)).collect();
    for item in &shapes.items {
        let [x, y] = [item.x, item.y].map(|place| (side / 2) as f32 + place.fract());
        let item = Item { x, y, color: Color::WHITE, ..*item };
        scene.items = vec![item];
        let truth = match scene.job.form {
            Form::Stroke(_) => oracle::stroke(&item, scene.stroke_width.into(), side),
            Form::Blur => oracle::blur(&item, scene.sigma.into(), side),
            _ => oracle::fill(&item, side),
        };
        for ((renderer, draw), errors) in renderers.iter().zip(&mut draws).zip(&mut *errors) {
            renderer.clear(&scene, &mut pixels);
            draw(&scene, &mut pixels);
            for (&pixel, &coverage) in pixels.iter().zip(&truth) {
                errors.add(renderer.rgb(pixel) as u8, coverage, &edge);
            }
        }
    }
}
