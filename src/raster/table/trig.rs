//! From a sine to its cosine and its angle, in vectors.

use core::f64::consts::FRAC_PI_2;

use crate::simd::Floats;

#[inline(always)]
pub(super) fn cosine<F: Floats>(sine: F) -> F {
    ((F::splat(1.0) - sine) * (F::splat(1.0) + sine)).sqrt()
}

/// The arcsine, to the precision of the lanes.
#[inline(always)]
pub(super) fn arcsine<F: Floats>(sine: F) -> F {
    // Chebyshev fits of (asin x − x) / x³ in x², for x up to ½.
    const SINGLE: [f64; 5] = [0.16666672, 0.07498855, 0.04500138, 0.02655454, 0.03808502];
    const DOUBLE: [f64; 12] = [
        0.1666666666666665,
        0.07500000000020764,
        0.044642857103423646,
        0.03038194736709848,
        0.02237204763174451,
        0.017355259955786323,
        0.013929652902326633,
        0.011875494382636922,
        0.0078029494773533175,
        0.01603551434914882,
        -0.010749050339697808,
        0.028169218060881414,
    ];
    // Above ½, asin x = π/2 − 2·asin √((1 − x)/2).
    let (size, half) = (sine.abs(), F::splat(0.5));
    let folded = (F::splat(1.0) - size) * half;
    let (x, square) = (size.min(folded.sqrt()), (size * size).min(folded));
    let fit = if F::DOUBLE { square.polynomial(&DOUBLE) } else { square.polynomial(&SINGLE) };
    let small = x + x * square * fit;
    let angle = half.if_less(size, F::splat(FRAC_PI_2) - (small + small), small);
    sine.if_less(F::splat(0.0), angle.negate(), angle)
}
