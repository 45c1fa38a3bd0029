//! Opaque outlines, four pixels at a time.
//!
//! While the curve is flat, each column's nearest pixel is found outright, with a square root in
//! vectors. The steep part is the same on the transposed ellipse. The two parts overlap where the
//! slope is 1, so a few pixels are plotted twice, which an opaque colour does not show.

use core::ops::Range;

use super::{upright_box, walk};
use crate::area::Area;
use crate::math::{floor, sqrt};
use crate::raster::Sink;
use crate::shape::Hard;
use crate::simd::{Buffer, Floats, Ints, Lanes};

/// With axes under this, a crossing is either exactly on a midpoint or 1/(2A²B) > 2⁻³⁷ from it.
const LIMIT: u32 = 1 << 12;
/// So this, which is more than `f64` can be off by, sends ties outwards and changes nothing else.
const NUDGE: f64 = 1.0 / (1u64 << 38) as f64;
/// Rows to prefetch above the middle, and below it. Measured.
const EARLY_ROWS: i64 = 12;
/// A quadrant has at most √(A² + B²) / 2 points, and a few vectors more.
const POINTS: usize = LIMIT as usize * 3 / 4;

#[inline(always)]
pub(super) fn scan<L: Lanes>(shape: &Hard, sink: impl Sink<L>) {
    outline!(L, |shape, sink| {
        if plot(shape, &mut sink).is_none() {
            walk::scan(shape, sink);
        }
    });
}

/// Draws the outline, unless this method does not suit it.
#[inline(always)]
fn plot<L: Lanes>(shape: &Hard, sink: &mut impl Sink<L>) -> Option<()> {
    // A whole quadrant is worked out, so the ellipse should not be far larger than the clip.
    let clip = sink.clip();
    let limit = i64::from(LIMIT).min(8 * clip.width().max(clip.height()));
    if !((1..limit).contains(&shape.a.into()) && (1..limit).contains(&shape.b.into())) {
        return None;
    }
    // The pixels beside the tips are known at once, so they load while the square roots are taken.
    let area = upright_box(shape);
    for y in (shape.cy >> 1) - EARLY_ROWS..(shape.cy >> 1) + EARLY_ROWS {
        sink.prefetch(area.left + 1, y);
        sink.prefetch(area.right - 2, y);
    }
    let middle = |center: i64| center >> 1..((center + 1) >> 1) + 1;
    let mirror = sink.mirror(Area::new(middle(shape.cx), middle(shape.cy)))?;

    let (a, b) = (shape.a as i32, shape.b as i32);
    let mut points = Buffer::<POINTS>::new();
    let steep = flat_part::<L>(b, a, &mut points);
    let flat = flat_part::<L>(a, b, &mut points);
    mirror(&points.as_slice()[flat], &points.as_slice()[steep]);
    Some(())
}

/// Appends the row of each column where the curve is flat, in whole pixels from the middle column
/// and row, and says where they are.
#[inline(always)]
fn flat_part<L: Lanes>(a: i32, b: i32, points: &mut Buffer<POINTS>) -> Range<usize> {
    let (splat, float) = (L::Int::splat, L::Double::splat);
    let scale = float(f64::from(b) / f64::from(2 * a));
    let rounding = float(f64::from(1 - (b & 1)) / 2.0 + NUDGE / 2.0);
    // The slope is 1 at A² / √(A² + B²). Half a pixel further, the steep part takes over.
    let turn = floor(f64::from(a * a) / sqrt(f64::from(a * a + b * b)) + 1.001);
    let (start, columns) = (points.as_slice().len(), turn.min(a.into()) as usize / 2 + 1);

    let mut x = L::Double::from_ints(L::Int::ramp(0).shift_left(1) + splat(a & 1));
    for _ in 0..columns.div_ceil(L::N) {
        let root = (float((a * a).into()) - x * x).max(float(0.0)).sqrt();
        points.push_vector::<L>((root * scale + rounding).to_ints());
        x = x + float(2.0 * L::N as f64);
    }
    start..start + columns
}
