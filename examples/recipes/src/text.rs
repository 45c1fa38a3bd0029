use ellipsa::{Canvas, Color, Image};
use swash::FontRef;
use swash::scale::{Render, ScaleContext, Source};

/// Writes a line whose baseline starts at `at`, with `size` pixels to an em.
pub fn write(canvas: &mut Canvas, font: FontRef, size: f32, text: &str, at: [f32; 2], ink: Color) {
    let (mut context, [mut x, y]) = (ScaleContext::new(), at);
    let mut scaler = context.builder(font).size(size).build();
    for id in text.chars().map(|letter| font.charmap().map(letter)) {
        let glyph = Render::new(&[Source::Outline]).render(&mut scaler, id);
        let glyph = glyph.unwrap_or_default();
        let place = glyph.placement;
        if let Ok(image) = Image::from_coverage(&glyph.data, place.width as _, place.height as _) {
            let (left, top) = (x.round() as i32 + place.left, y.round() as i32 - place.top);
            canvas.draw_sprite(image.at(left, top).tinted(ink));
        }
        x += font.glyph_metrics(&[]).scale(size).advance_width(id);
    }
}

/// To centre a line, start it half of this to the left.
pub fn width(font: FontRef, size: f32, text: &str) -> f32 {
    let metrics = font.glyph_metrics(&[]).scale(size);
    let advance = |letter| metrics.advance_width(font.charmap().map(letter));
    text.chars().map(advance).sum()
}
