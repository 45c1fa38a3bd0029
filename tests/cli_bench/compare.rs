//! `--compare`, on what two releases printed for `ellipsa bench --json`.

use std::fs;

use serde_json::{Value, json};

use crate::cli_support::Folder;
use crate::{number, squeezed};

const FIRST: &str = include_str!("reports/b63b561.json");
const SECOND: &str = include_str!("reports/b0fa001.json");
const QUICK: &str = "bench --seconds 0.01 --canvas 96x64 --count 5";

/// The output of a run that compares itself with these bytes.
fn compare(folder: &Folder, old: impl AsRef<[u8]>, options: &str) -> String {
    fs::write(folder.0.join("old.json"), old).unwrap();
    let (code, stdout, stderr) = folder.run(&format!("{QUICK} --compare old.json {options}"));
    assert_eq!(code, 0, "{stderr}");
    stdout
}

fn parse(text: &str) -> Value {
    serde_json::from_str(text).unwrap()
}

/// Checks every ratio of a run against the rates in the `clean` report, and gives its warnings
/// about the file.
fn assert_ratios(folder: &Folder, old: impl AsRef<[u8]>, clean: &str) -> Vec<Value> {
    let (new, clean) = (parse(&compare(folder, old, "--json")), parse(clean));
    let [results, old_results] = [&new, &clean].map(|it| it["results"].as_array().unwrap());
    assert_eq!(results.len(), old_results.len());
    for (new, old) in results.iter().zip(old_results) {
        for call in ["draw", "draw_batch"] {
            let [rate, old_rate] = [new, old].map(|it| number(&it[call]["shapes_per_second"]));
            assert!((number(&new[call]["ratio"]) * old_rate / rate - 1.0).abs() < 1e-9, "{new}");
        }
    }
    let warnings = new["warnings"].as_array().unwrap().iter();
    warnings.filter(|it| it.as_str().unwrap().contains("old.json")).cloned().collect()
}

#[test]
fn the_reports_of_both_releases_give_a_ratio_for_every_cell() {
    let folder = Folder::new("releases");
    for (report, names_cpu) in [(FIRST, false), (SECOND, true)] {
        let warnings = assert_ratios(&folder, report, report);
        let unknown = json!("The CPU may differ: old.json does not name it.");
        assert_eq!(warnings.contains(&unknown), !names_cpu, "{warnings:?}");
    }
}

#[test]
fn a_report_as_a_shell_or_an_editor_saves_it_reads_like_a_clean_one() {
    let folder = Folder::new("encodings");
    let windows = format!("\u{FEFF}{}", SECOND.replace('\n', "\r\n"));
    let utf16 =
        |text: &str, bytes: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(bytes).collect();
    let utf32 =
        |bytes: fn(u32) -> [u8; 4]| windows.chars().map(u32::from).flat_map(bytes).collect();
    let noted = SECOND.replace("\"job\"", "\"note\": [\"café\", {}], \"job\"");
    let forms: [Vec<u8>; 13] = [
        windows.clone().into(),
        utf16(&windows, u16::to_le_bytes),
        utf16(&windows, u16::to_be_bytes),
        utf16(SECOND, u16::to_le_bytes),
        utf16(SECOND, u16::to_be_bytes),
        utf32(u32::to_le_bytes),
        utf32(u32::to_be_bytes),
        SECOND.replace("  ", "\t").into(),
        parse(SECOND).to_string().into(),
        SECOND.replace("\"size\": 8\n", "\"size\": 8.0\n").into(),
        SECOND.replace("AMD EPYC", "AMD\u{A0}EPYC").into(),
        // In Latin-1.
        noted.chars().map(|it| it as u8).collect(),
        noted.into(),
    ];
    let clean = assert_ratios(&folder, SECOND, SECOND);
    for (index, form) in forms.iter().enumerate() {
        assert_eq!(assert_ratios(&folder, form, SECOND), clean, "form {index}");
    }
}

