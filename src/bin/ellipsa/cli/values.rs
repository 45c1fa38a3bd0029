//! Reads the values of options as people type them. An error says what was expected.

use std::ops::RangeInclusive;
use std::path::PathBuf;

use clap::builder::{PathBufValueParser, TypedValueParser};
use ellipsa::Color;

type Parsed<T> = Result<T, &'static str>;

/// The longest side of a canvas.
const MAX_SIDE: f64 = 32_768.0;

/// A finite number that an `i32` could hold.
fn number(text: &str) -> Option<f64> {
    let value: f64 = text.trim().parse().ok()?;
    (value.abs() <= f64::from(i32::MAX)).then_some(value)
}

fn unbracketed(text: &str) -> &str {
    let text = text.trim();
    let bare = text.strip_prefix('(').and_then(|t| t.strip_suffix(')'));
    bare.unwrap_or(text).trim()
}

/// Two numbers: `10,15`, `10x15`, `10 15`, `10, 15` or `(10, 15)`.
fn pair(text: &str) -> Option<[f64; 2]> {
    let text = unbracketed(text);
    let (first, second) = text.split_once([',', 'x', 'X', '×']).or_else(|| text.split_once(' '))?;
    Some([number(first)?, number(second)?])
}

/// A pair, or one number that stands for both.
fn one_or_pair(text: &str) -> Option<[f64; 2]> {
    number(text).map(|both| [both; 2]).or_else(|| pair(text))
}

pub fn is_whole(values: [f64; 2]) -> bool {
    values.iter().all(|value| value.fract() == 0.0)
}

fn whole(values: [f64; 2]) -> Parsed<[i32; 2]> {
    is_whole(values).then(|| values.map(|value| value as i32)).ok_or("expected whole numbers")
}

pub fn center(text: &str) -> Parsed<[f64; 2]> {
    pair(text).ok_or("expected two numbers, X and Y, within ±2147483647")
}

pub fn whole_center(text: &str) -> Parsed<[i32; 2]> {
    whole(center(text)?)
}

pub fn radii(text: &str) -> Parsed<[f64; 2]> {
    one_or_pair(text)
        .filter(|radii| radii.iter().all(|&radius| radius >= 0.0))
        .ok_or("expected one or two numbers from 0 to 2147483647")
}

pub fn whole_radii(text: &str) -> Parsed<[i32; 2]> {
    whole(radii(text)?)
}

pub fn size(text: &str) -> Parsed<[usize; 2]> {
    one_or_pair(text)
        .filter(|&sides| is_whole(sides) && sides.iter().all(|s| (1.0..=MAX_SIDE).contains(s)))
        .map(|sides| sides.map(|side| side as usize))
        .ok_or("expected a width and a height from 1 to 32768")
}

pub fn width(text: &str) -> Parsed<f32> {
    number(text)
        .filter(|&width| width > 0.0)
        .map(|width| width as f32)
        .ok_or("expected a width in pixels, above 0")
}

/// Degrees as radians. Whole turns go first, before they can cost precision.
fn direction(degrees: f64) -> f32 {
    (degrees % 360.0).to_radians() as f32
}

fn without_degree_signs(text: &str) -> String {
    text.replace("deg", "").replace('°', "")
}

/// Reads degrees and gives radians.
pub fn angle(text: &str) -> Parsed<f32> {
    number(&without_degree_signs(text)).map(direction).ok_or("expected a number of degrees")
}

/// Reads a start and a sweep in degrees and gives radians.
pub fn arc(text: &str) -> Parsed<[f32; 2]> {
    pair(&without_degree_signs(text))
        .map(|[start, sweep]| [direction(start), sweep.to_radians() as f32])
        .ok_or("expected a start and a sweep in degrees")
}

/// Hex digits, decimal channels, or anything that CSS reads as a colour.
pub fn color(text: &str) -> Parsed<Color> {
    let css = || {
        let color = color::parse_color(text).ok()?.to_alpha_color::<color::Srgb>().to_rgba8();
        Some(Color::rgba(color.r, color.g, color.b, color.a))
    };
    text.parse().ok().or_else(|| channels(text)).or_else(css).ok_or(
        "expected 3, 4, 6 or 8 hex digits, R,G,B from 0 to 255, or a CSS name such as orange",
    )
}

/// `255,136,0`, or with alpha `255,136,0,128`.
fn channels(text: &str) -> Option<Color> {
    let channels = unbracketed(text).split(',').map(|channel| channel.trim().parse().ok());
    match channels.collect::<Option<Vec<u8>>>()?[..] {
        [r, g, b] => Some(Color::rgb(r, g, b)),
        [r, g, b, a] => Some(Color::rgba(r, g, b, a)),
        _ => None,
    }
}

pub fn whole_in(range: RangeInclusive<u32>) -> impl TypedValueParser<Value = u32> {
    move |text: &str| {
        let value = text.trim().parse().ok().filter(|value| range.contains(value));
        value.ok_or_else(|| {
            format!("expected a whole number from {} to {}", range.start(), range.end())
        })
    }
}

pub fn frames(text: &str) -> Parsed<u64> {
    let count = text.trim().parse().ok();
    count.filter(|&count| count > 0).ok_or("expected a whole number above 0")
}

/// A path that ends in `.png`, so that no other kind of file is overwritten by mistake.
pub fn png_path() -> impl TypedValueParser<Value = PathBuf> {
    PathBufValueParser::new().try_map(|path| match path.extension() {
        Some(extension) if extension.eq_ignore_ascii_case("png") => Ok(path),
        _ => Err("expected a file name that ends in .png"),
    })
}
