//! `ellipsa draw`: one ellipse in a window, a PNG file or the terminal.

mod enlarge;

use std::io::{self, Write};
use std::path::PathBuf;

use ellipsa::{Color, Framebuffer, PixelFormat, Rect, Shape};

use crate::cli::values;
use crate::display;
use crate::failure::{Failure, warn};
use crate::figure::{Figure, Style};
use crate::ui::{Grid, MIN_RULED_CELL, theme};

/// Pixels left free on each side of a shape that the picture is fitted to.
const MARGIN: f64 = 1.0;
/// A longer side than this, a gigabyte when square, must be asked for with `--size`.
const MAX_FITTED_SIDE: f64 = 16_384.0;
/// A window opens no larger than this.
const MAX_WINDOW: [usize; 2] = [1600, 900];
/// A small fitted picture is enlarged towards this many pixels a side.
const COMFORTABLE_SIDE: usize = 640;
const MAX_SCALE: u32 = 1000;

#[derive(clap::Args)]
pub struct Args {
    /// The radii, as 10,15 or 10x15, or one for a circle
    #[arg(short, long, value_name = "RX,RY", alias = "radius")]
    #[arg(value_parser = values::radii, allow_hyphen_values = true)]
    radii: [f64; 2],
    /// The centre, from the top left corner [default: the shape is centred]
    #[arg(long, value_name = "X,Y", alias = "centre")]
    #[arg(value_parser = values::center, allow_hyphen_values = true)]
    center: Option<[f64; 2]>,
    /// Turn the ellipse clockwise
    #[arg(long, value_name = "DEGREES", default_value = "0")]
    #[arg(value_parser = values::angle, allow_hyphen_values = true)]
    angle: f32,
    /// Fill the ellipse, or with --arc a pie slice
    #[arg(long)]
    fill: bool,
    /// Draw the curve this many pixels wide
    #[arg(long, value_name = "WIDTH", value_parser = values::width, allow_hyphen_values = true)]
    stroke: Option<f32>,
    /// Anti-alias the edges, and allow fractions in the centre and radii
    #[arg(long)]
    smooth: bool,
    /// Draw only a part, in degrees clockwise from the ellipse's first axis
    #[arg(long, value_name = "START,SWEEP", value_parser = values::arc, allow_hyphen_values = true)]
    arc: Option<[f32; 2]>,
    /// As '#f80', ff880080, 255,136,0 or a CSS name [default: white, or black on a light background]
    #[arg(long, alias = "colour", value_parser = values::color)]
    color: Option<Color>,
    /// The colour behind the shape, which may be transparent
    #[arg(long, value_name = "COLOR", default_value = "black", value_parser = values::color)]
    background: Color,
    /// The picture's size [default: fitted to the shape]
    #[arg(long, value_name = "WxH", value_parser = values::size, allow_hyphen_values = true)]
    size: Option<[usize; 2]>,
    /// Enlarge each pixel to a square of this side, up to 1000 [default: 1, or enough for --grid]
    #[arg(long, value_name = "N", value_parser = values::whole_in(1..=MAX_SCALE))]
    #[arg(allow_hyphen_values = true)]
    scale: Option<u32>,
    /// Draw lines between the enlarged pixels
    #[arg(long)]
    grid: bool,
    /// Save the picture instead of opening a window
    #[arg(short, long, value_name = "FILE.png", value_parser = values::png_path())]
    out: Option<PathBuf>,
    /// Print the picture with # and . instead of opening a window
    #[arg(long)]
    text: bool,
}

pub fn run(args: &Args, out: &mut impl Write) -> Result<(), Failure> {
    args.check_hard_edges()?;
    let (center, size) = args.layout()?;
    let scale = args.scale(size)?;
    let shapes = args.shapes(center);
    let area = Rect::new(0, 0, size[0] as u32, size[1] as u32);
    if !shapes.iter().any(|&shape| touches(shape, area)) {
        let [width, height] = size;
        warn(format_args!("no pixel of the shape is in the {width}x{height} picture"));
    }

    if let Some(path) = &args.out {
        args.render(&shapes, size, scale)?.save_png(path)?;
    }
    if args.text {
        print_text(&shapes, area, out)?;
    } else if args.out.is_none() {
        show(
            &args.render(&shapes, size, scale)?,
            args.size.is_none() && args.scale.is_none(),
            out,
        )?;
    }
    Ok(())
}

