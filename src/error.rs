//! Everything that can go wrong.

use alloc::string::String;
use core::fmt;

use crate::area::MAX_SIDE;

/// The result of a call that can fail with an [`Error`].
pub type Result<T, E = Error> = core::result::Result<T, E>;

/// Why a buffer, a value, a file or a window was refused. Drawing itself cannot fail.
///
/// ```
/// let error = ellipsa::Framebuffer::new(40_000, 1).unwrap_err();
/// assert_eq!(error.to_string(), "canvas size 40000×1 is over the limit of 32768 pixels a side");
/// ```
#[derive(Debug)]
#[non_exhaustive]
pub enum Error {
    /// A side is longer than 32,768 pixels.
    #[non_exhaustive]
    TooLarge {
        /// The width asked for.
        width: usize,
        /// The height asked for.
        height: usize,
    },
    /// The stride is less than the width, so rows would overlap.
    #[non_exhaustive]
    StrideTooSmall {
        /// The stride given, in pixels.
        stride: usize,
        /// The width given.
        width: usize,
    },
    /// The buffer ends before the last pixel of the canvas or image.
    #[non_exhaustive]
    BufferTooShort {
        /// The whole pixels that the buffer holds.
        len: usize,
        /// The pixels that it must hold.
        needed: usize,
    },
    /// A byte buffer does not start on a multiple of four.
    #[non_exhaustive]
    Misaligned {
        /// How many bytes past a multiple of four it starts.
        offset: usize,
    },
    /// The pixels could not be allocated.
    #[non_exhaustive]
    OutOfMemory {
        /// The width asked for.
        width: usize,
        /// The height asked for.
        height: usize,
    },
    /// A number of an ellipse is NaN or infinite.
    #[non_exhaustive]
    NotFinite {
        /// The argument's name.
        name: &'static str,
        /// Its value.
        value: f32,
    },
    /// A radius is negative.
    #[non_exhaustive]
    Negative {
        /// The argument's name.
        name: &'static str,
        /// Its value.
        value: f32,
    },
    /// Text is neither a hexadecimal colour nor a colour's name.
    #[non_exhaustive]
    InvalidColor {
        /// The text given.
        text: String,
    },
    /// An image could not be written.
    #[cfg(feature = "png")]
    #[non_exhaustive]
    Save {
        /// The file asked for.
        path: std::path::PathBuf,
        /// What went wrong. The message of this error includes it.
        cause: std::io::Error,
    },
    /// A window could not be opened or updated.
    #[cfg(feature = "window")]
    #[non_exhaustive]
    Window {
        /// What went wrong.
        reason: String,
    },
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::TooLarge { width, height } => write!(
                f,
                "canvas size {width}×{height} is over the limit of {MAX_SIDE} pixels a side"
            ),
            Self::StrideTooSmall { stride, width } => {
                write!(f, "stride {stride} is less than the width of {width} pixels")
            }
            Self::BufferTooShort { len, needed } => write!(
                f,
                "buffer is too short: it holds {len} pixels and needs {needed}, of 4 bytes each"
            ),
            Self::Misaligned { offset } => write!(
                f,
                "byte buffer is misaligned by {offset}: its address must be a multiple of 4"
            ),
            Self::OutOfMemory { width, height } => {
                write!(f, "not enough memory for {width}×{height} pixels")
            }
            Self::NotFinite { name, value } => write!(f, "{name} is {value}, and must be finite"),
            Self::Negative { name, value } => {
                write!(f, "{name} is {value}, and must not be negative (0 or more)")
            }
            Self::InvalidColor { text } => write!(
                f,
                "{text:?} is not a colour: use 3, 4, 6 or 8 hex digits such as #ff8800, or a name such as orange"
            ),
            #[cfg(feature = "png")]
            Self::Save { path, cause } => write!(f, "cannot save {}: {cause}", path.display()),
            #[cfg(feature = "window")]
            Self::Window { reason } => write!(f, "cannot show a window: {reason}"),
        }
    }
}

impl core::error::Error for Error {}
