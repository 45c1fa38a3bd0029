//! Every paint and blend, in `f32`: one pipeline of unpack, shade, blend and pack.

use super::painter::Shader;
use super::radial::Radial;
use super::{Blend, Color, Paint, PixelFormat, srgb};
use crate::geometry::Oval;
use crate::simd::{Floats, Ints, Lanes};

/// Premultiplied red, green, blue and alpha, from 0 to 1.
type Channels<F> = [F; 4];

const ALPHA: usize = 3;

pub(super) struct Mix<L: Lanes> {
    inner: Channels<L::Single>,
    /// The gradient's frame, and the outer colour minus the inner one.
    gradient: Option<(Radial, Channels<L::Single>)>,
    factors: Factors,
    linear: bool,
    format: PixelFormat,
}

impl<L: Lanes> Mix<L> {
    /// `rim` is asked for only if the paint is a gradient.
    #[inline(always)]
    pub fn new(paint: &Paint, format: PixelFormat, rim: impl FnOnce() -> Oval) -> Self {
        let inner = premultiplied(paint.inner, paint.linear);
        let mut gradient = None;
        if paint.inner != paint.outer {
            let mut change = premultiplied::<L::Single>(paint.outer, paint.linear);
            for i in 0..4 {
                change[i] = change[i] - inner[i];
            }
            gradient = Some((Radial::new(&rim()), change));
        }
        Self { inner, gradient, factors: Factors::of(paint.blend), linear: paint.linear, format }
    }

    #[inline(always)]
    fn shade(&self, pixels: L::Int, coverage: L::Int, x: i64, y: i64) -> L::Int {
        let share = L::Single::from_ints(coverage) * L::Single::splat(1.0 / 255.0);
        let mut source = self.inner;
        if let Some((radial, change)) = &self.gradient {
            let distance: L::Single = radial.distance(x, y);
            for i in 0..4 {
                source[i] = source[i] + change[i] * distance;
            }
        }
        for channel in &mut source {
            *channel = *channel * share;
        }

        let mut beneath = unpack(pixels, self.format);
        if self.linear {
            transfer::<_, false>(&mut beneath);
        }
        let mut result = self.factors.blend(source, beneath, share);
        if self.linear {
            if !self.format.has_alpha() {
                result[ALPHA] = L::Single::splat(1.0);
            }
            transfer::<_, true>(&mut result);
        }

        // Where the paint has no effect the pixel is kept as it is. Repacking it would clear
        // `Xrgb`'s top byte, and in linear light would change a colour that exceeds its alpha.
        let effect = source[ALPHA] + share * L::Single::splat(self.factors.by_coverage.into());
        let effect = (effect * L::Single::splat(65536.0 * 256.0)).to_ints();
        effect.if_less(L::Int::splat(1), pixels, pack(result, self.format))
    }
}

impl<L: Lanes> Shader<L> for &Mix<L> {
    #[inline(always)]
    fn solid(self, pixels: L::Int, x: i64, y: i64) -> L::Int {
        self.edge(pixels, L::Int::splat(255), x, y)
    }

    #[inline(always)]
    fn edge(self, pixels: L::Int, coverage: L::Int, x: i64, y: i64) -> L::Int {
        L::inlined_in_release(
            #[inline(always)]
            || self.shade(pixels, coverage, x, y),
        )
    }
}

/// Every formula of [`Blend`] is `S·(source + by_alpha·Da + by_pixel·D) + D·(1 − by_source·Sa −
/// by_coverage·c)`, so one run of instructions serves them all.
#[derive(Clone, Copy)]
struct Factors {
    source: f32,
    by_alpha: f32,
    by_pixel: f32,
    by_source: f32,
    by_coverage: f32,
}

impl Factors {
    fn of(blend: Blend) -> Self {
        let add =
            Self { source: 1.0, by_alpha: 0.0, by_pixel: 0.0, by_source: 0.0, by_coverage: 0.0 };
        match blend {
            Blend::Add => add,
            Blend::Over => Self { by_source: 1.0, ..add },
            Blend::Replace => Self { by_coverage: 1.0, ..add },
            Blend::Multiply => Self { by_alpha: -1.0, by_pixel: 1.0, by_source: 1.0, ..add },
            Blend::Screen => Self { by_pixel: -1.0, ..add },
            Blend::Erase => Self { source: 0.0, by_source: 1.0, ..add },
        }
    }

    #[inline(always)]
    fn blend<F: Floats>(&self, source: Channels<F>, beneath: Channels<F>, share: F) -> Channels<F> {
        let one = F::splat(1.0);
        let gain = F::splat(self.source.into()) + F::splat(self.by_alpha.into()) * beneath[ALPHA];
        let kept = one
            - F::splat(self.by_source.into()) * source[ALPHA]
            - F::splat(self.by_coverage.into()) * share;
        let mut result = beneath;
        for i in 0..4 {
            let gain = gain + F::splat(self.by_pixel.into()) * beneath[i];
            result[i] = (source[i] * gain + beneath[i] * kept).clamp(0.0, 1.0);
        }
        result
    }
}

#[inline(always)]
fn premultiplied<F: Floats>(color: Color, linear: bool) -> Channels<F> {
    let alpha = F::splat(f64::from(color.a()) / 255.0);
    let mut channels = [alpha; 4];
    for (channel, value) in channels.iter_mut().zip([color.r(), color.g(), color.b()]) {
        let value = F::splat(f64::from(value) / 255.0);
        *channel = alpha * if linear { srgb::decode(value) } else { value };
    }
    channels
}

/// Encodes or decodes the colour. The curve applies to straight values, so alpha is divided out.
#[inline(always)]
fn transfer<F: Floats, const ENCODE: bool>(channels: &mut Channels<F>) {
    let alpha = channels[ALPHA];
    let inverse = F::splat(1.0) / alpha.max(F::splat(1e-12));
    for channel in &mut channels[..ALPHA] {
        let straight = (*channel * inverse).min(F::splat(1.0));
        *channel = alpha * if ENCODE { srgb::encode(straight) } else { srgb::decode(straight) };
    }
}

#[inline(always)]
fn unpack<F: Floats>(pixels: F::Int, format: PixelFormat) -> Channels<F> {
    let mut channels = [F::splat(1.0); 4];
    for (i, shift) in format.shifts().into_iter().enumerate() {
        if i != ALPHA || format.has_alpha() {
            let byte = pixels.shift_right(shift) & F::Int::splat(255);
            channels[i] = F::from_ints(byte) * F::splat(1.0 / 255.0);
        }
    }
    channels
}

#[inline(always)]
fn pack<F: Floats>(channels: Channels<F>, format: PixelFormat) -> F::Int {
    let mut pixels = F::Int::splat(0);
    for (i, shift) in format.shifts().into_iter().enumerate() {
        if i != ALPHA || format.has_alpha() {
            let byte = (channels[i] * F::splat(255.0) + F::splat(0.5)).to_ints();
            pixels = pixels | byte.shift_left(shift);
        }
    }
    pixels
}
