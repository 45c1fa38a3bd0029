//! Draws the figures of `docs/shapes.md`, enlarged so that each pixel shows, and each with its code.
//!
//! `cargo run --release --example figures -- docs/images`

use std::f32::consts::PI;
use std::path::PathBuf;

use ellipsa::Blend::{Add, Erase, Multiply, Over, Replace, Screen};
use ellipsa::{
    Canvas, Color, Ellipse, Framebuffer, Gradient, Image, Line, Paint, PixelEllipse, PixelFormat,
    Rect, RoundedRect, Shape, Stroke,
};
use embedded_graphics::Drawable;
use embedded_graphics::geometry::Point;
use embedded_graphics::mono_font::{MonoTextStyle, ascii::FONT_7X13};
use embedded_graphics::pixelcolor::Rgb888;
use embedded_graphics::text::{Alignment, Text};

/// The size of a panel in pixels, before it is enlarged.
const WIDTH: usize = 72;
const HEIGHT: usize = 48;
const ZOOM: usize = 4;
/// Room for two lines of code under each panel.
const CAPTION: usize = 36;
const COLUMNS: usize = 3;

const PAPER: Color = Color::hex(0x141824);
const INK: Color = Color::hex(0xFFB454);
const BLUE: Color = Color::hex(0x3C78C8);

const SMOOTH: Ellipse = Ellipse::new(36.0, 24.0, 28.0, 16.0);

/// A line of code and what it draws.
struct Panel {
    code: &'static str,
    pixels: Framebuffer,
}

impl Panel {
    fn new(code: &'static str) -> Self {
        let mut pixels = Framebuffer::new(WIDTH, HEIGHT).expect("a panel is small");
        pixels.canvas().clear(PAPER);
        Self { code, pixels }
    }

    fn with(mut self, shape: impl Into<Shape>, paint: impl Into<Paint>) -> Self {
        self.pixels.canvas().draw(shape, paint);
        self
    }

    /// Adds the curve of [`SMOOTH`], to show where a stroke lies.
    fn with_curve(self) -> Self {
        self.with(SMOOTH.stroke(1.0), BLUE)
    }

    fn with_image(mut self, image: Image<'_>) -> Self {
        self.pixels.canvas().draw_image(SMOOTH.fill(), image);
        self
    }

    fn with_sprite(mut self, image: Image<'_>) -> Self {
        self.pixels.canvas().draw_sprite(image);
        self
    }
}

/// A panel for each shape, captioned with the expression that made it.
macro_rules! shapes {
    ($($shape:expr),+ $(,)?) => { [$(Panel::new(stringify!($shape)).with($shape, INK)),+] };
}

/// A panel for each paint, on a fill that lies over `$backdrop` in blue.
macro_rules! paints {
    (over $backdrop:expr; $($paint:expr),+) => {
        [$(Panel::new(stringify!($paint)).with($backdrop, BLUE).with(SMOOTH.fill(), $paint)),+]
    };
}

macro_rules! images {
    ($($image:expr),+) => { [$(Panel::new(stringify!($image)).with_image($image)),+] };
}

macro_rules! sprites {
    ($($image:expr),+) => { [$(Panel::new(stringify!($image)).with_sprite($image)),+] };
}

/// A panel for a query, whose answer is turned into the shapes to draw over the ellipse.
macro_rules! query {
    ($query:expr, $show:expr) => {{
        let panel = Panel::new(stringify!($query)).with(SMOOTH.fill(), BLUE);
        $show($query).into_iter().fold(panel, |panel, (shape, color)| panel.with(shape, color))
    }};
}

