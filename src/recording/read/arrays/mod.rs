//! Columns of numbers in files of their own, as Kilosort, Phy, ALF and Klusters save them: one of
//! times and one of units, or one of times for each unit. They wait until all files are there.

mod klusters;
pub mod npy;
mod parameters;

use std::collections::BTreeMap;

use npy::Column;

use super::clock::{single_step, were_single};
use super::headings::{self, Role};
use super::options::{Refusal, TimeUnit, UnitPer};
use super::paths::File;
use super::select::Kind;
use super::sink::{Naming, Sink};
use super::timing::Statement;
use crate::experiment::Error;
use crate::numerics::sort::CompactSort;
use crate::recording::TICKS_PER_MS;
use crate::text::{decode, format};

const MAX_PARAMETER_BYTES: usize = 1_000_000;
/// Floating-point numbers tell whole numbers apart up to here.
const MAX_CLUSTER: f64 = 9e15;
/// Single precision is worth a word once it is coarser than this.
const COARSE_MS: f64 = 0.1;

struct Array {
    file: File,
    kind: Kind,
    column: Column,
}

impl Array {
    /// Whether the values rise as one unit's times do.
    fn is_train(&self) -> bool {
        let steps = self.column.values().zip(self.column.values().skip(1));
        10 * steps.filter(|(a, b)| a >= b).count() < self.column.len().max(1)
    }

    /// Whether its name is one that the times of all units go by.
    fn has_all_units(&self) -> bool {
        let words = headings::words(&self.file.base());
        let is_generic =
            |word: &String| ["spike", "times", "sec", "adj", "npy"].contains(&word.as_str());
        let is_numbered = self.file.base().contains(|c: char| c.is_ascii_digit());
        self.kind < Kind::Nest || (words.iter().all(is_generic) && !is_numbered)
    }

    fn role(&self) -> Role {
        let base = self.file.base();
        headings::role(base.strip_suffix(".npy").unwrap_or(&base))
    }
}

#[derive(Default)]
pub struct Arrays {
    arrays: Vec<Array>,
    /// Files that may give a sample rate.
    parameters: Vec<(File, Option<f64>)>,
}

/// What makes one part of a recording.
pub struct Source {
    times: Array,
    /// Without them, the times are one unit's.
    units: Option<Array>,
    /// With the words for its file, as in "params.py says".
    rate_hz: Option<(f64, String)>,
}

impl Arrays {
    pub fn add(&mut self, file: File, column: Column) {
        self.arrays.push(Array { kind: Kind::of(&file), file, column });
    }

    /// Takes the text if it is one of Klusters' two files.
    pub fn add_klusters(&mut self, file: &File, text: &str) -> Result<bool, Error> {
        let fits = klusters::fits(text);
        if fits {
            self.add(file.clone(), klusters::read(file, text)?);
        }
        Ok(fits)
    }

    /// Takes the file if it is Phy's `params.py` or Klusters' `.xml`.
    pub fn add_parameters(&mut self, file: &File, bytes: &[u8]) -> bool {
        if bytes.len() > MAX_PARAMETER_BYTES {
            return false;
        }
        let text = decode(bytes).text;
        let rate = match Kind::of(file) {
            Kind::Parameters if file.base().ends_with("xml") => parameters::rate_in_xml(&text),
            kind if kind == Kind::Parameters || parameters::is_python(&text) => {
                parameters::rate_in_python(&text)
            }
            _ => return false,
        };
        self.parameters.push((file.clone(), rate));
        true
    }

