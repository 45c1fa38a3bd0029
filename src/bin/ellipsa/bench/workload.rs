//! The work that every benchmark times: six jobs at four sizes, from a seed.
//!
//! `ellipsa bench`, the criterion benches and `benches/peers` all include this
//! file, so it depends on nothing but the library.

use std::f32::consts::PI;

use ellipsa::{Batch, Canvas, Color, Ellipse, PixelEllipse, Rect, Shape};

/// The width and height of the standard canvas.
pub const CANVAS: (usize, usize) = (1920, 1080);
/// The seed of the standard scenes.
pub const SEED: u64 = 1;
/// The width of the stroke job's line, in pixels.
pub const STROKE_WIDTH: f32 = 2.0;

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

/// What kind of shape a frame holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Job {
    /// Opaque hard-edged outlines.
    PixelOutline,
    /// Opaque hard-edged fills.
    PixelFill,
    /// Opaque smooth fills.
    Opaque,
    /// Translucent smooth fills.
    Alpha,
    /// Translucent smooth fills at any angle.
    Rotated,
    /// Translucent smooth strokes.
    Stroke,
}

impl Job {
    pub const ALL: [Self; 6] = [
        Self::PixelOutline,
        Self::PixelFill,
        Self::Opaque,
        Self::Alpha,
        Self::Rotated,
        Self::Stroke,
    ];

    pub fn name(self) -> &'static str {
        match self {
            Self::PixelOutline => "pixel-outline",
            Self::PixelFill => "pixel-fill",
            Self::Opaque => "opaque",
            Self::Alpha => "alpha",
            Self::Rotated => "rotated",
            Self::Stroke => "stroke",
        }
    }

    fn alpha(self) -> u8 {
        match self {
            Self::PixelOutline | Self::PixelFill | Self::Opaque => 255,
            Self::Alpha | Self::Rotated | Self::Stroke => 160,
        }
    }
}

/// One shape as plain numbers, from which each renderer builds its own.
#[derive(Clone, Copy, Debug)]
pub struct Item {
    pub x: f32,
    pub y: f32,
    pub rx: f32,
    pub ry: f32,
    /// Radians; 0 in every job but [`Job::Rotated`].
    pub angle: f32,
    pub color: Color,
}

impl Item {
    /// The truncated centre and the rounded radii, for hard-edged jobs.
    #[inline]
    pub fn whole(&self) -> [i32; 4] {
        [self.x, self.y, self.rx + 0.5, self.ry + 0.5].map(|value| value as i32)
    }

    #[inline]
    fn hard(&self) -> PixelEllipse {
        let [x, y, rx, ry] = self.whole();
        PixelEllipse::new(x, y, rx, ry)
    }

    #[inline]
    fn smooth(&self) -> Ellipse {
        Ellipse::new(self.x, self.y, self.rx, self.ry)
    }
}

/// One frame: a job at a size.
#[derive(Clone, Debug)]
pub struct Scene {
    pub job: Job,
    pub width: usize,
    pub height: usize,
    pub items: Vec<Item>,
}

impl Scene {
    /// Scatters shapes over the whole canvas, so that some are clipped.
    /// One seed gives the same centres, radii and colours in every job.
    pub fn new(job: Job, size: Size, (width, height): (usize, usize), seed: u64) -> Self {
        let mut random = SplitMix64(seed);
        let least_radius = size.pixels as f32 / 4.0;
        let turn = if job == Job::Rotated { PI } else { 0.0 };
        let items = (0..size.shapes).map(|_| Item {
            x: random.unit() * width as f32,
            y: random.unit() * height as f32,
            rx: (1.0 + random.unit()) * least_radius,
            ry: (1.0 + random.unit()) * least_radius,
            angle: random.unit() * turn,
            color: Color::hex((random.next() >> 40) as u32).with_alpha(job.alpha()),
        });
        Self { job, width, height, items: items.collect() }
    }

    /// Turns the numbers into shapes, which is part of the timed work.
    /// The job is chosen outside the loop, as it is for the peers.
    #[inline]
    pub fn for_each_shape(&self, visit: impl FnMut(Shape, Color)) {
        match self.job {
            Job::PixelOutline => self.build(|item| item.hard().outline(), visit),
            Job::PixelFill => self.build(|item| item.hard().fill(), visit),
            Job::Opaque | Job::Alpha => self.build(|item| item.smooth().fill(), visit),
            Job::Rotated => self.build(|item| item.smooth().rotated(item.angle).fill(), visit),
            Job::Stroke => self.build(|item| item.smooth().stroke(STROKE_WIDTH), visit),
        }
    }

    #[inline]
    fn build(&self, shape: impl Fn(&Item) -> Shape, mut visit: impl FnMut(Shape, Color)) {
        for item in &self.items {
            visit(shape(item), item.color);
        }
    }

    /// Draws shape by shape on the calling thread.
    pub fn draw(&self, canvas: &mut Canvas) {
        self.for_each_shape(|shape, color| canvas.draw(shape, color));
    }

    /// Refills `batch`, keeping only its allocations, and draws it.
    pub fn draw_batch(&self, canvas: &mut Canvas, batch: &mut Batch) {
        batch.clear();
        self.for_each_shape(|shape, color| batch.push(shape, color));
        canvas.draw_batch(batch);
    }

    /// The whole canvas.
    pub fn clip(&self) -> Rect {
        Rect::new(0, 0, self.width as u32, self.height as u32)
    }

    /// How many pixels a frame writes, counting each once for every shape on it.
    pub fn pixels(&self) -> u64 {
        let mut total = 0;
        self.for_each_shape(|shape, _| total += pixels_of(shape, self.clip()));
        total
    }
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
