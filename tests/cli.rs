//! The `ellipsa` program as a user runs it, with no display.

mod cli_support;

use std::fs;
use std::io::{BufRead, BufReader};
use std::process::{Command, Output, Stdio};

use cli_support::{Folder, Picture};
use ellipsa::{Ellipse, PixelEllipse, Rect, Shape};

/// A shape as `--text` should print it.
fn art(shape: Shape, width: u32, height: u32) -> String {
    let mut rows = vec![vec!['.'; width as usize]; height as usize];
    shape.for_each_span(Rect::new(0, 0, width, height), |span| {
        let mark = if span.coverage() >= 128 { '#' } else { '.' };
        rows[span.y() as usize][span.x() as usize..][..span.width() as usize].fill(mark);
    });
    rows.into_iter().flat_map(|row| row.into_iter().chain(['\n'])).collect()
}

#[test]
fn draw_fits_a_hard_outline_by_default() {
    let expected = "\
.........
...###...
..#...#..
.#.....#.
.#.....#.
.#.....#.
..#...#..
...###...
.........
";
    assert_eq!(Folder::new("default").output("draw --radii 3 --text"), expected);
}

#[test]
fn draw_options_choose_the_shape() {
    let folder = Folder::new("shapes");
    let (hard, turn) = (PixelEllipse::new(20, 15, 14, 8), 30_f32.to_radians());
    let (on_pixel, smooth) =
        (Ellipse::new(20.5, 15.5, 14.0, 8.0), Ellipse::new(20.0, 15.0, 14.0, 8.0));
    let sweep = 100_f32.to_radians();
    for (options, shape) in [
        ("", hard.outline()),
        ("--fill", hard.fill()),
        ("--angle 30", hard.rotated(turn).outline()),
        ("--angle -330° --fill", hard.rotated(turn).fill()),
        ("--stroke 3", on_pixel.stroke(3.0).aliased()),
        ("--arc 30,100", hard.arc(turn, sweep, 1)),
        ("--arc -30,-100 --fill", hard.pie(-turn, -sweep)),
        ("--arc 30,100 --stroke 3", on_pixel.arc(turn, sweep, 3.0).aliased()),
        ("--smooth", smooth.stroke(1.0)),
        ("--smooth --fill --angle 30", smooth.rotated(turn).fill()),
        ("--smooth --stroke 2.5 --arc 30,100", smooth.arc(turn, sweep, 2.5)),
    ] {
        let text = folder
            .output(&format!("draw --center 20,15 --radii 14,8 --size 40x30 --text {options}"));
        assert!(text == art(shape, 40, 30), "{options} gave\n{text}");
    }
}

#[test]
fn hard_slices_are_parts_of_the_whole() {
    let folder = Folder::new("slices");
    let (half, whole) = (
        folder.output("draw --radii 6 --fill --arc 180,180 --text"),
        folder.output("draw --radii 6 --fill --text"),
    );
    // The margin and the top seven rows, then the margin again.
    let expected: Vec<_> = whole.lines().take(8).chain(whole.lines().last()).collect();
    assert_eq!(half.lines().collect::<Vec<_>>(), expected);
    for radius in [3, 10, 17] {
        let outline = folder.output(&format!("draw --radii {radius} --text"));
        assert_eq!(folder.output(&format!("draw --radii {radius} --arc 0,360 --text")), outline);
    }
}

#[test]
fn a_fitted_picture_holds_the_whole_shape() {
    let folder = Folder::new("fit");
    for options in [
        "",
        "--angle 40",
        "--stroke 9",
        "--smooth --fill --angle 70",
        "--arc 100,200 --stroke 4",
        "--arc 100,200 --angle 25",
        "--center 30,25",
    ] {
        let ink = |picture: Picture| picture.pixels.iter().filter(|&&pixel| pixel != 0xFF).count();
        let fitted = folder.picture(&format!("draw --radii 20,7 {options}"));
        assert!(fitted.size.0 <= 61 && fitted.size.1 <= 51, "{options}: {:?}", fitted.size);
        let roomy = folder.picture(&format!("draw --radii 20,7 --size 200x200 {options}"));
        assert_eq!(ink(fitted), ink(roomy), "{options}");
    }
}

