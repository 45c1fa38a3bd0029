//! The shelf under the sky: a labelled, moving specimen of every shape and every paint.

use std::f32::consts::TAU;

use ellipsa::{
    Blend, Canvas, Color, Ellipse, Gradient, Image, Line, Paint, PixelFormat, Rect, RoundedRect,
    Stroke,
};

use crate::figure::{Figure, Style};
use crate::scenes::Clock;
use crate::ui::{self, Layout, Point, text, theme};

#[derive(Clone, Copy)]
enum Specimen {
    Hard { style: Style, turning: bool },
    Smooth(Style),
    Line,
    Rounded,
    Blend(Blend),
    Radial,
    Focus,
    Stops,
    Sweep,
    Linear,
    Carried,
    Image,
    Sprite { smooth: bool },
    LinearLight,
}

const SPECIMENS: [(&str, Specimen); 32] = [
    ("midpoint", Specimen::Hard { style: Style::Outline, turning: false }),
    ("hard fill", Specimen::Hard { style: Style::Fill, turning: false }),
    ("rotated", Specimen::Hard { style: Style::Outline, turning: true }),
    ("hard pie", Specimen::Hard { style: Style::Pie, turning: true }),
    ("smooth fill", Specimen::Smooth(Style::Fill)),
    ("stroke", Specimen::Smooth(Style::Stroke)),
    ("inside", Specimen::Smooth(Style::Inside)),
    ("outside", Specimen::Smooth(Style::Outside)),
    ("pie", Specimen::Smooth(Style::Pie)),
    ("chord", Specimen::Smooth(Style::Chord)),
    ("arc", Specimen::Smooth(Style::Arc)),
    ("round caps", Specimen::Smooth(Style::RoundArc)),
    ("dashes", Specimen::Smooth(Style::Dashes)),
    ("dots", Specimen::Smooth(Style::Dots)),
    ("line", Specimen::Line),
    ("rounded", Specimen::Rounded),
    ("radial", Specimen::Radial),
    ("lit ball", Specimen::Focus),
    ("stops", Specimen::Stops),
    ("sweep", Specimen::Sweep),
    ("linear", Specimen::Linear),
    ("tilted", Specimen::Carried),
    ("image", Specimen::Image),
    ("sprite", Specimen::Sprite { smooth: false }),
    ("smoothed", Specimen::Sprite { smooth: true }),
    ("linear light", Specimen::LinearLight),
    ("over", Specimen::Blend(Blend::Over)),
    ("add", Specimen::Blend(Blend::Add)),
    ("screen", Specimen::Blend(Blend::Screen)),
    ("multiply", Specimen::Blend(Blend::Multiply)),
    ("replace", Specimen::Blend(Blend::Replace)),
    ("erase", Specimen::Blend(Blend::Erase)),
];

const HEAT: Gradient = Gradient::new([(0.0, theme::TEAL), (0.5, theme::AMBER), (1.0, theme::ROSE)]);

const FACE: [&str; 12] = [
    "............",
    "............",
    "....====....",
    "...======...",
    "...=oooo=...",
    "...o#oo#o...",
    "...oooooo...",
    "...oo##oo...",
    "....oooo....",
    "...######...",
    "..########..",
    "..########..",
];

const SHIP: [&str; 12] = [
    ".....##.....",
    ".....##.....",
    "....#oo#....",
    "....#oo#....",
    "....####....",
    ".=..####..=.",
    ".#.######.#.",
    ".##########.",
    "####=##=####",
    "##..####..##",
    "#....==....#",
    ".....==.....",
];

/// The width that the longest label needs in [`text::SMALL`] and in [`text::TINY`].
const ROOMY_TILE: u32 = 86;
const NARROW_TILE: u32 = 56;

