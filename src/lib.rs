//! Fast, exact ellipses in a `u32` framebuffer.
//!
//! ```
//! use ellipsa::{Color, Ellipse, Framebuffer, PixelEllipse};
//!
//! let mut frame = Framebuffer::new(640, 480)?;
//! let mut canvas = frame.canvas();
//! canvas.clear(Color::BLACK);
//! canvas.draw(PixelEllipse::new(50, 50, 10, 15).outline(), Color::WHITE);
//! canvas.draw(Ellipse::new(320.0, 240.0, 120.0, 60.0).rotated(0.5).fill(), Color::hex(0xFF8800));
//! assert_eq!(frame.pixels()[240 * 640 + 320], 0x00FF_8800);
//! # Ok::<(), ellipsa::Error>(())
//! ```
//!
//! A [`Canvas`] borrows pixels, yours or a [`Framebuffer`]'s, and draws a [`Shape`] with a
//! [`Paint`]. Shapes come from [`PixelEllipse`] for hard edges, and from [`Ellipse`], [`Line`] and
//! [`RoundedRect`] for smooth ones, which [`Shape::blurred`] turns into shadows and glows. A paint
//! is a [`Color`] or a [`Gradient`], and [`Canvas::draw_sprite`] shows an [`Image`]. A [`Batch`]
//! draws thousands of shapes on threads. [`Ellipse::cast`] finds collisions, and [`midpoint`] shows
//! the textbook algorithm.
//!
//! # The manual
//!
//! [Its first page](manual) has a whole program, and says how to add the crate so that a debug
//! build is fast.
//!
//! | Page | Holds |
//! |---|---|
//! | [Shapes and paints](manual::shapes) | Each shape and paint, with its picture and its line of code |
//! | [Paints in detail](manual::paints) | The formulas of colours, blends, gradients and images |
//! | [Using ellipsa in a game](manual::engines) | Recipes for a game: a window, a camera, glows, text, collisions |
//! | [Other crates](manual::recipes) | PNG sheets, TrueType text and polygons |
//! | [The viewer and the commands](manual::viewer) | The `ellipsa` command, and a figure for a lab report |
//! | [Performance](manual::performance) | Speed and accuracy beside other renderers |
//! | [Limits](manual::limits) | The fine print: accuracy, odd values, the window, threads and the stack |
//! | [Architecture](manual::architecture) | The modules, the mathematics and the tests |
//!
//! # Promises
//!
//! 1. A draw blends each pixel once.
//! 2. A clip is a crop, and nothing outside it is written.
//! 3. The pixels are the same on every instruction set and number of threads.
//! 4. Time follows the visible part of a shape, not its size or distance.
//! 5. [`Canvas::draw`] does not allocate, and a [`Batch`] that has grown allocates no more.
//! 6. No argument makes a draw panic or stall. A negative size, a NaN or an infinity draws nothing.
//! 7. A canvas side may be 0 to 32,768 pixels. A bad buffer is an [`Error`].
//!
//! # Features
//!
//! | Feature | Adds |
//! |---|---|
//! | `std` | The choice of AVX2 and AVX-512 at run time. Without it the crate is `no_std` with `alloc`. |
//! | `parallel` | rayon threads for [`Canvas::draw_batch`] and [`Canvas::draw_quadrants`] |
//! | `png` | `Framebuffer::save_png` |
//! | `window` | The `window` module, over minifb |
//! | `embedded-graphics` | [`Canvas`] as a `DrawTarget`, for text, lines and images |
//! | `viewer` (default) | All of these, and the `ellipsa` binary |

#![no_std]
#![warn(missing_docs, missing_debug_implementations)]

extern crate alloc;
#[cfg(feature = "std")]
extern crate std;

mod area;
mod canvas;
#[cfg(feature = "embedded-graphics")]
mod embedded;
mod error;
mod framebuffer;
mod geometry;
mod math;
pub mod midpoint;
mod paint;
mod parallel;
mod query;
mod raster;
#[cfg(feature = "png")]
mod save;
mod shape;
mod simd;
mod surface;
#[cfg(feature = "window")]
pub mod window;

// The manual, from `docs/build.rs`. Its programs are run with the tests, and use every feature.
#[cfg(any(all(doc, not(doctest)), all(doctest, feature = "viewer")))]
include!(concat!(env!("OUT_DIR"), "/manual.rs"));

pub use canvas::Canvas;
pub use error::{Error, Result};
pub use framebuffer::Framebuffer;
pub use paint::{Blend, Color, Gradient, Image, Paint, PixelFormat};
pub use parallel::Batch;
pub use raster::Span;
pub use shape::{Ellipse, Hit, Line, PixelEllipse, Rect, RoundedRect, Shape, Stroke};
pub use simd::Simd;
