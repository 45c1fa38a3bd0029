//! One sink for all the receivers that are not worth a copy of every rasterizer.

use super::Sink;
use crate::area::Area;
use crate::simd::{Buffer, Lanes, MAX_LANES};
use crate::surface::Layout;

/// Rows of a strip that are passed on in one call.
const ROWS: usize = 16;

/// Takes pixels through a virtual call.
pub(crate) trait Receiver {
    /// As [`Sink::fill`].
    fn fill(&mut self, area: Area, next: i64);
    /// As [`Sink::strip`], with the rows' vectors one after another.
    fn cover(&mut self, area: Area, coverage: &[u32]);
    /// As [`Sink::load`].
    fn load(&mut self, _area: Area) {}
}

pub(crate) struct Indirect<'a> {
    pub receiver: &'a mut dyn Receiver,
    pub clip: Area,
    pub layout: Layout,
}

impl<L: Lanes> Sink<L> for &mut Indirect<'_> {
    #[inline(always)]
    fn clip(&self) -> Area {
        self.clip
    }

    #[inline(always)]
    fn layout(&self) -> Layout {
        self.layout
    }

    #[inline(always)]
    fn fill(&mut self, area: Area, next: i64) {
        self.receiver.fill(area, next);
    }

    #[inline(always)]
    fn load(&mut self, area: Area) {
        self.receiver.load(area);
    }

    #[inline(always)]
    fn strip(&mut self, mut area: Area, mut next_row: impl FnMut() -> L::Int) {
        while !area.is_empty() {
            let part = Area { bottom: area.bottom.min(area.top + ROWS as i64), ..area };
            let mut coverage = Buffer::<{ ROWS * MAX_LANES }>::new();
            for _ in part.rows() {
                coverage.push_vector::<L>(next_row());
            }
            self.receiver.cover(part, coverage.as_slice());
            area.top = part.bottom;
        }
    }
}
