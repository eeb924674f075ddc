//! What a reading offers to choose from, before anything is analysed.

use std::collections::{BTreeMap, BTreeSet};

use serde::Serialize;

use super::read::{Column, Reading, Table};

/// A column with more values than this names units, and does not group them.
const MAX_VALUES: usize = 100;

#[derive(Serialize)]
#[cfg_attr(test, derive(ts_rs::TS), ts(rename = "RecordingChoices"))]
pub struct Choices {
    tables: Vec<TableChoice>,
    /// The sorter's, with those of the units that are left out.
    labels: Vec<String>,
    /// The units' columns that they can be grouped by.
    groupings: Vec<Grouping>,
}

#[derive(Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
struct Grouping {
    column: String,
    /// Its values, those of the most units first.
    values: Vec<String>,
}

/// A table that trials or epochs can be taken from.
#[derive(Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
struct TableChoice {
    /// For `trials` and `epochs`; none for the trials of a trial column, which need no naming.
    name: Option<String>,
    rows: usize,
    /// Whether it can be given as `epochs`.
    has_intervals: bool,
    columns: Vec<ColumnChoice>,
}

#[derive(Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
struct ColumnChoice {
    name: String,
    /// Whether it is worth offering as `align`.
    may_be_events: bool,
    /// How many different values it has. A `condition` has fewer than the table has rows.
    values: usize,
}

impl TableChoice {
    /// They need no analysis, so they can be offered where that asks for trials.
    fn all(reading: &Reading) -> Vec<Self> {
        let column = |column: &Column| {
            let cells = (0..column.len()).filter_map(|row| column.text(row));
            let values = cells.collect::<BTreeSet<_>>().len();
            ColumnChoice {
                name: column.name.clone(),
                may_be_events: column.may_be_events(),
                values,
            }
        };
        let choice = |table: &Table, is_named: bool| Self {
            name: is_named.then(|| table.name.clone()),
            rows: table.rows(),
            has_intervals: is_named && table.has_intervals(),
            columns: table.columns.iter().map(column).collect(),
        };
        let own = reading.by_trial.iter().map(|by_trial| choice(&by_trial.table, false));
        own.chain(reading.tables.iter().map(|table| choice(table, true))).collect()
    }
}

impl Choices {
    pub fn new(reading: &Reading) -> Self {
        Self {
            tables: TableChoice::all(reading),
            labels: reading.labels.clone(),
            groupings: reading.units.columns.iter().filter_map(grouping).collect(),
        }
    }
}

fn grouping(column: &Column) -> Option<Grouping> {
    let mut counts: BTreeMap<String, usize> = BTreeMap::new();
    for value in (0..column.len()).filter_map(|row| column.text(row)) {
        *counts.entry(value).or_default() += 1;
    }
    let mut values: Vec<String> = counts.keys().cloned().collect();
    values.sort_by_key(|value| std::cmp::Reverse(counts[value]));
    let groups_some = (2..=MAX_VALUES).contains(&values.len()) && counts[&values[0]] > 1;
    groups_some.then(|| Grouping { column: column.name.clone(), values })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::recording::Collector;
    use crate::recording::read::Values;

    #[test]
    fn units_are_grouped_by_a_column_whose_values_they_share() {
        let values = |cells: &str| {
            let cells = Values::Text(cells.split(' ').map(String::from).collect());
            let mut reading = Reading::from(Collector::default().finish());
            reading.units.columns.push(Column::new("area", cells));
            Choices::new(&reading).groupings.first().map(|found| found.values.join(" "))
        };
        assert_eq!(values("LM V1  V1 AL").as_deref(), Some("V1 AL LM"));
        assert_eq!((values("V1 V1"), values("a b c")), (None, None));
    }
}
