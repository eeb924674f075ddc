//! Tells a row for each spike from a row or a column of times for each unit.

use super::cells::{self, is_digits, is_numeric};
use super::sample::TextTable;
use super::time_heading::TimeHeading;
use super::times::best_notations;
use crate::numerics::sort::CompactSort;
use crate::recording::read::decimal::Notation;
use crate::recording::read::headings::{self, Role};
use crate::recording::read::options::{Options, Refusal, Remedy, UnitPer};

/// Fewer whole numbers than this may rise by chance, as a channel, a unit and a time do.
const MIN_WHOLE_TIMES: usize = 6;
/// A table that is so many times as long as it is wide runs that way.
const ELONGATION: usize = 4;
const MIN_ROWS: usize = 4;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Layout {
    SpikePerRow,
    UnitPerRow,
    UnitPerColumn,
    /// A row of units and a row of times.
    SpikePerColumn,
}

impl Layout {
    pub fn find(table: &TextTable, options: &Options) -> Result<Self, Refusal> {
        let has = |test: fn(Role) -> bool| table.headings.iter().any(|h| test(headings::role(h)));
        let is_headed = has(|role| role == Role::Time) && has(|role| role > Role::Group);
        match options.unit_per {
            Some(UnitPer::Row) => return Ok(Self::UnitPerRow),
            Some(UnitPer::Column) if is_headed => {
                return Err(table.refuse(
                    "has a column of units and one of times, so not one unit in each column",
                ));
            }
            Some(UnitPer::Column) => return Ok(Self::UnitPerColumn),
            _ => {}
        }
        let (widest, rows) = (table.widest(), table.rows.len());
        let is_lying = table.headings.is_empty()
            && (2..=3).contains(&rows)
            && widest > ELONGATION * rows
            && table.rows.iter().all(|row| row.len() == widest);
        let spikes = if is_lying { Self::SpikePerColumn } else { Self::SpikePerRow };
        let is_named = [&options.unit_column, &options.time_column, &options.trial_column]
            .iter()
            .any(|name| name.is_some());
        if widest == 1
            || (is_headed
                && table.rows.iter().filter(|row| row.len() > table.width()).count() * 2 < rows)
        {
            return Ok(Self::SpikePerRow);
        }
        if is_named || (options.unit_per.is_some() && rows > 1) {
            return Ok(spikes);
        }
        let notation = best_notations(&table.rows.concat())[0];
        match (has_train_rows(table, notation), has_train_columns(table, notation)) {
            (false, false) => Ok(spikes),
            (true, false) => Ok(Self::UnitPerRow),
            // Any two or three numbers may rise down a column.
            (false, true) if rows < MIN_ROWS && table.headings.is_empty() => Ok(spikes),
            (false, true) => Ok(Self::UnitPerColumn),
            _ if widest >= ELONGATION * rows && !has_names_above(table) => Ok(Self::UnitPerRow),
            _ if rows >= ELONGATION * widest || has_names_above(table) => Ok(Self::UnitPerColumn),
            _ => Err(Remedy::UnitPer.asked(
                &table.file.name,
                "has times that rise along its rows and down its columns",
            )),
        }
    }
}

/// Whether the headings are more than pandas' `0,1`, R's `V1,V2` or MATLAB's `Var1,Var2`.
fn has_names_above(table: &TextTable) -> bool {
    let is_default =
        |word: &String| ["v", "x", "var", "column", "spike", "time", "t"].contains(&word.as_str());
    table.headings.iter().skip(1).any(|heading| !headings::words(heading).iter().all(is_default))
}

/// The train without the zeros or minus ones that fill it up to the longest.
pub fn without_padding<T: Copy + PartialOrd>(train: &[T], fillers: [T; 2]) -> &[T] {
    let Some(&last) = train.last().filter(|last| fillers.contains(last)) else { return train };
    let kept = train.iter().rposition(|&time| time != last).map_or(0, |k| k + 1);
    let is_padding =
        train.len() - kept > 1 || train[..kept].last().is_some_and(|&time| time > last);
    if is_padding { &train[..kept] } else { train }
}

/// What some cells hold, if they could be one unit's times.
struct Train {
    spikes: usize,
    is_whole: bool,
}

impl Train {
    /// They must rise, but for a slip here and there, and have no gap.
    fn new<'a>(cells: impl Iterator<Item = &'a str>, notation: Notation) -> Option<Self> {
        let mut cells: Vec<&str> = cells.collect();
        while cells.pop_if(|cell| cells::is_missing(cell)).is_some() {}
        let time = |cell: &&str| Some(cells::time(cell, notation)?.0);
        let numbers: Vec<_> = cells.iter().filter_map(time).collect();
        let values: Vec<f64> = numbers.iter().map(|number| number.approximate()).collect();
        let times = without_padding(&values, [0.0, -1.0]);
        let slips =
            cells.len() - values.len() + times.windows(2).filter(|two| two[0] >= two[1]).count();
        let is_whole = numbers.iter().all(|number| number.whole().is_some());
        (10 * slips <= times.len()).then_some(Self { spikes: times.len(), is_whole })
    }
}

