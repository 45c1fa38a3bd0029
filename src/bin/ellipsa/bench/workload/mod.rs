//! The work that every benchmark times: each job at four sizes, from a seed.
//!
//! `ellipsa bench`, the criterion benches and `benches/peers` all include this
//! module, so it depends on nothing but the library.

#![allow(dead_code, reason = "each benchmark uses a part of this module")]

pub mod job;
pub mod picture;

use std::array;
use std::f32::consts::{PI, TAU};

use ellipsa::{
    Batch, Blend, Canvas, Color, Ellipse, Gradient, Image, Line, Paint, PixelEllipse, Rect,
    RoundedRect, Shape, Stroke,
};

pub use job::Job;
use job::{Aspect, Corners, Course, Form, Source, Stops, Width};
use picture::Picture;

/// The width and height of the standard canvas.
pub const CANVAS: (usize, usize) = (1920, 1080);
/// The seed of the standard scenes.
pub const SEED: u64 = 1;
/// The colours of the gradients. They are few, so that a peer may keep its gradients.
pub const PALETTE: [u32; 8] =
    [0xFF8800, 0x22AAFF, 0x66DD44, 0xEE3366, 0xFFDD33, 0x9955EE, 0x33DDCC, 0xEEEEEE];

/// A size class.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Size {
    /// The largest diameter. Each radius is from a quarter to a half of it.
    pub pixels: u32,
    /// How many shapes make a frame.
    pub shapes: usize,
}

impl Size {
    /// The standard classes, smallest first.
    pub const ALL: [Self; 4] =
        [Self::new(8, 20_000), Self::new(32, 8_000), Self::new(128, 2_000), Self::new(512, 200)];

    pub const fn new(pixels: u32, shapes: usize) -> Self {
        Self { pixels, shapes }
    }
}

/// One shape as plain numbers, from which each renderer builds its own.
#[derive(Clone, Copy, Debug, Default)]
pub struct Item {
    pub x: f32,
    pub y: f32,
    pub rx: f32,
    pub ry: f32,
    /// Radians; 0 unless the job is turned.
    pub angle: f32,
    pub color: Color,
    /// Which colour of the [`PALETTE`] a gradient has.
    pub swatch: u8,
    /// The true angles of a pie, chord or arc.
    pub start: f32,
    pub sweep: f32,
    /// The same start and sweep in eccentric angles, as the peers take them.
    pub eccentric: [f32; 2],
    /// The factor that fits a whole number of dashes round the ellipse, for the peers.
    pub stretch: f32,
}

impl Item {
    /// The truncated centre and the rounded radii, for hard-edged jobs.
    #[inline]
    pub fn whole(&self) -> [i32; 4] {
        [self.x, self.y, self.rx + 0.5, self.ry + 0.5].map(|value| value as i32)
    }

    /// The tips of the first axis, which are the ends of a line.
    #[inline]
    pub fn ends(&self) -> [[f32; 2]; 2] {
        let (sin, cos) = self.angle.sin_cos();
        [-self.rx, self.rx].map(|along| [self.x + along * cos, self.y + along * sin])
    }

    /// The left, top, width and height of the box round the ellipse before it is turned, less
    /// `inset` on each side.
    #[inline]
    pub fn frame(&self, inset: f32) -> [f32; 4] {
        let (rx, ry) = (self.rx - inset, self.ry - inset);
        [self.x - rx, self.y - ry, 2.0 * rx, 2.0 * ry]
    }

    #[inline]
    fn line(&self) -> Line {
        let [from, to] = self.ends();
        Line::new(from, to)
    }

    #[inline]
    fn rect(&self, radius: f32) -> RoundedRect {
        let [x, y, width, height] = self.frame(0.0);
        RoundedRect::new(x, y, width, height, radius).rotated(self.angle)
    }

    #[inline]
    fn hard(&self) -> PixelEllipse {
        let [x, y, rx, ry] = self.whole();
        PixelEllipse::new(x, y, rx, ry)
    }

    #[inline]
    fn smooth(&self) -> Ellipse {
        Ellipse::new(self.x, self.y, self.rx, self.ry).rotated(self.angle)
    }

