//! Spikes whose times start again in each trial, and what their rows say about those trials.

use std::collections::HashMap;

use super::columns::{Column, Table, Values};
use super::phrase::{counted, list};
use super::sink::CELL_SEPARATOR;
use super::table::events::values;
use crate::recording::Name;
use crate::text::format::shorten;

/// The trials of a recording whose times count from each trial's event.
#[derive(Clone, Debug)]
pub struct ByTrial {
    /// For each of the recording's spikes, its row in the table.
    pub of_spike: Vec<u32>,
    /// A row for each trial, in the order of their numbers. The first column names them; the others
    /// are those of the spikes' table that keep one value throughout each trial.
    pub table: Table,
}

/// Gathers trials by name, over all files.
#[derive(Default)]
pub struct TrialCollector {
    pub of_spike: Vec<u32>,
    names: Vec<String>,
    places: HashMap<String, u32>,
    columns: Vec<Candidate>,
}

/// A column that may describe the trials.
struct Candidate {
    heading: String,
    cells: Vec<String>,
    /// A trial in which it has two values.
    varies_in: Option<u32>,
}

impl TrialCollector {
    pub fn count(&self) -> usize {
        self.names.len()
    }

    pub fn trial(&mut self, name: &str) -> u32 {
        self.places.get(name).copied().unwrap_or_else(|| {
            self.places.insert(name.into(), self.names.len() as u32);
            self.names.push(name.into());
            self.names.len() as u32 - 1
        })
    }

    /// The place by which [`Self::describe`] knows a column.
    pub fn column(&mut self, heading: &str) -> usize {
        self.columns.iter().position(|own| own.heading == heading).unwrap_or_else(|| {
            self.columns.push(Candidate {
                heading: heading.into(),
                cells: Vec::new(),
                varies_in: None,
            });
            self.columns.len() - 1
        })
    }

    /// An empty cell says nothing: a sheet may give the condition only in a trial's first row.
    #[inline]
    pub fn describe(&mut self, trial: u32, column: usize, cell: &str) {
        let Candidate { cells, varies_in, .. } = &mut self.columns[column];
        if varies_in.is_some() || cell.is_empty() {
            return;
        }
        cells.resize(self.names.len(), String::new());
        let known = &mut cells[trial as usize];
        if known.is_empty() {
            cell.clone_into(known);
        } else if known != cell && !are_equal_numbers(known, cell) {
            *varies_in = Some(trial);
        }
    }

    /// A trial in which a column has several values.
    pub fn varies_in(&self, column: usize) -> Option<String> {
        self.columns[column].varies_in.map(|trial| self.shown(trial as usize))
    }

    fn shown(&self, trial: usize) -> String {
        shorten(&self.names[trial].replace(CELL_SEPARATOR, "/"))
    }

    /// Numbers the trials in their natural order, so that the order of the rows does not matter.
    /// Returns their table and a sentence on it.
    pub fn finish(&mut self, heading: &str) -> (Table, String) {
        let mut order: Vec<usize> = (0..self.count()).collect();
        order.sort_by_cached_key(|&k| {
            let parts = self.names[k].split(CELL_SEPARATOR);
            parts.map(|part| Name::new(part).natural_order()).collect::<Vec<_>>()
        });
        let mut rows = vec![0; order.len()];
        (0..).zip(&order).for_each(|(row, &k)| rows[k] = row);
        self.of_spike.iter_mut().for_each(|trial| *trial = rows[*trial as usize]);

        let names = order.iter().map(|&k| self.names[k].replace(CELL_SEPARATOR, "/")).collect();
        let mut table =
            Table::new("the spikes' table", vec![Column::new(heading, Values::Text(names))]);
        for (place, own) in self.columns.iter().enumerate() {
            if let Some(trial) = self.varies_in(place) {
                let why = format!(
                    "has several values in trial {trial}; if trials are numbered within it, name \
                     both as the column of trials (--trial-column {},{heading})",
                    own.heading
                );
                table.omitted.push((own.heading.clone(), why));
            } else if !own.cells.is_empty() {
                let cell = |&k: &usize| own.cells.get(k).map_or("", String::as_str);
                let cells: Vec<&str> = order.iter().map(cell).collect();
                table.columns.push(Column::new(&own.heading, values(&cells)));
            }
        }
        let trials = counted(self.count(), "trial");
        let said = format!("Times count from the event of each of {trials}.{}", self.gaps(&order));
        (table, said)
    }

    /// A trial without spikes leaves no row, and leaving it out raises every rate.
    fn gaps(&self, order: &[usize]) -> String {
        let numbers: Vec<i64> = order.iter().filter_map(|&k| self.names[k].parse().ok()).collect();
        let gaps = numbers.windows(2).filter(|two| two[1].abs_diff(two[0]) > 1);
        let gap = |two: &[i64]| match (two[0] + 1, two[1] - 1) {
            (first, last) if first == last => first.to_string(),
            (first, last) => format!("{first} to {last}"),
        };
        match list(gaps.map(gap)) {
            missing if missing.is_empty() => missing,
            missing => format!(
                " No row has the trial {missing}. A trial without spikes counts only if it has a \
                 row with no time."
            ),
        }
    }
}

#[cold]
fn are_equal_numbers(a: &str, b: &str) -> bool {
    matches!(values(&[a, b]), Values::Numbers(two) if two[0] == two[1] || two.iter().all(|v| v.is_nan()))
}
