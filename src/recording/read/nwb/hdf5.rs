//! Groups and arrays of an HDF5 file, with every declared size checked before it is allocated.
//! Errors are clauses that follow the name of what was being read.

use std::collections::HashMap;

use hdf5_pure::{
    AttrValue, ChunkCacheConfig, DType, Dataset, Datatype, Error, File, FileAccessProperties,
    FormatError, Layout, Object, Source, VlenStringReadOptions,
};

use super::source::{ByteRanges, Guarded};
use crate::recording::read::columns::Values;
use crate::text::format::shorten;

pub const MAGIC: &[u8] = b"\x89HDF";
/// The most bytes of one column that is read whole, and of its text.
const MAX_COLUMN_BYTES: u64 = 64_000_000;
/// A chunk is unpacked whole.
const MAX_CHUNK_BYTES: u64 = 256_000_000;
/// Deflate, shuffle, Fletcher-32, scale-offset and LZF.
const FILTERS: [u16; 5] = [1, 2, 3, 6, 32000];
const OTHER_FILTERS: [(u16, &str); 6] = [
    (4, "SZIP"),
    (307, "bzip2"),
    (32001, "Blosc"),
    (32004, "LZ4"),
    (32015, "Zstandard"),
    (32026, "Blosc 2"),
];
/// What the metadata of a row's text or reference may take to read.
const BYTES_PER_OBJECT: u64 = 1024;

#[derive(Clone)]
pub struct Group {
    group: hdf5_pure::Group,
    source: Guarded,
}

pub struct Array {
    dataset: Dataset,
    source: Guarded,
    pub shape: Vec<u64>,
    kind: DType,
    element_bytes: u64,
}

/// The root of a file.
pub fn open(file: Box<dyn ByteRanges>) -> Result<Group, String> {
    let source = Guarded::new(file);
    let size = source.len();
    // Windows of spikes that share a chunk should not each unpack it.
    let cache = ChunkCacheConfig::new().with_max_bytes(MAX_CHUNK_BYTES as usize).with_max_slots(1);
    let access = FileAccessProperties::new().with_chunk_cache(cache);
    let cut_short = |rest: &str| format!("is cut short: it has {size} bytes{rest}; copy it again");
    let file = File::from_source_with_options(source.clone(), access).map_err(|error| match error {
        _ if size == 0 => "is empty".into(),
        Error::Format(FormatError::SignatureNotFound) => {
            "is not an HDF5 file, as NWB files are; if it stands in for a download, fetch that".into()
        }
        Error::FileMarkedInUse(_) => {
            "is being written, or was never closed; if its writer has ended, run h5clear -s on it".into()
        }
        _ if size < 128 => cut_short(""),
        error => explain(error),
    })?;
    match file.superblock().eof_address {
        whole if whole > size => Err(cut_short(&format!(" of {whole}"))),
        _ => Ok(Group { group: file.root(), source }),
    }
}

fn explain(error: Error) -> String {
    use FormatError::*;
    match error {
        Error::Format(Source(why)) => format!("cannot be read: {why}"),
        Error::Format(UnsupportedVirtualLayout | UnsupportedExternalStorage) => {
            "is stored in other files; export it with its links resolved".into()
        }
        Error::Format(VariableLengthByteLimitExceeded { .. }) => too_large(),
        Error::Format(InvalidLayoutVersion(5)) => {
            "is in the newest layout of HDF5 2, which cannot be read here; write it without libver=\"latest\"".into()
        }
        Error::Format(NestingDepthExceeded) => "is damaged: its structure has no end".into(),
        Error::Format(OffsetOverflow { .. }) => "is damaged: it points outside the file".into(),
        Error::Format(why) => format!("is damaged ({})", shorten(&why.to_string())),
        other => format!("is damaged ({})", shorten(&other.to_string())),
    }
}

fn too_large() -> String {
    format!("is larger than the limit of {} MB for a column", MAX_COLUMN_BYTES / 1_000_000)
}

