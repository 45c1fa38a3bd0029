//! Each error names the value that was wrong and the limit.

use ellipsa::{Canvas, Ellipse, Framebuffer, Image, Result};

/// Asserts that there is an error, and that its message has all the words in it.
#[track_caller]
pub fn assert_names<T>(result: Result<T>, words: &[&str]) {
    let error: Box<dyn core::error::Error + Send + Sync> =
        Box::new(result.err().expect("an error"));
    let message = error.to_string();
    for word in words {
        assert!(message.replace(',', "").contains(word), "{message:?} does not mention {word:?}");
    }
}

#[test]
fn a_short_buffer() {
    assert_names(Canvas::new(&mut [0; 76], 11, 7), &["76", "77"]);
    assert_names(Canvas::with_stride(&mut [0; 88], 11, 7, 13), &["88", "89"]);
    assert!(Canvas::with_stride(&mut [0; 89], 11, 7, 13).is_ok());
}

#[test]
fn a_short_buffer_of_bytes() {
    let mut words = [0_u32; 77];
    let bytes: &mut [u8] = bytemuck::cast_slice_mut(&mut words);
    assert_names(Canvas::from_bytes(&mut bytes[..307], 11, 7), &["76 pixels", "77"]);
}

#[test]
fn a_short_or_oversized_image() {
    assert_names(Image::new(&[0; 76], 11, 7), &["76", "77"]);
    assert_names(Framebuffer::from_rgba(&[0; 307], 11, 7), &["76 pixels", "77"]);
    assert_names(Image::new(&[], usize::MAX, 2), &["32768"]);
    assert_names(Framebuffer::from_rgba(&[], 2, usize::MAX), &["32768"]);
    assert!(
        Image::new(&[0; 78], 11, 7).is_ok() && Framebuffer::from_rgba(&[0; 309], 11, 7).is_ok()
    );
}

#[test]
fn misaligned_bytes() {
    let mut words = [0_u32; 8];
    let bytes: &mut [u8] = bytemuck::cast_slice_mut(&mut words);
    for offset in 1..4 {
        assert_names(Canvas::from_bytes(&mut bytes[offset..][..16], 2, 2), &["align", "4"]);
    }
}

#[test]
fn a_stride_below_the_width() {
    assert_names(Canvas::with_stride(&mut [0; 999], 23, 2, 19), &["stride", "19", "23"]);
}

#[test]
fn an_oversized_canvas() {
    assert_names(Framebuffer::new(32_769, 1), &["32769", "32768"]);
    assert_names(Framebuffer::new(0, 40_000), &["40000", "32768"]);
    assert_names(Framebuffer::new(usize::MAX, usize::MAX), &[&usize::MAX.to_string(), "32768"]);
    assert_names(Canvas::new(&mut vec![0; 32_769], 1, 32_769), &["32769", "32768"]);
    assert_names(Canvas::from_bytes(&mut [], usize::MAX, 2), &["32768"]);
}

#[test]
fn a_failed_resize_leaves_the_framebuffer_as_it_was() {
    let mut frame = Framebuffer::new(2, 1).unwrap();
    frame.pixels_mut().fill(9);
    assert_names(frame.resize(50_000, 1), &["50000", "32768"]);
    assert_eq!((frame.width(), frame.height(), frame.pixels()), (2, 1, &[9, 9][..]));
}

#[test]
fn an_invalid_ellipse() {
    assert_names(Ellipse::new(0.0, 0.0, -2.5, 1.0).validate(), &["rx", "-2.5"]);
    assert_names(Ellipse::new(0.0, 0.0, 1.0, f32::INFINITY).validate(), &["ry", "inf", "finite"]);
    assert_names(Ellipse::circle(f32::NAN, 0.0, 1.0).validate(), &["cx", "NaN", "finite"]);
    assert_names(
        Ellipse::circle(0.0, f32::NEG_INFINITY, 1.0).validate(),
        &["cy", "-inf", "finite"],
    );
    assert_names(Ellipse::circle(0.0, 0.0, 1.0).rotated(f32::NAN).validate(), &["NaN", "finite"]);
    assert!(Ellipse::new(-5.0, f32::MAX, 0.0, 1e30).rotated(-99.0).validate().is_ok());
}
