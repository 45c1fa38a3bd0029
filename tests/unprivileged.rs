//! The program as a user who may not do everything. Root runs it as the user nobody.

#![cfg(all(target_os = "linux", feature = "viewer"))]

use std::fs::{self, Permissions};
use std::os::unix::fs::{MetadataExt, PermissionsExt};
use std::os::unix::process::CommandExt;
use std::path::{Path, PathBuf};
use std::process::{self, Command};

const NOBODY: u32 = 65534;

/// A folder that anyone may use, with a copy of the program. It is removed when dropped.
struct Home(PathBuf);

impl Home {
    fn new() -> Self {
        let home = Self(std::env::temp_dir().join(format!("ellipsa-home-{}", process::id())));
        fs::create_dir(&home.0).unwrap();
        set_mode(&home.0, 0o777);
        fs::copy(env!("CARGO_BIN_EXE_ellipsa"), home.0.join("ellipsa")).unwrap();
        home
    }

    /// Runs a command that must succeed and not complain.
    fn run(&self, line: &str) {
        let mut words = line.split(' ');
        let mut command = Command::new(words.next().unwrap());
        if fs::metadata(&self.0).unwrap().uid() == 0 {
            command.uid(NOBODY).gid(NOBODY);
        }
        let output = command.args(words).current_dir(&self.0).output().unwrap();
        let complaint = String::from_utf8_lossy(&output.stderr);
        assert!(output.status.success() && complaint.is_empty(), "{line}: {complaint}");
    }
}

impl Drop for Home {
    fn drop(&mut self) {
        fs::remove_dir_all(&self.0).ok();
    }
}

fn set_mode(path: &Path, mode: u32) {
    fs::set_permissions(path, Permissions::from_mode(mode)).unwrap();
}

/// One test, because a program cannot be run while another thread's child has it open for writing.
#[test]
fn a_user_with_few_rights_gets_every_picture() {
    let home = Home::new();
    draws_with_no_threads_to_be_had(&home);
    saves_to_a_writable_file_in_any_folder(&home);
}

fn draws_with_no_threads_to_be_had(home: &Home) {
    for scene in ["gallery", "quadrants"] {
        let arguments = format!("--scene {scene} --size 320x200 --out");
        home.run(&format!("./ellipsa {arguments} free.png"));
        home.run(&format!("prlimit --nproc=1 ./ellipsa {arguments} limited.png"));
        let [free, limited] = ["free.png", "limited.png"].map(|name| fs::read(home.0.join(name)));
        assert!(free.unwrap() == limited.unwrap(), "{scene}");
    }
}

fn saves_to_a_writable_file_in_any_folder(home: &Home) {
    for mode in [0o555, 0o777, 0o1777] {
        let folder = home.0.join(format!("{mode:o}"));
        let file = folder.join("shared.png");
        fs::create_dir(&folder).unwrap();
        fs::write(&file, "older").unwrap();
        set_mode(&file, 0o666);
        set_mode(&folder, mode);
        let owner = fs::metadata(&file).unwrap().uid();
        home.run(&format!("./ellipsa draw --radii 5 --out {mode:o}/shared.png"));
        set_mode(&folder, 0o777);
        assert!(fs::read(&file).unwrap().starts_with(b"\x89PNG"));
        assert_eq!(fs::metadata(&file).unwrap().uid(), owner);
        assert_eq!(fs::read_dir(&folder).unwrap().count(), 1);
    }
}
