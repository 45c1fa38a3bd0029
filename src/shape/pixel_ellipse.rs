//! Ellipses with hard edges.

use core::f64::consts::FRAC_PI_2;

use super::{Hard, Kind};
use crate::{Rect, Shape};

/// An ellipse on the pixel grid, drawn with hard edges.
///
/// Its curve passes through the centres of the outermost pixels of its box. Wherever the curve
/// meets the centre line of a column or row, the outline has the nearest pixel of that column or
/// row, and a tie goes outwards. This is the rule of M. D. McIlroy's "Getting Raster Ellipses
/// Right", extended to even sizes.
///
/// ```
/// use ellipsa::{Color, Framebuffer, PixelEllipse, Rect};
///
/// let mut frame = Framebuffer::new(4, 4)?;
/// frame.canvas().draw(PixelEllipse::from_rect(Rect::new(0, 0, 4, 4)).outline(), Color::WHITE);
/// let picture: String = frame.pixels().iter().map(|&p| if p == 0 { '.' } else { '#' }).collect();
/// assert_eq!(picture, [".##.", "#..#", "#..#", ".##."].concat());
/// # Ok::<(), ellipsa::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq)]
#[must_use]
pub struct PixelEllipse {
    left: i64,
    top: i64,
    /// 0 if there is nothing to draw.
    width: u32,
    height: u32,
    angle: f32,
}

impl PixelEllipse {
    /// The ellipse in the box of 2·rx + 1 by 2·ry + 1 pixels round pixel (cx, cy). A radius of 0
    /// gives a line or a dot, and a negative one nothing.
    #[inline]
    pub const fn new(cx: i32, cy: i32, rx: i32, ry: i32) -> Self {
        const fn side(radius: i32) -> u32 {
            if radius < 0 { 0 } else { 2 * radius as u32 + 1 }
        }
        let (left, top) = (cx as i64 - rx as i64, cy as i64 - ry as i64);
        Self { left, top, width: side(rx), height: side(ry), angle: 0.0 }
    }

    /// The circle of radius `r` round pixel (cx, cy).
    #[inline]
    pub const fn circle(cx: i32, cy: i32, r: i32) -> Self {
        Self::new(cx, cy, r, r)
    }

    /// The ellipse that just fits a box of any size, odd or even.
    #[inline]
    pub const fn from_rect(rect: Rect) -> Self {
        let Rect { x, y, width, height } = rect;
        Self { left: x as i64, top: y as i64, width, height, angle: 0.0 }
    }

    /// Turns the curve clockwise about its centre. Turns add up.
    ///
    /// An angle within `f32` rounding of a whole number of quarter turns counts as exactly that.
    #[inline]
    pub const fn rotated(self, radians: f32) -> Self {
        Self { angle: self.angle + radians, ..self }
    }

    /// The curve, one pixel thick and without gaps.
    #[inline]
    pub fn outline(self) -> Shape {
        self.shape(false)
    }

    /// Each row from its first outline pixel to its last.
    #[inline]
    pub fn fill(self) -> Shape {
        self.shape(true)
    }

    #[inline]
    fn shape(self, filled: bool) -> Shape {
        if self.width == 0 || self.height == 0 || !self.angle.is_finite() {
            return Shape(Kind::Empty);
        }
        let (a, b) = (self.width - 1, self.height - 1);
        let (cx, cy) = (2 * self.left + i64::from(a), 2 * self.top + i64::from(b));
        let upright = Hard { cx, cy, a, b, angle: 0.0, filled };
        Shape(Kind::Hard(if self.angle == 0.0 || a == b {
            upright
        } else {
            turn(upright, self.angle)
        }))
    }
}

fn turn(upright: Hard, angle: f32) -> Hard {
    let radians = f64::from(angle);
    let quarters = libm::round(radians / FRAC_PI_2);
    // A unit or two in the angle's last place, but never enough to see on a huge angle.
    let rounding = (radians.abs() * f64::from(f32::EPSILON)).min(1e-5);
    if (radians - quarters * FRAC_PI_2).abs() > rounding || radians.abs() > 1e6 {
        Hard { angle, ..upright }
    } else if quarters as i64 % 2 == 0 {
        upright
    } else {
        Hard { a: upright.b, b: upright.a, ..upright }
    }
}
