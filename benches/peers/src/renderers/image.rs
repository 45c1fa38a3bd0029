//! imageproc, on an image of one `u32` a pixel so that a pixel is one store.

use imageproc::drawing::{draw_filled_ellipse_mut, draw_hollow_ellipse_mut};
use imageproc::image::{ImageBuffer, Luma};

use super::xrgb;
use crate::workload::Scene;
use crate::workload::job::Form;

type Image<'a> = ImageBuffer<Luma<u32>, &'a mut [u32]>;

pub fn draw(scene: &Scene, pixels: &mut [u32]) {
    let image = Image::from_raw(scene.width as u32, scene.height as u32, pixels);
    let image = image.expect("the buffer fits the scene");
    if scene.job.form == Form::PixelOutline {
        draw_each(scene, image, draw_hollow_ellipse_mut);
    } else {
        draw_each(scene, image, draw_filled_ellipse_mut);
    }
}

fn draw_each<'a>(
    scene: &Scene,
    mut image: Image<'a>,
    draw: impl Fn(&mut Image<'a>, (i32, i32), i32, i32, Luma<u32>),
) {
    for item in &scene.items {
        let [x, y, rx, ry] = item.whole();
        draw(&mut image, (x, y), rx, ry, Luma([xrgb(item.color)]));
    }
}
