//! A row for each spike: NEST 3's `.dat`, NEST 2's `.gdf`, and most tables.

use std::collections::HashSet;
use std::fmt::Write;

use super::cells::{self, is_among, is_numeric, whole_number};
use super::columns::Columns;
use super::faults::Faults;
use super::sample::TextTable;
use super::times::{TOO_FAR, TimeCells};
use super::trial_rows::TrialRows;
use crate::recording::read::clock::{Clock, allowed};
use crate::recording::read::decimal::Notation;
use crate::recording::read::headings;
use crate::recording::read::options::{Refusal, Remedy, TimeUnit};
use crate::recording::read::overlay::{Extent, Trials, Turns};
use crate::recording::read::phrase::{Lines, counted, list};
use crate::recording::read::sink::{CELL_SEPARATOR, Naming, Qualifier, QualifierKind, Sink};

/// What the last row of a spreadsheet may be called.
pub const SUMMARIES: [&str; 7] = ["total", "totals", "sum", "summe", "mean", "average", "count"];
/// In the last lines, a name with one of these words is a summary too.
const FOOTER_WORDS: [&str; 16] = [
    "duration", "rate", "spikes", "units", "neurons", "end", "length", "n", "max", "min", "median",
    "std", "sd", "number", "time", "rows",
];
const FOOTER_LINES: usize = 10;
const NO_BREAK_SPACE: char = '\u{a0}';
/// From so many rows on, a column that differs in nearly all is not taken for the units.
const MIN_ROWS_TO_REPEAT: usize = 20;

pub fn read(mut table: TextTable, sink: &mut Sink) -> Result<(), Refusal> {
    if table.rows.iter().any(|row| cells::is_data(row)) {
        table.rows.retain(|row| cells::is_data(row));
    }
    let table = &table;
    let is_gdf = is_gdf(table);
    let is_dat =
        matches!(&table.headings[..], [a, b, ..] if a == "sender" && b.starts_with("time_"));
    let mut columns = Columns::find(table, &sink.options, is_gdf)?;
    let sample: Vec<&str> = table.cells(columns.time).collect();
    let by_nest = is_gdf && sample.iter().any(|cell| cell.contains(['.', ',']));
    let by_nest = by_nest.then_some((TimeUnit::Ms.into(), "NEST's format says"));
    let times = TimeCells::new(table, &sample, table.heading(columns.time), by_nest, sink)?;
    columns.offset = columns.offset.filter(|_| times.timing.unit == TimeUnit::Steps);

    let unused =
        (0..columns.width).filter(|&k| !columns.uses(k) && table.cells(k).next().is_some());
    let unused: Vec<usize> = unused.collect();
    let measured = unused.iter().find(|&&k| table.cells(k).all(is_numeric));
    if let Some(&k) = measured.filter(|_| is_dat && sink.options.time_column.is_none()) {
        return Err(table
            .refuse(format!("records {}, so a spike recorder did not write it", table.label(k))));
    }

    let has_names = columns.unit.is_some_and(|unit| has_names(table, unit));
    let last_names = last_names(table, columns.unit.filter(|_| has_names));
    let is_by_trial = !columns.given_trials.is_empty();
    let mut reader = RowReader {
        table,
        columns: &columns,
        times: &times,
        has_names,
        summaries: last_names,
        name: String::new(),
        trials: Trials::default(),
        turns: Turns::default(),
        by_trial: is_by_trial.then(|| TrialRows::new(table, &columns, &mut sink.trials)),
    };
    sink.make_room(table.file, table.body.len())?;
    let (remarks, faults) = reader.read_all(sink)?;
    let trials = match &reader.by_trial {
        Some(rows) => {
            rows.check(table, &sink.trials)?;
            let empty = Some(rows.without_time).filter(|&count| count > 0);
            empty.map(|count| {
                format!(
                    "taken for a trial and no spike, for lack of a time: {}",
                    counted(count, "row")
                )
            })
        }
        None => reader.check_trials()?,
    };
    let naming = match columns.unit {
        None => Naming::File,
        Some(_) if is_dat || is_gdf => Naming::Nest,
        Some(_) => Naming::Table,
    };
    let qualifier = |&(k, kind)| Qualifier { heading: table.label(k), kind };
    let qualifiers = columns.qualifiers.iter().map(qualifier).collect();
    let (units, spikes) = sink.end_part(table.file, naming, qualifiers, &times.timing)?;
    let skipped = faults.settle(table, "bad rows", spikes, sink.options.skip_bad_rows)?;
    // In a large network few neurons fire twice, but some do, and not in the order of their numbers.
    let hardly_repeats =
        |&k: &usize| units == spikes || (10 * units > 9 * spikes && table.values(k).is_sorted());
    let is_open = spikes >= MIN_ROWS_TO_REPEAT && !columns.is_unit_sure;
    if let Some(k) = columns.unit.filter(|_| is_open).filter(hardly_repeats) {
        let doubt = format!(
            "has {units} values in {spikes} rows of {}, which may not be units",
            table.label(k)
        );
        return Err(table.ask(Remedy::UnitColumn, &doubt));
    }

    let format = match (is_dat, is_gdf) {
        (true, _) => "NEST 3".into(),
        (_, true) => "NEST 2".into(),
        _ if table.width() == 1 => "one column".into(),
        _ => table.format(),
    };
    // Beside trials, the other columns may be asked for as their conditions.
    let unused = (!unused.is_empty() && !is_by_trial)
        .then(|| format!("not used: {}", list(unused.iter().map(|&k| table.label(k)))));
    let left_out =
        [times.remark(), unused, trials, remarks.clause("comments and repeated headers"), skipped];
    let first = describe(table, &columns, &format, &times);
    sink.say(
        table.file,
        [first].into_iter().chain(table.remarks()).chain(left_out.into_iter().flatten()),
    );
    Ok(())
}

