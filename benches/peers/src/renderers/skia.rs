//! tiny-skia, with anti-aliasing, reusing one path's and one stroker's allocations.

use tiny_skia::{
    FillRule, Paint, Path, PathBuilder, PathStroker, PixmapMut, Rect, Stroke, Transform,
};

use crate::workload::{Item, Job, STROKE_WIDTH, Scene};

pub fn draw(scene: &Scene, pixels: &mut [u32]) {
    let bytes = bytemuck::cast_slice_mut(pixels);
    let pixmap = PixmapMut::from_bytes(bytes, scene.width as u32, scene.height as u32);
    let pixmap = pixmap.expect("the buffer fits the scene");
    match scene.job {
        Job::Rotated => fill_each(scene, pixmap, |oval, item| {
            oval.transform(Transform::from_rotate_at(item.angle.to_degrees(), item.x, item.y))
        }),
        Job::Stroke => {
            // What `stroke_path` does for a line this wide, without a new stroker each time.
            let mut stroker = PathStroker::new();
            let stroke = Stroke { width: STROKE_WIDTH, ..Stroke::default() };
            fill_each(scene, pixmap, |oval, _| stroker.stroke(&oval, &stroke, 1.0));
        }
        _ => fill_each(scene, pixmap, |oval, _| Some(oval)),
    }
}

/// Fills what `outline` makes of each item's upright oval.
fn fill_each(
    scene: &Scene,
    mut pixmap: PixmapMut,
    mut outline: impl FnMut(Path, &Item) -> Option<Path>,
) {
    let mut builder = PathBuilder::new();
    let mut paint = Paint::default();
    for item in &scene.items {
        let Item { x, y, rx, ry, color, .. } = *item;
        builder
            .push_oval(Rect::from_ltrb(x - rx, y - ry, x + rx, y + ry).expect("the box is finite"));
        let path = builder.finish().and_then(|oval| outline(oval, item));
        let path = path.expect("the ellipse is not empty");
        paint.set_color_rgba8(color.r(), color.g(), color.b(), color.a());
        pixmap.fill_path(&path, &paint, FillRule::Winding, Transform::identity(), None);
        builder = path.clear();
    }
}
