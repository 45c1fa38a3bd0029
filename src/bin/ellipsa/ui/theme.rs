//! The colours of the viewer, and of the pictures that are made for paper.

use ellipsa::Color;

pub const BACKGROUND: Color = Color::hex(0x080A18);
pub const PANEL: Color = Color::hex(0x11152A);
pub const RULE: Color = Color::hex(0x222845);
pub const TEXT: Color = Color::hex(0xE8ECFA);
pub const MUTED: Color = Color::hex(0x8E97BD);

pub const ROSE: Color = Color::hex(0xFF5C8A);
pub const AMBER: Color = Color::hex(0xFFB84D);
pub const TEAL: Color = Color::hex(0x3DDBC4);
pub const VIOLET: Color = Color::hex(0x8F7BFF);
pub const SKY: Color = Color::hex(0x5AB0FF);
pub const ALARM: Color = Color::hex(0xFF4040);

pub const PAPER: Color = Color::WHITE;
pub const INK: Color = Color::hex(0x14161C);
pub const GUIDE: Color = Color::hex(0x6A7080);

/// In the order of `Canvas::split_quadrants`.
pub const WORKERS: [Color; 4] = [ROSE, AMBER, VIOLET, TEAL];

/// The opaque colour that is `share` of the way from one colour to another.
pub fn mix(from: Color, to: Color, share: f32) -> Color {
    let channel = |a: u8, b: u8| (f32::from(a) + (f32::from(b) - f32::from(a)) * share + 0.5) as u8;
    Color::rgb(channel(from.r(), to.r()), channel(from.g(), to.g()), channel(from.b(), to.b()))
}

/// The accent colours as one smooth ramp, from 0 to 1.
pub fn spectrum(position: f32) -> Color {
    const STOPS: [Color; 5] = [AMBER, ROSE, VIOLET, SKY, TEAL];
    let scaled = position.clamp(0.0, 1.0) * (STOPS.len() - 1) as f32;
    let index = (scaled as usize).min(STOPS.len() - 2);
    mix(STOPS[index], STOPS[index + 1], scaled - index as f32)
}
