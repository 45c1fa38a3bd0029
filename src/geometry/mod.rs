//! The mathematics of ellipses, in `f64`. Nothing here knows about pixels.

mod curve;
mod dashes;
mod length;
mod oval;
mod pen;
mod position;
mod region;
mod stroke;
mod trace;

pub(crate) use oval::{Offset, Oval, Point};
pub(crate) use pen::{Extent, Pen, Piece};
pub(crate) use region::Region;
