//! The matrix of an image, in `f64` so that composing loses nothing that could be seen.

use crate::Rect;

/// An edge that is this near to a pixel's border, as after a quarter turn in `f32`, is on it. What
/// lies beyond would round to no coverage.
const SLACK: f64 = 1.0 / 1024.0;

/// `[a, b, c, d, e, f]` takes (x, y) to (a·x + c·y + e, b·x + d·y + f).
#[derive(Clone, Copy, Debug)]
pub(super) struct Matrix(pub [f64; 6]);

impl Matrix {
    /// A singular matrix becomes NaN, which no rounding in a later product can undo.
    #[inline]
    pub fn new(entries: [f32; 6]) -> Self {
        let [a, b, c, d, e, f] = entries.map(f64::from);
        Self([a, b, c, d, if a * d == b * c { f64::NAN } else { e }, f])
    }

    /// Takes a `width` by `height` rectangle at the origin to `place`.
    #[inline]
    pub fn stretching(width: u32, height: u32, place: Rect) -> Self {
        let across = f64::from(place.width) / f64::from(width);
        let down = f64::from(place.height) / f64::from(height);
        Self([across, 0.0, 0.0, down, place.x.into(), place.y.into()])
    }

    #[inline]
    pub fn then(self, Self(next): Self) -> Self {
        let vector = |x: f64, y: f64| [next[0] * x + next[2] * y, next[1] * x + next[3] * y];
        let [a, b, c, d, e, f] = self.0;
        let [[a, b], [c, d], [e, f]] = [vector(a, b), vector(c, d), vector(e, f)];
        Self([a, b, c, d, e + next[4], f + next[5]])
    }

    /// The box of pixels round the image of a rectangle, as far as a `Rect` can hold it.
    pub const fn bounds(&self, rect: Rect) -> Rect {
        let [a, b, c, d, e, f] = self.0;
        match (extent([a, c, e], rect), extent([b, d, f], rect)) {
            (Some((x, width)), Some((y, height))) if !rect.is_empty() => {
                Rect::new(x, y, width, height)
            }
            _ => Rect::new(0, 0, 0, 0),
        }
    }
}

/// The first of the pixels that one row of a matrix spreads a rectangle over, and their number.
#[inline]
const fn extent([across, down, offset]: [f64; 3], rect: Rect) -> Option<(i32, u32)> {
    let corner = across * rect.x as f64 + down * rect.y as f64 + offset;
    let (width, height) = (across * rect.width as f64, down * rect.height as f64);
    let low = corner + width.min(0.0) + height.min(0.0) + SLACK;
    let high = corner + width.max(0.0) + height.max(0.0) - SLACK;
    let (first, end) = (low as i32, high as i32);
    let first = first.saturating_sub((first as f64 > low) as i32);
    let end = end.saturating_add(((end as f64) < high) as i32);
    if corner.is_finite() && first < end { Some((first, end.abs_diff(first))) } else { None }
}
