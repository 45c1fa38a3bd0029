//! The working that goes above a full table: how each region starts and goes on.

use std::io::{self, Write};

use super::problem::Problem;
use super::walk;

const REGION_1_RULES: &str = "  If p < 0, go to (x + 1, y) and add 2ry²x + ry² to p.
  Otherwise go to (x + 1, y - 1) and add 2ry²x - 2rx²y + ry².";
const REGION_2_RULES: &str = "  If p > 0, go to (x, y - 1) and add rx² - 2rx²y to p.
  Otherwise go to (x + 1, y - 1) and add 2ry²x - 2rx²y + rx².";

pub fn write(problem: Problem, out: &mut impl Write) -> io::Result<()> {
    let [rx, ry] = problem.radii;
    let [rx2, ry2] = problem.radii.map(|radius| i128::from(radius).pow(2));
    let center = problem.name((0, 0));
    writeln!(out, "rx = {rx}, ry = {ry}, centre {center}, so rx² = {rx2} and ry² = {ry2}.")?;
    writeln!(out, "In the formulas, x and y are measured from the centre, with y upwards.\n")?;

    match problem.steps().next().filter(|step| step.region() == 1) {
        Some(first) => {
            writeln!(out, "Region 1 starts at step 0, with x = 0 and y = {ry}:")?;
            writeln!(out, "  p = ry² - rx²ry + rx²/4")?;
            writeln!(out, "    = {ry2} - {rx2}×{ry} + {rx2}/4 = {}", first.decision())?;
            writeln!(out, "{REGION_1_RULES}\n")?;
        }
        None => writeln!(out, "Region 1 is empty, since 2ry²x >= 2rx²y from the start.\n")?,
    }
    if let Some((index, first)) = (0_u64..).zip(problem.steps()).find(|row| row.1.region() == 2) {
        let (x, y) = walk::pixel(&first);
        let [across, down] = problem.terms((x, y));
        writeln!(out, "Region 2 starts at step {index}, with x = {x} and y = {y},")?;
        writeln!(out, "where 2ry²x = {across} has reached 2rx²y = {down}:")?;
        writeln!(out, "  p = ry²(x + 1/2)² + rx²(y - 1)² - rx²ry²")?;
        let sum = format!("{ry2}×({x} + 1/2)² + {rx2}×({y} - 1)² - {rx2}×{ry2}");
        writeln!(out, "    = {sum} = {}", first.decision())?;
        writeln!(out, "{REGION_2_RULES}\n")?;
    }
    writeln!(
        out,
        "The terms 2ry²x and 2rx²y, here and in the table, are those of the next pixel.\n"
    )
}
