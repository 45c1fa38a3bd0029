//! Hard strokes, arcs and pies beside their smooth counterparts, on the ellipses of the standard
//! jobs. An element is a shape.
//!
//! `cargo bench --bench hard -- hard/pie` runs a part of it.

mod support;

use criterion::{
    BenchmarkId, Criterion, SamplingMode, Throughput, criterion_group, criterion_main,
};
use ellipsa::{Ellipse, PixelEllipse, Shape, Simd};

use support::workload::job::STROKE_WIDTH;
use support::workload::{CANVAS, Item, Job, SEED, Scene, Size};

const WIDTH: u32 = STROKE_WIDTH as u32;

type Maker = fn(&Item) -> Shape;

/// Each form's hard shape and its smooth one.
const FORMS: [(&str, [Maker; 2]); 3] = [
    ("stroke", [|item| hard(item).stroke(WIDTH), |item| smooth(item).stroke(STROKE_WIDTH)]),
    (
        "arc",
        [
            |item| hard(item).arc(item.start, item.sweep, WIDTH),
            |item| smooth(item).arc(item.start, item.sweep, STROKE_WIDTH),
        ],
    ),
    (
        "pie",
        [
            |item| hard(item).pie(item.start, item.sweep),
            |item| smooth(item).pie(item.start, item.sweep),
        ],
    ),
];

fn hard(item: &Item) -> PixelEllipse {
    let [x, y, rx, ry] = item.whole();
    PixelEllipse::new(x, y, rx, ry).rotated(item.angle)
}

fn smooth(item: &Item) -> Ellipse {
    Ellipse::at([item.x, item.y], [item.rx, item.ry]).rotated(item.angle)
}

fn compare(criterion: &mut Criterion, name: &str, job: Job, makers: [Maker; 2]) {
    let mut group = criterion.benchmark_group(format!("hard/{name}"));
    group.sampling_mode(SamplingMode::Flat);
    for size in Size::ALL {
        let scene = Scene::new(job, size, CANVAS, SEED);
        group.throughput(Throughput::Elements(size.shapes as u64));
        for (edges, make) in ["hard", "smooth"].into_iter().zip(makers) {
            group.bench_function(BenchmarkId::new(edges, size.pixels), |bencher| {
                support::time_frames(bencher, &scene, Simd::best(), |canvas| {
                    scene.items.iter().for_each(|item| canvas.draw(make(item), item.color));
                });
            });
        }
    }
}

fn forms(criterion: &mut Criterion) {
    for (name, makers) in FORMS {
        compare(criterion, name, Job::ALPHA, makers);
        compare(criterion, &format!("turned-{name}"), Job::ROTATED, makers);
    }
}

criterion_group!(name = benches; config = support::config(); targets = forms);
criterion_main!(benches);
