//! The portable back end: four lanes of `wide`, which is SSE2, NEON or wasm SIMD.

use bytemuck::cast;
use wide::{f32x4, f64x4, i32x4, u8x16, u16x8};

use super::lanes::{Floats, Ints, Lanes, TABLE, few_bytes};

const SSE2: bool = cfg!(all(target_arch = "x86_64", target_feature = "sse2"));
const WASM: bool = cfg!(all(target_family = "wasm", target_feature = "simd128"));

pub(crate) struct Portable;

impl Lanes for Portable {
    const N: usize = 4;
    const PREFETCHES: bool = SSE2 || cfg!(target_arch = "aarch64");
    const IS_FALLBACK: bool = SSE2 && cfg!(any(feature = "std", target_feature = "avx2"));
    type Int = i32x4;
    type Single = f32x4;
    type Double = f64x4;

    #[inline(never)]
    fn outlined_with<A, B, R>(first: A, second: B, body: impl FnOnce(A, B) -> R) -> R {
        body(first, second)
    }

    #[inline(always)]
    fn prefetch(_address: *const u32) {
        #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
        super::x86::prefetch(_address);
        #[cfg(target_arch = "aarch64")]
        super::aarch64::prefetch(_address);
    }
}

impl Ints for i32x4 {
    #[inline(always)]
    fn splat(value: i32) -> Self {
        Self::splat(value)
    }
    #[inline(always)]
    fn load(from: &[u32]) -> Self {
        bytemuck::pod_read_unaligned(bytemuck::cast_slice(&from[..4]))
    }
    #[inline(always)]
    fn store(self, to: &mut [u32]) {
        to[..4].copy_from_slice(&cast::<_, [u32; 4]>(self));
    }
    #[inline(always)]
    fn load_part(from: &[u32]) -> Self {
        match *from {
            [] => Self::splat(0),
            [a] => cast([a, 0, 0, 0]),
            [a, b] => cast([a, b, 0, 0]),
            [a, b, c] => cast([a, b, c, 0]),
            _ => Ints::load(from),
        }
    }
    #[inline(always)]
    fn store_part(self, to: &mut [u32]) {
        let lanes: [u32; 4] = cast(self);
        match to {
            [] => {}
            [a] => *a = lanes[0],
            [a, b] => (*a, *b) = (lanes[0], lanes[1]),
            [a, b, c] => (*a, *b, *c) = (lanes[0], lanes[1], lanes[2]),
            _ => Ints::store(self, to),
        }
    }
    #[inline(always)]
    fn store_where(self, signs: Self, to: &mut [u32]) {
        signs.if_less(Self::splat(0), self, Ints::load(to)).store(to);
    }
    #[inline(always)]
    fn slide(self, next: Self) -> Self {
        let [_, b, c, d] = self.to_array();
        Self::from_array([b, c, d, next.to_array()[0]])
    }
    #[inline(always)]
    fn lookup(table: &[u32; TABLE], indices: Self) -> Self {
        cast(entries(table, indices))
    }
    #[inline(always)]
    fn permute(self, indices: Self) -> Self {
        let lanes = self.to_array();
        Self::from_array(each(indices.to_array(), |index| lanes[index as usize % 4]))
    }
    #[inline(always)]
    fn gather(from: &[u32], indices: Self) -> Self {
        cast(each(indices.to_array(), |index| from.get(index as usize).copied().unwrap_or(0)))
    }
    #[inline(always)]
    fn load_bytes(from: &[u8]) -> Self {
        let bytes =
            from.first_chunk().copied().unwrap_or_else(|| (few_bytes(from) as u32).to_le_bytes());
        Self::from_array(each(bytes, i32::from))
    }
    #[inline(always)]
    fn shift_left(self, bits: u32) -> Self {
        self << bits
    }
    #[inline(always)]
    fn shift_right(self, bits: u32) -> Self {
        self >> bits
    }
    #[inline(always)]
    fn min(self, other: Self) -> Self {
        Self::min(self, other)
    }
    #[inline(always)]
    fn max(self, other: Self) -> Self {
        Self::max(self, other)
    }
    #[inline(always)]
    fn if_less(self, other: Self, then: Self, otherwise: Self) -> Self {
        self.simd_lt(other).select(then, otherwise)
    }
    #[inline(always)]
    fn where_less(self, other: Self, then: Self) -> Self {
        self.simd_lt(other) & then
    }
    #[inline(always)]
    fn high_bytes(self) -> Self {
        cast(cast::<_, u16x8>(self) >> 8u32)
    }
    #[inline(always)]
    fn mul_halves(self, other: Self) -> Self {
        cast(cast::<_, u16x8>(self) * cast::<_, u16x8>(other))
    }
    #[inline(always)]
    fn mul_halves_high(self, other: Self) -> Self {
        #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
        return cast(super::x86::mul_halves_high(cast(self), cast(other)));
        #[cfg(not(all(target_arch = "x86_64", target_feature = "sse2")))]
        return cast(cast::<_, u16x8>(self).mul_keep_high(cast(other)));
    }
    #[inline(always)]
    fn mul_add_halves(self, other: Self, addend: Self) -> Self {
        // With the sum in halves too, NEON has one instruction for both.
        cast(cast::<_, u16x8>(self.mul_halves(other)) + cast::<_, u16x8>(addend))
    }
    #[cfg(not(all(target_arch = "x86_64", target_feature = "sse2")))]
    #[inline(always)]
    fn divide_halves_by_255(self) -> Self {
        // Neither wasm nor NEON has the high half of a product.
        let halves = cast::<_, u16x8>(self);
        cast((halves + (halves >> 8u32)) >> 8u32)
    }
    #[inline(always)]
    fn saturating_add_bytes(self, other: Self) -> Self {
        cast(cast::<_, u8x16>(self).saturating_add(cast(other)))
    }
    #[inline(always)]
    fn saturating_add_halves(self, other: Self) -> Self {
        cast(cast::<_, u16x8>(self).saturating_add(cast(other)))
    }
    #[inline(always)]
    fn saturating_sub_halves(self, other: Self) -> Self {
        cast(cast::<_, u16x8>(self).saturating_sub(cast(other)))
    }
    #[inline(always)]
    fn spread_low_bytes(self) -> Self {
        (self & Self::splat_halves(255)).mul_halves(Self::splat_halves(257))
    }
    #[inline(always)]
    fn spread_high_bytes(self) -> Self {
        self.high_bytes().mul_halves(Self::splat_halves(257))
    }
    #[inline(always)]
    fn spread_low_half(self) -> Self {
        spread_half(self, usize::from(cfg!(target_endian = "big")))
    }
    #[inline(always)]
    fn spread_high_half(self) -> Self {
        spread_half(self, usize::from(cfg!(target_endian = "little")))
    }
}

