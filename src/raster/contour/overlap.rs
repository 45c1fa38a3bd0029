//! Counting each point once where round caps cross themselves.
//!
//! Signed area counts a point as often as the boundary winds round it. Holding a pixel's sum to
//! full mends that, unless the pixel has both bare points and points wound twice. That takes more
//! than one edge, so the chords are listed pixel by pixel, and where they are not one simple chain
//! the pixel is cut into upright slabs in which no two of them cross. The chords give the winding
//! in each part up to a constant, and the pixel's sum gives the constant.

use core::mem::replace;

use super::cells::{BITS, Cells, ONE};
use super::deposit::BREAK;
use crate::area::Area;
use crate::geometry::{Folds, Point};
use crate::simd::Buffer;

/// The most cells in a tile.
pub(super) const CELLS: usize = 7168;
const CHORDS: usize = 1280;
/// The most entries in all the pixels' lists.
const LINKS: usize = 2560;
/// A pixel with more chords than this keeps its sum.
const EDGES: usize = 256;

/// A list's head holds its last link, counted from 1, and the four ways that its chords run.
const LINK: u16 = 0x0FFF;
const WAYS: u16 = !LINK;

pub(super) struct Overlaps {
    folds: Folds,
    tile: Area,
    /// Each chord's x and y at its start and at its end.
    chords: Buffer<{ 4 * CHORDS }>,
    /// A chord in the upper half, and the link before it in the lower.
    links: Buffer<LINKS>,
    /// Two heads to a lane.
    heads: Buffer<{ CELLS / 2 }>,
    /// The pixels whose chords run all four ways, or are not one chain.
    doubtful: Buffer<{ LINKS / 2 }>,
    /// Where the last chord ends.
    last: [i32; 2],
    pub overflowed: bool,
}

impl Overlaps {
    #[inline(always)]
    pub fn new(folds: Folds) -> Self {
        let (chords, links, heads, doubtful) =
            (Buffer::new(), Buffer::new(), Buffer::new(), Buffer::new());
        Self {
            folds,
            tile: Area::EMPTY,
            chords,
            links,
            heads,
            doubtful,
            last: [0; 2],
            overflowed: false,
        }
    }

    /// Moves on to a tile, unless the folds keep clear of it.
    pub fn start(&mut self, tile: Area) -> Option<&mut Self> {
        let half = Point::new(tile.width() as f64, tile.height() as f64) * 0.5;
        let center = Point::new(tile.left as f64, tile.top as f64) + half;
        (self.tile, self.overflowed) = (tile, false);
        self.chords.truncate(0);
        self.links.truncate(0);
        self.heads.truncate(0);
        self.doubtful.truncate(0);
        self.folds.are_near(center, half.length() + 2.0).then(|| {
            self.heads.push_zeros(((tile.width() * tile.height()) as usize).div_ceil(2));
            self
        })
    }

    /// Lists the chords between these points.
    pub fn collect(&mut self, xs: &[u32], ys: &[u32]) {
        let (width, height) = (self.tile.width() as i32, self.tile.height() as i32);
        let corner = Point::new(self.tile.left as f64, self.tile.top as f64);
        for (xs, ys) in xs.windows(2).zip(ys.windows(2)).filter(|(_, ys)| ys[1] & BREAK == 0) {
            let chord = [xs[0], ys[0] & !BREAK, xs[1], ys[1]];
            let [x0, y0, x1, y1] =
                [chord[0] as i32, chord[1] as i32, chord[2] as i32, chord[3] as i32];
            let columns = (x0.min(x1) >> BITS).max(0)..((x0.max(x1) >> BITS) + 1).min(width);
            let rows = (y0.min(y1) >> BITS).max(0)..((y0.max(y1) >> BITS) + 1).min(height);
            let pixel = corner + Point::new(columns.start.into(), rows.start.into());
            if columns.is_empty() || rows.is_empty() || !self.folds.are_near(pixel, 4.0) {
                continue;
            }
            if self.chords.len() == 4 * CHORDS || self.links.len() + 4 > LINKS {
                self.overflowed = true;
                return;
            }
            let index = self.chords.len() as u32 / 4;
            let goes_on = replace(&mut self.last, [x1, y1]) == [x0, y0];
            for value in chord {
                self.chords.push_lane(value);
            }
            let ways =
                (if x0 < x1 { 0x1000 } else { 0x2000 }) | if y0 < y1 { 0x4000 } else { 0x8000 };
            let first = (rows.start * width + columns.start) as usize;
            self.link(first, index, ways, goes_on);
            let (is_wide, is_tall) = (columns.len() > 1, rows.len() > 1);
            if is_wide | is_tall {
                let step = if is_wide { 1 } else { width as usize };
                self.link(first + step, index, ways, goes_on);
            }
            if is_wide & is_tall {
                self.link(first + width as usize, index, ways, goes_on);
                self.link(first + width as usize + 1, index, ways, goes_on);
            }
        }
    }

