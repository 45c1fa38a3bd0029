//! The sink that carries a rasterizer's output through a shader into a surface.

use super::mix::Mix;
use super::over::Over;
use super::{Blend, Paint, PixelFormat};
use crate::Shape;
use crate::area::Area;
use crate::raster::{self, Indirect, Receiver, Sink};
use crate::simd::{Ints, Lanes, Task};
use crate::surface::{Layout, Surface};

/// Pixels in a cache line.
const CACHE_LINE: usize = 16;

/// Colours one vector of pixels, the first of which is (x, y).
pub(super) trait Shader<L: Lanes>: Copy {
    /// The pixel that `solid` always gives, if there is one.
    #[inline(always)]
    fn constant(self) -> Option<u32> {
        None
    }
    /// Must equal `edge` with a coverage of 255.
    fn solid(self, pixels: L::Int, x: i64, y: i64) -> L::Int;
    /// Must leave a pixel with a coverage of 0 as it is.
    fn edge(self, pixels: L::Int, coverage: L::Int, x: i64, y: i64) -> L::Int;
}

/// One draw, waiting for its instruction set.
pub(crate) struct Draw<'a, 'pixels> {
    pub surface: &'a mut Surface<'pixels>,
    pub format: PixelFormat,
    pub shape: &'a Shape,
    pub paint: &'a Paint,
}

impl Task for Draw<'_, '_> {
    #[inline(always)]
    fn run<L: Lanes>(self) {
        let Self { surface, format, shape, paint } = self;
        let plain = paint.inner == paint.outer && !paint.linear;
        let (source, alpha) = (format.opaque(paint.inner), paint.inner.a());
        match paint.blend {
            Blend::Over | Blend::Replace if plain && alpha == 255 => {
                raster::scan::<L>(
                    shape,
                    Painter { surface, shader: Over::<true>::new(source, alpha) },
                );
            }
            Blend::Over if plain => {
                raster::scan::<L>(
                    shape,
                    Painter { surface, shader: Over::<false>::new(source, alpha) },
                );
            }
            _ => mix::<L>(surface, format, shape, paint),
        }
    }
}

#[inline(never)]
fn mix<L: Lanes>(surface: &mut Surface<'_>, format: PixelFormat, shape: &Shape, paint: &Paint) {
    L::outlined(
        #[inline(always)]
        move || {
            let shader = &Mix::<L>::new(paint, format, || shape.rim());
            let (clip, layout) = (surface.clip(), surface.layout());
            let receiver = &mut Painter { surface, shader };
            raster::scan::<L>(shape, &mut Indirect { receiver, clip, layout });
        },
    );
}

/// Two words, so that it is passed in registers.
struct Painter<'a, 'pixels, S> {
    surface: &'a mut Surface<'pixels>,
    shader: S,
}

impl<L: Lanes, S: Shader<L>> Sink<L> for Painter<'_, '_, S> {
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

impl<L: Lanes> Receiver for Painter<'_, '_, &Mix<L>> {
    fn fill(&mut self, area: Area, next: i64) {
        let mut painter = Painter { surface: self.surface, shader: self.shader };
        L::outlined(
            #[inline(always)]
            move || Sink::<L>::fill(&mut painter, area, next),
        );
    }

    fn cover(&mut self, area: Area, mut coverage: &[u32]) {
        let mut painter = Painter { surface: self.surface, shader: self.shader };
        L::outlined(
            #[inline(always)]
            move || {
                painter.strip(
                    area,
                    #[inline(always)]
                    || L::Int::load(coverage.split_off(..L::N).unwrap_or_default()),
                );
            },
        );
    }
}
