//! Sprites: images that are turned or filtered, so that each pixel must find its own texels.
//!
//! ```text
//! rasterizer → runs within the outline → positions → filter → colours → shader → Surface
//!                                       └──────────── a `Queue` ─────────────┘
//! ```
//!
//! Each [`axis`] of the image says where a row crosses it, and where each pixel falls along it. The
//! runs of many rows are packed end to end in a [`queue`], so a [`filter`] works on full vectors
//! however small the sprite is. Every stage is a loop of its own, and is compiled once for a back
//! end whatever the others do.

mod axis;
mod filter;
mod queue;
mod wide;

use core::marker::PhantomData;
use core::ops::Range;

use super::matrix::Matrix;
use super::source::Texture;
use super::{Blend, Image, PixelFormat};
use crate::area::Area;
use crate::math::{ceil, least, most};
use crate::raster::Receiver;
use crate::simd::Lanes;
use crate::surface::Surface;
use axis::{Axis, Grid};
use filter::Filter;

/// What one draw needs to know of its image.
pub(super) struct Sprite<'a> {
    grid: Grid<'a>,
    filter: Filter,
    /// The pixel that the axes count from. It is near the image, and does not depend on the clip.
    origin: [i64; 2],
    texture: Texture<()>,
    blend: Blend,
    format: PixelFormat,
}

impl<'a> Sprite<'a> {
    /// There is none if the image has no area. `format` is that of the surface.
    #[inline(never)]
    pub fn new(image: &Image<'a>, bounds: Area, format: PixelFormat) -> Option<Self> {
        let placed = Matrix::stretching(image.width, image.height, image.place);
        let Matrix([a, b, c, d, e, f]) = image.matrix.map_or(placed, |matrix| placed.then(matrix));
        let origin = [bounds.left.max(0), bounds.top.max(0)];
        let (x, y) = (origin[0] as f64 + 0.5 - e, origin[1] as f64 + 0.5 - f);

        // The rows of the inverse matrix are the gradients of the two coordinates.
        let (determinant, margin) = (a * d - b * c, if image.smooth { 0.5 } else { 0.0 });
        let terms = |across: f64, down: f64| {
            let (across, down) = (across * (1.0 / determinant), down * (1.0 / determinant));
            [across * x + down * y, across, down]
        };
        let u = Axis::new(image.width, terms(d, -c), margin)?;
        let axes = [u, Axis::new(image.height, terms(-b, a), margin)?];

        let area = determinant.abs() * f64::from(image.width * image.height);
        let pixels = most(area, bounds.width().max(bounds.height()) as f64);
        Some(Self {
            filter: if image.smooth { Filter::smooth(&axes, pixels) } else { Filter::Nearest },
            grid: Grid { texels: image.texels, stride: image.stride as i32, axes },
            origin,
            texture: Texture::new((), image, format),
            blend: image.blend,
            format,
        })
    }

    /// The columns of row `y` of an area that the image shows in.
    #[inline(always)]
    fn columns(&self, area: Area, y: i64) -> Range<i64> {
        let ([left, top], [u, v]) = (self.origin, &self.grid.axes);
        let (u, v) = (u.crossing((y - top) as f64), v.crossing((y - top) as f64));
        let (start, end) = (ceil(most(u.start, v.start)), ceil(least(u.end, v.end)));
        (left + start).max(area.left)..(left + end).min(area.right)
    }
}

/// Carries a rasterizer's output through a sprite into a surface.
pub(super) struct Sampling<'a, 'pixels, L> {
    pub surface: &'a mut Surface<'pixels>,
    pub sprite: &'a Sprite<'a>,
    pub lanes: PhantomData<L>,
}

impl<L: Lanes> Receiver for Sampling<'_, '_, L> {
    fn fill(&mut self, area: Area, _next: i64) {
        let area = area.intersect(self.surface.clip());
        queue::draw::<L>(self.sprite, self.surface, area, None);
    }

    fn cover(&mut self, area: Area, coverage: &[u32]) {
        queue::draw::<L>(self.sprite, self.surface, area, Some(coverage));
    }
}
