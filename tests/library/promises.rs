//! The seven promises, over seeded cases of every shape, paint, format, stride, clip and level.
//!
//! Half the shapes have extreme numbers, so each test also shows that no argument makes a draw
//! panic, and that its time does not follow the shape's size: the test would never end.
//! `tests/allocation.rs` has the promise that a draw does not allocate.

use ellipsa::{Batch, Blend, Canvas, Color, Paint, PixelFormat, Rect, Shape, Simd};

use crate::support::picture::{Picture, pixels_of, window};
use crate::support::random::{Case, property_cases};
use crate::support::scene::{self, FORMATS, Numbers};

/// Pixels before and after the canvas's part of the buffer: more than the widest vector.
const GUARD: usize = 20;

/// A canvas of noise with padded rows, amid guard pixels.
struct Target {
    size: Rect,
    stride: usize,
    offset: usize,
    format: PixelFormat,
    before: Vec<u32>,
}

impl Target {
    fn new(case: &mut Case) -> Self {
        let (short, usual) =
            (case.int(0..=2) as u32, [case.int(1..=48), case.int(1..=32)].map(|side| side as u32));
        let size = match case.int(0..=999) {
            0 => window(32_768, short),
            1 => window(short, 32_768),
            2..50 => window(short, usual[1]),
            50..100 => window(usual[0], short),
            100..110 => window(usual[0] * 8, usual[1] * 8),
            _ => window(usual[0], usual[1]),
        };
        let stride = size.width as usize + case.pick(&[0, 0, 1, 3, 17]);
        let (offset, format) = (GUARD + case.int(0..=15) as usize, case.pick(&FORMATS));
        case.note(format_args!("{} by {}, stride {stride}, {format:?}", size.width, size.height));
        let before = case.noise(offset + stride * size.height as usize + GUARD);
        Self { size, stride, offset, format, before }
    }

    /// A shape near any part of the canvas, its far ends included.
    fn shape(&self, case: &mut Case) -> Shape {
        let [x, y] = [self.size.width, self.size.height].map(|side| {
            let last = side.saturating_sub(48) as i32;
            let any = case.int(0..=last);
            case.pick(&[0, any, last])
        });
        let numbers = case.pick(&[Numbers::Ordinary, Numbers::Extreme]);
        scene::shape(case, numbers, Rect::new(x, y, 48, 48).intersection(self.size))
    }

    fn any_draw(&self, case: &mut Case) -> (Shape, Paint, Simd) {
        (self.shape(case), scene::paint(case), any_level(case))
    }

    fn index(&self, (x, y): (i32, i32)) -> usize {
        self.offset + y as usize * self.stride + x as usize
    }

    /// The whole buffer, guards included, after drawing on a copy of it.
    fn after(&self, level: Simd, draw: impl FnOnce(&mut Canvas)) -> Vec<u32> {
        let mut buffer = self.before.clone();
        let (width, height) = (self.size.width as usize, self.size.height as usize);
        let canvas = Canvas::with_stride(&mut buffer[self.offset..], width, height, self.stride);
        draw(&mut canvas.unwrap().with_format(self.format).with_simd(level));
        buffer
    }

    #[track_caller]
    fn assert_same(&self, drawn: &[u32], expected: &[u32], how: impl std::fmt::Display) {
        if let Some(index) = drawn.iter().zip(expected).position(|(a, b)| a != b) {
            let pixel = pixels_of(self.size).find(|&pixel| self.index(pixel) == index);
            let place =
                pixel.map_or(format!("guard or padding {index}"), |pixel| format!("{pixel:?}"));
            panic!("{how}: {place} is {:08x}, not {:08x}", drawn[index], expected[index]);
        }
    }
}

fn any_level(case: &mut Case) -> Simd {
    case.pick(&Simd::available().collect::<Vec<_>>())
}

#[test]
fn each_pixel_is_blended_once_and_lies_within_the_bounds() {
    for mut case in property_cases() {
        let mut target = Target::new(&mut case);
        target.before.fill(0);
        let (shape, level) = (target.shape(&mut case), any_level(&mut case));
        // A second helping of additive gray would show even where coverage is full.
        let paint = Paint::from(Color::rgb(100, 100, 100)).blend(Blend::Add);
        let (after, bounds) =
            (target.after(level, |canvas| canvas.draw(shape, paint)), shape.bounds());
        for (pixel, coverage) in Picture::of_spans(shape, target.size).iter() {
            let green = f64::from((after[target.index(pixel)] >> 8) as u8);
            let once = f64::from(coverage) * 100.0 / 255.0;
            assert!((green - once).abs() <= 1.0, "{level}: {pixel:?} is {green}, not {once}");
            assert!(
                coverage == 0 || bounds.contains(pixel.0, pixel.1),
                "{pixel:?} is outside {bounds:?}"
            );
        }
    }
}

