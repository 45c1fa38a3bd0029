//! Opens a window, or saves a picture instead where there is no display.

use std::fs::{self, File};
use std::io::{ErrorKind, Write};

use ellipsa::window::Window;
use ellipsa::{Error, Framebuffer};

use crate::failure::{Failure, warn};

/// Gives `None`, and says so, if there is no display.
pub fn open(title: &str, [width, height]: [usize; 2]) -> Result<Option<Window>, Failure> {
    match Window::new(title, width, height) {
        Ok(window) => Ok(Some(window)),
        Err(Error::Window { reason, .. }) => {
            warn(format_args!("no display ({reason}), so saving a picture"));
            Ok(None)
        }
        Err(error) => Err(error.into()),
    }
}

/// Saves `ellipsa.png`, or `ellipsa-2.png` and so on if it exists, and prints the name.
pub fn save_instead(picture: &Framebuffer, out: &mut impl Write) -> Result<(), Failure> {
    let name = reserve_name()?;
    picture.save_png(&name).inspect_err(|_| {
        let _ = fs::remove_file(&name);
    })?;
    Ok(writeln!(out, "{name}")?)
}

/// Creates an empty file under the first free name, so that two runs never share one.
fn reserve_name() -> Result<String, Failure> {
    let mut name = String::from("ellipsa.png");
    let mut number = 1_u64;
    while let Err(error) = File::create_new(&name) {
        if error.kind() != ErrorKind::AlreadyExists {
            return Err(Failure::Job(format!(
                "cannot save {name} here: {error}; choose a place with --out"
            )));
        }
        number += 1;
        name = format!("ellipsa-{number}.png");
    }
    Ok(name)
}
