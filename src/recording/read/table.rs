//! Spikes as rows of text: NEST 3's `.dat`, NEST 2's `.gdf`, CSV and TSV.

use super::cells::{self, Delimiter};
use super::clock::{Clock, allowed};
use super::columns::{Columns, Sample, unit_number};
use super::decimal::Notation;
use super::header::{self, Header};
use super::{DecimalMark, Options, Refusal, Remedy, Sink, TimeUnit};
use crate::experiment::Error;
use crate::recording::Collector;
use crate::text::format::shorten;

/// Lines from each end of a file that decide how it is read.
const SAMPLED_LINES: usize = 200;
const LONGEST_LINE: usize = 10_000;
const LISTED_LINES: usize = 10;
/// What programs write for a value that they lack.
const MISSING: [&str; 8] = ["nan", "na", "n/a", "#n/a", "null", "none", "-", "?"];
/// What the last row of a spreadsheet may be called.
const SUMMARIES: [&str; 7] = ["total", "totals", "sum", "summe", "mean", "average", "count"];
const NO_BREAK_SPACE: char = '\u{a0}';

/// Reads a file into `sink`, and says how in clauses.
pub fn read(
    file: &str,
    text: &str,
    options: &Options,
    sink: &mut Sink,
) -> Result<Vec<String>, Refusal> {
    let end = cells::line_end(text);
    let head: Vec<&str> = text.split(end).take(SAMPLED_LINES).collect();
    let count = text.bytes().filter(|&byte| char::from(byte) == end).count() + 1;
    let tail = text.rsplit(end).take(SAMPLED_LINES.min(count - head.len()));
    let ends: Vec<&str> = head.iter().copied().chain(tail).collect();
    if ends
        .iter()
        .any(|line| line.len() > LONGEST_LINE || line.trim_end_matches('\0').contains('\0'))
    {
        return Err(Error::new(file, "is not a table; give a unit and a time on each line").into());
    }
    let is_row = |line: &&str| !cells::is_comment(line) && !cells::trim(line).is_empty();
    let delimiter = Delimiter::detect(&ends.iter().copied().filter(is_row).collect::<Vec<_>>());
    let header = Header::find(&head, delimiter);
    let lines = ends[header.length..].iter().copied().filter(is_row);
    let lines: Vec<&str> = lines.filter(|line| cells::is_data(&delimiter.cells(line))).collect();
    if lines.is_empty() {
        return without_spikes(file, text.split(end), &header, delimiter);
    }
    let rows = lines.iter().map(|line| delimiter.cells(line)).collect();
    let sample = Sample { file, headings: &header.headings, rows };
    let (layout, mut said) = Layout::new(&sample, delimiter, is_gdf(&sample, &lines), options)?;
    said.extend(header.title.map(|line| format!("the title from line {line} is left out")));
    sink.make_room(file, count - header.length)?;
    let lines = (1..).zip(text.split(end)).skip(header.length);
    said.extend(layout.read_rows(&sample, lines, options, sink)?);
    Ok(said)
}

/// A thread of NEST that saw no spike leaves an empty file, or only a header.
fn without_spikes<'a>(
    file: &str,
    lines: impl Iterator<Item = &'a str>,
    header: &Header,
    delimiter: Delimiter,
) -> Result<Vec<String>, Refusal> {
    let start = if header.headings.is_empty() { 0 } else { header.length };
    let has_text =
        |(_, line): &(usize, &str)| !cells::is_comment(line) && !delimiter.cells(line).is_empty();
    match (1..).zip(lines).skip(start).find(has_text) {
        None => Ok(vec!["no spikes".into()]),
        Some((number, line)) => {
            let line = shorten(cells::trim(line));
            let message = format!("line {number} is {line:?}; give a unit and a time on each line");
            Err(Error::new(file, message).into())
        }
    }
}