fn if_present<T>(found: Result<T, Error>) -> Result<Option<T>, String> {
    match found {
        Ok(found) => Ok(Some(found)),
        Err(Error::Format(FormatError::PathNotFound(_))) => Ok(None),
        Err(Error::NotAGroup(_) | Error::NotADataset(_)) => Ok(None),
        Err(error) => Err(explain(error)),
    }
}

/// The attributes that are text.
#[derive(Clone, Default)]
pub struct Attributes(HashMap<String, AttrValue>);

impl Attributes {
    pub fn text(&self, name: &str) -> &str {
        self.0.get(name).and_then(AttrValue::as_str).unwrap_or_default()
    }

    pub fn list(&self, name: &str) -> &[String] {
        self.0.get(name).and_then(AttrValue::as_strings).unwrap_or_default()
    }
}

impl Group {
    fn step(&self) -> &hdf5_pure::Group {
        self.source.allow(0);
        &self.group
    }

    pub fn group(&self, path: &str) -> Result<Option<Self>, String> {
        let group = if_present(self.step().group(path))?;
        Ok(group.map(|group| Self { group, source: self.source.clone() }))
    }

    /// In the order of their names.
    pub fn groups(&self) -> Result<Vec<(String, Self)>, String> {
        let own = |(name, group)| (name, Self { group, source: self.source.clone() });
        let mut all: Vec<(String, Self)> =
            self.step().iter_groups().map_err(explain)?.map(own).collect();
        all.sort_by(|a, b| a.0.cmp(&b.0));
        Ok(all)
    }

    pub fn attributes(&self) -> Result<Attributes, String> {
        self.step().attrs().map(Attributes).map_err(explain)
    }

    pub fn array(&self, name: &str) -> Result<Option<Array>, String> {
        let array = |dataset: Dataset| {
            let (shape, kind) = (dataset.shape()?, dataset.dtype()?);
            let element_bytes = dataset.element_size()?;
            Ok(Array { dataset, source: self.source.clone(), shape, kind, element_bytes })
        };
        if_present(self.step().dataset(name).and_then(array))
    }
}

impl Array {
    pub fn rows(&self) -> u64 {
        self.shape.first().copied().unwrap_or(1)
    }

    pub fn elements(&self) -> u64 {
        product(&self.shape)
    }

    pub fn is_single_precision(&self) -> bool {
        self.kind == DType::F32
    }

    pub fn is_numbers(&self) -> bool {
        use DType::*;
        matches!(self.kind, F32 | F64 | I8 | I16 | I32 | I64 | U8 | U16 | U32 | U64)
    }

    /// Booleans are text too.
    pub fn is_text(&self) -> bool {
        matches!(self.kind, DType::String | DType::VariableLengthString | DType::Enum(_))
    }

    /// Starts the reading of so many elements, if they can be read.
    fn step(&self, elements: u64) -> Result<&Dataset, String> {
        let bytes = elements.saturating_mul(self.element_bytes.max(8));
        if bytes > MAX_COLUMN_BYTES {
            return Err(too_large());
        }
        self.source.allow(0);
        if let Some(id) = self.dataset.filters().into_iter().find(|id| !FILTERS.contains(id)) {
            let known = OTHER_FILTERS.iter().find(|(own, _)| *own == id);
            let name = known.map_or(format!("the HDF5 filter {id}"), |(_, name)| (*name).into());
            return Err(format!(
                "is compressed with {name}, which cannot be read here; save it with gzip, as h5repack -f GZIP=4 does"
            ));
        }
        let chunk = self.dataset.chunk_shape().map_err(explain)?.map_or(0, |shape| product(&shape));
        let chunk_bytes = chunk.saturating_mul(self.element_bytes);
        if chunk_bytes > MAX_CHUNK_BYTES {
            let limit = MAX_CHUNK_BYTES / 1_000_000;
            return Err(format!("is stored in chunks larger than the limit of {limit} MB"));
        }
        let objects = if self.is_numbers() { 0 } else { elements * BYTES_PER_OBJECT };
        self.source.allow(16 * bytes + 2 * chunk_bytes + objects);
        Ok(&self.dataset)
    }