    #[inline(always)]
    fn link(&mut self, pixel: usize, chord: u32, mut ways: u16, goes_on: bool) {
        let head: &mut u16 = &mut bytemuck::cast_slice_mut(self.heads.as_mut_slice())[pixel];
        if *head != 0 {
            let previous = self.links.as_slice()[usize::from(*head & LINK) - 1] >> 16;
            ways |= if goes_on && previous + 1 == chord { *head & WAYS } else { WAYS };
            if ways == WAYS && *head & WAYS != WAYS {
                self.doubtful.push_lane(pixel as u32);
            }
        }
        self.links.push_lane(chord << 16 | u32::from(*head & LINK));
        *head = ways | self.links.len() as u16;
    }

    /// Takes out of the cells what they count more than once.
    pub fn correct(&self, cells: &mut Cells<'_>) {
        let heads: &[u16] = bytemuck::cast_slice(self.heads.as_slice());
        let mut edges = [Edge::default(); EDGES];
        for &pixel in self.doubtful.as_slice() {
            let width = self.tile.width() as u32;
            let (x, y) = (i64::from(pixel % width), i64::from(pixel / width));
            let center =
                Point::new((self.tile.left + x) as f64 + 0.5, (self.tile.top + y) as f64 + 0.5);
            let sum = cells.sum(x, y);
            if sum < ONE / 1024 || !self.folds.are_near(center, 1.0) {
                continue;
            }
            let Some(count) = self.edges(heads[pixel as usize] & LINK, [x, y], &mut edges) else {
                continue;
            };
            let excess = (excess(&mut edges[..count], sum as f32 / ONE as f32) * ONE as f32) as i32;
            cells.add(x, y, -excess);
            cells.add(x, y + 1, excess);
        }
    }

    /// Cuts a list's chords to the pixel, and counts the edges that this makes, if they fit.
    fn edges(&self, mut link: u16, pixel: [i64; 2], edges: &mut [Edge; EDGES]) -> Option<usize> {
        let mut count = 0;
        while link != 0 {
            let entry = self.links.as_slice()[usize::from(link) - 1];
            let chord = &self.chords.as_slice()[4 * (entry >> 16) as usize..][..4];
            let at = |i: usize| (chord[i] as i32 - pixel[i % 2] as i32 * ONE) as f32 / ONE as f32;
            let (mut upper, mut lower, mut sign) = ([at(0), at(1)], [at(2), at(3)], 1);
            if upper[1] > lower[1] {
                (upper, lower, sign) = (lower, upper, -1);
            }
            link = entry as u16;
            let run = (lower[0] - upper[0]) / (lower[1] - upper[1]);
            let at_height = |y: f32| [upper[0] + (y - upper[1]) * run, y];
            let from = if upper[1] < 0.0 { at_height(0.0) } else { upper };
            let to = if lower[1] > 1.0 { at_height(1.0) } else { lower };
            // What goes on above the pixel winds as if it ran along the top, out to the right.
            let above = if upper[1] < 0.0 { [1.0, 0.0] } else { from };
            for edge in [Edge::new(from, to, sign), Edge::new(above, from, sign)] {
                if edge.left < edge.right {
                    *edges.get_mut(count)? = edge;
                    count += 1;
                }
            }
        }
        Some(count)
    }
}

