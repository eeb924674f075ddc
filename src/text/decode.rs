//! The one place where a user's bytes become text.
//!
//! A general decoding library would add its East Asian tables to the page's first load. Numbers and
//! separators are the same in every legacy code page, so reading all of them as Windows-1252 can
//! only misspell a name.

use std::borrow::Cow;

/// Windows-1252 from 0x80 to 0x9f. The rest of it equals the start of Unicode.
const WINDOWS_1252: &str = "€\u{81}‚ƒ„…†‡ˆ‰Š‹Œ\u{8d}Ž\u{8f}\u{90}‘’“”•–—˜™š›œ\u{9d}žŸ";

/// Decoded text, without a byte-order mark.
pub struct Text<'a> {
    pub text: Cow<'a, str>,
    /// The name of the encoding, unless it was UTF-8.
    pub encoding: Option<&'static str>,
}

/// Reads UTF-8, UTF-16 and UTF-32, with or without a byte-order mark, or else Windows-1252.
pub fn decode(bytes: &[u8]) -> Text<'_> {
    let other = |text: String, name| Text { text: text.into(), encoding: Some(name) };
    match bytes {
        [0xff, 0xfe, 0, 0, rest @ ..] => other(utf32(rest, u32::from_le_bytes), "UTF-32"),
        [0, 0, 0xfe, 0xff, rest @ ..] => other(utf32(rest, u32::from_be_bytes), "UTF-32"),
        [0xff, 0xfe, rest @ ..] => other(utf16(rest, u16::from_le_bytes), "UTF-16"),
        [0xfe, 0xff, rest @ ..] => other(utf16(rest, u16::from_be_bytes), "UTF-16"),
        _ if has_high_bytes_at(bytes, 1) => other(utf16(bytes, u16::from_le_bytes), "UTF-16"),
        _ if has_high_bytes_at(bytes, 0) => other(utf16(bytes, u16::from_be_bytes), "UTF-16"),
        [0xef, 0xbb, 0xbf, rest @ ..] | rest => match std::str::from_utf8(rest) {
            Ok(text) => Text { text: text.into(), encoding: None },
            Err(_) => other(windows_1252(rest), "Windows-1252"),
        },
    }
}

/// Whether every other byte from `offset` is mostly zero, as in UTF-16 that is mostly ASCII.
fn has_high_bytes_at(bytes: &[u8], offset: usize) -> bool {
    let (pairs, _) = bytes[..bytes.len().min(4096)].as_chunks::<2>();
    let ascii = pairs.iter().filter(|pair| pair[offset] == 0 && pair[1 - offset] != 0);
    2 * ascii.count() > pairs.len()
}

fn utf16(bytes: &[u8], unit: fn([u8; 2]) -> u16) -> String {
    let units = bytes.as_chunks().0.iter().map(|&pair| unit(pair));
    char::decode_utf16(units).map(|c| c.unwrap_or(char::REPLACEMENT_CHARACTER)).collect()
}

fn utf32(bytes: &[u8], unit: fn([u8; 4]) -> u32) -> String {
    let letters = bytes.as_chunks().0.iter().map(|&four| char::from_u32(unit(four)));
    letters.map(|c| c.unwrap_or(char::REPLACEMENT_CHARACTER)).collect()
}

fn windows_1252(bytes: &[u8]) -> String {
    let special: Vec<char> = WINDOWS_1252.chars().collect();
    let letter = |&byte: &u8| special.get(usize::from(byte ^ 0x80)).copied().unwrap_or(byte.into());
    bytes.iter().map(letter).collect()
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::testing::seeded;

    proptest! {
        #![proptest_config(seeded(100))]

        #[test]
        fn every_form_of_unicode_reads_the_same(text in "[ -~]{9,30}[µ神🧠]{0,3}", mark in "\u{feff}?") {
            let saved = format!("{mark}{text}");
            let little: Vec<u8> = saved.encode_utf16().flat_map(u16::to_le_bytes).collect();
            let big: Vec<u8> = saved.encode_utf16().flat_map(u16::to_be_bytes).collect();
            let wide = format!("\u{feff}{text}").chars().flat_map(|c| u32::from(c).to_le_bytes()).collect();
            for bytes in [little, big, wide, saved.into_bytes()] {
                prop_assert_eq!(decode(&bytes).text, text.as_str());
            }
        }
    }

    #[test]
    fn anything_else_is_windows_1252() {
        let found = decode(b"Zeit (\xb5s) \x80\x96\x9f \xe4");
        assert_eq!((&*found.text, found.encoding), ("Zeit (µs) €–Ÿ ä", Some("Windows-1252")));
    }
}
