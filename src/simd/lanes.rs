//! The lane interface that every kernel is written against.
//!
//! It offers only operations that give the same bits on every CPU: there is no fused
//! multiply-add, no reciprocal estimate and no sum across lanes. A lane's result therefore depends
//! neither on the back end nor on how many lanes it has.

use core::ops::{Add, BitAnd, BitOr, Div, Mul, Sub};

/// The most lanes that any back end has.
pub(crate) const MAX_LANES: usize = 16;

/// The entries of a table that lanes can look up without leaving their registers.
pub(crate) const TABLE: usize = 8;

/// A back end: three vector types with the same number of lanes.
pub(crate) trait Lanes: 'static {
    /// Lanes in a vector, a power of two.
    const N: usize;
    /// Whether [`prefetch`](Self::prefetch) does anything.
    const PREFETCHES: bool = true;
    /// Whether it is the portable back end in a build that has AVX2 too. Few CPUs then use it, so
    /// it does without the copies of kernels that only make it quicker.
    const IS_FALLBACK: bool = false;
    type Int: Ints;
    type Single: Floats<Int = Self::Int, Lane = f32>;
    type Double: Floats<Int = Self::Int, Lane = f64>;

    /// Calls `body` in a function of its own, compiled for this back end.
    ///
    /// Vector code is only fast if it is inlined all the way into such a function, so `body` and
    /// what it calls are marked `#[inline(always)]`.
    #[inline(always)]
    fn outlined<R>(body: impl FnOnce() -> R) -> R {
        Self::outlined_with(
            body,
            (),
            #[inline(always)]
            |body, ()| body(),
        )
    }

    /// Like `outlined`, with two arguments that travel in registers; captures go through memory.
    ///
    /// That matters for small shapes. Their pixels wait in the CPU's queue of stores while the rows
    /// load, and each store to the stack takes a place in that queue from the next shape's.
    fn outlined_with<A, B, R>(first: A, second: B, body: impl FnOnce(A, B) -> R) -> R;

    /// Calls `body` in place, except in a debug build. Without optimisation every temporary has its
    /// own place on the stack, and a few copies of a long kernel would take a megabyte.
    #[inline(always)]
    fn inlined_in_release<R>(body: impl FnOnce() -> R) -> R {
        if cfg!(debug_assertions) { Self::outlined(body) } else { body() }
    }

    /// Hints that the memory at `address`, which need not be valid, will soon be used.
    fn prefetch(address: *const u32);
}

