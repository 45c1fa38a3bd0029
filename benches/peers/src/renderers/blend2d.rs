//! Blend2D, through its C interface, from the shared library that `BLEND2D_LIB`
//! names. It draws its own ellipses, arcs, lines and rectangles, in one context
//! kept between frames.

#![allow(unsafe_code, reason = "Blend2D is a C library")]

use std::ffi::{OsStr, c_int, c_void};
use std::ptr;

use anyhow::{Context as _, Result, ensure};
use ellipsa::{Blend, Color, PixelFormat, Rect};
use libloading::Library;

use super::{Draw, from_own_frame, from_unit_circle, xrgb};
use crate::workload::job::{Corners, Course, FOCUS, Form, Source};
use crate::workload::picture::Picture;
use crate::workload::{Item, Job, PALETTE, Scene};

/// The first version whose functions have the names used here.
const OLDEST: [u32; 3] = [0, 21, 0];

const RUNTIME_INFO_TYPE_BUILD: u32 = 0;
const FORMAT_PRGB32: u32 = 1;
const FORMAT_XRGB32: u32 = 2;
const FORMAT_A8: u32 = 3;
const DATA_ACCESS_RW: u32 = 3;
const GEOMETRY_TYPE_RECTD: u32 = 4;
const GEOMETRY_TYPE_ELLIPSE: u32 = 6;
const GEOMETRY_TYPE_ROUND_RECT: u32 = 7;
const GEOMETRY_TYPE_ARC: u32 = 8;
const GEOMETRY_TYPE_CHORD: u32 = 9;
const GEOMETRY_TYPE_PIE: u32 = 10;
const GEOMETRY_TYPE_LINE: u32 = 11;
const GEOMETRY_TYPE_PATH: u32 = 21;
const GEOMETRY_DIRECTION_CW: u32 = 1;
const GEOMETRY_DIRECTION_CCW: u32 = 2;
const COMP_OP_SRC_OVER: u32 = 0;
const COMP_OP_SRC_COPY: u32 = 1;
const COMP_OP_DST_OUT: u32 = 8;
const COMP_OP_PLUS: u32 = 12;
const COMP_OP_MULTIPLY: u32 = 15;
const COMP_OP_SCREEN: u32 = 16;
const STROKE_CAP_BUTT: u32 = 0;
const STROKE_CAP_ROUND: u32 = 2;
const GRADIENT_TYPE_LINEAR: u32 = 0;
const GRADIENT_TYPE_RADIAL: u32 = 1;
const GRADIENT_TYPE_CONIC: u32 = 2;
const HINT_GRADIENT_QUALITY: u32 = 1;
const GRADIENT_QUALITY_DITHER: u32 = 2;
const HINT_PATTERN_QUALITY: u32 = 2;
const PATTERN_QUALITY_NEAREST: u32 = 0;
const PATTERN_QUALITY_BILINEAR: u32 = 1;
const EXTEND_MODE_PAD: u32 = 0;
const TRANSFORM_OP_RESET: u32 = 0;
const TRANSFORM_OP_ASSIGN: u32 = 1;
const CONTEXT_FLUSH_SYNC: u32 = 0x8000_0000;

/// `BLImageCore`, `BLContextCore` and the like: opaque handles, which may be moved.
type Object = [u64; 2];
/// `BLRuntimeBuildInfo`, which opens with the major, minor and patch version.
type BuildInfo = [u32; 18];
/// `BLContextCreateInfo`, whose second word is the thread count.
type CreateInfo = [u32; 8];
/// `BLResult`: 0 is success.
type Status = u32;
/// `BLArc` or `BLRoundRect`, or at its start a `BLEllipse`, `BLRect` or `BLLine`.
type Geometry = [f64; 6];
type DrawGeometry<Style> = unsafe extern "C" fn(*mut Object, u32, *const Geometry, Style) -> Status;
type FillRect = unsafe extern "C" fn(*mut Object, *const Geometry, u32) -> Status;
/// This takes a kind of geometry, its data, a matrix that may be null, and a direction.
type AddGeometry =
    unsafe extern "C" fn(*mut Object, u32, *const Geometry, *const c_void, u32) -> Status;
/// These take a corner, an image and the part of it to draw, which is null for all.
type Blit =
    unsafe extern "C" fn(*mut Object, *const [c_int; 2], *const Object, *const c_void) -> Status;
