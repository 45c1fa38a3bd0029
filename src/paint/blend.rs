//! The ways in which a paint can combine with the pixels beneath.

/// How a paint combines with the pixel beneath.
///
/// The formulas hold, to within 1/255, for each premultiplied channel and for alpha, on a scale of
/// 0 to 1. `c` is the pixel's coverage, `S` the paint times `c`, `D` the pixel, and `Sa` and `Da`
/// their alphas. In [`Xrgb`](crate::PixelFormat::Xrgb), `Da` is 1.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Blend {
    /// `S + D·(1 − Sa)`: the paint covers what is beneath.
    #[default]
    Over,
    /// `S + D·(1 − c)`: the paint takes the pixel's place, alpha included.
    Replace,
    /// `min(1, S + D)`: for glows and sparks.
    Add,
    /// `S·D + S·(1 − Da) + D·(1 − Sa)`: for shadows and tints.
    Multiply,
    /// `S + D − S·D`: brightens without clipping.
    Screen,
    /// `D·(1 − Sa)`: cuts a hole, which is black in [`Xrgb`](crate::PixelFormat::Xrgb).
    Erase,
}
