//! The lead over the fastest peer on a grid of shapes, proportions, angles and pens, which shows
//! whether any shape near the jobs falls off a cliff.

use anyhow::Result;

use crate::options::Options;
use crate::renderers::{Renderer, Role};
use crate::speed::{Cell, LEAST_LEAD, in_role, race};
use crate::table::{Table, at_least};
use crate::workload::Job;
use crate::workload::job::{Aspect, Form, Pen, Width};

const ASPECTS: [(&str, Aspect, bool); 6] = [
    ("circle", Aspect::Circle, false),
    ("upright", Aspect::Flattened(1.0), false),
    ("turned", Aspect::Flattened(1.0), true),
    ("turned ry/3", Aspect::Flattened(3.0), true),
    ("upright ry/6", Aspect::Flattened(6.0), false),
    ("turned ry/12", Aspect::Flattened(12.0), true),
];

const WIDTHS: [(&str, Width); 3] =
    [("1px", Width::Pixels(1.0)), ("3px", Width::Pixels(3.0)), ("size/4", Width::Share(0.25))];

/// Every form, with its name.
fn forms() -> Vec<(String, Form)> {
    let fills = [
        ("fill", Form::Fill),
        ("pie", Form::Pie),
        ("chord", Form::Chord),
        ("segment", Form::Segment),
    ];
    let mut forms = Vec::from(fills.map(|(name, form)| (name.to_owned(), form)));
    for (wide, width) in WIDTHS {
        let pen = |round, dashes| Pen { width, round, dashes };
        let strokes = [
            ("stroke", Form::Stroke(pen(false, None))),
            ("arc", Form::Arc(pen(false, None))),
            ("round arc", Form::Arc(pen(true, None))),
            ("dashed stroke", Form::Stroke(pen(false, Some([1.0, 0.5])))),
            ("round dashed arc", Form::Arc(pen(true, Some([3.0, 2.0])))),
            ("dotted stroke", Form::Stroke(pen(true, Some([0.0, 1.5])))),
        ];
        forms.extend(strokes.map(|(name, form)| (format!("{name} {wide}"), form)));
    }
    forms
}

fn rows() -> Vec<(String, Job)> {
    let mut rows = Vec::new();
    for (edges, aliased) in [("smooth", false), ("aliased", true)] {
        for (shape, form) in forms() {
            for (proportions, aspect, turned) in ASPECTS {
                let job = Job { name: "sweep", form, aspect, turned, aliased, ..Job::ALPHA };
                rows.push((format!("{edges} {shape}, {proportions}"), job));
            }
        }
    }
    rows
}

pub fn report(options: &Options, renderers: &[Renderer]) -> Result<()> {
    let (ours, peers) = (in_role(renderers, Role::Draw, 1), in_role(renderers, Role::Peer, 1));
    let Some(&ours) = ours.first() else { return Ok(()) };
    let mut table = Table::by_size(&["Shape"], &options.sizes());
    let mut worst = (f64::INFINITY, String::new());
    for (name, job) in rows() {
        if !options.row.iter().all(|word| name.contains(word)) {
            continue;
        }
        eprintln!("sweep: {name}");
        let mut figures = Vec::new();
        for size in options.sizes() {
            let mut cell = Cell::new(job, size);
            for _ in 0..options.runs {
                race(&mut cell, options, renderers)?;
            }
            let Some((lead, time)) = cell.lead(ours, &peers).zip(cell.time(ours)) else {
                figures.push("no peer drew it".to_owned());
                continue;
            };
            figures.push(format!("{time:.0} ns, {}", at_least(lead, LEAST_LEAD)));
            if lead < worst.0 {
                worst = (lead, format!("{name}, at {} px", size.pixels));
            }
        }
        table.row(&[&name], figures);
    }
    let (lead, cell) = worst;
    table.print(
        "Sweep",
        &format!(
            "The time of a shape, and the lead over the fastest peer on one thread. The least is {lead:.2}: {cell}."
        ),
    );
    Ok(())
}
