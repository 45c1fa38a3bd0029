//! A window with a framebuffer in it, for programs that want no set-up.
//!
//! [`Window`] shows at most 60 frames a second, and gives the keys, the mouse and the time of each.
//! Its canvas follows the window's size, or is [fixed](Window::fixed) and enlarged for pixel art.
//! For anything more, use minifb itself: it takes [`Framebuffer::pixels`] as they are.
//!
//! # X11 and input methods
//!
//! minifb crashes if `XMODIFIERS` names an input method that is not running, or if the screen has
//! fewer than 24 bits a pixel. `Window` looks for both first. The second is an [`Error::Window`],
//! as is a screen of 30 bits, which would show wrong colours. For the first it sets
//! `XMODIFIERS=@im=none` while it opens, which is sound only if the program has one thread, and
//! which it can be sure of only on Linux. Otherwise that is an error too. So open the window before
//! starting threads, or run the program with that setting.

mod keyboard;
mod letterbox;
mod mouse;
mod native;
#[cfg(windows)]
mod win32;
#[cfg(all(unix, not(any(target_vendor = "apple", target_os = "redox"))))]
mod x11;

use alloc::vec::Vec;
use std::time::{Duration, Instant};
use std::{fmt, thread};

pub use minifb::{Key, MouseButton};

#[cfg(doc)]
use crate::Error;
use crate::{Canvas, Framebuffer, Result};
use keyboard::Keyboard;
use letterbox::Letterbox;
use mouse::Mouse;
use native::Native;

const FRAME: Duration = Duration::from_nanos(1_000_000_000 / 60);

/// minifb only samples the mouse and the focus, so they are read this often until a frame is due.
const POLL: Duration = Duration::from_millis(4);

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
    native: Native,
    /// The canvas of a fixed window. Any other draws straight on the screen of `native`.
    fixed: Option<Framebuffer>,
    keyboard: Keyboard,
    mouse: Mouse,
    frame_start: Instant,
    frame_time: Duration,
    resized: bool,
    close_on_escape: bool,
    escaped: bool,
    idle_frames: u32,
}

impl Window {
    /// Opens a black window whose canvas follows its size. A side of 0 is taken as 1, and the
    /// window manager may choose another size.
    ///
    /// # Errors
    ///
    /// [`Error::Window`] if there is no display or an [unusable one](self#x11-and-input-methods),
    /// and those of [`Framebuffer::new`].
    pub fn new(title: &str, width: usize, height: usize) -> Result<Self> {
        Self::open(title, [width.max(1), height.max(1)], None)
    }

    /// Opens a window for pixel art, whose canvas is always `width` by `height`.
    ///
    /// The window starts `scale` times as large and can be resized. It shows the canvas at the
    /// largest whole factor that fits, centred on black and never blurred. A window that is smaller
    /// than the canvas shows the middle of it. A side or a scale of 0 is taken as 1.
    ///
    /// ```no_run
    /// use ellipsa::{Color, PixelEllipse, window::Window};
    ///
    /// let mut window = Window::fixed("Pixel art", 320, 180, 4)?;
    /// while window.is_open() {
    ///     window.canvas().draw(PixelEllipse::new(160, 90, 24, 12).outline(), Color::WHITE);
    ///     window.present()?;
    /// }
    /// # Ok::<(), ellipsa::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// Those of [`new`](Self::new), for the canvas and for the enlarged size.
    pub fn fixed(title: &str, width: usize, height: usize, scale: usize) -> Result<Self> {
        let canvas = Framebuffer::new(width.max(1), height.max(1))?;
        Self::open(title, size(&canvas).map(|side| side.saturating_mul(scale.max(1))), Some(canvas))
    }

    fn open(title: &str, size: [usize; 2], fixed: Option<Framebuffer>) -> Result<Self> {
        let mut native = Native::open(title, size)?;
        native.follow_size()?;
        Ok(Self {
            native,
            fixed,
            keyboard: Keyboard::default(),
            mouse: Mouse::default(),
            frame_start: Instant::now(),
            frame_time: FRAME,
            resized: true,
            close_on_escape: true,
            escaped: false,
            idle_frames: 0,
        })
    }

    /// False once the user has closed the window or [pressed Esc](Self::set_close_on_escape).
    pub fn is_open(&self) -> bool {
        self.native.is_open() && !self.escaped
    }

    /// Says whether Esc closes the window, as it does at first. If not, it is a key like any other.
    ///
    /// A program that turns this off needs another way out, because under GNOME on Wayland the
    /// window has no title bar.
    pub fn set_close_on_escape(&mut self, close: bool) {
        self.close_on_escape = close;
    }

