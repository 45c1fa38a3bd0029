//! The renderers that take part, behind one interface.
//!
//! Each goes from the scene's numbers to finished pixels, and keeps only
//! allocations, its eight gradients and its picture between frames.

#[cfg(not(target_family = "wasm"))]
pub mod blend2d;
mod embedded;
mod floor;
#[cfg(not(target_family = "wasm"))]
mod image;
mod skia;
mod textbook;
mod vello;

use ellipsa::{Batch, Canvas, Color, PixelFormat, Simd};

use crate::workload::{Item, Job, Scene};

/// The size of every thread pool.
pub const THREADS: u16 = 2;

/// Draws a frame into pixels that have been cleared to the scene's background.
pub type Draw = Box<dyn FnMut(&Scene, &mut [u32])>;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Role {
    /// ellipsa's `draw`.
    Draw,
    /// ellipsa's `draw_batch`.
    Batch,
    /// ellipsa's `draw`, held to a SIMD level below the best.
    LowerSimd,
    Peer,
    /// Only stores spans that were worked out beforehand.
    Floor,
}

pub struct Renderer {
    pub name: String,
    pub role: Role,
    pub threads: u16,
    does: fn(Job) -> bool,
    format: PixelFormat,
    start: Box<dyn Fn(&Scene) -> Draw>,
}

impl Renderer {
    fn new(name: &str, role: Role, start: impl Fn(&Scene) -> Draw + 'static) -> Self {
        Self {
            name: name.to_owned(),
            role,
            threads: 1,
            does: |_| true,
            format: PixelFormat::Xrgb,
            start: Box::new(start),
        }
    }

    fn hard_peer(name: &str, draw: fn(&Scene, &mut [u32])) -> Self {
        Self { does: Job::is_hard, ..Self::new(name, Role::Peer, move |_| Box::new(draw)) }
    }

    fn smooth_peer(
        name: &str,
        threads: u16,
        format: PixelFormat,
        does: fn(Job) -> bool,
        start: impl Fn(&Scene) -> Draw + 'static,
    ) -> Self {
        Self { threads, format, does, ..Self::new(name, Role::Peer, start) }
    }

    pub fn does(&self, job: Job) -> bool {
        (self.does)(job)
    }

    /// Sets up, outside the timed part, for frames on a canvas of this scene's size.
    /// Only the floor looks at the shapes.
    pub fn start(&self, scene: &Scene) -> Draw {
        (self.start)(scene)
    }

    /// Clears to the background in this renderer's format.
    pub fn clear(&self, scene: &Scene, pixels: &mut [u32]) {
        canvas(scene, pixels, self.format).clear(scene.background());
    }

    /// One of this renderer's pixels as `0x00RRGGBB`.
    pub fn rgb(&self, pixel: u32) -> u32 {
        match self.format {
            PixelFormat::Rgba => u32::from_be_bytes(pixel.to_ne_bytes()) >> 8,
            _ => pixel & 0x00FF_FFFF,
        }
    }
}

/// Blend2D on one thread and on several.
#[cfg(not(target_family = "wasm"))]
pub fn of_blend2d(library: &'static blend2d::Blend2d) -> Vec<Renderer> {
    Vec::from([1, THREADS].map(|threads| {
        let start = move |_: &Scene| blend2d::start(library, threads);
        Renderer::smooth_peer("Blend2D", threads, PixelFormat::Argb, blend2d::does, start)
    }))
}

/// Every renderer, ellipsa's `draw` first, with the peers that were `loaded` at run time.
pub fn all(loaded: Vec<Renderer>) -> Vec<Renderer> {
    let mut all = vec![
        Renderer::new("ellipsa draw", Role::Draw, |_| direct(Simd::best())),
        Renderer {
            threads: THREADS,
            does: Job::is_batchable,
            ..Renderer::new("ellipsa batch", Role::Batch, |_| batched())
        },
    ];
    let mut lower: Vec<Simd> = Simd::available().collect();
    lower.pop();
    for simd in lower.into_iter().rev() {
        let name = format!("ellipsa {simd}");
        all.push(Renderer::new(&name, Role::LowerSimd, move |_| direct(simd)));
    }
    all.extend(loaded);
    all.extend([1, THREADS].map(|threads| {
        let start = move |scene: &Scene| vello::start(scene, threads);
        Renderer::smooth_peer("vello_cpu", threads, PixelFormat::Rgba, vello::does, start)
    }));
    all.extend([
        Renderer::smooth_peer("tiny-skia", 1, PixelFormat::Rgba, skia::does, skia::start),
        #[cfg(not(target_family = "wasm"))]
        Renderer::hard_peer("imageproc", image::draw),
        Renderer::hard_peer("embedded-graphics", embedded::draw),
        Renderer::hard_peer("textbook loop", textbook::draw),
        Renderer {
            does: |job| Job::BASIC.contains(&job),
            ..Renderer::new("stores only", Role::Floor, floor::start)
        },
    ]);
    all
}

pub fn canvas<'a>(scene: &Scene, pixels: &'a mut [u32], format: PixelFormat) -> Canvas<'a> {
    let canvas = Canvas::new(pixels, scene.width, scene.height);
    canvas.expect("the buffer fits the scene").with_format(format)
}

fn direct(simd: Simd) -> Draw {
    Box::new(move |scene, pixels| {
        scene.draw(&mut canvas(scene, pixels, PixelFormat::Xrgb).with_simd(simd));
    })
}

fn batched() -> Draw {
    let mut batch = Batch::new();
    Box::new(move |scene, pixels| {
        scene.draw_batch(&mut canvas(scene, pixels, PixelFormat::Xrgb), &mut batch);
    })
}

/// The matrix that takes the unit circle to an item's ellipse.
fn from_unit_circle(&Item { x, y, rx, ry, angle, .. }: &Item) -> [f64; 6] {
    let (sin, cos) = if angle == 0.0 { (0.0, 1.0) } else { angle.sin_cos() };
    [rx * cos, rx * sin, -ry * sin, ry * cos, x, y].map(f64::from)
}

/// The matrix that takes an item's own frame to the canvas.
fn from_own_frame(item: &Item) -> [f64; 6] {
    from_unit_circle(&Item { rx: 1.0, ry: 1.0, ..*item })
}

/// A colour as `0x00RRGGBB`.
pub fn xrgb(color: Color) -> u32 {
    u32::from_be_bytes([0, color.r(), color.g(), color.b()])
}
