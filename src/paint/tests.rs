//! Every source, shader and smooth rasterizer gives the same pixels at sixteen lanes as at four, whatever this CPU has.

use alloc::vec::Vec;

use super::{Blend, Color, Draw, Fill, Gradient, Image, Paint, PixelFormat};
use crate::simd::{Lanes, Portable, Sixteen, Task};
use crate::surface::Surface;
use crate::{Ellipse, Line, Rect, RoundedRect, Shape, Stroke};

const SIDE: usize = 70;
const VIEW: Rect = Rect::new(0, 0, SIDE as u32, SIDE as u32);
const FORMATS: [PixelFormat; 3] = [PixelFormat::Xrgb, PixelFormat::Argb, PixelFormat::Rgba];
const BLENDS: [Blend; 6] =
    [Blend::Over, Blend::Replace, Blend::Add, Blend::Multiply, Blend::Screen, Blend::Erase];

fn noise() -> Vec<u32> {
    (0..(SIDE * SIDE) as u32).map(|index| (index * index).wrapping_mul(0x9E37_79B1)).collect()
}

fn drawn<L: Lanes, P>(format: PixelFormat, clip: Rect, shape: &Shape, paint: P) -> Vec<u32>
where
    for<'a, 'pixels> Draw<'a, 'pixels, P>: Task,
{
    let mut pixels = noise();
    let mut whole = Surface::new(&mut pixels, SIDE, SIDE, SIDE).unwrap();
    Draw { surface: &mut whole.clipped(clip.into()), format, shape, paint }.run::<L>();
    pixels
}

fn check<P: Copy + core::fmt::Debug>(clip: Rect, shape: Shape, paint: P)
where
    for<'a, 'pixels> Draw<'a, 'pixels, P>: Task,
{
    for format in FORMATS {
        let narrow = drawn::<Portable, P>(format, clip, &shape, paint);
        assert!(narrow != noise(), "{paint:?} drew nothing");
        let wide = drawn::<Sixteen, P>(format, clip, &shape, paint);
        assert!(narrow == wide, "{paint:?} through {shape:?} on {format:?}");
    }
}

#[test]
fn images() {
    let pixels = noise();
    let sheet = Image::new(&pixels, SIDE, SIDE).unwrap().with_format(PixelFormat::Argb);
    let glyphs = Image::from_coverage(bytemuck::cast_slice(&pixels), SIDE, SIDE).unwrap();
    let matrices =
        [[0.8, 0.6, -0.6, 0.8], [-2.1, 0.3, 0.4, 1.7], [0.3, 0.1, -0.1, 0.4], [0.1, 0.0, 0.0, 0.1]];
    let disc = Ellipse::new(30.0, 25.0, 32.0, 24.0).fill();
    for (index, width) in [3, 5, 15, 16, 17, 32, 37, 70].into_iter().enumerate() {
        for image in [sheet, glyphs] {
            let image = image.part(Rect::new(0, 0, width, 40)).blend(BLENDS[index % 6]);
            let image = image.tinted(Color::rgba(250, 200, 90, 220));
            let flat = [image.at(9, 3), image.at(9, 3).blend(Blend::Over), image.stretched(VIEW)];
            let turned = matrices.map(|[a, b, c, d]| image.transformed([a, b, c, d, 30.4, 9.6]));
            for image in flat.into_iter().chain(turned).flat_map(|image| [image, image.smooth()]) {
                for shape in [VIEW.into(), disc] {
                    check(image.bounds(), shape, &image);
                }
            }
        }
    }
}

#[test]
fn gradients() {
    let (amber, blue) = (Color::rgba(255, 180, 84, 200), Color::rgba(20, 60, 200, 90));
    let stops = Gradient::new([(0.1, amber), (0.5, Color::WHITE), (0.501, blue), (0.9, amber)]);
    let paints = [
        Paint::radial(amber, Color::TRANSPARENT),
        stops.radial_from([0.3, -0.6]),
        stops.sweep(1.0, -5.0),
        stops.linear(2.0),
    ];
    let shapes = [Ellipse::new(30.0, 25.0, 32.0, 24.0), Ellipse::new(8222.0, 9.0, 16_400.0, 9e3)];
    for (paint, blend) in paints.into_iter().flat_map(|paint| BLENDS.map(|blend| (paint, blend))) {
        for paint in [paint, paint.dithered(), paint.dithered().linear_light()] {
            let Paint { fill: Fill::Gradient(graded), mode } = paint.blend(blend) else {
                unreachable!("its stops differ")
            };
            for ellipse in shapes {
                check(VIEW, ellipse.fill(), (&graded, mode));
            }
        }
    }
}

#[test]
fn rasterizers() {
    let (oval, pen) = (Ellipse::new(35.3, 33.6, 33.0, 12.0).rotated(0.9), Stroke::new(11.0));
    let (panel, line) =
        (RoundedRect::new(3.3, 4.6, 61.0, 50.0, 0.0), Line::new([2.0, 60.0], [66.0, 9.0]));
    let shapes = [
        oval.pie(1.0, 4.0),
        oval.stroke(pen.round_caps().dashed(3.0, 14.0)),
        oval.scaled(0.2).arc(0.0, 5.0, 2.0),
        panel.fill(),
        panel.rotated(0.2).border(20.0),
        line.stroke(pen),
    ];
    let Paint { fill: Fill::Color(color), mode } = Color::rgba(250, 200, 90, 220).into() else {
        unreachable!("it is a colour")
    };
    for shape in shapes {
        for shape in [shape, shape.aliased(), shape.blurred(0.3), shape.blurred(4.0)] {
            for clip in [VIEW, Rect::new(9, 21, 37, 17)] {
                check(clip, shape, (color, mode));
            }
        }
    }
}
