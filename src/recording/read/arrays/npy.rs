//! NumPy's `.npy` format: a column of numbers, a matrix, or records with named fields.

use std::fmt::Write;

pub const MAGIC: &[u8] = b"\x93NUMPY";

/// How one value is stored.
#[derive(Clone, Copy)]
struct Dtype {
    /// `i`, `u` or `f` for numbers, `U` or `S` for text; anything else is not read.
    kind: u8,
    width: usize,
    big_endian: bool,
}

impl Dtype {
    /// Reads `<f8` or `|S12`.
    fn new(text: &str) -> Option<Self> {
        let &[order, kind, ..] = text.as_bytes() else { return None };
        let size: u16 = text.get(2..)?.split('[').next()?.parse().ok()?;
        let width = usize::from(size) * if kind == b'U' { 4 } else { 1 };
        Some(Self { kind, width, big_endian: order == b'>' })
    }

    fn is_number(self) -> bool {
        matches!((self.kind, self.width), (b'i' | b'u', 1 | 2 | 4 | 8) | (b'f', 4 | 8))
    }

    #[inline]
    fn bits(self, bytes: &[u8]) -> u64 {
        let append = |bits: u64, &byte: &u8| bits << 8 | u64::from(byte);
        if self.big_endian { bytes.iter().fold(0, append) } else { bytes.iter().rfold(0, append) }
    }

    #[inline]
    fn signed(self, bytes: &[u8]) -> i64 {
        let unused = 64 - 8 * self.width;
        (self.bits(bytes) << unused).cast_signed() >> unused
    }

    /// Exact up to 2^53, which no count of samples reaches.
    #[inline]
    fn number(self, bytes: &[u8]) -> f64 {
        match (self.kind, self.width) {
            (b'f', 4) => f32::from_bits(self.bits(bytes) as u32).into(),
            (b'f', _) => f64::from_bits(self.bits(bytes)),
            (b'i', _) => self.signed(bytes) as f64,
            _ => self.bits(bytes) as f64,
        }
    }

    /// Appends the value as a cell. Numbers take the fewest digits that give them back.
    fn write(self, bytes: &[u8], text: &mut String) {
        // Writing to a string cannot fail.
        _ = match self.kind {
            b'U' | b'S' => {
                let codes = bytes.chunks_exact(if self.kind == b'U' { 4 } else { 1 });
                let letters = codes.filter_map(|code| char::from_u32(self.bits(code) as u32));
                let word: String = letters.filter(|&c| !c.is_control() && c != '"').collect();
                write!(text, "\"{word}\"")
            }
            _ if !self.is_number() => write!(text, "…"),
            b'i' => write!(text, "{}", self.signed(bytes)),
            b'u' => write!(text, "{}", self.bits(bytes)),
            _ if self.width == 4 => write!(text, "{:?}", self.number(bytes) as f32),
            _ => write!(text, "{:?}", self.number(bytes)),
        };
    }
}

/// The values stay as they were saved, since widening them would multiply their memory.
pub struct Column {
    bytes: Vec<u8>,
    dtype: Dtype,
}

impl Column {
    pub fn of_doubles(little_endian: Vec<u8>) -> Self {
        Self { bytes: little_endian, dtype: Dtype { kind: b'f', width: 8, big_endian: false } }
    }

    pub fn len(&self) -> usize {
        self.bytes.len() / self.dtype.width
    }

    pub fn is_single(&self) -> bool {
        (self.dtype.kind, self.dtype.width) == (b'f', 4)
    }

    pub fn is_whole(&self) -> bool {
        self.dtype.kind != b'f' || self.values().all(|value| value.fract() == 0.0)
    }

    pub fn values(&self) -> impl Iterator<Item = f64> {
        self.bytes.chunks_exact(self.dtype.width).map(|bytes| self.dtype.number(bytes))
    }
}

pub struct Array<'a> {
    /// A plain array has one, without a name.
    fields: Vec<(String, Dtype)>,
    has_records: bool,
    rows: usize,
    columns: usize,
    by_column: bool,
    data: &'a [u8],
}

