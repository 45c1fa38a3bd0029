//! The walk as a table, aligned for people or as CSV. Rows are streamed: there can be billions.
//!
//! As in the textbooks, 2ry²x and 2rx²y are taken at the next pixel, measured from the centre,
//! since they are the terms that turn this row's decision value into the next row's.

use std::io::{self, Write};

use ellipsa::midpoint::Step;

use super::problem::{Pixel, Problem};
use super::walk;

/// In the order of [`walk::mirrors`].
const MIRRORS: [&str; 4] = ["(x, y)", "(-x, y)", "(-x, -y)", "(x, -y)"];

/// Each step with its number, and the pixel that it chooses unless it is the last.
fn rows(problem: Problem) -> impl Iterator<Item = (u64, Step, Option<Pixel>)> {
    let mut steps = problem.steps().peekable();
    (0..).map_while(move |index| Some((index, steps.next()?, steps.peek().map(walk::pixel))))
}

pub fn write_csv(problem: Problem, full: bool, out: &mut impl Write) -> io::Result<()> {
    let more = ",next_x,next_y,two_ry2_x,two_rx2_y,q1_x,q1_y,q2_x,q2_y,q3_x,q3_y,q4_x,q4_y";
    writeln!(out, "step,region,x,y,decision{}", if full { more } else { "" })?;
    for (index, step, next) in rows(problem) {
        let (x, y) = problem.place(walk::pixel(&step));
        write!(out, "{index},{},{x},{y},{}", step.region(), step.decision())?;
        if full {
            match next.map(|next| (problem.place(next), problem.terms(next))) {
                Some(((x, y), [across, down])) => write!(out, ",{x},{y},{across},{down}")?,
                None => write!(out, ",,,,")?,
            }
            for (x, y) in walk::mirrors(walk::pixel(&step)).map(|mirror| problem.place(mirror)) {
                write!(out, ",{x},{y}")?;
            }
        }
        writeln!(out)?;
    }
    Ok(())
}

pub fn write_aligned(problem: Problem, full: bool, out: &mut impl Write) -> io::Result<()> {
    let Widths { step, point, decision, term, mirror } = Widths::new(problem, full);
    let mut line = |[a, b, c, d]: [&str; 4], more: Option<([String; 3], [String; 4])>| {
        write!(out, "{a:>step$}  {b:>6}  {c:point$}  {d:>decision$}")?;
        if let Some(([next, across, down], [first, second, third, fourth])) = more {
            write!(out, "  {next:point$}  {across:>term$}  {down:>term$}")?;
            write!(out, "  {first:mirror$}  {second:mirror$}  {third:mirror$}  {fourth}")?;
        }
        writeln!(out)
    };
    let more = (["next", "2ry²x", "2rx²y"].map(String::from), MIRRORS.map(String::from));
    line(["step", "region", "point", "decision"], full.then_some(more))?;
    for (index, step, next) in rows(problem) {
        let here = walk::pixel(&step);
        let more = full.then(|| {
            let ahead = next.map_or(["-"; 3].map(String::from), |next| {
                let [across, down] = problem.terms(next);
                [problem.name(next), across.to_string(), down.to_string()]
            });
            (ahead, walk::mirrors(here).map(|mirror| problem.name(mirror)))
        });
        let (region, decision) = (step.region().to_string(), step.decision().to_string());
        line([&index.to_string(), &region, &problem.name(here), &decision], more)?;
    }
    Ok(())
}

/// The columns' widths in characters. They come from bounds, since the rows are not kept.
struct Widths {
    step: usize,
    point: usize,
    decision: usize,
    term: usize,
    mirror: usize,
}

impl Widths {
    fn new(problem: Problem, full: bool) -> Self {
        let digits = |value: i128| value.to_string().len();
        let ([rx, ry], [cx, cy]) = (problem.radii.map(i128::from), problem.center.map(i128::from));
        // The widest point in the box from the centre plus (x, y) to the centre plus the radii.
        let widest = |x: i128, y: i128| {
            digits(cx + x).max(digits(cx + rx)) + digits(cy + y).max(digits(cy + ry)) + "(, )".len()
        };
        let term = digits(2 * rx * ry * rx.max(ry));
        Self {
            step: digits(rx + ry).max("step".len()),
            point: widest(0, 0),
            decision: if full { (term + "-.25".len()).max(10) } else { 10 },
            term: term.max("2ry²x".chars().count()),
            mirror: widest(-rx, -ry).max(MIRRORS[2].len()),
        }
    }
}
