//! Text, in the Latin-1 bitmap fonts of embedded-graphics.

use ellipsa::{Canvas, Color, Rect};
use embedded_graphics::mono_font::{MonoFont, MonoTextStyle, iso_8859_1};
use embedded_graphics::pixelcolor::Rgb888;
use embedded_graphics::text::{Baseline, Text};
use embedded_graphics::{Drawable, geometry};

use super::{Layout, Point, line, theme};

#[derive(Clone, Copy)]
pub struct Font(&'static MonoFont<'static>);

pub const TINY: Font = Font(&iso_8859_1::FONT_5X8);
pub const SMALL: Font = Font(&iso_8859_1::FONT_7X13);
pub const BODY: Font = Font(&iso_8859_1::FONT_9X15);
pub const HEADING: Font = Font(&iso_8859_1::FONT_10X20);

/// Whether an area has room only for a picture and a line or two of [`TINY`] text.
pub fn is_cramped(area: Rect) -> bool {
    area.width < 600 || area.height < 340
}

impl Font {
    /// The font for labels in an area.
    pub fn for_area(area: Rect) -> Self {
        if is_cramped(area) { TINY } else { SMALL }
    }

    pub fn width(self, text: &str) -> u32 {
        self.0.character_size.width * text.chars().count() as u32
    }

    pub fn height(self) -> u32 {
        self.0.character_size.height
    }

    /// The distance from one line to the next.
    pub fn leading(self) -> u32 {
        self.height() * 4 / 3
    }

    /// Writes from a top left corner, and gives the x at which the text ends.
    pub fn write(self, canvas: &mut Canvas, (x, y): (i32, i32), color: Color, text: &str) -> i32 {
        let style = MonoTextStyle::new(self.0, Rgb888::new(color.r(), color.g(), color.b()));
        let corner = geometry::Point::new(x, y);
        let Ok(end) = Text::with_baseline(text, corner, style, Baseline::Top).draw(canvas);
        end.x
    }

    pub fn write_centered(self, canvas: &mut Canvas, (x, y): Point, color: Color, text: &str) {
        let left = x - self.width(text) as f32 / 2.0;
        let top = y - self.height() as f32 / 2.0;
        self.write(canvas, (left.round() as i32, top.round() as i32), color, text);
    }

    /// Writes centred on a dark lozenge, so that it can be read over anything.
    pub fn write_tag(self, canvas: &mut Canvas, (x, y): Point, color: Color, text: &str) {
        let half = (self.width(text) - self.width(" ")) as f32 / 2.0;
        let lozenge = line((x - half, y), (x + half, y), self.leading() as f32);
        canvas.draw(lozenge, theme::BACKGROUND.with_alpha(220));
        self.write_centered(canvas, (x, y), color, text);
    }

    /// Writes wrapped lines at the top of `area` and removes them from it. Lines that
    /// find no room are left out.
    pub fn paragraph(self, canvas: &mut Canvas, area: &mut Rect, color: Color, text: &str) {
        for line in self.wrap(text.split(' '), 1, area.width) {
            let strip = area.cut_top(self.leading());
            if strip.height >= self.height() {
                self.write(canvas, (strip.x, strip.y), color, &line.join(" "));
            }
        }
    }

    /// Groups words, `gap` characters apart, into lines of at most `width` pixels.
    pub fn wrap<T: AsRef<str>>(
        self,
        words: impl Iterator<Item = T>,
        gap: u32,
        width: u32,
    ) -> Vec<Vec<T>> {
        let mut lines: Vec<Vec<T>> = Vec::new();
        let mut used = 0;
        for word in words {
            let length = self.width(word.as_ref());
            used += gap * self.width(" ") + length;
            match lines.last_mut() {
                Some(line) if used <= width => line.push(word),
                _ => {
                    lines.push(vec![word]);
                    used = length;
                }
            }
        }
        lines
    }
}