type FillMask = unsafe extern "C" fn(
    *mut Object,
    *const [c_int; 2],
    *const Object,
    *const c_void,
    u32,
) -> Status;
type Choose = unsafe extern "C" fn(*mut Object, u32) -> Status;
type GradientInit = unsafe extern "C" fn(
    gradient: *mut Object,
    kind: u32,
    values: *const [f64; 6],
    extend: u32,
    stops: *const c_void,
    stop_count: usize,
    transform: *const [f64; 6],
) -> Status;
type PatternInit = unsafe extern "C" fn(
    pattern: *mut Object,
    image: *const Object,
    area: *const c_void,
    extend: u32,
    transform: *const [f64; 6],
) -> Status;
type Destroy = unsafe extern "C" fn(*mut Object) -> Status;
type ImageFromData = unsafe extern "C" fn(
    image: *mut Object,
    width: c_int,
    height: c_int,
    format: u32,
    pixels: *mut c_void,
    stride: isize,
    access: u32,
    on_destroy: *const c_void,
    user_data: *mut c_void,
) -> Status;

/// The functions we call, from a library that is never unloaded.
pub struct Blend2d {
    version: [u32; 3],
    image_from_data: ImageFromData,
    image_destroy: Destroy,
    context_init: unsafe extern "C" fn(*mut Object, *mut Object, *const CreateInfo) -> Status,
    context_destroy: Destroy,
    set_stroke_width: unsafe extern "C" fn(*mut Object, f64) -> Status,
    transform: unsafe extern "C" fn(*mut Object, u32, *const [f64; 6]) -> Status,
    set_stroke_caps: Choose,
    set_comp_op: Choose,
    gradient_init: GradientInit,
    gradient_add_stop: unsafe extern "C" fn(*mut Object, f64, u32) -> Status,
    gradient_destroy: Destroy,
    pattern_init: PatternInit,
    pattern_destroy: Destroy,
    set_hint: unsafe extern "C" fn(*mut Object, u32, u32) -> Status,
    fill: DrawGeometry<u32>,
    fill_with: DrawGeometry<*const Object>,
    stroke: DrawGeometry<u32>,
    fill_rect: FillRect,
    path_init: unsafe extern "C" fn(*mut Object) -> Status,
    path_clear: unsafe extern "C" fn(*mut Object) -> Status,
    path_add: AddGeometry,
    path_destroy: Destroy,
    blit: Blit,
    fill_mask: FillMask,
    flush: Choose,
}

