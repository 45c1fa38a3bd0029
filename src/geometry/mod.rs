//! The mathematics of ellipses, in `f64`. Lengths are in pixels, but nothing here knows their grid.
//!
//! An ellipse's *tips* are the ends of its longer axis. Each module builds on those before it:
//! [`oval`], [`extent`], [`nearest`], [`position`], [`length`], [`band`], [`spacing`], [`region`],
//! [`dashes`] and [`boundary`]. [`collision`] and [`cast`] answer queries, and draw nothing.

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
pub(crate) use boundary::{Bend, Boundary, Curve, Pen, Piece, Turn};
pub(crate) use extent::Extent;
pub(crate) use oval::{Oval, Point};
pub(crate) use region::{Elliptic, Part, Region, Rounded, Slice, Straight};
