//! A file that gets its name only when it is whole, so that a kill or a full disk cannot leave a
//! short one that looks complete.

use std::fs::{self, File};
use std::io::{self, Write};
use std::path::{Path, PathBuf};

/// Dropping it removes what was written.
pub struct PartialFile {
    /// `None` once it is closed.
    file: Option<File>,
    /// `None` once the file is no longer ours to remove.
    path: Option<PathBuf>,
}

impl PartialFile {
    /// Fails if `path` exists.
    pub fn create(path: PathBuf) -> io::Result<Self> {
        Ok(Self { file: Some(File::create_new(&path)?), path: Some(path) })
    }

    pub fn append(&mut self, text: &str) -> io::Result<()> {
        self.file
            .as_ref()
            .ok_or_else(|| io::Error::other("it is closed"))?
            .write_all(text.as_bytes())
    }

    /// A network disk may tell only now that it is full.
    pub fn close(&mut self) -> io::Result<()> {
        self.file.take().map_or(Ok(()), |file| file.sync_data())
    }

    pub fn rename(mut self, target: &Path) -> io::Result<()> {
        self.close()?;
        self.path.iter().try_for_each(|path| fs::rename(path, target))?;
        self.path = None;
        Ok(())
    }

    /// Leaves the file under its temporary name.
    pub fn keep(mut self) {
        self.path = None;
    }
}

impl Drop for PartialFile {
    fn drop(&mut self) {
        self.file = None;
        if let Some(path) = &self.path {
            _ = fs::remove_file(path);
        }
    }
}
