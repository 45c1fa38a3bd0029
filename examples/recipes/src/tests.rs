//! What each recipe draws, and that the manual quotes it.

use ellipsa::{PixelFormat, Rect};

use super::*;

#[test]
fn the_sheet_shows_each_frame_in_turn() {
    let sheet = sheet::load(SHEET).unwrap();
    let shown = |seconds| {
        let mut frame = Framebuffer::new(48, 48).unwrap().with_format(PixelFormat::Argb);
        sheet::play(&mut frame.canvas(), &sheet, seconds, [24.0, 24.0], 0.0);
        frame
    };
    for step in 0..6 {
        let rows = sheet.pixels().chunks(sheet.width()).flat_map(|row| &row[step % 4 * 48..][..48]);
        assert!(rows.eq(shown(step as f32 / 8.0).pixels()), "step {step}");
    }
    assert!(shown(0.0) != shown(0.125));
    assert!(sheet::load(&SHEET[..40]).is_err());
}

#[test]
fn text_stands_centred_on_its_baseline_in_its_colour() {
    let mut frame = Framebuffer::new(120, 60).unwrap();
    let font = FontRef::from_index(UBUNTU_LIGHT, 0).unwrap();
    let left = 60.0 - text::width(font, 40.0, "H H") / 2.0;
    text::write(&mut frame.canvas(), font, 40.0, "H H", [left, 45.0], Color::RED);
    assert_eq!(frame.pixels().iter().fold(0, |all, pixel| all | pixel), 0xFF_0000);

    let lit = (0..).zip(frame.pixels()).filter(|&(_, &pixel)| pixel != 0);
    let ink = lit.map(|(at, _)| Rect::new(at % 120, at / 120, 1, 1)).reduce(Rect::union).unwrap();
    assert_eq!(ink.y + ink.height as i32, 45);
    assert!(
        (2 * ink.x + ink.width as i32 - 120).abs() <= 2 && (26..31).contains(&ink.height),
        "{ink:?}"
    );
    assert!((52..64).contains(&ink.width), "{ink:?}");
}

#[test]
fn a_polygon_has_the_colour_of_a_shape_in_every_format() {
    for format in [PixelFormat::Xrgb, PixelFormat::Argb, PixelFormat::Rgba] {
        let mut frame = Framebuffer::new(20, 10).unwrap().with_format(format);
        let color = Color::hex(0xFF8800);
        frame.canvas().draw(Rect::new(19, 0, 1, 1), color);
        polygon::fill(&mut frame, &[[0.0, 0.0], [10.0, 0.0], [0.0, 10.0]], color).unwrap();
        let [inside, outside, shape] = [21, 168, 19].map(|at| frame.pixels()[at] & 0xFF_FFFF);
        assert_eq!([inside, outside], [shape, 0], "{format:?}");
    }
}

#[test]
fn the_manual_quotes_each_recipe() {
    for recipe in [include_str!("sheet.rs"), include_str!("text.rs"), include_str!("polygon.rs")] {
        assert!(include_str!("../../../docs/recipes.md").contains(recipe), "{recipe}");
    }
}
