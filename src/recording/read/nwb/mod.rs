//! NWB 2 files (Rübel et al. 2022): the units table, and the tables of trials, epochs and other
//! intervals. Only those ranges of a file are read, so the signals beside them cost nothing.

mod dynamic_table;
mod facts;
mod hdf5;
mod intervals;
mod seconds;
mod source;
mod spikes;

use dynamic_table::DynamicTable;
use hdf5::Group;
pub use hdf5::MAGIC;
use seconds::Seconds;
pub use source::ByteRanges;

use super::limits::MAX_CELLS;
use super::options::Refusal;
use super::paths::File;
use super::phrase::{counted, list};
use super::sink::Sink;
use crate::experiment::Error;
use crate::text::format::shorten;

/// So many groups of the processing modules are looked at for tables.
const MAX_SEARCHED: usize = 2000;

pub fn read(file: &File, bytes: Box<dyn ByteRanges>, sink: &mut Sink) -> Result<(), Refusal> {
    let refuse = |why: String| Error::new(&file.name, why);
    let root = hdf5::open(bytes).map_err(refuse)?;
    let version = version(&root).map_err(refuse)?;
    let mut said = Vec::new();
    let processed = processed(&root).unwrap_or_else(|why| {
        said.push(format!("no tables are taken from its group processing, which {why}"));
        Vec::new()
    });
    let (path, units) = units(&root, &processed).map_err(refuse)?;
    let seconds = Seconds::new(&file.name, sink)?;
    let (facts, described) = facts::read(&root, &units, &seconds);
    said.extend(spikes::read(file, &units, facts, &seconds, sink)?);
    let first =
        format!("NWB {version}; units from the table {path}; times in {}", seconds.timing.words);
    let tables = tables(file, &root, processed, &seconds, sink);
    sink.say(file, [first].into_iter().chain(said).chain(described).chain(tables));
    Ok(())
}

fn version(root: &Group) -> Result<String, String> {
    let attributes = root.attributes()?;
    let version = attributes.text("nwb_version").trim_start_matches("NWB-");
    if !version.starts_with('1') && (!version.is_empty() || root.group("units")?.is_some()) {
        return Ok(if version.is_empty() { "without a version".into() } else { shorten(version) });
    }
    // The first format kept its version in an array.
    if version.starts_with('1')
        || root.array("nwb_version")?.or(root.array("neurodata_version")?).is_some()
    {
        return Err(
            "is NWB 1, and only NWB 2 is read; convert it, or export its spikes as CSV".into()
        );
    }
    Err("is HDF5 but not NWB; export its spikes as CSV or .npy, or convert it to NWB".into())
}

/// A group in a processing module.
struct Processed {
    path: String,
    kind: String,
    group: Group,
}

fn processed(root: &Group) -> Result<Vec<Processed>, String> {
    let mut found = Vec::new();
    for (module, inside) in groups_in(root, "processing")?.into_iter().take(MAX_SEARCHED) {
        for (name, group) in inside.groups()?.into_iter().take(MAX_SEARCHED - found.len()) {
            let kind = group.attributes()?.text("neurodata_type").into();
            found.push(Processed { path: format!("processing/{module}/{name}"), kind, group });
        }
    }
    Ok(found)
}

fn groups_in(root: &Group, path: &str) -> Result<Vec<(String, Group)>, String> {
    root.group(path)?.map_or(Ok(Vec::new()), |group| group.groups())
}

/// The file's own table of units or, failing that, the only one in its processing modules.
fn units(root: &Group, processed: &[Processed]) -> Result<(String, DynamicTable), String> {
    let others: Vec<&Processed> = processed.iter().filter(|own| own.kind == "Units").collect();
    let paths = || list(others.iter().map(|own| &own.path));
    let (path, group) = match (root.group("units")?, &others[..]) {
        (Some(group), []) => ("units".into(), group),
        (Some(group), _) => (format!("units (and not {})", paths()), group),
        (None, [only]) => (shorten(&only.path), only.group.clone()),
        (None, []) => {
            return Err(
                "has no units table: its spikes are not sorted yet, or are in another file".into(),
            );
        }
        (None, _) => {
            return Err(format!(
                "has no main units table, and several others: {}; copy one to /units",
                paths()
            ));
        }
    };
    let table = DynamicTable::new(group).map_err(|why| format!("has a units table that {why}"))?;
    if table.rows == 0 {
        return Err("has no units in its units table".into());
    }
    Ok((path, table))
}

/// Adds the tables of intervals and events to the sink, and returns clauses on them.
fn tables(
    file: &File,
    root: &Group,
    processed: Vec<Processed>,
    seconds: &Seconds,
    sink: &mut Sink,
) -> Vec<String> {
    let (mut groups, mut said) = (Vec::new(), Vec::new());
    for place in ["intervals", "events"] {
        match groups_in(root, place) {
            Ok(found) => groups
                .extend(found.into_iter().map(|(name, group)| (format!("{place}/{name}"), group))),
            Err(why) => {
                said.push(format!("no tables are taken from its group {place}, which {why}"))
            }
        }
    }
    let is_intervals = |own: &Processed| ["TimeIntervals", "EventsTable"].contains(&&*own.kind);
    groups.extend(processed.into_iter().filter(is_intervals).map(|own| (own.path, own.group)));
    // The tables that are asked for most go first, in case there is no room for all.
    groups.sort_by_key(|(path, _)| (path != "intervals/trials", path != "intervals/epochs"));
    let (mut room, mut names) = (MAX_CELLS, Vec::new());
    for (path, group) in groups {
        let longer = format!("{}/{path}", file.name);
        let is_free = |name: &&str| sink.tables.iter().all(|table| table.name != *name);
        let name =
            [super::paths::last_part(&path), &path].into_iter().find(is_free).unwrap_or(&longer);
        match intervals::read(name, group, seconds, &mut room) {
            Ok(table) => {
                names.push(format!("{name} ({})", counted(table.rows(), "row")));
                said.extend((name == "invalid_times" && table.rows() > 0).then(|| {
                    "its invalid_times are not left out; give epochs that avoid them (--epochs)"
                        .into()
                }));
                sink.tables.push(table);
            }
            Err(why) => {
                said.push(format!("the table {} is left out, since it {why}", shorten(name)))
            }
        }
    }
    let listed = (!names.is_empty()).then(|| format!("its tables of times are {}", list(names)));
    listed.into_iter().chain(said).collect()
}
