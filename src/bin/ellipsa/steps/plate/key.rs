//! The key below the figure, which says what each colour and mark means.

use ellipsa::{Canvas, Color, Ellipse, Rect};

use super::panel::{Panel, UNVISITED, mirrored};
use super::{FAULT, region_color};
use crate::ui::text::{self, Font};
use crate::ui::theme::{GUIDE, INK};
use crate::ui::{self, Layout, plot};

const FONT: Font = text::BOLD;
/// The width of a symbol and the gap after it, in characters.
const INDENT: &str = "    ";

enum Symbol {
    Pixel(Color),
    Mirrors,
    Curve,
    Boundary,
    Number,
    Missed,
    Strayed,
}

pub struct Entry {
    symbol: Symbol,
    /// Starts with [`INDENT`].
    words: String,
}

impl AsRef<str> for Entry {
    fn as_ref(&self) -> &str {
        &self.words
    }
}

/// The entries that explain a figure's most detailed panel, in lines of at most `width` pixels.
pub fn lines(panel: &Panel, width: u32) -> Vec<Vec<Entry>> {
    let walk = panel.walk;
    let region = |region: u8, rule: &str| {
        let first = walk.steps.iter().position(|step| step.region() == region)?;
        let last = walk.steps.iter().rposition(|step| step.region() == region)?;
        let steps = if first == last {
            format!("step {first}")
        } else {
            format!("steps {first} to {last}")
        };
        Some((Symbol::Pixel(region_color(region)), format!("region {region}, {rule}: {steps}")))
    };
    let entry = |is_shown: bool, symbol, words: &str| is_shown.then(|| (symbol, words.into()));
    let entries = [
        region(1, "flat"),
        region(2, "steep"),
        entry(
            panel.pixels.x < 0 || panel.pixels.bottom() > 1,
            Symbol::Mirrors,
            "mirrored by symmetry",
        ),
        entry(true, Symbol::Curve, "true curve"),
        entry(true, Symbol::Boundary, "to where the curve's slope is -1"),
        entry(panel.numbers_steps(), Symbol::Number, "step in the table"),
        entry(!walk.missed.is_empty(), Symbol::Missed, "drawn, but missed by the textbook walk"),
        entry(!walk.strayed.is_empty(), Symbol::Strayed, "in the textbook walk, but not drawn"),
    ];
    let entries = entries.into_iter().flatten();
    let entries =
        entries.map(|(symbol, words)| Entry { symbol, words: format!("{INDENT}{words}") });
    FONT.wrap(entries, 3, width)
}

pub fn draw(canvas: &mut Canvas, mut area: Rect, lines: &[Vec<Entry>]) {
    for line in lines {
        let strip = area.cut_top(text::HEADING.leading());
        let length: u32 =
            line.iter().map(|entry| FONT.width(&entry.words) + FONT.width("   ")).sum();
        let mut x = strip.x + (strip.width + FONT.width("   ") - length) as i32 / 2;
        for Entry { symbol, words } in line {
            symbol.draw(canvas, Rect::new(x + 6, strip.y, 20, 20));
            x = FONT.write(canvas, (x, strip.y + 3), INK, words) + FONT.width("   ") as i32;
        }
    }
}

impl Symbol {
    fn draw(&self, canvas: &mut Canvas, mut swatch: Rect) {
        let (x, y) = swatch.middle();
        match *self {
            Self::Pixel(color) => canvas.draw(swatch, color),
            Self::Mirrors => {
                canvas.draw(swatch.cut_right(swatch.width / 2), mirrored(region_color(2)));
                canvas.draw(swatch, mirrored(region_color(1)));
            }
            Self::Curve => canvas.draw(Ellipse::new(x, y, 10.0, 7.0).stroke(2.0), INK),
            Self::Boundary => {
                canvas.draw(ui::line((x - 9.0, y + 6.0), (x + 9.0, y - 6.0), 1.5), GUIDE);
            }
            Self::Number => {
                ui::frame(canvas, swatch, 1, GUIDE);
                FONT.write_centered(canvas, (x, y), INK, "0");
            }
            Self::Missed => {
                canvas.draw(swatch, UNVISITED);
                plot::ring(canvas, (x, y), 6.0, 1.0, FAULT);
            }
            Self::Strayed => plot::cross(canvas, (x, y), 6.0, 1.0, FAULT),
        }
    }
}
