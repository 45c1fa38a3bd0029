//! Checks that dense dashes cost at most a hundred times the fill of their ellipse.

use anyhow::Result;
use ellipsa::{Color, Ellipse, Framebuffer, Stroke};

use crate::options::Options;
use crate::table::{Table, at_most};
use crate::timing::{seconds, take_turns};
use crate::workload::{CANVAS, median};

const LIMIT: f64 = 100.0;

const STROKES: [(&str, Stroke); 2] = [
    (
        "400 wide inside, round dots every 4",
        Stroke::new(400.0).inside().round_caps().dashed(0.0, 4.0),
    ),
    ("60 wide, 0.1 on and 0.1 off", Stroke::new(60.0).dashed(0.1, 0.1)),
];

pub fn report(options: &Options) -> Result<()> {
    eprintln!("dense dashes");
    let mut frame = Framebuffer::new(CANVAS.0, CANVAS.1)?;
    let (mut canvas, ellipse) = (frame.canvas(), Ellipse::new(960.0, 540.0, 700.0, 300.0));
    let mut table = Table::new(&["Stroke"], ["Times the fill"]);
    for (name, stroke) in STROKES {
        let shapes = [ellipse.fill(), ellipse.stroke(stroke)];
        let mut turn = |index: usize| {
            canvas.clear(Color::BLACK);
            seconds(|| canvas.draw(shapes[index], Color::WHITE.with_alpha(160)))
        };
        let runs = (0..options.runs).map(|_| take_turns(options.rounds, 2, &mut turn));
        table.row(&[name], [at_most(median(runs.map(|times| times[1] / times[0])), LIMIT)]);
    }
    table.print("Dense dashes", "On radii (700, 300), with the limit in brackets.");
    Ok(())
}
