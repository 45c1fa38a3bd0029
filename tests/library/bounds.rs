//! `Shape::bounds` holds every touched pixel and is at most a pixel loose on each side.

use std::f32::consts::TAU;

use ellipsa::{PixelEllipse, Rect, Shape};

use crate::support::figure::Figure;
use crate::support::generate::{self, Size, Style};
use crate::support::oracle::plane::{Cell, point};
use crate::support::oracle::region::Region;
use crate::support::picture::{Picture, grown, window};
use crate::support::random::oracle_cases;
use crate::support::typed;

/// The smallest rectangle round the pixels that a shape touches in `view`.
fn touched(shape: Shape, view: Rect) -> Option<Rect> {
    let mut extent: Option<Rect> = None;
    shape.for_each_span(view, |span| {
        let run = Rect::new(span.x(), span.y(), span.width(), 1);
        extent = Some(extent.map_or(run, |extent| extent.union(run)));
    });
    extent
}

/// The two outermost columns or rows on each side of a rectangle.
fn margins(Rect { x, y, width, height }: Rect) -> [Rect; 4] {
    let (right, bottom) = (x + width as i32 - 2, y + height as i32 - 2);
    [
        Rect::new(x, y, 2, height),
        Rect::new(right, y, 2, height),
        Rect::new(x, y, width, 2),
        Rect::new(x, bottom, width, 2),
    ]
}

/// Whether the true region has any area in `rect`. A drawn pixel is the quickest place to look.
fn reaches(figure: &Figure, rect: Rect) -> bool {
    let drawn = Picture::of_spans(figure.shape(), rect).iter().max_by_key(|&(_, value)| value);
    let hint = drawn.map(|((x, y), _)| Rect::new(x, y, 1, 1));
    hint.into_iter().chain([rect]).any(|place| {
        let mut cell = Cell::from(place);
        cell.half = cell.half + point(0.01, 0.01);
        Region::new(figure, place).area(cell) > 1e-9
    })
}

fn check(styles: &[Style], weight: u64) {
    for mut case in oracle_cases(weight) {
        let (style, size) = (case.pick(styles), case.pick(&[Size::Moderate, Size::Middling]));
        let mut figure = generate::figure(&mut case, style, size);
        // The area of a thinner slice is lost in the oracle's rounding.
        if figure.form.slice().is_some_and(|slice| slice.sweep.abs() < 0.05) {
            continue;
        }
        let frame = generate::frame(&mut case, &mut figure);
        let (shape, bounds) = (figure.shape(), figure.shape().bounds());
        let view = grown(bounds, 2000);
        for variant in [shape, shape.aliased()] {
            let held = variant.bounds();
            assert_eq!(touched(variant, view).map_or(held, |extent| extent.union(held)), held);
        }
        // An offset can put a whole arc into one gap.
        if bounds.is_empty() {
            assert_eq!(Region::new(&figure, frame).area(frame.into()), 0.0, "no bounds");
            continue;
        }
        for margin in margins(bounds) {
            assert!(reaches(&figure, margin), "{bounds:?} is loose: the region misses {margin:?}");
        }
    }
}

#[test]
fn of_fills_pies_and_chords() {
    check(&[Style::Fill, Style::Pie, Style::Chord], 5);
}

#[test]
fn of_rings() {
    check(&[Style::Ring, Style::Segment], 2);
}

#[test]
fn of_strokes_and_arcs() {
    check(&[Style::Stroke, Style::Arc, Style::RoundArc], 5);
}

#[test]
fn of_dashes() {
    check(&[Style::Dashes, Style::RoundDashes], 1);
}

#[test]
fn of_hard_ellipses() {
    for mut case in oracle_cases(10) {
        let [width, height] = [(); 2].map(|()| case.magnitude(1.0..600.0) as u32);
        let ellipse =
            PixelEllipse::from_rect(window(width, height)).rotated(generate::angle(&mut case));
        case.note(format_args!("{ellipse:?}"));
        for shape in [ellipse.outline(), ellipse.fill()] {
            let (bounds, extent) =
                (shape.bounds(), touched(shape, grown(window(1, 1), 2000)).unwrap());
            assert_eq!(bounds.union(extent), bounds);
            assert_eq!(bounds.intersection(grown(extent, 1)), bounds, "loose round {extent:?}");
        }
    }
}

#[test]
fn of_hard_arcs_and_pies_exactly() {
    for mut case in oracle_cases(3) {
        let [rx, ry] = [(); 2].map(|()| case.int(0..=60));
        let ellipse = PixelEllipse::new(0, 0, rx, ry).rotated(typed::angle(&mut case));
        let (start, any) = (typed::angle(&mut case), typed::angle(&mut case));
        let sweep = case.pick(&[any, TAU, -7.0]);
        for shape in [ellipse.pie(start, sweep), ellipse.arc(start, sweep, 2)] {
            let extent = touched(shape, grown(window(1, 1), 100)).unwrap_or_default();
            assert_eq!(shape.bounds(), extent, "{shape:?}");
        }
    }
}

#[test]
fn of_a_rectangle() {
    let rect = Rect::new(-3, 5, 20, 7);
    assert_eq!(Shape::from(rect).bounds(), rect);
}
