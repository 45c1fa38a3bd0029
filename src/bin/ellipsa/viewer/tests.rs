//! The viewer's input and labels, with a framebuffer in place of the window.

use std::{env, fs, process};

use super::*;
use crate::ui::text;

fn draw(viewer: &mut Viewer, [width, height]: [usize; 2]) {
    let mut frame = Framebuffer::new(width, height).unwrap();
    viewer.draw_timed(&mut frame.canvas());
    viewer.write_status(&mut frame.canvas());
}

fn press(key: Key) -> Input {
    Input { keys: vec![key], ..Input::default() }
}

#[test]
fn tab_goes_round_the_scenes_and_shift_goes_back() {
    let mut viewer = Viewer::new(SceneName::Stress, DEFAULT_WALK);
    for &expected in SceneName::value_variants() {
        assert!(viewer.take(&press(Key::Tab)));
        assert_eq!(viewer.current, expected);
    }
    for &expected in SceneName::value_variants().iter().rev() {
        assert_eq!(viewer.current, expected);
        viewer.take(&Input { shift: true, ..press(Key::Tab) });
    }
}

#[test]
fn a_click_on_a_tab_chooses_its_scene() {
    let mut viewer = Viewer::new(SceneName::Inspect, DEFAULT_WALK);
    draw(&mut viewer, [640, 480]);
    for (point, expected) in [
        ((228.0, 14.0), Some(SceneName::Steps)),
        ((0.0, 0.0), Some(SceneName::Gallery)),
        ((400.0, 27.0), Some(SceneName::Stress)),
        ((140.0, 14.0), Some(SceneName::Quadrants)),
        ((228.0, 40.0), None),
        ((600.0, 14.0), None),
    ] {
        let before = viewer.current;
        let changed = viewer.take(&Input { click: Some(point), ..Input::default() });
        assert_eq!((changed, viewer.current), (expected.is_some(), expected.unwrap_or(before)));
    }
}

#[test]
fn up_and_down_change_the_gallerys_blur_and_stop_at_its_ends() {
    let after = |keys: &[Key]| {
        let mut picture = None;
        let (written, _) = text::record(|| {
            let mut viewer = Viewer::new(SceneName::Gallery, DEFAULT_WALK);
            viewer.take(&Input { keys: keys.to_vec(), ..Input::default() });
            picture = viewer.still(DEFAULT_SIZE, None).ok();
        });
        let label = written.into_iter().find(|text| text.starts_with("blur ")).unwrap();
        // These rows cross the blurred shapes, above their label.
        (label, picture.unwrap().pixels()[50 * DEFAULT_SIZE[0]..110 * DEFAULT_SIZE[0]].to_vec())
    };
    let (start, softer) = (after(&[]), after(&[Key::Up]));
    assert_eq!([&start.0, &softer.0], ["blur 3 px", "blur 4 px"]);
    assert!(start.1 != softer.1);
    assert!(after(&[Key::Up, Key::Down]) == start);
    assert_eq!(after(&[Key::Down; 20]).0, "blur 0 px");
    assert_eq!(after(&[Key::Up; 20]).0, "blur 12 px");
}

#[test]
fn no_label_is_cut_in_any_scene() {
    for size in [[640, 480], [600, 1000], [800, 600], DEFAULT_SIZE] {
        for &name in SceneName::value_variants() {
            let (written, cut) = text::record(|| {
                let mut viewer = Viewer::new(name, DEFAULT_WALK);
                draw(&mut viewer, size);
                // Every shape of the inspector, aliased and smooth by turns, and every step.
                if matches!(name, SceneName::Inspect | SceneName::Steps) {
                    for _ in 0..14 {
                        viewer.take(&Input { keys: vec![Key::Right, Key::H], ..Input::default() });
                        draw(&mut viewer, size);
                    }
                }
            });
            assert!(cut.is_empty(), "{name} at {size:?}: {cut:?}");
            assert!(written.iter().any(|text| text.contains(" ms, ")), "{name} at {size:?}");
        }
    }
}

#[test]
fn saved_frames_get_free_names_which_are_printed_and_shown() {
    // No other test of this program uses the working directory.
    let folder = env::temp_dir().join(format!("ellipsa-frames-{}", process::id()));
    fs::create_dir_all(&folder).unwrap();
    env::set_current_dir(&folder).unwrap();
    let frame = Viewer::new(SceneName::Steps, DEFAULT_WALK).still([64, 48], None).unwrap();
    frame.save_png("expected.png").unwrap();

    let mut printed = Vec::new();
    let (written, _) = text::record(|| {
        let mut viewer = Viewer::new(SceneName::Steps, DEFAULT_WALK);
        viewer.save(&frame, &mut printed);
        viewer.save(&frame, &mut printed);
        draw(&mut viewer, [640, 480]);
    });
    assert_eq!(printed, b"ellipsa.png\nellipsa-2.png\n");
    assert!(written.iter().any(|text| text == "saved ellipsa-2.png"), "{written:?}");
    assert!(fs::read("ellipsa-2.png").unwrap() == fs::read("expected.png").unwrap());
    env::set_current_dir(env::temp_dir()).unwrap();
    fs::remove_dir_all(folder).unwrap();
}
