//! `draw_batch` on the rayon pool against direct draws. An element is a pixel.
//!
//! Filling the batch is timed. `RAYON_NUM_THREADS` sets the size of the pool.

mod support;

use criterion::{BenchmarkId, Criterion, criterion_group, criterion_main};
use ellipsa::{Batch, Simd};

fn batch(criterion: &mut Criterion) {
    let (simd, mut batch) = (Simd::best(), Batch::new());
    support::for_each_scene(criterion, "batch", |group, scene, size| {
        group.bench_function(BenchmarkId::new("draw", size.pixels), |bencher| {
            support::time_frames(bencher, scene, simd, |canvas| scene.draw(canvas));
        });
        group.bench_function(BenchmarkId::new("draw_batch", size.pixels), |bencher| {
            support::time_frames(bencher, scene, simd, |canvas| {
                scene.draw_batch(canvas, &mut batch)
            });
        });
    });
}

criterion_group!(name = benches; config = support::config(); targets = batch);
criterion_main!(benches);
