//! Spikes as delimited text. `sample` finds the table in a file and `layout` sees which way it runs;
//! then `spike_rows` or `trains` reads it.

mod cells;
mod columns;
mod event_cells;
pub mod events;
mod faults;
mod header;
mod layout;
mod margins;
mod roles;
mod sample;
mod spike_rows;
mod time_heading;
mod times;
mod trains;
mod trial_rows;

pub use cells::{Delimiter, is_missing};
use layout::Layout;
use sample::TextTable;
pub use times::TOO_FAR;

use super::headings;
use super::options::Refusal;
use super::paths::File;
use super::sink::Sink;
use crate::text::format::shorten;

pub fn read(file: &File, text: &str, sink: &mut Sink) -> Result<(), Refusal> {
    read_table(TextTable::new(file, text, None, &sink.options)?, sink)
}

/// Reads an array that was written as cells between tabs.
pub fn read_array(
    file: &File,
    headings: Vec<String>,
    text: &str,
    sink: &mut Sink,
) -> Result<(), Refusal> {
    read_table(TextTable::new(file, text, Some(headings), &sink.options)?, sink)
}

fn read_table(table: TextTable, sink: &mut Sink) -> Result<(), Refusal> {
    if table.rows.is_empty() {
        return without_spikes(&table, sink);
    }
    match Layout::find(&table, &sink.options)? {
        Layout::SpikePerRow => {
            let headings = table.headings.clone();
            spike_rows::read(table, sink).map_err(|refusal| Refusal { headings, ..refusal })
        }
        Layout::UnitPerRow => trains::read_rows(table, sink),
        Layout::UnitPerColumn => trains::read_columns(&table, sink),
        Layout::SpikePerColumn => read_turned(&table, sink),
    }
}

/// Reads the columns as rows.
fn read_turned(table: &TextTable, sink: &mut Sink) -> Result<(), Refusal> {
    let lines = table.lines_from(table.body.start).filter(|(_, line)| !cells::is_comment(line));
    let rows: Vec<Vec<&str>> =
        lines.map(|(_, line)| table.delimiter.cells(line)).filter(|row| !row.is_empty()).collect();
    if rows.len() != table.rows.len() {
        return Err(
            table.refuse("has long rows of numbers among other text; give a row for each spike")
        );
    }
    let mut text = String::new();
    for k in 0..rows.iter().map(Vec::len).max().unwrap_or(0) {
        rows.iter().for_each(|row| text.extend([row.get(k).copied().unwrap_or_default(), "\t"]));
        text.push('\n');
    }
    let mut turned = TextTable::new(table.file, &text, Some(Vec::new()), &sink.options)?;
    turned.remarks = table.remarks().chain(["its rows are read as columns".into()]).collect();
    if turned.rows.is_empty() {
        without_spikes(&turned, sink)
    } else {
        spike_rows::read(turned, sink)
    }
}

/// A thread of NEST that saw no spike leaves an empty file, or only a header.
fn without_spikes(table: &TextTable, sink: &mut Sink) -> Result<(), Refusal> {
    let start = if table.headings.is_empty() { 0 } else { table.body.start };
    let has_text = |(_, line): &(usize, &str)| {
        !cells::is_comment(line) && !table.delimiter.cells(line).is_empty()
    };
    // Without rows below it, a header of one unit's times has not been found.
    let is_header = |line: &str| line.len() < 40 && headings::time_rank(line) > 0;
    let mut texts = table.lines_from(start).filter(has_text).peekable();
    texts.next_if(|(_, line)| table.headings.is_empty() && is_header(line));
    if let Some((number, line)) = texts.next() {
        let line = shorten(cells::trim(line));
        return Err(
            table.refuse(format!("line {number} is {line:?}; give a unit and a time on each line"))
        );
    }
    sink.say(table.file, ["no spikes".into()]);
    Ok(())
}
