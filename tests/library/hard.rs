//! Upright hard ellipses against their rule.

use ellipsa::{Color, Framebuffer, PixelEllipse, Rect, Simd};

use crate::support::oracle::hard::Upright;
use crate::support::picture::{Picture, grown, pixels_of, window};
use crate::support::random::{Case, oracle_cases};

fn outline_of_box(width: u32, height: u32) -> Picture {
    Picture::drawn(PixelEllipse::from_rect(window(width, height)).outline(), width, height)
}

#[test]
fn small_outlines_look_as_documented() {
    outline_of_box(4, 4).assert_art(
        ".##.
         #..#
         #..#
         .##.",
    );
    outline_of_box(7, 7).assert_art(
        "..###..
         .#...#.
         #.....#
         #.....#
         #.....#
         .#...#.
         ..###..",
    );
    outline_of_box(16, 8).assert_art(
        "....########....
         ..##........##..
         .#............#.
         #..............#
         #..............#
         .#............#.
         ..##........##..
         ....########....",
    );
    outline_of_box(31, 3).assert_art(
        "...#########################...
         ###.........................###
         ...#########################...",
    );
}

#[test]
fn radii_10_and_15_give_the_published_table() {
    let xs = [0, 1, 2, 3, 4, 5, 6, 7, 7, 8, 8, 9, 9, 9, 10, 10, 10, 10, 10];
    let ys = [15, 15, 15, 14, 14, 13, 12, 11, 10, 9, 8, 7, 6, 5, 4, 3, 2, 1, 0];
    let table: Vec<(i32, i32)> = xs.into_iter().zip(ys).collect();
    let expected =
        Picture::mask(window(24, 34), |(x, y)| table.contains(&((x - 12).abs(), (y - 17).abs())));
    assert_eq!(Picture::drawn(PixelEllipse::new(12, 17, 10, 15).outline(), 24, 34), expected);
}

#[test]
fn every_box_up_to_130_follows_the_rule() {
    for (width, height) in pixels_of(Rect::new(1, 1, 130, 130)) {
        let rect = Rect::new(1, 1, width as u32, height as u32);
        let (ellipse, rule, view) =
            (PixelEllipse::from_rect(rect), Upright::in_box(rect), grown(rect, 1));
        let outline = Picture::mask(view, |pixel| rule.outline(pixel));
        assert_eq!(Picture::drawn(ellipse.outline(), view.width, view.height), outline, "{rect:?}");
        assert_eq!(
            Picture::drawn(ellipse.fill(), view.width, view.height),
            outline.filled(),
            "{rect:?}"
        );
    }
}

#[test]
fn radii_name_the_box_round_the_centre_pixel() {
    let outline = |ellipse: PixelEllipse| Picture::drawn(ellipse.outline(), 32, 32);
    for (rx, ry) in pixels_of(window(14, 14)) {
        let rect = Rect::new(15 - rx, 16 - ry, 2 * rx as u32 + 1, 2 * ry as u32 + 1);
        assert_eq!(
            outline(PixelEllipse::new(15, 16, rx, ry)),
            outline(PixelEllipse::from_rect(rect))
        );
        assert_eq!(
            outline(PixelEllipse::circle(15, 16, rx)),
            outline(PixelEllipse::new(15, 16, rx, rx))
        );
    }
}

#[test]
fn negative_radii_and_empty_boxes_draw_nothing() {
    let ellipses = [
        PixelEllipse::new(8, 8, -1, 5),
        PixelEllipse::new(8, 8, 5, i32::MIN),
        PixelEllipse::circle(8, 8, -3),
        PixelEllipse::from_rect(Rect::new(4, 4, 0, 6)),
        PixelEllipse::from_rect(Rect::new(4, 4, 6, 0)),
    ];
    for ellipse in ellipses.into_iter().flat_map(|ellipse| [ellipse, ellipse.rotated(0.5)]) {
        for shape in [ellipse.outline(), ellipse.fill()] {
            assert_eq!(Picture::drawn(shape, 16, 16).extent(), None, "{ellipse:?}");
            assert!(shape.bounds().is_empty(), "{ellipse:?}");
        }
    }
}

