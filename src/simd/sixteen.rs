//! A back end of plain arrays, with which tests run a kernel at the width of AVX-512 on any CPU.
//!
//! It overrides none of the interface's defaults, so it tests those too. It is not meant to be fast.

use core::array::from_fn;
use core::ops::{Add, BitAnd, BitOr, Div, Mul, Sub};

use bytemuck::cast;

use super::lanes::{Floats, Ints, Lanes, TABLE};

const N: usize = 16;

pub(crate) struct Sixteen;

#[derive(Clone, Copy)]
pub(crate) struct Array<T>([T; N]);

impl Lanes for Sixteen {
    const N: usize = N;
    type Int = Array<i32>;
    type Single = Array<f32>;
    type Double = Array<f64>;

    #[inline(never)]
    fn outlined_with<A, B, R>(first: A, second: B, body: impl FnOnce(A, B) -> R) -> R {
        body(first, second)
    }

    fn prefetch(_address: *const u32) {}
}

/// Defines methods on two vectors from what they do to a lane, or to each of its `$part`s.
macro_rules! pairwise {
    ($part:ty: $($method:ident $each:expr),+) => {$(
        #[inline(never)]
        fn $method(self, other: Self) -> Self {
            const PARTS: usize = if size_of::<$part>() < 4 { 4 * N / size_of::<$part>() } else { N };
            let [a, b]: [[$part; PARTS]; 2] = [cast(self.0), cast(other.0)];
            let each: fn($part, $part) -> $part = $each;
            Self(cast::<[$part; PARTS], _>(from_fn(|i| each(a[i], b[i]))))
        }
    )+};
}

macro_rules! operators {
    ($lane:ty: $($trait:ident $method:ident $each:expr),+) => {$(
        impl $trait for Array<$lane> {
            type Output = Self;
            pairwise!($lane: $method $each);
        }
    )+};
}

operators!(i32:
    Add add i32::wrapping_add,
    Sub sub i32::wrapping_sub,
    Mul mul i32::wrapping_mul,
    BitAnd bitand i32::bitand,
    BitOr bitor i32::bitor
);

impl<T: Copy + PartialOrd> Array<T> {
    #[inline(never)]
    fn select(self, other: Self, then: Self, otherwise: Self) -> Self {
        Self(from_fn(|i| if self.0[i] < other.0[i] { then.0[i] } else { otherwise.0[i] }))
    }
}

impl Array<i32> {
    /// Fills each lane's bytes, lowest first, from those numbered.
    #[inline(never)]
    fn shuffle(self, bytes: [usize; 4]) -> Self {
        Self(self.0.map(|lane| i32::from_le_bytes(bytes.map(|byte| lane.to_le_bytes()[byte]))))
    }
}

impl Ints for Array<i32> {
    fn splat(value: i32) -> Self {
        Self([value; N])
    }
    fn load(from: &[u32]) -> Self {
        Self::load_part(&from[..N])
    }
    fn store(self, to: &mut [u32]) {
        self.store_part(&mut to[..N]);
    }
    fn load_part(from: &[u32]) -> Self {
        Self::gather(from, Self(from_fn(|i| i as i32)))
    }
    fn load_bytes(from: &[u8]) -> Self {
        Self(from_fn(|i| from.get(i).map_or(0, |&byte| byte.into())))
    }
    #[inline(never)]
    fn store_part(self, to: &mut [u32]) {
        to.iter_mut().zip(self.0).for_each(|(slot, lane)| *slot = lane as u32);
    }
    fn store_where(self, signs: Self, to: &mut [u32]) {
        signs.if_less(Self::splat(0), self, Self::load(to)).store(to);
    }
    fn slide(self, next: Self) -> Self {
        Self(from_fn(|i| *self.0.get(i + 1).unwrap_or(&next.0[0])))
    }
    fn lookup(table: &[u32; TABLE], indices: Self) -> Self {
        Self::gather(table, indices)
    }
    fn permute(self, indices: Self) -> Self {
        Self::gather(&cast::<_, [u32; N]>(self.0), indices & Self::splat(N as i32 - 1))
    }
    #[inline(never)]
    fn gather(from: &[u32], indices: Self) -> Self {
        Self(indices.0.map(|index| from.get(index as usize).map_or(0, |&value| value as i32)))
    }
    fn shift_left(self, bits: u32) -> Self {
        Self(self.0.map(|lane| lane.unbounded_shl(bits)))
    }
    fn shift_right(self, bits: u32) -> Self {
        Self(self.0.map(|lane| lane.unbounded_shr(bits)))
    }
    fn if_less(self, other: Self, then: Self, otherwise: Self) -> Self {
        self.select(other, then, otherwise)
    }
    fn high_bytes(self) -> Self {
        self.shift_right(8) & Self::splat_halves(255)
    }
    fn spread_low_bytes(self) -> Self {
        self.shuffle([0, 0, 2, 2])
    }
    fn spread_high_bytes(self) -> Self {
        self.shuffle([1, 1, 3, 3])
    }
    fn spread_low_half(self) -> Self {
        self.shuffle([0, 1, 0, 1])
    }
    fn spread_high_half(self) -> Self {
        self.shuffle([2, 3, 2, 3])
    }
    pairwise!(i32: min i32::min, max i32::max);
    pairwise!(u8: saturating_add_bytes u8::saturating_add);
    pairwise!(u16:
        mul_halves u16::wrapping_mul,
        mul_halves_high |a, b| ((u32::from(a) * u32::from(b)) >> 16) as u16,
        saturating_add_halves u16::saturating_add,
        saturating_sub_halves u16::saturating_sub
    );
}

macro_rules! floats {
    ($lane:ident, $sqrt:path) => {
        operators!($lane:
            Add add $lane::add, Sub sub $lane::sub, Mul mul $lane::mul, Div div $lane::div
        );

        impl Floats for Array<$lane> {
            type Int = Array<i32>;
            type Lane = $lane;
            const DOUBLE: bool = size_of::<$lane>() == 8;

            fn broadcast(value: $lane) -> Self {
                Self([value; N])
            }
            fn from_ints(ints: Array<i32>) -> Self {
                Self(ints.0.map(|lane| lane as $lane))
            }
            #[inline(never)]
            fn to_ints(self) -> Array<i32> {
                Array(self.0.map(|lane| lane as i32))
            }
            #[inline(never)]
            fn sqrt(self) -> Self {
                Self(self.0.map($sqrt))
            }
            fn if_less(self, other: Self, then: Self, otherwise: Self) -> Self {
                self.select(other, then, otherwise)
            }
            fn less_bits(self, other: Self) -> u32 {
                (0..16).map(|lane| u32::from(self.0[lane] < other.0[lane]) << lane).sum()
            }
            pairwise!($lane:
                min |a, b| if a < b { a } else { b },
                max |a, b| if a > b { a } else { b },
                flip_sign |a, b| if b.is_sign_negative() { -a } else { a }
            );
        }
    };
}

floats!(f32, libm::sqrtf);
floats!(f64, libm::sqrt);
