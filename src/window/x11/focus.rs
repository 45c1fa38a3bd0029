//! Sees the keys go to another window and come back between two polls. minifb tells only where
//! they are now.

use x11_dl::xlib::{self, XEvent};

use super::Connection;

pub struct FocusWatch(Connection);

impl FocusWatch {
    /// Watches a window that the server already knows.
    pub fn new(window: xlib::Window) -> Option<Self> {
        let connection = Connection::open()?;
        let (xlib, display) = connection.parts();
        // SAFETY: the display is open. Any number of clients may ask for these events.
        unsafe {
            (xlib.XSelectInput)(display, window, xlib::FocusChangeMask | xlib::LeaveWindowMask);
            (xlib.XSync)(display, xlib::False);
        }
        Some(Self(connection))
    }

    /// Whether the keys have been elsewhere since the last call. A window that is not `focused`
    /// gets them only while the mouse is over it.
    pub fn keys_went_away(&self, focused: bool) -> bool {
        let (xlib, display) = self.0.parts();
        let (mut event, mut went_away) = (XEvent { pad: [0; 24] }, false);
        // SAFETY: the display is open, and `event` has room for any event.
        while unsafe { (xlib.XPending)(display) > 0 && (xlib.XNextEvent)(display, &mut event) == 0 }
        {
            let kind = event.get_type();
            went_away |= kind == xlib::FocusOut || (kind == xlib::LeaveNotify && !focused);
        }
        went_away
    }
}