    /// Finds each array its partner and its sample rate.
    pub fn sources(self, sink: &mut Sink) -> Result<Vec<Source>, Error> {
        let mut sets: BTreeMap<(String, String), Vec<Array>> = BTreeMap::new();
        let mut loose = Vec::new();
        for array in self.arrays {
            let name = match array.kind {
                Kind::PhyTimes | Kind::PhyClusters | Kind::PhyTemplates => "phy".into(),
                Kind::AlfTimes | Kind::AlfClusters => "alf".into(),
                Kind::KlustersTimes | Kind::KlustersClusters => klusters::shank(&array.file),
                _ => String::new(),
            };
            sets.entry((array.file.folder().into(), name)).or_default().push(array);
        }
        let mut pairs = Vec::new();
        for ((_, name), mut set) in sets {
            set.compact_sort_by_key(|array| array.kind);
            match <[Array; 2]>::try_from(set) {
                Ok([times, units])
                    if !name.is_empty() && times.kind < Kind::Nest && units.kind > Kind::Table =>
                {
                    pairs.push((times, Some(units)));
                }
                Ok(set) => loose.extend(set),
                Err(set) => loose.extend(set),
            }
        }
        pairs.extend(pair_up(loose, sink.options.unit_per == Some(UnitPer::File))?);

        let mut used = vec![false; self.parameters.len()];
        let is_alone = pairs.len() == 1 && self.parameters.len() == 1;
        let mut sources = Vec::new();
        for (times, units) in pairs {
            let mut rate_hz = None;
            for ((file, rate), used) in self.parameters.iter().zip(&mut used) {
                let (own, base) = (times.file.base(), file.base());
                let is_its = base.strip_suffix("xml").is_none_or(|stem| own.starts_with(stem));
                if let Some(rate) =
                    rate.filter(|_| is_its && (is_alone || file.folder() == times.file.folder()))
                {
                    (rate_hz, *used) = (Some((rate, format!("{} says", file.name))), true);
                }
            }
            sources.push(Source { times, units, rate_hz });
        }
        for ((file, _), _) in self.parameters.iter().zip(used).filter(|(_, used)| !used) {
            sink.say(file, ["not used, as it gives no array its sample rate".into()]);
        }
        Ok(sources)
    }
}

/// Arrays whose names follow no convention: a unit in each, or pairs of times and units.
fn pair_up(arrays: Vec<Array>, unit_per_file: bool) -> Result<Vec<(Array, Option<Array>)>, Error> {
    let is_one_unit = |array: &Array| array.kind <= Kind::Table || array.kind == Kind::Other;
    let is_one_unit =
        |array: &Array| is_one_unit(array) && array.is_train() && !array.has_all_units();
    // In a few spikes, the units may rise by chance.
    let is_named_pair = matches!(&arrays[..], [a, b] if a.column.len() == b.column.len()
        && (a.role() == Role::Time) != (b.role() == Role::Time));
    if unit_per_file || (arrays.iter().all(is_one_unit) && !is_named_pair) {
        return Ok(arrays.into_iter().map(|times| (times, None)).collect());
    }
    let is_one_pair = arrays.len() == 2;
    let mut sets: BTreeMap<(String, usize), Vec<Array>> = BTreeMap::new();
    for array in arrays {
        let key = (array.file.folder().into(), array.column.len());
        sets.entry(if is_one_pair { Default::default() } else { key }).or_default().push(array);
    }
    let pair = |mut set: Vec<Array>| {
        // Names decide; failing that, the times have fractions, or are the larger numbers.
        set.compact_sort_by_key(|array| {
            let is_named = array.kind < Kind::Nest || array.file.base().contains("time");
            (is_named, !array.column.is_whole(), array.column.values().sum::<f64>() as i64)
        });
        match <[Array; 2]>::try_from(set) {
            Ok([units, times]) if units.role() != Role::Measure && !units.has_all_units() => {
                Ok((times, Some(units)))
            }
            Ok([other, _]) => Err(unpaired(&other, "does not hold units")),
            Err(set) if set.len() == 1 => Err(unpaired(&set[0], "has no partner")),
            Err(set) => Err(unpaired(&set[0], "is one of more than two arrays of its length")),
        }
    };
    sets.into_values().map(pair).collect()
}

fn unpaired(array: &Array, fault: &str) -> Error {
    let pair = match array.kind {
        Kind::KlustersTimes | Kind::KlustersClusters => "each .res with its .clu",
        _ => "the times with their units, as spike_times.npy with spike_clusters.npy",
    };
    Error::new(
        &array.file.name,
        format!("{fault}; give {pair}, and give two sortings as two folders"),
    )
}

