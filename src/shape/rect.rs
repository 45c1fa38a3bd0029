//! Rectangles of whole pixels.

use crate::area::Area;

/// A rectangle of whole pixels: a clip, a bounding box, or a [`Shape`](crate::Shape) to draw.
///
/// ```
/// use ellipsa::Rect;
///
/// let dirty = Rect::new(0, 0, 10, 10).union(Rect::new(20, 5, 10, 10));
/// assert_eq!(dirty, Rect::new(0, 0, 30, 15));
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Rect {
    /// The leftmost column.
    pub x: i32,
    /// The top row.
    pub y: i32,
    /// The number of columns.
    pub width: u32,
    /// The number of rows.
    pub height: u32,
}

impl Rect {
    /// The rectangle whose top left pixel is (x, y).
    pub const fn new(x: i32, y: i32, width: u32, height: u32) -> Self {
        Self { x, y, width, height }
    }

    /// Whether it holds no pixel.
    pub const fn is_empty(self) -> bool {
        self.width == 0 || self.height == 0
    }

    /// Whether it holds pixel (x, y).
    pub fn contains(self, x: i32, y: i32) -> bool {
        let area = Area::from(self);
        area.columns().contains(&x.into()) && area.rows().contains(&y.into())
    }

    /// The pixels that are in both. If there are none, all its fields are 0.
    #[must_use]
    pub fn intersection(self, other: Self) -> Self {
        Area::from(self).intersect(other.into()).to_rect()
    }

    /// The smallest rectangle that holds the pixels of both. Its size saturates.
    #[must_use]
    pub fn union(self, other: Self) -> Self {
        if self.is_empty() || other.is_empty() {
            return if self.is_empty() { other } else { self };
        }
        let (a, b) = (Area::from(self), Area::from(other));
        let columns = a.left.min(b.left)..a.right.max(b.right);
        Area::new(columns, a.top.min(b.top)..a.bottom.max(b.bottom)).to_rect()
    }
}

impl From<Rect> for Area {
    #[inline]
    fn from(rect: Rect) -> Self {
        let (x, y) = (i64::from(rect.x), i64::from(rect.y));
        Self::new(x..x + i64::from(rect.width), y..y + i64::from(rect.height))
    }
}

impl Area {
    /// As much of the area as a `Rect` can hold. Every empty area gives the default `Rect`.
    pub fn to_rect(self) -> Rect {
        let (min, end) = (i64::from(i32::MIN), i64::from(i32::MAX) + 1);
        let (left, top) = (self.left.max(min), self.top.max(min));
        if left >= self.right.min(end) || top >= self.bottom.min(end) {
            return Rect::default();
        }
        let size = |size: i64| u32::try_from(size).unwrap_or(u32::MAX);
        Rect::new(left as i32, top as i32, size(self.right - left), size(self.bottom - top))
    }
}
