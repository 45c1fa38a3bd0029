//! Runs of pixels on their way to a sink.
//!
//! They are gathered by code that is compiled once, and sent many at a time, so that their rows can
//! load together.

use crate::area::Area;
use crate::raster::Sink;
use crate::simd::{Ints, Lanes};

/// Runs of either kind that are held before they are sent.
const RUNS: usize = 32;
/// Likewise, partly covered pixels.
const PIXELS: usize = 256;

#[derive(Clone, Copy)]
struct Run {
    x: i32,
    y: i32,
    len: u32,
}

impl Run {
    #[inline(always)]
    fn area(self) -> Area {
        let x = i64::from(self.x);
        Area::run(x..x + i64::from(self.len), self.y.into())
    }
}

/// The runs gathered so far.
pub(super) struct Runs {
    solid: [Run; RUNS],
    solids: usize,
    partial: [Run; RUNS],
    partials: usize,
    /// Of the partial runs, one after another.
    coverage: [u32; PIXELS],
    pixels: usize,
}

impl Runs {
    /// Whether any pixel has some coverage.
    pub fn any(&self) -> bool {
        self.solids > 0 || self.coverage[..self.pixels].iter().any(|&coverage| coverage > 0)
    }

    #[inline(always)]
    pub fn send<L: Lanes>(&self, sink: &mut impl Sink<L>) {
        let (partial, mut coverage) = (&self.partial[..self.partials], &self.coverage[..]);
        for run in partial {
            sink.prefetch(run.x.into(), run.y.into());
            sink.prefetch(i64::from(run.x) + L::N as i64 - 1, run.y.into());
        }
        for run in &self.solid[..self.solids] {
            sink.fill(run.area(), 4);
        }
        for run in partial {
            let (Area { left, top, .. }, (values, rest)) =
                (run.area(), coverage.split_at(run.len as usize));
            coverage = rest;
            for (x, lanes) in (left..).step_by(L::N).zip(values.chunks(L::N)) {
                sink.strip(
                    Area::run(x..x + lanes.len() as i64, top),
                    #[inline(always)]
                    || L::Int::load_part(lanes),
                );
            }
        }
    }
}

/// Gathers pixels, all within [`Area::PLANE`], and passes them on whenever it is full.
pub(super) struct Gatherer<'a> {
    runs: Runs,
    send: &'a mut dyn FnMut(&Runs),
}

impl<'a> Gatherer<'a> {
    #[inline(always)]
    pub fn new(send: &'a mut dyn FnMut(&Runs)) -> Self {
        let none = [Run { x: 0, y: 0, len: 0 }; RUNS];
        Self {
            runs: Runs {
                solid: none,
                solids: 0,
                partial: none,
                partials: 0,
                coverage: [0; PIXELS],
                pixels: 0,
            },
            send,
        }
    }

    #[inline(always)]
    pub fn solid(&mut self, run: Area) {
        if self.runs.solids == RUNS {
            self.flush();
        }
        self.runs.solid[self.runs.solids] =
            Run { x: run.left as i32, y: run.top as i32, len: run.width() as u32 };
        self.runs.solids += 1;
    }

    #[inline(always)]
    pub fn partial(&mut self, x: i64, y: i64, coverage: u32) {
        if self.runs.partials == RUNS || self.runs.pixels == PIXELS {
            self.flush();
        }
        let runs = &mut self.runs;
        match runs.partial[..runs.partials].last_mut() {
            Some(last) if (last.area().right, last.y.into()) == (x, y) => last.len += 1,
            _ => {
                runs.partial[runs.partials] = Run { x: x as i32, y: y as i32, len: 1 };
                runs.partials += 1;
            }
        }
        runs.coverage[runs.pixels] = coverage;
        runs.pixels += 1;
    }

    pub fn flush(&mut self) {
        (self.send)(&self.runs);
        (self.runs.solids, self.runs.partials, self.runs.pixels) = (0, 0, 0);
    }
}
