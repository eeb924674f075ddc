//! One column of numbers in NumPy's `.npy` format.

pub const MAGIC: &[u8] = b"\x93NUMPY";

/// The values stay as they were saved, since widening them would multiply their memory.
pub struct Array {
    bytes: Vec<u8>,
    /// `i`, `u` or `f`.
    kind: u8,
    width: usize,
    big_endian: bool,
}

impl Array {
    pub fn len(&self) -> usize {
        self.bytes.len() / self.width
    }

    pub fn is_integer(&self) -> bool {
        self.kind != b'f'
    }

    /// Exact up to 2^53, which no count of samples reaches.
    pub fn values(&self) -> impl Iterator<Item = f64> {
        self.bytes.chunks_exact(self.width).map(|bytes| {
            let append = |bits: u64, &byte: &u8| bits << 8 | u64::from(byte);
            let bits = if self.big_endian {
                bytes.iter().fold(0, append)
            } else {
                bytes.iter().rfold(0, append)
            };
            let unused = 64 - 8 * self.width;
            match (self.kind, self.width) {
                (b'f', 4) => f32::from_bits(bits as u32).into(),
                (b'f', _) => f64::from_bits(bits),
                (b'i', _) => ((bits << unused).cast_signed() >> unused) as f64,
                _ => bits as f64,
            }
        })
    }
}

/// The error says what is wrong with the file.
pub fn read(bytes: &[u8]) -> Result<Array, String> {
    let (header, data) = split(bytes).ok_or("is cut short within its header")?;
    let header = String::from_utf8_lossy(header).replace('"', "'");
    let entry = |key: &str, open: char, close: char| {
        let (_, value) = header.split_once(key)?.1.split_once(':')?;
        Some(value.trim_start().strip_prefix(open)?.split_once(close)?.0)
    };
    let (order, kind, width) = match entry("'descr'", '\'', '\'').map(str::as_bytes) {
        Some(&[order, kind @ (b'i' | b'u'), width @ (b'1' | b'2' | b'4' | b'8')])
        | Some(&[order, kind @ b'f', width @ (b'4' | b'8')]) => {
            (order, kind, usize::from(width - b'0'))
        }
        _ => return Err("holds neither integers nor floating-point numbers".into()),
    };
    // Python 2 marked its long integers with an L.
    let sizes = entry("'shape'", '(', ')').unwrap_or_default().split(',');
    let sizes = sizes.map(|size| size.trim().trim_end_matches('L')).filter(|size| !size.is_empty());
    let length: u64 = match sizes.collect::<Vec<_>>()[..] {
        [length] | [length, "1"] | ["1", length] => length.parse().ok(),
        _ => None,
    }
    .ok_or("is not one column; give an array with one value for each spike")?;
    let held = data.len() / width;
    if length != held as u64 {
        return Err(format!("should hold {length} values, but holds {held}"));
    }
    Ok(Array { bytes: data.to_vec(), kind, width, big_endian: order == b'>' })
}

fn split(bytes: &[u8]) -> Option<(&[u8], &[u8])> {
    match bytes.strip_prefix(MAGIC)? {
        [1, _, a, b, rest @ ..] => rest.split_at_checked(u16::from_le_bytes([*a, *b]).into()),
        [_, _, a, b, c, d, rest @ ..] => {
            rest.split_at_checked(u32::from_le_bytes([*a, *b, *c, *d]) as usize)
        }
        _ => None,
    }
}
