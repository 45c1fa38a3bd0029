//! The figure that `steps --out` saves: a title, the outline on a numbered grid, and a key.
//!
//! Where the pixels are too small to count, a second panel enlarges those at which region 2
//! takes over.

mod key;
mod panel;

use ellipsa::{Color, Framebuffer, Rect};

use super::problem::Pixel;
use super::walk::{self, Walk};
use crate::ui::theme::{INK, PAPER};
use crate::ui::{Layout, text};
use panel::Panel;

const FAULT: Color = Color::hex(0xD01818);

const MARGIN: u32 = 24;
const MIN_WIDTH: u32 = 800;
/// The width and height that the whole ellipse is fitted to.
const ROOM: [u32; 2] = [1000, 760];
const MAX_CELL: u32 = 96;
/// Radii up to this are those of a textbook's exercises. Their figure outgrows the room, so that its
/// cells have room for a step's number beside the curve.
const MAX_TEXTBOOK_RADIUS: i32 = 24;
const MIN_TEXTBOOK_CELL: u32 = 36;
/// How many pixels the close-up shows on each side of its middle one, and how large.
const CLOSE_UP_REACH: [i32; 2] = [11, 5];
const CLOSE_UP_CELL: u32 = 36;

/// Blue and orange, which differ also in grey and to colour-blind eyes.
fn region_color(region: u8) -> Color {
    Color::hex(if region == 1 { 0x5A9CE8 } else { 0xFFB03A })
}

pub fn render(walk: &Walk) -> ellipsa::Result<Framebuffer> {
    let whole = whole(walk);
    let close_up = (!whole.is_countable()).then(|| close_up(walk, whole.pixels));
    let panels = || [Some(&whole), close_up.as_ref()].into_iter().flatten();
    let (rx, ry, center) = (walk.rx, walk.ry, walk.problem.name((0, 0)));
    let title = format!("Midpoint ellipse: rx = {rx}, ry = {ry}, centre {center}");
    let font = text::HEADING;

    let widest = panels().map(|panel| panel.size()[0]).fold(font.width(&title), u32::max);
    let width = (widest + 2 * MARGIN).max(MIN_WIDTH);
    let key = key::lines(close_up.as_ref().unwrap_or(&whole), width - 2 * MARGIN);
    let lines = 1 + u32::from(close_up.is_some()) + key.len() as u32;
    let panel_heights: u32 = panels().map(|panel| panel.size()[1] + MARGIN).sum();
    let height = panel_heights + lines * font.leading() + 2 * MARGIN;

    let mut picture = Framebuffer::new(width as usize, height as usize)?;
    let canvas = &mut picture.canvas();
    canvas.clear(PAPER);
    let mut page = canvas.clip().inset(MARGIN);
    let captions = [title.as_str(), "Close-up of the boxed pixels, where region 2 takes over"];
    for (panel, caption) in panels().zip(captions) {
        font.write_centered(canvas, page.cut_top(font.leading()).middle(), INK, caption);
        let boxed = close_up.as_ref().map(|close_up| close_up.pixels);
        panel.draw(canvas, page.cut_top(panel.size()[1]), boxed.filter(|&it| it != panel.pixels));
        page.cut_top(MARGIN);
    }
    key::draw(canvas, page, &key);
    Ok(picture)
}

fn around((x, y): Pixel, [across, up]: [i32; 2]) -> Rect {
    Rect::new(x - across, -y - up, 2 * across as u32 + 1, 2 * up as u32 + 1)
}

fn whole(walk: &Walk) -> Panel<'_> {
    // The margin is a cell, or more where cells are small.
    let margin = 1 + walk.rx.max(walk.ry) / 25;
    let pixels = around((0, 0), [walk.rx + margin, walk.ry + margin]);
    let fitting = (ROOM[0] / pixels.width).min(ROOM[1] / pixels.height);
    // The smallest cells are rounded up, so that the curve does not hide them.
    let cell = if fitting < 4 { fitting + 1 } else { fitting.min(MAX_CELL) };
    let is_textbook = walk.rx.max(walk.ry) <= MAX_TEXTBOOK_RADIUS;
    Panel { walk, pixels, cell: if is_textbook { cell.max(MIN_TEXTBOOK_CELL) } else { cell } }
}

/// The pixels round the handover, less any that are not among those of the `whole`.
fn close_up(walk: &Walk, whole: Rect) -> Panel<'_> {
    let pixels = around(walk::pixel(walk.handover()), CLOSE_UP_REACH).intersection(whole);
    Panel { walk, pixels, cell: CLOSE_UP_CELL }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::steps::problem::Problem;

    #[test]
    fn no_label_is_cut() {
        for radii in [[0, 0], [1, 1], [8, 6], [15, 1], [1, 15], [200, 120], [1000, 0], [3, 1000]] {
            for center in [[0, 0], [-50, 7], [-i32::MAX, i32::MAX]] {
                let (_, cut) = text::record(|| drop(render(&Walk::new(Problem { radii, center }))));
                assert!(cut.is_empty(), "{radii:?} at {center:?}: {cut:?}");
            }
        }
    }

    #[test]
    fn textbook_sizes_have_every_step_numbered() {
        for radii in [[8, 6], [10, 15], [20, 20], [20, 3], [2, 20], [24, 24]] {
            // This centre keeps the numbers of the axes apart from those of the steps.
            let walk = Walk::new(Problem { radii, center: [500, 500] });
            let (written, _) = text::record(|| drop(render(&walk)));
            let numbers = (0..walk.steps.len()).map(|step| step.to_string());
            let missing: Vec<_> = numbers.filter(|number| !written.contains(number)).collect();
            assert!(missing.is_empty(), "{radii:?}: {missing:?}");
        }
    }

    #[test]
    fn the_grid_is_numbered_from_the_centre() {
        let walk = Walk::new(Problem { radii: [8, 6], center: [50, -20] });
        let (written, _) = text::record(|| drop(render(&walk)));
        for label in ["42", "50", "58", "-26", "-14", "region 1", "region 2"] {
            assert!(written.iter().any(|text| text == label), "{label}: {written:?}");
        }
    }
}
