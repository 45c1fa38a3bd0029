//! Colours, mixing them, and reading them from text.

use core::fmt;
use core::str::FromStr;

use crate::Error;

/// An sRGB colour with straight (not premultiplied) alpha.
///
/// ```
/// use ellipsa::Color;
///
/// const ORANGE: Color = Color::hex(0xFF8800);
/// assert_eq!("#f80".parse::<Color>()?, ORANGE);
/// assert_eq!("FF880080".parse::<Color>()?, ORANGE.with_alpha(128));
/// assert_eq!("White".parse::<Color>()?, Color::WHITE);
/// # Ok::<(), ellipsa::Error>(())
/// ```
#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
pub struct Color {
    /// `0xAARRGGBB`
    pub(super) bits: u32,
}

impl Color {
    /// Black with no alpha, and the default.
    pub const TRANSPARENT: Self = Self::rgba(0, 0, 0, 0);
    /// `#000000`
    pub const BLACK: Self = Self::hex(0x000000);
    /// `#808080`
    pub const GRAY: Self = Self::hex(0x808080);
    /// `#FFFFFF`
    pub const WHITE: Self = Self::hex(0xFFFFFF);
    /// `#FF0000`
    pub const RED: Self = Self::hex(0xFF0000);
    /// `#00FF00`, which CSS calls `lime`.
    pub const GREEN: Self = Self::hex(0x00FF00);
    /// `#0000FF`
    pub const BLUE: Self = Self::hex(0x0000FF);
    /// `#FFFF00`
    pub const YELLOW: Self = Self::hex(0xFFFF00);
    /// `#00FFFF`
    pub const CYAN: Self = Self::hex(0x00FFFF);
    /// `#FF00FF`
    pub const MAGENTA: Self = Self::hex(0xFF00FF);

    /// An opaque colour.
    pub const fn rgb(r: u8, g: u8, b: u8) -> Self {
        Self::rgba(r, g, b, 255)
    }

    /// A colour whose alpha runs from 0, invisible, to 255, opaque.
    pub const fn rgba(r: u8, g: u8, b: u8, a: u8) -> Self {
        Self { bits: u32::from_be_bytes([a, r, g, b]) }
    }

    /// The opaque colour `0xRRGGBB`. The top byte is ignored.
    pub const fn hex(rgb: u32) -> Self {
        Self { bits: rgb | 0xFF00_0000 }
    }

    /// An opaque colour from its hue in degrees, which wraps: red is at 0, green at 120 and blue at
    /// 240. Saturation and value are clamped to 0 to 1. A NaN or an infinite hue counts as 0.
    ///
    /// ```
    /// # use ellipsa::Color;
    /// assert_eq!(Color::hsv(-60.0, 1.0, 1.0), Color::MAGENTA);
    /// assert_eq!(Color::hsv(210.0, 0.5, 0.8), Color::rgb(102, 153, 204));
    /// ```
    #[inline]
    pub const fn hsv(degrees: f32, saturation: f32, value: f32) -> Self {
        /// A channel is full within 60° of its own hue, and has faded by 120°.
        const fn channel(hue: f32, own: f32, saturation: f32, value: f32) -> u8 {
            let apart = 180.0 - ((hue - own).abs() - 180.0).abs();
            byte(255.0 * unit(value) * (1.0 - unit(saturation) * unit(apart / 60.0 - 1.0)))
        }
        let hue = if degrees.is_finite() { degrees % 360.0 } else { 0.0 };
        let hue = if hue < 0.0 { hue + 360.0 } else { hue };
        Self::rgb(
            channel(hue, 0.0, saturation, value),
            channel(hue, 120.0, saturation, value),
            channel(hue, 240.0, saturation, value),
        )
    }

    /// The same colour with another alpha.
    #[must_use]
    pub const fn with_alpha(self, alpha: u8) -> Self {
        Self { bits: self.bits & 0x00FF_FFFF | (alpha as u32) << 24 }
    }

    /// The same colour with an alpha from 0, invisible, to 1, opaque. Other values are clamped, and
    /// a NaN is 0.
    ///
    /// ```
    /// # use ellipsa::Color;
    /// assert_eq!(Color::CYAN.with_opacity(0.4), Color::CYAN.with_alpha(102));
    /// ```
    #[must_use]
    #[inline]
    pub const fn with_opacity(self, opacity: f32) -> Self {
        self.with_alpha(byte(255.0 * unit(opacity)))
    }

