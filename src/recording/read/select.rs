//! Which of the given files are read. A sorter's folder holds many, and some are huge.

use std::collections::{HashMap, HashSet};

use super::paths::{self, Entry, File};
use crate::experiment::Error;

/// The files of labels, the curated ones first.
pub const LABEL_FILES: [&str; 4] =
    ["cluster_group.tsv", "cluster_groups.csv", "cluster_info.tsv", "cluster_kslabel.tsv"];
/// The endings of what sorters leave beside their spikes.
const BY_PRODUCTS: [&str; 19] = [
    "npy", "npz", "bin", "cbin", "ch", "meta", "log", "mat", "json", "py", "pkl", "pqt", "png",
    "prb", "nrs", "fet", "spk", "eeg", "lfp",
];
/// Raw signals share NEST's ending `.dat`.
const RAW_NAMES: [&str; 5] = ["temp_wh", "continuous", "amplifier", "recording", "raw"];
const MIN_RAW_BYTES: f64 = 100e6;

/// What a file's name says that it holds. Of a folder, the first kind that it has is read.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Kind {
    PhyTimes,
    AlfTimes,
    KlustersTimes,
    Nest,
    Table,
    Nwb,
    PhyClusters,
    PhyTemplates,
    AlfClusters,
    KlustersClusters,
    Parameters,
    Labels,
    Other,
}

impl Kind {
    pub fn of(file: &File) -> Self {
        let base = file.base();
        let parts: Vec<&str> = base.split('.').collect();
        // ALF allows a namespace before a name, and an id after it.
        let is_alf = |object: &str| object == "spikes" || object.ends_with("_spikes");
        match parts[..] {
            ["spike_times", "npy"] => Self::PhyTimes,
            ["spike_clusters", "npy"] => Self::PhyClusters,
            ["spike_templates", "npy"] => Self::PhyTemplates,
            [object, "times", .., "npy"] if is_alf(object) => Self::AlfTimes,
            [object, "clusters", .., "npy"] if is_alf(object) => Self::AlfClusters,
            ["params", "py"] | [_, .., "xml"] => Self::Parameters,
            _ if LABEL_FILES.contains(&&*base) => Self::Labels,
            _ if ending(&base) == "res" => Self::KlustersTimes,
            _ if ending(&base) == "clu" => Self::KlustersClusters,
            [_, .., "nwb"] => Self::Nwb,
            [_, .., "dat" | "gdf"] => Self::Nest,
            [stem, .., "csv" | "tsv" | "txt" | "npy"] if stem != "readme" => Self::Table,
            _ => Self::Other,
        }
    }
}

/// The ending, before the number of a shank if there is one.
fn ending(base: &str) -> &str {
    let endings = base.split_once('.').map_or("", |(_, endings)| endings);
    endings.rsplit('.').find(|part| part.parse::<u32>().is_err()).unwrap_or_default()
}

/// The folder that was given for an entry.
fn root(entry: &Entry) -> &str {
    (0..entry.depth).fold(&entry.path, |path, _| paths::folder(path))
}

