//! A list on the stack that costs nothing to set up.

#![allow(unsafe_code)]

use core::mem::MaybeUninit;

use super::{Ints, Lanes, MAX_LANES};

/// The first `len` of its slots are initialised.
pub(crate) struct Slots<A: ?Sized> {
    len: usize,
    slots: A,
}

pub(crate) type Buffer<const CAPACITY: usize, T = u32> = Slots<[MaybeUninit<T>; CAPACITY]>;

/// A borrowed buffer of any capacity.
pub(crate) type List<T = u32> = Slots<[MaybeUninit<T>]>;

impl<T: Copy, const CAPACITY: usize> Buffer<CAPACITY, T> {
    #[inline(always)]
    pub const fn new() -> Self {
        Self { len: 0, slots: [const { MaybeUninit::uninit() }; CAPACITY] }
    }
}

impl<T, const CAPACITY: usize> core::ops::Deref for Buffer<CAPACITY, T> {
    type Target = List<T>;

    #[inline(always)]
    fn deref(&self) -> &List<T> {
        self
    }
}

impl<T, const CAPACITY: usize> core::ops::DerefMut for Buffer<CAPACITY, T> {
    #[inline(always)]
    fn deref_mut(&mut self) -> &mut List<T> {
        self
    }
}

/// Whatever appends to a list panics if there is no room.
impl<T: Copy> List<T> {
    #[inline(always)]
    pub fn push(&mut self, item: T) {
        self.slots[self.len].write(item);
        self.len += 1;
    }

    #[inline(always)]
    pub fn push_copies(&mut self, item: T, count: usize) {
        self.slots[self.len..][..count].fill(MaybeUninit::new(item));
        self.len += count;
    }

    /// Appends up to `count` of the first items. There must be room for all of them.
    #[inline(always)]
    pub fn push_first<const N: usize>(&mut self, items: [T; N], count: usize) {
        let len = self.len;
        for (slot, item) in self.slots[len..len + N].iter_mut().zip(items) {
            slot.write(item);
        }
        self.len = len + count.min(N);
    }

    #[inline(always)]
    pub fn len(&self) -> usize {
        self.len
    }

    /// How many more items fit.
    #[inline(always)]
    pub fn room(&self) -> usize {
        self.slots.len() - self.len
    }

    #[inline(always)]
    pub fn truncate(&mut self, len: usize) {
        self.len = self.len.min(len);
    }

    #[inline(always)]
    pub fn as_mut_slice(&mut self) -> &mut [T] {
        // SAFETY: the first `len` slots have been written.
        unsafe { core::slice::from_raw_parts_mut(self.slots.as_mut_ptr().cast(), self.len) }
    }

    #[inline(always)]
    pub fn as_slice(&self) -> &[T] {
        // SAFETY: the first `len` slots have been written.
        unsafe { core::slice::from_raw_parts(self.slots.as_ptr().cast(), self.len) }
    }
}

impl List {
    #[inline(always)]
    pub fn push_vector<L: Lanes>(&mut self, vector: L::Int) {
        self.push_lanes::<L>(vector, L::N);
    }

    /// Appends up to `count` of a vector's first lanes. There must be room for all of them.
    #[inline(always)]
    pub fn push_lanes<L: Lanes>(&mut self, vector: L::Int, count: usize) {
        let (mut lanes, len) = ([0; MAX_LANES], self.len);
        vector.store(&mut lanes);
        for (slot, lane) in self.slots[len..len + L::N].iter_mut().zip(lanes) {
            slot.write(lane);
        }
        self.len = len + count.min(L::N);
    }
}