type Figure = (&'static str, [Panel; COLUMNS]);

/// The figures, by the names of their files.
fn figures() -> impl Iterator<Item = Figure> {
    shape_figures()
        .into_iter()
        .chain(straight_figures())
        .chain(blur_figures())
        .chain(paint_figures())
        .chain(sprite_figures())
}

fn shape_figures() -> [Figure; 10] {
    let (hard, smooth, pen) = (PixelEllipse::new(36, 24, 28, 16), SMOOTH, Stroke::new(6.0));
    let (even, needle) = (Rect::new(20, 16, 32, 16), PixelEllipse::new(36, 24, 30, 2));
    let gauge = Ellipse::circle(0.0, 0.0, 20.0).ring_segment(0.5, 0.0, 4.5);
    let flat = [1.0, 0.0, 0.0, 1.0, 36.0, 24.0];
    let ground = [1.5, 0.0, 0.0, 0.6, 36.0, 24.0];
    let mirror = [-1.2, 0.0, 0.7, 1.0, 36.0, 24.0];

    let hard_edges = shapes![hard.outline(), hard.fill(), PixelEllipse::from_rect(even).outline()];
    let turned = shapes![
        hard.rotated(0.5).outline(),
        hard.rotated(0.5).fill(),
        needle.rotated(-0.6).outline()
    ];
    let slices = shapes![hard.stroke(4), hard.arc(PI, PI, 2), hard.pie(0.5, 4.5)];
    let regions = shapes![smooth.fill(), smooth.pie(0.5, 4.5), smooth.chord(0.5, 4.5)];
    let rings =
        shapes![smooth.ring(0.6), smooth.ring_segment(0.6, 0.5, 4.5), smooth.ring(0.6).aliased(),];
    let strokes =
        shapes![smooth.stroke(6.0), smooth.stroke(pen.inside()), smooth.stroke(pen.outside())];
    let arcs = shapes![
        smooth.arc(0.5, 4.5, pen),
        smooth.arc(0.5, 4.5, pen.round_caps()),
        smooth.arc(0.5, 4.5, 0.3),
    ];
    let dashes = shapes![
        smooth.stroke(pen.dashed(9.0, 5.0)),
        smooth.stroke(pen.dashed(9.0, 5.0).dash_offset(7.0)),
        smooth.stroke(pen.dashed(0.0, 10.0).round_caps()),
    ];
    let cameras =
        shapes![gauge.transformed(flat), gauge.transformed(ground), gauge.transformed(mirror)];
    [
        ("hard", hard_edges),
        ("hard-turned", turned),
        ("hard-slices", slices),
        ("smooth", regions),
        ("rings", rings),
        ("strokes", strokes.map(Panel::with_curve)),
        ("arcs", arcs),
        ("dashes", dashes),
        ("transforms", cameras),
        ("queries", queries()),
    ]
}

fn straight_figures() -> [Figure; 3] {
    let (line, pen) = (Line::new([10.0, 36.0], [62.0, 12.0]), Stroke::new(6.0));
    let panel = RoundedRect::new(10.0, 10.0, 52.0, 28.0, 8.0);
    let ends =
        shapes![line.stroke(6.0), line.stroke(pen.round_caps()), line.stroke(pen.dashed(9.0, 5.0))];
    let sides =
        shapes![line.stroke(pen.inside()), line.stroke(pen.outside()), line.stroke(1.0).aliased()];
    let [inside, outside, aliased] = sides;
    let [inside, outside] = [inside, outside].map(|side| side.with(line.stroke(1.0), BLUE));
    [
        ("lines", ends),
        ("lines-sides", [inside, outside, aliased]),
        ("rounded", shapes![panel.fill(), panel.border(3.0), panel.rotated(0.3).border(3.0)]),
    ]
}

fn blur_figures() -> [Figure; 1] {
    let (smooth, panel) = (SMOOTH, RoundedRect::new(10.0, 10.0, 52.0, 28.0, 8.0));
    let blurs = shapes![
        panel.fill().blurred(3.0),
        smooth.stroke(4.0).blurred(2.0),
        smooth.pie(0.5, 4.5).blurred(1.0)
    ];
    [("blurs", blurs)]
}

fn paint_figures() -> [Figure; 6] {
    let (half, nothing) = (Rect::new(2, 2, 34, 44), Rect::new(0, 0, 0, 0));
    let (amber, clear) = (Color::hex(0xFFB454), Color::TRANSPARENT);
    let heat = Gradient::new([(0.0, Color::GREEN), (0.5, Color::YELLOW), (1.0, Color::RED)]);
    let dusk = Paint::radial(Color::hex(0x3A4466), Color::hex(0x30384F));
    let tint = Paint::from(amber.with_opacity(0.7));

    let texel = |i: u32| {
        0x0006_0000 * (i % 40) + 0x0500 * (i / 40) + 230 - 140 * (((i / 40) ^ (i % 40)) >> 2 & 1)
    };
    let texels: Vec<u32> = (0..40 * 40).map(texel).collect();
    let photo = Image::new(&texels, 40, 40).expect("there are enough texels");
    let wide = Rect::new(0, 0, 72, 48);
    [
        ("colors", paints![over half; amber, amber.with_opacity(0.5), Paint::radial(amber, clear)]),
        ("gradients", paints![over nothing; heat.radial(), heat.sweep(0.5, 4.5), heat.linear(0.0)]),
        (
            "gradients-more",
            paints![over nothing; heat.radial_from([-0.4, -0.4]), heat.radial().opacity(0.4), dusk.dithered()],
        ),
        ("blends-light", paints![over half; tint.blend(Over), tint.blend(Add), tint.blend(Screen)]),
        (
            "blends-dark",
            paints![over half; tint.blend(Multiply), tint.blend(Erase), tint.blend(Replace)],
        ),
        (
            "images",
            images![photo.at(24, 4), photo.stretched(wide), photo.stretched(wide).opacity(0.4)],
        ),
    ]
}

fn sprite_figures() -> [Figure; 2] {
    let mut sheet = Framebuffer::new(32, 16).expect("it is small").with_format(PixelFormat::Argb);
    for (x, flame) in [(8.0, 2.0), (24.0, 4.0)] {
        let mut canvas = sheet.canvas();
        canvas.draw(Ellipse::new(x, 12.0, 2.0, flame).fill().aliased(), INK);
        canvas.draw(Ellipse::new(x, 12.0, 8.0, 6.0).chord(PI, PI).aliased(), BLUE);
        canvas.draw(Ellipse::new(x, 7.0, 3.0, 7.0).chord(2.2, 5.02).aliased(), Color::WHITE);
        canvas.draw(Ellipse::new(x, 5.5, 1.2, 2.0).fill().aliased(), BLUE);
    }
    let ship = sheet.image().part(Rect::new(16, 0, 16, 16)).at(-8, -8);
    let (sin, cos) = 0.5_f32.sin_cos();
    let pose = [2.4 * cos, 2.4 * sin, -2.4 * sin, 2.4 * cos, 36.0, 24.0];

    let ring = |index: u32| {
        ((index % 256).abs_diff(128).pow(2) + (index / 256).abs_diff(128).pow(2)) / 160 % 2
    };
    let alphas: Vec<u8> = (0..256 * 256).map(|index| 255 * ring(index) as u8).collect();
    let rings = Image::from_coverage(&alphas, 256, 256).expect("there are enough alphas");
    let small = rings.stretched(Rect::new(14, 2, 44, 44));
    [
        (
            "sprites",
            sprites![
                ship.transformed(pose),
                ship.transformed(pose).smooth(),
                ship.transformed(pose).tinted(Color::CYAN)
            ],
        ),
        ("sprites-shrunk", sprites![small, small.smooth(), small.smooth().tinted(Color::YELLOW)]),
    ]
}

/// What is asked about is white, and the answer is in ink.
fn queries() -> [Panel; COLUMNS] {
    let (smooth, ball) = (SMOOTH, Ellipse::new(52.0, 16.0, 9.0, 5.0).rotated(0.8));
    let dot = |at: [f32; 2], color: Color| (Ellipse::at(at, [2.0; 2]).fill(), color);
    let ray = (smooth.scaled(1.3).pie(-0.53, 0.06), Color::WHITE);
    [
        query!(smooth.point_at(-0.5), |point| [ray, dot(point, INK)]),
        query!(smooth.nearest(62.0, 5.0), |foot| [dot([62.0, 5.0], Color::WHITE), dot(foot, INK)]),
        query!(ball.push_out(smooth), |push: Option<[f32; 2]>| {
            let [dx, dy] = push.unwrap_or_default();
            [(ball.translated(dx, dy).fill(), INK), (ball.stroke(1.0), Color::WHITE)]
        }),
    ]
}

fn main() -> ellipsa::Result<()> {
    let folder = PathBuf::from(std::env::args_os().nth(1).unwrap_or(".".into()));
    for (name, panels) in figures() {
        sheet(&panels)?.save_png(folder.join(format!("{name}.png")))?;
    }
    Ok(())
}

/// The panels in a row, each over its code.
fn sheet(panels: &[Panel; COLUMNS]) -> ellipsa::Result<Framebuffer> {
    let (across, down) = (WIDTH * ZOOM, HEIGHT * ZOOM);
    let mut sheet = Framebuffer::new(COLUMNS * across, down + CAPTION)?;
    sheet.canvas().clear(PAPER);
    for (index, Panel { code, pixels }) in panels.iter().enumerate() {
        let left = index * across;
        let place = Rect::new(left as i32, 0, across as u32, down as u32);
        sheet.canvas().draw_image(place, pixels.image().stretched(place));
        caption(&mut sheet.canvas(), code, left + across / 2, down + 12);
    }
    Ok(sheet)
}

/// Writes centred code, with its last call on a second line if it is wider than a panel.
fn caption(canvas: &mut Canvas, code: &str, x: usize, y: usize) {
    let fits = code.len() * FONT_7X13.character_size.width as usize <= WIDTH * ZOOM;
    let lines = match code.rsplit_once(").") {
        Some((first, last)) if !fits => format!("{first})\n.{last}"),
        _ => code.into(),
    };
    let style = MonoTextStyle::new(&FONT_7X13, Rgb888::new(220, 225, 235));
    let place = Point::new(x as i32, y as i32);
    let Ok(_) = Text::with_alignment(&lines, place, style, Alignment::Center).draw(canvas);
}

#[test]
fn the_manual_shows_each_figure_with_its_code() {
    let manual = include_str!("../docs/shapes.md");
    for (name, panels) in figures() {
        assert!(manual.contains(&format!("(images/{name}.png)")), "{name} is missing");
        for Panel { code, .. } in panels {
            assert!(manual.contains(&format!("`{code}`")), "{code} is missing");
        }
    }
}
