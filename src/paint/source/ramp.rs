//! The colours of a gradient: each pixel's two stops, mixed by its weight.
//!
//! There is no table of ready colours, which would take longer to fill than a small shape takes to
//! draw, and would show as bands on a large one.

use super::dither::Thresholds;
use super::field::{Field, Row};
use super::segments::{FULL, Place, Segments};
use super::{Light, Source, Swatch, Tone};
use crate::paint::gradient::Course;
use crate::paint::{Graded, Gradient, PixelFormat};
use crate::simd::{Floats, Ints, Lanes, TABLE};

/// `F` is the precision that places the pixels.
pub(in crate::paint) struct Ramp<F: Floats, P> {
    field: Field<F::Lane>,
    segments: Segments<F::Lane>,
    palette: P,
    thresholds: &'static Thresholds,
}

/// A vector of pixels, with its measure and its thresholds.
type Cursor<F> = (Row<F>, F, [<F as Floats>::Int; 2]);

impl<F: Floats, P: Palette> Ramp<F, P> {
    #[inline(always)]
    pub fn new(field: Field<F::Lane>, graded: &Graded, format: PixelFormat) -> Self {
        Self {
            segments: Segments::new(&field, &graded.gradient),
            field,
            palette: P::of(&graded.gradient, format),
            thresholds: Thresholds::new(graded.dithered),
        }
    }
}

impl<L: Lanes, F: Floats<Int = L::Int>, P: Palette> Source<L> for Ramp<F, P> {
    type Color = <P::Swatch as Swatch>::Vector<L>;
    type Cursor = Cursor<F>;

    #[inline(always)]
    fn cursor(&self, x: i64, y: i64) -> Cursor<F> {
        let row = self.field.row(x, y);
        (row, self.field.measure(row), self.thresholds.at::<L>(x, y))
    }

    #[inline(always)]
    fn advance(&self, (row, _, thresholds): Cursor<F>) -> Cursor<F> {
        let row = row.moved(L::N);
        (row, self.field.measure(row), Thresholds::advance::<L>(thresholds))
    }

    #[inline(always)]
    fn color(&self, (_, measure, _): Cursor<F>) -> Self::Color {
        self.palette.mix::<L>(self.segments.place(measure))
    }

    #[inline(always)]
    fn threshold(&self, (_, _, [threshold, _]): Cursor<F>) -> L::Int {
        threshold
    }
}

/// The gradient of glows, sparks and shadows: radial, from one colour to nothing. It has the colours
/// of its [`Ramp`], from a loop with no choices in it and half the products.
pub(in crate::paint) struct Fade<F: Floats>(pub Ramp<F, Tones>);

impl<F: Floats> Fade<F> {
    #[inline(always)]
    pub fn suits(graded: &Graded) -> bool {
        let ends_clear = matches!(graded.gradient.stops(), [_, (_, last)] if last.a() == 0);
        ends_clear && graded.course == Course::Radial && !graded.dithered
    }
}

impl<L: Lanes> Source<L> for Fade<L::Single> {
    type Color = Tone<L::Int>;
    /// With its measure.
    type Cursor = (Row<L::Single>, L::Single);

    #[inline(always)]
    fn cursor(&self, x: i64, y: i64) -> Self::Cursor {
        let row = self.0.field.row(x, y);
        (row, row.radius())
    }

    #[inline(always)]
    fn advance(&self, (row, _): Self::Cursor) -> Self::Cursor {
        let row = row.moved(L::N);
        (row, row.radius())
    }

    #[inline(always)]
    fn color(&self, (_, measure): Self::Cursor) -> Self::Color {
        self.0.palette.share_of_first(&self.0.segments.place_among(1, measure))
    }
}

/// The colours at both ends of each segment.
pub(in crate::paint) trait Palette: Sized {
    type Swatch: Swatch;
    const BLANK: Self;

    fn set(&mut self, segment: usize, from: Self::Swatch, to: Self::Swatch);
    fn mix<L: Lanes>(&self, place: Place<L::Int>) -> <Self::Swatch as Swatch>::Vector<L>;

    fn of(gradient: &Gradient, format: PixelFormat) -> Self {
        let (mut palette, stops) = (Self::BLANK, gradient.stops());
        let mut from = Swatch::of(stops[0].1, format);
        for (segment, &(_, color)) in stops[1..].iter().enumerate() {
            let to = Swatch::of(color, format);
            palette.set(segment, from, to);
            from = to;
        }
        palette
    }
}

pub(in crate::paint) struct Tones {
    from: Tone<[u32; TABLE]>,
    to: Tone<[u32; TABLE]>,
}

impl Tones {
    /// What the first stop of each pixel's segment gives it.
    #[inline(always)]
    fn share_of_first<I: Ints>(&self, place: &Place<I>) -> Tone<I> {
        let from = Tone { even: place.word(&self.from.even), odd: place.word(&self.from.odd) };
        from.scaled(Tone::gray(I::splat(-1) - place.weight.spread_low_half()))
    }
}

impl Palette for Tones {
    type Swatch = Tone<u32>;
    const BLANK: Self = {
        let blank = Tone { even: [0; TABLE], odd: [0; TABLE] };
        Self { from: blank, to: blank }
    };

    fn set(&mut self, segment: usize, from: Tone<u32>, to: Tone<u32>) {
        (self.from.even[segment], self.from.odd[segment]) = (from.even, from.odd);
        (self.to.even[segment], self.to.odd[segment]) = (to.even, to.odd);
    }

    #[inline(always)]
    fn mix<L: Lanes>(&self, place: Place<L::Int>) -> Tone<L::Int> {
        let to = Tone { even: place.word(&self.to.even), odd: place.word(&self.to.odd) };
        self.share_of_first(&place) + to.scaled(Tone::gray(place.weight.spread_low_half()))
    }
}

pub(in crate::paint) struct Lights {
    from: Light<[f32; TABLE]>,
    /// What the light gains for each unit of weight.
    gain: Light<[f32; TABLE]>,
}

impl Palette for Lights {
    type Swatch = Light<f32>;
    const BLANK: Self = Self { from: [[0.0; TABLE]; 4], gain: [[0.0; TABLE]; 4] };

    fn set(&mut self, segment: usize, from: Light<f32>, to: Light<f32>) {
        for i in 0..4 {
            self.from[i][segment] = from[i];
            self.gain[i][segment] = (to[i] - from[i]) / FULL as f32;
        }
    }

    #[inline(always)]
    fn mix<L: Lanes>(&self, place: Place<L::Int>) -> Light<L::Single> {
        let weight = L::Single::from_ints(place.weight);
        let mut light = [weight; 4];
        for (i, channel) in light.iter_mut().enumerate() {
            let from: L::Single = place.float(&self.from[i]);
            *channel = from + weight * place.float(&self.gain[i]);
        }
        light
    }
}
