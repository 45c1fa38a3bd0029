//! The rule for hard edges, without a walk: where the curve meets the centre line of a column or
//! a row, the nearest pixel of that line is lit, and a tie goes outwards.

use std::collections::BTreeSet;

use ellipsa::Rect;

use super::curve::Curve;
use super::plane::{Point, point};
use crate::support::picture::Pixel;

/// An upright hard ellipse in doubled coordinates, where every pixel centre is an integer.
#[derive(Clone, Copy)]
pub struct Upright {
    center: [i64; 2],
    axes: [u128; 2],
}

impl Upright {
    pub fn new(cx: i32, cy: i32, rx: i32, ry: i32) -> Self {
        Self { center: [cx, cy].map(|c| 2 * i64::from(c)), axes: [rx, ry].map(|r| 2 * r as u128) }
    }

    pub fn in_box(rect: Rect) -> Self {
        let [a, b] = [rect.width - 1, rect.height - 1].map(i64::from);
        let center = [2 * i64::from(rect.x) + a, 2 * i64::from(rect.y) + b];
        Self { center, axes: [a as u128, b as u128] }
    }

    /// Whether `holds` is true of the pixel's column or of its row. It is given three squared
    /// distances along that line, on one scale: to the pixel's inner side, the curve and the
    /// pixel's outer side.
    fn either_line(self, (x, y): Pixel, holds: fn([u128; 3]) -> bool) -> bool {
        let x = u128::from((2 * i64::from(x) - self.center[0]).unsigned_abs());
        let y = u128::from((2 * i64::from(y) - self.center[1]).unsigned_abs());
        let [a, b] = self.axes;
        let column = |x: u128, y: u128, a: u128, b: u128| {
            holds([(a * y.saturating_sub(1)).pow(2), b * b * (a * a - x * x), (a * (y + 1)).pow(2)])
        };
        x <= a && y <= b && (a == 0 || b == 0 || column(x, y, a, b) || column(y, x, b, a))
    }

    pub fn outline(self, pixel: Pixel) -> bool {
        self.either_line(pixel, |[inner, curve, outer]| inner <= curve && curve < outer)
    }

    /// A pixel lies between its row's outline pixels if the curve reaches it along either line.
    pub fn fill(self, pixel: Pixel) -> bool {
        self.either_line(pixel, |[inner, curve, _]| inner <= curve)
    }
}

/// The curve through the centres of a box's outermost pixels, turned about its middle.
pub fn curve_in_box(rect: Rect, angle: f32) -> Curve {
    let [a, b] = [rect.width, rect.height].map(|side| f64::from(side - 1) / 2.0);
    let center = Point::center_of((rect.x, rect.y)) + point(a, b);
    Curve { center, axis: Point::at_angle(angle.into()), a, b }
}

/// The outline of a turned curve. Floats cannot settle a tie or a graze, so there are two sets.
#[derive(Default)]
pub struct Turned {
    pub required: BTreeSet<Pixel>,
    pub allowed: BTreeSet<Pixel>,
}

impl Turned {
    /// How near, in pixels, a tie or a graze has to be to count as unsettled.
    const DOUBT: f64 = 1e-4;

    /// The outline within `window`.
    pub fn new(curve: Curve, window: Rect) -> Self {
        let mut outline = Self::default();
        let (across, down) = (point(1.0, 0.0), point(0.0, 1.0));
        for x in window.x..window.x + window.width as i32 {
            outline.cross(curve, x, [across, down], |y| (x, y));
        }
        for y in window.y..window.y + window.height as i32 {
            outline.cross(curve, y, [down, across], |x| (x, y));
        }
        outline.required.retain(|&(x, y)| window.contains(x, y));
        outline
    }

    /// Adds both crossings of one centre line. The curve's coordinate across the line is
    /// reach·cos(t − peak), which gives their t.
    fn cross(
        &mut self,
        curve: Curve,
        line: i32,
        [across, along]: [Point; 2],
        pixel: impl Fn(i32) -> Pixel,
    ) {
        let wave =
            point(curve.a * curve.axis.dot(across), curve.b * curve.axis.turned().dot(across));
        let (reach, peak) = (wave.length().max(1e-12), wave.y.atan2(wave.x));
        let offset = f64::from(line) + 0.5 - curve.center.dot(across);
        if offset.abs() > reach + Self::DOUBT {
            return;
        }
        for branch in [-1.0, 1.0] {
            let [first, second] = [offset - Self::DOUBT, offset + Self::DOUBT].map(|offset| {
                let t = peak + branch * (offset / reach).clamp(-1.0, 1.0).acos();
                curve.to_screen(curve.at(t)).dot(along)
            });
            let low = (first.min(second) - Self::DOUBT).floor() as i32;
            let high = (first.max(second) + Self::DOUBT).floor() as i32;
            self.allowed.extend((low..=high).map(&pixel));
            if low == high && offset.abs() < reach - Self::DOUBT {
                self.required.insert(pixel(low));
            }
        }
    }
}
