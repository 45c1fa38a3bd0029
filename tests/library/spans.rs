//! `Shape::for_each_span`. [`Picture::of_spans`] checks the spans themselves on every use.

use ellipsa::Rect;

use crate::support::picture::{Picture, pixels_of, window};
use crate::support::random::oracle_cases;
use crate::support::scene::{self, Numbers, every_shape};

#[test]
fn they_are_what_white_draws_on_black() {
    for mut case in oracle_cases(10) {
        let shape = scene::shape(&mut case, Numbers::Ordinary, window(40, 30));
        let spans = Picture::of_spans(shape, Rect::new(-9, -5, 60, 40));
        Picture::drawn(shape, 40, 30).assert_near(&spans, 0);
    }
}

#[test]
fn an_empty_clip_has_none() {
    for shape in every_shape(0, 0, 9, 6) {
        for clip in [Rect::new(-9, 0, 20, 0), Rect::new(0, -9, 0, 20)] {
            shape.for_each_span(clip, |span| panic!("{span:?} is in {clip:?}"));
        }
    }
}

#[test]
fn the_largest_clip_gives_the_whole_shape() {
    for shape in every_shape(-3, 2, 9, 6) {
        let mut ink = 0;
        let everything = Rect::new(i32::MIN, i32::MIN, u32::MAX, u32::MAX);
        shape.for_each_span(everything, |span| ink += span.width() * u32::from(span.coverage()));
        assert_eq!(
            f64::from(ink) / 255.0,
            Picture::of_spans(shape, Rect::new(-20, -20, 40, 40)).ink()
        );
    }
}

#[test]
fn clips_may_lie_at_the_ends_of_the_number_range() {
    for mut case in oracle_cases(10) {
        let [x, y] = [(); 2].map(|()| case.pick(&[i32::MIN, -8, 1 << 24, i32::MAX - 15]));
        let clip = Rect::new(x, y, 16, 16);
        case.note(format_args!("{clip:?}"));
        let shape = scene::shape(&mut case, Numbers::Extreme, window(16, 16));
        let bounds = shape.bounds();
        assert!(
            Picture::of_spans(shape, clip).lit().iter().all(|&(x, y)| bounds.contains(x, y)),
            "{bounds:?}"
        );
    }
}

/// Large blocks that the boundary misses are filled or skipped whole; small clips have none.
#[test]
fn a_large_clip_gives_the_pixels_of_its_parts() {
    let (view, part) = (Rect::new(-700, -600, 1400, 1200), 200);
    for shape in every_shape(0, 0, 680, 560) {
        let whole = Picture::of_spans(shape, view);
        for (column, row) in pixels_of(window(7, 6)) {
            let clip =
                Rect::new(view.x + column * part, view.y + row * part, part as u32, part as u32);
            assert!(
                Picture::of_spans(shape, clip)
                    .iter()
                    .all(|(pixel, value)| whole.at(pixel) == value),
                "{shape:?} in {clip:?}"
            );
        }
    }
}

#[test]
fn a_clip_may_be_wider_than_any_canvas() {
    let shape = ellipsa::Ellipse::new(0.5, 1.0, 40_000.0, 1.5).fill();
    let ink = Picture::of_spans(shape, Rect::new(-41_000, -1, 82_000, 4)).ink();
    assert!((ink / (std::f64::consts::PI * 60_000.0) - 1.0).abs() < 1e-3, "{ink}");
}