    /// Refuses a list that was declared and never filled, which HDF5 would read as zeros.
    pub fn check_written(&self) -> Result<(), String> {
        let dataset = self.step(0)?;
        let is_written = match dataset.layout().map_err(explain)? {
            Layout::Contiguous { address, size } => address.is_some() && size <= self.source.len(),
            Layout::Chunked { chunk_shape, .. } => {
                let chunks = dataset.chunks().map_err(explain)?.len() as u64;
                chunks.saturating_mul(product(&chunk_shape)) >= self.elements()
            }
            _ => true,
        };
        match is_written || self.elements() == 0 {
            true => Ok(()),
            false => Err(format!("declares {} values, but does not hold them", self.elements())),
        }
    }

    /// The numbers in some rows of a list.
    pub fn window(&self, start: u64, rows: u64) -> Result<Vec<f64>, String> {
        let numbers = self.step(rows)?.read_f64_rows(start, rows).map_err(explain)?;
        whole(numbers, rows)
    }

    pub fn numbers(&self) -> Result<Vec<f64>, String> {
        if !self.is_numbers() {
            return Err("holds no numbers".into());
        }
        whole(self.step(self.elements())?.read_f64().map_err(explain)?, self.elements())
    }

    pub fn integers(&self) -> Result<Vec<i64>, String> {
        whole(self.step(self.elements())?.read_i64().map_err(explain)?, self.elements())
    }

    pub fn texts(&self) -> Result<Vec<String>, String> {
        let dataset = self.step(self.elements())?;
        let texts = match dataset.datatype().map_err(explain)? {
            Datatype::Enumeration { members, .. } => dataset.read_raw().map(|raw| {
                let name = |value: &[u8]| match members.iter().find(|own| own.value == value) {
                    Some(own) if ["TRUE", "FALSE"].contains(&&*own.name) => own.name.to_lowercase(),
                    own => own.map_or(String::new(), |own| shorten(&own.name)),
                };
                raw.chunks(self.element_bytes.max(1) as usize).map(name).collect()
            }),
            _ if self.kind == DType::String => dataset.read_string(),
            _ => dataset.read_vlen_strings(
                VlenStringReadOptions::new().with_max_payload_bytes(MAX_COLUMN_BYTES as usize),
            ),
        };
        let trimmed = |text: String| text.trim_matches([' ', '\0', '\t', '\r', '\n']).into();
        whole(texts.map_err(explain)?.into_iter().map(trimmed).collect(), self.elements())
    }

    pub fn values(&self) -> Result<Values, String> {
        match () {
            _ if self.is_text() => self.texts().map(Values::Text),
            _ if self.is_numbers() => self.numbers().map(Values::Numbers),
            _ => Err("holds neither numbers nor text".into()),
        }
    }

    /// The attributes of the groups that it refers to.
    pub fn targets(&self) -> Result<Vec<Attributes>, String> {
        let objects = self.step(8 * self.elements().min(MAX_COLUMN_BYTES))?.dereference();
        let attributes = |object| match object {
            Object::Group(group) => Group { group, source: self.source.clone() }.attributes(),
            _ => Ok(Attributes::default()),
        };
        objects.map_err(explain)?.into_iter().map(attributes).collect()
    }
}

fn product(shape: &[u64]) -> u64 {
    shape.iter().fold(1, |all, &length| all.saturating_mul(length))
}

fn whole<T>(values: Vec<T>, expected: u64) -> Result<Vec<T>, String> {
    let is_whole = values.len() as u64 == expected;
    is_whole.then_some(values).ok_or_else(|| "is damaged: it does not hold what it declares".into())
}
