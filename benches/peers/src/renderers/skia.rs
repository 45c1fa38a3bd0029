//! tiny-skia, reusing one path's and one stroker's allocations. It has no arcs.

use ellipsa::Blend;
use tiny_skia::{
    FillRule, LineCap, Paint, Path, PathBuilder, PathStroker, PixmapMut, Rect, Stroke, StrokeDash,
    Transform,
};

use crate::workload::job::{Form, Source};
use crate::workload::{Item, Job, Scene};

pub fn does(job: Job) -> bool {
    matches!(job.form, Form::Fill | Form::Stroke(_))
        && (job.source, job.blend) == (Source::Color, Blend::Over)
}

pub fn draw(scene: &Scene, pixels: &mut [u32]) {
    let bytes = bytemuck::cast_slice_mut(pixels);
    let pixmap = PixmapMut::from_bytes(bytes, scene.width as u32, scene.height as u32);
    let pixmap = pixmap.expect("the buffer fits the scene");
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
