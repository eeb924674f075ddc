//! The units that a user names: those to keep, a pair, and groups.

use std::collections::BTreeSet;
use std::ops::RangeInclusive;

use super::intervals;
use crate::experiment::Error;
use crate::numerics::sort::CompactSort;
use crate::recording::Name;
use crate::recording::read::Reading;
use crate::recording::read::phrase::{counted, list, list_all};
use crate::text::format::shorten;

const MAX_GROUPS: usize = 8;
const MAX_ITEMS: usize = 5000;
const MAX_SILENT: u64 = 2_000_000;
const MAX_NAME_LENGTH: usize = 20;

/// The units that are analysed. All others know a unit by its place among these.
pub struct Units<'a> {
    pub reading: &'a Reading,
    /// Their places among the reading's names, in order.
    pub rows: Vec<usize>,
}

impl<'a> Units<'a> {
    /// Those of a list, or else all.
    pub fn new(reading: &'a Reading, list: Option<&str>) -> Result<Self, Error> {
        let rows = match list {
            Some(list) => choose(reading, "units", list)?.0,
            None => (0..reading.recording.names.len()).collect(),
        };
        Ok(Self { reading, rows })
    }

    pub fn count(&self) -> usize {
        self.rows.len()
    }

    pub fn are_all(&self) -> bool {
        self.count() == self.reading.recording.names.len()
    }

    pub fn full_name(&self, unit: usize) -> &'a Name {
        &self.reading.recording.names[self.rows[unit]]
    }

    /// Short enough for a sentence.
    pub fn name(&self, unit: usize) -> String {
        shorten(&self.full_name(unit).to_string())
    }

    /// The place of one of the reading's units, if it is kept.
    pub fn place(&self, row: usize) -> Option<usize> {
        self.rows.binary_search(&row).ok()
    }

    pub fn describe(&self) -> Option<String> {
        let names = self.reading.recording.names.iter().enumerate();
        let others = names.filter(|(row, _)| self.place(*row).is_none());
        let others = list(others.map(|(_, name)| name.to_string()));
        let kept = counted(self.count(), "unit");
        (!self.are_all()).then(|| format!("The list keeps {kept}, and leaves out {others}."))
    }

    /// Without a `text`, the first two units.
    pub fn pair(&self, text: Option<&str>) -> Result<[usize; 2], Error> {
        let Some(text) = text else { return Ok([0, 1.min(self.count() - 1)]) };
        let names = &self.reading.recording.names;
        let [a, b] = pair(names, text)?.map(|row| {
            self.place(row).ok_or_else(|| {
                let name = shorten(&names[row].to_string());
                Error::new("pair", format!("unit {name} is not among those that --units keeps"))
            })
        });
        Ok([a?, b?])
    }

    /// Each text is NAME=UNITS.
    pub fn populations(
        &self,
        texts: &[String],
        count_silent: bool,
    ) -> Result<Vec<Population>, Error> {
        populations(self, texts, count_silent)
    }
}

/// A named group of units. No unit is in two.
pub struct Population {
    /// Letters and digits, so that it can be part of a quantity's name.
    pub name: String,
    /// Those that fired, in order.
    pub members: Vec<usize>,
    /// With the silent ones, if they count.
    pub size: u32,
    /// The numbers in its ranges that never fire.
    unseen: u64,
    /// Those that it names but the list of units does not keep.
    left_out: usize,
}

impl Population {
    pub fn describe(&self) -> String {
        let Self { name, size, unseen, .. } = self;
        let silent = match unseen {
            0 => String::new(),
            _ if *size as usize > self.members.len() => format!(", {unseen} of them silent"),
            _ => format!("; {unseen} more in its ranges never fire and are not counted"),
        };
        let others = match self.left_out {
            0 => String::new(),
            count => format!("; the list of units leaves out {count} more"),
        };
        format!("Group {name} has {}{silent}{others}.", counted(*size as usize, "unit"))
    }
}

/// The exact name, or else the same in other capitals.
fn find(names: &[Name], text: &str) -> Option<usize> {
    if let Ok(number) = text.parse() {
        return within(names, &(number..=number)).next();
    }
    let word = |same: fn(&str, &str) -> bool| {
        let first = names.partition_point(|name| matches!(name, Name::Number(_)));
        (first..names.len()).find(|&k| matches!(&names[k], Name::Word(word) if same(word, text)))
    };
    word(|a, b| a == b).or_else(|| word(str::eq_ignore_ascii_case))
}

