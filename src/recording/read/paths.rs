//! The files that a user gives, and short names for them. Parts of a path are joined by `/`.

use std::collections::HashMap;

use serde::Deserialize;

use crate::numerics::sort::CompactSort;
use crate::text::format::shorten;

/// A file that was given, or that lies in a folder that was.
#[derive(Clone, Debug, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS), ts(rename = "FileEntry"))]
pub struct Entry {
    pub path: String,
    /// 0 if it was itself given, 1 if its folder was, 2 if the folder around that, and so on.
    pub depth: usize,
    pub bytes: f64,
}

#[derive(Clone, Debug)]
pub struct File {
    pub path: String,
    /// For messages: the end of the path, as much as tells it from the other files.
    pub name: String,
}

impl File {
    pub fn all(entries: &[Entry]) -> Vec<Self> {
        let paths: Vec<&str> = entries.iter().map(|entry| &*entry.path).collect();
        let names = paths.iter().map(|path| last_part(path));
        let mut alike: HashMap<&str, Vec<usize>> = HashMap::new();
        names.zip(0..).for_each(|(name, place)| alike.entry(name).or_default().push(place));
        let mut names = vec![String::new(); paths.len()];
        for places in alike.into_values() {
            let same: Vec<&str> = places.iter().map(|&place| paths[place]).collect();
            for (&place, parts) in places.iter().zip(without_common_start(&same)) {
                names[place] = shorten(&parts.join("/"));
            }
        }
        paths.into_iter().zip(names).map(|(path, name)| Self { path: path.into(), name }).collect()
    }

    pub fn folder(&self) -> &str {
        folder(&self.path)
    }

    /// The file's own name in lower case, as it is once unpacked.
    pub fn base(&self) -> String {
        let name = last_part(&self.path).to_lowercase();
        name.strip_suffix(".gz").unwrap_or(&name).into()
    }
}

pub fn folder(path: &str) -> &str {
    path.rsplit_once('/').map_or("", |(folder, _)| folder)
}

pub fn last_part(path: &str) -> &str {
    path.rsplit('/').next().unwrap_or(path)
}

fn without_common_start<'a>(paths: &[&'a str]) -> Vec<Vec<&'a str>> {
    let mut parts: Vec<Vec<&str>> = paths.iter().map(|path| path.split('/').collect()).collect();
    let shared = |k: &usize| parts.iter().all(|p| p.len() > k + 1 && p[*k] == parts[0][*k]);
    let common = (0..parts.first().map_or(0, Vec::len)).take_while(shared).count();
    parts.iter_mut().for_each(|parts| drop(parts.drain(..common)));
    parts
}

/// What tells the paths apart: `imec0` and `imec1` of `day/imec0/sorted` and `day/imec1/sorted`,
/// or `a` and `b` of `a.txt` and `b.txt`. No two are the same.
pub fn distinctions(paths: &[&str]) -> Vec<String> {
    let mut parts = without_common_start(paths);
    while !parts.is_empty() && parts.iter().all(|p| p.len() > 1 && p.last() == parts[0].last()) {
        parts.iter_mut().for_each(|parts| parts.truncate(parts.len() - 1));
    }
    let whole: Vec<String> = parts.iter().map(|parts| parts.join("/")).collect();
    let stems: Vec<String> = whole.iter().map(|path| without_ending(path).into()).collect();
    let numbered = || whole.iter().zip(1..).map(|(path, k)| format!("{path} ({k})")).collect();
    let all_differ = |names: &Vec<String>| {
        let mut names: Vec<&String> = names.iter().collect();
        names.compact_sort();
        names.windows(2).all(|two| two[0] != two[1])
    };
    [stems, whole.clone()].into_iter().find(all_differ).unwrap_or_else(numbered)
}

/// The number that ends `rat.res.1` is no ending.
fn without_ending(path: &str) -> &str {
    let path = path.strip_suffix(".gz").unwrap_or(path);
    let is_ending = |text: &str| text.len() <= 4 && text.bytes().all(|c| c.is_ascii_alphabetic());
    let split = path.rsplit_once('.').filter(|(stem, end)| !stem.is_empty() && is_ending(end));
    split.map_or(path, |(stem, _)| stem)
}
