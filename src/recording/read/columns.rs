//! Tables of named columns: a row for each trial, each epoch or each unit.

use std::ops::Range;

use super::headings::{self, Edge};
use super::paths::last_part;
use super::phrase::{counted, list_all};
use crate::text::format::{number, shorten};

/// Its errors are clauses that name the table, for the flag that asked to go before them.
#[derive(Clone, Debug, Default)]
pub struct Table {
    pub name: String,
    /// All of one length.
    pub columns: Vec<Column>,
    /// Headings that are not among the columns, each with the reason.
    pub omitted: Vec<(String, String)>,
}

#[derive(Clone, Debug)]
pub struct Column {
    pub name: String,
    pub values: Values,
    /// The values as times, or why they are none.
    pub(super) times: Result<Times, String>,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Values {
    /// NaN where a row has none.
    Numbers(Vec<f64>),
    /// Empty where a row has none.
    Text(Vec<String>),
}

/// A column of times on the clock of the spikes.
#[derive(Clone, Debug, PartialEq)]
pub struct Times {
    /// `None` where a row has no time.
    pub ticks: Vec<Option<i64>>,
    /// What they were read as, such as "seconds (as the header says)".
    pub unit: String,
}

impl Table {
    pub fn new(name: &str, columns: Vec<Column>) -> Self {
        Self { name: name.into(), columns, omitted: Vec::new() }
    }

    /// Its name for messages, without a file's folders.
    pub fn title(&self) -> String {
        shorten(last_part(&self.name))
    }

    pub fn rows(&self) -> usize {
        self.columns.first().map_or(0, Column::len)
    }

    /// The column with this heading, in any letter case if that is clear, or with this number from 1.
    pub fn column(&self, name: &str) -> Result<&Column, String> {
        let (table, quoted) = (self.title(), format!("{:?}", shorten(name)));
        let ways: [fn(&str) -> String; 3] = [str::to_owned, str::to_lowercase, letters_and_digits];
        for spelled in ways {
            let wanted = spelled(name.trim());
            let mut found = self.columns.iter().filter(|column| spelled(&column.name) == wanted);
            match (found.next(), found.next()) {
                (Some(column), None) if !wanted.is_empty() => return Ok(column),
                (Some(a), Some(b)) if a.values == b.values => return Ok(a),
                (Some(_), Some(_)) => {
                    return Err(format!(
                        "{table} has several columns {quoted}; give the number of one, from 1"
                    ));
                }
                _ => {}
            }
        }
        if let Some((_, why)) = self.omitted.iter().find(|(own, _)| own.eq_ignore_ascii_case(name))
        {
            return Err(format!("the column {quoted} of {table} {why}"));
        }
        let by_number = name.parse().ok().and_then(|k: usize| self.columns.get(k.checked_sub(1)?));
        by_number.ok_or_else(|| format!("{table} has no column {quoted}; {}", self.headings()))
    }

    /// The times in the column of this name.
    pub fn times(&self, name: &str) -> Result<&Times, String> {
        self.times_of(self.column(name)?)
    }

