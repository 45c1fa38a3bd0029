//! tiny-skia, reusing one path's and one stroker's allocations. It has no arcs.

use ellipsa::Blend;
use tiny_skia::{
    ColorU8, FillRule, FilterQuality, LineCap, Paint, Path, PathBuilder, PathStroker, Pixmap,
    PixmapMut, PixmapPaint, Rect, Stroke, StrokeDash, Transform,
};

use super::Draw;
use crate::workload::job::{Form, Source};
use crate::workload::picture::Picture;
use crate::workload::{Item, Job, Scene};

pub fn does(job: Job) -> bool {
    let is_plain = matches!(job.form, Form::Fill | Form::Stroke(_)) && job.source == Source::Color;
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
    let Some(pen) = scene.job.pen() else {
        return fill_each(scene, pixmap, |oval, _| Some(oval));
    };
    // What `stroke_path` does for a line this wide, without a new stroker each time.
    let (mut stroker, dashes) = (PathStroker::new(), scene.dashes());
    let line_cap = if pen.round { LineCap::Round } else { LineCap::Butt };
    let stroke = Stroke { width: scene.stroke_width, line_cap, ..Stroke::default() };
    fill_each(scene, pixmap, |mut oval, item| {
        if let Some(pattern) = dashes {
            let pattern = pattern.map(|length| length * item.stretch);
            oval = oval.dash(&StrokeDash::new(pattern.to_vec(), 0.0)?, 1.0)?;
        }
        stroker.stroke(&oval, &stroke, 1.0)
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

/// Fills what `outline` makes of each item's oval.
fn fill_each(
    scene: &Scene,
    mut pixmap: PixmapMut,
    mut outline: impl FnMut(Path, &Item) -> Option<Path>,
) {
    let mut builder = PathBuilder::new();
    let mut paint = Paint { anti_alias: !scene.job.aliased, ..Paint::default() };
    for item in &scene.items {
        let Item { x, y, rx, ry, color, .. } = *item;
        builder
            .push_oval(Rect::from_ltrb(x - rx, y - ry, x + rx, y + ry).expect("the box is finite"));
        let mut oval = builder.finish();
        if scene.job.turned {
            let turn = Transform::from_rotate_at(item.angle.to_degrees(), x, y);
            oval = oval.and_then(|oval| oval.transform(turn));
        }
        let path = oval.and_then(|oval| outline(oval, item));
        let path = path.expect("the ellipse is not empty");
        paint.set_color_rgba8(color.r(), color.g(), color.b(), color.a());
        pixmap.fill_path(&path, &paint, FillRule::Winding, Transform::identity(), None);
        builder = path.clear();
    }
}