/// Takes room for the shelf from the bottom of `area`, unless it would crowd the sky.
pub fn draw(canvas: &mut Canvas, area: &mut Rect, clock: Clock) {
    let count = SPECIMENS.len() as u32;
    let fits = |rows: u32, tile: u32| area.width >= count.div_ceil(rows) * tile;
    let rows = if fits(1, ROOMY_TILE) {
        1
    } else {
        (2..4).find(|&rows| fits(rows, NARROW_TILE)).unwrap_or(4)
    };
    let columns = count.div_ceil(rows);
    let tile_width = area.width / columns;
    let tile_height = (area.height / (4 * rows)).min(tile_width);
    if tile_width < NARROW_TILE || tile_height < 36 {
        return;
    }
    let font = if tile_width < ROOMY_TILE { text::TINY } else { text::SMALL };
    let shelf = area.cut_bottom(rows * tile_height);
    canvas.draw(shelf, theme::mix(theme::BACKGROUND, theme::PANEL, 0.5));
    canvas.draw(Rect { height: 1, ..shelf }, theme::RULE);

    for (index, (label, specimen)) in (0..).zip(SPECIMENS) {
        let (column, row) = (index % columns, index / columns);
        let (x, y) = (column * shelf.width / columns, row * tile_height);
        let mut tile =
            Rect::new(shelf.x + x as i32, shelf.y + y as i32 + 2, tile_width, tile_height - 8);
        font.write_centered(canvas, tile.cut_bottom(font.height()).middle(), theme::MUTED, label);
        let stand = Stand {
            center: tile.middle(),
            radius: 0.42 * tile.width.min(tile.height) as f32,
            color: theme::spectrum(column as f32 / (columns - 1) as f32),
            phase: clock.angle(0.8) + 0.5 * index as f32,
        };
        stand.show(canvas, specimen);
    }
}

/// Where and how one specimen is shown.
struct Stand {
    center: Point,
    radius: f32,
    color: Color,
    /// An angle that drives the motion.
    phase: f32,
}

impl Stand {
    fn show(&self, canvas: &mut Canvas, specimen: Specimen) {
        let figure = self.figure();
        match specimen {
            Specimen::Hard { style, turning } => {
                let mut figure = Figure { hard: true, ..figure };
                if !turning {
                    figure.angle = 0.0;
                    figure.radii[1] *= 1.0 + 0.3 * f64::from(self.phase.sin());
                }
                canvas.draw(figure.shape(style), self.color);
            }
            Specimen::Smooth(style) => {
                canvas.draw(figure.shape(style), self.color);
                if matches!(style, Style::Inside | Style::Outside) {
                    canvas.draw(figure.shape(Style::Outline), Color::WHITE);
                }
            }
            Specimen::Line => {
                let pen = Stroke::new(figure.width);
                let dashed = pen.dashed(0.4 * self.radius, 0.2 * self.radius);
                for (across, pen) in [(-0.3, pen.round_caps()), (0.3, dashed)] {
                    let [from, to] = [-1.1, 1.1].map(|along| {
                        let place = (along * self.radius, across * self.radius);
                        ui::turned(self.center, figure.angle, place)
                    });
                    canvas.draw(Line::new(from, to).stroke(pen), self.color);
                }
            }
            Specimen::Rounded => {
                let ((x, y), rx, ry) = (self.center, 1.1 * self.radius, 0.62 * self.radius);
                let panel = RoundedRect::new(x - rx, y - ry, 2.0 * rx, 2.0 * ry, ry / 2.0)
                    .rotated(figure.angle);
                canvas.draw(panel.fill(), self.color.with_opacity(0.35));
                canvas.draw(panel.border(0.12 * self.radius), self.color);
            }
            Specimen::Radial => {
                let paint = Paint::radial(theme::AMBER, theme::VIOLET.with_alpha(90));
                canvas.draw(figure.shape(Style::Fill), paint);
            }
            Specimen::Focus => {
                let shade = theme::mix(theme::BACKGROUND, theme::SKY, 0.2);
                let light = Gradient::new([(0.0, Color::WHITE), (0.35, theme::SKY), (1.0, shade)]);
                let focus = [0.45 * self.phase.cos(), -0.45];
                canvas.draw(self.circle(self.radius).fill(), light.radial_from(focus).dithered());
            }
            Specimen::Carried => {
                let dial = Ellipse::circle(0.0, 0.0, self.radius).rotated(self.phase).ring(0.4);
                let camera = [1.1, 0.0, 0.0, 0.6, self.center.0, self.center.1];
                canvas.draw(dial.transformed(camera), HEAT.sweep(0.0, TAU));
            }
            Specimen::Stops => {
                let (inner, outer) = (theme::VIOLET, theme::SKY);
                let glow = Gradient::new([
                    (0.5, Color::TRANSPARENT),
                    (0.85, inner),
                    (1.0, Color::WHITE),
                    (1.1, outer),
                    (1.4, Color::TRANSPARENT),
                ]);
                let radius = self.radius * (0.7 + 0.05 * self.phase.sin());
                canvas.draw(self.circle(radius).stroke(radius), glow.radial());
            }
            Specimen::Sweep => {
                let (start, sweep) = (0.375 * TAU, 0.75 * TAU);
                let level = sweep * (0.85 + 0.15 * self.phase.sin());
                let pen = Stroke::new(0.32 * self.radius).round_caps();
                let gauge = self.circle(0.82 * self.radius).arc(start, level, pen);
                canvas.draw(gauge, HEAT.sweep(start, sweep));
            }
            Specimen::Linear => canvas.draw(figure.shape(Style::Fill), HEAT.linear(self.phase)),
            Specimen::Image => self.portrait(canvas),
            Specimen::Sprite { smooth } => self.ship(canvas, smooth),
            Specimen::LinearLight => {
                self.petals(canvas, |c| Paint::from(c.with_alpha(150)).linear_light())
            }
            Specimen::Blend(blend) => {
                // These show only on something bright.
                if matches!(blend, Blend::Multiply | Blend::Erase) {
                    canvas.draw(self.circle(self.radius).fill(), theme::TEXT);
                }
                self.petals(canvas, |color| Paint::from(color.with_alpha(180)).blend(blend));
            }
        }
    }

