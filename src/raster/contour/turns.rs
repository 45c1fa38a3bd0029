//! A short cut for the points of small [`Turn`]s: the round corners and caps of most shapes.
//!
//! They are the points that [`points`](super::points) would place. But a turn's angles follow from
//! its number of steps alone, so they are read from a table.

use core::f64::consts::{FRAC_PI_2, PI, SQRT_2};

use super::chords::{Fixed, Four, ONE, Recorder};
use super::points;
use crate::geometry::Turn;
use crate::math::most;

/// The most points between the ends. That is a corner of radius 5, or a cap of radius 1.7.
const POINTS: usize = 16;

/// For a quarter and for a half, and for each number of points: their ways from the start, in
/// fixed point, as shares of the turn's `radial` and of its `along`.
static SHARES: [Shares; 2] = [shares(FRAC_PI_2), shares(PI)];

type Shares = [[[[f32; 4]; POINTS / 4]; 2]; POINTS + 1];

/// How many steps a turn takes, if the table has that many.
#[inline(always)]
pub(super) fn steps(&Turn { radial, along, is_half, .. }: &Turn, coarsest: f64) -> Option<usize> {
    let speed = most(radial.x.abs() + along.x.abs(), radial.y.abs() + along.y.abs());
    let span = if is_half { PI } else { FRAC_PI_2 };
    let count = points::count_at(span, [radial.cross(along).abs(), 1.0, speed], coarsest);
    (count < POINTS as f64).then(|| points::whole(count).0)
}

/// Records a turn whose ends are given in fixed point.
#[inline(always)]
pub(super) fn record(recorder: &mut Recorder<'_>, turn: &Turn, ends: [Fixed; 2], steps: usize) {
    let (Turn { radial, along, .. }, [back, ahead]) =
        (turn, &SHARES[usize::from(turn.is_half)][steps - 1]);
    recorder.steps::<POINTS>(ends, steps, |first| {
        let (back, ahead) = (Four::from(back[first / 4]), Four::from(ahead[first / 4]));
        [
            back * radial.x as f32 + ahead * along.x as f32,
            back * radial.y as f32 + ahead * along.y as f32,
        ]
    });
}

const fn shares(span: f64) -> Shares {
    let (mut table, mut points) = ([[[[0.0; _]; _]; _]; _], 1);
    while points <= POINTS {
        let (step, mut point) = (span / (points as f64 + SQRT_2 - 1.0), 0);
        while point < points {
            let (cos, sin) = cos_sin((point as f64 + SQRT_2 / 2.0) * step);
            let ([back, ahead], scale) = (&mut table[points], 1.0 + step * step / 12.0);
            back[point / 4][point % 4] = ((cos * scale - 1.0) * ONE as f64) as f32;
            ahead[point / 4][point % 4] = (sin * scale * ONE as f64) as f32;
            point += 1;
        }
        points += 1;
    }
    table
}

/// The series of e^(i·angle), since `libm` cannot run at compile time.
const fn cos_sin(angle: f64) -> (f64, f64) {
    let (mut sum, mut power) = ((1.0, 0.0), 24);
    while power > 0 {
        let factor = angle / power as f64;
        (sum, power) = ((1.0 - sum.1 * factor, sum.0 * factor), power - 1);
    }
    sum
}

#[cfg(test)]
mod tests {
    use alloc::vec::Vec;

    use super::super::chords::{Chords, Room};
    use super::super::flatten::LEAST_ROOM;
    use super::super::points::{Precision, Steps};
    use super::*;
    use crate::area::Area;
    use crate::geometry::{Bend, Point};
    use crate::simd::Portable;

    fn recorded(record: impl FnOnce(&mut Recorder<'_>)) -> Vec<u32> {
        let (mut room, refuse) = (Room::<LEAST_ROOM, 1>::new(), &mut |_: &Chords<'_>| false);
        let mut recorder = room.recorder(Area::new(0..64, 0..64).into(), refuse);
        record(&mut recorder);
        let chords = recorder.finish().unwrap();
        [&chords.xs[chords.points()], &chords.ys[chords.points()]].concat()
    }

    #[test]
    fn the_table_gives_the_points_of_the_general_method() {
        let (mut random, mut lengths) = (fastrand::Rng::with_seed(1), 0u32);
        let (zero, ends) = (Point::new(0.0, 0.0), [[32 * ONE; 2], [40 * ONE; 2]]);
        for case in 0..2000 {
            let mut vector = || Point::new(random.f64() - 0.5, random.f64() - 0.5) * 12.0;
            let (radial, along, is_half) = (vector(), vector(), case % 2 == 0);
            let turn = Turn { ends: [zero; 2], radial, along, is_half };
            let Some(len) = steps(&turn, points::COARSEST) else { continue };
            lengths |= 1 << len;

            let bend = Bend { center: zero, radial, along, distance: 0.0, product: 1.0 };
            let (span, count) = (if is_half { PI } else { FRAC_PI_2 }, len as f64 - 1.0);
            let general = recorded(|recorder| {
                recorder.move_to(ends[0], len);
                let steps = Steps::new(&bend, zero, ends[0], span, count, Precision::Single);
                points::sample::<Portable>(recorder, &steps);
                recorder.chord_to(ends[1]);
            });
            let quick = recorded(|recorder| record(recorder, &turn, ends, len));
            assert_eq!(quick.len(), general.len(), "case {case}");
            assert!(quick.iter().zip(&general).all(|(a, b)| a.abs_diff(*b) <= 2), "case {case}");
        }
        assert_eq!(lengths, (4 << POINTS) - (1 << 4), "every length was tried");
    }
}
