//! Draws into R, G, B, A bytes with no copy, as the `pixels` crate hands them out.
//!
//! With that crate the call is `draw(pixels.frame_mut())`. Here a plain buffer
//! stands in for its frame, and is shown in the terminal.

use ellipsa::{Canvas, Color, Ellipse};

const WIDTH: usize = 64;
const HEIGHT: usize = 16;

fn draw(frame: &mut [u8]) -> ellipsa::Result<()> {
    let mut canvas = Canvas::from_bytes(frame, WIDTH, HEIGHT)?;
    canvas.clear(Color::BLACK);
    canvas.draw(Ellipse::new(32.0, 8.0, 28.0, 5.0).rotated(0.15).fill(), Color::hex(0xFF8800));
    Ok(())
}

fn main() -> ellipsa::Result<()> {
    // The bytes must start on a multiple of four, which `u32` storage guarantees.
    let mut storage = vec![0_u32; WIDTH * HEIGHT];
    let frame: &mut [u8] = bytemuck::cast_slice_mut(&mut storage);
    draw(frame)?;

    let (pixels, _) = frame.as_chunks::<4>();
    for row in pixels.chunks(WIDTH) {
        let shade = |&[red, ..]: &[u8; 4]| ['.', ':', '+', '#'][usize::from(red / 64)];
        println!("{}", row.iter().map(shade).collect::<String>());
    }
    println!("The middle pixel's bytes: {:?}", pixels[8 * WIDTH + 32]);
    Ok(())
}
