//! The file of `--spikes`. Spikes go to disk as they come, so a long run needs no more memory.

use std::fs::{self, File};
use std::io::{self, Read, Write};
use std::path::{Path, PathBuf};

use super::partial::PartialFile;
use super::{eprint, unwritable};
use crate::experiment::Error;
use crate::recording::write;

/// It is called `FILE.partial` until the trial has ended.
pub struct SpikeFile {
    path: PathBuf,
    sink: Sink,
}

enum Sink {
    File(PartialFile),
    /// A pipe or a device, which cannot be renamed.
    Stream(File),
}

impl SpikeFile {
    pub fn create(path: &Path) -> Result<Self, Error> {
        let mut spikes = Self::open(path).map_err(|error| unwritable(path, &error))?;
        spikes.write(write::HEADER)?;
        Ok(spikes)
    }

    fn open(path: &Path) -> io::Result<Self> {
        if is_stream(path) {
            return Ok(Self { path: path.into(), sink: Sink::Stream(File::create(path)?) });
        }
        if path.exists() {
            // Renaming would replace even a file that its owner has made read-only.
            File::options().append(true).open(path)?;
        }
        let path = if path.is_symlink() { fs::canonicalize(path)? } else { path.into() };
        let partial = partial_path(&path);
        if is_left_over(&partial) {
            fs::remove_file(&partial)?;
        } else if partial.exists() {
            return Err(io::Error::other(format!("{} is in the way", partial.display())));
        }
        Ok(Self { path, sink: Sink::File(PartialFile::create(partial)?) })
    }

    pub fn append(&mut self, spikes: &[(u32, f64)]) -> Result<(), Error> {
        self.write(&write::rows(spikes))
    }

    fn write(&mut self, text: &str) -> Result<(), Error> {
        match &mut self.sink {
            Sink::File(file) => file.append(text),
            Sink::Stream(stream) => stream.write_all(text.as_bytes()),
        }
        .map_err(|error| unwritable(&self.path, &error))
    }

    /// The trial has ended.
    pub fn finish(self) -> Result<(), Error> {
        let Sink::File(file) = self.sink else { return Ok(()) };
        file.rename(&self.path).map_err(|error| unwritable(&self.path, &error))
    }

    /// The trial was cut short: says so in the file, and keeps it from the name that was asked for.
    pub fn abandon(mut self) {
        _ = self.write("# incomplete: the run was stopped before this trial ended\n");
        let Sink::File(file) = self.sink else { return };
        file.keep();
        eprint(format!("Note: the spikes so far are in {}.", partial_path(&self.path).display()));
        if self.path.exists() {
            eprint(format!("Note: {} is still the earlier file.", self.path.display()));
        }
    }
}

/// `/dev/stdout` is a stream even when the shell has sent it to a file.
fn is_stream(path: &Path) -> bool {
    let descriptor = path.is_symlink() && (path.starts_with("/dev") || path.starts_with("/proc"));
    descriptor || path.metadata().is_ok_and(|found| !found.is_file())
}

fn partial_path(path: &Path) -> PathBuf {
    path.with_added_extension("partial")
}

/// Whether a run that was stopped left this file.
fn is_left_over(path: &Path) -> bool {
    const SIGNATURE: &[u8] = b"# Covary version";
    let mut start = Vec::new();
    let read = |file: File| file.take(SIGNATURE.len() as u64).read_to_end(&mut start);
    path.is_file() && File::open(path).and_then(read).is_ok() && SIGNATURE.starts_with(&start)
}
