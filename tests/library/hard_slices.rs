//! Hard strokes, arcs and pies against their definitions, pixel by pixel.

use std::f32::consts::{FRAC_PI_2, FRAC_PI_4, PI, TAU};

use ellipsa::{Color, Framebuffer, PixelEllipse, Rect, Shape, Simd};

use crate::hard::huge;
use crate::support::figure::Slice;
use crate::support::generate;
use crate::support::oracle::hard::Upright;
use crate::support::picture::{Picture, Pixel, grown, pixels_of, window};
use crate::support::random::{Case, oracle_cases};

/// The box that is `width − 1` smaller on every side, if any is left.
fn inner_box(rect: Rect, width: u32) -> Option<Rect> {
    let inset = width - 1;
    let [across, down] = [rect.width, rect.height].map(|side| side.checked_sub(2 * inset));
    let [x, y] = [rect.x, rect.y].map(|start| start.wrapping_add_unsigned(inset));
    Some(Rect::new(x, y, across?, down?)).filter(|inner| !inner.is_empty())
}

/// Whether the stroke of `outer` lights a pixel, by the rule alone.
fn in_stroke(outer: Upright, inner: Option<Upright>, pixel: Pixel) -> bool {
    outer.fill(pixel) && inner.is_none_or(|inner| !inner.fill(pixel) || inner.outline(pixel))
}

/// Whether the pixel at this doubled offset from the centre is in the sweep, or `None` if it is
/// within `f32` rounding of a ray and not on it.
fn in_sweep([x, y]: [i64; 2], angle: f32, Slice { start, sweep }: Slice) -> Option<bool> {
    const TURN: f64 = std::f64::consts::TAU;
    if (x, y) == (0, 0) || sweep.abs() >= TAU || sweep == 0.0 {
        return Some(sweep != 0.0);
    }
    let [angle, start, sweep] = [angle, start, sweep].map(f64::from);
    let from_middle = (y as f64).atan2(x as f64) - (angle + start + sweep / 2.0);
    let beyond = (from_middle - TURN * (from_middle / TURN).round()).abs() - sweep.abs() / 2.0;
    let doubt = 1e-10 + 5e-7 * (angle.abs() + start.abs() + sweep.abs());
    (beyond.abs() > doubt).then_some(beyond < 0.0)
}

/// Asserts that `slice` is what the sweep leaves of `whole`, round a doubled centre.
#[track_caller]
fn assert_cut(slice: &Picture, whole: &Picture, center: [i64; 2], angle: f32, sweep: Slice) {
    let expected = Picture::mask(whole.window, |pixel @ (x, y)| {
        let offset = [2 * i64::from(x) - center[0], 2 * i64::from(y) - center[1]];
        whole.at(pixel) > 0 && in_sweep(offset, angle, sweep).unwrap_or(slice.at(pixel) > 0)
    });
    assert_eq!(*slice, expected);
}

#[test]
fn the_pictures_of_the_manual() {
    Picture::drawn(PixelEllipse::from_rect(window(16, 8)).stroke(2), 16, 8).assert_art(
        "....########....
         ..############..
         .###........###.
         ##............##
         ##............##
         .###........###.
         ..############..
         ....########....",
    );
    Picture::drawn(PixelEllipse::circle(6, 6, 6).arc(PI, PI, 1), 13, 8).assert_art(
        "....#####....
         ...#.....#...
         ..#.......#..
         .#.........#.
         #...........#
         #...........#
         #...........#
         .............",
    );
}

#[test]
fn every_stroke_of_every_box_up_to_32_follows_the_rule() {
    for (across, down) in pixels_of(Rect::new(1, 1, 32, 32)) {
        let rect = Rect::new(1, 1, across as u32, down as u32);
        let (ellipse, view) = (PixelEllipse::from_rect(rect), grown(rect, 1));
        for width in 1..=rect.width.min(rect.height) / 2 + 2 {
            let (outer, inner) =
                (Upright::in_box(rect), inner_box(rect, width).map(Upright::in_box));
            let expected = Picture::mask(view, |pixel| in_stroke(outer, inner, pixel));
            // Two arcs that overlap take the way of slices at every width.
            let halves = [0.0, PI].map(|start| ellipse.arc(start, 4.0, width));
            let halves = halves.map(|half| Picture::drawn(half, view.width, view.height));
            let joined = Picture::from_fn(view, |pixel| halves[0].at(pixel) | halves[1].at(pixel));
            assert_eq!(joined, expected, "{rect:?}, {width} wide");
            let drawn = Picture::drawn(ellipse.stroke(width), view.width, view.height);
            assert_eq!(drawn, expected, "{rect:?}, {width} wide");
        }
    }
}

