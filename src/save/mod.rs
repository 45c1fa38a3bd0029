//! Writing a framebuffer as a PNG file.

#[cfg(any(target_os = "linux", target_os = "android"))]
mod attributes;
mod file;

use std::io::{self, Write};
use std::path::Path;
use std::{format, vec::Vec};

use crate::{Error, Framebuffer, PixelFormat, Result};

impl Framebuffer {
    /// Saves the pixels as an 8-bit PNG: RGB for [`PixelFormat::Xrgb`], and otherwise RGBA with
    /// straight alpha. Needs the `png` feature.
    ///
    /// The file ends up as [`File::create`](std::fs::File::create) would leave it: links are
    /// followed, and it keeps its owner, permissions, ACL and attributes. Where it can be, the image
    /// is written beside it and then renamed, so that a failed save leaves an existing file whole.
    ///
    /// These are overwritten in place: a file with several names or with an ACL or attributes of
    /// its own, one reached through `/dev/stdout` or the like, one that we may write but not
    /// replace, and any existing file on a system other than Linux. Such a file is lengthened
    /// first, so a full disk leaves it whole too, unless the file system copies on write.
    ///
    /// # Errors
    ///
    /// If the file cannot be written, or a side is 0, which PNG does not allow.
    pub fn save_png(&self, path: impl AsRef<Path>) -> Result<()> {
        let path = path.as_ref();
        encode(self)
            .and_then(|bytes| file::write(path, &bytes))
            .map_err(|cause| Error::Save { path: path.into(), cause })
    }
}

fn encode(frame: &Framebuffer) -> io::Result<Vec<u8>> {
    let (width, height, format) = (frame.width(), frame.height(), frame.format());
    if frame.pixels().is_empty() {
        let reason = format!("the image is {width}×{height}, and a PNG must be at least 1×1");
        return Err(io::Error::new(io::ErrorKind::InvalidInput, reason));
    }
    let color_type = match format {
        PixelFormat::Xrgb => png::ColorType::Rgb,
        PixelFormat::Argb | PixelFormat::Rgba => png::ColorType::Rgba,
    };

    let mut bytes = Vec::new();
    let mut encoder = png::Encoder::new(&mut bytes, width as u32, height as u32);
    encoder.set_color(color_type);
    let mut writer = encoder.write_header()?;
    let mut stream = writer.stream_writer()?;
    let mut line = Vec::new();
    for row in frame.pixels().chunks(width) {
        line.clear();
        for &pixel in row {
            line.extend_from_slice(&straight(format, pixel)[..color_type.samples()]);
        }
        stream.write_all(&line)?;
    }
    stream.finish()?;
    writer.finish()?;
    Ok(bytes)
}

/// Red, green, blue and alpha, with the premultiplication undone.
fn straight(format: PixelFormat, pixel: u32) -> [u8; 4] {
    let [r, g, b, a] = format.shifts().map(|shift| (pixel >> shift) & 0xFF);
    let alpha = if format.has_alpha() { a } else { 255 };
    let divide = |value: u32| (value * 255 + alpha / 2).checked_div(alpha).unwrap_or(0).min(255);
    [divide(r), divide(g), divide(b), alpha].map(|value| value as u8)
}
