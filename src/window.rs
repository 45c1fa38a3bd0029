//! A window with a framebuffer in it, for programs that want no set-up.
//!
//! [`Window`] keeps its framebuffer the size of the window, closes on Esc and shows at
//! most 60 frames a second. For anything more, use minifb itself: it takes
//! [`Framebuffer::pixels`] as they are.

use alloc::{boxed::Box, string::ToString, vec::Vec};
use std::{fmt, sync::mpsc};

pub use minifb::{Key, MouseButton};

use crate::{Canvas, Error, Framebuffer, Result};

const FRAMES_A_SECOND: usize = 60;

/// minifb does not repaint a window that was covered, so [`Window::idle`] sends the
/// picture again after this many frames.
const IDLE_FRAMES_BETWEEN_REPAINTS: u32 = 30;

/// A resizable window and the pixels that it shows.
///
/// Create it on the main thread, which macOS requires.
///
/// ```no_run
/// use ellipsa::{Color, Ellipse, window::Window};
///
/// let mut window = Window::new("Follow the mouse", 640, 480)?;
/// while window.is_open() {
///     let (x, y) = window.mouse().unwrap_or((320.0, 240.0));
///     let mut canvas = window.canvas();
///     canvas.clear(Color::BLACK);
///     canvas.draw(Ellipse::new(x, y, 60.0, 30.0).fill(), Color::CYAN);
///     window.present()?;
/// }
/// # Ok::<(), ellipsa::Error>(())
/// ```
pub struct Window {
    // Dropped before `frame`: on Windows it holds a pointer to the pixels last shown.
    native: minifb::Window,
    frame: Framebuffer,
    keyboard: Keyboard,
    resized: bool,
    escaped: bool,
    idle_frames: u32,
}

impl Window {
    /// Opens a black window. A side of 0 is taken as 1, and the window manager may
    /// choose another size.
    ///
    /// # Errors
    ///
    /// [`Error::Window`] if there is no display, and those of [`Framebuffer::new`].
    pub fn new(title: &str, width: usize, height: usize) -> Result<Self> {
        let frame = Framebuffer::new(width.max(1), height.max(1))?;
        let options = minifb::WindowOptions { resize: true, ..Default::default() };
        let mut native =
            minifb::Window::new(title, frame.width(), frame.height(), options).map_err(failed)?;
        native.set_target_fps(FRAMES_A_SECOND);
        let (sender, events) = mpsc::channel();
        native.set_input_callback(Box::new(KeySender(sender)));

        let mut window = Self {
            native,
            frame,
            keyboard: Keyboard::new(events),
            resized: false,
            escaped: false,
            idle_frames: 0,
        };
        // On macOS, reading input before the first update can crash.
        window.present()?;
        window.resized = true;
        Ok(window)
    }

    /// False once the user has closed the window or pressed Esc.
    pub fn is_open(&self) -> bool {
        self.native.is_open() && !self.escaped
    }

    /// The canvas to draw the next frame on. It holds the last frame, or black if
    /// the window was [`resized`](Self::resized).
    pub fn canvas(&mut self) -> Canvas<'_> {
        self.frame.canvas()
    }

    /// The pixels, for their size or to save them. Neither side is ever 0: a
    /// minimised window keeps the size it had.
    pub fn framebuffer(&self) -> &Framebuffer {
        &self.frame
    }

    /// Ends a frame: shows the pixels, reads the input, follows the window's size and
    /// waits until the next frame is due.
    ///
    /// # Errors
    ///
    /// [`Error::Window`] if the pixels cannot be shown, and those of
    /// [`Framebuffer::resize`].
    pub fn present(&mut self) -> Result<()> {
        self.idle_frames = 0;
        self.native
            .update_with_buffer(self.frame.pixels(), self.frame.width(), self.frame.height())
            .map_err(failed)?;
        self.take_events()
    }

    /// Ends a frame in which nothing was drawn. It is [`present`](Self::present) at
    /// almost no cost, for still pictures.
    ///
    /// # Errors
    ///
    /// Those of `present`.
    pub fn idle(&mut self) -> Result<()> {
        // After a resize minifb must be given the new pixels before anything else.
        if self.resized || self.idle_frames >= IDLE_FRAMES_BETWEEN_REPAINTS {
            return self.present();
        }
        self.idle_frames += 1;
        self.native.update();
        self.take_events()
    }

    /// Whether the canvas is new and black: on the first frame, and on the frame after
    /// each change of size. A program that idles must then draw again.
    pub fn resized(&self) -> bool {
        self.resized
    }

    /// The keys that went down during the last frame, in order, however short the tap.
    /// A key that is held does not repeat.
    pub fn keys_pressed(&self) -> &[Key] {
        &self.keyboard.pressed
    }

    /// The held keys whose auto-repeat fired during the last frame.
    pub fn keys_repeated(&self) -> Vec<Key> {
        let mut keys = self.native.get_keys_pressed(minifb::KeyRepeat::Yes);
        keys.retain(|&key| !self.native.is_key_pressed(key, minifb::KeyRepeat::No));
        keys
    }

    /// Whether a key is held, or was tapped during the last frame.
    pub fn is_key_down(&self, key: Key) -> bool {
        self.keyboard.is_down(key)
    }

    /// The mouse in the canvas's coordinates. It is `None` outside the window, except
    /// while the left button drags it there.
    pub fn mouse(&self) -> Option<(f32, f32)> {
        let mode = if self.is_mouse_down(MouseButton::Left) {
            minifb::MouseMode::Pass
        } else {
            minifb::MouseMode::Discard
        };
        // The framebuffer has the window's size, so window pixels are canvas pixels.
        self.native.get_unscaled_mouse_pos(mode)
    }

    /// Whether a mouse button was held when the last frame ended.
    pub fn is_mouse_down(&self, button: MouseButton) -> bool {
        self.native.get_mouse_down(button)
    }

    /// Changes the title.
    pub fn set_title(&mut self, title: &str) {
        self.native.set_title(title);
    }

    fn take_events(&mut self) -> Result<()> {
        self.keyboard.next_frame();
        self.escaped |= self.keyboard.is_down(Key::Escape);

        let (width, height) = self.native.get_size();
        let changed = (width, height) != (self.frame.width(), self.frame.height());
        // minifb refuses an empty buffer, and reports a size of 0 while minimised.
        self.resized = changed && width > 0 && height > 0;
        if self.resized {
            self.frame.resize(width, height)?;
        }
        Ok(())
    }
}

