//! Plotting points and their mirror images, with the clip checked once for each pair.

use core::marker::PhantomData;
use core::ops::Range;

use super::Surface;
use crate::area::Area;

impl Surface<'_> {
    /// A mirror about `middle` that stores `word`. There is none unless `middle` is in the clip.
    #[inline(always)]
    pub fn mirror(&mut self, middle: Area, word: u32) -> Option<Mirror<'_>> {
        let clip = self.clip;
        let axis = |middle: Range<i64>, clip: Range<i64>, step: usize| {
            Some(Axis {
                step,
                gap: usize::try_from(middle.end - middle.start - 1).ok()?.wrapping_mul(step),
                before: usize::try_from(middle.start - clip.start).ok()?,
                after: usize::try_from(clip.end - middle.end).ok()?,
            })
        };
        Some(Mirror {
            x: axis(middle.columns(), clip.columns(), 1)?,
            y: axis(middle.rows(), clip.rows(), self.stride)?,
            corner: self.address(middle.left, middle.top),
            word,
            surface: PhantomData,
        })
    }
}

/// Plots points in all four directions from a few middle pixels, where they are in the clip.
pub(crate) struct Mirror<'a> {
    /// The top left one of the middle pixels.
    corner: *mut u32,
    x: Axis,
    y: Axis,
    word: u32,
    surface: PhantomData<&'a mut [u32]>,
}

#[derive(Clone, Copy)]
struct Axis {
    /// The offset of one pixel along it.
    step: usize,
    /// The offset from the first middle pixel to the last.
    gap: usize,
    /// How many pixels of the clip lie on either side of the middle.
    before: usize,
    after: usize,
}

impl Mirror<'_> {
    /// Plots the points (i, `rows[i]`), then the points (`columns[i]`, i).
    #[inline(always)]
    pub fn plot(&mut self, rows: &[u32], columns: &[u32]) {
        self.plot_along(self.x, self.y, rows);
        self.plot_along(self.y, self.x, columns);
    }

    #[inline(always)]
    fn plot_along(&mut self, along: Axis, across: Axis, distances: &[u32]) {
        let (back, ahead) = (self.corner, self.corner.wrapping_add(along.gap));
        let (near, far) = (along.before.min(along.after), along.before.max(along.after));
        let (both, either) = (distances.len().min(near + 1), distances.len().min(far + 1));
        let steps = [along.step.wrapping_neg(), along.step];
        // SAFETY: the first `both` lines on each side are in the clip.
        unsafe { self.plot_lines([back, ahead], steps, across, &distances[..both]) };
        if both < either {
            let (start, step) =
                if along.before > along.after { (back, steps[0]) } else { (ahead, steps[1]) };
            let line = start.wrapping_add(step.wrapping_mul(both));
            // SAFETY: on the side with more room, the first `either` lines are in the clip.
            unsafe { self.plot_lines([line], [step], across, &distances[both..either]) };
        }
    }

    /// Plots each distance on a set of lines, which then move on by their steps.
    ///
    /// # Safety
    ///
    /// Whenever there is a distance left, `lines` must point to pixels of the clip that are level
    /// with the first middle pixel on the axis `across`.
    #[inline(always)]
    unsafe fn plot_lines<const LINES: usize>(
        &mut self,
        mut lines: [*mut u32; LINES],
        steps: [usize; LINES],
        across: Axis,
        distances: &[u32],
    ) {
        for &distance in distances {
            let distance = distance as usize;
            let offset = distance.wrapping_mul(across.step);
            for (room, offset) in [
                (across.before, offset.wrapping_neg()),
                (across.after, offset.wrapping_add(across.gap)),
            ] {
                if distance <= room {
                    for line in lines {
                        // SAFETY: the line is in the clip, and the distance along it keeps to it.
                        unsafe { *line.wrapping_add(offset) = self.word };
                    }
                }
            }
            for i in 0..LINES {
                lines[i] = lines[i].wrapping_add(steps[i]);
            }
        }
    }
}
