//! Addresses of pixels, for prefetching and alignment.

/// Where pixels lie in memory. It gives no right to read or write them.
#[derive(Clone, Copy)]
pub(crate) struct Layout {
    /// Pixel (0, 0).
    pub origin: *const u32,
    pub stride: usize,
}

impl Layout {
    pub const NOWHERE: Self = Self { origin: core::ptr::null(), stride: 0 };

    /// Where pixel (x, y) is or would be.
    #[inline(always)]
    pub fn address(self, x: i64, y: i64) -> *const u32 {
        self.origin.wrapping_add((y as usize).wrapping_mul(self.stride).wrapping_add(x as usize))
    }
}
