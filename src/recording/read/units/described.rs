//! What the files say of each unit that is kept: its label, its other columns, and when it was observed.

use std::collections::BTreeMap;
use std::ops::Range;

use super::Unit;
use super::labels;
use crate::recording::Name;
use crate::recording::read::columns::{Column, Table, Values};
use crate::recording::read::sink::Facts;

pub struct Described {
    facts: BTreeMap<Name, Facts>,
    /// Also those of the units that are left out.
    pub labels: Vec<String>,
}

impl Described {
    /// Of units that are joined under one name, only what all agree on holds.
    pub(super) fn new(units: &[Unit]) -> Self {
        let labels: Vec<String> = labels::present(units).into_iter().collect();
        let is_labelled = !labels.is_empty();
        let mut all: BTreeMap<Name, Facts> = BTreeMap::new();
        for unit in units.iter().filter(|unit| unit.is_kept) {
            let label = is_labelled.then(|| labels::label(unit));
            let own = Facts { label, ..unit.facts.clone() };
            if let Some(known) = all.get_mut(&unit.name) {
                known.cells.retain(|cell| own.cells.contains(cell));
                known.observed =
                    known.observed.take().zip(own.observed).map(|(a, b)| [a, b].concat());
            } else if is_labelled || !own.cells.is_empty() || own.observed.is_some() {
                all.insert(unit.name.clone(), own);
            }
        }
        Self { facts: all, labels }
    }

    /// A row for each of the `names`.
    pub fn table(&self, names: &[Name]) -> Table {
        let mut columns: Vec<(&str, Vec<String>)> = Vec::new();
        for (row, facts) in
            names.iter().enumerate().filter_map(|(k, name)| Some((k, self.facts.get(name)?)))
        {
            let label = facts.label.iter().map(|label| ("label", label));
            let others = facts.cells.iter().map(|(heading, cell)| (heading.as_str(), cell));
            let others = others.filter(|(heading, _)| *heading != "label" || facts.label.is_none());
            for (heading, cell) in label.chain(others) {
                let place =
                    columns.iter().position(|(own, _)| *own == heading).unwrap_or_else(|| {
                        columns.push((heading, vec![String::new(); names.len()]));
                        columns.len() - 1
                    });
                columns[place].1[row].clone_from(cell);
            }
        }
        let column = |(heading, cells)| Column::new(heading, Values::Text(cells));
        Table::new("the units' table", columns.into_iter().map(column).collect())
    }

    pub fn observed(&self, names: &[Name]) -> Vec<Option<Vec<Range<i64>>>> {
        names.iter().map(|name| Some(merged(self.facts.get(name)?.observed.clone()?))).collect()
    }
}

/// In order, with those that touch or overlap joined.
fn merged(mut intervals: Vec<Range<i64>>) -> Vec<Range<i64>> {
    intervals.retain(|interval| !interval.is_empty());
    intervals.sort_by_key(|interval| interval.start);
    intervals.dedup_by(|next, kept| {
        let joins = next.start <= kept.end;
        kept.end = if joins { kept.end.max(next.end) } else { kept.end };
        joins
    });
    intervals
}
