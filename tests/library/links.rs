//! The manual's links lead somewhere wherever it is read, in the published package too.

use std::fs;
use std::path::Path;

const ROOT: &str = env!("CARGO_MANIFEST_DIR");

#[test]
fn the_manual_links_only_to_files_of_the_package() {
    let root = Path::new(ROOT).canonicalize().unwrap();
    let pages = fs::read_dir(root.join("docs")).unwrap().map(|entry| entry.unwrap().path());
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
