//! The AVX2 back end: eight lanes.

use core::arch::x86_64::*;

use crate::simd::lanes::{Floats, Ints, TABLE, few_bytes};

super::back_end!(Avx2, 8, "avx2,bmi1,bmi2");

#[derive(Clone, Copy)]
pub(super) struct Int(__m256i);

operators!(Int, |a, b|
    Add add Int(registers!(_mm256_add_epi32(a.0, b.0))),
    Sub sub Int(registers!(_mm256_sub_epi32(a.0, b.0))),
    Mul mul Int(registers!(_mm256_mullo_epi32(a.0, b.0))),
    BitAnd bitand Int(registers!(_mm256_and_si256(a.0, b.0))),
    BitOr bitor Int(registers!(_mm256_or_si256(a.0, b.0))),
);

/// Selects the first `count` lanes, or all of them.
#[inline(always)]
fn first_lanes(count: usize) -> __m256i {
    let (count, ramp) = (Int::splat(count.min(8) as i32), Int::ramp(0));
    registers!(_mm256_cmpgt_epi32(count.0, ramp.0))
}

mul_halves_high!(__m256i, ymm_reg, "avx2");

impl Ints for Int {
    #[inline(always)]
    fn splat(value: i32) -> Self {
        Self(registers!(_mm256_set1_epi32(value)))
    }
    #[inline(always)]
    fn load(from: &[u32]) -> Self {
        // SAFETY: the slice has just been cut to eight values, and no alignment is needed.
        Self(unsafe { _mm256_loadu_si256(from[..8].as_ptr().cast()) })
    }
    #[inline(always)]
    fn store(self, to: &mut [u32]) {
        // SAFETY: as in `load`.
        unsafe { _mm256_storeu_si256(to[..8].as_mut_ptr().cast(), self.0) }
    }
    #[inline(always)]
    fn load_part(from: &[u32]) -> Self {
        // SAFETY: lanes past the slice are masked off, and those are neither read nor can fault.
        Self(unsafe { _mm256_maskload_epi32(from.as_ptr().cast(), first_lanes(from.len())) })
    }
    #[inline(always)]
    fn store_part(self, to: &mut [u32]) {
        // SAFETY: lanes past the slice are masked off, and those are neither written nor can fault.
        unsafe { _mm256_maskstore_epi32(to.as_mut_ptr().cast(), first_lanes(to.len()), self.0) }
    }
    #[inline(always)]
    fn store_where(self, signs: Self, to: &mut [u32]) {
        // A masked store is slow on AMD's CPUs.
        signs.if_less(Self::splat(0), self, Self::load(to)).store(to);
    }
    #[inline(always)]
    fn slide(self, next: Self) -> Self {
        let upper_then_next = registers!(_mm256_permute2x128_si256::<0x21>(self.0, next.0));
        Self(registers!(_mm256_alignr_epi8::<4>(upper_then_next, self.0)))
    }
    #[inline(always)]
    fn lookup(table: &[u32; TABLE], indices: Self) -> Self {
        Self(bytemuck::cast(*table)).permute(indices)
    }
    #[inline(always)]
    fn permute(self, indices: Self) -> Self {
        Self(registers!(_mm256_permutevar8x32_epi32(self.0, indices.0)))
    }
    #[inline(always)]
    fn gather(from: &[u32], indices: Self) -> Self {
        let (zero, len) = (Self::splat(0), Self::splat(from.len().min(i32::MAX as usize) as i32));
        let inside =
            Self::splat(-1).if_less(indices, indices, len).if_less(len, Self::splat(-1), zero);
        // SAFETY: lanes whose index is outside the slice are masked off, and those are not read.
        Self(unsafe {
            _mm256_mask_i32gather_epi32::<4>(zero.0, from.as_ptr().cast(), indices.0, inside.0)
        })
    }
    #[inline(always)]
    fn gather_pairs(from: &[u32], indices: Self) -> [Self; 2] {
        let Some(last) = from.len().checked_sub(2) else { return [Self::splat(0); 2] };
        let last = last.min(i32::MAX as usize) as i32;
        // SAFETY: each index is held to that of the last pair in the slice.
        unsafe {
            let indices = _mm256_min_epu32(indices.0, Self::splat(last).0);
            // The shuffles below take two pairs from each register in turn.
            let indices = _mm256_permute4x64_epi64::<0b11_01_10_00>(indices);
            let (low, high) =
                (_mm256_castsi256_si128(indices), _mm256_extracti128_si256::<1>(indices));
            let low = _mm256_castsi256_ps(_mm256_i32gather_epi64::<4>(from.as_ptr().cast(), low));
            let high = _mm256_castsi256_ps(_mm256_i32gather_epi64::<4>(from.as_ptr().cast(), high));
            [
                Self(_mm256_castps_si256(_mm256_shuffle_ps::<0b10_00_10_00>(low, high))),
                Self(_mm256_castps_si256(_mm256_shuffle_ps::<0b11_01_11_01>(low, high))),
            ]
        }
    }
    #[inline(always)]
    fn load_bytes(from: &[u8]) -> Self {
        let bytes =
            from.first_chunk().map_or_else(|| few_bytes(from), |&all| u64::from_le_bytes(all));
        Self(registers!(_mm256_cvtepu8_epi32(_mm_cvtsi64_si128(bytes as i64))))
    }
    #[inline(always)]
    fn shift_left(self, bits: u32) -> Self {
        Self(registers!(_mm256_sll_epi32(self.0, _mm_cvtsi32_si128(bits as i32))))
    }
    #[inline(always)]
    fn shift_right(self, bits: u32) -> Self {
        Self(registers!(_mm256_sra_epi32(self.0, _mm_cvtsi32_si128(bits as i32))))
    }
    #[inline(always)]
    fn if_less(self, other: Self, then: Self, otherwise: Self) -> Self {
        let less = registers!(_mm256_cmpgt_epi32(other.0, self.0));
        Self(registers!(_mm256_blendv_epi8(otherwise.0, then.0, less)))
    }
    #[inline(always)]
    fn high_bytes(self) -> Self {
        Self(registers!(_mm256_srli_epi16::<8>(self.0)))
    }
    binary_methods!(
        min _mm256_min_epi32,
        max _mm256_max_epi32,
        mul_halves _mm256_mullo_epi16,
        mul_halves_high mul_halves_high,
        saturating_add_bytes _mm256_adds_epu8,
        saturating_add_halves _mm256_adds_epu16,
        saturating_sub_halves _mm256_subs_epu16,
    );
    shuffle_methods!(_mm256_shuffle_epi8);
}