/// Reads the sources into `sink`, and returns those that must wait for the other files.
pub fn read(sources: Vec<Source>, sink: &mut Sink) -> Result<Vec<Source>, Refusal> {
    let mut postponed = Vec::new();
    for source in sources {
        let outcome = source.read(sink);
        if std::mem::take(&mut sink.timings.postponed) {
            postponed.push(source);
        } else {
            outcome?;
        }
    }
    Ok(postponed)
}

impl Source {
    fn read(&self, sink: &mut Sink) -> Result<(), Refusal> {
        let Array { file, kind, column: times } = &self.times;
        if let Some(units) = self.units.as_ref().filter(|units| units.column.len() != times.len()) {
            let (other, count) = (&units.file.name, units.column.len());
            let message = format!("has {} times, but {other} has {count} clusters", times.len());
            return Err(Error::new(&file.name, message).into());
        }
        let Some(first) = times.values().next() else {
            sink.say(file, ["no spikes".into()]);
            return Ok(());
        };
        let all_whole = times.is_whole();
        let scale = match kind {
            Kind::AlfTimes => Some((TimeUnit::S, "ALF's standard says")),
            Kind::KlustersTimes if all_whole => Some((TimeUnit::Samples, "Klusters' format says")),
            _ if all_whole && (*kind == Kind::PhyTimes || self.rate_hz.is_some()) => {
                Some((TimeUnit::Samples, "Phy's format says"))
            }
            _ => None,
        };
        let single_precision = times.is_single()
            || (!all_whole && were_single(times.values().map(|time| (time, 0.0))));
        let timing = sink.timing(&Statement {
            file: &file.name,
            scale: scale.map(|(unit, source)| (unit.into(), source)),
            rate_hz: self.rate_hz.as_ref().map(|(rate, source)| (*rate, source.as_str())),
            unclear: None,
            first: &format::number(first),
            all_whole,
            single_precision,
        })?;

        sink.make_room(file, times.len())?;
        let units_file = self.units.as_ref().map_or(file, |units| &units.file);
        let units =
            self.units.iter().flat_map(|units| units.column.values()).chain(std::iter::repeat(0.0));
        for (place, (unit, time)) in units.zip(times.values()).enumerate() {
            let bad = |file: &File, value, wanted| {
                Error::new(&file.name, format!("has {value:e} at index {place}; give {wanted}"))
            };
            let tick = timing.clock.nearest(time);
            let tick = tick.ok_or_else(|| bad(file, time, "times within 126 years of zero"))?;
            if unit.fract() != 0.0 || unit.abs() > MAX_CLUSTER {
                return Err(bad(units_file, unit, "whole numbers below 9e15").into());
            }
            sink.collector.numbered(unit as i64, tick);
            sink.check_units(units_file)?;
        }

        let (naming, format) = match kind {
            _ if self.units.is_none() => (Naming::File, "an array"),
            Kind::PhyTimes => (Naming::Sorter, "Kilosort or Phy"),
            Kind::AlfTimes => (Naming::Sorter, "ALF"),
            Kind::KlustersTimes => (Naming::Klusters, "Klusters"),
            _ if self.rate_hz.is_some() => (Naming::Sorter, "Kilosort or Phy"),
            _ => (Naming::Table, "an array"),
        };
        sink.end_part(file, naming, Vec::new(), &timing)?;
        let units = match naming {
            Naming::File => "one unit".into(),
            _ => format!("units from {}", units_file.name),
        };
        sink.say(file, [format!("{format}; {units}; times in {}", timing.words)]);
        if single_precision {
            let latest = times.values().map(f64::abs).fold(0.0, f64::max);
            let step_ms = single_step(latest) * timing.clock.length() / TICKS_PER_MS as f64;
            let step = format::rounded(step_ms, 2);
            let coarse = format!("single precision holds the latest times only to {step} ms");
            sink.say(file, (step_ms > COARSE_MS).then_some(coarse));
        }
        Ok(())
    }
}