/// `array::map`, which is not always inlined.
#[inline(always)]
fn each<T, U>([a, b, c, d]: [T; 4], change: impl Fn(T) -> U) -> [U; 4] {
    [change(a), change(b), change(c), change(d)]
}

/// The half of each lane that is at `place` 0 or 1 in memory, in both its halves.
#[inline(always)]
fn spread_half(lanes: i32x4, place: usize) -> i32x4 {
    let halves: [u16; 8] = cast(lanes);
    let [a, b, c, d] = each([0, 2, 4, 6], |lane| halves[lane + place]);
    cast([a, a, b, b, c, c, d, d])
}

#[inline(always)]
fn entries<T: Copy>(table: &[T; TABLE], indices: i32x4) -> [T; 4] {
    each(indices.to_array(), |index| table[index as usize % TABLE])
}

macro_rules! floats {
    ($vector:ty, $lane:ty, $double:expr, $to_ints:expr) => {
        impl Floats for $vector {
            type Int = i32x4;
            type Lane = $lane;
            const DOUBLE: bool = $double;

            #[inline(always)]
            fn broadcast(value: $lane) -> Self {
                Self::splat(value)
            }
            #[inline(always)]
            fn lookup(table: &[$lane; TABLE], indices: i32x4) -> Self {
                Self::from(entries(table, indices))
            }
            #[inline(always)]
            fn from_ints(ints: i32x4) -> Self {
                Self::from_i32x4(ints)
            }
            #[inline(always)]
            fn to_ints(self) -> i32x4 {
                $to_ints(self)
            }
            #[inline(always)]
            fn sqrt(self) -> Self {
                Self::sqrt(self)
            }
            #[inline(always)]
            fn min(self, other: Self) -> Self {
                // wasm's instruction keeps its first argument unless the second is less.
                if WASM { other.fast_min(self) } else { self.if_less(other, self, other) }
            }
            #[inline(always)]
            fn max(self, other: Self) -> Self {
                if WASM { other.fast_max(self) } else { other.if_less(self, self, other) }
            }
            #[inline(always)]
            fn if_less(self, other: Self, then: Self, otherwise: Self) -> Self {
                self.simd_lt(other).select(then, otherwise)
            }
            #[inline(always)]
            fn less_bits(self, other: Self) -> u32 {
                self.simd_lt(other).to_bitmask()
            }
            #[inline(always)]
            fn any_less(self, other: Self) -> bool {
                self.simd_lt(other).any()
            }
            #[inline(always)]
            fn flip_sign(self, other: Self) -> Self {
                self ^ (other & Self::splat(-0.0))
            }
        }
    };
}

floats!(f32x4, f32, false, f32x4::fast_trunc_int);
floats!(f64x4, f64, true, truncate);

#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
#[inline(always)]
fn truncate(doubles: f64x4) -> i32x4 {
    cast(super::x86::truncate(cast(doubles)))
}

/// Adding 1.5 × 2⁵² leaves a whole number in the low bits. A cast would saturate, lane by lane.
#[cfg(not(all(target_arch = "x86_64", target_feature = "sse2")))]
#[inline(always)]
fn truncate(doubles: f64x4) -> i32x4 {
    let words: [i32; 8] = cast(doubles.trunc() + f64x4::splat((3u64 << 51) as f64));
    cast(each([0, 2, 4, 6], |lane| words[lane + usize::from(cfg!(target_endian = "big"))]))
}
