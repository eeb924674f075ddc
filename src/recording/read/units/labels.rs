//! A sorter's or a curator's verdict on each unit, and which verdicts are kept.

use std::collections::{BTreeMap, BTreeSet, HashMap};

use super::Unit;
use crate::experiment::Error;
use crate::recording::Name;
use crate::recording::read::options::{Refusal, Remedy};
use crate::recording::read::paths::File;
use crate::recording::read::phrase::{counted, list};
use crate::recording::read::select::LABEL_FILES;
use crate::recording::read::sink::{Naming, Part};
use crate::recording::read::table::Delimiter;
use crate::text::format::shorten;

pub const SORTER_LABELS: [&str; 5] = ["good", "mua", NOISE, UNSORTED, "sua"];
const NOISE: &str = "noise";
/// What Phy calls a cluster without a label.
const UNSORTED: &str = "unsorted";

/// No standard names the column of labels. A curator's go before a sorter's.
const LABEL_COLUMNS: [&str; 4] = ["group", "quality", "label", "kslabel"];

/// A heading, and a cell for each unit.
pub type TextColumn = (String, Vec<String>);

/// Takes out the column that holds a sorter's labels, if one does.
pub fn take_labels(columns: &mut Vec<TextColumn>) -> Option<TextColumn> {
    let is_label =
        |cell: &String| SORTER_LABELS.iter().any(|label| cell.eq_ignore_ascii_case(label));
    let rank = |(heading, cells): &TextColumn| {
        let by_name = LABEL_COLUMNS.iter().position(|name| heading.eq_ignore_ascii_case(name));
        let is_all = cells.iter().all(|cell| is_label(cell) || cell.is_empty());
        let is_curated = cells.iter().any(|cell| is_label(cell) && cell != "unsorted");
        by_name.or(is_all.then_some(LABEL_COLUMNS.len())).filter(|_| is_curated)
    };
    let ranked = columns.iter().enumerate().filter_map(|(k, column)| Some((rank(column)?, k)));
    ranked.min().map(|(_, k)| columns.remove(k))
}

/// The files of labels, each with a label for the names of some clusters.
#[derive(Default)]
pub struct Labels(Vec<(File, HashMap<String, String>)>);

impl Labels {
    /// Reads one of Phy's tables of clusters.
    pub fn add(&mut self, file: File, text: &str) -> Result<(), Error> {
        let mut lines = text.split(['\n', '\r']).filter(|line| !line.trim().is_empty());
        let header = lines.next().unwrap_or_default().to_lowercase();
        let ways = [('\t', Delimiter::TAB), (',', Delimiter::COMMA), (';', Delimiter::SEMICOLON)];
        let delimiter = ways
            .into_iter()
            .find(|(mark, _)| header.contains(*mark))
            .map_or(Delimiter::SPACE, |way| way.1);
        let (headings, rows): (_, Vec<Vec<&str>>) =
            (delimiter.cells(&header), lines.map(|line| delimiter.cells(line)).collect());
        let columns = |names: &'static [&str]| {
            names.iter().filter_map(|name| headings.iter().position(|heading| heading == name))
        };
        let (id, verdicts) =
            (columns(&["cluster_id", "id"]).next(), columns(&["group", "kslabel", "label"]));
        let is_table = id.is_some() && verdicts.clone().next().is_some();
        if !is_table && !header.is_empty() && file.base() != "cluster_info.tsv" {
            return Err(Error::new(
                &file.name,
                "has no columns cluster_id and group, so its labels cannot be read",
            ));
        }
        let labels = |column: usize| {
            let entry = |row: &Vec<&str>| {
                let label = row.get(column).filter(|label| !label.is_empty())?.to_lowercase();
                let id = row.get(id?)?;
                Some((Name::new(id.strip_suffix(".0").unwrap_or(id)).to_string(), label))
            };
            rows.iter().filter_map(entry).collect::<HashMap<_, _>>()
        };
        let labels = verdicts.map(labels).find(|labels| !labels.is_empty()).unwrap_or_default();
        self.0.push((file, labels));
        Ok(())
    }

    /// Labels the units of each sorting from the best file in its folder, or else those of a table
    /// there, and says from which.
    pub(super) fn attach(&self, parts: &[Part], units: &mut [Unit]) -> Vec<String> {
        let rank = |file: &File| LABEL_FILES.iter().position(|name| *name == file.base());
        let (mut used, mut said) = (BTreeSet::new(), Vec::new());
        for part in parts.iter().filter(|part| part.naming != Naming::File) {
            let units = &mut units[part.units.clone()];
            if part.naming == Naming::Klusters {
                units.iter_mut().for_each(|unit| unit.label = Some(by_klusters(&unit.name).into()));
                continue;
            }
            let folder = part.file.folder();
            let beside_sorting = || {
                parts
                    .iter()
                    .any(|other| other.naming == Naming::Sorter && other.file.folder() == folder)
            };
            let files = self
                .0
                .iter()
                .filter(|(file, labels)| file.folder() == folder && !labels.is_empty());
            match files.min_by_key(|(file, _)| rank(file)) {
                Some((file, labels)) if part.naming == Naming::Sorter || !beside_sorting() => {
                    let label = |unit: &Unit| {
                        labels.get(&unit.name.to_string()).map_or(UNSORTED, String::as_str).into()
                    };
                    units.iter_mut().for_each(|unit| unit.label = Some(label(unit)));
                    used.insert(&file.name);
                }
                None if part.naming == Naming::Sorter => {
                    said.push(format!(
                        "{}: no labels came with it, so every cluster is kept.",
                        part.file.name
                    ));
                }
                _ => {}
            }
        }
        let unused =
            list(self.0.iter().map(|(file, _)| &file.name).filter(|name| !used.contains(name)));
        said.extend(
            (!used.is_empty()).then(|| format!("The labels are those of {}.", list(&used))),
        );
        said.extend((!unused.is_empty()).then(|| format!("No labels are taken from {unused}.")));
        said
    }
}

