//! The mathematics of ellipses, in `f64`. Nothing here knows about pixels.
//!
//! Each module builds on those before it: [`oval`], [`position`], [`length`], [`region`],
//! [`dashes`] and [`boundary`].

mod boundary;
mod dashes;
mod extent;
mod length;
mod oval;
mod position;
mod region;

pub(crate) use boundary::{Bend, Boundary, Curve, Pen, Piece};
pub(crate) use extent::Extent;
pub(crate) use oval::{Oval, Point};
pub(crate) use region::{Band, Part, Pattern, Region, Slice};
