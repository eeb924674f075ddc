//! The tables of trials, epochs and other intervals or events in an NWB file.

use super::dynamic_table::{DynamicTable, Ragged};
use super::hdf5::Group;
use super::seconds::Seconds;
use crate::recording::read::columns::{Column, Table, Times, Values};
use crate::recording::read::limits::MAX_CELLS;
use crate::recording::read::table::TOO_FAR;

/// `room` is the cells that may still be read.
pub fn read(
    name: &str,
    group: Group,
    seconds: &Seconds,
    room: &mut usize,
) -> Result<Table, String> {
    let own = DynamicTable::new(group)?;
    let cells = own.rows.saturating_mul(own.headings.len() + 1);
    let too_large = || format!("brings the file's tables beyond the limit of {MAX_CELLS} cells");
    *room = room.checked_sub(cells).ok_or_else(too_large)?;
    let mut table = Table::new(name, Vec::new());
    for heading in own.headings.iter().map(String::as_str).chain(["id"]) {
        let found = own.column(heading).and_then(|found| found.ok_or("is missing".into()));
        match found.and_then(|found| column(heading, &found, seconds)) {
            Ok(column) => table.columns.push(column),
            Err(why) => table.omitted.push((heading.into(), why)),
        }
    }
    Ok(table)
}

fn column(heading: &str, found: &Ragged, seconds: &Seconds) -> Result<Column, String> {
    let numbers = match found.values()? {
        Values::Numbers(numbers) => numbers,
        text => {
            let why =
                if found.array.is_text() { "holds text" } else { "has several values in a row" };
            return Ok(Column { name: heading.into(), values: text, times: Err(why.into()) });
        }
    };
    let (clock, unit) = seconds.of_column(heading, &found.array, &numbers);
    let tick = |&time: &f64| match time.is_nan() {
        true => Ok(None),
        false => clock.nearest(time).map(Some).ok_or(TOO_FAR.into()),
    };
    let times = numbers.iter().map(tick).collect::<Result<_, String>>();
    let values = Values::Numbers(numbers.into_iter().map(|value| found.tidy(value)).collect());
    Ok(Column { name: heading.into(), values, times: times.map(|ticks| Times { ticks, unit }) })
}
