//! Smooth upright rectangles. A pixel's coverage is that of its column times that of its row.

use core::ops::Range;

use super::Sink;
use super::contour::visible;
use crate::area::Area;
use crate::geometry::Extent;
use crate::math::{ceil, floor, least};
use crate::simd::{Floats, Ints, Lanes};

/// How many rows ahead to prefetch. Measured.
const AHEAD: i64 = 8;
/// A rectangle of no more pixels a side is prefetched whole. Measured.
const FEW: i64 = 48;
/// The sides are drawn for this many rows at a time, while the fill has them in the cache.
const BAND: i64 = 16;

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
        let (lanes, clip, mut layout) = (L::N as i64, sink.clip(), sink.layout());
        let Some(area) = visible(*extent, clip, &mut layout, lanes, FEW) else { return };
        let first = Area::new(area.left..area.left + 256, area.top..area.top + AHEAD);
        layout.prefetch(first.intersect(area));
        // The columns between the first vector and the last are full, and so are the inner rows.
        let solid = area.left + lanes..area.left + ((area.width() - 1) & -lanes);
        let mut top = area.top;
        while top < area.bottom {
            // The rows of a band are all alike.
            let is_outer = top == down.pixels.start || top == down.pixels.end - 1;
            let band = if is_outer { 1 } else { BAND.min(down.pixels.end - 1 - top) };
            let (foot, height) = (area.bottom.min(top + band), down.share(top));
            let mut x = area.left;
            while x < area.right {
                if x == solid.start && !solid.is_empty() && !is_outer {
                    sink.fill(Area::new(solid.clone(), top..foot), AHEAD);
                    x = solid.end;
                }
                let share = across.shares::<L>(x) * L::Single::broadcast(height);
                let (coverage, mut y) = ((share + L::Single::splat(0.5)).to_ints(), top);
                sink.strip(
                    Area::new(x..clip.right.min(x + lanes), top..foot),
                    #[inline(always)]
                    || {
                        L::prefetch(layout.address(x, y + AHEAD));
                        y += 1;
                        coverage
                    },
                );
                x += lanes;
            }
            top = foot;
        }
    });
}
