//! The AVX-512 back end: sixteen lanes, so that a vector of pixels is a cache line.

use core::arch::x86_64::*;

use crate::simd::lanes::{Floats, Ints, TABLE};

super::back_end!(Avx512, 16, "avx512f,avx512bw,avx512dq,avx512vl,bmi1,bmi2");

#[derive(Clone, Copy)]
pub(super) struct Int(__m512i);

operators!(Int, |a, b|
    Add add Int(registers!(_mm512_add_epi32(a.0, b.0))),
    Sub sub Int(registers!(_mm512_sub_epi32(a.0, b.0))),
    Mul mul Int(registers!(_mm512_mullo_epi32(a.0, b.0))),
    BitAnd bitand Int(registers!(_mm512_and_si512(a.0, b.0))),
    BitOr bitor Int(registers!(_mm512_or_si512(a.0, b.0))),
);

/// Selects the first `count` lanes, or all of them.
#[inline(always)]
fn first_lanes(count: usize) -> __mmask16 {
    ((1u32 << count.min(16)) - 1) as __mmask16
}

mul_halves_high!(__m512i, zmm_reg, "avx512bw");

impl Ints for Int {
    #[inline(always)]
    fn splat(value: i32) -> Self {
        Self(registers!(_mm512_set1_epi32(value)))
    }
    #[inline(always)]
    fn load(from: &[u32]) -> Self {
        // SAFETY: the slice has just been cut to sixteen values, and no alignment is needed.
        Self(unsafe { _mm512_loadu_si512(from[..16].as_ptr().cast()) })
    }
    #[inline(always)]
    fn store(self, to: &mut [u32]) {
        // SAFETY: as in `load`.
        unsafe { _mm512_storeu_si512(to[..16].as_mut_ptr().cast(), self.0) }
    }
    #[inline(always)]
    fn load_part(from: &[u32]) -> Self {
        // SAFETY: lanes past the slice are masked off, and those are neither read nor can fault.
        Self(unsafe { _mm512_maskz_loadu_epi32(first_lanes(from.len()), from.as_ptr().cast()) })
    }
    #[inline(always)]
    fn store_part(self, to: &mut [u32]) {
        // SAFETY: lanes past the slice are masked off, and those are neither written nor can fault.
        unsafe { _mm512_mask_storeu_epi32(to.as_mut_ptr().cast(), first_lanes(to.len()), self.0) }
    }
    #[inline(always)]
    fn store_where(self, signs: Self, to: &mut [u32]) {
        let lanes = registers!(_mm512_movepi32_mask(signs.0));
        // SAFETY: as in `load`.
        unsafe { _mm512_mask_storeu_epi32(to[..16].as_mut_ptr().cast(), lanes, self.0) }
    }
    #[inline(always)]
    fn slide(self, next: Self) -> Self {
        Self(registers!(_mm512_alignr_epi32::<1>(next.0, self.0)))
    }
    #[inline(always)]
    fn lookup(table: &[u32; TABLE], indices: Self) -> Self {
        Self(registers!(_mm512_zextsi256_si512(bytemuck::cast(*table)))).permute(indices)
    }
    #[inline(always)]
    fn permute(self, indices: Self) -> Self {
        Self(registers!(_mm512_permutexvar_epi32(indices.0, self.0)))
    }
    #[inline(always)]
    fn gather(from: &[u32], indices: Self) -> Self {
        let (zero, len) = (Self::splat(0), Self::splat(from.len().min(i32::MAX as usize) as i32));
        let inside = registers!(_mm512_cmplt_epu32_mask(indices.0, len.0));
        // SAFETY: lanes whose index is outside the slice are masked off, and those are not read.
        Self(unsafe {
            _mm512_mask_i32gather_epi32::<4>(zero.0, inside, indices.0, from.as_ptr().cast())
        })
    }
    #[inline(always)]
    fn load_bytes(from: &[u8]) -> Self {
        // SAFETY: as in `load_part`.
        let bytes = unsafe { _mm_maskz_loadu_epi8(first_lanes(from.len()), from.as_ptr().cast()) };
        Self(registers!(_mm512_cvtepu8_epi32(bytes)))
    }
    #[inline(always)]
    fn shift_left(self, bits: u32) -> Self {
        Self(registers!(_mm512_sll_epi32(self.0, _mm_cvtsi32_si128(bits as i32))))
    }
    #[inline(always)]
    fn shift_right(self, bits: u32) -> Self {
        Self(registers!(_mm512_sra_epi32(self.0, _mm_cvtsi32_si128(bits as i32))))
    }
    #[inline(always)]
    fn if_less(self, other: Self, then: Self, otherwise: Self) -> Self {
        let less = registers!(_mm512_cmplt_epi32_mask(self.0, other.0));
        Self(registers!(_mm512_mask_blend_epi32(less, otherwise.0, then.0)))
    }
    #[inline(always)]
    fn high_bytes(self) -> Self {
        Self(registers!(_mm512_srli_epi16::<8>(self.0)))
    }
    binary_methods!(
        min _mm512_min_epi32,
        max _mm512_max_epi32,
        mul_halves _mm512_mullo_epi16,
        mul_halves_high mul_halves_high,
        saturating_add_bytes _mm512_adds_epu8,
        saturating_add_halves _mm512_adds_epu16,
        saturating_sub_halves _mm512_subs_epu16,
    );
    shuffle_methods!(_mm512_shuffle_epi8);
}

floats!(
    Single([__m512; 1]), f32, Int,
    _mm512_set1_ps, _mm512_add_ps, _mm512_sub_ps, _mm512_mul_ps, _mm512_div_ps,
    _mm512_sqrt_ps, _mm512_min_ps, _mm512_max_ps, _mm512_and_ps, _mm512_xor_ps,
    if_less: |a, b, then, otherwise| _mm512_mask_blend_ps(_mm512_cmp_ps_mask::<_CMP_LT_OQ>(a, b), otherwise, then),
    less_bits: _mm512_cmp_ps_mask::<_CMP_LT_OQ>(a, b),
    from_ints: |ints| [_mm512_cvtepi32_ps(ints)],
    to_ints: |floats| Int(_mm512_cvttps_epi32(floats[0])),
    lookup: |table, indices| [_mm512_castsi512_ps(Int::lookup(bytemuck::cast_ref(table), indices).0)],
);

floats!(
    Double([__m512d; 2]), f64, Int,
    _mm512_set1_pd, _mm512_add_pd, _mm512_sub_pd, _mm512_mul_pd, _mm512_div_pd,
    _mm512_sqrt_pd, _mm512_min_pd, _mm512_max_pd, _mm512_and_pd, _mm512_xor_pd,
    if_less: |a, b, then, otherwise| _mm512_mask_blend_pd(_mm512_cmp_pd_mask::<_CMP_LT_OQ>(a, b), otherwise, then),
    less_bits: _mm512_cmp_pd_mask::<_CMP_LT_OQ>(a, b),
    from_ints: |ints| [
        _mm512_cvtepi32_pd(_mm512_castsi512_si256(ints)),
        _mm512_cvtepi32_pd(_mm512_extracti64x4_epi64::<1>(ints)),
    ],
    to_ints: |floats| Int(_mm512_inserti64x4::<1>(
        _mm512_castsi256_si512(_mm512_cvttpd_epi32(floats[0])),
        _mm512_cvttpd_epi32(floats[1]),
    )),
);
