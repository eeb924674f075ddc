//! The units that a user names: a pair, and groups.

use std::ops::RangeInclusive;

use crate::experiment::Error;
use crate::numerics::sort::CompactSort;
use crate::recording::Name;
use crate::text::format::shorten;

const MAX_GROUPS: usize = 8;
const MAX_ITEMS: usize = 5000;
const MAX_SILENT: u64 = 2_000_000;
const MAX_NAME_LENGTH: usize = 20;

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
}

impl Population {
    pub fn describe(&self) -> String {
        let Self { name, size, unseen, .. } = self;
        let silent = match unseen {
            0 => String::new(),
            _ if *size as usize > self.members.len() => format!(", {unseen} of them silent"),
            _ => format!("; {unseen} more in its ranges never fire and are not counted"),
        };
        format!("Group {name} has {size} unit{}{silent}.", if *size == 1 { "" } else { "s" })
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

/// Without a `text`, the first two units. A name may itself hold a comma.
pub fn pair(names: &[Name], text: Option<&str>) -> Result<[usize; 2], Error> {
    let Some(text) = text else { return Ok([0, 1.min(names.len() - 1)]) };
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

/// Each text is NAME=UNITS: names, ranges of numbers, and beginnings of names before a `*`.
pub fn populations(
    names: &[Name],
    texts: &[String],
    count_silent: bool,
) -> Result<Vec<Population>, Error> {
    if texts.len() > MAX_GROUPS {
        return Err(refused(format!(
            "{} groups are too many; give at most {MAX_GROUPS}",
            texts.len()
        )));
    }
    let (mut all, mut taken) = (Vec::<Population>::new(), vec![false; names.len()]);
    for text in texts {
        let group = population(names, text, count_silent)?;
        if all.iter().any(|other| other.name.to_lowercase() == group.name.to_lowercase()) {
            return Err(refused(format!(
                "{:?} is named twice; give each group its own name",
                group.name
            )));
        }
        if let Some(&unit) =
            group.members.iter().find(|&&unit| std::mem::replace(&mut taken[unit], true))
        {
            let unit = shorten(&names[unit].to_string());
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

fn population(names: &[Name], text: &str, count_silent: bool) -> Result<Population, Error> {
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
            let found: Vec<usize> = (0..names.len()).filter(fits).collect();
            found.first().ok_or_else(|| no_such_unit("group", names, item))?;
            found.into_iter().for_each(|unit| chosen[unit] = true);
        }
    }
    let members: Vec<usize> = (0..names.len()).filter(|&unit| chosen[unit]).collect();
    members.first().ok_or_else(|| no_such_unit("group", names, items))?;
    let unseen = unseen(names, ranges);
    if count_silent && unseen > MAX_SILENT {
        return Err(refused(format!(
            "{name} has {unseen} silent units; the limit is {MAX_SILENT}"
        )));
    }
    let size = members.len() as u32 + if count_silent { unseen as u32 } else { 0 };
    Ok(Population { name: name.into(), members, size, unseen })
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
