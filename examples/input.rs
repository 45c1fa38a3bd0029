//! Prints what a window reports, a line for each change. `.ci/window` tests `Window` through it.
//!
//! | Argument | Effect |
//! |---|---|
//! | `fixed` | A 320×180 canvas, enlarged twice |
//! | `huge` | Asks for 3000×2000 pixels |
//! | `slow` | Takes 54 ms a frame |
//! | `threaded` | Starts a thread before the window |
//! | `pair` | Opens a second window. Once the first is resized, only the second is presented. |
//!
//! Esc is a key like any other here, and Q quits.

use std::{env, thread, time::Duration};

use ellipsa::window::{Key, MouseButton, Window};
use ellipsa::{Color, Rect};

/// A title ends at a NUL.
const TITLE: &str = "Input\0 is not shown";

fn main() -> ellipsa::Result<()> {
    let has = |word: &str| env::args().any(|argument| argument == word);
    if has("threaded") {
        thread::spawn(|| thread::sleep(Duration::MAX));
    }
    let mut other = has("pair").then(|| Window::new("Second", 100, 100)).transpose()?;
    let mut window = match () {
        () if has("fixed") => Window::fixed(TITLE, 320, 180, 2)?,
        () if has("huge") => Window::new(TITLE, 3000, 2000)?,
        () => Window::new(TITLE, 640, 360)?,
    };
    window.set_title(TITLE);
    window.set_close_on_escape(false);

    let mut state = String::new();
    while window.is_open() && !window.is_key_down(Key::Q) {
        report(&window, &mut state);
        if has("slow") {
            thread::sleep(Duration::from_millis(54));
        }
        if window.resized() {
            let mut canvas = window.canvas();
            canvas.clear(Color::hex(0x204080));
            canvas.draw(Rect::new(10, 20, 1, 1), Color::WHITE);
            window.present()?;
        } else {
            window.idle()?;
        }
        if let Some(other) = &mut other {
            other.present()?;
            while window.resized() && other.is_open() {
                report(&window, &mut state);
                other.present()?;
            }
        }
    }
    Ok(())
}

/// `state` is the last line about things that last for more than a frame.
fn report(window: &Window, state: &mut String) {
    let (frame, mouse) = (window.framebuffer(), window.mouse());
    let (width, height, right) = (frame.width(), frame.height(), window.is_key_down(Key::Right));
    let now = format!("canvas {width}x{height}, mouse {mouse:?}, Right is down: {right}");
    if now != *state {
        println!("{now}");
        *state = now;
    }
    for key in window.keys_pressed() {
        println!("pressed {key:?}");
    }
    for key in window.keys_repeated() {
        println!("repeated {key:?} in a frame of {:.0} ms", window.frame_time() * 1e3);
    }
    for button in [MouseButton::Left, MouseButton::Middle, MouseButton::Right] {
        if window.is_mouse_pressed(button) {
            println!("clicked {button:?}");
        }
    }
    if window.scroll() != (0.0, 0.0) {
        println!("scrolled {:?}", window.scroll());
    }
}
