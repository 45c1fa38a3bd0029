//! Spans, for callers with a pixel format of their own.

use super::Receiver;
use crate::area::Area;
use crate::simd::{Lanes, Portable};

/// A run of pixels in one row that have the same coverage, from
/// [`Shape::for_each_span`](crate::Shape::for_each_span).
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Span {
    x: i32,
    y: i32,
    width: u32,
    coverage: u8,
}

impl Span {
    /// The column of the first pixel.
    pub const fn x(self) -> i32 {
        self.x
    }

    /// The row.
    pub const fn y(self) -> i32 {
        self.y
    }

    /// The number of pixels, at least 1.
    pub const fn width(self) -> u32 {
        self.width
    }

    /// How much of each pixel is in the shape, from 1 to 255.
    pub const fn coverage(self) -> u8 {
        self.coverage
    }
}

/// Cuts a rasterizer's output into spans.
pub(super) struct Spans<'a> {
    pub clip: Area,
    pub visit: &'a mut dyn FnMut(Span),
}

impl Receiver for Spans<'_> {
    fn fill(&mut self, area: Area, _next: i64) {
        let area = area.intersect(self.clip);
        if area.is_empty() {
            return;
        }
        for y in area.rows() {
            (self.visit)(Span {
                x: area.left as i32,
                y: y as i32,
                width: area.width() as u32,
                coverage: 255,
            });
        }
    }

    fn cover(&mut self, area: Area, coverage: &[u32]) {
        for (y, lanes) in area.rows().zip(coverage.chunks(Portable::N)) {
            let mut x = area.left as i32;
            for run in lanes[..area.width() as usize].chunk_by(|a, b| a == b) {
                if run[0] != 0 {
                    (self.visit)(Span {
                        x,
                        y: y as i32,
                        width: run.len() as u32,
                        coverage: run[0] as u8,
                    });
                }
                x += run.len() as i32;
            }
        }
    }
}
