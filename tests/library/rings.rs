//! Rings and ring segments against true area.

use ellipsa::Ellipse;

use crate::support::generate::{self, Size, Style};
use crate::support::oracle::region::Region;
use crate::support::picture::Picture;
use crate::support::random::oracle_cases;

#[test]
fn every_pixel_is_within_one_step_of_true_area() {
    let mut worst = 0.0_f64;
    for mut case in oracle_cases(10) {
        let (style, size) = (case.pick(&[Style::Ring, Style::Segment]), case.pick(&Size::ALL));
        let mut figure = generate::figure(&mut case, style, size);
        let view = generate::frame(&mut case, &mut figure);
        let (region, picture) =
            (Region::new(&figure, view), Picture::of_spans(figure.shape(), view));
        for (pixel, drawn) in picture.iter() {
            let truth = region.coverage(pixel);
            worst = worst.max((f64::from(drawn) - truth).abs());
            assert!(worst <= 1.0, "{pixel:?} is {drawn}, not {truth:.2}{picture:?}");
        }
    }
    println!("rings and segments: worst error {worst:.3}/255");
}

#[test]
fn no_hole_is_the_fill_and_a_full_one_is_nothing() {
    let ellipse = Ellipse::new(8.0, 8.0, 7.0, 5.0);
    for hole in [0.0, -3.0] {
        assert_eq!(ellipse.ring(hole), ellipse.fill());
        assert_eq!(ellipse.ring_segment(hole, 1.0, 2.0), ellipse.pie(1.0, 2.0));
    }
    for hole in [1.0, 2.0, f32::NAN, f32::NEG_INFINITY] {
        assert!(ellipse.ring(hole).bounds().is_empty(), "{hole}");
    }
    let [segment, ring] = [ellipse.ring_segment(0.5, 1.0, -7.0), ellipse.ring(0.5)];
    Picture::drawn(segment, 16, 16).assert_near(&Picture::drawn(ring, 16, 16), 1);
}

#[test]
fn a_segment_on_tilted_ground_keeps_its_area_and_its_ends_point_at_the_centre() {
    let (start, sweep) = (0.3, 100_f32.to_radians());
    let ground = [1.0, 0.0, 0.0, 0.5, 100.0, 50.0];
    let segment =
        Ellipse::circle(0.0, 0.0, 80.0).ring_segment(0.5, start, sweep).transformed(ground);
    let ink = Picture::drawn(segment, 200, 100).ink();
    assert!((ink - 2094.4).abs() < 0.2, "{ink}");
    for radius in [39.0, 41.0, 60.0, 79.0, 81.0] {
        for (ray, inwards) in [(start, 1e-3), (start + sweep, -1e-3)] {
            let holds = |ray: f32| {
                segment.contains(100.0 + radius * ray.cos(), 50.0 + 0.5 * radius * ray.sin())
            };
            assert_eq!(holds(ray + inwards), (40.0..80.0).contains(&radius));
            assert!(!holds(ray - inwards));
        }
    }
}