/// 32-bit lanes. Arithmetic wraps and comparisons are signed.
pub(crate) trait Ints:
    Copy
    + Add<Output = Self>
    + Sub<Output = Self>
    + Mul<Output = Self>
    + BitAnd<Output = Self>
    + BitOr<Output = Self>
{
    fn splat(value: i32) -> Self;
    /// Reads a whole vector from the start of `from`.
    fn load(from: &[u32]) -> Self;
    /// Writes a whole vector to the start of `to`.
    fn store(self, to: &mut [u32]);
    /// Reads as many lanes as `from` holds. The others are zero.
    fn load_part(from: &[u32]) -> Self;
    /// Like `load_part`, with a byte for each lane.
    fn load_bytes(from: &[u8]) -> Self;
    /// Writes as many lanes as `to` holds, and touches no other memory.
    fn store_part(self, to: &mut [u32]);
    /// Like `store`, but changes only the lanes where `signs` is negative.
    fn store_where(self, signs: Self, to: &mut [u32]);
    /// Drops the first lane and appends the first lane of `next`.
    fn slide(self, next: Self) -> Self;
    /// The entry at each lane's index, which must be under [`TABLE`].
    fn lookup(table: &[u32; TABLE], indices: Self) -> Self;
    /// The lane at each lane's index, which is taken modulo the number of lanes.
    fn permute(self, indices: Self) -> Self;
    /// The value at each lane's index. An index outside `from` gives 0.
    fn gather(from: &[u32], indices: Self) -> Self;

    fn shift_left(self, bits: u32) -> Self;
    /// Shifts right, keeping the sign.
    fn shift_right(self, bits: u32) -> Self;
    fn min(self, other: Self) -> Self;
    fn max(self, other: Self) -> Self;
    /// `then` where `self < other`, and `otherwise` elsewhere.
    fn if_less(self, other: Self, then: Self, otherwise: Self) -> Self;

    /// The high byte of each 16-bit half.
    fn high_bytes(self) -> Self;
    /// The low 16 bits of the products of the 16-bit halves.
    fn mul_halves(self, other: Self) -> Self;
    /// The high 16 bits of the unsigned products of the 16-bit halves.
    fn mul_halves_high(self, other: Self) -> Self;
    /// The unsigned sums of the bytes, held to 255.
    fn saturating_add_bytes(self, other: Self) -> Self;
    /// The unsigned sums of the 16-bit halves, held to 65,535.
    fn saturating_add_halves(self, other: Self) -> Self;
    /// The unsigned differences of the 16-bit halves, held to 0.
    fn saturating_sub_halves(self, other: Self) -> Self;

    /// The low byte of each 16-bit half, in both its bytes.
    fn spread_low_bytes(self) -> Self;
    /// The high byte of each 16-bit half, in both its bytes.
    fn spread_high_bytes(self) -> Self;
    /// The low half of each lane, in both its halves.
    fn spread_low_half(self) -> Self;
    /// The high half of each lane, in both its halves.
    fn spread_high_half(self) -> Self;

    /// `then` where `self < other`, and zero elsewhere.
    #[inline(always)]
    fn where_less(self, other: Self, then: Self) -> Self {
        self.if_less(other, then, Self::splat(0))
    }

    /// The value at each lane's index, and the one after it. Both must be in `from`, or the lane
    /// may get anything.
    #[inline(always)]
    fn gather_pairs(from: &[u32], indices: Self) -> [Self; 2] {
        [Self::gather(from, indices), Self::gather(from, indices + Self::splat(1))]
    }

    /// `mul_halves` plus the halves of `addend`. No sum may overflow.
    #[inline(always)]
    fn mul_add_halves(self, other: Self, addend: Self) -> Self {
        self.mul_halves(other) + addend
    }

    /// Takes x + 128 in each half, and gives x / 255 rounded, exactly, for x up to 255².
    #[inline(always)]
    fn divide_halves_by_255(self) -> Self {
        self.mul_halves_high(Self::splat_halves(257))
    }

    /// Like `load_part`, for where a whole vector is usual. Masked loads are slow on some CPUs.
    #[inline(always)]
    fn load_up_to(from: &[u32]) -> Self {
        if size_of_val(from) >= size_of::<Self>() {
            Self::load(from)
        } else {
            Self::load_part(from)
        }
    }

    /// Like `store_part`, for where a whole vector is usual.
    #[inline(always)]
    fn store_up_to(self, to: &mut [u32]) {
        if size_of_val(to) >= size_of::<Self>() { self.store(to) } else { self.store_part(to) }
    }

    /// `value` in both halves of each lane.
    #[inline(always)]
    fn splat_halves(value: u16) -> Self {
        Self::splat((u32::from(value) * 0x1_0001) as i32)
    }

    /// `first`, `first + 1`, and so on.
    #[inline(always)]
    fn ramp(first: i32) -> Self {
        const RAMP: [u32; MAX_LANES] = [0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15];
        Self::load(&RAMP) + Self::splat(first)
    }
}

/// Up to eight bytes in one word, the first lowest.
#[inline(always)]
pub(super) fn few_bytes(bytes: &[u8]) -> u64 {
    bytes.iter().rev().fold(0, |word, &byte| word << 8 | u64::from(byte))
}