impl Blend2d {
    /// Opens the library that `BLEND2D_LIB` names, if it names one.
    pub fn from_env() -> Result<Option<&'static Self>> {
        let Some(path) = std::env::var_os("BLEND2D_LIB").filter(|path| !path.is_empty()) else {
            return Ok(None);
        };
        let library = Self::open(&path).with_context(|| {
            format!(
                "BLEND2D_LIB={} is not a shared library of Blend2D 0.21 or later",
                path.display()
            )
        })?;
        Ok(Some(Box::leak(Box::new(library))))
    }

    fn open(path: &OsStr) -> Result<Self> {
        // SAFETY: the user vouches for the library. Each type is that of the
        // function in Blend2D's headers, and leaking the library keeps them valid.
        unsafe {
            let library: &Library = Box::leak(Box::new(Library::new(path)?));
            let query: unsafe extern "C" fn(u32, *mut BuildInfo) -> Status =
                *library.get("bl_runtime_query_info")?;
            let mut info = BuildInfo::default();
            succeed(query(RUNTIME_INFO_TYPE_BUILD, &mut info));
            let version = [info[0], info[1], info[2]];
            ensure!(version >= OLDEST, "it is version {}.{}", info[0], info[1]);
            Ok(Self {
                version,
                image_from_data: *library.get("bl_image_init_as_from_data")?,
                image_destroy: *library.get("bl_image_destroy")?,
                context_init: *library.get("bl_context_init_as")?,
                context_destroy: *library.get("bl_context_destroy")?,
                set_stroke_width: *library.get("bl_context_set_stroke_width")?,
                transform: *library.get("bl_context_apply_transform_op")?,
                set_stroke_caps: *library.get("bl_context_set_stroke_caps")?,
                set_comp_op: *library.get("bl_context_set_comp_op")?,
                gradient_init: *library.get("bl_gradient_init_as")?,
                gradient_add_stop: *library.get("bl_gradient_add_stop_rgba32")?,
                gradient_destroy: *library.get("bl_gradient_destroy")?,
                pattern_init: *library.get("bl_pattern_init_as")?,
                pattern_destroy: *library.get("bl_pattern_destroy")?,
                set_hint: *library.get("bl_context_set_hint")?,
                fill_with: *library.get("bl_context_fill_geometry_ext")?,
                fill: *library.get("bl_context_fill_geometry_rgba32")?,
                stroke: *library.get("bl_context_stroke_geometry_rgba32")?,
                fill_rect: *library.get("bl_context_fill_rect_d_rgba32")?,
                path_init: *library.get("bl_path_init")?,
                path_clear: *library.get("bl_path_clear")?,
                path_add: *library.get("bl_path_add_geometry")?,
                path_destroy: *library.get("bl_path_destroy")?,
                blit: *library.get("bl_context_blit_image_i")?,
                fill_mask: *library.get("bl_context_fill_mask_i_rgba32")?,
                flush: *library.get("bl_context_flush")?,
            })
        }
    }

    /// # Safety
    ///
    /// The pixels must outlive the image, and have the size that the format says.
    unsafe fn image<T>(&self, pixels: &mut [T], width: usize, format: u32) -> Object {
        let mut image = Object::default();
        // SAFETY: the buffer has the stated size.
        succeed(unsafe {
            (self.image_from_data)(
                &mut image,
                width as c_int,
                (pixels.len() / width) as c_int,
                format,
                pixels.as_mut_ptr().cast(),
                (width * size_of::<T>()) as isize,
                DATA_ACCESS_RW,
                ptr::null(),
                ptr::null_mut(),
            )
        });
        image
    }

    /// A border is filled between two contours, which spares it the stroker.
    ///
    /// # Safety
    ///
    /// The context and the path must be live, and the context's buffer borrowed.
    unsafe fn draw_rect(
        &self,
        context: *mut Object,
        path: &mut Object,
        scene: &Scene,
        item: &Item,
    ) {
        let mut contours = scene.contours(item).map(|([x, y, width, height], radius)| {
            let kind = if radius > 0.0 { GEOMETRY_TYPE_ROUND_RECT } else { GEOMETRY_TYPE_RECTD };
            (kind, [x, y, width, height, radius, radius].map(f64::from))
        });
        let color = argb(item.color);
        // SAFETY: each geometry is of the kind named with it, and Blend2D copies it.
        succeed(unsafe {
            if let Form::Rect(corners) = scene.job.form {
                let (kind, rect) = contours.next().expect("a rectangle has an edge");
                match corners {
                    Corners::Sharp => (self.fill_rect)(context, &rect, color),
                    Corners::Round => (self.fill)(context, kind, &rect, color),
                }
            } else {
                succeed((self.path_clear)(path));
                for ((kind, rect), way) in
                    contours.zip([GEOMETRY_DIRECTION_CW, GEOMETRY_DIRECTION_CCW])
                {
                    succeed((self.path_add)(path, kind, &rect, ptr::null(), way));
                }
                (self.fill)(context, GEOMETRY_TYPE_PATH, ptr::from_ref(path).cast(), color)
            }
        });
    }

    pub fn version(&self) -> String {
        self.version.map(|part| part.to_string()).join(".")
    }
}

fn succeed(status: Status) {
    assert_eq!(status, 0, "a Blend2D call failed");
}

/// Blend2D ignores dashes, always anti-aliases, and has no ring and no blur among its primitives.
pub fn does(job: Job) -> bool {
    let is_primitive = !job.is_hard() && !matches!(job.form, Form::Segment | Form::Blur);
    is_primitive && !job.aliased && job.pen().is_none_or(|pen| pen.dashes.is_none())
}

/// The context is made in the first frame, and every frame must bring the same buffer.
pub fn start(library: &'static Blend2d, threads: u16) -> Draw {
    let mut context = None;
    Box::new(move |scene, pixels| {
        let context = context.get_or_insert_with(|| Context::new(library, threads, scene, pixels));
        context.draw(scene, pixels);
    })
}

/// A rendering context on our buffer. Blend2D keeps the buffer's address, but
/// touches the pixels only within `draw`, which borrows them and waits for the workers.
struct Context {
    library: &'static Blend2d,
    image: Object,
    context: Object,
    gradients: [Object; PALETTE.len()],
    pattern: Option<Pattern>,
    path: Object,
    buffer: *mut [u32],
}