fn within(names: &[Name], numbers: &RangeInclusive<i64>) -> std::ops::Range<usize> {
    let first = names.partition_point(|name| *name < Name::Number(*numbers.start()));
    first..names.partition_point(|name| *name <= Name::Number(*numbers.end()))
}

fn no_such_unit(field: &str, names: &[Name], text: &str) -> Error {
    let name = |name: &Name| shorten(&name.to_string());
    let mut known: Vec<String> = names.iter().take(8).map(name).collect();
    known.extend(names.get(8..).and_then(<[Name]>::last).map(|last| format!("… {}", name(last))));
    let (text, known) = (shorten(text), known.join(", "));
    Error::new(field, format!("{text:?} names no unit that fired; choose from {known}"))
}

/// A name may itself hold a comma.
fn pair(names: &[Name], text: &str) -> Result<[usize; 2], Error> {
    let unit = |text: &str| {
        find(names, text.trim()).ok_or_else(|| no_such_unit("pair", names, text.trim()))
    };
    let halves = |(at, _)| Ok([unit(&text[..at])?, unit(&text[at + 1..])?]);
    let readings = text.match_indices(',').take(8).map(halves);
    readings.reduce(Result::or).unwrap_or_else(|| {
        Err(Error::new(
            "pair",
            format!("{:?} is not allowed; give two units, as in 1,2", shorten(text)),
        ))
    })
}

fn populations(
    kept: &Units,
    texts: &[String],
    count_silent: bool,
) -> Result<Vec<Population>, Error> {
    if texts.len() > MAX_GROUPS {
        return Err(refused(format!(
            "{} groups are too many; give at most {MAX_GROUPS}",
            texts.len()
        )));
    }
    let (mut all, mut taken) = (Vec::<Population>::new(), vec![false; kept.count()]);
    for text in texts {
        let group = population(kept, text, count_silent)?;
        if all.iter().any(|other| other.name.to_lowercase() == group.name.to_lowercase()) {
            return Err(refused(format!(
                "{:?} is named twice; give each group its own name",
                group.name
            )));
        }
        if let Some(&unit) =
            group.members.iter().find(|&&unit| std::mem::replace(&mut taken[unit], true))
        {
            let unit = kept.name(unit);
            return Err(refused(format!(
                "unit {unit} is in {} and in an earlier group; give it to one",
                group.name
            )));
        }
        all.push(group);
    }
    Ok(all)
}

fn refused(message: String) -> Error {
    Error::new("group", message)
}

fn population(kept: &Units, text: &str, count_silent: bool) -> Result<Population, Error> {
    let well_named = |(name, _): &(&str, &str)| {
        (1..=MAX_NAME_LENGTH).contains(&name.chars().count())
            && name.chars().all(char::is_alphanumeric)
    };
    let parts = text.split_once('=').map(|(name, items)| (name.trim(), items)).filter(well_named);
    let (name, items) = parts.filter(|(_, items)| items.split(',').count() <= MAX_ITEMS).ok_or_else(|| {
        refused(format!(
            "{:?} is not allowed; give a name of up to {MAX_NAME_LENGTH} letters and digits and up to \
             {MAX_ITEMS} units or ranges, as in e=1-800",
            shorten(text)
        ))
    })?;
    let (rows, ranges) = choose(kept.reading, "group", items)?;
    let members: Vec<usize> = rows.iter().filter_map(|&row| kept.place(row)).collect();
    members.first().ok_or_else(|| refused(format!("--units keeps no unit of {name}")))?;
    let (unseen, left_out) =
        (unseen(&kept.reading.recording.names, ranges), rows.len() - members.len());
    if count_silent && unseen > MAX_SILENT {
        return Err(refused(format!(
            "{name} has {unseen} silent units; the limit is {MAX_SILENT}"
        )));
    }
    let size = members.len() as u32 + if count_silent { unseen as u32 } else { 0 };
    Ok(Population { name: name.into(), members, size, unseen, left_out })
}