#[test]
fn a_clip_is_a_crop() {
    // The last is an aliased curve so vast that halving it brings its ends no closer.
    for mut case in property_cases().chain([Case::new(102_817)]) {
        let target = Target::new(&mut case);
        let (shape, paint, level) = target.any_draw(&mut case);
        let clip = scene::rect(&mut case, Numbers::Extreme, target.size);
        let whole = target.after(level, |canvas| canvas.draw(shape, paint));
        let crop = |area: Rect| {
            let mut cropped = target.before.clone();
            for index in pixels_of(area).map(|pixel| target.index(pixel)) {
                cropped[index] = whole[index];
            }
            cropped
        };
        target.assert_same(&whole, &crop(target.size), level);
        let clipped = target.after(level, |canvas| canvas.clipped(clip).draw(shape, paint));
        target.assert_same(
            &clipped,
            &crop(clip.intersection(target.size)),
            format_args!("{level}, {clip:?}"),
        );
    }
}

#[test]
fn every_level_gives_the_same_pixels() {
    for mut case in property_cases() {
        let target = Target::new(&mut case);
        let (shape, paint) = (target.shape(&mut case), scene::paint(&mut case));
        let mut results = Simd::available()
            .map(|level| (level, target.after(level, |canvas| canvas.draw(shape, paint))));
        let (_, portable) = results.next().unwrap();
        results.for_each(|(level, drawn)| target.assert_same(&drawn, &portable, level));
    }
}

#[test]
fn quadrants_and_batches_give_the_pixels_of_a_draw() {
    let mut batch = Batch::new();
    for mut case in property_cases() {
        let target = Target::new(&mut case);
        let (shape, paint, level) = target.any_draw(&mut case);
        let Rect { x, y, .. } = scene::rect(&mut case, Numbers::Extreme, target.size);
        let expected = target.after(level, |canvas| canvas.draw(shape, paint));

        let split = target.after(level, |canvas| {
            canvas.split_quadrants(x, y).iter_mut().for_each(|view| view.draw(shape, paint));
        });
        target.assert_same(&split, &expected, format_args!("{level}, split at ({x}, {y})"));
        let workers = target.after(level, |canvas| canvas.draw_quadrants(shape, paint));
        target.assert_same(&workers, &expected, format_args!("{level}, draw_quadrants"));
        batch.clear();
        batch.push(shape, paint);
        let batched = target.after(level, |canvas| canvas.draw_batch(&mut batch));
        target.assert_same(&batched, &expected, format_args!("{level}, draw_batch"));
    }
}

#[test]
fn invalid_geometry_draws_nothing() {
    for mut case in property_cases() {
        let target = Target::new(&mut case);
        let mut figure = scene::figure(&mut case, Numbers::Extreme, target.size);
        if case.one_in(3) {
            figure.radii[case.pick(&[0, 1])] = -case.magnitude(1e-30..1e30);
            assert!(figure.ellipse().validate().is_err(), "{figure}");
        } else {
            let mut numbers = figure.numbers();
            let spoilt = case.int(0..=numbers.len() as i32 - 1) as usize;
            *numbers[spoilt] = case.pick(&[f32::NAN, f32::INFINITY, f32::NEG_INFINITY]);
        }
        case.note(figure);
        let shape = case.pick(&[figure.shape(), figure.shape().aliased()]);
        let (paint, level) = (scene::paint(&mut case), any_level(&mut case));
        target.assert_same(
            &target.after(level, |canvas| canvas.draw(shape, paint)),
            &target.before,
            level,
        );
        assert!(shape.bounds().is_empty() && !shape.contains(figure.center[0], figure.center[1]));
    }
}

#[test]
fn a_canvas_is_made_exactly_when_its_buffer_fits() {
    let mut buffer = vec![0; 70_000];
    for mut case in property_cases() {
        let [width, height, padding] = [(); 3].map(|()| {
            let small = case.int(0..=40) as usize;
            case.pick(&[0, 1, 2, small, small, 32_768, 32_769, usize::MAX / 2 + 1, usize::MAX])
        });
        let stride = width.wrapping_add(padding);
        let needed = (height.saturating_sub(1) as u128 * stride as u128 + width as u128)
            * height.min(1) as u128;
        let length = (needed + case.pick(&[0, 1, 2])).saturating_sub(1).min(70_000) as usize;
        case.note(format_args!("{width} by {height}, stride {stride}, in {length} pixels"));
        let legal = width <= 32_768 && height <= 32_768 && stride >= width;
        match Canvas::with_stride(&mut buffer[..length], width, height, stride) {
            Ok(mut canvas) => {
                assert!(legal && (needed <= length as u128 || width == 0));
                canvas.clear(Color::WHITE);
                canvas.draw_quadrants(window(40, 40), Color::RED);
            }
            Err(error) => assert!(!legal || needed > length as u128, "{error}"),
        }
    }
}
