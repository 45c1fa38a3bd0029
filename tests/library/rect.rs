//! Rectangles, as sets of pixels and as shapes.

use ellipsa::Rect;

use crate::support::picture::{Picture, grown, pixels_of, window};
use crate::support::random::cases;
use crate::support::scene::{self, Numbers};

#[test]
fn a_rectangle_draws_its_own_pixels() {
    Picture::drawn(Rect::new(-2, 1, 5, 2), 5, 4).assert_art(
        ".....
         ###..
         ###..
         .....",
    );
}

#[test]
fn drawing_contains_and_intersection_agree() {
    let view = window(16, 16);
    for mut case in cases(2000) {
        let [one, other] = [(); 2].map(|()| scene::rect(&mut case, Numbers::Extreme, view));
        case.note(format_args!("{one:?}, {other:?}"));
        let within = |at: i32, start: i32, length: u32| {
            (0..i64::from(length)).contains(&(i64::from(at) - i64::from(start)))
        };
        let holds =
            |rect: Rect, (x, y)| within(x, rect.x, rect.width) && within(y, rect.y, rect.height);
        assert_eq!(one.is_empty(), one.width == 0 || one.height == 0);
        assert_eq!(Picture::drawn(one, 16, 16), Picture::mask(view, |pixel| holds(one, pixel)));
        for (x, y) in pixels_of(grown(view, 4)) {
            let (first, second) = (holds(one, (x, y)), holds(other, (x, y)));
            assert_eq!(one.contains(x, y), first);
            assert_eq!(one.intersection(other).contains(x, y), first && second);
            assert!(one.union(other).contains(x, y) || !(first || second));
        }
    }
}

#[test]
fn a_union_is_the_smallest_box_and_ignores_empty_rectangles() {
    let (rect, empty) = (Rect::new(1, 2, 3, 4), Rect::new(-50, 90, 0, 7));
    assert_eq!(rect.union(Rect::new(-1, 5, 2, 5)), Rect::new(-1, 2, 5, 8));
    assert_eq!([rect.union(empty), empty.union(rect)], [rect; 2]);
}