/// A box of up to 200 pixels, the angle that it is turned by, a width, and a view of it all.
fn any_box(case: &mut Case) -> (Rect, f32, u32, Rect) {
    let mut sides = [(); 2].map(|()| case.magnitude(1.0..200.0) as u32);
    sides[1] = case.pick(&[sides[0], sides[1], sides[1]]);
    let side = sides[0].max(sides[1]) + 6;
    let [x, y] = sides.map(|length| (side - length) as i32 / 2);
    let (rect, angle) = (Rect::new(x, y, sides[0], sides[1]), generate::angle(case));
    let width = case.magnitude(1.0..30.0) as u32;
    case.note(format_args!("PixelEllipse::from_rect({rect:?}).rotated({angle:?}), {width} wide"));
    (rect, angle, width, window(side, side))
}

#[test]
fn a_turned_stroke_is_the_fill_less_the_inner_interior() {
    for mut case in oracle_cases(10) {
        let (rect, angle, width, view) = any_box(&mut case);
        let turned = |rect: Rect| PixelEllipse::from_rect(rect).rotated(angle);
        let inner = turned(inner_box(rect, width).unwrap_or_default());
        let [stroke, fill, outline, inner_fill, inner_outline] = [
            turned(rect).stroke(width),
            turned(rect).fill(),
            turned(rect).outline(),
            inner.fill(),
            inner.outline(),
        ]
        .map(|shape| Picture::of_spans(shape, view));
        let interior = |pixel: Pixel| inner_fill.at(pixel) > inner_outline.at(pixel);
        assert_eq!(stroke, Picture::mask(view, |pixel| fill.at(pixel) > 0 && !interior(pixel)));
        assert!(outline.lit().is_subset(&stroke.lit()), "the fill shows outside{stroke:?}");
    }
}

#[test]
fn slices_keep_the_pixels_in_their_sweep_and_know_their_bounds() {
    for mut case in oracle_cases(15) {
        let (rect, angle, width, view) = any_box(&mut case);
        let sweep = generate::slice(&mut case, [rect.width as f32, rect.height as f32]);
        case.note(sweep);
        let ellipse = PixelEllipse::from_rect(rect).rotated(angle);
        let center = [(rect.x, rect.width), (rect.y, rect.height)]
            .map(|(start, length)| 2 * i64::from(start) + i64::from(length) - 1);
        for (slice, whole) in [
            (ellipse.arc(sweep.start, sweep.sweep, width), ellipse.stroke(width)),
            (ellipse.pie(sweep.start, sweep.sweep), ellipse.fill()),
        ] {
            let drawn = Picture::drawn(slice, view.width, view.height);
            assert_cut(&drawn, &Picture::of_spans(whole, view), center, angle, sweep);
            assert_eq!(slice.aliased(), slice);
            if sweep.sweep.abs() < TAU {
                assert_eq!(slice.bounds(), drawn.extent().unwrap_or_default());
            }
            for ((x, y), value) in drawn.iter().step_by(97) {
                assert_eq!(slice.contains(x as f32 + 0.2, y as f32 + 0.9), value > 0, "{x}, {y}");
            }
        }
    }
}

#[test]
fn huge_strokes_and_slices_follow_the_rule() {
    for mut case in oracle_cases(25) {
        let ([cx, cy, rx, ry], view) = (huge(&mut case), window(24, 24));
        let (ellipse, width) = (PixelEllipse::new(cx, cy, rx, ry), case.int(1..=9));
        case.note(format_args!("PixelEllipse::new({cx}, {cy}, {rx}, {ry}), {width} wide"));
        let inner = (rx.min(ry) >= width - 1)
            .then(|| Upright::new(cx, cy, rx - (width - 1), ry - (width - 1)));
        let stroke = Picture::mask(view, |p| in_stroke(Upright::new(cx, cy, rx, ry), inner, p));
        assert_eq!(Picture::drawn(ellipse.stroke(width as u32), 24, 24), stroke);

        let towards = (12.0 - cy as f32).atan2(12.0 - cx as f32);
        let any = generate::slice(&mut case, [1.0; 2]);
        let sweep =
            Slice { start: case.pick(&[towards, towards - any.sweep / 2.0, any.start]), ..any };
        case.note(sweep);
        let arc = ellipse.arc(sweep.start, sweep.sweep, width as u32);
        let drawn = Picture::drawn(arc, 24, 24);
        assert_cut(&drawn, &stroke, [cx, cy].map(|c| 2 * i64::from(c)), 0.0, sweep);
        let bounds = arc.bounds();
        assert!(drawn.lit().iter().all(|&(x, y)| bounds.contains(x, y)), "outside {bounds:?}");
    }
}

