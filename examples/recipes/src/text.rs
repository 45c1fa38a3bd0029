use std::collections::HashMap;

use ellipsa::{Canvas, Color, Image};
use swash::scale::{Render, ScaleContext, Source, image::Image as Glyph};
use swash::{FontRef, GlyphId};

/// A font at one size. Each glyph is rasterized once.
pub struct Writer<'a> {
    font: FontRef<'a>,
    size: f32,
    context: ScaleContext,
    glyphs: HashMap<GlyphId, Glyph>,
}

impl<'a> Writer<'a> {
    /// Takes the bytes of a TrueType or OpenType file, and the pixels to an em.
    pub fn new(file: &'a [u8], size: f32) -> Option<Self> {
        let font = FontRef::from_index(file, 0)?;
        Some(Self { font, size, context: ScaleContext::new(), glyphs: HashMap::new() })
    }

    /// Writes a line whose baseline starts at (x, y).
    pub fn write(&mut self, canvas: &mut Canvas, text: &str, [x, y]: [i32; 2], color: Color) {
        let (metrics, mut pen) = (self.font.glyph_metrics(&[]).scale(self.size), x as f32);
        for id in text.chars().map(|letter| self.font.charmap().map(letter)) {
            let Glyph { data, placement, .. } = self.glyphs.entry(id).or_insert_with(|| {
                let mut scaler = self.context.builder(self.font).size(self.size).hint(true).build();
                Render::new(&[Source::Outline]).render(&mut scaler, id).unwrap_or_default()
            });
            let (width, height) = (placement.width as usize, placement.height as usize);
            if let Ok(glyph) = Image::from_coverage(data, width, height) {
                let (left, top) = (pen.round() as i32 + placement.left, y - placement.top);
                canvas.draw_sprite(glyph.at(left, top).tinted(color));
            }
            pen += metrics.advance_width(id);
        }
    }
}
