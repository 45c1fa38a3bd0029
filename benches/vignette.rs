//! A gradient over a whole screen, on shapes that reach further and further beyond it.

use std::hint::black_box;
use std::time::Duration;

use criterion::{BenchmarkId, Criterion, criterion_group, criterion_main};
use ellipsa::{Color, Ellipse, Framebuffer, Gradient};

fn vignette(criterion: &mut Criterion) {
    let mut screen = Framebuffer::new(1920, 1080).expect("a valid size");
    let mut group = criterion.benchmark_group("vignette");
    group.warm_up_time(Duration::from_millis(200)).measurement_time(Duration::from_secs(1));
    let darkening = |from, to| Gradient::new([(from, Color::TRANSPARENT), (to, Color::BLACK)]);
    for width in [7000.0, 8000.0, 1e6] {
        let shape = Ellipse::new(900.0, 500.0, 300.0, 200.0).stroke(width);
        group.bench_function(BenchmarkId::new("stroke", width), |bencher| {
            bencher.iter(|| screen.canvas().draw(black_box(shape), darkening(1.0, 1.2).radial()));
        });
    }
    // The centre is far away and the stops are close, so these pixels are placed in `f64`.
    let planet = Ellipse::circle(900.0, 1e6, 1e6 + 200.0).fill();
    group.bench_function("horizon", |bencher| {
        bencher.iter(|| screen.canvas().draw(black_box(planet), darkening(0.999, 1.0).radial()));
    });
}

criterion_group!(benches, vignette);
criterion_main!(benches);
