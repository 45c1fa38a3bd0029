//! Pixels on their way through a sprite's stages: runs of several rows, packed end to end.

use super::Sprite;
use super::axis::Grid;
use super::filter::Filter;
use super::wide;
use crate::area::Area;
use crate::paint::Blend;
use crate::paint::shader::{Blended, covered};
use crate::simd::{Buffer, Floats, Ints, Lanes, MAX_LANES};
use crate::surface::Surface;

/// The most pixels and runs that wait at once.
const PIXELS: usize = 512;
const RUNS: usize = 32;

/// A lane for each pixel, and room for a vector to start at the last.
type List = Buffer<{ PIXELS + 2 * MAX_LANES }>;

#[derive(Clone, Copy, Default)]
struct Run {
    x: u16,
    y: u16,
    len: u16,
}

struct Queue {
    runs: [Run; RUNS],
    count: usize,
    /// The positions along the first axis. The filter puts the colours in their place.
    us: List,
    vs: List,
    /// From 0 to 255. It is empty if every pixel is fully covered.
    coverage: List,
}

/// Draws an area within the surface's clip. `coverage` has a vector for each row.
#[inline(never)]
pub(super) fn draw<L: Lanes>(
    sprite: &Sprite<'_>,
    surface: &mut Surface<'_>,
    area: Area,
    coverage: Option<&[u32]>,
) {
    let (runs, us, vs) = ([Run::default(); RUNS], List::new(), List::new());
    let queue = &mut Queue { runs, count: 0, us, vs, coverage: List::new() };
    let mut next = [area.left, area.top];
    while next[1] < area.bottom {
        next = L::outlined_with(
            sprite,
            &mut *queue,
            #[inline(always)]
            |sprite, queue| queue.refill::<L>(sprite, surface, area, coverage, next),
        );
        L::outlined_with(
            sprite,
            &mut *queue,
            #[inline(always)]
            |sprite, queue| queue.sample::<L>(sprite),
        );
        L::outlined_with(
            sprite,
            &*queue,
            #[inline(always)]
            |sprite, queue| match sprite.blend {
                Blend::Over => queue.blend::<L>(sprite, surface, || Blend::Over),
                other => queue.blend::<L>(sprite, surface, || other),
            },
        );
    }
}

impl Queue {
    /// Takes the pixels of an area from (x, y) on, and returns the first that there was no room for.
    #[inline(always)]
    fn refill<L: Lanes>(
        &mut self,
        sprite: &Sprite<'_>,
        surface: &Surface<'_>,
        area: Area,
        coverage: Option<&[u32]>,
        [mut x, mut y]: [i64; 2],
    ) -> [i64; 2] {
        let (mut count, mut used) = (0, 0);
        self.truncate(0);
        while y < area.bottom && count < RUNS && used < PIXELS {
            let columns = sprite.columns(area, y);
            x = x.max(columns.start);
            let len = (columns.end - x).clamp(0, (PIXELS - used) as i64) as usize;
            if len > 0 {
                let ([left, top], [u, v]) = (sprite.origin, &sprite.grid.axes);
                let (mut u, mut v) =
                    (u.walk::<L>(x - left, y - top), v.walk::<L>(x - left, y - top));
                let pixels = surface.layout().address(x, y);
                for done in (0..len).step_by(L::N) {
                    L::prefetch(pixels.wrapping_add(done));
                    self.us.push_vector::<L>(u.next());
                    self.vs.push_vector::<L>(v.next());
                }
                L::prefetch(pixels.wrapping_add(len - 1));
                if let Some(coverage) = coverage {
                    let first = (y - area.top) as usize * L::N + (x - area.left) as usize;
                    self.coverage.push_vector::<L>(L::Int::load_up_to(&coverage[first..]));
                }
                self.runs[count] = Run { x: x as u16, y: y as u16, len: len as u16 };
                (count, used, x) = (count + 1, used + len, x + len as i64);
                self.truncate(used);
            }
            if x >= columns.end {
                (x, y) = (area.left, y + 1);
            }
        }
        // A vector may now start at any pixel.
        self.us.push_vector::<L>(L::Int::splat(0));
        self.vs.push_vector::<L>(L::Int::splat(0));
        if coverage.is_some() {
            self.coverage.push_vector::<L>(L::Int::splat(0));
        }
        self.count = count;
        [x, y]
    }

