//! Batches and quadrant workers give the pixels of plain draws, on any number of threads.

use ellipsa::{Batch, Canvas, Color, Ellipse, Framebuffer, PixelEllipse, Rect, Simd};

use crate::support::picture::window;
use crate::support::random::{Case, cases};
use crate::support::scene::{self, FORMATS, Numbers};

/// Runs `job` on pools of 1, 2 and 7 threads.
#[cfg(feature = "parallel")]
fn on_each_pool(job: impl Fn(usize) + Sync) {
    for threads in [1, 2, 7] {
        let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
        pool.install(|| job(threads));
    }
}

/// Runs `job` on the calling thread, which is all there is.
#[cfg(not(feature = "parallel"))]
fn on_each_pool(job: impl Fn(usize) + Sync) {
    job(1);
}

/// Asserts that two ways of drawing leave the same pixels in a padded buffer of noise.
fn compare(
    case: &mut Case,
    size: Rect,
    serial: impl Fn(&mut Canvas),
    parallel: impl FnOnce(&mut Canvas),
) {
    let (width, height) = (size.width as usize, size.height as usize);
    let (format, level) = (case.pick(&FORMATS), case.pick(&Simd::available().collect::<Vec<_>>()));
    let some = scene::rect(case, Numbers::Ordinary, size);
    let (clip, stride) = (case.pick(&[size, size, some]), width + case.pick(&[0, 5]));
    let canvas =
        |pixels| Canvas::with_stride(pixels, width, height, stride).unwrap().with_format(format);
    let mut expected = case.noise(stride * height);
    let mut drawn = expected.clone();
    serial(&mut canvas(&mut expected).clipped(clip));
    parallel(&mut canvas(&mut drawn).with_simd(level).clipped(clip));
    let wrong = drawn.iter().zip(&expected).position(|(a, b)| a != b);
    assert_eq!(
        wrong.map(|index| (index % stride, index / stride)),
        None,
        "{level}, {format:?}, {clip:?}"
    );
}

#[test]
fn a_batch_equals_its_draws_in_order() {
    on_each_pool(|threads| {
        let mut batch = Batch::new();
        for mut case in cases(16) {
            let size = window(case.int(1..=400) as u32, case.int(1..=700) as u32);
            let (numbers, count) = case.pick(&[
                (Numbers::Ordinary, 600),
                (Numbers::Ordinary, 9),
                (Numbers::Extreme, 60),
            ]);
            let items = scene::scatter(&mut case, numbers, size, count);
            case.note(format_args!("{count} shapes on {threads} threads in {size:?}"));
            batch.clear();
            items.iter().for_each(|&(shape, paint)| batch.push(shape, paint));
            let serial = |canvas: &mut Canvas| {
                items.iter().for_each(|&(shape, paint)| canvas.draw(shape, paint))
            };
            compare(&mut case, size, serial, |canvas| canvas.draw_batch(&mut batch));
        }
    });
}

/// A batch prefetches the next shape's box, which for these has rows and no columns.
#[test]
fn a_batch_passes_shapes_of_no_width() {
    let flat = [8.0, 1e30, -1e30].map(|x| Ellipse::new(x, 8.0, 1e-30, 4.0).fill());
    let dot = Ellipse::circle(8.0, 8.0, 3.0).fill();
    let mut batch: Batch =
        flat.into_iter().flat_map(|flat| [dot, flat]).map(|shape| (shape, Color::WHITE)).collect();
    let mut frame = Framebuffer::new(16, 16).unwrap();
    frame.canvas().draw_batch(&mut batch);
    assert_eq!([frame.pixels()[8 * 16 + 8], frame.pixels()[4 * 16 + 8]], [0xFF_FFFF, 0]);
}

#[test]
fn a_batch_keeps_its_order_when_opaque_shapes_hide_others() {
    on_each_pool(|_| {
        for mut case in cases(4) {
            let item = |_| {
                let [x, y, rx, ry] =
                    [300.0, 300.0, 90.0, 90.0].map(|limit| case.uniform(0.0..limit));
                let color = scene::color(&mut case).with_alpha(case.pick(&[255, 255, 160]));
                (Ellipse::new(x, y, rx, ry).fill(), color)
            };
            let items: Vec<_> = (0..800).map(item).collect();
            let mut batch = Batch::new();
            items.iter().for_each(|&(shape, color)| batch.push(shape, color));
            let serial = |canvas: &mut Canvas| {
                items.iter().for_each(|&(shape, color)| canvas.draw(shape, color))
            };
            compare(&mut case, window(300, 300), serial, |canvas| canvas.draw_batch(&mut batch));
        }
    });
}

#[test]
fn quadrant_workers_equal_one_draw() {
    on_each_pool(|threads| {
        let shapes = scene::every_shape(150, 131, 140, 97)
            .into_iter()
            .chain(scene::every_shape(-20, 250, 200, 90));
        for (shape, mut case) in shapes.zip(cases(1000)) {
            case.note(format_args!("{shape:?} on {threads} threads"));
            let paint = scene::paint(&mut case);
            let serial = |canvas: &mut Canvas| canvas.draw(shape, paint);
            compare(&mut case, window(300, 260), serial, |canvas| {
                canvas.draw_quadrants(shape, paint)
            });
        }
    });
}

#[test]
fn a_batch_keeps_its_shapes_until_it_is_cleared() {
    let mut batch = Batch::new();
    let draw = |batch: &mut Batch, width| {
        let mut row = vec![0; width];
        Canvas::new(&mut row, width, 1).unwrap().draw_batch(batch);
        row
    };
    assert!(batch.is_empty());
    batch.push(Rect::new(0, 0, 3, 1), Color::hex(1));
    assert_eq!(draw(&mut batch, 2), [1, 1]);
    batch.push(PixelEllipse::circle(1, 0, 0).fill(), Color::hex(2));
    assert_eq!(draw(&mut batch, 4), [1, 2, 1, 0]);
    assert_eq!((batch.len(), batch.is_empty()), (2, false));
    batch.clear();
    assert_eq!((batch.len(), draw(&mut batch, 2)), (0, vec![0, 0]));
}