/// The rows of the units that a list names, and its ranges. Its items are names, ranges of numbers,
/// beginnings of names before a `*`, and COLUMN:VALUE.
fn choose(
    reading: &Reading,
    field: &str,
    items: &str,
) -> Result<(Vec<usize>, Vec<RangeInclusive<i64>>), Error> {
    let names = &reading.recording.names[..];
    if items.split(',').count() > MAX_ITEMS {
        return Err(Error::new(
            field,
            format!("lists too much; give up to {MAX_ITEMS} units or ranges"),
        ));
    }
    // A column's value may itself hold a comma.
    if let Some(Ok(rows)) =
        described(reading, items).filter(|_| find(names, items.trim()).is_none())
    {
        return Ok((rows, Vec::new()));
    }
    let (mut chosen, mut ranges) = (vec![false; names.len()], Vec::new());
    for item in items.split(',').map(str::trim) {
        if let Some(unit) = find(names, item) {
            chosen[unit] = true;
        } else if let Some(range) = range(item) {
            chosen[within(names, &range)].fill(true);
            ranges.push(range);
        } else {
            let start = item.strip_suffix('*');
            let fits =
                |k: &usize| start.is_some_and(|start| names[*k].to_string().starts_with(start));
            let mut found: Vec<usize> = (0..names.len()).filter(fits).collect();
            if found.is_empty() {
                let rows =
                    described(reading, item).ok_or_else(|| no_such_unit(field, names, item))?;
                found = rows.map_err(|why| Error::new(field, why))?;
            }
            found.into_iter().for_each(|unit| chosen[unit] = true);
        }
    }
    let rows: Vec<usize> = (0..names.len()).filter(|&unit| chosen[unit]).collect();
    rows.first().ok_or_else(|| no_such_unit(field, names, items))?;
    Ok((rows, ranges))
}

/// The rows that an item such as location:V1 or observed:95% names, if it has that form.
fn described(reading: &Reading, item: &str) -> Option<Result<Vec<usize>, String>> {
    let (heading, value) = item.split_once([':', '=']).map(|(a, b)| (a.trim(), b.trim()))?;
    let rows = 0..reading.recording.names.len();
    let percent = value.strip_suffix('%').and_then(|number| number.parse::<f64>().ok());
    if let Some(percent) = percent.filter(|_| heading == "observed") {
        let shares = intervals::observed_shares(reading);
        let found: Vec<usize> = rows.filter(|&row| 100.0 * shares[row] >= percent).collect();
        let none = || format!("no unit was observed for {} of the time", shorten(value));
        return Some(Some(found).filter(|found| !found.is_empty()).ok_or_else(none));
    }
    Some(reading.units.column(heading).and_then(|column| {
        let start = value.strip_suffix('*');
        let exact = |own: &str| own == value || start.is_some_and(|start| own.starts_with(start));
        let ways: [&dyn Fn(&str) -> bool; 2] = [&exact, &|own| own.eq_ignore_ascii_case(value)];
        let found = ways.iter().map(|fits| {
            rows.clone().filter(|&row| column.text(row).is_some_and(|own| fits(&own))).collect()
        });
        found.into_iter().find(|found: &Vec<usize>| !found.is_empty()).ok_or_else(|| {
            let values: BTreeSet<String> =
                rows.clone().filter_map(|row| column.text(row)).collect();
            let (heading, value) = (shorten(&column.name), shorten(value));
            format!("no unit's {heading} is {value:?}; choose from {}", list_all(values))
        })
    }))
}

fn range(item: &str) -> Option<RangeInclusive<i64>> {
    let (first, last) = ["..", "-", "–", ":"].iter().find_map(|mark| item.split_once(mark))?;
    Some(first.trim().parse().ok()?..=last.trim().parse().ok()?).filter(|range| !range.is_empty())
}

/// How many numbers in the ranges, which may overlap, are no unit's.
fn unseen(names: &[Name], mut ranges: Vec<RangeInclusive<i64>>) -> u64 {
    ranges.compact_sort_by_key(|range| *range.start());
    let (mut count, mut next) = (0, i64::MIN);
    for range in ranges {
        let fresh = next.max(*range.start())..=*range.end();
        if !fresh.is_empty() {
            let numbers = fresh.end().abs_diff(*fresh.start()).saturating_add(1);
            count = (numbers - within(names, &fresh).len() as u64).saturating_add(count);
            next = fresh.end().saturating_add(1);
        }
    }
    count
}