impl Args {
    fn check_hard_edges(&self) -> Result<(), Failure> {
        for (option, pair) in [("--radii", Some(self.radii)), ("--center", self.center)] {
            if let Some([x, y]) = pair.filter(|&pair| !self.smooth && !values::is_whole(pair)) {
                let problem = format!("{option} must be whole numbers unless edges are smooth");
                return Err(Failure::usage(problem, &format!("{option} {x},{y} --smooth")));
            }
        }
        Ok(())
    }

    /// How many times a picture of this size is enlarged.
    fn scale(&self, [width, height]: [usize; 2]) -> Result<usize, Failure> {
        if self.scale.is_none() && !self.grid {
            return Ok(1);
        }
        let option = if self.scale.is_some() { "--scale" } else { "--grid" };
        let (side, least) = (width.max(height), MIN_RULED_CELL as usize);
        let comfortable = COMFORTABLE_SIDE.div_ceil(side).max(least);
        let scale = self.scale.map_or(comfortable, |scale| scale as usize);
        let problem = if self.text && self.out.is_none() {
            format!("{option} is for pictures, and does nothing to --text")
        } else if self.grid && scale < least {
            format!("--grid needs a --scale of {least} or more")
        } else if scale > 1 && (side * scale) as f64 > MAX_FITTED_SIDE {
            format!(
                "{option} makes the {width}x{height} picture over {MAX_FITTED_SIDE} pixels across"
            )
        } else {
            return Ok(scale);
        };
        Err(Failure::usage(problem, "--radii 10,15 --scale 20 --grid --out picture.png"))
    }

    /// The fill, if asked for, then the curve.
    fn shapes(&self, center: [f64; 2]) -> Vec<Shape> {
        let figure = Figure {
            center,
            radii: self.radii,
            angle: self.angle,
            width: self.stroke.unwrap_or(1.0),
            slice: self.arc.unwrap_or_default(),
            hard: !self.smooth,
        };
        let [inside, curve] = match (self.arc, self.stroke) {
            (None, None) => [Style::Fill, Style::Outline].map(|style| figure.shape(style)),
            (None, Some(_)) => [Style::Fill, Style::Stroke].map(|style| figure.shape(style)),
            (Some(_), None) if figure.hard => {
                [Style::Pie, Style::InsideArc].map(|style| figure.shape(style))
            }
            // A stroke may have any width, so it and its pie go by the true curve.
            (Some(_), _) => [Style::Pie, Style::Arc].map(|style| figure.region(style, 0.0)),
        };
        let has_curve = !self.fill || self.stroke.is_some();
        [self.fill.then_some(inside), has_curve.then_some(curve)].into_iter().flatten().collect()
    }

    /// The centre and the picture's size, each as given or else fitted to the shape.
    fn layout(&self) -> Result<([f64; 2], [usize; 2]), Failure> {
        let bounds = self.shapes([0.0; 2]).into_iter().map(|shape| shape.bounds());
        let bounds = bounds.reduce(Rect::union).unwrap_or(Rect::new(0, 0, 0, 0));
        let axes = [(0, bounds.x, bounds.width), (1, bounds.y, bounds.height)];
        let [(x, width), (y, height)] = axes.map(|(axis, offset, extent)| {
            let center = self.center.map(|center| center[axis]);
            let (offset, extent) = (f64::from(offset), f64::from(extent));
            let Some(side) = self.size.map(|size| size[axis] as f64) else {
                return self.fit(center, offset, extent);
            };
            (center.unwrap_or(((side - extent) / 2.0).ceil() - offset), side)
        });
        if self.size.is_none() && width.max(height) > MAX_FITTED_SIDE {
            let problem = format!(
                "with these --radii and other options the picture is over {MAX_FITTED_SIDE} \
                 pixels across, so choose its --size"
            );
            return Err(Failure::usage(problem, "--size 640x480"));
        }
        Ok(([x, y], [width as usize, height as usize]))
    }

