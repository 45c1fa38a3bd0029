//! What `ellipsa steps` gives for a lab report: the working, the note on departures, the figure.

#![cfg(feature = "viewer")]

mod cli_support;

use cli_support::{Folder, Picture};
use ellipsa::{PixelEllipse, Rect};

const WHITE: u32 = 0xFFFF_FFFF;
const REGIONS: [u32; 2] = [0x5A9C_E8FF, 0xFFB0_3AFF];

#[test]
fn the_full_table_has_the_working_and_the_textbook_columns() {
    let text = Folder::new("full").output("steps --radii 8,6 --center 10,20 --full");
    for expected in [
        "= 36 - 64×6 + 64/4 = -332\n",
        "Region 2 starts at step 7, with x = 7 and y = 3,\n",
        "= 36×(7 + 1/2)² + 64×(3 - 1)² - 64×36 = -23\n",
        "step  region  point       decision  next      2ry²x  2rx²y  (x, y)    (-x, y)   (-x, -y)  (x, -y)\n",
        "   3       1  (13, 26)         208  (14, 25)    288    640  (13, 26)  (7, 26)   (7, 14)   (13, 14)\n",
        "  10       2  (18, 20)         361  -             -      -  (18, 20)  (2, 20)   (2, 20)   (18, 20)\n",
    ] {
        assert!(text.contains(expected), "no {expected} in\n{text}");
    }
}

#[test]
fn full_csv_only_adds_columns_and_they_give_the_next_decision() {
    let folder = Folder::new("full-csv");
    let line = "steps --radii 20,13 --center -4,9 --csv";
    let (plain, full) = (folder.output(line), folder.output(&format!("{line} --full")));
    assert_eq!(plain.lines().count(), full.lines().count());
    for (short, long) in plain.lines().zip(full.lines()) {
        assert!(long.starts_with(&format!("{short},")) && long.split(',').count() == 17, "{long}");
    }
    let numbers = |row: &str| row.split(',').map(|it| it.parse().unwrap_or(f64::NAN)).collect();
    let rows: Vec<Vec<f64>> = full.lines().skip(1).map(numbers).collect();
    for (row, next) in rows.iter().zip(&rows[1..]) {
        let (x, y, decision, across, down) = (row[2], row[3], row[4], row[7], row[8]);
        assert_eq!(row[5..7], next[2..4]);
        assert_eq!(row[9..], [x, y, -8.0 - x, y, -8.0 - x, 18.0 - y, x, 18.0 - y]);
        let change = match (row[1], next[1]) {
            (1.0, 1.0) => 169.0 + across - if decision < 0.0 { 0.0 } else { down },
            (2.0, _) => 400.0 - down + if decision > 0.0 { 0.0 } else { across },
            _ => continue,
        };
        assert_eq!(decision + change, next[4], "{row:?}");
    }
}

#[test]
fn one_line_names_the_pixels_at_which_the_table_departs() {
    let folder = Folder::new("departures");
    for (options, ending) in [
        ("8,1", "it misses (8, 0)"),
        ("15,1 --center 100,50 --full", "it misses (114, 50), (115, 50)"),
        ("1,15", "it misses (0, 14), (0, 13), and adds (1, 14), (1, 13)"),
        ("100000,1", "it misses (86604, 0) to (100000, 0)"),
        ("3,1000", "(1, 992) and 5 more"),
    ] {
        let (code, table, note) = folder.run(&format!("steps --radii {options}"));
        assert_eq!((code, note.lines().count()), (0, 1), "{note}");
        assert!(note.trim_end().ends_with(ending) && !table.contains("departs"), "{note}");
    }
}

/// The left end, the y and the right end of the topmost row of pixels of one colour.
fn top_row(picture: &Picture, color: u32) -> [u32; 3] {
    let start = picture.pixels.iter().position(|&pixel| pixel == color).unwrap() as u32;
    let (left, top) = (start % picture.size.0, start / picture.size.0);
    let right = (left..picture.size.0).rfind(|&x| picture.at(x, top) == color).unwrap();
    [left, top, right]
}

#[test]
fn the_figure_shows_the_outline_in_its_two_regions() {
    let figure = Folder::new("figure").picture("steps --radii 8,6");
    // The top row of the first quadrant is four cells, from (0, 6), each after a line of the grid.
    let [left, top, right] = top_row(&figure, REGIONS[0]);
    let cell = ((right - left + 2) / 4) as i32;
    // Near the lower right corner of a cell, or the upper left: the curve cannot cover both.
    let colors = |x: i32, y: i32| {
        [3, cell - 5].map(|inset| {
            let (x, y) = (left as i32 + x * cell + inset, top as i32 + (6 - y) * cell + inset);
            figure.at(x as u32, y as u32)
        })
    };
    for (x, y) in (-7..=7).flat_map(|y| (-9..=9).map(move |x| (x, y))) {
        let mut is_drawn = false;
        let outline = PixelEllipse::new(0, 0, 8, 6).outline();
        outline.for_each_span(Rect::new(x, y, 1, 1), |_| is_drawn = true);
        assert_eq!(!colors(x, y).contains(&WHITE), is_drawn, "({x}, {y})");
        if is_drawn && x >= 0 && y >= 0 {
            assert!(colors(x, y).contains(&REGIONS[usize::from(x >= 7)]), "({x}, {y})");
        }
    }
}

#[test]
fn figures_are_wide_and_on_white_and_come_with_the_table() {
    let folder = Folder::new("figures");
    for radii in ["8,6", "15,1", "1,1", "200,120", "1,40"] {
        let (code, table, _) = folder.run(&format!("steps --radii {radii} --out figure.png"));
        assert_eq!((code, table), (0, folder.run(&format!("steps --radii {radii}")).1));
        let Picture { size: (width, _), pixels } = folder.load("figure.png");
        assert!(width >= 600, "{radii}");
        assert!(2 * pixels.iter().filter(|&&pixel| pixel == WHITE).count() > pixels.len());
        assert!(REGIONS.iter().all(|color| pixels.contains(color)), "{radii}");
    }
}

#[cfg(target_os = "linux")]
#[test]
fn the_centre_reaches_the_figure_and_the_window() {
    let folder = Folder::new("centre");
    let lines = ["steps --radii 8,6", "steps --radii 8,6 --center 50,20"];
    assert!(folder.picture(lines[0]) != folder.picture(lines[1]));
    let [plain, moved] = lines.map(|line| folder.run(&format!("{line} --window")).1);
    assert!(folder.load(plain.trim_end()) != folder.load(moved.trim_end()));
}
