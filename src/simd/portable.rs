//! The portable back end: four lanes of `wide`, which is SSE2, NEON or wasm SIMD.

use bytemuck::cast;
use wide::{f32x4, f64x4, i32x4, u16x8};

use super::lanes::{Floats, Ints, Lanes};

pub(crate) struct Portable;

impl Lanes for Portable {
    const N: usize = 4;
    type Int = i32x4;
    type Single = f32x4;
    type Double = f64x4;

    #[inline(never)]
    fn outlined_with<A, B, R>(first: A, second: B, body: impl FnOnce(A, B) -> R) -> R {
        body(first, second)
    }

    #[cfg(target_arch = "x86_64")]
    #[inline(always)]
    fn prefetch(address: *const u32) {
        super::x86::prefetch(address);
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
    fn high_bytes(self) -> Self {
        cast(cast::<_, u16x8>(self) >> 8u32)
    }
    #[inline(always)]
    fn mul_halves(self, other: Self) -> Self {
        cast(cast::<_, u16x8>(self) * cast::<_, u16x8>(other))
    }
    #[inline(always)]
    fn mul_halves_high(self, other: Self) -> Self {
        cast(cast::<_, u16x8>(self).mul_keep_high(cast(other)))
    }
}

macro_rules! floats {
    ($vector:ty, $lane:ty, $double:expr, $to_ints:expr) => {
        impl Floats for $vector {
            type Int = i32x4;
            const DOUBLE: bool = $double;

            #[inline(always)]
            fn splat(value: f64) -> Self {
                Self::splat(value as $lane)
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
                self.if_less(other, self, other)
            }
            #[inline(always)]
            fn max(self, other: Self) -> Self {
                other.if_less(self, self, other)
            }
            #[inline(always)]
            fn if_less(self, other: Self, then: Self, otherwise: Self) -> Self {
                self.simd_lt(other).select(then, otherwise)
            }
            #[inline(always)]
            fn any_less(self, other: Self) -> bool {
                self.simd_lt(other).any()
            }
        }
    };
}

floats!(f32x4, f32, false, f32x4::fast_trunc_int);
floats!(f64x4, f64, true, truncate);

#[inline(always)]
fn truncate(doubles: f64x4) -> i32x4 {
    let [a, b, c, d] = doubles.to_array();
    i32x4::from_array([a as i32, b as i32, c as i32, d as i32])
}