    #[inline(always)]
    fn truncate(&mut self, len: usize) {
        self.us.truncate(len);
        self.vs.truncate(len);
        self.coverage.truncate(len);
    }

    /// Finds each pixel's colour, and what the outline leaves of its coverage.
    #[inline(always)]
    fn sample<L: Lanes>(&mut self, sprite: &Sprite<'_>) {
        let grid = &sprite.grid;
        if sprite.filter != Filter::Nearest {
            self.outline::<L>(grid);
        }
        let used = self.us.len() - L::N;
        let (us, vs) = (self.us.as_mut_slice(), self.vs.as_slice());
        macro_rules! each_vector {
            ($filter:ident) => {
                for (us, vs) in
                    us.chunks_exact_mut(L::N).zip(vs.chunks_exact(L::N)).take(used.div_ceil(L::N))
                {
                    grid.$filter::<L>(L::Int::load(us), L::Int::load(vs)).store(us);
                }
            };
        }
        match sprite.filter {
            Filter::Nearest => each_vector!(nearest),
            Filter::Bilinear => each_vector!(bilinear),
            Filter::Tent => each_vector!(tent),
            Filter::Wide(allowance) => {
                for ((u, &v), &coverage) in
                    us[..used].iter_mut().zip(vs).zip(self.coverage.as_slice())
                {
                    *u = if coverage > 0 { wide::mean(grid, allowance, *u, v) } else { 0 };
                }
            }
        }
    }

    #[inline(always)]
    fn outline<L: Lanes>(&mut self, Grid { axes: [u, v], .. }: &Grid<'_>) {
        let is_shaped = self.coverage.len() > 0;
        let positions =
            self.us.as_slice().chunks_exact(L::N).zip(self.vs.as_slice().chunks_exact(L::N));
        for (done, (us, vs)) in (0..).step_by(L::N).zip(positions) {
            let share = u.coverage::<L::Single>(L::Int::load(us)) * v.coverage(L::Int::load(vs));
            if is_shaped {
                let lanes = &mut self.coverage.as_mut_slice()[done..];
                (share * L::Single::from_ints(L::Int::load(lanes)) + L::Single::splat(0.5))
                    .to_ints()
                    .store(lanes);
            } else {
                self.coverage.push_vector::<L>(
                    (share * L::Single::splat(255.0) + L::Single::splat(0.5)).to_ints(),
                );
            }
        }
        if !is_shaped {
            self.coverage.push_vector::<L>(L::Int::splat(0));
        }
    }

    #[inline(always)]
    fn blend<L: Lanes>(
        &self,
        sprite: &Sprite<'_>,
        surface: &mut Surface<'_>,
        blend: impl Fn() -> Blend,
    ) {
        let shader = Blended { source: (), blend, format: sprite.format };
        let (colors, coverage, mut at) = (self.us.as_slice(), self.coverage.as_slice(), 0);
        for &Run { x, y, len } in &self.runs[..self.count] {
            for pixels in surface.run(x.into(), y.into(), len).chunks_mut(L::N) {
                let mut tone = sprite.texture.tone(L::Int::load(&colors[at..]));
                let mut gap = L::Int::splat(0);
                if !coverage.is_empty() {
                    (tone, gap) = covered(tone, L::Int::load(&coverage[at..]));
                }
                shader.lay(tone, Some(gap), L::Int::load_up_to(pixels)).store_up_to(pixels);
                at += pixels.len();
            }
        }
    }
}
