//! The sRGB transfer curve in vectors, for values from 0 to 1.
//!
//! The curved parts are minimax fits, each within 0.04/255 of the curve, measured in sRGB steps.
//! `encode` never gives more than 1.

use crate::simd::Floats;

/// From an sRGB value to an amount of light.
#[inline(always)]
pub(super) fn decode<F: Floats>(value: F) -> F {
    /// ((`value` + 0.055) / 1.055)^2.4
    const FIT: [f64; 6] = [0.00091688, 0.03274631, 0.51938081, 0.66716232, -0.3073776, 0.08728151];
    value.if_less(F::splat(0.04045), value * F::splat(1.0 / 12.92), value.polynomial(&FIT))
}

/// From an amount of light to an sRGB value.
#[inline(always)]
pub(super) fn encode<F: Floats>(light: F) -> F {
    /// 1.055·`light`^(1/2.4) − 0.055, in the square root of `light`.
    const FIT: [f64; 7] =
        [-0.04223253, 1.57528195, -1.89954773, 3.89864891, -5.00346719, 3.41889351, -0.94772577];
    light.if_less(F::splat(0.0031308), light * F::splat(12.92), light.sqrt().polynomial(&FIT))
}
