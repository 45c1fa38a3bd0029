//! Cuts rectangles into parts. A part that does not fit comes out smaller, or empty.

use ellipsa::Rect;

use super::Point;

pub trait Layout {
    fn right(&self) -> i32;
    fn bottom(&self) -> i32;
    fn middle(&self) -> Point;
    /// Whether all of `part` lies inside.
    fn holds(&self, part: Rect) -> bool;
    /// Smaller by `margin` on every side.
    fn inset(&self, margin: u32) -> Rect;
    /// Removes a strip from the top and gives it.
    fn cut_top(&mut self, height: u32) -> Rect;
    fn cut_bottom(&mut self, height: u32) -> Rect;
    fn cut_right(&mut self, width: u32) -> Rect;
}

impl Layout for Rect {
    fn right(&self) -> i32 {
        self.x + self.width as i32
    }

    fn bottom(&self) -> i32 {
        self.y + self.height as i32
    }

    fn middle(&self) -> Point {
        (self.x as f32 + self.width as f32 / 2.0, self.y as f32 + self.height as f32 / 2.0)
    }

    fn holds(&self, part: Rect) -> bool {
        self.union(part) == *self
    }

    fn inset(&self, margin: u32) -> Rect {
        let [width, height] = [self.width, self.height].map(|side| side.saturating_sub(2 * margin));
        Rect::new(self.x + margin as i32, self.y + margin as i32, width, height)
    }

    fn cut_top(&mut self, height: u32) -> Rect {
        let strip = Rect { height: height.min(self.height), ..*self };
        self.y = strip.bottom();
        self.height -= strip.height;
        strip
    }

    fn cut_bottom(&mut self, height: u32) -> Rect {
        let height = height.min(self.height);
        self.height -= height;
        Rect::new(self.x, self.bottom(), self.width, height)
    }

    fn cut_right(&mut self, width: u32) -> Rect {
        let width = width.min(self.width);
        self.width -= width;
        Rect::new(self.right(), self.y, width, self.height)
    }
}
