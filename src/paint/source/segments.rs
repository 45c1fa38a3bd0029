//! Which two stops a pixel lies between, and how far from the one to the other.
//!
//! Segment i runs from stop i to stop i + 1. A pixel's measure is first held between the outermost
//! stops, which gives the end colours beyond them. It then belongs to the last segment that starts
//! at or before it. Stops at one place are moved a last bit apart, so a step is a steep segment.

use super::Field;
use crate::math::clamp;
use crate::paint::gradient::{Gradient, MAX_STOPS};
use crate::simd::{Floats, Ints, Lane, TABLE};

/// The weight of a segment's second stop, at that stop.
pub(super) const FULL: f64 = 65535.0;
/// A segment is at least this long, so that its slope fits an `f32`.
const SHORTEST: f64 = 1e-20;

pub(super) struct Segments<T> {
    count: usize,
    /// The least measure and the greatest.
    limits: [T; 2],
    /// The measure at which each starts.
    starts: [T; TABLE],
    /// The weight that it gains for each unit of the measure.
    slopes: [T; TABLE],
}

/// Where a vector of pixels lies among the stops.
pub(in crate::paint) struct Place<I> {
    segment: Segment<I>,
    /// From 0 to [`FULL`].
    pub weight: I,
}

/// Each pixel's segment. The fewer there are, the quicker their entries are found.
#[derive(Clone, Copy)]
enum Segment<I> {
    Only,
    OfTwo(I),
    OfMany(I),
}

impl<T: Lane> Segments<T> {
    pub fn new(field: &Field<T>, gradient: &Gradient) -> Self {
        let (stops, [least, greatest]) = (gradient.stops(), field.range());
        let (mut starts, mut slopes) = ([T::nearest(0.0); TABLE], [T::nearest(0.0); TABLE]);
        let mut start = field.measure_of(stops[0].0.get());
        let mut low = start;
        for (segment, &(position, color)) in stops[1..].iter().enumerate() {
            let next = T::nearest(start + SHORTEST).above().into();
            let end = field.measure_of(position.get()).max(next);
            starts[segment] = T::nearest(start);
            // The mix of a colour with itself would vary in its last bit, which dither can show.
            let rise = if color == stops[segment].1 { 0.0 } else { FULL };
            slopes[segment] = T::nearest(rise / (end - start));
            start = end;
            // A sweep's whole first cap is at exactly 0, and counts as past a step there.
            if position.get() <= least {
                low = end;
            }
        }
        let limits = [least, greatest].map(|t| T::nearest(clamp(field.measure_of(t), low, start)));
        Self { count: stops.len() - 1, limits, starts, slopes }
    }

    #[inline(always)]
    pub fn place<F: Floats<Lane = T>>(&self, measure: F) -> Place<F::Int> {
        self.place_among(self.count, measure)
    }

    /// `count` is that of the segments. If it is a constant, it leaves no choice in a loop.
    #[inline(always)]
    pub fn place_among<F: Floats<Lane = T>>(&self, count: usize, measure: F) -> Place<F::Int> {
        let measure = measure.max(F::broadcast(self.limits[0])).min(F::broadcast(self.limits[1]));
        let (mut start, mut slope) = (F::broadcast(self.starts[0]), F::broadcast(self.slopes[0]));
        let mut segment = Segment::Only;
        if count == 2 {
            let border = F::broadcast(self.starts[1]);
            segment =
                Segment::OfTwo(measure.if_less(border, F::splat(0.0), F::splat(1.0)).to_ints());
            start = measure.if_less(border, start, border);
            slope = measure.if_less(border, slope, F::broadcast(self.slopes[1]));
        } else if count > 2 {
            let mut last = F::splat(0.0);
            for index in 1..MAX_STOPS - 1 {
                last =
                    measure.if_less(F::broadcast(self.starts[index]), last, F::splat(index as f64));
                if index + 1 >= count {
                    break;
                }
            }
            let index = last.to_ints();
            segment = Segment::OfMany(index);
            (start, slope) = (F::lookup(&self.starts, index), F::lookup(&self.slopes, index));
        }
        Place { segment, weight: ((measure - start) * slope).to_ints() }
    }
}

impl<I: Ints> Place<I> {
    /// Each pixel's entry in a table over the segments.
    #[inline(always)]
    pub fn word(&self, table: &[u32; TABLE]) -> I {
        match self.segment {
            Segment::Only => I::splat(table[0] as i32),
            Segment::OfTwo(index) => {
                I::splat(0).if_less(index, I::splat(table[1] as i32), I::splat(table[0] as i32))
            }
            Segment::OfMany(index) => I::lookup(table, index),
        }
    }

    /// As `word`.
    #[inline(always)]
    pub fn float<F: Floats<Int = I>>(&self, table: &[F::Lane; TABLE]) -> F {
        match self.segment {
            Segment::Only => F::broadcast(table[0]),
            Segment::OfTwo(index) | Segment::OfMany(index) => F::lookup(table, index),
        }
    }
}
