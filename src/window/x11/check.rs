//! Looks, before minifb does, for what would make it crash or show wrong colours.

use alloc::{format, string::String};
use core::ptr::{NonNull, null_mut};
use std::ffi::{OsStr, OsString, c_ulong};
use std::os::unix::net::UnixStream;
use std::{env, fs, path::PathBuf};

use super::Connection;

const MODIFIERS: &str = "XMODIFIERS";
/// The bits of red, green and blue in the pixels that minifb sends.
const CHANNELS: [c_ulong; 3] = [0xFF_0000, 0xFF00, 0xFF];

/// An X server that is kept fit for minifb while this lives.
pub struct Checked {
    /// Stays open, because a server that loses its last client resets and drops the next.
    connection: Connection,
    /// The value of `XMODIFIERS` to put back.
    replaced: Option<OsString>,
}

/// Gives `None` if there is no X server, and the reason if minifb cannot use it.
pub fn check() -> Result<Option<Checked>, String> {
    let Some(connection) = Connection::open() else { return Ok(None) };
    let mut server = Checked { connection, replaced: None };
    // Wayland can answer and yet refuse the window, so what can be cured is cured even then.
    match server.make_fit() {
        Err(reason) if !wayland_answers() => Err(reason),
        _ => Ok(Some(server)),
    }
}

/// minifb tries Wayland first.
fn wayland_answers() -> bool {
    let folder = PathBuf::from(env::var_os("XDG_RUNTIME_DIR").unwrap_or_default());
    let answers = |name| UnixStream::connect(folder.join(name)).is_ok();
    env::var_os("WAYLAND_SOCKET").is_some() || env::var_os("WAYLAND_DISPLAY").is_some_and(answers)
}

/// Changes the variable if that is sound, and says if it was.
fn set_modifiers(value: &OsStr) -> bool {
    let alone = fs::read_dir("/proc/self/task").is_ok_and(|threads| threads.count() == 1);
    if alone {
        // SAFETY: no other thread exists to read the environment, and only this one could start one.
        unsafe { env::set_var(MODIFIERS, value) };
    }
    alone
}

impl Checked {
    fn make_fit(&mut self) -> Result<(), String> {
        let (depth, channels) = self.pixel_layout();
        if channels != CHANNELS {
            return Err(format!(
                "the X screen has a depth of {depth} bits a pixel, and needs 24: \
                 8 each of red, green and blue, in that order"
            ));
        }
        if !self.has_input_method() {
            self.replaced = env::var_os(MODIFIERS).filter(|_| set_modifiers("@im=none".as_ref()));
            if !self.has_input_method() {
                return Err(format!("the X input method is not running; set {MODIFIERS}=@im=none"));
            }
        }
        Ok(())
    }

    /// The screen's depth, and the bits of its red, green and blue.
    fn pixel_layout(&self) -> (i32, [c_ulong; 3]) {
        let (xlib, display) = self.connection.parts();
        // SAFETY: the display is open, and has its default screen, which has a default visual.
        unsafe {
            let screen = (xlib.XDefaultScreen)(display);
            let visual = &*(xlib.XDefaultVisual)(display, screen);
            let channels = [visual.red_mask, visual.green_mask, visual.blue_mask];
            ((xlib.XDefaultDepth)(display, screen), channels)
        }
    }

    fn has_input_method(&self) -> bool {
        let (xlib, display) = self.connection.parts();
        // SAFETY: the display is open, the string ends in a NUL, the other arguments may be null,
        // and only a method that was opened is closed.
        unsafe {
            (xlib.XSetLocaleModifiers)(c"".as_ptr());
            let method = (xlib.XOpenIM)(display, null_mut(), null_mut(), null_mut());
            NonNull::new(method).map(|method| (xlib.XCloseIM)(method.as_ptr())).is_some()
        }
    }
}

impl Drop for Checked {
    fn drop(&mut self) {
        if let Some(value) = &self.replaced {
            set_modifiers(value);
        }
    }
}
