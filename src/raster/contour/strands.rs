//! The chords near one view of the union, as *strands*: chains of them that run one way in x.

use core::ops::Range;

use super::chords::{Chords, Fixed};
use crate::simd::Buffer;

const POINTS: usize = 2048;
pub(super) const STRANDS: usize = 256;

/// More than any winding. The view's top adds it and its foot takes it away, so a point is in both
/// the view and the shape if it is wound more often than this.
pub(super) const HEAVY: i32 = 1 << 30;

#[derive(Clone, Copy)]
pub(super) struct Strand {
    /// The indices of its leftmost point and its rightmost.
    pub first: u16,
    pub last: u16,
    /// What it adds to the winding below it. It is negative if the boundary runs leftwards.
    pub weight: i32,
    /// Its least y and its greatest.
    pub heights: [i32; 2],
}

pub(super) struct Strands {
    size: Fixed,
    points: Buffer<POINTS, Fixed>,
    strands: Buffer<STRANDS, Strand>,
    /// What the edges that pass above all of the view add to the winding.
    above: i32,
    /// Which way in x the strand that is being gathered runs, and the index of its start.
    open: Option<(i32, usize)>,
}

impl Strands {
    #[inline(always)]
    pub fn new() -> Self {
        Self { size: [0; 2], points: Buffer::new(), strands: Buffer::new(), above: 0, open: None }
    }

    /// Starts afresh on a view of this size, with its top and its foot.
    pub fn start(&mut self, size @ [width, height]: Fixed) {
        (self.size, self.above, self.open) = (size, 0, None);
        self.points.truncate(0);
        self.strands.truncate(0);
        for (y, first, weight) in [(0, 0, HEAVY), (height, 2, -HEAVY)] {
            self.points.push([0, y]);
            self.points.push([width, y]);
            self.strands.push(Strand { first, last: first + 1, weight, heights: [y; 2] });
        }
    }

    /// It fails if there is no room.
    pub fn add(&mut self, chords: &Chords<'_>) -> Option<()> {
        let (size, Range { start: mut i, end }) = (self.size, chords.points());
        let is_inside = |[x, y]: Fixed| (0..size[0]).contains(&x) && (0..size[1]).contains(&y);
        while i < end {
            let (mut from, mut to) = (chords.point(i - 1), chords.point(i));
            let way = to[0].wrapping_sub(from[0]).signum();
            if chords.is_joined(i) {
                self.add_edge(from, to)?;
            }
            // Most chords just go on from the last, within the view.
            if chords.is_joined(i) && is_inside(to) && self.ends_at(to, way) {
                loop {
                    (from, to) = (to, chords.point(i + 1));
                    if !(chords.is_joined(i + 1) && is_inside(to) && (to[0] - from[0]) * way > 0) {
                        break;
                    }
                    (self.points.room() > 0).then(|| self.points.push(to))?;
                    i += 1;
                }
            }
            i += 1;
        }
        chords.lines.iter().try_for_each(|&[from, to]| self.add_edge(from, to))
    }

    /// Gives the points, the strands in the order that they start, and the winding above them all.
    pub fn finish(&mut self) -> (Points<'_>, &[Strand], i32) {
        self.close();
        let (points, strands) = (self.points.as_slice(), self.strands.as_mut_slice());
        // There are few, and a library sort is long to compile.
        for next in 1..strands.len() {
            let start = |strand: &Strand| points[usize::from(strand.first)][0];
            let place =
                strands[..next].partition_point(|other| start(other) <= start(&strands[next]));
            let strand = strands[next];
            strands.copy_within(place..next, place + 1);
            strands[place] = strand;
        }
        (Points(points), strands, self.above)
    }

    #[inline(always)]
    fn add_edge(&mut self, mut from: Fixed, mut to: Fixed) -> Option<()> {
        let ([width, height], way) = (self.size, (to[0] - from[0]).signum());
        let (left, right) = (from[0].min(to[0]), from[0].max(to[0]));
        if way == 0 || right <= 0 || left >= width || from[1].min(to[1]) > height {
            return Some(());
        }
        let is_above = from[1].max(to[1]) < 0;
        if is_above && left <= 0 && right >= width {
            self.above += way;
            return Some(());
        }
        if is_above {
            // Its height does not matter, so a chain of such edges is one.
            (from[1], to[1]) = (i32::MIN / 2, i32::MIN / 2);
        }
        if !self.ends_at(from, way) {
            self.close();
            (self.points.room() > 1 && self.strands.room() > 0).then_some(())?;
            self.open = Some((way, self.points.len()));
            self.points.push(from);
        } else if is_above {
            let last = self.points.len() - 1;
            self.points.truncate(last);
        }
        (self.points.room() > 0).then(|| self.points.push(to))
    }

    /// Whether the strand that is being gathered runs this way, and has come to this point.
    #[inline(always)]
    fn ends_at(&self, point: Fixed, way: i32) -> bool {
        self.open.is_some_and(|open| open.0 == way) && self.points.as_slice().last() == Some(&point)
    }

    fn close(&mut self) {
        let Some((weight, first)) = self.open.take() else { return };
        let points = &mut self.points.as_mut_slice()[first..];
        if weight < 0 {
            points.reverse();
        }
        let heights = points
            .iter()
            .fold([i32::MAX, i32::MIN], |[top, foot], &[_, y]| [top.min(y), foot.max(y)]);
        let (first, last) = (first as u16, (first + points.len() - 1) as u16);
        self.strands.push(Strand { first, last, weight, heights });
    }
}

/// The points of all the strands, each from left to right. A chord is named by its first.
#[derive(Clone, Copy)]
pub(super) struct Points<'a>(&'a [Fixed]);

impl Points<'_> {
    #[inline(always)]
    pub fn at(self, at: u16) -> Fixed {
        self.0[usize::from(at)]
    }

    #[inline(always)]
    pub fn x(self, at: u16) -> i32 {
        self.0[usize::from(at)][0]
    }

    #[inline(always)]
    pub fn chord(self, at: u16) -> [Fixed; 2] {
        [self.0[usize::from(at)], self.0[usize::from(at) + 1]]
    }

    /// The point, this or a later one, that starts the strand's chord just right of `x`.
    #[inline(always)]
    pub fn advanced(self, mut at: u16, x: i32) -> u16 {
        while self.x(at + 1) <= x {
            at += 1;
        }
        at
    }

    /// The y of a chord in the middle of the step from `x`.
    #[inline(always)]
    pub fn height(self, at: u16, x: i32) -> f64 {
        self.y(at, f64::from(x) + 0.5)
    }

    #[inline(always)]
    pub fn y(self, at: u16, x: f64) -> f64 {
        let [[x0, y0], [x1, y1]] = self.chord(at);
        f64::from(y0) + f64::from(y1 - y0) * ((x - f64::from(x0)) / f64::from(x1 - x0))
    }
}