    fn with_slice(self, start: f32, sweep: f32) -> Self {
        let [from, to] = [start, start + sweep].map(|ray| {
            let eccentric = (self.rx * ray.sin()).atan2(self.ry * ray.cos());
            eccentric + TAU * ((ray - eccentric) / TAU).round()
        });
        Self { start, sweep, eccentric: [from, to - from], ..self }
    }

    fn with_period(self, period: f32) -> Self {
        // Ramanujan's second approximation.
        let h = 3.0 * ((self.rx - self.ry) / (self.rx + self.ry)).powi(2);
        let periods = PI * (self.rx + self.ry) * (1.0 + h / (10.0 + (4.0 - h).sqrt())) / period;
        Self { stretch: periods / periods.round().max(1.0), ..self }
    }
}

/// One frame: a job at a size.
#[derive(Clone, Debug)]
pub struct Scene {
    pub job: Job,
    pub width: usize,
    pub height: usize,
    /// The width of the job's pen in pixels, if it has one.
    pub stroke_width: f32,
    /// The radius of a rectangle's corners.
    pub corner_radius: f32,
    /// The standard deviation of a blur.
    pub sigma: f32,
    pub items: Vec<Item>,
    /// What the shapes show, if the job's source is an image.
    pub picture: Option<Picture>,
}

impl Scene {
    /// Scatters shapes over the whole canvas, so that some are clipped.
    /// One seed gives the same centres, radii and colours in every job.
    pub fn new(job: Job, size: Size, (width, height): (usize, usize), seed: u64) -> Self {
        let (mut random, mut slices) = (SplitMix64(seed), SplitMix64(!seed));
        let least_radius = size.pixels as f32 / 4.0;
        let stroke_width = job.pen().map_or(0.0, |pen| match pen.width {
            Width::Pixels(pixels) => pixels,
            Width::Share(share) => share * size.pixels as f32,
        });
        let corner_radius = match job.form {
            Form::Rect(Corners::Round) | Form::Border => size.pixels as f32 / 8.0,
            _ => 0.0,
        };
        let sigma = if job.form == Form::Blur { (size.pixels as f32 / 16.0).max(1.0) } else { 0.0 };
        let items = (0..size.shapes).map(|index| {
            let (x, y) = (random.unit() * width as f32, random.unit() * height as f32);
            let [rx, ry] = [(); 2].map(|()| (1.0 + random.unit()) * least_radius);
            let ry = match job.aspect {
                Aspect::Circle => rx,
                Aspect::Flattened(factor) => ry / factor,
            };
            let angle = random.unit() * if job.turned { PI } else { 0.0 };
            let (any, swatch) = ((random.next() >> 40) as u32, index % PALETTE.len());
            let rgb = if matches!(job.source, Source::Color | Source::Glyph) {
                any
            } else {
                PALETTE[swatch]
            };
            let (color, swatch) = (Color::hex(rgb).with_alpha(job.alpha), swatch as u8);
            let item = Item { x, y, rx, ry, angle, color, swatch, stretch: 1.0, ..Item::default() }
                .with_slice(slices.unit() * TAU, 0.3 + slices.unit() * 5.7);
            match job.form {
                Form::Stroke(job::Pen { dashes: Some([on, off]), .. }) => {
                    item.with_period((on + off) * stroke_width)
                }
                _ => item,
            }
        });
        let picture = Picture::of(job, size.pixels);
        Self {
            job,
            width,
            height,
            stroke_width,
            corner_radius,
            sigma,
            items: items.collect(),
            picture,
        }
    }

    /// What the canvas is cleared to, outside the timed part.
    pub fn background(&self) -> Color {
        let darkens = matches!(self.job.blend, Blend::Multiply | Blend::Erase);
        if darkens { Color::WHITE } else { Color::BLACK }
    }

    /// The stops of the gradient that starts with this colour of the [`PALETTE`], if the job has one.
    pub fn stops(&self, swatch: usize) -> Vec<(f32, Color)> {
        let stop = |index, count| stop(swatch, index, count, self.job.alpha);
        match self.job.source {
            Source::Radial => vec![stop(0, 2), (1.0, stop(0, 2).1.with_alpha(0))],
            Source::Gradient(_, count) => {
                (0..count as usize).map(|index| stop(index, count as usize)).collect()
            }
            _ => Vec::new(),
        }
    }

