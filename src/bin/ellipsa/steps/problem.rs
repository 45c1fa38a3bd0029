//! The ellipse that a student is given, and the names of its pixels.
//!
//! As in the textbooks, pixels are measured from the centre and y grows upwards. The centre is
//! added only where one is named.

use ellipsa::midpoint;

pub type Pixel = (i32, i32);

/// The ellipse to be walked.
#[derive(Clone, Copy)]
pub struct Problem {
    pub radii: [i32; 2],
    pub center: [i32; 2],
}

impl Problem {
    pub fn steps(self) -> midpoint::Steps {
        midpoint::steps(self.radii[0], self.radii[1])
    }

    /// A pixel with the centre added.
    pub fn place(self, (x, y): Pixel) -> (i64, i64) {
        let [cx, cy] = self.center.map(i64::from);
        (cx + i64::from(x), cy + i64::from(y))
    }

    /// A pixel with the centre added, as "(x, y)".
    pub fn name(self, pixel: Pixel) -> String {
        let (x, y) = self.place(pixel);
        format!("({x}, {y})")
    }

    /// 2ry²x and 2rx²y.
    pub fn terms(self, (x, y): Pixel) -> [i128; 2] {
        let [rx, ry] = self.radii.map(i128::from);
        [2 * ry * ry * i128::from(x), 2 * rx * rx * i128::from(y)]
    }
}
