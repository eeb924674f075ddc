//! A table with a row for each trial or epoch. Which of its columns matter is known only to the
//! analysis, so a column that cannot be read as times keeps the reason until it is asked for.

use super::cells::{self, is_among, is_numeric};
use super::event_cells::{JOINED, evident_mark, rows_on_one_line, with_mark};
use super::faults::Faults;
use super::header::Content;
use super::sample::TextTable;
use super::spike_rows::SUMMARIES;
use super::times::{TimeCells, best_notations};
use crate::recording::read::columns::{Column, Table, Times, Values};
use crate::recording::read::headings::{self, Edge, Role};
use crate::recording::read::limits::MAX_CELLS;
use crate::recording::read::options::{DecimalMark, Options, Refusal, Remedy};
use crate::recording::read::paths::File;
use crate::recording::read::phrase::{Lines, counted};
use crate::recording::read::timing::{Statement, Timing};
use crate::text::format::shorten;

const MAX_COLUMNS: usize = 2000;
/// "none" and "-" may well be conditions.
const NO_VALUE: [&str; 6] = ["", "nan", "na", "n/a", "#n/a", "null"];

type Row<'a> = (usize, Vec<&'a str>);

/// The table, and clauses on how it was read. `timing` settles what a column's numbers count.
pub fn read(
    file: &File,
    text: &str,
    options: &Options,
    timing: &mut dyn FnMut(&Statement, &str) -> Result<Timing, Refusal>,
) -> Result<(Table, Vec<String>), Refusal> {
    let text = &rows_on_one_line(text);
    let table = &TextTable::of(Content::Events, file, text, None, options)?;
    if table.rows.is_empty() {
        return Err(table.refuse("has no row with a number; give a row for each trial or epoch"));
    }
    let width = table.width();
    if width > MAX_COLUMNS || width.saturating_mul(table.body.len()) > MAX_CELLS {
        return Err(table.refuse(format!(
            "is too large for a table of trials or epochs: the limits are {MAX_COLUMNS} columns and {MAX_CELLS} cells"
        )));
    }
    let (rows, left_out) = rows(table, options)?;
    let mark = evident_mark(rows.iter().flat_map(|(_, row)| row).copied());
    let column = |k: usize| {
        let cells: Vec<&str> = rows.iter().map(|(_, row)| row.get(k).map_or("", |c| c)).collect();
        let heading = table.heading(k).replace('\u{a0}', " ").replace("\"\"", "\"");
        let times = times(table, &heading, &rows, &cells, (options, mark), timing);
        let name = if heading.is_empty() { (k + 1).to_string() } else { heading };
        Column { name, values: values(&cells), times }
    };
    let columns = (0..width).map(column).collect();
    let first = format!("a table of {}, with {}", counted(rows.len(), "row"), table.format());
    let clauses = [first].into_iter().chain(table.remarks()).chain(left_out).collect();
    Ok((Table::new(&file.path, columns), clauses))
}

/// The rows with the numbers of their lines, and clauses on the lines that are none.
fn rows<'a>(
    table: &TextTable<'a>,
    options: &Options,
) -> Result<(Vec<Row<'a>>, Vec<String>), Refusal> {
    let (mut rows, mut remarks, mut faults) = (Vec::new(), Lines::default(), Faults::default());
    let width = table.width();
    for (number, line) in table.lines_from(table.body.start) {
        let row = table.delimiter.cells(line);
        let is_open = |cell: &&str| cell.starts_with('"') && cell.matches('"').count() % 2 == 1;
        match row.iter().find(|cell| !cell.is_empty()) {
            None => {}
            Some(_) if line == JOINED => {}
            Some(_) if cells::is_comment(line) || row == table.headings => remarks.push(number),
            // A rule, or the fence of a table that was pasted from Markdown.
            Some(first) if row.len() == 1 && first.starts_with(['`', '~']) => remarks.push(number),
            Some(first)
                if row.len() == 1 && width > 1 && first.contains(' ') && !is_numeric(first) =>
            {
                faults.push(number, line, "looks like a remark, not a trial or an epoch");
            }
            Some(_) if row.len() > width => {
                faults.push(number, line, "has more cells than the table has columns");
            }
            Some(_) if row.iter().any(is_open) && line.matches('"').count() % 2 == 1 => {
                faults.push(number, line, "has a quote that is not closed");
            }
            Some(first) if is_among(&SUMMARIES, first.trim_end_matches(':')) => {
                faults.push(number, line, "looks like a summary, not a trial or an epoch");
            }
            Some(_) => rows.push((number, row)),
        }
    }
    let skipped = faults.settle(table, "bad rows", rows.len(), options.skip_bad_rows)?;
    Ok((rows, remarks.clause("comments and repeated headers").into_iter().chain(skipped).collect()))
}