/// Opaque outlines have a method of their own, which needs the centre in the clip and changes
/// with the size. Spans never use it.
#[test]
fn opaque_outlines_equal_their_spans_at_every_size_and_clip() {
    for mut case in oracle_cases(2) {
        let [width, height] = [(); 2].map(|()| {
            let (any, near_limit) =
                (case.magnitude(1.0..4096.0) as u32, case.int(4093..=4099) as u32);
            case.pick(&[any, any, any, near_limit])
        });
        let room = [width, width, height, height].map(|side| case.int(1..=side as i32 * 2 / 3 + 1));
        let [left, right, above, below] = room;
        let rect = Rect::new(left - width as i32 / 2, above - height as i32 / 2, width, height);
        let (shape, view) = (
            PixelEllipse::from_rect(rect).outline(),
            window((left + right) as u32, (above + below) as u32),
        );
        case.note(format_args!("{rect:?} in {view:?}"));

        for level in Simd::available() {
            let mut frame = Framebuffer::new(view.width as usize, view.height as usize).unwrap();
            frame.canvas().with_simd(level).draw(shape, Color::hex(1));
            let pixels = frame.pixels_mut();
            shape.for_each_span(view, |span| {
                let start = span.y() as usize * view.width as usize + span.x() as usize;
                pixels[start..][..span.width() as usize].iter_mut().for_each(|pixel| *pixel ^= 1);
            });
            assert_eq!(pixels.iter().position(|&pixel| pixel != 0), None, "{level}");
        }
    }
}

/// Radii of any size, and the centre that puts a point of their curve at pixel (12, 12).
pub fn huge(case: &mut Case) -> [i32; 4] {
    let [rx, ry] = [(); 2].map(|()| {
        let any = case.int(0..=i32::MAX);
        let (shorter, power) = (any >> case.int(0..=30), 1 << case.int(7..=30));
        case.pick(&[i32::MAX, any, shorter, shorter, shorter, power - 1, power])
    });
    let (a, b) = (f64::from(rx), f64::from(ry));
    let (any, handover) = (f64::from(case.uniform(0.0..1.57)), b.atan2(a));
    let t = case.pick(&[0.0, std::f64::consts::FRAC_PI_2, handover, any, any]);
    let [cx, cy] =
        [a * t.cos(), b * t.sin()].map(|reach| (12.0 + reach * f64::from(case.sign())) as i32);
    [cx, cy, rx, ry]
}

#[test]
fn huge_radii_and_boxes_follow_the_rule() {
    for mut case in oracle_cases(25) {
        let [cx, cy, rx, ry] = huge(&mut case);
        let [width, height] =
            [rx, ry].map(|radius| (2 * radius as u32 + case.pick(&[0, 1])).max(1));
        let (ellipse, rule) = match cx.checked_sub(rx).zip(cy.checked_sub(ry)) {
            Some((x, y)) if case.one_in(2) => {
                let rect = Rect::new(x, y, width, height);
                (PixelEllipse::from_rect(rect), Upright::in_box(rect))
            }
            _ => (PixelEllipse::new(cx, cy, rx, ry), Upright::new(cx, cy, rx, ry)),
        };
        case.note(format_args!("{ellipse:?}"));
        let outline = Picture::mask(window(24, 24), |pixel| rule.outline(pixel));
        assert!(outline.extent().is_some(), "the window misses the curve");
        assert_eq!(Picture::drawn(ellipse.outline(), 24, 24), outline);
        assert_eq!(
            Picture::drawn(ellipse.fill(), 24, 24),
            Picture::mask(window(24, 24), |pixel| rule.fill(pixel))
        );
    }
}
