//! What minifb does not ask the X server, asked over a connection of our own.

#![allow(unsafe_code)]

mod check;
mod focus;

use core::ptr::{NonNull, null};

use x11_dl::xlib::{Display, Xlib};

pub(super) use check::check;
pub(super) use focus::FocusWatch;

struct Connection {
    xlib: Xlib,
    display: NonNull<Display>,
}

impl Connection {
    /// Gives `None` if there is no X server.
    fn open() -> Option<Self> {
        let xlib = Xlib::open().ok()?;
        // SAFETY: these are minifb's own first calls. A null name stands for `DISPLAY`.
        let display = unsafe {
            (xlib.XInitThreads)();
            (xlib.XOpenDisplay)(null())
        };
        Some(Self { display: NonNull::new(display)?, xlib })
    }

    /// The display is open for as long as this lives.
    fn parts(&self) -> (&Xlib, *mut Display) {
        (&self.xlib, self.display.as_ptr())
    }
}

impl Drop for Connection {
    fn drop(&mut self) {
        // SAFETY: the display is open, and nothing uses it after this.
        unsafe { (self.xlib.XCloseDisplay)(self.display.as_ptr()) };
    }
}
