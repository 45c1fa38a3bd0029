//! The floor: ellipsa's spans, worked out beforehand and only stored with
//! `slice::fill`. It neither blends nor prefetches, so it is what the memory costs
//! a plain loop, and not a bound that no renderer can pass.

use std::ops::Range;

use super::{Draw, xrgb};
use crate::workload::Scene;

pub fn start(scene: &Scene) -> Draw {
    let mut shapes: Vec<(u32, Vec<Range<u32>>)> = Vec::new();
    scene.shapes(|shape, item| {
        let mut runs = Vec::new();
        shape.for_each_span(scene.clip(), |span| {
            let start = span.y() as u32 * scene.width as u32 + span.x() as u32;
            runs.push(start..start + span.width());
        });
        runs.sort_by_key(|run| run.start);
        runs.dedup_by(|next, run| {
            let touches = run.end == next.start;
            if touches {
                run.end = next.end;
            }
            touches
        });
        shapes.push((xrgb(item.color), runs));
    });
    // One list, so that reading it is as cheap as can be.
    let runs: Vec<_> = shapes.iter().flat_map(|(_, runs)| runs.clone()).collect();
    let shapes: Vec<_> = shapes.iter().map(|(color, runs)| (*color, runs.len())).collect();

    Box::new(move |_, pixels| {
        let mut runs = runs.iter();
        for &(color, count) in &shapes {
            for run in runs.by_ref().take(count) {
                pixels[run.start as usize..run.end as usize].fill(color);
            }
        }
    })
}