impl Context {
    fn new(library: &'static Blend2d, threads: u16, scene: &Scene, pixels: &mut [u32]) -> Self {
        assert_eq!(pixels.len(), scene.width * scene.height);
        let (mut context, mut path) = (Object::default(), Object::default());
        let mut gradients = [Object::default(); PALETTE.len()];
        let round = scene.job.pen().is_some_and(|pen| pen.round);
        let comp_op = match scene.job.blend {
            Blend::Over => COMP_OP_SRC_OVER,
            Blend::Add => COMP_OP_PLUS,
            Blend::Multiply => COMP_OP_MULTIPLY,
            Blend::Screen => COMP_OP_SCREEN,
            Blend::Replace => COMP_OP_SRC_COPY,
            Blend::Erase => COMP_OP_DST_OUT,
            other => unreachable!("no job has {other:?}"),
        };
        let (kind, values) = match scene.job.source {
            Source::Gradient(Course::Sweep, _) => {
                (GRADIENT_TYPE_CONIC, [0.0, 0.0, 0.0, 1.0, 0.0, 0.0])
            }
            Source::Gradient(Course::Linear, _) => {
                (GRADIENT_TYPE_LINEAR, [-1.0, 0.0, 1.0, 0.0, 0.0, 0.0])
            }
            Source::Gradient(Course::Focal, _) => {
                (GRADIENT_TYPE_RADIAL, [0.0, 0.0, FOCUS[0].into(), FOCUS[1].into(), 1.0, 0.0])
            }
            _ => (GRADIENT_TYPE_RADIAL, [0.0, 0.0, 0.0, 0.0, 1.0, 0.0]),
        };
        let pattern = scene.picture.as_ref().map(|picture| Pattern::new(library, picture));
        let smooth = scene.job.source == Source::Sprite { smooth: true };
        let quality = if smooth { PATTERN_QUALITY_BILINEAR } else { PATTERN_QUALITY_NEAREST };
        let mut info = CreateInfo::default();
        // The count includes the calling thread, and 0 draws at once with no queue.
        info[1] = if threads == 1 { 0 } else { threads.into() };
        // SAFETY: the buffer has the stated size, and each object is initialised before use.
        unsafe {
            let mut image = library.image(pixels, scene.width, FORMAT_PRGB32);
            succeed((library.context_init)(&mut context, &mut image, &info));
            succeed((library.path_init)(&mut path));
            succeed((library.set_stroke_width)(&mut context, scene.stroke_width.into()));
            let caps = if round { STROKE_CAP_ROUND } else { STROKE_CAP_BUTT };
            succeed((library.set_stroke_caps)(&mut context, caps));
            succeed((library.set_comp_op)(&mut context, comp_op));
            succeed((library.set_hint)(&mut context, HINT_PATTERN_QUALITY, quality));
            if scene.job.dithered {
                let dither = GRADIENT_QUALITY_DITHER;
                succeed((library.set_hint)(&mut context, HINT_GRADIENT_QUALITY, dither));
            }
            for (swatch, gradient) in gradients.iter_mut().enumerate() {
                succeed((library.gradient_init)(
                    gradient,
                    kind,
                    &values,
                    EXTEND_MODE_PAD,
                    ptr::null(),
                    0,
                    ptr::null(),
                ));
                for (at, color) in scene.stops(swatch) {
                    succeed((library.gradient_add_stop)(gradient, at.into(), argb(color)));
                }
            }
            Self { library, image, context, gradients, pattern, path, buffer: pixels }
        }
    }