#[test]
fn a_bad_file_is_refused_by_name_and_cause_before_anything_is_timed() {
    let folder = Folder::new("bad-reports");
    let spoilt = |key: &str, value: Value| {
        let mut report = parse(SECOND);
        *report.pointer_mut(key).unwrap() = value;
        report.to_string().into_bytes()
    };
    let cut_utf16 = SECOND.encode_utf16().flat_map(u16::to_le_bytes).take(1001).collect();
    let padded = |length: usize| [SECOND, &" ".repeat(length - SECOND.len())].concat();
    for (bytes, cause) in [
        (Vec::new(), "empty"),
        (b"\xFF\xFE\r\0\n\0".into(), "empty"),
        (SECOND[..SECOND.len() / 2].into(), "cut short"),
        (cut_utf16, "cut short"),
        (b"job,size\nalpha,8\n".into(), "not JSON"),
        (b"\x89PNG\r\n\x1A\n\0\0".into(), "not JSON"),
        (SECOND.repeat(2).into(), "not JSON"),
        ("[".repeat(100_000).into(), "not JSON"),
        (b"[1, 2]".into(), "not a report of ellipsa bench --json: results is missing"),
        (br#"{"results": [{"command": "ls"}]}"#.into(), "not a report"),
        (
            spoilt("/results/3/draw/shapes_per_second", json!(0)),
            "results[3].draw.shapes_per_second",
        ),
        (spoilt("/results/0/draw_batch/spread", json!(-1)), "results[0].draw_batch.spread"),
        (spoilt("/results/1/size", json!("32")), "results[1].size"),
        (spoilt("/canvas/width", json!(1.5)), "canvas.width"),
        (padded(16_000_001).into(), "16 MB"),
    ] {
        fs::write(folder.0.join("old.json"), bytes).unwrap();
        // Timing would add a line of progress to the one of the complaint.
        let message = folder.complaint(&format!("{QUICK} --compare old.json --out a.png"), 1);
        assert!(message.contains("old.json") && message.contains(cause), "{cause}: {message}");
    }
    assert_eq!(folder.files(), ["old.json"]);
    for name in ["absent.json", "../bad-reports"] {
        assert!(folder.complaint(&format!("{QUICK} --compare {name}"), 1).contains(name));
    }
    assert_ratios(&folder, padded(16_000_000), SECOND);
}

#[test]
fn the_table_and_the_csv_mark_what_is_within_the_spread() {
    let folder = Folder::new("marks");
    let options = "--job alpha --radii 2.5,4";
    let mut old = parse(&folder.run(&format!("{QUICK} {options} --json")).1);
    // No run can be as slow as this, or get outside that spread.
    old["results"][0]["draw"] = json!({ "shapes_per_second": 1e-5, "spread": 0.01 });
    old["results"][0]["draw_batch"]["spread"] = json!(1e12);

    let table = compare(&folder, old.to_string(), &format!("{options} --out chart.png"));
    let row =
        squeezed(&table).into_iter().find(|row| row.starts_with("alpha radii 2.5,4")).unwrap();
    let ratios = row.split(' ').filter_map(|word| word.strip_suffix('x')?.parse::<f64>().ok());
    assert_eq!((ratios.count(), row.matches("no change").count()), (2, 1), "{row}");
    assert!(row.ends_with("x no change") && !table.contains("differ"), "{table}");
    assert!(folder.load("chart.png").size.0 >= 720);

    let csv = compare(&folder, old.to_string(), &format!("{options} --csv"));
    let last: Vec<_> = csv.lines().map(|row| row.rsplit(',').next().unwrap()).collect();
    assert_eq!(last, ["changed", "true", "false"]);
}

#[test]
fn it_says_how_the_runs_differ() {
    let mut old = parse(SECOND);
    (old["cpu"], old["simd"], old["threads"]) = (json!("Abacus\u{1B}"), json!("mmx"), json!(7));
    let options = "--job alpha --size 8 --threads 2 --simd portable";
    let table = compare(&Folder::new("differences"), old.to_string(), options);
    for warning in [
        "The CPU differs: Abacus in old.json, and ",
        "The canvas differs: 1920x1080 in old.json, and 96x64 now.",
        "The SIMD level differs: mmx in old.json, and portable now.",
        "The threads differ: 7 in old.json, and 2 now.",
        "The count differs at 8 px: 20000 in old.json, and 5 now.",
    ] {
        assert_eq!(table.matches(warning).count(), 1, "{warning} in\n{table}");
    }
}

#[test]
fn with_no_cell_shared_it_says_so_and_shows_the_run() {
    let folder = Folder::new("unshared");
    // Radii of 4 are 8 px across, and yet not that size class.
    for options in ["--job pie --size 8", "--job alpha --size 9", "--job alpha --radii 4"] {
        let table = compare(&folder, SECOND, &format!("{options} --out chart.png"));
        assert!(table.contains("No cell is shared with old.json."), "{table}");
        assert!(table.contains("shapes/s") && !table.contains("ratio"), "{table}");
    }
}
