//! Drawing when the global pool could not start. This is a binary of its own, because that lasts.

#![cfg(feature = "parallel")]

use std::io::ErrorKind;

use ellipsa::{Batch, Color, Framebuffer, Rect};

#[test]
fn the_caller_draws_it_all() {
    let refused =
        rayon::ThreadPoolBuilder::new().spawn_handler(|_| Err(ErrorKind::WouldBlock.into()));
    assert!(refused.build_global().is_err());

    let (mut frame, all) = (Framebuffer::new(800, 800).unwrap(), Rect::new(0, 0, 800, 800));
    frame.canvas().draw_batch(&mut Batch::from_iter([(all, Color::hex(1))]));
    assert!(frame.pixels().iter().all(|&pixel| pixel == 1));
    frame.canvas().draw_quadrants(all, Color::hex(2));
    assert!(frame.pixels().iter().all(|&pixel| pixel == 2));
}
