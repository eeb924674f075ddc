//! Drives a run to its end on native threads, as the worker pool does in a browser.

use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::mpsc::{SyncSender, sync_channel};

use crate::experiment::view::Progress;
use crate::experiment::{
    Error, Experiment, Host, Quantities, Run, SimulationTask, Snapshot, SpikeSink, TheoryTask,
};
use crate::plot::Figure;

/// What a caller may watch. Spikes are those of the run's first trial, and so are the live figures
/// unless the scenario has a showcase.
pub enum Event {
    Progress(Progress),
    Spikes(Vec<(u32, f64)>),
    Live(Vec<Figure>),
}

enum Task {
    Theory(TheoryTask),
    Simulation(SimulationTask),
}

enum Message {
    Theory(TheoryTask, Quantities),
    Snapshot(SimulationTask, Snapshot),
    Event(Event),
    Failed(Error),
}

/// Slices between two snapshots of an unfinished job.
const SLICES: usize = 50;

impl Run {
    /// With `None`, uses every core. An error from `watch` ends the run.
    pub fn complete(
        &mut self,
        threads: Option<usize>,
        record_spikes: bool,
        mut watch: impl FnMut(Event) -> Result<(), Error>,
    ) -> Result<(), Error> {
        let theory = self.theory_tasks().iter().cloned().map(Task::Theory);
        let tasks: Vec<Task> =
            theory.chain(self.simulation_tasks().into_iter().map(Task::Simulation)).collect();
        let cores = || std::thread::available_parallelism().map_or(1, usize::from);
        let threads =
            threads.unwrap_or_else(cores).min(tasks.len()).min(self.most_workers(Host::Native));
        let (experiment, next) = (self.experiment.clone(), AtomicUsize::new(0));
        std::thread::scope(|scope| {
            let (sender, receiver) = sync_channel(64);
            for sender in vec![sender; threads] {
                let (experiment, tasks, next) = (&experiment, &tasks, &next);
                scope.spawn(move || {
                    while let Some(task) = tasks.get(next.fetch_add(1, Ordering::Relaxed))
                        && perform(experiment, task, record_spikes, &sender).is_some()
                    {
                    }
                });
            }
            while self.step_theory() {}
            for message in receiver {
                match message {
                    Message::Theory(task, findings) => self.absorb_theory(&task, findings),
                    Message::Snapshot(task, snapshot) => self.absorb(task, snapshot),
                    Message::Event(event) => watch(event)?,
                    Message::Failed(error) => return Err(error),
                }
                watch(Event::Progress(self.progress()))?;
            }
            Ok(())
        })
    }
}

/// `None` once nobody listens.
fn perform(
    experiment: &Experiment,
    task: &Task,
    record: bool,
    sender: &SyncSender<Message>,
) -> Option<()> {
    let send = |message| sender.send(message).ok();
    let task = match task {
        Task::Simulation(task) => *task,
        Task::Theory(task) => {
            let findings = experiment.slow_theory(task);
            return send(
                findings.map_or_else(Message::Failed, |found| Message::Theory(task.clone(), found)),
            );
        }
    };
    let mut job = match experiment.start(task) {
        Ok(job) => job,
        Err(error) => return send(Message::Failed(error)),
    };
    let first = (task.point, task.first_trial) == (0, 0);
    let mut sink = if first && record { SpikeSink::recording() } else { SpikeSink::default() };
    for slice in 1.. {
        job.advance(&mut sink);
        if sink.is_recording() {
            send(Message::Event(Event::Spikes(sink.drain())))?;
        }
        if job.progress() >= 1.0 {
            break;
        }
        if slice % SLICES == 0 {
            send(Message::Snapshot(task, Snapshot::of(job.as_ref())))?;
        }
    }
    if (task.point, task.first_trial) == (experiment.showcase().unwrap_or(0), 0) {
        send(Message::Event(Event::Live(job.live())))?;
    }
    send(Message::Snapshot(task, Snapshot::of(job.as_ref())))
}
