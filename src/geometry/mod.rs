//! The mathematics of ellipses, in `f64`. Nothing here knows about pixels.
//!
//! Each module builds on those before it: [`oval`], [`position`], [`length`], [`region`],
//! [`dashes`] and [`boundary`]. The queries need only the first: [`nearest`], [`collision`] and
//! [`cast`].

mod boundary;
pub(crate) mod cast;
pub(crate) mod collision;
mod dashes;
mod extent;
mod length;
pub(crate) mod nearest;
mod oval;
mod position;
mod region;

pub(crate) use boundary::{Bend, Boundary, Curve, Pen, Piece};
pub(crate) use extent::Extent;
pub(crate) use oval::{Oval, Point};
pub(crate) use region::{Band, Part, Pattern, Region, Slice};
