//! The fill rate of `draw` for each job, size and SIMD level. An element is a pixel.
//!
//! `cargo bench --bench fill_rate -- alpha/avx2` runs a part of it.

mod support;

use criterion::{BenchmarkId, Criterion, criterion_group, criterion_main};
use ellipsa::Simd;

fn fill_rate(criterion: &mut Criterion) {
    support::for_each_scene(criterion, "fill_rate", |group, scene, size| {
        for simd in Simd::available() {
            group.bench_function(BenchmarkId::new(simd.to_string(), size.pixels), |bencher| {
                support::time_frames(bencher, scene, simd, |canvas| scene.draw(canvas));
            });
        }
    });
}

criterion_group!(name = benches; config = support::config(); targets = fill_rate);
criterion_main!(benches);
