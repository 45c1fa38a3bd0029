//! The x86-64 back ends, and the checks that guard them.
//!
//! An intrinsic is sound only on a CPU that has it. The back ends' types are private to this
//! module, and other code receives them only as the type argument of [`Task::run`], from
//! [`Extension::run`]. An `Extension` is made only after the CPU has been asked. So no method of
//! these types can be reached on a CPU that lacks its instructions.

#![allow(unsafe_code)]

use core::arch::asm;
use core::arch::x86_64::{
    __m128d, __m128i, _MM_HINT_T0, _mm_cvttpd_epi32, _mm_prefetch, _mm_unpacklo_epi64,
};

use super::{Lanes, Task};

/// Calls intrinsics that work on registers alone.
macro_rules! registers {
    ($call:expr) => {
        // SAFETY: the CPU has the instructions (see the module's header) and no memory is touched.
        unsafe { $call }
    };
}

/// Implements operators for a vector type from one expression each.
macro_rules! operators {
    ($type:ty, |$a:ident, $b:ident| $($trait:ident $method:ident $body:expr),+ $(,)?) => {$(
        impl core::ops::$trait for $type {
            type Output = Self;
            #[inline(always)]
            fn $method(self, $b: Self) -> Self {
                let $a = self;
                $body
            }
        }
    )+};
}

/// Defines an `f32` vector of one register and an `f64` vector of two from their intrinsics.
macro_rules! floats {
    (
        $name:ident([$register:ty; $count:literal]), $lane:ty, $int:ty,
        $splat:ident, $add:ident, $sub:ident, $mul:ident, $div:ident, $sqrt:ident, $min:ident, $max:ident,
        $and:ident, $xor:ident,
        if_less: |$a:ident, $b:ident, $then:ident, $otherwise:ident| $if_less:expr,
        less_bits: $less_bits:expr,
        from_ints: |$ints:ident| $from_ints:expr,
        to_ints: |$floats:ident| $to_ints:expr,
        $(lookup: |$table:ident, $indices:ident| $lookup:expr,)?
    ) => {
        #[derive(Clone, Copy)]
        pub(super) struct $name([$register; $count]);

        operators!($name, |a, b|
            Add add each!(a, |i| $add(a.0[i], b.0[i])),
            Sub sub each!(a, |i| $sub(a.0[i], b.0[i])),
            Mul mul each!(a, |i| $mul(a.0[i], b.0[i])),
            Div div each!(a, |i| $div(a.0[i], b.0[i])),
        );

        impl Floats for $name {
            type Int = $int;
            type Lane = $lane;
            const DOUBLE: bool = $count == 2;

            #[inline(always)]
            fn broadcast(value: $lane) -> Self {
                Self([registers!($splat(value)); $count])
            }
            $(
                #[inline(always)]
                fn lookup($table: &[$lane; TABLE], $indices: $int) -> Self {
                    Self(registers!($lookup))
                }
            )?
            #[inline(always)]
            fn from_ints(ints: $int) -> Self {
                let $ints = ints.0;
                Self(registers!($from_ints))
            }
            #[inline(always)]
            fn to_ints(self) -> $int {
                let $floats = self.0;
                registers!($to_ints)
            }
            #[inline(always)]
            fn sqrt(self) -> Self {
                each!(self, |i| $sqrt(self.0[i]))
            }
            #[inline(always)]
            fn min(self, other: Self) -> Self {
                each!(self, |i| $min(self.0[i], other.0[i]))
            }
            #[inline(always)]
            fn max(self, other: Self) -> Self {
                each!(self, |i| $max(self.0[i], other.0[i]))
            }
            #[inline(always)]
            fn if_less(self, other: Self, then: Self, otherwise: Self) -> Self {
                each!(self, |i| {
                    let ($a, $b, $then, $otherwise) = (self.0[i], other.0[i], then.0[i], otherwise.0[i]);
                    $if_less
                })
            }
            #[inline(always)]
            fn any_less(self, other: Self) -> bool {
                let mut bits = 0;
                for ($a, $b) in self.0.into_iter().zip(other.0) {
                    bits |= registers!($less_bits);
                }
                bits != 0
            }
            #[inline(always)]
            fn flip_sign(self, other: Self) -> Self {
                each!(self, |i| $xor(self.0[i], $and(other.0[i], $splat(-0.0))))
            }
        }
    };
}

/// A vector like `$like` whose register `$i` is `$call`.
macro_rules! each {
    ($like:expr, |$i:ident| $call:expr) => {{
        let mut result = $like;
        let mut $i = 0;
        while $i < result.0.len() {
            result.0[$i] = registers!($call);
            $i += 1;
        }
        result
    }};
}

/// Defines methods of `Ints` that are one intrinsic on two vectors.
macro_rules! binary_methods {
    ($($method:ident $intrinsic:ident),+ $(,)?) => {$(
        #[inline(always)]
        fn $method(self, other: Self) -> Self {
            Self(registers!($intrinsic(self.0, other.0)))
        }
    )+};
}

