//! Runs the `ellipsa` program in a folder of its own, with no display, and reads its pictures.

#![allow(dead_code, reason = "each test program uses a part of this module")]

use std::fs::{self, File};
use std::io::BufReader;
use std::path::PathBuf;
use std::process::{Command, Output};

/// An empty working directory for one test.
pub struct Folder(pub PathBuf);

impl Folder {
    pub fn new(name: &str) -> Self {
        let path = PathBuf::from(env!("CARGO_TARGET_TMPDIR")).join("cli").join(name);
        let _ = fs::remove_dir_all(&path);
        fs::create_dir_all(&path).unwrap();
        Self(path)
    }

    /// Arguments are split at spaces, and `_` stands for a space within one.
    pub fn command(&self, line: &str) -> Command {
        let mut command = Command::new(env!("CARGO_BIN_EXE_ellipsa"));
        command.args(line.split_whitespace().map(|word| word.replace('_', " ")));
        for variable in ["DISPLAY", "WAYLAND_DISPLAY", "WAYLAND_SOCKET", "XDG_RUNTIME_DIR"] {
            command.env_remove(variable);
        }
        command.current_dir(&self.0);
        command
    }

    /// The exit code, standard output and standard error.
    pub fn run(&self, line: &str) -> (i32, String, String) {
        let Output { status, stdout, stderr } = self.command(line).output().unwrap();
        let text = |bytes| String::from_utf8(bytes).unwrap();
        (status.code().unwrap(), text(stdout), text(stderr))
    }

    /// The output of a run that must succeed with no complaint.
    pub fn output(&self, line: &str) -> String {
        let (code, stdout, stderr) = self.run(line);
        assert_eq!((code, stderr.as_str()), (0, ""), "{line}");
        stdout
    }

    /// The one line of a run that must fail with this exit code.
    pub fn complaint(&self, line: &str, expected_code: i32) -> String {
        let (code, stdout, stderr) = self.run(line);
        assert_eq!((code, stdout.as_str()), (expected_code, ""), "{line}: {stderr}");
        assert_eq!(stderr.lines().count(), 1, "{line}: {stderr}");
        stderr
    }

    pub fn load(&self, name: &str) -> Picture {
        let file = BufReader::new(File::open(self.0.join(name)).unwrap());
        let mut decoder = png::Decoder::new(file);
        decoder.set_transformations(png::Transformations::ALPHA);
        let mut reader = decoder.read_info().unwrap();
        let mut bytes = vec![0; reader.output_buffer_size().unwrap()];
        let info = reader.next_frame(&mut bytes).unwrap();
        let pixels = bytes.as_chunks().0.iter().map(|&rgba| u32::from_be_bytes(rgba));
        Picture { size: (info.width, info.height), pixels: pixels.collect() }
    }

    pub fn picture(&self, line: &str) -> Picture {
        self.output(&format!("{line} --out picture.png"));
        self.load("picture.png")
    }

    pub fn files(&self) -> Vec<String> {
        let entries = fs::read_dir(&self.0).unwrap();
        let mut names: Vec<_> =
            entries.map(|e| e.unwrap().file_name().into_string().unwrap()).collect();
        names.sort();
        names
    }
}

#[derive(PartialEq)]
pub struct Picture {
    pub size: (u32, u32),
    /// 0xRRGGBBAA.
    pub pixels: Vec<u32>,
}

impl Picture {
    pub fn at(&self, x: u32, y: u32) -> u32 {
        self.pixels[(y * self.size.0 + x) as usize]
    }
}