    /// The lengths on and off in pixels, if the job is dashed.
    pub fn dashes(&self) -> Option<[f32; 2]> {
        Some(self.job.pen()?.dashes?.map(|widths| widths * self.stroke_width))
    }

    /// The frame and the corners' radius of a rectangle, and then those of a border's hole.
    #[inline]
    pub fn contours(&self, item: &Item) -> impl Iterator<Item = ([f32; 4], f32)> {
        let insets = [0.0, job::STROKE_WIDTH].into_iter();
        insets
            .take(if self.job.form == Form::Border { 2 } else { 1 })
            .map(|inset| (item.frame(inset), (self.corner_radius - inset).max(0.0)))
    }

    fn stroke(&self) -> Stroke {
        let [on, off] = self.dashes().unwrap_or_default();
        let stroke = Stroke::new(self.stroke_width).dashed(on, off);
        if self.job.pen().is_some_and(|pen| pen.round) { stroke.round_caps() } else { stroke }
    }

    /// Turns the numbers into shapes and paints, which is part of the timed work.
    #[inline]
    fn for_each_shape(&self, mut visit: impl FnMut(Shape, Paint)) {
        let blend = self.job.blend;
        match self.job.source {
            Source::Color => {
                self.shapes(|shape, item| visit(shape, Paint::from(item.color).blend(blend)));
            }
            Source::Radial => self.shapes(|shape, item| {
                visit(shape, Paint::radial(item.color, Color::TRANSPARENT).blend(blend));
            }),
            Source::Gradient(course, Stops::Three) => self.graded::<3>(course, visit),
            Source::Gradient(course, Stops::Eight) => self.graded::<8>(course, visit),
            _ => unreachable!("an image is not a paint"),
        }
    }

    fn graded<const STOPS: usize>(&self, course: Course, mut visit: impl FnMut(Shape, Paint)) {
        let paints: [Paint; PALETTE.len()] = array::from_fn(|swatch| {
            let stops = array::from_fn(|index| stop(swatch, index, STOPS, self.job.alpha));
            let gradient = Gradient::new::<STOPS>(stops);
            let paint = match course {
                Course::Radial => gradient.radial(),
                Course::Focal => gradient.radial_from(job::FOCUS),
                Course::Sweep => gradient.sweep(0.0, TAU),
                Course::Linear => gradient.linear(0.0),
            };
            if self.job.dithered { paint.dithered() } else { paint }.blend(self.job.blend)
        });
        self.shapes(|shape, item| visit(shape, paints[usize::from(item.swatch)]));
    }

    /// Visits each item with its shape. The form is chosen outside the loop.
    ///
    /// A sprite has no shape, and gives its square before the turn.
    #[inline]
    pub fn shapes(&self, visit: impl FnMut(Shape, &Item)) {
        let stroke = self.stroke();
        match self.job.form {
            Form::PixelOutline => self.build(|item| item.hard().outline(), visit),
            Form::PixelFill => self.build(|item| item.hard().fill(), visit),
            Form::Fill => self.build(|item| item.smooth().fill(), visit),
            Form::Pie => self.build(|item| item.smooth().pie(item.start, item.sweep), visit),
            Form::Chord => self.build(|item| item.smooth().chord(item.start, item.sweep), visit),
            Form::Segment => self
                .build(|item| item.smooth().ring_segment(job::HOLE, item.start, item.sweep), visit),
            Form::Stroke(_) => self.build(|item| item.smooth().stroke(stroke), visit),
            Form::Arc(_) => {
                self.build(|item| item.smooth().arc(item.start, item.sweep, stroke), visit);
            }
            Form::Square => {
                let picture = self.picture.as_ref().expect("a square is that of a picture");
                self.build(|item| picture.place(item).into(), visit);
            }
            Form::Line(_) => self.build(|item| item.line().stroke(stroke), visit),
            Form::Rect(_) => self.build(|item| item.rect(self.corner_radius).fill(), visit),
            Form::Border => {
                self.build(|item| item.rect(self.corner_radius).border(job::STROKE_WIDTH), visit);
            }
            Form::Blur => self.build(|item| item.smooth().fill().blurred(self.sigma), visit),
        }
    }

