//! Sorts readings of the mouse's buttons and wheel into frames.

use minifb::MouseButton::{self, Back, Forward, Left, Middle, Right};

/// Sets of buttons have the bit `1 << button` for each.
#[derive(Default)]
pub(super) struct Mouse {
    down: u8,
    pressed: u8,
    scroll: (f32, f32),
}

impl Mouse {
    pub fn start_frame(&mut self) {
        *self = Self { down: self.down, ..Self::default() };
    }

    pub fn sample(&mut self, is_down: impl Fn(MouseButton) -> bool, (x, y): (f32, f32)) {
        let buttons = [Left, Middle, Right, Back, Forward].into_iter();
        let down = buttons.filter(|&button| is_down(button)).map(bit).sum();
        self.pressed |= down & !self.down;
        self.down = down;
        self.scroll = (self.scroll.0 + x, self.scroll.1 + y);
    }

    pub fn is_down(&self, button: MouseButton) -> bool {
        self.down & bit(button) != 0
    }

    pub fn is_pressed(&self, button: MouseButton) -> bool {
        self.pressed & bit(button) != 0
    }

    pub fn scroll(&self) -> (f32, f32) {
        self.scroll
    }
}

fn bit(button: MouseButton) -> u8 {
    1 << button as u8
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_frame_has_the_presses_and_turns_of_all_its_readings() {
        let mut mouse = Mouse::default();
        mouse.sample(|button| button == Left, (0.0, 1.0));
        mouse.sample(|button| button == Right, (-0.5, 2.0));
        assert_eq!([Left, Middle, Right].map(|it| mouse.is_pressed(it)), [true, false, true]);
        assert_eq!((mouse.is_down(Left), mouse.scroll()), (false, (-0.5, 3.0)));

        mouse.start_frame();
        mouse.sample(|button| button == Right, (0.0, 0.0));
        assert!(mouse.is_down(Right) && !mouse.is_pressed(Right) && !mouse.is_pressed(Left));
        assert_eq!(mouse.scroll(), (0.0, 0.0));
    }
}
