//! Joins a paint's source to its shader, and sets a rasterizer going on them.

use core::marker::PhantomData;

use super::over::Over;
use super::painter::Painter;
use super::receiver::Shading;
use super::shader::{Blended, Copied, Lit, Shader};
use super::source::{
    Field, Flat, Light, Lights, Ramp, Source, Stretched, Swatch, Texture, Tone, Tones, Unstretched,
    needs_double,
};
use super::sprite::{Sampling, Sprite};
use super::texels::Texels;
use super::{Blend, Color, Graded, Image, Mode, PixelFormat, glyph};
use crate::Shape;
use crate::area::Area;
use crate::geometry::Oval;
use crate::raster::{self, Indirect, Receiver};
use crate::shape::Kind;
use crate::simd::{Floats, Lanes, Portable, Task};
use crate::surface::{Layout, Surface};

/// One draw, waiting for its instruction set.
pub(crate) struct Draw<'a, 'pixels, P> {
    pub surface: &'a mut Surface<'pixels>,
    pub format: PixelFormat,
    pub shape: &'a Shape,
    pub paint: P,
}

impl Task for Draw<'_, '_, (Color, Mode)> {
    #[inline(always)]
    fn run<L: Lanes>(self) {
        let Self { surface, format, shape, paint: (color, mode) } = self;
        let (pixel, alpha) = (format.opaque(color), color.a());
        if mode.linear_light {
            light_color::<L>(surface, format, shape, color, mode.blend);
        } else if hides(alpha == 255, mode.blend) {
            raster::scan::<L>(shape, Painter { surface, color: Over::<true>::new(pixel, alpha) });
        } else if mode.blend == Blend::Over {
            raster::scan::<L>(shape, Painter { surface, color: Over::<false>::new(pixel, alpha) });
        } else {
            blend_color::<L>(surface, format, shape, color, mode.blend);
        }
    }
}

/// Whether a fully covered pixel takes the source's colour, whatever it was.
#[inline(always)]
fn hides(is_opaque: bool, blend: Blend) -> bool {
    is_opaque && matches!(blend, Blend::Over | Blend::Replace)
}

/// A colour's loops are so short that each blend is worth its own.
#[inline(never)]
fn blend_color<L: Lanes>(
    surface: &mut Surface<'_>,
    format: PixelFormat,
    shape: &Shape,
    color: Color,
    blend: Blend,
) {
    let source = Flat(Tone::of(color, format));
    macro_rules! each {
        ($($blend:ident),+) => {
            match blend {
                $(Blend::$blend => shade::<L>(surface, shape, &Blended { source, blend: || Blend::$blend, format }),)+
                Blend::Over => unreachable!("it has a shader of its own"),
            }
        };
    }
    each!(Replace, Add, Multiply, Screen, Erase);
}

#[inline(never)]
fn light_color<L: Lanes>(
    surface: &mut Surface<'_>,
    format: PixelFormat,
    shape: &Shape,
    color: Color,
    blend: Blend,
) {
    let constant = hides(color.a() == 255, blend).then(|| format.opaque(color));
    shade::<L>(
        surface,
        shape,
        &Lit { source: Flat(Light::of(color, format)), blend, format, constant },
    );
}

impl Task for Draw<'_, '_, (&Graded, Mode)> {
    #[inline(always)]
    fn run<L: Lanes>(mut self) {
        let (graded, rim) = (self.paint.0, self.shape.rim());
        if graded.gradient.stops().is_empty() {
            return;
        }
        // Every back end gives the same pixels, so this rare case is compiled for only one.
        if needs_double(self.shape, &rim, graded) {
            self.run_in::<Portable, <Portable as Lanes>::Double>(&rim);
        } else {
            self.run_in::<L, L::Single>(&rim);
        }
    }
}

impl Draw<'_, '_, (&Graded, Mode)> {
    #[inline(never)]
    fn run_in<L: Lanes, F: Floats<Int = L::Int>>(&mut self, rim: &Oval) {
        let Self { ref mut surface, format, shape, paint: (graded, mode) } = *self;
        let field = Field::new(rim, graded, mode.linear_light);
        let (gradient, blend) = (&graded.gradient, mode.blend);
        if mode.linear_light {
            let source = Ramp::<F, Lights>::new(field, gradient, format);
            shade::<L>(surface, shape, &Lit { source, blend, format, constant: None });
        } else {
            let blend = if hides(gradient.is_opaque(), blend) { Blend::Replace } else { blend };
            let source = Ramp::<F, Tones>::new(field, gradient, format);
            shade::<L>(surface, shape, &Blended { source, blend: move || blend, format });
        }
    }
}

/// The surface must be clipped to the image's bounds.
impl Task for Draw<'_, '_, &Image<'_>> {
    #[inline(always)]
    fn run<L: Lanes>(self) {
        let Self { surface, format, shape, paint: image } = self;
        if !image.is_drawable() || surface.clip().is_empty() {
            return;
        }
        // An image that lies on the grid is read a row at a time, and a sprite pixel by pixel.
        match (image.texels, image.is_stretched(), &shape.0) {
            _ if image.matrix.is_some() => sprite::<L>(surface, format, shape, image),
            (Texels::Pixels(pixels), false, _) => {
                texture::<L>(surface, format, shape, image, Unstretched::new(pixels, image));
            }
            (Texels::Pixels(pixels), true, _) if !image.smooth => {
                texture::<L>(surface, format, shape, image, Stretched::new(pixels, image));
            }
            (Texels::Coverage(alphas), false, &Kind::Rect(rect)) if image.blend == Blend::Over => {
                glyph::draw::<L>(surface.clipped(rect.into()), format, image, alphas);
            }
            _ => sprite::<L>(surface, format, shape, image),
        }
    }
}

#[inline(never)]
fn sprite<L: Lanes>(
    surface: &mut Surface<'_>,
    format: PixelFormat,
    shape: &Shape,
    image: &Image<'_>,
) {
    let (clip, layout) = (surface.clip(), surface.layout());
    if let Some(sprite) = &Sprite::new(image, image.bounds().into(), format) {
        scan::<L>(shape, &mut Sampling::<L> { surface, sprite, lanes: PhantomData }, clip, layout);
    }
}

#[inline(always)]
fn texture<L: Lanes>(
    surface: &mut Surface<'_>,
    format: PixelFormat,
    shape: &Shape,
    image: &Image<'_>,
    sampler: impl Source<L, Color = L::Int>,
) {
    let (source, blend) = (Texture::new(sampler, image, format), image.blend);
    if hides(image.is_plain(), blend) {
        shade::<L>(surface, shape, &Copied(Blended { source, blend: || Blend::Replace, format }));
    } else {
        shade::<L>(surface, shape, &Blended { source, blend: move || blend, format });
    }
}

#[inline(always)]
fn shade<L: Lanes>(surface: &mut Surface<'_>, shape: &Shape, shader: &impl Shader<L>) {
    let (clip, layout) = (surface.clip(), surface.layout());
    scan::<L>(shape, &mut Shading { surface, shader, lanes: PhantomData }, clip, layout);
}

/// The one copy of the rasterizers that all these shaders share.
#[inline(never)]
fn scan<L: Lanes>(shape: &Shape, receiver: &mut dyn Receiver, clip: Area, layout: Layout) {
    raster::scan::<L>(shape, &mut Indirect { receiver, clip, layout });
}