/// A chord within a pixel, which changes the winding below it by `sign`.
#[derive(Clone, Copy, Default)]
struct Edge {
    left: f32,
    right: f32,
    /// Its y at `left`.
    y: f32,
    slope: f32,
    sign: i32,
}

impl Edge {
    #[inline(always)]
    fn new(from: [f32; 2], to: [f32; 2], sign: i32) -> Self {
        let (from, to, sign) = if from[0] < to[0] { (from, to, sign) } else { (to, from, -sign) };
        let (left, right) = (from[0].clamp(0.0, 1.0), to[0].clamp(0.0, 1.0));
        let slope = (to[1] - from[1]) / (to[0] - from[0]);
        Self { left, right, y: from[1] + (left - from[0]) * slope, slope, sign }
    }

    #[inline(always)]
    fn at(&self, x: f32) -> f32 {
        self.y + (x - self.left) * self.slope
    }
}

/// Windings within a pixel are told apart over this range.
const LEVELS: usize = 16;

/// By how much a pixel's signed area exceeds the area that is wound at all.
fn excess(edges: &mut [Edge], sum: f32) -> f32 {
    edges.sort_unstable_by(|a, b| a.left.total_cmp(&b.left));
    let mut areas = [0.0; LEVELS];
    // The edges before `first` have ended, and those from `next` on have not begun.
    let (mut x, mut first, mut next) = (0.0, 0, 0);
    while x < 1.0 {
        next += edges[next..].iter().take_while(|edge| edge.left <= x).count();
        let mut end = edges.get(next).map_or(1.0, |edge| edge.left);
        for i in first..next {
            if edges[i].right <= x {
                edges.swap(first, i);
                first += 1;
            } else if edges[i].right < end {
                end = edges[i].right;
            }
        }
        x = slab(&mut edges[first..next], x, end, &mut areas);
    }
    let mut local = 0.0;
    for (index, area) in areas.iter().enumerate() {
        local += index as f32 * area;
    }
    // The level at which the winding is 0.
    let lowest = (local - sum + 1024.5) as i32 - 1024;
    let bare: f32 = areas.iter().take((lowest + 1).max(0) as usize).sum();
    let twice: f32 = areas.iter().skip((lowest + 2).max(0) as usize).sum();
    if twice == 0.0 { 0.0 } else { sum - (1.0 - bare) }
}

/// Adds up the area at each level from `x` towards `end`, as far as no edges cross. Returns how far.
#[inline(always)]
fn slab(edges: &mut [Edge], x: f32, mut end: f32, areas: &mut [f32; LEVELS]) -> f32 {
    /// Edges may cross within this much of the slab's start.
    const THINNEST: f32 = 1.0 / 8192.0;
    let probe = (x + THINNEST).min(end);
    for i in 1..edges.len() {
        let mut j = i;
        while j > 0 && edges[j - 1].at(probe) > edges[j].at(probe) {
            edges.swap(j - 1, j);
            j -= 1;
        }
    }
    for pair in edges.windows(2) {
        let late = pair[0].at(end) - pair[1].at(end);
        if late > THINNEST {
            let early = pair[1].at(probe) - pair[0].at(probe);
            end = probe + (end - probe) * (early / (early + late));
        }
    }
    let (mut level, mut y) = (LEVELS / 2, 0.0);
    for edge in edges.iter() {
        let lower = edge.at((x + end) / 2.0);
        areas[level % LEVELS] += (lower - y) * (end - x);
        (level, y) = (level.wrapping_add_signed(edge.sign as isize), lower);
    }
    areas[level % LEVELS] += (1.0 - y) * (end - x);
    end
}