/// Klusters keeps cluster 0 for artefacts and cluster 1 for spikes that could not be sorted.
fn by_klusters(cluster: &Name) -> &'static str {
    match cluster {
        Name::Number(0) => NOISE,
        Name::Number(1) => "mua",
        _ => "good",
    }
}

pub(super) fn label(unit: &Unit) -> String {
    unit.label.clone().filter(|label| !label.is_empty()).unwrap_or(UNSORTED.into())
}

/// The labels that units have, in order; none if no file gives any.
pub(super) fn present(units: &[Unit]) -> BTreeSet<String> {
    let is_labelled = units.iter().any(|unit| unit.label.is_some());
    units.iter().filter(|_| is_labelled).map(label).collect()
}

/// Keeps the units with the `wanted` labels, or all but noise, and says which are left out.
pub(super) fn select(units: &mut [Unit], wanted: Option<&str>) -> Result<Vec<String>, Refusal> {
    let present = present(units);
    if present.is_empty() {
        let none = || {
            Remedy::Labels.asked("labels", "no file gives labels, as Phy's cluster_group.tsv does")
        };
        return wanted.map_or(Ok(Vec::new()), |_| Err(none()));
    }
    let refuse = |fault: String| {
        Remedy::Labels.asked("labels", format!("{fault}; choose from {}", list(&present)))
    };
    let wanted: Option<Vec<String>> =
        wanted.map(|text| text.split(',').map(|label| label.trim().to_lowercase()).collect());
    let is_known =
        |label: &&String| present.contains(*label) || SORTER_LABELS.contains(&label.as_str());
    if let Some(unknown) = wanted.iter().flatten().find(|label| !is_known(label)) {
        return Err(refuse(format!("no unit is labelled {:?}", shorten(unknown))));
    }
    let mut left_out: BTreeMap<String, (BTreeSet<Name>, usize)> = BTreeMap::new();
    for unit in units.iter_mut() {
        let label = label(unit);
        unit.is_kept = wanted.as_ref().map_or(label != NOISE, |wanted| wanted.contains(&label));
        if !unit.is_kept {
            let (names, spikes) = left_out.entry(label).or_default();
            names.insert(unit.name.clone());
            *spikes += unit.spikes;
        }
    }
    if !units.iter().any(|unit| unit.is_kept) {
        return Err(refuse(
            if wanted.is_some() { "no unit is left" } else { "every unit is labelled noise" }
                .into(),
        ));
    }
    let way_back = if wanted.is_none() {
        " To keep them, name noise among the labels (--labels)."
    } else {
        ""
    };
    let sentence = |(label, (names, spikes)): (String, (BTreeSet<Name>, usize))| {
        let (count, spikes) = (counted(names.len(), "unit"), counted(spikes, "spike"));
        let names = list(names.iter().map(Name::to_string));
        format!("Left out as {}: {count} ({names}) with {spikes}.{way_back}", shorten(&label))
    };
    Ok(left_out.into_iter().map(sentence).collect())
}
