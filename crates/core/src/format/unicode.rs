//! UTF-8, UTF-16 and UTF-32, with or without a byte-order mark.

use std::borrow::Cow;

/// The text without its byte-order mark, or the line, from 1, on which it stops being UTF-8.
///
/// # Errors
///
/// The bytes are no Unicode text. The error is the number of the first bad line.
pub fn decode(bytes: &[u8]) -> Result<Cow<'_, str>, usize> {
    if let Some(text) = decode_utf16_or_utf32(bytes) {
        return Ok(Cow::Owned(text.trim_start_matches('\u{feff}').into()));
    }
    match str::from_utf8(bytes) {
        Ok(text) => Ok(Cow::Borrowed(text.trim_start_matches('\u{feff}'))),
        Err(error) => Err(bytes[..error.valid_up_to()].split(|&byte| byte == b'\n').count()),
    }
}

fn decode_utf16_or_utf32(bytes: &[u8]) -> Option<String> {
    let utf16 = |unit: fn([u8; 2]) -> u16| {
        let units: Vec<u16> = bytes.as_chunks().0.iter().copied().map(unit).collect();
        Some(String::from_utf16_lossy(&units))
    };
    let utf32 = |unit: fn([u8; 4]) -> u32| {
        let character = |&four| char::from_u32(unit(four)).unwrap_or(char::REPLACEMENT_CHARACTER);
        Some(bytes.as_chunks().0.iter().map(character).collect())
    };
    // Without a mark, digits and separators give the order away: their high bytes are 0.
    let head = &bytes[..bytes.len().min(4096)];
    let zeros = |at: usize| head.iter().skip(at).step_by(2).filter(|&&byte| byte == 0).count();
    let is_high = |at: usize| zeros(at) * 8 > head.len() && zeros(at) > 4 * zeros(1 - at);
    match bytes {
        [0xFF, 0xFE, 0, 0, ..] | [1..=0xFF, _, 0, 0, _, _, 0, 0, ..] => utf32(u32::from_le_bytes),
        [0, 0, 0xFE, 0xFF, ..] | [0, 0, _, 1..=0xFF, 0, 0, ..] => utf32(u32::from_be_bytes),
        [0xFF, 0xFE, ..] => utf16(u16::from_le_bytes),
        [0xFE, 0xFF, ..] => utf16(u16::from_be_bytes),
        _ if is_high(1) => utf16(u16::from_le_bytes),
        _ if is_high(0) => utf16(u16::from_be_bytes),
        _ => None,
    }
}
