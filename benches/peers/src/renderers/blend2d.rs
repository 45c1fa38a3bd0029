//! Blend2D, through its C interface, from the shared library that `BLEND2D_LIB`
//! names. It draws its own ellipse primitive, in one context kept between frames.

#![allow(unsafe_code, reason = "Blend2D is a C library")]

use std::ffi::{OsStr, c_int, c_void};
use std::ptr;

use anyhow::{Context as _, Result, ensure};
use libloading::Library;

use super::{Draw, xrgb};
use crate::workload::{Item, Job, STROKE_WIDTH, Scene};

/// The first version whose functions have the names used here.
const OLDEST: [u32; 3] = [0, 21, 0];

const RUNTIME_INFO_TYPE_BUILD: u32 = 0;
const FORMAT_PRGB32: u32 = 1;
const DATA_ACCESS_RW: u32 = 3;
const GEOMETRY_TYPE_ELLIPSE: u32 = 6;
const TRANSFORM_OP_RESET: u32 = 0;
const TRANSFORM_OP_ASSIGN: u32 = 1;
const CONTEXT_FLUSH_SYNC: u32 = 0x8000_0000;

/// `BLImageCore` and `BLContextCore`: opaque handles, which may be moved.
type Object = [u64; 2];
/// `BLRuntimeBuildInfo`, which opens with the major, minor and patch version.
type BuildInfo = [u32; 18];
/// `BLContextCreateInfo`, whose second word is the thread count.
type CreateInfo = [u32; 8];
/// `BLResult`: 0 is success.
type Status = u32;
type DrawGeometry = unsafe extern "C" fn(*mut Object, u32, *const [f64; 4], u32) -> Status;
type Destroy = unsafe extern "C" fn(*mut Object) -> Status;
type ImageFromData = unsafe extern "C" fn(
    image: *mut Object,
    width: c_int,
    height: c_int,
    format: u32,
    pixels: *mut u32,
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
    fill: DrawGeometry,
    stroke: DrawGeometry,
    flush: unsafe extern "C" fn(*mut Object, u32) -> Status,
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
                fill: *library.get("bl_context_fill_geometry_rgba32")?,
                stroke: *library.get("bl_context_stroke_geometry_rgba32")?,
                flush: *library.get("bl_context_flush")?,
            })
        }
    }

    pub fn version(&self) -> String {
        self.version.map(|part| part.to_string()).join(".")
    }
}

fn succeed(status: Status) {
    assert_eq!(status, 0, "a Blend2D call failed");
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
    buffer: *mut [u32],
}

impl Context {
    fn new(library: &'static Blend2d, threads: u16, scene: &Scene, pixels: &mut [u32]) -> Self {
        assert_eq!(pixels.len(), scene.width * scene.height);
        let (mut image, mut context) = (Object::default(), Object::default());
        let mut info = CreateInfo::default();
        // The count includes the calling thread, and 0 draws at once with no queue.
        info[1] = if threads == 1 { 0 } else { threads.into() };
        // SAFETY: the buffer has the stated size, and each object is initialised before use.
        unsafe {
            succeed((library.image_from_data)(
                &mut image,
                scene.width as c_int,
                scene.height as c_int,
                FORMAT_PRGB32,
                pixels.as_mut_ptr(),
                (scene.width * size_of::<u32>()) as isize,
                DATA_ACCESS_RW,
                ptr::null(),
                ptr::null_mut(),
            ));
            succeed((library.context_init)(&mut context, &mut image, &info));
            succeed((library.set_stroke_width)(&mut context, STROKE_WIDTH.into()));
        }
        Self { library, image, context, buffer: pixels }
    }

    fn draw(&mut self, scene: &Scene, pixels: &mut [u32]) {
        assert!(ptr::eq(self.buffer, pixels), "the context is bound to another buffer");
        let Blend2d { transform, fill, stroke, flush, .. } = *self.library;
        let context = &raw mut self.context;
        let argb = |item: &Item| u32::from(item.color.a()) << 24 | xrgb(item.color);
        // SAFETY: the context is live and its buffer is borrowed until the flush
        // has waited for all drawing. Blend2D copies the geometry it is given.
        unsafe {
            if scene.job == Job::Rotated {
                for item in &scene.items {
                    let (sin, cos) = item.angle.sin_cos();
                    let matrix = [cos, sin, -sin, cos, item.x, item.y].map(f64::from);
                    let ellipse = [0.0, 0.0, item.rx, item.ry].map(f64::from);
                    succeed(transform(context, TRANSFORM_OP_ASSIGN, &matrix));
                    succeed(fill(context, GEOMETRY_TYPE_ELLIPSE, &ellipse, argb(item)));
                }
                succeed(transform(context, TRANSFORM_OP_RESET, ptr::null()));
            } else {
                let draw = if scene.job == Job::Stroke { stroke } else { fill };
                for item in &scene.items {
                    let ellipse = [item.x, item.y, item.rx, item.ry].map(f64::from);
                    succeed(draw(context, GEOMETRY_TYPE_ELLIPSE, &ellipse, argb(item)));
                }
            }
            succeed(flush(context, CONTEXT_FLUSH_SYNC));
        }
    }
}

impl Drop for Context {
    fn drop(&mut self) {
        // SAFETY: both objects are live, and the last `draw` left nothing queued.
        unsafe {
            (self.library.context_destroy)(&mut self.context);
            (self.library.image_destroy)(&mut self.image);
        }
    }
}
