//! The sink that lays a plain colour over a surface. It is compiled into the rasterizers.

use super::over::Over;
use crate::area::Area;
use crate::raster::{Receiver, Sink};
use crate::simd::{Ints, Lanes, Portable};
use crate::surface::{CACHE_LINE, Layout, Surface};

/// Two words, so that it is passed in registers.
pub(super) struct Painter<'a, 'pixels, const OPAQUE: bool> {
    pub surface: &'a mut Surface<'pixels>,
    pub color: Over<OPAQUE>,
}

impl<L: Lanes, const OPAQUE: bool> Sink<L> for Painter<'_, '_, OPAQUE> {
    const STENCILS: bool = true;

    #[inline(always)]
    fn for_coverage(self) -> impl Sink<L> {
        Painter { surface: self.surface, color: self.color.any() }
    }

    #[inline(always)]
    fn clip(&self) -> Area {
        self.surface.clip()
    }

    #[inline(always)]
    fn fill(&mut self, area: Area, next: i64) {
        match self.color.opaque() {
            // The smooth rasterizers fill blocks, which are worth the test. The others fill rows.
            Some(color) if !OPAQUE && area.height() > 1 => {
                fill::<L, true>(self.surface, color, area, next)
            }
            _ => fill::<L, OPAQUE>(self.surface, self.color, area, next),
        }
    }

    #[inline(always)]
    fn strip(&mut self, area: Area, mut next_row: impl FnMut() -> L::Int) {
        let color = self.color;
        let rows = self.surface.rows(area);
        match color.opaque() {
            _ if rows.width() < L::N => {
                for row in rows {
                    color.edge(L::Int::load_part(row), next_row()).store_part(row);
                }
            }
            Some(color) => {
                for row in rows {
                    color.edge(L::Int::load(row), next_row()).store(row);
                }
            }
            None => {
                for row in rows {
                    color.edge(L::Int::load(row), next_row()).store(row);
                }
            }
        }
    }

    #[inline(always)]
    fn hard_strip(&mut self, area: Area, mut next_row: impl FnMut() -> L::Int) {
        let color = self.color;
        for row in self.surface.rows(area) {
            let pixels = L::Int::load_up_to(row);
            L::Int::splat(0).if_less(next_row(), color.solid(pixels), pixels).store_up_to(row);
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
            self.color.solid(L::Int::load(pixels)).store_where(signs, pixels);
        }
    }

    #[inline(always)]
    fn mirror(&mut self, middle: Area) -> Option<impl FnOnce(&[u32], &[u32])> {
        let mut mirror = self.surface.mirror(middle, self.color.constant()?)?;
        Some(
            #[inline(always)]
            move |rows: &[u32], columns: &[u32]| mirror.plot(rows, columns),
        )
    }

    #[inline(always)]
    fn load(&mut self, area: Area) {
        self.surface.load(area);
    }

    #[inline(always)]
    fn layout(&self) -> Layout {
        self.surface.layout()
    }
}

/// For a [fallback](Lanes::IS_FALLBACK), it goes behind a virtual call like any other paint.
impl Receiver for Painter<'_, '_, false> {
    fn fill(&mut self, area: Area, next: i64) {
        Sink::<Portable>::fill(self, area, next);
    }

    fn cover(&mut self, area: Area, coverage: &[u32]) {
        let mut rows = coverage.chunks_exact(Portable::N);
        Sink::<Portable>::strip(self, area, || Ints::load(rows.next().unwrap_or_default()));
    }
}

#[inline(always)]
fn fill<L: Lanes, const OPAQUE: bool>(
    surface: &mut Surface<'_>,
    color: Over<OPAQUE>,
    area: Area,
    next: i64,
) {
    let area = area.intersect(surface.clip());
    let ahead = (next as usize).wrapping_mul(surface.layout().stride);
    for mut row in surface.rows(area) {
        while row.len() >= CACHE_LINE {
            L::prefetch(row.as_ptr().wrapping_add(ahead));
            let line;
            (line, row) = row.split_at_mut(CACHE_LINE);
            for vector in 0..CACHE_LINE / L::N {
                let pixels = &mut line[vector * L::N..];
                color.solid(L::Int::load(pixels)).store(pixels);
            }
        }
        if row.is_empty() {
            continue;
        }
        L::prefetch(row.as_ptr().wrapping_add(ahead));
        while row.len() > L::N {
            color.solid(L::Int::load(row)).store(row);
            row = &mut row[L::N..];
        }
        color.solid(L::Int::load_up_to(row)).store_up_to(row);
    }
}
