//! Where the textbook walk and the outline that ellipsa draws differ, in the first quadrant.
//!
//! Each has one unbroken run of pixels in a row, so they are compared a row at a time, and a
//! walk of any length needs no memory.

use std::iter;
use std::ops::Range;

use ellipsa::{PixelEllipse, Rect};

use super::problem::{Pixel, Problem};

/// A note names this many runs of each kind, and counts the pixels of the others.
const MAX_NAMED_RUNS: usize = 8;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Fault {
    /// In the outline, and never visited by the walk.
    Missed,
    /// Visited by the walk, and not in the outline.
    Strayed,
}

/// Pixels side by side that have the same fault.
pub struct Run {
    pub fault: Fault,
    y: i32,
    columns: Range<i64>,
}

impl Run {
    pub fn pixels(&self) -> impl Iterator<Item = Pixel> + use<> {
        let y = self.y;
        self.columns.clone().map(move |x| (x as i32, y))
    }

    fn len(&self) -> i64 {
        self.columns.end - self.columns.start
    }

    fn name(&self, problem: Problem) -> String {
        let name = |x: i64| problem.name((x as i32, self.y));
        if self.len() > 3 {
            return format!("{} to {}", name(self.columns.start), name(self.columns.end - 1));
        }
        self.columns.clone().map(name).collect::<Vec<_>>().join(", ")
    }
}

/// The runs in the order of the walk.
pub fn find(problem: Problem) -> impl Iterator<Item = Run> {
    let [rx, ry] = problem.radii;
    let outline = PixelEllipse::new(0, 0, rx, ry).outline();
    let mut steps = problem.steps().peekable();
    let rows = iter::from_fn(move || {
        let first = steps.next()?;
        let last = iter::from_fn(|| steps.next_if(|step| step.y() == first.y())).last();
        Some((first.y(), i64::from(first.x())..i64::from(last.unwrap_or(first).x()) + 1))
    });
    rows.flat_map(move |(y, walked)| {
        let mut drawn: Option<Range<i64>> = None;
        outline.for_each_span(Rect::new(0, y, rx as u32 + 1, 1), |span| {
            let start = drawn.as_ref().map_or(span.x().into(), |run| run.start);
            drawn = Some(start..i64::from(span.x()) + i64::from(span.width()));
        });
        let drawn = drawn.unwrap_or_default();
        let missed = without(&drawn, &walked).map(|columns| (Fault::Missed, columns));
        let strayed = without(&walked, &drawn).map(|columns| (Fault::Strayed, columns));
        let parts = missed.into_iter().chain(strayed).filter(|(_, columns)| !columns.is_empty());
        parts.map(move |(fault, columns)| Run { fault, y, columns })
    })
}

/// The parts of `run` to the left and to the right of `other`. Either may be empty.
fn without(run: &Range<i64>, other: &Range<i64>) -> [Range<i64>; 2] {
    [run.start..run.end.min(other.start), run.start.max(other.end)..run.end]
}

/// One line that names the pixels, if there are any.
pub fn describe(problem: Problem) -> Option<String> {
    let mut lists = [("misses", Vec::new(), 0), ("adds", Vec::new(), 0)];
    for run in find(problem) {
        let (_, names, unnamed) = &mut lists[run.fault as usize];
        if names.len() < MAX_NAMED_RUNS {
            names.push(run.name(problem));
        } else {
            *unnamed += run.len();
        }
    }
    let clauses = lists.iter().filter(|(_, names, _)| !names.is_empty());
    let clauses = clauses.map(|(verb, names, unnamed)| match unnamed {
        0 => format!("{verb} {}", names.join(", ")),
        _ => format!("{verb} {} and {unnamed} more", names.join(", ")),
    });
    let faults = clauses.reduce(|first, second| format!("{first}, and {second}"))?;
    Some(format!(
        "the textbook walk in this table departs from the outline that ellipsa draws: it {faults}"
    ))
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeSet;

    use super::*;

    #[test]
    fn rows_find_what_comparing_whole_sets_finds() {
        for radii @ [rx, ry] in (0..=32).flat_map(|rx| (0..=32).map(move |ry| [rx, ry])) {
            let problem = Problem { radii, center: [0, 0] };
            let walked: BTreeSet<Pixel> =
                problem.steps().map(|step| (step.x(), step.y())).collect();
            let mut drawn = BTreeSet::new();
            PixelEllipse::new(0, 0, rx, ry).outline().for_each_span(
                Rect::new(0, 0, 40, 40),
                |span| {
                    drawn.extend((span.x()..).take(span.width() as usize).map(|x| (x, span.y())));
                },
            );
            let found = |fault| -> BTreeSet<Pixel> {
                find(problem)
                    .filter(|run| run.fault == fault)
                    .flat_map(|run| run.pixels())
                    .collect()
            };
            assert_eq!(found(Fault::Missed), &drawn - &walked, "{radii:?}");
            assert_eq!(found(Fault::Strayed), &walked - &drawn, "{radii:?}");
        }
    }
}
