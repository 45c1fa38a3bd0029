//! The one instruction that the portable back end wants on ARM and `wide` lacks.

#![allow(unsafe_code)]

#[inline(always)]
pub(super) fn prefetch(address: *const u32) {
    // SAFETY: every aarch64 CPU has the instruction, and it does not fault on any address.
    unsafe {
        core::arch::asm!(
            "prfm pldl1keep, [{}]", in(reg) address.addr(), options(nomem, nostack, preserves_flags),
        );
    }
}
