//! The queries and transforms, on the turned ellipses of the 128 pixel class. An element is a call.

mod support;

use std::hint::black_box;

use criterion::{Criterion, Throughput, criterion_group, criterion_main};
use ellipsa::{Ellipse, Line};

use support::Group;
use support::workload::{CANVAS, Job, SEED, Scene, Size};

type Pair = (Ellipse, Ellipse);

/// Each ellipse with the next, which is moved away from it in some direction until they touch, and
/// then put at `share` of that distance. Their second radii are divided by `flattening`.
fn pairs(share: f32, flattening: f32) -> Vec<Pair> {
    let scene = Scene::new(Job::ROTATED, Size::ALL[2], CANVAS, SEED);
    let pair = |items: &[support::workload::Item]| {
        let [first, second] = [items[0], items[1]]
            .map(|item| Ellipse::at([0.0; 2], [item.rx, item.ry / flattening]).rotated(item.angle));
        let (sin, cos) = items[0].start.sin_cos();
        let moved = |distance: f32| second.translated(distance * cos, distance * sin);
        let (mut touching, mut step) = (0.0, 128.0);
        for _ in 0..24 {
            touching += if first.overlaps(moved(touching + step)) { step } else { 0.0 };
            step /= 2.0;
        }
        (first, moved(share * touching))
    };
    scene.items.windows(2).map(pair).collect()
}

fn time<R>(group: &mut Group, name: &str, pairs: &[Pair], call: impl Fn(Ellipse, Ellipse) -> R) {
    group.throughput(Throughput::Elements(pairs.len() as u64));
    group.bench_function(name, |bencher| {
        bencher.iter(|| black_box(pairs).iter().for_each(|&(a, b)| _ = black_box(call(a, b))));
    });
}

fn queries(criterion: &mut Criterion) {
    let group = &mut criterion.benchmark_group("queries");
    for (name, pairs) in [
        ("apart", pairs(4.0, 1.0)),
        ("near-miss", pairs(1.01, 1.0)),
        ("touching", pairs(0.999, 1.0)),
        ("touching-needles", pairs(0.999, 100.0)),
        ("deep", pairs(0.3, 1.0)),
        ("concentric", pairs(0.0, 1.0)),
    ] {
        time(group, &format!("overlaps/{name}"), &pairs, Ellipse::overlaps);
        time(group, &format!("push_out/{name}"), &pairs, Ellipse::push_out);
        time(group, &format!("clear_of/{name}"), &pairs, Ellipse::clear_of);
    }

    // The second is cast this share of the way to the first's centre. Each case checks its name.
    for (name, pairs, share, hits) in [
        ("clear", pairs(12.0, 1.0), 0.1, false),
        ("short", pairs(1.5, 1.0), 0.3, false),
        ("hit", pairs(2.0, 1.0), 1.0, true),
        ("hit-needles", pairs(2.0, 100.0), 1.0, true),
        ("hit-flat", pairs(2.0, f32::INFINITY), 1.0, true),
        ("resting", pairs(1.000_001, 1.0), 0.1, true),
        ("overlapping", pairs(0.9, 1.0), 0.1, true),
    ] {
        let cast = |a: Ellipse, b: Ellipse| b.cast(b.center().map(|n| -share * n), a);
        assert!(pairs.iter().all(|&(a, b)| cast(a, b).is_some() == hits), "cast/{name}");
        time(group, &format!("cast/{name}"), &pairs, cast);
    }
    for (name, from, to, hits) in
        [("clear", 12.0, 11.0, false), ("hit", 1.0, 0.0, true), ("hit-inside", 0.0, 1.0, true)]
    {
        let pairs = pairs(2.0, 1.0);
        let cast = |a, b: Ellipse| {
            Line::new(b.center().map(|n| from * n), b.center().map(|n| to * n)).cast(a)
        };
        assert!(pairs.iter().all(|&(a, b)| cast(a, b).is_some() == hits), "line-cast/{name}");
        time(group, &format!("line-cast/{name}"), &pairs, cast);
    }

    let pairs = &pairs(0.6, 1.0);
    time(group, "point_at", pairs, |a, b| a.point_at(b.angle()));
    time(group, "nearest", pairs, |a, b| a.nearest(b.center()[0], b.center()[1]));
    time(group, "distance", pairs, |a, b| a.distance(b.center()[0], b.center()[1]));
    for (name, matrix) in
        [("zoom", [2.0, 0.0, 0.0, 2.0, 160.0, 90.0]), ("shear", [2.0, 0.3, 1.0, 1.0, 160.0, 90.0])]
    {
        let name = format!("transformed/{name}");
        time(group, &name, pairs, |a, b| a.pie(b.angle(), 2.0).transformed(black_box(matrix)));
    }
}

criterion_group!(name = benches; config = support::config(); targets = queries);
criterion_main!(benches);
