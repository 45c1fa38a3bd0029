//! The picture that the image jobs show, whole or through their shapes.

use ellipsa::{Ellipse, Framebuffer, PixelFormat, Rect};

use super::Item;
use super::job::{Job, Source};

#[derive(Clone, Debug)]
pub struct Picture {
    /// A square, in `Xrgb` if it is opaque and otherwise in `Argb`.
    pub frame: Framebuffer,
    /// The same pixels as a decoder gives them: R, G, B and straight alpha.
    pub bytes: Vec<u8>,
    /// A glyph's coverage. Other pictures have none.
    pub alphas: Vec<u8>,
    /// The side of the square that it is shown on. Behind shapes, it holds any of their size class.
    pub shown: u32,
}

impl Picture {
    /// The job's picture, if it has one. A stretched one has two thirds of the side it is shown at.
    pub fn of(job: Job, size_class: u32) -> Option<Self> {
        let (behind, whole) = (size_class + 2, (3 * size_class).div_ceil(4));
        Some(match job.source {
            Source::Image { stretched: true } => Self::pattern(behind * 2 / 3, behind, job.alpha),
            Source::Image { stretched: false } => Self::pattern(behind, behind, job.alpha),
            Source::Sprite { .. } => Self::pattern(whole, whole, job.alpha),
            Source::Glyph => Self::letter(whole),
            _ => return None,
        })
    }

    fn pattern(side: u32, shown: u32, alpha: u8) -> Self {
        let side = side as usize;
        let pixel = |index: usize| {
            let [x, y] = [index % side, index / side].map(|at| (255 * at / side) as u8);
            [x, y, x ^ y, alpha]
        };
        let bytes: Vec<u8> = (0..side * side).flat_map(pixel).collect();
        let frame = Framebuffer::from_rgba(&bytes, side, side).expect("the bytes fill the square");
        let format = if alpha == 255 { PixelFormat::Xrgb } else { PixelFormat::Argb };
        Self { frame: frame.with_format(format), bytes, alphas: Vec::new(), shown }
    }

    /// A white O.
    fn letter(shown: u32) -> Self {
        let (side, half) = (shown as usize, shown as f32 / 2.0);
        let mut texels = vec![[255, 255, 255, 0]; side * side];
        let letter = Ellipse::circle(half, half, half).ring(0.6);
        letter.for_each_span(Rect::new(0, 0, shown, shown), |span| {
            let first = span.y() as usize * side + span.x() as usize;
            texels[first..][..span.width() as usize].fill([255, 255, 255, span.coverage()]);
        });
        let bytes = texels.into_flattened();
        let frame = Framebuffer::from_rgba(&bytes, side, side).expect("the bytes fill the square");
        let alphas = bytes.iter().skip(3).step_by(4).copied().collect();
        Self { frame, bytes, alphas, shown }
    }

    /// The matrix that turns it about its middle, and takes that to an item's centre.
    #[inline]
    pub fn pose(&self, item: &Item) -> [f32; 6] {
        let ((sin, cos), half) = (item.angle.sin_cos(), self.shown as f32 / 2.0);
        [cos, sin, -sin, cos, item.x - half * (cos - sin), item.y - half * (sin + cos)]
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
