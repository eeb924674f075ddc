//! Finds the files that `covary analyze` is given, in folders too, and hands them to the reader.

use std::collections::HashSet;
use std::fs::File;
use std::io::{Read, Seek, SeekFrom};
use std::path::{Path, PathBuf};

use crate::experiment::Error;
use crate::recording::read::{
    self, ByteRanges, Entry, MAX_DEPTH, MAX_FILES, Reader, Reading, Refusal,
};

const STANDARD_INPUT: &str = "-";

/// `tables` name the trials and the epochs: files, or else tables within the recording.
pub fn read(mut reader: Reader, given: &[PathBuf], tables: &[&str]) -> Result<Reading, Refusal> {
    // A table that is also named among the spikes, or lies in their folder, is none of them.
    let mut seen = add_tables(&mut reader, tables)?;
    let mut found = Vec::new();
    for path in given {
        let before = found.len();
        gather(path, 0, &mut found)?;
        if found.len() == before && before <= MAX_FILES {
            return Err(read::without_spikes(&path.display().to_string()).into());
        }
    }
    // A file may be named twice, or be named and lie in a folder that is.
    let named: HashSet<String> = found
        .iter()
        .filter(|(_, entry)| entry.depth == 0)
        .map(|(_, entry)| entry.path.clone())
        .collect();
    found.retain(|(_, entry)| {
        (entry.depth == 0 || !named.contains(&entry.path)) && seen.insert(entry.path.clone())
    });
    let (paths, entries): (Vec<PathBuf>, Vec<Entry>) = found.into_iter().unzip();
    for place in reader.choose(&entries)? {
        let path = &paths[place];
        // A pipe cannot be read in ranges, whatever its name.
        if read::is_read_in_ranges(&entries[place].path) && path.is_file() {
            let file = File::open(path).map_err(|error| unreadable(path, &error))?;
            reader.add_ranges(place, Box::new(OnDisk { file, size: entries[place].bytes as u64 }));
            continue;
        }
        let bytes = content(path, reader.room() + 1).map_err(|error| unreadable(path, &error))?;
        reader.add(place, &bytes)?;
    }
    reader.finish()
}

/// Adds those of the `tables` that are files, and returns their full names.
pub fn add_tables(reader: &mut Reader, tables: &[&str]) -> Result<HashSet<String>, Refusal> {
    let mut seen = HashSet::new();
    for &name in tables {
        let path = Path::new(name);
        if path.exists() && !path.is_dir() {
            if read::is_read_in_ranges(name) {
                let message = "is not CSV or TSV; give an NWB file as the recording, and name its table, as in --trials trials";
                return Err(Error::new(name, message).into());
            }
            let bytes =
                content(path, reader.room() + 1).map_err(|error| unreadable(path, &error))?;
            reader.add_events(name, &bytes)?;
            seen.insert(full_name(path, 0));
        }
    }
    Ok(seen)
}

struct OnDisk {
    file: File,
    size: u64,
}

impl ByteRanges for OnDisk {
    fn size(&self) -> u64 {
        self.size
    }

    fn read(&self, offset: u64, buffer: &mut [u8]) -> Result<(), String> {
        let mut file = &self.file;
        let outcome = file.seek(SeekFrom::Start(offset)).and_then(|_| file.read_exact(buffer));
        outcome.map_err(|error| error.to_string())
    }
}

/// Adds a file, or what a folder holds that is not hidden.
fn gather(path: &Path, depth: usize, found: &mut Vec<(PathBuf, Entry)>) -> Result<(), Error> {
    if !path.is_dir() {
        let bytes = match path.metadata() {
            Ok(file) => file.len() as f64,
            Err(error) if depth == 0 && path != Path::new(STANDARD_INPUT) => {
                return Err(unreadable(path, &error));
            }
            Err(_) => 0.0,
        };
        found.push((path.into(), Entry { path: full_name(path, depth), depth, bytes }));
    } else if depth < MAX_DEPTH && found.len() <= MAX_FILES {
        let inside = path.read_dir().and_then(|all| all.map(|entry| Ok(entry?.path())).collect());
        let mut inside: Vec<PathBuf> = match inside {
            Err(_) if depth > 0 => Vec::new(),
            inside => inside.map_err(|error| unreadable(path, &error))?,
        };
        inside.retain(|path| {
            path.file_name().is_some_and(|name| !name.as_encoded_bytes().starts_with(b"."))
        });
        inside.sort();
        inside.iter().try_for_each(|path| gather(path, depth + 1, found))?;
    }
    Ok(())
}

/// The same however the folder is spelled. Links within it keep their names, which say what they hold.
fn full_name(path: &Path, depth: usize) -> String {
    let folder = path.ancestors().nth(depth.max(1)).unwrap_or(Path::new(""));
    let within = path.strip_prefix(folder).unwrap_or(path);
    let full = Path::new(".")
        .join(folder)
        .canonicalize()
        .map_or(path.into(), |folder| folder.join(within));
    full.iter().map(|part| part.to_string_lossy()).collect::<Vec<_>>().join("/")
}

fn unreadable(path: &Path, error: &std::io::Error) -> Error {
    Error::new(path.display().to_string(), format!("cannot be read: {error}"))
}

fn content(path: &Path, limit: u64) -> std::io::Result<Vec<u8>> {
    let mut bytes =
        Vec::with_capacity(path.metadata().map_or(0, |file| file.len().min(limit) as usize));
    let source: Box<dyn Read> = if path == Path::new(STANDARD_INPUT) {
        Box::new(std::io::stdin())
    } else {
        Box::new(File::open(path)?)
    };
    source.take(limit).read_to_end(&mut bytes)?;
    Ok(bytes)
}
