//! The sRGB transfer curve in vectors, for values from 0 to 1.
//!
//! The powers 2.4 and 1/2.4 are Chebyshev fits in a square root and a fourth root, where they are
//! nearly polynomial. Each is within 0.03/255 of the curve, measured in sRGB steps.

use crate::simd::Floats;

/// From an sRGB value to an amount of light.
#[inline(always)]
pub(super) fn decode<F: Floats>(value: F) -> F {
    /// `base`^0.4, in the square root of `value`.
    const FIT: [f64; 6] = [0.28792033, 0.21209255, 1.69409301, -2.3617625, 1.59897874, -0.43136956];
    let base = value * F::splat(1.0 / 1.055) + F::splat(0.055 / 1.055);
    let curved = base * base * value.sqrt().polynomial(&FIT);
    value.if_less(F::splat(0.04045), value * F::splat(1.0 / 12.92), curved)
}

/// From an amount of light to an sRGB value.
#[inline(always)]
pub(super) fn encode<F: Floats>(light: F) -> F {
    /// 1.055·`light`^(1/2.4) − 0.055, in the fourth root of `light`.
    const FIT: [f64; 5] = [-0.06508131, 0.19995362, 1.11208961, -0.32343168, 0.0764925];
    let curved = light.sqrt().sqrt().polynomial(&FIT);
    light.if_less(F::splat(0.0031308), light * F::splat(12.92), curved)
}
