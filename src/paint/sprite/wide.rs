//! The tent of an image that has shrunk a long way, for one pixel at a time.
//!
//! Such pixels are few and each has many texels, so here the lanes run along a row of the image.
//! There is one copy, for the portable back end.
//!
//! Tents overlap by half along each axis, so an image is read about four times. But a shear that
//! leaves only a sliver puts most of the image under every pixel's tent. Those pixels make do with
//! [`SAMPLES`] texels that are scattered over it.

use core::ops::Range;

use super::axis::{Axis, Grid};
use crate::math::{ceil, floor, most};
use crate::simd::{Floats, Ints, Lanes, Portable};

type Int = <Portable as Lanes>::Int;
type Single = <Portable as Lanes>::Single;

/// So many random texels of black and white give their mean with a deviation of 1.3/255.
const SAMPLES: u32 = 1 << (2 * SIDE_BITS);
const SIDE_BITS: u32 = 7;

/// The most texels that a pixel reads in full, from how many the image has for each pixel.
pub(super) fn allowance(share: f64) -> u32 {
    ((16.0 * share) as u32).max(SAMPLES)
}

/// The weights along one axis.
struct Tent {
    /// The texels that have any.
    texels: Range<usize>,
    /// From the centre of the first of those.
    peak: f32,
    reach: f32,
}

impl Tent {
    fn new(axis: &Axis, position: u32) -> Self {
        let peak = f64::from(position as i32) / f64::from(1 << axis.bits) - 0.5;
        let (reach, size) = (f64::from(axis.reach), i64::from(axis.size));
        let first = (floor(peak - reach) + 1).clamp(0, size - 1);
        let texels = first as usize..ceil(peak + reach).clamp(first + 1, size) as usize;
        Self { texels, peak: (peak - first as f64) as f32, reach: axis.reach }
    }

    /// Of texels that are counted from the first. None is quite 0, so neither is a sum.
    #[inline(always)]
    fn weights(&self, texels: Int) -> Single {
        let offsets = Single::from_ints(texels) - Single::splat(self.peak);
        Floats::max(Single::splat(self.reach) - offsets.abs(), Single::splat(1e-9))
    }
}

/// For each lane, the weighted sums of a pixel's four bytes and the sum of the weights.
#[derive(Default)]
struct Sums([Single; 5]);

impl Sums {
    #[inline(always)]
    fn add(&mut self, texels: Int, weights: Single) {
        for (sum, shift) in self.0.iter_mut().zip([0, 8, 16, 24]) {
            *sum += Single::from_ints(texels.shift_right(shift) & Int::splat(255)) * weights;
        }
        self.0[4] += weights;
    }

    /// Adds up the lanes, in an order that every CPU keeps.
    #[inline(always)]
    fn add_to(self, totals: &mut [f64; 5]) {
        for (total, sum) in totals.iter_mut().zip(self.0) {
            let [a, b, c, d] = sum.to_array();
            *total += f64::from((a + b) + (c + d));
        }
    }
}

/// The colour at a position.
#[inline(never)]
pub(super) fn mean(grid: &Grid<'_>, allowance: u32, u: u32, v: u32) -> u32 {
    let tents = [Tent::new(&grid.axes[0], u), Tent::new(&grid.axes[1], v)];
    let is_affordable = tents[0].texels.len() * tents[1].texels.len() <= allowance as usize;
    let [sums @ .., weight] = if is_affordable { all(grid, &tents) } else { some(grid, &tents) };
    u32::from_le_bytes(sums.map(|sum| (sum / most(weight, f64::MIN_POSITIVE) + 0.5) as u8))
}

fn all(grid: &Grid<'_>, [across, down]: &[Tent; 2]) -> [f64; 5] {
    let (mut totals, width) = ([0.0; 5], across.texels.len());
    for (row, y) in (0..).zip(down.texels.clone()) {
        let (start, mut sums) = (y * grid.stride as usize + across.texels.start, Sums::default());
        let row_weight = down.weights(Int::splat(row));
        for done in (0..width).step_by(Portable::N) {
            let texels = grid.texels.cut(start + done..start + width).load::<Portable>();
            let (columns, none) = (Int::ramp(done as i32), Single::splat(0.0));
            let weights = across.weights(columns) * row_weight;
            let end = Single::splat(width as f32);
            sums.add(texels, Single::from_ints(columns).if_less(end, weights, none));
        }
        sums.add_to(&mut totals);
    }
    totals
}

/// One sample from a random place in each cell of a grid. A regular place would keep step with stripes.
fn some(grid: &Grid<'_>, tents: &[Tent; 2]) -> [f64; 5] {
    let (mut totals, mut sums) = ([0.0; 5], Sums::default());
    let corner = tents[1].texels.start * grid.stride as usize + tents[0].texels.start;
    for first in (0..SAMPLES as i32).step_by(Portable::N) {
        let cells = Int::ramp(first);
        let texel = |tent: &Tent, cell: Int, random: Int| {
            let share = cell.shift_left(16) | random & Int::splat(0xFFFF);
            let scale = tent.texels.len() as f32 / (1 << (SIDE_BITS + 16)) as f32;
            (Single::from_ints(share) * Single::splat(scale)).to_ints()
        };
        let (column, random) = (cells & Int::splat((1 << SIDE_BITS) - 1), scramble(cells));
        let columns = texel(&tents[0], column, random);
        let rows = texel(&tents[1], cells.shift_right(SIDE_BITS), random.shift_right(16));
        let indices = rows * Int::splat(grid.stride) + columns + Int::splat(corner as i32);
        let weights = tents[0].weights(columns) * tents[1].weights(rows);
        sums.add(grid.texels.gather::<Portable>(indices), weights);
    }
    sums.add_to(&mut totals);
    totals
}

/// A hash of each lane.
#[inline(always)]
fn scramble(mut lanes: Int) -> Int {
    for _ in 0..3 {
        lanes *= Int::splat(0x9E37_79B1_u32 as i32);
        lanes ^= lanes.shift_right(16) & Int::splat(0xFFFF);
    }
    lanes
}
