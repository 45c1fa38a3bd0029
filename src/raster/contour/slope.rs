//! The area under a long straight edge, a strip at a time, with no need for chords.
//!
//! In one column the edge has a width w, and falls evenly by `rise`. A row whose bottom is t below
//! the edge's highest point there is covered by
//!
//! ```text
//! w·(G(t) − G(t − rise)) / rise,    G(t) = h·(t − h/2),    h = t held between 0 and 1
//! ```

use super::cells::{Cells, FINER};
use super::chords::{BITS, Fixed, ONE};
use crate::simd::{Floats, Ints, Lanes};

/// A flatter edge is taken to rise this much in a column, so that the division is safe.
const LEAST_RISE: f64 = 1.0 / 1024.0;
/// More than that and rounding together, in fixed point.
const MARGIN: i32 = ONE / 256;

/// Adds the edge between two points near the tile, and marks its rows.
pub(super) type Slope = fn(&mut Cells<'_>, &[Fixed; 2]);

pub(super) fn slope<L: Lanes>(cells: &mut Cells<'_>, ends: &[Fixed; 2]) {
    outline!(L, |cells, ends| {
        let (splat, float, lanes) = (L::Int::splat, L::Single::splat, L::N as i32);
        let is_leftwards = ends[1][0] < ends[0][0];
        let [[left, left_y], [right, right_y]] =
            if is_leftwards { [ends[1], ends[0]] } else { *ends };
        // Heights are in pixels from the top of the left end's row.
        let (base, level) = (left_y >> BITS, (left_y & (ONE - 1)) as f32 / ONE as f32);
        let (run, drop) = ((right - left).max(1), right_y - left_y);
        let fall = drop as f32 / (run as f32 * ONE as f32);
        // The rows are found in integers, which is quicker.
        let gradient = (i64::from(drop) << 24) / i64::from(run);
        let y_at = |column: i32| {
            left_y
                + ((i64::from((column << BITS).max(left).min(right) - left) * gradient) >> 24)
                    as i32
        };
        let (height, stride) = (cells.height(), cells.stride());

        let mut column = (left >> BITS).max(cells.columns().start) & -lanes;
        while column < cells.columns().end && column << BITS < right {
            let (enters, leaves) = (y_at(column), y_at(column + lanes));
            let rows = [enters.min(leaves) - MARGIN, enters.max(leaves) + MARGIN + ONE];
            let [top, end] = rows.map(|y| (y >> BITS).max(0).min(height));
            cells.mark(top..end);

            let lines = L::Int::ramp(column).shift_left(BITS);
            let from = lines.max(splat(left)).min(splat(right)) - splat(left);
            let to = (lines + splat(ONE)).max(splat(left)).min(splat(right)) - splat(left);
            let width = if is_leftwards { from - to } else { to - from }.shift_left(FINER);
            let (from, to) = (
                L::Single::from_ints(from) * float(fall.into()),
                L::Single::from_ints(to) * float(fall.into()),
            );
            let rise = (to - from).abs().max(float(LEAST_RISE));
            let highest = (from + to - rise) * float(0.5) + float(level.into());
            let scale = L::Single::from_ints(width) / (rise + rise);

            let mut bottom = float((top - base + 1).into());
            let (mut pixels, pitch) = (cells.pixel(column, top), cells.pitch());
            let (all, mut index, mut above) = (cells.from(column, top), 0, splat(0));
            for _ in top..end {
                if pitch != 0 {
                    L::prefetch(pixels);
                }
                pixels = pixels.wrapping_add(pitch);
                let (t, late) = (bottom - highest, bottom - highest - rise);
                let (h, late_h) = (t.clamp(0.0, 1.0), late.clamp(0.0, 1.0));
                let part = ((h * (t + t - h) - late_h * (late + late - late_h)) * scale).to_ints();
                // Below the edge it must be exactly the width.
                let covered = late_h.to_ints().if_less(splat(1), part, width);
                let changes = &mut all[index..index + L::N];
                (L::Int::load(changes) + (covered - above)).store(changes);
                (above, bottom, index) = (covered, bottom + float(1.0), index + stride);
            }
            let changes = &mut all[index..index + L::N];
            (L::Int::load(changes) + (width - above)).store(changes);
            column += lanes;
        }
    });
}
