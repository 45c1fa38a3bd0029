//! The mathematics of ellipses, in `f64`. Nothing here knows about pixels.

mod dashes;
mod length;
mod oval;
mod position;
mod region;
mod trace;

pub(crate) use oval::{Offset, Oval, Point};
pub(crate) use region::Region;
pub(crate) use trace::{Extent, Pen, Piece};
