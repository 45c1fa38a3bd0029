//! vello_cpu, in its default 8-bit mode at the best SIMD level, with one context
//! and one path kept from frame to frame.

use std::f64::consts::TAU;

use vello_cpu::color::AlphaColor;
use vello_cpu::kurbo::{Arc, BezPath, Join, Shape, Stroke};
use vello_cpu::{
    PixmapMut, RasterizerSettings, RenderContext, RenderSettings, Resources, TargetInit,
};

use super::Draw;
use crate::workload::{Job, STROKE_WIDTH, Scene};

/// How far the Béziers may stray from the ellipse, in pixels.
const TOLERANCE: f64 = 0.1;

pub fn start(scene: &Scene, threads: u16) -> Draw {
    let (width, height) = (scene.width as u16, scene.height as u16);
    let settings = RenderSettings {
        // This counts workers, which the calling thread feeds.
        num_threads: if threads == 1 { 0 } else { threads },
        ..RenderSettings::default()
    };
    let mut context = RenderContext::new_with(width, height, settings);
    let mut resources = Resources::new();
    let mut path = BezPath::new();
    // vello writes every pixel anyway. Naming the background spares it reading them.
    let onto_black = RasterizerSettings {
        target_init: TargetInit::Clear(AlphaColor::BLACK),
        ..RasterizerSettings::default()
    };

    Box::new(move |scene, pixels| {
        context.reset();
        if scene.job == Job::Stroke {
            context.set_stroke(Stroke::new(STROKE_WIDTH.into()).with_join(Join::Bevel));
            record(scene, &mut context, &mut path, RenderContext::stroke_path);
        } else {
            record(scene, &mut context, &mut path, RenderContext::fill_path);
        }
        context.flush();
        let pixmap = PixmapMut::new(width, height, bytemuck::cast_slice_mut(pixels));
        context.render_with(pixmap.expect("the buffer fits the scene"), &mut resources, onto_black);
    })
}

fn record(
    scene: &Scene,
    context: &mut RenderContext,
    path: &mut BezPath,
    draw: impl Fn(&mut RenderContext, &BezPath),
) {
    for item in &scene.items {
        let [x, y, rx, ry, angle] = [item.x, item.y, item.rx, item.ry, item.angle].map(f64::from);
        // A whole arc is the path of kurbo's `Ellipse`, without factoring its matrix first.
        path.truncate(0);
        path.extend(Arc::new((x, y), (rx, ry), 0.0, TAU, angle).path_elements(TOLERANCE));
        path.close_path();
        let color = item.color;
        context.set_paint(AlphaColor::from_rgba8(color.r(), color.g(), color.b(), color.a()));
        draw(context, path);
    }
}
