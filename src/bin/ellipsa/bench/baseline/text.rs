//! Reads a file of JSON as text, in whichever encoding a shell or an editor saved it.

use std::fs::File;
use std::io::Read;
use std::path::Path;

const MAX_MEGABYTES: u64 = 16;

/// An error is the cause, in words.
pub fn read(path: &Path) -> Result<String, String> {
    let (limit, mut bytes) = (MAX_MEGABYTES * 1_000_000, Vec::new());
    // A pipe has no length to ask for.
    let length = File::open(path).and_then(|file| file.take(limit + 1).read_to_end(&mut bytes));
    if length.map_err(|error| error.to_string())? as u64 > limit {
        return Err(format!("it is over the limit of {MAX_MEGABYTES} MB"));
    }
    Ok(decode(&bytes).trim_start_matches('\u{FEFF}').into())
}

/// JSON starts in ASCII, so its zero bytes tell the encoding even without a byte order mark.
/// What does not decode is replaced: it can stand only in text, never in a key or a number of ours.
fn decode(bytes: &[u8]) -> String {
    let utf32 = |unit: fn([u8; 4]) -> u32| {
        let units = bytes.as_chunks().0.iter().map(|&chunk| char::from_u32(unit(chunk)));
        units.map(|it| it.unwrap_or(char::REPLACEMENT_CHARACTER)).collect()
    };
    let utf16 = |unit: fn([u8; 2]) -> u16| {
        let units: Vec<_> = bytes.as_chunks().0.iter().map(|&chunk| unit(chunk)).collect();
        String::from_utf16_lossy(&units)
    };
    match bytes {
        [0xFF, 0xFE, 0, 0, ..] | [_, 0, 0, 0, ..] => utf32(u32::from_le_bytes),
        [0, 0, ..] => utf32(u32::from_be_bytes),
        [0xFF, 0xFE, ..] | [_, 0, ..] => utf16(u16::from_le_bytes),
        [0xFE, 0xFF, ..] | [0, ..] => utf16(u16::from_be_bytes),
        _ => String::from_utf8_lossy(bytes).into(),
    }
}
