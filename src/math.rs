//! Scalar functions that give the same bits with and without `std`, on every platform.

/// Coordinates are held to this distance from the origin, far outside any clip.
const FAR: f64 = (1u64 << 40) as f64;

/// IEEE 754 fixes the result, so the instruction and `libm` agree.
#[inline(always)]
pub(crate) fn sqrt(x: f64) -> f64 {
    #[cfg(feature = "std")]
    return x.sqrt();
    #[cfg(not(feature = "std"))]
    return libm::sqrt(x);
}

/// The length of a vector whose squares do not overflow.
#[inline(always)]
pub(crate) fn length(x: f64, y: f64) -> f64 {
    sqrt(x * x + y * y)
}

/// Unlike `f64::max`, it is one instruction.
#[inline(always)]
pub(crate) fn most(a: f64, b: f64) -> f64 {
    if a > b { a } else { b }
}

/// Unlike `f64::min`, it is one instruction.
#[inline(always)]
pub(crate) fn least(a: f64, b: f64) -> f64 {
    if a < b { a } else { b }
}

/// `x` held between the bounds. Unlike `f64::clamp` it cannot panic, and turns NaN into `low`.
#[inline(always)]
pub(crate) fn clamp(x: f64, low: f64, high: f64) -> f64 {
    least(most(x, low), high)
}

/// The nearest whole number to one that is under 2⁵¹, in both types.
#[inline(always)]
pub(crate) fn rounded(x: f64) -> (i64, f64) {
    // Adding 1.5 × 2⁵² rounds to the nearest integer and leaves it in the low bits.
    const ROUNDER: f64 = (3u64 << 51) as f64;
    let sum = x + ROUNDER;
    (sum.to_bits() as i64 - ROUNDER.to_bits() as i64, sum - ROUNDER)
}

/// Rounds a coordinate down.
#[inline(always)]
pub(crate) fn floor(x: f64) -> i64 {
    let x = clamp(x, -FAR, FAR);
    let (whole, near) = rounded(x);
    whole - i64::from(near > x)
}

/// Rounds a coordinate up.
#[inline(always)]
pub(crate) fn ceil(x: f64) -> i64 {
    -floor(-x)
}

/// The cosine and the sine of an angle.
#[inline(always)]
pub(crate) fn cos_sin(radians: f32) -> (f64, f64) {
    if radians == 0.0 {
        return (1.0, 0.0);
    }
    let (sin, cos) = libm::sincos(f64::from(radians));
    (cos, sin)
}

/// The same direction, as an angle small enough that a sum with it keeps the other term.
#[inline(always)]
pub(crate) fn reduced(radians: f32) -> f64 {
    if radians.abs() < 1e4 {
        return radians.into();
    }
    let (cos, sin) = cos_sin(radians);
    libm::atan2(sin, cos)
}
