//! minifb's window and the pixels that it shows, with the differences between systems evened out.

use alloc::{boxed::Box, string::ToString};
use std::{mem, sync::mpsc};

use minifb::{Key, MouseButton, MouseMode, ScaleMode};
use raw_window_handle::{HasWindowHandle, RawWindowHandle};

use crate::{Canvas, Error, Framebuffer, Result};

/// Wayland ends the connection on a message of over 4 kB.
const MAX_TITLE_BYTES: usize = 1024;

/// A key, and whether it went down.
type KeyEvent = (Key, bool);

pub(super) struct Native {
    // On Windows this keeps a pointer to the pixels last shown, and paints from it whenever any
    // window of the thread takes its messages. So it is dropped first, and `screen` never changes
    // size: it is replaced, and lives on as `retired` until its successor has been shown.
    window: minifb::Window,
    screen: Framebuffer,
    retired: Option<Framebuffer>,
    system: System,
    keys: mpsc::Receiver<KeyEvent>,
    focused: bool,
    #[cfg(all(unix, not(any(target_vendor = "apple", target_os = "redox"))))]
    watch: Option<super::x11::FocusWatch>,
    /// Whether the keys have been elsewhere since [`Self::lost_keyboard`] last looked.
    keys_went_away: bool,
}

#[derive(Clone, Copy, PartialEq)]
enum System {
    X11,
    Wayland,
    Windows,
    Other,
}

impl Native {
    pub fn open(title: &str, [width, height]: [usize; 2]) -> Result<Self> {
        let screen = Framebuffer::new(width, height)?;
        // It is kept until the window exists.
        #[cfg(all(unix, not(any(target_vendor = "apple", target_os = "redox"))))]
        let _checked = super::x11::check().map_err(|reason| Error::Window { reason })?;
        // The screen has the window's size. On Linux, where minifb may stretch it pixel by pixel all
        // the same, a plain copy takes a third less time.
        let scale_mode =
            if cfg!(target_os = "linux") { ScaleMode::UpperLeft } else { ScaleMode::Stretch };
        let options = minifb::WindowOptions { resize: true, scale_mode, ..Default::default() };
        let mut window =
            minifb::Window::new(safe_title(title), width, height, options).map_err(failed)?;
        window.set_target_fps(0);
        let (sender, keys) = mpsc::channel();
        window.set_input_callback(Box::new(KeySender(sender)));
        let handle = window.window_handle().map(|handle| handle.as_raw());
        let system = match handle {
            Ok(RawWindowHandle::Xlib(_)) => System::X11,
            Ok(RawWindowHandle::Wayland(_)) => System::Wayland,
            Ok(RawWindowHandle::Win32(_)) => System::Windows,
            _ => System::Other,
        };

        let mut native = Self {
            window,
            screen,
            retired: None,
            system,
            keys,
            focused: false,
            #[cfg(all(unix, not(any(target_vendor = "apple", target_os = "redox"))))]
            watch: None,
            keys_went_away: false,
        };
        // On macOS, reading input before the first update can crash.
        native.show()?;
        #[cfg(all(unix, not(any(target_vendor = "apple", target_os = "redox"))))]
        if let Ok(RawWindowHandle::Xlib(handle)) = handle {
            native.watch = super::x11::FocusWatch::new(handle.window);
        }
        #[cfg(windows)]
        super::win32::tell_true_size(&mut native.window);
        Ok(native)
    }

    pub fn is_open(&self) -> bool {
        self.window.is_open()
    }

    pub fn set_title(&mut self, title: &str) {
        self.window.set_title(safe_title(title));
    }

    /// As many pixels as the window has.
    pub fn screen(&self) -> &Framebuffer {
        &self.screen
    }

