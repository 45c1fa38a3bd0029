//! Shapes of hundreds of pixels, which are drawn in tiles and strips, against the same in patches.

use ellipsa::{Color, Ellipse, Framebuffer, Rect, Shape, Simd, Stroke};

use crate::support::random::{Case, oracle_cases};

const SIDE: usize = 700;

fn any_shape(case: &mut Case) -> Shape {
    let center = [(); 2].map(|()| case.uniform(100.0..600.0));
    let radii = [case.uniform(60.0..500.0), case.magnitude(2.0..500.0)];
    let (angle, start) = (case.uniform(0.0..6.3), case.uniform(0.0..6.3));
    let (oval, sweep) = (Ellipse::at(center, radii), case.uniform(0.3..6.3));
    let (oval, pen) =
        (oval.rotated(case.pick(&[0.0, angle])), Stroke::new(case.magnitude(0.5..200.0)));
    let shape = case.pick(&[
        oval.fill(),
        oval.pie(start, sweep),
        oval.chord(start, sweep),
        oval.ring_segment(0.6, start, sweep),
        oval.stroke(pen),
        oval.arc(start, sweep, pen),
        oval.arc(start, sweep, pen.round_caps()),
    ]);
    let shape = case.pick(&[shape, shape, shape.aliased()]);
    case.note(format_args!("{shape:?}"));
    shape
}

#[test]
fn a_large_shape_equals_its_patches() {
    let levels: Vec<Simd> = Simd::available().collect();
    for mut case in oracle_cases(2) {
        let (shape, level) = (any_shape(&mut case), case.pick(&levels));
        let [mut whole, mut patched] = [(); 2].map(|()| Framebuffer::new(SIDE, SIDE).unwrap());
        whole.canvas().with_simd(level).draw(shape, Color::WHITE);

        // The smaller patches have cells for all their pixels.
        let (mut canvas, side) = (patched.canvas(), case.int(20..=100));
        let starts = || (0..SIDE as i32).step_by(side as usize);
        for (x, y) in starts().flat_map(|y| starts().map(move |x| (x, y))) {
            canvas.clipped(Rect::new(x, y, side as u32, side as u32)).draw(shape, Color::WHITE);
        }
        let differs = whole.pixels().iter().zip(patched.pixels()).position(|(a, b)| a != b);
        assert_eq!(differs.map(|index| (index % SIDE, index / SIDE)), None, "on {level}");
    }
}

/// These have more columns than the tables keep, or more points than a tile has room for.
#[test]
fn a_very_large_shape_equals_its_strips() {
    let oval = Ellipse::new(1200.3, 500.6, 1150.0, 470.0).rotated(0.03);
    let tall = Ellipse::new(140.0, 500.0, 120.0, 490.0);
    for shape in [oval.fill(), oval.stroke(3.0), oval.ring(0.9), tall.ring(0.95)] {
        let [mut whole, mut cut] = [(); 2].map(|()| Framebuffer::new(2400, 1000).unwrap());
        whole.canvas().draw(shape, Color::WHITE);
        for top in (0..1000).step_by(25) {
            cut.canvas().clipped(Rect::new(0, top, 2400, 25)).draw(shape, Color::WHITE);
        }
        assert!(whole.pixels() == cut.pixels(), "{shape:?}");
    }
}
