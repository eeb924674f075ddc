//! Where every format puts its spikes, and says how it read them.

use std::ops::Range;

use super::by_trial::TrialCollector;
use super::columns::Table;
use super::headings::Role;
use super::limits::{self, MAX_UNITS};
use super::options::{Options, Refusal};
use super::overlay;
use super::paths::File;
use super::timing::{Statement, Timing, Timings};
use crate::experiment::{Error, Host};
use crate::recording::Collector;

/// Joins the cells that name a unit, until all files are read. No cell holds it.
pub const CELL_SEPARATOR: char = '\n';

/// Whose names a file's units have.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Naming {
    /// Those of a table, which another table may continue.
    Table,
    /// NEST's, which differ between the files of one run.
    Nest,
    /// A sorter's, which mean nothing outside its own files.
    Sorter,
    /// Klusters': a sorter's, with fixed meanings for 0 and 1.
    Klusters,
    /// Those of an NWB file or a library's object, whose times are on one clock by its format.
    OneClock,
    /// None: the file is one unit.
    File,
}

/// A column that may be part of a unit's name.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Qualifier {
    pub heading: String,
    pub kind: QualifierKind,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum QualifierKind {
    /// The user named it.
    Given,
    /// The user named the unit's column and not this one.
    Omitted,
    /// A sorter's "good" or "noise".
    Label,
    Found(Role),
}

/// What a file says of a unit besides its name and its spikes.
#[derive(Clone, Debug, Default)]
pub struct Facts {
    pub label: Option<String>,
    /// Headings with their values.
    pub cells: Vec<(String, String)>,
    pub observed: Option<Vec<Range<i64>>>,
}

/// The spikes of one file, or of a pair of arrays.
pub struct Part {
    pub file: File,
    pub naming: Naming,
    /// The cells of these columns come before a unit's own name.
    pub qualifiers: Vec<Qualifier>,
    /// The ticks in a sample or a step, if the times count those.
    pub period: Option<f64>,
    /// Its places among the collector's names. No other part shares them.
    pub units: Range<usize>,
}

pub struct Sink {
    pub options: Options,
    pub host: Host,
    pub timings: Timings,
    pub collector: Collector,
    pub parts: Vec<Part>,
    pub trials: TrialCollector,
    /// By the places of some of the collector's names.
    pub facts: Vec<(usize, Facts)>,
    /// The interval tables within the files.
    pub tables: Vec<Table>,
    /// The spikes of those parts.
    settled: usize,
    /// Each clause with the files that it is true of.
    clauses: Vec<(String, Vec<String>)>,
}

impl Sink {
    pub fn new(options: Options, host: Host) -> Self {
        let (timings, collector, parts, trials, facts, tables, clauses) = Default::default();
        Self {
            options,
            host,
            timings,
            collector,
            parts,
            trials,
            facts,
            tables,
            settled: 0,
            clauses,
        }
    }

    pub fn timing(&mut self, statement: &Statement) -> Result<Timing, Refusal> {
        self.timings.timing(statement, &self.options)
    }

    pub fn make_room(&mut self, file: &File, spikes: usize) -> Result<(), Error> {
        let total = self.collector.spikes().len().saturating_add(spikes);
        limits::check_spikes(&file.name, total, self.host)?;
        self.collector.reserve(spikes);
        Ok(())
    }

    #[inline]
    pub fn check_units(&self, file: &File) -> Result<(), Error> {
        if self.collector.names().len() <= MAX_UNITS {
            return Ok(());
        }
        Err(Error::new(&file.name, format!("has more units than the limit of {MAX_UNITS}")))
    }

    /// Makes a part of the spikes that came since the last, and returns its units and spikes.
    pub fn end_part(
        &mut self,
        file: &File,
        naming: Naming,
        qualifiers: Vec<Qualifier>,
        timing: &Timing,
    ) -> Result<(usize, usize), Refusal> {
        let first = self.parts.last().map_or(0, |part| part.units.end);
        let units = first..self.collector.names().len();
        let spikes = &self.collector.spikes()[self.settled..];
        match self.trials.of_spike.get(self.settled..).filter(|own| own.len() == spikes.len()) {
            _ if self.options.trial_column.is_none() && naming == Naming::OneClock => {}
            _ if self.options.trial_column.is_none() => {
                overlay::check_restarts(&file.name, spikes, units.clone())?;
            }
            Some(trials) => overlay::check_restarts_by_trial(&file.name, spikes, trials)?,
            None => {
                let message = "is not a table with a row for each spike, so it has no column of \
                               trials; leave that out, and give a table of trials (--trials)";
                return Err(Error::new(&file.name, message).into());
            }
        }
        let counts = (units.len(), spikes.len());
        self.settled += spikes.len();
        self.collector.forget_names(first);
        self.parts.push(Part {
            file: file.clone(),
            naming,
            qualifiers,
            period: timing.period(),
            units,
        });
        Ok(counts)
    }

    pub fn say(&mut self, file: &File, clauses: impl IntoIterator<Item = String>) {
        for clause in clauses {
            match self.clauses.iter_mut().rev().take(100).find(|(known, _)| *known == clause) {
                Some((_, files)) => files.push(file.name.clone()),
                None => self.clauses.push((clause, vec![file.name.clone()])),
            }
        }
    }

    pub fn sentences(&self) -> Vec<String> {
        let sentence = |(clause, files): &(String, Vec<String>)| match &files[..] {
            [first, _, _, ..] => format!("{first} and {} more: {clause}.", files.len() - 1),
            _ => format!("{}: {clause}.", files.join(" and ")),
        };
        self.clauses.iter().map(sentence).collect()
    }
}
