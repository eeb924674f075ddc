//! A file that is read in ranges, and a guard between it and the HDF5 library.

use std::collections::HashMap;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use hdf5_pure::{FormatError, Source};

/// HDF5 is parsed a few bytes at a time, and in a browser each read takes a round trip.
const BLOCK_BYTES: usize = 1 << 16;
const MAX_BLOCKS: usize = 256;
/// What one step may read besides its data. A damaged file can lead the parser round in a circle.
const METADATA_BYTES: u64 = 64_000_000;
/// What a read counts as, beyond its length.
const BYTES_PER_READ: u64 = 64;

/// A file of which only parts are read.
pub trait ByteRanges: Send + Sync + 'static {
    fn size(&self) -> u64;

    /// Fills the buffer with the bytes from `offset` on, which lie within the file.
    fn read(&self, offset: u64, buffer: &mut [u8]) -> Result<(), String>;
}

impl ByteRanges for Vec<u8> {
    fn size(&self) -> u64 {
        self.len() as u64
    }

    fn read(&self, offset: u64, buffer: &mut [u8]) -> Result<(), String> {
        buffer.copy_from_slice(&self[offset as usize..][..buffer.len()]);
        Ok(())
    }
}

/// Caches small reads, and ends a step that reads far more than it should.
#[derive(Clone)]
pub struct Guarded {
    file: Arc<dyn ByteRanges>,
    state: Arc<Mutex<State>>,
}

struct State {
    blocks: HashMap<u64, Vec<u8>>,
    allowance: u64,
}

impl Guarded {
    pub fn new(file: Box<dyn ByteRanges>) -> Self {
        let state = State { blocks: HashMap::new(), allowance: METADATA_BYTES };
        Self { file: file.into(), state: Arc::new(Mutex::new(state)) }
    }

    /// Starts a step that reads so many bytes of data.
    pub fn allow(&self, bytes: u64) {
        self.state().allowance = METADATA_BYTES.saturating_add(bytes);
    }

    fn state(&self) -> MutexGuard<'_, State> {
        self.state.lock().unwrap_or_else(PoisonError::into_inner)
    }

    fn check(&self, offset: u64, length: usize) -> Result<(), FormatError> {
        if offset.checked_add(length as u64).is_none_or(|end| end > self.len()) {
            return Err(FormatError::OffsetOverflow { offset, length: length as u64 });
        }
        match self.state().allowance >= length as u64 + BYTES_PER_READ {
            true => Ok(()),
            false => Err(FormatError::NestingDepthExceeded),
        }
    }
}

impl Source for Guarded {
    fn len(&self) -> u64 {
        self.file.size()
    }

    fn read_at(&self, mut offset: u64, mut buffer: &mut [u8]) -> Result<(), FormatError> {
        self.check(offset, buffer.len())?;
        let State { blocks, allowance } = &mut *self.state();
        *allowance -= buffer.len() as u64 + BYTES_PER_READ;
        if buffer.len() >= BLOCK_BYTES {
            return self.file.read(offset, buffer).map_err(FormatError::Source);
        }
        while !buffer.is_empty() {
            let within = (offset % BLOCK_BYTES as u64) as usize;
            let start = offset - within as u64;
            if !blocks.contains_key(&start) {
                if blocks.len() == MAX_BLOCKS {
                    blocks.clear();
                }
                let mut block = vec![0; (self.len() - start).min(BLOCK_BYTES as u64) as usize];
                self.file.read(start, &mut block).map_err(FormatError::Source)?;
                blocks.insert(start, block);
            }
            let (now, later) = buffer.split_at_mut(buffer.len().min(BLOCK_BYTES - within));
            now.copy_from_slice(&blocks[&start][within..within + now.len()]);
            (offset, buffer) = (offset + now.len() as u64, later);
        }
        Ok(())
    }

    /// A wrong length must be refused before there is a buffer for it.
    fn read_exact_at(&self, offset: u64, length: usize) -> Result<Vec<u8>, FormatError> {
        self.check(offset, length)?;
        let mut bytes = vec![0; length];
        self.read_at(offset, &mut bytes)?;
        Ok(bytes)
    }
}
