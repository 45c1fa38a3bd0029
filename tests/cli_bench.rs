//! `ellipsa bench` reports every job and size, with figures that agree with each other.

use std::f64::consts::PI;
use std::process::{Command, Output};

use ellipsa::Simd;
use serde_json::Value;

const JOBS: [&str; 6] = ["pixel-outline", "pixel-fill", "opaque", "alpha", "rotated", "stroke"];
const SIZES: [u32; 4] = [8, 32, 128, 512];

fn cells() -> impl Iterator<Item = (&'static str, u32)> {
    JOBS.into_iter().flat_map(|job| SIZES.map(|size| (job, size)))
}

fn bench(args: &[&str]) -> Output {
    let mut command = Command::new(env!("CARGO_BIN_EXE_ellipsa"));
    command.arg("bench").args(args).env("RAYON_NUM_THREADS", "3");
    command.output().unwrap()
}

fn text(bytes: &[u8]) -> &str {
    str::from_utf8(bytes).unwrap()
}

fn number(value: &Value) -> f64 {
    value.as_f64().unwrap()
}

#[test]
fn the_table_has_a_row_for_each_job_and_size() {
    let output = bench(&["--seconds", "0.01"]);
    let (table, progress) = (text(&output.stdout), text(&output.stderr));
    assert!(output.status.success(), "{progress}");
    assert!(table.contains(&format!("SIMD level {}", Simd::best())));
    assert!(table.contains("draw_batch, 3 threads"), "{table}");
    assert!(progress.contains("[24/24] stroke, 512 px"), "{progress}");

    let rows: Vec<_> = table.lines().filter(|row| row.contains(" px ")).collect();
    assert_eq!(rows.len(), cells().count(), "{table}");
    for (row, (job, size)) in rows.into_iter().zip(cells()) {
        let words: Vec<_> = row.split_whitespace().collect();
        assert_eq!(words[..3], [job, &size.to_string(), "px"]);
        let is_figure = |word: &&&str| word.trim_end_matches('%').parse().is_ok_and(f64::is_finite);
        assert_eq!(words[3..].iter().filter(is_figure).count(), 6, "{row}");
    }
}

#[test]
fn the_json_rates_follow_from_the_work_done() {
    let output = bench(&["--json", "--seconds", "0.01"]);
    assert!(output.status.success(), "{}", text(&output.stderr));
    let report: Value = serde_json::from_slice(&output.stdout).unwrap();
    assert_eq!(report["simd"], Simd::best().to_string());
    assert_eq!(report["threads"], 3);
    let memory_fill = number(&report["memory_fill_megapixels_per_second"]);

    let results = report["results"].as_array().unwrap();
    assert_eq!(results.len(), cells().count());
    for (result, (job, size)) in results.iter().zip(cells()) {
        assert_eq!(result["job"], job);
        assert_eq!(result["size"], size);
        let pixels = number(&result["pixels_per_frame"]) / number(&result["shapes_per_frame"]);
        if (job, size) == ("alpha", 128) {
            // The mean radius is 48. Edge pixels add a little, and clipping takes a little.
            let share = pixels / (PI * 48.0 * 48.0);
            assert!((0.95..1.05).contains(&share), "{result}");
        }
        for rate in [&result["draw"], &result["draw_batch"]] {
            let megapixels = number(&rate["megapixels_per_second"]);
            let from_shapes = number(&rate["shapes_per_second"]) * pixels / 1e6;
            let from_share = number(&rate["share_of_memory_fill"]) * memory_fill;
            for derived in [from_shapes, from_share] {
                assert!((derived / megapixels - 1.0).abs() < 1e-9, "{result}");
            }
        }
    }
}

#[test]
fn a_bad_duration_is_named_with_an_example() {
    for seconds in ["0", "-1", "nan", "inf", "1e30", "soon", ""] {
        let output = bench(&["--seconds", seconds]);
        let message = text(&output.stderr);
        assert_eq!(output.status.code(), Some(2), "{seconds}: {message}");
        assert!(message.contains("--seconds"), "{message}");
        assert!(message.contains("such as 10"), "{message}");
        assert!(output.stdout.is_empty());
    }
}
