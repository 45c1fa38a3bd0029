//! Draws straight into the buffer of a winit and softbuffer window, with no copy.
//!
//! Left and Right move the gauge, and Esc quits.
//!
//! ```text
//! cargo run --release --manifest-path examples/softbuffer/Cargo.toml --example window
//! ```

use std::error::Error;
use std::f32::consts::PI;
use std::num::NonZeroU32;
use std::rc::Rc;

use ellipsa::{Canvas, Color, Ellipse, Stroke};
use softbuffer::{Context, Surface};
use winit::application::ApplicationHandler;
use winit::dpi::LogicalSize;
use winit::event::WindowEvent;
use winit::event_loop::{ActiveEventLoop, EventLoop};
use winit::keyboard::{Key, NamedKey};
use winit::window::{Window, WindowId};

type Result<T> = std::result::Result<T, Box<dyn Error>>;
type WindowSurface = Surface<Rc<Window>, Rc<Window>>;

const FULL: u8 = 10;

fn draw(canvas: &mut Canvas, level: u8) {
    let (width, height) = (canvas.width() as f32, canvas.height() as f32);
    let dial = Ellipse::new(0.5 * width, 0.75 * height, 0.4 * width, 0.55 * height);
    let stroke = Stroke::new(0.1 * width.min(height)).round_caps();
    let sweep = PI * f32::from(level) / f32::from(FULL);
    canvas.clear(Color::hex(0x101828));
    canvas.draw(dial.arc(PI, PI, stroke), Color::hex(0x304060));
    canvas.draw(dial.arc(PI, sweep, stroke), Color::hex(0xFF8800));
}

fn present(surface: &mut WindowSurface, level: u8) -> Result<()> {
    let size = surface.window().inner_size();
    // A minimised window has no pixels.
    if let (Some(width), Some(height)) = (NonZeroU32::new(size.width), NonZeroU32::new(size.height))
    {
        surface.resize(width, height)?;
        // softbuffer's pixels are `0x00RRGGBB`, which is a canvas's default format.
        let mut buffer = surface.buffer_mut()?;
        let mut canvas = Canvas::new(&mut buffer, size.width as usize, size.height as usize)?;
        draw(&mut canvas, level);
        buffer.present()?;
    }
    Ok(())
}

fn open(event_loop: &ActiveEventLoop) -> Result<WindowSurface> {
    let attributes = Window::default_attributes()
        .with_title("ellipsa on softbuffer")
        .with_inner_size(LogicalSize::new(640, 400));
    let window = Rc::new(event_loop.create_window(attributes)?);
    Ok(Surface::new(&Context::new(window.clone())?, window)?)
}

struct App {
    surface: Option<WindowSurface>,
    level: u8,
    outcome: Result<()>,
}

impl ApplicationHandler for App {
    fn resumed(&mut self, event_loop: &ActiveEventLoop) {
        self.outcome = open(event_loop).map(|surface| self.surface = Some(surface));
    }

    fn window_event(&mut self, event_loop: &ActiveEventLoop, _: WindowId, event: WindowEvent) {
        let Some(surface) = &mut self.surface else {
            return;
        };
        match event {
            WindowEvent::RedrawRequested => self.outcome = present(surface, self.level),
            WindowEvent::CloseRequested => event_loop.exit(),
            WindowEvent::KeyboardInput { event, .. } if event.state.is_pressed() => {
                match event.logical_key {
                    Key::Named(NamedKey::ArrowLeft) => self.level = self.level.saturating_sub(1),
                    Key::Named(NamedKey::ArrowRight) => self.level = FULL.min(self.level + 1),
                    Key::Named(NamedKey::Escape) => event_loop.exit(),
                    _ => return,
                }
                surface.window().request_redraw();
            }
            _ => {}
        }
    }

    fn about_to_wait(&mut self, event_loop: &ActiveEventLoop) {
        if self.outcome.is_err() {
            event_loop.exit();
        }
    }
}

fn main() -> Result<()> {
    let mut app = App { surface: None, level: 4, outcome: Ok(()) };
    EventLoop::new()?.run_app(&mut app)?;
    app.outcome
}
