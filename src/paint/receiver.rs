//! Carries a rasterizer's output through a shader into a surface, behind a virtual call.
//!
//! All shaders share one copy of the rasterizers this way, and each costs only these two loops.
//! Both make the next vector's cursor before they shade this one. A gradient's square root or angle
//! is a long chain of steps, which the CPU can then work on meanwhile.

use core::marker::PhantomData;

use super::shader::Shader;
use super::source::Source;
use crate::area::Area;
use crate::raster::Receiver;
use crate::simd::{Ints, Lanes};
use crate::surface::Surface;

pub(super) struct Shading<'a, 'pixels, L, S> {
    pub surface: &'a mut Surface<'pixels>,
    pub shader: &'a S,
    pub lanes: PhantomData<L>,
}

// The shader is an argument of the loops and not a capture. Only then does the compiler know that
// no pixel aliases it, and keep it in registers.
impl<L: Lanes, S: Shader<L>> Receiver for Shading<'_, '_, L, S> {
    fn fill(&mut self, area: Area, next: i64) {
        let area = &area;
        L::outlined_with(
            self.shader,
            &mut *self.surface,
            #[inline(always)]
            move |shader, surface| {
                let area = area.intersect(surface.clip());
                let ahead = (next as usize).wrapping_mul(surface.layout().stride);
                for (row, y) in surface.rows(area).zip(area.top..) {
                    let (mut at, mut done) = (shader.source().cursor(area.left, y), 0);
                    while done < row.len() {
                        let pixels = &mut row[done..];
                        L::prefetch(pixels.as_ptr().wrapping_add(ahead));
                        done += L::N;
                        let next =
                            if pixels.len() > L::N { shader.source().advance(at) } else { at };
                        shader.solid(L::Int::load_up_to(pixels), at).store_up_to(pixels);
                        at = next;
                    }
                }
            },
        );
    }

    fn cover(&mut self, area: Area, coverage: &[u32]) {
        let area = &area;
        L::outlined_with(
            self.shader,
            &mut *self.surface,
            #[inline(always)]
            move |shader, surface| {
                let Area { left, top, bottom, .. } = *area;
                let mut at = shader.source().cursor(left, top);
                let rows = surface.rows(*area).zip(coverage.chunks_exact(L::N));
                for ((pixels, coverage), below) in rows.zip(top + 1..) {
                    let next =
                        if below < bottom { shader.source().cursor(left, below) } else { at };
                    let (beneath, coverage) = (L::Int::load_up_to(pixels), L::Int::load(coverage));
                    shader.edge(beneath, coverage, at).store_up_to(pixels);
                    at = next;
                }
            },
        );
    }
}
