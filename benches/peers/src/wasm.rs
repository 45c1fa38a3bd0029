//! The clock, arguments and output that `wasm32-unknown-unknown` lacks, from the runner
//! `tests/support/wasm.mjs`.

#![allow(unsafe_code, reason = "the runner's functions are foreign")]

#[link(wasm_import_module = "host")]
unsafe extern "C" {
    pub safe fn seconds() -> f64;
    safe fn arguments_length() -> usize;
    fn read_arguments(start: *mut u8);
    fn write(stream: u32, start: *const u8, length: usize);
}

/// The command line, the program's name first.
pub fn arguments() -> Vec<String> {
    let mut bytes = vec![0; arguments_length()];
    // SAFETY: the runner writes just that many bytes.
    unsafe { read_arguments(bytes.as_mut_ptr()) };
    String::from_utf8_lossy(&bytes).split('\0').map(str::to_owned).collect()
}

pub fn write_line(stream: u32, line: String) {
    let line = line + "\n";
    // SAFETY: the runner only reads those bytes.
    unsafe { write(stream, line.as_ptr(), line.len()) };
}

// These take the place of the standard macros in every module that is declared after this one.

macro_rules! println {
    ($($part:tt)*) => { $crate::wasm::write_line(1, format!($($part)*)) };
}

macro_rules! eprintln {
    ($($part:tt)*) => { $crate::wasm::write_line(2, format!($($part)*)) };
}