/// Numbers if all that have a value are.
pub fn values(cells: &[&str]) -> Values {
    let has_value = |cell: &&str| !is_among(&NO_VALUE, cell);
    let sample: Vec<&str> = cells.iter().copied().filter(has_value).collect();
    let notation = best_notations(&sample)[0];
    let unit = sample.first().and_then(|cell| cells::time(cell, notation)?.1);
    let number = |cell: &&str| match has_value(cell) {
        true => cells::time(cell, notation).filter(|own| own.1 == unit).map(|own| own.0.nearest()),
        false => Some(f64::NAN),
    };
    let text = |cell: &&str| match has_value(cell) {
        true => cell.replace('\u{a0}', " ").replace("\"\"", "\""),
        false => String::new(),
    };
    let numbers: Option<Vec<f64>> = cells.iter().map(number).collect();
    numbers.map_or_else(|| Values::Text(cells.iter().map(text).collect()), Values::Numbers)
}

fn times(
    table: &TextTable,
    heading: &str,
    rows: &[Row],
    cells: &[&str],
    (options, mark): (&Options, Option<DecimalMark>),
    timing: &mut dyn FnMut(&Statement, &str) -> Result<Timing, Refusal>,
) -> Result<Times, String> {
    let sample: Vec<&str> = cells.iter().copied().filter(|cell| is_numeric(cell)).collect();
    if sample.is_empty() {
        let first = cells.iter().find(|cell| !cell.is_empty());
        return Err(first.map_or("is empty".into(), |first| {
            format!("holds no numbers; its first cell is {:?}", shorten(first))
        }));
    }
    let options =
        &with_mark(options, mark, (heading, table.delimiter), &sample).map_err(|cell| {
            let doubt =
                format!("has times such as {:?}, with decimals or with thousands", shorten(cell));
            advised(Remedy::Decimal.asked(&table.file.name, doubt))
        })?;
    let timing = |statement: &Statement| timing(statement, heading);
    let times = TimeCells::with(table, &sample, heading, None, options, timing).map_err(advised)?;
    let tick = |((line, _), cell): (&Row, &&str)| match times.tick(cell) {
        _ if cells::is_missing(cell) => Ok(None),
        Ok(tick) => Ok(Some(tick)),
        Err(fault) => Err(format!("{fault}: {:?} on line {line}", shorten(cell))),
    };
    let ticks = rows.iter().zip(cells).map(tick).collect::<Result<_, _>>()?;
    Ok(Times { ticks, unit: times.timing.words })
}

fn advised(Refusal { problem, remedy, .. }: Refusal) -> String {
    let advice = match remedy {
        Some(Remedy::TimeUnit) => {
            "; add the unit to its heading, as in onset_s, or give the time unit (--time-unit)"
        }
        Some(Remedy::SampleRate) => "; give the sample rate (--sample-rate-hz)",
        Some(Remedy::Resolution) => "; give the time step (--resolution-ms)",
        Some(Remedy::Decimal) => "; give the decimal mark (--decimal)",
        _ => "",
    };
    problem.message + advice
}

/// Whether a file that came among the spikes is plainly a table of trials or epochs: it names no units
/// or spikes, and either its headings or its own name say what its rows are.
pub fn is_table_of_events(file: &File, text: &str) -> bool {
    let options = Options::default();
    let Ok(table) = TextTable::of(Content::Events, file, text, None, &options) else {
        return false;
    };
    let has = |test: &dyn Fn(&str) -> bool| table.headings.iter().any(|heading| test(heading));
    let has_edge = |edge| has(&|heading| headings::edge_rank(heading, edge) > 0);
    let names_spikes = |heading: &str| {
        headings::role(heading) >= Role::UnitAmongOtherWords
            || headings::role(heading) == Role::Channel
            || headings::words(heading)
                .iter()
                .any(|word| ["spike", "spikes", "spk", "sig"].contains(&&**word))
    };
    let has_trial_in_each_row = (0..table.headings.len()).any(|k| {
        headings::role(table.heading(k)) == Role::Trial && table.distinct(k) == table.rows.len()
    });
    let has_times = has(&headings::is_event) || has(&|heading| headings::time_rank(heading) > 0);
    let repeats_ids = |k: usize| {
        headings::role(table.heading(k)) == Role::Id && table.distinct(k) < table.rows.len()
    };
    // Beside columns of spikes, one of starts is mostly empty.
    let is_ragged = |k: usize| {
        headings::edge_rank(table.heading(k), Edge::Start) > 1 && !table.mostly(k, |_| true)
    };
    !has(&names_spikes)
        && !(0..table.headings.len()).any(|k| repeats_ids(k) || is_ragged(k))
        && ((has_edge(Edge::Start) && (has_edge(Edge::Stop) || has_edge(Edge::Duration)))
            || (has_trial_in_each_row && table.rows.len() > 1 && has(&headings::is_event))
            || (has_times && headings::names_events(&file.base())))
}