    fn times_of<'a>(&self, column: &'a Column) -> Result<&'a Times, String> {
        column.times.as_ref().map_err(|why| {
            format!("the column {:?} of {} {why}", shorten(&column.name), self.title())
        })
    }

    /// Each row's start and stop in ticks, in the order of the rows, and a sentence on how they were
    /// read. None is empty, but they may overlap.
    pub fn intervals(&self) -> Result<(Vec<Range<i64>>, String), String> {
        let name = self.title();
        let (first, second, is_duration) = self.edges().ok_or_else(|| {
            let advice = "head two columns as in start_s and stop_s";
            format!(
                "{name} does not say where each row starts and stops; {}; {advice}",
                self.headings()
            )
        })?;
        let (starts, seconds) = (self.times_of(first)?, self.times_of(second)?);
        let (mut intervals, mut empty) = (Vec::new(), 0);
        for (row, (start, second)) in (1..).zip(starts.ticks.iter().zip(&seconds.ticks)) {
            let (Some(start), Some(second)) = (*start, *second) else {
                return Err(format!("row {row} of {name} lacks its start or its stop"));
            };
            let stop = if is_duration { start + second } else { second };
            if stop < start {
                return Err(format!("row {row} of {name} stops before it starts"));
            }
            empty += usize::from(stop == start);
            intervals.extend((stop > start).then_some(start..stop));
        }
        if intervals.is_empty() {
            return Err(format!("{name} has no row that lasts any time"));
        }
        let [a, b] = [first, second].map(|column| shorten(&column.name));
        let how = if is_duration { "lasts for" } else { "stops at" };
        let mut said = format!("{name}: each row starts at {a:?}");
        if starts.unit != seconds.unit {
            said += &format!(", in {},", starts.unit);
        }
        said += &format!(" and {how} {b:?}, in {}", seconds.unit);
        if empty > 0 {
            said += &format!("; left out, as lasting no time: {}", counted(empty, "row"));
        }
        Ok((intervals, said + "."))
    }

    /// Whether its headings say where each row starts and stops.
    #[cfg(any(test, target_arch = "wasm32"))]
    pub fn has_intervals(&self) -> bool {
        self.edges().is_some()
    }

    /// The starts, the stops or the durations, and whether they are durations.
    fn edges(&self) -> Option<(&Column, &Column, bool)> {
        let plainest = |edge: Edge| {
            let rank = |column: &Column| headings::edge_rank(&column.name, edge);
            let best = self.columns.iter().map(rank).max().filter(|&best| best > 0)?;
            let mut found = self.columns.iter().filter(|column| rank(column) == best);
            found.next().filter(|_| found.next().is_none())
        };
        let is_unheaded = |column: &Column| headings::words(&column.name).is_empty();
        match (plainest(Edge::Start), plainest(Edge::Stop), &self.columns[..]) {
            (Some(start), Some(stop), _) if !std::ptr::eq(start, stop) => {
                Some((start, stop, false))
            }
            (Some(start), None, _) => Some((start, plainest(Edge::Duration)?, true)),
            (None, None, [start, stop]) if is_unheaded(start) && is_unheaded(stop) => {
                Some((start, stop, false))
            }
            _ => None,
        }
    }

    fn headings(&self) -> String {
        match &self.columns[..] {
            [] => "it has none".into(),
            columns => format!("it has {}", list_all(columns.iter().map(|column| &column.name))),
        }
    }
}

/// "Onset (s)" may be asked for as onset_s.
fn letters_and_digits(name: &str) -> String {
    name.chars().filter(|c| c.is_alphanumeric()).flat_map(char::to_lowercase).collect()
}

impl Column {
    /// A column that holds no times.
    pub fn new(name: &str, values: Values) -> Self {
        Self { name: name.into(), values, times: Err("holds no times".into()) }
    }

    /// A column of times, whose values are in seconds.
    #[cfg(test)]
    pub fn of_ticks(name: &str, ticks: &[i64]) -> Self {
        let values = Values::Numbers(ticks.iter().map(|&tick| tick as f64 / 1e9).collect());
        let ticks = ticks.iter().copied().map(Some).collect();
        Self { name: name.into(), values, times: Ok(Times { ticks, unit: "seconds".into() }) }
    }

    pub fn len(&self) -> usize {
        match &self.values {
            Values::Numbers(numbers) => numbers.len(),
            Values::Text(cells) => cells.len(),
        }
    }

    /// A row's value as text, which is the same for equal values; `None` where it has none.
    pub fn text(&self, row: usize) -> Option<String> {
        match &self.values {
            Values::Numbers(numbers) => {
                numbers.get(row).filter(|value| !value.is_nan()).map(|value| number(value + 0.0))
            }
            Values::Text(cells) => cells.get(row).filter(|cell| !cell.is_empty()).cloned(),
        }
    }

    /// Whether it could hold an event of each row: its numbers mostly differ, and do not count the rows.
    pub fn may_be_events(&self) -> bool {
        let Values::Numbers(numbers) = &self.values else { return false };
        let mut known: Vec<f64> = numbers.iter().copied().filter(|value| !value.is_nan()).collect();
        let is_named = headings::time_rank(&self.name) > 0 || headings::is_event(&self.name);
        let counts = known.windows(2).all(|two| two[1] == two[0] + 1.0);
        let rises = known.is_sorted_by(|a, b| a < b);
        let all = known.len();
        known.sort_by(f64::total_cmp);
        known.dedup();
        2 * known.len() > all
            && headings::role(&self.name) != headings::Role::Trial
            && (is_named || (rises && !counts))
    }

    /// Whether it is known what its numbers count as times.
    pub fn has_times(&self) -> bool {
        self.times.is_ok()
    }
}
