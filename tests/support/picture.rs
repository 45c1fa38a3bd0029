//! A shape's coverage in a window, which prints as ASCII art.

use std::collections::BTreeSet;
use std::fmt;

use ellipsa::{Canvas, Color, Rect, Shape};

pub type Pixel = (i32, i32);

/// The window of a whole canvas.
pub fn window(width: u32, height: u32) -> Rect {
    Rect::new(0, 0, width, height)
}

/// The pixels of a rectangle, row by row.
pub fn pixels_of(rect: Rect) -> impl Iterator<Item = Pixel> {
    let row = move |y| (0..rect.width).map(move |x| (rect.x + x as i32, rect.y + y as i32));
    (0..rect.height).flat_map(row)
}

/// A rectangle with a margin on every side.
pub fn grown(rect: Rect, margin: u32) -> Rect {
    let (x, y) = (rect.x - margin as i32, rect.y - margin as i32);
    Rect::new(x, y, rect.width + 2 * margin, rect.height + 2 * margin)
}

#[derive(Clone, PartialEq, Eq)]
pub struct Picture {
    pub window: Rect,
    /// Coverage from 0 to 255, row by row.
    pub values: Vec<u8>,
}

impl Picture {
    /// The shape drawn white on a black canvas.
    pub fn drawn(shape: impl Into<Shape>, width: u32, height: u32) -> Self {
        let mut pixels = vec![0; (width * height) as usize];
        let mut canvas = Canvas::new(&mut pixels, width as usize, height as usize).unwrap();
        canvas.draw(shape, Color::WHITE);
        let gray = |&pixel: &u32| {
            assert_eq!(pixel, (pixel & 0xFF) * 0x01_0101, "white on black is gray");
            pixel as u8
        };
        Self { window: window(width, height), values: pixels.iter().map(gray).collect() }
    }

    /// The shape's spans, checked to be visible, inside the window and free of overlap.
    pub fn of_spans(shape: impl Into<Shape>, window: Rect) -> Self {
        let mut picture = Self::from_fn(window, |_| 0);
        shape.into().for_each_span(window, |span| {
            let run = Rect::new(span.x(), span.y(), span.width(), 1);
            assert!(span.coverage() > 0 && span.width() > 0, "{span:?} is invisible");
            assert_eq!(run.intersection(window), run, "a span leaves {window:?}");
            let start = picture.index((run.x, run.y));
            for value in &mut picture.values[start..][..run.width as usize] {
                assert_eq!(*value, 0, "{span:?} overlaps another span");
                *value = span.coverage();
            }
        });
        picture
    }

    pub fn from_fn(window: Rect, value: impl FnMut(Pixel) -> u8) -> Self {
        Self { window, values: pixels_of(window).map(value).collect() }
    }

    /// Full coverage where `lit` holds, and none elsewhere.
    pub fn mask(window: Rect, mut lit: impl FnMut(Pixel) -> bool) -> Self {
        Self::from_fn(window, |pixel| if lit(pixel) { 255 } else { 0 })
    }

    fn index(&self, (x, y): Pixel) -> usize {
        (y - self.window.y) as usize * self.window.width as usize + (x - self.window.x) as usize
    }

    pub fn at(&self, pixel: Pixel) -> u8 {
        assert!(self.window.contains(pixel.0, pixel.1), "{pixel:?} is off the picture");
        self.values[self.index(pixel)]
    }

    pub fn iter(&self) -> impl Iterator<Item = (Pixel, u8)> {
        pixels_of(self.window).zip(self.values.iter().copied())
    }

    /// The pixels with any coverage.
    pub fn lit(&self) -> BTreeSet<Pixel> {
        self.iter().filter(|&(_, value)| value > 0).map(|(pixel, _)| pixel).collect()
    }

    /// The sum of coverage, in pixels.
    pub fn ink(&self) -> f64 {
        self.values.iter().map(|&value| f64::from(value)).sum::<f64>() / 255.0
    }

    /// The smallest rectangle round the lit pixels, if there are any.
    pub fn extent(&self) -> Option<Rect> {
        self.lit().into_iter().map(|(x, y)| Rect::new(x, y, 1, 1)).reduce(Rect::union)
    }

    /// Each row lit from its first lit pixel to its last.
    pub fn filled(&self) -> Self {
        let mut filled = self.clone();
        for row in filled.values.chunks_mut(self.window.width as usize) {
            let first = row.iter().position(|&value| value > 0);
            let last = row.iter().rposition(|&value| value > 0);
            if let Some((first, last)) = first.zip(last) {
                row[first..=last].fill(255);
            }
        }
        filled
    }

    /// Asserts that the picture is the given rows of `#` and `.`.
    #[track_caller]
    pub fn assert_art(&self, art: &str) {
        let expected: String = art.split_whitespace().flat_map(|row| ["\n", row]).collect();
        let drawn = format!("{self:?}");
        assert!(drawn == expected, "drawn:{drawn}\nexpected:{expected}");
    }

    /// Asserts that no pixel differs from `other` by more than `steps` of 255.
    #[track_caller]
    pub fn assert_near(&self, other: &Self, steps: u8) {
        for (pixel, value) in self.iter() {
            let expected = other.at(pixel);
            assert!(
                value.abs_diff(expected) <= steps,
                "{pixel:?} is {value}, not {expected}:{self:?}\nexpected:{other:?}"
            );
        }
    }
}

/// `.` is no coverage, `#` is full, and a digit is that many tenths.
impl fmt::Debug for Picture {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let symbol = |&value: &u8| match value {
            0 => '.',
            255 => '#',
            _ => char::from(b'0' + (u32::from(value) * 10 / 255) as u8),
        };
        let mut rows = self.values.chunks(self.window.width.max(1) as usize);
        rows.try_for_each(|row| write!(f, "\n{}", row.iter().map(symbol).collect::<String>()))
    }
}

/// Steps to the four neighbours that share a side.
pub const SIDES: &[Pixel] = &[(1, 0), (0, 1), (-1, 0), (0, -1)];
/// Steps to the eight neighbours that share a side or a corner.
pub const SIDES_AND_CORNERS: &[Pixel] =
    &[(1, 0), (1, 1), (0, 1), (-1, 1), (-1, 0), (-1, -1), (0, -1), (1, -1)];

/// The pixels of `open` that cannot be reached from `start` by `steps` within it.
pub fn unreached(mut open: BTreeSet<Pixel>, start: Pixel, steps: &[Pixel]) -> BTreeSet<Pixel> {
    let mut front = vec![start];
    while let Some((x, y)) = front.pop() {
        if open.remove(&(x, y)) {
            front.extend(steps.iter().map(|(dx, dy)| (x + dx, y + dy)));
        }
    }
    open
}
