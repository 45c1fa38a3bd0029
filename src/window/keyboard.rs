//! Sorts key events into frames, and repeats the keys that are held.

use alloc::vec::Vec;
use core::time::Duration;

use minifb::Key;

const REPEAT_DELAY: Duration = Duration::from_millis(250);
const REPEAT_PERIOD: Duration = Duration::from_millis(50);

#[derive(Default)]
pub(super) struct Keyboard {
    /// Each with the time until it repeats.
    held: Vec<(Key, Duration)>,
    pressed: Vec<Key>,
    repeated: Vec<Key>,
}

impl Keyboard {
    pub fn start_frame(&mut self) {
        self.pressed.clear();
        self.repeated.clear();
    }

    /// The system's own repeats come as further presses, and change nothing.
    pub fn set(&mut self, key: Key, down: bool) {
        if !down {
            self.held.retain(|&(held, _)| held != key);
        } else if !self.is_held(key) {
            self.held.push((key, REPEAT_DELAY));
            self.pressed.push(key);
        }
    }

    pub fn release_all(&mut self) {
        self.held.clear();
    }

    pub fn end_frame(&mut self, elapsed: Duration) {
        for (key, wait) in self.held.iter_mut().filter(|(key, _)| !self.pressed.contains(key)) {
            if *wait <= elapsed {
                self.repeated.push(*key);
                *wait += REPEAT_PERIOD;
            }
            // The repeats that a slow frame has no room for are dropped.
            *wait = wait.saturating_sub(elapsed);
        }
    }

    pub fn pressed(&self) -> &[Key] {
        &self.pressed
    }

    pub fn repeated(&self) -> &[Key] {
        &self.repeated
    }

    pub fn is_down(&self, key: Key) -> bool {
        self.is_held(key) || self.pressed.contains(&key)
    }

    fn is_held(&self, key: Key) -> bool {
        self.held.iter().any(|&(held, _)| held == key)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn frame(keyboard: &mut Keyboard, milliseconds: u64, events: &[(Key, bool)]) {
        keyboard.start_frame();
        events.iter().for_each(|&(key, down)| keyboard.set(key, down));
        keyboard.end_frame(Duration::from_millis(milliseconds));
    }

    #[test]
    fn taps_within_a_frame_count_for_that_frame_in_order() {
        let mut keyboard = Keyboard::default();
        let taps = [Key::A, Key::B, Key::A].map(|key| [(key, true), (key, false)]);
        frame(&mut keyboard, 17, taps.as_flattened());
        assert_eq!(keyboard.pressed(), [Key::A, Key::B, Key::A]);
        assert!(keyboard.is_down(Key::B));

        frame(&mut keyboard, 17, &[]);
        assert!(keyboard.pressed().is_empty() && !keyboard.is_down(Key::B));
    }

    #[test]
    fn a_held_key_is_pressed_once() {
        let mut keyboard = Keyboard::default();
        frame(&mut keyboard, 900, &[(Key::A, true), (Key::A, true)]);
        assert_eq!((keyboard.pressed(), keyboard.repeated()), (&[Key::A][..], &[][..]));

        frame(&mut keyboard, 17, &[(Key::A, true)]);
        assert!(keyboard.pressed().is_empty() && keyboard.is_down(Key::A));
    }

    #[test]
    fn a_key_repeats_steadily_up_to_once_a_frame() {
        // 2.75 s at 20 a second are 55 repeats after the first, if there are frames enough.
        for (milliseconds, expected) in [(4, 56), (17, 55), (25, 56), (50, 56), (54, 51), (500, 6)]
        {
            let (mut keyboard, mut repeats) = (Keyboard::default(), 0);
            frame(&mut keyboard, milliseconds, &[(Key::A, true)]);
            for _ in 0..3000 / milliseconds {
                frame(&mut keyboard, milliseconds, &[]);
                repeats += keyboard.repeated().len();
            }
            assert_eq!(repeats, expected, "at {milliseconds} ms a frame");
        }
    }

    #[test]
    fn a_key_released_with_the_focus_stops_and_can_be_pressed_again() {
        let mut keyboard = Keyboard::default();
        frame(&mut keyboard, 17, &[(Key::Right, true)]);
        keyboard.release_all();
        frame(&mut keyboard, 900, &[]);
        assert!(keyboard.repeated().is_empty() && !keyboard.is_down(Key::Right));

        frame(&mut keyboard, 17, &[(Key::Right, true)]);
        assert_eq!(keyboard.pressed(), [Key::Right]);
    }
}