    fn figure(&self) -> Figure {
        Figure {
            center: [self.center.0, self.center.1].map(f64::from),
            radii: [1.2, 0.66].map(|share| f64::from(share * self.radius)),
            angle: 0.4 * self.phase.sin(),
            width: 0.19 * self.radius,
            slice: [self.phase, 4.7 + 0.5 * (2.0 * self.phase).sin()],
            hard: false,
        }
    }

    fn circle(&self, radius: f32) -> Ellipse {
        Ellipse::circle(self.center.0, self.center.1, radius)
    }

    /// A face that sways behind a round frame.
    fn portrait(&self, canvas: &mut Canvas) {
        let pixel = |index: usize| match FACE[index / FACE.len()].as_bytes()[index % FACE.len()] {
            b'#' => 0x3A1436,
            b'o' => 0xFFD9A8,
            b'=' => 0xFF8A4D,
            _ => 0x2FB5E8,
        };
        let pixels: [u32; FACE.len() * FACE.len()] = std::array::from_fn(pixel);
        let face = Image::new(&pixels, FACE.len(), FACE.len()).expect("the face is square");
        let side = (2.5 * self.radius / FACE.len() as f32).ceil() * FACE.len() as f32;
        let left = self.center.0 - side / 2.0 + 0.15 * self.radius * self.phase.sin();
        let top = self.center.1 - side / 2.0;
        let place = Rect::new(left as i32, top as i32, side as u32, side as u32);
        canvas.draw_image(self.circle(self.radius).fill(), face.stretched(place));
    }

    /// A ship that turns about its middle.
    fn ship(&self, canvas: &mut Canvas, smooth: bool) {
        let pixel = |index: usize| match SHIP[index / SHIP.len()].as_bytes()[index % SHIP.len()] {
            b'#' => 0xFFDD_E4F0,
            b'o' => 0xFF2F_B5E8,
            b'=' => 0xFFFF_8A4D,
            _ => 0,
        };
        let pixels: [u32; SHIP.len() * SHIP.len()] = std::array::from_fn(pixel);
        let ship = Image::new(&pixels, SHIP.len(), SHIP.len()).expect("the ship is square");
        let ship = ship.with_format(PixelFormat::Argb).at(-6, -6);
        let ((sin, cos), scale) = (self.phase.sin_cos(), self.radius / 7.5);
        let (sin, cos) = (scale * sin, scale * cos);
        let ship = ship.transformed([cos, sin, -sin, cos, self.center.0, self.center.1]);
        canvas.draw_sprite(if smooth { ship.smooth() } else { ship });
    }

    /// Three overlapping ellipses, which show how a paint mixes.
    fn petals(&self, canvas: &mut Canvas, paint: impl Fn(Color) -> Paint) {
        for (third, color) in [(0.0, theme::ROSE), (1.0, theme::TEAL), (2.0, theme::AMBER)] {
            let angle = self.phase + third * TAU / 3.0;
            let (x, y) = ui::turned(self.center, angle, (0.32 * self.radius, 0.0));
            let petal = Ellipse::new(x, y, 0.66 * self.radius, 0.5 * self.radius).rotated(angle);
            canvas.draw(petal.fill(), paint(color));
        }
    }
}
