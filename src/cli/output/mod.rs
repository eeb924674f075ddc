//! Standard output, standard error and files.

mod folder;
mod manifest;
mod partial;
mod spikes;

use std::fmt::Display;
use std::io::{ErrorKind, Write};
use std::path::Path;

pub use folder::{Folder, stem};
use serde::Serialize;
pub use spikes::SpikeFile;

use crate::experiment::Error;

/// A reader that has seen enough, such as `head`, is no error.
pub fn print(text: &str) -> Result<(), Error> {
    let mut stdout = std::io::stdout().lock();
    match stdout.write_all(text.as_bytes()).and_then(|()| stdout.flush()) {
        Err(error) if error.kind() != ErrorKind::BrokenPipe => {
            Err(unwritable(Path::new("standard output"), &error))
        }
        _ => Ok(()),
    }
}

/// A line on standard error. `eprintln!` would panic if that is full.
pub fn eprint(line: impl Display) {
    // There is nowhere left to report a failure.
    _ = writeln!(std::io::stderr(), "{line}");
}

pub fn json(value: &impl Serialize) -> Result<String, Error> {
    let text =
        serde_json::to_string(value).map_err(|error| Error::new("json", error.to_string()))?;
    Ok(text + "\n")
}

pub fn unwritable(path: &Path, error: &std::io::Error) -> Error {
    Error::new(path.display().to_string(), format!("cannot be written: {error}"))
}
