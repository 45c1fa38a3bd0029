//! Lines and rounded rectangles.

use ellipsa::{Color, Framebuffer, Gradient, Line, Paint, Rect, RoundedRect, Shape, Stroke};

use crate::support::flat::{self, Flat};
use crate::support::oracle::plane::{Cell, Point};
use crate::support::picture::{Picture, grown, window};
use crate::support::random::oracle_cases;

const VIEW: Rect = Rect::new(0, 0, 12, 12);

fn share(flat: &Flat, center: Point, side: f64) -> f64 {
    flat.area(Cell::square(center, side)) / (side * side)
}

#[test]
fn every_pixel_is_within_one_step_of_true_area() {
    let (mut worst, mut edge_pixels) = (0.0_f64, 0);
    for mut case in oracle_cases(20) {
        let flat = flat::any(&mut case, VIEW);
        for (pixel, drawn) in Picture::drawn(flat.shape(), VIEW.width, VIEW.height).iter() {
            let truth = 255.0 * share(&flat, Point::center_of(pixel), 1.0);
            edge_pixels += usize::from((0.01..254.99).contains(&truth));
            worst = worst.max((f64::from(drawn) - truth).abs());
            assert!(worst <= 1.0, "{pixel:?} is {drawn}, not {truth}");
        }
    }
    println!("lines and rectangles: worst error {worst:.3}/255 over {edge_pixels} edge pixels");
    assert!(edge_pixels > 0);
}

#[test]
fn aliased_ones_light_and_contain_the_centres_in_their_region() {
    for mut case in oracle_cases(10) {
        let flat = flat::any(&mut case, VIEW);
        for (pixel, drawn) in Picture::of_spans(flat.shape().aliased(), VIEW).iter() {
            let center = Point::center_of(pixel);
            assert_eq!(flat.shape().contains(center.x as f32, center.y as f32), drawn == 255);
            let truth = share(&flat, center, 4e-3);
            assert!((truth - f64::from(drawn) / 255.0).abs() < 1.0 - 1e-6, "{pixel:?} is {drawn}");
        }
    }
}

#[test]
fn bounds_are_tight() {
    for mut case in oracle_cases(5) {
        let flat = flat::any(&mut case, VIEW);
        let Rect { x, y, width, height } = flat.shape().bounds();
        let area = |rect: Rect| flat.area(rect.into());
        let (all, inner) = (
            area(grown(Rect::new(x, y, width, height), 3000)),
            area(Rect::new(x, y, width, height)),
        );
        assert!((all - inner).abs() <= 1e-6 * (1.0 + all), "{inner} of {all} is within the bounds");
        let (right, foot) = (x + width as i32 - 2, y + height as i32 - 2);
        let sides = [
            Rect::new(x, y, 2, height),
            Rect::new(right, y, 2, height),
            Rect::new(x, y, width, 2),
            Rect::new(x, foot, width, 2),
        ];
        assert!(width == 0 || all < 1e-3 || sides.into_iter().all(|side| area(side) > 0.0));
    }
}

/// Cut into chords, such a side must still have a point in every column.
#[test]
fn a_side_just_under_a_whole_length_misses_no_column() {
    for (length, short) in (1..14).flat_map(|length| (0..200).map(move |short| (length, short))) {
        let (end, length) = (15.0 + 1.0 / 65_536.0, length as f32 - short as f32 / 65_536.0);
        let line = Line::new([end - length, 1.5], [end, 1.5]);
        for line in
            [line.stroke(1.0), line.stroke(1.0).transformed([-1.0, 0.0, 0.0, 1.0, 16.0, 0.0])]
        {
            let picture = Picture::drawn(line, 16, 3);
            assert!((picture.ink() - f64::from(length)).abs() < 0.01, "{line:?}:{picture:?}");
        }
    }
}

#[test]
fn a_dashed_line_has_whole_dashes() {
    let line = Line::new([1.0, 1.5], [15.0, 1.5]).stroke(Stroke::new(1.0).dashed(3.0, 2.0));
    Picture::drawn(line, 16, 3).assert_art("................ .###..###..###.. ................");
}

#[test]
fn inside_is_to_the_right_and_follows_a_mirror() {
    let line = Line::new([0.0, 1.0], [2.0, 1.0]).stroke(Stroke::new(1.0).inside());
    Picture::drawn(line, 2, 2).assert_art(".. ##");
    Picture::drawn(line.transformed([-1.0, 0.0, 0.0, 1.0, 2.0, 0.0]), 2, 2).assert_art(".. ##");
}

#[test]
fn under_a_matrix_a_line_keeps_a_constant_width() {
    let pen = |scale: f32| Stroke::new(scale).round_caps().dashed(2.0 * scale, 3.0 * scale);
    let image = Line::new([1.0, 1.0], [4.0, 9.0])
        .stroke(pen(1.0))
        .transformed([4.0, 0.0, 1.0, 1.0, 0.0, 2.0]);
    let expected = Line::new([5.0, 3.0], [25.0, 11.0]).stroke(pen(2.0));
    assert_eq!(Picture::drawn(image, 30, 14), Picture::drawn(expected, 30, 14));
}