/// Whether each file is to be read.
pub fn wanted(entries: &[Entry], files: &[File]) -> Result<Vec<bool>, Error> {
    if let Some(entry) = entries.iter().find(|entry| is_in_zarr(entry)) {
        return Err(zarr(paths::last_part(root(entry))));
    }
    let kinds: Vec<Kind> = files.iter().map(Kind::of).collect();
    let present: HashSet<(&str, Kind)> =
        files.iter().map(File::folder).zip(kinds.clone()).collect();
    let has = |k: usize, kind| present.contains(&(files[k].folder(), kind));
    // The sorter whose spikes lie in the same folder as a file.
    let sorter = |k: usize| {
        let clusters = has(k, Kind::PhyClusters) || has(k, Kind::PhyTemplates);
        let phy = (clusters && has(k, Kind::PhyTimes)).then_some(Kind::PhyTimes);
        let alf = (has(k, Kind::AlfClusters) && has(k, Kind::AlfTimes)).then_some(Kind::AlfTimes);
        phy.or(alf).or(has(k, Kind::KlustersTimes).then_some(Kind::KlustersTimes))
    };
    let serves = |k: usize, sorter: Kind| match kinds[k] {
        Kind::Labels => sorter != Kind::KlustersTimes,
        Kind::Parameters => files[k].base().ends_with("xml") == (sorter == Kind::KlustersTimes),
        Kind::PhyClusters => sorter == Kind::PhyTimes,
        // Until Phy has been run, Kilosort's templates are the clusters.
        Kind::PhyTemplates => sorter == Kind::PhyTimes && !has(k, Kind::PhyClusters),
        Kind::AlfClusters => sorter == Kind::AlfTimes,
        Kind::KlustersClusters => sorter == Kind::KlustersTimes,
        kind => kind == sorter,
    };
    // Of each folder that was given: the best kind of file in it, and how deep that first lies.
    let mut best: HashMap<&str, (Kind, usize)> = HashMap::new();
    for (k, entry) in entries.iter().enumerate().filter(|(_, entry)| entry.depth > 0) {
        let own = (sorter(k).unwrap_or(kinds[k]), entry.depth);
        best.entry(root(entry)).and_modify(|best| *best = own.min(*best)).or_insert(own);
    }
    let named = (0..entries.len()).filter(|&k| entries[k].depth == 0 && kinds[k] < Kind::Nest);
    let named: HashSet<&str> = named.map(|k| files[k].folder()).collect();
    let is_wanted = |(k, entry): (usize, &Entry)| {
        if entry.depth == 0 {
            // All of a sorter's files may be named at once, by a pattern or in a file dialog.
            let is_by_product = || {
                named.contains(files[k].folder()) && is_by_product(&files[k].base(), entry.bytes)
            };
            return Ok(sorter(k).is_none_or(|sorter| serves(k, sorter) || !is_by_product()));
        }
        let (kind, depth) = best[root(entry)];
        if kind > Kind::Nwb {
            return Err(without_spikes(paths::last_part(root(entry))));
        }
        Ok(entry.depth == depth && sorter(k).is_none_or(|own| own == kind) && serves(k, kind))
    };
    entries.iter().enumerate().map(is_wanted).collect()
}

/// Whether a file is taken for HDF5 by its name, so that only ranges of it are read.
pub fn is_read_in_ranges(path: &str) -> bool {
    let path = path.to_lowercase();
    [".nwb", ".h5", ".hdf5"].iter().any(|ending| path.ends_with(ending))
}

/// Zarr keeps each array as a folder of numbered chunks.
fn is_in_zarr(entry: &Entry) -> bool {
    entry.depth > 0 && (is_zarr(root(entry)) || entry.path.ends_with("/units/spike_times/0"))
}

fn is_zarr(folder: &str) -> bool {
    folder.trim_end_matches('/').to_lowercase().ends_with(".zarr")
}

fn zarr(folder: &str) -> Error {
    Error::new(
        folder,
        "is a Zarr store, and NWB is read only as HDF5; export it with pynwb's NWBHDF5IO",
    )
}

pub fn without_spikes(folder: &str) -> Error {
    if is_zarr(folder) {
        return zarr(folder);
    }
    let known = ".dat, .gdf, .csv, .tsv, .txt, .npy, .res or .nwb";
    Error::new(folder, format!("holds no file of spikes ({known}); name the files themselves"))
}

fn is_by_product(base: &str, bytes: f64) -> bool {
    let ending = ending(base);
    let is_raw = || bytes > MIN_RAW_BYTES || RAW_NAMES.iter().any(|name| base.contains(name));
    BY_PRODUCTS.contains(&ending)
        || (base.starts_with("cluster_") && ending == "tsv")
        || base.starts_with("clusters.")
        || (ending == "dat" && is_raw())
}
