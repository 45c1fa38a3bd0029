//! One hash of a scene with every shape, paint and format. That it holds under each feature set
//! and on each platform shows that they all give the same pixels.

use ellipsa::{Batch, Color, Framebuffer, Simd};

use crate::support::oracle::blend::unpack;
use crate::support::scene::{FORMATS, every_paint, every_shape};

/// Update this only with a change that is meant to move pixels, once the accuracy tests pass.
const HASH: u64 = 0x630C_CFA9_1430_4376;

/// Each shape in each paint, overlapping its neighbours, under the edges of far larger ones.
fn scene() -> Batch {
    let (paints, mut batch) = (every_paint(), Batch::new());
    for (row, &paint) in (0..).zip(&paints) {
        for column in 0..every_shape(0, 0, 1, 1).len() as i32 {
            let shapes =
                every_shape(16 * column, 14 * row, 3 + (row + 5 * column) % 17, 2 + row % 11);
            batch.push(shapes[column as usize], paint);
        }
    }
    let large = [every_shape(350, 250, 230, 70), every_shape(-99_700, 250, 100_000, 60_000)];
    for (index, shape) in large.into_iter().flatten().enumerate() {
        batch.push(shape, Color::rgba((40 + 2 * index) as u8, 250 - index as u8, 90, 3));
    }
    batch
}

fn fnv1a(hash: u64, byte: u8) -> u64 {
    (hash ^ u64::from(byte)).wrapping_mul(0x0100_0000_01B3)
}

#[test]
fn the_scene_has_the_same_pixels_everywhere() {
    let mut scene = scene();
    for level in Simd::available() {
        let mut hash = 0xCBF2_9CE4_8422_2325;
        for format in FORMATS {
            let mut frame = Framebuffer::new(720, 500).unwrap().with_format(format);
            let mut canvas = frame.canvas().with_simd(level);
            canvas.clear(Color::rgba(70, 90, 140, 200));
            canvas.draw_batch(&mut scene);
            hash = frame.pixels().iter().flat_map(|&pixel| unpack(format, pixel)).fold(hash, fnv1a);
        }
        assert!(hash == HASH, "on {level} the hash is {hash:#018X}, not {HASH:#018X}");
    }
}
