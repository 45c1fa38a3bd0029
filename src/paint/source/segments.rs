//! Which two stops a pixel lies between, and how far from the one to the other.
//!
//! Segment i runs from stop i to stop i + 1. A pixel belongs to the last one that starts at or
//! before it, or else to the first, and its weight is clamped, which gives the end colours beyond
//! the ends. Two stops at one place are a segment that no pixel belongs to, unless it is at an end.

use super::Field;
use crate::paint::Gradient;
use crate::simd::{Floats, Ints, Lane, TABLE};

/// The weight of a segment's second stop, at that stop.
pub(super) const FULL: f64 = 65535.0;
/// A segment counts as at least this long, so that a step has a finite slope.
const SHORTEST: f64 = 1e-20;

pub(super) struct Segments<T> {
    field: Field<T>,
    count: usize,
    /// The measure at which each starts.
    starts: [T; TABLE],
    /// The weight that it gains for each unit of the measure.
    slopes: [T; TABLE],
}

/// Where a vector of pixels lies among the stops.
pub(super) struct Place<I> {
    /// Each pixel's segment, unless there is only one.
    pub segment: Option<I>,
    /// From 0 to [`FULL`].
    pub weight: I,
}

impl<T: Lane> Segments<T> {
    #[inline(always)]
    pub fn new(field: Field<T>, gradient: &Gradient) -> Self {
        let (stops, blank) = (gradient.stops(), [T::nearest(0.0); TABLE]);
        let mut segments = Self { field, count: stops.len() - 1, starts: blank, slopes: blank };
        for (i, pair) in stops.windows(2).enumerate().take(TABLE) {
            let [start, end] = [0, 1].map(|stop| segments.field.measure_of(pair[stop].0.get()));
            segments.starts[i] = start;
            segments.slopes[i] = T::nearest(FULL / (end.into() - start.into()).max(SHORTEST));
        }
        // The centre, and a sweep's whole first cap, are at exactly 0. They are past a step there.
        if stops[1].0.get() == 0.0 && stops[0].0.get() == 0.0 {
            segments.starts[0] = T::nearest(segments.starts[0].into() - SHORTEST).below();
        }
        segments
    }

    /// Of the pixels from (x, y) rightwards.
    #[inline(always)]
    pub fn place<F: Floats<Lane = T>>(&self, x: i64, y: i64) -> Place<F::Int> {
        let measure: F = self.field.measure(x, y);
        let (mut start, mut slope) = (F::broadcast(self.starts[0]), F::broadcast(self.slopes[0]));
        let mut segment = None;
        if self.count > 1 {
            let mut passed = F::splat(0.0);
            for &start in self.starts.iter().take(self.count).skip(1) {
                passed = measure.if_less(F::broadcast(start), passed, passed + F::splat(1.0));
            }
            let index = *segment.insert(passed.to_ints());
            (start, slope) = (F::lookup(&self.starts, index), F::lookup(&self.slopes, index));
        }
        Place { segment, weight: ((measure - start) * slope).clamp(0.0, FULL).to_ints() }
    }
}

impl<I: Ints> Place<I> {
    /// Each pixel's entry in a table over the segments.
    #[inline(always)]
    pub fn word(&self, table: &[u32; TABLE]) -> I {
        match self.segment {
            Some(index) => I::lookup(table, index),
            None => I::splat(table[0] as i32),
        }
    }

    /// As `word`.
    #[inline(always)]
    pub fn float<F: Floats<Int = I>>(&self, table: &[F::Lane; TABLE]) -> F {
        match self.segment {
            Some(index) => F::lookup(table, index),
            None => F::broadcast(table[0]),
        }
    }
}