/// What one floating-point lane holds. A value kept in this form needs no conversion in a loop.
pub(crate) trait Lane: Copy + Into<f64> + Add<Output = Self> + Mul<Output = Self> {
    /// The nearest value.
    fn nearest(value: f64) -> Self;
    /// The next higher value.
    fn above(self) -> Self;
}

impl Lane for f32 {
    #[inline(always)]
    fn nearest(value: f64) -> Self {
        value as f32
    }
    #[inline(always)]
    fn above(self) -> Self {
        self.next_up()
    }
}

impl Lane for f64 {
    #[inline(always)]
    fn nearest(value: f64) -> Self {
        value
    }
    #[inline(always)]
    fn above(self) -> Self {
        self.next_up()
    }
}

/// Floating-point lanes with IEEE 754 rounding.
pub(crate) trait Floats:
    Copy + Add<Output = Self> + Sub<Output = Self> + Mul<Output = Self> + Div<Output = Self>
{
    type Int: Ints;
    type Lane: Lane;
    /// Whether the lanes are `f64` rather than `f32`.
    const DOUBLE: bool;

    fn broadcast(value: Self::Lane) -> Self;
    fn from_ints(ints: Self::Int) -> Self;
    /// Rounds towards zero. Back ends agree only on lanes that fit an `i32`.
    fn to_ints(self) -> Self::Int;
    fn sqrt(self) -> Self;
    /// `self` where `self < other`, else `other`.
    fn min(self, other: Self) -> Self;
    /// `self` where `self > other`, else `other`.
    fn max(self, other: Self) -> Self;
    /// `then` where `self < other`, and `otherwise` elsewhere.
    fn if_less(self, other: Self, then: Self, otherwise: Self) -> Self;
    /// A bit for each lane where `self < other`, from the lowest up.
    fn less_bits(self, other: Self) -> u32;
    /// Changes the sign where `other` has its sign bit set.
    fn flip_sign(self, other: Self) -> Self;

    #[inline(always)]
    fn splat(value: f64) -> Self {
        Self::broadcast(Lane::nearest(value))
    }

    /// Whether `self < other` in any lane.
    #[inline(always)]
    fn any_less(self, other: Self) -> bool {
        self.less_bits(other) != 0
    }

    /// As [`Ints::lookup`].
    #[inline(always)]
    fn lookup(table: &[Self::Lane; TABLE], indices: Self::Int) -> Self {
        let (indices, mut found) = (Self::from_ints(indices), Self::broadcast(table[0]));
        for (index, &entry) in table.iter().enumerate().skip(1) {
            found = indices.if_less(Self::splat(index as f64), found, Self::broadcast(entry));
        }
        found
    }

    #[inline(always)]
    fn negate(self) -> Self {
        Self::splat(-0.0) - self
    }

    #[inline(always)]
    fn abs(self) -> Self {
        self.max(self.negate())
    }

    #[inline(always)]
    fn clamp(self, low: f64, high: f64) -> Self {
        self.max(Self::splat(low)).min(Self::splat(high))
    }

    /// The nearest integer, for lanes under 2²² in `f32` or 2⁵¹ in `f64`. Adding one and a half
    /// times the next power of two leaves no bits for a fraction.
    #[inline(always)]
    fn round(self) -> Self {
        let rounder = Self::splat((3u64 << if Self::DOUBLE { 51 } else { 22 }) as f64);
        self + rounder - rounder
    }

    /// The polynomial with these coefficients, lowest power first.
    ///
    /// The even and the odd powers are summed apart, which halves the chain of dependent steps.
    #[inline(always)]
    fn polynomial<const TERMS: usize>(self, coefficients: &[f64; TERMS]) -> Self {
        let square = self * self;
        let mut sums = [Self::splat(0.0); 2];
        for power in (0..TERMS).rev() {
            let (sum, term) = (&mut sums[power % 2], Self::splat(coefficients[power]));
            *sum = if power + 2 < TERMS { *sum * square + term } else { term };
        }
        sums[0] + sums[1] * self
    }
}