    /// The centre and the picture's side along one axis, for a shape that starts
    /// `offset` from its centre and is `extent` long.
    fn fit(&self, center: Option<f64>, offset: f64, extent: f64) -> (f64, f64) {
        let end = |center: f64| (center + offset + extent + MARGIN).ceil();
        match center {
            // As much room after the centre as before it, unless the shape needs more.
            Some(center) if center + offset >= 0.0 => {
                let mirrored = (2.0 * center).ceil() + if self.smooth { 0.0 } else { 1.0 };
                let wanted = if mirrored <= MAX_FITTED_SIDE { mirrored } else { 0.0 };
                (center, end(center).max(wanted))
            }
            // The picture starts where the shape does. A fraction of a pixel is kept.
            _ => {
                let center = MARGIN - offset + center.unwrap_or(0.0).rem_euclid(1.0);
                (center, end(center))
            }
        }
    }

    fn render(
        &self,
        shapes: &[Shape],
        [width, height]: [usize; 2],
        scale: usize,
    ) -> ellipsa::Result<Framebuffer> {
        let is_opaque = self.background.a() == u8::MAX;
        let format = if is_opaque { PixelFormat::Xrgb } else { PixelFormat::Argb };
        let color = self.color.unwrap_or_else(|| contrasting(self.background));
        let mut picture = Framebuffer::new(width, height)?.with_format(format);
        let mut canvas = picture.canvas();
        canvas.clear(self.background);
        for &shape in shapes {
            canvas.draw(shape, color);
        }
        if scale == 1 {
            return Ok(picture);
        }
        let rule = theme::mix(self.background, contrasting(self.background), 0.35);
        enlarge::enlarge(&picture, scale, self.grid.then_some(rule))
    }
}

fn contrasting(background: Color) -> Color {
    let [r, g, b] = [background.r(), background.g(), background.b()].map(f32::from);
    let luma = (0.3 * r + 0.59 * g + 0.11 * b) * f32::from(background.a()) / 255.0;
    if luma > 160.0 { Color::BLACK } else { Color::WHITE }
}

fn touches(shape: Shape, area: Rect) -> bool {
    let mut touched = false;
    shape.for_each_span(area, |_| touched = true);
    touched
}

/// Prints `#` for each pixel that is at least half covered.
fn print_text(shapes: &[Shape], area: Rect, out: &mut impl Write) -> io::Result<()> {
    let mut line = vec![b'.'; area.width as usize];
    for y in 0..area.height as i32 {
        line.fill(b'.');
        for shape in shapes {
            shape.for_each_span(Rect::new(0, y, area.width, 1), |span| {
                if span.coverage() >= 128 {
                    line[span.x() as usize..][..span.width() as usize].fill(b'#');
                }
            });
        }
        out.write_all(&line)?;
        out.write_all(b"\n")?;
    }
    Ok(())
}

/// Shows the picture as large as the window allows, until that is closed.
fn show(picture: &Framebuffer, enlarge: bool, out: &mut impl Write) -> Result<(), Failure> {
    let size @ [width, height] = [picture.width(), picture.height()];
    let zoom = if enlarge { (COMFORTABLE_SIDE / width.max(height)).max(1) } else { 1 };
    let window_size = [0, 1].map(|axis| (size[axis] * zoom).min(MAX_WINDOW[axis]));
    let title = format!("ellipsa: {width}x{height} pixels (Esc quits)");
    let Some(mut window) = display::open(&title, window_size)? else {
        return display::save_instead(picture, out);
    };
    while window.is_open() {
        if window.resized() {
            let mut canvas = window.canvas();
            canvas.clear(theme::PANEL);
            let pixels = Rect::new(0, 0, width as u32, height as u32);
            Grid::fit(pixels, canvas.clip()).picture(&mut canvas, picture);
            window.present()?;
        } else {
            window.idle()?;
        }
    }
    Ok(())
}
