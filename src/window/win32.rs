//! Two things that minifb misses on Windows: the size given to a new window, and Alt+F4.

#![allow(unsafe_code)]

use core::ffi::c_void;

const WM_SIZE: u32 = 0x05;
const WM_CLOSE: u32 = 0x10;
const VK_MENU: i32 = 0x12;

#[link(name = "user32")]
unsafe extern "system" {
    safe fn GetActiveWindow() -> *mut c_void;
    safe fn GetKeyState(key: i32) -> i16;
    fn PostMessageW(window: *mut c_void, message: u32, first: usize, second: isize) -> i32;
    fn GetClientRect(window: *mut c_void, rect: *mut [i32; 4]) -> i32;
    fn SendMessageW(window: *mut c_void, message: u32, first: usize, second: isize) -> isize;
}

/// Call it while a key's message is handled, which is the moment that `GetKeyState` tells of.
pub(super) fn close_if_alt_is_held() {
    if GetKeyState(VK_MENU) < 0 {
        // SAFETY: the message holds no pointer, and is only queued. The system checks the handle.
        unsafe { PostMessageW(GetActiveWindow(), WM_CLOSE, 0, 0) };
    }
}

/// minifb listens for sizes only from its first update on.
pub(super) fn tell_true_size(window: &mut minifb::Window) {
    let (handle, mut rect) = (window.get_window_handle(), [0; 4]);
    // SAFETY: the handle is that of a live window, and a `RECT` is four 32-bit integers.
    if unsafe { GetClientRect(handle, &mut rect) } != 0 {
        let [_, _, width, height] = rect.map(|side| side as u16 as isize);
        // SAFETY: the message holds no pointer. minifb's procedure stores the size in the window's
        // state, to which there is no other reference while we borrow it exclusively.
        unsafe { SendMessageW(handle, WM_SIZE, 0, height << 16 | width) };
    }
}
