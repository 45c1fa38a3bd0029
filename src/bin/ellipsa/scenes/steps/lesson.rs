//! The words of the steps scene: what is being decided and why, and the table so far.

use ellipsa::{Canvas, Color, Rect};

use super::board::{CANDIDATE, MIDPOINT, region_color};
use crate::steps::walk::{self, Moment, Walk};
use crate::ui::text::{self, Font};
use crate::ui::{Layout, theme};

/// Lines kept for the explanation, so that the table below it stays where it is. Large letters
/// need the second number in a narrow lesson.
const EXPLANATION_LINES: [u32; 2] = [8, 12];
/// A lesson that is both narrower and lower is written in small letters.
const MIN_ROOMY_WIDTH: u32 = 400;
const MIN_ROOMY_HEIGHT: u32 = 490;

pub fn draw(canvas: &mut Canvas, walk: &Walk, moment: Moment) {
    let mut area = canvas.clip();
    let (color, heading) = heading(walk, moment);
    text::HEADING.paragraph(canvas, &mut area, color, &heading);
    let (a, b) = (i64::from(walk.rx).pow(2), i64::from(walk.ry).pow(2));
    let radii = format!("rx = {}, ry = {}: ", walk.rx, walk.ry);
    let formula = format!("F(x, y) = {b}x² + {a}y² - {}", a * b);
    for line in text::SMALL.wrap([radii, formula].into_iter(), 1, area.width) {
        text::SMALL.paragraph(canvas, &mut area, theme::MUTED, &line.join(" "));
    }
    let origin = match walk.problem.center {
        [0, 0] => String::new(),
        _ => format!(" Its x and y are measured from the centre, {}.", walk.problem.name((0, 0))),
    };
    let signs = format!("F is 0 on the curve, below 0 inside and above 0 outside.{origin}");
    text::SMALL.paragraph(canvas, &mut area, theme::MUTED, &signs);
    area.cut_top(10);

    let (font, lines) =
        match (area.width < MIN_ROOMY_WIDTH, canvas.clip().height < MIN_ROOMY_HEIGHT) {
            (false, _) => (text::BODY, EXPLANATION_LINES[0]),
            (true, false) => (text::BODY, EXPLANATION_LINES[1]),
            (true, true) => (text::SMALL, EXPLANATION_LINES[0]),
        };
    let top = area.y;
    for (color, sentence) in explanation(walk, moment) {
        font.paragraph(canvas, &mut area, color, &sentence);
    }
    if let Some(update) = update(walk, moment) {
        text::SMALL.paragraph(canvas, &mut area, theme::MUTED, &update);
    }
    area.cut_top((lines * text::BODY.leading()).saturating_sub(area.y.abs_diff(top)));
    if let Some(warning) = departures(walk) {
        text::SMALL.paragraph(canvas, &mut area, theme::ALARM, &warning);
    }
    area.cut_top(8);
    table(canvas, area, walk, moment);
}

/// The lesson in two lines, for a small window.
pub fn caption(canvas: &mut Canvas, font: Font, walk: &Walk, moment: Moment) {
    let mut area = canvas.clip();
    (area.x, area.y) = (area.x + 2, area.y + 2);
    let (color, heading) = heading(walk, moment);
    let detail = match moment {
        Moment::Step(index) => {
            let step = &walk.steps[index];
            format!("at {}, p = {}", walk.problem.name(walk::pixel(step)), step.decision())
        }
        Moment::Outline => format!("{} steps", walk.steps.len()),
        Moment::Fill { y } => span(walk, y),
    };
    font.paragraph(canvas, &mut area, color, &heading);
    font.paragraph(
        canvas,
        &mut area,
        theme::TEXT,
        &format!("radii {}, {}: {detail}", walk.rx, walk.ry),
    );
}

fn heading(walk: &Walk, moment: Moment) -> (Color, String) {
    match moment {
        Moment::Step(index) => {
            let (region, last) = (walk.steps[index].region(), walk.steps.len() - 1);
            (region_color(region), format!("Step {index} of {last}, region {region}"))
        }
        Moment::Outline => (theme::TEXT, "The finished outline".into()),
        Moment::Fill { y: 0 } => (theme::SKY, "Filling the middle row".into()),
        Moment::Fill { y } => {
            let [above, below] = [y, -y].map(|y| walk.problem.place((0, y)).1);
            (theme::SKY, format!("Filling rows {above} and {below}"))
        }
    }
}

fn span(walk: &Walk, y: i32) -> String {
    let end = walk.span_end(y);
    let [left, right] = [-end, end].map(|x| walk.problem.place((x, y)).0);
    format!("x = {left} to {right}")
}

