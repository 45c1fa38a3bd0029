//! The plain two-region midpoint loop that a hobby engine would write, in
//! integers, with each row of a fill stored once by `slice::fill`.

use super::xrgb;
use crate::workload::Scene;
use crate::workload::job::Form;

pub fn draw(scene: &Scene, pixels: &mut [u32]) {
    let (width, height) = (scene.width as i32, scene.height as i32);
    if scene.job.form == Form::PixelOutline {
        for item in &scene.items {
            let ([cx, cy, rx, ry], color) = (item.whole(), xrgb(item.color));
            walk(rx, ry, |x, y, _| {
                for (x, y) in
                    [(cx - x, cy - y), (cx + x, cy - y), (cx - x, cy + y), (cx + x, cy + y)]
                {
                    if (0..width).contains(&x) && (0..height).contains(&y) {
                        pixels[(y * width + x) as usize] = color;
                    }
                }
            });
        }
    } else {
        for item in &scene.items {
            let ([cx, cy, rx, ry], color) = (item.whole(), xrgb(item.color));
            walk(rx, ry, |x, y, ends_row| {
                if ends_row {
                    let (left, right) = ((cx - x).max(0), (cx + x + 1).min(width));
                    for y in [cy - y, cy + y] {
                        if (0..height).contains(&y) && left < right {
                            pixels[(y * width + left) as usize..(y * width + right) as usize]
                                .fill(color);
                        }
                    }
                }
            });
        }
    }
}

/// Visits one quadrant's points, saying whether each is the last of its row.
/// The decision values are four times the textbook's, which makes them whole.
#[inline(always)]
fn walk(rx: i32, ry: i32, mut visit: impl FnMut(i32, i32, bool)) {
    let (rx2, ry2) = (i64::from(rx).pow(2), i64::from(ry).pow(2));
    let (mut x, mut y) = (0, ry);
    let (mut dx, mut dy) = (0, 8 * rx2 * i64::from(ry));

    let mut decision = 4 * ry2 - 4 * rx2 * i64::from(ry) + rx2;
    while dx < dy {
        visit(x, y, decision >= 0);
        x += 1;
        dx += 8 * ry2;
        if decision >= 0 {
            y -= 1;
            dy -= 8 * rx2;
            decision -= dy;
        }
        decision += dx + 4 * ry2;
    }

    decision = ry2 * i64::from(2 * x + 1).pow(2) + 4 * rx2 * (i64::from(y - 1).pow(2) - ry2);
    while y >= 0 {
        visit(x, y, true);
        y -= 1;
        dy -= 8 * rx2;
        if decision <= 0 {
            x += 1;
            dx += 8 * ry2;
            decision += dx;
        }
        decision += 4 * rx2 - dy;
    }
}

#[cfg(test)]
mod tests {
    #[test]
    fn the_walk_is_the_textbooks() {
        for (rx, ry) in [(8, 6), (10, 15), (2, 4), (256, 128)] {
            let mut points = Vec::new();
            super::walk(rx, ry, |x, y, _| points.push((x, y)));
            let steps = ellipsa::midpoint::steps(rx, ry).map(|step| (step.x(), step.y()));
            assert_eq!(points, steps.collect::<Vec<_>>());
        }
    }
}