    /// The colour `t` of the way to `other`, in each channel and in alpha. `t` is clamped to 0 to 1,
    /// and a NaN is 0.
    ///
    /// The way to [`TRANSPARENT`](Self::TRANSPARENT) also leads to black. To fade a colour out, use
    /// [`with_opacity`](Self::with_opacity).
    ///
    /// ```
    /// # use ellipsa::Color;
    /// assert_eq!(Color::RED.lerp(Color::GREEN, 0.2), Color::rgb(204, 51, 0));
    /// ```
    #[must_use]
    #[inline]
    pub const fn lerp(self, other: Self, t: f32) -> Self {
        const fn mix(from: u8, to: u8, t: f32) -> u8 {
            byte(from as f32 + (to as f32 - from as f32) * unit(t))
        }
        Self::rgba(
            mix(self.r(), other.r(), t),
            mix(self.g(), other.g(), t),
            mix(self.b(), other.b(), t),
            mix(self.a(), other.a(), t),
        )
    }

    /// The red channel.
    pub const fn r(self) -> u8 {
        (self.bits >> 16) as u8
    }

    /// The green channel.
    pub const fn g(self) -> u8 {
        (self.bits >> 8) as u8
    }

    /// The blue channel.
    pub const fn b(self) -> u8 {
        self.bits as u8
    }

    /// The alpha channel.
    pub const fn a(self) -> u8 {
        (self.bits >> 24) as u8
    }
}

/// Clamps to 0 to 1, and turns NaN into 0.
#[inline]
const fn unit(value: f32) -> f32 {
    if value > 0.0 { value.min(1.0) } else { 0.0 }
}

/// The nearest byte.
#[inline]
const fn byte(value: f32) -> u8 {
    (value + 0.5) as u8
}

impl fmt::Debug for Color {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Color::rgba({}, {}, {}, {})", self.r(), self.g(), self.b(), self.a())
    }
}

/// The names of CSS that people commonly type, with their CSS values.
const NAMES: [(&str, Color); 32] = [
    ("transparent", Color::TRANSPARENT),
    ("black", Color::BLACK),
    ("gray", Color::GRAY),
    ("grey", Color::GRAY),
    ("silver", Color::hex(0xC0C0C0)),
    ("white", Color::WHITE),
    ("red", Color::RED),
    ("maroon", Color::hex(0x800000)),
    ("crimson", Color::hex(0xDC143C)),
    ("tomato", Color::hex(0xFF6347)),
    ("coral", Color::hex(0xFF7F50)),
    ("salmon", Color::hex(0xFA8072)),
    ("pink", Color::hex(0xFFC0CB)),
    ("brown", Color::hex(0xA52A2A)),
    ("orange", Color::hex(0xFFA500)),
    ("gold", Color::hex(0xFFD700)),
    ("yellow", Color::YELLOW),
    ("olive", Color::hex(0x808000)),
    ("lime", Color::GREEN),
    ("green", Color::hex(0x008000)),
    ("teal", Color::hex(0x008080)),
    ("turquoise", Color::hex(0x40E0D0)),
    ("cyan", Color::CYAN),
    ("aqua", Color::CYAN),
    ("skyblue", Color::hex(0x87CEEB)),
    ("blue", Color::BLUE),
    ("navy", Color::hex(0x000080)),
    ("indigo", Color::hex(0x4B0082)),
    ("purple", Color::hex(0x800080)),
    ("violet", Color::hex(0xEE82EE)),
    ("magenta", Color::MAGENTA),
    ("fuchsia", Color::MAGENTA),
];

/// Reads `rgb`, `rgba`, `rrggbb` or `rrggbbaa` in hexadecimal, after an optional `#` or `0x`, or a
/// common CSS name. Letter case and surrounding spaces do not matter.
impl FromStr for Color {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        let word = text.trim();
        let named = NAMES.iter().find(|(name, _)| name.eq_ignore_ascii_case(word));
        let digits = ["#", "0x", "0X"].iter().find_map(|prefix| word.strip_prefix(prefix));
        named
            .map(|&(_, color)| color)
            .or_else(|| from_digits(digits.unwrap_or(word).as_bytes()))
            .ok_or_else(|| Error::InvalidColor { text: text.into() })
    }
}

fn from_digits(digits: &[u8]) -> Option<Color> {
    let per_channel = match digits.len() {
        3 | 4 => 1,
        6 | 8 => 2,
        _ => return None,
    };
    let value = |digit: u8| char::from(digit).to_digit(16);
    let mut channels = [255; 4];
    for (channel, digits) in channels.iter_mut().zip(digits.chunks(per_channel)) {
        *channel = (16 * value(digits[0])? + value(digits[per_channel - 1])?) as u8;
    }
    let [r, g, b, a] = channels;
    Some(Color::rgba(r, g, b, a))
}