    /// The canvas to draw the next frame on. It holds the last frame, or black if
    /// the window was [`resized`](Self::resized).
    pub fn canvas(&mut self) -> Canvas<'_> {
        self.fixed.as_mut().map_or_else(|| self.native.canvas(), Framebuffer::canvas)
    }

    /// The canvas's pixels, for their size or to save them. Neither side is ever 0: a
    /// minimised window keeps the size it had.
    pub fn framebuffer(&self) -> &Framebuffer {
        self.fixed.as_ref().unwrap_or(self.native.screen())
    }

    /// Ends a frame: shows the pixels, waits until the next frame is due, reads the input and
    /// follows the window's size.
    ///
    /// # Errors
    ///
    /// [`Error::Window`] if the pixels cannot be shown, and those of [`Framebuffer::new`].
    pub fn present(&mut self) -> Result<()> {
        self.idle_frames = 0;
        if let Some(canvas) = &self.fixed {
            self.letterbox().enlarge(canvas.pixels(), self.native.pixels_mut());
        }
        self.native.show()?;
        self.end_frame()
    }

    /// Ends a frame in which nothing was drawn. It is [`present`](Self::present) at
    /// almost no cost, for still pictures.
    ///
    /// # Errors
    ///
    /// Those of `present`.
    pub fn idle(&mut self) -> Result<()> {
        let is_new = self.resized || self.native.has_new_screen();
        if is_new || self.idle_frames >= IDLE_FRAMES_BETWEEN_REPAINTS {
            return self.present();
        }
        self.idle_frames += 1;
        self.native.poll();
        self.end_frame()
    }

    /// Whether the canvas is new and black: on the first frame, and on the frame after each change
    /// of its size, which a fixed canvas never has. A program that idles must then draw again.
    pub fn resized(&self) -> bool {
        self.resized
    }

    /// How many seconds the last frame took, its wait included. Before the first it is 1/60.
    ///
    /// A stall counts in full, so a game should limit its step: `window.frame_time().min(0.05)`.
    pub fn frame_time(&self) -> f32 {
        self.frame_time.as_secs_f32()
    }

    /// The keys that went down during the last frame, in order, however short the tap.
    /// A key that is held does not repeat.
    pub fn keys_pressed(&self) -> &[Key] {
        self.keyboard.pressed()
    }

    /// The held keys whose auto-repeat fired during the last frame. It starts after a quarter of a
    /// second and fires 20 times a second, but at most once a frame.
    pub fn keys_repeated(&self) -> Vec<Key> {
        self.keyboard.repeated().to_vec()
    }

    /// Whether a key is held, or was tapped during the last frame. Losing the focus releases
    /// every key.
    ///
    /// A key that is let go in another window can stay down until its next tap: on macOS, and on
    /// Wayland and Windows if the focus goes and returns within one frame.
    pub fn is_key_down(&self, key: Key) -> bool {
        self.keyboard.is_down(key)
    }

    /// The mouse in the canvas's coordinates. It is `None` outside the window, except
    /// while the left button drags it there.
    ///
    /// During such a drag, and on the black borders of a fixed window, it lies outside the canvas.
    pub fn mouse(&self) -> Option<(f32, f32)> {
        let position = self.native.pointer(self.is_mouse_down(MouseButton::Left))?;
        Some(if self.fixed.is_some() { self.letterbox().to_canvas(position) } else { position })
    }

    /// Whether a mouse button was held when the last frame ended.
    pub fn is_mouse_down(&self, button: MouseButton) -> bool {
        self.mouse.is_down(button)
    }

    /// Whether a mouse button went down during the last frame.
    ///
    /// Buttons are read every 4 ms while the window waits, and not while the program draws. A click
    /// that begins and ends between two readings is missed.
    pub fn is_mouse_pressed(&self, button: MouseButton) -> bool {
        self.mouse.is_pressed(button)
    }

    /// How far the wheel turned during the last frame, as (x, y) in notches. Away from the user is
    /// +y, and a tilt to the left is +x. A touchpad gives fractions.
    ///
    /// Only X11 adds up the turns between two readings. Elsewhere a long frame loses notches.
    pub fn scroll(&self) -> (f32, f32) {
        self.mouse.scroll()
    }

    /// Changes the title. Here and in a new window, it ends at a NUL or after 1,024 bytes.
    pub fn set_title(&mut self, title: &str) {
        self.native.set_title(title);
    }

    fn letterbox(&self) -> Letterbox {
        Letterbox::new(size(self.framebuffer()), size(self.native.screen()))
    }

    /// The input is read last after the wait, so that the next frame answers the newest.
    fn end_frame(&mut self) -> Result<()> {
        self.keyboard.start_frame();
        self.mouse.start_frame();
        loop {
            self.take_input();
            let Some(left) = FRAME.checked_sub(self.frame_start.elapsed()) else { break };
            thread::sleep(left.min(POLL));
            self.native.poll();
        }
        let now = Instant::now();
        (self.frame_start, self.frame_time) = (now, now - self.frame_start);
        self.keyboard.end_frame(self.frame_time);

        self.escaped |= self.close_on_escape && self.keys_pressed().contains(&Key::Escape);
        self.resized = self.native.follow_size()? && self.fixed.is_none();
        Ok(())
    }

    fn take_input(&mut self) {
        self.native.key_events().for_each(|(key, down)| self.keyboard.set(key, down));
        if self.native.lost_keyboard() {
            self.keyboard.release_all();
        }
        self.mouse.sample(|button| self.native.is_button_down(button), self.native.wheel());
    }
}

impl fmt::Debug for Window {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Window")
            .field("width", &self.framebuffer().width())
            .field("height", &self.framebuffer().height())
            .field("open", &self.is_open())
            .finish_non_exhaustive()
    }
}

fn size(frame: &Framebuffer) -> [usize; 2] {
    [frame.width(), frame.height()]
}
