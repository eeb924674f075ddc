//! Finds trials, segments or runs whose times start again. Laid over one another, they would
//! multiply every rate.

use std::collections::HashMap;
use std::ops::Range;

use super::options::{Refusal, Remedy};
use crate::experiment::Error;
use crate::numerics::sort::CompactSort;
use crate::recording::Spike;

/// What to do about it.
pub const ADVICE: &str = "give one table with a row for each spike and a column of trials (--trial-column), \
     or put the trials on one clock by adding to each its start";

/// The first and the last of some ticks.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Extent {
    pub first: i64,
    pub last: i64,
}

impl Extent {
    pub const EMPTY: Self = Self { first: i64::MAX, last: i64::MIN };

    #[inline]
    pub fn include(&mut self, tick: i64) {
        (self.first, self.last) = (self.first.min(tick), self.last.max(tick));
    }

    pub fn join(self, other: Self) -> Self {
        Self { first: self.first.min(other.first), last: self.last.max(other.last) }
    }

    fn length(self) -> f64 {
        (self.last as f64 - self.first as f64).max(0.0)
    }
}

/// The time that each trial covers.
#[derive(Default)]
pub struct Trials(HashMap<String, Extent>);

impl Trials {
    pub fn include(&mut self, trial: &str, extent: Extent) {
        match self.0.get_mut(trial) {
            Some(known) => *known = known.join(extent),
            None => drop(self.0.insert(trial.into(), extent)),
        }
    }

    pub fn count(&self) -> usize {
        self.0.len()
    }

    /// Whether more than a quarter start before an earlier one ends. Among many, the longest does
    /// not count: it may stand for "between trials".
    pub fn overlap(&self) -> bool {
        let mut extents: Vec<Extent> = self.0.values().copied().collect();
        extents.compact_sort_by(|a, b| a.length().total_cmp(&b.length()).then(a.cmp(b)));
        extents.truncate(extents.len() - usize::from(extents.len() > 3));
        extents.compact_sort();
        let (mut end, mut early) = (i64::MIN, 0);
        for extent in &extents {
            early += usize::from(extent.first < end);
            end = end.max(extent.last);
        }
        4 * early > extents.len().saturating_sub(1)
    }
}

/// How the trials of successive rows follow one another. The first repeat of every stimulus has
/// the same number, so trials may seem to overlap though each has a stretch of time to itself.
#[derive(Default)]
pub struct Turns {
    previous: Option<i64>,
    goes_back: bool,
    trial: String,
    /// The rows of the present turn.
    length: usize,
    count: usize,
    /// The turns of one row.
    single: usize,
}

impl Turns {
    pub fn include(&mut self, trial: &str, tick: i64) {
        self.goes_back |= self.previous.replace(tick).is_some_and(|previous| tick < previous);
        if trial != self.trial {
            self.single += usize::from(self.length == 1);
            self.count += 1;
            self.length = 0;
            trial.clone_into(&mut self.trial);
        }
        self.length += 1;
    }

    /// Of trials that lie over one another and were sorted by time, half the turns or more are
    /// single rows.
    pub fn are_on_one_clock(&self) -> bool {
        !self.goes_back && 10 * self.single < self.count
    }
}

/// One unit's spikes in the order of their file, as stretches in which time goes forward.
#[derive(Clone, Copy)]
struct Stretches {
    all: Extent,
    /// The time that the finished stretches cover, each without its first and last spike, which
    /// may be strays.
    covered: f64,
    inner: Extent,
    previous: i64,
    /// The spikes in the present stretch.
    length: usize,
}

/// Refuses spikes that run through the same time again and again, though no column says so.
///
/// Rows in random order also go back in time, but do so at half of all steps, with a variance of
/// a twelfth for each (the descents of a random permutation). Six deviations fewer is no chance.
pub fn check_restarts(file: &str, spikes: &[Spike], units: Range<usize>) -> Result<(), Error> {
    if !restarts(&mut spikes.iter().map(|spike| (spike.unit as usize - units.start, spike.tick))) {
        return Ok(());
    }
    Err(Error::new(
        file,
        format!(
            "goes through the same times again for the same unit, as trials, segments or runs do, \
             or different neurons of one name; {ADVICE}. If all is on one clock, sort the spikes by time"
        ),
    ))
}

/// The same within each trial.
pub fn check_restarts_by_trial(
    file: &str,
    spikes: &[Spike],
    trials: &[u32],
) -> Result<(), Refusal> {
    let mut trains = HashMap::new();
    let mut spikes = spikes.iter().zip(trials).map(|(spike, trial)| {
        let next = trains.len();
        (*trains.entry((spike.unit, *trial)).or_insert(next), spike.tick)
    });
    let message = "goes through the same times again for one unit in one trial, as when trials \
                   are numbered within each condition or block";
    if restarts(&mut spikes) { Err(Remedy::TrialColumn.asked(file, message)) } else { Ok(()) }
}

/// Each spike comes as the place of its train and its tick.
fn restarts(spikes: &mut impl Iterator<Item = (usize, i64)>) -> bool {
    let fresh = Stretches {
        all: Extent::EMPTY,
        covered: 0.0,
        inner: Extent::EMPTY,
        previous: 0,
        length: 0,
    };
    let mut all = Vec::new();
    let (mut count, mut restarts) = (0, 0usize);
    for (train, tick) in spikes {
        all.resize(all.len().max(train + 1), fresh);
        let own = &mut all[train];
        count += 1;
        if own.length > 0 && tick < own.previous {
            restarts += 1;
            *own = Stretches { all: own.all, covered: own.covered + own.inner.length(), ..fresh };
        }
        if own.length > 1 {
            own.inner.include(own.previous);
        }
        own.all.include(tick);
        (own.previous, own.length) = (tick, own.length + 1);
    }
    let steps = (count - all.len()) as f64;
    let is_ordered = (restarts as f64) < steps / 2.0 - 6.0 * (steps / 12.0).sqrt();
    let covered: f64 = all.iter().map(|own| own.covered + own.inner.length()).sum();
    let whole: f64 = all.iter().map(|own| own.all.length()).sum();
    is_ordered && covered > 1.3 * whole
}
