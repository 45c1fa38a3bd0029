//! The manual's links lead somewhere wherever it is read, in the published package and the API
//! docs too.

use std::fs;
use std::path::{Path, PathBuf};

const ROOT: &str = env!("CARGO_MANIFEST_DIR");
/// What `docs/build.rs` gives rustdoc.
const MANUAL: &str = include_str!(concat!(env!("OUT_DIR"), "/manual.rs"));

fn files(folder: &str) -> Vec<PathBuf> {
    fs::read_dir(Path::new(ROOT).join(folder)).unwrap().map(|entry| entry.unwrap().path()).collect()
}

#[test]
fn the_manual_links_only_to_files_of_the_package() {
    let root = Path::new(ROOT).canonicalize().unwrap();
    let pages = files("docs").into_iter();
    let pages = pages.filter(|path| path.extension().is_some_and(|it| it == "md"));
    for page in pages.chain([root.join("README.md")]) {
        let text = fs::read_to_string(&page).unwrap();
        let prose: String = text.split('`').step_by(2).collect();
        let links = prose.split("](").skip(1).filter_map(|rest| rest.split([')', '#']).next());
        for link in links.filter(|link| !link.is_empty() && !link.starts_with("http")) {
            let target = page.with_file_name(link).canonicalize();
            let target = target.unwrap_or_else(|error| panic!("{link} in {page:?}: {error}"));
            // Cargo leaves out a folder that has a manifest of its own.
            let package = target.ancestors().find(|folder| folder.join("Cargo.toml").exists());
            assert_eq!(package, Some(root.as_path()), "{link} in {page:?}");
        }
    }
}

#[test]
fn the_front_page_names_no_path_of_the_builder() {
    assert!(!include_str!("../../src/lib.rs").contains("file://"));
}

/// Only those pages become modules of the API docs, and have their programs run.
#[test]
fn every_page_is_in_the_api_docs_and_on_their_front_page() {
    for page in files("docs").iter().filter(|path| path.extension().is_some_and(|it| it == "md")) {
        let name = page.file_stem().unwrap().to_str().unwrap();
        assert!(MANUAL.contains(&format!("pub mod {name} ")), "no page links to {page:?}");
        assert!(include_str!("../../src/lib.rs").contains(&format!("(manual::{name})")), "{name}");
    }
}

#[test]
fn the_api_docs_hold_every_picture_whole() {
    let digits: Vec<u8> =
        (b'A'..=b'Z').chain(b'a'..=b'z').chain(b'0'..=b'9').chain(*b"+/").collect();
    let decoded = |text: &str| -> Vec<u8> {
        let values = text.bytes().map_while(|digit| digits.iter().position(|&it| it == digit));
        let bits: Vec<_> =
            values.flat_map(|value| (0..6).rev().map(move |i| value >> i & 1)).collect();
        bits.chunks_exact(8)
            .map(|byte| byte.iter().fold(0, |sum, &bit| 2 * sum + bit as u8))
            .collect()
    };
    let held: Vec<_> = MANUAL.split(";base64,").skip(1).map(decoded).collect();
    for picture in files("docs/images").iter().filter(|path| path.extension().is_some()) {
        assert!(held.contains(&fs::read(picture).unwrap()), "no page shows {picture:?}");
    }
}
