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
    pub fn new() -> Self {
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

    #[inline(always)]
    pub fn as_slice(&self) -> &[u32] {
        // SAFETY: `push` has written the first `len` lanes.
        unsafe { core::slice::from_raw_parts(self.lanes.as_ptr().cast(), self.len) }
    }
}
