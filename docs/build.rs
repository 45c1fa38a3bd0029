//! Turns the README and `docs/` into the `manual` module of the API docs. It is no part of the
//! compiled library.
//!
//! The pages are written for the repository. rustdoc copies no file and knows no relative link, so
//! each picture is put into its page, and each file that a page links to becomes a module.

use std::{env, fs};

fn main() {
    // `cargo doc` and `cargo test` use this profile. A new picture need not rebuild a release.
    println!("cargo::rerun-if-changed=docs/build.rs");
    if env::var("PROFILE").unwrap() == "debug" && fs::exists("docs").unwrap_or(false) {
        println!("cargo::rerun-if-changed=README.md\ncargo::rerun-if-changed=docs");
    }

    let mut files = vec![String::from("README.md")];
    let mut source = format!("{}pub mod manual {{\n", attributes("README.md", &mut files));
    let mut done = 1;
    while let Some(file) = files.get(done).cloned() {
        source += &format!("{}pub mod {} {{}}\n", attributes(&file, &mut files), module(&file));
        done += 1;
    }
    fs::write(env::var("OUT_DIR").unwrap() + "/manual.rs", source + "}\n").unwrap();
}

/// The docs of a file's module. Doctests read a page itself, so that they name its own lines.
fn attributes(file: &str, files: &mut Vec<String>) -> String {
    let text = String::from_utf8(read(file)).unwrap();
    if !file.ends_with(".md") {
        let language = if file.ends_with(".rs") { "rust" } else { "text" };
        let listing = format!("`{file}`\n\n~~~~{language}\n{text}~~~~");
        return format!("#[cfg_attr(not(doctest), doc = {listing:?})]\n");
    }
    let (page, path) =
        (relinked(&text, file, files), env::var("CARGO_MANIFEST_DIR").unwrap() + "/" + file);
    format!(
        "#[cfg_attr(not(doctest), doc = {page:?})]\n#[cfg_attr(doctest, doc = include_str!({path:?}))]\n"
    )
}

/// The page with a new target for each relative link. The files that they lead to join `files`.
fn relinked(mut text: &str, page: &str, files: &mut Vec<String>) -> String {
    let mut done = String::new();
    while let Some((before, rest)) = text.split_once("](") {
        done += before;
        done += "](";
        text = rest;
        let link = &rest[..rest.find([')', '#']).unwrap_or(0)];
        let is_code = done.matches('`').count() % 2 == 1;
        if is_code || link.is_empty() || link.starts_with("http") {
            continue;
        }
        text = &rest[link.len()..];
        let file = match link.strip_prefix("../") {
            Some(file) => file.to_string(),
            None if page.starts_with("docs/") => format!("docs/{link}"),
            None => link.to_string(),
        };
        done += &match file.rsplit('.').next() {
            Some("png") => format!("data:image/png;base64,{}", base64(&read(&file))),
            Some("svg") => format!("data:image/svg+xml;base64,{}", base64(&read(&file))),
            _ if file == "README.md" => "crate::manual".to_string(),
            _ => {
                if !files.contains(&file) {
                    files.push(file.clone());
                }
                format!("crate::manual::{}", module(&file))
            }
        };
    }
    done + text
}

/// `docs/shapes.md` is `shapes`, and `examples/game/main.rs` is `examples_game_main`.
fn module(file: &str) -> String {
    let stem = file.trim_start_matches("docs/").split('.').next().unwrap();
    stem.replace(['/', '-'], "_").to_ascii_lowercase()
}

/// A missing file, as in a vendored copy without its docs, must not stop a build.
fn read(file: &str) -> Vec<u8> {
    fs::read(file).unwrap_or_default()
}

fn base64(bytes: &[u8]) -> String {
    const DIGITS: &[u8] = b"ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
    let mut text = String::new();
    for group in bytes.chunks(3) {
        let byte = |i: usize| usize::from(*group.get(i).unwrap_or(&0));
        let bits = byte(0) << 16 | byte(1) << 8 | byte(2);
        for i in 0..4 {
            text.push(if i <= group.len() {
                DIGITS[bits >> (18 - 6 * i) & 63].into()
            } else {
                '='
            });
        }
    }
    text
}
