//! One colour everywhere.

use super::{Light, Source, Tone};
use crate::paint::{Color, PixelFormat, srgb};
use crate::simd::{Floats, Lanes, Portable};

#[derive(Clone, Copy)]
pub(in crate::paint) struct Flat<S>(pub S);

/// A colour as a shader takes it, but for one pixel.
pub(in crate::paint) trait Swatch: Copy {
    type Vector<L: Lanes>;

    fn of(color: Color, format: PixelFormat) -> Self;
    fn in_lanes<L: Lanes>(self) -> Self::Vector<L>;
}

impl Swatch for Tone<u32> {
    type Vector<L: Lanes> = Tone<L::Int>;

    #[inline(always)]
    fn of(color: Color, format: PixelFormat) -> Self {
        Self::premultiplied(format.channels(color))
    }

    #[inline(always)]
    fn in_lanes<L: Lanes>(self) -> Tone<L::Int> {
        self.splat()
    }
}

impl Swatch for Light<f32> {
    type Vector<L: Lanes> = Light<L::Single>;

    fn of(color: Color, format: PixelFormat) -> Self {
        type Channels = <Portable as Lanes>::Single;
        let straight = format.channels(color).map(|channel| f32::from(channel) / 255.0);
        let [first, second, third, _] = srgb::decode(Channels::from(straight)).to_array();
        [first, second, third, 1.0].map(|light| light.min(1.0) * straight[3])
    }

    #[inline(always)]
    fn in_lanes<L: Lanes>(self) -> Light<L::Single> {
        let splat = L::Single::broadcast;
        [splat(self[0]), splat(self[1]), splat(self[2]), splat(self[3])]
    }
}

impl<L: Lanes, S: Swatch> Source<L> for Flat<S> {
    type Color = S::Vector<L>;
    type Cursor = ();

    #[inline(always)]
    fn cursor(&self, _x: i64, _y: i64) {}

    #[inline(always)]
    fn advance(&self, (): ()) {}

    #[inline(always)]
    fn color(&self, (): ()) -> Self::Color {
        self.0.in_lanes()
    }
}
