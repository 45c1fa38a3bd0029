//! The documented blend formulas in f64, on premultiplied red, green, blue and alpha in 0..1.

use std::array;

use ellipsa::{Blend, Color, PixelFormat};

pub type Rgba = [f64; 4];

/// A pixel's red, green, blue and alpha. `Xrgb` is opaque.
pub fn unpack(format: PixelFormat, pixel: u32) -> [u8; 4] {
    let [a, r, g, b] = pixel.to_be_bytes();
    match format {
        PixelFormat::Xrgb => [r, g, b, 255],
        PixelFormat::Argb => [r, g, b, a],
        _ => pixel.to_ne_bytes(),
    }
}

pub fn pack(format: PixelFormat, [r, g, b, a]: [u8; 4]) -> u32 {
    match format {
        PixelFormat::Xrgb => u32::from_be_bytes([0, r, g, b]),
        PixelFormat::Argb => u32::from_be_bytes([a, r, g, b]),
        _ => u32::from_ne_bytes([r, g, b, a]),
    }
}

fn decode(srgb: f64) -> f64 {
    if srgb <= 0.04045 { srgb / 12.92 } else { ((srgb + 0.055) / 1.055).powf(2.4) }
}

fn encode(light: f64) -> f64 {
    if light <= 0.003_130_8 { light * 12.92 } else { 1.055 * light.powf(1.0 / 2.4) - 0.055 }
}

/// How a paint is laid on a pixel.
#[derive(Clone, Copy, Debug)]
pub struct Mixer {
    pub format: PixelFormat,
    pub blend: Blend,
    pub linear_light: bool,
}

impl Mixer {
    /// Under linear light, applies a transfer curve to the unpremultiplied colour.
    fn transfer(self, color: Rgba, curve: fn(f64) -> f64) -> Rgba {
        let [r, g, b, a] = color;
        if !self.linear_light || a == 0.0 {
            return color;
        }
        let [r, g, b] = [r, g, b].map(|channel| curve(channel / a) * a);
        [r, g, b, a]
    }

    /// A gradient's colour just before `t`, and just after. They differ only on a step.
    pub fn between(self, stops: &[(f64, Color)], t: f64) -> [Rgba; 2] {
        [stops.partition_point(|stop| stop.0 < t), stops.partition_point(|stop| stop.0 <= t)].map(
            |next| {
                let (from, to) = (stops[next.saturating_sub(1)], stops[next.min(stops.len() - 1)]);
                let share = if from.0 < to.0 { (t - from.0) / (to.0 - from.0) } else { 0.0 };
                self.paint([from.1, to.1], share)
            },
        )
    }

    /// The paint `share` of the way from one colour to another.
    pub fn paint(self, colors: [Color; 2], share: f64) -> Rgba {
        let [inner, outer] = colors.map(|color| {
            let alpha = f64::from(color.a()) / 255.0;
            let channels = [color.r(), color.g(), color.b(), 255];
            self.transfer(channels.map(|channel| f64::from(channel) / 255.0 * alpha), decode)
        });
        array::from_fn(|i| inner[i] + (outer[i] - inner[i]) * share)
    }

    /// What a pixel becomes, before rounding. `coverage` is out of 255.
    pub fn mix(self, paint: Rgba, coverage: f64, beneath: u32) -> Rgba {
        let c = coverage / 255.0;
        let source = paint.map(|channel| channel * c);
        let pixel = unpack(self.format, beneath).map(|channel| f64::from(channel) / 255.0);
        let pixel = self.transfer(pixel, decode);
        let (sa, da) = (source[3], pixel[3]);
        let mut mixed = array::from_fn(|i| {
            let (s, d) = (source[i], pixel[i]);
            match self.blend {
                Blend::Over => s + d * (1.0 - sa),
                Blend::Replace => s + d * (1.0 - c),
                Blend::Add => (s + d).min(1.0),
                Blend::Multiply => s * d + s * (1.0 - da) + d * (1.0 - sa),
                Blend::Screen => s + d - s * d,
                Blend::Erase => d * (1.0 - sa),
                other => panic!("no formula for {other:?}"),
            }
        });
        if self.format == PixelFormat::Xrgb {
            mixed[3] = 1.0;
        }
        self.transfer(mixed, encode)
    }

    /// How far the worst channel of `after` is from the formula, in steps of 1/255.
    pub fn error(self, paint: Rgba, coverage: impl Into<f64>, before: u32, after: u32) -> f64 {
        self.error_from_range(&[paint], coverage, before, after)
    }

    /// Likewise, from the range of values that the formula takes over several paints.
    pub fn error_from_range(
        self,
        paints: &[Rgba],
        coverage: impl Into<f64>,
        before: u32,
        after: u32,
    ) -> f64 {
        let coverage = coverage.into();
        let (mut above, mut below) = ([f64::INFINITY; 4], [f64::INFINITY; 4]);
        for &paint in paints {
            let pairs =
                self.mix(paint, coverage, before).into_iter().zip(unpack(self.format, after));
            for (i, (ideal, got)) in pairs.enumerate() {
                let error = f64::from(got) - 255.0 * ideal;
                (above[i], below[i]) = (above[i].min(error), below[i].min(-error));
            }
        }
        above.into_iter().chain(below).fold(0.0, f64::max)
    }
}
