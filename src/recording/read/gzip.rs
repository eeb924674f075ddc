//! The gzip container (RFC 1952), around the inflater that links already use.

use miniz_oxide::inflate::stream::{InflateState, inflate};
use miniz_oxide::{DataFormat, MZFlush, MZStatus};

pub const MAGIC: &[u8] = b"\x1f\x8b";

/// Spike times shrink to a tenth at best, so a large file that shrank far more holds none.
const MAX_RATIO: u64 = 100;
/// Up to this size any ratio is allowed: a list of units can be very regular.
const ANY_RATIO_BYTES: u64 = 100_000_000;
const DAMAGED: &str = "is compressed with gzip, but is damaged or cut short";

/// Unpacks to at most `room` bytes. The error says what is wrong with the file.
pub fn unpack(mut packed: &[u8], room: u64) -> Result<Vec<u8>, String> {
    let limit = room.min(ANY_RATIO_BYTES.max(MAX_RATIO * packed.len() as u64));
    let (mut bytes, mut chunk) = (Vec::new(), vec![0; 1 << 16]);
    let mut state = InflateState::new_boxed(DataFormat::Raw);
    // Files that were joined follow one another, and zeros may pad the last.
    while packed.iter().any(|&byte| byte != 0) {
        packed = after_header(packed).ok_or(DAMAGED)?;
        state.reset(DataFormat::Raw);
        let start = bytes.len();
        loop {
            let step = inflate(&mut state, packed, &mut chunk, MZFlush::None);
            if (bytes.len() + step.bytes_written) as u64 > limit {
                return Err(format!("unpacks to more than the limit of {} MB", limit / 1_000_000));
            }
            bytes.extend_from_slice(&chunk[..step.bytes_written]);
            packed = &packed[step.bytes_consumed..];
            match step.status {
                Ok(MZStatus::StreamEnd) => break,
                Ok(_) if step.bytes_written + step.bytes_consumed > 0 => {}
                _ => return Err(DAMAGED.into()),
            }
        }
        packed = packed.strip_prefix(&trailer(&bytes[start..])[..]).ok_or(DAMAGED)?;
    }
    Ok(bytes)
}

fn after_header(packed: &[u8]) -> Option<&[u8]> {
    let [0x1f, 0x8b, 8, flags, _, _, _, _, _, _, rest @ ..] = packed else { return None };
    let [has_check, has_extra, has_name, has_comment] = [2, 4, 8, 16].map(|bit| flags & bit != 0);
    let mut rest = rest;
    if has_extra {
        let (length, extra) = rest.split_first_chunk()?;
        rest = extra.get(u16::from_le_bytes(*length).into()..)?;
    }
    for _ in 0..u8::from(has_name) + u8::from(has_comment) {
        rest = &rest[rest.iter().position(|&byte| byte == 0)? + 1..];
    }
    rest.get(if has_check { 2 } else { 0 }..)
}

/// The CRC-32 and the length of what was packed.
fn trailer(bytes: &[u8]) -> Vec<u8> {
    let shift = |crc: u32, _| (crc >> 1) ^ if crc & 1 == 1 { 0xedb8_8320 } else { 0 };
    let table: [u32; 256] = std::array::from_fn(|byte| (0..8).fold(byte as u32, shift));
    let crc =
        bytes.iter().fold(!0, |crc: u32, &byte| table[usize::from(crc as u8 ^ byte)] ^ crc >> 8);
    [!crc, bytes.len() as u32].map(u32::to_le_bytes).concat()
}

#[cfg(test)]
pub fn pack(bytes: &[u8]) -> Vec<u8> {
    let body = miniz_oxide::deflate::compress_to_vec(bytes, 1);
    [MAGIC, &[8, 0, 0, 0, 0, 0, 0, 3], &body, &trailer(bytes)].concat()
}

#[cfg(test)]
mod tests {
    use super::*;

    /// What `gzip` made of a file `a` that holds "1,2\n".
    const BY_GZIP: &[u8] = b"\x1f\x8b\x08\x08\x9e\x1f\x27\x6b\0\x03\x61\0\x33\xd4\x31\xe2\x02\0\x33\x42\x21\x55\x04\0\0\0";

    #[test]
    fn joined_files_unpack_whole() {
        let joined = [BY_GZIP, &pack(b"3,4\n"), &[0; 5]].concat();
        assert_eq!(unpack(&joined, 8).unwrap(), b"1,2\n3,4\n");
    }

    #[test]
    fn a_cut_or_changed_file_is_refused() {
        for length in 1..BY_GZIP.len() {
            assert_eq!(unpack(&BY_GZIP[..length], 100), Err(DAMAGED.into()), "{length}");
        }
        let mut changed = BY_GZIP.to_vec();
        changed[13] ^= 2;
        assert_eq!(unpack(&changed, 100), Err(DAMAGED.into()));
    }

    #[test]
    fn unpacking_stops_at_the_room_left_and_at_the_ratio() {
        let megabyte = miniz_oxide::deflate::compress_to_vec(&vec![b'0'; 1_000_000], 6);
        let member = [&BY_GZIP[..12], &megabyte, &trailer(&vec![b'0'; 1_000_000])].concat();
        assert!(unpack(&member.repeat(3), 2_000_000).unwrap_err().contains("limit of 2 MB"));
        assert!(unpack(&member.repeat(101), u64::MAX).unwrap_err().contains("limit of 100 MB"));
    }
}
