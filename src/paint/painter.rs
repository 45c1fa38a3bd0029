//! The sink that carries a rasterizer's output through a shader into a surface.
//!
//! Each shader that is used here costs a copy of the rasterizers, so only plain colours are.

use super::shader::Shader;
use crate::area::Area;
use crate::raster::Sink;
use crate::simd::{Ints, Lanes};
use crate::surface::{Layout, Surface};

/// Pixels in a cache line.
const CACHE_LINE: usize = 16;

/// Two words, so that it is passed in registers.
pub(super) struct Painter<'a, 'pixels, S> {
    pub surface: &'a mut Surface<'pixels>,
    pub shader: S,
}

impl<L: Lanes, S: Shader<L> + Copy> Sink<L> for Painter<'_, '_, S> {
    #[inline(always)]
    fn clip(&self) -> Area {
        self.surface.clip()
    }

    #[inline(always)]
    fn fill(&mut self, area: Area, next: i64) {
        let (area, shader) = (area.intersect(self.surface.clip()), self.shader);
        let ahead = (next as usize).wrapping_mul(self.surface.layout().stride);
        for (mut row, y) in self.surface.rows(area).zip(area.top..) {
            let mut x = area.left;
            while row.len() >= CACHE_LINE {
                L::prefetch(row.as_ptr().wrapping_add(ahead));
                for _ in 0..CACHE_LINE / L::N {
                    shader.solid(L::Int::load(row), x, y).store(row);
                    (row, x) = (&mut row[L::N..], x + L::N as i64);
                }
            }
            if row.is_empty() {
                continue;
            }
            L::prefetch(row.as_ptr().wrapping_add(ahead));
            while row.len() > L::N {
                shader.solid(L::Int::load(row), x, y).store(row);
                (row, x) = (&mut row[L::N..], x + L::N as i64);
            }
            shader.solid(L::Int::load_part(row), x, y).store_part(row);
        }
    }

    #[inline(always)]
    fn strip(&mut self, area: Area, mut next_row: impl FnMut() -> L::Int) {
        let shader = self.shader;
        for (row, y) in self.surface.rows(area).zip(area.top..) {
            let coverage = next_row();
            if row.len() == L::N {
                shader.edge(L::Int::load(row), coverage, area.left, y).store(row);
            } else {
                shader.edge(L::Int::load_part(row), coverage, area.left, y).store_part(row);
            }
        }
    }

    #[inline(always)]
    fn stencil<const VECTORS: usize>(&mut self, x: i64, y: i64, signs: [L::Int; VECTORS]) {
        let row = self.surface.run(x, y, (VECTORS * L::N) as u16);
        if row.is_empty() {
            return;
        }
        for (i, signs) in signs.into_iter().enumerate() {
            let pixels = &mut row[i * L::N..];
            L::prefetch(pixels.as_ptr());
            self.shader
                .solid(L::Int::load(pixels), x + (i * L::N) as i64, y)
                .store_where(signs, pixels);
        }
    }

    #[inline(always)]
    fn mirror(&mut self, middle: Area) -> Option<impl FnOnce(&[u32], &[u32])> {
        let mut mirror = self.surface.mirror(middle, self.shader.constant()?)?;
        Some(
            #[inline(always)]
            move |rows: &[u32], columns: &[u32]| mirror.plot(rows, columns),
        )
    }

    #[inline(always)]
    fn layout(&self) -> Layout {
        self.surface.layout()
    }
}