/// NEST 2 wrote no header, and a tab after each cell.
fn is_gdf(sample: &Sample, lines: &[&str]) -> bool {
    let by_nest = |line: &&str| {
        let time = line.trim_end_matches('\r').strip_suffix('\t').and_then(|l| l.split_once('\t'));
        time.and_then(|(_, time)| time.split_once('.'))
            .is_some_and(|(_, decimals)| decimals.len() >= 3)
    };
    let by_name = sample.file.to_lowercase().ends_with(".gdf");
    sample.headings.is_empty()
        && (by_name || 2 * lines.iter().copied().filter(by_nest).count() > lines.len())
}

/// All that is needed to read a row.
struct Layout {
    delimiter: Delimiter,
    columns: Columns,
    notation: Notation,
    unit: TimeUnit,
    clock: Clock,
    has_names: bool,
}

impl Layout {
    fn new(
        sample: &Sample,
        delimiter: Delimiter,
        gdf: bool,
        options: &Options,
    ) -> Result<(Self, Vec<String>), Refusal> {
        let dat = matches!(sample.headings, [a, b, ..] if a == "sender" && b.starts_with("time_"));
        let mut columns = sample.columns(options, gdf)?;
        let notation = sample.notation(
            columns.time,
            options,
            [Delimiter::SEMICOLON, Delimiter::TAB].contains(&delimiter),
        )?;
        let (unit, source) = time_unit(sample, columns.time, notation, gdf, options)?;
        let (clock, clock_name) = Clock::new(sample.file, unit, options)?;
        columns.offset = columns.offset.filter(|_| unit == TimeUnit::Steps);

        let format = match (dat, gdf) {
            (true, _) => "NEST 3".into(),
            (_, true) => "NEST 2".into(),
            _ => format!("cells between {}", delimiter.name()),
        };
        let [units, times] = [columns.unit, columns.time].map(|k| sample.label(k));
        let offset =
            columns.offset.map_or(String::new(), |k| format!(", less {} in ms", sample.label(k)));
        let mut said = vec![format!(
            "{format}; units from {units}; times from {times}, in {clock_name} ({source}){offset}"
        )];
        if notation.mark == DecimalMark::Comma {
            said.push("the decimal mark is a comma".into());
        }
        let used = [Some(columns.unit), Some(columns.time), columns.offset];
        let unused = (0..columns.width)
            .filter(|&k| !used.contains(&Some(k)) && sample.cells(k).next().is_some());
        let unused: Vec<usize> = unused.take(LISTED_LINES).collect();
        let measured = unused.iter().find(|&&k| sample.cells(k).all(cells::is_numeric));
        if let Some(&column) = measured.filter(|_| dat && options.time_column.is_none()) {
            let message =
                format!("records {}, so a spike recorder did not write it", sample.label(column));
            return Err(Error::new(sample.file, message).into());
        }
        let unused: Vec<String> = unused.into_iter().map(|k| sample.label(k)).collect();
        said.extend((!unused.is_empty()).then(|| format!("not used: {}", unused.join(", "))));
        if sample.headings.iter().any(|heading| header::is_trial(heading)) {
            said.push("trials are not told apart, so their times must be on one clock".into());
        }
        let has_names = sample.has_names(columns.unit);
        Ok((Self { delimiter, columns, notation, unit, clock, has_names }, said))
    }

    fn read_rows<'a>(
        &self,
        sample: &Sample,
        lines: impl Iterator<Item = (usize, &'a str)>,
        options: &Options,
        sink: &mut Sink,
    ) -> Result<Vec<String>, Refusal> {
        let (mut row, mut remarks, mut bad) = (Vec::new(), Lines::default(), Lines::default());
        for (number, line) in lines {
            if cells::is_comment(line) {
                remarks.push(number);
                continue;
            }
            self.delimiter.split(line, &mut row);
            match self.read_row(&row, &mut sink.collector) {
                Ok(()) => sink.check_units(sample.file)?,
                Err(_) if row.is_empty() => {}
                Err(_) if row == sample.headings => remarks.push(number),
                Err(_) if options.skip_bad_rows => bad.push(number),
                Err(fault) => {
                    let message = format!(
                        "line {number}, {:?}, {fault}",
                        shorten(cells::trim(line)).replace('\u{fffd}', " ")
                    );
                    return Err(Remedy::SkipBadRows.asked(sample.file, message));
                }
            }
        }
        let left_out = [("comments and repeated headers", remarks), ("bad rows", bad)];
        Ok(left_out.into_iter().filter_map(|(what, lines)| lines.clause(what)).collect())
    }

