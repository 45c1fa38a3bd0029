//! The colours of a gradient: each pixel's two stops, mixed by its weight.
//!
//! There is no table of ready colours, which would take longer to fill than a small shape takes to
//! draw, and would show as bands on a large one. `F` is the precision that places the pixels.

use super::segments::{FULL, Segments};
use super::{Field, Flat, FlatLight, Light, LightSource, Source, Tone};
use crate::paint::{Gradient, PixelFormat};
use crate::simd::{Floats, Ints, Lanes, TABLE};

pub(in crate::paint) struct Ramp<F: Floats> {
    segments: Segments<F::Lane>,
    /// Each segment's first colour and its last.
    from: Tone<[u32; TABLE]>,
    to: Tone<[u32; TABLE]>,
}

impl<F: Floats> Ramp<F> {
    #[inline(always)]
    pub fn new(field: Field<F::Lane>, gradient: &Gradient, format: PixelFormat) -> Self {
        let blank = Tone { even: [0; TABLE], odd: [0; TABLE] };
        let mut ramp = Self { segments: Segments::new(field, gradient), from: blank, to: blank };
        for (i, &(_, color)) in gradient.stops().iter().enumerate() {
            let Tone { even, odd } = Flat::new(color, format).0;
            (ramp.from.even[i], ramp.from.odd[i]) = (even, odd);
            if let Some(before) = i.checked_sub(1) {
                (ramp.to.even[before], ramp.to.odd[before]) = (even, odd);
            }
        }
        ramp
    }
}

impl<L: Lanes, F: Floats<Int = L::Int>> Source<L> for Ramp<F> {
    #[inline(always)]
    fn tone(&self, x: i64, y: i64) -> Tone<L::Int> {
        let place = self.segments.place::<F>(x, y);
        let from = Tone { even: place.word(&self.from.even), odd: place.word(&self.from.odd) };
        let to = Tone { even: place.word(&self.to.even), odd: place.word(&self.to.odd) };
        let weight = place.weight.spread_low_half();
        from.scaled(Tone::gray(L::Int::splat(-1) - weight)) + to.scaled(Tone::gray(weight))
    }
}

pub(in crate::paint) struct RampLight<F: Floats> {
    segments: Segments<F::Lane>,
    /// Each segment's first colour, and what that gains for each unit of weight.
    from: Light<[f32; TABLE]>,
    gain: Light<[f32; TABLE]>,
}

impl<F: Floats> RampLight<F> {
    #[inline(always)]
    pub fn new(field: Field<F::Lane>, gradient: &Gradient, format: PixelFormat) -> Self {
        let blank = [[0.0; TABLE]; 4];
        let mut ramp = Self { segments: Segments::new(field, gradient), from: blank, gain: blank };
        for (i, &(_, color)) in gradient.stops().iter().enumerate() {
            for (channel, light) in FlatLight::new(color, format).0.into_iter().enumerate() {
                ramp.from[channel][i] = light;
                if let Some(before) = i.checked_sub(1) {
                    ramp.gain[channel][before] = (light - ramp.from[channel][before]) / FULL as f32;
                }
            }
        }
        ramp
    }
}

impl<L: Lanes, F: Floats<Int = L::Int>> LightSource<L> for RampLight<F> {
    #[inline(always)]
    fn light(&self, x: i64, y: i64) -> Light<L::Single> {
        let place = self.segments.place::<F>(x, y);
        let weight = L::Single::from_ints(place.weight);
        let mut light = [weight; 4];
        for (i, channel) in light.iter_mut().enumerate() {
            let from: L::Single = place.float(&self.from[i]);
            *channel = from + weight * place.float(&self.gain[i]);
        }
        light
    }
}
