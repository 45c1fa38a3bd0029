//! Smooth upright rectangles. A pixel's coverage is that of its column times that of its row.

use core::ops::Range;

use super::Sink;
use crate::area::Area;
use crate::geometry::Extent;
use crate::math::{ceil, floor, least};
use crate::simd::{Floats, Ints, Lanes};

/// How many rows ahead to prefetch. Measured.
const AHEAD: i64 = 4;
/// The sides are drawn for this many rows at a time, while the fill has them in the cache.
const BAND: i64 = 8;

/// What a rectangle covers along one axis.
struct Side {
    pixels: Range<i64>,
    /// The share of the first pixel that lies before it, and of the last that lies beyond it.
    margins: [f32; 2],
}

impl Side {
    #[inline(always)]
    fn new(start: f64, end: f64) -> Self {
        let pixels = floor(start)..ceil(end);
        let margins = [start - pixels.start as f64, pixels.end as f64 - end];
        Self { pixels, margins: [least(margins[0], 1.0) as f32, least(margins[1], 1.0) as f32] }
    }

    /// The share that it covers of a pixel within it.
    #[inline(always)]
    fn share(&self, at: i64) -> f32 {
        let before = if at == self.pixels.start { self.margins[0] } else { 0.0 };
        1.0 - before - if at == self.pixels.end - 1 { self.margins[1] } else { 0.0 }
    }

    /// The same for any pixels from `first` on, from 0 to 255.
    #[inline(always)]
    fn shares<L: Lanes>(&self, first: i64) -> L::Single {
        let from =
            |pixel: i64| L::Single::from_ints(L::Int::ramp((first - pixel).clamp(-64, 64) as i32));
        let before = L::Single::broadcast(self.margins[0]) - from(self.pixels.start);
        let beyond = L::Single::broadcast(self.margins[1]) + from(self.pixels.end - 1);
        let share = L::Single::splat(1.0) - before.clamp(0.0, 1.0) - beyond.clamp(0.0, 1.0);
        share.max(L::Single::splat(0.0)) * L::Single::splat(255.0)
    }
}

#[inline(always)]
pub(super) fn scan<L: Lanes>(extent: &Extent, sink: impl Sink<L>) {
    outline!(L, |extent, sink| {
        let (across, down) =
            (Side::new(extent.min.x, extent.max.x), Side::new(extent.min.y, extent.max.y));
        let (lanes, clip, layout) = (L::N as i64, sink.clip(), sink.layout());
        let area = Area::new(across.pixels.clone(), down.pixels.clone()).intersect(clip);
        if !area.is_empty() {
            layout.prefetch(Area {
                bottom: area.bottom.min(area.top + AHEAD),
                right: area.right.min(area.left + 64),
                ..area
            });
        }
        // The columns between the first vector and the last are full, and so are the inner rows.
        let solid = area.left + lanes..area.left + ((area.width() - 1) & -lanes);
        let mut top = if area.is_empty() { area.bottom } else { area.top };
        while top < area.bottom {
            let is_outer = top == down.pixels.start || top == down.pixels.end - 1;
            let foot = match solid.is_empty() {
                true => area.bottom,
                false if is_outer => top + 1,
                false => area.bottom.min(top + BAND).min(down.pixels.end - 1),
            };
            let mut x = area.left;
            while x < area.right {
                if x == solid.start && !solid.is_empty() && !is_outer {
                    sink.fill(Area::new(solid.clone(), top..foot), AHEAD);
                    x = solid.end;
                }
                let (widths, mut y) = (across.shares::<L>(x), top);
                sink.strip(
                    Area::new(x..clip.right.min(x + lanes), top..foot),
                    #[inline(always)]
                    || {
                        L::prefetch(layout.address(x, y + AHEAD));
                        y += 1;
                        (widths * L::Single::broadcast(down.share(y - 1)) + L::Single::splat(0.5))
                            .to_ints()
                    },
                );
                x += lanes;
            }
            top = foot;
        }
    });
}