/// It would never end if its time followed its length.
#[test]
fn a_line_a_billion_pixels_long_is_exact() {
    let long = Line::new([-1_073_741_824.0, 1.5], [1e9, 1.5]);
    Picture::drawn(long.stroke(1.0), 8, 3).assert_art("........ ######## ........");
    Picture::drawn(long.stroke(Stroke::new(1.0).dashed(3.0, 1.0)), 8, 3)
        .assert_art("........ ###.###. ........");
    let dots = Stroke::new(3.0).round_caps().dashed(0.0, 2.0);
    let [far, near] =
        [-1_073_741_824.0, -16.0].map(|x| Line::new([x, 1.5], [100.0, 1.5]).stroke(dots));
    Picture::drawn(far, 8, 3).assert_near(&Picture::drawn(near, 8, 3), 1);
}

#[test]
fn aliased_tiles_meet_with_no_gap_or_overlap() {
    for matrix in [
        [1.0, 0.0, 0.0, 1.0, -9.5, -9.5],
        [1.0, 0.5, -1.0, 0.5, 6.5, -9.5],
        [0.6, 0.8, 0.8, -0.6, -20.5, 0.5],
    ] {
        let mut counts = vec![0; 144];
        for (x, y) in (0..12).flat_map(|x| (0..12).map(move |y| (x as f32 * 3.0, y as f32 * 3.0))) {
            let tile = RoundedRect::new(x, y, 3.0, 3.0, 0.0).fill().transformed(matrix).aliased();
            let picture = Picture::of_spans(tile, VIEW);
            counts.iter_mut().zip(picture.values).for_each(|(count, lit)| *count += lit / 255);
        }
        assert_eq!(counts, [1; 144], "{matrix:?}");
    }
}

/// A border that leaves no hole is the fill, but takes the general path.
#[test]
fn an_upright_block_equals_the_general_path() {
    for mut case in oracle_cases(5) {
        let [x, y] = [(); 2].map(|()| case.uniform(-8.0..30.0));
        let [width, height] = [(); 2].map(|()| case.magnitude(0.05..80.0));
        let rect = RoundedRect::new(case.pick(&[x, x.round()]), y, width, height, 0.0);
        Picture::drawn(rect.fill(), 60, 40)
            .assert_near(&Picture::drawn(rect.border(50.0), 60, 40), 1);
    }
}

#[test]
fn invalid_ones_draw_nothing() {
    let (panel, line) = (RoundedRect::new(0.0, 0.0, 9.0, 9.0, 2.0), Line::new([1.0; 2], [9.0; 2]));
    let mut shapes = vec![Line::new([3.0; 2], [3.0; 2]).stroke(4.0), panel.border(0.0)];
    for bad in [f32::NAN, f32::INFINITY, -1.0] {
        shapes.extend([panel.border(bad), line.stroke(bad)]);
        shapes.extend([[bad, 9.0, 2.0], [9.0, bad, 2.0], [9.0, 9.0, bad]].map(
            |[width, height, radius]| RoundedRect::new(0.0, 0.0, width, height, radius).fill(),
        ));
    }
    shapes
        .extend([panel.rotated(f32::NAN).fill(), Line::new([f32::NAN, 0.0], [9.0; 2]).stroke(2.0)]);
    for shape in shapes {
        assert!(
            shape.bounds().is_empty() && Picture::of_spans(shape, window(9, 9)).ink() == 0.0,
            "{shape:?}"
        );
    }
}

#[test]
fn a_gradient_runs_along_a_line_and_follows_a_mirrored_rectangle() {
    let ramp = Gradient::new([(0.0, Color::BLACK), (1.0, Color::BLUE)]);
    let blue = |shape: Shape, paint: Paint, [x, y]: [usize; 2]| {
        let mut frame = Framebuffer::new(20, 20).unwrap();
        frame.canvas().draw(shape, paint);
        f64::from(frame.pixels()[y * 20 + x] as u8) / 255.0
    };
    let (along, across) = (ramp.linear(0.0), ramp.linear(std::f32::consts::FRAC_PI_2));
    let upwards = Line::new([5.0, 20.0], [5.0, 0.0]).stroke(Stroke::new(10.0).inside());
    let mirrored = RoundedRect::new(0.0, 0.0, 20.0, 10.0, 2.0)
        .fill()
        .transformed([-1.0, 0.0, 0.0, 2.0, 20.0, 0.0]);
    for (shape, paint, t) in [
        (upwards, along, 0.775),
        (upwards, across, 0.25),
        (mirrored, along, 0.625),
        (mirrored, across, 0.225),
    ] {
        assert!((blue(shape, paint, [7, 4]) - t).abs() <= 1.0 / 255.0, "{shape:?} should have {t}");
    }
}
