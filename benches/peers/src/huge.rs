//! Checks that a huge shape whose edge crosses a 64×64 canvas costs at most ten
//! times one that just fits it.

use std::f64::consts::TAU;
use std::hint::black_box;

use anyhow::{Result, ensure};
use ellipsa::{Color, Ellipse, Framebuffer, PixelEllipse, Shape};

use crate::options::Options;
use crate::table::{Table, at_most};
use crate::timing::{seconds, take_turns};
use crate::workload::job::STROKE_WIDTH;
use crate::workload::{median, pixels_of};

const LIMIT: f64 = 10.0;
const SIDE: usize = 64;
const MIDDLE: f32 = SIDE as f32 / 2.0;
const RADII: [f32; 2] = [1e6, 1e9];
/// The long radius over the short one. Circles would hide the general case.
const ASPECT: f32 = 1.25;
/// How many places round the curve are tried. The slowest counts.
const PLACES: usize = 8;
/// Draws in one timed turn, since one alone is too quick for the clock.
const DRAWS: usize = 50;

#[derive(Clone, Copy)]
struct Placed {
    centre: [f32; 2],
    rx: f32,
    ry: f32,
    angle: f32,
}

impl Placed {
    fn fitting(angle: f32) -> Self {
        let rx = MIDDLE - 1.0;
        Self { centre: [MIDDLE; 2], rx, ry: rx / ASPECT, angle }
    }

    /// Puts the point of the curve at about `parameter` on the middle of the canvas.
    /// Near 10⁹, f32 values are 64 apart, so this tries nearby points and takes
    /// the one whose centre rounds least.
    fn crossing(ry: f32, angle: f32, parameter: f64) -> Self {
        let rx = ry * ASPECT;
        let (sin, cos) = f64::from(angle).sin_cos();
        let centres = (0..1000).map(|step| {
            let t = parameter + f64::from(step) * 1e-6;
            let (u, v) = (f64::from(rx) * t.cos(), f64::from(ry) * t.sin());
            [u * cos - v * sin, u * sin + v * cos].map(|offset| f64::from(MIDDLE) - offset)
        });
        let rounding = |centre: &[f64; 2]| {
            let [x, y] = centre.map(|exact| exact - f64::from(exact as f32));
            x.hypot(y)
        };
        let best = centres.min_by(|a, b| rounding(a).total_cmp(&rounding(b)));
        let centre = best.expect("there are candidates").map(|exact| exact as f32);
        Self { centre, rx, ry, angle }
    }

    fn smooth(self) -> Ellipse {
        Ellipse::new(self.centre[0], self.centre[1], self.rx, self.ry).rotated(self.angle)
    }

    fn hard(self) -> PixelEllipse {
        let [x, y] = self.centre.map(|place| place as i32);
        PixelEllipse::new(x, y, self.rx as i32, self.ry as i32).rotated(self.angle)
    }
}

type Style = fn(Placed) -> Shape;

const STYLES: [(&str, Style); 4] = [
    ("pixel outline", |placed| placed.hard().outline()),
    ("pixel fill", |placed| placed.hard().fill()),
    ("smooth fill", |placed| placed.smooth().fill()),
    ("stroke", |placed| placed.smooth().stroke(STROKE_WIDTH)),
];

pub fn report(options: &Options) -> Result<()> {
    eprintln!("huge shapes");
    let columns = RADII.map(|radius| format!("Radius {radius:e}"));
    let mut table = Table::new(&["Shape", "Angle"], columns);
    for (name, style) in STYLES {
        for angle in [0.0, 0.5] {
            let mut ratios = Vec::new();
            for radius in RADII {
                let ratio = worst_ratio(options, style, angle, radius)
                    .map_err(|error| error.context(format!("{name}, angle {angle}")))?;
                ratios.push(at_most(ratio, LIMIT));
            }
            table.row(&[name, &angle.to_string()], ratios);
        }
    }
    table.print(
        "Huge shapes",
        "Times as long as a shape that just fits a 64×64 canvas, at the slowest of eight places round the curve, with the limit in brackets.",
    );
    Ok(())
}

fn worst_ratio(options: &Options, style: Style, angle: f32, radius: f32) -> Result<f64> {
    let mut frame = Framebuffer::new(SIDE, SIDE)?;
    let mut canvas = frame.canvas();
    let mut worst = 0.0_f64;
    for place in 0..PLACES {
        let crossing = Placed::crossing(radius, angle, TAU * place as f64 / PLACES as f64);
        let touched = pixels_of(style(crossing), canvas.clip()) as usize;
        ensure!(
            (SIDE / 2..SIDE * SIDE).contains(&touched),
            "the edge of radius {radius:e} round {:?} does not cross the canvas: {touched} pixels",
            crossing.centre,
        );
        let shapes = [Placed::fitting(angle), crossing];
        let mut turn = |index: usize| {
            seconds(|| {
                for _ in 0..DRAWS {
                    canvas.draw(style(black_box(shapes[index])), Color::WHITE);
                }
            })
        };
        let runs = (0..options.runs).map(|_| take_turns(options.rounds, 2, &mut turn));
        worst = worst.max(median(runs.map(|times| times[1] / times[0])));
    }
    Ok(worst)
}
