//! tiny-skia, reusing one path's and one stroker's allocations. It has no arcs and no blur.

use ellipsa::Blend;
use tiny_skia::{
    ColorU8, FillRule, FilterQuality, LineCap, Paint, Path, PathBuilder, PathStroker, Pixmap,
    PixmapMut, PixmapPaint, Rect, Stroke, StrokeDash, Transform,
};

use super::Draw;
use crate::workload::job::{Corners, Form, Source};
use crate::workload::picture::Picture;
use crate::workload::{Item, Job, Scene};

/// How far a quarter circle's control points lie from the corner that it rounds, in radii.
const HANDLE: f32 = 0.447_715_25;

pub fn does(job: Job) -> bool {
    let is_whole = matches!(
        job.form,
        Form::Fill | Form::Stroke(_) | Form::Line(_) | Form::Rect(_) | Form::Border
    );
    let is_plain = is_whole && job.source == Source::Color;
    (is_plain || matches!(job.source, Source::Sprite { .. })) && job.blend == Blend::Over
}

/// Keeps the scene's picture, if it has one.
pub fn start(scene: &Scene) -> Draw {
    let picture = scene.picture.as_ref().map(|picture| {
        let mut pixmap = Pixmap::new(picture.shown, picture.shown).expect("it is not empty");
        for (pixel, &[r, g, b, a]) in
            pixmap.pixels_mut().iter_mut().zip(picture.bytes.as_chunks().0)
        {
            *pixel = ColorU8::from_rgba(r, g, b, a).premultiply();
        }
        pixmap
    });
    Box::new(move |scene, pixels| draw(scene, picture.as_ref(), pixels))
}

fn draw(scene: &Scene, texels: Option<&Pixmap>, pixels: &mut [u32]) {
    let bytes = bytemuck::cast_slice_mut(pixels);
    let pixmap = PixmapMut::from_bytes(bytes, scene.width as u32, scene.height as u32);
    let pixmap = pixmap.expect("the buffer fits the scene");
    if let Some((picture, texels)) = scene.picture.as_ref().zip(texels) {
        return draw_sprites(scene, picture, texels, pixmap);
    }
    if scene.job.form == Form::Rect(Corners::Sharp) && !scene.job.turned {
        return fill_rects(scene, pixmap);
    }
    let Some(pen) = scene.job.pen() else {
        return fill_each(scene, pixmap, |path, _| Some(path));
    };
    // What `stroke_path` does for a line this wide, without a new stroker each time.
    let (mut stroker, dashes) = (PathStroker::new(), scene.dashes());
    let line_cap = if pen.round { LineCap::Round } else { LineCap::Butt };
    let stroke = Stroke { width: scene.stroke_width, line_cap, ..Stroke::default() };
    fill_each(scene, pixmap, |mut path, item| {
        if let Some(pattern) = dashes {
            let pattern = pattern.map(|length| length * item.stretch);
            path = path.dash(&StrokeDash::new(pattern.to_vec(), 0.0)?, 1.0)?;
        }
        stroker.stroke(&path, &stroke, 1.0)
    });
}

fn draw_sprites(scene: &Scene, picture: &Picture, texels: &Pixmap, mut pixmap: PixmapMut) {
    let smooth = scene.job.source == Source::Sprite { smooth: true };
    let quality = if smooth { FilterQuality::Bilinear } else { FilterQuality::Nearest };
    let paint = PixmapPaint { quality, ..PixmapPaint::default() };
    for item in &scene.items {
        let [a, b, c, d, e, f] = picture.pose(item);
        let pose = Transform::from_row(a, b, c, d, e, f);
        pixmap.draw_pixmap(0, 0, texels.as_ref(), &paint, pose, None);
    }
}

fn fill_rects(scene: &Scene, mut pixmap: PixmapMut) {
    let mut paint = Paint::default();
    for item @ Item { color, .. } in &scene.items {
        paint.set_color_rgba8(color.r(), color.g(), color.b(), color.a());
        pixmap.fill_rect(rect(item.frame(0.0)), &paint, Transform::identity(), None);
    }
}

/// Fills what `outline` makes of each item's path.
fn fill_each(
    scene: &Scene,
    mut pixmap: PixmapMut,
    mut outline: impl FnMut(Path, &Item) -> Option<Path>,
) {
    let mut builder = PathBuilder::new();
    let mut paint = Paint { anti_alias: !scene.job.aliased, ..Paint::default() };
    let rule = if scene.job.form == Form::Border { FillRule::EvenOdd } else { FillRule::Winding };
    for item in &scene.items {
        let Item { x, y, color, .. } = *item;
        trace(scene, item, &mut builder);
        let mut path = builder.finish();
        // A line's ends have been turned already.
        if scene.job.turned && !matches!(scene.job.form, Form::Line(_)) {
            let turn = Transform::from_rotate_at(item.angle.to_degrees(), x, y);
            path = path.and_then(|path| path.transform(turn));
        }
        let path = path.and_then(|path| outline(path, item));
        let path = path.expect("the shape is not empty");
        paint.set_color_rgba8(color.r(), color.g(), color.b(), color.a());
        pixmap.fill_path(&path, &paint, rule, Transform::identity(), None);
        builder = path.clear();
    }
}

fn trace(scene: &Scene, item: &Item, builder: &mut PathBuilder) {
    match scene.job.form {
        Form::Line(_) => {
            let [from, to] = item.ends();
            builder.move_to(from[0], from[1]);
            builder.line_to(to[0], to[1]);
        }
        Form::Rect(_) | Form::Border => {
            for (frame, radius) in scene.contours(item) {
                push_rounded(builder, rect(frame), radius);
            }
        }
        _ => builder.push_oval(rect(item.frame(0.0))),
    }
}

fn push_rounded(builder: &mut PathBuilder, rect: Rect, radius: f32) {
    if radius == 0.0 {
        return builder.push_rect(rect);
    }
    let (left, top, right, bottom) = (rect.left(), rect.top(), rect.right(), rect.bottom());
    let handle = HANDLE * radius;
    builder.move_to(left + radius, top);
    builder.line_to(right - radius, top);
    builder.cubic_to(right - handle, top, right, top + handle, right, top + radius);
    builder.line_to(right, bottom - radius);
    builder.cubic_to(right, bottom - handle, right - handle, bottom, right - radius, bottom);
    builder.line_to(left + radius, bottom);
    builder.cubic_to(left + handle, bottom, left, bottom - handle, left, bottom - radius);
    builder.line_to(left, top + radius);
    builder.cubic_to(left, top + handle, left + handle, top, left + radius, top);
    builder.close();
}

fn rect([x, y, width, height]: [f32; 4]) -> Rect {
    Rect::from_xywh(x, y, width, height).expect("the box is finite")
}