fn describe(table: &TextTable, columns: &Columns, format: &str, times: &TimeCells) -> String {
    let given = columns.qualifiers.iter().filter(|(_, kind)| *kind == QualifierKind::Given);
    let units = match columns.unit {
        Some(unit) => format!(
            "units from {}",
            list(given.map(|(k, _)| *k).chain([unit]).map(|k| table.label(k)))
        ),
        None => "all spikes are taken as one unit's".into(),
    };
    let offset =
        columns.offset.map_or(String::new(), |k| format!(", less {} in ms", table.label(k)));
    let trials = match list(columns.given_trials.iter().map(|&k| table.label(k))) {
        names if names.is_empty() => names,
        names => format!("; trials from {names}"),
    };
    format!(
        "{format}; {units}{trials}; times from {}, in {}{offset}",
        table.label(columns.time),
        times.timing.words
    )
}

/// NEST 2 wrote no header, and a tab after each cell.
fn is_gdf(table: &TextTable) -> bool {
    let by_nest = |line: &str| {
        let time = line.trim_end_matches('\r').strip_suffix('\t').and_then(|l| l.split_once('\t'));
        time.and_then(|(_, time)| time.split_once('.'))
            .is_some_and(|(_, decimals)| decimals.len() >= 3)
    };
    let lines = table.lines_from(table.body.start).map(|(_, line)| line);
    let lines = lines.filter(|line| !cells::is_comment(line) && !cells::trim(line).is_empty());
    let has_look =
        || 2 * lines.take(table.rows.len()).filter(|line| by_nest(line)).count() > table.rows.len();
    let is_possible = table.headings.is_empty() && !table.is_array && table.width() > 1;
    is_possible && (table.file.base().ends_with(".gdf") || has_look())
}

/// Whether units have names. A few words among numbers are more likely slips, or a footer.
fn has_names(table: &TextTable, unit: usize) -> bool {
    let (words, all) = (table.count(unit, |cell| !is_numeric(cell)), table.rows.len());
    // A footer of several lines is still no reason.
    let footer = table
        .cells(unit)
        .collect::<Vec<_>>()
        .into_iter()
        .rev()
        .take_while(|cell| !is_numeric(cell));
    let is_footer =
        footer.clone().count() == words && footer.collect::<HashSet<_>>().len() == words;
    2 * words > all || (words > 2 && 50 * words > all && !is_footer)
}

/// The names in the last rows that are a summary's, such as "Duration" or "Mean rate".
fn last_names<'a>(table: &TextTable<'a>, unit: Option<usize>) -> Vec<&'a str> {
    let Some(unit) = unit else { return Vec::new() };
    let names: Vec<&str> = table.cells(unit).collect();
    let has_digit = |name: &str| name.contains(|c: char| c.is_ascii_digit());
    let others_have_digits =
        10 * names.iter().filter(|name| has_digit(name)).count() >= 9 * names.len();
    let is_summary = |name: &&str| {
        let is_known = |word: &String| is_among(&SUMMARIES, word) || is_among(&FOOTER_WORDS, word);
        let is_once = names.iter().filter(|other| *other == name).count() == 1;
        is_once
            && !has_digit(name)
            && (others_have_digits || headings::words(name).iter().any(is_known))
    };
    names.iter().copied().rev().take(FOOTER_LINES).take_while(is_summary).collect()
}

struct RowReader<'a> {
    table: &'a TextTable<'a>,
    columns: &'a Columns,
    times: &'a TimeCells,
    has_names: bool,
    summaries: Vec<&'a str>,
    /// Room to join the cells of a name.
    name: String,
    trials: Trials,
    turns: Turns,
    by_trial: Option<TrialRows<'a>>,
}