    #[inline]
    fn read_row(&self, row: &[&str], spikes: &mut Collector) -> Result<(), &'static str> {
        if row.len() > self.columns.width {
            return Err("has more cells than the table has columns");
        }
        let cell = |k: usize| row.get(k).copied().filter(|cell| !cell.is_empty());
        let time = cell(self.columns.time).ok_or("has no time")?;
        let (time, unit) =
            cells::time(time, self.notation).ok_or("has a time that is not a number")?;
        if unit.is_some_and(|unit| unit != self.unit) {
            return Err("has a time in another unit than the rest");
        }
        if self.unit == TimeUnit::Steps && time.whole().is_none() {
            return Err("has a time that is not a whole number of steps");
        }
        let mut tick = self.clock.tick(time);
        if let Some(column) = self.columns.offset {
            let offset = cell(column).and_then(|cell| Notation::all().find_map(|n| n.parse(cell)));
            let offset = offset.and_then(|offset| Clock::MILLISECONDS.tick(offset));
            let offset = offset.ok_or("has an offset that is not a number")?;
            tick = tick.and_then(|tick| allowed(tick - offset));
        }
        let tick = tick.ok_or("has a time more than 126 years from zero")?;
        let unit = cell(self.columns.unit).ok_or("has no unit")?;
        match unit_number(unit) {
            Some(number) => spikes.numbered(number, tick),
            None if !self.has_names => return Err("has a unit that is not a whole number"),
            None if is_among(&MISSING, unit) => return Err("has no unit"),
            None if is_among(&SUMMARIES, unit) => return Err("looks like a summary, not a spike"),
            None if unit.contains(NO_BREAK_SPACE) => {
                spikes.named(&unit.replace(NO_BREAK_SPACE, " "), tick)
            }
            None => spikes.named(unit, tick),
        }
        Ok(())
    }
}

fn is_among(words: &[&str], cell: &str) -> bool {
    words.iter().any(|word| cell.eq_ignore_ascii_case(word))
}

/// The unit of the times, and who says so.
fn time_unit(
    sample: &Sample,
    column: usize,
    notation: Notation,
    gdf: bool,
    options: &Options,
) -> Result<(TimeUnit, &'static str), Refusal> {
    let given = |unit| (unit, "as you said");
    let in_cells = sample.cells(column).next().and_then(|cell| cells::time(cell, notation)?.1);
    let in_heading = sample.headings.get(column).and_then(|heading| header::time_unit(heading));
    let fractional = sample.cells(column).any(|cell| cell.contains(['.', ',']));
    let found = (options.time_unit.map(given))
        .or(in_cells.map(|unit| (unit, "as the cells say")))
        .or(in_heading.map(|unit| (unit, "as the header says")))
        .or((gdf && fractional).then_some((TimeUnit::Ms, "as NEST writes them")))
        .or(options.sample_rate_hz.filter(|_| !fractional).map(|_| given(TimeUnit::Samples)))
        .or(options.resolution_ms.filter(|_| !fractional).map(|_| given(TimeUnit::Steps)));
    found.ok_or_else(|| {
        let first = shorten(sample.cells(column).next().unwrap_or_default());
        let message = format!("does not say what unit its times are in; the first is {first:?}");
        Remedy::TimeUnit.asked(sample.file, message)
    })
}

/// Lines that were left out: how many, and the first few.
#[derive(Default)]
struct Lines {
    count: usize,
    first: Vec<String>,
}

impl Lines {
    fn push(&mut self, number: usize) {
        self.count += 1;
        if self.count <= LISTED_LINES {
            self.first.push(number.to_string());
        }
    }

    fn clause(self, what: &str) -> Option<String> {
        let lines = if self.count == 1 { "line" } else { "lines" };
        let more = match self.count - self.first.len() {
            0 => String::new(),
            more => format!(" and {more} more"),
        };
        (self.count > 0)
            .then(|| format!("{what} are left out, on {lines} {}{more}", self.first.join(", ")))
    }
}
