//! Places a fixed canvas in the middle of a screen, enlarged by the largest whole factor that fits.

use core::ops::Range;

/// Sizes are a width and a height, and never 0.
#[derive(Clone, Copy)]
pub struct Letterbox {
    canvas: [usize; 2],
    screen: [usize; 2],
    /// At least 1, so a screen that is too small crops the canvas.
    factor: usize,
}

impl Letterbox {
    pub fn new(canvas: [usize; 2], screen: [usize; 2]) -> Self {
        let factor = (screen[0] / canvas[0]).min(screen[1] / canvas[1]).max(1);
        Self { canvas, screen, factor }
    }

    /// A point of the screen in the canvas's coordinates, which go on across the borders.
    pub fn to_canvas(self, (x, y): (f32, f32)) -> (f32, f32) {
        let along = |axis, at: f32| {
            let (shown, border) = self.along(axis);
            shown.start as f32 + (at - border as f32) / self.factor as f32
        };
        (along(0, x), along(1, y))
    }

    /// Draws the canvas on the screen, and leaves the borders as they are.
    pub fn enlarge(self, canvas: &[u32], screen: &mut [u32]) {
        let ((columns, left), (rows, top)) = (self.along(0), self.along(1));
        let target = left..left + columns.len() * self.factor;
        let sources = canvas.chunks_exact(self.canvas[0]).skip(rows.start).take(rows.len());
        let bands = screen[top * self.screen[0]..].chunks_exact_mut(self.factor * self.screen[0]);
        for (source, band) in sources.zip(bands) {
            let (first, others) = band.split_at_mut(self.screen[0]);
            let first = &mut first[target.clone()];
            widen(&source[columns.clone()], first, self.factor);
            for row in others.chunks_exact_mut(self.screen[0]) {
                row[target.clone()].copy_from_slice(first);
            }
        }
    }

    /// Along an axis, the canvas's pixels that are shown and the width of the border before them.
    fn along(self, axis: usize) -> (Range<usize>, usize) {
        let (canvas, screen) = (self.canvas[axis], self.screen[axis]);
        let shown = canvas.min(screen);
        let cropped = (canvas - shown) / 2;
        (cropped..cropped + shown, (screen - shown * self.factor) / 2)
    }
}

/// Fills `target` with each pixel of `source`, `factor` times over.
fn widen(source: &[u32], target: &mut [u32], factor: usize) {
    fn by<const FACTOR: usize>(source: &[u32], target: &mut [u32]) {
        let (runs, _) = target.as_chunks_mut();
        runs.iter_mut().zip(source).for_each(|(run, &pixel)| *run = [pixel; FACTOR]);
    }
    // Short runs are much quicker if the compiler knows their length.
    match factor {
        1 => by::<1>(source, target),
        2 => by::<2>(source, target),
        3 => by::<3>(source, target),
        4 => by::<4>(source, target),
        5 => by::<5>(source, target),
        6 => by::<6>(source, target),
        7 => by::<7>(source, target),
        8 => by::<8>(source, target),
        _ => target.chunks_exact_mut(factor).zip(source).for_each(|(run, &pixel)| run.fill(pixel)),
    }
}

#[cfg(test)]
mod tests {
    #[test]
    fn every_screen_pixel_shows_what_the_mouse_points_at() {
        let canvas: [u32; 15] = core::array::from_fn(|index| index as u32 + 1);
        for (width, height) in (1..=58).flat_map(|width| (1..=35).map(move |h| (width, h))) {
            let letterbox = super::Letterbox::new([5, 3], [width, height]);
            let mut screen = std::vec![0; width * height];
            letterbox.enlarge(&canvas, &mut screen);

            let factor = (2..99).rfind(|n| 5 * n <= width && 3 * n <= height).unwrap_or(1) as i32;
            let [left, top] =
                [width as i32 - 5 * factor, height as i32 - 3 * factor].map(|n| n / 2);
            for (index, &pixel) in screen.iter().enumerate() {
                let (x, y) = ((index % width) as i32, (index / width) as i32);
                let (column, row) = ((x - left).div_euclid(factor), (y - top).div_euclid(factor));
                let inside = (0..5).contains(&column) && (0..3).contains(&row);
                let expected = if inside { 1 + column + 5 * row } else { 0 };
                assert_eq!(pixel as i32, expected, "({x}, {y}) of {width}×{height}");
                let mouse = letterbox.to_canvas((x as f32, y as f32));
                assert_eq!((mouse.0.floor(), mouse.1.floor()), (column as f32, row as f32));
            }
        }
    }
}