    pub fn canvas(&mut self) -> Canvas<'_> {
        self.screen.canvas()
    }

    pub fn pixels_mut(&mut self) -> &mut [u32] {
        self.screen.pixels_mut()
    }

    /// Shows the screen, and then polls.
    pub fn show(&mut self) -> Result<()> {
        self.watch_focus();
        let Self { window, screen, .. } = self;
        window
            .update_with_buffer(screen.pixels(), screen.width(), screen.height())
            .map_err(failed)?;
        self.retired = None;
        Ok(())
    }

    /// Takes what the system has sent.
    pub fn poll(&mut self) {
        self.watch_focus();
        self.window.update();
    }

    /// Comes before a poll, which then brings every key that went down before the focus left.
    fn watch_focus(&mut self) {
        #[cfg(all(unix, not(any(target_vendor = "apple", target_os = "redox"))))]
        if let Some(watch) = &self.watch {
            self.keys_went_away |= watch.keys_went_away(self.focused);
        }
    }

    /// Replaces the screen with a black one if the window's size has changed, and says if it did.
    pub fn follow_size(&mut self) -> Result<bool> {
        let (width, height) = self.window.get_size();
        // minifb refuses an empty buffer, and reports a size of 0 while minimised.
        if [width, height] == super::size(&self.screen) || width == 0 || height == 0 {
            return Ok(false);
        }
        let old = mem::replace(&mut self.screen, Framebuffer::new(width, height)?);
        self.retired.get_or_insert(old);
        Ok(true)
    }

    /// Whether the screen has been replaced since it was last shown.
    pub fn has_new_screen(&self) -> bool {
        self.retired.is_some()
    }

    pub fn key_events(&self) -> impl Iterator<Item = KeyEvent> {
        self.keys.try_iter()
    }

    /// Whether the keys have gone elsewhere since the last call, so that no release will come.
    pub fn lost_keyboard(&mut self) -> bool {
        // On macOS, minifb answers the opposite.
        let focused = self.window.is_active() != cfg!(target_os = "macos");
        let was_focused = mem::replace(&mut self.focused, focused);
        // With no window manager to give a focus, X11 sends keys to the window under the mouse.
        let is_mouse_away = self.system == System::X11 && self.pointer(false).is_none();
        mem::take(&mut self.keys_went_away) || (!focused && (was_focused || is_mouse_away))
    }

    /// The mouse in the window's pixels.
    pub fn pointer(&self, also_outside: bool) -> Option<(f32, f32)> {
        let mode = if also_outside { MouseMode::Pass } else { MouseMode::Discard };
        let position = self.window.get_unscaled_mouse_pos(mode)?;
        // There, the corner stands for a mouse that has not entered yet.
        (self.system != System::Wayland || position != (0.0, 0.0)).then_some(position)
    }

    pub fn is_button_down(&self, button: MouseButton) -> bool {
        self.window.get_mouse_down(button)
    }

    /// The notches that the wheel turned before the last poll.
    pub fn wheel(&self) -> (f32, f32) {
        let notch = match self.system {
            // minifb counts both the press and the release of the wheel's button.
            System::X11 => 2.0,
            // What libinput reports for a common wheel, with down and right positive.
            System::Wayland => -15.0,
            System::Windows => 12.0,
            System::Other => 1.0,
        };
        self.window.get_scroll_wheel().map_or((0.0, 0.0), |(x, y)| (x / notch, y / notch))
    }
}

/// As much of a title as every system takes.
fn safe_title(title: &str) -> &str {
    let end = title.find('\0').unwrap_or(title.len()).min(MAX_TITLE_BYTES);
    (0..=end).rev().find_map(|end| title.get(..end)).unwrap_or_default()
}

fn failed(error: minifb::Error) -> Error {
    let reason = match error {
        minifb::Error::WindowCreate(reason) | minifb::Error::UpdateFailed(reason) => reason,
        other => other.to_string(),
    };
    Error::Window { reason }
}

/// Passes on every key event. minifb's own queries sample the keys, and so miss a short tap.
struct KeySender(mpsc::Sender<KeyEvent>);

impl minifb::InputCallback for KeySender {
    fn add_char(&mut self, _: u32) {}

    fn set_key_state(&mut self, key: Key, down: bool) {
        #[cfg(windows)]
        if key == Key::F4 && down {
            super::win32::close_if_alt_is_held();
        }
        // It fails only while the window is being dropped.
        let _ = self.0.send((key, down));
    }
}

#[cfg(test)]
mod tests {
    use super::safe_title;

    #[test]
    fn a_title_ends_at_a_nul_or_at_the_last_whole_character_that_fits() {
        assert_eq!(["a\0b", "\0", "", "×2"].map(safe_title), ["a", "", "", "×2"]);
        assert_eq!(safe_title(&"€".repeat(2000)), "€".repeat(341));
    }
}
