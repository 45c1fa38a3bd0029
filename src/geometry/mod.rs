//! The mathematics of ellipses, in `f64`. Nothing here knows about pixels.
//!
//! Each module builds on those before it: [`oval`], [`extent`], [`position`], [`length`], [`band`],
//! [`spacing`], [`region`], [`dashes`] and [`boundary`]. The queries need only the first:
//! [`nearest`], [`collision`] and [`cast`].

mod band;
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
mod spacing;

pub(crate) use band::{Band, Pattern};
pub(crate) use boundary::{Bend, Boundary, Curve, Pen, Piece};
pub(crate) use extent::Extent;
pub(crate) use oval::{Oval, Point};
pub(crate) use region::{Elliptic, Part, Region, Rounded, Slice, Straight};