impl RowReader<'_> {
    /// Returns the lines of comments and repeated headers, and the bad rows.
    fn read_all(&mut self, sink: &mut Sink) -> Result<(Lines, Faults), Refusal> {
        let table = self.table;
        let (mut row, mut remarks, mut faults) = (Vec::new(), Lines::default(), Faults::default());
        let mut other_header = None;
        for (number, line) in table.lines_from(table.body.start) {
            if cells::is_comment(line) {
                remarks.push(number);
                continue;
            }
            table.delimiter.split(line, &mut row);
            match (self.read_row(&row, sink), other_header) {
                (Ok(()), None) => {
                    sink.check_units(table.file)?;
                    TrialRows::check_count(table, &sink.trials)?;
                }
                (Ok(()), Some(number)) => {
                    let advice = "give each table as a file of its own";
                    return Err(
                        table.refuse(format!("line {number} heads another table; {advice}"))
                    );
                }
                _ if row.is_empty() => {}
                _ if row == table.headings => remarks.push(number),
                (Err(fault), _) => {
                    faults.push(number, line, fault);
                    other_header = other_header.or(is_header(&row).then_some(number));
                }
            }
        }
        Ok((remarks, faults))
    }

    #[inline]
    fn read_row(&mut self, row: &[&str], sink: &mut Sink) -> Result<(), &'static str> {
        let columns = self.columns;
        if row.len() > columns.width {
            return Err("has more cells than the table has columns");
        }
        let cell = |k: usize| row.get(k).copied().filter(|cell| !cell.is_empty());
        if let Some(by_trial) = &mut self.by_trial {
            by_trial.name(row)?;
            // Such a row stands for a trial without spikes, but a trial's number is no title.
            let has_number = || {
                columns.given_trials.iter().any(|&k| {
                    cell(k).is_some_and(|c| {
                        !c.contains(' ') && c.contains(|c: char| c.is_ascii_digit())
                    })
                })
            };
            if cell(columns.time).is_none_or(cells::is_missing) && has_number() {
                by_trial.enter(row, &mut sink.trials);
                by_trial.without_time += 1;
                return Ok(());
            }
        }
        let spikes = &mut sink.collector;
        let mut tick = self.times.tick(cell(columns.time).ok_or("has no time")?)?;
        if let Some(column) = columns.offset {
            let offset = cell(column).and_then(|cell| Notation::all().find_map(|n| n.parse(cell)));
            let offset = offset.and_then(|offset| Clock::MILLISECONDS.tick(offset));
            tick = allowed(tick - offset.ok_or("has an offset that is not a number")?)
                .ok_or(TOO_FAR)?;
        }
        let unit = columns.unit.map_or(Some("0"), cell).ok_or("has no unit")?;
        match whole_number(unit) {
            Some(number) if columns.qualifiers.is_empty() => spikes.numbered(number, tick),
            None if !self.has_names => return Err("has a unit that is not a whole number"),
            None if cells::is_missing(unit) => return Err("has no unit"),
            None if is_among(&SUMMARIES, unit) || self.summaries.contains(&unit) => {
                return Err("looks like a summary, not a spike");
            }
            _ => {
                let qualifiers =
                    columns.qualifiers.iter().map(|&(k, _)| cell(k).unwrap_or_default());
                spikes.named(join(&mut self.name, qualifiers.chain([unit])), tick);
            }
        }
        if let Some(by_trial) = &self.by_trial {
            let trial = by_trial.enter(row, &mut sink.trials);
            sink.trials.of_spike.push(trial);
        } else if !columns.trials.is_empty() {
            let trial =
                join(&mut self.name, columns.trials.iter().map(|&k| cell(k).unwrap_or_default()));
            self.turns.include(trial, tick);
            // Spikes between trials have none.
            if !trial.split(CELL_SEPARATOR).all(|cell| cells::is_missing(cell) || cell == "-1") {
                self.trials.include(trial, Extent { first: tick, last: tick });
            }
        }
        Ok(())
    }

    /// Refuses trials that cover the same time, and otherwise says that they were checked.
    fn check_trials(&self) -> Result<Option<String>, Refusal> {
        let columns = list(self.columns.trials.iter().map(|&k| self.table.label(k)));
        if self.trials.overlap() && !self.turns.are_on_one_clock() {
            return Err(Remedy::TrialColumn.asked(&self.table.file.name, format!(
                "has {} trials or segments in {columns} whose times start again, and would lie over one another",
                self.trials.count(),
            )));
        }
        let is_checked = !self.columns.trials.is_empty();
        Ok(is_checked
            .then(|| format!("the times of {columns} follow one another, so all is one recording")))
    }
}

/// "3.0" is the same as "3", and one kind of space as another.
pub fn join<'a, 'b>(name: &'a mut String, cells: impl Iterator<Item = &'b str>) -> &'a str {
    name.clear();
    for cell in cells {
        match whole_number(cell) {
            // Writing to a string cannot fail.
            Some(number) => _ = write!(name, "{number}"),
            None if cell.contains(NO_BREAK_SPACE) => *name += &cell.replace(NO_BREAK_SPACE, " "),
            None => *name += cell,
        }
        name.push(CELL_SEPARATOR);
    }
    name.pop();
    name
}

/// Whether a bad row heads a table of another layout, or one of totals.
fn is_header(row: &[&str]) -> bool {
    let is_heading = |cell: &&str| headings::time_rank(cell) > 0 || is_among(&FOOTER_WORDS, cell);
    row.len() > 1 && !row.iter().any(|cell| is_numeric(cell)) && row.iter().any(is_heading)
}