/// Whether all are written alike. A rising column of whole numbers beside fractions counts units.
fn are_alike(trains: &[Train]) -> bool {
    let longest = |is_whole| {
        trains.iter().filter(move |train| train.is_whole == is_whole).map(|train| train.spikes)
    };
    let has_long_whole = longest(true).any(|spikes| spikes >= MIN_WHOLE_TIMES);
    match longest(false).count() {
        0 => has_long_whole,
        fractional => !has_long_whole && fractional >= trains.len().min(2),
    }
}

/// Whether the first cell of each row names its unit.
pub fn has_row_names(table: &TextTable) -> bool {
    let rest = || table.rows.iter().flat_map(|row| &row[1..]).filter(|cell| is_numeric(cell));
    let (first, mut second) = (table.values(0), table.values(1));
    second.compact_sort_by(f64::total_cmp);
    let counts = table.is_counter(0) && first[0] <= 1.0;
    // Times in samples are seldom so small in every row.
    let are_small =
        second.get(second.len() / 2).is_some_and(|&time| first.iter().all(|id| 20.0 * id < time));
    let are_numbers = table.rows.len() > 1
        && table.cells(0).all(is_digits)
        && table.distinct(0) == table.rows.len()
        && (counts || are_small || !rest().any(|cell| is_digits(cell)));
    let is_headed = !table.headings.is_empty()
        && !matches!(headings::role(table.heading(0)), Role::Unknown | Role::Time)
        && !table.mostly(0, cells::has_fraction);
    table.mostly(0, |cell| !is_numeric(cell)) || is_headed || are_numbers
}

fn has_train_rows(table: &TextTable, notation: Notation) -> bool {
    let skip = usize::from(has_row_names(table));
    let train = |row: &Vec<&str>| Train::new(row[skip..].iter().copied(), notation);
    let Some(trains) = table.rows.iter().map(train).collect::<Option<Vec<_>>>() else {
        return false;
    };
    let longest = trains.iter().map(|train| train.spikes).max().unwrap_or(0);
    let shorter = trains.iter().filter(|train| train.spikes < longest).count();
    // A table of spikes may have a row with a cell too many or too few, but not many such.
    let usual = trains.iter().filter(|train| train.spikes <= 2).count();
    let is_ragged = longest > 2 && shorter > 0 && 2 * usual <= trains.len();
    // In a table of spikes, some column holds the units.
    let has_whole_column =
        (skip..longest.min(MIN_WHOLE_TIMES)).any(|k| table.count(k, cells::has_fraction) == 0);
    are_alike(&trains)
        && (longest >= MIN_WHOLE_TIMES
            || (is_ragged || (longest > 2 && trains.len() <= longest)) && !has_whole_column)
}

/// Whether the first column numbers the rows.
pub fn has_index(table: &TextTable) -> bool {
    let is_unnamed = table.headings.is_empty() || headings::role(table.heading(0)) == Role::Index;
    is_unnamed && table.is_counter(0)
}

/// Whether a column holds remarks, and no times.
pub fn holds_text(table: &TextTable, column: usize) -> bool {
    !table.cells(column).any(is_numeric) && !table.cells(column).all(cells::is_missing)
}

fn has_train_columns(table: &TextTable, notation: Notation) -> bool {
    let all = usize::from(has_index(table))..table.widest();
    let columns = all.clone().filter(|&k| !holds_text(table, k));
    let train = |k| {
        Train::new(table.rows.iter().map(|row| row.get(k).copied().unwrap_or_default()), notation)
    };
    let Some(trains) = columns.clone().map(train).collect::<Option<Vec<_>>>() else { return false };
    // "time_s" and "sample", or "raw time" and "synced time", are two clocks and not two units.
    let headings: Vec<&str> = columns.clone().map(|k| table.heading(k)).collect();
    let is_clock = |heading: &&str| {
        headings::time_rank(heading) > 0 && !heading.contains(|c: char| c.is_ascii_digit())
    };
    let scale = |heading: &&str| TimeHeading::new(heading).scale;
    let is_ragged = trains.iter().any(|train| train.spikes != trains[0].spikes);
    let is_other = |heading: &&str| {
        headings::role(heading) == Role::Measure && !heading.contains(|c: char| c.is_ascii_digit())
    };
    trains.len() > 1
        && are_alike(&trains)
        && headings.iter().all(|heading| scale(heading) == scale(&headings[0]))
        && (is_ragged || !headings.iter().any(|heading| is_clock(heading) || is_other(heading)))
        && (is_ragged || !all.into_iter().any(|k| table.is_counter(k) || holds_text(table, k)))
}