/// Rows are found in `f32` up to a size, and are then nearest to going wrong.
#[test]
fn pies_of_boxes_round_4096_pixels_have_the_rows_of_the_fill() {
    let rows = |shape: Shape, view: Rect| {
        let mut spans = Vec::new();
        shape.for_each_span(view, |span| spans.push((span.y(), span.x(), span.width())));
        spans.sort_unstable();
        spans
    };
    for mut case in oracle_cases(2) {
        let [across, down] = [(); 2].map(|()| {
            let sides = [case.int(4090..=4100), case.int(100..=4096), case.int(2000..=9000)];
            case.pick(&sides) as u32
        });
        case.note(format_args!("{across} by {down}"));
        let (ellipse, top) =
            (PixelEllipse::from_rect(window(across, down)), window(across, down / 2));
        assert!(rows(ellipse.pie(PI, PI), top) == rows(ellipse.fill(), top));
    }
}

#[test]
fn both_rays_and_the_centre_count_at_every_radius() {
    let steps = [(1, 0), (1, 1), (0, 1), (-1, 1), (-1, 0), (-1, -1), (0, -1), (1, -1)];
    for (first, count) in pixels_of(Rect::new(-8, 1, 17, 6)) {
        let [start, sweep] = [first, count].map(|eighths| eighths as f32 * FRAC_PI_4);
        let circle = PixelEllipse::circle(0, 0, i32::MAX);
        let pies = [
            circle.pie(start, sweep),
            circle.pie(start + sweep, -sweep),
            circle.rotated(start).pie(0.0, sweep),
        ];
        for (pie, far) in pies.into_iter().flat_map(|pie| [(pie, 3), (pie, 1 << 30)]) {
            let lit = |x: i32, y: i32| Picture::of_spans(pie, Rect::new(x, y, 1, 1)).ink() > 0.0;
            assert!(lit(0, 0));
            for (ray, outwards) in [(first, -1), (first + count, 1)] {
                let (dx, dy) = steps[ray.rem_euclid(8) as usize];
                assert!(lit(far * dx, far * dy), "{pie:?} lacks ray {ray}");
                let (x, y) = (far * dx - outwards * dy, far * dy + outwards * dx);
                assert!(!lit(x, y), "{pie:?} goes past ray {ray}");
            }
        }
    }
    for (x, y) in pixels_of(Rect::new(-9, -9, 19, 19)) {
        let (x, y) = (x as f32, y as f32);
        for sweep in [0.1, -0.1] {
            assert!(
                PixelEllipse::circle(0, 0, 40).pie(y.atan2(x), sweep).contains(3.0 * x, 3.0 * y)
            );
        }
    }
}

#[test]
fn a_half_circle_is_the_top_of_the_whole_and_a_full_arc_is_the_outline() {
    for radius in 0..60 {
        let (circle, side) = (PixelEllipse::circle(radius, radius, radius), 2 * radius as u32 + 1);
        let drawn = |shape: Shape| Picture::drawn(shape, side, side);
        let fill = drawn(circle.fill());
        let top = Picture::mask(fill.window, |pixel| pixel.1 <= radius && fill.at(pixel) > 0);
        assert_eq!(drawn(circle.pie(PI, PI)), top);
        assert_eq!(drawn(circle.rotated(FRAC_PI_2).pie(FRAC_PI_2, PI)), top);
        assert_eq!(drawn(circle.arc(0.7, -TAU, 1)), drawn(circle.outline()));
    }
}

#[test]
fn a_border_hides_the_rim_of_its_fill() {
    for rect in [Rect::new(1, 1, 16, 6), Rect::new(1, 1, 32, 8)] {
        let (ellipse, mut frame) =
            (PixelEllipse::from_rect(rect), Framebuffer::new(34, 10).unwrap());
        for level in Simd::available() {
            let mut canvas = frame.canvas().with_simd(level);
            canvas.draw(ellipse.fill(), Color::hex(1));
            canvas.draw(ellipse.stroke(2), Color::hex(2));
            let pixels = frame.pixels();
            let filled = (0..pixels.len()).filter(|&i| pixels[i] == 1);
            let beside: Vec<u32> =
                filled.flat_map(|i| [i - 1, i + 1, i - 34, i + 34].map(|i| pixels[i])).collect();
            assert!(beside.contains(&2) && !beside.contains(&0), "{rect:?} on {level}");
        }
    }
}

#[test]
fn no_width_no_sweep_and_invalid_numbers_draw_nothing() {
    let ellipse = PixelEllipse::new(8, 8, 6, 4);
    let mut shapes = vec![ellipse.stroke(0), ellipse.arc(1.0, 2.0, 0), ellipse.pie(1.0, 0.0)];
    shapes.push(PixelEllipse::new(8, 8, -1, 4).stroke(2));
    for bad in [f32::NAN, f32::INFINITY, f32::NEG_INFINITY] {
        shapes.extend([ellipse.pie(bad, 1.0), ellipse.arc(1.0, bad, 2)]);
        shapes.push(ellipse.rotated(bad).stroke(2));
    }
    for shape in shapes {
        assert_eq!((Picture::drawn(shape, 16, 16).ink(), shape.bounds()), (0.0, Rect::default()));
    }
}