    fn draw(&mut self, scene: &Scene, pixels: &mut [u32]) {
        assert!(ptr::eq(self.buffer, pixels), "the context is bound to another buffer");
        let Blend2d { transform, fill, fill_with, stroke, blit, fill_mask, flush, .. } =
            *self.library;
        let (context, job) = (&raw mut self.context, scene.job);
        let draw = if job.pen().is_some() { stroke } else { fill };
        let kind = match job.form {
            Form::Pie => GEOMETRY_TYPE_PIE,
            Form::Chord => GEOMETRY_TYPE_CHORD,
            Form::Arc(_) => GEOMETRY_TYPE_ARC,
            _ => GEOMETRY_TYPE_ELLIPSE,
        };
        // SAFETY: the context is live and its buffer is borrowed until the flush
        // has waited for all drawing. Blend2D copies the geometry it is given.
        unsafe {
            for item in &scene.items {
                let Item { mut x, mut y, rx, ry, eccentric: [start, sweep], .. } = *item;
                if let (Form::Square, Some(picture), Some(Pattern { image, .. })) =
                    (job.form, &scene.picture, &self.pattern)
                {
                    if job.source == Source::Glyph {
                        let Rect { x, y, .. } = picture.place(item);
                        succeed(fill_mask(context, &[x, y], image, ptr::null(), argb(item.color)));
                    } else {
                        let matrix = picture.pose(item).map(f64::from);
                        succeed(transform(context, TRANSFORM_OP_ASSIGN, &matrix));
                        succeed(blit(context, &[0, 0], image, ptr::null()));
                    }
                    continue;
                }
                if let Form::Line(_) = job.form {
                    let [[x0, y0], [x1, y1]] = item.ends();
                    let line = [x0, y0, x1, y1, 0.0, 0.0].map(f64::from);
                    succeed(stroke(context, GEOMETRY_TYPE_LINE, &line, argb(item.color)));
                    continue;
                }
                if job.source != Source::Color {
                    let (matrix, [x, y, rx, ry]) = paint_frame(scene, item);
                    let gradient = &self.gradients[usize::from(item.swatch)];
                    let style = self.pattern.as_ref().map_or(gradient, |pattern| &pattern.pattern);
                    succeed(transform(context, TRANSFORM_OP_ASSIGN, &matrix));
                    let geometry = [x, y, rx, ry, start, sweep].map(f64::from);
                    succeed(fill_with(context, kind, &geometry, style));
                    continue;
                }
                if job.turned {
                    succeed(transform(context, TRANSFORM_OP_ASSIGN, &from_own_frame(item)));
                    (x, y) = (0.0, 0.0);
                }
                if let Form::Rect(_) | Form::Border = job.form {
                    self.library.draw_rect(context, &mut self.path, scene, &Item { x, y, ..*item });
                    continue;
                }
                let geometry = [x, y, rx, ry, start, sweep].map(f64::from);
                succeed(draw(context, kind, &geometry, argb(item.color)));
            }
            succeed(transform(context, TRANSFORM_OP_RESET, ptr::null()));
            succeed(flush(context, CONTEXT_FLUSH_SYNC));
        }
    }
}

impl Drop for Context {
    fn drop(&mut self) {
        // SAFETY: the objects are live, and the last `draw` left nothing queued.
        unsafe {
            (self.library.context_destroy)(&mut self.context);
            (self.library.image_destroy)(&mut self.image);
            (self.library.path_destroy)(&mut self.path);
            for gradient in &mut self.gradients {
                (self.library.gradient_destroy)(gradient);
            }
        }
    }
}

/// A copy of the scene's picture, as an image and as a style.
struct Pattern {
    library: &'static Blend2d,
    image: Object,
    pattern: Object,
    _pixels: Vec<u32>,
    _alphas: Vec<u8>,
}

impl Pattern {
    fn new(library: &'static Blend2d, picture: &Picture) -> Self {
        let (mut pixels, scale) = (picture.frame.pixels().to_vec(), picture.scale());
        let (mut alphas, side) = (picture.alphas.clone(), picture.frame.width());
        let opaque = picture.frame.format() == PixelFormat::Xrgb;
        let format = if opaque { FORMAT_XRGB32 } else { FORMAT_PRGB32 };
        let (mut pattern, matrix) = (Object::default(), [scale, 0.0, 0.0, scale, 0.0, 0.0]);
        // SAFETY: the pixels are kept until the image has been destroyed.
        unsafe {
            let image = if alphas.is_empty() {
                library.image(&mut pixels, side, format)
            } else {
                library.image(&mut alphas, side, FORMAT_A8)
            };
            succeed((library.pattern_init)(
                &mut pattern,
                &image,
                ptr::null(),
                EXTEND_MODE_PAD,
                &matrix,
            ));
            Self { library, image, pattern, _pixels: pixels, _alphas: alphas }
        }
    }
}

impl Drop for Pattern {
    fn drop(&mut self) {
        // SAFETY: the objects are live, and the context that used them is gone.
        unsafe {
            (self.library.pattern_destroy)(&mut self.pattern);
            (self.library.image_destroy)(&mut self.image);
        }
    }
}

/// The frame in which an item's gradient or picture is the kept one, and its centre and radii there.
fn paint_frame(scene: &Scene, item: &Item) -> ([f64; 6], [f32; 4]) {
    let Item { x, y, rx, ry, .. } = *item;
    match (&scene.picture, scene.job.source) {
        (Some(picture), _) => {
            let Rect { x: left, y: top, .. } = picture.place(item);
            let matrix = [1, 0, 0, 1, left, top].map(f64::from);
            (matrix, [x - left as f32, y - top as f32, rx, ry])
        }
        (_, Source::Gradient(Course::Sweep, _)) => (from_own_frame(item), [0.0, 0.0, rx, ry]),
        _ => (from_unit_circle(item), [0.0, 0.0, 1.0, 1.0]),
    }
}

fn argb(color: Color) -> u32 {
    u32::from(color.a()) << 24 | xrgb(color)
}
