//! Which files of a folder Covary wrote, and whether they have changed since.

use std::collections::BTreeMap;
use std::fs::{self, File};
use std::io::{BufReader, Read};
use std::path::Path;

use serde::{Deserialize, Serialize};

pub const FILE_NAME: &str = ".covary-manifest.json";

/// By file name.
#[derive(Default, Deserialize, Serialize)]
pub struct Manifest(BTreeMap<String, Entry>);

#[derive(Deserialize, Serialize)]
struct Entry {
    /// The first of the files that were written together, such as `report.json`.
    set: String,
    checksum: String,
}

impl Manifest {
    /// One that is missing or damaged lists nothing, so nothing is deleted on its word.
    pub fn read(folder: &Path) -> Self {
        let text = fs::read(folder.join(FILE_NAME)).unwrap_or_default();
        serde_json::from_slice(&text).unwrap_or_default()
    }

    pub fn insert(&mut self, name: &str, set: &str, content: &str) {
        self.0.insert(name.into(), Entry { set: set.into(), checksum: checksum(content.bytes()) });
    }

    pub fn remove_set(&mut self, set: &str) {
        self.0.retain(|_, entry| entry.set != set);
    }

    pub fn set_of(&self, name: &str) -> Option<&str> {
        self.0.get(name).map(|entry| entry.set.as_str())
    }

    /// Whether the file is as Covary left it. Making it read-only, or a link, is a change too.
    pub fn is_unchanged(&self, folder: &Path, name: &str) -> bool {
        let Some(entry) = self.0.get(name) else { return false };
        let path = folder.join(name);
        let plain = |found: fs::Metadata| found.is_file() && !found.permissions().readonly();
        let bytes = |file| BufReader::new(file).bytes().map_while(Result::ok);
        path.symlink_metadata().is_ok_and(plain)
            && File::open(path).is_ok_and(|file| checksum(bytes(file)) == entry.checksum)
    }
}

/// FNV-1a of 64 bits. The standard library's hash may change from one release to the next.
fn checksum(bytes: impl Iterator<Item = u8>) -> String {
    let step = |hash: u64, byte| (hash ^ u64::from(byte)).wrapping_mul(0x100_0000_01b3);
    format!("{:016x}", bytes.fold(0xcbf2_9ce4_8422_2325, step))
}

/// Whether this looks like one of a figure's two files, from a release that kept no manifest.
/// Those of a run hold its link, and those of an analysis have none.
pub fn is_unlisted_figure(path: &Path, with_link: bool) -> bool {
    let text = || {
        let paired = ["svg", "csv"].iter().all(|end| path.with_extension(end).is_file());
        paired.then(|| fs::read_to_string(path).ok()).flatten().unwrap_or_default()
    };
    match path.extension().and_then(|end| end.to_str()) {
        Some("svg") => {
            let text = text();
            text.starts_with("<svg xmlns=\"http://www.w3.org/2000/svg\" role=\"img\" width=")
                && text.ends_with("</g>\n</g>\n</svg>\n")
                && text.contains("<metadata><source ") == with_link
        }
        Some("csv") => {
            let text = text();
            let header = text.lines().nth(with_link.into()).unwrap_or_default();
            text.starts_with("# #v1.") == with_link && header.starts_with("series,mark,")
        }
        _ => false,
    }
}
