//! What one measurement is of: a job, the extent of its shapes, and the way that they are drawn.

use std::fmt::{self, Display};

use super::workload::{Job, SEED, Scene, Size};

/// How large the shapes are.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Extent {
    /// A size class, by its largest diameter.
    Class(u32),
    /// Every shape has these radii.
    Radii([f64; 2]),
}

impl Extent {
    /// The largest diameter, in whole pixels.
    pub fn diameter(self) -> u32 {
        match self {
            Self::Class(pixels) => pixels,
            Self::Radii([rx, ry]) => (2.0 * rx.max(ry)).ceil() as u32,
        }
    }

    pub fn radii(self) -> Option<[f64; 2]> {
        match self {
            Self::Class(_) => None,
            Self::Radii(radii) => Some(radii),
        }
    }
}

impl Display for Extent {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::Class(pixels) => write!(f, "{pixels} px"),
            Self::Radii([rx, ry]) => write!(f, "radii {rx},{ry}"),
        }
    }
}

/// One job at one extent.
#[derive(Clone, Copy, PartialEq)]
pub struct Cell {
    pub job: Job,
    pub extent: Extent,
    /// How many shapes make a frame.
    pub shapes: usize,
}

impl Cell {
    pub fn is_anti_aliased(self) -> bool {
        !self.job.is_hard() && !self.job.aliased
    }

    /// Given radii keep the places, angles and colours of their size class.
    pub fn scene(self, canvas: (usize, usize)) -> Scene {
        let size = Size::new(self.extent.diameter(), self.shapes);
        let mut scene = Scene::new(self.job, size, canvas, SEED);
        if let Some([rx, ry]) = self.extent.radii() {
            for item in &mut scene.items {
                (item.rx, item.ry) = (rx as f32, ry as f32);
            }
        }
        scene
    }
}

/// The method of `Canvas` that is timed.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Call {
    Draw,
    Batch { threads: usize },
}

impl Call {
    pub fn name(self) -> &'static str {
        match self {
            Self::Draw => "draw",
            Self::Batch { .. } => "draw_batch",
        }
    }

    pub fn threads(self) -> usize {
        match self {
            Self::Draw => 1,
            Self::Batch { threads } => threads,
        }
    }
}

impl Display for Call {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let plural = if self.threads() == 1 { "" } else { "s" };
        write!(f, "{}, {} thread{plural}", self.name(), self.threads())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_shape_of_every_job_has_the_given_radii() {
        for &job in Job::ALL {
            let cell = Cell { job, extent: Extent::Radii([10.0, 15.0]), shapes: 7 };
            let radii: Vec<_> =
                cell.scene((99, 99)).items.iter().map(|it| [it.rx, it.ry]).collect();
            assert_eq!(radii, [[10.0, 15.0]; 7], "{}", job.name);
        }
    }
}
