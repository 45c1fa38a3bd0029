//! What the criterion benches share: the workload, and timing one frame at a time.

#![allow(dead_code, reason = "each bench uses a part of this module")]

#[path = "../../src/bin/ellipsa/bench/workload/mod.rs"]
pub mod workload;

use std::hint::black_box;
use std::time::{Duration, Instant};

use criterion::measurement::WallTime;
use criterion::{Bencher, BenchmarkGroup, Criterion, SamplingMode, Throughput};
use ellipsa::{Canvas, Framebuffer, Simd};

use workload::{CANVAS, Job, SEED, Scene, Size};

pub type Group<'a> = BenchmarkGroup<'a, WallTime>;

/// Short runs by default, since there are many cells. Command-line flags override them.
pub fn config() -> Criterion {
    Criterion::default()
        .sample_size(10)
        .warm_up_time(Duration::from_millis(200))
        .measurement_time(Duration::from_secs(1))
}

/// Calls `bench` for each standard scene, in a group named `prefix/job` whose
/// throughput is the scene's pixels.
pub fn for_each_scene(
    criterion: &mut Criterion,
    prefix: &str,
    mut bench: impl FnMut(&mut Group, &Scene, Size),
) {
    for &job in Job::ALL {
        let mut group = criterion.benchmark_group(format!("{prefix}/{}", job.name));
        group.sampling_mode(SamplingMode::Flat);
        for size in Size::ALL {
            let scene = Scene::new(job, size, CANVAS, SEED);
            group.throughput(Throughput::Elements(scene.pixels()));
            bench(&mut group, &scene, size);
        }
    }
}

/// Times `draw` on the standard canvas, which is cleared outside the timed part.
pub fn time_frames(
    bencher: &mut Bencher,
    scene: &Scene,
    simd: Simd,
    mut draw: impl FnMut(&mut Canvas),
) {
    let mut frame = Framebuffer::new(CANVAS.0, CANVAS.1).expect("the standard canvas is valid");
    let mut canvas = frame.canvas().with_simd(simd);
    let mut time_frame = || {
        canvas.clear(scene.background());
        let start = Instant::now();
        draw(black_box(&mut canvas));
        start.elapsed()
    };
    bencher.iter_custom(|frames| (0..frames).map(|_| time_frame()).sum());
}
