//! The words of the steps scene: what is being decided and why, and the table so far.

use ellipsa::{Canvas, Color, Rect};

use super::board::{CANDIDATE, MIDPOINT, region_color};
use super::walk::{self, Moment, Walk};
use crate::ui::text::{self, Font};
use crate::ui::{Layout, theme};

/// Lines kept for the explanation, so that the table below it stays where it is.
const EXPLANATION_LINES: u32 = 8;

pub fn draw(canvas: &mut Canvas, walk: &Walk, moment: Moment) {
    let mut area = canvas.clip();
    let (color, heading) = heading(walk, moment);
    text::HEADING.paragraph(canvas, &mut area, color, &heading);
    let (a, b) = (i64::from(walk.rx).pow(2), i64::from(walk.ry).pow(2));
    let formula =
        format!("rx = {}, ry = {}:  F(x, y) = {b}x² + {a}y² - {}", walk.rx, walk.ry, a * b);
    for line in [&formula, "F is 0 on the curve, below 0 inside and above 0 outside."] {
        text::SMALL.paragraph(canvas, &mut area, theme::MUTED, line);
    }
    area.cut_top(10);

    let mut words = area.cut_top(EXPLANATION_LINES * text::BODY.leading());
    for (color, sentence) in explanation(walk, moment) {
        text::BODY.paragraph(canvas, &mut words, color, &sentence);
    }
    if let Some(update) = update(walk, moment) {
        text::SMALL.paragraph(canvas, &mut words, theme::MUTED, &update);
    }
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
            format!("at {:?}, p = {}", walk::pixel(step), step.decision())
        }
        Moment::Fill { y } => format!("x = ±{}", walk.span_end(y)),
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
        Moment::Fill { y: 0 } => (theme::SKY, "Filling the middle row".into()),
        Moment::Fill { y } => (theme::SKY, format!("Filling rows {y} and -{y}")),
    }
}

fn explanation(walk: &Walk, moment: Moment) -> Vec<(Color, String)> {
    let index = match moment {
        Moment::Step(index) => index,
        Moment::Fill { y } => {
            let end = walk.span_end(y);
            return vec![
                (theme::TEXT, "A row is filled from its first outline pixel to its last, with nothing to decide.".into()),
                (theme::SKY, format!("This span runs from x = {} to {end}.", -end)),
            ];
        }
    };
    let step = &walk.steps[index];
    let here = walk::pixel(step);
    let Some(choice) = walk.choice(index) else {
        let end = format!("Plot {here:?} and its mirrors. The walk has reached y = 0, so it ends.");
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
        (theme::TEXT, format!("Plot {here:?} and its mirrors. {stride}")),
        (CANDIDATE, format!("Next is {:?} or {:?}.", choice.outer, choice.inner)),
        (MIDPOINT, format!("Between them, p = F({x}, {y}) = {value}.")),
        (theme::TEXT, format!("{verdict} {:?}.", choice.chosen)),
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
    let mut row = |color: Color, lit: bool, [step, region, point, decision]: [&str; 4]| {
        let strip = area.cut_top(font.leading());
        if lit {
            canvas.draw(strip, theme::RULE);
        }
        let line = format!("{step:>5}  {region:>7}     {point:12}  {decision:>16}");
        font.write(canvas, (strip.x, strip.y + 2), color, &line);
    };
    row(theme::MUTED, false, ["step", "region", "point", "decision p"]);
    let shown = match moment {
        Moment::Step(index) => index + 1,
        Moment::Fill { .. } => walk.steps.len(),
    };
    for index in shown.saturating_sub(room)..shown {
        let step = &walk.steps[index];
        let point = format!("{:?}", walk::pixel(step));
        let cells =
            [index.to_string(), step.region().to_string(), point, step.decision().to_string()];
        row(
            region_color(step.region()),
            moment == Moment::Step(index),
            cells.each_ref().map(String::as_str),
        );
    }
}
