//! Fast, exact ellipses in a `u32` framebuffer.
