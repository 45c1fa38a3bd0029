//! vello_cpu, in its default 8-bit mode at the best SIMD level, with one context
//! and one path kept from frame to frame.

use std::f64::consts::TAU;

use ellipsa::{Blend, Color, Rect};
use vello_cpu::color::{AlphaColor, Srgb};
use vello_cpu::kurbo::{self, Affine, Arc, BezPath, Cap, Join, PathEl, Shape, Stroke};
use vello_cpu::peniko::{
    BlendMode, Compose, Fill, Gradient, ImageAlphaType, ImageQuality, ImageSampler, Mix,
};
use vello_cpu::{
    Image, ImageSource, PaintType, PixelMetadata, Pixmap, PixmapMut, RasterizerSettings,
    RenderContext, RenderSettings, Resources, TargetInit, Tint, TintMode,
};

use super::Draw;
use crate::workload::job::{Corners, Course, FOCUS, Form, HOLE, Source};
use crate::workload::picture::Picture;
use crate::workload::{Item, Job, PALETTE, Scene};

/// How far the Béziers may stray from the ellipse, in pixels.
const TOLERANCE: f64 = 0.1;

/// Its `DestOut`, set as the context's blend mode, does not give the erase job's picture. It has no
/// dither.
pub fn does(job: Job) -> bool {
    !job.is_hard() && job.blend != Blend::Erase && !job.dithered
}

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
    let onto_background = RasterizerSettings {
        target_init: TargetInit::Clear(color(scene.background())),
        ..RasterizerSettings::default()
    };

    let paints = paints(scene);

    Box::new(move |scene, pixels| {
        context.reset();
        record(scene, &paints, &mut context, &mut path);
        context.flush();
        let pixmap = PixmapMut::new(width, height, bytemuck::cast_slice_mut(pixels));
        context.render_with(
            pixmap.expect("the buffer fits the scene"),
            &mut resources,
            onto_background,
        );
    })
}

/// The job's picture, or a gradient for each colour of the palette.
fn paints(scene: &Scene) -> Vec<PaintType> {
    if let Some(picture) = &scene.picture {
        let side = picture.frame.width() as u16;
        let metadata = PixelMetadata::new(ImageAlphaType::Alpha, scene.job.alpha < 255);
        let pixmap = Pixmap::from_parts(picture.bytes.clone(), side, side, metadata);
        let smooth = scene.job.source == Source::Sprite { smooth: true };
        let quality = if smooth { ImageQuality::Medium } else { ImageQuality::Low };
        let sampler = ImageSampler::default().with_quality(quality);
        return vec![Image { image: ImageSource::Pixmap(pixmap.into()), sampler }.into()];
    }
    let blank = match scene.job.source {
        Source::Gradient(Course::Sweep, _) => Gradient::new_sweep((0.0, 0.0), 0.0, TAU as f32),
        Source::Gradient(Course::Linear, _) => Gradient::new_linear((-1.0, 0.0), (1.0, 0.0)),
        Source::Gradient(Course::Focal, _) => {
            Gradient::new_two_point_radial((FOCUS[0], FOCUS[1]), 0.0, (0.0, 0.0), 1.0)
        }
        _ => Gradient::new_radial((0.0, 0.0), 1.0),
    };
    let gradient = |swatch| {
        let stops = scene.stops(swatch).into_iter().map(|(at, stop)| (at, color(stop)));
        blank.clone().with_stops(&stops.collect::<Vec<_>>()[..]).into()
    };
    (0..PALETTE.len()).map(gradient).collect()
}

fn paint_transform(scene: &Scene, item: &Item) -> Affine {
    match (&scene.picture, scene.job.source) {
        (Some(picture), _) => {
            let Rect { x, y, .. } = picture.place(item);
            Affine::scale(picture.scale()).with_translation((x.into(), y.into()).into())
        }
        (_, Source::Gradient(Course::Sweep, _)) => Affine::new(super::from_own_frame(item)),
        _ => Affine::new(super::from_unit_circle(item)),
    }
}