#[test]
fn a_negative_centre_crops_only_a_given_size() {
    let folder = Folder::new("negative");
    let whole = folder.output("draw --radii 6,4 --text");
    for center in ["0,0", "-200,-1"] {
        assert_eq!(folder.output(&format!("draw --radii 6,4 --center {center} --text")), whole);
    }

    let text = folder.output("draw --center -2,-1 --radii 6,4 --size 6x5 --text");
    assert_eq!(text, art(PixelEllipse::new(-2, -1, 6, 4).outline(), 6, 5));

    let (code, stdout, stderr) = folder.run("draw --center -20,0 --radii 3 --size 2x1 --text");
    assert_eq!((code, stdout.as_str()), (0, "..\n"));
    assert!(stderr.contains("no pixel of the shape"), "{stderr}");
}

#[test]
fn pairs_are_read_as_people_type_them() {
    let folder = Folder::new("pairs");
    let table = |radii: &str| folder.output(&format!("steps --radii {radii}"));
    for radii in ["10x15", "10X15", "10,_15", "10_x_15", "10_15", "(10,_15)", "10.0,15"] {
        assert_eq!(table(radii), table("10,15"), "{radii}");
    }
    assert_eq!(table("7"), table("7,7"));
}

#[test]
fn colours_reach_the_saved_picture() {
    let folder = Folder::new("colours");
    for (options, middle, corner) in [
        ("", 0xFFFF_FFFF, 0x0000_00FF),
        ("--color #f80", 0xFF88_00FF, 0x0000_00FF),
        ("--color FF8800 --background BLUE", 0xFF88_00FF, 0x0000_FFFF),
        ("--colour Red", 0xFF00_00FF, 0x0000_00FF),
        ("--color 255,0,0 --background (0,_0,_128)", 0xFF00_00FF, 0x0000_80FF),
        ("--color 255,136,0,128", 0x8044_00FF, 0x0000_00FF),
        ("--color RebeccaPurple --background papayawhip", 0x6633_99FF, 0xFFEF_D5FF),
        ("--color rgb(1,_2,_3) --background green", 0x0102_03FF, 0x0080_00FF),
        ("--color #ff880080", 0x8044_00FF, 0x0000_00FF),
        ("--background white", 0x0000_00FF, 0xFFFF_FFFF),
        ("--color #ff000080 --background #0000", 0xFF00_0080, 0),
    ] {
        let picture = folder.picture(&format!("draw --radii 3 --fill {options}"));
        assert_eq!(picture.size, (9, 9));
        assert_eq!([picture.pixels[40], picture.pixels[0]], [middle, corner], "{options}");
    }
}

#[test]
fn steps_prints_the_textbook_table() {
    let expected = "\
step  region  point     decision
   0       1  (0, 6)        -332
   1       1  (1, 6)        -224
   2       1  (2, 6)         -44
   3       1  (3, 6)         208
   4       1  (4, 5)        -108
   5       1  (5, 5)         288
   6       1  (6, 4)         244
   7       2  (7, 3)         -23
   8       2  (8, 2)         361
   9       2  (8, 1)         297
  10       2  (8, 0)         361
";
    assert_eq!(Folder::new("table").output("steps --radii 8,6"), expected);
}

#[test]
fn steps_prints_csv_round_a_centre() {
    let csv = Folder::new("csv").output("steps --radii 3,2 --center -50,2147483647 --csv");
    let expected = "\
step,region,x,y,decision
0,1,-50,2147483649,-11.75
1,1,-49,2147483649,0.25
2,1,-48,2147483648,2.25
3,2,-47,2147483647,22
";
    assert_eq!(csv, expected);
}

