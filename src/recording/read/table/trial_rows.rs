//! The trial of each row of spikes, where the user has said which column names it.

use super::cells::is_missing;
use super::columns::Columns;
use super::sample::TextTable;
use super::spike_rows::join;
use crate::recording::read::by_trial::TrialCollector;
use crate::recording::read::options::{Refusal, Remedy};

/// More trials than this are a column of something else.
const MAX_TRIALS: usize = 1_000_000;

pub struct TrialRows<'a> {
    columns: &'a Columns,
    /// Each column that may describe the trials, with its place in the collector.
    described: Vec<(usize, usize)>,
    name: String,
    /// The rows that stand for a trial and hold no spike.
    pub without_time: usize,
}

impl<'a> TrialRows<'a> {
    pub fn new(table: &TextTable, columns: &'a Columns, trials: &mut TrialCollector) -> Self {
        let is_whole_name = |k: usize| columns.given_trials == [k];
        let others = (0..columns.width)
            .filter(|&k| Some(k) != columns.unit && k != columns.time && !is_whole_name(k));
        let name = |k: usize| match table.heading(k) {
            "" => format!("column {}", k + 1),
            heading => heading.into(),
        };
        let described = others.map(|k| (k, trials.column(&name(k)))).collect();
        Self { columns, described, name: String::new(), without_time: 0 }
    }

    /// Finds the row's trial. The error says what is wrong with the row.
    #[inline]
    pub fn name(&mut self, row: &[&str]) -> Result<(), &'static str> {
        let cells = self.columns.given_trials.iter().map(|&k| row.get(k).map_or("", |cell| cell));
        if cells.clone().next_back().is_none_or(is_missing) {
            return Err("has no trial");
        }
        join(&mut self.name, cells);
        Ok(())
    }

    /// Enters the trial that was last named, once its row has proved good.
    #[inline]
    pub fn enter(&self, row: &[&str], trials: &mut TrialCollector) -> u32 {
        let trial = trials.trial(&self.name);
        for &(k, place) in &self.described {
            trials.describe(trial, place, row.get(k).map_or("", |cell| cell));
        }
        trial
    }

    pub fn check_count(table: &TextTable, trials: &TrialCollector) -> Result<(), Refusal> {
        if trials.count() <= MAX_TRIALS {
            return Ok(());
        }
        let message = format!("has more trials than the limit of {MAX_TRIALS}");
        Err(table.ask(Remedy::TrialColumn, &message))
    }

    /// Refuses trials that are numbered afresh in each block or session.
    pub fn check(&self, table: &TextTable, trials: &TrialCollector) -> Result<(), Refusal> {
        for &(k, place) in self.described.iter().filter(|(k, _)| self.columns.trials.contains(k)) {
            if let Some(trial) = trials.varies_in(place) {
                let column = table.label(k);
                let message = format!(
                    "has several values of {column} in trial {trial}, so a trial takes both columns to name"
                );
                return Err(Remedy::TrialColumn.asked(&table.file.name, message));
            }
        }
        Ok(())
    }
}
