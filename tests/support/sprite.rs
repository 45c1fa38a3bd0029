//! Seeded sprites as plain numbers, from which both an `Image` and its oracle are made.

use ellipsa::{Blend, Color, Image, PixelFormat, Rect};

use super::oracle::blend::{pack, unpack};
use super::picture::window;
use super::random::Case;
use super::scene::{self, BLENDS, FORMATS, Numbers};

/// Exactly as long as the sheet, so that a sanitizer sees any read past it.
#[derive(Clone)]
pub enum Sheet {
    Pixels(Box<[u32]>, PixelFormat),
    Coverage(Box<[u8]>),
}

#[derive(Clone)]
pub struct Sprite {
    pub sheet: Sheet,
    pub size: Rect,
    /// It may reach beyond the sheet.
    pub part: Rect,
    pub place: Rect,
    pub matrices: Vec<[f32; 6]>,
    pub smooth: bool,
    pub tint: Color,
    pub opacity: f32,
    pub blend: Blend,
}

impl Sprite {
    /// One that lies in or near `view`, unless its numbers are extreme.
    pub fn new(case: &mut Case, numbers: Numbers, view: Rect) -> Self {
        let most = case.pick(&[2, 12, 12, 30, 70]);
        let size = window(case.int(1..=most) as u32, case.int(1..=most) as u32);
        let [(x, width), (y, height)] = [size.width, size.height]
            .map(|side| (case.int(-1..=side as i32 / 2), case.int(2..=side as i32 + 1) as u32));
        let part = case.pick(&[size, Rect::new(x, y, width, height)]);
        let own = Rect { x: case.int(-9..=3), y: case.int(-9..=3), ..part.intersection(size) };
        let other = Rect { width: case.int(1..=40) as u32, height: case.int(1..=20) as u32, ..own };
        let (any_tint, any_opacity) = (scene::color(case), case.uniform(-0.1..1.1));
        let any_blend = case.pick(&BLENDS);
        let mut sprite = Self {
            sheet: sheet(case, (size.width * size.height) as usize),
            size,
            part,
            place: case.pick(&[own, own, other]),
            matrices: Vec::new(),
            smooth: case.one_in(2),
            tint: case.pick(&[Color::WHITE, any_tint]),
            opacity: case.pick(&[1.0, 1.0, any_opacity]),
            blend: case.pick(&[Blend::Over, any_blend]),
        };
        match case.int(0..=5) {
            0 => [sprite.place.x, sprite.place.y] = [view.x + own.x + 6, view.y + own.y + 6],
            1 => sprite.matrices = vec![matrix(case, window(2, 2)), matrix(case, view)],
            _ => sprite.matrices = vec![matrix(case, view)],
        }
        if numbers == Numbers::Extreme {
            sprite.spoil(case, view);
        }
        let Self { size, part, place, matrices, smooth, tint, opacity, blend, .. } = &sprite;
        case.note(format_args!("{part:?} of {size:?} on {place:?} under {matrices:?}"));
        case.note(format_args!("smooth {smooth}, {tint:?}, opacity {opacity}, {blend:?}"));
        sprite
    }

    fn spoil(&mut self, case: &mut Case, view: Rect) {
        for rect in [&mut self.part, &mut self.place] {
            if case.one_in(6) {
                *rect = scene::rect(case, Numbers::Extreme, view);
            }
        }
        for matrix in &mut self.matrices {
            let scale = case.magnitude(1e-12..1e12);
            let scale = case.pick(&[1.0, scale]);
            matrix[..4].iter_mut().for_each(|entry| *entry *= scale);
            for entry in matrix {
                if case.one_in(10) {
                    *entry = scene::extreme_float(case);
                }
            }
        }
    }

    pub fn image(&self) -> Image<'_> {
        let (width, height) = (self.size.width as usize, self.size.height as usize);
        let sheet = match &self.sheet {
            Sheet::Pixels(pixels, format) => {
                Image::new(pixels, width, height).unwrap().with_format(*format)
            }
            Sheet::Coverage(alphas) => Image::from_coverage(alphas, width, height).unwrap(),
        };
        let image = sheet.part(self.part).stretched(self.place).tinted(self.tint);
        let image = self.matrices.iter().fold(image, |image, &matrix| image.transformed(matrix));
        if self.smooth { image.smooth() } else { image }.opacity(self.opacity).blend(self.blend)
    }

    /// The premultiplied red, green, blue and alpha of a pixel of the sheet.
    pub fn texel(&self, (x, y): (i32, i32)) -> [u8; 4] {
        let index = y as usize * self.size.width as usize + x as usize;
        match &self.sheet {
            Sheet::Pixels(pixels, format) => unpack(*format, pixels[index]),
            Sheet::Coverage(alphas) => [alphas[index]; 4],
        }
    }
}

/// Noise, which is the hardest picture to filter.
fn sheet(case: &mut Case, count: usize) -> Sheet {
    if case.one_in(4) {
        return Sheet::Coverage((0..count).map(|_| scene::channel(case)).collect());
    }
    let format = case.pick(&FORMATS);
    let pixel = |_| {
        if format == PixelFormat::Xrgb {
            return case.bits() as u32;
        }
        let alpha = scene::channel(case);
        let [r, g, b] = [(); 3].map(|()| scene::channel(case).min(alpha));
        pack(format, [r, g, b, alpha])
    };
    Sheet::Pixels((0..count).map(pixel).collect(), format)
}

/// A scale, a shear and a turn, which take the origin into `view`.
fn matrix(case: &mut Case, view: Rect) -> [f32; 6] {
    let degrees = [15.0 * case.int(-24..=24) as f32, 0.0, case.uniform(0.0..360.0)];
    let (sin, cos) = case.pick(&degrees).to_radians().sin_cos();
    let [x, y] = [(); 2].map(|()| {
        // The filter changes its method just above a reach of 1, and at 8.
        let typed = case.pick(&[0.1, 0.124, 0.125, 0.25, 0.5, 0.998, 0.9995, 1.5, 2.0, 3.0]);
        let any = case.magnitude(0.02..40.0);
        case.pick(&[1.0, typed, any])
    });
    let (y, shear) = (case.pick(&[x, x, y]) * case.sign(), case.uniform(-2.0..2.0));
    let shear = case.pick(&[0.0, 0.0, 0.0, 0.0, 1.0, shear]);
    let [e, f] = [(view.x, view.width), (view.y, view.height)].map(|(start, len)| {
        let any = start as f32 + case.uniform(0.0..len as f32);
        case.pick(&[any, any.floor(), any.floor() + 0.5])
    });
    [x * cos, x * sin, y * (shear * cos - sin), y * (shear * sin + cos), e, f]
}
