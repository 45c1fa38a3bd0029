//! How far along a radial gradient a pixel is.

use crate::geometry::Oval;
use crate::math::{clamp, floor};
use crate::simd::{Floats, Ints};
use crate::surface::MAX_SIDE;

/// The map from a pixel's centre to the frame in which the gradient's rim is the unit circle.
pub(super) struct Radial {
    /// The column nearest the centre. Counting from it keeps the `f32` terms small.
    column: i64,
    /// For each axis: its value at (`column`, 0), and its change for a step in x and in y.
    axes: [[f64; 3]; 2],
}

impl Radial {
    pub fn new(rim: &Oval) -> Self {
        let column = floor(rim.center.x).clamp(0, MAX_SIDE as i64);
        let (x, y) = (column as f64 + 0.5 - rim.center.x, 0.5 - rim.center.y);
        let axes =
            [(rim.cos, rim.sin, rim.a), (-rim.sin, rim.cos, rim.b)].map(|(dx, dy, radius)| {
                // The limits here and in `distance` keep the squares within `f32`.
                let radius = radius.max(1e-9);
                [(x * dx + y * dy) / radius, dx / radius, dy / radius]
            });
        Self { column, axes }
    }

    /// From 0 at the centre to 1 at the rim and beyond, for the pixels from (x, y) rightwards.
    #[inline(always)]
    pub fn distance<F: Floats>(&self, x: i64, y: i64) -> F {
        let steps = F::from_ints(F::Int::ramp((x - self.column) as i32));
        let mut square = F::splat(0.0);
        for [base, per_x, per_y] in self.axes {
            let along =
                F::splat(clamp(base + y as f64 * per_y, -1e18, 1e18)) + steps * F::splat(per_x);
            square = square + along * along;
        }
        square.sqrt().min(F::splat(1.0))
    }
}
