//! Small tests for valgrind and the sanitizers, which see what comparing pixels cannot: a read
//! past the end of a buffer, or a neighbour's pixel written back unchanged.
//!
//! Run the test binary under the tool with the filter `memory::`.

use std::sync::Barrier;
use std::thread;

use ellipsa::{Blend, Canvas, Color, Image, Paint, PixelFormat, Rect, Simd};

use crate::support::picture::window;
use crate::support::scene::{every_paint, every_shape};

const BACKDROP: u32 = 0xC040_6080;

fn canvas(pixels: &mut [u32], width: usize, height: usize, level: Simd) -> Canvas<'_> {
    Canvas::new(pixels, width, height).unwrap().with_format(PixelFormat::Argb).with_simd(level)
}

#[test]
fn vector_tails_stay_inside_an_exactly_sized_buffer() {
    let paints = every_paint();
    for level in Simd::available() {
        for width in 1..=35 {
            // These cross the last pixel of the buffer, and the first.
            let mut shapes = every_shape(width as i32 - 3, 1, 4, 2);
            shapes.extend(every_shape(2, -3, width as i32 + 2, 5));
            shapes.push(window(99, 99).into());
            for (index, &shape) in shapes.iter().enumerate() {
                let paint = paints[(index + width) % paints.len()];
                let mut exact = vec![BACKDROP; width * 3].into_boxed_slice();
                canvas(&mut exact, width, 3, level).draw(shape, paint);
                let mut roomy = [BACKDROP; 64 * 4];
                canvas(&mut roomy, 64, 4, level).draw(shape, paint);
                let same = exact
                    .chunks(width)
                    .zip(roomy.chunks(64))
                    .all(|(row, wide)| *row == wide[..width]);
                assert!(same, "{level}, width {width}, {shape:?}, {paint:?}");
            }
        }
    }
}

#[test]
fn no_pixel_past_the_end_of_an_image_is_read() {
    for level in Simd::available() {
        for width in 1..=35 {
            let source = vec![0x0012_3456; width * 2].into_boxed_slice();
            let image = Image::new(&source, width, 2).unwrap();
            for image in [image, image.stretched(Rect::new(0, 0, 19, 3))] {
                let mut pixels = [0; 64 * 4];
                canvas(&mut pixels, 64, 4, level).draw_image(window(64, 4), image);
                let shown = pixels.iter().filter(|&&pixel| pixel == 0xFF12_3456).count() as u32;
                assert_eq!(
                    shown,
                    image.bounds().width * image.bounds().height,
                    "{level}, {image:?}"
                );
            }
        }
    }
}

#[test]
fn clear_stays_inside_a_buffer_whose_last_row_has_no_padding() {
    for level in Simd::available() {
        for width in 1..=70 {
            let mut pixels = vec![0; 2 * width + 3].into_boxed_slice();
            Canvas::with_stride(&mut pixels, width, 2, width + 3)
                .unwrap()
                .with_simd(level)
                .clear(Color::hex(7));
            assert_eq!(*pixels, [vec![7; width], vec![0; 3], vec![7; width]].concat(), "{level}");
        }
    }
}

/// Asserts that `draw` gives the same pixels on a whole canvas as on its four quadrants, each on
/// a thread of its own, with the borders at several places within a vector.
fn on_four_threads(draw: impl Fn(&mut Canvas) + Sync) {
    for level in Simd::available() {
        let mut expected = vec![BACKDROP; 43 * 18];
        draw(&mut canvas(&mut expected, 43, 18, level));
        for x in [1, 16, 21, 39] {
            let mut pixels = vec![BACKDROP; 43 * 18].into_boxed_slice();
            let (mut whole, start) = (canvas(&mut pixels, 43, 18, level), Barrier::new(4));
            thread::scope(|scope| {
                for mut view in whole.split_quadrants(x, 9) {
                    let (start, draw) = (&start, &draw);
                    scope.spawn(move || {
                        start.wait();
                        draw(&mut view);
                    });
                }
            });
            assert!(*pixels == *expected, "{level}, split at column {x}");
        }
    }
}

#[test]
#[cfg_attr(target_family = "wasm", ignore = "it has no threads")]
fn four_threads_draw_every_shape_side_by_side() {
    let (shapes, paints) = (every_shape(21, 9, 22, 8), every_paint());
    on_four_threads(|canvas| {
        canvas.clear(Color::GRAY);
        for (&shape, &paint) in shapes.iter().zip(paints.iter().cycle()) {
            canvas.draw(shape, paint);
        }
    });
}

/// A thread that wrote back a neighbour's pixel would now and then undo one of its additions.
#[test]
#[cfg_attr(target_family = "wasm", ignore = "it has no threads")]
fn four_threads_lose_no_update() {
    let one_more = Paint::from(Color::rgb(1, 1, 1)).blend(Blend::Add);
    on_four_threads(|canvas| (0..120).for_each(|_| canvas.draw(window(43, 18), one_more)));
}
