//! Ellipses with hard edges.

use core::f32::consts::TAU;
use core::f64::consts::FRAC_PI_2;

use super::{Cut, Hard, Kind, Pose};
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

    /// A border `width` pixels thick, which grows inwards from the [`outline`](Self::outline).
    ///
    /// It is the fill, less what lies within the outline of the ellipse whose box is `width − 1`
    /// smaller on every side. So a width of 1 lights the outline, and a fill never shows outside it.
    ///
    /// ```
    /// use ellipsa::PixelEllipse;
    ///
    /// let border = PixelEllipse::circle(0, 0, 10).stroke(3);
    /// let lit: Vec<i32> = (0..20).filter(|&x| border.contains(x as f32, 0.0)).collect();
    /// assert_eq!(lit, [8, 9, 10]);
    /// ```
    #[inline]
    pub fn stroke(self, width: u32) -> Shape {
        self.arc(0.0, TAU, width)
    }

    /// The pixels of a [`stroke`](Self::stroke) that are in a [`pie`](Self::pie).
    #[inline]
    pub fn arc(self, start: f32, sweep: f32, width: u32) -> Shape {
        let visible = width > 0 && sweep != 0.0 && start.is_finite() && sweep.is_finite();
        Shape(match self.fill().0 {
            Kind::Hard(fill) if visible => Kind::Cut(Cut { fill, width, start, sweep }),
            _ => Kind::Empty,
        })
    }

    /// The pixels of the [`fill`](Self::fill) whose centres lie between two rays from the centre.
    ///
    /// The angles are those of [`Ellipse::pie`](crate::Ellipse::pie), and turn with
    /// [`rotated`](Self::rotated), on a circle too. Both rays count, to within `f32` rounding, and
    /// so does a pixel at the very centre.
    ///
    /// ```
    /// use ellipsa::{PixelEllipse, Rect};
    /// use std::f32::consts::PI;
    ///
    /// let dome = PixelEllipse::circle(0, 0, 6).pie(PI, PI);
    /// assert_eq!(dome.bounds(), Rect::new(-6, -6, 13, 7));
    /// ```
    #[inline]
    pub fn pie(self, start: f32, sweep: f32) -> Shape {
        self.arc(start, sweep, Cut::SOLID)
    }

    #[inline]
    fn shape(self, filled: bool) -> Shape {
        if self.width == 0 || self.height == 0 || !self.angle.is_finite() {
            return Shape(Kind::Empty);
        }
        let (a, b) = (self.width - 1, self.height - 1);
        let center = [2 * self.left + i64::from(a), 2 * self.top + i64::from(b)];
        Shape(Kind::Hard(Hard::new(center, [a, b], self.angle, filled)))
    }
}

impl Hard {
    /// Takes the first axis and then the second.
    #[inline]
    pub(super) fn new([cx, cy]: [i64; 2], [a, b]: [u32; 2], angle: f32, filled: bool) -> Self {
        let pose = if angle == 0.0 || a == b { Pose::Level } else { Pose::at(angle) };
        let (a, b) = if pose == Pose::Standing { (b, a) } else { (a, b) };
        Self { cx, cy, a, b, angle, filled, pose }
    }

    /// The first axis and then the second.
    pub fn axes(&self) -> [u32; 2] {
        if self.pose == Pose::Standing { [self.b, self.a] } else { [self.a, self.b] }
    }

    /// Whether the axes lie along the grid and end on pixel centres.
    #[inline(always)]
    pub fn is_upright(&self) -> bool {
        self.pose != Pose::Turned && (self.cx ^ i64::from(self.a)) & 1 == 0
    }
}

impl Pose {
    fn at(angle: f32) -> Self {
        let radians = f64::from(angle);
        let quarters = libm::round(radians / FRAC_PI_2);
        // A unit or two in the angle's last place, but never enough to see on a huge angle.
        let rounding = (radians.abs() * f64::from(f32::EPSILON)).min(1e-5);
        if (radians - quarters * FRAC_PI_2).abs() > rounding || radians.abs() > 1e6 {
            Self::Turned
        } else if quarters as i64 % 2 == 0 {
            Self::Level
        } else {
            Self::Standing
        }
    }
}

impl Cut {
    /// The width of a pie, which leaves no hole in any ellipse.
    pub const SOLID: u32 = u32::MAX;

    /// Whether it goes all the way round.
    #[inline(always)]
    pub fn is_whole(&self) -> bool {
        self.sweep.abs() >= TAU
    }

    /// The ellipse whose outline is the stroke's inner rim, if there is room for one.
    #[inline(always)]
    pub fn inner(&self) -> Option<Hard> {
        let inset = (self.width - 1).checked_mul(2)?;
        let (a, b) = (self.fill.a.checked_sub(inset)?, self.fill.b.checked_sub(inset)?);
        Some(Hard { a, b, ..self.fill })
    }
}
