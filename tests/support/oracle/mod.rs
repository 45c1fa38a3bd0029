//! Slow references, worked out from the definitions by other methods than the library's.

pub mod blend;
pub mod blur;
pub mod capsules;
pub mod curve;
pub mod dashes;
mod flat;
pub mod gradient;
pub mod hard;
pub mod plane;
pub mod region;
pub mod search;
pub mod sprite;

/// How far, in pixels, an oracle's approximation of an edge may lie from the true edge.
///
/// A pixel with three pixels' length of edge in it is then good to 0.08/255.
const TOLERANCE: f64 = 1e-4;
