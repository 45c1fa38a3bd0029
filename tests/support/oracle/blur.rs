//! A slow convolution. The region is cut into cells that are full, or so small that the kernel
//! hardly changes across them, and each gives its area to every pixel.

use std::f64::consts::{PI, SQRT_2};

use ellipsa::Rect;

use super::plane::{Cell, Point};
use crate::support::picture::{Pixel, grown};

pub struct Convolution {
    sigma: f64,
    /// With the share of each that is in the region.
    cells: Vec<(Cell, f64)>,
}

/// The part of the plane that matters to a window's pixels.
pub fn reach(window: Rect, sigma: f32) -> Rect {
    grown(window, (4.5 * sigma).ceil() as u32)
}

impl Convolution {
    /// `area` gives the region's area in a cell. It is valid within the window.
    pub fn new(area: &dyn Fn(Cell) -> f64, sigma: f32, window: Rect) -> Self {
        let (mut open, sigma) = (vec![Cell::from(reach(window, sigma))], f64::from(sigma));
        // An edge in a cell of side c errs by c²/8 times the kernel's slope: here, 0.1/255.
        let steepest = (0.4 / sigma).min(0.25 / (sigma * sigma));
        let (smallest, mut cells) = ((3.2e-3 / steepest).sqrt().max(0.01), Vec::new());
        while let Some(cell) = open.pop() {
            let share = area(cell) / cell.area();
            let is_small = 2.0 * cell.half.x.max(cell.half.y) <= smallest;
            if share > 1.0 - 1e-7 || (is_small && share > 0.0) {
                cells.push((cell, share));
            } else if share > 1e-7 {
                open.extend(cell.halves());
            }
        }
        Self { sigma, cells }
    }

    /// A pixel's value, in steps of 1/255.
    pub fn coverage(&self, pixel: Pixel) -> f64 {
        let center = Point::center_of(pixel);
        let light = self.cells.iter().map(|&(cell, share)| {
            let away = cell.center - center;
            share * self.weight(away.x, cell.half.x) * self.weight(away.y, cell.half.y)
        });
        255.0 * light.sum::<f64>()
    }

    /// The light that an interval, this far from a pixel's middle, gives to the pixel's width.
    fn weight(&self, away: f64, half: f64) -> f64 {
        if away.abs() > half + 0.5 + 5.0 * self.sigma {
            return 0.0;
        }
        let twice_integrated = |x: f64| {
            let u = x / self.sigma;
            x * libm::erfc(-u / SQRT_2) / 2.0
                + self.sigma * (-u * u / 2.0).exp() / (2.0 * PI).sqrt()
        };
        let up_to = |x: f64| twice_integrated(x + 0.5) - twice_integrated(x - 0.5);
        up_to(away + half) - up_to(away - half)
    }
}
