//! Joins a paint's source to its shader, and sets a rasterizer going on them.

use core::marker::PhantomData;

use super::over::Over;
use super::painter::Painter;
use super::receiver::Shading;
use super::shader::{Blended, Copied, Lit, Shader};
use super::source::{
    Fade, Field, Flat, Light, Lights, Ramp, Source, Stretched, Swatch, Texture, Tone, Tones,
    Unstretched, around, single_area,
};
use super::sprite::{Sampling, Sprite};
use super::texels::Texels;
use super::{Blend, Color, Graded, Image, Mode, PixelFormat, glyph};
use crate::Shape;
use crate::area::Area;
use crate::raster::{self, Indirect, Receiver};
use crate::shape::{Frame, Kind};
use crate::simd::{Floats, Lanes, Task};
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
        } else if L::IS_FALLBACK && (mode.blend == Blend::Over || hides(alpha == 255, mode.blend)) {
            let (clip, layout, color) = (surface.clip(), surface.layout(), Over::new(pixel, alpha));
            scan::<L>(shape, &mut Painter { surface, color }, clip, layout);
        } else if !L::IS_FALLBACK && hides(alpha == 255, mode.blend) {
            raster::scan::<L>(shape, Painter { surface, color: Over::<true>::new(pixel, alpha) });
        } else if !L::IS_FALLBACK && mode.blend == Blend::Over {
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
    if L::IS_FALLBACK {
        return shade::<L>(surface, shape, &Blended { source, blend: move || blend, format });
    }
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
    fn run<L: Lanes>(self) {
        let Self { surface, format, shape, paint } = self;
        if paint.0.gradient.stops().is_empty() {
            return;
        }
        let frame = &shape.frame();
        let Some(single) = single_area(shape, frame, paint.0) else {
            return Draw { surface, format, shape, paint }.run_in_single::<L>(frame);
        };
        for area in around(single, surface.clip()) {
            let surface = &mut surface.clipped(area);
            Draw { surface, format, shape, paint }.run_in::<L, L::Double>(frame);
        }
        Draw { surface: &mut surface.clipped(single), format, shape, paint }
            .run_in_single::<L>(frame);
    }
}

impl Draw<'_, '_, (&Graded, Mode)> {
    #[inline(never)]
    fn run_in_single<L: Lanes>(self, frame: &Frame) {
        let Self { format, shape, paint: (graded, Mode { blend, linear_light }), .. } = self;
        let is_usual = !linear_light && matches!(blend, Blend::Over | Blend::Add);
        if !(is_usual && Fade::<L::Single>::suits(graded)) {
            return self.run_in::<L, L::Single>(frame);
        }
        let source = Fade(Ramp::new(Field::new(shape, frame, graded, false), graded, format));
        if blend == Blend::Add {
            shade::<L>(self.surface, shape, &Blended { source, blend: || Blend::Add, format });
        } else {
            shade::<L>(self.surface, shape, &Blended { source, blend: || Blend::Over, format });
        }
    }

    #[inline(never)]
    fn run_in<L: Lanes, F: Floats<Int = L::Int>>(self, frame: &Frame) {
        let Self { surface, format, shape, paint: (graded, Mode { blend, linear_light }) } = self;
        if surface.clip().is_empty() {
            return;
        }
        let field = Field::new(shape, frame, graded, linear_light);
        if linear_light {
            let source = Ramp::<F, Lights>::new(field, graded, format);
            shade::<L>(surface, shape, &Lit { source, blend, format, constant: None });
        } else {
            let blend =
                if hides(graded.gradient.is_opaque(), blend) { Blend::Replace } else { blend };
            let source = Ramp::<F, Tones>::new(field, graded, format);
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
    if let Some(sprite) = &Sprite::new(image, image.reach().into(), format) {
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
