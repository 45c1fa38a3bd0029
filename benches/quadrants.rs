//! `draw_quadrants` against `draw` for one shape, from a small one to one that
//! fills a 4K canvas. An element is a pixel, and a bench's number is the x radius.
//!
//! The shape is drawn again and again with no pause, so the workers are awake:
//! this is the least that handing work to them costs.

mod support;

use std::hint::black_box;

use criterion::{BenchmarkId, Criterion, Throughput, criterion_group, criterion_main};
use ellipsa::{Color, Ellipse, Framebuffer, PixelEllipse, Shape};

use support::workload::job::STROKE_WIDTH;
use support::workload::pixels_of;

const WIDTH: i32 = 3840;
const HEIGHT: i32 = 2160;
const X_RADII: [i32; 7] = [32, 64, 128, 256, 512, 1024, WIDTH / 2 - 2];

/// Shapes centred on the canvas and of its proportions, with their names and alphas.
fn shapes(rx: i32) -> [(&'static str, Shape, u8); 4] {
    let (x, y, ry) = (WIDTH / 2, HEIGHT / 2, rx * HEIGHT / WIDTH);
    let hard = PixelEllipse::new(x, y, rx, ry);
    let smooth = Ellipse::new(x as f32, y as f32, rx as f32, ry as f32);
    [
        ("pixel-outline", hard.outline(), 255),
        ("pixel-fill", hard.fill(), 255),
        ("alpha", smooth.fill(), 160),
        ("stroke", smooth.stroke(STROKE_WIDTH), 160),
    ]
}

fn quadrants(criterion: &mut Criterion) {
    let mut frame = Framebuffer::new(WIDTH as usize, HEIGHT as usize).expect("4K is a valid size");
    let mut canvas = frame.canvas();
    let mut group = criterion.benchmark_group("quadrants");
    for rx in X_RADII {
        for (name, shape, alpha) in shapes(rx) {
            let color = Color::hex(0xFF8800).with_alpha(alpha);
            let id = |method| BenchmarkId::new(format!("{name}/{method}"), rx);
            group.throughput(Throughput::Elements(pixels_of(shape, canvas.clip())));
            group.bench_function(id("draw"), |bencher| {
                bencher.iter(|| canvas.draw(black_box(shape), color));
            });
            group.bench_function(id("draw_quadrants"), |bencher| {
                bencher.iter(|| canvas.draw_quadrants(black_box(shape), color));
            });
        }
    }
}

criterion_group!(name = benches; config = support::config(); targets = quadrants);
criterion_main!(benches);
