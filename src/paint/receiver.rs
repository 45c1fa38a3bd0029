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

/// An area within a surface's clip, in one register. An `Area` travels through memory, and reading
/// two of its fields at once has to wait for every pixel that was stored before it.
#[derive(Clone, Copy)]
struct Block(u64);

impl Block {
    #[inline(always)]
    fn of(Area { left, top, right, bottom }: Area) -> Self {
        Self((left | top << 16 | right << 32 | bottom << 48) as u64)
    }

    #[inline(always)]
    fn area(self) -> Area {
        let field = |shift: u32| i64::from((self.0 >> shift) as u16);
        Area::new(field(0)..field(32), field(16)..field(48))
    }
}

// The shader is an argument of the loops and not a capture. Only then does the compiler know that
// no pixel aliases it, and keep it in registers.
impl<L: Lanes, S: Shader<L>> Receiver for Shading<'_, '_, L, S> {
    fn fill(&mut self, area: Area, next: i64) {
        let area = area.intersect(self.surface.clip());
        if !area.is_empty() {
            L::outlined_with(
                self.shader,
                (&mut *self.surface, Block::of(area)),
                #[inline(always)]
                move |shader, (surface, block)| fill(shader, surface, block.area(), next),
            );
        }
    }

    fn cover(&mut self, area: Area, coverage: &[u32]) {
        if !area.is_empty() {
            L::outlined_with(
                self.shader,
                (&mut *self.surface, Block::of(area)),
                #[inline(always)]
                move |shader, (surface, block)| cover(shader, surface, block.area(), coverage),
            );
        }
    }

    fn load(&mut self, area: Area) {
        if !L::PREFETCHES {
            self.surface.load(area);
        }
    }
}

#[inline(always)]
fn fill<L: Lanes>(shader: &impl Shader<L>, surface: &mut Surface<'_>, area: Area, next: i64) {
    let (source, ahead) = (shader.source(), (next as usize).wrapping_mul(surface.layout().stride));
    for (row, y) in surface.rows(area).zip(area.top..) {
        let (mut at, mut done) = (source.cursor(area.left, y), 0);
        while done < row.len() {
            let pixels = &mut row[done..];
            L::prefetch(pixels.as_ptr().wrapping_add(ahead));
            let next = if pixels.len() > L::N { source.advance(at) } else { at };
            shader.solid(L::Int::load_up_to(pixels), at).store_up_to(pixels);
            (at, done) = (next, done + L::N);
        }
    }
}

#[inline(always)]
fn cover<L: Lanes>(
    shader: &impl Shader<L>,
    surface: &mut Surface<'_>,
    area: Area,
    coverage: &[u32],
) {
    let source = shader.source();
    let mut at = source.cursor(area.left, area.top);
    let rows = surface.rows(area).zip(coverage.chunks_exact(L::N));
    for ((pixels, coverage), below) in rows.zip(area.top + 1..) {
        let next = if below < area.bottom { source.cursor(area.left, below) } else { at };
        shader.edge(L::Int::load_up_to(pixels), L::Int::load(coverage), at).store_up_to(pixels);
        at = next;
    }
}
