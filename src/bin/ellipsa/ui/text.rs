//! Text, in the Latin-1 bitmap fonts of embedded-graphics.

use ellipsa::{Canvas, Color, Rect};
use embedded_graphics::mono_font::{MonoFont, MonoTextStyle, iso_8859_1};
use embedded_graphics::pixelcolor::Rgb888;
use embedded_graphics::text::{Baseline, Text};
use embedded_graphics::{Drawable, geometry};

use super::{Layout, Point, line, theme};

#[cfg(test)]
pub use log::record;

#[derive(Clone, Copy)]
pub struct Font(&'static MonoFont<'static>);

pub const TINY: Font = Font(&iso_8859_1::FONT_5X8);
pub const SMALL: Font = Font(&iso_8859_1::FONT_7X13);
pub const BODY: Font = Font(&iso_8859_1::FONT_9X15);
/// Still legible when a page shrinks it.
pub const BOLD: Font = Font(&iso_8859_1::FONT_9X15_BOLD);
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
        #[cfg(test)]
        log::add(text, canvas.clip().holds(Rect::new(x, y, self.width(text), self.height())));
        let style = MonoTextStyle::new(self.0, Rgb888::new(color.r(), color.g(), color.b()));
        let corner = geometry::Point::new(x, y);
        let Ok(end) = Text::with_baseline(text, corner, style, Baseline::Top).draw(canvas);
        end.x
    }

    /// The box that text fills when it is centred on a point.
    fn centered(self, (x, y): Point, text: &str) -> Rect {
        let (width, height) = (self.width(text), self.height());
        let (left, top) = (x - width as f32 / 2.0, y - height as f32 / 2.0);
        Rect::new(left.round() as i32, top.round() as i32, width, height)
    }

    pub fn write_centered(self, canvas: &mut Canvas, middle: Point, color: Color, text: &str) {
        let Rect { x, y, .. } = self.centered(middle, text);
        self.write(canvas, (x, y), color, text);
    }

    /// Writes centred unless the clip would cut the text, since part of a number misleads.
    pub fn write_if_whole(self, canvas: &mut Canvas, middle: Point, color: Color, text: &str) {
        if canvas.clip().holds(self.centered(middle, text)) {
            self.write_centered(canvas, middle, color, text);
        }
    }

    /// Writes centred on a dark lozenge, so that it can be read over anything. A tag that would
    /// cross the edge of the clip is moved inside it.
    pub fn write_tag(self, canvas: &mut Canvas, (x, y): Point, color: Color, text: &str) {
        let area = canvas.clip();
        let inside = |at: f32, size: u32, from: i32, to: i32| {
            let reach = size as f32 / 2.0;
            at.min(to as f32 - reach).max(from as f32 + reach)
        };
        let x = inside(x, self.width(text) + self.height(), area.x, area.right());
        let y = inside(y, self.leading(), area.y, area.bottom());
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
            } else {
                #[cfg(test)]
                log::add(&line.join(" "), false);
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

/// Lets a test read what a picture says.
#[cfg(test)]
mod log {
    use std::cell::RefCell;

    thread_local! {
        static LABELS: RefCell<(Vec<String>, Vec<String>)> = RefCell::default();
    }

    pub fn add(text: &str, is_whole: bool) {
        LABELS.with_borrow_mut(|(whole, cut)| if is_whole { whole } else { cut }.push(text.into()));
    }

    /// The text that `draw` writes whole, and the text that is cut or left out. It runs in a pool
    /// of one thread, so that the quadrant workers' labels are among them.
    pub fn record(draw: impl FnOnce() + Send) -> (Vec<String>, Vec<String>) {
        rayon::ThreadPoolBuilder::new().num_threads(1).build().unwrap().install(|| {
            draw();
            LABELS.take()
        })
    }
}
