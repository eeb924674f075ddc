//! Units of the same name in different files: one neuron whose recording goes on, or two.

use std::collections::HashSet;

use super::Unit;
use crate::experiment::Error;
use crate::numerics::sort::CompactSort;
use crate::recording::Name;
use crate::recording::read::headings::trials_in;
use crate::recording::read::options::{Refusal, Remedy};
use crate::recording::read::overlay::{self, Extent, Trials};
use crate::recording::read::paths::distinctions;
use crate::recording::read::phrase::list;
use crate::recording::read::select::Kind;
use crate::recording::read::sink::{Naming, Part};
use crate::text::format::shorten;

/// Copies in other formats may be rounded by this many ticks.
const ROUNDING: u64 = 100_000;

pub fn name_units(
    parts: &[Part],
    units: &mut [Unit],
    separate: bool,
) -> Result<Vec<String>, Refusal> {
    let mut said = Vec::new();
    let alone: Vec<&Part> = parts.iter().filter(|part| part.naming == Naming::File).collect();
    for (part, name) in alone.iter().zip(origins(&alone)) {
        units[part.units.clone()].iter_mut().for_each(|unit| unit.name = Name::new(&name));
    }
    if parts.len() < 2 {
        said.extend(
            separate
                .then(|| "There is one file of spikes, so none are to be kept separate.".into()),
        );
        return Ok(said);
    }
    let shared = namesakes(parts, units);
    if !separate {
        // Files with different units are no repeats of one another, whatever they are called.
        let sharing: HashSet<usize> =
            shared.iter().flat_map(|two| two.parts).map(|part| part.units.start).collect();
        let may_repeat =
            |part: &&Part| part.naming == Naming::File || sharing.contains(&part.units.start);
        check_trials(&parts.iter().filter(may_repeat).collect::<Vec<_>>(), units)?;
    }
    let is_sorter = |part: &Part| matches!(part.naming, Naming::Sorter | Naming::Klusters);
    let is_copy =
        |two: &&Namesakes| two.are_copies(units) && !two.parts.iter().all(|part| is_sorter(part));
    if let Some(two) = shared.iter().find(is_copy).filter(|_| !separate) {
        return Err(two.error(units, "with the same spikes; give only one of them").into());
    }
    let is_prefixed =
        |part: &&Part| if separate { part.naming != Naming::File } else { is_sorter(part) };
    let prefixed: Vec<&Part> = parts.iter().filter(is_prefixed).collect();
    if separate || shared.iter().any(|two| two.parts.iter().any(|part| is_sorter(part))) {
        let origins = origins(&prefixed);
        for (part, origin) in prefixed.iter().zip(&origins) {
            let rename =
                |unit: &mut Unit| unit.name = Name::Word(format!("{origin}/{}", unit.name));
            units[part.units.clone()].iter_mut().for_each(rename);
        }
        let example = prefixed.iter().flat_map(|part| part.units.clone()).next();
        said.extend(example.map(|k| {
            format!(
                "The units of {} are told from the others by their origin, as in {}. All are taken to be on one clock.",
                list(&origins),
                shorten(&units[k].name.to_string())
            )
        }));
    }
    let shared = namesakes(parts, units);
    match shared.iter().find(|two| two.overlap(units)) {
        Some(two) => return Err(two.question(units)),
        None if shared.is_empty() => {}
        None => said.push(
            "Units of the same name in several files follow one another in time, and are joined."
                .into(),
        ),
    }
    Ok(said)
}

/// Short names for where the parts came from. A sorter's files have fixed names, so its folder tells.
fn origins(parts: &[&Part]) -> Vec<String> {
    let path = |part: &&'_ Part| {
        let has_fixed_name =
            part.naming != Naming::File && Kind::of(&part.file) < Kind::KlustersTimes;
        if has_fixed_name && !part.file.folder().is_empty() {
            part.file.folder().into()
        } else {
            part.file.path.clone()
        }
    };
    let paths: Vec<String> = parts.iter().map(path).collect();
    distinctions(&paths.iter().map(String::as_str).collect::<Vec<_>>())
}

/// Refuses files such as `trial1.csv` and `trial2.csv` that cover the same time.
fn check_trials(parts: &[&Part], units: &[Unit]) -> Result<(), Error> {
    let (mut trials, mut files) = (Trials::default(), Vec::new());
    for (part, origin) in parts.iter().zip(origins(parts)) {
        let trial = trials_in(&origin);
        let extent = units[part.units.clone()].iter().map(|unit| unit.extent).reduce(Extent::join);
        if let Some(extent) = extent.filter(|_| !trial.is_empty()) {
            trials.include(&trial, extent);
            files.push(&part.file.name);
        }
    }
    if !trials.overlap() {
        return Ok(());
    }
    let fault = "are named as different trials, runs or sessions, and would lie over one another";
    Err(Error::new("files", format!("{} {fault}; {}", list(files), overlay::ADVICE)))
}

/// Two units of one name in different parts; the second starts no earlier than the first.
struct Namesakes<'a> {
    units: [usize; 2],
    parts: [&'a Part; 2],
}

/// Each unit with the one that, of its earlier namesakes, ends last.
fn namesakes<'a>(parts: &'a [Part], units: &[Unit]) -> Vec<Namesakes<'a>> {
    let mut all: Vec<(usize, &Part)> =
        parts.iter().flat_map(|part| part.units.clone().map(move |k| (k, part))).collect();
    all.compact_sort_by_key(|&(k, _)| (&units[k].name, units[k].extent));
    let mut found = Vec::new();
    for same in all.chunk_by(|a, b| units[a.0].name == units[b.0].name) {
        let mut latest = same[0];
        for &(k, part) in &same[1..] {
            if !std::ptr::eq(part, latest.1) {
                found.push(Namesakes { units: [latest.0, k], parts: [latest.1, part] });
            }
            if units[k].extent.last > units[latest.0].extent.last {
                latest = (k, part);
            }
        }
    }
    found
}

impl Namesakes<'_> {
    fn overlap(&self, units: &[Unit]) -> bool {
        let [a, b] = self.units.map(|k| units[k].extent);
        b.first < a.last
    }

    fn are_copies(&self, units: &[Unit]) -> bool {
        let [a, b] = self.units.map(|k| &units[k]);
        let apart =
            a.extent.first.abs_diff(b.extent.first).max(a.extent.last.abs_diff(b.extent.last));
        a.spikes == b.spikes && a.spikes > 2 && apart <= ROUNDING
    }

    /// It names the files in the order in which they were read.
    fn error(&self, units: &[Unit], rest: &str) -> Error {
        let mut parts = self.parts;
        parts.compact_sort_by_key(|part| part.units.start);
        let unit = shorten(&units[self.units[0]].name.to_string());
        Error::new(
            &parts[1].file.name,
            format!("has a unit {unit}, as {} has, {rest}", parts[0].file.name),
        )
    }

    fn question(&self, units: &[Unit]) -> Refusal {
        if self.parts.iter().all(|part| part.naming == Naming::Nest) {
            let rest = "over the same time, so they are of different runs or recorders; give the files of one run";
            return self.error(units, rest).into();
        }
        let rest = "over the same time. Trials or runs must be analysed one at a time";
        Refusal { remedy: Some(Remedy::SeparateFiles), ..self.error(units, rest).into() }
    }
}