impl Array<'_> {
    /// The array, if it is one row or one column of numbers.
    pub fn column(&self) -> Option<Column> {
        let is_column = !self.has_records && self.rows.min(self.columns) <= 1;
        is_column.then(|| Column { bytes: self.data.to_vec(), dtype: self.fields[0].1 })
    }

    /// Its headings, and its rows as cells between tabs. As text it is read like any other table.
    pub fn table(&self, max_bytes: u64) -> Result<(Vec<String>, String), String> {
        let size: usize = self.fields.iter().map(|(_, dtype)| dtype.width).sum();
        let mut text = String::new();
        for row in 0..self.rows {
            for column in 0..self.columns {
                let place = if self.by_column {
                    column * self.rows + row
                } else {
                    row * self.columns + column
                };
                let mut bytes = &self.data[place * size..];
                for (name, dtype) in &self.fields {
                    // Records are aligned by fields without a name.
                    if !(self.has_records && name.is_empty()) {
                        dtype.write(&bytes[..dtype.width], &mut text);
                        text.push('\t');
                    }
                    bytes = &bytes[dtype.width..];
                }
                if text.len() as u64 > max_bytes {
                    let limit = max_bytes / 1_000_000;
                    return Err(format!("would take more than the limit of {limit} MB as a table"));
                }
            }
            text.push('\n');
        }
        let names = self.fields.iter().map(|(name, _)| name.clone());
        Ok((names.filter(|name| !name.is_empty()).collect(), text))
    }
}

/// The error says what is wrong with the file.
pub fn read(bytes: &[u8]) -> Result<Array<'_>, String> {
    let (header, data) = split(bytes).ok_or("is cut short within its header")?;
    let header = String::from_utf8_lossy(header).replace('"', "'");
    let value = |key: &str| Some(header.split_once(key)?.1.split_once(':')?.1.trim_start());
    let between =
        |key, open: char, close: &str| Some(value(key)?.strip_prefix(open)?.split_once(close)?.0);
    let records = between("'descr'", '[', ")]");
    let fields = match (records, between("'descr'", '\'', "'")) {
        (Some(records), _) => {
            fields(records).ok_or("has fields that are not plain numbers or text")?
        }
        (_, Some("|O")) => {
            let advice = "save a file for each unit, or an array of times and one of units";
            return Err(format!("holds Python objects, which only Python can read; {advice}"));
        }
        (_, descr) => {
            let dtype = descr.and_then(Dtype::new).filter(|dtype| dtype.is_number());
            vec![(String::new(), dtype.ok_or("holds neither integers nor floating-point numbers")?)]
        }
    };
    let (rows, columns) = match between("'shape'", '(', ")").and_then(sizes).as_deref() {
        Some(&[rows] | &[rows, 1] | &[1, rows]) => (rows, 1),
        Some(&[rows, columns]) if records.is_none() => (rows, columns),
        _ => {
            return Err(
                "is neither a column nor a table; give one value or row for each spike".into()
            );
        }
    };
    let size: u64 = fields.iter().map(|(_, dtype)| dtype.width as u64).sum();
    let (length, held) = (rows.saturating_mul(columns), data.len() as u64 / size);
    if length != held {
        return Err(format!("should hold {length} values, but holds {held}"));
    }
    let [rows, columns] = [rows, columns].map(|count| count.min(length) as usize);
    let by_column = value("'fortran_order'").is_some_and(|order| order.starts_with("True"));
    Ok(Array { fields, has_records: records.is_some(), rows, columns, by_column, data })
}

/// Reads `('unit', '<i4'), ('wave', '<f4', (32,)`. A field of many values is not read.
fn fields(list: &str) -> Option<Vec<(String, Dtype)>> {
    let field = |text: &str| {
        let [name, _, descr, shape] = text.split('\'').collect::<Vec<_>>()[..] else { return None };
        let dtype = Dtype::new(descr)?;
        let count = sizes(shape)?.into_iter().try_fold(1, u64::checked_mul)?;
        let width =
            u16::try_from(count.checked_mul(dtype.width as u64)?).ok().filter(|&w| w > 0)?;
        let kind = if count == 1 { dtype.kind } else { b'V' };
        Some((name.into(), Dtype { kind, width: width.into(), ..dtype }))
    };
    list.strip_prefix("('")?.split("('").map(field).collect()
}

/// Python 2 marked its long integers with an L.
fn sizes(shape: &str) -> Option<Vec<u64>> {
    let sizes = shape.split([',', '(', ')', ' ', 'L']).filter(|size| !size.is_empty());
    sizes.map(|size| size.parse().ok()).collect()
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