impl fmt::Debug for Window {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Window")
            .field("width", &self.frame.width())
            .field("height", &self.frame.height())
            .field("open", &self.is_open())
            .finish_non_exhaustive()
    }
}

fn failed(error: minifb::Error) -> Error {
    let reason = match error {
        minifb::Error::WindowCreate(reason) | minifb::Error::UpdateFailed(reason) => reason,
        other => other.to_string(),
    };
    Error::Window { reason }
}

/// A key, and whether it went down.
type KeyEvent = (Key, bool);

/// Passes on every key event. minifb's own queries sample the keys once a frame, and
/// so miss a tap that starts and ends within one.
struct KeySender(mpsc::Sender<KeyEvent>);

impl minifb::InputCallback for KeySender {
    fn add_char(&mut self, _: u32) {}

    fn set_key_state(&mut self, key: Key, down: bool) {
        // It fails only while the window is being dropped.
        let _ = self.0.send((key, down));
    }
}

/// Sorts key events into frames.
struct Keyboard {
    events: mpsc::Receiver<KeyEvent>,
    held: Vec<Key>,
    pressed: Vec<Key>,
}

impl Keyboard {
    fn new(events: mpsc::Receiver<KeyEvent>) -> Self {
        Self { events, held: Vec::new(), pressed: Vec::new() }
    }

    fn next_frame(&mut self) {
        self.pressed.clear();
        for (key, down) in self.events.try_iter() {
            if !down {
                self.held.retain(|&held| held != key);
            } else if !self.held.contains(&key) {
                self.held.push(key);
                self.pressed.push(key);
            }
        }
    }

    fn is_down(&self, key: Key) -> bool {
        self.held.contains(&key) || self.pressed.contains(&key)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn frame(keyboard: &mut Keyboard, sender: &mpsc::Sender<KeyEvent>, events: &[KeyEvent]) {
        events.iter().for_each(|&event| sender.send(event).unwrap());
        keyboard.next_frame();
    }

    #[test]
    fn taps_within_a_frame_count_for_that_frame_in_order() {
        let (sender, events) = mpsc::channel();
        let mut keyboard = Keyboard::new(events);
        let taps = [Key::A, Key::B, Key::A].map(|key| [(key, true), (key, false)]);
        frame(&mut keyboard, &sender, taps.as_flattened());
        assert_eq!(keyboard.pressed, [Key::A, Key::B, Key::A]);
        assert!(keyboard.is_down(Key::B));

        frame(&mut keyboard, &sender, &[]);
        assert!(keyboard.pressed.is_empty() && !keyboard.is_down(Key::B));
    }

    #[test]
    fn a_held_key_is_pressed_once() {
        let (sender, events) = mpsc::channel();
        let mut keyboard = Keyboard::new(events);
        frame(&mut keyboard, &sender, &[(Key::A, true), (Key::A, true)]);
        assert_eq!(keyboard.pressed, [Key::A]);

        frame(&mut keyboard, &sender, &[(Key::A, true)]);
        assert!(keyboard.pressed.is_empty() && keyboard.is_down(Key::A));
    }
}
