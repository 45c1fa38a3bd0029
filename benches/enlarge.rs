//! What `Window::fixed` does to show a 320×180 canvas, beside clearing the same screen.

#[allow(dead_code, reason = "there is no mouse here")]
#[path = "../src/window/letterbox.rs"]
mod letterbox;

use std::hint::black_box;
use std::time::Duration;

use criterion::{BenchmarkId, Criterion, criterion_group, criterion_main};
use ellipsa::{Color, Framebuffer};

use letterbox::Letterbox;

fn enlarge(criterion: &mut Criterion) {
    let canvas: Vec<u32> = (0..320 * 180).collect();
    let mut group = criterion.benchmark_group("enlarge");
    group.warm_up_time(Duration::from_millis(200)).measurement_time(Duration::from_secs(1));
    for [width, height] in [[1280, 720], [1920, 1080], [3840, 2160]] {
        let mut screen = Framebuffer::new(width, height).expect("a valid size");
        let letterbox = Letterbox::new([320, 180], black_box([width, height]));
        group.bench_function(BenchmarkId::new("clear", height), |bencher| {
            bencher.iter(|| screen.canvas().clear(black_box(Color::hex(0xFF8800))));
        });
        group.bench_function(BenchmarkId::new("fixed", height), |bencher| {
            bencher.iter(|| letterbox.enlarge(black_box(&canvas), screen.pixels_mut()));
        });
    }
}

criterion_group!(benches, enlarge);
criterion_main!(benches);
