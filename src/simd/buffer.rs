//! A list of lanes on the stack that costs nothing to set up.

#![allow(unsafe_code)]

use core::mem::MaybeUninit;

use super::{Ints, Lanes, MAX_LANES};

/// Its first `len` lanes are initialised.
pub(crate) struct Buffer<const CAPACITY: usize> {
    lanes: [MaybeUninit<u32>; CAPACITY],
    len: usize,
}

impl<const CAPACITY: usize> Buffer<CAPACITY> {
    #[inline(always)]
    pub const fn new() -> Self {
        Self { lanes: [const { MaybeUninit::uninit() }; CAPACITY], len: 0 }
    }

    /// Appends a vector. It panics if there is no room.
    #[inline(always)]
    pub fn push<L: Lanes>(&mut self, vector: L::Int) {
        let mut lanes = [0; MAX_LANES];
        vector.store(&mut lanes);
        for (slot, lane) in self.lanes[self.len..][..L::N].iter_mut().zip(lanes) {
            slot.write(lane);
        }
        self.len += L::N;
    }

    /// Appends one lane. It panics if there is no room.
    #[inline(always)]
    pub fn push_lane(&mut self, lane: u32) {
        self.lanes[self.len].write(lane);
        self.len += 1;
    }

    /// Appends lanes. It panics if there is no room.
    #[inline(always)]
    pub fn extend(&mut self, lanes: &[u32]) {
        for (slot, &lane) in self.lanes[self.len..][..lanes.len()].iter_mut().zip(lanes) {
            slot.write(lane);
        }
        self.len += lanes.len();
    }

    /// Appends zeros. It panics if there is no room.
    #[inline(always)]
    pub fn push_zeros(&mut self, count: usize) {
        self.lanes[self.len..][..count].fill(MaybeUninit::new(0));
        self.len += count;
    }

    #[inline(always)]
    pub fn len(&self) -> usize {
        self.len
    }

    #[inline(always)]
    pub fn truncate(&mut self, len: usize) {
        self.len = self.len.min(len);
    }

    #[inline(always)]
    pub fn as_mut_slice(&mut self) -> &mut [u32] {
        // SAFETY: the first `len` lanes have been written.
        unsafe { core::slice::from_raw_parts_mut(self.lanes.as_mut_ptr().cast(), self.len) }
    }

    #[inline(always)]
    pub fn as_slice(&self) -> &[u32] {
        // SAFETY: the first `len` lanes have been written.
        unsafe { core::slice::from_raw_parts(self.lanes.as_ptr().cast(), self.len) }
    }
}