fn explanation(walk: &Walk, moment: Moment) -> Vec<(Color, String)> {
    let index = match moment {
        Moment::Step(index) => index,
        Moment::Outline => {
            let done = "The walk has covered one quadrant, and its mirrors give the other three.";
            return vec![(theme::TEXT, done.into()), (theme::SKY, "Next, spans fill it.".into())];
        }
        Moment::Fill { y } => {
            return vec![
                (theme::TEXT, "A row is filled from its first outline pixel to its last, with nothing to decide.".into()),
                (theme::SKY, format!("This span runs from {}.", span(walk, y))),
            ];
        }
    };
    let step = &walk.steps[index];
    let name = |pixel| walk.problem.name(pixel);
    let here = name(walk::pixel(step));
    let Some(choice) = walk.choice(index) else {
        let end =
            format!("Plot {here} and its mirrors. The walk has reached the axis, so it ends.");
        return vec![(theme::TEXT, end)];
    };
    let stride = match step.region() {
        1 => "The curve is flat here, so x always goes up by 1.",
        _ => "The curve is steep here, so y always goes down by 1.",
    };
    let value = step.decision();
    let verdict = match value {
        ..0.0 => "p < 0: the midpoint is inside the curve, so take the outer pixel,",
        0.0 => "p = 0: the midpoint is on the curve. The textbook breaks the tie and takes",
        _ => "p > 0: the midpoint is outside the curve, so take the inner pixel,",
    };
    let (x, y) = choice.midpoint;
    vec![
        (theme::TEXT, format!("Plot {here} and its mirrors. {stride}")),
        (CANDIDATE, format!("Next is {} or {}.", name(choice.outer), name(choice.inner))),
        (MIDPOINT, format!("Between them, p = F({x}, {y}) = {value}.")),
        (theme::TEXT, format!("{verdict} {}.", name(choice.chosen))),
    ]
}

/// How the next decision value follows from this one, with no need to evaluate F.
fn update(walk: &Walk, moment: Moment) -> Option<String> {
    let Moment::Step(index) = moment else {
        return None;
    };
    let (step, next) = (walk.steps.get(index)?, walk.steps.get(index + 1)?);

    let is_diagonal = step.x() != next.x() && step.y() != next.y();
    let terms = match (step.region(), next.region(), is_diagonal) {
        (1, 1, false) => "+ 2ry²x + ry²",
        (1, 1, true) => "+ 2ry²x + ry² - 2rx²y",
        (1, ..) => return Some("There, ry²x >= rx²y, so region 2 starts.".into()),
        (.., false) => "- 2rx²y + rx²",
        (.., true) => "- 2rx²y + rx² + 2ry²x",
    };
    Some(format!("There, p becomes p {terms} = {}.", next.decision()))
}

fn departures(walk: &Walk) -> Option<String> {
    let (missed, strayed) = (walk.missed.len(), walk.strayed.len());
    let faults = [
        (missed > 0).then(|| format!("misses {missed} (rings)")),
        (strayed > 0).then(|| format!("adds {strayed} (crosses)")),
    ];
    let faults =
        faults.into_iter().flatten().reduce(|first, second| format!("{first} and {second}"))?;
    Some(format!(
        "The textbook walk departs from the outline that ellipsa draws. Of a quadrant's pixels it {faults}."
    ))
}

/// The steps so far, or as many of the latest as fit.
fn table(canvas: &mut Canvas, mut area: Rect, walk: &Walk, moment: Moment) {
    let font = text::SMALL;
    let room = (area.height / font.leading()).saturating_sub(1) as usize;
    if room == 0 {
        return;
    }
    let names = walk.steps.iter().map(|step| walk.problem.name(walk::pixel(step)));
    let points = names.map(|name| name.len()).fold("point".len(), usize::max);
    let decisions = walk.steps.iter().map(|step| step.decision().to_string().len());
    let decisions = decisions.fold("decision p".len(), usize::max);
    let Some(spare) = ((area.width / font.width(" ")) as usize)
        .checked_sub("step region  ".len() + points + decisions)
    else {
        return;
    };
    let gap = " ".repeat(1 + (spare / 3).min(4));
    let mut row = |color: Color, lit: bool, [step, region, point, decision]: [&str; 4]| {
        let strip = area.cut_top(font.leading());
        if lit {
            canvas.draw(strip, theme::RULE);
        }
        let line =
            format!("{step:>4}{gap}{region:>6}{gap}{point:points$}{gap}{decision:>decisions$}");
        font.write(canvas, (strip.x, strip.y + 2), color, &line);
    };
    row(theme::MUTED, false, ["step", "region", "point", "decision p"]);
    let shown = match moment {
        Moment::Step(index) => index + 1,
        Moment::Outline | Moment::Fill { .. } => walk.steps.len(),
    };
    for index in shown.saturating_sub(room)..shown {
        let step = &walk.steps[index];
        let point = walk.problem.name(walk::pixel(step));
        let cells =
            [index.to_string(), step.region().to_string(), point, step.decision().to_string()];
        row(
            region_color(step.region()),
            moment == Moment::Step(index),
            cells.each_ref().map(String::as_str),
        );
    }
}