#[test]
fn a_mistake_gets_one_line_with_the_argument_and_an_example() {
    let folder = Folder::new("mistakes");
    for (line, culprit, example) in [
        ("draw", "--radii", "--radii 10,15"),
        ("draw --radii", "--radii", "--radii 10,15"),
        ("draw --radii ten", "--radii", "--radii 10,15"),
        ("draw --radii -3,4", "--radii", "--radii 10,15"),
        ("draw --radii 1,2,3", "--radii", "--radii 10,15"),
        ("draw --radii nan", "--radii", "--radii 10,15"),
        ("draw --radii 1e30", "--radii", "--radii 10,15"),
        ("draw --radii 2.5", "--radii", "--radii 2.5,2.5 --smooth"),
        ("draw --radii 100000", "--radii", "--size 640x480"),
        ("draw --radii 10 15", "'15'", "ellipsa draw --radii 10,15"),
        ("draw --radii 5 --center 50", "--center", "--center 50,50"),
        ("draw --radii 5 --angle inf", "--angle", "--angle 30"),
        ("draw --radii 5 --stroke -1", "--stroke", "--stroke 2.5"),
        ("draw --radii 5 --arc 90", "--arc", "--arc 0,90"),
        ("draw --radii 5 --color", "--color", "--color ff8800"),
        ("draw --radii 5 --color #ff88f", "--color", "--color ff8800"),
        ("draw --radii 5 --background blurple", "--background", "--background navy"),
        ("draw --radii 5 --size 0x10", "--size", "--size 640x480"),
        ("draw --radii 5 --size 40000x10", "--size", "--size 640x480"),
        ("draw --radii 5 --out a.jpg", "--out", "--out picture.png"),
        ("draw --radii 5 --smoth", "--smooth", "ellipsa draw"),
        ("draw --radii 5 --color 256,0,0", "--color", "--color ff8800"),
        ("draw --radii 5 --color 255,0", "--color", "--color ff8800"),
        ("draw --radii 5 --scale 0", "--scale", "--scale 20"),
        ("draw --radii 5 --scale 2.5", "--scale", "--scale 20"),
        ("draw --radii 500 --scale 100", "--scale", "--radii 10,15 --scale 20"),
        ("draw --radii 5000 --grid", "--grid", "--radii 10,15 --scale 20"),
        ("draw --radii 5 --scale 2 --grid", "--scale of 5", "--radii 10,15 --scale 20"),
        ("draw --radii 5 --scale 2 --text", "--text", "--radii 10,15 --scale 20"),
        ("steps --radii 1001 --out a.png", "--radii up to 1000", "--radii 10,15"),
        ("steps --radii 5 --out a.png --window", "--window", "ellipsa steps"),
        ("--scene 6", "--scene", "--scene steps"),
        ("steps --radii 2.5", "--radii", "--radii 10,15"),
        ("steps --radii 5 --csv --window", "--window", "ellipsa steps"),
        ("steps --radii 5000 --window", "--radii", "--radii 10,15"),
        ("--scene galery", "--scene", "--scene steps"),
        ("--frames -1", "--frames", "--frames 60"),
        ("--radii 10,15", "--radii", "ellipsa draw --radii 10,15"),
        ("drow", "drow", "ellipsa draw"),
        ("bench --seconds soon", "--seconds", "--seconds 10"),
        ("stress", "stress", "ellipsa --scene"),
    ] {
        let message = folder.complaint(line, 2);
        let (problem, advice) = message.split_once("; for example: ").unwrap();
        assert!(problem.contains(culprit) && advice.starts_with(example), "{line}: {message}");
    }
    assert!(folder.files().is_empty());
}

#[test]
fn a_value_split_by_a_space_is_refused_with_a_hint() {
    let folder = Folder::new("spaces");
    for (line, mended) in [
        ("steps --radii 8 6", "--radii 8,6"),
        ("steps --radii 8, 6", "--radii 8,6"),
        ("steps --radii=8 , 6 --csv", "--radii 8,6"),
        ("draw -r 8 x 6 --text", "-r 8,6"),
        ("draw -r 8,6 --center -5 20", "--center -5,20"),
        ("draw -r 8 --color 255, 0, 0", "--color 255,0,0"),
    ] {
        let message = folder.complaint(line, 2);
        assert!(message.contains(&format!("write {mended} with no space")), "{message}");
    }
    assert!(!folder.complaint("draw --radii 8,6 --smoth", 2).contains("space"));
}

#[test]
fn short_options_and_scene_numbers_are_the_long_ones() {
    let folder = Folder::new("short");
    for (short, long) in [
        ("draw -r 8,6", "draw --radii 8,6"),
        ("steps -r 8,6", "steps --radii 8,6"),
        ("--scene 3 --size 320x200", "--scene steps --size 320x200"),
    ] {
        folder.output(&format!("{short} -o short.png"));
        assert!(folder.load("short.png") == folder.picture(long), "{short}");
    }
}

#[test]
fn scale_makes_each_pixel_a_square_and_grid_rules_between_them() {
    let folder = Folder::new("scale");
    for options in ["", "--smooth --fill --color #f808 --background transparent"] {
        let picture = |more| folder.picture(&format!("draw --radii 10,15 {options} {more}"));
        let [small, large, ruled] = ["", "--scale 7", "--scale 7 --grid"].map(picture);
        let (width, height) = (7 * small.size.0, 7 * small.size.1);
        assert_eq!([large.size, ruled.size], [(width, height); 2]);
        let rule = ruled.at(0, 0);
        assert!(!small.pixels.contains(&rule));
        for (x, y) in (0..height).flat_map(|y| (0..width).map(move |x| (x, y))) {
            let is_line = x % 7 == 0 || y % 7 == 0 || x == width - 1 || y == height - 1;
            assert_eq!(large.at(x, y), small.at(x / 7, y / 7));
            assert_eq!(ruled.at(x, y), if is_line { rule } else { large.at(x, y) });
        }
    }
    assert_eq!(folder.picture("draw --radii 10,15 --grid").size, (23 * 20, 33 * 20));
}