floats!(
    Single([__m256; 1]), f32, Int,
    _mm256_set1_ps, _mm256_add_ps, _mm256_sub_ps, _mm256_mul_ps, _mm256_div_ps,
    _mm256_sqrt_ps, _mm256_min_ps, _mm256_max_ps, _mm256_and_ps, _mm256_xor_ps,
    if_less: |a, b, then, otherwise| _mm256_blendv_ps(otherwise, then, _mm256_cmp_ps::<_CMP_LT_OQ>(a, b)),
    less_bits: _mm256_movemask_ps(_mm256_cmp_ps::<_CMP_LT_OQ>(a, b)),
    from_ints: |ints| [_mm256_cvtepi32_ps(ints)],
    to_ints: |floats| Int(_mm256_cvttps_epi32(floats[0])),
    lookup: |table, indices| [_mm256_castsi256_ps(Int::lookup(bytemuck::cast_ref(table), indices).0)],
);

floats!(
    Double([__m256d; 2]), f64, Int,
    _mm256_set1_pd, _mm256_add_pd, _mm256_sub_pd, _mm256_mul_pd, _mm256_div_pd,
    _mm256_sqrt_pd, _mm256_min_pd, _mm256_max_pd, _mm256_and_pd, _mm256_xor_pd,
    if_less: |a, b, then, otherwise| _mm256_blendv_pd(otherwise, then, _mm256_cmp_pd::<_CMP_LT_OQ>(a, b)),
    less_bits: _mm256_movemask_pd(_mm256_cmp_pd::<_CMP_LT_OQ>(a, b)),
    from_ints: |ints| [
        _mm256_cvtepi32_pd(_mm256_castsi256_si128(ints)),
        _mm256_cvtepi32_pd(_mm256_extracti128_si256::<1>(ints)),
    ],
    to_ints: |floats| Int(_mm256_set_m128i(_mm256_cvttpd_epi32(floats[1]), _mm256_cvttpd_epi32(floats[0]))),
);
