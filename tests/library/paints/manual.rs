//! The manual's page on paints against the program that draws its pictures.

use std::fs;
use std::path::Path;

#[test]
fn the_manual_quotes_the_code_that_drew_each_picture() {
    let read = |path: String| {
        fs::read_to_string(Path::new(env!("CARGO_MANIFEST_DIR")).join(path)).unwrap()
    };
    let page = read("docs/paints.md".into());
    for name in ["colors", "blends", "gradients", "images", "light"] {
        assert!(page.contains(&read(format!("examples/paints/{name}.rs"))), "{name} differs");
    }
}