fn record(scene: &Scene, paints: &[PaintType], context: &mut RenderContext, path: &mut BezPath) {
    let (job, dashes) = (scene.job, scene.dashes());
    context.set_aliasing_threshold(job.aliased.then_some(127));
    context.set_blend_mode(blend_mode(job.blend));
    let stroke = job.pen().map(|pen| {
        let caps = if pen.round { Cap::Round } else { Cap::Butt };
        Stroke::new(scene.stroke_width.into()).with_join(Join::Bevel).with_caps(caps)
    });
    context.set_stroke(stroke.clone().unwrap_or_default());

    if let (Form::Square, Some(picture)) = (job.form, &scene.picture) {
        context.set_paint(paints[0].clone());
        return record_squares(scene, picture, context);
    }
    match job.form {
        Form::Rect(_) | Form::Border => return record_rects(scene, context, path),
        Form::Blur => return record_blurs(scene, context),
        _ => {}
    }
    if let (Form::Line(_), Some(stroke), Some(pattern)) = (job.form, &stroke, dashes) {
        context.set_stroke(stroke.clone().with_dashes(0.0, pattern.map(f64::from)));
    }
    for item in &scene.items {
        outline(job.form, item, path);
        if job.source == Source::Color {
            context.set_paint(color(item.color));
        } else {
            context.set_paint(paints[usize::from(item.swatch) % paints.len()].clone());
            context.set_paint_transform(paint_transform(scene, item));
        }
        let Some(stroke) = &stroke else {
            context.fill_path(path);
            continue;
        };
        if let (Form::Stroke(_) | Form::Arc(_), Some(pattern)) = (job.form, dashes) {
            // A dash of no length would be left out, where ellipsa draws a dot.
            let pattern = pattern.map(|length| f64::from(length * item.stretch).max(1e-3));
            context.set_stroke(stroke.clone().with_dashes(0.0, pattern));
        }
        context.stroke_path(path);
    }
}

/// A glyph is a tinted image, as in vello's own cache of glyphs.
fn record_squares(scene: &Scene, picture: &Picture, context: &mut RenderContext) {
    let square = kurbo::Rect::new(0.0, 0.0, picture.shown.into(), picture.shown.into());
    for item in &scene.items {
        if scene.job.source == Source::Glyph {
            context.set_tint(Some(Tint { color: color(item.color), mode: TintMode::AlphaMask }));
            context.set_transform(paint_transform(scene, item));
        } else {
            context.set_transform(Affine::new(picture.pose(item).map(f64::from)));
        }
        context.fill_rect(&square);
    }
}

/// A border is filled between two contours, which spares it the stroker.
fn record_rects(scene: &Scene, context: &mut RenderContext, path: &mut BezPath) {
    context.set_fill_rule(Fill::EvenOdd);
    for item in &scene.items {
        context.set_paint(color(item.color));
        let mut item = *item;
        if scene.job.turned {
            context.set_transform(Affine::new(super::from_own_frame(&item)));
            (item.x, item.y) = (0.0, 0.0);
        }
        if scene.job.form == Form::Rect(Corners::Sharp) {
            context.fill_rect(&rect(item.frame(0.0)));
            continue;
        }
        path.truncate(0);
        for (frame, radius) in scene.contours(&item) {
            if radius > 0.0 {
                path.extend(
                    rect(frame).to_rounded_rect(f64::from(radius)).path_elements(TOLERANCE),
                );
            } else {
                path.extend(rect(frame).path_elements(TOLERANCE));
            }
        }
        context.fill_path(path);
    }
}

/// A disc is a square whose corners meet.
fn record_blurs(scene: &Scene, context: &mut RenderContext) {
    for item in &scene.items {
        context.set_paint(color(item.color));
        context.fill_blurred_rounded_rect(&rect(item.frame(0.0)), item.rx, scene.sigma);
    }
}

fn rect(frame: [f32; 4]) -> kurbo::Rect {
    let [x, y, width, height] = frame.map(f64::from);
    kurbo::Rect::new(x, y, x + width, y + height)
}

fn outline(form: Form, item: &Item, path: &mut BezPath) {
    path.truncate(0);
    if let Form::Line(_) = form {
        let [from, to] = item.ends().map(|[x, y]| (x, y));
        path.move_to(from);
        return path.line_to(to);
    }
    let [x, y, rx, ry, angle] = [item.x, item.y, item.rx, item.ry, item.angle].map(f64::from);
    // A whole arc is the path of kurbo's `Ellipse`, without factoring its matrix first.
    let [start, sweep] = match form {
        Form::Pie | Form::Chord | Form::Segment | Form::Arc(_) => item.eccentric.map(f64::from),
        _ => [0.0, TAU],
    };
    path.extend(Arc::new((x, y), (rx, ry), start, sweep, angle).path_elements(TOLERANCE));
    if form == Form::Pie {
        path.line_to((x, y));
    }
    if form == Form::Segment {
        let radii = (rx * f64::from(HOLE), ry * f64::from(HOLE));
        let hole = Arc::new((x, y), radii, start + sweep, -sweep, angle);
        path.extend(hole.path_elements(TOLERANCE).map(|element| match element {
            PathEl::MoveTo(corner) => PathEl::LineTo(corner),
            curve => curve,
        }));
    }
    if !matches!(form, Form::Arc(_)) {
        path.close_path();
    }
}

fn blend_mode(blend: Blend) -> BlendMode {
    match blend {
        Blend::Over => BlendMode::default(),
        Blend::Add => Compose::Plus.into(),
        Blend::Multiply => Mix::Multiply.into(),
        Blend::Screen => Mix::Screen.into(),
        Blend::Replace => Compose::Copy.into(),
        other => unreachable!("none of its jobs has {other:?}"),
    }
}

fn color(color: Color) -> AlphaColor<Srgb> {
    AlphaColor::from_rgba8(color.r(), color.g(), color.b(), color.a())
}
