//! Tries the two steps that make minifb crash on X11 if they fail, before minifb does.

#![allow(unsafe_code)]

use alloc::{format, string::String};
use core::ptr::{NonNull, null, null_mut};
use std::ffi::{OsStr, OsString};
use std::os::unix::net::UnixStream;
use std::{env, fs, path::PathBuf};

use x11_dl::xlib::{Display, Xlib};

const MODIFIERS: &str = "XMODIFIERS";

/// An X server that is kept fit for minifb while this lives.
pub(super) struct Checked {
    xlib: Xlib,
    /// Stays open, because a server that loses its last client resets and drops the next.
    display: NonNull<Display>,
    /// The value of `XMODIFIERS` to put back.
    replaced: Option<OsString>,
}

/// Gives `None` if there is no X server, and the reason if minifb would crash on it.
pub(super) fn check() -> Result<Option<Checked>, String> {
    let Some(mut server) = Checked::connect() else { return Ok(None) };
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
    fn connect() -> Option<Self> {
        let xlib = Xlib::open().ok()?;
        // SAFETY: these are minifb's own first calls. A null name stands for `DISPLAY`.
        let display = unsafe {
            (xlib.XInitThreads)();
            (xlib.XOpenDisplay)(null())
        };
        Some(Self { display: NonNull::new(display)?, xlib, replaced: None })
    }

    fn make_fit(&mut self) -> Result<(), String> {
        let depth = self.depth();
        if depth < 24 {
            return Err(format!("the X screen has {depth} bits a pixel, and needs 24"));
        }
        if !self.has_input_method() {
            self.replaced = env::var_os(MODIFIERS).filter(|_| set_modifiers("@im=none".as_ref()));
            if !self.has_input_method() {
                return Err(format!("the X input method is not running; set {MODIFIERS}=@im=none"));
            }
        }
        Ok(())
    }

    fn depth(&self) -> i32 {
        let (xlib, display) = (&self.xlib, self.display.as_ptr());
        // SAFETY: the display is open, and has its default screen.
        unsafe { (xlib.XDefaultDepth)(display, (xlib.XDefaultScreen)(display)) }
    }

    fn has_input_method(&self) -> bool {
        let (xlib, display) = (&self.xlib, self.display.as_ptr());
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
        // SAFETY: the display is open, and nothing uses it after this.
        unsafe { (self.xlib.XCloseDisplay)(self.display.as_ptr()) };
    }
}
