//! One colour everywhere.

use super::{Light, LightSource, Source, Tone};
use crate::paint::{Color, PixelFormat, srgb};
use crate::simd::{Floats, Lanes, Portable};

#[derive(Clone, Copy)]
pub(in crate::paint) struct Flat(pub(super) Tone<u32>);

impl Flat {
    #[inline(always)]
    pub fn new(color: Color, format: PixelFormat) -> Self {
        Self(Tone::premultiplied(format.channels(color)))
    }
}

impl<L: Lanes> Source<L> for Flat {
    #[inline(always)]
    fn tone(&self, _x: i64, _y: i64) -> Tone<L::Int> {
        self.0.splat()
    }
}

pub(in crate::paint) struct FlatLight(pub(super) Light<f32>);

impl FlatLight {
    pub fn new(color: Color, format: PixelFormat) -> Self {
        type Channels = <Portable as Lanes>::Single;
        let straight = format.channels(color).map(|channel| f32::from(channel) / 255.0);
        let [first, second, third, _] = srgb::decode(Channels::from(straight)).to_array();
        Self([first, second, third, 1.0].map(|light| light.min(1.0) * straight[3]))
    }
}

impl<L: Lanes> LightSource<L> for FlatLight {
    #[inline(always)]
    fn light(&self, _x: i64, _y: i64) -> Light<L::Single> {
        let mut light = [L::Single::splat(0.0); 4];
        for (lanes, channel) in light.iter_mut().zip(self.0) {
            *lanes = L::Single::broadcast(channel);
        }
        light
    }
}
