//! One task carried out natively, and what comes of it. Both can be sent to another process.

use serde::{Deserialize, Serialize};

use crate::experiment::{
    Error, Experiment, Progress, Quantities, Run, SimulationTask, Snapshot, SpikeSink, TheoryTask,
};
use crate::plot::Figure;

/// Slices between two snapshots of an unfinished job.
const SLICES: usize = 50;

#[derive(Serialize, Deserialize)]
pub enum Task {
    Theory(TheoryTask),
    Simulation(SimulationTask),
}

#[derive(Serialize, Deserialize)]
pub enum Outcome {
    Theory(TheoryTask, Quantities),
    Snapshot(SimulationTask, Snapshot),
    Event(Event),
}

/// What a caller may watch. Spikes are those of the run's first trial, and so are the live figures
/// unless the lesson has a live point.
#[derive(Serialize, Deserialize)]
pub enum Event {
    #[serde(skip)]
    Progress(Progress),
    Spikes(Vec<(u32, f64)>),
    /// The first trial has run to its end.
    SpikesEnded,
    Live(Vec<Figure>),
}

impl Run {
    /// In the order to start them.
    pub fn tasks(&self) -> Vec<Task> {
        let theory = self.theory_tasks().iter().cloned().map(Task::Theory);
        theory.chain(self.simulation_tasks().into_iter().map(Task::Simulation)).collect()
    }

    /// Absorbs a result, and hands back anything else.
    pub fn take(&mut self, outcome: Outcome) -> Option<Event> {
        match outcome {
            Outcome::Theory(task, found) => self.absorb_theory(&task, found),
            Outcome::Snapshot(task, snapshot) => self.absorb(task, snapshot),
            Outcome::Event(event) => return Some(event),
        }
        None
    }
}

impl Experiment {
    /// Before each slice of a job, `threads` says how many it may use, or that it is to stop.
    pub(crate) fn carry_out(
        &self,
        task: &Task,
        record_spikes: bool,
        threads: &mut dyn FnMut() -> Option<usize>,
        report: &mut dyn FnMut(Outcome),
    ) -> Result<(), Error> {
        let task = match task {
            Task::Simulation(task) => *task,
            Task::Theory(task) => {
                report(Outcome::Theory(task.clone(), self.slow_theory(task)?));
                return Ok(());
            }
        };
        let mut job = self.start(task)?;
        let records = record_spikes && (task.point, task.first_trial) == (0, 0);
        let mut sink = if records { SpikeSink::recording() } else { SpikeSink::default() };
        for slice in 1.. {
            let Some(threads) = threads() else { break };
            job.use_threads(threads);
            job.advance(&mut sink);
            if records {
                report(Outcome::Event(Event::Spikes(sink.drain())));
            }
            if job.progress() >= 1.0 {
                break;
            }
            if slice % SLICES == 0 {
                report(Outcome::Snapshot(task, Snapshot::of(job.as_ref())));
            }
        }
        if records && job.progress() >= 1.0 {
            report(Outcome::Event(Event::SpikesEnded));
        }
        if (task.point, task.first_trial) == (self.live_point().unwrap_or(0), 0) {
            report(Outcome::Event(Event::Live(self.live(job.as_ref()))));
        }
        report(Outcome::Snapshot(task, Snapshot::of(job.as_ref())));
        Ok(())
    }
}
