//! An earlier run, read from what `--json` printed in this release or any before it.

mod fields;
mod text;

use std::ops::RangeInclusive;
use std::path::Path;

use serde_json::Value;

use super::case::{Call, Extent};
use super::report::DEBUG_WARNING;
use crate::failure::Failure;
use fields::Fields;

/// More than a machine can measure, and little enough for every ratio to be finite.
const RATES: RangeInclusive<f64> = 0.000_001..=1e18;
const SPREADS: RangeInclusive<f64> = 0.0..=1e18;

pub struct Baseline {
    pub file: String,
    /// The first release did not name it.
    pub cpu: Option<String>,
    pub canvas: (usize, usize),
    pub is_noisy: bool,
    pub is_debug: bool,
    pub rates: Vec<Rate>,
}

/// One measurement. Its job and level need not be known here.
pub struct Rate {
    pub job: String,
    pub extent: Extent,
    pub shapes: usize,
    pub simd: String,
    pub call: Call,
    pub shapes_a_second: f64,
    pub spread: Option<f64>,
}

impl Baseline {
    pub fn read(path: &Path) -> Result<Self, Failure> {
        let file = path.display().to_string();
        let baseline = text::read(path).and_then(|text| Self::parse(&file, &text));
        baseline.map_err(|cause| Failure::Job(format!("cannot compare with {file}: {cause}")))
    }

    /// An error is the cause, in words.
    pub fn parse(file: &str, text: &str) -> Result<Self, String> {
        const WANTED: &str = "a report of ellipsa bench --json";
        if text.trim().is_empty() {
            return Err("it is empty".into());
        }
        let report: Value = serde_json::from_str(text).map_err(|error| {
            if error.is_eof() {
                format!("it is cut short, at line {}", error.line())
            } else {
                format!("it is not JSON ({error}), and must be {WANTED}")
            }
        })?;
        Self::of(file, &report).map_err(|fault| format!("it is not {WANTED}: {fault}"))
    }

    fn of(file: &str, report: &Value) -> Result<Self, String> {
        let (run, mut rates) = (Fields::new(report), Vec::new());
        for result in run.objects("results")? {
            rates.extend(rates_of(&result, &run)?);
        }
        let (canvas, warnings) = (run.object("canvas")?, report["warnings"].as_array());
        Ok(Self {
            file: file.into(),
            cpu: run.optional("cpu", Fields::text)?.filter(|cpu| !cpu.is_empty()),
            canvas: (canvas.count("width")?, canvas.count("height")?),
            is_noisy: report["noisy"] == true,
            is_debug: warnings.is_some_and(|all| all.iter().any(|it| it == DEBUG_WARNING)),
            rates,
        })
    }
}

/// A result that names no level or threads of its own has those of the run.
fn rates_of(result: &Fields, run: &Fields) -> Result<[Rate; 2], String> {
    let simd = result.optional("simd", Fields::text)?.map_or_else(|| run.text("simd"), Ok)?;
    let threads = result.optional("threads", Fields::count)?;
    let threads = threads.map_or_else(|| run.count("threads"), Ok)?;
    let extent = match result.optional("radii", pair)? {
        Some(radii) => Extent::Radii(radii),
        None => Extent::Class(result.count("size")? as u32),
    };
    let rate = |call: Call| -> Result<Rate, String> {
        let figures = result.object(call.name())?;
        Ok(Rate {
            job: result.text("job")?,
            extent,
            shapes: result.count("shapes_per_frame")?,
            simd: simd.clone(),
            call,
            shapes_a_second: figures.number("shapes_per_second", RATES)?,
            spread: figures.optional("spread", |it, key| it.number(key, SPREADS))?,
        })
    };
    Ok([rate(Call::Draw)?, rate(Call::Batch { threads })?])
}

fn pair(fields: &Fields, key: &str) -> Result<[f64; 2], String> {
    fields.take(key, "two numbers", |value| match &value.as_array()?[..] {
        [first, second] => Some([first.as_f64()?, second.as_f64()?]),
        _ => None,
    })
}
