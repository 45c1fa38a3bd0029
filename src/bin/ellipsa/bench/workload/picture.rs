//! The picture that the image jobs show through their shapes.

use ellipsa::{Framebuffer, PixelFormat, Rect};

use super::Item;

#[derive(Clone, Debug)]
pub struct Picture {
    /// A square, in `Xrgb` if it is opaque and otherwise in `Argb`.
    pub frame: Framebuffer,
    /// The same pixels as a decoder gives them: R, G, B and straight alpha.
    pub bytes: Vec<u8>,
    /// The side of the square that it is shown on, which holds any shape of its size class.
    pub shown: u32,
}

impl Picture {
    /// A stretched picture has two thirds of the side that it is shown at.
    pub fn new(size_class: u32, stretched: bool, alpha: u8) -> Self {
        let shown = size_class + 2;
        let side = if stretched { shown * 2 / 3 } else { shown } as usize;
        let pixel = |index: usize| {
            let [x, y] = [index % side, index / side].map(|at| (255 * at / side) as u8);
            [x, y, x ^ y, alpha]
        };
        let bytes: Vec<u8> = (0..side * side).flat_map(pixel).collect();
        let frame = Framebuffer::from_rgba(&bytes, side, side).expect("the bytes fill the square");
        let format = if alpha == 255 { PixelFormat::Xrgb } else { PixelFormat::Argb };
        Self { frame: frame.with_format(format), bytes, shown }
    }

    /// Where it lies behind an item.
    #[inline]
    pub fn place(&self, item: &Item) -> Rect {
        let [x, y] = [item.x, item.y].map(|center| center as i32 - self.shown as i32 / 2);
        Rect::new(x, y, self.shown, self.shown)
    }

    /// How many times its own size it is shown at.
    pub fn scale(&self) -> f64 {
        f64::from(self.shown) / self.frame.width() as f64
    }
}
