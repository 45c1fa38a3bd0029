//! `ellipsa bench` reports every job and size, with figures that agree with each other.

#[path = "../cli_support/mod.rs"]
mod cli_support;
mod compare;

use std::f64::consts::PI;
use std::process::{Command, Output};

use cli_support::Folder;
use ellipsa::{PixelEllipse, Rect, Simd};
use serde_json::{Value, json};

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

/// The lines, with one space between their words.
fn squeezed(text: &str) -> Vec<String> {
    text.lines().map(|it| it.split_whitespace().collect::<Vec<_>>().join(" ")).collect()
}

#[test]
fn the_table_has_a_row_for_each_job_and_size() {
    let output = bench(&["--seconds", "0.01"]);
    let (table, progress) = (text(&output.stdout), text(&output.stderr));
    assert!(output.status.success(), "{progress}");
    assert!(table.contains(&format!("SIMD level {}", Simd::best())));
    assert!(table.contains("draw_batch, 3 threads"), "{table}");
    assert!(progress.contains("[24/24] stroke, 512 px"), "{progress}");

    let rows: Vec<_> = table.lines().skip(5).take_while(|row| !row.is_empty()).collect();
    assert_eq!(rows.len(), cells().count(), "{table}");
    for (row, (job, size)) in rows.into_iter().zip(cells()) {
        let words: Vec<_> = row.split_whitespace().collect();
        assert_eq!(words[..3], [job, &size.to_string(), "px"]);
        // A short run may have no spread.
        let is_figure = |word: &&str| {
            *word == "-" || word.trim_end_matches(['%', '!']).parse().is_ok_and(f64::is_finite)
        };
        assert!(words.len() == 13 && words[3..].iter().all(is_figure), "{row}");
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

/// The output of a short run on a small canvas.
fn quick(options: &str) -> String {
    let line = format!("--seconds 0.01 --canvas 96x64 {options}");
    let output = bench(&line.split_whitespace().collect::<Vec<_>>());
    assert!(output.status.success(), "{}", text(&output.stderr));
    text(&output.stdout).into()
}

fn quick_json(options: &str) -> Value {
    serde_json::from_str(&quick(&format!("--json {options}"))).unwrap()
}

#[test]
fn options_choose_the_case() {
    let report = quick_json(
        "--job Dashes,aliased,dashes --size 20,5 --count 30 --threads 2 --simd portable",
    );
    assert_eq!(report["canvas"], json!({ "width": 96, "height": 64 }));
    assert_eq!([&report["threads"], &report["simd"]], [&json!(2), &json!("portable")]);
    let cells = report["results"].as_array().unwrap().iter();
    let keys = ["job", "size", "shapes_per_frame", "anti_aliased"];
    let cells: Value = cells.map(|cell| json!(keys.map(|key| &cell[key]))).collect();
    let expected = json!([
        ["dashes", 20, 30, true],
        ["dashes", 5, 30, true],
        ["aliased", 20, 30, false],
        ["aliased", 5, 30, false],
    ]);
    assert_eq!(cells, expected);
}

#[test]
fn all_runs_every_job_that_the_help_lists() {
    let help = bench(&["--help"]).stdout;
    let (_, listed) = text(&help).split_once("[possible values: pixel-outline").unwrap();
    let listed = format!("pixel-outline{}", listed.split_once(", all]").unwrap().0);
    let report = quick_json("--job all --size 12 --count 3");
    let run: Vec<_> = report["results"].as_array().unwrap().iter().map(|it| &it["job"]).collect();
    assert_eq!(run, listed.split(',').map(str::trim).collect::<Vec<_>>());
    assert!(run.len() > JOBS.len());
}

#[test]
fn the_json_names_the_machine_and_gives_the_spread() {
    let report = quick_json("--job alpha --size 600");
    assert_eq!(report["version"], env!("CARGO_PKG_VERSION"));
    assert!(!report["cpu"].as_str().unwrap().is_empty() && report["noisy"].is_boolean());
    let result = &report["results"][0];
    assert_eq!(result["shapes_per_frame"], 200 * 512 * 512 / (600 * 600));
    for rate in [&result["draw"], &result["draw_batch"]] {
        let in_a_frame = number(&rate["shapes_per_second"]) / 60.0;
        assert!((in_a_frame - number(&rate["shapes_at_60_fps"])).abs() <= 1.0, "{rate}");
        assert_eq!(rate.get("spread").unwrap().is_null(), number(&rate["rounds"]) < 4.0, "{rate}");
    }
}

#[test]
fn the_table_explains_itself() {
    let table = quick("--job pixel-fill,linear-gradient --size 1000 --count 2");
    let lines = squeezed(&table);
    assert_eq!(lines.iter().filter(|line| line.starts_with("job ")).count(), 1, "{table}");
    for start in [
        "Canvas 96x64",
        "linear-gradient 1000 px",
        "job size shapes/s Mpx/s of fill at 60 fps spread shapes/s",
        "edges Whole pixels in pixel-fill.",
        "round One timed frame. Rates are of the median round. Its shapes: 2 at 1000 px.",
        "size The largest diameter",
        "of fill Mpx/s as a share",
        concat!("ellipsa ", env!("CARGO_PKG_VERSION"), " on "),
    ] {
        assert!(lines.iter().any(|line| line.starts_with(start)), "no {start} in\n{table}");
    }
}

#[test]
fn radii_time_exactly_that_ellipse() {
    // On so large a canvas, none of the few shapes is clipped.
    let report = quick_json("--job pixel-fill,opaque --radii 10,15 --count 3 --canvas 2000x2000");
    let [hard, smooth] = &report["results"].as_array().unwrap()[..] else { panic!("{report}") };
    assert_eq!([&hard["radii"], &hard["size"]], [&json!([10.0, 15.0]), &json!(30)]);
    let (shape, mut pixels) = (PixelEllipse::new(20, 20, 10, 15).fill(), 0);
    shape.for_each_span(Rect::new(0, 0, 40, 40), |span| pixels += span.width());
    assert_eq!(hard["pixels_per_frame"], 3 * pixels);
    // Edge pixels add about half a pixel all round.
    let share = number(&smooth["pixels_per_frame"]) / (3.0 * PI * 10.5 * 15.5);
    assert!((0.97..1.05).contains(&share), "{smooth}");
    assert!(quick("--job alpha -r 2.5x7 --count 3").contains("alpha radii 2.5,7 "));
}

fn levels() -> Vec<String> {
    Simd::available().map(|level| level.to_string()).collect()
}

#[test]
fn lists_of_threads_and_levels_stand_side_by_side() {
    let options = "--job alpha --size 8 --count 3 --threads 1,2,1";
    let lines = squeezed(&quick(options));
    assert_eq!(lines[3], "draw, 1 thread draw_batch, 1 thread draw_batch, 2 threads");
    assert_eq!((lines[5].split(' ').count(), lines[6].as_str()), (3 + 3 * 4, ""));

    let (levels, options) = (levels(), format!("{options} --simd {}", levels().join(",")));
    if levels.len() > 1 {
        let lines = squeezed(&quick(&options));
        assert_eq!(lines[3], levels.join(" "));
        assert!(lines[7].starts_with("alpha 8 px draw_batch, 2 threads "), "{lines:?}");
        assert_eq!(lines[7].split(' ').count(), 6 + levels.len() * 4);
    }

    let report = quick_json(&options);
    assert_eq!([&report["simd"], &report["threads"]], [&json!(levels[0]), &json!(1)]);
    let results = report["results"].as_array().unwrap().iter();
    let ways: Value = results.map(|it| json!([it["simd"], it["threads"]])).collect();
    let expected = levels.iter().flat_map(|level| [1, 2].map(|threads| json!([level, threads])));
    assert_eq!(ways, expected.collect::<Value>());
}

#[test]
fn a_later_list_of_threads_or_levels_replaces_an_earlier_one() {
    let simd = format!("--simd {} --simd portable", Simd::best());
    let report = quick_json(&format!("--job alpha --size 8 --threads 1 --threads 2 {simd}"));
    assert_eq!(report["results"].as_array().unwrap().len(), 1);
    assert_eq!([&report["simd"], &report["threads"]], [&json!("portable"), &json!(2)]);
}

#[test]
fn the_csv_is_a_header_and_a_row_for_each_measurement() {
    let csv =
        quick("--csv --job pixel-fill,pie --radii 4,6 --count 9 --threads 1,2 --simd portable");
    let rows: Vec<Vec<_>> = csv.lines().map(|row| row.split(',').collect()).collect();
    assert_eq!(
        rows[0].join(","),
        "job,size,rx,ry,anti_aliased,shapes_per_frame,pixels_per_frame,simd,call,threads,\
         shapes_per_second,megapixels_per_second,share_of_memory_fill,shapes_at_60_fps,rounds,spread"
    );
    let calls = ["draw,1", "draw_batch,1", "draw_batch,2"];
    let cells = ["pixel-fill,12,4,6,false,9", "pie,12,4,6,true,9"];
    let expected =
        cells.iter().flat_map(|cell| calls.map(|call| format!("{cell},portable,{call}")));
    let named = rows[1..].iter().map(|row| [&row[..6], &row[7..10]].concat().join(","));
    assert_eq!(named.collect::<Vec<_>>(), expected.collect::<Vec<_>>());
    for row in &rows[1..] {
        let [pixels, shapes, megapixels] = [6, 10, 11].map(|at| row[at].parse::<f64>().unwrap());
        assert!((shapes * pixels / 9.0 / 1e6 / megapixels - 1.0).abs() < 1e-9, "{row:?}");
        assert_eq!(row.len(), rows[0].len());
    }
}

#[test]
fn a_chart_comes_with_the_figures_and_they_outlive_its_failure() {
    let folder = Folder::new("chart");
    let line = "bench --seconds 0.01 --canvas 96x64 --count 9 --job alpha --size 8 --csv --out";
    let (code, csv, _) = folder.run(&format!("{line} chart.png"));
    assert_eq!((code, csv.lines().count()), (0, 3));
    let pixels = folder.load("chart.png").pixels;
    // The paper, and the colours of the two calls.
    assert!([0xFFFF_FFFF, 0x2F7F_D8FF, 0xF29A_1FFF].iter().all(|color| pixels.contains(color)));

    let (code, csv, message) = folder.run(&format!("{line} absent/chart.png"));
    assert!(code == 1 && csv.lines().count() == 3 && message.contains("absent/chart.png"));
}

#[test]
fn options_that_exclude_each_other_are_named() {
    let folder = Folder::new("conflicts");
    for [one, other] in [["--csv", "--json"], ["--radii 4", "--size 8"]] {
        let message = folder.complaint(&format!("bench {one} {other}"), 2);
        assert!(message.contains(&one[..5]) && message.contains(&other[..6]), "{message}");
    }
}

#[test]
fn a_value_past_its_limit_is_refused_by_name_before_any_work() {
    for (line, culprit, limit) in [
        ("--size 4097", "--size", "4096"),
        ("--size 8,0", "--size", "4096"),
        ("--count 1000001", "--count", "1000000"),
        ("--count -1", "--count", "1000000"),
        ("--size 1000 --count 4001", "--count", "4000"),
        ("--canvas 8193x10", "--canvas", "8192"),
        ("--threads 0", "--threads", "256"),
        ("--threads 257", "--threads", "256"),
        ("--threads 1,257", "--threads", "256"),
        ("--radii 2049,5", "--radii", "2048"),
        ("--radii 5,0", "--radii", "0.01"),
        ("--radii 500 --count 4001", "--count", "4000"),
        ("--radii 2.5", "--radii", "whole"),
        ("--out chart.svg", "--out", ".png"),
        ("--simd portable,mmx", "--simd", "portable"),
        ("--simd mmx", "--simd", "portable"),
        ("--job alfa", "--job", "alpha"),
    ] {
        let output = bench(&line.split(' ').collect::<Vec<_>>());
        let message = text(&output.stderr);
        assert_eq!((output.status.code(), message.lines().count()), (Some(2), 1), "{message}");
        let (problem, example) = message.split_once("; for example: ").unwrap();
        assert!(problem.contains(culprit) && problem.contains(limit), "{message}");
        assert!(example.contains(culprit) && !example.contains("640x480"), "{message}");
    }
}