/// Defines methods of `Ints` that fill each lane's bytes, lowest first, from those numbered.
macro_rules! shuffle_methods {
    ($intrinsic:ident: $($method:ident $bytes:expr),+ $(,)?) => {$(
        #[inline(always)]
        fn $method(self) -> Self {
            // The instruction numbers bytes within each group of four lanes.
            let first = (Self::ramp(0) & Self::splat(3)) * Self::splat(0x0404_0404);
            Self(registers!($intrinsic(self.0, (first + Self::splat(i32::from_le_bytes($bytes))).0)))
        }
    )+};
    ($intrinsic:ident) => {
        shuffle_methods!($intrinsic:
            spread_low_bytes [0, 0, 2, 2],
            spread_high_bytes [1, 1, 3, 3],
            spread_low_half [0, 1, 0, 1],
            spread_high_half [2, 3, 2, 3],
        );
    };
}

/// Defines `Ints::mul_halves_high` on a register, as that one instruction.
///
/// Its intrinsic is written as a widening, a multiply and a narrowing, which the compiler is meant
/// to fuse. Where one factor is the same all through a loop, it moves that widening out of the loop
/// instead, and then needs ten instructions.
macro_rules! mul_halves_high {
    ($register:ty, $class:ident, $feature:literal) => {
        #[inline]
        #[target_feature(enable = $feature)]
        fn mul_halves_high(a: $register, b: $register) -> $register {
            let product;
            // SAFETY: this function's feature has the instruction, which touches no memory.
            unsafe {
                core::arch::asm!(
                    "vpmulhuw {}, {}, {}", lateout($class) product, in($class) a, in($class) b,
                    options(pure, nomem, nostack, preserves_flags),
                );
            }
            product
        }
    };
}

mod avx2;
mod avx512;

/// Whether the CPU has all these features. Without `std`, whether the build was promised them.
macro_rules! has {
    ($($feature:tt),+) => {{
        #[cfg(feature = "std")]
        let found = $(std::is_x86_feature_detected!($feature))&&+;
        #[cfg(not(feature = "std"))]
        let found = cfg!(all($(target_feature = $feature),+));
        found
    }};
}

/// Proof that this CPU has AVX2, or AVX-512 too.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) struct Extension {
    avx512: bool,
}

impl Extension {
    /// The extensions of this CPU, narrowest first.
    pub(super) fn available() -> impl Iterator<Item = Self> {
        let avx2 = has!("avx2", "bmi1", "bmi2");
        let avx512 = avx2 && has!("avx512f", "avx512bw", "avx512dq", "avx512vl", "fma", "f16c");
        let levels = [Self { avx512: false }, Self { avx512: true }];
        levels.into_iter().take(usize::from(avx2) + usize::from(avx512))
    }

    pub(super) fn name(self) -> &'static str {
        if self.avx512 { "avx512" } else { "avx2" }
    }

    #[inline(always)]
    pub(super) fn run(self, task: impl Task) {
        // A back end that this build can never choose is not compiled.
        if cfg!(any(feature = "std", target_feature = "avx512f")) && self.avx512 {
            task.run::<avx512::Avx512>();
        } else if cfg!(any(feature = "std", target_feature = "avx2")) {
            task.run::<avx2::Avx2>();
        }
    }
}

#[inline(always)]
pub(super) fn prefetch(address: *const u32) {
    // SAFETY: every x86-64 CPU has the instruction, and it does not fault on any address.
    unsafe { _mm_prefetch::<_MM_HINT_T0>(address.cast()) }
}

/// The portable back end's `Floats::to_ints` for `f64`, which `wide` lacks.
#[inline(always)]
pub(super) fn truncate([low, high]: [__m128d; 2]) -> __m128i {
    registers!(_mm_unpacklo_epi64(_mm_cvttpd_epi32(low), _mm_cvttpd_epi32(high)))
}

/// The portable back end's `mul_halves_high!`. A build for AVX must not mix in SSE's encoding.
#[inline(always)]
pub(super) fn mul_halves_high(mut a: __m128i, b: __m128i) -> __m128i {
    // SAFETY: the build's features have the instruction, which touches no memory.
    unsafe {
        #[cfg(target_feature = "avx")]
        asm!("vpmulhuw {0}, {0}, {1}", inout(xmm_reg) a, in(xmm_reg) b, options(pure, nomem, nostack, preserves_flags));
        #[cfg(not(target_feature = "avx"))]
        asm!("pmulhuw {}, {}", inout(xmm_reg) a, in(xmm_reg) b, options(pure, nomem, nostack, preserves_flags));
    }
    a
}

/// Defines a back end from its lane count and the features that [`Extension::available`] checks.
macro_rules! back_end {
    ($name:ident, $lanes:literal, $features:literal) => {
        pub(super) struct $name;

        impl super::Lanes for $name {
            const N: usize = $lanes;
            type Int = Int;
            type Single = Single;
            type Double = Double;

            #[inline(always)]
            fn outlined_with<A, B, R>(first: A, second: B, body: impl FnOnce(A, B) -> R) -> R {
                #[inline(never)]
                #[target_feature(enable = $features)]
                fn compiled<A, B, R>(first: A, second: B, body: impl FnOnce(A, B) -> R) -> R {
                    body(first, second)
                }
                // SAFETY: the CPU has these features; see the module's header.
                unsafe { compiled(first, second, body) }
            }

            #[inline(always)]
            fn prefetch(address: *const u32) {
                super::prefetch(address);
            }
        }
    };
}
use back_end;