    #[inline]
    fn build(&self, shape: impl Fn(&Item) -> Shape, mut visit: impl FnMut(Shape, &Item)) {
        if self.job.aliased {
            self.items.iter().for_each(|item| visit(shape(item).aliased(), item));
        } else {
            self.items.iter().for_each(|item| visit(shape(item), item));
        }
    }

    /// Draws shape by shape on the calling thread.
    pub fn draw(&self, canvas: &mut Canvas) {
        let Some(picture) = &self.picture else {
            return self.for_each_shape(|shape, paint| canvas.draw(shape, paint));
        };
        let image = picture.frame.image().blend(self.job.blend);
        match self.job.source {
            Source::Sprite { smooth } => {
                let image = if smooth { image.smooth() } else { image };
                for item in &self.items {
                    canvas.draw_sprite(image.transformed(picture.pose(item)));
                }
            }
            Source::Glyph => {
                let side = picture.frame.width();
                let glyph =
                    Image::from_coverage(&picture.alphas, side, side).expect("it is square");
                for item in &self.items {
                    let Rect { x, y, .. } = picture.place(item);
                    canvas.draw_sprite(glyph.at(x, y).tinted(item.color));
                }
            }
            _ => self.shapes(|shape, item| {
                canvas.draw_image(shape, image.stretched(picture.place(item)));
            }),
        }
    }

    /// Refills `batch`, keeping only its allocations, and draws it. Images are drawn directly.
    pub fn draw_batch(&self, canvas: &mut Canvas, batch: &mut Batch) {
        if !self.job.is_batchable() {
            return self.draw(canvas);
        }
        batch.clear();
        self.for_each_shape(|shape, paint| batch.push(shape, paint));
        canvas.draw_batch(batch);
    }

    /// The whole canvas.
    pub fn clip(&self) -> Rect {
        Rect::new(0, 0, self.width as u32, self.height as u32)
    }

    /// How many pixels a frame writes, counting each once for every shape on it.
    pub fn pixels(&self) -> u64 {
        let mut total = 0;
        self.shapes(|shape, _| total += pixels_of(shape, self.clip()));
        total
    }
}

/// One of `count` evenly spaced stops, whose colours follow `swatch` in the [`PALETTE`].
fn stop(swatch: usize, index: usize, count: usize, alpha: u8) -> (f32, Color) {
    let rgb = PALETTE[(swatch + index) % PALETTE.len()];
    (index as f32 / (count - 1) as f32, Color::hex(rgb).with_alpha(alpha))
}

/// How many pixels inside `clip` a shape touches.
pub fn pixels_of(shape: Shape, clip: Rect) -> u64 {
    let mut total = 0;
    shape.for_each_span(clip, |span| total += u64::from(span.width()));
    total
}

/// The middle of one or more samples.
pub fn median(samples: impl IntoIterator<Item = f64>) -> f64 {
    let mut sorted: Vec<f64> = samples.into_iter().collect();
    sorted.sort_by(f64::total_cmp);
    sorted[(sorted.len() - 1) / 2].midpoint(sorted[sorted.len() / 2])
}

/// The SplitMix64 generator, written out so that the scenes never change.
struct SplitMix64(u64);

impl SplitMix64 {
    fn next(&mut self) -> u64 {
        self.0 = self.0.wrapping_add(0x9E37_79B9_7F4A_7C15);
        let mixed = (self.0 ^ (self.0 >> 30)).wrapping_mul(0xBF58_476D_1CE4_E5B9);
        let mixed = (mixed ^ (mixed >> 27)).wrapping_mul(0x94D0_49BB_1331_11EB);
        mixed ^ (mixed >> 31)
    }

    /// Uniform from 0 up to but not including 1.
    fn unit(&mut self) -> f32 {
        (self.next() >> 40) as f32 / (1 << 24) as f32
    }
}
