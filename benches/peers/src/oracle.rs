//! True coverage in f64, by a method that shares nothing with ellipsa's.
//!
//! The outline becomes a polygon so fine that it strays less than 0.0001 px from
//! the curve. Each side adds the signed area to its right within its own pixel,
//! and its whole height to the pixels beyond; a running sum along each row then
//! gives the coverage.
//!
//! A stroke lies between the curve moved out and moved in along its normals.
//! That holds while half the width is within the tightest radius of curvature,
//! as it is throughout the workload.
//!
//! A blur takes such coverage on a grid at least eight times as fine as σ, convolves its rows and
//! then its columns with the Gaussian, and averages the cells of each pixel.

use std::f64::consts::TAU;

use crate::workload::Item;

const SIDES: usize = 8192;

/// The coverage of a fill, row by row, on a square canvas that holds it.
pub fn fill(item: &Item, side: usize) -> Vec<f64> {
    inside_offset_curve(item, 0.0, side)
}

/// The coverage of a centred stroke, likewise.
pub fn stroke(item: &Item, width: f64, side: usize) -> Vec<f64> {
    let (least, most) = (item.rx.min(item.ry), item.rx.max(item.ry));
    assert!(f64::from(least * least / most) >= width / 2.0, "the inner curve crosses itself");
    let [outer, inner] = [0.5, -0.5].map(|share| inside_offset_curve(item, share * width, side));
    outer.iter().zip(inner).map(|(outer, inner)| outer - inner).collect()
}

/// The coverage of a blurred fill, likewise.
pub fn blur(item: &Item, sigma: f64, side: usize) -> Vec<f64> {
    let zoom = (8.0 / sigma).ceil() as usize;
    let [x, y, rx, ry] = [item.x, item.y, item.rx, item.ry].map(|length| length * zoom as f32);
    let (fine, sigma) = (side * zoom, sigma * zoom as f64);
    let reach = (5.0 * sigma).ceil() as usize;
    let weight = |tap: usize| (-0.5 * (tap.abs_diff(reach) as f64 / sigma).powi(2)).exp();
    let kernel: Vec<f64> = (0..=2 * reach).map(weight).collect();
    let sharp = fill(&Item { x, y, rx, ry, ..*item }, fine);
    let soft = blur_and_transpose(&blur_and_transpose(&sharp, fine, &kernel), fine, &kernel);
    let mut coverage = vec![0.0; side * side];
    for (index, share) in soft.iter().enumerate() {
        coverage[index / fine / zoom * side + index % fine / zoom] += share / (zoom * zoom) as f64;
    }
    coverage
}

fn blur_and_transpose(square: &[f64], side: usize, kernel: &[f64]) -> Vec<f64> {
    let (margin, total) = (vec![0.0; kernel.len() / 2], kernel.iter().sum::<f64>());
    let mut blurred = vec![0.0; square.len()];
    for (y, row) in square.chunks(side).enumerate() {
        for (x, near) in [&margin, row, &margin].concat().windows(kernel.len()).enumerate() {
            let sum: f64 = near.iter().zip(kernel).map(|(share, weight)| share * weight).sum();
            blurred[x * side + y] = sum / total;
        }
    }
    blurred
}

fn inside_offset_curve(item: &Item, offset: f64, side: usize) -> Vec<f64> {
    let [x, y, rx, ry, angle] = [item.x, item.y, item.rx, item.ry, item.angle].map(f64::from);
    let (turn_sin, turn_cos) = angle.sin_cos();
    let corner = |index: usize| {
        let (sin, cos) = (TAU * index as f64 / SIDES as f64).sin_cos();
        let along_normal = offset / (ry * cos).hypot(rx * sin);
        let (u, v) = ((rx + along_normal * ry) * cos, (ry + along_normal * rx) * sin);
        [x + u * turn_cos - v * turn_sin, y + u * turn_sin + v * turn_cos]
    };
    let corners: Vec<_> = (0..=SIDES).map(corner).collect();
    let mut coverage = vec![0.0; side * side];
    for ends in corners.windows(2) {
        add_side(&mut coverage, side, ends[0], ends[1]);
    }
    for row in coverage.chunks_mut(side) {
        for x in 1..side {
            row[x] += row[x - 1];
        }
    }
    coverage
}

/// Adds a side shorter than a pixel, cut where it enters another column or row.
fn add_side(changes: &mut [f64], stride: usize, from: [f64; 2], to: [f64; 2]) {
    let [first, second] = [0, 1].map(|axis| {
        let (from, to) = (from[axis], to[axis]);
        let border = from.max(to).floor();
        if border > from.min(to) { (border - from) / (to - from) } else { 0.0 }
    });
    for cut in [0.0, first.min(second), first.max(second), 1.0].windows(2) {
        let middle = cut[0].midpoint(cut[1]);
        let [x, y] = [0, 1].map(|axis| from[axis] + middle * (to[axis] - from[axis]));
        let rise = (from[1] - to[1]) * (cut[1] - cut[0]);
        let pixel = y as usize * stride + x as usize;
        changes[pixel] += rise * (1.0 - x.fract());
        changes[pixel + 1] += rise * x.fract();
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn item(x: f32, y: f32, rx: f32, ry: f32, angle: f32) -> Item {
        Item { x, y, rx, ry, angle, ..Item::default() }
    }

    #[test]
    fn a_turned_fill_matches_numerical_integration() {
        let integrated = [
            [94.5, 124.2, 28.2, 0.0, 0.0],
            [42.6, 223.5, 246.6, 109.9, 0.0],
            [0.0, 12.2, 119.4, 197.5, 35.0],
        ];
        let coverage = fill(&item(2.3, 1.6, 2.2, 0.7, 0.5), 6);
        for (row, wanted) in coverage.chunks(6).zip(integrated) {
            for (share, wanted) in row.iter().zip(wanted) {
                assert!((255.0 * share - wanted).abs() < 0.06, "{row:?}");
            }
        }
    }

    #[test]
    fn a_blur_keeps_the_ink_and_adds_its_variance_and_a_pixels() {
        let coverage = blur(&item(10.25, 9.5, 3.0, 3.0, 0.0), 1.0, 20);
        let ink: f64 = coverage.iter().sum();
        assert!((ink - 4.5 * TAU).abs() < 1e-3, "{ink}");
        let moment = |(index, share): (usize, &f64)| share * ((index % 20) as f64 - 9.75).powi(2);
        let variance = coverage.iter().enumerate().map(moment).sum::<f64>() / ink;
        // A disc's own is r²/4.
        assert!((variance - (2.25 + 1.0 + 1.0 / 12.0)).abs() < 1e-3, "{variance}");
    }

    #[test]
    fn a_strokes_ink_is_its_width_times_the_perimeter() {
        // An ellipse with radii 2 and 1 measures 9.688448 round.
        let ink: f64 = stroke(&item(24.3, 24.7, 20.0, 10.0, 1.0), 2.0, 50).iter().sum();
        assert!((ink - 2.0 * 96.88448).abs() < 1e-3, "{ink}");
    }
}
