//! A row of times for each unit, as PySpike and Neo write, or a column, as NeuroExplorer does.

use std::collections::HashSet;

use super::cells::{self, Delimiter, is_numeric};
use super::faults::Faults;
use super::layout::{has_index, has_row_names, holds_text, without_padding};
use super::sample::TextTable;
use super::time_heading::TimeHeading;
use super::times::TimeCells;
use crate::recording::read::headings;
use crate::recording::read::options::Refusal;
use crate::recording::read::overlay::{self, Extent, Trials};
use crate::recording::read::phrase::{counted, list};
use crate::recording::read::sink::{Naming, Sink};

pub fn read_rows(mut table: TextTable, sink: &mut Sink) -> Result<(), Refusal> {
    let skip = usize::from(has_row_names(&table));
    let mut start = table.body.start;
    if table.headings.is_empty() {
        // Rows of one spike or of none come before the first that shows the layout.
        let is_title = |line: &str| {
            !cells::is_comment(line)
                && table
                    .delimiter
                    .cells(line)
                    .iter()
                    .any(|cell| !is_numeric(cell) && !cells::is_missing(cell))
        };
        let above = table.lines_from(0).take(start).filter(|(_, line)| is_title(line));
        start = above.last().map_or(0, |(number, _)| number);
        table.title = table.title.filter(|&line| line <= start);
    }
    let table = &table;
    let mut above = table.lines_from(0).take(table.body.start).map(|(_, line)| line);
    if sink.options.unit_per.is_none()
        && above.any(|line| headings::mentions_trials(line) && !has_units(line))
    {
        let doubt = "has a train in each row and speaks of trials; if the rows are trials";
        return Err(table.refuse(format!("{doubt}, {}", overlay::ADVICE)));
    }
    let sample: Vec<&str> = table.rows.iter().flat_map(|row| &row[skip..]).copied().collect();
    let mut trains = Trains::new(table, &sample, table.heading(skip), sink)?;
    let (mut row, mut count, mut blank) = (Vec::new(), 0, 0);
    for (number, line) in table.lines_from(start).filter(|(_, line)| !cells::is_comment(line)) {
        table.delimiter.split(line, &mut row);
        count += 1;
        if row.is_empty() {
            blank += 1;
            continue;
        }
        // Blank lines at the end are no units, nor are any among rows with names.
        trains.silent += std::mem::take(&mut blank) * (1 - skip);
        let mut train = Train::default();
        row[skip..].iter().for_each(|cell| trains.read(&mut train, number, cell));
        let name = if skip == 1 && !row[0].is_empty() { row[0].into() } else { count.to_string() };
        trains.add(&name, &train.ticks, sink)?;
    }
    let names = if skip == 1 { "by its first cell" } else { "by its place from 1" };
    trains.finish(&format!("row, named {names}"), None, sink)
}

fn has_units(line: &str) -> bool {
    headings::words(line).iter().any(|word| headings::role(word) == headings::Role::Unit)
}

pub fn read_columns(table: &TextTable, sink: &mut Sink) -> Result<(), Refusal> {
    let width = table.width().max(table.widest());
    let all = usize::from(has_index(table))..width;
    let (events, columns): (Vec<usize>, Vec<usize>) =
        all.partition(|&k| headings::is_event(table.heading(k)) || holds_text(table, k));
    let Some(&first) = columns.first() else {
        return Err(table.refuse("holds times of events or intervals; give those of spikes"));
    };
    let sample: Vec<&str> = columns.iter().flat_map(|&k| table.cells(k)).collect();
    let mut trains = Trains::new(table, &sample, table.heading(first), sink)?;
    let (mut row, mut all) = (Vec::new(), vec![Train::default(); columns.len()]);
    for (number, line) in
        table.lines_from(table.body.start).filter(|(_, line)| !cells::is_comment(line))
    {
        table.delimiter.split(line, &mut row);
        if table.delimiter == Delimiter::SPACE && (1..width).contains(&row.len()) {
            let advice = "put tabs or commas between the columns, or NaN in the empty cells";
            return Err(table
                .refuse(format!("line {number} does not show which cells are empty; {advice}")));
        }
        if row.len() > width {
            trains.faults.push(number, line, "has more cells than the table has columns");
        } else if row != table.headings {
            for (train, cell) in all.iter_mut().zip(columns.iter().map_while(|&k| row.get(k))) {
                trains.read(train, number, cell);
            }
            sink.make_room(table.file, trains.times_read)?;
        }
    }
    let name = |k: usize| match table.heading(k).rsplit_once(['(', '[']) {
        Some((name, unit)) if TimeHeading::new(unit).scale.is_some() => name.trim(),
        _ => table.heading(k),
    };
    let names: HashSet<&str> = columns.iter().map(|&k| name(k)).collect();
    let has_names = names.len() == columns.len() && !names.contains("");
    for (&k, Train { ticks, .. }) in columns.iter().zip(all) {
        let name = if has_names { name(k).into() } else { (k + 1).to_string() };
        trains.add(&name, &ticks, sink)?;
    }
    let events = list(events.iter().map(|&k| table.label(k)));
    let events = (!events.is_empty())
        .then(|| format!("not used, as events or text and not units: {events}"));
    let names = if has_names { "by its heading" } else { "by its place from 1" };
    trains.finish(&format!("column, named {names}"), events, sink)
}