#[test]
fn help_is_not_a_mistake() {
    let folder = Folder::new("help");
    assert!(folder.output("--help").contains("--scene"));
    assert!(folder.output("draw --help").contains("--arc"));
    assert!(folder.output("--version").contains(env!("CARGO_PKG_VERSION")));
}

#[test]
fn an_unwritable_path_is_named() {
    let folder = Folder::new("unwritable");
    fs::create_dir(folder.0.join("folder.png")).unwrap();
    for path in ["missing/a.png", "folder.png"] {
        let message = folder.complaint(&format!("draw --radii 5 --out {path}"), 1);
        assert!(message.contains(path), "{message}");
    }
    assert_eq!(folder.files(), ["folder.png"]);
}

#[cfg(unix)]
#[test]
fn a_failed_save_leaves_the_old_file_whole() {
    let folder = Folder::new("failed-save");
    let before = folder.picture("draw --radii 5");
    // A limit on file size makes the write fail part of the way, as a full disk would.
    let script = r#"trap '' XFSZ; ulimit -f 1; exec "$0" --size 400x300 --out picture.png"#;
    let mut shell = Command::new("sh");
    shell.args(["-c", script, env!("CARGO_BIN_EXE_ellipsa")]);
    assert_eq!(shell.current_dir(&folder.0).output().unwrap().status.code(), Some(1));
    assert!(folder.load("picture.png") == before);
    assert_eq!(folder.files(), ["picture.png"]);

    // With a second name it is written in place.
    let [path, other] = ["picture.png", "other.png"].map(|name| folder.0.join(name));
    let bytes = fs::read(&path).unwrap();
    fs::hard_link(&path, other).unwrap();
    assert_eq!(shell.output().unwrap().status.code(), Some(1));
    assert_eq!(fs::read(&path).unwrap(), bytes);
}

#[test]
fn a_closed_pipe_ends_quietly() {
    let folder = Folder::new("pipe");
    for line in ["steps --radii 2000000000", "draw --radii 8000 --text"] {
        let mut command = folder.command(line);
        let mut child = command.stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
        let first = BufReader::new(child.stdout.take().unwrap()).lines().next();
        assert!(first.is_some());
        let Output { status, stderr, .. } = child.wait_with_output().unwrap();
        assert!(status.success() && stderr.is_empty(), "{line}");
    }
}

#[cfg(target_os = "linux")]
#[test]
fn with_no_display_a_picture_is_saved_under_a_free_name() {
    let folder = Folder::new("no-display");
    let runs = [
        ("", "ellipsa.png", (1280, 720)),
        ("draw --radii 3", "ellipsa-2.png", (9, 9)),
        ("steps --radii 15,1 --window", "ellipsa-3.png", (1280, 720)),
    ];
    for (line, name, _) in runs {
        let (code, stdout, stderr) = folder.run(line);
        assert_eq!((code, stdout.trim_end()), (0, name));
        assert!(stderr.contains("no display"), "{stderr}");
    }
    for (_, name, size) in runs {
        assert_eq!(folder.load(name).size, size);
    }
}

#[test]
fn every_scene_saves_the_same_picture_each_time_at_any_size() {
    let folder = Folder::new("scenes");
    let (rose, sky) = (0xFF5C_8AFF, 0x5AB0_FFFF);
    for (scene, color) in [
        ("gallery", rose),
        ("quadrants", rose),
        ("steps", rose),
        ("inspect", rose),
        ("stress", sky),
    ] {
        let picture = folder.picture(&format!("--scene {scene}"));
        assert!(picture.pixels.contains(&color), "{scene}");
        assert!(picture == folder.picture(&format!("--scene {scene}")), "{scene}");
        let is_still = picture == folder.picture(&format!("--scene {scene} --frames 1"));
        assert_eq!(is_still, scene == "inspect", "{scene}");

        for size @ (width, height) in
            [(1, 1), (3, 900), (900, 3), (40, 60), (200, 150), (700, 400), (1916, 525)]
        {
            assert_eq!(
                folder.picture(&format!("--scene {scene} --size {width}x{height}")).size,
                size
            );
        }
    }
}
