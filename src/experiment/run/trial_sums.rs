//! Merges one point's trials in their own order, whatever order they finish in.

use std::collections::BTreeMap;

use crate::experiment::model::interface::Bound;
use crate::experiment::results::resample::{Group, with_errors};
use crate::experiment::{Quantities, SimulationTask, Snapshot, Sums, Tally, Workload};

/// Trials beyond this many share the groups that are resampled.
const MAX_GROUPS: u32 = 40;

#[derive(Debug)]
pub struct TrialSums {
    pub workload: Workload,
    /// Summaries of the trials below `merged`.
    groups: Vec<Group>,
    merged: u32,
    /// Later trials, with their progress.
    waiting: BTreeMap<u32, (f64, Tally)>,
    /// Whether anything has arrived since the last estimate.
    pub stale: bool,
}

impl TrialSums {
    pub fn new(workload: Workload) -> Self {
        Self { workload, groups: Vec::new(), merged: 0, waiting: BTreeMap::new(), stale: false }
    }

    /// The trials done, counting fractions of those under way.
    pub fn trials_done(&self) -> f64 {
        f64::from(self.merged) + self.waiting.values().map(|(progress, _)| progress).sum::<f64>()
    }

    pub fn is_done(&self) -> bool {
        self.trials_done() >= f64::from(self.workload.trials)
    }

    pub fn absorb(&mut self, model: &dyn Bound, task: SimulationTask, snapshot: Snapshot) {
        if self.is_done() {
            return;
        }
        let trials = (task.first_trial..).zip(snapshot.tallies).filter(|(k, _)| *k >= self.merged);
        self.waiting.extend(trials.map(|(trial, tally)| (trial, (snapshot.progress, tally))));
        self.stale = true;
        // A lone trial keeps its time blocks.
        while self.workload.trials > 1
            && let Some(next) = self.waiting.first_entry()
            && *next.key() == self.merged
            && next.get().0 >= 1.0
        {
            merge(&mut self.groups, model, self.merged, &next.remove().1);
            self.merged += 1;
        }
    }

    /// The estimate from all that has arrived. The last one also frees the sums.
    pub fn estimate(&mut self, model: &dyn Bound) -> Quantities {
        self.stale = false;
        let found = if self.workload.trials == 1 {
            let blocks = self.waiting.values().flat_map(|(_, tally)| tally);
            let groups: Vec<_> =
                blocks.map(|sums| Group { sums: sums.clone(), weight: 1.0 }).collect();
            resampled(&groups, |sums| model.estimate(&model.summarise(sums)))
        } else {
            let mut groups = self.groups.clone();
            self.waiting
                .iter()
                .for_each(|(&trial, (_, tally))| merge(&mut groups, model, trial, tally));
            groups.retain(|group| group.weight > 0.0);
            resampled(&groups, |sums| model.estimate(&sums))
        };
        if self.is_done() {
            *self = Self { merged: self.workload.trials, ..Self::new(self.workload) };
        }
        found
    }
}

fn resampled(groups: &[Group], estimate: impl Fn(Sums) -> Quantities) -> Quantities {
    if groups.is_empty() { Quantities::default() } else { with_errors(groups, estimate) }
}

fn merge(groups: &mut Vec<Group>, model: &dyn Bound, trial: u32, tally: &Tally) {
    if tally.is_empty() {
        return;
    }
    let index = (trial % MAX_GROUPS) as usize;
    groups.resize_with(groups.len().max(index + 1), Group::default);
    groups[index].sums.add(&model.summarise(Sums::total(tally)), 1.0);
    groups[index].weight += 1.0;
}