#[derive(Clone, Default)]
struct Train {
    ticks: Vec<i64>,
    /// The cells without a value since the last time.
    empty: usize,
}

/// The trains of one table, on their way into the sink.
struct Trains<'a> {
    table: &'a TextTable<'a>,
    times: TimeCells,
    faults: Faults,
    trials: Trials,
    silent: usize,
    padding: usize,
    /// Cells without a value that come before a time.
    gaps: usize,
    times_read: usize,
}

impl<'a> Trains<'a> {
    fn new(
        table: &'a TextTable<'a>,
        sample: &[&str],
        heading: &str,
        sink: &mut Sink,
    ) -> Result<Self, Refusal> {
        let sample: Vec<&str> =
            sample.iter().copied().filter(|cell| !cells::is_missing(cell)).collect();
        // A unit may well be called "s1" or "h2", so only a bracket or "time" vouches for a unit of time.
        let heading = Some(heading).filter(|h| {
            h.contains(['(', '['])
                || headings::time_rank(h) == 2
                || h.ends_with("_ms")
                || h.ends_with("_s")
        });
        let times = TimeCells::new(table, &sample, heading.unwrap_or_default(), None, sink)?;
        Ok(Self {
            table,
            times,
            faults: Faults::default(),
            trials: Trials::default(),
            silent: 0,
            padding: 0,
            gaps: 0,
            times_read: 0,
        })
    }

    #[inline]
    fn read(&mut self, train: &mut Train, line: usize, cell: &str) {
        match self.times.tick(cell) {
            Ok(tick) => {
                train.ticks.push(tick);
                self.gaps += std::mem::take(&mut train.empty);
                self.times_read += 1;
            }
            Err(_) if cells::is_missing(cell) => train.empty += 1,
            Err(fault) => self.faults.push(line, cell, fault),
        }
    }

    fn add(&mut self, name: &str, ticks: &[i64], sink: &mut Sink) -> Result<(), Refusal> {
        let spikes =
            without_padding(ticks, [0, self.times.timing.clock.nearest(-1.0).unwrap_or(0)]);
        self.padding += ticks.len() - spikes.len();
        self.silent += usize::from(spikes.is_empty());
        sink.make_room(self.table.file, spikes.len())?;
        let (number, mut extent) = (cells::whole_number(name), Extent::EMPTY);
        for &tick in spikes {
            extent.include(tick);
            match number {
                Some(number) => sink.collector.numbered(number, tick),
                None => sink.collector.named(name, tick),
            }
        }
        let trial = headings::trials_in(name);
        if !trial.is_empty() && !spikes.is_empty() {
            self.trials.include(&trial, extent);
        }
        Ok(sink.check_units(self.table.file)?)
    }

    fn finish(self, layout: &str, unused: Option<String>, sink: &mut Sink) -> Result<(), Refusal> {
        let Self { table, times, faults, trials, silent, padding, gaps, .. } = self;
        if trials.overlap() {
            let count = trials.count();
            let fault =
                format!("has the times of {count} trials, which would lie over one another");
            return Err(table.refuse(format!("{fault}; {}", overlay::ADVICE)));
        }
        let (_, spikes) = sink.end_part(table.file, Naming::Table, Vec::new(), &times.timing)?;
        let clauses = [
            Some(format!(
                "{}; a unit in each {layout}; times in {}",
                table.format(),
                times.timing.words
            )),
            times.remark(),
            unused,
            (silent > 0).then(|| format!("not counted, as silent: {}", counted(silent, "unit"))),
            (padding > 0).then(|| {
                format!("left out, as padding after a train: {}", counted(padding, "cell"))
            }),
            (gaps > 0)
                .then(|| format!("without a value, within a train: {}", counted(gaps, "cell"))),
            faults.settle(table, "bad cells", spikes, sink.options.skip_bad_rows)?,
        ];
        sink.say(table.file, clauses.into_iter().flatten().chain(table.remarks()));
        Ok(())
    }
}
