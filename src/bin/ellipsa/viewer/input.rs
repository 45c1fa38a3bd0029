//! What the user did in one frame, read from the window.

use ellipsa::window::{Key, MouseButton, Window};

use crate::scenes::Mouse;
use crate::ui::Point;

/// The key that saves the frame.
pub const SAVE: Key = Key::P;
/// Keys that count once, however long they are held.
const NEVER_REPEATED: [Key; 3] = [Key::Space, Key::Tab, SAVE];

#[derive(Default)]
pub struct Input {
    pub keys: Vec<Key>,
    pub shift: bool,
    pub mouse: Option<Mouse>,
    /// Where the left button went down, if it did.
    pub click: Option<Point>,
}

impl Input {
    /// With `repeat`, held keys count again.
    pub fn read(window: &Window, repeat: bool) -> Self {
        let is_held = |keys: [Key; 2]| keys.into_iter().any(|key| window.is_key_down(key));
        let mut keys = window.keys_pressed().to_vec();
        if repeat {
            keys.extend(window.keys_repeated().iter().filter(|key| !NEVER_REPEATED.contains(key)));
        }
        // Alt+Tab belongs to the desktop.
        keys.retain(|&key| key != Key::Tab || !is_held([Key::LeftAlt, Key::RightAlt]));
        let shifts = [Key::LeftShift, Key::RightShift];
        let shift = is_held(shifts) || keys.iter().any(|key| shifts.contains(key));
        let down = window.is_mouse_down(MouseButton::Left);
        Self {
            keys,
            shift,
            mouse: window.mouse().map(|position| Mouse { position, down }),
            click: window.mouse().filter(|_| window.is_mouse_pressed(MouseButton::Left)),
        }
    }
}
