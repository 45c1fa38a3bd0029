//! The shapes and paints that the standard jobs leave out, on the alpha job's ellipses. An element
//! is a shape.

mod support;

use criterion::{
    BenchmarkId, Criterion, SamplingMode, Throughput, criterion_group, criterion_main,
};
use ellipsa::{Blend, Color, Ellipse, Paint, PixelEllipse, Shape, Simd, Stroke};

use support::workload::{CANVAS, Item, Job, SEED, STROKE_WIDTH, Scene, Size};

/// About two thirds of a turn.
const SWEEP: f32 = 4.0;
const STROKE: Stroke = Stroke::new(STROKE_WIDTH);

type Style = fn(&Item) -> (Shape, Paint);

const STYLES: [(&str, Style); 10] = [
    ("fill", |item| (smooth(item).fill(), item.color.into())),
    ("stroke", |item| (smooth(item).stroke(STROKE), item.color.into())),
    ("pie", |item| (smooth(item).pie(0.5, SWEEP), item.color.into())),
    ("arc", |item| (smooth(item).arc(0.5, SWEEP, STROKE.round_caps()), item.color.into())),
    ("dashes", |item| (smooth(item).stroke(STROKE.dashed(8.0, 4.0)), item.color.into())),
    ("aliased", |item| (smooth(item).fill().aliased(), item.color.into())),
    ("turned-outline", |item| {
        let [x, y, rx, ry] = item.whole();
        (PixelEllipse::new(x, y, rx, ry).rotated(0.5).outline(), item.color.into())
    }),
    ("add", |item| (smooth(item).fill(), Paint::from(item.color).blend(Blend::Add))),
    ("radial", |item| (smooth(item).fill(), Paint::radial(item.color, Color::TRANSPARENT))),
    ("linear-light", |item| (smooth(item).fill(), Paint::from(item.color).linear_light())),
];

fn smooth(item: &Item) -> Ellipse {
    Ellipse::new(item.x, item.y, item.rx, item.ry)
}

fn styles(criterion: &mut Criterion) {
    let mut group = criterion.benchmark_group("styles");
    group.sampling_mode(SamplingMode::Flat);
    for size in Size::ALL {
        let scene = Scene::new(Job::Alpha, size, CANVAS, SEED);
        group.throughput(Throughput::Elements(size.shapes as u64));
        for (name, style) in STYLES {
            group.bench_function(BenchmarkId::new(name, size.pixels), |bencher| {
                support::time_frames(bencher, Simd::best(), |canvas| {
                    scene
                        .items
                        .iter()
                        .map(style)
                        .for_each(|(shape, paint)| canvas.draw(shape, paint));
                });
            });
        }
    }
}

criterion_group!(name = benches; config = support::config(); targets = styles);
criterion_main!(benches);
